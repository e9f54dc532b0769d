#include "core/fixture.h"

kernal *k;
struct device drive, screen, other;

void use_machine(const char *name)
{
    kernal_free(k);
    memset(&drive, 0, sizeof drive);
    memset(&screen, 0, sizeof screen);
    memset(&other, 0, sizeof other);
    k = kernal_new(kernal_find_machine(name));
    ck_assert_ptr_nonnull(k);
    ck_assert_int_eq(kernal_attach(k, 8, &device_driver, &drive), 0);
    ck_assert_int_eq(kernal_attach(k, 3, &screen_driver, &screen), 0);
}

static void set_up(void)
{
    use_machine("c64");
}

static void tear_down(void)
{
    kernal_free(k);
    k = NULL;
}

TCase *add_case(Suite *suite, const char *name)
{
    TCase *added = tcase_create(name);

    tcase_add_checked_fixture(added, set_up, tear_down);
    suite_add_tcase(suite, added);
    return added;
}
