/* Compiling a site, when it is first reached; and the simplest statements. */
#include "basic/extended/extended.h"
#include "basic/fast/compile/compiler.h"

/* What the interpreter pushes, in bytes. */
enum {
    STATEMENT_FRAME = 4, /* the returns of a site */
    ASSIGNMENT_FRAME = 4
};

void kn_compile_jump(struct kn_compiler *c, unsigned site)
{
    kn_emit(c, kn_do_jump, 0, 0, 0, site);
}

/* A plain variable is found by the op that assigns to it, which is quicker. */
void kn_compile_assignment(struct kn_compiler *c, int is_loop)
{
    const struct kn_reference target = kn_compile_target(c);
    const int is_plain = !target.is_element && target.type == KN_FLOATS;
    struct kn_value value;
    unsigned next;

    kn_fail_unless(c, is_plain || !is_loop);
    if (!is_plain) {
        kn_compile_place(c, target);
    }
    KN_PASS(c, LET);
    KN_PASS(c, LET_VARIABLE);
    kn_pass_byte(c, KN_TOKEN_EQUAL);
    KN_PASS(c, LET_FORMULA);
    kn_descend(c, 0, 1);
    value = kn_compile_formula(c, ASSIGNMENT_FRAME);
    KN_PASS(c, LET_VALUE);
    next = is_loop ? kn_site_within(c, KN_AT_FOR_ASSIGNED, 0)
                   : kn_finish_statement(c);
    if (target.type == KN_STRINGS) {
        KN_PASS(c, INPCOM);
        KN_PASS(c, GETSPT);
        kn_use_string(c, value);
        kn_emit(c, kn_do_assign_string, 0, 0, c->slot, next);
    } else if (is_plain) {
        kn_emit(c, kn_do_assign_variable, kn_as_number(c, value), 0,
                target.name, next);
    } else {
        kn_emit(c,
                target.type == KN_FLOATS ? kn_do_assign_float
                                         : kn_do_assign_integer,
                kn_as_number(c, value), 0, 0, next);
    }
}

static void compile_let(struct kn_compiler *c)
{
    kn_compile_assignment(c, 0);
}

/* COMBYT, into the next place. */
static void compile_kept_byte(struct kn_compiler *c)
{
    unsigned operand;

    KN_PASS(c, COMBYT);
    kn_pass_byte(c, KN_COMMA);
    kn_descend(c, 0, 1);
    operand = kn_compile_byte(c, ASSIGNMENT_FRAME);
    kn_emit(c, kn_do_keep_byte, operand, 0, c->slot, 0);
}

static void compile_replacement(struct kn_compiler *c)
{
    struct kn_reference target;
    unsigned most = KN_LONGEST_STRING;

    KN_PASS(c, MIDD2);
    kn_pass_byte(c, KN_OPENING);
    target = kn_compile_target(c);
    kn_fail_unless(c, target.type == KN_STRINGS);
    kn_compile_place(c, target);
    KN_PASS(c, MID_VARIABLE);
    compile_kept_byte(c);
    KN_PASS(c, MID_START);
    if (kn_read_again(&c->in) != KN_CLOSING) {
        compile_kept_byte(c);
        most = 0;
    }
    KN_PASS(c, MID_LENGTH);
    kn_pass_byte(c, KN_CLOSING);
    kn_pass_byte(c, KN_TOKEN_EQUAL);
    kn_descend(c, 0, 1);
    kn_use_string(c, kn_compile_formula(c, ASSIGNMENT_FRAME));
    KN_PASS(c, MID_COPY);
    KN_PASS(c, FREFAC);
    /* BASIC 3.5 takes the token of the = for the length. */
    kn_emit(c, kn_do_replace,
            KX_HAS_QUIRK(c->f->b, KN_MENDED_MID) ? most : KN_TOKEN_EQUAL, 0,
            c->slot, kn_finish_statement(c));
}

