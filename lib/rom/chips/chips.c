/* The I/O area: from an address to its chip, and from the chips to the CPU's
 * interrupt lines. Nothing here knows one chip from another. */
#include "rom/rom.h"

#define LIST(kind, type) &(type),
static const struct kn_chip_type *const types[] = {NULL,
                                                   KN_EACH_CHIP(LIST) NULL};

#define WIDE_SCREEN 80U

struct kn_chip *kn_add_chip(kernal *k, const struct kn_chip_place *place)
{
    struct kn_chips *chips = &k->rom->chips;
    struct kn_chip *chip = &chips->all[chips->count++];
    unsigned page;

    chip->type = types[place->kind];
    chip->place = *place;
    chip->plain = k->memory.bytes + KN_IO_AT(place->first);
    chip->clock = kernal_cpu_cycles(k->rom->cpu);
    if (chip->type->reset) {
        chip->type->reset(chip);
    }
    for (page = place->first >> 8; page <= place->last >> 8; ++page) {
        chips->in_page[page] = (unsigned char)chips->count;
    }
    return chip;
}

void kn_chips_init(kernal *k)
{
    const struct kn_hardware *hardware = k->rom->profile->hardware;
    const struct kn_chip_place *place = hardware->chips;

    while (place->kind != KN_END_OF_CHIPS) {
        ++place;
    }
    while (place > hardware->chips) {
        kn_add_chip(k, --place);
    }
    k->rom->chips.matrix =
        hardware->wide_matrix && k->editor.profile->columns == WIDE_SCREEN
            ? hardware->wide_matrix
            : hardware->matrix;
    kn_serial_init(k);
}

const struct kn_chip_place *kn_chip_at(const struct kn_rom_profile *profile,
                                       unsigned address)
{
    const struct kn_chip_place *place = profile->hardware->chips;

    for (; place->kind != KN_END_OF_CHIPS; ++place) {
        if (address >= place->first && address <= place->last) {
            return place;
        }
    }
    return NULL;
}

struct kn_chip *kn_find_chip(kernal *k, unsigned address)
{
    struct kn_chips *chips = &k->rom->chips;
    struct kn_chip *chip = chips->all + chips->in_page[address >> 8];

    while (chip > chips->all) {
        --chip;
        if (address >= chip->place.first && address <= chip->place.last) {
            return chip;
        }
    }
    return NULL;
}

static struct kn_chip *end_of_chips(kernal *k)
{
    return k->rom->chips.all + k->rom->chips.count;
}

struct kn_chip *kn_chip_of_kind(kernal *k, unsigned kind)
{
    struct kn_chip *chip;

    for (chip = k->rom->chips.all; chip < end_of_chips(k); ++chip) {
        if (chip->place.kind == kind) {
            return chip;
        }
    }
    return NULL;
}

static void drive_line(kernal *k, const struct kn_chip *chip)
{
    struct kn_chips *chips = &k->rom->chips;
    const unsigned own = 1U << (chip - chips->all);
    const unsigned pull = KN_ASSERTS(chip) ? own : 0U;

    if (chip->place.wiring & KN_TO_IRQ) {
        chips->irq = (chips->irq & ~own) | pull;
        kernal_cpu_irq(k->rom->cpu, chips->irq != 0);
    } else if (chip->place.wiring & KN_TO_NMI) {
        if (pull && !chips->nmi) {
            kernal_cpu_nmi(k->rom->cpu);
        }
        chips->nmi = (chips->nmi & ~own) | pull;
    }
}

static unsigned long catch_up(kernal *k, struct kn_chip *chip)
{
    const unsigned long now = kernal_cpu_cycles(k->rom->cpu);
    const unsigned long cycles = now - chip->clock;

    chip->clock = now;
    return (chip->place.wiring & KN_TO_USER_PORT) && k->devices[KN_RS232].driver
               ? kn_run_user_port(k, cycles)
               : chip->type->run(k, chip, cycles);
}

/* A chip that cannot interrupt is left alone, unless the clock might wrap. */
static int needs_update(kernal *k, const struct kn_chip *chip,
                        unsigned long now)
{
    return chip->type->run && (chip->enabled || now - chip->clock >= KN_NEVER ||
                               ((chip->place.wiring & KN_TO_USER_PORT) &&
                                k->devices[KN_RS232].driver));
}

unsigned long kn_chips_update(kernal *k)
{
    const unsigned long now = kernal_cpu_cycles(k->rom->cpu);
    unsigned long soonest = kn_serve_line(k);
    struct kn_chip *chip;

    k->rom->chips.between_instructions = 1;
    for (chip = k->rom->chips.all; chip < end_of_chips(k); ++chip) {
        if (needs_update(k, chip, now)) {
            soonest = kn_sooner(soonest, catch_up(k, chip));
            drive_line(k, chip);
        }
    }
    k->rom->chips.between_instructions = 0;
    return soonest;
}

void kn_chip_changed(kernal *k, struct kn_chip *chip)
{
    struct kn_rom *rom = k->rom;
    const unsigned long due = catch_up(k, chip);
    const unsigned long planned = rom->deadline - chip->clock;

    drive_line(k, chip);
    if (due < planned && planned < KN_NEVER) {
        rom->deadline = chip->clock + due;
        kernal_cpu_stop(rom->cpu);
    }
}

unsigned long kn_irq_period(kernal *k)
{
    const struct kn_chip *chip, *only = NULL;

    for (chip = k->rom->chips.all; chip < end_of_chips(k); ++chip) {
        if (chip->enabled && only) {
            return 0;
        }
        only = chip->enabled ? chip : only;
    }
    return only && (only->place.wiring & KN_TO_IRQ) && only->type->period &&
                   !k->rs232.in_use
               ? only->type->period(k, only, only->enabled)
               : 0;
}

void kn_acknowledge_irq(kernal *k)
{
    struct kn_chip *chip;

    for (chip = k->rom->chips.all; chip < end_of_chips(k); ++chip) {
        if ((chip->place.wiring & KN_TO_KERNAL) && chip->fired) {
            chip->fired &= chip->not_kernals;
            drive_line(k, chip);
        }
    }
}

/* Returns whether the user port's chip, and not the RESTORE key, was the cause.
 * The KERNAL knows no other. */
int kn_acknowledge_nmi(kernal *k)
{
    struct kn_chip *chip = k->rom->chips.serial.pins.chip;
    unsigned sources;

    if (!chip || !KN_ASSERTS(chip)) {
        return 0;
    }
    sources = chip->fired & chip->enabled;
    chip->fired = 0;
    drive_line(k, chip);
    kn_serve_user_port(k, sources);
    return 1;
}

unsigned kn_chip_read(kernal *k, struct kn_chip *chip, unsigned address)
{
    unsigned byte;

    if (!chip->type->run) {
        return chip->type->read(k, chip, KN_REGISTER_AT(chip, address));
    }
    catch_up(k, chip);
    byte = chip->type->read(k, chip, KN_REGISTER_AT(chip, address));
    drive_line(k, chip);
    return byte;
}

void kn_chip_write(kernal *k, struct kn_chip *chip, unsigned address,
                   unsigned byte)
{
    if (chip->type->run) {
        catch_up(k, chip);
    }
    chip->type->write(k, chip, KN_REGISTER_AT(chip, address), byte);
    if (chip->type->run) {
        kn_chip_changed(k, chip);
    }
}
