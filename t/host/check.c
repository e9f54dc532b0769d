#include "host/suites.h"

int main(void)
{
    Suite *suite = suite_create("host");

    suite_add_tcase(suite, format_tests());
    suite_add_tcase(suite, file_tests());
    suite_add_tcase(suite, gzip_tests());
    return run_suite(suite);
}
