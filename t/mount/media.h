/* One drive of each kind, for tests that must hold on all of them. */
#ifndef MOUNT_MEDIA_H
#define MOUNT_MEDIA_H

#include "hostdir/program.h"

#include <stdbool.h>

enum {
    DIRECTORY,
    D64,
    D71,
    D81,
    MEDIA
};

/* Each test starts in a fresh folder with an instance that has no drive. */
TCase *mount_case(const char *name);

const char *medium_path(int medium);
/* Makes an empty one in the current folder and mounts it. */
void mount_blank(int medium);
/* Fails unless an image has no unclosed file and a BAM that V leaves as it is.
 * Ends the instance. */
void assert_valid(int medium);
/* Whether the file holds exactly noise(seed, size). */
bool holds_noise(const char *name, unsigned long seed, size_t size);

#endif
