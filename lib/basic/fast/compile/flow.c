/* GOTO, GOSUB, RETURN, IF, ON, FOR and NEXT. */
#include "basic/extended/extended.h"
#include "basic/fast/compile/compiler.h"

/* What the interpreter pushes, in bytes. */
enum {
    RETURN_SIZE = 2,
    LOOP_FRAME = KN_FOR_SIZE
};

static unsigned read_line_number(struct kn_compiler *c)
{
    unsigned number = 0;

    for (; KN_IS_DIGIT(c->in.byte); kn_read_on(&c->in)) {
        kn_fail_unless(c, number <= KN_LAST_LINE_NUMBER / 10);
        number = 10 * number + c->in.byte - KN_DIGIT_ZERO;
        KN_CHARGE(c, KN_COST_LINE_DIGIT);
    }
    return number;
}

/* GOTO, with the cycles of the original's search. Returns the line's site. */
static unsigned pass_goto(struct kn_compiler *c)
{
    const struct kn_fast *f = c->f;
    const unsigned shift = KB_HAS_QUIRK(f->b, KN_GOTO_SEES_PAGES) ? 8 : 0;
    const unsigned number = read_line_number(c);
    const long target = kn_line_numbered(f, number);
    long start = 0;

    KN_PASS(c, GOTO);
    KN_PASS(c, GOTO_LINNUM);
    kn_pass_rest(c, 0);
    if (c->line >> shift < number >> shift) {
        start = kn_line_starting(f, c->in.at + 1);
    }
    kn_fail_unless(c, start >= 0 && target >= start);
    if (!c->has_failed) {
        KN_CHARGE(c, (unsigned long)(target - start + 1) * KN_COST_LINE_PASSED);
        c->in.at = f->lines[target] - 1U;
        kn_fail_unless(c, kn_byte_ahead(&c->in, 0) == 0);
    }
    return kn_site_after(c);
}

/* The op has the cycles from `start` on. */
static void compile_transfer(struct kn_compiler *c, int label,
                             unsigned long start)
{
    const struct kn_basic *b = c->f->b;
    const unsigned here = c->in.at;
    kn_action *run = kn_do_jump;

    if (label == KN_AT_GOSUB && c->f->is_extended) {
        KN_PASS(c, GOSUB);
        kn_read_again(&c->in);
        run = kn_do_own_gosub;
    } else if (label == KN_AT_GOSUB) {
        KN_PASS(c, GOSUB);
        run = kn_do_gosub;
    } else if (!c->f->is_extended) {
        KN_PASS(c, GONE_DONE);
    }
    if (run == kn_do_gosub ||
        (run == kn_do_own_gosub && KX_HAS_QUIRK(b, KN_GOSUB_NESTS))) {
        KN_PASS(c, RUNC2);
        kn_read_again(&c->in);
    }
    kn_fail_unless(c, KN_IS_DIGIT(c->in.byte));
    kn_emit_transfer(c, run, start, here, pass_goto(c));
}

static void compile_goto(struct kn_compiler *c)
{
    compile_transfer(c, KN_AT_GOTO, c->in.cycles);
}

static void compile_go(struct kn_compiler *c)
{
    KN_PASS(c, GO);
    kn_pass_byte(c, KN_TOKEN_TO);
    compile_goto(c);
}

static void compile_gosub(struct kn_compiler *c)
{
    compile_transfer(c, KN_AT_GOSUB, c->in.cycles);
}

static void compile_return(struct kn_compiler *c)
{
    kn_fail_unless(c, KN_IS_END(c->in.byte));
    KN_PASS(c, RETURN);
    KN_PASS(c, DATA);
    KN_PASS(c, ADDON);
    if (!c->f->is_extended) {
        KN_PASS(c, RETU1);
        KN_PASS(c, GONE_DONE);
    }
    kn_emit(c, c->f->is_extended ? kn_do_own_return : kn_do_return, 0, 0, 0, 0);
}

/* IF does not free a temporary string. */
static void compile_if(struct kn_compiler *c)
{
    const struct kn_value condition = kn_compile_formula(c, RETURN_SIZE);
    struct kn_reader after_condition;
    unsigned long start;

    kn_fail_unless(c, condition.kind != KN_TEMPORARY);
    KN_PASS(c, IF);
    KN_PASS(c, IF_VALUE);
    after_condition = c->in;
    if (kn_read_again(&c->in) != KN_TOKEN_GOTO) {
        kn_pass_byte(c, KN_TOKEN_THEN);
    }
    KN_CHARGE(c, c->f->is_extended ? 0 : kn_cycles_of(c, KN_AT_OKGOTO));
    kn_emit(c,
            condition.kind == KN_NUMBER ? kn_do_branch
                                        : kn_do_branch_on_leftover,
            condition.operand, 0, 0, kn_site_within(c, KN_AT_DOCOND, 0));
    start = c->in.cycles;
    if (c->f->is_extended) {
        c->in = after_condition;
        kn_emit_transfer(c, kn_do_jump, start, 0, kn_pass_to_else(c));
    } else {
        kn_pass_remark(c);
        kn_emit_transfer(c, kn_do_jump, start, 0, kn_finish_statement(c));
    }
}

