/* Calling a driver: whatever it answers, the core gets what the interface
 * promises. */
#include "core/kernal.h"

int kn_read_span(const struct kn_device *device, unsigned channel,
                 kernal_span *span, size_t room)
{
    int error = KERNAL_END;

    span->count = 0;
    span->status = 0;
    span->room = room;
    if (device->driver && device->driver->read) {
        error = device->driver->read(device->context, channel, span);
    }
    if (error >= 0 && span->count > 0) {
        return 0;
    }
    span->count = 0;
    return error == KERNAL_AGAIN ? KERNAL_AGAIN : KERNAL_END;
}

long kn_write_span(const struct kn_device *device, unsigned channel,
                   const unsigned char *bytes, size_t count, int last)
{
    long taken;

    if (!device->driver || !device->driver->write) {
        return KERNAL_DEVICE_NOT_PRESENT;
    }
    taken = device->driver->write(device->context, channel, bytes, count, last);
    if (taken == KERNAL_AGAIN || (taken == 0 && count > 0)) {
        return KERNAL_AGAIN;
    }
    if (taken < 0 || (unsigned long)taken > count) {
        return KERNAL_DEVICE_NOT_PRESENT;
    }
    return taken;
}

/* The rest is for devices that are not on the bus. Only their OPEN and CLOSE
 * have a secondary address. */

int kn_take_byte(kernal *k, unsigned device)
{
    const struct kn_device *source = &k->devices[device];
    kernal_span span;
    int byte = kn_read_span(source, KERNAL_NO_CHANNEL, &span, 0);

    if (byte == 0) {
        byte = span.bytes[0];
        kn_set_status(k, span.count == 1 ? span.status : 0U);
        source->driver->consume(source->context, KERNAL_NO_CHANNEL, 1);
    }
    return byte;
}

int kn_give_byte(kernal *k, unsigned device, unsigned byte)
{
    const unsigned char given = (unsigned char)byte;
    int error = 0;

    while (!error && kn_write_span(&k->devices[device], KERNAL_NO_CHANNEL,
                                   &given, 1, 0) == KERNAL_AGAIN) {
        error = kn_wait(k, device, 1);
    }
    return error;
}

void kn_tell_open(kernal *k, unsigned number)
{
    const struct kn_device *device = &k->devices[number];
    unsigned char name[KN_LONGEST_NAME];
    unsigned index;

    if (device->driver && device->driver->open) {
        for (index = 0; index < KN(k, FNLEN); ++index) {
            name[index] = (unsigned char)kn_name_byte(k, index);
        }
        device->driver->open(device->context, KN(k, SA) & KN_SA_CHANNEL, name,
                             index);
    }
}

void kn_tell_close(kernal *k, unsigned number)
{
    const struct kn_device *device = &k->devices[number];

    if (device->driver && device->driver->close) {
        device->driver->close(device->context, KN(k, SA) & KN_SA_CHANNEL);
    }
}
