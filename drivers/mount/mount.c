/* From a path to a store, and from stores to a drive. */
#include "mount/mount.h"

#include "archive/archive.h"
#include "dos/dos.h"
#include "host/error.h"
#include "host/os.h"
#include "hostdir/hostdir.h"
#include "mount/device.h"
#include "mount/image.h"

#include <errno.h>
#include <kernal/disks.h>
#include <stdlib.h>

#define FIRST_BUS_DEVICE 4
#define LAST_BUS_DEVICE  30
#define DRIVE_FLAGS                                                            \
    (KERNAL_READ_ONLY | KERNAL_CREATE | KERNAL_TEXT | KERNAL_GUARDED |         \
     KERNAL_DOS_BUGS)

static const char *fault_in_arguments(int device, const char *path,
                                      unsigned flags)
{
    if (!path || *path == '\0') {
        return "a drive needs the path of a directory or a disk image";
    }
    if (device < FIRST_BUS_DEVICE || device > LAST_BUS_DEVICE) {
        return "a drive needs a device number from 4 to 30";
    }
    return flags & ~(unsigned)DRIVE_FLAGS ? "a flag does not apply to drives"
                                          : NULL;
}

static int is_blank(int error, const kn_os_info *info)
{
    return error ? error == ENOENT
                 : info->kind == KN_OS_REGULAR && info->size == 0;
}

static int open_path(kernal *k, const char *path, unsigned flags,
                     kn_store **store)
{
    kn_os_info info;
    int error = kn_os_examine(path, &info);

    if (!error && info.kind == KN_OS_DIRECTORY) {
        return kn_hostdir_open(k, path, flags, kn_image_open, store);
    }
    if (error && !(flags & KERNAL_CREATE)) {
        return kn_host_explain(k, path, error);
    }
    if (flags & KERNAL_TEXT) {
        return kernal_explain(k, KERNAL_INVALID, path,
                              "only a directory can be mounted as text");
    }
    error = (flags & KERNAL_CREATE) && is_blank(error, &info)
                ? kn_image_create(k, path)
                : 0;
    return error ? error : kn_image_open(k, path, flags, store);
}

static int open_store(kernal *k, int device, const char *path, unsigned flags,
                      kn_store **store)
{
    const char *fault = fault_in_arguments(device, path, flags);
    kn_contents disk;
    int result;

    if (fault) {
        return kernal_explain(k, KERNAL_INVALID, NULL, fault);
    }
    result = kn_read_archive(k, path, KN_WANT_DISK, &disk);
    if (result == KERNAL_NO_MEMORY) {
        return kn_host_explain(k, path, ENOMEM);
    }
    if (result == 0) {
        return open_path(k, path, flags, store);
    }
    if (result > 0) {
        result = kn_image_copy(k, path, disk.bytes, disk.size, flags, store);
        free(disk.bytes);
    }
    return result;
}

static int attach(kernal *k, int device, kn_store *store)
{
    void *dos = malloc(kn_dos_size(KN_FULL_DOS));
    int error = dos ? kn_dos_attach(k, device, KN_FULL_DOS, dos, free, store)
                    : kn_host_explain(k, store->subject, ENOMEM);

    if (error) {
        store->ops->release(store);
        free(dos);
    }
    return error;
}

int kernal_mount(kernal *k, int device, const char *path, unsigned flags)
{
    kn_store *store = NULL;
    int error = open_store(k, device, path, flags, &store);

    return store ? attach(k, device, store) : error;
}

int kn_mount_copy(kernal *k, int device, const char *name, const void *bytes,
                  size_t size, unsigned flags)
{
    kn_store *store = NULL;
    int error = kn_image_copy(k, name, bytes, size, flags, &store);

    return store ? attach(k, device, store) : error;
}

/* Returns NULL, with the reason, if the device is not one of these drives. */
static struct kn_dos *find_drive(kernal *k, int device)
{
    void *context;
    const kernal_driver *driver = kn_driver_at(k, device, &context);
    struct kn_dos *dos = kn_dos_of(driver, context);

    if (!dos) {
        kernal_explain(k, KERNAL_INVALID, NULL,
                       "only a disk drive can change disks");
    }
    return dos;
}

int kernal_add_disk(kernal *k, int device, const char *path, unsigned flags)
{
    struct kn_dos *dos = find_drive(k, device);
    kn_store *store = NULL;
    int error =
        dos ? open_store(k, device, path, flags, &store) : KERNAL_INVALID;

    if (store) {
        error = kn_dos_add(dos, store);
    }
    if (store && error) {
        store->ops->release(store);
    }
    return error;
}

int kernal_next_disk(kernal *k, int device)
{
    struct kn_dos *dos = find_drive(k, device);
    int number;

    if (!dos) {
        return KERNAL_INVALID;
    }
    kn_update_drives(k); /* or GET# would read on in the old disk */
    number = kn_dos_next(dos);
    return number > 0 ? number
                      : kernal_explain(k, KERNAL_INVALID, NULL,
                                       "the drive has no other disk");
}
