#include "host/suites.h"

#include "host/contents.h"
#include "host/error.h"

#include <string.h>

START_TEST(the_missing_library_is_named)
{
    kn_contents contents;
    int error = kn_read_contents(
        source_path("t/conformance/media/blank.d64.gz"), 200000, &contents);

    ck_assert_ptr_nonnull(strstr(kn_host_strerror(error), "lacks zlib"));
}
END_TEST

TCase *gzip_tests(void)
{
    TCase *tests = tcase_create("gzip");

    tcase_add_test(tests, the_missing_library_is_named);
    return tests;
}
