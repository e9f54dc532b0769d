#include "tape/reel.h"

#include <kernal.h>
#include <stdlib.h>
#include <string.h>

/* The entries of a small T64 file can all name the same 64 KiB. */
#define FULL_REEL (32UL * 1024 * 1024)

struct kn_tape_block *kn_tape_block_new(size_t size)
{
    struct kn_tape_block *block = calloc(1, sizeof *block + size);

    if (block) {
        block->bytes = (unsigned char *)(block + 1);
        block->size = size;
    }
    return block;
}

void kn_reel_append(struct kn_reel *reel, struct kn_tape_block *block)
{
    if (reel->last) {
        reel->last->next = block;
    } else {
        reel->first = block;
    }
    reel->last = block;
    reel->size += (unsigned long)block->size;
}

int kn_reel_extend(struct kn_reel *reel, size_t size)
{
    struct kn_tape_block *block;

    if (reel->size + size > FULL_REEL) {
        return kn_reel_refuse(reel, "the tape's files exceed 32 MiB");
    }
    block = kn_tape_block_new(size);
    if (!block) {
        return KERNAL_NO_MEMORY;
    }
    kn_reel_append(reel, block);
    return 0;
}

int kn_reel_refuse(struct kn_reel *reel, const char *complaint)
{
    reel->complaint = complaint;
    return KERNAL_BAD_FORMAT;
}

void kn_reel_clear(struct kn_reel *reel)
{
    while (reel->first) {
        struct kn_tape_block *next = reel->first->next;

        free(reel->first);
        reel->first = next;
    }
    memset(reel, 0, sizeof *reel);
}
