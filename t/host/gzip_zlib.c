#include "host/suites.h"

#include "host/contents.h"
#include "host/error.h"

#include <stdlib.h>
#include <zlib.h>

enum {
    LIMIT = 200000
};

static void append_member(const void *bytes, size_t size)
{
    gzFile file = gzopen("packed", "ab");

    ck_assert_int_eq(gzwrite(file, bytes, (unsigned)size), (int)size);
    ck_assert_int_eq(gzclose(file), Z_OK);
}

START_TEST(members_are_joined_and_padding_is_ignored)
{
    kn_contents contents;
    size_t size;

    append_member("one", 3);
    append_member("two", 3);

    char *packed = read_file("packed", &size);

    write_file("packed", packed, size + 1);
    ck_assert_int_eq(kn_read_contents("packed", LIMIT, &contents), 0);
    ck_assert(contents.compressed);
    ck_assert_uint_eq(contents.size, 6);
    ck_assert_mem_eq(contents.bytes, "onetwo", 6);
    free(contents.bytes);
    free(packed);
}
END_TEST

START_TEST(the_limit_holds_for_the_unpacked_size)
{
    static const char zeros[LIMIT];
    kn_contents contents;

    append_member(zeros, LIMIT);
    ck_assert_int_eq(kn_read_contents("packed", LIMIT - 1, &contents),
                     KN_HOST_EXPANDS_TOO_FAR);
    ck_assert_int_eq(kn_read_contents("packed", LIMIT, &contents), 0);
    ck_assert_uint_eq(contents.size, LIMIT);
    free(contents.bytes);
}
END_TEST

START_TEST(damage_is_refused)
{
    enum {
        MARK_SIZE = 3,
        TRAILER_SIZE = 8
    };
    kn_contents contents;
    size_t size;

    append_member("some text", 9);

    char *packed = read_file("packed", &size);

    for (size_t cut = MARK_SIZE; cut < size; cut++) {
        write_file("packed", packed, cut);
        ck_assert_int_eq(kn_read_contents("packed", LIMIT, &contents),
                         KN_HOST_BAD_GZIP);
    }
    packed[size - TRAILER_SIZE] ^= 1;
    write_file("packed", packed, size);
    ck_assert_int_eq(kn_read_contents("packed", LIMIT, &contents),
                     KN_HOST_BAD_GZIP);
    free(packed);
}
END_TEST

TCase *gzip_tests(void)
{
    TCase *tests = tcase_create("gzip");

    tcase_add_checked_fixture(tests, enter_fresh_folder, NULL);
    tcase_add_test(tests, members_are_joined_and_padding_is_ignored);
    tcase_add_test(tests, the_limit_holds_for_the_unpacked_size);
    tcase_add_test(tests, damage_is_refused);
    return tests;
}
