/* Telling what a file is from its contents. */
#ifndef KN_HOST_KIND_H
#define KN_HOST_KIND_H

#include <stddef.h>

typedef enum kn_kind {
    KN_KIND_OTHER, /* a PRG has no mark, so it is one of these */
    KN_KIND_EMPTY,
    KN_KIND_D64,
    KN_KIND_D71,
    KN_KIND_D81,
    KN_KIND_TAP,
    KN_KIND_T64,
    KN_KIND_P00,
    /* Known only so that a refusal can name them. */
    KN_KIND_G64,
    KN_KIND_CRT,
    KN_KIND_GZIP,
    KN_KIND_ZIP,
    KN_KIND_ELF,
    KN_KIND_TEXT
} kn_kind;

/* Takes a whole file, since disk images are known by their size. */
kn_kind kn_kind_of(const unsigned char *bytes, size_t size);
/* With its article: "a ZIP archive". */
const char *kn_kind_name(kn_kind kind);
int kn_is_gzip(const unsigned char *bytes, size_t size);

#endif
