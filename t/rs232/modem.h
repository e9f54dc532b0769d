/* A driver for device 2 that does as a test tells it, for trying the KERNAL's
 * side with no host and no timing involved. */
#ifndef MODEM_H
#define MODEM_H

#include "support/support.h"

#include <kernal/driver.h>
#include <stdbool.h>

#define LINE      2 /* the logical file */
#define ALL_READY (KERNAL_CTS | KERNAL_DSR | KERNAL_DCD)

/* Bits of OPEN's two registers. */
enum {
    BAUD_1200 = 0x08,
    X_LINE = 0x01,
    HALF_DUPLEX = 0x10
};

struct modem {
    unsigned char input[1024];
    size_t input_next, input_end;
    unsigned errors; /* of the last byte of the input */
    bool gone;       /* once the input is used up */

    unsigned char output[1024];
    size_t output_count;
    size_t room; /* how much more it takes */

    unsigned inputs, outputs;
    kernal_line line;
    int opens, closes, waits, signal_calls;
    bool waited_for_room; /* the last time */
    size_t output_at_close;
    void (*on_wait)(void);
};

extern struct modem modem;
extern kernal *k;

/* The machines with rings. Loop tests pass their index to start(). */
enum {
    C64,
    C128,
    MACHINES
};

void start(int machine);
void attach_modem(void);
TCase *add_case(Suite *suite, const char *name);

/* Opens device 2, and selects it for output and then for input. */
void open_line(unsigned command);
int open_with(const char *name, size_t length);
void arrive(const void *bytes, size_t count);
/* The bytes 0, 1, 2 and so on, wrapping. */
void arrive_counting(size_t count);
void expect_counting(const unsigned char *bytes, size_t count);

unsigned address_of(const char *variable);
int peek(const char *variable);
int peek_word(const char *variable);

void add_open_tests(Suite *suite);
void add_channel_tests(Suite *suite);
void add_6502_tests(Suite *suite);

#endif
