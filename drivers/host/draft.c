#include "host/draft.h"

#include "host/error.h"
#include "host/os.h"
#include "host/path.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#define MOST_ATTEMPTS 1000U

static int create(kn_draft *draft, const char *target, unsigned attempt)
{
    char name[sizeof ".kernal-18446744073709551615-4294967295"];
    int error;

    sprintf(name, ".kernal-%lu-%u", kn_os_process_id(), attempt);
    draft->path = kn_path_beside(target, name);
    if (!draft->path) {
        return ENOMEM;
    }
    error = kn_os_open(draft->path, KN_OS_CREATE, &draft->file);
    if (error) {
        free(draft->path);
        draft->path = NULL;
    }
    return error;
}

int kn_draft_begin(kn_draft *draft, const char *target)
{
    unsigned attempt = 0;
    int error;

    draft->file = KN_NO_FILE;
    do {
        error = create(draft, target, attempt++);
    } while (error == EEXIST && attempt < MOST_ATTEMPTS);
    if (error) {
        return error;
    }
    error = kn_os_copy_permissions(draft->file, target);
    return error == ENOENT ? 0 : error;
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
