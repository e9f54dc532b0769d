/* A host directory as a drive. See kernal-directory(7). */
#ifndef KN_HOSTDIR_HOSTDIR_H
#define KN_HOSTDIR_HOSTDIR_H

#include <kernal.h>

/* As kernal_mount. The directory is not read until a program needs it. */
int kn_hostdir_mount(kernal *k, int device, const char *path, unsigned flags);

#endif
