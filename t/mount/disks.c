/* Changing disks, and CD into an image. On each medium, WHERE tells which it
 * is. */
#include "mount/suites.h"

#include "core/bytewise.h"
#include "machines/freestanding.h"

#include <kernal/disks.h>
#include <kernal/everyday.h>
#include <string.h>

static void make_media(void)
{
    for (int medium = 0; medium < MEDIA; medium++) {
        mount_blank(medium);
        ck_assert_int_eq(put_text("WHERE,S,W", medium_path(medium)), 0);
    }
    write_text("where", "outside");
}

static void mount_three(void)
{
    mount_afresh("disk.d64", 0);
    ck_assert_int_eq(kernal_add_disk(k, DRIVE, "disk.d81", 0), 0);
    ck_assert_int_eq(kernal_add_disk(k, DRIVE, "disk.d71", KERNAL_READ_ONLY),
                     0);
}

static int read_memory(unsigned address)
{
    const char bytes[] = {'M', '-', 'R', (char)(address % 256),
                          (char)(address / 256)};

    kernal_setlfs(k, COMMAND_CHANNEL, DRIVE, COMMAND_CHANNEL);
    kernal_setnam(k, bytes, sizeof bytes);
    ck_assert_int_eq(kernal_open(k), 0);

    const int value = (unsigned char)*receive(COMMAND_CHANNEL, NULL);

    kernal_close(k, COMMAND_CHANNEL);
    return value;
}

START_TEST(the_disks_go_round)
{
    mount_three();
    ck_assert_str_eq(get_text("WHERE"), "disk.d64");
    ck_assert_int_eq(kernal_next_disk(k, DRIVE), 2);
    assert_contains(notices, "disk.d81: this disk is now in the drive");
    ck_assert_str_eq(get_text("WHERE"), "disk.d81");
    ck_assert_int_eq(kernal_next_disk(k, DRIVE), 3);
    ck_assert_int_eq(command("S:WHERE"), 26);
    ck_assert_int_eq(kernal_next_disk(k, DRIVE), 1);
    ck_assert_int_eq(kernal_next_disk(k, DRIVE), 2);
    ck_assert_str_eq(get_text("WHERE"), "disk.d81");
}
END_TEST

START_TEST(the_next_get_finds_the_disk_changed)
{
    mount_three();
    ck_assert_int_eq(kernal_open_file(k, 2, DRIVE, 2, "WHERE"), 0);
    ck_assert_int_eq(get_byte(k, 2), 'd');
    ck_assert_int_eq(kernal_next_disk(k, DRIVE), 2);
    get_byte(k, 2);
    ck_assert(kernal_readst(k) & KERNAL_ST_READ_TIMEOUT);
}
END_TEST

static const struct {
    const char *command;
    int status;
    const char *where;
} changes[] = {{"XN", 0, "disk.d81"},      {"XN3", 0, "disk.d71"},
               {"XN 2 \r", 0, "disk.d81"}, {"XN1", 0, "disk.d64"},
               {"XN4", 74, "disk.d64"},    {"XN0", 74, "disk.d64"},
               {"XNA", 30, "disk.d64"},    {"X", 31, "disk.d64"}};

START_TEST(a_program_can_change_disks)
{
    mount_three();
    ck_assert_int_eq(command(changes[_i].command), changes[_i].status);
    ck_assert_str_eq(get_text("WHERE"), changes[_i].where);
}
END_TEST

START_TEST(only_a_drive_with_a_list_changes)
{
    mount_afresh("disk.d64", 0);
    ck_assert_int_eq(kernal_add_disk(k, DRIVE, "none.d64", 0),
                     KERNAL_HOST_ERROR);
    assert_contains(kernal_reason(k), "none.d64");
    ck_assert_int_eq(kernal_next_disk(k, DRIVE), KERNAL_INVALID);
    assert_contains(kernal_reason(k), "no other disk");
    ck_assert_int_eq(command("XN"), 31);
    ck_assert_int_eq(kernal_attach_printer(k, 4, "printed", 0), 0);
    for (int device = -1; device < 40; device += 5) {
        ck_assert_int_eq(kernal_add_disk(k, device, "disk.d81", 0),
                         KERNAL_INVALID);
        ck_assert_int_eq(kernal_next_disk(k, device), KERNAL_INVALID);
    }
}
END_TEST

START_TEST(open_files_end_on_the_disk_that_they_belong_to)
{
    mount_three();
    ck_assert_int_eq(open_file(2, "0:WHERE"), 0);
    ck_assert_int_eq(open_file(3, "0:LOG,S,W"), 0);
    ck_assert_int_eq(send_bytes(3, "BEFORE", 6), 0);
    kernal_next_disk(k, DRIVE);
    ck_assert_str_eq(listing("$"), "WHERE/SEQ,");
    assert_contains(notices, "disk.d64: \"LOG\" was left open");
    receive(2, NULL);
    ck_assert(kernal_readst(k) & KERNAL_ST_READ_TIMEOUT);
    send_bytes(3, "AFTER", 5);
    assert_valid(D64);
    mount_afresh("disk.d64", 0);
    ck_assert_str_eq(get_text("LOG"), "BEFORE");
}
END_TEST

