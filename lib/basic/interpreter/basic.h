/* The interpreter, and what its files offer each other.
 *
 * BASIC is made of steps: C functions that stand at the original's addresses,
 * where the ROM has a JAM. They keep nothing to themselves. Arguments are in
 * the 6502's registers and BASIC's variables, and what is left to do lies on
 * the 6502's stack, as return addresses. So 6502 code can enter at any step,
 * and a step calls 6502 code, or waits, just by ending.
 *
 * trampoline.c runs one step after another without troubling the CPU. A step
 * that needs a value is written in two:
 *
 *     static int poke(struct kn_basic *b)
 *     {
 *         return kn_then(b, KN_AT_GETNUM, KN_AT_POKE_STORE);
 *     }
 *
 * A statement is entered as CHRGET left it, at the byte after its token. A
 * function is entered with its argument in FAC. */
#ifndef KN_BASIC_H
#define KN_BASIC_H

#include "basic/interpreter/dialect.h"
#include "basic/numbers/numbers.h"
#include "rom/rom.h"

#define KN_BASIC_SLOTS    4096U /* a power of two, well above KN_LABELS */
#define KN_DEARER_STEPS   10U
#define KN_BASIC_SPARE    4U
#define KN_COLLECTOR_HEAP 2048U

enum kn_chrget_state {
    KN_CHRGET_UNSEEN,
    KN_CHRGET_PLAIN,
    KN_CHRGET_WEDGED
};

struct kn_basic {
    kernal *k;
    kernal_registers *r;
    const struct kn_dialect *dialect;
    unsigned char *variable[KN_BASIC_VARIABLES];

    /* These hold while steps run; see kn_basic_look. */
    unsigned char *stack;
    const kernal_cpu_map *text, *data;
    enum kn_chrget_state chrget;
    unsigned long allowance; /* of cycles, before the CPU must have a turn */

    /* Its `cycles` are all that steps have taken and the CPU has not been
     * charged for. */
    struct kn_math math;

    /* A wedge in CHRGET did not come back: see scanner.c. */
    struct {
        int next; /* what the step is to have returned, or 0 */
        kernal_registers registers;
        unsigned char pages[2 * KN_PAGE_SIZE];
    } diversion;

    int due;       /* the step that was next: two may share an address */
    int error;     /* the last one reported since a line was entered, or 0 */
    int at_ready;  /* the host has been told of this READY */
    int is_hosted; /* the line in hand came from kernal_basic_enter */
    int has_noted_unseen; /* the user knows that no graphics are shown */
    /* Its share of an interrupt, or NULL. False if more would change nothing.
     */
    int (*tick)(struct kn_basic *b);
    int is_animated; /* what that last returned */
    void *cache;     /* the fast engine's */
    int is_cached;   /* only steps have run since that looked, and not edited */

    const struct kn_step_row *row[KN_LABELS];
    const struct kn_step_row *inherited[KN_CORE_LABELS];
    struct kn_step_row
        dearer[KN_DEARER_STEPS]; /* copies, at a dialect's cost */
    unsigned short address[KN_LABELS];
    unsigned short slots[KN_BASIC_SLOTS]; /* a hash table of labels */
    unsigned char spare[KN_BASIC_VARIABLES * KN_BASIC_SPARE];

    /* The collector's, and not cleared: see collector.c. */
    unsigned long heap[KN_COLLECTOR_HEAP];
};

