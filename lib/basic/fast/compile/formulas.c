/* FRMEVL and EVAL. The interpreter keeps waiting operators on the 6502's stack,
 * and here they are on C's, which gives the same order. */
#include "basic/fast/compile/compiler.h"

#define NO_OPERATOR KN_OPERATORS
#define RELATIONS   (KN_TOKEN_LESS - KN_TOKEN_GREATER + 1U)

/* What the interpreter pushes, in bytes. */
enum {
    RETURN_SIZE = 2,
    FORMULA_FRAME = 3,
    OPERATOR_FRAME = 12,
    CONCATENATION_FRAME = 4
};

/* NOLINTBEGIN(misc-no-recursion): kn_descend bounds it */

static struct kn_value compile_terms(struct kn_compiler *c,
                                     unsigned precedence);

static struct kn_value compile_numeral(struct kn_compiler *c)
{
    struct kn_number number = {0, 0, 0, 0};

    KN_PASS(c, FIN);
    kn_fail_unless(c, kn_read_number(&c->in, c->f->math.quirks, &number) == 0);
    return kn_constant(c, &number);
}

static struct kn_value compile_pi(struct kn_compiler *c)
{
    const struct kn_number pi = kn_unpack(kn_number_pi);

    KN_CHARGE(c, KN_CYCLES_LOAD);
    kn_read_on(&c->in);
    return kn_constant(c, &pi);
}

struct kn_value kn_compile_literal(struct kn_compiler *c)
{
    const unsigned start = ++c->in.at;
    const unsigned length = kn_read_literal(&c->in, KN_QUOTE, KN_QUOTE);

    KN_PASS(c, STRTXT);
    KN_PASS(c, ST2TXT);
    return kn_emit_string(c, kn_do_literal, start, length, 0);
}

struct kn_value kn_compile_bracket(struct kn_compiler *c, unsigned bytes)
{
    struct kn_value value;

    KN_PASS(c, PARCHK);
    kn_pass_byte(c, KN_OPENING);
    KN_PASS(c, PARCHK_VALUE);
    value = kn_compile_formula(c, bytes + RETURN_SIZE);
    KN_PASS(c, CHKCLS);
    kn_pass_byte(c, KN_CLOSING);
    return value;
}

/* Reads up to an operand's first byte. */
static unsigned begin_operand(struct kn_compiler *c)
{
    KN_PASS(c, EVAL);
    KN_PASS(c, NEVAL);
    while (kn_read_on(&c->in) == KN_TOKEN_PLUS) {
        KN_PASS(c, EVAL_BYTE);
        KN_PASS(c, EVAL0);
    }
    KN_PASS(c, EVAL_BYTE);
    return c->in.byte;
}

static struct kn_value compile_operand(struct kn_compiler *c)
{
    static const struct kn_value nothing = {KN_NUMBER, 0};
    const unsigned byte = c->in.byte;

    if (c->has_failed) {
        return nothing;
    }
    if (KN_IS_DIGIT(byte) || byte == KN_POINT) {
        return compile_numeral(c);
    }
    if (KN_IS_LETTER(byte)) {
        return kn_compile_variable(c);
    }
    switch (byte) {
    case KN_TOKEN_PI:
        return compile_pi(c);
    case KN_QUOTE:
        return kn_compile_literal(c);
    case KN_TOKEN_FN:
        return kn_compile_call(c);
    default:
        return byte >= KN_TOKEN_SGN ? kn_compile_function(c)
                                    : kn_compile_bracket(c, 0);
    }
}

static struct kn_value concatenate(struct kn_compiler *c, struct kn_value left)
{
    struct kn_value right;

    KN_PASS(c, CAT);
    kn_descend(c, CONCATENATION_FRAME, 1);
    begin_operand(c);
    right = compile_operand(c);
    kn_ascend(c, CONCATENATION_FRAME, 1);
    KN_PASS(c, CAT_OPERAND);
    KN_PASS(c, TSTOP);
    kn_use_string(c, right);
    kn_use_string(c, left);
    return kn_emit_string(c, kn_do_concatenate, 0, 0, 0);
}

static void see_relation(struct kn_compiler *c)
{
    unsigned place;

    c->upcoming = KN_COMPARE;
    c->relation = 0;
    for (; (place = c->in.byte - KN_TOKEN_GREATER) < RELATIONS;
         kn_read_on(&c->in)) {
        kn_fail_unless(c, !(c->relation >> place & 1));
        c->relation |= 1U << place;
        KN_CHARGE(c, KN_COST_COMPARISON);
    }
    --c->in.at;
}

