/* The table of channels. */
#include "dos/drive.h"

#include "machines/freestanding.h"

kn_channel *kn_find_channel(kn_dos *dos, unsigned secondary)
{
    unsigned i;

    for (i = 0; i < KN_CHANNELS; i++) {
        if (dos->channels[i].kind && dos->channels[i].secondary == secondary) {
            return &dos->channels[i];
        }
    }
    return NULL;
}

unsigned kn_free_channels(const kn_dos *dos)
{
    unsigned count = 0;
    unsigned i;

    for (i = 0; i < dos->model->channels; i++) {
        if (!dos->channels[i].kind) {
            count++;
        }
    }
    return count;
}

kn_channel *kn_new_channel(kn_dos *dos, unsigned secondary)
{
    unsigned i;

    for (i = 0; i < dos->model->channels; i++) {
        kn_channel *channel = &dos->channels[i];

        if (!channel->kind) {
            memset(channel, 0, sizeof *channel);
            channel->secondary = secondary;
            channel->file = i;
            return channel;
        }
    }
    return NULL;
}

kn_channel *kn_channel_of(kn_dos *dos, const unsigned char *name,
                          const kn_channel_kind *kind)
{
    unsigned i;

    for (i = 0; i < KN_CHANNELS; i++) {
        kn_channel *channel = &dos->channels[i];

        if (channel->kind && channel->kind->close &&
            (!kind || channel->kind == kind) &&
            memcmp(channel->name, name, KN_NAME_SIZE) == 0) {
            return channel;
        }
    }
    return NULL;
}

int kn_commit(kn_dos *dos)
{
    kn_store *store = dos->store;

    return store->blocks ? store->blocks->commit(store) : 0;
}

int kn_close_channel(kn_dos *dos, kn_channel *channel)
{
    const kn_channel_kind *kind;
    int error = 0;

    if (!channel || !channel->kind) {
        return 0;
    }
    kind = channel->kind;
    if (kind->close) {
        error = kind->close(dos, channel);
    }
    channel->kind = NULL;
    kn_pool_release(&dos->pool, channel->file);
    if (kind->write) {
        int unsaved = kn_commit(dos);

        error = error ? error : unsaved;
    }
    return error;
}

/* A real drive forgets the channel, which leaves a new file unclosed and a
 * replaced one as it was. Here the data of a new file is kept all the same. */
int kn_drop_channel(kn_dos *dos, kn_channel *channel)
{
    if (channel && channel->kind) {
        kn_pool_lose_track(&dos->pool);
    }
    if (channel && channel->kind == &kn_writing) {
        channel->as.writer.keep =
            channel->as.writer.replacing ? KN_DISCARD : KN_KEEP;
        if (dos->store->blocks) {
            dos->store->blocks->interrupt(dos->store, channel->file);
        }
    }
    return kn_close_channel(dos, channel);
}

int kn_drop_channels(kn_dos *dos)
{
    int first_error = 0;
    unsigned i;

    for (i = 0; i < KN_CHANNELS; i++) {
        int error = kn_drop_channel(dos, &dos->channels[i]);

        first_error = first_error ? first_error : error;
    }
    return first_error;
}

void kn_reset_pool(kn_dos *dos)
{
    kn_pool_reset(&dos->pool, (dos->store->flags & KERNAL_DOS_BUGS) != 0);
}

int kn_check_writable(const kn_dos *dos)
{
    return dos->store->flags & KERNAL_READ_ONLY ? KN_DOS_WRITE_PROTECTED : 0;
}
