/* Where BASIC 4's statements go on once DOSPAR has read their parameters.
 * Compiled programs, such as PETSPEED's, set the parameters themselves and join
 * here. They also read DS and DS$ without naming them. */
#include "basic/disk/disk.h"

static const struct tail {
    unsigned short label, statement;
} tails[] = {{KN_AT_CATALG, KN_AT_CATALOG}, {KN_AT_DOPEN2, KN_AT_DOPEN},
             {KN_AT_DAPPEN, KN_AT_APPEND},  {KN_AT_DFORMA, KN_AT_HEADER},
             {KN_AT_DCLSE, KN_AT_DCLOSE},   {KN_AT_DCOLLE, KN_AT_COLLECT},
             {KN_AT_DBACKU, KN_AT_BACKUP},  {KN_AT_COPCON, KN_AT_DCOPY},
             {KN_AT_COPY3, KN_AT_DCOPY},    {KN_AT_CONCAT_SEND, KN_AT_CONCAT},
             {KN_AT_DSAVE2, KN_AT_DSAVE},   {KN_AT_DLOAD2, KN_AT_DLOAD},
             {KN_AT_DREN, KN_AT_RENAME},    {KN_AT_DSCRAT, KN_AT_SCRATCH}};

static int join(struct kn_basic *b)
{
    const struct tail *tail = tails;

    while (tail < tails + KN_COUNT(tails) - 1 &&
           b->address[tail->label] != b->r->pc) {
        ++tail;
    }
    return kn_disk_carry_out(b, tail->statement);
}

/* The place in the record is kept where the second name's length is. */
static int position(struct kn_basic *b)
{
    return kn_disk_position(b, KD(b, NAME_2_LENGTH));
}

static int tell_direct(struct kn_basic *b)
{
    kn_give_a(b->r, KB_AT(b, TXTPTR)[1]);
    kn_give_comparison(b->r, b->r->a, KB_ADDRESS(b, BUF) >> 8);
    return 0;
}

static int complain(struct kn_basic *b)
{
    if (!kn_disk_is_direct(b)) {
        return 0;
    }
    kn_push_word(b, 0);
    return KN_AT_BAD_DISK;
}

static int illegal_quantity(struct kn_basic *b)
{
    (void)b;
    return KN_ERR_ILLEGAL_QUANTITY;
}

static int need_status(struct kn_basic *b)
{
    return KB(b, DSDESC) ? 0 : KN_AT_ERRCHL;
}

static int give_status_string(struct kn_basic *b)
{
    return kn_then(b, KN_AT_DS_CHECK, KN_AT_DS_STRING);
}

static int give_status_number(struct kn_basic *b)
{
    return kn_then(b, KN_AT_DS_CHECK, KN_AT_DS_NUMBER);
}

static const struct kn_step_row steps[] = {
    KN_STEP(CATALG, join, 700),
    KN_STEP(DOPEN2, join, 700),
    KN_STEP(DAPPEN, join, 700),
    KN_STEP(DFORMA, join, 700),
    KN_STEP(DCLSE, join, 40),
    KN_STEP(DCOLLE, join, 700),
    KN_STEP(DBACKU, join, 700),
    KN_STEP(COPCON, join, 700),
    KN_STEP(COPY3, join, 700),
    KN_STEP(CONCAT_SEND, join, 700),
    KN_STEP(DSAVE2, join, 700),
    KN_STEP(DLOAD2, join, 700),
    KN_STEP(DREN, join, 700),
    KN_STEP(DSCRAT, join, 700),
    KN_STEP(BOBREC, position, 100),
    KN_STEP(DDIREC, tell_direct, 11),
    KN_STEP(BADDIS, complain, 20),
    KN_STEP(QTYERR, illegal_quantity, 5),
    KN_STEP(DS_CHECK, need_status, 12),
    KN_STEP(DS_CHECK_STRING, give_status_string, 6),
    KN_STEP(DS_CHECK_NUMBER, give_status_number, 6),
    KN_END_OF_STEPS};

const struct kn_part kn_pet4_tail_part = {steps, NULL, NULL};
