/* A driver for tests: it serves given bytes, records what it is given, and can
 * be slow. */
#ifndef DEVICE_H
#define DEVICE_H

#include <kernal/driver.h>

struct device {
    const unsigned char *input;
    size_t input_size, position;
    size_t span;    /* the most that it moves at once; 0: no limit */
    size_t room;    /* that it announces */
    int never_ends; /* after its input: AGAIN, and no EOI */
    int stalls;     /* every other read and write answers AGAIN */
    int refuses;    /* writes fail */
    unsigned attempts, waits, releases, closes, ends;
    unsigned channel;
    char name[256];
    unsigned char output[70000];
    size_t output_size;
};

extern const kernal_driver device_driver;
/* For device 0: text and keystrokes, without EOI. For device 3: output only. */
extern const kernal_driver text_driver, keys_driver, screen_driver;

void set_input(struct device *device, const char *text);
/* SETLFS, SETNAM and OPEN. */
int open_file(kernal *k, int file, int device, int secondary, const char *name);

#endif
