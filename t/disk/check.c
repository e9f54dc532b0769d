#include "disk/suites.h"

int main(void)
{
    Suite *suite = suite_create("disk");

    add_damage_tests(suite);
    add_format_tests(suite);
    add_saving_tests(suite);
    return run_suite(suite);
}
