#define ZLIB_CONST

#include "host/gzip.h"

#include "host/error.h"
#include "host/kind.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define GZIP_ONLY      (16 + MAX_WBITS) /* for inflateInit2 */
#define FIRST_CAPACITY 0x10000U

/* Room for one byte beyond the limit shows when the limit is passed. */
static int grow(z_stream *stream, size_t limit, kn_contents *unpacked)
{
    size_t size = unpacked->size;
    size_t more = size < FIRST_CAPACITY ? FIRST_CAPACITY : size;
    unsigned char *bytes;

    if (more > limit - size) {
        more = limit - size + 1;
    }
    bytes = realloc(unpacked->bytes, size + more);
    if (!bytes) {
        return ENOMEM;
    }
    unpacked->bytes = bytes;
    stream->next_out = bytes + size;
    stream->avail_out = (uInt)more;
    return 0;
}

/* As gunzip does, joins members that follow each other and ignores padding. */
static int inflate_members(z_stream *stream, size_t limit,
                           kn_contents *unpacked)
{
    for (;;) {
        int result;

        if (stream->avail_out == 0 && grow(stream, limit, unpacked) != 0) {
            return ENOMEM;
        }
        result = inflate(stream, Z_NO_FLUSH);
        unpacked->size = (size_t)(stream->next_out - unpacked->bytes);
        if (unpacked->size > limit) {
            return KN_HOST_EXPANDS_TOO_FAR;
        }
        if (result == Z_STREAM_END) {
            if (!kn_is_gzip(stream->next_in, stream->avail_in)) {
                return 0;
            }
            result = inflateReset(stream);
        }
        if (result != Z_OK) {
            return result == Z_MEM_ERROR ? ENOMEM : KN_HOST_BAD_GZIP;
        }
    }
}

int kn_gunzip(const unsigned char *bytes, size_t size, size_t limit,
              kn_contents *unpacked)
{
    z_stream stream;
    int error;

    memset(&stream, 0, sizeof stream);
    stream.next_in = bytes;
    stream.avail_in = (uInt)size;
    if (inflateInit2(&stream, GZIP_ONLY) != Z_OK) {
        return ENOMEM;
    }
    error = inflate_members(&stream, limit, unpacked);
    inflateEnd(&stream);
    return error;
}
