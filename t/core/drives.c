/* What a driver hears, and when, with and without KERNAL_DRIVER_DRIVE. */
#include "core/bytewise.h"
#include "core/suites.h"

static const kernal_driver *as_drive(void)
{
    static kernal_driver driver;

    driver = device_driver;
    driver.flags = KERNAL_DRIVER_DRIVE;
    return &driver;
}

/* Reads ABC and writes abc, a byte of each at a time. */
static void interleave(const kernal_driver *driver)
{
    set_input(&other, "ABCDEFGH");
    other.room = 100;
    kernal_attach(k, 9, driver, &other);
    open_file(k, 1, 9, 2, "IN");
    open_file(k, 2, 9, 3, "OUT");
    for (int i = 0; i < 3; i++) {
        ck_assert_int_eq(get_byte(k, 1), 'A' + i);
        put_byte(k, 2, 'a' + i);
    }
}

START_TEST(a_driver_hears_at_once_that_a_channel_is_left)
{
    interleave(&device_driver);
    ck_assert_uint_eq(other.position, 3);
    ck_assert_str_eq((char *)other.output, "abc");
    ck_assert_uint_eq(other.ends, 3);
    get_byte(k, 1);
    ck_assert_uint_eq(other.position, 4);
}
END_TEST

START_TEST(a_drive_hears_of_it_before_anything_else)
{
    interleave(as_drive());
    ck_assert_uint_eq(other.position, 1);
    ck_assert_str_eq((char *)other.output, "a");
    switch (_i) {
    case 0:
        kernal_sync(k);
        break;
    case 1:
        kernal_detach(k, 9);
        break;
    case 2:
        kernal_renumber(k, &other, 10);
        break;
    case 3:
        kernal_close(k, 1);
        break;
    default:
        open_file(k, 3, 8, 255, "");
        put_byte(k, 3, 'X');
        ck_assert_str_eq((char *)drive.output, "X");
    }
    ck_assert_uint_eq(other.position, 3);
    ck_assert_str_eq((char *)other.output, "abc");
}
END_TEST

START_TEST(a_drive_hears_when_one_byte_of_its_span_is_left)
{
    set_input(&other, "ABCDEFGH");
    other.span = 5;
    kernal_attach(k, 9, as_drive(), &other);
    open_file(k, 1, 9, 2, "IN");
    for (size_t taken = 1; taken <= 4; taken++) {
        get_byte(k, 1);
        ck_assert_uint_eq(other.position, taken < 4 ? 0 : 4);
    }
}
END_TEST

START_TEST(a_drive_hears_when_its_room_is_full)
{
    other.room = 3;
    kernal_attach(k, 9, as_drive(), &other);
    open_file(k, 2, 9, 3, "OUT");
    for (size_t written = 1; written <= 7; written++) {
        put_byte(k, 2, 'a');
        ck_assert_uint_eq(other.output_size, written - written % 3);
    }
}
END_TEST

START_TEST(a_name_is_not_put_aside)
{
    interleave(as_drive());
    kernal_listen(k, 9);
    kernal_second(k, 0xF4);
    kernal_ciout(k, 'N');
    ck_assert_int_eq(get_byte(k, 1), 'D');
    ck_assert_str_eq(other.name, "N");
    ck_assert_str_eq((char *)other.output, "abc");
}
END_TEST

START_TEST(no_number_past_30_is_a_drive)
{
    for (int device = 31; device <= 255; device += 32) {
        open_file(k, 1, device, 2, "");
        ck_assert_int_eq(kn_reselect_input(k, 1), KERNAL_DEVICE_NOT_PRESENT);
        kernal_clall(k);
    }
}
END_TEST

START_TEST(two_drives_are_not_mixed_up)
{
    set_input(&drive, "12345678");
    kernal_attach(k, 8, as_drive(), &drive);
    open_file(k, 3, 8, 2, "IN");
    interleave(as_drive());
    ck_assert_int_eq(get_byte(k, 3), '1');
    ck_assert_int_eq(get_byte(k, 1), 'D');
}
END_TEST

START_TEST(a_drive_that_breaks_its_promise_is_found_out)
{
    interleave(as_drive());
    open_file(k, 3, 9, 4, "");
    other.refuses = 1;
    other.room = 0;
    get_byte(k, 3);
    ck_assert_int_eq(kernal_readst(k), 0);
    put_byte(k, 2, 'd');
    ck_assert(kernal_readst(k) & KERNAL_ST_NOT_PRESENT);
}
END_TEST

START_TEST(a_drive_keeps_its_channel_at_another_number)
{
    interleave(as_drive());
    kernal_renumber(k, &other, 10);
    open_file(k, 3, 10, 255, "");
    kn_reselect_input(k, 3);
    kernal_chrin(k);
    ck_assert_uint_eq(other.channel, 3);

    kn_deselect(k);
    kernal_attach(k, 10, as_drive(), &other);
    kn_reselect_input(k, 3);
    kernal_chrin(k);
    ck_assert_uint_eq(other.channel, 0);
}
END_TEST

void add_drives(Suite *suite)
{
    TCase *tests = add_case(suite, "drives");

    tcase_add_test(tests, a_driver_hears_at_once_that_a_channel_is_left);
    tcase_add_loop_test(tests, a_drive_hears_of_it_before_anything_else, 0, 5);
    tcase_add_test(tests, a_drive_hears_when_one_byte_of_its_span_is_left);
    tcase_add_test(tests, a_drive_hears_when_its_room_is_full);
    tcase_add_test(tests, a_name_is_not_put_aside);
    tcase_add_test(tests, no_number_past_30_is_a_drive);
    tcase_add_test(tests, two_drives_are_not_mixed_up);
    tcase_add_test(tests, a_drive_that_breaks_its_promise_is_found_out);
    tcase_add_test(tests, a_drive_keeps_its_channel_at_another_number);
}
