#ifndef STALL_H
#define STALL_H

#include <kernal.h>

/* Makes every attached driver as awkward as the interface allows: it often says
 * "not yet", and moves only a few bytes at a time. Serves one instance. */
void stall_drivers(kernal *k);

/* How often one of them has said so. */
unsigned long stall_count(void);

#endif
