/* Drivers: which number each has, what it is owed when it goes, and waiting for
 * one that is not ready. */
#include "core/kernal.h"

#define ALL_FLAGS                                                              \
    (KERNAL_DRIVER_KEYS | KERNAL_DRIVER_ECHO | KERNAL_DRIVER_TAPE |            \
     KERNAL_DRIVER_DRIVE)

/* The table as release 1.0 had it. Later members are read through KN_HAS. */
#define FIRST_SIZE offsetof(kernal_driver, wakeup)

int kn_is_on_bus(const kernal *k, unsigned device)
{
    const kernal_driver *deck = k->devices[KN_CASSETTE].driver;

    return device >= KN_FIRST_ON_BUS || (device == KN_CASSETTE && deck &&
                                         !(deck->flags & KERNAL_DRIVER_TAPE));
}

static void count_population(kernal *k)
{
    unsigned device;

    k->bus.population = 0;
    for (device = 0; device < KN_DEVICES; ++device) {
        if (k->devices[device].driver && kn_is_on_bus(k, device)) {
            ++k->bus.population;
        }
    }
}

int kn_check_device(kernal *k, int device)
{
    if (device < 0 || device >= KN_DEVICES) {
        return kn_invalid(k, "device numbers are 0 to 30");
    }
    return 0;
}

static const char *fault_of(const kernal_driver *driver, int device)
{
    size_t offset;

    if (!driver || driver->size < FIRST_SIZE) {
        return "its size must be sizeof (kernal_driver)";
    }
    for (offset = sizeof *driver; offset < driver->size; ++offset) {
        if (((const unsigned char *)driver)[offset] != 0) {
            return "it needs a later libkernal";
        }
    }
    if (!driver->read != !driver->consume) {
        return "read and consume go together";
    }
    if (driver->flags & ~(unsigned)ALL_FLAGS) {
        return "unknown flags";
    }
    if ((driver->flags & KERNAL_DRIVER_TAPE) && device != KN_CASSETTE) {
        return "a cassette deck must be device 1";
    }
    return NULL;
}

int kernal_attach(kernal *k, int device, const kernal_driver *driver,
                  void *context)
{
    const char *fault = fault_of(driver, device);

    if (fault) {
        return kernal_explain(k, KERNAL_INVALID, "driver", fault);
    }
    if (kernal_detach(k, device) < 0) {
        return KERNAL_INVALID;
    }
    k->devices[device].driver = driver;
    k->devices[device].context = context;
    k->bus.heard[device] = 0;
    count_population(k);
    return 0;
}

/* The last block of a tape file is still in the cassette buffer. */
static int close_tape_output(kernal *k)
{
    unsigned index;

    for (index = 0; index < KN(k, LDTND) && index < KN_MOST_FILES; ++index) {
        if (k->variable[KN_FAT][index] == KN_CASSETTE &&
            (k->variable[KN_SAT][index] & KN_SA_CHANNEL) != 0) {
            kernal_notice(k, "tape", "a file was left open; it is closed now");
            return kn_close(k, k->variable[KN_LAT][index]);
        }
    }
    return 0;
}

/* Hands a device what the core still holds for it. */
static int deliver(kernal *k, unsigned device)
{
    int error = 0;

    kn_bus_catch_up(k);
    if (k->bus.party.device == &k->devices[device]) {
        error = kn_bus_settle(k);
        kn_bus_release(k);
    } else if (device == KN_CASSETTE && !kn_is_on_bus(k, device)) {
        error = close_tape_output(k);
    } else if (device == KN_RS232) {
        kn_rs232_detach(k);
    } else if (device == KN_SCREEN) {
        error = kn_screen_flush(k);
    }
    return error;
}

