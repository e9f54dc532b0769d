/* The pieces of DOSPAR and of the statements, which machine code borrows to
 * make statements of its own. Each takes and gives what the original's does. */
#include "basic/disk/disk.h"

#define NAMES  (KN_GIVEN_NAME | KN_GIVEN_NAME_2)
#define OPENED (KN_GIVEN_NAME | KN_GIVEN_FILE)
#define PLACE  (KN_GIVEN_DRIVE | KN_GIVEN_UNIT)

/* A's bits are those of GIVEN. */
static int need(struct kn_basic *b, unsigned given, unsigned needed)
{
    if ((given & needed) != needed) {
        return KN_ERR_SYNTAX;
    }
    kn_give_a(b->r, KD(b, GIVEN));
    return 0;
}

static int allow(struct kn_basic *b, unsigned allowed)
{
    kn_give_a(b->r, b->r->a & ~allowed);
    return b->r->a ? KN_ERR_SYNTAX : 0;
}

static int need_name(struct kn_basic *b)
{
    return need(b, KD(b, GIVEN), KN_GIVEN_NAME);
}

static int need_name_alone(struct kn_basic *b)
{
    return allow(b, KN_GIVEN_NAME | PLACE) ? KN_ERR_SYNTAX : KN_AT_CHK2;
}

static int allow_place(struct kn_basic *b)
{
    return allow(b, PLACE);
}

static int need_names_alone(struct kn_basic *b)
{
    return allow(b, NAMES | PLACE | KN_GIVEN_DRIVE_2)
               ? KN_ERR_SYNTAX
               : need(b, KD(b, GIVEN), NAMES);
}

static int need_names(struct kn_basic *b)
{
    return need(b, b->r->a, NAMES);
}

static int need_name_and_file(struct kn_basic *b)
{
    return need(b, b->r->a, OPENED);
}

static int forbid(struct kn_basic *b)
{
    return allow(b, ~(unsigned)KD(b, GIVEN));
}

static int forbid_more(struct kn_basic *b)
{
    return allow(b, ~(unsigned)KD(b, GIVEN_MORE));
}

/* A, and in BASIC 7.0 X, have the bits that are not allowed. */
static int parse_without(struct kn_basic *b)
{
    kn_push_word(b, b->r->a | (unsigned)b->r->x << 8);
    return kn_then(b, KN_AT_DOSPAR, KN_AT_DOSPRX_DONE);
}

static int parse_without_memory(struct kn_basic *b)
{
    b->r->x = 0xFF;
    return KN_AT_DOSPRX;
}

static int check_parsed(struct kn_basic *b)
{
    return kn_disk_given(b) & kn_pull_word(b) ? KN_ERR_SYNTAX : 0;
}

static int get_byte_here(struct kn_basic *b)
{
    return kn_disk_value(b, KN_AT_CONINT);
}

static int get_byte(struct kn_basic *b)
{
    kn_chrget(b);
    return KN_AT_GTVL2;
}

static int get_word(struct kn_basic *b)
{
    kn_chrget(b);
    return kn_disk_value(b, KN_AT_GETADR);
}

static int get_unit(struct kn_basic *b)
{
    return kn_then(b, KN_AT_GETVAL, KN_AT_UNIT_VALUE);
}

/* The later dialects leave it to the caller to note the bit in A. */
static int take_unit(struct kn_basic *b)
{
    const int error = kn_keep_unit(b, b->r->x);

    if (!error && KD_HAS_QUIRK(b, KN_DISK_HELPERS_MARK)) {
        kn_give_a(b->r, KD(b, GIVEN) |= KN_GIVEN_UNIT);
    } else if (!error) {
        kn_give_a(b->r, KN_GIVEN_UNIT);
    }
    return error;
}

static int get_unit_after_on(struct kn_basic *b)
{
    return kn_chrget(b) == KN_LETTER_U ? KN_AT_UNIT : KN_ERR_SYNTAX;
}

/* A has the name's bit, or in BASIC 4 what GIVEN has of it. */
static int get_name(struct kn_basic *b)
{
    const unsigned before =
        KD_HAS_QUIRK(b, KN_DISK_HELPERS_MARK) ? 0xFFU : KD(b, GIVEN);

    return b->r->a & before ? KN_ERR_SYNTAX
                            : kn_then(b, KN_AT_FRMEVL, KN_AT_NEWNAM_VALUE);
}

/* BASIC 4 gives the name with its @. */
static int give_name(struct kn_basic *b)
{
    struct kn_disk_name name;
    const int error = kn_take_disk_name(b, &name);

    if (error) {
        return error;
    }
    if (!KD_HAS_QUIRK(b, KN_DISK_HELPERS_MARK)) {
        KB_SET(b, INDEX, name.address);
        b->r->a = (unsigned char)name.length;
    }
    kn_give_xy(b->r, KB_WORD(b, INDEX));
    return 0;
}

static int find_channel(struct kn_basic *b)
{
    const int error = kn_choose_channel(b);

    b->r->y = KD(b, CHANNEL);
    return error;
}

/* SENDP: A letters of the dialect's patterns, from the one after Y. */
static int compose_after(struct kn_basic *b, unsigned kept)
{
    const char *patterns = b->dialect->disk->patterns;
    const size_t size = kn_length_of(patterns), first = (b->r->y + 1U) & 0xFF;

    if (first + b->r->a > size || kept > 1) {
        return KN_ERR_SYNTAX;
    }
    kn_forget_disk_status(b);
    kn_disk_compose_part(b, kept, patterns + first, b->r->a);
    return 0;
}

static int compose(struct kn_basic *b)
{
    return compose_after(b, 0);
}

/* X bytes are there already: BASIC 4 puts the @ first. */
static int compose_rest(struct kn_basic *b)
{
    return compose_after(b, b->r->x);
}

static int name_command(struct kn_basic *b)
{
    kn_disk_compose_part(b, b->r->x, "", 0);
    return 0;
}

static int compose_and_send(struct kn_basic *b)
{
    return kn_then(b, KN_AT_SENDP, KN_AT_TRANS);
}

static const struct kn_step_row steps[] = {
    KN_STEP(CHK1, need_name_alone, 6),
    KN_STEP(CHK2, need_name, 20),
    KN_STEP(CHK3, allow_place, 10),
    KN_STEP(CHK4, need_names_alone, 28),
    KN_STEP(CHK5, need_names, 16),
    KN_STEP(CHK6, need_name_and_file, 16),
    KN_STEP(PRMRPT, forbid, 11),
    KN_STEP(PRXRPT, forbid_more, 11),
    KN_STEP(DOSPRS, parse_without_memory, 2),
    KN_STEP(DOSPRX, parse_without, 8),
    KN_STEP(DOSPRX_DONE, check_parsed, 40),
    KN_STEP(GETVAL, get_byte, 6),
    KN_STEP(GTVL2, get_byte_here, 10),
    KN_STEP(GETOFF, get_word, 16),
    KN_STEP(ON, get_unit_after_on, 10),
    KN_STEP(UNIT, get_unit, 6),
    KN_STEP(UNIT_VALUE, take_unit, 20),
    KN_STEP(NEWNAM, get_name, 8),
    KN_STEP(NEWNAM_VALUE, give_name, 120),
    KN_STEP(FNDSCA, find_channel, 40),
    KN_STEP(SENDP, compose, 500),
    KN_STEP(SENDP1, compose_rest, 500),
    KN_STEP(TRANR, name_command, 19),
    KN_STEP(SENDP_TRANS, compose_and_send, 6),
    KN_END_OF_STEPS};

const struct kn_part kn_disk_entry_part = {steps, NULL, NULL};
