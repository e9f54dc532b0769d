/* Machine code that is not reached from its entry still shows whose BASIC it
 * calls. Any three bytes may look like a JSR to a routine, so only the number
 * of different routines beyond what chance gives is evidence. */
#include "launch/evidence.h"

#include "machines/freestanding.h"

#define JSR        0x20
#define JMP        0x4C
#define FIRST_ROM  0x4000U
#define MOST_CALLS 8

/* In random bytes, one routine is hit for each 15,000 of them. */
#define CHANCE_CALLS     3
#define BYTES_PER_CHANCE 5000U

/* In the order of enum kn_suspect. */
static const unsigned short routines[][KN_SUSPECTS] = {
#define KN_LABEL(name, c64, vic20, pet2, pet4) {c64, 0, vic20, 0, pet4, pet2},
#include "basic/interpreter/labels.def"
#undef KN_LABEL
#define KN_LABEL(name, plus4, c128) {0, c128, 0, plus4, 0, 0},
#include "basic/extended/addresses.def"
#undef KN_LABEL
};

static void mark_targets(const struct kn_code *code, unsigned char *targets)
{
    size_t at;

    for (at = 0; at + 2 < code->size; at++) {
        const unsigned char *bytes = code->bytes + at;
        const unsigned target = bytes[1] + 256U * bytes[2];

        if ((*bytes == JSR || *bytes == JMP) && target >= FIRST_ROM &&
            !kn_code_holds(code, target)) {
            targets[target / 8] |= (unsigned char)(1U << target % 8);
        }
    }
}

void kn_weigh_calls(const struct kn_code *code, struct kn_evidence *evidence)
{
    unsigned char targets[KN_MEMORY_SIZE / 8] = {0};
    size_t suspect, i;

    mark_targets(code, targets);
    for (suspect = 0; suspect < KN_SUSPECTS; suspect++) {
        int calls = -CHANCE_CALLS - (int)(code->size / BYTES_PER_CHANCE);

        for (i = 0; i < KN_COUNT(routines) && calls < MOST_CALLS; i++) {
            const unsigned address = routines[i][suspect];

            calls += targets[address / 8] >> address % 8 & 1;
        }
        evidence->score[suspect] += calls > 0 ? calls * KN_SURE_CLUE / 2 : 0;
    }
}
