/* A second 6502 to hold the core against. It shares nothing with it: opcodes
 * are decoded from their bit fields, not from a table, and cycles are counted
 * by walking through them. */
#ifndef MODEL_H
#define MODEL_H

#include <stdbool.h>
#include <stdint.h>

/* An access that a device could notice: one outside pages 0 and 1. */
typedef struct bus_access {
    unsigned long cycle;
    unsigned address, byte;
    bool is_write;
} bus_access;

enum {
    MOST_ACCESSES = 8
};

typedef struct trace {
    bus_access accesses[MOST_ACCESSES];
    int count;
} trace;

typedef struct model {
    uint16_t pc;
    uint8_t a, x, y, s;
    bool n, v, d, i, z, c;
    unsigned long cycles;
    trace trace; /* of the last instruction */
    uint8_t memory[0x10000];
} model;

uint8_t model_flags(const model *m);
void model_set_flags(model *m, uint8_t p);
/* Returns false, and does nothing, at a JAM. */
bool model_step(model *m);

#endif
