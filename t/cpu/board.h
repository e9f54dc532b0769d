/* A CPU with 64 KiB of RAM, any page of which can be put behind the bus. */
#ifndef BOARD_H
#define BOARD_H

#include "cpu/model.h"
#include "support/support.h"

#include <kernal/cpu.h>

enum {
    ORIGIN = 0x1000,
    JAM = 0x02
};

typedef struct board {
    kernal_cpu *cpu;
    kernal_registers *r;
    kernal_cpu_map map;
    trace trace; /* the first accesses on the bus since it was emptied */
    void (*on_write)(unsigned address, unsigned byte);
    uint8_t memory[0x10000];
} board;

extern board the;

/* Fixtures. Memory is full of JAMs and PC is at ORIGIN. */
void board_start(void);
void board_stop(void);

void board_restart_with_port(void);
void board_map(unsigned page, uint8_t *bytes); /* NULL for the bus */
void board_set_vector(unsigned vector, unsigned address);
unsigned long board_cycles(void);

#define PUT(address, ...)                                                      \
    board_put(address, (const uint8_t[]){__VA_ARGS__},                         \
              sizeof((const uint8_t[]){__VA_ARGS__}))
void board_put(unsigned address, const uint8_t *bytes, size_t size);

TCase *instruction_cases(void);
TCase *run_cases(void);
TCase *interrupt_cases(void);
TCase *decode_cases(void);

#endif
