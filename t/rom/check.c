#include "rom/suites.h"

int main(void)
{
    Suite *suite = suite_create("rom");

    add_mixing(suite);
    add_banks(suite);
    add_interrupts(suite);
    add_chips(suite);
    add_polling(suite);
    add_entries(suite);
    add_inside(suite);
    add_hooks(suite);
    add_listed(suite);
    return run_suite(suite);
}
