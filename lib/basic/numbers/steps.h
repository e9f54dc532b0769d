/* The steps of which all arithmetic is made, for inlining.
 *
 * They differ from the functions of numbers.h in how they fail: the first error
 * stays in math->error, and the calculation goes on with some harmless value.
 * So a chain of steps needs one test, at its end.
 *
 * The original shifts and adds a bit at a time, and what drops off the rounding
 * byte is lost. That is truncation of the exact result, which whole words give
 * at once. Its time goes into those shifts, so the costs count them. */
#ifndef KN_STEPS_H
#define KN_STEPS_H

#include "basic/numbers/numbers.h"
#include "basic/numbers/wide.h"

#define KN_EXPONENT_BIAS     0x80U
#define KN_EXPONENT_MAX      0xFFU
#define KN_EXPONENT_WHOLE    0xA0U /* the mantissa's last bit is the units */
#define KN_EXPONENT_WORD     0x90U /* from 32768 to 65535 */
#define KN_EXPONENT_ONE      0x81U /* from 1 to 2 */
#define KN_EXPONENT_TOO_MUCH 0x88U /* 128: as a power of two, out of range */
#define KN_EXP_ROUNDING      0x50U /* EXP adds this to the rounding byte */
#define KN_HALF_A_BIT        0x80U /* of the rounding byte */
#define KN_SIGN_FLIP         0xFFU

enum {
    KN_CYCLES_LOAD = 73,
    KN_CYCLES_ROUND = 21,
    KN_CYCLES_STORE = 88,
    KN_CYCLES_COPY = 88,
    KN_CYCLES_UNPACK = 85,
    KN_CYCLES_SHIFT = 45, /* by a bit or a byte, to the right */
    KN_CYCLES_NORMAL = 44,
    KN_CYCLES_NORMAL_SHIFT = 31,
    KN_CYCLES_ZERO = 165,
    KN_CYCLES_NEGATE_MANTISSA = 62,
    KN_CYCLES_ADD = 100,
    KN_CYCLES_NOTHING = 14,
    KN_CYCLES_MULTIPLY = 830,
    KN_CYCLES_MULTIPLY_BYTE = 390,
    KN_CYCLES_DIVIDE = 2360,
    KN_CYCLES_DIVIDE_EVENLY = 1560,
    KN_CYCLES_COMPARE = 58,
    KN_CYCLES_FIX = 50,
    KN_CYCLES_FLOAT = 45
};

/* The product when the multiplier has a zero byte in its middle. */
kn_wide kn_flawed_product(unsigned quirks, unsigned long left,
                          unsigned long right, unsigned rounding);

KN_INLINE void kn_math_fail(struct kn_math *math, int error)
{
    if (!math->error) {
        math->error = error;
    }
}

/* Ends a calculation, and returns its error. */
KN_INLINE int kn_math_end(struct kn_math *math)
{
    const int error = math->error;

    math->error = 0;
    return error;
}

/* The original shifts by bytes and then by bits, but takes a count that is very
 * large for a small one. */
#define KN_FEWEST_BITWISE 0x88U

KN_INLINE unsigned kn_shifts(unsigned count)
{
    return count < KN_FEWEST_BITWISE ? count / 8 + count % 8 : count;
}

KN_INLINE void kn_set_wide(struct kn_number *fac, kn_wide value)
{
    fac->mantissa = kn_wide_mantissa(value);
    fac->rounding = kn_wide_rounding(value);
}

/* ZEROFC leaves the mantissa alone, and a variable shows it. */
KN_INLINE void kn_set_zero(struct kn_number *fac)
{
    fac->exponent = 0;
    fac->sign = 0;
}

KN_INLINE struct kn_number kn_unpack(const unsigned char *packed)
{
    struct kn_number number;
    const unsigned long bits = kn_high_first(packed + 1);

    number.mantissa = bits | KN_LEADING_BIT;
    number.exponent = packed[0];
    number.sign = (unsigned)(bits >> 24);
    number.rounding = 0;
    return number;
}

