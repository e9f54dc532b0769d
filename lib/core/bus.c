/* The serial bus, and the PET's IEEE-488.
 *
 * Every command under attention ends the conversation before it, so at most one
 * device is addressed. A talker lends a span, which ACPTR walks; a listener's
 * bytes are gathered as far as it has room.
 *
 * A drive's span or room may outlast the conversation: rom/reselect.c puts them
 * aside. Here the drive is brought up to date before anybody is asked anything.
 */
#include "core/kernal.h"

/* A command is one of these groups and an address. Address 31 is nobody's. */
#define GROUP_MASK   0xE0U
#define ADDRESS_MASK 0x1FU
#define LISTEN       0x20U
#define TALK         0x40U

static int wait_for_device(kernal *k, int writing)
{
    return kn_wait(k, (unsigned)(k->bus.party.device - k->devices), writing);
}

static void return_span(struct kn_bus *bus)
{
    if (bus->span.count > 0) {
        const struct kn_device *lender = bus->lender.device;
        const size_t taken = (size_t)(bus->next - bus->span.bytes);

        bus->span.count = 0;
        bus->next = bus->plain = bus->lent = NULL;
        lender->driver->consume(lender->context, bus->lender.channel, taken);
    }
}

/* If the drive refuses these bytes after all, it will refuse the next as well,
 * and the program learns of it then. */
static void catch_up(struct kn_bus *bus)
{
    const size_t count = bus->gathered;

    return_span(bus);
    if (bus->promised > 0 && count > 0) {
        const struct kn_party *taker = &bus->taker;

        bus->gathered = 0;
        bus->promised -= count;
        if (kn_write_span(taker->device, taker->channel, bus->buffer, count,
                          0) < 0) {
            bus->promised = 0;
        }
    }
}

void kn_bus_catch_up(kernal *k)
{
    catch_up(&k->bus);
    k->bus.promised = 0;
}

void kn_bus_release(kernal *k)
{
    struct kn_bus *bus = &k->bus;

    kn_bus_catch_up(k);
    if (bus->role == KN_TAKES_NAME && bus->gathered > 0 &&
        bus->party.device->driver->open) {
        bus->party.device->driver->open(bus->party.device->context,
                                        bus->party.channel, bus->buffer,
                                        bus->gathered);
    }
    bus->role = KN_NOBODY;
    bus->party.device = NULL;
    bus->gathered = bus->room = 0;
}

/* Nobody acknowledged a byte. The ROM notes that and lets go of the lines. */
static void lose_device(kernal *k)
{
    kn_set_status(k, KERNAL_ST_NOT_PRESENT);
    kn_bus_release(k);
}

/* Returns how many bytes are dealt with, which is at least one, or an error. */
static long transmit(kernal *k, const unsigned char *bytes, size_t count,
                     int last)
{
    long taken = KERNAL_DEVICE_NOT_PRESENT;

    while (k->bus.role == KN_LISTENS) {
        int error;

        taken = kn_write_span(k->bus.party.device, k->bus.party.channel, bytes,
                              count, last);
        if (taken != KERNAL_AGAIN) {
            break;
        }
        error = wait_for_device(k, 1);
        if (error) {
            return error;
        }
    }
    if (taken < 0) {
        if (k->bus.role == KN_LISTENS) {
            kn_set_status(k, k->model->refused_status);
        }
        lose_device(k);
        return (long)count;
    }
    return taken;
}

int kn_bus_flush(kernal *k)
{
    struct kn_bus *bus = &k->bus;

    kn_bus_catch_up(k);
    while (bus->role == KN_LISTENS && bus->gathered > 0) {
        const long taken = transmit(k, bus->buffer, bus->gathered, 0);

        if (taken < 0) {
            return (int)taken;
        }
        bus->room = 0;
        if (bus->role == KN_LISTENS) {
            bus->gathered -= (size_t)taken;
            memmove(bus->buffer, bus->buffer + taken, bus->gathered);
        }
    }
    return 0;
}

void kn_bus_ask_for_room(kernal *k)
{
    struct kn_bus *bus = &k->bus;
    const struct kn_device *device = bus->party.device;

    kn_bus_catch_up(k);
    if (bus->role == KN_LISTENS && device->driver->room) {
        const size_t room =
            device->driver->room(device->context, bus->party.channel);

        bus->room = room < sizeof bus->buffer ? room : sizeof bus->buffer;
    }
}

static int send_held_byte(kernal *k, int last)
{
    struct kn_bus *bus = &k->bus;
    const unsigned char byte = KN(k, BSOUR);
    long result = 0;

    if (bus->role != KN_TAKES_NAME && (last || bus->gathered >= bus->room)) {
        result = kn_bus_flush(k);
        bus->room = 0;
        if (result == 0 && !last) {
            kn_bus_ask_for_room(k);
        }
    }
    if (result == 0 && bus->gathered < bus->room) {
        bus->buffer[bus->gathered++] = byte;
    } else if (result == 0 && bus->role != KN_TAKES_NAME) {
        result = transmit(k, &byte, 1, last);
    }
    return result < 0 ? (int)result : 0;
}

