/* The current input and output: choosing them, and moving bytes. */
#include "core/kernal.h"

#include <limits.h>

static int select_device(kernal *k, enum kn_bus_role role)
{
    const unsigned device = KN(k, FA);
    const int writing = role == KN_LISTENS;

    if (kn_is_on_bus(k, device)) {
        const int error = kn_bus_select(k, role);

        if (error == 0 && (KN(k, STATUS) & KERNAL_ST_NOT_PRESENT)) {
            return kn_error(k, KERNAL_DEVICE_NOT_PRESENT);
        }
        return error;
    }
    if (device == KN_CASSETTE && writing == (KN(k, SA) == KN_SA_DATA)) {
        return kn_error(k, writing ? KERNAL_NOT_OUTPUT_FILE
                                   : KERNAL_NOT_INPUT_FILE);
    }
    if (device == KN_KEYBOARD && writing) {
        const kernal_driver *driver = k->devices[KN_KEYBOARD].driver;

        if (!driver || !driver->write) {
            return kn_error(k, KERNAL_NOT_OUTPUT_FILE);
        }
    }
    return device == KN_RS232 ? kn_rs232_select(k, writing) : 0;
}

static int select_channel(kernal *k, int file, enum kn_bus_role role)
{
    int error;

    KN(k, STATUS) = 0;
    if (kn_select_file(k, (unsigned)file) < 0) {
        return kn_error(k, KERNAL_FILE_NOT_OPEN);
    }
    error = select_device(k, role);
    if (!error) {
        *k->variable[role == KN_TALKS ? KN_DFLTN : KN_DFLTO] = KN(k, FA);
    }
    return error;
}

int kn_chkin(kernal *k, int file)
{
    return select_channel(k, file, KN_TALKS);
}

int kn_chkout(kernal *k, int file)
{
    return select_channel(k, file, KN_LISTENS);
}

int kn_clrchn(kernal *k, int unused)
{
    int error = 0;

    (void)unused;
    if (kn_is_on_bus(k, KN(k, DFLTO))) {
        error = kernal_unlsn(k);
    }
    if (!error && kn_is_on_bus(k, KN(k, DFLTN))) {
        error = kernal_untlk(k);
    }
    if (!error) {
        KN(k, DFLTO) = KN_SCREEN;
        KN(k, DFLTN) = KN_KEYBOARD;
    }
    return error;
}

int kn_chrin(kernal *k, int unused)
{
    const unsigned device = KN(k, DFLTN);

    (void)unused;
    if (kn_is_on_bus(k, device)) {
        return KN(k, STATUS) != 0 ? (int)KN_RETURN : kernal_acptr(k);
    }
    switch (device) {
    case KN_KEYBOARD:
        return kn_keyboard_chrin(k);
    case KN_CASSETTE:
        return kn_tape_file_chrin(k);
    case KN_RS232:
        return kn_rs232_chrin(k);
    default:
        return kn_screen_chrin(k);
    }
}

int kn_getin(kernal *k, int unused)
{
    if (KN_HAS_QUIRK(k, KN_GETIN_CLEARS_STATUS)) {
        KN(k, STATUS) = 0;
    }
    switch (KN(k, DFLTN)) {
    case KN_KEYBOARD:
        return kn_keyboard_getin(k);
    case KN_RS232:
        return kn_rs232_getin(k);
    default:
        return kn_chrin(k, unused);
    }
}

int kn_chrout(kernal *k, int byte)
{
    const unsigned device = KN(k, DFLTO);

    if (device == KN_SCREEN) {
        return kn_screen_print(k, (unsigned char)byte);
    }
    if (kn_is_on_bus(k, device)) {
        return kernal_ciout(k, byte);
    }
    switch (device) {
    case KN_CASSETTE:
        return kn_tape_file_chrout(k, (unsigned char)byte);
    case KN_RS232:
        return kn_rs232_chrout(k, (unsigned char)byte);
    default:
        return kn_give_byte(k, KN_KEYBOARD, (unsigned char)byte);
    }
}

int kernal_chkin(kernal *k, int file)
{
    return kn_through_vector(k, KERNAL_ICHKIN, (unsigned char)file);
}

int kernal_chkout(kernal *k, int file)
{
    return kn_through_vector(k, KERNAL_ICKOUT, (unsigned char)file);
}

int kernal_clrchn(kernal *k)
{
    return kn_through_vector(k, KERNAL_ICLRCH, 0);
}

int kernal_getin(kernal *k)
{
    return kn_through_vector(k, KERNAL_IGETIN, 0);
}

