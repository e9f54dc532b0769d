/* All that freestanding code may use of the C library. A bare-metal toolchain
 * need not have <string.h>, but its compiler requires these four anyway. */
#ifndef KN_FREESTANDING_H
#define KN_FREESTANDING_H

#include <stddef.h>

#if defined(__STDC_HOSTED__) && !__STDC_HOSTED__
int memcmp(const void *left, const void *right, size_t count);
void *memcpy(void *to, const void *from, size_t count);
void *memmove(void *to, const void *from, size_t count);
void *memset(void *to, int byte, size_t count);
#else
#include <string.h>
#endif

#define KN_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Returns the index of `wanted` among words divided by single spaces, or -1. */
int kn_find_word(const char *words, const char *wanted);

#endif
