/* FOR, GOSUB and DO in BASIC 3.5 and 7.0, whose frames have a stack of their
 * own. It lies in the program's bank, from TOS up to its bottom. */
#include "basic/extended/extended.h"
#include "basic/fast/reader.h"
#include "basic/fast/run/loops.h"

#define RETURN_SIZE 2U

KN_INLINE unsigned char *frame_at(const struct kn_fast *f, unsigned frame)
{
    return f->text.bytes + frame;
}

KN_INLINE unsigned size_of(const unsigned char *frame)
{
    return *frame == KN_TOKEN_FOR ? KN_FOR_SIZE : KN_GOSUB_SIZE;
}

/* SEARCH: the frame's address, or 0. */
KN_INLINE unsigned find(struct kn_fast *f, unsigned token, unsigned variable)
{
    unsigned at = f->tos;

    for (; at < f->stack_bottom; at += size_of(frame_at(f, at))) {
        const unsigned char *frame = frame_at(f, at);

        if (*frame == token &&
            (token != KN_TOKEN_FOR || variable >= KN_ANY_VARIABLE ||
             KN_WORD_AT(frame + KN_FOR_VARIABLE) == variable)) {
            return at;
        }
        if (token == KN_TOKEN_FOR && *frame != KN_TOKEN_FOR) {
            break;
        }
        f->math.cycles += 2UL * KN_COST_LOOP_PASSED;
    }
    return 0;
}

int kn_find_open_do(struct kn_fast *f, unsigned *text, unsigned *line)
{
    const unsigned long cycles = f->math.cycles;
    const unsigned at = find(f, KN_TOKEN_DO, 0);

    f->math.cycles = cycles;
    *text = KN_WORD_AT(frame_at(f, at) + KN_JUMP_TEXT);
    *line = KN_WORD_AT(frame_at(f, at) + KN_JUMP_LINE);
    return at != 0;
}

static int has_room(const struct kn_fast *f, unsigned size)
{
    return f->tos >= f->b->dialect->extension->stack_top + size;
}

static int push(struct kn_fast *f, unsigned token, unsigned text)
{
    unsigned char *frame;

    if (!has_room(f, KN_GOSUB_SIZE)) {
        return 0;
    }
    frame = frame_at(f, f->tos -= KN_GOSUB_SIZE);
    frame[0] = (unsigned char)token;
    kn_put_word(frame + KN_JUMP_LINE, f->site->line);
    kn_put_word(frame + KN_JUMP_TEXT, text);
    f->math.cycles += KN_COST_PUSH_FRAME;
    return 1;
}

static unsigned statement_return(const struct kn_fast *f)
{
    return f->b->address[KN_AT_NEWSTT] - 1U;
}

const struct kn_op *kn_do_own_gosub(struct kn_fast *f, const struct kn_op *op)
{
    if (!push(f, KN_TOKEN_GOSUB, op->result)) {
        return NULL;
    }
    if (KX_HAS_QUIRK(f->b, KN_GOSUB_NESTS)) {
        f->s -= RETURN_SIZE;
        kn_put_word(f->stack + f->s + 1, statement_return(f));
    }
    return kn_do_jump(f, op);
}

const struct kn_op *kn_do_own_return(struct kn_fast *f, const struct kn_op *op)
{
    const int nests = KX_HAS_QUIRK(f->b, KN_GOSUB_NESTS);
    const unsigned at = find(f, KN_TOKEN_GOSUB, 0);
    const unsigned char *frame = frame_at(f, at);
    const unsigned text = KN_WORD_AT(frame + KN_JUMP_TEXT);
    struct kn_site *site;

    (void)op;
    if (at == 0 ||
        (nests && (f->s >= KN_EMPTY_STACK ||
                   KN_WORD_AT(f->stack + f->s + 1) != statement_return(f)))) {
        return NULL;
    }
    site = kn_next_statement(f, text, KN_WORD_AT(frame + KN_JUMP_LINE));
    if (!site) {
        return NULL;
    }
    f->math.cycles += KN_COST_DROP_FRAME + KN_COST_RETURN_TO_FRAME +
                      kn_skipping_cycles(site->statement - text);
    f->s += nests ? RETURN_SIZE : 0;
    f->tos = at + KN_GOSUB_SIZE;
    return kn_go_on(f, site);
}

