/* 6502 code on an instance: a CPU, the jump table, banking and timers, over the
 * same memory and tables as the C calls. See kernal_run(3). */
#ifndef KERNAL_ROM_H
#define KERNAL_ROM_H

#include <kernal.h>
#include <kernal/cpu.h>

#ifdef __cplusplus
extern "C" {
#endif

/* kernal_new includes the CPU. An instance from kernal_init that has all its
 * RAM gets one here, in kernal_rom_size() bytes aligned as by malloc. */
size_t kernal_rom_size(void);
int kernal_rom_init(kernal *k, void *memory);

/* The user's own BASIC, monitor or cartridge. Bytes that fall outside the
 * machine's sockets, or on the KERNAL itself, are ignored. A C64 cartridge
 * is known by its signature. Returns how many were taken. */
long kernal_install_rom(kernal *k, unsigned address, const void *bytes,
                        size_t size);

/* Puts the user's image of the KERNAL ROM behind our entry points, so that an
 * address which we lack runs the original. Returns how many bytes it took. */
long kernal_install_kernal(kernal *k, unsigned address, const void *bytes,
                           size_t size);

/* Why kernal_run returned, unless it was for an error: KERNAL_AGAIN,
 * KERNAL_END (the program waits for input that has ended), KERNAL_CANCELLED or
 * KERNAL_CRASHED. After any but the last, a run can be taken up again.
 * kernal/debug.h adds KERNAL_HALTED. */
enum {
    KERNAL_RUN_SPENT, /* the budget is used up */
    KERNAL_RUN_IDLE,  /* the program only polls for input: sleep, if you like */
    KERNAL_RUN_RETURNED, /* from the address given to kernal_start */
    KERNAL_RUN_READY,    /* BASIC came to READY, or is not there */
    KERNAL_RUN_RESET,
    KERNAL_RUN_EXITED /* it wrote to the debug cartridge; see kernal_exit_code
                       */
};

/* Prepares a subroutine call, as SYS does. */
int kernal_start(kernal *k, unsigned address);
int kernal_run(kernal *k, unsigned long cycles);
/* As kernal_run, but where a call must wait the clock runs on and interrupts
 * are served. KERNAL_AGAIN comes only when the budget is used up. */
int kernal_run_through(kernal *k, unsigned long cycles);
int kernal_exit_code(const kernal *k);
unsigned long kernal_clock_rate(const kernal *k); /* cycles a second */
/* The RESTORE key. */
int kernal_nmi(kernal *k);
/* For registers and the cycle count. NULL if the instance has no CPU. */
kernal_cpu *kernal_get_cpu(kernal *k);

/* C calls 6502 code: kernal_call(3). Passes A, X, Y and P both ways, unless
 * `registers` is NULL. After KERNAL_AGAIN, the same call resumes the routine,
 * and kernal_run or kernal_start gives it up. */
int kernal_call(kernal *k, unsigned address, kernal_registers *registers);

/* kernal_call and kernal_start in one of the C128's banks. */
int kernal_jsrfar(kernal *k, int bank, unsigned address,
                  kernal_registers *registers);
int kernal_jmpfar(kernal *k, int bank, unsigned address);

/* 6502 code calls C. The function returns 0 for an RTS, or an error, which
 * kernal_run returns with PC still at the address. NULL removes it. */
typedef int kernal_routine(kernal *k, kernal_registers *registers,
                           void *context);

int kernal_define(kernal *k, unsigned address, kernal_routine *routine,
                  void *context);

#ifdef __cplusplus
}
#endif

#endif
