/* Testing and debugging 6502 code from C. None of it slows a run while it is
 * not in use. See kernal-testing(7) and kernal_watch(3). */
#ifndef KERNAL_DEBUG_H
#define KERNAL_DEBUG_H

#include <kernal/rom.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Two more errors. kernal_reason says where the code had got to. */
enum {
    KERNAL_HALTED = -310,     /* a watch stopped it; a run can go on */
    KERNAL_OVER_BUDGET = -311 /* kernal_call_within gave up */
};

/* What can be watched. */
enum {
    KERNAL_ON_EXECUTE = 0x01, /* before the instruction */
    KERNAL_ON_READ = 0x02,    /* after it; pointers and the stack count */
    KERNAL_ON_WRITE = 0x04,
    KERNAL_ON_CALL = 0x08 /* after one of libkernal's ROM routines */
};

typedef struct kernal_event {
    unsigned kind;           /* one KERNAL_ON_ bit */
    unsigned address;        /* that is executed, read, written or called */
    unsigned byte;           /* the opcode, or what was read or written */
    unsigned pc;             /* the instruction, or a ROM routine's JSR */
    const char *routine;     /* the ROM routine that does it, or NULL */
    kernal_registers before; /* the CPU has those that came after */
    int in_interrupt, in_rom;
    /* After LOAD, the name that it was given: the file may now lie over it. */
    const unsigned char *name;
    size_t name_length; /* 0 after any other call */
} kernal_event;

/* Returns 0 to go on, or KERNAL_HALTED. It may look at the machine, and add and
 * remove watches. It must not run 6502 code. */
typedef int kernal_watcher(kernal *k, const kernal_event *event, void *context);

/* Watches the addresses from `first` to `last`, and returns a number for
 * kernal_unwatch. Without a watcher, each event stops the code, and a routine
 * under kernal_call is given up. Inside a wedge that C has called, the stop
 * waits until the wedge returns. With any watch but KERNAL_ON_CALL, code runs
 * an instruction at a time, in the same cycles. */
int kernal_watch(kernal *k, unsigned events, unsigned first, unsigned last,
                 kernal_watcher *watcher, void *context);
int kernal_unwatch(kernal *k, int watch);

/* As kernal_call, but gives up after `budget` of the routine's own cycles.
 * Returns how many it took, from its first instruction through its RTS. It also
 * gives up if interrupts leave the routine no cycle for a second. */
long kernal_call_within(kernal *k, unsigned address,
                        kernal_registers *registers, unsigned long budget);
/* The cycles since this was first called, without those of interrupts and of
 * libkernal's way into and out of a program. */
unsigned long kernal_own_cycles(kernal *k);

/* The addresses of the JSRs on the stack, innermost first. Returns how many it
 * stored. */
size_t kernal_callers(kernal *k, unsigned *callers, size_t most);
/* The byte that the CPU would read now. No chip notices: a register gives the
 * byte that last passed through it. */
int kernal_inspect(kernal *k, unsigned address);
/* The usual name of the ROM routine at an address, or NULL. */
const char *kernal_routine_name(kernal *k, unsigned address);
/* The number of the line that BASIC is at, or -1 in direct mode. */
long kernal_current_line(kernal *k);
/* Whether the CPU is in a loop that nothing in the machine can end. */
int kernal_is_stuck(kernal *k);

#ifdef __cplusplus
}
#endif

#endif
