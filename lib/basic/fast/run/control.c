/* Jumps, subroutines and loops. Their frames are on the 6502's stack, where the
 * interpreter may have put them and may take them off. */
#include "basic/fast/reader.h"
#include "basic/fast/run/loops.h"

/* The least S with which GETSTK lets a statement begin. */
#define ROOM_FOR_GOSUB 72U
#define ROOM_FOR_LOOP  82U

/* A subroutine's frame, with the statement's own return under it. */
enum {
    GOSUB_LINE = 1,
    GOSUB_TEXT = 3,
    GOSUB_RETURN = KN_GOSUB_SIZE,
    GOSUB_SIZE = KN_GOSUB_SIZE + 2
};

static const struct kn_op *give_up(struct kn_fast *f, const struct kn_op *op)
{
    (void)f;
    (void)op;
    return NULL;
}

const struct kn_op kn_interpreted = {give_up, 0, 0, 0, 0};

const struct kn_op *kn_do_jump(struct kn_fast *f, const struct kn_op *op)
{
    f->math.cycles += KN_OP_CYCLES(op);
    return kn_end_site(f, op);
}

const struct kn_op *kn_do_branch(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_number condition = kn_fetch_operand(f, op->left);

    if (KN_RARELY(f->math.error)) {
        return NULL;
    }
    f->facexp = condition.exponent;
    return condition.exponent != 0 ? kn_end_site(f, op) : op + 1;
}

const struct kn_op *kn_do_branch_on_leftover(struct kn_fast *f,
                                             const struct kn_op *op)
{
    if (f->math.error) {
        return NULL;
    }
    return f->facexp != 0 ? kn_end_site(f, op) : op + 1;
}

const struct kn_op *kn_do_choose(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned choice = kn_natural_of(f, op->left, 0xFF);

    if (f->math.error) {
        return NULL;
    }
    return op + (choice >= 1 && choice <= op->right ? choice : op->right + 1U);
}

KN_INLINE unsigned char *frame_at(const struct kn_fast *f, unsigned s)
{
    return f->stack + s + 1;
}

KN_INLINE int is_loop(const struct kn_fast *f, unsigned s)
{
    return s + KN_FOR_SIZE < KN_PAGE_SIZE && *frame_at(f, s) == KN_TOKEN_FOR;
}

KN_INLINE unsigned variable_of(const struct kn_fast *f, unsigned s)
{
    return KN_WORD_AT(frame_at(f, s) + KN_FOR_VARIABLE);
}

/* FNDFOR */
KN_INLINE unsigned find_loop(struct kn_fast *f, unsigned variable)
{
    unsigned s = f->s;

    for (; is_loop(f, s); s += KN_FOR_SIZE) {
        f->math.cycles += KN_COST_LOOP_PASSED;
        if (variable_of(f, s) == variable) {
            break;
        }
    }
    return s;
}

static unsigned statement_return(const struct kn_fast *f)
{
    return f->b->address[KN_AT_GONE_DONE] - 1U;
}

const struct kn_op *kn_do_gosub(struct kn_fast *f, const struct kn_op *op)
{
    unsigned char *frame;

    if (f->s < ROOM_FOR_GOSUB) {
        return NULL;
    }
    frame = frame_at(f, f->s -= GOSUB_SIZE);
    frame[0] = KN_TOKEN_GOSUB;
    kn_put_word(frame + GOSUB_LINE, f->site->line);
    kn_put_word(frame + GOSUB_TEXT, op->result);
    kn_put_word(frame + GOSUB_RETURN, statement_return(f));
    return kn_do_jump(f, op);
}

const struct kn_op *kn_do_return(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned no_variable = f->forpnt | KN_ANY_VARIABLE;
    const unsigned s = find_loop(f, no_variable);
    const unsigned char *frame = frame_at(f, s);
    struct kn_site *site;
    unsigned text;

    (void)op;
    if (s + GOSUB_SIZE >= KN_PAGE_SIZE || frame[0] != KN_TOKEN_GOSUB ||
        KN_WORD_AT(frame + GOSUB_RETURN) != statement_return(f)) {
        return NULL;
    }
    text = KN_WORD_AT(frame + GOSUB_TEXT);
    site = kn_next_statement(f, text, KN_WORD_AT(frame + GOSUB_LINE));
    if (!site) {
        return NULL;
    }
    f->math.cycles += kn_skipping_cycles(site->statement - text);
    f->forpnt = no_variable;
    f->s = s + GOSUB_SIZE;
    return kn_go_on(f, site);
}

/* The limit's sign is packed in before the rounding. */
const struct kn_op *kn_do_for(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_number limit = kn_fetch_operand(f, op->left);
    struct kn_number step = kn_fetch_operand(f, op->right);
    unsigned s = find_loop(f, f->forpnt);

    s = is_loop(f, s) ? s + KN_FOR_SIZE : f->s;
    limit.mantissa &= (unsigned long)limit.sign << 24 | (KN_LEADING_BIT - 1);
    limit.sign = KN_NEGATIVE;
    kn_round(&f->math, &limit);
    kn_round(&f->math, &step);
    if (f->math.error || s < ROOM_FOR_LOOP) {
        return NULL;
    }
    f->s = s - KN_FOR_SIZE;
    kn_fill_loop(f, op, frame_at(f, f->s), &limit, &step);
    return kn_end_site(f, op);
}

const struct kn_op *kn_do_next(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned innermost = is_loop(f, f->s) ? variable_of(f, f->s) : 0;
    const unsigned variable =
        op->left == KN_NO_NAME ? innermost : kn_locate(f, op->left);
    const unsigned s = find_loop(f, variable);
    struct kn_site *body = is_loop(f, s) ? kn_body_of(f, frame_at(f, s)) : NULL;

    switch (body ? kn_advance(f, frame_at(f, s)) : KN_LOOP_FAILS) {
    case KN_LOOP_GOES_ON:
        f->forpnt = variable;
        f->s = s;
        return kn_go_on(f, body);
    case KN_LOOP_ENDS:
        f->forpnt = variable;
        f->s = s + KN_FOR_SIZE;
        f->math.cycles += op->right;
        return kn_end_site(f, op);
    default:
        return NULL;
    }
}
