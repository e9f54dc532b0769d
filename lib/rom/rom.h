/* What 6502 code has in place of a ROM.
 *
 * The ROM's pages are full of JAM opcodes, apart from the jump table and a few
 * tables of data. So the CPU stops at any entry point, and the profile says
 * which C function the address stands for. */
#ifndef KN_ROM_H
#define KN_ROM_H

#include <kernal/rom.h>

#include "core/kernal.h"
#include "machines/rom_profile.h"
#include "rom/chips/chips.h"
#include "rom/debug/debug.h"
#include "rom/entries/entries.h"
#include "rom/inspect.h"
#include "rom/memory/memory.h"
#include "rom/reselect.h"
#include "rom/waiting/waiting.h"

#define KN_OPCODE_JAM 0x02U
#define KN_OPCODE_JSR 0x20U

/* What a routine costs the 6502, its RTS included. The original's take longer,
 * but nothing can rely on how long. */
#define KN_ROUTINE_CYCLES 32UL

#define KN_JIFFIES_PER_SECOND 60UL

#define KN_DIGIT_ZERO 0x30U

#define KN_STACK_PAGE 0x0100U

#define KN_MOST_DEFINED 64U

/* What a routine returns, beside 0 for RTS and the errors. */
#define KN_JUMPED 1

struct kn_defined {
    kernal_routine *routine;
    void *context;
    unsigned address;
    unsigned char *place; /* of its JAM */
    unsigned char replaced;
};

/* 6502 code that C has called, and waits for. */
struct kn_frame {
    kernal_registers outer; /* to be put back afterwards */
    unsigned address;
    unsigned marker;        /* the JAM on the stack to which it returns */
    unsigned configuration; /* in which it was suspended */
};

/* The built-in BASIC, if the caller has added it. */
#define KN_NOT_SERVED 2
#define KN_CHARGED    3 /* as KN_JUMPED, and its cycles are spent already */

struct kn_interpreter {
    /* Serves the JAM at PC: KN_CHARGED, an error, or KN_NOT_SERVED. */
    int (*serve)(kernal *k);
    /* The label of one of its entry points, or NULL. */
    const char *(*name_at)(const kernal *k, unsigned address);
    /* Whether it runs a line that only goes to itself. */
    int (*is_looping)(kernal *k);
    /* Does its share of the interrupt. */
    void (*tick)(kernal *k);
};

struct kn_rom {
    kernal_cpu *cpu;
    kernal_registers *registers;
    const struct kn_rom_profile *profile;
    unsigned long deadline;   /* when the chips next need attention */
    unsigned long slice_end;  /* a routine in C should return by this time */
    unsigned long budget_end; /* when the innermost run must return */
    unsigned long jiffy;      /* when the current sixtieth of a second began */
    int outcome; /* a KERNAL_RUN_ value that ends every run, or 0 */
    int exit_code;
    unsigned traps; /* since the host last had a say */
    int last_error; /* of the routine that returned last */

    struct kn_banking banking;
    struct kn_chips chips;
    struct kn_polling polling;
    struct kn_held_key key;

    struct kn_frame suspended; /* it had to wait; its marker is 0 if none did */
    kn_call_tracer *on_call;
    void *trace_context;
    struct kn_debug debug;

    const struct kn_interpreter *interpreter; /* or NULL */
    struct kn_basic *basic;                   /* its state */
    void *allocated;                          /* for kernal_free to free */

    struct kn_entry_index entries;
    unsigned char *scratch[KN_SCRATCHES];
    unsigned char spare_scratch[KN_SCRATCHES * KN_SPARE_SIZE];
    unsigned defined_count;
    struct kn_defined defined[KN_MOST_DEFINED];

    /* The rest needs no clearing, and much of it is never touched. */
    kernal_cpu_map maps[KN_CACHED_MAPS];
    unsigned char image[KN_PAGES][KN_PAGE_SIZE];
    unsigned char cartridge[2][KN_CARTRIDGE_HALF];
    unsigned char snapshot[2][KN_PAGES][KN_PAGE_SIZE]; /* of each bank */
    unsigned char watched[KN_PAGES][KN_PAGE_SIZE];     /* as before a routine */
};

/* engine.c */
extern const struct kn_engine kn_engine;

/* registers.c: the stack, and results as the flags show them. */
void kn_push(kernal *k, unsigned byte);
unsigned kn_pull(kernal *k);
void kn_push_return(kernal *k, unsigned address);
unsigned kn_stacked(kernal *k, unsigned depth);
void kn_set_flag(kernal_registers *r, unsigned flag, int on);
void kn_give_a(kernal_registers *r, unsigned byte);
void kn_give_x(kernal_registers *r, unsigned byte);
void kn_give_comparison(kernal_registers *r, unsigned byte, unsigned with);
void kn_give_xy(kernal_registers *r, unsigned word);
unsigned kn_xy(const kernal_registers *r);
int kn_jump(kernal_registers *r, unsigned address);
int kn_return(kernal *k);
void kn_drop_return(kernal_registers *r);
int kn_is_kernal_error(int result);
int kn_give_outcome(kernal *k, int result);

/* image.c */
void kn_build_image(kernal *k);
/* Puts back the entries and data that start-up copies to RAM. */
void kn_install_in_ram(kernal *k);
const struct kn_entry *kn_find_entry(const struct kn_rom *rom,
                                     unsigned address);
unsigned kn_address_of(const struct kn_rom *rom, unsigned routine);

/* Whether the machine keeps that vector in its RAM. */
#define KN_HAS_VECTOR(k, vector)                                               \
    ((k)->variable[KN_VECTOR(vector)] !=                                       \
     (k)->spare + (size_t)KN_VECTOR(vector) * KN_SPARE_SIZE)

/* traps.c. Serves the JAM at PC, and returns 0 or an error. */
int kn_trap(kernal *k);
kn_family kn_take_step; /* of any family */

/* instance.c. Sets the reason and returns KERNAL_UNSUPPORTED. */
int kn_lacks_cpu(kernal *k);

/* run.c. Beside the KERNAL_RUN_ values: the code that C called has returned. */
#define KN_BACK_IN_C     100
#define KN_LONGEST_SLICE 20000UL

/* A call can cost the host far more than its cycles say, and calls of short
 * wedges can go on without a return to the host. */
#define KN_MOST_TRAPS 512U

int kn_execute(kernal *k, unsigned long budget, unsigned marker);
int kn_has_left(const kernal *k, unsigned marker, unsigned depth);
int kn_ask_host(kernal *k); /* 0 or KERNAL_CANCELLED */

/* frames.c */
int kn_call_vector(kernal *k, int vector, unsigned address, int argument);

/* inspect.c. Sets the reason and returns KERNAL_CRASHED. */
int kn_crash(kernal *k, const char *what);
int kn_crash_at_jam(kernal *k);

#endif