/* The limit is not rounded. */
const struct kn_op *kn_do_own_for(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_number limit = kn_fetch_operand(f, op->left);
    struct kn_number step = kn_fetch_operand(f, op->right);
    const unsigned at = find(f, KN_TOKEN_FOR, f->forpnt);

    kn_round(&f->math, &step);
    if (f->math.error || (at == 0 && !has_room(f, KN_FOR_SIZE))) {
        return NULL;
    }
    f->tos = at ? at : f->tos - KN_FOR_SIZE;
    kn_fill_loop(f, op, frame_at(f, f->tos), &limit, &step);
    return kn_end_site(f, op);
}

const struct kn_op *kn_do_own_next(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned variable = op->left == KN_NO_NAME
                                  ? KN_ANY_VARIABLE | (f->forpnt & 0xFF)
                                  : kn_locate(f, op->left);
    const unsigned at = variable ? find(f, KN_TOKEN_FOR, variable) : 0;
    struct kn_site *body;

    if (KN_RARELY(at == 0)) {
        return NULL;
    }
    body = kn_body_of(f, frame_at(f, at));
    switch (body ? kn_advance(f, frame_at(f, at)) : KN_LOOP_FAILS) {
    case KN_LOOP_GOES_ON:
        f->forpnt = variable;
        f->tos = at;
        return kn_go_on(f, body);
    case KN_LOOP_ENDS:
        f->forpnt = variable;
        f->tos = at + KN_FOR_SIZE;
        f->math.cycles += op->right;
        return kn_end_site(f, op);
    default:
        return NULL;
    }
}

static int goes_on(struct kn_fast *f, const struct kn_op *op)
{
    if (op->left == KN_NO_CONDITION) {
        return 1;
    }
    f->facexp = kn_fetch_operand(f, op->left).exponent;
    return (f->facexp != 0) == op->right;
}

const struct kn_op *kn_do_do(struct kn_fast *f, const struct kn_op *op)
{
    const int enters = goes_on(f, op);

    if (f->math.error) {
        return NULL;
    }
    KX_SET(f->b, TMPLIN, f->site->line);
    if (!enters) {
        return op + 1;
    }
    return push(f, KN_TOKEN_DO, op->result) ? kn_end_site(f, op) : NULL;
}

/* With the frame of another DO than it was compiled for, it is compiled again.
 */
const struct kn_op *kn_do_loop(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_site *again = &f->sites[op->result];
    const int repeats = goes_on(f, op);
    const unsigned at = find(f, KN_TOKEN_DO, 0);
    const unsigned char *frame = frame_at(f, at);

    if (at == 0 || f->math.error) {
        return NULL;
    }
    if (repeats && (KN_WORD_AT(frame + KN_JUMP_TEXT) != again->text ||
                    KN_WORD_AT(frame + KN_JUMP_LINE) != again->line)) {
        return kn_compile_again(f);
    }
    f->tos = at + KN_GOSUB_SIZE;
    f->math.cycles +=
        KN_COST_DROP_FRAME + (repeats ? KN_COST_RETURN_TO_FRAME : 0U);
    return repeats ? kn_go_on(f, again) : kn_end_site(f, op);
}

const struct kn_op *kn_do_exit(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned at = find(f, KN_TOKEN_DO, 0);

    if (at == 0) {
        return NULL;
    }
    f->tos = at + KN_GOSUB_SIZE;
    f->math.cycles += KN_COST_DROP_FRAME;
    return kn_do_jump(f, op);
}
