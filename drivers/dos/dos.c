/* The drive's side of the serial bus. */
#include "dos/dos.h"

#include "dos/drive.h"
#include "dos/notice.h"
#include "machines/freestanding.h"

/* Without a secondary address, a drive goes on with the last one it heard. */
static unsigned select_secondary(kn_dos *dos, unsigned secondary)
{
    if (secondary <= KN_COMMAND_CHANNEL) {
        dos->secondary = secondary;
    }
    return dos->secondary;
}

static void receive(kn_dos *dos, const unsigned char *bytes, size_t count,
                    size_t limit)
{
    if (dos->received == 0) {
        memset(&dos->text, 0, sizeof dos->text);
    }
    if (count > limit - dos->received) {
        count = limit - dos->received;
    }
    memcpy(dos->text.bytes + dos->received, bytes, count);
    dos->received += count;
}

static void execute(kn_dos *dos, unsigned secondary, size_t limit)
{
    kn_store *store = dos->store;
    int error;

    dos->text.length = dos->received;
    dos->received = 0;
    kn_trim(&dos->text);
    if (store->blocks && kn_free_channels(dos) == dos->model->channels) {
        store->blocks->refresh(store);
    }
    if (dos->text.length > limit) {
        error = KN_DOS_LONG_LINE;
    } else if (secondary == KN_COMMAND_CHANNEL) {
        error = kn_run_command(dos);
    } else {
        error = kn_open_name(dos, secondary);
    }
    if (error != KN_DOS_ANSWERED) {
        kn_report(dos, error);
    }
}

static void drive_open(void *context, unsigned secondary,
                       const unsigned char *name, size_t length)
{
    kn_dos *dos = context;
    size_t limit = KN_COMMAND_SIZE;

    secondary = select_secondary(dos, secondary);
    if (length == 0) {
        return;
    }
    if (secondary != KN_COMMAND_CHANNEL && dos->store->flags & KN_LONG_NAMES) {
        limit = KN_TEXT_SIZE - 1;
    }
    dos->received = 0;
    receive(dos, name, length, limit + 1);
    execute(dos, secondary, limit);
}

static int close_all(kn_dos *dos)
{
    unsigned secondary = KN_COMMAND_CHANNEL;
    int first_error = 0;

    while (secondary-- > 0) {
        int error = kn_close_channel(dos, kn_find_channel(dos, secondary));

        first_error = first_error ? first_error : error;
    }
    return first_error;
}

static void drive_close(void *context, unsigned secondary)
{
    kn_dos *dos = context;
    int error;

    secondary = select_secondary(dos, secondary);
    error = secondary == KN_COMMAND_CHANNEL
                ? close_all(dos)
                : kn_close_channel(dos, kn_find_channel(dos, secondary));
    /* An error outlasts a CLOSE. Other messages outlast only LOAD and SAVE. */
    if (error || (!dos->status.failed && secondary > KN_SAVE_CHANNEL)) {
        kn_report(dos, error);
    }
}

static int drive_read(void *context, unsigned secondary, kernal_span *span)
{
    kn_dos *dos = context;
    kn_channel *channel;

    if (select_secondary(dos, secondary) == KN_COMMAND_CHANNEL) {
        kn_read_status(dos, span);
        return 0;
    }
    channel = kn_find_channel(dos, dos->secondary);
    if (!channel || !channel->kind->read) {
        return KERNAL_END;
    }
    return channel->kind->read(dos, channel, span);
}

static void drive_consume(void *context, unsigned secondary, size_t count)
{
    kn_dos *dos = context;
    kn_channel *channel;

    if (select_secondary(dos, secondary) == KN_COMMAND_CHANNEL) {
        kn_consume_status(dos, count);
        return;
    }
    channel = kn_find_channel(dos, dos->secondary);
    channel->kind->consume(dos, channel, count);
}

static long drive_write(void *context, unsigned secondary,
                        const unsigned char *bytes, size_t count, int last)
{
    kn_dos *dos = context;
    kn_channel *channel;

    if (select_secondary(dos, secondary) == KN_COMMAND_CHANNEL) {
        receive(dos, bytes, count, KN_COMMAND_SIZE + 1);
        if (last) {
            execute(dos, KN_COMMAND_CHANNEL, KN_COMMAND_SIZE);
        }
        return (long)count;
    }
    channel = kn_find_channel(dos, dos->secondary);
    if (!channel || !channel->kind->write) {
        return KERNAL_NOT_OUTPUT_FILE;
    }
    return channel->kind->write(dos, channel, bytes, count, last);
}

static size_t drive_room(void *context, unsigned secondary)
{
    kn_dos *dos = context;
    const kn_channel *channel =
        kn_find_channel(dos, select_secondary(dos, secondary));

    if (!channel || channel->kind != &kn_writing) {
        return 0;
    }
    return dos->store->ops->room(dos->store, channel->file);
}

static void drive_sync(void *context)
{
    kn_dos *dos = context;

    dos->store->ops->sync(dos->store);
}

static void drive_release(void *context)
{
    kn_dos *dos = context;
    unsigned i;

    for (i = 0; i < KN_CHANNELS; i++) {
        kn_channel *channel = &dos->channels[i];

        if (channel->kind == &kn_writing && channel->as.writer.replacing) {
            channel->as.writer.keep = KN_KEEP_BOTH;
        }
        if (channel->kind == &kn_writing ||
            (channel->kind == &kn_records && channel->as.relative.written)) {
            kn_notice_file(dos->k, dos->store, channel->name,
                           "was left open for writing; its data is kept");
        }
    }
    close_all(dos);
    dos->store->ops->release(dos->store);
}

static const kernal_driver drive = {
    sizeof(kernal_driver), 0,           drive_open, drive_close, drive_read,
    drive_consume,         drive_write, drive_room, NULL,        drive_sync,
    drive_release,         NULL,        NULL};

size_t kn_dos_size(void)
{
    return sizeof(kn_dos);
}

int kn_dos_attach(kernal *k, int device, void *memory, kn_store *store)
{
    kn_dos *dos = memory;

    memset(dos, 0, sizeof *dos);
    dos->k = k;
    dos->store = store;
    dos->model = store->model ? store->model : &kn_1541;
    dos->device = device;
    dos->switches = device;
    kn_reset_pool(dos);
    kn_answer(dos, KN_DOS_VERSION, 0, 0);
    return kernal_attach(k, device, &drive, dos);
}
