/* FOR, GOSUB and DO keep their frames on a stack of their own, which grows down
 * to TOS. An error leaves it as it is. FOR's frame is BASIC 2's; the others are
 * a token, a line's number and a place in the text. FNDPNT is the frame that
 * was found last. */
#include "basic/extended/extended.h"
#include "basic/interpreter/costs.h"

#define ANY_VARIABLE 0xFFU /* in FORPNT's high byte */

static unsigned size_of(struct kn_basic *b, unsigned frame)
{
    return kn_text_byte(b, frame) == KN_TOKEN_FOR ? KN_FOR_SIZE : KN_GOSUB_SIZE;
}

static int is_frame(const struct kn_basic *b, unsigned frame)
{
    return frame < b->dialect->extension->stack_bottom;
}

static int is_wanted(struct kn_basic *b, unsigned frame, unsigned token)
{
    return kn_text_byte(b, frame) == token &&
           (token != KN_TOKEN_FOR || KB_AT(b, FORPNT)[1] == ANY_VARIABLE ||
            kn_text_word(b, frame + KN_FOR_VARIABLE) == KB_WORD(b, FORPNT));
}

/* SEARCH. No loop of FOR is sought beyond a GOSUB or a DO. */
static int find(struct kn_basic *b, unsigned token)
{
    unsigned frame = KX_WORD(b, TOS);

    while (is_frame(b, frame) && !is_wanted(b, frame, token) &&
           (token != KN_TOKEN_FOR || size_of(b, frame) == KN_FOR_SIZE)) {
        frame += size_of(b, frame);
        KB_SPEND(b, 2 * KN_COST_LOOP_PASSED);
    }
    KX_SET(b, FNDPNT, frame);
    return is_frame(b, frame) && is_wanted(b, frame, token);
}

static int grow(struct kn_basic *b, unsigned size)
{
    KX_SET(b, TOS, KX_WORD(b, TOS) - size);
    return KX_WORD(b, TOS) < b->dialect->extension->stack_top
               ? KN_ERR_OUT_OF_MEMORY
               : 0;
}

int kn_push_frame(struct kn_basic *b, unsigned token, unsigned line,
                  unsigned text)
{
    const int error = grow(b, KN_GOSUB_SIZE);
    const unsigned frame = KX_WORD(b, TOS);

    if (!error) {
        KB_SPEND(b, KN_COST_PUSH_FRAME);
        kn_set_text_byte(b, frame, token);
        kn_set_text_word(b, frame + KN_JUMP_LINE, line);
        kn_set_text_word(b, frame + KN_JUMP_TEXT, text);
    }
    return error;
}

int kn_drop_frame(struct kn_basic *b, unsigned token)
{
    const int found = find(b, token);

    KB_SPEND(b, KN_COST_DROP_FRAME);
    if (found) {
        KX_SET(b, TOS, KX_WORD(b, FNDPNT) + KN_GOSUB_SIZE);
    }
    return found;
}

void kn_return_to_frame(struct kn_basic *b)
{
    KB_SPEND(b, KN_COST_RETURN_TO_FRAME);
    KB_SET(b, TXTPTR, kn_text_word(b, KX_WORD(b, FNDPNT) + KN_JUMP_TEXT));
    KB_SET(b, CURLIN, kn_text_word(b, KX_WORD(b, FNDPNT) + KN_JUMP_LINE));
    if (KB_AT(b, CURLIN)[1] == KN_DIRECT) {
        KB(b, RUNMOD) = 0;
    }
}

static void add_pages(struct kn_basic *b, unsigned place, unsigned distance)
{
    kn_set_text_byte(b, place, kn_text_byte(b, place) + (distance >> 8));
}

void kn_move_frames(struct kn_basic *b, unsigned distance)
{
    unsigned frame = KX_WORD(b, TOS);

    for (; is_frame(b, frame); frame += size_of(b, frame)) {
        if (size_of(b, frame) != KN_FOR_SIZE) {
            add_pages(b, frame + KN_JUMP_TEXT + 1, distance);
            continue;
        }
        add_pages(b, frame + KN_FOR_TEXT, distance);
        if (!KB_HAS_QUIRK(b, KN_TEXT_STANDS_ALONE)) {
            add_pages(b, frame + KN_FOR_VARIABLE + 1, distance);
        }
    }
}

