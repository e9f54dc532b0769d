/* Numbers to text. The number is multiplied or divided by ten until it has nine
 * digits before the point, and these are what is printed. */
#include "basic/numbers/constants.h"
#include "basic/numbers/steps.h"

#define DIGITS 9

enum {
    CYCLES_ZERO = 50,
    CYCLES_TEXT = 1350,
    CYCLES_COUNT = 56, /* a digit is found by counting up to it, or down */
    CYCLES_TIME = 1750
};

KN_INLINE int compare(struct kn_math *math, const struct kn_number *fac,
                      const struct kn_number *bound)
{
    math->cycles += KN_CYCLES_COMPARE;
    return kn_compare(fac, bound);
}

/* Returns the power of ten by which the number was divided. The bounds are not
 * quite a factor of ten apart, and a number that equals the upper one is not
 * rounded. */
static int scale(struct kn_math *math, struct kn_number *fac)
{
    const struct kn_number half = kn_unpack(kn_half);
    const struct kn_number least = kn_unpack(kn_eight_nines);
    const struct kn_number most = kn_unpack(kn_nine_nines);
    int power = 0, order;

    if (fac->exponent <= KN_EXPONENT_BIAS) {
        const struct kn_number billion = kn_unpack(kn_billion);

        kn_multiply(math, fac, &billion);
        power = -DIGITS;
    }
    while ((order = compare(math, fac, &most)) > 0) {
        kn_tenth(math, fac);
        power++;
    }
    if (order == 0) {
        return power;
    }
    while (fac->exponent != 0 && compare(math, fac, &least) <= 0) {
        kn_times_ten(math, fac);
        power--;
    }
    math->cycles += KN_CYCLES_UNPACK;
    kn_add(math, fac, &half);
    return power;
}

/* Of each pair, the first is found by counting down and the second by counting
 * up. Returns how many there are without the zeros at the end. */
static int find_digits(struct kn_math *math, unsigned long value,
                       unsigned char digits[DIGITS])
{
    unsigned counts = 0;
    int place;

    for (place = DIGITS - 1; place > 0; place -= 2, value /= 100) {
        const unsigned pair = (unsigned)(value % 100);

        digits[place - 1] = (unsigned char)(pair / 10);
        digits[place] = (unsigned char)(pair % 10);
        counts += 9 - pair / 10 + pair % 10;
    }
    digits[0] = (unsigned char)(value % 10);
    math->cycles += CYCLES_COUNT * (counts + digits[0]);
    for (place = DIGITS; place > 0 && digits[place - 1] == 0; --place) {
    }
    return place;
}

/* Writes nine digits, with a point after `whole` of them, which may be 0 or -1,
 * but no zeros at the end of the fraction. Returns the end. */
static unsigned char *write_digits(struct kn_math *math, unsigned long value,
                                   int whole, unsigned char *text)
{
    unsigned char digits[DIGITS];
    const int count = find_digits(math, value, digits);
    int place;

    for (place = 0; place < whole; ++place) {
        *text++ = (unsigned char)('0' + digits[place]);
    }
    if (place < count) {
        *text++ = '.';
    }
    if (place < count && whole < 0) {
        *text++ = '0';
    }
    for (; place < count; ++place) {
        *text++ = (unsigned char)('0' + digits[place]);
    }
    return text;
}

static unsigned char *write_power(int power, unsigned char *text)
{
    const int size = power < 0 ? -power : power;

    *text++ = 'E';
    *text++ = power < 0 ? '-' : '+';
    *text++ = (unsigned char)('0' + size / 10);
    *text++ = (unsigned char)('0' + size % 10);
    return text;
}

size_t kn_number_format(struct kn_math *math, struct kn_number *fac,
                        unsigned char text[KN_NUMBER_TEXT_SIZE])
{
    unsigned char *end = text + 1;

    text[0] = fac->sign & KN_NEGATIVE ? '-' : ' ';
    fac->sign = text[0];
    if (fac->exponent == 0) {
        math->cycles += CYCLES_ZERO;
        *end++ = '0';
    } else {
        const int whole = scale(math, fac) + DIGITS;
        const unsigned long value = kn_floor(math, fac);

        math->cycles += CYCLES_TEXT;
        if (whole >= -1 && whole <= DIGITS) {
            end = write_digits(math, value, whole, end);
        } else {
            end = write_power(whole - 1, write_digits(math, value, 1, end));
        }
    }
    *end = 0;
    return kn_math_end(math) ? 0 : (size_t)(end - text);
}

size_t kn_number_format_time(struct kn_math *math, unsigned long jiffies,
                             unsigned char text[KN_NUMBER_TEXT_SIZE])
{
    static const unsigned long units[] = {2160000, 216000, 36000,
                                          3600,    600,    60};
    size_t place;

    math->cycles += CYCLES_TIME;
    for (place = 0; place < sizeof units / sizeof *units; place++) {
        text[place] = (unsigned char)('0' + jiffies / units[place]);
        jiffies %= units[place];
    }
    text[place] = 0;
    return place;
}
