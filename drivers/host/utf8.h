/* UTF-8, one character at a time. */
#ifndef KN_HOST_UTF8_H
#define KN_HOST_UTF8_H

#include <stddef.h>

#define KN_UTF8_MAX 4 /* bytes for a character */

enum {
    KN_UTF8_INVALID = -1,  /* skip a byte, or take it for Latin-1 */
    KN_UTF8_INCOMPLETE = 0 /* the bytes so far could begin a character */
};

/* Returns how many bytes the first character takes, or one of the above.
 * Overlong forms, surrogates and values past U+10FFFF are invalid. */
int kn_utf8_decode(const unsigned char *bytes, size_t count, long *code_point);
/* Returns how many bytes it wrote. */
size_t kn_utf8_encode(long code_point, unsigned char *bytes);

#endif
