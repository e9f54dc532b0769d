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
#include "rom/chips.h"
#include "rom/inspect.h"

#define KN_OPCODE_JAM 0x02U
#define KN_OPCODE_JSR 0x20U

/* What a routine costs the 6502, its RTS included. The original's take longer,
 * but nothing can rely on how long. */
#define KN_ROUTINE_CYCLES 32UL

#define KN_JIFFIES_PER_SECOND 60UL

#define KN_DIGIT_ZERO 0x30U

#define KN_PAGES      256U
#define KN_STACK_PAGE 0x0100U

#define KN_MOST_DEFINED 64U
#define KN_CACHED_MAPS  16U
/* A power of two, well above any profile's need. */
#define KN_ENTRY_SLOTS 1024U

/* What a routine returns, beside 0 for RTS and the errors. */
#define KN_JUMPED 1

/* The MMU's registers, and the configuration in which the KERNAL runs. */
enum {
    KN_MMU_CONFIGURATION,
    KN_MMU_MODE = 5,
    KN_MMU_COMMON,
    KN_MMU_ZERO_PAGE,
    KN_MMU_ZERO_BANK,
    KN_MMU_STACK_PAGE,
    KN_MMU_STACK_BANK,
    KN_MMU_VERSION,
    KN_MMU_REGISTERS
};
#define KN_SYSTEM_CONFIGURATION 0x00U
#define KN_COMMON_AT_BOTTOM     0x04U

struct kn_banking {
    const kernal_cpu_map *map; /* the one in use */
    unsigned configuration;
    unsigned char port[2]; /* the 6510's direction and data registers */
    unsigned char mmu[KN_MMU_REGISTERS];
    unsigned char installed[KN_PAGES]; /* ROM pages that the user supplied */
    unsigned char cached[256];         /* by configuration: index + 1, or 0 */
    unsigned maps_made;
    unsigned cartridge_lines; /* those that the cartridge can pull */
};

enum kn_poll {
    KN_DID_NOT_POLL,
    KN_POLLED_QUEUE,
    KN_POLLED_MATRIX,
    KN_POLLED_RS232
};

struct kn_poll_count {
    unsigned long polls, jiffies;
};

struct kn_probe {
    unsigned length, left; /* in instructions */
    unsigned polls;        /* that it has found */
    unsigned follow_ups;   /* still to come */
};

/* What a program has done beside polling. */
enum {
    KN_PRINTED = 1,   /* on the screen, where memory shows all that it did */
    KN_MOVED_DATA = 2 /* from or to any other device */
};

/* Whether a program is the same at each poll: see stillness.c. */
struct kn_stillness {
    int found;                  /* two polls were alike */
    int doubted;                /* and it has printed or paused since */
    int stale;                  /* that was a second ago */
    unsigned long polls;        /* since the search began */
    unsigned long jiffies;      /* for which it has stood still */
    unsigned comparisons;       /* still to make with the snapshot */
    kernal_registers registers; /* at the snapshot */
};

#define KN_STANDS_STILL(stillness) ((stillness).found && !(stillness).doubted)

/* How a program is found to be waiting for input: see polling.c. */
struct kn_polling {
    /* A routine sets one of these, to say what kind of call it was. */
    enum kn_poll polled;
    unsigned active;

    struct kn_poll_count all;   /* since input was handed over */
    struct kn_poll_count quiet; /* since the program was last active */
    unsigned long this_jiffy;   /* polls */
    unsigned long pause;        /* jiffies since the last poll */
    unsigned long unwatched;    /* jiffies since the program was last active */
    unsigned long pauses;       /* long ones between polls, in that time */
    unsigned long jiffies;      /* since the instance was made */
    int wants_key, is_tight;
    int reported; /* the host had nothing in this jiffy */
    int idle;     /* and the run returned for that */

    struct kn_probe probe;
    struct kn_stillness stillness;
};

/* The key that is down. */
struct kn_held_key {
    int number; /* or -1 */
    int shifted;
    unsigned jiffies;
    int scanned; /* the program looks at the matrix and not at the queue */
};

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

struct kn_rom {
    kernal_cpu *cpu;
    kernal_registers *registers;
    const struct kn_rom_profile *profile;
    unsigned long deadline; /* when the chips next need attention */
    unsigned long jiffy;    /* when the current sixtieth of a second began */
    int outcome;            /* a KERNAL_RUN_ value that ends every run, or 0 */
    int exit_code;
    unsigned traps; /* since the host last had a say */
    int last_error; /* of the routine that returned last */

    struct kn_banking banking;
    struct kn_chips chips;
    struct kn_polling polling;
    struct kn_held_key key;

    struct kn_frame suspended; /* it had to wait; its marker is 0 if none did */
    kn_call_tracer *on_call;
    kn_step_tracer *on_step;
    void *trace_context;

    unsigned defined_count;
    struct kn_defined defined[KN_MOST_DEFINED];
    unsigned char entry_slots[KN_ENTRY_SLOTS]; /* a hash table: index + 1 */

    /* The rest needs no clearing, and much of it is never touched. */
    kernal_cpu_map maps[KN_CACHED_MAPS];
    unsigned char image[KN_PAGES][KN_PAGE_SIZE];
    unsigned char cartridge[2][KN_CARTRIDGE_HALF];
    unsigned char snapshot[2][KN_PAGES][KN_PAGE_SIZE]; /* of each bank */
};

