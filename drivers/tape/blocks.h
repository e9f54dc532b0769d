/* From a tape's bytes to its blocks.
 *
 * A block is recorded twice. Each copy is a countdown, the payload, and the
 * exclusive OR of the payload. */
#ifndef KN_TAPE_BLOCKS_H
#define KN_TAPE_BLOCKS_H

#include "tape/pulses.h"
#include "tape/reel.h"

#define KN_COUNTDOWN  9U    /* from here to 1 */
#define KN_FIRST_COPY 0x80U /* is added to that copy's countdown */

/* Reads to the end of the tape. Returns as kn_reel_extend does. */
int kn_read_blocks(struct kn_pulses *pulses, struct kn_reel *reel);

#endif
