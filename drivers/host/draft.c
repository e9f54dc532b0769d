#include "host/draft.h"

#include "host/error.h"
#include "host/os.h"
#include "host/path.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#define MOST_ATTEMPTS 1000U
#define NAME_SIZE     sizeof ".kernal-18446744073709551615-4294967295"

static int create(kn_draft *draft, const char *target, const char *name,
                  int is_ours)
{
    int error;

    draft->file = KN_NO_FILE;
    draft->path = kn_path_beside(target, name);
    if (!draft->path) {
        return ENOMEM;
    }
    if (is_ours) {
        kn_os_remove(draft->path);
    }
    error = kn_os_open(draft->path, KN_OS_CREATE, &draft->file);
    if (error) {
        free(draft->path);
        draft->path = NULL;
        return error;
    }
    error = kn_os_copy_permissions(draft->file, target);
    return error == ENOENT ? 0 : error;
}

int kn_draft_begin(kn_draft *draft, const char *target)
{
    char name[NAME_SIZE];
    unsigned attempt = 0;
    int error;

    do {
        sprintf(name, ".kernal-%lu-%u", kn_os_process_id(), attempt++);
        error = create(draft, target, name, 0);
    } while (error == EEXIST && attempt < MOST_ATTEMPTS);
    return error;
}

int kn_draft_begin_locked(kn_draft *draft, const char *target,
                          unsigned long serial)
{
    char name[NAME_SIZE];
    int error;

    sprintf(name, ".kernal-%lu", serial);
    error = create(draft, target, name, 1);
    if (error == EEXIST) { /* another user's, in a sticky directory */
        error = kn_draft_begin(draft, target);
    }
    return error ? error : kn_os_lock(draft->file);
}

/* Without the flush, a power cut could leave the name on an empty file. */
static int finish(kn_draft *draft, const char *target,
                  int (*move)(const char *, const char *))
{
    int error = kn_os_flush(draft->file);

    if (!error) {
        error = move(draft->path, target);
    }
    if (!error) {
        free(draft->path);
        draft->path = NULL;
    }
    return error;
}

int kn_draft_replace(kn_draft *draft, const char *target)
{
    return finish(draft, target, kn_os_replace);
}

int kn_draft_publish(kn_draft *draft, const char *target)
{
    return finish(draft, target, kn_os_rename);
}

void kn_draft_end(kn_draft *draft)
{
    kn_os_close(draft->file);
    draft->file = KN_NO_FILE;
    if (draft->path) {
        kn_os_remove(draft->path);
        free(draft->path);
        draft->path = NULL;
    }
}