/* A variable in the machine's RAM, as in KB(b, VALTYP) = 0. */
#define KB(b, name)           (*(b)->variable[KN_B_##name])
#define KB_AT(b, name)        ((b)->variable[KN_B_##name])
#define KB_WORD(b, name)      KN_WORD_AT(KB_AT(b, name))
#define KB_SET(b, name, word) kn_store_word(KB_AT(b, name), word)
#define KB_ADDRESS(b, name)   ((unsigned)(KB_AT(b, name) - (b)->k->memory.bytes))
#define KB_EXISTS(b, name)                                                     \
    (KB_AT(b, name) != (b)->spare + KN_B_##name * KN_BASIC_SPARE)
#define KB_HAS_QUIRK(b, quirk) (((b)->dialect->quirks & (quirk)) != 0)
#define KB_SPEND(b, count)     ((b)->math.cycles += (count))

#define KN_JIFFIES_PER_DAY 5184001UL /* the clock shows 24:00:00 for one */

#define KN_IS_STRING  0xFFU /* in VALTYP */
#define KN_IS_INTEGER 0x80U /* in INTFLG */
#define KN_TOP_BIT    0x80U
#define KN_MINUS_ONE  0xFFU
#define KN_DIRECT     0xFFU /* CURLIN's high byte, while no program runs */

/* The bytes of STRNG1, as the arithmetic uses them. */
#define KB_ARISGN(b) (KB_AT(b, STRNG1)[0])
#define KB_FACOV(b)  (KB_AT(b, STRNG1)[1])

#define KN_OPCODE_JMP    0x4CU
#define KN_CHRGOT_OFFSET 6U /* from CHRGET */

/* The bytes of FAC and ARG. A string there is the address of its descriptor. */
enum {
    KN_EXPONENT,
    KN_MANTISSA,
    KN_DESCRIPTOR = 3,
    KN_SIGN = 5
};

/* A descriptor is a length and an address. A variable is a name and a value. */
enum {
    KN_DESCRIPTOR_SIZE = 3,
    KN_NAME_SIZE = 2,
    KN_VARIABLE_SIZE = 7,
    KN_BACK_POINTER_SIZE = 2,
    KN_TEMPORARIES = 3,
    KN_LONGEST_STRING = 255
};

/* A line is a link, a number, tokens and a 0. */
enum {
    KN_LINE_NUMBER = 2,
    KN_LINE_TEXT = 4
};

/* PETSCII, whatever the compiler's characters are. */
enum {
    KN_LINE_FEED = 0x0A,
    KN_CURSOR_RIGHT = 0x1D,
    KN_SPACE = 0x20,
    KN_QUOTE = 0x22,
    KN_HASH = 0x23,
    KN_DOLLAR = 0x24,
    KN_PERCENT = 0x25,
    KN_OPENING = 0x28,
    KN_CLOSING = 0x29,
    KN_COMMA = 0x2C,
    KN_POINT = 0x2E,
    KN_COLON = 0x3A,
    KN_SEMICOLON = 0x3B,
    KN_QUESTION = 0x3F,
    KN_LETTER_A = 0x41
};

#define KN_IS_DIGIT(byte)  ((unsigned)(byte)-KN_DIGIT_ZERO < 10U)
#define KN_IS_LETTER(byte) ((unsigned)(byte)-KN_LETTER_A < 26U)
#define KN_IS_END(byte)    ((byte) == 0 || (byte) == KN_COLON)

/* The KERNAL's jump table. Steps call it as any program does. */
#define KN_CALL_READST 0xFFB7U
#define KN_CALL_OPEN   0xFFC0U
#define KN_CALL_CLOSE  0xFFC3U
#define KN_CALL_CHKIN  0xFFC6U
#define KN_CALL_CHKOUT 0xFFC9U
#define KN_CALL_CLRCHN 0xFFCCU
#define KN_CALL_CHRIN  0xFFCFU
#define KN_CALL_CHROUT 0xFFD2U
#define KN_CALL_LOAD   0xFFD5U
#define KN_CALL_SAVE   0xFFD8U
#define KN_CALL_STOP   0xFFE1U
#define KN_CALL_GETIN  0xFFE4U
#define KN_CALL_CLALL  0xFFE7U

/* trampoline.c. Each int is for a step to return. */
extern const struct kn_interpreter kn_interpreter;
/* Calls the step `first`, and goes on at `next` when that returns. */
int kn_then(struct kn_basic *b, int first, int next);
/* JMP and JSR, to 6502 code or to whatever else is at the address. */
int kn_go_to(struct kn_basic *b, unsigned address);
int kn_call_then(struct kn_basic *b, unsigned address, int next);
/* Goes through a vector, or to `otherwise` if the dialect lacks it. */
int kn_go_through(struct kn_basic *b, enum kn_basic_variable vector,
                  int otherwise);
/* Runs BASIC 2's own step, from the one that replaces it. */
int kn_inherited(struct kn_basic *b, int label);
int kn_step_at(const struct kn_basic *b, unsigned address); /* or 0 */
void kn_index_label(struct kn_basic *b, int label); /* for it to be found */
/* After a step has switched banks, or has written where a user told it to. */
int kn_basic_is_looping(kernal *k); /* in looping.c */
void kn_basic_look(struct kn_basic *b);
/* Brings the CPU's clock up to date, before a chip is read or written. */
void kn_basic_settle(struct kn_basic *b);
/* Ends the run with KERNAL_RUN_READY, so that the next takes up `label`. That
 * time it returns 0, and the step should go on to print READY. */
int kn_pause_at_ready(struct kn_basic *b, int label);

/* coast.c. Our ROM is at the address, and none of its routines is replaced. */
int kn_is_own_rom(const struct kn_basic *b, unsigned address);
int kn_can_coast(struct kn_basic *b);
/* Whether the interrupts that it leaves out could read or write there. */
int kn_is_timed(const struct kn_basic *b, unsigned address);
/* Pays for what steps have taken, if it can. True if steps may then go on. */
int kn_coast(struct kn_basic *b);

/* memory.c. Text is the program; data is variables, strings and descriptors. */
void kn_store_word(unsigned char *bytes, unsigned word);
unsigned kn_text_byte(struct kn_basic *b, unsigned address);
unsigned kn_text_word(struct kn_basic *b, unsigned address);
void kn_set_text_byte(struct kn_basic *b, unsigned address, unsigned byte);
void kn_set_text_word(struct kn_basic *b, unsigned address, unsigned word);
void kn_move_text(struct kn_basic *b, unsigned to, unsigned from,
                  unsigned count);
unsigned kn_data_byte(struct kn_basic *b, unsigned address);
unsigned kn_data_word(struct kn_basic *b, unsigned address);
void kn_set_data_byte(struct kn_basic *b, unsigned address, unsigned byte);
void kn_set_data_word(struct kn_basic *b, unsigned address, unsigned word);
void kn_get_data(struct kn_basic *b, unsigned char *to, unsigned from,
                 unsigned count);
void kn_put_data(struct kn_basic *b, unsigned to, const unsigned char *from,
                 unsigned count);
void kn_move_data(struct kn_basic *b, unsigned to, unsigned from,
                  unsigned count);
/* REASON: variables may grow up to `end`, if need be after a collection. */
int kn_need_room(struct kn_basic *b, unsigned end);
/* GETSTK: the 6502's stack has room for so many words. */
int kn_need_stack(struct kn_basic *b, unsigned words);

/* The 6502's stack. A word is pushed high byte first. */
#define KB_PUSH(b, byte)  ((b)->stack[(b)->r->s--] = (unsigned char)(byte))
#define KB_PULL(b)        ((b)->stack[++(b)->r->s])
#define KB_DROP(b, count) ((b)->r->s = (unsigned char)((b)->r->s + (count)))
/* What the `depth`th pull would give, from 1. It can be assigned to. */
#define KB_STACKED(b, depth) ((b)->stack[((b)->r->s + (depth)) & 0xFF])
void kn_push_word(struct kn_basic *b, unsigned word);
unsigned kn_pull_word(struct kn_basic *b);
unsigned kn_stacked_word(const struct kn_basic *b, unsigned depth);
/* Addresses are passed with the low byte in A and the high in Y. */
unsigned kn_ay(const struct kn_basic *b);
void kn_give_ay(struct kn_basic *b, unsigned word);

/* scanner.c. The first two return the byte, and set A and the flags. */
unsigned kn_chrget(struct kn_basic *b);
unsigned kn_chrgot(struct kn_basic *b);
int kn_chrget_is_plain(struct kn_basic *b);
/* CHRGET where wedges expect it, which know the caller by its address. */
int kn_chrget_then(struct kn_basic *b, int next);
int kn_expect(struct kn_basic *b, unsigned byte); /* SYNCHR */
int kn_at_end(const struct kn_basic *b); /* as the flags say: of a statement */
void kn_skip(struct kn_basic *b, unsigned count);
unsigned kn_rest_of_statement(struct kn_basic *b); /* DATAN: its length */
unsigned kn_rest_of_line(struct kn_basic *b);      /* REMN */
int kn_scan_line_number(struct kn_basic *b);       /* LINGET, from A on */
int kn_scan_number(struct kn_basic *b);            /* FIN, from A on */
/* FNDLNC: LOWTR is the first line at LINNUM or beyond. True if it is LINNUM. */
int kn_find_line(struct kn_basic *b, unsigned from);
int kn_is_direct(const struct kn_basic *b);

/* values.c. FAC and ARG, to and from the arithmetic's own form. */
void kn_get_fac(const struct kn_basic *b, struct kn_number *fac);
void kn_get_arg(const struct kn_basic *b, struct kn_number *arg);
void kn_put_fac(struct kn_basic *b, const struct kn_number *fac);
void kn_load_fac(struct kn_basic *b, unsigned address); /* MOVFM, from data */
int kn_store_fac(struct kn_basic *b, unsigned address); /* MOVMF, to data */
int kn_round_fac(struct kn_basic *b);
int kn_give_number(struct kn_basic *b, long value); /* and its type; gives 0 */
int kn_need_number(struct kn_basic *b);             /* CHKNUM */
int kn_need_string(struct kn_basic *b);             /* CHKSTR */
int kn_assign_number(struct kn_basic *b, int is_integer); /* FAC, at FORPNT */
int kn_take_integer(struct kn_basic *b, long *value);     /* AYINT */
int kn_take_address(struct kn_basic *b); /* GETADR: into LINNUM */
int kn_take_small(struct kn_basic *b);   /* CONINT: into X; then CHRGOT */
/* FOUT: writes FAC as text to LOFBUF, or if `offset` is 1 to FBUFFR. */
int kn_format_fac(struct kn_basic *b, unsigned offset);

/* formula.c. The operators are in the order of their tokens, and then: */
enum {
    KN_NEGATE = KN_TOKEN_OR - KN_TOKEN_PLUS + 1,
    KN_NOT,
    KN_COMPARE,
    KN_OPERATORS
};
#define KN_OPERATOR_SIZE 3U /* in OPTAB */

extern const struct kn_operator {
    unsigned char precedence;
    unsigned short label;
} kn_operators[KN_OPERATORS];

/* Puts an operator and FAC on the stack, and goes for the next operand. */
int kn_defer_operator(struct kn_basic *b, unsigned index);
int kn_push_fac(struct kn_basic *b); /* rounded, and without its sign */

/* variables.c. The value of the variable VARNAM, or 0 if there is none. */
unsigned kn_find_variable(struct kn_basic *b);

/* arrays.c. Calls `visit` with the descriptor of each string in an array. */
typedef void kn_string_visitor(struct kn_basic *b, unsigned descriptor,
                               void *context);
void kn_visit_array_strings(struct kn_basic *b, kn_string_visitor *visit,
                            void *context);

/* strings.c. A new string is described in FAC until it is pushed. */
int kn_new_string(struct kn_basic *b, unsigned length);            /* STRSPA */
void kn_append(struct kn_basic *b, unsigned from, unsigned count); /* MOVSTR */
int kn_push_string(struct kn_basic *b);                            /* PUTNEW */
int kn_give_string(struct kn_basic *b, const unsigned char *bytes,
                   unsigned length); /* all three, from C's memory */
/* STRLT2: the text up to a 0, CHARAC or ENDCHR. STRNG2 is left after it. */
int kn_give_literal(struct kn_basic *b, unsigned address);
/* FRETMP: frees the string if it is a temporary. Returns its length, and
 * leaves its address in INDEX. */
unsigned kn_release_string(struct kn_basic *b, unsigned descriptor);
int kn_take_string(struct kn_basic *b);   /* FRESTR: of FAC; the length in A */
int kn_assign_string(struct kn_basic *b); /* FAC's, at FORPNT */
/* Gives the string its back-pointer, if it is one that has room for it. */
void kn_claim_string(struct kn_basic *b, unsigned descriptor);
#define KN_GARBAGE 0xFFU /* the high byte of a back-pointer to nothing */
void kn_disown_string(struct kn_basic *b, unsigned descriptor);
#define KB_FAC_DESCRIPTOR(b) KN_WORD_AT(KB_AT(b, FAC) + KN_DESCRIPTOR)

/* collector.c */
void kn_collect(struct kn_basic *b);

/* rom_tables.c */
#define KN_BASIC_VECTORS 6U
extern const unsigned short kn_vector_labels[KN_BASIC_VECTORS]; /* defaults */
extern const unsigned char kn_first_seed[KN_PACKED_SIZE];
void kn_lay_out_tables(struct kn_basic *b);
/* Where the statement or function of a token of BASIC 2's begins. */
unsigned kn_routine_of(struct kn_basic *b, unsigned token);

/* BASIC 2's steps */
extern const struct kn_step_row kn_scanner_steps[], kn_memory_steps[],
    kn_value_steps[], kn_formula_steps[], kn_operand_steps[],
    kn_variable_steps[], kn_array_steps[], kn_string_steps[];

/* statements/program.c */
void kn_link_lines(struct kn_basic *b);  /* LNKPRG; INDEX is the last link */
void kn_rewind_text(struct kn_basic *b); /* STXTPT */

#endif
