/* The calls that no transcript makes. */
#include "core/suites.h"

START_TEST(the_clock_shows_midnight_for_one_jiffy)
{
    kernal_settim(k, 0x4F19FF);
    kernal_udtim(k);
    ck_assert_uint_eq(kernal_rdtim(k), 0x4F1A00);
    ck_assert_int_eq(kernal_peek(k, 0xA0), 0x4F);
    kernal_udtim(k);
    ck_assert_uint_eq(kernal_rdtim(k), 0);
}
END_TEST

START_TEST(the_bounds_of_memory_are_exchanged)
{
    ck_assert_int_eq(kernal_memtop(k, 0x9000), 0xA000);
    ck_assert_int_eq(kernal_memtop(k, KERNAL_QUERY), 0x9000);
    ck_assert_int_eq(kernal_membot(k, 0x1000), 0x0800);
    kernal_settmo(k, 0x80);
    ck_assert_int_eq(kernal_peek(k, 0x285), 0x80);
    kernal_ramtas(k);
    ck_assert_int_eq(kernal_membot(k, KERNAL_QUERY), 0x0800);
    ck_assert_int_eq(kernal_peek(k, 0x285), 0);
}
END_TEST

START_TEST(stop_clears_the_channels_and_the_queue)
{
    open_file(k, 1, 8, 2, "F");
    kernal_chkin(k, 1);
    kernal_type(k, 'A');
    ck_assert_int_eq(kernal_stop(k), 0);
    kernal_hold_stop(k, 1);
    ck_assert_int_eq(kernal_stop(k), 1);
    ck_assert_int_eq(kernal_getin(k), 0);
    ck_assert_int_eq(kernal_peek(k, 0x99), 0);
}
END_TEST

START_TEST(the_queue_refuses_an_eleventh_key)
{
    for (int key = 0; key < 10; ++key) {
        ck_assert_int_eq(kernal_type(k, '0' + key), 0);
    }
    ck_assert_int_eq(kernal_type(k, 'X'), KERNAL_AGAIN);
    set_input(&other, "K");
    kernal_attach(k, 0, &keys_driver, &other);
    kernal_scnkey(k);
    ck_assert_int_eq(kernal_getin(k), '0');
    kernal_scnkey(k);
    ck_assert_int_eq(kernal_peek(k, 0x277 + 9), 'K');
}
END_TEST

START_TEST(a_name_is_copied_and_costs_no_ram)
{
    char name[300] = "NAME";

    ck_assert_int_eq(kernal_setnam(k, name, 256), KERNAL_INVALID);
    ck_assert_int_eq(kernal_setnam(k, name, 4), 0);
    name[0] = 'X';
    kernal_setlfs(k, 1, 8, 2);
    kernal_open(k);
    ck_assert_str_eq(drive.name, "NAME");
    for (unsigned long address = 0x800; address <= 0xFFFF; ++address) {
        if (kernal_peek(k, KERNAL_RAM(0) + address) != 0) {
            ck_abort_msg("$%04lX was written", address);
        }
    }
}
END_TEST

START_TEST(a_wild_count_of_files_stays_within_the_tables)
{
    open_file(k, 1, 3, 0, "");
    kernal_poke(k, 0x98, 200);
    ck_assert_int_eq(open_file(k, 2, 3, 0, ""), KERNAL_TOO_MANY_FILES);
    ck_assert_int_eq(kernal_close(k, 1), 0);
    ck_assert_int_eq(kernal_peek(k, 0x98), 9);
}
END_TEST

START_TEST(the_c128_has_a_second_screen_and_function_keys)
{
    int columns = 0;
    int rows = 0;

    ck_assert_int_eq(kernal_swapper(k), KERNAL_UNSUPPORTED);
    ck_assert_int_eq(kernal_pfkey(k, 1, "A", 1), KERNAL_INVALID);
    use_machine("c128");
    ck_assert_int_eq(kernal_plot(k, 0, 50), KERNAL_INVALID);
    ck_assert_int_eq(kernal_swapper(k), 0);
    kernal_screen(k, &rows, &columns);
    ck_assert_int_eq(columns, 80);
    ck_assert_int_eq(kernal_plot(k, 3, 50), 0);
    ck_assert_int_eq(kernal_plot(k, 4, KERNAL_QUERY), 0);
    kernal_cursor(k, NULL, &columns);
    ck_assert_int_eq(columns, 50);
    ck_assert_int_eq(kernal_pfkey(k, 1, "HI", 2), 0);
    kernal_type(k, 0x85);
    ck_assert_int_eq(kernal_getin(k), 'H');
    ck_assert_int_eq(kernal_getin(k), 'I');
}
END_TEST

START_TEST(absent_devices_do_not_hang)
{
    ck_assert_int_eq(open_file(k, 1, 1, 0, ""), KERNAL_DEVICE_NOT_PRESENT);
    ck_assert_int_eq(open_file(k, 2, 9, 255, ""), 0);
    ck_assert_int_eq(kernal_chkin(k, 2), KERNAL_DEVICE_NOT_PRESENT);
    ck_assert_int_eq(kernal_chrin(k), KERNAL_END);
    kernal_poke(k, 0xB3, 1);
    ck_assert_int_eq(open_file(k, 3, 1, 0, ""), KERNAL_ILLEGAL_DEVICE);
}
END_TEST

void add_calls(Suite *suite)
{
    TCase *tests = add_case(suite, "calls");

    tcase_add_test(tests, the_clock_shows_midnight_for_one_jiffy);
    tcase_add_test(tests, the_bounds_of_memory_are_exchanged);
    tcase_add_test(tests, stop_clears_the_channels_and_the_queue);
    tcase_add_test(tests, the_queue_refuses_an_eleventh_key);
    tcase_add_test(tests, a_name_is_copied_and_costs_no_ram);
    tcase_add_test(tests, a_wild_count_of_files_stays_within_the_tables);
    tcase_add_test(tests, the_c128_has_a_second_screen_and_function_keys);
    tcase_add_test(tests, absent_devices_do_not_hang);
}
