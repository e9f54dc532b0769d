/* DOSPAR: the parameters of a disk statement, in any order.
 *
 *     COPY D0,"OLD" TO D1,(N$) ON U9
 *
 * While a value is evaluated, the stack holds the KN_GIVEN_ bit of what it is
 * for, and which side of TO it is on. */
#include "basic/disk/disk.h"

#define TOKEN_ON     0x91U
#define AT_SIGN      0x40U
#define LONGEST_NAME 16U
#define LAST_BANK    15U
#define NO_ADDRESS   0xFFFFU
#define AFTER_TO     0x8000U

enum {
    LETTER_B = 0x42,
    LETTER_D = 0x44,
    LETTER_I = 0x49,
    LETTER_L = 0x4C,
    LETTER_P = 0x50,
    LETTER_R = 0x52,
    LETTER_W = 0x57
};

/* Beside what a step returns: a parameter without a value has been read. */
#define TAKEN KN_LABELS

unsigned kn_disk_given(struct kn_basic *b)
{
    return KD(b, GIVEN) |
           (KD_HAS(b, GIVEN_MORE) ? (unsigned)KD(b, GIVEN_MORE) << 8 : 0);
}

static void mark(struct kn_basic *b, unsigned bit)
{
    KD(b, GIVEN) |= (unsigned char)bit;
    if (KD_HAS(b, GIVEN_MORE)) {
        KD(b, GIVEN_MORE) |= (unsigned char)(bit >> 8);
    }
}

int kn_disk_value(struct kn_basic *b, int next)
{
    const unsigned byte = kn_chrgot(b);

    if (KN_IS_DIGIT(byte)) {
        return kn_then(b, KN_AT_FRMNUM, next);
    }
    if (byte != KN_OPENING) {
        return KN_ERR_SYNTAX;
    }
    kn_chrget(b);
    kn_afterwards(b, next);
    return kn_then(b, KN_AT_FRMNUM, KN_AT_DISK_CLOSING);
}

static int closing(struct kn_basic *b)
{
    return kn_expect(b, KN_CLOSING);
}

/* Only the unit may be given twice. */
static int evaluate(struct kn_basic *b, unsigned bit, unsigned side)
{
    if (kn_disk_given(b) & bit & ~(unsigned)KN_GIVEN_UNIT) {
        return KN_ERR_SYNTAX;
    }
    kn_push_word(b, bit | side);
    if (bit & (KN_GIVEN_NAME | KN_GIVEN_NAME_2)) {
        return kn_then(b, KN_AT_FRMEVL, KN_AT_DISK_TAKE);
    }
    kn_chrget(b);
    return kn_disk_value(b, KN_AT_DISK_TAKE);
}

static int after_on(struct kn_basic *b, unsigned side)
{
    const unsigned letter = kn_chrget(b);

    if (letter == LETTER_B && KD_HAS(b, BANK)) {
        return evaluate(b, KN_GIVEN_BANK, side);
    }
    return letter == KN_LETTER_U ? evaluate(b, KN_GIVEN_UNIT, side)
                                 : KN_ERR_SYNTAX;
}

static int take_id(struct kn_basic *b)
{
    if (KD(b, HAS_ID)) {
        return KN_ERR_SYNTAX;
    }
    KD_AT(b, ID)[0] = (unsigned char)kn_chrget(b);
    KD_AT(b, ID)[1] = (unsigned char)kn_chrget(b);
    KD(b, HAS_ID) = 0xFF;
    kn_chrget(b);
    return TAKEN;
}

/* Those of DOPEN and its kin. */
static int file_parameter(struct kn_basic *b, unsigned byte)
{
    switch (byte) {
    case KN_HASH:
        return evaluate(b, KN_GIVEN_FILE, 0);
    case LETTER_L:
        return evaluate(b, KN_GIVEN_MODE, 0);
    case LETTER_W:
        if (kn_disk_given(b) & KN_GIVEN_MODE) {
            return KN_ERR_SYNTAX;
        }
        mark(b, KN_GIVEN_MODE);
        break;
    case LETTER_R:
        break;
    default:
        return KN_ERR_SYNTAX;
    }
    kn_chrget(b);
    return TAKEN;
}

