/* All of the C library that libkernal's freestanding parts need. The pointers
 * are volatile lest the compiler turn each loop into a call of itself. */
#include "machines/freestanding.h"

int memcmp(const void *left, const void *right, size_t count)
{
    const unsigned char *a = left, *b = right;

    for (; count > 0; count--, a++, b++) {
        if (*a != *b) {
            return *a - *b;
        }
    }
    return 0;
}

void *memmove(void *to, const void *from, size_t count)
{
    volatile unsigned char *target = to;
    const unsigned char *origin = from;
    size_t i;

    for (i = 0; i < count; i++) {
        size_t at = target < origin ? i : count - 1 - i;

        target[at] = origin[at];
    }
    return to;
}

void *memcpy(void *to, const void *from, size_t count)
{
    return memmove(to, from, count);
}

void *memset(void *to, int byte, size_t count)
{
    volatile unsigned char *target = to;

    while (count > 0) {
        target[--count] = (unsigned char)byte;
    }
    return to;
}
