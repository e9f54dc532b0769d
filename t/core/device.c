#include "core/device.h"

#include <string.h>

static int is_stalling(struct device *device)
{
    return device->stalls && device->attempts++ % 2 == 0;
}

static size_t limited(const struct device *device, size_t count)
{
    return device->span > 0 && device->span < count ? device->span : count;
}

static void open_channel(void *context, unsigned channel,
                         const unsigned char *name, size_t length)
{
    struct device *device = context;

    device->channel = channel;
    length = length < sizeof device->name ? length : sizeof device->name - 1;
    memcpy(device->name, name, length);
    device->name[length] = '\0';
}

static void close_channel(void *context, unsigned channel)
{
    struct device *device = context;

    device->channel = channel;
    ++device->closes;
}

static int read_text(void *context, unsigned channel, kernal_span *span)
{
    struct device *device = context;
    const size_t left = device->input_size - device->position;

    device->channel = channel;
    if (is_stalling(device) || (left == 0 && device->never_ends)) {
        return KERNAL_AGAIN;
    }
    if (left == 0) {
        return KERNAL_END;
    }
    span->bytes = device->input + device->position;
    span->count = limited(device, left);
    return 0;
}

static int read_file(void *context, unsigned channel, kernal_span *span)
{
    const struct device *device = context;
    const int error = read_text(context, channel, span);

    if (!error && !device->never_ends &&
        device->position + span->count == device->input_size) {
        span->status = KERNAL_ST_EOI;
    }
    return error;
}

static void consume(void *context, unsigned channel, size_t count)
{
    struct device *device = context;

    (void)channel;
    device->position += count;
}

static long write_bytes(void *context, unsigned channel,
                        const unsigned char *bytes, size_t count, int last)
{
    struct device *device = context;
    const size_t taken = limited(device, count);

    device->channel = channel;
    if (is_stalling(device)) {
        return KERNAL_AGAIN;
    }
    if (device->refuses ||
        taken >= sizeof device->output - device->output_size) {
        return KERNAL_HOST_ERROR;
    }
    memcpy(device->output + device->output_size, bytes, taken);
    device->output_size += taken;
    device->ends += last && taken == count;
    return (long)taken;
}

static size_t room(void *context, unsigned channel)
{
    (void)channel;
    return ((const struct device *)context)->room;
}

static void wait_a_while(void *context, int writing, unsigned milliseconds)
{
    (void)writing;
    (void)milliseconds;
    ++((struct device *)context)->waits;
}

static void release(void *context)
{
    ++((struct device *)context)->releases;
}

const kernal_driver device_driver = {.size = sizeof(kernal_driver),
                                     .open = open_channel,
                                     .close = close_channel,
                                     .read = read_file,
                                     .consume = consume,
                                     .write = write_bytes,
                                     .room = room,
                                     .wait = wait_a_while,
                                     .release = release};

const kernal_driver text_driver = {.size = sizeof(kernal_driver),
                                   .read = read_text,
                                   .consume = consume,
                                   .wait = wait_a_while};

const kernal_driver keys_driver = {.size = sizeof(kernal_driver),
                                   .flags = KERNAL_DRIVER_KEYS,
                                   .read = read_text,
                                   .consume = consume};

const kernal_driver screen_driver = {.size = sizeof(kernal_driver),
                                     .write = write_bytes};

void set_input(struct device *device, const char *text)
{
    device->input = (const unsigned char *)text;
    device->input_size = strlen(text);
    device->position = 0;
}

int open_file(kernal *k, int file, int device, int secondary, const char *name)
{
    kernal_setlfs(k, file, device, secondary);
    kernal_setnam(k, name, strlen(name));
    return kernal_open(k);
}
