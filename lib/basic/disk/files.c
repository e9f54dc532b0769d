/* The statements for open files, which BASIC 4 and 7.0 have. */
#include "basic/disk/disk.h"

#define FIRST_CHANNEL      0x62U
#define ERR_TOO_MANY_FILES 1
#define ERR_FILE_NOT_FOUND 4
#define LAST_PLACE         254U

static unsigned open_files(const kernal *k)
{
    return KN(k, LDTND) < KN_MOST_FILES ? KN(k, LDTND) : KN_MOST_FILES;
}

/* The index of the last entry of `table` that is `value`, or -1. */
static int last_entry(const kernal *k, enum kn_variable table, unsigned value)
{
    int index = (int)open_files(k) - 1;

    while (index >= 0 && k->variable[table][index] != value) {
        --index;
    }
    return index;
}

/* No two files get one channel, even on different drives. */
int kn_choose_channel(struct kn_basic *b)
{
    unsigned channel = FIRST_CHANNEL;

    while (last_entry(b->k, KN_SAT, channel) >= 0) {
        ++channel;
    }
    if (channel >= KN_COMMAND_CHANNEL) {
        return ERR_TOO_MANY_FILES;
    }
    KD(b, CHANNEL) = (unsigned char)channel;
    return 0;
}

static int open_file(struct kn_basic *b)
{
    const int error = kn_choose_channel(b);

    if (error) {
        return error;
    }
    KN(b->k, SA) = KD(b, CHANNEL);
    return KD_HAS_QUIRK(b, KN_DISK_KERNAL_REPORTS)
               ? kn_go_to(b, b->dialect->disk->open)
               : kn_call_then(b, KN_CALL_CLRCHN, KN_AT_DISK_OPENED);
}

static int open_checked(struct kn_basic *b)
{
    return kn_call_then(b, b->dialect->disk->open, KN_AT_DISK_OUTCOME);
}

static int outcome(struct kn_basic *b)
{
    return kn_has_carry(b) ? KN_AT_EREXIT : 0;
}

static int close_file(struct kn_basic *b)
{
    if (KD(b, FILE) == 0) {
        return KN_AT_DCLALL;
    }
    b->r->a = KD(b, FILE);
    b->r->p &= (unsigned char)~KERNAL_CARRY;
    return kn_go_to(b, b->dialect->disk->close);
}

/* DCLALL leaves the command that was prepared as it is. */
static int close_unit(struct kn_basic *b)
{
    kernal *k = b->k;

    if (KN(k, DFLTO) == KD(b, UNIT)) {
        KN(k, DFLTO) = KN_SCREEN;
    } else if (KN(k, DFLTN) == KD(b, UNIT)) {
        KN(k, DFLTN) = KN_KEYBOARD;
    }
    KB_PUSH(b, KN(k, LA));
    KB_PUSH(b, KN(k, SA));
    return KN_AT_DCLALL_NEXT;
}

static int close_next(struct kn_basic *b)
{
    kernal *k = b->k;
    const int index = last_entry(k, KN_FAT, KD(b, UNIT));

    if (index < 0) {
        KN(k, SA) = KB_PULL(b);
        KN(k, LA) = KB_PULL(b);
        return 0;
    }
    b->r->a = k->variable[KN_LAT][index];
    b->r->p &= (unsigned char)~KERNAL_CARRY;
    return kn_call_then(b, b->dialect->disk->close, KN_AT_DCLALL_NEXT);
}

/* BASIC 4 wants parentheses round anything but a number. */
static int record_value(struct kn_basic *b, unsigned before, int next)
{
    const int error = kn_expect(b, before);

    if (error) {
        return error;
    }
    return KD_HAS_QUIRK(b, KN_DISK_IS_STRICT) ? kn_disk_value(b, next)
                                              : kn_then(b, KN_AT_FRMNUM, next);
}

static int record(struct kn_basic *b)
{
    return record_value(b, KN_HASH, KN_AT_RECORD_FILE);
}

static int record_file(struct kn_basic *b)
{
    const int error = kn_take_small(b);

    if (error || b->r->x == 0) {
        return error ? error : KN_ERR_ILLEGAL_QUANTITY;
    }
    KD(b, FILE) = b->r->x;
    return record_value(b, KN_COMMA, KN_AT_RECORD_NUMBER);
}

int kn_disk_position(struct kn_basic *b, unsigned place)
{
    const unsigned char status = KN(b->k, STATUS);

    if (place == 0 || place > LAST_PLACE) {
        return KN_ERR_ILLEGAL_QUANTITY;
    }
    if (kernal_lkupla(b->k, KD(b, FILE)) != 0) {
        if (KD_HAS_QUIRK(b, KN_DISK_KERNAL_REPORTS)) {
            KN(b->k, STATUS) = status;
        }
        return KN_AT_RECORD_ABSENT;
    }
    KD(b, LENGTH) = (unsigned char)place;
    KD(b, RECORD_CHANNEL) = KN(b->k, SA);
    KD(b, UNIT) = KN(b->k, FA);
    KD(b, FILE) = 0;
    KD(b, CHANNEL) = KN_COMMAND_CHANNEL;
    kn_disk_compose(b, "Pr");
    return KN_AT_TRANS;
}

static int record_number(struct kn_basic *b)
{
    const int error = kn_take_address(b);

    if (error) {
        return error;
    }
    kn_chrgot(b);
    return kn_at_end(b) ? kn_disk_position(b, 1)
                        : record_value(b, KN_COMMA, KN_AT_RECORD_PLACE);
}

static int record_place(struct kn_basic *b)
{
    const int error = kn_take_small(b);

    return error ? error : kn_disk_position(b, b->r->x);
}

static int record_absent(struct kn_basic *b)
{
    (void)b;
    return ERR_FILE_NOT_FOUND;
}

static int dopen(struct kn_basic *b)
{
    return kn_disk_statement(b, KN_AT_DOPEN);
}

static int append(struct kn_basic *b)
{
    return kn_disk_statement(b, KN_AT_APPEND);
}

static int dclose(struct kn_basic *b)
{
    return kn_disk_statement(b, KN_AT_DCLOSE);
}

static int concat(struct kn_basic *b)
{
    return kn_disk_statement(b, KN_AT_CONCAT);
}

static const struct kn_step_row steps[] = {
    KN_STEP(DOPEN, dopen, 20),
    KN_STEP(APPEND, append, 20),
    KN_STEP(DCLOSE, dclose, 20),
    KN_STEP(CONCAT, concat, 20),
    KN_STEP(RECORD, record, 60),
    KN_STEP(DOPEN_OPEN, open_file, 100),
    KN_STEP(DISK_OPENED, open_checked, 40),
    KN_STEP(DISK_OUTCOME, outcome, 10),
    KN_STEP(DCLOSE_CLOSE, close_file, 30),
    KN_STEP(DCLALL, close_unit, 40),
    KN_STEP(DCLALL_NEXT, close_next, 30),
    KN_STEP(RECORD_FILE, record_file, 150),
    KN_STEP(RECORD_NUMBER, record_number, 500),
    KN_STEP(RECORD_PLACE, record_place, 100),
    KN_STEP(RECORD_ABSENT, record_absent, 10),
    KN_END_OF_STEPS};

const struct kn_part kn_disk_file_part = {steps, NULL, NULL};
