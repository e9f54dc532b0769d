/* What the owner of an image is given, and when. */
#include "disk/suites.h"

static unsigned char saved[KN_D64_SIZE];
static int saves, refusal;

static int save(void *context)
{
    (void)context;
    saves++;
    if (!refusal) {
        memcpy(saved, image, sizeof saved);
    }
    return refusal;
}

static void take_ownership(void)
{
    static const kn_disk_owner owner = {.save = save};

    save_pattern("OLD,S,W", 300);
    save_pattern("GROWN,S,W", 300);
    remount(0, &owner);
    saves = 0;
    refusal = 0;
}

/* Mounts what was last saved, as after a kill, and sees that V finds its BAM
 * right. */
static void recover(void)
{
    refusal = KN_DOS_WRITE_ERROR;
    kernal_detach(k, DRIVE);
    memcpy(image, saved, sizeof saved);
    remount(0, NULL);
    ck_assert_int_eq(bus_command(k, "V"), 0);
    ck_assert(memcmp(image, saved, sizeof saved) == 0);
}

START_TEST(reading_saves_nothing)
{
    assert_pattern("OLD", 300);
    listing("$");
    bus_command(k, "S:NOSUCH");
    bus_command(k, "I");
    kernal_detach(k, DRIVE);
    ck_assert_int_eq(saves, 0);
}
END_TEST

START_TEST(a_command_saves_once)
{
    ck_assert_str_eq(command("S:*"), "01, FILES SCRATCHED,02,00");
    ck_assert_int_eq(saves, 1);
}
END_TEST

START_TEST(open_files_are_saved_as_a_valid_disk)
{
    bus_open(k, 2, "NEW,S,W");
    bus_write(k, 2, pattern, 508);
    bus_open(k, 3, "@:OLD,S,W");
    bus_write(k, 3, pattern + 1, 700);
    bus_open(k, 4, "GROWN,A");
    bus_write(k, 4, pattern + 300, 300);
    kernal_sync(k);
    bus_open(k, 5, "NEW");
    ck_assert_int_eq(bus_error(k), 60);
    recover();
    assert_pattern("NEW", 508);
    assert_pattern("OLD", 300);
    assert_pattern("GROWN", 600);
}
END_TEST

START_TEST(the_block_that_a_drive_loses_is_saved_as_free)
{
    save_pattern("EXACT,S,W", 254);
    ck_assert_uint_eq(blocks_free(), 658);
    recover();
    ck_assert_uint_eq(blocks_free(), 659);
}
END_TEST

START_TEST(a_failed_save_is_an_error_and_is_tried_again)
{
    refusal = KN_DOS_DISK_FULL;
    ck_assert_int_eq(save_pattern("NEW,S,W", 9), 72);
    ck_assert_int_eq(bus_command(k, "S:OLD"), 72);
    refusal = 0;
    kernal_sync(k);
    recover();
    assert_pattern("NEW", 9);
}
END_TEST

void add_saving_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "saving");

    tcase_add_checked_fixture(tests, take_ownership, NULL);
    tcase_add_test(tests, reading_saves_nothing);
    tcase_add_test(tests, a_command_saves_once);
    tcase_add_test(tests, open_files_are_saved_as_a_valid_disk);
    tcase_add_test(tests, the_block_that_a_drive_loses_is_saved_as_free);
    tcase_add_test(tests, a_failed_save_is_an_error_and_is_tried_again);
}