/* When CHRIN would come straight to ACPTR, and CHROUT to CIOUT with a byte held
 * back, they can work on the bus's buffers directly. */
#define READS_BUS(k)                                                           \
    (KN(k, DFLTN) >= KN_FIRST_ON_BUS && KN(k, STATUS) == 0 &&                  \
     KN_IS_BARE(k, IBASIN))
#define WRITES_BUS(k)                                                          \
    (KN(k, DFLTO) >= KN_FIRST_ON_BUS && (KN(k, C3P0) & KN_BYTE_HELD) &&        \
     KN_IS_BARE(k, IBSOUT))

int kernal_chrin(kernal *k)
{
    if (k->bus.next != k->bus.plain && READS_BUS(k)) {
        return *k->bus.next++;
    }
    return kn_through_vector(k, KERNAL_IBASIN, 0);
}

int kernal_chrout(kernal *k, int byte)
{
    if (k->bus.gathered < k->bus.room && WRITES_BUS(k)) {
        unsigned char *held = &KN(k, BSOUR);

        k->bus.buffer[k->bus.gathered++] = *held;
        *held = (unsigned char)byte;
        return 0;
    }
    return kn_through_vector(k, KERNAL_IBSOUT, (unsigned char)byte);
}

int kernal_readst(kernal *k)
{
    int status;

    if (KN(k, FA) != KN_RS232) {
        return KN(k, STATUS);
    }
    status = KN(k, RSSTAT);
    KN(k, RSSTAT) = 0;
    return KN_HAS_QUIRK(k, KN_READST_LOSES_RSSTAT) ? 0 : status;
}

static size_t countable(size_t size)
{
    const size_t most = (size_t)LONG_MAX; /* all ones, if size_t is narrower */

    return size < most ? size : most;
}

/* What would end a loop of CHRIN and READST. RSSTAT is left for the caller to
 * read; that the ring is empty, or was, is no reason to stop. */
static int input_stopped(const kernal *k)
{
    if (KN(k, DFLTN) == KN_RS232) {
        return (KN(k, RSSTAT) & ~(unsigned)KERNAL_RS_EMPTY) != 0;
    }
    return KN(k, STATUS) != 0;
}

/* After these, CHRIN's byte is only a filler. */
static int input_failed(const kernal *k, int byte)
{
    if (KN(k, DFLTN) == KN_RS232) {
        return byte == KN_RETURN && k->rs232.found_empty;
    }
    return (KN(k, STATUS) & KERNAL_ST_READ_TIMEOUT) != 0;
}

/* CHRIN, for a caller who wants `room` bytes. The talker may deliver them. */
static int chrin_for(kernal *k, unsigned char *space, size_t room)
{
    int byte;

    if (READS_BUS(k)) {
        k->bus.span.space = space;
        k->bus.span.room = room;
    }
    byte = kernal_chrin(k);
    k->bus.span.room = 0;
    return byte;
}

long kernal_read(kernal *k, void *buffer, size_t size)
{
    unsigned char *bytes = buffer;
    size_t done = 0;

    size = countable(size);
    while (done < size && !input_stopped(k)) {
        if (k->bus.next != k->bus.plain && READS_BUS(k)) {
            const size_t lent = (size_t)(k->bus.plain - k->bus.next);
            const size_t count = lent < size - done ? lent : size - done;

            if (k->bus.next != bytes + done) {
                memcpy(bytes + done, k->bus.next, count);
            }
            k->bus.next += count;
            done += count;
        } else {
            const int byte = chrin_for(k, bytes + done, size - done);

            if (byte < 0) {
                return done > 0 ? (long)done : byte;
            }
            if (!input_failed(k, byte)) {
                bytes[done++] = (unsigned char)byte;
            }
        }
    }
    return (long)done;
}

long kernal_write(kernal *k, const void *buffer, size_t size)
{
    const unsigned char *bytes = buffer;
    size_t done = 0;

    size = countable(size);
    while (done < size) {
        long count;

        if (size - done > sizeof k->bus.buffer && WRITES_BUS(k)) {
            count = kn_bus_write(k, bytes + done, size - done);
        } else if (KN(k, DFLTO) == KN_RS232 && KN_IS_BARE(k, IBSOUT)) {
            count = kn_rs232_write(k, bytes + done, size - done);
        } else {
            count = kernal_chrout(k, bytes[done]);
            count = count < 0 ? count : 1;
        }
        if (count < 0) {
            return done > 0 ? (long)done : count;
        }
        done += (size_t)count;
    }
    return (long)done;
}
