/* The container of the emulator PC64 (P00, S00, U00, R00): a header with the
 * Commodore name, and then the file's bytes. Its suffix gives the type. */
#ifndef KN_HOST_P00_H
#define KN_HOST_P00_H

#include <stddef.h>

#define KN_P00_HEADER_SIZE 26
#define KN_P00_NAME_SIZE   16

typedef struct kn_p00 {
    unsigned char name[KN_P00_NAME_SIZE]; /* PETSCII */
    size_t name_length;
    unsigned record_length; /* 0 but in a relative file */
} kn_p00;

/* Returns whether the bytes begin with a whole header. */
int kn_p00_parse(const unsigned char *bytes, size_t size, kn_p00 *header);
/* Writes KN_P00_HEADER_SIZE bytes. */
void kn_p00_format(const kn_p00 *header, unsigned char *bytes);

#endif
