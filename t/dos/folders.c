/* The DOS over a store without blocks. */
#include "dos/suites.h"

static void mount_folder(void)
{
    enter_fresh_folder();
    ck_assert_int_eq(kernal_mount(k, DRIVE, ".", 0), 0);
    ck_assert_int_eq(bus_command(k, "MD:A"), 0);
    ck_assert_int_eq(bus_command(k, "MD/A/:B"), 0);
    write_file("here", pattern, 1);
    write_file("a/here", pattern, 2);
    write_file("a/b/here", pattern, 3);
}

/* Each starts in A. The size of HERE tells where it ends. */
static const struct {
    const char *command;
    int error;
    size_t size;
} moves[] = {{"CD:B", 0, 3},        {"CD/B/", 0, 3},    {"CD0:B", 0, 3},
             {"CD:?", 0, 3},        {"CD_", 0, 1},      {"CD:_", 0, 1},
             {"CD:..", 0, 1},       {"CD//", 0, 1},     {"CD//A/:B", 0, 3},
             {"CD/../../_/", 0, 1}, {"CD:HERE", 62, 2}, {"CD//A/B/C/", 62, 2},
             {"MD//:C", 0, 2},      {"MD:B", 63, 2},    {"MD", 34, 2},
             {"MD:C*", 33, 2},      {"RD:B", 63, 2},    {"RD//:C", 62, 2}};

START_TEST(paths_lead_where_they_say)
{
    ck_assert_int_eq(bus_command(k, "CD:A"), 0);
    ck_assert_int_eq(bus_command(k, moves[_i].command), moves[_i].error);
    assert_pattern("HERE", moves[_i].size);
}
END_TEST

START_TEST(only_rd_removes_a_directory)
{
    ck_assert_int_eq(bus_command(k, "MD:EMPTY"), 0);
    ck_assert_int_eq(open_error("EMPTY"), 64);
    ck_assert_str_eq(command("S:EMPTY"), "01, FILES SCRATCHED,00,00");
    ck_assert_str_eq(command("RD:EMPTY"), "01, FILES SCRATCHED,01,00");
    ck_assert_int_eq(bus_command(k, "CD:EMPTY"), 62);
}
END_TEST

START_TEST(the_depth_is_limited)
{
    for (int depth = 0; depth < 32; depth++) {
        ck_assert_int_eq(bus_command(k, "MD:D"), 0);
        ck_assert_int_eq(bus_command(k, "CD:D"), 0);
    }
    ck_assert_int_eq(bus_command(k, "MD:D"), 0);
    ck_assert_int_eq(bus_command(k, "CD:D"), 71);
}
END_TEST

START_TEST(the_raw_directory_is_that_of_a_1541)
{
    unsigned char bytes[1000];

    bus_open(k, 2, "$");
    ck_assert_uint_eq(bus_read(k, 2, bytes, sizeof bytes), 2 * 254);
    ck_assert_int_eq(bytes[0], 'A');
    ck_assert_int_eq(bytes[254], 0x86);
    ck_assert_int_eq(bytes[254 + 32], 0x82);
    ck_assert_mem_eq(bytes + 254 + 32 + 3, "HERE\xa0", 5);
    ck_assert_int_eq(bytes[254 + 32 + 28], 1);
    ck_assert_int_eq(bytes[254 + 64], 0);
}
END_TEST

START_TEST(a_plain_file_passes_a_type_filter)
{
    ck_assert_ptr_nonnull(strstr(listing("$:*=U"), "1 \"HERE\" USR\n"));
    ck_assert_ptr_null(strstr(listing("$:*=R"), "HERE"));
}
END_TEST

START_TEST(there_are_no_blocks)
{
    bus_open(k, 2, "#");
    ck_assert_str_eq(command("U1 2 0 18 0"),
                     "66,ILLEGAL TRACK OR SECTOR,18,00");
    ck_assert_int_eq(bus_command(k, "N:NEW,ID"), 26);
    assert_noticed("format");
    ck_assert_int_eq(bus_command(k, "V"), 0);
    assert_pattern("HERE", 1);
}
END_TEST

void add_folder_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "folders");

    tcase_add_checked_fixture(tests, mount_folder, NULL);
    tcase_add_loop_test(tests, paths_lead_where_they_say, 0,
                        sizeof moves / sizeof *moves);
    tcase_add_test(tests, only_rd_removes_a_directory);
    tcase_add_test(tests, the_depth_is_limited);
    tcase_add_test(tests, the_raw_directory_is_that_of_a_1541);
    tcase_add_test(tests, a_plain_file_passes_a_type_filter);
    tcase_add_test(tests, there_are_no_blocks);
}
