/* A disk image in a host file, as a drive. */
#ifndef KN_MOUNT_IMAGE_H
#define KN_MOUNT_IMAGE_H

#include <kernal.h>

/* As kernal_mount. */
int kn_image_mount(kernal *k, int device, const char *path, unsigned flags);
/* Makes a formatted image of the kind that the path's suffix names, in place of
 * nothing or of an empty file. Returns 0 or an explained error. */
int kn_image_create(kernal *k, const char *path);

#endif
