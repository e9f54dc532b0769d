/* GET# selects a channel, takes one byte and leaves, and so do many copiers. A
 * drive need not hear of that. So its span or its room is put aside when the
 * channel is left, and taken up when that is selected again. Whatever else
 * comes to the bus brings the drive up to date first: see core/bus.c.
 *
 * All other cases go the usual way. */
#include "rom/reselect.h"

#include "core/kernal.h"

/* A drive reads one byte ahead, so it turns to its next block when one is left.
 * That is not put off. */
static int put_span_aside(struct kn_bus *bus)
{
    if (bus->next == bus->plain || bus->next + 1 == bus->plain) {
        return 0;
    }
    bus->lent = bus->plain;
    bus->plain = bus->next;
    return 1;
}

/* Nor is the byte that fills the room, as that may fill a block. */
static int put_room_aside(kernal *k)
{
    struct kn_bus *bus = &k->bus;

    if (bus->room == 0) {
        kn_bus_ask_for_room(k);
    }
    if (bus->gathered + 1 >= bus->room) {
        return 0;
    }
    bus->buffer[bus->gathered++] = KN(k, BSOUR);
    bus->taker.device = bus->party.device;
    bus->taker.channel = bus->party.channel;
    bus->promised = bus->room;
    bus->room = 0;
    KN(k, C3P0) >>= 1;
    return 1;
}

/* Returns whether it has ended a conversation with a drive. */
static int put_aside(kernal *k)
{
    struct kn_bus *bus = &k->bus;

    if (!bus->party.device || !KN_IS_DRIVE(bus->party.device)) {
        return 0;
    }
    if ((KN(k, C3P0) & KN_BYTE_HELD)
            ? bus->role != KN_LISTENS || !put_room_aside(k)
            : !put_span_aside(bus)) {
        return 0;
    }
    bus->role = KN_NOBODY;
    bus->party.device = NULL;
    return 1;
}

static int is_drive(const kernal *k, unsigned device)
{
    return device >= KN_FIRST_ON_BUS && device < KN_DEVICES &&
           k->devices[device].driver && KN_IS_DRIVE(&k->devices[device]);
}

static int is_idle(const kernal *k)
{
    return k->bus.role == KN_NOBODY && !(KN(k, C3P0) & KN_BYTE_HELD);
}

/* Does what CHKIN and CHKOUT share, if the file is a drive's channel and the
 * bus can be had without a word to anybody. Returns whether it did. */
static int address_drive(kernal *k, int file, enum kn_bus_role role)
{
    struct kn_bus *bus = &k->bus;
    const int index = kn_find_file(k, (unsigned)file);
    unsigned char device, secondary;

    if (index < 0) {
        return 0;
    }
    device = k->variable[KN_FAT][index];
    secondary = k->variable[KN_SAT][index];
    if ((secondary & KN_SA_NONE) || !is_drive(k, device) ||
        !(is_idle(k) || put_aside(k))) {
        return 0;
    }
    bus->role = role;
    bus->transfer = KN_NO_TRANSFER;
    bus->party.device = &k->devices[device];
    bus->party.channel = bus->heard[device] = secondary & KN_SA_CHANNEL;
    KN(k, STATUS) = 0;
    KN(k, LA) = (unsigned char)file;
    KN(k, FA) = device;
    KN(k, SA) = secondary;
    KN(k, BSOUR) = secondary;
    *k->variable[role == KN_TALKS ? KN_DFLTN : KN_DFLTO] = device;
    return 1;
}

static int is_addressed(const struct kn_bus *bus, const struct kn_party *party)
{
    return party->device == bus->party.device &&
           party->channel == bus->party.channel;
}

int kn_reselect_input(kernal *k, int file)
{
    struct kn_bus *bus = &k->bus;

    if (!address_drive(k, file, KN_TALKS)) {
        return kn_chkin(k, file);
    }
    if (bus->lent && is_addressed(bus, &bus->lender)) {
        bus->plain = bus->lent;
        bus->lent = NULL;
    }
    return 0;
}

int kn_reselect_output(kernal *k, int file)
{
    struct kn_bus *bus = &k->bus;

    if (!address_drive(k, file, KN_LISTENS)) {
        return kn_chkout(k, file);
    }
    if (is_addressed(bus, &bus->taker)) {
        bus->room = bus->promised;
        bus->promised = 0;
    }
    return 0;
}

int kn_deselect(kernal *k)
{
    const unsigned input = KN(k, DFLTN);
    const int untalks = input >= KN_FIRST_ON_BUS;

    if (!(untalks ||
          (input != KN_CASSETTE && KN(k, DFLTO) >= KN_FIRST_ON_BUS)) ||
        !put_aside(k)) {
        return kn_clrchn(k, 0);
    }
    k->bus.transfer = KN_NO_TRANSFER;
    KN(k, BSOUR) = untalks ? KN_UNTALK : KN_UNLISTEN;
    KN(k, DFLTO) = KN_SCREEN;
    KN(k, DFLTN) = KN_KEYBOARD;
    return 0;
}