static int gosub(struct kn_basic *b)
{
    const int error = kn_push_frame(b, KN_TOKEN_GOSUB, KB_WORD(b, CURLIN),
                                    KB_WORD(b, TXTPTR));

    if (error) {
        return error;
    }
    kn_chrgot(b);
    return KX_HAS_QUIRK(b, KN_GOSUB_NESTS) ? KN_AT_RUNC2 : KN_AT_GOTO;
}

/* BASIC 7.0 returns by what GOSUB left on the 6502's stack, even if an error
 * has emptied that. Here it is used only if it is still there. */
static int return_(struct kn_basic *b)
{
    if (KX_HAS_QUIRK(b, KN_GOSUB_NESTS) && b->r->s < KN_EMPTY_STACK - 2) {
        KB_DROP(b, 2);
    }
    if (!kn_drop_frame(b, KN_TOKEN_GOSUB)) {
        return KN_ERR_RETURN_WITHOUT_GOSUB;
    }
    kn_return_to_frame(b);
    return KN_AT_DATA;
}

static int begin_loop(struct kn_basic *b)
{
    unsigned frame, body;
    int error = 0;

    if (find(b, KN_TOKEN_FOR)) {
        KX_SET(b, TOS, KX_WORD(b, FNDPNT));
    } else if ((error = grow(b, KN_FOR_SIZE)) != 0) {
        return error;
    }
    frame = KX_WORD(b, TOS);
    body = KB_WORD(b, TXTPTR) + kn_rest_of_statement(b);
    kn_set_text_byte(b, frame + KN_FOR_TEXT, body >> 8);
    kn_set_text_byte(b, frame + KN_FOR_TEXT + 1, body);
    kn_set_text_word(b, frame + KN_FOR_LINE, KB_WORD(b, CURLIN));
    error = kn_expect(b, KN_TOKEN_TO);
    if (!error) {
        error = kn_need_number(b);
    }
    return error ? error : kn_then(b, KN_AT_FRMNUM, KN_AT_FOR_LIMIT);
}

static void keep_fac(struct kn_basic *b, unsigned field)
{
    unsigned index;

    for (index = 0; index < KN_PACKED_SIZE; ++index) {
        kn_set_text_byte(b, KX_WORD(b, TOS) + field + index,
                         KB_AT(b, FAC)[index]);
    }
}

/* The limit is not rounded. */
static int take_limit(struct kn_basic *b)
{
    unsigned char *fac = KB_AT(b, FAC);

    fac[KN_MANTISSA] &= fac[KN_SIGN] | (KN_NEGATIVE - 1);
    keep_fac(b, KN_FOR_LIMIT);
    if (kn_chrgot(b) == KN_TOKEN_STEP) {
        kn_chrget(b);
        return kn_then(b, KN_AT_FRMNUM, KN_AT_ONEON);
    }
    kn_give_number(b, 1);
    return KN_AT_ONEON;
}

static int take_step(struct kn_basic *b)
{
    const unsigned frame = KX_WORD(b, TOS);
    struct kn_number step;
    int error;

    kn_get_fac(b, &step);
    error = kn_round_fac(b);
    if (!error) {
        keep_fac(b, KN_FOR_STEP);
        kn_set_text_byte(b, frame + KN_FOR_SIGN,
                         (unsigned)kn_number_sign(&step));
        kn_set_text_word(b, frame + KN_FOR_VARIABLE, KB_WORD(b, FORPNT));
        kn_set_text_byte(b, frame, KN_TOKEN_FOR);
    }
    return error;
}

static int next(struct kn_basic *b)
{
    if (!kn_at_end(b)) {
        return KN_AT_GETFOR;
    }
    kn_give_ay(b, ANY_VARIABLE << 8 | KB(b, FORPNT));
    return KN_AT_STXFOR;
}

