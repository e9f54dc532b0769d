/* Plays a transcript against the library. Strict C89 and the public interface
 * only, so that it runs wherever the library does. */
#ifndef PLAY_H
#define PLAY_H

#include <kernal.h>
#include <stdio.h>

/* How a transcript is played. With none of these, it is through the C API. */
enum {
    PLAY_6502 = 0x01,         /* JSRs with real registers */
    PLAY_OTHER_WEDGES = 0x02, /* 6502 wedges under C calls, and the reverse */
    PLAY_NON_BLOCKING = 0x04, /* a call is repeated while it says "again" */
    PLAY_BLOCKS = 0x08        /* kernal_read and kernal_write for the loops */
};

struct play_options {
    unsigned style;
    const char *media; /* the folder of unpacked images */
    /* If not NULL, an empty folder that takes the place of the D64 image. */
    const char *directory;
    /* If not NULL, is shown the instance once its devices are attached. */
    void (*prepare)(kernal *k);
    FILE *report;
    unsigned long shown; /* differences to report at most */
};

/* Returns the number of differences; a transcript that cannot be played to its
 * end has at least one. Copies of media are kept in the current folder. */
unsigned long play(const char *path, const struct play_options *options);

#endif
