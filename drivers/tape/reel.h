/* What a tape holds, whatever its format: a row of blocks. */
#ifndef KN_TAPE_REEL_H
#define KN_TAPE_REEL_H

#include <stddef.h>

#define KN_LARGEST_BLOCK 0x10000UL

struct kn_tape_block {
    struct kn_tape_block *next;
    unsigned char *bytes;
    size_t size;
    unsigned status; /* KERNAL_ST_ bits, if it is beyond repair */
};

/* An empty reel is all zeros. */
struct kn_reel {
    struct kn_tape_block *first, *last;
    unsigned long size; /* of all blocks together */
    /* Why the file was refused, or what is wrong with it all the same. */
    const char *complaint;
};

/* Returns a block of zeros that is on no reel, for free() or kn_reel_append, or
 * NULL for lack of memory. */
struct kn_tape_block *kn_tape_block_new(size_t size);
void kn_reel_append(struct kn_reel *reel, struct kn_tape_block *block);
/* Does both for a file that is being read. Returns 0, KERNAL_NO_MEMORY or, if
 * the reel is full, KERNAL_BAD_FORMAT. */
int kn_reel_extend(struct kn_reel *reel, size_t size);
/* Returns KERNAL_BAD_FORMAT. */
int kn_reel_refuse(struct kn_reel *reel, const char *complaint);
void kn_reel_clear(struct kn_reel *reel);

#endif
