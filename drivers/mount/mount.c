#include "host/error.h"
#include "host/os.h"
#include "hostdir/hostdir.h"
#include "mount/image.h"

#include <errno.h>
#include <kernal/drivers.h>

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

int kernal_mount(kernal *k, int device, const char *path, unsigned flags)
{
    const char *fault = fault_in_arguments(device, path, flags);
    kn_os_info info;
    int error;

    if (fault) {
        return kernal_explain(k, KERNAL_INVALID, NULL, fault);
    }
    error = kn_os_examine(path, &info);
    if (!error && info.kind == KN_OS_DIRECTORY) {
        return kn_hostdir_mount(k, device, path, flags);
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
    return error ? error : kn_image_mount(k, device, path, flags);
}
