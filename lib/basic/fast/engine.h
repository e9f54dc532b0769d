/* The fast engine: statements are compiled once, and then run without parsing
 * or searching.
 *
 * It keeps no values. Variables, strings and frames stay in the machine's RAM,
 * and all that it remembers is what the text means and where each name is.
 *
 * Compiled code is cut into sites. A site is a place at which the interpreter
 * could take over: the start of a statement, or a point within one that has a
 * step of its own. What a site does takes effect only as it passes on to the
 * next. So an op that meets an error, or anything rare, just gives up. The site
 * is undone, and the interpreter does it again with all of its quirks.
 *
 * The compiler follows the interpreter's steps, and adds up their cycles. The
 * two must agree to the cycle, and t/fast checks that they do. */
#ifndef KN_FAST_ENGINE_H
#define KN_FAST_ENGINE_H

#include "basic/interpreter/costs.h"
#include "basic/numbers/steps.h"
#include "basic/statements/statements.h"

/* A name has a type, a letter, and perhaps a further letter or digit. */
#define KN_SECOND_LETTERS 37U
#define KN_NAMES_PER_TYPE (26U * KN_SECOND_LETTERS)
#define KN_NAMES          (4U * KN_NAMES_PER_TYPE)
#define KN_NO_NAME        KN_NAMES

/* The top bits of a name's two bytes */
enum kn_type {
    KN_FLOATS,
    KN_FUNCTIONS,
    KN_STRINGS,
    KN_INTEGERS
};

#define KN_ADDRESSES    0x10000UL
#define KN_MOST_LINES   (KN_ADDRESSES / (KN_LINE_TEXT + 1))
#define KN_MOST_ENTRIES (KN_ADDRESSES / KN_VARIABLE_SIZE)
#define KN_MOST_OPS     40000U
#define KN_MOST_SITES   20000U
#define KN_MOST_NUMBERS 8000U
#define KN_SLOTS        40U /* for the values within a formula */
#define KN_MOST_CHANGES 16U /* that one site may have to undo */
#define KN_KNOWN_DATA   2048U

struct kn_fast;
struct kn_op;

/* Returns the op that is next, or NULL to give up. */
typedef const struct kn_op *kn_action(struct kn_fast *f,
                                      const struct kn_op *op);

/* run/actions.h says what each action keeps in these. An operand is the index
 * of a variable's name, or KN_NAMES more than an index into `numbers`. */
struct kn_op {
    kn_action *run;
    unsigned short left, right, result, extra;
};

#define KN_NAMES_AN_ARRAY 0x8000U

struct kn_site {
    const struct kn_op *ops;
    unsigned long cycles;   /* those that do not depend on values */
    unsigned short arrival; /* the cycles from the end of a statement to here */

    /* How the interpreter takes over: at this step, with TXTPTR, CURLIN and
     * OLDTXT so, and with a return to `caller`, if any, on the stack. */
    unsigned short label, text, line, statement, caller;

    unsigned short named; /* what it leaves in VARNAM, or KN_NO_NAME */
    unsigned short least_stack;
};

/* Where a name is, and how many entries the original passes to find it. */
struct kn_symbol {
    unsigned short offset; /* of its name's end within the table, or 0 */
    unsigned short passed;
};

/* The simple variables, or the arrays. */
struct kn_table {
    unsigned start, size, count;
    unsigned char *bytes;
    struct kn_symbol symbols[KN_NAMES];
    struct kn_table_entry {
        unsigned short name, size;
    } entries[KN_MOST_ENTRIES];
};

/* RAM that is all of a piece: byte `address` is bytes[address]. */
struct kn_flat {
    unsigned char *bytes;
    unsigned long start, end;
    const kernal_cpu_map *map; /* in which it was found, */
    unsigned long generation;  /* and when */
};

struct kn_string {
    const unsigned char *bytes;
    unsigned length, address;
    unsigned descriptor; /* 0 for a temporary */
};

struct kn_change {
    unsigned char *place;
    unsigned char before[KN_PACKED_SIZE];
};

/* What READ or INPUT finds after a separator, and the cycles to find it. */
struct kn_item {
    struct kn_number number;
    unsigned long cycles;
    unsigned short start, length; /* of a string */
    unsigned short end, line;
    unsigned char is_string, has_line;
};

struct kn_fast {
    struct kn_basic *b;

    /* While ops run. The `kept` values are those at the start of the site. */
    struct kn_math math;
    unsigned long kept_cycles, limit;
    unsigned fretop, kept_fretop, changed;
    unsigned facexp, kept_facexp; /* IF A$ tests what was left there */
    struct kn_site *site;
    unsigned char *stack;
    unsigned s, tos, forpnt, named, element;

