/* A file that is written under a hidden name and takes its real one in a single
 * step, so that the real name never holds half of anything. */
#ifndef KN_HOST_DRAFT_H
#define KN_HOST_DRAFT_H

typedef struct kn_draft {
    int file; /* open for writing */
    char *path;
} kn_draft;

/* These return 0 or a host error. Whatever they return, kn_draft_end follows.
 * `target` has had its symbolic links resolved. */
int kn_draft_begin(kn_draft *draft, const char *target);
/* For one who holds the lock on `target`, which has this serial number. The
 * draft is locked too, and clears away any that a killed writer left. */
int kn_draft_begin_locked(kn_draft *draft, const char *target,
                          unsigned long serial);
/* Takes the place of `target`, whose permissions it was given at the start. */
int kn_draft_replace(kn_draft *draft, const char *target);
/* Becomes `target`, or fails with EEXIST. */
int kn_draft_publish(kn_draft *draft, const char *target);
/* Closes the file, and removes it if it is still a draft. */
void kn_draft_end(kn_draft *draft);

#endif