int kernal_detach(kernal *k, int device)
{
    struct kn_device detached;

    if (kn_check_device(k, device) < 0) {
        return KERNAL_INVALID;
    }
    detached = k->devices[device];
    if (!detached.driver) {
        return 0;
    }
    /* Its last bytes may be a command to take another number. */
    k->leaving = &k->devices[device];
    ++k->patient;
    if (deliver(k, (unsigned)device) < 0) {
        kernal_fail(k, NULL, "a device did not take its last bytes");
    }
    --k->patient;
    k->leaving = NULL;
    k->devices[device].driver = NULL;
    count_population(k);
    if (detached.driver->release) {
        detached.driver->release(detached.context);
    }
    return 0;
}

int kernal_renumber(kernal *k, const void *context, int device)
{
    struct kn_device *from = k->devices + KN_FIRST_ON_BUS;

    while (from < k->devices + KN_DEVICES &&
           !(from->driver && from->context == context)) {
        ++from;
    }
    if (from == k->devices + KN_DEVICES || from == k->leaving ||
        device < KN_FIRST_ON_BUS || device >= KN_DEVICES) {
        return kn_invalid(k, "no such bus device");
    }
    if (from == &k->devices[device]) {
        return 0;
    }
    if (k->devices[device].driver) {
        return kn_invalid(k, "that number is taken");
    }
    kn_bus_catch_up(k);
    k->bus.heard[device] = k->bus.heard[from - k->devices];
    k->devices[device] = *from;
    from->driver = NULL;
    if (k->bus.party.device == from) {
        k->bus.party.device = &k->devices[device];
    }
    return 0;
}

int kernal_sync(kernal *k)
{
    const struct kn_device *device;
    int error = kn_bus_flush(k);

    if (error == 0) {
        error = kn_screen_flush(k);
    }
    if (error == 0) {
        error = kn_rs232_sync(k);
    }
    for (device = k->devices; device < k->devices + KN_DEVICES; ++device) {
        if (device->driver && device->driver->sync) {
            device->driver->sync(device->context);
        }
    }
    if (k->failure[0] != '\0') {
        kn_rs232_pump(k); /* RSSTAT shows a line that was only now found gone */
        memcpy(k->reason, k->failure, sizeof k->reason);
        k->failure[0] = '\0';
        return KERNAL_HOST_ERROR;
    }
    return error;
}

/* How long one wait lasts. An open RS-232 line must be served meanwhile. */
#define LONG_WAIT  250U
#define SHORT_WAIT 10U

void kernal_set_blocking(kernal *k, int blocking)
{
    k->blocking = blocking;
}

void kernal_set_wait_hook(kernal *k, kernal_wait_hook *hook, void *context)
{
    k->wait_hook = hook;
    k->wait_context = context;
}

void kernal_poll(kernal *k)
{
    kn_rs232_pump(k);
}

int kernal_wait(kernal *k, int device, unsigned milliseconds)
{
    const struct kn_device *awaited;

    if (device < 0) {
        device = k->awaited;
    }
    if (kn_check_device(k, device) < 0) {
        return KERNAL_INVALID;
    }
    awaited = &k->devices[device];
    if (k->rs232.in_use && milliseconds > SHORT_WAIT) {
        milliseconds = SHORT_WAIT;
    }
    if (device == KN_RS232) {
        kn_rs232_sleep(k, milliseconds);
    } else if (awaited->driver && awaited->driver->wait) {
        awaited->driver->wait(awaited->context,
                              k->awaits_room && device == k->awaited,
                              milliseconds);
    } else if (k->nap && milliseconds > 0) {
        k->nap(1);
    }
    kernal_poll(k);
    return 0;
}

int kn_wait(kernal *k, unsigned device, int writing)
{
    k->awaited = (int)device;
    k->awaits_room = writing;
    if (!k->blocking && !k->patient) {
        return KERNAL_AGAIN;
    }
    if (!k->wait_hook) {
        return kernal_wait(k, (int)device, LONG_WAIT);
    }
    if (k->wait_hook(k->wait_context, (int)device) < 0) {
        return KERNAL_CANCELLED;
    }
    kernal_poll(k);
    return 0;
}
