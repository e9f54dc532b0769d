/* Any bytes as a TAP file; whatever they hold, a block recorded after them is
 * read back. So that small inputs reach the merging of copies, one that does
 * not start as a TAP file does is first spelled out as pulses. */
#include "tape/tap.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORT = 0x30,
    MEDIUM = 0x42,
    LONG = 0x56,
    ESCAPE = 0xFF, /* then a pulse, and how many of it */
    MOST_PULSES = 255 * 8,
    LONGEST_INPUT = 2000
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static uint8_t *spell_byte(uint8_t *out, unsigned byte)
{
    unsigned parity = 1;

    *out++ = LONG;
    *out++ = MEDIUM;
    for (int i = 0; i < 9; i++) {
        const unsigned bit = i < 8 ? byte >> i & 1 : parity;

        *out++ = bit ? MEDIUM : SHORT;
        *out++ = bit ? SHORT : MEDIUM;
        parity ^= bit;
    }
    return out;
}

static size_t spell(const uint8_t *data, size_t size, uint8_t *file)
{
    uint8_t *out = file + KN_TAP_HEADER_SIZE;

    kn_tap_header(KN_TAP_HEADER_SIZE, file);
    for (size_t i = 0; i < size; i++) {
        if (data[i] == ESCAPE && i + 2 < size) {
            const size_t count =
                data[i + 2] < 128 ? data[i + 2] : data[i + 2] * 8U;

            out = (uint8_t *)memset(out, data[i + 1], count) + count;
            i += 2;
        } else {
            out = spell_byte(out, data[i]);
        }
    }
    return (size_t)(out - file);
}

static void record_and_read(const uint8_t *file, size_t size,
                            struct kn_tap *tap)
{
    uint8_t payload[] = "RECORDED";
    const struct kn_tape_block block = {NULL, payload, sizeof payload, 0};
    struct kn_reel reel = {0};
    size_t added;
    uint8_t *pulses = kn_tap_record(tap, &block, 0, &added);
    uint8_t *longer = malloc(size + added);

    memcpy(longer, file, size);
    memcpy(longer + size, pulses, added);
    if (kn_tap_read(longer, size + added, tap, &reel) != 0 ||
        reel.last->status != 0 || reel.last->size != sizeof payload ||
        memcmp(reel.last->bytes, payload, sizeof payload) != 0) {
        abort();
    }
    kn_reel_clear(&reel);
    free(longer);
    free(pulses);
}

static void try_file(const uint8_t *file, size_t size)
{
    struct kn_reel reel = {0};
    struct kn_tap tap;

    if (kn_tap_read(file, size, &tap, &reel) == 0) {
        /* A leader takes far longer to read than most inputs. */
        if (size % 7 == 3) {
            record_and_read(file, size, &tap);
        }
    } else if (!reel.complaint) {
        abort();
    }
    kn_reel_clear(&reel);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t file[KN_TAP_HEADER_SIZE + LONGEST_INPUT * MOST_PULSES];

    if (size > 0 && data[0] == 'C') {
        try_file(data, size);
    } else if (size <= LONGEST_INPUT) {
        try_file(file, spell(data, size, file));
    }
    return 0;
}
