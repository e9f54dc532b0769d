/* Whole files in memory. */
#ifndef KN_HOST_CONTENTS_H
#define KN_HOST_CONTENTS_H

#include <stddef.h>

typedef struct kn_contents {
    unsigned char *bytes; /* the caller's to free; NULL after a failure */
    size_t size;
    int compressed; /* the file was gzip, and these are its unpacked bytes */
} kn_contents;

/* Reads a file or a pipe of at most `limit` bytes, before and after unpacking.
 * Returns 0 or a host error. */
int kn_read_contents(const char *path, size_t limit, kn_contents *contents);
/* The same for the rest of an open file. */
int kn_read_open_contents(int file, size_t limit, kn_contents *contents);

#endif
