/* Unpacking gzip: gzip_zlib.c, or gzip_none.c in a build without zlib. */
#ifndef KN_HOST_GZIP_H
#define KN_HOST_GZIP_H

#include "host/contents.h"

/* Fills `unpacked`, which starts empty and is the caller's to free even after a
 * failure. Returns 0 or a host error. */
int kn_gunzip(const unsigned char *bytes, size_t size, size_t limit,
              kn_contents *unpacked);

#endif