KN_INLINE void kn_pack(const struct kn_number *number, unsigned char *packed)
{
    const unsigned long bits =
        number->mantissa &
        ((unsigned long)number->sign << 24 | (KN_LEADING_BIT - 1));

    packed[0] = (unsigned char)number->exponent;
    kn_put_high_first(packed + 1, bits);
}

KN_INLINE void kn_raise_exponent(struct kn_math *math, struct kn_number *fac,
                                 unsigned by)
{
    fac->exponent += by;
    if (KN_RARELY(fac->exponent > KN_EXPONENT_MAX)) {
        fac->exponent = KN_EXPONENT_MAX;
        kn_math_fail(math, KN_MATH_OVERFLOW);
    }
}

/* INCRND, by 0 or 1. */
KN_INLINE void kn_increment(struct kn_math *math, struct kn_number *fac,
                            unsigned by)
{
    fac->mantissa = (fac->mantissa + by) & KN_MANTISSA_MASK;
    if (KN_RARELY(fac->mantissa == 0 && by)) {
        fac->mantissa = KN_LEADING_BIT;
        fac->rounding >>= 1;
        kn_raise_exponent(math, fac, 1);
    }
}

/* ROUND takes the rounding byte's top bit, and leaves the others. */
KN_INLINE void kn_round(struct kn_math *math, struct kn_number *fac)
{
    math->cycles += KN_CYCLES_ROUND;
    if (fac->exponent != 0) {
        const unsigned up = fac->rounding >> 7;

        fac->rounding = fac->rounding << 1 & 0xFF;
        kn_increment(math, fac, up);
    }
}

/* Rounds for a copy, as MOVAF and MOVMF do. */
KN_INLINE void kn_settle(struct kn_math *math, struct kn_number *fac)
{
    kn_round(math, fac);
    fac->rounding = 0;
}

/* NORMAL gives up after four bytes, though the fifth may have bits. */
KN_INLINE void kn_normalise(struct kn_math *math, struct kn_number *fac,
                            kn_wide value)
{
    const unsigned long mantissa = kn_wide_mantissa(value);
    unsigned count;

    if (mantissa == 0) {
        math->cycles += KN_CYCLES_ZERO;
        fac->mantissa = (unsigned long)kn_wide_rounding(value) << 24;
        fac->rounding = 0;
        kn_set_zero(fac);
        return;
    }
    count = kn_leading_zeros(mantissa);
    math->cycles +=
        KN_CYCLES_NORMAL + KN_CYCLES_NORMAL_SHIFT * kn_shifts(count);
    kn_set_wide(fac, kn_wide_left(value, count));
    if (KN_RARELY(count >= fac->exponent)) {
        kn_set_zero(fac);
    } else {
        fac->exponent -= count;
    }
}

KN_INLINE void kn_negate(struct kn_number *fac)
{
    if (fac->exponent != 0) {
        fac->sign ^= KN_SIGN_FLIP;
    }
}

KN_INLINE int kn_sign(const struct kn_number *fac)
{
    if (fac->exponent == 0) {
        return 0;
    }
    return fac->sign & KN_NEGATIVE ? -1 : 1;
}

KN_INLINE void kn_add_magnitudes(struct kn_math *math, struct kn_number *fac,
                                 kn_wide larger, kn_wide smaller)
{
    const kn_wide sum = kn_wide_add(larger, smaller);
    const unsigned carry = kn_wide_carry(sum);

    math->cycles += KN_CYCLES_SHIFT * carry;
    kn_set_wide(fac, kn_wide_right(sum, carry));
    kn_raise_exponent(math, fac, carry);
}