START_TEST(a_change_leaves_the_partition)
{
    mount_three();
    ck_assert_int_eq(command("XN2"), 0);
    kernal_setlfs(k, COMMAND_CHANNEL, DRIVE, COMMAND_CHANNEL);
    kernal_setnam(k, "/0:PART,\x01\x00\x78\x00,C", 14);
    kernal_open(k);
    ck_assert_int_eq(command("/0:PART"), 2);
    ck_assert_int_eq(command("N:INNER,00"), 0);
    ck_assert_int_eq(command("XN1"), 0);
    ck_assert_int_eq(command("XN2"), 0);
    ck_assert_str_eq(get_text("WHERE"), "disk.d81");
}
END_TEST

/* Programs that wait for another disk watch one of these two. */
START_TEST(the_drive_shows_the_change_in_its_memory)
{
    enum {
        CHANGED = 0x1C,
        SENSOR = 0x1C00,
        LIT = 0x10
    };
    static const int sensed[] = {0, LIT, 0, LIT, LIT};

    mount_three();
    ck_assert_int_eq(read_memory(CHANGED), 0);
    ck_assert_int_eq(command("XN3"), 0);
    ck_assert_int_eq(read_memory(CHANGED), 1);
    ck_assert_int_eq(command("I"), 0);
    ck_assert_int_eq(read_memory(CHANGED), 0);
    ck_assert_int_eq(read_memory(SENSOR), 0);
    kernal_next_disk(k, DRIVE);
    for (size_t i = 0; i < KN_COUNT(sensed); i++) {
        ck_assert_int_eq(read_memory(SENSOR), sensed[i]);
    }
}
END_TEST

static const char *const ways_in[] = {"CD:DISK.D81", "CD//DISK.D81",
                                      "CD/DISK/_/:DISK.D81", "CD:DISK.D8*"};

START_TEST(cd_enters_and_leaves_an_image)
{
    mount_afresh(".", 0);
    ck_assert_int_eq(command(ways_in[_i]), 0);
    ck_assert_str_eq(get_text("WHERE"), "disk.d81");
    ck_assert_int_eq(open_file(2, "NEW,S,W"), 0);
    ck_assert_int_eq(send_bytes(2, "INSIDE", 6), 0);
    ck_assert_int_eq(command(_i % 2 ? "CD_" : "CD:.."), 0);
    ck_assert_str_eq(get_text("WHERE"), "outside");
    assert_valid(D81);
    mount_afresh("disk.d81", 0);
    ck_assert_str_eq(get_text("NEW"), "INSIDE");
}
END_TEST

START_TEST(an_image_has_no_folders)
{
    mount_afresh(".", 0);
    ck_assert_int_eq(command("CD:DISK.D64"), 0);
    ck_assert_int_eq(command("CD:DISK"), 62);
    ck_assert_int_eq(command("MD:SUB"), 31);
    ck_assert_int_eq(command("S/SUB/:*"), 39);
    ck_assert_str_eq(get_text("WHERE"), "disk.d64");
}
END_TEST

START_TEST(cd_takes_only_an_image)
{
    write_text("short.d64", "NOT ONE");
    mount_afresh(".", 0);
    ck_assert_int_eq(command("CD:WHERE"), 62);
    ck_assert_int_eq(command("CD:SHORT.D64"), 74);
    assert_contains(notices, "short.d64: ");
    ck_assert_str_eq(get_text("WHERE"), "outside");
}
END_TEST

static const struct {
    unsigned flags;
    const char *way_in, *change;
} protections[] = {{KERNAL_READ_ONLY, "CD:DISK.D64", "S:WHERE"},
                   {KERNAL_GUARDED, "CD:DISK.D64", "S:*"},
                   {KERNAL_GUARDED, "CD:DISK.D6?", "N:GONE,00"}};

START_TEST(an_image_is_as_protected_as_its_directory)
{
    mount_afresh(".", protections[_i].flags);
    ck_assert_int_eq(command(protections[_i].way_in), 0);
    ck_assert_int_eq(command(protections[_i].change), 26);
    ck_assert_str_eq(get_text("WHERE"), "disk.d64");
}
END_TEST

TCase *disk_tests(void)
{
    TCase *tests = mount_case("disks");

    tcase_add_checked_fixture(tests, make_media, NULL);
    tcase_add_test(tests, the_disks_go_round);
    tcase_add_test(tests, the_next_get_finds_the_disk_changed);
    tcase_add_loop_test(tests, a_program_can_change_disks, 0,
                        KN_COUNT(changes));
    tcase_add_test(tests, only_a_drive_with_a_list_changes);
    tcase_add_test(tests, open_files_end_on_the_disk_that_they_belong_to);
    tcase_add_test(tests, a_change_leaves_the_partition);
    tcase_add_test(tests, the_drive_shows_the_change_in_its_memory);
    tcase_add_loop_test(tests, cd_enters_and_leaves_an_image, 0,
                        KN_COUNT(ways_in));
    tcase_add_test(tests, an_image_has_no_folders);
    tcase_add_test(tests, cd_takes_only_an_image);
    tcase_add_loop_test(tests, an_image_is_as_protected_as_its_directory, 0,
                        KN_COUNT(protections));
    return tests;
}
