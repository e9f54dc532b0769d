#include "host/contents.h"

#include "host/error.h"
#include "host/gzip.h"
#include "host/kind.h"
#include "host/os.h"

#include <errno.h>
#include <stdlib.h>

/* A pipe does not tell its size, so the one from the host is only a start. */
static int read_to_end(int file, size_t expected, size_t limit,
                       kn_contents *contents)
{
    size_t capacity = expected + 1;

    for (;;) {
        unsigned char *bytes = realloc(contents->bytes, capacity);
        size_t count;
        int error;

        if (!bytes) {
            return ENOMEM;
        }
        contents->bytes = bytes;
        error = kn_os_read(file, bytes + contents->size,
                           capacity - contents->size, &count);
        contents->size += count;
        if (error || contents->size < capacity) {
            return error;
        }
        if (contents->size > limit) {
            return KN_HOST_TOO_LARGE;
        }
        capacity = capacity > limit / 2 ? limit + 1 : capacity * 2;
    }
}

static int unpack(size_t limit, kn_contents *contents)
{
    kn_contents packed = *contents;
    int error;

    contents->bytes = NULL;
    contents->size = 0;
    contents->compressed = 1;
    error = kn_gunzip(packed.bytes, packed.size, limit, contents);
    if ((error == KN_HOST_BAD_GZIP || error == KN_HOST_NO_ZLIB) &&
        kn_kind_of(packed.bytes, packed.size) != KN_KIND_GZIP) {
        /* A disk's first block may hold anything, gzip's mark included. */
        free(contents->bytes);
        *contents = packed;
        return 0;
    }
    free(packed.bytes);
    return error;
}

static int fill(int file, size_t limit, kn_contents *contents)
{
    kn_os_info info;
    int error = kn_os_examine_file(file, &info);

    if (error) {
        return error;
    }
    if (info.kind == KN_OS_DIRECTORY) {
        return EISDIR;
    }
    if (info.size > limit) {
        return KN_HOST_TOO_LARGE;
    }
    error = read_to_end(file, info.size, limit, contents);
    if (!error && kn_is_gzip(contents->bytes, contents->size)) {
        error = unpack(limit, contents);
    }
    return error;
}

static void clear(kn_contents *contents)
{
    contents->bytes = NULL;
    contents->size = 0;
    contents->compressed = 0;
}

int kn_read_open_contents(int file, size_t limit, kn_contents *contents)
{
    int error;

    clear(contents);
    error = fill(file, limit, contents);
    if (error) {
        free(contents->bytes);
        clear(contents);
    }
    return error;
}

int kn_read_contents(const char *path, size_t limit, kn_contents *contents)
{
    int file;
    int error = kn_os_open(path, KN_OS_READ, &file);

    clear(contents);
    if (!error) {
        error = kn_read_open_contents(file, limit, contents);
        kn_os_close(file);
    }
    return error;
}
