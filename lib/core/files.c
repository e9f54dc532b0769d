/* The logical-file tables: OPEN, CLOSE and the look-ups. */
#include "core/kernal.h"

void kernal_setlfs(kernal *k, int file, int device, int secondary)
{
    KN(k, LA) = (unsigned char)file;
    KN(k, FA) = (unsigned char)device;
    KN(k, SA) = (unsigned char)secondary;
}

/* The name is copied to a page that appears in the ROM. There 6502 code can
 * read it, and it costs the program none of its RAM. */
int kernal_setnam(kernal *k, const void *name, size_t length)
{
    const unsigned char *bytes = name;
    size_t index;

    if (length > KN_LONGEST_NAME || (!name && length > 0)) {
        return kn_invalid(k, "a file name is 0 to 255 bytes");
    }
    for (index = 0; index < length; ++index) {
        kn_poke(&k->memory, KN_NAME + index, bytes[index]);
    }
    KN(k, FNLEN) = (unsigned char)length;
    kn_set_word(k, KN_FNADR, k->model->name_page);
    k->name_is_ours = 1;
    return 0;
}

/* A program may have put anything in LDTND. */
static unsigned open_files(const kernal *k)
{
    return KN(k, LDTND) < KN_MOST_FILES ? KN(k, LDTND) : KN_MOST_FILES;
}

/* Searches from the last entry down, as the original does. */
static int find(const kernal *k, enum kn_variable table, unsigned value)
{
    int index = (int)open_files(k) - 1;

    while (index >= 0 && k->variable[table][index] != (value & 0xFF)) {
        --index;
    }
    return index;
}

int kn_select_entry(kernal *k, int index)
{
    if (index >= 0) {
        KN(k, LA) = k->variable[KN_LAT][index];
        KN(k, FA) = k->variable[KN_FAT][index];
        KN(k, SA) = k->variable[KN_SAT][index];
    }
    return index;
}

int kn_find_file(const kernal *k, unsigned file)
{
    return find(k, KN_LAT, file);
}

int kn_find_device(const kernal *k, unsigned device)
{
    return find(k, KN_FAT, device);
}

int kn_select_file(kernal *k, unsigned file)
{
    return kn_select_entry(k, find(k, KN_LAT, file));
}

int kernal_lkupla(kernal *k, int file)
{
    KN(k, STATUS) = 0;
    return kn_select_file(k, (unsigned)file) < 0 ? KERNAL_FILE_NOT_OPEN : 0;
}

int kernal_lkupsa(kernal *k, int secondary)
{
    const int index = find(k, KN_SAT, (unsigned)secondary);

    return kn_select_entry(k, index) < 0 ? KERNAL_FILE_NOT_OPEN : 0;
}

static void add_entry(kernal *k)
{
    const unsigned index = KN(k, LDTND)++;

    KN(k, SA) |= KN_SA_DATA;
    k->variable[KN_LAT][index] = KN(k, LA);
    k->variable[KN_FAT][index] = KN(k, FA);
    k->variable[KN_SAT][index] = KN(k, SA);
}

/* The last entry fills the gap. */
void kn_remove_entry(kernal *k, int index)
{
    unsigned last = open_files(k);

    if (index < 0 || (unsigned)index >= last) {
        return; /* a wedge changed the tables meanwhile */
    }
    KN(k, LDTND) = (unsigned char)--last;
    k->variable[KN_LAT][index] = k->variable[KN_LAT][last];
    k->variable[KN_FAT][index] = k->variable[KN_FAT][last];
    k->variable[KN_SAT][index] = k->variable[KN_SAT][last];
}

/* The entry stays even if the device then fails. So what may have to be
 * repeated comes before it: output that the bus or the line still holds. */
static int open_device(kernal *k, unsigned device)
{
    const int on_bus = kn_is_on_bus(k, device);
    int error = 0;

    if (on_bus && !(KN(k, SA) & KN_SA_NONE) && KN(k, FNLEN) > 0) {
        error = kn_bus_settle(k);
    } else if (device == KN_RS232) {
        error = kn_rs232_drain(k);
    }
    if (error) {
        return error;
    }
    add_entry(k);
    if (on_bus) {
        return kn_bus_open(k);
    }
    switch (device) {
    case KN_CASSETTE:
        return kn_tape_file_open(k);
    case KN_RS232:
        return kn_rs232_open(k);
    default:
        kn_tell_open(k, device);
        return 0;
    }
}

int kn_open(kernal *k, int unused)
{
    (void)unused;
    if (KN(k, LA) == 0 && KN_HAS_QUIRK(k, KN_FILE_ZERO_REFUSED)) {
        return kn_error(k, KERNAL_NOT_INPUT_FILE);
    }
    KN(k, STATUS) = 0;
    if (find(k, KN_LAT, KN(k, LA)) >= 0) {
        return kn_error(k, KERNAL_FILE_OPEN);
    }
    if (KN(k, LDTND) >= KN_MOST_FILES) {
        return kn_error(k, KERNAL_TOO_MANY_FILES);
    }
    return open_device(k, KN(k, FA));
}

static int close_device(kernal *k, int keep_channel)
{
    if (kn_is_on_bus(k, KN(k, FA))) {
        /* Closing a drive's command channel would close all its files. */
        if (keep_channel && KN(k, FA) >= KN_FIRST_DRIVE &&
            (KN(k, SA) & KN_SA_CHANNEL) == KN_SA_COMMAND) {
            return 0;
        }
        return kn_bus_close(k);
    }
    switch (KN(k, FA)) {
    case KN_CASSETTE:
        return kn_tape_file_close(k);
    case KN_RS232:
        return kn_rs232_close(k);
    default:
        kn_tell_close(k, KN(k, FA));
        return 0;
    }
}

int kn_close(kernal *k, int file)
{
    const int index = kn_select_file(k, (unsigned)file);
    const int error = index < 0 ? 0 : close_device(k, k->keep_channel);

    if (!error) {
        kn_remove_entry(k, index);
    }
    return error;
}

int kn_clall(kernal *k, int unused)
{
    KN(k, LDTND) = 0;
    return kn_clrchn(k, unused);
}

int kernal_open(kernal *k)
{
    return kn_through_vector(k, KERNAL_IOPEN, 0);
}

int kernal_close(kernal *k, int file)
{
    k->keep_channel = 0;
    return kn_through_vector(k, KERNAL_ICLOSE, (unsigned char)file);
}

int kernal_close_keep(kernal *k, int file)
{
    int error;

    k->keep_channel = 1;
    error = kn_through_vector(k, KERNAL_ICLOSE, (unsigned char)file);
    k->keep_channel = 0;
    return error;
}

int kernal_clall(kernal *k)
{
    return kn_through_vector(k, KERNAL_ICLALL, 0);
}

/* The original enters CLOSE with the carry set by its comparison, so a drive's
 * command channel is only forgotten. It also restores just one of the default
 * channels. */
int kernal_close_all(kernal *k, int device)
{
    unsigned rounds = KN_MOST_FILES;
    int index, error = 0;

    KN(k, FA) = (unsigned char)device;
    if (KN(k, DFLTO) == KN(k, FA)) {
        KN(k, DFLTO) = KN_SCREEN;
    } else if (KN(k, DFLTN) == KN(k, FA)) {
        KN(k, DFLTN) = KN_KEYBOARD;
    }
    while (!error && rounds-- > 0 &&
           (index = kn_find_device(k, (unsigned)device)) >= 0) {
        error = kernal_close_keep(k, k->variable[KN_LAT][index]);
    }
    return error;
}
