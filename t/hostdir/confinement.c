#define _XOPEN_SOURCE 700

#include "hostdir/suites.h"

#include "machines/freestanding.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static void make_link(const char *name, const char *target)
{
    ck_assert_int_eq(symlink(target, name), 0);
}

/* The neighbour's path begins as the drive's does. */
static void make_hidden_things(void)
{
    ck_assert_int_eq(mkdir("../drive2", 0777), 0);
    ck_assert_int_eq(mkdir(".git", 0777), 0);
    ck_assert_int_eq(mkfifo("pipe.p00", 0666), 0);
    write_text("../secret", "SECRET");
    write_text("../drive2/secret", "SECRET");
    write_text(".secret", "SECRET");
    write_text(".git/secret", "SECRET");
    make_link("out", "../secret");
    make_link("up", "..");
    make_link("near.seq", "../drive2/secret");
    make_link("dot", ".secret");
    make_link("git", ".git");
    make_link("dangling", "../new");
    make_link("loop", "loop");
}

static void assert_nothing_touched(void)
{
    assert_host_text("../secret", "SECRET");
    assert_host_text("../drive2/secret", "SECRET");
    assert_host_text(".secret", "SECRET");
    assert_host_text(".git/secret", "SECRET");
    ck_assert_str_eq(host_names(".."), "drive,drive2,secret,");
    assert_contains(host_names("."), "near.seq,out,pipe.p00,up,");
}

static const char *const hidden[] = {
    "../SECRET", "/../SECRET",  "UP/SECRET", "UP/:SECRET", "..",
    ".SECRET",   ".GIT/SECRET", "%2ESECRET", "OUT",        "NEAR",
    "DOT",       "DANGLING",    "LOOP",      "PIPE.P00",   "*"};

START_TEST(what_is_hidden_cannot_be_reached)
{
    static const char *const commands[] = {"S:%s", "R:MINE=%s", "C:MINE=%s",
                                           "RD:%s"};
    char text[64];

    make_hidden_things();
    ck_assert_str_eq(listing("$"), "");
    ck_assert_mem_eq(get_text(hidden[_i]), "error", 5);
    for (size_t i = 0; i < KN_COUNT(commands); i++) {
        snprintf(text, sizeof text, commands[i], hidden[_i]);
        command(text);
    }
    ck_assert_str_eq(get_text("MINE"), "error 62");
    snprintf(text, sizeof text, "%s,A", hidden[_i]);
    ck_assert_int_ne(put_text(text, "MORE"), 0);
    snprintf(text, sizeof text, "@:%s,S,W", hidden[_i]);
    put_text(text, "NEW");
    assert_nothing_touched();
}
END_TEST

static const char *const ways_up[] = {"CD:..",  "CD:_",    "CD_",   "CD/../",
                                      "CD//",   "CD//../", "CD:UP", "CD/UP/",
                                      "CD:GIT", "CD:.GIT", "CD:U*"};

START_TEST(cd_stays_within_the_drive)
{
    make_hidden_things();
    write_text("here", "HERE");
    command(ways_up[_i]);
    ck_assert_str_eq(listing("$"), "HERE/PRG,");
}
END_TEST

START_TEST(links_within_the_drive_are_followed)
{
    struct stat status;

    ck_assert_int_eq(mkdir("sub", 0777), 0);
    write_text("sub/real", "OLD");
    make_link("alias", "sub/real");
    make_link("sub/top", "..");
    ck_assert_int_eq(command("CD/SUB/TOP/"), 0);
    ck_assert_int_eq(command("CD:_"), 0);
    ck_assert_str_eq(get_text("ALIAS"), "OLD");
    ck_assert_int_eq(put_text("@:ALIAS,S,W", "NEW"), 0);
    ck_assert(lstat("alias", &status) == 0 && S_ISLNK(status.st_mode));
    ck_assert_int_eq(command("S:ALIAS"), 1);
    ck_assert_str_eq(host_names("."), "sub,");
    assert_host_text("sub/real", "NEW");
}
END_TEST

START_TEST(wholesale_destruction_is_refused)
{
    write_text("one", "1");
    write_text("two", "2");
    mount_afresh(".", KERNAL_GUARDED);
    ck_assert_int_ge(command("N:BLANK,00"), 20);
    ck_assert_int_ge(command("S:*"), 20);
    ck_assert_int_ge(command("S:T?O"), 20);
    ck_assert_int_eq(command("S:ONE"), 1);
    ck_assert_str_eq(host_names("."), "two,");
}
END_TEST

START_TEST(a_read_only_drive_changes_nothing)
{
    write_text("notes", "OLD");
    mount_afresh(".", KERNAL_READ_ONLY);
    ck_assert_int_eq(put_text("NEW,S,W", "NEW"), 26);
    ck_assert_int_eq(put_text("NEW,L,\x10", "NEW"), 26);
    ck_assert_int_eq(put_text("@:NOTES,S,W", "NEW"), 26);
    ck_assert_int_eq(put_text("NOTES,A", "NEW"), 26);
    ck_assert_int_eq(command("S:NOTES"), 26);
    ck_assert_int_eq(command("R:NEW=NOTES"), 26);
    ck_assert_int_eq(command("MD:NEW"), 26);
    ck_assert_str_eq(host_names("."), "notes,");
    ck_assert_str_eq(get_text("NOTES"), "OLD");
}
END_TEST

TCase *confinement_tests(void)
{
    TCase *tests = directory_case("confinement");

    tcase_add_loop_test(tests, what_is_hidden_cannot_be_reached, 0,
                        KN_COUNT(hidden));
    tcase_add_loop_test(tests, cd_stays_within_the_drive, 0, KN_COUNT(ways_up));
    tcase_add_test(tests, links_within_the_drive_are_followed);
    tcase_add_test(tests, wholesale_destruction_is_refused);
    tcase_add_test(tests, a_read_only_drive_changes_nothing);
    return tests;
}
