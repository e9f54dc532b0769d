/* The accumulators in RAM, their types, and the conversions that statements
 * make of them. */
#include "basic/interpreter/basic.h"

static void get(const unsigned char *bytes, struct kn_number *number)
{
    number->exponent = bytes[KN_EXPONENT];
    number->mantissa = (unsigned long)bytes[KN_MANTISSA] << 24 |
                       (unsigned long)bytes[KN_MANTISSA + 1] << 16 |
                       (unsigned long)bytes[KN_MANTISSA + 2] << 8 |
                       bytes[KN_MANTISSA + 3];
    number->sign = bytes[KN_SIGN];
}

void kn_get_fac(const struct kn_basic *b, struct kn_number *fac)
{
    get(KB_AT(b, FAC), fac);
    fac->rounding = KB_FACOV(b);
}

void kn_get_arg(const struct kn_basic *b, struct kn_number *arg)
{
    get(KB_AT(b, ARG), arg);
    arg->rounding = 0;
}

void kn_put_fac(struct kn_basic *b, const struct kn_number *fac)
{
    unsigned char *bytes = KB_AT(b, FAC);

    bytes[KN_EXPONENT] = (unsigned char)fac->exponent;
    bytes[KN_MANTISSA] = (unsigned char)(fac->mantissa >> 24 & 0xFF);
    bytes[KN_MANTISSA + 1] = (unsigned char)(fac->mantissa >> 16 & 0xFF);
    bytes[KN_MANTISSA + 2] = (unsigned char)(fac->mantissa >> 8 & 0xFF);
    bytes[KN_MANTISSA + 3] = (unsigned char)(fac->mantissa & 0xFF);
    bytes[KN_SIGN] = (unsigned char)fac->sign;
    KB_FACOV(b) = (unsigned char)fac->rounding;
}

void kn_load_fac(struct kn_basic *b, unsigned address)
{
    unsigned char packed[KN_PACKED_SIZE];
    struct kn_number fac;

    KB_SET(b, INDEX, address);
    kn_get_data(b, packed, address, KN_PACKED_SIZE);
    kn_number_load(&b->math, &fac, packed);
    kn_put_fac(b, &fac);
    kn_give_a(b->r, fac.exponent);
    b->r->y = 0;
}

int kn_store_fac(struct kn_basic *b, unsigned address)
{
    unsigned char packed[KN_PACKED_SIZE];
    struct kn_number fac;
    int error;

    kn_get_fac(b, &fac);
    error = kn_number_store(&b->math, &fac, packed);
    if (!error) {
        kn_put_fac(b, &fac);
        KB_SET(b, INDEX, address);
        kn_put_data(b, address, packed, KN_PACKED_SIZE);
        kn_give_a(b->r, fac.exponent);
        b->r->y = 0;
    }
    return error;
}

int kn_round_fac(struct kn_basic *b)
{
    struct kn_number fac;
    int error;

    kn_get_fac(b, &fac);
    error = kn_number_round(&b->math, &fac);
    kn_put_fac(b, &fac);
    return error;
}

int kn_give_number(struct kn_basic *b, long value)
{
    struct kn_number fac;

    kn_number_from_long(&b->math, &fac, value);
    kn_put_fac(b, &fac);
    KB(b, VALTYP) = b->r->y = 0;
    return 0;
}

int kn_need_number(struct kn_basic *b)
{
    return KB(b, VALTYP) & KN_TOP_BIT ? KN_ERR_TYPE_MISMATCH : 0;
}

int kn_need_string(struct kn_basic *b)
{
    return KB(b, VALTYP) & KN_TOP_BIT ? 0 : KN_ERR_TYPE_MISMATCH;
}

/* QINT shifts FAC, at X, until Y has counted up to 0. */
static void put_integer(struct kn_basic *b, const struct kn_number *fac)
{
    if (KB(b, FAC) != 0) {
        b->r->x = (unsigned char)KB_ADDRESS(b, FAC);
    }
    b->r->y = 0;
    kn_put_fac(b, fac);
}

int kn_take_integer(struct kn_basic *b, long *value)
{
    struct kn_number fac;
    int error;

    kn_get_fac(b, &fac);
    error = kn_number_to_integer(&b->math, &fac, value);
    if (!error) {
        put_integer(b, &fac);
    }
    return error;
}

/* The low 16 bits of a FAC that has been made an integer */
static unsigned high_byte(const struct kn_basic *b)
{
    return KB_AT(b, FAC)[KN_DESCRIPTOR];
}

static unsigned low_byte(const struct kn_basic *b)
{
    return KB_AT(b, FAC)[KN_DESCRIPTOR + 1];
}

static int make_integer(struct kn_basic *b)
{
    long value;

    return kn_take_integer(b, &value);
}