static int parameter(struct kn_basic *b, unsigned byte, unsigned side)
{
    switch (byte) {
    case TOKEN_ON:
        return after_on(b, side);
    case KN_LETTER_U:
        return evaluate(b, KN_GIVEN_UNIT, side);
    case KN_QUOTE:
    case KN_OPENING:
        return evaluate(b, side ? KN_GIVEN_NAME_2 : KN_GIVEN_NAME, side);
    default:
        break;
    }
    if (side) { /* the later dialects take any other letter for D */
        return byte != LETTER_D && KD_HAS_QUIRK(b, KN_DISK_IS_STRICT)
                   ? KN_ERR_SYNTAX
                   : evaluate(b, KN_GIVEN_DRIVE_2, side);
    }
    if (byte == LETTER_D) {
        return evaluate(b, KN_GIVEN_DRIVE, 0);
    }
    if (KD_HAS(b, BANK) && (byte == LETTER_B || byte == LETTER_P)) {
        return evaluate(b, byte == LETTER_B ? KN_GIVEN_BANK : KN_GIVEN_START,
                        0);
    }
    if (byte == LETTER_I) {
        return take_id(b);
    }
    return KD_HAS(b, LENGTH) ? file_parameter(b, byte) : KN_ERR_SYNTAX;
}

static int give_bits(struct kn_basic *b)
{
    kn_give_a(b->r, KD(b, GIVEN));
    if (KD_HAS(b, GIVEN_MORE)) {
        kn_give_x(b->r, KD(b, GIVEN_MORE));
    }
    return 0;
}

static int after_parameter(struct kn_basic *b, unsigned side)
{
    const unsigned byte = kn_chrgot(b);

    if (KN_IS_END(byte)) {
        return give_bits(b);
    }
    if (byte == KN_COMMA) {
        return parameter(b, kn_chrget(b), side);
    }
    if (byte == TOKEN_ON || (side && byte == KN_LETTER_U)) {
        return parameter(b, byte, side);
    }
    if (byte != KN_TOKEN_TO || side) {
        return KN_ERR_SYNTAX;
    }
    if (kn_chrget(b) == LETTER_P && KD_HAS(b, END)) {
        return evaluate(b, KN_GIVEN_END, 0);
    }
    return parameter(b, kn_chrgot(b), AFTER_TO);
}

static int go_on(struct kn_basic *b, int next, unsigned side)
{
    unsigned most = KN_ADDRESS_MASK; /* memory could be full of ",R" */

    while (next == TAKEN && --most > 0) {
        next = after_parameter(b, side);
    }
    return next == TAKEN ? KN_ERR_SYNTAX : next;
}

int kn_take_disk_name(struct kn_basic *b, struct kn_disk_name *name)
{
    const int error = kn_take_string(b);

    name->length = b->r->a;
    name->address = KB_WORD(b, INDEX);
    if (error || name->length == 0) {
        return error ? error : b->dialect->disk->empty_name;
    }
    if (kn_data_byte(b, name->address) == AT_SIGN) {
        if (kn_disk_given(b) & KN_GIVEN_REPLACE) {
            return KN_ERR_SYNTAX;
        }
        mark(b, KN_GIVEN_REPLACE);
        ++name->address;
        --name->length;
    }
    return name->length > LONGEST_NAME ? KN_ERR_STRING_TOO_LONG : 0;
}

static int take_name(struct kn_basic *b, unsigned bit)
{
    struct kn_disk_name name;
    const int error = kn_take_disk_name(b, &name);

    if (error) {
        return error;
    }
    if (bit != KN_GIVEN_NAME) {
        kn_store_word(KD_AT(b, NAME_2), name.address);
        KD(b, NAME_2_LENGTH) = (unsigned char)name.length;
        return 0;
    }
    kn_get_data(b, KD_AT(b, NAME), name.address, name.length);
    KD(b, NAME_LENGTH) = (unsigned char)name.length;
    if (KD_HAS(b, NAME_POINTER)) {
        kn_store_word(KD_AT(b, NAME_POINTER),
                      b->dialect->disk->address[KN_D_NAME]);
    }
    return 0;
}

