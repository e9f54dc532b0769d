#include "dos/suites.h"

#define SEND(text) bus_write(k, COMMANDS, text, sizeof(text) - 1)

static int answers(int device)
{
    clear_st(k);
    kernal_listen(k, device);
    kernal_second(k, BUS_DATA | COMMANDS);
    kernal_unlsn(k);
    return kernal_readst(k) == 0;
}

START_TEST(drive_code_is_refused_and_told_of_once)
{
    static const char *const runs[] = {"M-E\x01\x05", "B-E 2 0 1 0", "U3", "UH",
                                       "&LOADER"};

    ck_assert_int_eq(save_pattern("&LOADER,U,W", 9), 0);
    for (size_t i = 0; i < sizeof runs / sizeof *runs; i++) {
        ck_assert_str_eq(command(runs[i]), "31,SYNTAX ERROR,00,00");
    }
    assert_noticed("fast loader");
    ck_assert_ptr_eq(strchr(notices, '\n'), strrchr(notices, '\n'));
}
END_TEST

START_TEST(a_job_that_runs_code_ends_with_an_error)
{
    SEND("M-W\x00\x00\x01\xe0");
    SEND("M-R\x00\x00");
    ck_assert_str_eq(status(), "\x0f");
    assert_noticed("fast loader");
}
END_TEST

START_TEST(jobs_write_blocks_and_report_bad_ones)
{
    SEND("M-W\x00\x03\x02OK");
    SEND("M-W\x06\x00\x02\x01\x02");
    SEND("M-W\x00\x00\x01\x90");
    ck_assert_mem_eq(block(1, 2), "OK", 2);
    SEND("M-W\x06\x00\x02\x24\x00");
    SEND("M-W\x00\x00\x01\x80");
    SEND("M-R\x00\x00");
    ck_assert_str_eq(status(), "\x02");
}
END_TEST

START_TEST(each_model_can_be_identified)
{
    ck_assert_str_eq(command("M-R\xc5\xe5\x02"), "54");
    mount_blank(KN_D71_SIZE);
    ck_assert_str_eq(command("M-R\xc5\xe5\x02"), "57");
    mount_blank(KN_D81_SIZE);
    ck_assert_str_eq(command("M-R\xa0\xfe"), "\xff");
    ck_assert_str_eq(command("M-R\xe8\xa6\x02"), "58");
}
END_TEST

START_TEST(only_a_reset_clears_the_ram)
{
    command("M-W\x01\x05\x01X");
    ck_assert_int_eq(bus_command(k, "UI"), 73);
    ck_assert_str_eq(command("M-R\x01\x05"), "X");
    ck_assert_int_eq(bus_command(k, "UJ"), 73);
    ck_assert_str_eq(command("M-R\x01\x05"), "");
}
END_TEST

START_TEST(the_device_number_changes_until_a_reset)
{
    if (_i == 0) {
        SEND("U0>\x0a");
    } else {
        SEND("M-W\x77\x00\x02\x2a\x4a");
    }
    ck_assert(answers(10) && !answers(DRIVE));
    clear_st(k);
    kernal_setlfs(k, 1, 10, COMMANDS);
    kernal_setnam(k, "UJ", 2);
    kernal_open(k);
    ck_assert(answers(DRIVE) && !answers(10));
}
END_TEST

START_TEST(a_file_left_open_keeps_its_data)
{
    bus_open(k, 2, "LOG,S,W");
    bus_write(k, 2, pattern, 1000);
    remount(0, NULL);
    assert_noticed("\"LOG\" was left open");
    assert_pattern("LOG", 1000);
}
END_TEST

START_TEST(a_replacement_left_open_costs_neither_file)
{
    save_pattern("LOG,S,W", 300);
    save_pattern("LOG.1,S,W", 1);
    bus_open(k, 2, "@:LOG,S,W");
    bus_write(k, 2, pattern, 1000);
    remount(0, NULL);
    assert_noticed("\"LOG.2\" holds");
    assert_pattern("LOG", 300);
    assert_pattern("LOG.2,S", 1000);
}
END_TEST

START_TEST(a_dropped_channel_loses_nothing)
{
    save_pattern("OLD,S,W", 300);
    save_pattern("GROWN,S,W", 300);
    bus_open(k, 2, "NEW,S,W");
    bus_write(k, 2, pattern, 500);
    bus_open(k, 3, "@:OLD,S,W");
    bus_write(k, 3, "X", 1);
    bus_open(k, 4, "GROWN,A");
    bus_write(k, 4, pattern + 300, 20);
    ck_assert_int_eq(bus_command(k, "I"), 0);
    ck_assert_int_eq(open_error("NEW"), 60);
    assert_pattern("NEW,S,M", 500);
    assert_pattern("OLD", 300);
    assert_pattern("GROWN", 320);
}
END_TEST

