/* A disk drive on the serial bus: the DOS, over a store. */
#ifndef KN_DOS_DOS_H
#define KN_DOS_DOS_H

#include "dos/store.h"

size_t kn_dos_size(void);

/* `memory` holds kn_dos_size() bytes, aligned as by malloc, and is not touched
 * after the store's `release`. If attaching fails, nothing is released. */
int kn_dos_attach(kernal *k, int device, void *memory, kn_store *store);

#endif
