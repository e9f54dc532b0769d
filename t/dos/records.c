#include "dos/suites.h"

static void put(int channel, unsigned record, size_t length)
{
    bus_position(k, channel, record);
    bus_write(k, channel, pattern + record, length);
    ck_assert_int_eq(bus_error(k), 0);
}

static void assert_record(int channel, unsigned record, size_t length)
{
    unsigned char bytes[256];

    ck_assert_int_eq(bus_position(k, channel, record), 0);
    ck_assert_uint_eq(bus_read(k, channel, bytes, sizeof bytes), length);
    ck_assert_mem_eq(bytes, pattern + record, length);
}

/* The most records of 254 bytes: the disk, or a 1541's index, is then full. */
static const struct {
    size_t size;
    unsigned records, blocks_left;
} limits[] = {
    {KN_D64_SIZE, 658, 0}, {KN_D71_SIZE, 720, 602}, {KN_D81_SIZE, 3132, 0}};

START_TEST(a_file_grows_to_its_limit)
{
    unsigned last = limits[_i].records;

    mount_blank(limits[_i].size);
    bus_open(k, 2, "R,L,\xfe");
    for (unsigned record = 1; record <= last; record++) {
        put(2, record, 254);
    }
    bus_write(k, 2, "X", 1);
    ck_assert_str_eq(status(), "52, FILE TOO LARGE,00,00");
    bus_close(k, 2);
    remount(0, NULL);
    ck_assert_int_eq(bus_command(k, "V"), 0);
    ck_assert_uint_eq(blocks_free(), limits[_i].blocks_left);
    bus_open(k, 2, "R");
    for (unsigned record = last; record > 0; record--) {
        assert_record(2, record, 254);
    }
    ck_assert_str_eq(notices, "");
}
END_TEST

START_TEST(too_large_a_step_takes_no_block)
{
    bus_open(k, 2, "R,L,\xfe");
    bus_position(k, 2, 659);
    bus_write(k, 2, "X", 1);
    ck_assert_int_eq(bus_error(k), 52);
    ck_assert_uint_eq(blocks_free(), 662);
}
END_TEST

/* A drive gives record 20 here, from the buffer that it has just written. */
START_TEST(positioning_after_a_write_finds_the_right_record)
{
    bus_open(k, 2, "R,L,\xfe");
    put(2, 22, 7);
    put(2, 20, 4);
    assert_record(2, 22, 7);
}
END_TEST

START_TEST(two_channels_see_one_file)
{
    bus_open(k, 2, "R,L,\x20");
    bus_open(k, 3, "R");
    put(2, 100, 9);
    put(3, 200, 9);
    assert_record(3, 100, 9);
    assert_record(2, 200, 9);
}
END_TEST

START_TEST(only_like_files_are_joined)
{
    unsigned char bytes[256];

    bus_open(k, 2, "R,L,\x7f");
    put(2, 2, 9);
    bus_open(k, 2, "Q,L,\x10");
    bus_close(k, 2);
    save_pattern("S,S,W", 9);
    ck_assert_int_eq(bus_command(k, "C:X=R,Q"), 64);
    ck_assert_int_eq(bus_command(k, "C:X=S,R"), 64);
    ck_assert_int_eq(bus_command(k, "C:X=R,R"), 0);
    bus_open(k, 2, "X");
    bus_position(k, 2, 4);
    ck_assert_uint_eq(bus_read(k, 2, bytes, sizeof bytes), 9);
    ck_assert_mem_eq(bytes, pattern + 2, 9);
}
END_TEST

START_TEST(a_record_has_1_to_254_bytes)
{
    ck_assert_int_eq(open_error("R,L,\xff"), 51);
    ck_assert_int_eq(open_error("R,W,L"), 51);
    ck_assert_str_eq(listing("$"), "664 BLOCKS FREE.\n");
}
END_TEST

void add_record_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "records");

    tcase_add_loop_test(tests, a_file_grows_to_its_limit, 0, 3);
    tcase_add_test(tests, too_large_a_step_takes_no_block);
    tcase_add_test(tests, positioning_after_a_write_finds_the_right_record);
    tcase_add_test(tests, two_channels_see_one_file);
    tcase_add_test(tests, only_like_files_are_joined);
    tcase_add_test(tests, a_record_has_1_to_254_bytes);
}