    /* What an op that gives up wants done first. */
    unsigned missing; /* a variable to create, or KN_NO_NAME */
    int detour;       /* a step that finishes the last site's work, or 0 */
    int is_late;      /* the clock must catch up */

    /* The run hears of a poll at the end of its site, if that is reached. */
    enum kn_poll polled;
    unsigned long polled_at; /* that site's kept_cycles */

    struct kn_flat text, data;
    unsigned text_start, text_end, memsiz, stack_bottom;
    const kernal_cpu_map *peeked;       /* what PEEK and POKE see, */
    unsigned configuration;             /* which is this */
    unsigned char zero[KN_PACKED_SIZE]; /* what a missing variable holds */
    int is_extended;                    /* BASIC 3.5 or 7.0 */
    int has_back_pointers, has_plain_channels, may_coast;

    const struct kn_step_row *replaced;
    struct kn_step_row row;
    unsigned long wait; /* statements that are left to the interpreter */
    int is_prepared, is_running, is_indexed, is_sorted, is_full;
    unsigned line_count, op_count, site_count, number_count;

    /* The rest is not cleared, and most of it is never touched. */
    unsigned places[KN_SLOTS];
    struct kn_string strings[KN_SLOTS];
    struct kn_change changes[KN_MOST_CHANGES];
    unsigned short separators[KN_KNOWN_DATA]; /* before each of these, or 0: */
    struct kn_item items[KN_KNOWN_DATA];
    struct kn_number numbers[KN_MOST_NUMBERS]; /* slots, and then constants */
    struct kn_table variables, arrays;
    struct kn_op ops[KN_MOST_OPS];
    struct kn_site sites[KN_MOST_SITES];
    unsigned short lines[KN_MOST_LINES];
    unsigned short site_at[KN_ADDRESSES]; /* the next statement, or 0 */
    unsigned char copy[KN_ADDRESSES];     /* of the text, as it was compiled */
};

#define KN_STEP_CYCLES(f, label) ((f)->b->row[label]->cycles + 1U)

KN_INLINE int kn_holds(const struct kn_flat *flat, unsigned long address,
                       unsigned long count)
{
    return address >= flat->start && address + count <= flat->end;
}

/* engine.c. Lets the engine have the statements of `b`. */
void kn_start_fast_engine(struct kn_basic *b, struct kn_fast *f);

/* trust.c. Brings what is remembered up to date. False if the machine is in a
 * state that only the interpreter knows what to do with. */
int kn_may_run(struct kn_fast *f);

/* symbols.c */
unsigned kn_index_of_name(unsigned name); /* or KN_NO_NAME */
unsigned kn_name_of_index(unsigned index);
void kn_clear_table(struct kn_table *table);
/* Binds what has been added, having looked at the rest too if `is_suspect`.
 * False if the tables are damaged. */
int kn_bind_names(struct kn_fast *f, int is_suspect);

/* program.c. The first is false if the text cannot be compiled. */
int kn_index_program(struct kn_fast *f);
int kn_program_is_as_indexed(const struct kn_fast *f);
/* These give the count of lines before the one asked for, or -1. */
long kn_line_numbered(const struct kn_fast *f, unsigned number);
long kn_line_starting(const struct kn_fast *f, unsigned address);
/* DATAN, or REMN if `end` is 0: the length, or -1 if it is too great. */
int kn_measure(const struct kn_fast *f, unsigned text, unsigned end);
/* These are NULL if there is no room for a site, or no such statement. */
struct kn_site *kn_new_site(struct kn_fast *f, const struct kn_site *model);
struct kn_site *kn_find_statement(struct kn_fast *f, unsigned text,
                                  unsigned line);

/* The statement after the one in line `line` that `text` points into, if it has
 * been asked for before. */
KN_INLINE struct kn_site *kn_known_statement(struct kn_fast *f, unsigned text,
                                             unsigned line)
{
    if (text - f->text_start < f->text_end - f->text_start) {
        struct kn_site *site = &f->sites[f->site_at[text]];

        if (site != f->sites &&
            (site->line == line || site->text != site->statement)) {
            return site;
        }
    }
    return NULL;
}

KN_INLINE struct kn_site *kn_next_statement(struct kn_fast *f, unsigned text,
                                            unsigned line)
{
    struct kn_site *site = kn_known_statement(f, text, line);

    return site ? site : kn_find_statement(f, text, line);
}

/* compile/statements.c. The ops of a site that has not been compiled. */
extern const struct kn_op kn_uncompiled;

#endif
