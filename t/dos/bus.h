/* Talking to drive 8 with bus calls alone, for tests and fuzzers. */
#ifndef T_DOS_BUS_H
#define T_DOS_BUS_H

#include <kernal.h>
#include <stdlib.h>
#include <string.h>

enum {
    DRIVE = 8,
    COMMANDS = 15,
    BUS_DATA = 0x60,
    BUS_CLOSE = 0xE0,
    BUS_OPEN = 0xF0
};

static inline void clear_st(kernal *k)
{
    kernal_poke(k, (unsigned long)kernal_address(k, "STATUS"), 0);
}

static inline void bus_send(kernal *k, int second, const void *bytes,
                            size_t count)
{
    clear_st(k);
    kernal_listen(k, DRIVE);
    kernal_second(k, second);
    for (size_t i = 0; i < count; i++) {
        kernal_ciout(k, ((const unsigned char *)bytes)[i]);
    }
    kernal_unlsn(k);
}

static inline void bus_open(kernal *k, int channel, const char *name)
{
    bus_send(k, BUS_OPEN | channel, name, strlen(name));
}

static inline void bus_close(kernal *k, int channel)
{
    bus_send(k, BUS_CLOSE | channel, NULL, 0);
}

static inline void bus_write(kernal *k, int channel, const void *bytes,
                             size_t count)
{
    bus_send(k, BUS_DATA | channel, bytes, count);
}

/* Reads up to EOI or a time-out, and returns the count. */
static inline size_t bus_read(kernal *k, int channel, void *bytes, size_t size)
{
    size_t count = 0;

    clear_st(k);
    kernal_talk(k, DRIVE);
    kernal_tksa(k, BUS_DATA | channel);
    while (count < size && kernal_readst(k) == 0) {
        int byte = kernal_acptr(k);

        if (!(kernal_readst(k) & KERNAL_ST_READ_TIMEOUT)) {
            ((unsigned char *)bytes)[count++] = (unsigned char)byte;
        }
    }
    kernal_untlk(k);
    return count;
}

/* The number on the status channel. */
static inline int bus_error(kernal *k)
{
    char text[300] = "";

    bus_read(k, COMMANDS, text, sizeof text - 1);
    return (int)strtol(text, NULL, 10);
}

static inline int bus_command(kernal *k, const char *text)
{
    bus_write(k, COMMANDS, text, strlen(text));
    return bus_error(k);
}

static inline int bus_position(kernal *k, int channel, unsigned record)
{
    const unsigned char text[] = {'P', (unsigned char)channel, record & 0xFF,
                                  (unsigned char)(record >> 8), 1};

    bus_write(k, COMMANDS, text, sizeof text);
    return bus_error(k);
}

/* Writes a whole file through channel 2, and returns the drive's error. */
static inline int bus_save(kernal *k, const char *name, const void *bytes,
                           size_t count)
{
    bus_open(k, 2, name);
    bus_write(k, 2, bytes, count);
    bus_close(k, 2);
    return bus_error(k);
}

#endif
