#include "stall.h"

#include "core/kernal.h"

#include <stdlib.h>

enum {
    LONGEST_SPAN = 5
};

/* A driver keeps its context, by which kernal_renumber knows it. */
static struct kn_device originals[KN_DEVICES];
static kernal_driver stalling[KN_DEVICES];
static unsigned long stalls;
static const kernal *instance;

static const kernal_driver *original(const void *context)
{
    for (size_t i = 0; i < KN_DEVICES; i++) {
        if (originals[i].driver && originals[i].context == context) {
            return originals[i].driver;
        }
    }
    abort();
}

/* A drive that stalls cannot promise what KERNAL_DRIVER_DRIVE does. It loses
 * the flag, but must still be told which channel it was last sent. */
static unsigned named(const void *context, unsigned channel)
{
    const struct kn_bus *bus = &instance->bus;

    return channel == KERNAL_NO_CHANNEL &&
                   (original(context)->flags & KERNAL_DRIVER_DRIVE)
               ? bus->heard[bus->party.device - instance->devices]
               : channel;
}

static void consume(void *context, unsigned channel, size_t count)
{
    original(context)->consume(context, named(context, channel), count);
}

static size_t room(void *context, unsigned channel)
{
    return original(context)->room(context, named(context, channel));
}

static size_t chance(size_t choices)
{
    static unsigned long seed = 1;

    seed = (seed * 1103515245UL + 12345UL) & 0xFFFFFFFFUL;
    return (seed >> 16) % choices;
}

static int must_stall(void)
{
    int stall = stalls == 0 || chance(2) == 0;

    stalls += (unsigned long)stall;
    return stall;
}

/* A cassette's blocks come and go whole. */
static size_t shorten(const kernal_driver *driver, size_t count)
{
    size_t most = 1 + chance(LONGEST_SPAN);

    return (driver->flags & KERNAL_DRIVER_TAPE) || count < most ? count : most;
}

static int read_slowly(void *context, unsigned channel, kernal_span *span)
{
    const kernal_driver *driver = original(context);
    int error = must_stall()
                    ? KERNAL_AGAIN
                    : driver->read(context, named(context, channel), span);

    if (!error) {
        size_t count = shorten(driver, span->count);

        span->status = count == span->count ? span->status : 0;
        span->count = count;
    }
    return error;
}

static long write_slowly(void *context, unsigned channel,
                         const unsigned char *bytes, size_t count, int last)
{
    const kernal_driver *driver = original(context);
    size_t part = shorten(driver, count);

    if (must_stall()) {
        return KERNAL_AGAIN;
    }
    return driver->write(context, named(context, channel), bytes, part,
                         last && part == count);
}

static void wake_at_once(void *context, int writing, unsigned milliseconds)
{
    (void)context;
    (void)writing;
    (void)milliseconds;
}

void stall_drivers(kernal *k)
{
    stalls = 0;
    instance = k;
    for (size_t i = 0; i < KN_DEVICES; i++) {
        originals[i] = k->devices[i];
        if (originals[i].driver) {
            stalling[i] = *originals[i].driver;
            stalling[i].read = stalling[i].read ? read_slowly : NULL;
            stalling[i].write = stalling[i].write ? write_slowly : NULL;
            stalling[i].wait = wake_at_once;
            if (stalling[i].flags & KERNAL_DRIVER_DRIVE) {
                stalling[i].flags &= ~(unsigned)KERNAL_DRIVER_DRIVE;
                stalling[i].consume = consume;
                stalling[i].room = room;
            }
            k->devices[i].driver = &stalling[i];
        }
    }
}

unsigned long stall_count(void)
{
    return stalls;
}
