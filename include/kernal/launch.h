/* Loading and starting a file as kernal-run does. See kernal_launch_prepare(3).
 */
#ifndef KERNAL_LAUNCH_H
#define KERNAL_LAUNCH_H

#include <kernal.h>

#ifdef __cplusplus
extern "C" {
#endif

/* kernal_launch.flags */
enum {
    KERNAL_LAUNCH_NO_ROM = 0x01,   /* look for no ROM in VICE's folders */
    KERNAL_LAUNCH_STAY = 0x02,     /* BASIC's READY does not end the run */
    KERNAL_LAUNCH_START = 0x04,    /* begin at `start` */
    KERNAL_LAUNCH_INDIRECT = 0x08, /* or at the address that is stored there */
    KERNAL_LAUNCH_BARE = 0x10      /* RAM throughout, and no interrupts */
};

/* Zero it and set `size`. Every other member may stay 0. A list ends with NULL.
 * Strings are UTF-8. They must last, and the structure must stay in its place,
 * until kernal_launch_free. */
typedef struct kernal_launch {
    size_t size;                   /* sizeof (kernal_launch) */
    const char *program;           /* FILE, IMAGE:NAME, or NULL for BASIC */
    const char *const *arguments;  /* for a cc65 program */
    const char *const *load;       /* more files: FILE, or FILE@ADDRESS */
    const char *const *basic;      /* the user's BASIC ROM: files or a folder */
    const char *const *kernal_rom; /* the user's KERNAL ROM: files */
    const char *machine;           /* if NULL, set to the guess */
    unsigned columns;              /* 80 for a C128's or a PET's wide screen */
    unsigned start;
    unsigned flags;

    /* Set by kernal_launch_prepare. The caller may change the last three. */
    kernal *k;
    const char *const *inputs; /* every host file that was read */
    const char *medium;        /* the disk or tape to attach, or NULL */
    int device;                /* it comes from: a drive, 1, or 0 for none */
    unsigned medium_flags;     /* of <kernal/drivers.h> */

    /* Set by the later calls. */
    int runs_basic;     /* the program was started from BASIC */
    int basic_error;    /* and ended in an error */
    const char *advice; /* lines on a refusal or a crash, or NULL */

    struct kn_launch *state;
} kernal_launch;

/* Reads the files and makes `k`, the machine that suits them. After a failure
 * too, `k` is there to hold the reason, unless memory is full. */
int kernal_launch_prepare(kernal_launch *launch);
/* Loads the files. The program runs in kernal_run. To start a BASIC ROM, this
 * may use devices 0 and 3 itself, so attach them afterwards. */
int kernal_launch_start(kernal_launch *launch);
/* Instead of starting a BASIC program, gives its text. */
int kernal_launch_list(kernal_launch *launch, const char **text);
/* Takes each result of kernal_run, and gives the one to act on: it is
 * KERNAL_RUN_SPENT where BASIC came to READY and the program is not over. */
int kernal_launch_check(kernal_launch *launch, int result);
/* Frees the instance too. */
void kernal_launch_free(kernal_launch *launch);

#ifdef __cplusplus
}
#endif

#endif
