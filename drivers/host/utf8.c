#include "host/utf8.h"

#define TRAIL           0x80U /* the mark of a byte after the first */
#define TRAIL_MARK_MASK 0xC0U
#define TRAIL_MASK      0x3FU
#define TRAIL_BITS      6
#define FIRST_SURROGATE 0xD800UL
#define LAST_SURROGATE  0xDFFFUL

/* By the number of bytes after the first. */
static const struct form {
    unsigned char mark;
    unsigned char mask; /* the first byte's share of the value */
    unsigned long lowest;
    unsigned long highest;
} forms[KN_UTF8_MAX] = {{0x00, 0x7F, 0x0, 0x7F},
                        {0xC0, 0x1F, 0x80, 0x7FF},
                        {0xE0, 0x0F, 0x800, 0xFFFF},
                        {0xF0, 0x07, 0x10000, 0x10FFFF}};

/* Whether some character of this form begins with the bits in `value`. */
static int is_possible(const struct form *form, unsigned long value,
                       size_t trails_missing)
{
    unsigned long lowest = value << (TRAIL_BITS * trails_missing);
    unsigned long highest = ((value + 1) << (TRAIL_BITS * trails_missing)) - 1;

    return highest >= form->lowest && lowest <= form->highest &&
           (lowest < FIRST_SURROGATE || highest > LAST_SURROGATE);
}

int kn_utf8_decode(const unsigned char *bytes, size_t count, long *code_point)
{
    unsigned long value;
    size_t trails = 0;
    size_t i;

    if (count == 0) {
        return KN_UTF8_INCOMPLETE;
    }
    while ((bytes[0] & ~forms[trails].mask) != forms[trails].mark) {
        if (++trails == KN_UTF8_MAX) {
            return KN_UTF8_INVALID;
        }
    }
    value = bytes[0] & forms[trails].mask;
    for (i = 1; i <= trails && i < count; i++) {
        if ((bytes[i] & TRAIL_MARK_MASK) != TRAIL) {
            return KN_UTF8_INVALID;
        }
        value = value << TRAIL_BITS | (bytes[i] & TRAIL_MASK);
    }
    if (!is_possible(&forms[trails], value, trails + 1 - i)) {
        return KN_UTF8_INVALID;
    }
    if (i <= trails) {
        return KN_UTF8_INCOMPLETE;
    }
    *code_point = (long)value;
    return (int)i;
}

size_t kn_utf8_encode(long code_point, unsigned char *bytes)
{
    unsigned long value = (unsigned long)code_point;
    size_t trails = 0;
    size_t i;

    while (trails + 1 < KN_UTF8_MAX && value > forms[trails].highest) {
        trails++;
    }
    for (i = trails; i > 0; i--) {
        bytes[i] = (unsigned char)(TRAIL | (value & TRAIL_MASK));
        value >>= TRAIL_BITS;
    }
    bytes[0] = (unsigned char)(forms[trails].mark | value);
    return trails + 1;
}
