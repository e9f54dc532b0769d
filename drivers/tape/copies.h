/* Making one block of its two copies. */
#ifndef KN_TAPE_COPIES_H
#define KN_TAPE_COPIES_H

#include "tape/reel.h"

/* Room for a countdown and a checksum too. */
#define KN_LONGEST_RUN (KN_LARGEST_BLOCK + 16)

/* Bytes at their places on the tape, unreadable ones included. */
struct kn_run {
    size_t length;
    size_t length_at_break; /* where it may really have ended, or 0 */
    unsigned char value[KN_LONGEST_RUN];
    unsigned char clarity[KN_LONGEST_RUN]; /* 0 if unreadable */
};

/* Each copy is a payload and the exclusive OR of its bytes, and may be empty.
 * Adds the block, if there is one, and empties both. Returns as kn_reel_extend
 * does. */
int kn_merge_copies(struct kn_run copy[2], struct kn_reel *reel);

#endif