KN_INLINE void kn_subtract_magnitudes(struct kn_math *math,
                                      struct kn_number *fac, kn_wide larger,
                                      kn_wide smaller)
{
    kn_wide difference = kn_wide_subtract(larger, smaller);

    if (kn_wide_carry(difference)) {
        math->cycles += KN_CYCLES_NEGATE_MANTISSA;
        difference = kn_wide_subtract(smaller, larger);
        fac->sign ^= KN_SIGN_FLIP;
    }
    kn_normalise(math, fac, difference);
}

KN_INLINE void kn_add(struct kn_math *math, struct kn_number *fac,
                      const struct kn_number *arg)
{
    const unsigned opposed = (fac->sign ^ arg->sign) & KN_NEGATIVE;
    kn_wide larger = kn_wide_of(fac->mantissa, fac->rounding);
    kn_wide smaller = kn_wide_of(arg->mantissa, 0);
    unsigned gap = fac->exponent - arg->exponent;

    if (fac->exponent == 0) {
        math->cycles += KN_CYCLES_COPY;
        *fac = *arg;
        fac->rounding = 0;
        return;
    }
    if (arg->exponent == 0) {
        math->cycles += 2 * KN_CYCLES_NOTHING;
        return;
    }
    if (arg->exponent > fac->exponent) {
        const kn_wide other = larger;

        larger = smaller;
        smaller = other;
        gap = arg->exponent - fac->exponent;
        fac->exponent = arg->exponent;
        fac->sign = arg->sign;
    }
    math->cycles += KN_CYCLES_ADD + KN_CYCLES_SHIFT * kn_shifts(gap);
    smaller = kn_wide_right(smaller, gap);
    if (opposed) {
        kn_subtract_magnitudes(math, fac, larger, smaller);
    } else {
        /* Comparing equal exponents sets the carry, and it is added in. */
        kn_add_magnitudes(math, fac, larger,
                          kn_wide_add(smaller, kn_wide_of(0, gap == 0)));
    }
}

KN_INLINE void kn_subtract(struct kn_math *math, struct kn_number *fac,
                           const struct kn_number *arg)
{
    math->cycles += KN_CYCLES_NOTHING;
    fac->sign ^= KN_SIGN_FLIP;
    kn_add(math, fac, arg);
}

/* MULDIV. Returns 0 if that settles the result. A sum of exactly the bias
 * loses its sign and goes on, so the smallest quotients are all positive. */
KN_INLINE int kn_add_exponents(struct kn_math *math, struct kn_number *fac,
                               unsigned exponent, unsigned sign)
{
    const unsigned sum = exponent + fac->exponent;

    if (KN_RARELY(exponent == 0 || sum < KN_EXPONENT_BIAS)) {
        math->cycles += 3 * KN_CYCLES_NOTHING;
        kn_set_zero(fac);
        return 0;
    }
    fac->sign = sum == KN_EXPONENT_BIAS ? 0 : sign;
    fac->exponent = 0;
    kn_raise_exponent(math, fac, sum - KN_EXPONENT_BIAS);
    return 1;
}

/* A zero byte of the multiplier takes no time. */
KN_INLINE unsigned kn_multiply_cycles(const struct kn_number *fac)
{
    const unsigned bytes =
        (fac->mantissa & 0xFFFF ? 3U : 0U) +
        ((fac->mantissa & 0xFFFFFF) > 0xFFFF && (fac->mantissa & 0xFFFF) == 0) +
        (fac->rounding != 0);

    return KN_CYCLES_MULTIPLY + KN_CYCLES_MULTIPLY_BYTE * bytes;
}

KN_INLINE kn_wide kn_product(struct kn_math *math, const struct kn_number *fac,
                             unsigned long factor)
{
    math->cycles += kn_multiply_cycles(fac);
    if (KN_RARELY((fac->mantissa & 0xFF00) == 0 &&
                  ((fac->mantissa & 0xFF) | fac->rounding) != 0)) {
        return kn_flawed_product(math->quirks, factor, fac->mantissa,
                                 fac->rounding);
    }
    return kn_wide_product(factor, fac->mantissa, fac->rounding);
}