static int make_natural(struct kn_basic *b)
{
    const int error = kn_need_number(b);
    struct kn_number fac;

    if (error) {
        return error;
    }
    if (!(KB_AT(b, FAC)[KN_SIGN] & KN_NEGATIVE)) {
        return make_integer(b);
    }
    if (!(b->math.quirks & KN_MATH_LAX_INTEGERS)) {
        return KN_ERR_ILLEGAL_QUANTITY;
    }
    kn_get_fac(b, &fac);
    kn_number_fix(&b->math, &fac);
    kn_put_fac(b, &fac);
    return 0;
}

static int integer_to_ay(struct kn_basic *b)
{
    const int error = make_integer(b);

    kn_give_a(b->r, low_byte(b));
    b->r->y = b->r->a;
    b->r->a = (unsigned char)high_byte(b);
    return error;
}

int kn_take_address(struct kn_basic *b)
{
    struct kn_number fac;
    unsigned address;
    int error;

    kn_get_fac(b, &fac);
    error = kn_number_to_address(&b->math, &fac, &address);
    if (!error) {
        put_integer(b, &fac);
        kn_set_flag(b->r, KERNAL_CARRY, 0);
        KB_SET(b, LINNUM, address);
        kn_give_a(b->r, low_byte(b));
        b->r->y = b->r->a;
        b->r->a = (unsigned char)high_byte(b);
    }
    return error;
}

int kn_take_small(struct kn_basic *b)
{
    const int error = make_natural(b);

    if (error || high_byte(b) != 0) {
        return error ? error : KN_ERR_ILLEGAL_QUANTITY;
    }
    b->r->x = (unsigned char)low_byte(b);
    kn_chrgot(b);
    return 0;
}

int kn_assign_number(struct kn_basic *b, int is_integer)
{
    const unsigned place = KB_WORD(b, FORPNT);
    int error;

    if (!is_integer) {
        return kn_store_fac(b, place);
    }
    error = kn_round_fac(b);
    if (!error) {
        error = make_integer(b);
    }
    if (!error) {
        kn_set_data_word(b, place, low_byte(b) << 8 | high_byte(b));
    }
    return error;
}

int kn_format_fac(struct kn_basic *b, unsigned offset)
{
    unsigned char text[KN_NUMBER_TEXT_SIZE];
    struct kn_number fac;
    size_t length;

    kn_get_fac(b, &fac);
    length = kn_number_format(&b->math, &fac, text);
    if (length == 0) {
        return KN_ERR_OVERFLOW;
    }
    kn_put_fac(b, &fac);
    memcpy(KB_AT(b, LOFBUF) + offset, text, length + 1);
    return 0;
}

static int check_type(struct kn_basic *b)
{
    kn_set_flag(b->r, KERNAL_NEGATIVE, KB(b, VALTYP) & KN_TOP_BIT);
    kn_set_flag(b->r, KERNAL_ZERO, (KB(b, VALTYP) & b->r->a) == 0);
    return b->r->p & KERNAL_CARRY ? kn_need_string(b) : kn_need_number(b);
}

static int check_number(struct kn_basic *b)
{
    kn_set_flag(b->r, KERNAL_CARRY, 0);
    return check_type(b);
}

static int check_string(struct kn_basic *b)
{
    kn_set_flag(b->r, KERNAL_CARRY, 1);
    return check_type(b);
}

/* Here the high byte is in A. */
static int give_word(struct kn_basic *b)
{
    const long word = (long)b->r->a << 8 | b->r->y;

    return kn_give_number(b, b->r->a & KN_TOP_BIT ? word - 0x10000L : word);
}

static int give_y(struct kn_basic *b)
{
    return kn_give_number(b, b->r->y);
}

static int get_number(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMEVL, KN_AT_CHKNUM);
}

static int get_next_byte(struct kn_basic *b)
{
    kn_chrget(b);
    return KN_AT_GETBYT;
}

static int get_byte(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMNUM, KN_AT_CONINT);
}

/* FAC is an integer already, with its high byte first. */
static int copy_address(struct kn_basic *b)
{
    b->r->a = KB_AT(b, LINNUM)[1] = (unsigned char)high_byte(b);
    b->r->y = KB(b, LINNUM) = (unsigned char)low_byte(b);
    return 0;
}

static int get_address_and_byte(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMNUM, KN_AT_GETNUM_ADDRESS);
}

static int take_address_before_byte(struct kn_basic *b)
{
    const int error = kn_take_address(b);

    return error ? error : KN_AT_COMBYT;
}

static int get_comma_and_byte(struct kn_basic *b)
{
    const int error = kn_expect(b, KN_COMMA);

    return error ? error : KN_AT_GETBYT;
}

static int get_next_natural(struct kn_basic *b)
{
    kn_chrget(b);
    return KN_AT_INTIDX_VALUE;
}

static int get_natural(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMEVL, KN_AT_POSINT);
}

