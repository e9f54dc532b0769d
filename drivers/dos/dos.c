/* The drive's side of the serial bus. */
#include "dos/dos.h"

#include "dos/drive.h"
#include "dos/notice.h"
#include "machines/freestanding.h"

static void receive(kn_dos *dos, const unsigned char *bytes, size_t count)
{
    if (dos->received == 0) {
        memset(&dos->text, 0, sizeof dos->text);
    }
    if (count > KN_TEXT_SIZE - dos->received) {
        count = KN_TEXT_SIZE - dos->received;
    }
    memcpy(dos->text.bytes + dos->received, bytes, count);
    dos->received += count;
}

static int has_slash(const kn_dos *dos)
{
    size_t at = 0;

    while (at < dos->received && dos->text.bytes[at] != '/') {
        at++;
    }
    return at < dos->received;
}

/* Ends what was received, of which a drive holds one byte more than it takes.
 * A directory takes longer names, and longer commands for the sake of paths. */
static int end_text(kn_dos *dos, unsigned secondary)
{
    size_t limit = dos->model->command_size;

    if (dos->store->flags & KN_LONG_NAMES &&
        (secondary != KN_COMMAND_CHANNEL || has_slash(dos))) {
        limit = KN_TEXT_SIZE - 1;
    }
    dos->text.length = dos->received > limit ? limit + 1 : dos->received;
    memset(dos->text.bytes + dos->text.length, 0,
           dos->received - dos->text.length);
    dos->received = 0;
    kn_trim(&dos->text);
    return dos->text.length > limit ? KN_DOS_LONG_LINE : 0;
}

static int execute(kn_dos *dos, unsigned secondary)
{
    int error;

    kn_change_disk(dos);
    dos->store->ops->begin(dos->store, kn_is_idle(dos));
    error = end_text(dos, secondary);
    if (!error) {
        error = secondary == KN_COMMAND_CHANNEL ? kn_run_command(dos)
                                                : kn_open_name(dos, secondary);
    }
    kn_come_home(dos);
    if (error != KN_DOS_ANSWERED) {
        kn_report(dos, error);
    }
    return error;
}

static void note_refusal(kn_dos *dos, unsigned secondary)
{
    size_t start = 0;
    kn_list list;

    kn_find_drive(&dos->text, &start);
    kn_split_name(&dos->text, start, KN_NAME_SIZE, &list);
    kn_pad_name(dos->refused_names[secondary], list.items[0].name);
    dos->refused |= 1U << secondary;
}

static void drive_open(void *context, unsigned secondary,
                       const unsigned char *name, size_t length)
{
    kn_dos *dos = context;

    dos->refused &= ~(1U << secondary);
    if (length == 0) {
        return;
    }
    dos->received = 0;
    receive(dos, name, length);
    if (execute(dos, secondary) > 0) {
        note_refusal(dos, secondary);
    }
}

static void drive_close(void *context, unsigned secondary)
{
    kn_dos *dos = context;
    int error;

    error = secondary == KN_COMMAND_CHANNEL
                ? kn_close_channels(dos)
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

    if (secondary == KN_COMMAND_CHANNEL) {
        kn_read_status(dos, span);
        return 0;
    }
    kn_change_disk(dos);
    channel = kn_find_channel(dos, secondary);
    if (!channel || !channel->kind->read) {
        return KERNAL_END;
    }
    return channel->kind->read(dos, channel, span);
}

static void drive_consume(void *context, unsigned secondary, size_t count)
{
    kn_dos *dos = context;
    kn_channel *channel;

    if (secondary == KN_COMMAND_CHANNEL) {
        kn_consume_status(dos, count);
        return;
    }
    channel = kn_find_channel(dos, secondary);
    channel->kind->consume(dos, channel, count);
}

/* On the real drive, the light would be flashing. */
static void tell_of_refusal(kn_dos *dos, unsigned secondary)
{
    if (dos->refused & 1U << secondary) {
        dos->refused &= ~(1U << secondary);
        kn_notice_file(dos->k, dos->store, dos->refused_names[secondary],
                       "could not be opened, so what the program writes to it "
                       "is lost");
    }
}

static long drive_write(void *context, unsigned secondary,
                        const unsigned char *bytes, size_t count, int last)
{
    kn_dos *dos = context;
    kn_channel *channel;

    if (secondary == KN_COMMAND_CHANNEL) {
        receive(dos, bytes, count);
        if (last) {
            execute(dos, KN_COMMAND_CHANNEL);
        }
        return (long)count;
    }
    channel = kn_find_channel(dos, secondary);
    if (!channel || !channel->kind->write) {
        tell_of_refusal(dos, secondary);
        return KERNAL_NOT_OUTPUT_FILE;
    }
    return channel->kind->write(dos, channel, bytes, count, last);
}

static size_t drive_room(void *context, unsigned secondary)
{
    kn_dos *dos = context;
    const kn_channel *channel = kn_find_channel(dos, secondary);

    if (!channel || channel->kind != &kn_writing) {
        return 0;
    }
    return dos->store->ops->room(dos->store, channel->file);
}

static void drive_sync(void *context)
{
    kn_dos *dos = context;
    kn_store *disk;

    if (dos->outer) {
        dos->store->ops->sync(dos->store);
    }
    for (disk = dos->disks; disk; disk = disk->later) {
        disk->ops->sync(disk);
    }
}

static void drive_release(void *context)
{
    kn_dos *dos = context;

    kn_release_stores(dos);
    if (dos->dispose) {
        dos->dispose(dos);
    }
}

static const kernal_driver drive = {sizeof(kernal_driver),
                                    KERNAL_DRIVER_DRIVE,
                                    drive_open,
                                    drive_close,
                                    drive_read,
                                    drive_consume,
                                    drive_write,
                                    drive_room,
                                    NULL,
                                    drive_sync,
                                    drive_release,
                                    NULL,
                                    NULL,
                                    NULL};

kn_dos *kn_dos_of(const kernal_driver *driver, void *context)
{
    return driver == &drive ? context : NULL;
}

static unsigned channel_room(enum kn_dos_build build)
{
    return build == KN_SMALL_DOS ? kn_1581.channels : KN_CHANNELS;
}

static unsigned ram_room(enum kn_dos_build build)
{
    return (build == KN_SMALL_DOS ? &kn_1581 : &kn_8250)->ram_size;
}

/* What has the alignment that the channels need. */
struct front {
    kn_dos dos;
    kn_channel first;
};

size_t kn_dos_size(enum kn_dos_build build)
{
    return offsetof(struct front, first) +
           channel_room(build) * sizeof(kn_channel) + ram_room(build);
}

int kn_dos_attach(kernal *k, int device, enum kn_dos_build build, void *memory,
                  void (*dispose)(void *), kn_store *store)
{
    kn_dos *dos = memory;

    memset(dos, 0, kn_dos_size(build));
    dos->channel_room = channel_room(build);
    dos->ram_room = ram_room(build);
    dos->channels = (void *)((char *)memory + offsetof(struct front, first));
    dos->ram = (unsigned char *)(dos->channels + dos->channel_room);
    dos->k = k;
    dos->dispose = dispose;
    dos->disks = store;
    dos->device = device;
    dos->switches = device;
    kn_use_store(dos, store);
    kn_answer(dos, KN_DOS_VERSION, 0, 0);
    return kernal_attach(k, device, &drive, dos);
}
