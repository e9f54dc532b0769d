/* Text to numbers. The digits are gathered as a whole number, which is then
 * multiplied or divided by ten once for each place, with all the rounding that
 * this brings. */
#include "basic/numbers/steps.h"

#define TOKEN_PLUS    0xAAU
#define TOKEN_MINUS   0xABU
#define POWER_TOO_LOW 100U /* stands for a negative power of three digits */

/* Ten times a number with this exponent, and a digit, still fit the mantissa.
 */
#define LAST_EXACT_EXPONENT (KN_EXPONENT_WHOLE - 4)

enum {
    CYCLES_BEGIN = 135,
    CYCLES_CHARACTER = 45, /* with CHRGET's */
    CYCLES_DIGIT = 2 * KN_CYCLES_COPY + 3 * KN_CYCLES_NOTHING +
                   2 * KN_CYCLES_ROUND + KN_CYCLES_ADD + KN_CYCLES_FLOAT
};

enum state {
    AT_START,
    IN_WHOLE,
    IN_FRACTION,
    AFTER_E,
    IN_POWER
};

void kn_parse_begin(struct kn_parser *parser)
{
    static const struct kn_parser fresh = {
        {0, 0, 0, 0}, 0, AT_START, 0, 0, 0, 0};

    *parser = fresh;
}

/* While the number is small nothing is rounded, so whole words do the work of
 * kn_times_ten and kn_add_small. Only the shifts that they take are counted. */
static void append_exactly(struct kn_math *math, struct kn_number *number,
                           unsigned digit)
{
    const unsigned zeros = KN_EXPONENT_WHOLE - number->exponent;
    const unsigned long tens = (number->mantissa >> zeros) * 10;
    const unsigned zeros_of_tens = kn_leading_zeros(tens);
    const unsigned zeros_left = kn_leading_zeros(tens + digit);
    unsigned shifts = zeros - zeros_left - 1;

    if (digit == 0) {
        math->cycles += KN_CYCLES_ZERO + KN_CYCLES_COPY;
    } else {
        const unsigned zeros_of_digit = kn_leading_zeros(digit);

        shifts += kn_shifts(zeros_of_digit - zeros_of_tens);
        math->cycles += KN_CYCLES_NORMAL + KN_CYCLES_ADD +
                        KN_CYCLES_NORMAL_SHIFT * (zeros_of_digit - 24);
    }
    math->cycles += CYCLES_DIGIT + KN_CYCLES_SHIFT * shifts;
    number->mantissa = (tens + digit) << zeros_left;
    number->exponent = KN_EXPONENT_WHOLE - zeros_left;
}

static int take_digit(struct kn_math *math, struct kn_parser *parser,
                      unsigned digit)
{
    struct kn_number *number = &parser->number;

    if (parser->state == IN_FRACTION) {
        parser->decimals = (unsigned char)((parser->decimals + 1) & 0xFF);
    }
    if (number->exponent != 0 && number->exponent <= LAST_EXACT_EXPONENT) {
        append_exactly(math, number, digit);
    } else {
        kn_times_ten(math, number);
        kn_add_small(math, number, (int)digit);
    }
    parser->error = kn_math_end(math);
    return !parser->error;
}

static int take_of_power(struct kn_parser *parser, unsigned character)
{
    const unsigned digit = character - '0';
    const int first = parser->state == AFTER_E;

    parser->state = IN_POWER;
    if (digit > 9) {
        if (first && (character == '-' || character == TOKEN_MINUS)) {
            parser->negative_power = 1;
            return 1;
        }
        return first && (character == '+' || character == TOKEN_PLUS);
    }
    if (parser->power < 10) {
        parser->power = (unsigned char)(parser->power * 10U + digit);
    } else if (parser->negative_power) {
        parser->power = POWER_TOO_LOW;
    } else {
        parser->error = KN_MATH_OVERFLOW;
    }
    return !parser->error;
}

int kn_parse_take(struct kn_math *math, struct kn_parser *parser,
                  unsigned character)
{
    math->cycles += CYCLES_CHARACTER;
    if (parser->state >= AFTER_E) {
        return take_of_power(parser, character);
    }
    if (parser->state == AT_START) {
        parser->state = IN_WHOLE;
        if (character == '-' || character == '+') {
            parser->negative = character == '-';
            return 1;
        }
    }
    if (character - '0' <= 9) {
        return take_digit(math, parser, character - '0');
    }
    if (character == '.' && parser->state == IN_WHOLE) {
        parser->state = IN_FRACTION;
        return 1;
    }
    if (character == 'E') {
        parser->state = AFTER_E;
        return 1;
    }
    return 0;
}

int kn_parse_end(struct kn_math *math, struct kn_parser *parser,
                 struct kn_number *fac)
{
    const unsigned power =
        parser->negative_power ? 0U - parser->power : parser->power;
    /* A signed byte, which a long enough fraction makes wrap. */
    int places = (int)(((power - parser->decimals) & 0xFF) ^ 0x80) - 0x80;

    if (parser->error) {
        return parser->error;
    }
    math->cycles += CYCLES_BEGIN;
    *fac = parser->number;
    for (; places < 0; places++) {
        kn_tenth(math, fac);
    }
    for (; places > 0; places--) {
        kn_times_ten(math, fac);
    }
    if (parser->negative) {
        kn_negate(fac);
    }
    return kn_math_end(math);
}

int kn_number_parse(struct kn_math *math, struct kn_number *fac,
                    const unsigned char *text, size_t length, size_t *used)
{
    struct kn_parser parser;
    size_t at = 0;

    kn_parse_begin(&parser);
    while (at < length &&
           (text[at] == ' ' || kn_parse_take(math, &parser, text[at]))) {
        at++;
    }
    *used = at;
    return kn_parse_end(math, &parser, fac);
}
