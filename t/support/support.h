/* What the Check programs share. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <check.h>
#include <stddef.h>

/* The body of main: runs and frees the suite, and returns the exit status.
 * CK_RUN_CASE and CK_FORK=no work as usual. */
int run_suite(Suite *suite);

/* Makes a new, empty folder the current one; fit to be a checked fixture.
 * run_suite removes them all, also after a failure. */
void enter_fresh_folder(void);

/* The absolute path of a file of the source tree, good until the next call. */
const char *source_path(const char *relative);

/* These two fail the test if the host refuses. What read_file returns is
 * followed by a NUL and is the caller's to free; `size` may be NULL. */
void write_file(const char *path, const void *bytes, size_t size);
void *read_file(const char *path, size_t *size);

#endif