/* Strings are joined at once, whatever operator waits. */
static struct kn_value see_operator(struct kn_compiler *c,
                                    struct kn_value value)
{
    KN_PASS(c, FRMEVL_OPERAND);
    while (kn_read_again(&c->in) == KN_TOKEN_PLUS && value.kind != KN_NUMBER &&
           !c->has_failed) {
        value = concatenate(c, value);
    }
    if (c->in.byte < KN_TOKEN_PLUS || c->in.byte > KN_TOKEN_LESS) {
        c->upcoming = NO_OPERATOR;
    } else if (c->in.byte >= KN_TOKEN_GREATER) {
        see_relation(c);
    } else {
        c->upcoming = c->in.byte - KN_TOKEN_PLUS;
    }
    return value;
}

static struct kn_value compile_right_side(struct kn_compiler *c, unsigned index,
                                          unsigned slots)
{
    struct kn_value value;

    kn_descend(c, OPERATOR_FRAME, slots);
    value = compile_terms(c, kn_operators[index].precedence);
    kn_ascend(c, OPERATOR_FRAME, slots);
    KN_CHARGE(c, KN_COST_OPERATOR + KN_COST_APPLY +
                     kn_cycles_of(c, kn_operators[index].label));
    KN_PASS(c, FRMEVL_RESULT);
    return value;
}

static struct kn_value compile_prefix(struct kn_compiler *c, unsigned index,
                                      kn_action *run)
{
    const unsigned operand = kn_as_number(c, compile_right_side(c, index, 0));

    KN_CHARGE(c, KN_CYCLES_ROUND);
    return kn_emit_number(c, run, operand, 0, 0);
}

static struct kn_value compile_infix(struct kn_compiler *c,
                                     struct kn_value left)
{
    static kn_action *const actions[KN_OPERATORS] = {
        kn_do_add, kn_do_subtract, kn_do_multiply, kn_do_divide, kn_do_power,
        kn_do_and, kn_do_or,       NULL,           NULL,         kn_do_compare};
    const unsigned index = c->upcoming, relation = c->relation;
    const struct kn_value right = compile_right_side(c, index, 1);

    if (index == KN_COMPARE && left.kind != KN_NUMBER) {
        /* To see a relation is to take the string before it for a number. */
        kn_fail_unless(c, c->upcoming != KN_COMPARE);
        KN_CHARGE(c, KN_CYCLES_ROUND);
        kn_use_string(c, right);
        kn_use_string(c, left);
        return kn_emit_number(c, kn_do_compare_strings, 0, 0, relation);
    }
    return kn_emit_number(c, actions[index], kn_as_number(c, left),
                          kn_as_number(c, right), relation);
}

/* Up to an operator that binds no more than `precedence`. */
static struct kn_value compile_terms(struct kn_compiler *c, unsigned precedence)
{
    const unsigned byte = c->has_failed ? 0 : begin_operand(c);
    struct kn_value value;

    if (byte == KN_TOKEN_MINUS) {
        value = compile_prefix(c, KN_NEGATE, kn_do_negate);
    } else if (byte == KN_TOKEN_NOT) {
        value = compile_prefix(c, KN_NOT, kn_do_not);
    } else {
        value = see_operator(c, compile_operand(c));
    }
    while (!c->has_failed && c->upcoming != NO_OPERATOR &&
           kn_operators[c->upcoming].precedence > precedence) {
        value = compile_infix(c, value);
    }
    return value;
}

struct kn_value kn_compile_formula(struct kn_compiler *c, unsigned bytes)
{
    struct kn_value value;

    KN_PASS(c, FRMEVL);
    --c->in.at;
    kn_descend(c, bytes + FORMULA_FRAME, 0);
    value = compile_terms(c, 0);
    kn_ascend(c, bytes + FORMULA_FRAME, 0);
    return value;
}

/* NOLINTEND(misc-no-recursion) */

unsigned kn_compile_number(struct kn_compiler *c, unsigned bytes)
{
    KN_PASS(c, FRMNUM);
    KN_PASS(c, CHKNUM);
    return kn_as_number(c, kn_compile_formula(c, bytes + RETURN_SIZE));
}

unsigned kn_compile_byte(struct kn_compiler *c, unsigned bytes)
{
    const unsigned operand = kn_compile_number(c, bytes + RETURN_SIZE);

    KN_PASS(c, GETBYT);
    KN_PASS(c, CONINT);
    kn_read_again(&c->in);
    return operand;
}