KN_INLINE void kn_multiply(struct kn_math *math, struct kn_number *fac,
                           const struct kn_number *arg)
{
    if (fac->exponent == 0) {
        math->cycles += KN_CYCLES_NOTHING;
    } else if (kn_add_exponents(math, fac, arg->exponent,
                                fac->sign ^ arg->sign)) {
        kn_normalise(math, fac, kn_product(math, fac, arg->mantissa));
    }
}

KN_INLINE kn_wide kn_quotient(struct kn_math *math, unsigned long dividend,
                              unsigned long divisor)
{
    const kn_wide quotient = kn_wide_quotient(dividend, divisor);

    math->cycles += kn_wide_mantissa(quotient) & 0xFFFF
                        ? KN_CYCLES_DIVIDE
                        : KN_CYCLES_DIVIDE_EVENLY;
    return quotient;
}

/* FDIVT, with the sign that the quotient is to have. */
KN_INLINE void kn_divide_signed(struct kn_math *math, struct kn_number *fac,
                                const struct kn_number *arg, unsigned sign)
{
    if (KN_RARELY(fac->exponent == 0)) {
        kn_math_fail(math, KN_MATH_DIVISION_BY_ZERO);
        return;
    }
    kn_round(math, fac);
    fac->exponent = KN_EXPONENT_MAX + 1 - fac->exponent;
    if (!kn_add_exponents(math, fac, arg->exponent, sign)) {
        return;
    }
    kn_raise_exponent(math, fac, 1);
    kn_normalise(
        math, fac,
        kn_quotient(math, arg->mantissa, fac->mantissa | KN_LEADING_BIT));
}

KN_INLINE void kn_divide(struct kn_math *math, struct kn_number *fac,
                         const struct kn_number *arg)
{
    kn_divide_signed(math, fac, arg, fac->sign ^ arg->sign);
}

/* FCOMP rounds the last byte alone, so its carry is lost. */
KN_INLINE int kn_compare(const struct kn_number *fac,
                         const struct kn_number *arg)
{
    const int sign = fac->sign & KN_NEGATIVE ? -1 : 1;
    const unsigned long other = arg->mantissa | KN_LEADING_BIT;
    unsigned last;

    if (arg->exponent == 0) {
        return kn_sign(fac);
    }
    if ((fac->sign ^ arg->sign) & KN_NEGATIVE) {
        return sign;
    }
    if (fac->exponent != arg->exponent) {
        return fac->exponent > arg->exponent ? sign : -sign;
    }
    if ((fac->mantissa ^ other) > 0xFF) {
        return fac->mantissa > other ? sign : -sign;
    }
    last = (unsigned)(fac->mantissa & 0xFF) + (fac->rounding >> 7);
    if ((last & 0xFF) == (other & 0xFF)) {
        return 0;
    }
    return last > (other & 0xFF) ? sign : -sign;
}

/* What QINT gives: the floor, as 32 bits of two's complement. Of a number that
 * is too large, only the sign is left. */
KN_INLINE unsigned long kn_floor(struct kn_math *math,
                                 const struct kn_number *fac)
{
    const unsigned count = KN_EXPONENT_WHOLE - fac->exponent;
    const int is_negative = (fac->sign & KN_NEGATIVE) != 0;
    unsigned long bits = 0;

    if (count >= 1 && count < 32) {
        math->cycles += KN_CYCLES_FIX + KN_CYCLES_SHIFT * kn_shifts(count);
        if (!is_negative) {
            return fac->mantissa >> count;
        }
        bits = (fac->mantissa - (fac->rounding == 0)) >> count;
    } else if (fac->exponent != 0) {
        math->cycles +=
            KN_CYCLES_FIX + KN_CYCLES_SHIFT * kn_shifts(count & 0xFF);
    } else {
        math->cycles += 2 * KN_CYCLES_NOTHING;
        return 0;
    }
    math->cycles += is_negative ? KN_CYCLES_NEGATE_MANTISSA : 0U;
    return is_negative ? KN_MANTISSA_MASK & ~bits : 0;
}

