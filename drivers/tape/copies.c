#include "tape/copies.h"

#include <kernal.h>
#include <stdlib.h>

#define LONGEST_RUN (KN_COUNTDOWN + KN_LARGEST_BLOCK + 1)

#define LEAST_OF_COUNTDOWN 3U  /* readable bytes, by which it is known */
#define LEAST_OF_BLOCK     32U /* readable bytes in a row: not mere noise */

/* Bytes at their places on the tape, unreadable ones included. */
struct run {
    size_t length;
    unsigned char value[LONGEST_RUN];
    unsigned char clarity[LONGEST_RUN];
};

struct gatherer {
    struct kn_reel *reel;
    struct run run; /* up to the next gap */
    struct kn_tape_byte run_start;
    struct run copy[2]; /* of the block in hand, without their countdowns */
};

/* Which copy gives a byte that is readable in both. Parity misses an even
 * number of wrong bits, so each way is tried against the checksum. */
enum choice {
    CHOOSE_CLEARER,
    CHOOSE_FIRST,
    CHOOSE_SECOND,
    CHOICES
};

static void push(struct run *run, unsigned char value, unsigned char clarity)
{
    if (run->length < LONGEST_RUN) {
        run->value[run->length] = value;
        run->clarity[run->length++] = clarity;
    }
}

static void push_lost(struct run *run, size_t count)
{
    while (count-- > 0) {
        push(run, 0, 0);
    }
}

static void push_from(struct run *to, const struct run *from, size_t start)
{
    for (; start < from->length; start++) {
        push(to, from->value[start], from->clarity[start]);
    }
}

static unsigned clarity_at(const struct run *run, size_t i)
{
    return i < run->length ? run->clarity[i] : 0U;
}

static const struct run *choose(const struct run *copy, size_t i,
                                enum choice choice)
{
    const unsigned first = clarity_at(&copy[0], i);
    const unsigned second = clarity_at(&copy[1], i);

    if (first && second && choice != CHOOSE_CLEARER) {
        return &copy[choice == CHOOSE_SECOND];
    }
    return &copy[second > first || i >= copy[0].length];
}

/* The status that `length` bytes would have, the last being the checksum. */
static unsigned judge(const struct run *copy, size_t length, enum choice choice)
{
    unsigned status = 0;
    unsigned checksum = 0;
    size_t i;

    for (i = 0; i < length; i++) {
        const struct run *source = choose(copy, i, choice);

        checksum ^= source->value[i];
        status |= source->clarity[i] ? 0U : KERNAL_ST_MISMATCH;
    }
    return status | (checksum ? KERNAL_ST_CHECKSUM : 0U);
}

static int keep(struct gatherer *gatherer, size_t length, enum choice choice)
{
    const int error = kn_reel_extend(gatherer->reel, length - 1);
    struct kn_tape_block *block = gatherer->reel->last;
    size_t i;

    if (error) {
        return error;
    }
    block->status = judge(gatherer->copy, length, choice);
    for (i = 0; i < block->size; i++) {
        block->bytes[i] = choose(gatherer->copy, i, choice)->value[i];
    }
    gatherer->copy[0].length = 0;
    gatherer->copy[1].length = 0;
    return 0;
}

/* Damage can shorten a copy or lengthen it. The longer is tried first, since
 * the start of a block may add up by chance. */
static int finish_block(struct gatherer *gatherer)
{
    const struct run *copy = gatherer->copy;
    const int longer = copy[1].length > copy[0].length;
    size_t lengths[2];
    int i;
    int choice;

    lengths[0] = copy[longer].length;
    lengths[1] = copy[!longer].length;
    for (i = 0; i < 2 && lengths[i] > 0; i++) {
        for (choice = 0; choice < CHOICES; choice++) {
            if (judge(copy, lengths[i], (enum choice)choice) == 0) {
                return keep(gatherer, lengths[i], (enum choice)choice);
            }
        }
    }
    return lengths[0] > 0 ? keep(gatherer, lengths[0], CHOOSE_CLEARER) : 0;
}

/* Returns where the payload starts, or 0 if the run has no countdown. */
static size_t find_countdown(const struct run *run, int *is_first)
{
    size_t i;
    size_t j;

    for (i = 0; i < KN_COUNTDOWN && i < run->length; i++) {
        const unsigned left = run->value[i] & ~KN_FIRST_COPY;
        unsigned agreeing = 0;

        for (j = 0; left <= KN_COUNTDOWN && j < left; j++) {
            agreeing += clarity_at(run, i + j) > 0 &&
                        run->value[i + j] == run->value[i] - j;
        }
        if (agreeing >= LEAST_OF_COUNTDOWN) {
            *is_first = (run->value[i] & KN_FIRST_COPY) != 0;
            return i + left;
        }
    }
    return 0;
}

static int is_whole(const struct run *run)
{
    unsigned checksum = 0;
    size_t i;

    for (i = 0; i < run->length && run->clarity[i]; i++) {
        checksum ^= run->value[i];
    }
    return i == run->length && checksum == 0;
}

/* A fast loader's pulses pass for a byte now and then. */
static int is_recording(const struct run *run)
{
    size_t streak = 0;
    size_t i;

    for (i = 0; i < run->length && streak < LEAST_OF_BLOCK; i++) {
        streak = run->clarity[i] ? streak + 1 : 0;
    }
    return streak == LEAST_OF_BLOCK;
}

/* A run without a countdown is the rest of a copy that damage broke in two, or
 * all that is left of a block. Such a block is kept as unreadable, so that a
 * file does not lose a part unnoticed. */
static void take_fragment(struct gatherer *gatherer)
{
    struct run *latest = &gatherer->copy[gatherer->copy[1].length > 0];

    if (latest->length == 0) {
        if (is_recording(&gatherer->run)) {
            push_lost(latest, gatherer->run.length);
        }
    } else if (gatherer->run_start.gap == KN_GAP_SYNC && !is_whole(latest)) {
        push_lost(latest, gatherer->run_start.lost);
        push_from(latest, &gatherer->run, 0);
    }
}

static int finish_run(struct gatherer *gatherer)
{
    int is_first = 0;
    const size_t start = find_countdown(&gatherer->run, &is_first);
    int error = 0;

    if (gatherer->run_start.gap == KN_GAP_LEADER || is_first ||
        (start > 0 && gatherer->copy[1].length > 0)) {
        error = finish_block(gatherer);
    }
    if (start > 0) {
        push_from(&gatherer->copy[!is_first], &gatherer->run, start);
    } else {
        take_fragment(gatherer);
    }
    gatherer->run.length = 0;
    return error;
}

static int take_byte(struct gatherer *gatherer, const struct kn_tape_byte *byte)
{
    int error = 0;

    if (byte->gap != KN_GAP_NONE) {
        error = finish_run(gatherer);
        gatherer->run_start = *byte;
    } else if (gatherer->run.length > 0) {
        push_lost(&gatherer->run, byte->lost);
    }
    push(&gatherer->run, byte->value, byte->clarity);
    return error;
}

int kn_read_blocks(struct kn_pulses *pulses, struct kn_reel *reel)
{
    struct gatherer *gatherer = calloc(1, sizeof *gatherer);
    struct kn_tape_byte byte;
    int error = 0;

    if (!gatherer) {
        return KERNAL_NO_MEMORY;
    }
    gatherer->reel = reel;
    while (!error && kn_pulses_read(pulses, &byte)) {
        error = take_byte(gatherer, &byte);
    }
    if (!error) {
        error = finish_run(gatherer);
    }
    if (!error) {
        error = finish_block(gatherer);
    }
    free(gatherer);
    return error;
}
