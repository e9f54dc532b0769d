#include "editor/vdc.h"

/* The ports' own state follows the registers. */
#define SELECTED (KN_VDC + 62)
#define RETRACE  (KN_VDC + 63)

#define REGISTER_BITS 0x3FU

#define STATUS_READY   0x80U
#define STATUS_RETRACE 0x20U
#define STATUS_VERSION 0x01U /* the 8563 R8 and R9 */

/* Bits that a register does not have read as 1. */
static const unsigned char missing_bits[KN_VDC_REGISTERS] = {
    0x00, 0x00, 0x00, 0x00, 0x00, 0xE0, 0x00, 0x00, 0xFC, 0xE0,
    0x80, 0xE0, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x00, 0x00, 0xE0, 0x00, 0x00, 0x00, 0x00, 0x0F, 0xE0,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0xF0};

unsigned kn_vdc_pair(const struct kn_memory *memory, unsigned first)
{
    return kn_peek(memory, KN_VDC + first) << 8 |
           kn_peek(memory, KN_VDC + first + 1);
}

void kn_vdc_set_pair(struct kn_memory *memory, unsigned first, unsigned value)
{
    kn_poke(memory, KN_VDC + first, value >> 8);
    kn_poke(memory, KN_VDC + first + 1, value);
}

/* The byte that a pair points at. The pair moves on to the next. */
static unsigned long advance(struct kn_memory *memory, unsigned pair)
{
    const unsigned address = kn_vdc_pair(memory, pair);

    kn_vdc_set_pair(memory, pair, address + 1);
    return KN_VDC_AT(address);
}

/* Byte by byte, since programs spread a pattern with a copy that overlaps. */
static void copy_or_fill(struct kn_memory *memory, unsigned count)
{
    const unsigned mode = kn_peek(memory, KN_VDC + KN_VDC_BLOCK_MODE);
    unsigned byte = kn_peek(memory, KN_VDC + KN_VDC_DATA);

    while (count-- > 0) {
        if (mode & KN_VDC_COPY) {
            byte = kn_peek(memory, advance(memory, KN_VDC_SOURCE));
        }
        kn_poke(memory, advance(memory, KN_VDC_UPDATE), byte);
    }
    kn_poke(memory, KN_VDC + KN_VDC_DATA, byte);
}

/* There is no beam here. Alternating ends a wait for either state. */
static unsigned read_status(struct kn_memory *memory)
{
    const unsigned retrace = ~kn_peek(memory, RETRACE) & STATUS_RETRACE;

    kn_poke(memory, RETRACE, retrace);
    return STATUS_READY | retrace | STATUS_VERSION;
}

unsigned kn_vdc_read(struct kn_memory *memory, unsigned address)
{
    const unsigned selected = kn_peek(memory, SELECTED);

    if ((address & 1U) == 0) {
        return read_status(memory);
    }
    if (selected == KN_VDC_DATA) {
        return kn_peek(memory, advance(memory, KN_VDC_UPDATE));
    }
    if (selected >= KN_VDC_REGISTERS) {
        return 0xFFU;
    }
    return kn_peek(memory, KN_VDC + selected) | missing_bits[selected];
}

void kn_vdc_write(struct kn_memory *memory, unsigned address, unsigned byte)
{
    const unsigned selected = kn_peek(memory, SELECTED);

    byte &= 0xFFU;
    if ((address & 1U) == 0) {
        kn_poke(memory, SELECTED, byte & REGISTER_BITS);
        return;
    }
    if (selected < KN_VDC_REGISTERS) {
        kn_poke(memory, KN_VDC + selected, byte);
    }
    if (selected == KN_VDC_DATA) {
        kn_poke(memory, advance(memory, KN_VDC_UPDATE), byte);
    } else if (selected == KN_VDC_COUNT) {
        copy_or_fill(memory, byte != 0 ? byte : 0x100U);
    }
}
