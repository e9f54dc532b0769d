#include "mount/image.h"

#include "disk/disk.h"
#include "host/error.h"
#include "host/kind.h"
#include "host/medium.h"
#include "host/path.h"
#include "hostdir/names.h"
#include "hostdir/report.h"
#include "machines/freestanding.h"

#include <errno.h>
#include <kernal/drivers.h>
#include <stdio.h>
#include <stdlib.h>

/* Above any disk image, so that a larger file of another kind can be named. */
#define READ_LIMIT (2 * KN_DISK_MAX_SIZE)

struct image {
    kernal *k;
    kn_medium medium;
    kn_contents contents;
    void *workspace;
    int told_why_protected;
};

static int save(void *context)
{
    struct image *image = context;

    return kn_report_write(image->k, image->medium.name,
                           kn_medium_save(&image->medium, image->contents.bytes,
                                          image->contents.size));
}

/* The user did not ask for protection here, and so is told where it is from. */
static int claim(void *context)
{
    struct image *image = context;

    if (!image->medium.read_only) {
        return kn_report_write(image->k, image->medium.name,
                               kn_medium_claim(&image->medium));
    }
    if (!image->told_why_protected) {
        image->told_why_protected = 1;
        kernal_notice(image->k, image->medium.name,
                      image->contents.compressed
                          ? "write-protected while it is compressed: unpack it "
                            "with gunzip"
                          : "write-protected, as the file is not writable");
    }
    return KN_DOS_WRITE_PROTECTED;
}

/* Contents of another size are no longer this disk. The medium then stays
 * stale, and refuses to be written. */
static int refresh(void *context)
{
    struct image *image = context;
    kn_os_info seen = image->medium.seen;
    kn_contents fresh;
    int fits;

    if (!kn_medium_is_stale(&image->medium) ||
        kn_medium_reread(&image->medium, READ_LIMIT, &fresh) != 0) {
        return 0;
    }
    fits = fresh.size == image->contents.size;
    if (fits) {
        memcpy(image->contents.bytes, fresh.bytes, fresh.size);
        image->contents.compressed = fresh.compressed;
    } else {
        image->medium.seen = seen;
    }
    free(fresh.bytes);
    return fits;
}

static void release(void *context)
{
    struct image *image = context;

    kn_medium_close(&image->medium);
    free(image->contents.bytes);
    free(image->workspace);
    free(image);
}

static int refuse_contents(kernal *k, const char *path,
                           const kn_contents *contents)
{
    kn_kind kind = kn_kind_of(contents->bytes, contents->size);
    char cause[192];

    if (kind == KN_KIND_OTHER) {
        sprintf(cause,
                "not a disk image, or one that is truncated or oversized: it "
                "has %lu bytes, where a D64 has %lu, a D71 %lu and a D81 %lu",
                (unsigned long)contents->size, KN_D64_SIZE, KN_D71_SIZE,
                KN_D81_SIZE);
    } else {
        sprintf(cause, "%s, not a D64, D71 or D81 disk image",
                kn_kind_name(kind));
    }
    return kernal_explain(k, KERNAL_BAD_FORMAT, path, cause);
}

static int load(struct image *image, const char *path)
{
    int error =
        kn_medium_open(&image->medium, path, READ_LIMIT, &image->contents);

    if (error == KN_HOST_TOO_LARGE) {
        return kernal_explain(image->k, KERNAL_BAD_FORMAT, path,
                              "too large for a D64, D71 or D81 disk image");
    }
    if (error) {
        return kn_host_explain(image->k, path, error);
    }
    if (!kn_disk_is_size((unsigned long)image->contents.size)) {
        return refuse_contents(image->k, path, &image->contents);
    }
    image->workspace = malloc(kernal_drive_size());
    return image->workspace ? 0 : kn_host_explain(image->k, path, ENOMEM);
}

static int attach(struct image *image, int device, unsigned flags)
{
    kn_disk_owner owner;

    owner.save = save;
    owner.claim = claim;
    owner.refresh = refresh;
    owner.release = release;
    owner.context = image;
    owner.subject = image->medium.name;
    return kn_disk_mount(image->k, device, image->contents.bytes,
                         (unsigned long)image->contents.size, flags,
                         image->workspace, &owner);
}

int kn_image_mount(kernal *k, int device, const char *path, unsigned flags)
{
    struct image *image = calloc(1, sizeof *image);
    int error;

    if (!image) {
        return kn_host_explain(k, path, ENOMEM);
    }
    image->k = k;
    error = load(image, path);
    if (!error) {
        error = attach(image, device, flags);
    }
    if (error) {
        release(image);
    }
    return error;
}

/* Returns the size that the name asks for, or 0, and cuts the suffix off. */
static unsigned long take_suffix(kn_name *name)
{
    static const struct {
        unsigned char suffix[KN_SUFFIX_LENGTH + 1];
        unsigned long size;
    } kinds[] = {
        {".D64", KN_D64_SIZE}, {".D71", KN_D71_SIZE}, {".D81", KN_D81_SIZE}};
    kn_name given;
    size_t i;

    if (name->length < KN_SUFFIX_LENGTH) {
        return 0;
    }
    name->length -= KN_SUFFIX_LENGTH;
    given = kn_name_unpadded(name->bytes + name->length, KN_SUFFIX_LENGTH);
    for (i = 0; i < KN_COUNT(kinds); i++) {
        if (kn_name_compare(given, kn_name_unpadded(kinds[i].suffix,
                                                    KN_SUFFIX_LENGTH)) == 0) {
            return kinds[i].size;
        }
    }
    return 0;
}

/* An empty file is what mktemp leaves. Any other was made by someone else in
 * the meantime, and stays. */
static int fill_if_empty(const char *path, const void *bytes, size_t size)
{
    kn_contents contents;
    kn_medium medium;
    int error = kn_medium_open(&medium, path, READ_LIMIT, &contents);

    if (!error && contents.size == 0) {
        error = kn_medium_save(&medium, bytes, size);
    }
    free(contents.bytes);
    kn_medium_close(&medium);
    return error;
}

int kn_image_create(kernal *k, const char *path)
{
    unsigned char name_bytes[KN_HOST_NAME_SIZE];
    unsigned char *bytes;
    unsigned long size;
    kn_name name;
    int error;

    kn_name_from_host(kn_path_name(path), name_bytes, &name);
    size = take_suffix(&name);
    if (size == 0) {
        return kernal_explain(k, KERNAL_INVALID, path,
                              "to be created, a disk image needs a name that "
                              "ends in .d64, .d71 or .d81");
    }
    bytes = malloc(size);
    if (!bytes) {
        return kn_host_explain(k, path, ENOMEM);
    }
    kn_disk_blank(bytes, size, name, (const unsigned char *)"00");
    error = kn_medium_create(path, bytes, size);
    if (error == EEXIST) {
        error = fill_if_empty(path, bytes, size);
    }
    free(bytes);
    return error ? kn_host_explain(k, path, error) : 0;
}
