/* The compiler reads a site's text as the interpreter would, and passes the
 * same steps in the same order, but emits ops where that would calculate.
 *
 * It fails at whatever would be an error, and at whatever it does not know. It
 * then goes on harmlessly to its end, and the site is left to the interpreter.
 */
#ifndef KN_FAST_COMPILER_H
#define KN_FAST_COMPILER_H

#include "basic/fast/reader.h"
#include "basic/fast/run/actions.h"

struct kn_compiler {
    struct kn_fast *f;
    const struct kn_site *site;
    struct kn_reader in; /* its cycles are those of all the steps passed */
    unsigned line;       /* CURLIN */
    int has_failed;

    unsigned slot;           /* the first that is free */
    unsigned depth, deepest; /* bytes that the interpreter would have pushed */
    unsigned temporaries;    /* strings that it would hold */
    unsigned changes;        /* that may have to be undone */
    unsigned named;          /* for the site */
    unsigned upcoming, relation; /* the operator that has been seen */
};

enum kn_kind {
    KN_NUMBER,
    KN_HELD_STRING, /* a variable's or an element's */
    KN_TEMPORARY
};

/* A string is in the slot that was free, and a number is an operand. */
struct kn_value {
    enum kn_kind kind;
    unsigned operand;
};

/* What a name stands for. */
struct kn_reference {
    unsigned name;
    enum kn_type type;
    int is_element; /* its place is in the slot that was free */
};

/* compiler.c */
void kn_fail_unless(struct kn_compiler *c, int condition);
/* The cycles of a step, or 0 if the dialect has none. */
unsigned kn_cycles_of(const struct kn_compiler *c, int label);
#define KN_PASS(c, name)    ((c)->in.cycles += kn_cycles_of(c, KN_AT_##name))
#define KN_CHARGE(c, count) ((c)->in.cycles += (count))
void kn_pass_byte(struct kn_compiler *c, unsigned byte); /* SYNCHR */
void kn_pass_rest(struct kn_compiler *c, unsigned end);  /* DATAN or REMN */
void kn_pass_data(struct kn_compiler *c);
void kn_pass_remark(struct kn_compiler *c);
/* Returns the cycles since `start`, and takes them off the site's own. */
unsigned kn_take_cycles(struct kn_compiler *c, unsigned long start);
/* Runs a step that only reads the text, and goes on from where it ends. FAC is
 * 0 for it, and `byte` is in A and on the stack. Returns what the step does. */
int kn_rehearse(struct kn_compiler *c, int label, unsigned byte);
void kn_descend(struct kn_compiler *c, unsigned bytes, unsigned slots);
void kn_ascend(struct kn_compiler *c, unsigned bytes, unsigned slots);
void kn_emit(struct kn_compiler *c, kn_action *run, unsigned left,
             unsigned right, unsigned result, unsigned extra);
/* One that has the cycles since `start` for its KN_OP_CYCLES. */
void kn_emit_transfer(struct kn_compiler *c, kn_action *run,
                      unsigned long start, unsigned result, unsigned site);
/* These two emit an op whose result is in the free slot. */
struct kn_value kn_emit_number(struct kn_compiler *c, kn_action *run,
                               unsigned left, unsigned right, unsigned extra);
struct kn_value kn_emit_string(struct kn_compiler *c, kn_action *run,
                               unsigned left, unsigned right, unsigned extra);
struct kn_value kn_constant(struct kn_compiler *c,
                            const struct kn_number *number);
unsigned kn_as_number(struct kn_compiler *c, struct kn_value value);
void kn_use_string(struct kn_compiler *c, struct kn_value value);
/* Sites, by their index: one within the statement, where the reader stands; and
 * the next statement, at whose separator it must stand. */
unsigned kn_site_within(struct kn_compiler *c, int label, int caller);
unsigned kn_site_after(struct kn_compiler *c);
unsigned kn_finish_statement(struct kn_compiler *c); /* by its RTS */

/* formulas.c. `bytes` is what the caller has on the stack meanwhile. */
struct kn_value kn_compile_formula(struct kn_compiler *c, unsigned bytes);
unsigned kn_compile_number(struct kn_compiler *c, unsigned bytes); /* FRMNUM */
unsigned kn_compile_byte(struct kn_compiler *c, unsigned bytes);   /* GETBYT */
struct kn_value kn_compile_bracket(struct kn_compiler *c, unsigned bytes);
struct kn_value kn_compile_literal(struct kn_compiler *c); /* STRTXT */

/* names.c */
struct kn_reference kn_compile_reference(struct kn_compiler *c); /* PTRGET */
/* The same, for a statement that assigns to it. */
struct kn_reference kn_compile_target(struct kn_compiler *c);
void kn_compile_place(struct kn_compiler *c, struct kn_reference target);
struct kn_value kn_compile_variable(struct kn_compiler *c);
struct kn_value kn_compile_call(struct kn_compiler *c); /* of FN */

/* functions.c */
struct kn_value kn_compile_function(struct kn_compiler *c);

/* Each of the rest is entered where the step of its label would be. */
typedef void kn_compilation(struct kn_compiler *c);

struct kn_compilation_row {
    int label;
    kn_compilation *compile;
};

/* statements.c */
kn_compilation kn_compile_statement; /* GONE3 */
void kn_compile_from(struct kn_compiler *c, int label);
int kn_dispatch(struct kn_compiler *c, unsigned token); /* GONE2 */
/* Ends a site that has nothing left to do. */
void kn_compile_jump(struct kn_compiler *c, unsigned site);

/* structure.c */
void kn_pass_begin(struct kn_compiler *c); /* if it is there */
/* From the end of a condition that is false. Returns the site that follows. */
unsigned kn_pass_to_else(struct kn_compiler *c);

/* transfers.c. `done` is the step to which the KERNAL returns. */
unsigned kn_cycles_of_call(struct kn_compiler *c, int label, int done);
void kn_pass_selection(struct kn_compiler *c, int first, int call, int done);
/* These end a site. The first is STRPRT, for the string in the free slot. */
void kn_compile_string_output(struct kn_compiler *c, unsigned site);
void kn_compile_byte_output(struct kn_compiler *c, int label, unsigned byte,
                            unsigned site);

/* flow.c, structure.c, transfers.c, items.c. Each table ends with a row of
 * zeros. */
extern const struct kn_compilation_row kn_flow_compilations[],
    kn_structure_compilations[], kn_transfer_compilations[],
    kn_item_compilations[];
void kn_compile_assignment(struct kn_compiler *c, int is_loop);

#endif