int kernal_ciout(kernal *k, int byte)
{
    if (KN(k, C3P0) & KN_BYTE_HELD) {
        const int error = send_held_byte(k, 0);

        if (error) {
            return error;
        }
    } else {
        KN(k, C3P0) = (unsigned char)(KN(k, C3P0) >> 1 | KN_BYTE_HELD);
    }
    KN(k, BSOUR) = (unsigned char)byte;
    return 0;
}

/* As much as CIOUT would only gather, each byte taking the place of the last as
 * the one that is held back. */
unsigned kn_bus_gather(kernal *k, const unsigned char *bytes, unsigned count)
{
    struct kn_bus *bus = &k->bus;
    const size_t room =
        bus->room > bus->gathered ? bus->room - bus->gathered : 0;
    const unsigned taken = count < room ? count : (unsigned)room;

    if (taken == 0 || !(KN(k, C3P0) & KN_BYTE_HELD)) {
        return 0;
    }
    bus->buffer[bus->gathered] = KN(k, BSOUR);
    memcpy(bus->buffer + bus->gathered + 1, bytes, taken - 1);
    bus->gathered += taken;
    KN(k, BSOUR) = bytes[taken - 1];
    return taken;
}

/* CIOUT of up to `count` bytes, two or more, while one is held. */
long kn_bus_write(kernal *k, const unsigned char *bytes, size_t count)
{
    long taken = send_held_byte(k, 0);

    if (taken < 0) {
        return taken;
    }
    /* Whatever happens to the rest, the first byte can now be held. */
    if (k->bus.role == KN_TAKES_NAME || kn_bus_flush(k) < 0) {
        taken = 0;
    } else {
        taken = transmit(k, bytes, count - 1, 0);
        taken = taken < 0 ? 0 : taken;
        k->bus.room = 0;
    }
    KN(k, BSOUR) = bytes[taken];
    return taken + 1;
}

int kn_bus_settle(kernal *k)
{
    if (KN(k, C3P0) & KN_BYTE_HELD) {
        const int error = send_held_byte(k, 1);

        if (error) {
            return error;
        }
        KN(k, C3P0) >>= 1;
    }
    return k->bus.gathered > 0 ? kn_bus_flush(k) : 0;
}

int kn_bus_command(kernal *k, unsigned byte)
{
    struct kn_bus *bus = &k->bus;
    const unsigned group = byte & GROUP_MASK, address = byte & ADDRESS_MASK;
    const int error = kn_bus_settle(k);

    if (error) {
        return error;
    }
    kn_bus_release(k);
    bus->transfer = KN_NO_TRANSFER;
    KN(k, BSOUR) = (unsigned char)byte;
    /* Every device acknowledges a command, whoever it is for. */
    if (bus->population == 0) {
        kn_set_status(k, KERNAL_ST_NOT_PRESENT);
    } else if (address < KN_DEVICES && (group == LISTEN || group == TALK) &&
               k->devices[address].driver && kn_is_on_bus(k, address)) {
        bus->role = group == TALK ? KN_TALKS : KN_LISTENS;
        bus->party.device = &k->devices[address];
        bus->party.channel = KN_IS_DRIVE(bus->party.device)
                                 ? bus->heard[address]
                                 : KERNAL_NO_CHANNEL;
    }
    return 0;
}

int kernal_listen(kernal *k, int device)
{
    return kn_bus_command(k, (unsigned char)device | LISTEN);
}

int kernal_talk(kernal *k, int device)
{
    return kn_bus_command(k, (unsigned char)device | TALK);
}

int kernal_unlsn(kernal *k)
{
    return kn_bus_command(k, KN_UNLISTEN);
}

int kernal_untlk(kernal *k)
{
    return kn_bus_command(k, KN_UNTALK);
}

int kernal_second(kernal *k, int command)
{
    struct kn_bus *bus = &k->bus;
    const unsigned action = (unsigned char)command & ~KN_SA_CHANNEL;
    const int error = kn_bus_flush(k);

    if (error) {
        return error;
    }
    KN(k, BSOUR) = (unsigned char)command;
    if (bus->role == KN_NOBODY || bus->role == KN_TAKES_NAME) {
        if (!KN_HAS_QUIRK(k, KN_ALL_HEAR_SECONDARY)) {
            lose_device(k);
        }
        return 0;
    }
    bus->room = 0;
    bus->party.channel = (unsigned)command & KN_SA_CHANNEL;
    bus->heard[bus->party.device - k->devices] =
        (unsigned char)bus->party.channel;
    if (action == KN_SA_OPEN && bus->role == KN_LISTENS) {
        bus->role = KN_TAKES_NAME;
        bus->room = sizeof bus->buffer;
    } else if (action == KN_SA_CLOSE && bus->party.device->driver->close) {
        bus->party.device->driver->close(bus->party.device->context,
                                         bus->party.channel);
    }
    return 0;
}