START_TEST(a_file_has_one_writer)
{
    save_pattern("A,S,W", 5);
    bus_open(k, 3, "NEW,S,W");
    ck_assert_int_eq(open_error("NEW,S,W"), 60);
    ck_assert_int_eq(bus_command(k, "C:B=NEW"), 60);
    bus_open(k, 3, "@:A,S,W");
    ck_assert_int_eq(open_error("@:A,S,W"), 60);
    ck_assert_int_eq(open_error("A,A"), 60);
    bus_close(k, 3);
    ck_assert_int_eq(bus_command(k, "C:A=A,A"), 60);
}
END_TEST

START_TEST(copying_leaves_open_files_alone)
{
    save_pattern("A,S,W", 600);
    bus_open(k, 3, "OPEN,S,W");
    bus_write(k, 3, pattern, 300);
    ck_assert_int_eq(bus_command(k, "C:B=A"), 0);
    bus_write(k, 3, pattern + 300, 300);
    bus_close(k, 3);
    assert_pattern("OPEN", 600);
    assert_pattern("B", 600);
}
END_TEST

START_TEST(a_star_follows_the_last_program)
{
    unsigned char bytes[9];

    save_pattern("FIRST,P,W", 3);
    bus_open(k, 1, "SECOND");
    bus_write(k, 1, pattern, 5);
    bus_close(k, 1);
    bus_command(k, "R:MOVED=SECOND");
    bus_open(k, 0, "*");
    ck_assert_uint_eq(bus_read(k, 0, bytes, sizeof bytes), 5);
    bus_close(k, 0);
    bus_command(k, "S:MOVED");
    bus_open(k, 0, "*");
    ck_assert_uint_eq(bus_read(k, 0, bytes, sizeof bytes), 3);
}
END_TEST

START_TEST(locked_files_are_listed_so_and_stay)
{
    save_pattern("A,S,W", 5);
    block(18, 1)[2] |= 0x40;
    ck_assert_str_eq(command("S:*"), "01, FILES SCRATCHED,00,00");
    ck_assert_str_eq(listing("$"), "1 \"A\" SEQ<\n663 BLOCKS FREE.\n");
}
END_TEST

static const struct {
    size_t size;
    unsigned flags;
    const char *name, *status;
} third_writers[] = {
    {KN_D64_SIZE, 0, "C,S,W", "00, OK,00,00"},
    {KN_D64_SIZE, KERNAL_DOS_BUGS, "C,S,W", "74,DRIVE NOT READY,18,00"},
    {KN_D64_SIZE, KERNAL_DOS_BUGS, "0:C,S,W", "00, OK,00,00"},
    {KN_D81_SIZE, KERNAL_DOS_BUGS, "C,S,W", "00, OK,00,00"}};

START_TEST(a_good_name_is_refused_only_on_request)
{
    mount_blank(third_writers[_i].size);
    remount(third_writers[_i].flags, NULL);
    bus_open(k, 2, "A,S,W");
    bus_open(k, 3, "B,S,W");
    bus_open(k, 4, third_writers[_i].name);
    ck_assert_str_eq(status(), third_writers[_i].status);
    ck_assert_int_eq(strstr(notices, "\"0:\"") != NULL,
                     third_writers[_i].status[0] == '7');
}
END_TEST

START_TEST(a_guarded_disk_scratches_only_by_name)
{
    save_pattern("A,S,W", 5);
    remount(KERNAL_GUARDED, NULL);
    ck_assert_int_ge(bus_command(k, "S:*"), 20);
    ck_assert_str_eq(command("S:A"), "01, FILES SCRATCHED,01,00");
}
END_TEST

void add_drive_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "drive");

    tcase_add_test(tests, drive_code_is_refused_and_told_of_once);
    tcase_add_test(tests, a_job_that_runs_code_ends_with_an_error);
    tcase_add_test(tests, jobs_write_blocks_and_report_bad_ones);
    tcase_add_test(tests, each_model_can_be_identified);
    tcase_add_test(tests, only_a_reset_clears_the_ram);
    tcase_add_loop_test(tests, the_device_number_changes_until_a_reset, 0, 2);
    tcase_add_test(tests, a_file_left_open_keeps_its_data);
    tcase_add_test(tests, a_replacement_left_open_costs_neither_file);
    tcase_add_test(tests, a_dropped_channel_loses_nothing);
    tcase_add_test(tests, a_file_has_one_writer);
    tcase_add_test(tests, copying_leaves_open_files_alone);
    tcase_add_test(tests, a_star_follows_the_last_program);
    tcase_add_test(tests, locked_files_are_listed_so_and_stay);
    tcase_add_loop_test(tests, a_good_name_is_refused_only_on_request, 0,
                        sizeof third_writers / sizeof *third_writers);
    tcase_add_test(tests, a_guarded_disk_scratches_only_by_name);
}
