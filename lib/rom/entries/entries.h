/* The C functions that the KERNAL's entry points stand for. */
#ifndef KN_ROM_ENTRIES_H
#define KN_ROM_ENTRIES_H

#include <kernal/rom.h>

#include "core/kernal.h"

/* A power of two, well above the number of any machine's entries. */
#define KN_INDEX_SLOTS 1024U

/* A machine's entries, hashed by address. */
struct kn_entry_index {
    const struct kn_entry *slots[KN_INDEX_SLOTS];
};

/* The families of routines, in the order of enum kn_routine. */
typedef int kn_family(kernal *k, unsigned routine, kernal_registers *r);
kn_family kn_channel_routine, kn_bus_routine, kn_system_routine,
    kn_screen_routine, kn_interrupt_routine, kn_far_routine, kn_basic_routine,
    kn_statement_routine, kn_stage_routine, kn_tape_routine, kn_rs232_routine,
    kn_line_routine, kn_window_routine, kn_vdc_routine, kn_key_routine,
    kn_glue_routine, kn_boot_routine, kn_hex_routine, kn_tedmon_routine,
    kn_tim_routine;

/* The bytes of one of the inside's variables, as in *KN_SCRATCH(k, T1) = 0. */
#define KN_SCRATCH(k, name) ((k)->rom->scratch[KN_IN_##name])
#define KN_HAS_SCRATCH(k, name)                                                \
    (KN_SCRATCH(k, name) !=                                                    \
     (k)->rom->spare_scratch + (size_t)KN_IN_##name * KN_SPARE_SIZE)

/* RS-232's OPEN and CLOSE report with this "error" that MEMSIZ has moved. */
#define KN_MEMTOP_MOVED 0xF0U

/* channels.c: a vector's arguments and results, in registers and in C. */
int kn_argument_from(kernal *k, int vector, const kernal_registers *r);
int kn_result_to(kernal *k, int vector, int result, kernal_registers *r);
void kn_argument_to(kernal *k, int vector, int argument, kernal_registers *r);
int kn_result_from(kernal *k, int vector, const kernal_registers *r);
void kn_give_key(kernal *k, unsigned key, kernal_registers *r);
/* CHROUT, for a routine that prints text. */
int kn_print(kernal *k, unsigned byte);

/* glue.c */
void kn_write_word(unsigned char *bytes, unsigned word);

/* far.c */
unsigned kn_read_under_rom(kernal *k, unsigned address);

/* hex.c */
unsigned kn_digit_value(unsigned digit);
int kn_say_hex(kernal *k, unsigned byte);
int kn_say_word(kernal *k, unsigned word);

/* tim.c */
int kn_enter_tim(kernal *k, int by_brk, kernal_registers *r);

/* screen.c. The C128's CTLVEC, SHFVEC and ESCVEC, as kn_editor.divert. */
int kn_divert_print(struct kn_editor *editor, unsigned byte);

/* keys.c */
int kn_chrin_keyboard(kernal *k, kernal_registers *r);

/* vectors.c */
void kn_reset_editor_vectors(kernal *k); /* their share of CINT */
int kn_keys_are_hooked(const kernal *k);
int kn_keys_are_watched(const kernal *k); /* by those, or by the interrupt */
int kn_key_awaits_scan(const kernal *k);
int kn_scan_through_hooks(kernal *k);
/* For CHRIN: gives KERNAL_AGAIN while the interrupt has a key to find. */
int kn_leave_keys_to_scan(kernal *k);
unsigned kn_keychk_hook(const kernal *k); /* its address, or 0 */
/* The 80-column PET's. The last two return KN_JUMPED, or 0 if there is none. */
int kn_screen_is_hooked(const kernal *k);
int kn_is_screen_vector(const kernal *k, unsigned address);
int kn_print_through_hook(kernal *k, kernal_registers *r);
int kn_read_through_hook(kernal *k, kernal_registers *r);

/* stages.c. Prints a message from its place in a table, and moves that on. */
int kn_say_message(kernal *k, unsigned table, unsigned char *place);

/* interrupts.c */
void kn_count_jiffy(kernal *k); /* all that an IRQ times, but the clock */
int kn_leave_wedge(kernal *k, const struct kn_wedge *wedge);
int kn_leave_interrupt(kernal *k, kernal_registers *r);
int kn_end_run(kernal *k, int outcome);

/* statements.c. Reports a KERNAL error as the PET does, through BASIC. */
int kn_raise(kernal *k, int error);

#endif
