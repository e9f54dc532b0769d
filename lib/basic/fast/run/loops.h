/* The frame of a FOR, which is the same in every dialect. */
#ifndef KN_FAST_LOOPS_H
#define KN_FAST_LOOPS_H

#include "basic/fast/run/actions.h"

#define KN_ANY_VARIABLE 0xFF00U /* in FORPNT */

enum kn_turn {
    KN_LOOP_FAILS,
    KN_LOOP_GOES_ON,
    KN_LOOP_ENDS
};

/* The step keeps its leading bit, and has its sign in a byte of its own. */
KN_INLINE void kn_fill_loop(struct kn_fast *f, const struct kn_op *op,
                            unsigned char *frame, const struct kn_number *limit,
                            struct kn_number *step)
{
    f->facexp = step->exponent;
    frame[0] = KN_TOKEN_FOR;
    kn_put_word(frame + KN_FOR_VARIABLE, f->forpnt);
    frame[KN_FOR_SIGN] = (unsigned char)kn_sign(step);
    step->sign = KN_NEGATIVE;
    kn_pack(step, frame + KN_FOR_STEP);
    kn_pack(limit, frame + KN_FOR_LIMIT);
    kn_put_word(frame + KN_FOR_LINE, f->site->line);
    frame[KN_FOR_TEXT] = (unsigned char)(op->result >> 8);
    frame[KN_FOR_TEXT + 1] = (unsigned char)(op->result & 0xFF);
}

KN_INLINE unsigned kn_text_of_body(const unsigned char *frame)
{
    return (unsigned)frame[KN_FOR_TEXT] << 8 | frame[KN_FOR_TEXT + 1];
}

KN_INLINE struct kn_site *kn_body_of(struct kn_fast *f,
                                     const unsigned char *frame)
{
    const unsigned text = kn_text_of_body(frame);
    struct kn_site *site =
        kn_next_statement(f, text, KN_WORD_AT(frame + KN_FOR_LINE));

    return site && site->statement == text ? site : NULL;
}

/* Adds the step to the variable, and compares that with the limit. */
KN_INLINE enum kn_turn kn_advance(struct kn_fast *f, const unsigned char *frame)
{
    const unsigned variable = KN_WORD_AT(frame + KN_FOR_VARIABLE);
    const unsigned sign = frame[KN_FOR_SIGN];
    const struct kn_number limit = kn_unpack(frame + KN_FOR_LIMIT);
    struct kn_number sum = kn_unpack(frame + KN_FOR_STEP), value;

    if (KN_RARELY(!kn_is_among_variables(f, variable))) {
        return KN_LOOP_FAILS;
    }
    value = kn_unpack(f->data.bytes + variable);
    sum.sign = sign;
    kn_add(&f->math, &sum, &value);
    if (!kn_store_float(f, &sum, f->data.bytes + variable)) {
        return KN_LOOP_FAILS;
    }
    return ((unsigned)kn_compare(&sum, &limit) & 0xFF) == sign
               ? KN_LOOP_ENDS
               : KN_LOOP_GOES_ON;
}

#endif
