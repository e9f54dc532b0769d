/* PRINT and PRINT#. What has been printed cannot be
 * undone, so each item is a site. Its caller says which statement it is in. */
#include "basic/fast/compile/compiler.h"

#define RETURN_SIZE 2U

/* The jump table's JMP, with or without a vector. */
#define CYCLES_OF_JUMP          3U
#define CYCLES_OF_INDIRECT_JUMP 5U

/* The PET's labels stand for the jump table itself. */
unsigned kn_cycles_of_call(struct kn_compiler *c, int label, int done)
{
    const unsigned steps = c->f->b->row[label]
                               ? kn_cycles_of(c, label) + kn_cycles_of(c, done)
                               : 0;

    return steps + (unsigned)KN_ROUTINE_CYCLES +
           (KN_HAS_VECTOR(c->f->b->k, KERNAL_IBSOUT) ? CYCLES_OF_INDIRECT_JUMP
                                                     : CYCLES_OF_JUMP);
}

void kn_pass_selection(struct kn_compiler *c, int first, int call, int done)
{
    KN_CHARGE(c, kn_cycles_of(c, first) + kn_cycles_of_call(c, call, done) +
                     (c->f->b->row[call] ? 0 : kn_cycles_of(c, done)));
}

static unsigned site_here(struct kn_compiler *c, int label)
{
    return kn_site_within(c, label, c->site->caller);
}

/* Where the RTS of the statement's main part leads. */
static unsigned site_of_return(struct kn_compiler *c)
{
    return c->site->caller ? kn_site_within(c, c->site->caller, 0)
                           : kn_finish_statement(c);
}

static void compile_release(struct kn_compiler *c)
{
    const int is_get = c->site->label == KN_AT_GET_DONE;

    KN_CHARGE(c, is_get ? kn_cycles_of(c, KN_AT_GET_DONE) : 0);
    KN_CHARGE(c, kn_cycles_of_call(c, is_get ? KN_AT_IORELE : KN_AT_IODONE,
                                   KN_AT_IORELE_DONE));
    kn_emit(c, kn_do_release_channel, 0, 0, 0, kn_finish_statement(c));
}

static unsigned cycles_of_byte(struct kn_compiler *c, int label)
{
    return kn_cycles_of(c, label) + kn_cycles_of(c, KN_AT_OUTRTS) +
           kn_cycles_of_call(c, KN_AT_OUTCH, KN_AT_OUTCH_DONE);
}

void kn_compile_string_output(struct kn_compiler *c, unsigned site)
{
    KN_PASS(c, STRPRT);
    KN_PASS(c, STRPRT_A);
    kn_emit(c, kn_do_print_string, 0,
            cycles_of_byte(c, KN_AT_OUTDO) + kn_cycles_of(c, KN_AT_STRPRT_NEXT),
            c->slot, site);
}

void kn_compile_byte_output(struct kn_compiler *c, int label, unsigned byte,
                            unsigned site)
{
    kn_emit(c, kn_do_print_byte, byte, cycles_of_byte(c, label), 0, site);
}

static void compile_value(struct kn_compiler *c)
{
    struct kn_value value = kn_compile_formula(c, RETURN_SIZE);
    const int is_number = value.kind == KN_NUMBER;

    KN_PASS(c, PRINT_VALUE);
    if (is_number) {
        KN_PASS(c, PRINT_NUMBER);
        KN_PASS(c, STROUT);
        KN_PASS(c, STRLIT);
        kn_emit_string(c, kn_do_format, value.operand, 0, 0);
    } else {
        KN_PASS(c, STRDON);
    }
    kn_compile_string_output(
        c, site_here(c, is_number ? KN_AT_PRINT_SPACE : KN_AT_NEWCHR));
}

static void compile_gap(struct kn_compiler *c)
{
    KN_PASS(c, PRINT_SPACE);
    kn_emit(c, kn_do_print_gap, 0, cycles_of_byte(c, KN_AT_OUTSPC), 0,
            site_here(c, KN_AT_NEWCHR));
}

