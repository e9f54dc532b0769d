#include "tape/blocks.h"

#include "tape/copies.h"

#include <kernal.h>
#include <stdlib.h>

/* The readable bytes by which a countdown is known: after short pulses, and
 * where a payload could as well be going on. */
#define LEAST_OF_COUNTDOWN        3U
#define LEAST_OF_SUDDEN_COUNTDOWN 5U

#define LEAST_OF_BLOCK 32U /* readable bytes in a row: not mere noise */
#define BETWEEN_COPIES 3U  /* the time of so many bytes */

struct gatherer {
    struct kn_reel *reel;
    struct kn_run run; /* up to the next gap that might end a copy */
    struct kn_tape_byte run_start;
    struct kn_run copy[2]; /* of the block in hand, without their countdowns */
    struct kn_run *latest; /* the one that has begun last, or NULL */
};

static void push(struct kn_run *run, unsigned char value, unsigned char clarity)
{
    if (run->length < KN_LONGEST_RUN) {
        run->value[run->length] = value;
        run->clarity[run->length++] = clarity;
    }
}

static void push_lost(struct kn_run *run, size_t count)
{
    while (count-- > 0) {
        push(run, 0, 0);
    }
}

static void push_from(struct kn_run *to, const struct kn_run *from,
                      size_t start)
{
    for (; start < from->length; start++) {
        push(to, from->value[start], from->clarity[start]);
    }
}

/* Returns where the payload starts, or 0 if the run has no countdown. */
static size_t find_countdown(const struct kn_run *run, unsigned least,
                             int *is_first)
{
    size_t i;
    size_t j;

    for (i = 0; i < KN_COUNTDOWN && i < run->length; i++) {
        const unsigned left = run->value[i] & ~KN_FIRST_COPY;
        unsigned agreeing = 0;

        if (left > KN_COUNTDOWN) {
            continue;
        }
        for (j = 0; j < left && i + j < run->length; j++) {
            agreeing +=
                run->clarity[i + j] && run->value[i + j] == run->value[i] - j;
        }
        if (agreeing >= least) {
            *is_first = (run->value[i] & KN_FIRST_COPY) != 0;
            return i + left;
        }
    }
    return 0;
}

/* A fast loader's pulses pass for a byte now and then. */
static int is_recording(const struct kn_run *run)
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
    struct kn_run *latest = gatherer->latest;

    if (!latest) {
        if (is_recording(&gatherer->run)) {
            gatherer->latest = &gatherer->copy[0];
            push_lost(gatherer->latest, gatherer->run.length);
        }
    } else if (gatherer->run_start.gap < KN_GAP_SILENCE) {
        if (latest->length_at_break == 0) {
            latest->length_at_break = latest->length;
        }
        push_lost(latest, gatherer->run_start.lost);
        push_from(latest, &gatherer->run, 0);
    }
}

static int finish_run(struct gatherer *gatherer)
{
    const enum kn_gap gap = gatherer->run_start.gap;
    int is_first = 0;
    const size_t start = find_countdown(
        &gatherer->run,
        gap == KN_GAP_NONE ? LEAST_OF_SUDDEN_COUNTDOWN : LEAST_OF_COUNTDOWN,
        &is_first);
    int error = 0;

    if (gap == KN_GAP_LEADER || is_first ||
        (start > 0 && gatherer->copy[1].length > 0)) {
        error = kn_merge_copies(gatherer->copy, gatherer->reel);
        gatherer->latest = NULL;
    }
    if (start > 0) {
        gatherer->latest = &gatherer->copy[!is_first];
        push_from(gatherer->latest, &gatherer->run, start);
    } else {
        take_fragment(gatherer);
    }
    gatherer->run.length = 0;
    return error;
}

static int take_byte(struct gatherer *gatherer, const struct kn_tape_byte *byte)
{
    const int is_in_countdown = gatherer->run.length < KN_COUNTDOWN;
    int error = 0;

    if (byte->gap != KN_GAP_NONE ||
        (byte->lost >= BETWEEN_COPIES && !is_in_countdown)) {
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
        error = kn_merge_copies(gatherer->copy, reel);
    }
    free(gatherer);
    return error;
}