static int find_loop(struct kn_basic *b)
{
    KB_SET(b, FORPNT, kn_ay(b));
    return find(b, KN_TOKEN_FOR) ? KN_AT_HAVFOR : KN_ERR_NEXT_WITHOUT_FOR;
}

static void unpack(struct kn_basic *b, struct kn_number *number, unsigned place)
{
    unsigned char packed[KN_PACKED_SIZE];
    unsigned index;

    for (index = 0; index < KN_PACKED_SIZE; ++index) {
        packed[index] = (unsigned char)kn_text_byte(b, place + index);
    }
    kn_number_load(&b->math, number, packed);
}

static int add_step(struct kn_basic *b, unsigned frame)
{
    const unsigned variable = kn_text_word(b, frame + KN_FOR_VARIABLE);
    struct kn_number sum, value;
    int error;

    kn_load_fac(b, variable);
    kn_get_fac(b, &value);
    unpack(b, &sum, frame + KN_FOR_STEP);
    sum.sign = kn_text_byte(b, frame + KN_FOR_SIGN);
    error = kn_number_add(&b->math, &sum, &value);
    kn_put_fac(b, &sum);
    return error ? error : kn_store_fac(b, variable);
}

static int advance(struct kn_basic *b)
{
    const unsigned frame = KX_WORD(b, FNDPNT);
    struct kn_number value, limit;
    int error;

    KX_SET(b, TOS, frame);
    error = add_step(b, frame);
    if (error) {
        return error;
    }
    kn_get_fac(b, &value);
    unpack(b, &limit, frame + KN_FOR_LIMIT);
    if (((unsigned)kn_number_compare(&b->math, &value, &limit) & 0xFF) ==
        kn_text_byte(b, frame + KN_FOR_SIGN)) {
        return KN_AT_LOOPDN;
    }
    KB_SET(b, CURLIN, kn_text_word(b, frame + KN_FOR_LINE));
    KB_SET(b, TXTPTR,
           kn_text_byte(b, frame + KN_FOR_TEXT) << 8 |
               kn_text_byte(b, frame + KN_FOR_TEXT + 1));
    return 0;
}

static int leave_loop(struct kn_basic *b)
{
    KX_SET(b, TOS, KX_WORD(b, TOS) + KN_FOR_SIZE);
    if (kn_chrgot(b) != KN_COMMA) {
        return 0;
    }
    kn_chrget(b);
    return KN_AT_GETFOR;
}

/* Machine code's ways in. The token is in SRCHTK on the Plus/4. */
static int search(struct kn_basic *b)
{
    const unsigned token =
        KX_HAS_QUIRK(b, KN_PASSES_IN_A) ? b->r->a : KX(b, SRCHTK);

    kn_set_flag(b->r, KERNAL_ZERO, find(b, token));
    return 0;
}

static int take_room(struct kn_basic *b)
{
    return grow(b, KX_HAS_QUIRK(b, KN_PASSES_IN_A) ? b->r->a : b->r->y);
}

static int drop_to_found(struct kn_basic *b)
{
    KX_SET(b, TOS, KX_WORD(b, FNDPNT));
    return 0;
}

static int release_room(struct kn_basic *b)
{
    KX_SET(b, TOS, KX_WORD(b, TOS) + b->r->y);
    return 0;
}

static const struct kn_step_row steps[] = {
    KN_STEP(GOSUB, gosub, 20),
    KN_STEP(RETURN, return_, 20),
    KN_STEP(FOR_ASSIGNED, begin_loop, 260),
    KN_STEP(FOR_LIMIT, take_limit, 260),
    KN_STEP(ONEON, take_step, 170),
    KN_STEP(NEXT, next, 8),
    KN_STEP(STXFOR, find_loop, 85),
    KN_STEP(HAVFOR, advance, 370),
    KN_STEP(LOOPDN, leave_loop, 35),
    KN_STEP(SEARCH, search, 70),
    KN_STEP(GETSTK, take_room, 35),
    KN_STEP(MOVFND, drop_to_found, 18),
    KN_STEP(RLSSTK, release_room, 19),
    KN_END_OF_STEPS};

const struct kn_part kn_frame_part = {steps, NULL, NULL};
