/* Everyday jobs, as a small layer above the KERNAL's calls. Names and commands
 * are host text. After any failure here, kernal_reason says why. */
#ifndef KERNAL_EVERYDAY_H
#define KERNAL_EVERYDAY_H

#include <kernal.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    KERNAL_DRIVE_ERROR = -312 /* a status of 20 or more, other than 73 */
};

/* Files and drives: kernal_open_file(3). These check the drive's status, and
 * leave the default channels selected. */
typedef struct kernal_status {
    int number;    /* 62; or -1 if the device gave none */
    char text[64]; /* "62, FILE NOT FOUND,00,00" */
} kernal_status;

int kernal_open_file(kernal *k, int file, int device, int secondary,
                     const char *name);
int kernal_close_file(kernal *k, int file);
/* Either pointer may be NULL. */
int kernal_command(kernal *k, int device, const char *command,
                   kernal_status *status);

/* kernal_entry.flags */
enum {
    KERNAL_ENTRY_LOCKED = 0x01,
    KERNAL_ENTRY_UNCLOSED = 0x02
};

typedef struct kernal_entry {
    char name[49]; /* for kernal_open_file and kernal_command */
    char type[4];  /* "PRG", "SEQ", "USR", "REL", "DEL", "CBM" or "DIR" */
    unsigned blocks;
    unsigned flags;
    unsigned char petscii[16]; /* the name for kernal_setnam */
    size_t length;             /* of `petscii` */
} kernal_entry;

/* kernal_read_entry(3). `file` is "$", open with secondary address 0. Returns 1
 * for an entry, and 0 at the end, when `blocks` is how many are free. */
int kernal_read_entry(kernal *k, int file, kernal_entry *entry);

/* Device 2 as binary: kernal_receive(3). Neither waits. Each returns how many
 * bytes it moved, perhaps 0, or KERNAL_END when the line has closed. */
long kernal_receive(kernal *k, void *buffer, size_t size);
long kernal_send(kernal *k, const void *buffer, size_t size);

/* What to give poll(): kernal_pollfds(3). Returns how many of `fds` it filled.
 * `milliseconds` is only ever shortened, and -1 is for ever. */
struct pollfd;

int kernal_pollfds(kernal *k, struct pollfd *fds, int room, int *milliseconds);

#ifdef __cplusplus
}
#endif

#endif
