/* A mantissa with its rounding byte: an unsigned integer of 40 bits, with room
 * for a carry. It is one word where `unsigned long` has 64 bits, and a pair
 * elsewhere. KN_NARROW_NUMBERS asks for the pair, so that tests can reach it.
 */
#ifndef KN_WIDE_H
#define KN_WIDE_H

#include <limits.h>

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define KN_INLINE static __inline__ __attribute__((always_inline, unused))
#elif defined(__GNUC__)
#define KN_INLINE static __inline__ __attribute__((unused))
#else
#define KN_INLINE static
#endif

#ifdef __GNUC__
#define KN_RARELY(condition) __builtin_expect(!!(condition), 0)
#else
#define KN_RARELY(condition) (condition)
#endif

#define KN_MANTISSA_MASK 0xFFFFFFFFUL
#define KN_LEADING_BIT   0x80000000UL
#define KN_WIDE_BITS     40U

/* The zeros at the head of a mantissa that is not 0. */
KN_INLINE unsigned kn_leading_zeros(unsigned long mantissa)
{
#if defined(__GNUC__) && UINT_MAX == 0xFFFFFFFF && !defined(__thumb__) &&      \
    !defined(KN_NARROW_NUMBERS)
    return (unsigned)__builtin_clz((unsigned)mantissa);
#else
    unsigned count = 0, step;

    for (step = 16; step > 0; step /= 2) {
        if (mantissa >> (32 - step) == 0) {
            mantissa <<= step;
            count += step;
        }
    }
    return count;
#endif
}

KN_INLINE unsigned long kn_high_first(const unsigned char bytes[4])
{
    return (unsigned long)bytes[0] << 24 | (unsigned long)bytes[1] << 16 |
           (unsigned long)bytes[2] << 8 | bytes[3];
}

/* As one word where it can be, since that is how it will be read again: a load
 * that spans two stores must wait for both. */
KN_INLINE void kn_put_high_first(unsigned char bytes[4], unsigned long bits)
{
#if defined(__GNUC__) && defined(__x86_64__) && !defined(KN_NARROW_NUMBERS)
    const unsigned word = __builtin_bswap32((unsigned)bits);

    __builtin_memcpy(bytes, &word, sizeof word);
#else
    bytes[0] = (unsigned char)(bits >> 24 & 0xFF);
    bytes[1] = (unsigned char)(bits >> 16 & 0xFF);
    bytes[2] = (unsigned char)(bits >> 8 & 0xFF);
    bytes[3] = (unsigned char)(bits & 0xFF);
#endif
}

#if ULONG_MAX >> 31 >> 31 >= 3 && !defined(KN_NARROW_NUMBERS)
#include "basic/numbers/wide_word.h"
#else
#include "basic/numbers/wide_pair.h"
#endif

#endif