/* The jiffies stand in FAC's mantissa, as an integer. */
static int place_time(struct kn_basic *b)
{
    unsigned char *mantissa = KB_AT(b, FAC) + KN_MANTISSA;

    mantissa[1] = b->r->y;
    mantissa[2] = b->r->x;
    mantissa[3] = b->r->a;
    mantissa[0] = b->r->y = 0;
    kn_set_flag(b->r, KERNAL_ZERO, 1);
    return 0;
}

static int get_time(struct kn_basic *b)
{
    const unsigned long jiffies = kernal_rdtim(b->k);

    b->r->a = (unsigned char)(jiffies & 0xFF);
    kn_give_xy(b->r, (unsigned)(jiffies >> 8));
    return place_time(b);
}

static int float_time(struct kn_basic *b)
{
    struct kn_number fac;

    kn_get_fac(b, &fac);
    return kn_give_number(b, (long)(fac.mantissa & 0xFFFFFFUL));
}

static int give_time(struct kn_basic *b)
{
    get_time(b);
    return float_time(b);
}

/* Compilers enter the arithmetic after the tests that they can do without. */

static int store_unrounded(struct kn_basic *b)
{
    KB_FACOV(b) = 0;
    return kn_store_fac(b, kn_xy(b->r));
}

static int add_to_other_than_zero(struct kn_basic *b)
{
    kn_set_flag(b->r, KERNAL_ZERO, 0);
    return KN_AT_FADDT;
}

static int multiply_by_other_than_zero(struct kn_basic *b)
{
    kn_set_flag(b->r, KERNAL_ZERO, 0);
    return KN_AT_FMULTT;
}

static int divide_by_other_than_zero(struct kn_basic *b)
{
    kn_set_flag(b->r, KERNAL_ZERO, 0);
    return KN_AT_FDIVT;
}

/* Y is the length of a number's text in FBUFFR. */
static int end_digits(struct kn_basic *b)
{
    KB_AT(b, LOFBUF)[b->r->y + 1] = 0;
    kn_give_ay(b, KB_ADDRESS(b, LOFBUF) + 1);
    kn_set_flag(b->r, KERNAL_ZERO | KERNAL_NEGATIVE, 0);
    return 0;
}

static int end_digits_with_a(struct kn_basic *b)
{
    KB_AT(b, LOFBUF)[b->r->y] = b->r->a;
    return end_digits(b);
}

/* FINLOG begins with the PHA. */
static int add_pushed_byte(struct kn_basic *b)
{
    b->r->a = KB_PULL(b);
    return kn_go_to(b, b->address[KN_AT_FINLOG_PUSHED] - 1U);
}

const struct kn_step_row kn_value_steps[] = {
    KN_STEP(FRMNUM, get_number, 6),
    KN_STEP(CHKNUM, check_number, 18),
    KN_STEP(CHKSTR, check_string, 16),
    KN_STEP(CHKVAL, check_type, 14),
    KN_STEP(GTBYTC, get_next_byte, 0),
    KN_STEP(GETBYT, get_byte, 6),
    KN_STEP(CONINT, kn_take_small, 45),
    KN_STEP(GETNUM, get_address_and_byte, 6),
    KN_STEP(GETNUM_ADDRESS, take_address_before_byte, 10),
    KN_STEP(COMBYT, get_comma_and_byte, 4),
    KN_STEP(GETADR_WORD, copy_address, 18),
    KN_STEP(GETADR, kn_take_address, 0),
    KN_STEP(INTIDX, get_next_natural, 0),
    KN_STEP(INTIDX_VALUE, get_natural, 6),
    KN_STEP(POSINT, make_natural, 29),
    KN_STEP(AYINT, make_integer, 0),
    KN_STEP(FLPINT, integer_to_ay, 18),
    KN_STEP(GIVAYF, give_word, 14),
    KN_STEP(SNGFLT, give_y, 19),
    KN_STEP(GETTIM, get_time, 50),
    KN_STEP(GETTIM_READ, place_time, 20),
    KN_STEP(GOOOOO_TIME, give_time, 60),
    KN_STEP(GOOOOO_JIFFIES, float_time, 7),
    KN_STEP(GIVAYF_WORD, give_word, 9),
    KN_STEP(MOVMF_ROUNDED, store_unrounded, 0),
    KN_STEP(FADDT_NONZERO, add_to_other_than_zero, 0),
    KN_STEP(FMULTT_NONZERO, multiply_by_other_than_zero, 0),
    KN_STEP(FDIVT_NONZERO, divide_by_other_than_zero, 0),
    KN_STEP(FINLOG_PUSHED, add_pushed_byte, 0),
    KN_STEP(FOUT17, end_digits, 17),
    KN_STEP(FOUT19, end_digits_with_a, 22),
    KN_END_OF_STEPS};