static void compile_spaces(struct kn_compiler *c, kn_action *run,
                           unsigned operand)
{
    KN_PASS(c, XSPAC);
    kn_emit(c, run, operand,
            cycles_of_byte(c, KN_AT_OUTSPC) + kn_cycles_of(c, KN_AT_XSPAC2), 0,
            site_here(c, KN_AT_NOTABR));
}

static void compile_distance(struct kn_compiler *c, kn_action *run)
{
    unsigned distance;

    KN_PASS(c, TABER);
    KN_PASS(c, GTBYTC);
    kn_read_on(&c->in);
    distance = kn_compile_byte(c, RETURN_SIZE + 1);
    KN_PASS(c, TABER_VALUE);
    kn_fail_unless(c, c->in.byte == KN_CLOSING);
    compile_spaces(c, run, distance);
}

static void pass_separator(struct kn_compiler *c)
{
    KN_PASS(c, NOTABR);
    kn_read_on(&c->in);
}

static void compile_item(struct kn_compiler *c)
{
    for (; KN_PASS(c, PRINTC), c->in.byte == KN_SEMICOLON; pass_separator(c)) {
    }
    if (KN_IS_END(c->in.byte)) {
        kn_compile_jump(c, site_of_return(c));
    } else if (c->in.byte == KN_COMMA) {
        KN_PASS(c, COMPRT);
        compile_spaces(c, kn_do_print_zone, 0);
    } else if (c->in.byte == KN_TOKEN_TAB) {
        compile_distance(c, kn_do_print_tab);
    } else if (c->in.byte == KN_TOKEN_SPC) {
        compile_distance(c, kn_do_print_spaces);
    } else {
        compile_value(c);
    }
}

static void compile_after_spaces(struct kn_compiler *c)
{
    pass_separator(c);
    compile_item(c);
}

static void compile_return(struct kn_compiler *c)
{
    KN_PASS(c, CRDO);
    KN_PASS(c, CRFIN);
    kn_emit(c, kn_do_print_return, KN_RETURN, cycles_of_byte(c, KN_AT_OUTDO), 0,
            site_of_return(c));
}

static void compile_print(struct kn_compiler *c)
{
    KN_PASS(c, PRINT);
    if (KN_IS_END(c->in.byte)) {
        compile_return(c);
    } else {
        compile_item(c);
    }
}

static void compile_after_value(struct kn_compiler *c)
{
    KN_PASS(c, NEWCHR);
    kn_read_again(&c->in);
    compile_print(c);
}

static void compile_print_to_file(struct kn_compiler *c)
{
    const unsigned file = kn_compile_byte(c, RETURN_SIZE);

    KN_PASS(c, PRINTN);
    KN_PASS(c, CMD);
    KN_PASS(c, CMD_FILE);
    if (!KN_IS_END(c->in.byte)) {
        kn_pass_byte(c, KN_COMMA);
    }
    if (c->f->b->row[KN_AT_COOUT]) {
        KN_PASS(c, PPACH);
        KN_PASS(c, PPACH_DONE);
    }
    kn_pass_selection(c, KN_AT_SELECT_OUTPUT, KN_AT_COOUT, KN_AT_COOUT_DONE);
    kn_emit(c, kn_do_select_output, file, 0, 0,
            kn_site_within(c, KN_AT_NEWCHR, KN_AT_IODONE));
}

const struct kn_compilation_row kn_transfer_compilations[] = {
    {KN_AT_PRINT, compile_print},
    {KN_AT_PRINTN, compile_print_to_file},
    {KN_AT_CRDO, compile_return},
    {KN_AT_NEWCHR, compile_after_value},
    {KN_AT_NOTABR, compile_after_spaces},
    {KN_AT_PRINT_SPACE, compile_gap},
    {KN_AT_IODONE, compile_release},
    {KN_AT_GET_DONE, compile_release},
    {0, NULL}};