static void compile_poke(struct kn_compiler *c)
{
    const unsigned address = kn_compile_number(c, ASSIGNMENT_FRAME);
    unsigned long start;
    unsigned byte;

    KN_PASS(c, POKE);
    KN_PASS(c, GETNUM);
    KN_PASS(c, GETNUM_ADDRESS);
    KN_PASS(c, COMBYT);
    kn_pass_byte(c, KN_COMMA);
    kn_descend(c, 0, 1);
    byte = kn_compile_byte(c, ASSIGNMENT_FRAME);
    kn_emit(c, kn_do_poke, address, byte, 0,
            kn_site_within(c, KN_AT_POKE_STORE, 0));
    start = c->in.cycles;
    KN_PASS(c, POKE_STORE);
    kn_emit_transfer(c, kn_do_jump, start, 0, kn_finish_statement(c));
}

static void compile_data(struct kn_compiler *c)
{
    kn_pass_data(c);
    kn_compile_jump(c, kn_finish_statement(c));
}

static void compile_rem(struct kn_compiler *c)
{
    kn_pass_remark(c);
    kn_compile_jump(c, kn_finish_statement(c));
}

static void compile_whole(struct kn_compiler *c)
{
    KN_PASS(c, NGONE);
    kn_read_on(&c->in);
    KN_PASS(c, NGONE1);
    kn_compile_statement(c);
}

static const struct kn_compilation_row compilations[] = {
    {KN_AT_GONE, compile_whole},
    {KN_AT_LET, compile_let},
    {KN_AT_POKE, compile_poke},
    {KN_AT_DATA, compile_data},
    {KN_AT_REM, compile_rem},
    {KN_AT_MIDD2, compile_replacement},
    {0, NULL}};

void kn_compile_from(struct kn_compiler *c, int label)
{
    static const struct kn_compilation_row *const tables[] = {
        compilations, kn_flow_compilations, kn_structure_compilations,
        kn_transfer_compilations, kn_item_compilations};
    const struct kn_compilation_row *row;
    size_t table;

    for (table = 0; table < KN_COUNT(tables); ++table) {
        for (row = tables[table]; row->compile; ++row) {
            if (row->label == label) {
                row->compile(c);
                return;
            }
        }
    }
    c->has_failed = 1;
}

int kn_dispatch(struct kn_compiler *c, unsigned token)
{
    KN_PASS(c, GONE2);
    return kn_rehearse(c, KN_AT_GONE2, token);
}

void kn_compile_statement(struct kn_compiler *c)
{
    KN_PASS(c, GONE3);
    if (KN_IS_END(c->in.byte)) {
        kn_compile_jump(c, kn_finish_statement(c));
    } else {
        kn_compile_from(c, kn_dispatch(c, c->in.byte));
    }
}

static void begin(struct kn_compiler *c, struct kn_fast *f)
{
    memset(c, 0, sizeof *c);
    c->f = f;
    c->site = f->site;
    c->line = f->site->line;
    c->in.bytes = f->text.bytes;
    c->in.at = f->site->text;
    c->in.end = f->text_end;
    c->in.byte = kn_byte_ahead(&c->in, 0);
    c->depth = c->deepest = STATEMENT_FRAME;
    c->named = KN_NO_NAME;
}

static const struct kn_op *compile(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned op_count = f->op_count, number_count = f->number_count;
    struct kn_site *site = f->site;
    struct kn_compiler c;

    (void)op;
    begin(&c, f);
    kn_compile_from(&c, site->label);
    if (c.has_failed) {
        f->op_count = op_count;
        f->number_count = number_count;
        site->ops = &kn_interpreted;
        return NULL;
    }
    site->ops = &f->ops[op_count];
    site->cycles = c.in.cycles;
    site->named = (unsigned short)c.named;
    site->least_stack =
        (unsigned short)(f->b->dialect->least_stack + c.deepest);
    f->math.cycles += site->cycles;
    return f->s < site->least_stack ? NULL : site->ops;
}

const struct kn_op kn_uncompiled = {compile, 0, 0, 0, 0};
