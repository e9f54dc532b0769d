/* Makes the library's Nth allocation, or its Nth change to the host, fail. The
 * linker routes the library's calls here: see drivers/mount/module.am. */
#ifndef MOUNT_INJECTION_H
#define MOUNT_INJECTION_H

#include <stdbool.h>

enum fault {
    ONE_WRITE,
    WRITES_FROM_THEN_ON,
    ONE_ALLOCATION,
    ALLOCATIONS_FROM_THEN_ON,
    FAULTS
};

/* Counts from 1. */
void arm_fault(enum fault fault, unsigned call);
/* Returns whether that call was reached. */
bool disarm_fault(void);

#endif
