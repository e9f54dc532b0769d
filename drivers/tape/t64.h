/* The T64 format of the emulator C64S: a directory, and then the files. */
#ifndef KN_TAPE_T64_H
#define KN_TAPE_T64_H

#include "tape/reel.h"

/* Gives each file the blocks that it would have on tape. Returns as kn_tap_read
 * does. */
int kn_t64_read(const unsigned char *bytes, size_t size, struct kn_reel *reel);

#endif