/* banking.c */
unsigned char *kn_bank_page(kernal *k, int in_bank_1, unsigned page);
unsigned char *kn_ram_page(kernal *k, unsigned configuration, unsigned page);
int kn_is_active(const struct kn_region *region, unsigned configuration);
int kn_is_absent(const kernal *k, unsigned page);
const kernal_cpu_map *kn_map_of(kernal *k, unsigned configuration);
void kn_use_map(kernal *k, unsigned configuration);
void kn_forget_maps(kernal *k);

/* switches.c */
void kn_banking_init(kernal *k);
void kn_configure(kernal *k, unsigned configuration);
void kn_write_port(kernal *k, unsigned address, unsigned byte);
void kn_reset_port(kernal *k);
void kn_switch_cartridge(kernal *k, int upper_half);
unsigned kn_mmu_read(kernal *k, unsigned index);
void kn_mmu_write(kernal *k, unsigned index, unsigned byte);
void kn_mmu_load(kernal *k, unsigned index, unsigned byte);

/* access.c */
extern const kernal_cpu_bus kn_bus_with_port, kn_bus_without_port;
const struct kn_region *kn_rom_region(const struct kn_rom *rom, unsigned page);
unsigned char *kn_code_page(kernal *k, unsigned page);
unsigned kn_read_in(kernal *k, unsigned configuration, unsigned address);
void kn_write_in(kernal *k, unsigned configuration, unsigned address,
                 unsigned byte);
unsigned kn_read(kernal *k, unsigned address);
unsigned kn_read_pointer(kernal *k, unsigned zero_page);
void kn_write(kernal *k, unsigned address, unsigned byte);

/* engine.c */
extern const struct kn_engine kn_engine;

/* registers.c: the stack, and results as the flags show them. */
void kn_push(kernal *k, unsigned byte);
unsigned kn_pull(kernal *k);
void kn_push_return(kernal *k, unsigned address);
unsigned kn_stacked(kernal *k, unsigned depth);
void kn_set_flag(kernal_registers *r, unsigned flag, int on);
void kn_give_a(kernal_registers *r, unsigned byte);
void kn_give_xy(kernal_registers *r, unsigned word);
unsigned kn_xy(const kernal_registers *r);
int kn_jump(kernal_registers *r, unsigned address);
int kn_is_kernal_error(int result);
int kn_give_outcome(kernal *k, int result);

/* image.c */
void kn_build_image(kernal *k);
const struct kn_entry *kn_find_entry(const struct kn_rom *rom,
                                     unsigned address);
unsigned kn_address_of(const struct kn_rom *rom, unsigned routine);
int kn_has_vector(const kernal *k, unsigned vector);

/* traps.c. Serves the JAM at PC, and returns 0 or an error. */
int kn_trap(kernal *k);

/* The families of routines, in the order of enum kn_routine. */
typedef int kn_family(kernal *k, unsigned routine, kernal_registers *r);
kn_family kn_channel_routine, kn_bus_routine, kn_system_routine,
    kn_screen_routine, kn_interrupt_routine, kn_far_routine, kn_basic_routine,
    kn_statement_routine;

/* channels.c: a vector's arguments and results, in registers and in C. */
int kn_argument_from(kernal *k, int vector, const kernal_registers *r);
int kn_result_to(kernal *k, int vector, int result, kernal_registers *r);
void kn_argument_to(kernal *k, int vector, int argument, kernal_registers *r);
int kn_result_from(kernal *k, int vector, const kernal_registers *r);
void kn_give_key(kernal *k, unsigned key, kernal_registers *r);
/* CHROUT, for a routine that prints text. */
int kn_print(kernal *k, unsigned byte);

/* interrupts.c */
int kn_leave_wedge(kernal *k, const struct kn_wedge *wedge);
int kn_end_run(kernal *k, int outcome);

/* statements.c. Reports a KERNAL error as the PET does, through BASIC. */
int kn_raise(kernal *k, int error);

/* instance.c. Sets the reason and returns KERNAL_UNSUPPORTED. */
int kn_lacks_cpu(kernal *k);

/* run.c. Beside the KERNAL_RUN_ values: the code that C called has returned. */
#define KN_BACK_IN_C     100
#define KN_LONGEST_SLICE 20000UL

int kn_execute(kernal *k, unsigned long budget, unsigned marker);
int kn_has_left(const kernal *k, unsigned marker, unsigned depth);
int kn_ask_host(kernal *k); /* 0 or KERNAL_CANCELLED */

/* frames.c */
int kn_call_vector(kernal *k, int vector, unsigned address, int argument);

/* polling.c. Each int is 0, KERNAL_RUN_IDLE or KERNAL_END. */
void kn_note_input(kernal *k);
int kn_note_poll(kernal *k);
void kn_polling_jiffy(kernal *k);
int kn_probe_step(kernal *k, long operand);
void kn_resume_polling(kernal *k);

/* stillness.c */
void kn_forget_stillness(struct kn_stillness *stillness);
void kn_doubt_stillness(struct kn_stillness *stillness);
void kn_stillness_jiffy(struct kn_stillness *stillness);
void kn_stillness_poll(kernal *k);

/* matrix.c */
int kn_next_key(kernal *k);
void kn_matrix_jiffy(kernal *k);
void kn_scan_matrix(kernal *k);
unsigned kn_matrix_lines(kernal *k, unsigned driven, int from_rows);

/* inspect.c. Sets the reason and returns KERNAL_CRASHED. */
int kn_crash(kernal *k, const char *what);
int kn_crash_at_jam(kernal *k);

#endif
