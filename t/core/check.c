#include "core/suites.h"

int main(void)
{
    Suite *suite = suite_create("core");

    add_instances(suite);
    add_drivers(suite);
    add_drives(suite);
    add_transfers(suite);
    add_wedges(suite);
    add_calls(suite);
    return run_suite(suite);
}
