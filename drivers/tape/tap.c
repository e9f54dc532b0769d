#include "tape/tap.h"

#include "tape/blocks.h"

#include <stdlib.h>
#include <string.h>

#define SIGNATURE      "C64-TAPE-RAW"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define VERSION_AT     12U
#define PLATFORM_AT    13U
#define PLATFORM_C16   2U

/* Some 500 bytes from a fast loader. */
#define MUCH_FOREIGN 1000UL

/* A tape that the C64's KERNAL recorded in VICE has these pulses, to within one
 * step, and these counts. */
enum {
    SHORT = 0x2F,
    MEDIUM = 0x42,
    LONG = 0x57
};

#define HEADER_LEADER 27136U
#define DATA_LEADER   5376U
#define TRAILER       80U
#define MOTOR_PAUSE   0x50000UL /* cycles */

/* Version 0 has no times; readers take each zero for up to 20,000 cycles. */
#define UNTIMED_PAUSES 16U

static unsigned long stated_length(const unsigned char *header)
{
    unsigned long length = 0;
    unsigned i;

    for (i = KN_TAP_LENGTH_SIZE; i-- > 0;) {
        length = length << 8 | header[KN_TAP_LENGTH_AT + i];
    }
    return length;
}

static const char *header_fault(const unsigned char *bytes, size_t size)
{
    if (size < KN_TAP_HEADER_SIZE) {
        return "the TAP file is cut short within its header";
    }
    if (memcmp(bytes, SIGNATURE, SIGNATURE_SIZE) != 0 ||
        bytes[PLATFORM_AT] == PLATFORM_C16) {
        return "a TAP file of the C16 or Plus/4, whose pulses cannot be read";
    }
    if (bytes[VERSION_AT] > 1) {
        return "a TAP file of a version other than 0 or 1";
    }
    return NULL;
}

static int has_damage(const struct kn_reel *reel)
{
    const struct kn_tape_block *block = reel->first;

    while (block && block->status == 0) {
        block = block->next;
    }
    return block != NULL;
}

/* The stated length does not end the tape: many files understate it, and so
 * does one whose writer was killed. */
int kn_tap_read_on(const unsigned char *bytes, size_t size,
                   kn_piece_reader *read, void *context, struct kn_tap *tap,
                   struct kn_reel *reel)
{
    unsigned long length;
    const char *fault = header_fault(bytes, size);
    struct kn_pulses pulses;
    int error;

    if (fault) {
        return kn_reel_refuse(reel, fault);
    }
    length = stated_length(bytes);
    tap->version = bytes[VERSION_AT];
    kn_pulses_init(&pulses, bytes + KN_TAP_HEADER_SIZE,
                   size - KN_TAP_HEADER_SIZE, read, context);
    pulses.version = tap->version;
    error = kn_read_blocks(&pulses, reel);
    if (error) {
        return error;
    }
    tap->missing = pulses.missing;
    if (length > pulses.size) {
        fault = "the TAP file is cut short: its header states a greater length";
    } else if (has_damage(reel)) {
        fault = "the tape has a block that is damaged in both of its copies";
    } else if (pulses.foreign > MUCH_FOREIGN) {
        fault = "the tape has noise or a fast loader's recording, which the "
                "KERNAL cannot read";
    }
    reel->complaint = fault;
    return fault && !reel->first ? kn_reel_refuse(reel, fault) : 0;
}

int kn_tap_read(const unsigned char *bytes, size_t size, struct kn_tap *tap,
                struct kn_reel *reel)
{
    return kn_tap_read_on(bytes, size, NULL, NULL, tap, reel);
}

static unsigned char *put_number(unsigned char *out, unsigned long number,
                                 size_t size)
{
    for (; size > 0; size--, number >>= 8) {
        *out++ = (unsigned char)(number & 0xFFU);
    }
    return out;
}

void kn_tap_header(unsigned long file_size,
                   unsigned char header[KN_TAP_HEADER_SIZE])
{
    memset(header, 0, KN_TAP_HEADER_SIZE);
    memcpy(header, SIGNATURE, SIGNATURE_SIZE);
    header[VERSION_AT] = 1;
    put_number(header + KN_TAP_LENGTH_AT, file_size - KN_TAP_HEADER_SIZE,
               KN_TAP_LENGTH_SIZE);
}

static unsigned char *put_many(unsigned char *out, int pulse, size_t count)
{
    memset(out, pulse, count);
    return out + count;
}

static unsigned char *put_pause(unsigned char *out, const struct kn_tap *tap)
{
    if (tap->version == 0) {
        return put_many(out, 0, UNTIMED_PAUSES);
    }
    out = put_many(out, 0, tap->missing + 1);
    return put_number(out, MOTOR_PAUSE, KN_PAUSE_SIZE - 1);
}

static unsigned char *put_bit(unsigned char *out, unsigned bit)
{
    *out++ = bit ? MEDIUM : SHORT;
    *out++ = bit ? SHORT : MEDIUM;
    return out;
}

static unsigned char *put_byte(unsigned char *out, unsigned byte)
{
    unsigned parity = 1;
    int i;

    *out++ = LONG;
    *out++ = MEDIUM;
    for (i = 0; i < 8; i++, byte >>= 1) {
        out = put_bit(out, byte & 1U);
        parity ^= byte & 1U;
    }
    return put_bit(out, parity);
}

static size_t copy_size(const struct kn_tape_block *block)
{
    return (KN_COUNTDOWN + block->size + 1) * KN_PULSES_PER_BYTE + 1 + TRAILER;
}

static unsigned char *put_copy(unsigned char *out,
                               const struct kn_tape_block *block, unsigned mark)
{
    unsigned checksum = 0;
    unsigned count;
    size_t i;

    for (count = KN_COUNTDOWN; count > 0; count--) {
        out = put_byte(out, count | mark);
    }
    for (i = 0; i < block->size; i++) {
        out = put_byte(out, block->bytes[i]);
        checksum ^= block->bytes[i];
    }
    out = put_byte(out, checksum);
    *out++ = LONG;
    return put_many(out, SHORT, TRAILER);
}

unsigned char *kn_tap_record(const struct kn_tap *tap,
                             const struct kn_tape_block *block, int is_header,
                             size_t *size)
{
    const size_t leader = is_header ? HEADER_LEADER : DATA_LEADER;
    unsigned char *pulses =
        malloc(UNTIMED_PAUSES + leader + 2 * copy_size(block));
    unsigned char *out = pulses;

    if (pulses) {
        out = put_pause(out, tap);
        out = put_many(out, SHORT, leader);
        out = put_copy(out, block, KN_FIRST_COPY);
        out = put_copy(out, block, 0);
        *size = (size_t)(out - pulses);
    }
    return pulses;
}