int kernal_tksa(kernal *k, int command)
{
    return kernal_second(k, command);
}

/* Returns 0 with a new span, KERNAL_END on a time-out, or the wait's error. */
static int borrow_span(kernal *k)
{
    struct kn_bus *bus = &k->bus;
    int error = 0;

    catch_up(bus);
    while (!error && bus->role == KN_TALKS) {
        error = kn_read_span(bus->party.device, bus->party.channel, &bus->span,
                             bus->span.room);
        if (error == 0) {
            bus->lender = bus->party;
            bus->next = bus->span.bytes;
            bus->plain = bus->next + bus->span.count - (bus->span.status != 0);
            return 0;
        }
        if (error == KERNAL_AGAIN) {
            error = wait_for_device(k, 0);
        }
    }
    return error ? error : KERNAL_END;
}

int kernal_acptr(kernal *k)
{
    struct kn_bus *bus = &k->bus;
    int byte;

    if (bus->next == bus->plain &&
        (bus->lent || bus->span.count == 0 || !bus->span.status)) {
        const int error = borrow_span(k);

        if (error == KERNAL_END) {
            kn_set_status(k, k->model->silent_status);
            return k->model->silent_byte;
        }
        if (error) {
            return error;
        }
    }
    if (bus->next != bus->plain) {
        return *bus->next++;
    }
    byte = *bus->next++;
    kn_set_status(k, bus->span.status);
    return_span(bus);
    return byte;
}

/* As much as CHRIN would only take from the span, short of a RETURN. */
unsigned kn_bus_take_line(kernal *k, unsigned char *buffer, unsigned room)
{
    unsigned count = 0;

    if (k->bus.next != k->bus.plain && KN(k, STATUS) == 0 &&
        kn_is_on_bus(k, KN(k, DFLTN))) {
        const unsigned char *lent = k->bus.next;
        const size_t left = (size_t)(k->bus.plain - lent);
        const size_t most = room < left ? room : left;

        while (count < most && lent[count] != KN_RETURN) {
            ++count;
        }
        memcpy(buffer, lent, count);
        k->bus.next += count;
    }
    return count;
}

/* The steps that the channel calls take for the current file. */

/* A drive obeys only after UNLISTEN, so to select its command channel again is
 * to go on with the same command. */
static int continues_command(const kernal *k, enum kn_bus_role role)
{
    const struct kn_bus *bus = &k->bus;

    return role == KN_LISTENS && bus->role == KN_LISTENS &&
           KN(k, FA) >= KN_FIRST_DRIVE &&
           bus->party.device - k->devices == KN(k, FA) &&
           bus->party.channel == KN_SA_COMMAND &&
           (KN(k, SA) & (KN_SA_NONE | KN_SA_CHANNEL)) == KN_SA_COMMAND;
}

int kn_bus_select(kernal *k, enum kn_bus_role role)
{
    int error;

    if (continues_command(k, role)) {
        return 0;
    }
    error = kn_bus_command(k, KN(k, FA) | (role == KN_TALKS ? TALK : LISTEN));
    if (error) {
        return error;
    }
    if (!(KN(k, SA) & KN_SA_NONE)) {
        return kernal_second(k, KN(k, SA));
    }
    /* The original waits for ever for an absent talker to take the clock. */
    if (role == KN_TALKS && k->bus.role != KN_TALKS &&
        !KN_HAS_QUIRK(k, KN_ALL_HEAR_SECONDARY)) {
        lose_device(k);
    }
    return 0;
}

int kn_bus_send_name(kernal *k)
{
    unsigned index;
    int error = 0;

    ++k->patient;
    for (index = 0; !error && index < KN(k, FNLEN); ++index) {
        error = kernal_ciout(k, (int)kn_name_byte(k, index));
    }
    error = error ? error : kernal_unlsn(k);
    --k->patient;
    return error;
}

int kn_bus_open(kernal *k)
{
    int error;

    if ((KN(k, SA) & KN_SA_NONE) || KN(k, FNLEN) == 0) {
        return 0;
    }
    error = kernal_listen(k, KN(k, FA));
    if (error) {
        return error;
    }
    kernal_second(k, (int)(KN(k, SA) | KN_SA_OPEN));
    if (KN(k, STATUS) & KERNAL_ST_NOT_PRESENT) {
        return kn_error(k, KERNAL_DEVICE_NOT_PRESENT);
    }
    return kn_bus_send_name(k);
}

int kn_bus_close(kernal *k)
{
    int error;

    if (KN(k, SA) & KN_SA_NONE) {
        return 0;
    }
    error = kernal_listen(k, KN(k, FA));
    if (error) {
        return error;
    }
    kernal_second(k, (int)((KN(k, SA) & KN_SA_CHANNEL) | KN_SA_CLOSE));
    return kernal_unlsn(k);
}
