#define _XOPEN_SOURCE 700

#include "support/support.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    OPEN_FOLDERS = 16
};

static char scratch_root[PATH_MAX];

/* A test may leave a folder that it has write-protected. */
static int unlock_entry(const char *path, const struct stat *status, int kind,
                        struct FTW *place)
{
    (void)status;
    (void)place;
    return kind == FTW_D || kind == FTW_DNR ? chmod(path, S_IRWXU) : 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind,
                        struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

const char *source_path(const char *relative)
{
    static char root[PATH_MAX];
    static char path[2 * PATH_MAX];
    const char *source = getenv("srcdir");

    if (!root[0] && !realpath(source ? source : ".", root)) {
        perror("$srcdir");
        exit(EXIT_FAILURE);
    }
    snprintf(path, sizeof path, "%s/%s", root, relative);
    return path;
}

static int make_scratch_root(void)
{
    const char *temporary = getenv("TMPDIR");
    char pattern[PATH_MAX];

    snprintf(pattern, sizeof pattern, "%s/kernal-test-XXXXXX",
             temporary ? temporary : "/tmp");
    return mkdtemp(pattern) && realpath(pattern, scratch_root);
}

int run_suite(Suite *suite)
{
    SRunner *runner = srunner_create(suite);
    int passed = 0;

    source_path(""); /* finds the tree before a test changes folder */
    if (make_scratch_root()) {
        srunner_run_all(runner, CK_ENV);
        passed = srunner_ntests_run(runner) && !srunner_ntests_failed(runner);
        nftw(scratch_root, unlock_entry, OPEN_FOLDERS, FTW_PHYS);
        nftw(scratch_root, remove_entry, OPEN_FOLDERS, FTW_PHYS | FTW_DEPTH);
    } else {
        perror("$TMPDIR");
    }
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

void enter_fresh_folder(void)
{
    char name[] = "XXXXXX";

    ck_assert_msg(chdir(scratch_root) == 0 && mkdtemp(name) && chdir(name) == 0,
                  "%s: %s", scratch_root, strerror(errno));
}

void write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");

    ck_assert_msg(file != NULL, "%s: %s", path, strerror(errno));
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
}

void *read_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    struct stat status;

    ck_assert_msg(file != NULL, "%s: %s", path, strerror(errno));
    ck_assert_int_eq(fstat(fileno(file), &status), 0);

    size_t length = (size_t)status.st_size;
    char *bytes = calloc(length + 1, 1);

    ck_assert_ptr_nonnull(bytes);
    ck_assert_uint_eq(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size) {
        *size = length;
    }
    return bytes;
}
