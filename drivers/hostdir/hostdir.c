#include "hostdir/hostdir.h"

#include "dos/dos.h"
#include "host/error.h"
#include "hostdir/drive.h"
#include "hostdir/records.h"
#include "hostdir/report.h"

#include <errno.h>
#include <kernal/drivers.h>
#include <stdlib.h>

static kn_file *file_of(kn_store *store, unsigned number)
{
    return ((kn_hostdir *)store)->files[number];
}

static int open_found(kn_hostdir *drive, unsigned number, const kn_entry *entry,
                      int appending)
{
    const kn_found *found = &drive->found;
    kn_file *file = kn_file_new(drive->k, found->target.path);
    int text = kn_hostdir_converts(drive, found->wanted, found);
    int status;

    if (!file) {
        return kn_report_read(drive->k, found->target.path, ENOMEM);
    }
    if (entry->type == KN_REL) {
        status = kn_records_open(file, entry->record_length);
    } else if (appending) {
        status = kn_file_append(file, text);
    } else {
        status =
            kn_file_open(file, found->wrapped ? KN_P00_HEADER_SIZE : 0, text);
    }
    if (status) {
        kn_file_free(file);
    } else {
        drive->files[number] = file;
    }
    return status;
}

static int open_file(kn_store *store, unsigned number, const kn_entry *entry)
{
    return open_found((kn_hostdir *)store, number, entry, 0);
}

static int append(kn_store *store, unsigned number, const kn_entry *entry)
{
    return open_found((kn_hostdir *)store, number, entry, 1);
}

static int read_file(kn_store *store, unsigned number, kernal_span *span)
{
    return kn_file_read(file_of(store, number), span);
}

static void consume(kn_store *store, unsigned number, size_t count)
{
    kn_file_consume(file_of(store, number), count);
}

static int write_file(kn_store *store, unsigned number,
                      const unsigned char *bytes, size_t count)
{
    return kn_file_write(file_of(store, number), bytes, count);
}

static size_t room(kn_store *store, unsigned number)
{
    return file_of(store, number)->failure ? 0 : KN_SPAN_SIZE;
}

static unsigned long count_records(kn_store *store, unsigned number)
{
    return kn_records_count(file_of(store, number));
}

static int get(kn_store *store, unsigned number, unsigned long record,
               unsigned char *bytes)
{
    return kn_records_get(file_of(store, number), record, bytes);
}

static int put(kn_store *store, unsigned number, unsigned long record,
               const unsigned char *bytes)
{
    return kn_records_put(file_of(store, number), record, bytes);
}

static int grow(kn_store *store, unsigned number, unsigned long records)
{
    return kn_records_grow(file_of(store, number), records);
}

static int enter(kn_store *store, const kn_entry *entry)
{
    kn_hostdir *drive = (kn_hostdir *)store;
    const kn_target *target = &drive->found.target;

    (void)entry;
    kn_catalog_clear(&drive->catalog);
    return kn_report_read(drive->k, target->path,
                          kn_folder_enter(&drive->folder, target));
}

static int leave(kn_store *store, int to_root)
{
    kn_hostdir *drive = (kn_hostdir *)store;

    kn_catalog_clear(&drive->catalog);
    kn_folder_leave(&drive->folder, to_root);
    return KN_DOS_OK;
}

static void sync_files(kn_store *store)
{
    unsigned number;

    for (number = 0; number < KN_FILES; number++) {
        if (file_of(store, number)) {
            kn_file_flush(file_of(store, number));
        }
    }
}

static void release(kn_store *store)
{
    kn_hostdir *drive = (kn_hostdir *)store;

    kn_catalog_clear(&drive->catalog);
    kn_folder_close(&drive->folder);
    free(drive->found.target.path);
    free(drive->dos);
    free(drive);
}

static const kn_store_ops operations = {kn_hostdir_label,
                                        kn_hostdir_next,
                                        kn_hostdir_find,
                                        kn_hostdir_remove,
                                        kn_hostdir_rename,
                                        open_file,
                                        append,
                                        kn_hostdir_create,
                                        kn_hostdir_close,
                                        read_file,
                                        consume,
                                        write_file,
                                        room,
                                        count_records,
                                        get,
                                        put,
                                        grow,
                                        enter,
                                        leave,
                                        kn_hostdir_make_directory,
                                        kn_hostdir_remove_directory,
                                        sync_files,
                                        release};

static int attach(kn_hostdir *drive, int device, const char *path)
{
    int error = kn_folder_open(&drive->folder, path);

    drive->store.subject = drive->folder.root;
    drive->dos = malloc(kn_dos_size());
    if (error || !drive->dos) {
        return kn_host_explain(drive->k, path, error ? error : ENOMEM);
    }
    return kn_dos_attach(drive->k, device, drive->dos, &drive->store);
}

int kn_hostdir_mount(kernal *k, int device, const char *path, unsigned flags)
{
    kn_hostdir *drive = calloc(1, sizeof *drive);
    int error;

    if (!drive) {
        return kn_host_explain(k, path, ENOMEM);
    }
    drive->store.ops = &operations;
    drive->store.flags =
        (flags & (KERNAL_READ_ONLY | KERNAL_GUARDED)) | KN_LONG_NAMES;
    drive->k = k;
    drive->text = (flags & KERNAL_TEXT) != 0;
    error = attach(drive, device, path);
    if (error) {
        release(&drive->store);
    }
    return error;
}