static void compile_consequence(struct kn_compiler *c)
{
    KN_PASS(c, DOCOND);
    if (KN_IS_DIGIT(kn_read_again(&c->in))) {
        compile_goto(c);
        return;
    }
    if (c->f->is_extended) {
        kn_pass_begin(c);
    }
    kn_compile_statement(c);
}

/* A line that does not exist is an error only if it is chosen. */
static void compile_choice(struct kn_compiler *c, unsigned token,
                           unsigned long start)
{
    struct kn_compiler choice = *c;

    compile_transfer(&choice, kn_dispatch(&choice, token), start);
    if (choice.has_failed) {
        kn_emit(c, kn_interpreted.run, 0, 0, 0, 0);
    }
}

static void compile_on(struct kn_compiler *c)
{
    const unsigned choice = kn_compile_byte(c, RETURN_SIZE);
    const unsigned token = c->in.byte, first = c->f->op_count;
    unsigned long start;
    unsigned count = 0;

    KN_PASS(c, ONGOTO);
    KN_PASS(c, ONGOTO_VALUE);
    start = c->in.cycles;
    kn_fail_unless(c, token == KN_TOKEN_GOTO || token == KN_TOKEN_GOSUB);
    kn_emit(c, kn_do_choose, choice, 0, 0, 0);
    do {
        compile_choice(c, token, start);
        kn_read_on(&c->in);
        read_line_number(c);
    } while (++count < 0xFF && c->in.byte == KN_COMMA && !c->has_failed);
    kn_emit_transfer(c, kn_do_jump, start, 0, kn_finish_statement(c));
    if (!c->has_failed) {
        c->f->ops[first].right = (unsigned short)count;
    }
}

static void compile_for(struct kn_compiler *c)
{
    KN_PASS(c, FOR);
    kn_descend(c, RETURN_SIZE, 0);
    kn_compile_assignment(c, 1);
}

static unsigned compile_step(struct kn_compiler *c)
{
    struct kn_math math = {0, 0, 0, 0};
    struct kn_number one;

    if (kn_read_again(&c->in) == KN_TOKEN_STEP) {
        kn_read_on(&c->in);
        return kn_compile_number(c, LOOP_FRAME);
    }
    kn_float(&math, &one, 1);
    KN_CHARGE(c, math.cycles);
    return kn_constant(c, &one).operand;
}

static void compile_loop(struct kn_compiler *c)
{
    const unsigned text = c->in.at;
    unsigned body, limit, step;

    KN_PASS(c, FOR_ASSIGNED);
    kn_pass_rest(c, KN_COLON);
    body = c->in.at;
    c->in.at = text;
    kn_pass_byte(c, KN_TOKEN_TO);
    limit = kn_compile_number(c, LOOP_FRAME);
    KN_PASS(c, FOR_LIMIT);
    kn_descend(c, 0, 1);
    step = compile_step(c);
    KN_PASS(c, ONEON);
    kn_emit(c, c->f->is_extended ? kn_do_own_for : kn_do_for, limit, step, body,
            kn_site_after(c));
}

static void compile_advance(struct kn_compiler *c, unsigned name)
{
    unsigned long start;
    unsigned site;

    KN_PASS(c, STXFOR);
    KN_PASS(c, HAVFOR);
    KN_CHARGE(c, 3 * KN_CYCLES_LOAD + KN_CYCLES_COMPARE);
    start = c->in.cycles;
    KN_PASS(c, LOOPDN);
    if (kn_read_again(&c->in) == KN_COMMA) {
        kn_read_on(&c->in);
        site = kn_site_within(c, KN_AT_GETFOR,
                              c->f->is_extended ? 0 : KN_AT_NEWSTT);
    } else {
        site = kn_site_after(c);
    }
    kn_emit(c, c->f->is_extended ? kn_do_own_count : kn_do_count, name,
            kn_take_cycles(c, start), 0, site);
}

static void compile_named_next(struct kn_compiler *c)
{
    const struct kn_reference variable = kn_compile_target(c);

    KN_PASS(c, GETFOR);
    kn_fail_unless(c, !variable.is_element && variable.type == KN_FLOATS);
    compile_advance(c, variable.name);
}

static void compile_next(struct kn_compiler *c)
{
    KN_PASS(c, NEXT);
    if (KN_IS_END(c->in.byte)) {
        compile_advance(c, KN_NO_NAME);
    } else {
        compile_named_next(c);
    }
}

const struct kn_compilation_row kn_flow_compilations[] = {
    {KN_AT_GOTO, compile_goto},
    {KN_AT_GO, compile_go},
    {KN_AT_GOSUB, compile_gosub},
    {KN_AT_RETURN, compile_return},
    {KN_AT_IF, compile_if},
    {KN_AT_DOCOND, compile_consequence},
    {KN_AT_ONGOTO, compile_on},
    {KN_AT_FOR, compile_for},
    {KN_AT_FOR_ASSIGNED, compile_loop},
    {KN_AT_NEXT, compile_next},
    {KN_AT_GETFOR, compile_named_next},
    {0, NULL}};
