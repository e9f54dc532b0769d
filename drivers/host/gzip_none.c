#include "host/gzip.h"

#include "host/error.h"

int kn_gunzip(const unsigned char *bytes, size_t size, size_t limit,
              kn_contents *unpacked)
{
    (void)bytes;
    (void)size;
    (void)limit;
    (void)unpacked;
    return KN_HOST_NO_ZLIB;
}
