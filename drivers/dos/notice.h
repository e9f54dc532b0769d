/* Notices that name a file or a block, put together without stdio. */
#ifndef KN_DOS_NOTICE_H
#define KN_DOS_NOTICE_H

#include "dos/blocks.h"

/* Says `"NAME" text` of the file with this listed name. */
void kn_notice_file(kernal *k, const kn_store *store, const unsigned char *name,
                    const char *text);
/* Says `text track 18, sector 1`. */
void kn_notice_block(kernal *k, const kn_store *store, const char *text,
                     kn_address at);

#endif
