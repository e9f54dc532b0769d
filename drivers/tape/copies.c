#include "tape/copies.h"

#include <kernal.h>
#include <string.h>

/* In bytes: how far a dropout's length may be misjudged, how many are compared
 * to find out, and how many more must agree than before. */
#define LARGEST_SLIP 4U
#define SAMPLE       24U
#define CONVINCING   3U

#define MOST_SLIPS 64U /* bounds the time that one block can take */

/* Which copy gives a byte that is readable in both. Parity misses an even
 * number of wrong bits, so each way is tried against the checksum. */
enum choice {
    CHOOSE_CLEARER,
    CHOOSE_FIRST,
    CHOOSE_SECOND,
    CHOICES
};

/* A way to read the block. Its length includes the checksum. */
struct reading {
    size_t length;
    enum choice choice;
};

static unsigned clarity_at(const struct kn_run *run, size_t i)
{
    return i < run->length ? run->clarity[i] : 0U;
}

static const struct kn_run *choose(const struct kn_run *copy, size_t i,
                                   enum choice choice)
{
    const unsigned first = clarity_at(&copy[0], i);
    const unsigned second = clarity_at(&copy[1], i);

    if (first && second && choice != CHOOSE_CLEARER) {
        return &copy[choice == CHOOSE_SECOND];
    }
    return &copy[second > first || i >= copy[0].length];
}

static unsigned status_of(const struct kn_run *copy,
                          const struct reading *reading)
{
    unsigned status = 0;
    unsigned checksum = 0;
    size_t i;

    for (i = 0; i < reading->length; i++) {
        const struct kn_run *source = choose(copy, i, reading->choice);

        checksum ^= source->value[i];
        status |= source->clarity[i] ? 0U : KERNAL_ST_MISMATCH;
    }
    return status | (checksum ? KERNAL_ST_CHECKSUM : 0U);
}

/* Keeps the longest that is sound: the start of a block may add up by chance.
 */
static void try_length(const struct kn_run *copy, size_t length,
                       struct reading *best)
{
    struct reading reading;
    int choice;

    reading.length = length;
    for (choice = 0; choice < CHOICES && length > best->length; choice++) {
        reading.choice = (enum choice)choice;
        if (status_of(copy, &reading) == 0) {
            *best = reading;
        }
    }
}

static unsigned agreement(const struct kn_run *run, size_t from,
                          const struct kn_run *other, size_t place)
{
    unsigned count = 0;
    size_t i;

    for (i = 0; i < SAMPLE; i++) {
        count += clarity_at(run, from + i) && clarity_at(other, place + i) &&
                 run->value[from + i] == other->value[place + i];
    }
    return count;
}

/* Where in the other copy the bytes that follow a dropout belong. */
static size_t true_place(const struct kn_run *run, size_t from,
                         const struct kn_run *other)
{
    unsigned most = agreement(run, from, other, from) + CONVINCING - 1;
    size_t place = from > LARGEST_SLIP ? from - LARGEST_SLIP : 0;
    size_t best = from;

    for (; place <= from + LARGEST_SLIP; place++) {
        const unsigned count = agreement(run, from, other, place);

        if (count > most) {
            most = count;
            best = place;
        }
    }
    return best;
}

/* Returns whether it moved the rest of the run. */
static int realign_at(struct kn_run *run, size_t from,
                      const struct kn_run *other)
{
    size_t count;
    size_t to;

    if (!clarity_at(run, from) || run->clarity[from - 1]) {
        return 0;
    }
    count = run->length - from;
    to = true_place(run, from, other);
    if (to == from || to + count > KN_LONGEST_RUN) {
        return 0;
    }
    memmove(run->value + to, run->value + from, count);
    memmove(run->clarity + to, run->clarity + from, count);
    if (to > from) {
        memset(run->clarity + from, 0, to - from);
    }
    run->length = to + count;
    return 1;
}

/* The length of a dropout is judged from its time, and the motor may have
 * changed its speed meanwhile. */
static void realign(struct kn_run *copy)
{
    unsigned slips = 0;
    size_t i;

    for (i = 1; i < copy[0].length && i < copy[1].length && slips < MOST_SLIPS;
         i++) {
        slips += realign_at(&copy[0], i, &copy[1]) ||
                 realign_at(&copy[1], i, &copy[0]);
    }
}

static struct reading best_reading(struct kn_run *copy)
{
    struct reading best = {0, CHOOSE_CLEARER};
    int i;

    try_length(copy, copy[0].length, &best);
    try_length(copy, copy[1].length, &best);
    if (best.length == 0) {
        realign(copy);
        for (i = 0; i < 2; i++) {
            try_length(copy, copy[i].length, &best);
            try_length(copy, copy[i].length_at_break, &best);
        }
    }
    if (best.length == 0) {
        best.length = copy[copy[1].length > copy[0].length].length;
    }
    return best;
}

int kn_merge_copies(struct kn_run copy[2], struct kn_reel *reel)
{
    const struct reading reading = best_reading(copy);
    size_t i;
    int error;

    if (reading.length == 0) {
        return 0;
    }
    error = kn_reel_extend(reel, reading.length - 1);
    if (error) {
        return error;
    }
    reel->last->status = status_of(copy, &reading);
    for (i = 0; i < reel->last->size; i++) {
        reel->last->bytes[i] = choose(copy, i, reading.choice)->value[i];
    }
    for (i = 0; i < 2; i++) {
        copy[i].length = 0;
        copy[i].length_at_break = 0;
    }
    return 0;
}
