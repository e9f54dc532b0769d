/* Registers of which it does not matter when they are used: they time nothing,
 * and show nothing that time changes. Sprites, colours and sound are such, and
 * whoever is behind with the clock need not catch up for them. */
#include "rom/rom.h"

enum {
    READS = 1,
    WRITES = 2
};

static const struct range {
    unsigned char kind, first, last, uses, wiring;
} ranges[] = {
    {KN_VIC_II, 0x00, 0x10, READS | WRITES, 0},  /* where the sprites are */
    {KN_VIC_II, 0x13, 0x18, READS | WRITES, 0},  /* from pen to memory */
    {KN_VIC_II, 0x1B, 0x2E, READS | WRITES, 0},  /* from priority to colours */
    {KN_SID, 0x00, 0x18, WRITES, 0},             /* the voices and the filter */
    {KN_CIA, 0x00, 0x01, READS, KN_TO_KEYBOARD}, /* keys and joysticks */
    {KN_VIC_IIE, 0x00, 0x10, READS | WRITES, 0},
    {KN_VIC_IIE, 0x13, 0x18, READS | WRITES, 0},
    {KN_VIC_IIE, 0x1B, 0x2E, READS | WRITES, 0},
    {KN_VIC_I, 0x05, 0x0F, READS | WRITES, 0}, /* from memory to colours */
    {KN_TED, 0x0C, 0x12, READS | WRITES, 0},   /* the cursor and the voices */
    {KN_TED, 0x14, 0x19, READS | WRITES, 0}};  /* memory and colours */

static int is_timeless(const struct kn_chip *chip, unsigned index, unsigned use)
{
    const struct range *range = ranges;

    for (; range < ranges + KN_COUNT(ranges); ++range) {
        if (range->kind == chip->place.kind && index >= range->first &&
            index <= range->last) {
            return (range->uses & use) &&
                   !(range->wiring & ~chip->place.wiring);
        }
    }
    return 0;
}

int kn_read_timeless(kernal *k, unsigned address)
{
    struct kn_chip *chip = kn_find_chip(k, address);
    const unsigned index = chip ? KN_REGISTER_AT(chip, address) : 0;

    return chip && is_timeless(chip, index, READS)
               ? (int)chip->type->read(k, chip, index)
               : -1;
}

int kn_write_timeless(kernal *k, unsigned address, unsigned byte)
{
    struct kn_chip *chip = kn_find_chip(k, address);
    const unsigned index = chip ? KN_REGISTER_AT(chip, address) : 0;

    if (!chip || !is_timeless(chip, index, WRITES)) {
        return 0;
    }
    chip->type->write(k, chip, index, byte);
    return 1;
}
