/* An NMOS 6502 that needs nothing else of libkernal. See kernal_cpu_run(3). */
#ifndef KERNAL_CPU_H
#define KERNAL_CPU_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kernal_cpu kernal_cpu;

typedef struct kernal_registers {
    unsigned pc;
    unsigned char a, x, y, s, p;
} kernal_registers;

/* The bits of P. */
enum {
    KERNAL_CARRY = 0x01,
    KERNAL_ZERO = 0x02,
    KERNAL_NO_IRQ = 0x04,
    KERNAL_DECIMAL = 0x08,
    KERNAL_BRK = 0x10,
    KERNAL_OVERFLOW = 0x40,
    KERNAL_NEGATIVE = 0x80
};

/* Where each page of 256 bytes is read and written. NULL sends the access to
 * the bus, instruction fetches too. Pages 0 and 1 must be RAM: not NULL, and
 * the same for reading and writing. The caller owns maps and memory, and may
 * change the bytes at any time. */
typedef struct kernal_cpu_map {
    const unsigned char *read[256];
    unsigned char *write[256];
} kernal_cpu_map;

/* During these calls kernal_cpu_cycles is current, and kernal_cpu_set_map,
 * _irq, _nmi and _stop may be called. The registers are not current, and the
 * CPU must not be run. Where a function is NULL, reads give $FF and writes are
 * ignored. */
typedef struct kernal_cpu_bus {
    size_t size; /* sizeof (kernal_cpu_bus) */
    unsigned (*read)(void *context, unsigned address);
    void (*write)(void *context, unsigned address, unsigned byte);
    /* A 6510's port: after a byte is stored at 0 or 1, `write` is told too. */
    int has_port;
} kernal_cpu_bus;

/* Why kernal_cpu_run returned. */
enum {
    KERNAL_CPU_SPENT,   /* the budget is used up */
    KERNAL_CPU_STOPPED, /* by kernal_cpu_stop */
    /* PC is at a JAM opcode, which took no cycles. A host calls C from 6502
     * code this way: it does its work, moves PC and runs again. */
    KERNAL_CPU_JAMMED
};

/* `memory` holds kernal_cpu_size() bytes, aligned as by malloc. `bus` is
 * copied, and may be NULL. The CPU starts with S at $FF, I set and all else 0.
 * Returns NULL if an argument is unfit. */
size_t kernal_cpu_size(void);
kernal_cpu *kernal_cpu_init(void *memory, const kernal_cpu_map *map,
                            const kernal_cpu_bus *bus, void *context);
/* Takes constant time. Call it again after changing the map that is in use. */
void kernal_cpu_set_map(kernal_cpu *cpu, const kernal_cpu_map *map);
/* The registers, to read and write between runs. The pointer never changes. */
kernal_registers *kernal_cpu_registers(kernal_cpu *cpu);

/* Runs whole instructions until `cycles` have passed: a budget of 1 runs one
 * instruction, or enters one interrupt. It may overshoot by up to 7. */
int kernal_cpu_run(kernal_cpu *cpu, unsigned long cycles);
/* Ends the run after the current instruction. Between runs it does nothing. */
void kernal_cpu_stop(kernal_cpu *cpu);
/* The clock, which wraps, and a way to charge it between runs. */
unsigned long kernal_cpu_cycles(const kernal_cpu *cpu);
void kernal_cpu_spend(kernal_cpu *cpu, unsigned long cycles);

void kernal_cpu_irq(kernal_cpu *cpu, int asserted); /* a level */
void kernal_cpu_nmi(kernal_cpu *cpu);               /* an edge */
/* Sets I, sets S to $FD, loads PC and forgets an NMI, in 7 cycles. */
void kernal_cpu_reset(kernal_cpu *cpu);

/* Writes the instruction in `code`, which stands at `address`, as a string.
 * Returns its length in bytes. */
#define KERNAL_DISASSEMBLY_SIZE 16

unsigned kernal_disassemble(char text[KERNAL_DISASSEMBLY_SIZE],
                            const unsigned char code[3], unsigned address);

#ifdef __cplusplus
}
#endif

#endif