/* Makes `fac` of 32 bits of two's complement, and their sign. */
KN_INLINE void kn_float_bits(struct kn_math *math, struct kn_number *fac,
                             unsigned long bits, int negative)
{
    math->cycles += KN_CYCLES_FLOAT;
    fac->exponent = KN_EXPONENT_WHOLE;
    fac->sign = 0;
    if (negative) {
        math->cycles += KN_CYCLES_NEGATE_MANTISSA;
        fac->sign = KN_SIGN_FLIP;
        bits = 0 - bits;
    }
    kn_normalise(math, fac, kn_wide_of(bits & KN_MANTISSA_MASK, 0));
}

KN_INLINE void kn_float(struct kn_math *math, struct kn_number *fac, long value)
{
    kn_float_bits(math, fac, (unsigned long)value, value < 0);
    if (value != 0 && value > -0x8000L && value < 0x8000L) {
        /* The original starts with a word in the top half. */
        math->cycles -= 2 * KN_CYCLES_NORMAL_SHIFT;
    }
}

/* FLOAT starts with a byte at the top. */
KN_INLINE void kn_float_byte(struct kn_math *math, struct kn_number *fac,
                             int value)
{
    kn_float(math, fac, value);
    math->cycles -= value != 0 ? KN_CYCLES_NORMAL_SHIFT : 0U;
}

KN_INLINE void kn_int(struct kn_math *math, struct kn_number *fac)
{
    unsigned long bits;

    if (fac->exponent >= KN_EXPONENT_WHOLE) {
        math->cycles += KN_CYCLES_NOTHING;
        return;
    }
    if (math->quirks & KN_MATH_ROUNDED_INT) {
        kn_round(math, fac);
    }
    bits = kn_floor(math, fac);
    math->integer = (unsigned)(bits & 0xFF);
    kn_float_bits(math, fac, bits, (fac->sign & KN_NEGATIVE) != 0);
}

/* MUL10 adds the number to four times itself, and doubles that. */
KN_INLINE void kn_times_ten(struct kn_math *math, struct kn_number *fac)
{
    math->cycles += KN_CYCLES_COPY + 3 * KN_CYCLES_NOTHING;
    kn_settle(math, fac);
    if (fac->exponent != 0) {
        const kn_wide value = kn_wide_of(fac->mantissa, 0);

        math->cycles += KN_CYCLES_ADD + 2 * KN_CYCLES_SHIFT;
        kn_add_magnitudes(math, fac, value, kn_wide_right(value, 2));
        kn_raise_exponent(math, fac, 3);
    }
}

/* DIV10 drops the sign. */
KN_INLINE void kn_tenth(struct kn_math *math, struct kn_number *fac)
{
    struct kn_number dividend;

    math->cycles += KN_CYCLES_COPY + KN_CYCLES_LOAD + 2 * KN_CYCLES_NOTHING;
    kn_settle(math, fac);
    dividend = *fac;
    fac->mantissa = 0xA0000000UL;
    fac->exponent = KN_EXPONENT_BIAS + 4;
    kn_divide_signed(math, fac, &dividend, 0);
}

/* FINLOG adds a signed byte. */
KN_INLINE void kn_add_small(struct kn_math *math, struct kn_number *fac,
                            int value)
{
    struct kn_number arg;

    math->cycles += KN_CYCLES_COPY;
    kn_settle(math, fac);
    arg = *fac;
    kn_float_byte(math, fac, value);
    kn_add(math, fac, &arg);
}

/* RND mixes a mantissa by turning its bytes round. */
KN_INLINE unsigned long kn_reversed(unsigned long bytes)
{
    return (bytes & 0xFF) << 24 | (bytes & 0xFF00) << 8 |
           (bytes >> 8 & 0xFF00) | bytes >> 24;
}

#endif
