/* What reads a file of unknown origin first: gzip, its kind, a P00 header. */
#include "host/p00.h"
#include "host/gzip.h"
#include "host/kind.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    LIMIT = 100000
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_header(const uint8_t *data, size_t size)
{
    unsigned char bytes[KN_P00_HEADER_SIZE];
    kn_p00 header, again;

    if (kn_p00_parse(data, size, &header)) {
        assert(kn_kind_of(data, size) == KN_KIND_P00);
        assert(header.name_length <= KN_P00_NAME_SIZE);
        kn_p00_format(&header, bytes);
        assert(kn_p00_parse(bytes, sizeof bytes, &again));
        assert(again.record_length == header.record_length);
        assert(again.name_length == header.name_length);
        assert(memcmp(again.name, header.name, header.name_length) == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    kn_contents unpacked = {NULL, 0, 0};

    assert(*kn_kind_name(kn_kind_of(data, size)) == 'a');
    check_header(data, size);
    if (kn_is_gzip(data, size) &&
        kn_gunzip(data, size, LIMIT, &unpacked) == 0) {
        assert(unpacked.size <= LIMIT);
        check_header(unpacked.bytes, unpacked.size);
    }
    free(unpacked.bytes);
    return 0;
}
