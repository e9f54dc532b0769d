/* Tokenised BASIC, as far as starting a program needs it. */
#ifndef KN_LAUNCH_TEXT_H
#define KN_LAUNCH_TEXT_H

#include "launch/family.h"

#include <kernal.h>

struct kn_basic_text {
    int found;        /* the code starts with lines of BASIC */
    unsigned address; /* of the first */
    long sys;         /* the target of the first SYS that can be read, or -1 */
    int sys_is_first; /* nothing but remarks comes before it */
    /* These tell of a SYS that is first. */
    unsigned sys_line;
    unsigned after_sys; /* the address of the next byte */
    int continues;      /* with a statement that is worth running */
};

/* `start` is where the machine keeps its first line. */
void kn_basic_text_examine(const struct kn_code *code,
                           const struct kn_family *family, unsigned start,
                           struct kn_basic_text *text);
/* The offset of the line after the one at `at`, or 0 if that is no line. */
size_t kn_next_line(const struct kn_code *code, size_t at);
/* Whether the bytes are all lines that are linked for `from`. If so, they are
 * linked again for `to`. */
int kn_move_lines(unsigned char *bytes, size_t size, unsigned from,
                  unsigned to);
/* Mends the links of the lines from `start` to `end`, as LOAD does. */
void kn_basic_text_link(kernal *k, unsigned long start, unsigned long end);

#endif
