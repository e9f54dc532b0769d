/* The files that go into memory: the program, and those loaded beside it. */
#ifndef KN_LAUNCH_PROGRAM_H
#define KN_LAUNCH_PROGRAM_H

#include "host/contents.h"
#include "launch/code.h"

#include <kernal.h>

#define KN_PROGRAM_NAME_SIZE 16
#define KN_FIRST_DISK_DEVICE 8
#define KN_TAPE_DEVICE       1

enum kn_source {
    KN_FROM_FILE,
    KN_FROM_DISK,
    KN_FROM_TAPE
};

struct kn_program {
    const char *given; /* as the user wrote it, for messages */
    char *path;        /* of the host's file */
    kn_contents file;  /* unpacked, if it was packed */
    enum kn_source source;
    /* PETSCII, as LOAD was given it */
    unsigned char name[KN_PROGRAM_NAME_SIZE];
    size_t name_length;
    unsigned char *prg;       /* what was made of the file, or NULL */
    char *listing;            /* its text in UTF-8, or NULL */
    unsigned listing_address; /* if the text gives one */
    const char *machine;      /* that the kind of file is for, or NULL */
    int is_wide;              /* it was written for 80 columns */
    struct kn_code code;
};

struct kn_launch;

/* Each takes a zeroed program, which needs freeing even if it fails. The second
 * also understands FILE@ADDRESS. */
int kn_program_read(struct kn_launch *launch, struct kn_program *program,
                    const char *given);
int kn_program_read_extra(struct kn_launch *launch, struct kn_program *program,
                          const char *given);
void kn_program_free(struct kn_program *program);

/* list.c. The first leaves `listing` at NULL for a text that is none. The
 * second is for when the machine is known. */
int kn_read_listing(struct kn_launch *launch, struct kn_program *program);
int kn_retokenise(struct kn_launch *launch, struct kn_program *program);

/* extract.c. Leaves the program of that name in `prg`, or the first if `name`
 * is NULL. */
int kn_extract(struct kn_launch *launch, struct kn_program *program,
               const char *name, size_t *size);
/* Whether its disk has the boot sector of a C128. */
int kn_has_boot_sector(struct kn_program *program);
/* Makes the program's disk or tape a device. */
int kn_attach_medium(kernal *k, struct kn_program *program, int device,
                     unsigned flags);

/* Converts UTF-8 to at most `room` bytes of PETSCII. Returns how many the whole
 * would take, or -1 if it has a character that the set lacks. */
long kn_to_petscii(const char *text, int charset, unsigned char *petscii,
                   size_t room);

#endif
