/* From a device's number to the drive that has it. */
#ifndef KN_MOUNT_DEVICE_H
#define KN_MOUNT_DEVICE_H

#include <kernal/driver.h>

/* Returns the device's driver, or NULL if it has none, and gives its context.
 */
const kernal_driver *kn_driver_at(const kernal *k, int device, void **context);

/* Hands the drives what the bus has put aside for them. */
void kn_update_drives(kernal *k);

#endif
