/* The part of the host that a drive may see: one directory and those below it,
 * less whatever has a name that begins with a dot. Every path that the drive
 * uses comes from here. Functions that return int give 0 or a host error. */
#ifndef KN_HOSTDIR_FOLDER_H
#define KN_HOSTDIR_FOLDER_H

#include "host/os.h"
#include "host/p00.h"

/* Both paths are absolute and without links. */
typedef struct kn_folder {
    char *root;
    char *current;
} kn_folder;

/* A regular file or a directory within the folder. */
typedef struct kn_target {
    char *path; /* without links; the caller's to free, or NULL */
    kn_os_info info;
} kn_target;

/* kn_folder_close follows, whatever this returns. */
int kn_folder_open(kn_folder *folder, const char *path);
void kn_folder_close(kn_folder *folder);

/* Follows a name in the current directory. Fails with ENOENT also for a pipe,
 * a device, and a link to something that the drive may not see. */
int kn_folder_reach(const kn_folder *folder, const char *name,
                    kn_target *target);
int kn_folder_enter(kn_folder *folder, const kn_target *directory);
void kn_folder_leave(kn_folder *folder, int to_root);

/* Whether a target can be read and begins with a header that is sound for a
 * container of this name. */
int kn_target_header(const kn_target *target, const char *name, kn_p00 *header);

#endif
