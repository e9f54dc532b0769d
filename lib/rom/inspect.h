/* What run.c, frames.c and inspect.c offer the debugger and the interpreter. */
#ifndef KN_INSPECT_H
#define KN_INSPECT_H

#include "rom/debug/debug.h"

/* A KERNAL routine that 6502 code has just called. */
struct kn_traced_call {
    const char *name; /* as on the jump table: "CHROUT" */
    unsigned caller;  /* the address of the JSR */
    kernal_registers before, after;
    unsigned char file[255]; /* a file can load over its own name */
    size_t file_length;
};

typedef void kn_call_tracer(void *context, const struct kn_traced_call *call);

/* run.c. For a routine that takes many cycles: gives the chips their turn, and
 * tells how long it is until the caller wants the run back. */
void kn_tick(kernal *k);
unsigned long kn_budget_left(const kernal *k);

/* frames.c. Whether a call of this address would go on with one that waits. */
int kn_would_resume(const kernal *k, unsigned address);
/* Puts back the registers from before a call that was given up. */
void kn_drop_halted_call(kernal *k);

/* The byte that the CPU would read now, with no side effect. */
unsigned kn_visible_byte(kernal *k, unsigned address);

/* inspect.c. Sets the reason, led by where the CPU is, and returns `error`. */
int kn_explain_place(kernal *k, int error, const char *what);
void kn_explain_event(kernal *k, const kernal_event *event);
/* Whether an RTS has just led to PC, though there is no JSR before it. */
int kn_is_stray_return(kernal *k);

#endif
