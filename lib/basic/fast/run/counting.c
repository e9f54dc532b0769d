/* NEXT as it mostly is: the innermost loop counts upwards, and goes on. The sum
 * is then made on the packed bytes, as kn_add and kn_round would make it. Any
 * other turn, and one that changes the exponent, is left to the general op. */
#include "basic/fast/run/loops.h"

#define UPWARDS       1U /* in KN_FOR_SIGN */
#define MANTISSA_BITS 32U

KN_INLINE int names(const struct kn_fast *f, unsigned name, unsigned variable)
{
    const unsigned offset = f->variables.symbols[name].offset;

    return offset != 0 && f->variables.start + offset == variable;
}

/* A positive number has 0 for its leading bit, so a carry shows there. */
KN_INLINE int count(struct kn_fast *f, const unsigned char *frame,
                    unsigned char *value)
{
    const unsigned char *step = frame + KN_FOR_STEP;
    const unsigned char *limit = frame + KN_FOR_LIMIT;
    const unsigned exponent = value[KN_EXPONENT];
    const unsigned gap = exponent - step[KN_EXPONENT];
    const unsigned long most = kn_high_first(limit + KN_MANTISSA);
    const unsigned long before = kn_high_first(value + KN_MANTISSA);
    unsigned long halves, sum;

    if (gap - 1 >= MANTISSA_BITS || step[KN_EXPONENT] == 0) {
        return 0;
    }
    halves = (kn_high_first(step + KN_MANTISSA) | KN_LEADING_BIT) >> (gap - 1);
    sum = before + (halves >> 1) + (halves & 1);
    if ((before | sum | most) >= KN_LEADING_BIT ||
        exponent + (sum > most) > limit[KN_EXPONENT]) {
        return 0;
    }
    kn_put_high_first(value + KN_MANTISSA, sum);
    f->facexp = exponent;
    f->math.cycles += KN_CYCLES_ADD + KN_CYCLES_SHIFT * kn_shifts(gap) +
                      KN_CYCLES_STORE + KN_CYCLES_ROUND;
    return 1;
}

/* Returns the body, or NULL having done nothing. */
KN_INLINE struct kn_site *turn(struct kn_fast *f, const struct kn_op *op,
                               const unsigned char *frame)
{
    const unsigned variable = KN_WORD_AT(frame + KN_FOR_VARIABLE);
    const unsigned text = kn_text_of_body(frame);
    struct kn_site *body =
        kn_known_statement(f, text, KN_WORD_AT(frame + KN_FOR_LINE));

    if (frame[KN_FOR_SIGN] != UPWARDS || frame[0] != KN_TOKEN_FOR || !body ||
        body->statement != text || !kn_is_among_variables(f, variable) ||
        (op->left != KN_NO_NAME && !names(f, op->left, variable)) ||
        !count(f, frame, f->data.bytes + variable)) {
        return NULL;
    }
    if (op->left != KN_NO_NAME) {
        kn_search(f, op->left);
    }
    return body;
}

const struct kn_op *kn_do_count(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned char *frame = f->stack + f->s + 1;
    struct kn_site *body =
        f->s + KN_FOR_SIZE < KN_PAGE_SIZE ? turn(f, op, frame) : NULL;

    if (!body) {
        return kn_do_next(f, op);
    }
    f->forpnt = KN_WORD_AT(frame + KN_FOR_VARIABLE);
    f->math.cycles += KN_COST_LOOP_PASSED;
    return kn_go_on(f, body);
}

const struct kn_op *kn_do_own_count(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned char *frame = f->text.bytes + f->tos;
    struct kn_site *body = f->tos < f->stack_bottom ? turn(f, op, frame) : NULL;

    if (!body) {
        return kn_do_own_next(f, op);
    }
    f->forpnt = op->left == KN_NO_NAME ? f->forpnt | KN_ANY_VARIABLE
                                       : KN_WORD_AT(frame + KN_FOR_VARIABLE);
    return kn_go_on(f, body);
}
