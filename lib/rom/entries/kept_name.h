/* A file can load over its own name, so a trace needs a copy from before. */
#ifndef KN_ROM_KEPT_NAME_H
#define KN_ROM_KEPT_NAME_H

#include <kernal.h>

struct kn_kept_name {
    int is_kept; /* the routine that is being traced loads a file */
    unsigned char length, bytes[255];
};

void kn_keep_name(kernal *k, unsigned routine);
const struct kn_kept_name *kn_kept_name(const kernal *k); /* or NULL */

#endif