static int take_address(struct kn_basic *b, unsigned bit)
{
    const int error = kn_take_address(b);

    if (!error) {
        kn_store_word(bit == KN_GIVEN_START ? KD_AT(b, START) : KD_AT(b, END),
                      KB_WORD(b, LINNUM));
    }
    return error;
}

static int keep(unsigned char *place, unsigned value, unsigned least,
                unsigned most)
{
    if (value < least || value > most) {
        return KN_ERR_ILLEGAL_QUANTITY;
    }
    *place = (unsigned char)value;
    return 0;
}

int kn_keep_unit(struct kn_basic *b, unsigned unit)
{
    const struct kn_disk_rules *rules = b->dialect->disk;

    return keep(KD_AT(b, UNIT), unit, rules->least_unit, rules->most_unit)
               ? rules->bad_unit
               : 0;
}

static int take_byte(struct kn_basic *b, unsigned bit)
{
    const int error = kn_take_small(b);
    const unsigned value = b->r->x;

    if (error) {
        return error;
    }
    switch (bit) {
    case KN_GIVEN_FILE:
        return keep(KD_AT(b, FILE), value, 1, 255);
    case KN_GIVEN_MODE:
        return keep(KD_AT(b, LENGTH), value, 1, 254);
    case KN_GIVEN_BANK:
        return keep(KD_AT(b, BANK), value, 0, LAST_BANK);
    case KN_GIVEN_UNIT:
        return kn_keep_unit(b, value);
    case KN_GIVEN_DRIVE:
        keep(KD_AT(b, DRIVE), value, 0, 1);
        break;
    default:
        break;
    }
    return keep(KD_AT(b, DRIVE_2), value, 0, 1);
}

static int take(struct kn_basic *b)
{
    const unsigned purpose = kn_pull_word(b);
    const unsigned bit = purpose & ~AFTER_TO;
    int error;

    if (bit & (KN_GIVEN_NAME | KN_GIVEN_NAME_2)) {
        error = take_name(b, bit);
    } else if (bit & (KN_GIVEN_START | KN_GIVEN_END)) {
        error = take_address(b, bit);
    } else {
        error = take_byte(b, bit);
    }
    if (error) {
        return error;
    }
    mark(b, bit);
    return go_on(b, TAKEN, purpose & AFTER_TO);
}

static void set_defaults(struct kn_basic *b)
{
    KD(b, GIVEN) = KD(b, NAME_LENGTH) = KD(b, NAME_2_LENGTH) = 0;
    KD(b, DRIVE) = KD(b, DRIVE_2) = KD(b, ID) = KD(b, HAS_ID) = 0;
    KD(b, FILE) = 0;
    KD(b, UNIT) = KN_FIRST_DRIVE;
    KD(b, CHANNEL) = KN_COMMAND_CHANNEL;
    if (KD_HAS(b, LENGTH)) {
        KD(b, LENGTH) = 0;
    }
    if (KD_HAS(b, GIVEN_MORE)) {
        KD(b, GIVEN_MORE) = 0;
        KD(b, BANK) = KD(b, USUAL_BANK);
        kn_store_word(KD_AT(b, START), NO_ADDRESS);
        kn_store_word(KD_AT(b, END), NO_ADDRESS);
    }
}

static int parse(struct kn_basic *b)
{
    const unsigned byte = kn_chrgot(b);

    set_defaults(b);
    return KN_IS_END(byte) ? give_bits(b) : go_on(b, parameter(b, byte, 0), 0);
}

static const struct kn_step_row steps[] = {
    KN_STEP(DOSPAR, parse, 500), KN_STEP(DISK_TAKE, take, 200),
    KN_STEP(DISK_CLOSING, closing, 60), KN_END_OF_STEPS};

const struct kn_part kn_disk_parser_part = {steps, NULL, NULL};
