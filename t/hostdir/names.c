#define _XOPEN_SOURCE 700

#include "hostdir/suites.h"

#include "machines/freestanding.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utime.h>

static void write_container(const char *path, const char *name,
                            const char *data)
{
    char bytes[64] = "C64File";

    snprintf(bytes + 8, 17, "%s", name);
    snprintf(bytes + 26, sizeof bytes - 26, "%s", data);
    write_file(path, bytes, 26 + strlen(data));
}

static const struct {
    const char *petscii;
    const char *host;
} spellings[] = {{"NOTES", "notes"},
                 {"\xD2"
                  "EAD ME.\xD4\xD8\xD4",
                  "Read me.TXT"},
                 {"OUT.PRG", "out.prg"},
                 {"MY\xA4"
                  "FILE",
                  "my_file"},
                 {"A/B", "a%2Fb"},
                 {"..", "%2E."},
                 {"100%", "100%"},
                 {"%41", "%2541"},
                 {"A:B", "a%3Ab"},
                 {"$X", "%24x"},
                 {"\x12\xB0", "%12%B0"}};

START_TEST(a_new_file_has_its_plain_name)
{
    char text[64];

    snprintf(text, sizeof text, "0:%s,P,W", spellings[_i].petscii);
    ck_assert_int_eq(put_text(text, "DATA"), 0);
    assert_host_text(spellings[_i].host, "DATA");
    snprintf(text, sizeof text, "%s/PRG,", spellings[_i].petscii);
    ck_assert_str_eq(listing("$"), text);
}
END_TEST

START_TEST(every_byte_round_trips)
{
    for (int byte = 1; byte < 256; byte++) {
        char text[32];

        if (strchr(",=*?\"\xA0", byte)) {
            continue; /* no drive could list or open these */
        }
        snprintf(text, sizeof text, "0:%cX%cYZ,S,W", byte, byte);
        ck_assert_int_eq(put_text(text, "DATA"), 0);
        snprintf(text, sizeof text, "%cX%cYZ/PRG,", byte, byte);
        ck_assert_str_eq(listing("$"), text);
        snprintf(text, sizeof text, "0:%cX%cYZ", byte, byte);
        ck_assert_str_eq(get_text(text), "DATA");
        ck_assert_int_eq(command("S:*"), 1);
    }
    ck_assert_str_eq(host_names("."), "");
}
END_TEST

START_TEST(every_host_name_opens_as_it_is_listed)
{
    static const char *const hosts[] = {"$money",
                                        "a very long name, part 1.txt",
                                        "a very long name, part 2.txt",
                                        "a*b",
                                        "a,b",
                                        "a-b",
                                        "a:b",
                                        "CAFE",
                                        "cafe",
                                        "caf\xC3\xA9",
                                        "my%20file",
                                        "say \"hi\"",
                                        "\xE6\x97\xA5\xE6\x9C\xAC"};
    char names[1024];
    size_t opened = 0;

    for (size_t i = 0; i < KN_COUNT(hosts); i++) {
        write_text(hosts[i], hosts[i]);
    }
    snprintf(names, sizeof names, "%s", listing("$"));
    assert_contains(names, "MY%20FILE/");
    for (char *name = names, *end; (end = strstr(name, "/PRG,")) != NULL;
         name = end + 5) {
        *end = '\0';
        for (size_t i = 0; i < KN_COUNT(hosts); i++) {
            if (strcmp(get_text(name), hosts[i]) == 0) {
                opened |= (size_t)1 << i;
            }
        }
    }
    ck_assert_uint_eq(opened, ((size_t)1 << KN_COUNT(hosts)) - 1);
}
END_TEST

START_TEST(a_long_name_works_in_full_and_keeps_its_short_form)
{
    char before[64];

    ck_assert_int_eq(put_text("A RATHER LONG FILE NAME 2,S,W", "TWO"), 0);
    assert_host_text("a rather long file name 2", "TWO");
    snprintf(before, sizeof before, "%s", listing("$"));
    ck_assert_int_eq(put_text("A RATHER LONG FILE NAME 1,S,W", "ONE"), 0);
    assert_contains(listing("$"), before);
    ck_assert_mem_eq(before, "A RATHER L#", 11);
    ck_assert_str_eq(get_text("A RATHER LONG FILE NAME 1"), "ONE");
    ck_assert_str_eq(get_text("A RATHER LONG FILE NAME 2"), "TWO");
}
END_TEST

START_TEST(case_is_ignored_only_if_it_must_be)
{
    write_text("README", "UPPER");
    ck_assert_str_eq(get_text("README"), "UPPER");
    ck_assert_str_eq(get_text("readme"), "UPPER");
    write_text("readme", "LOWER");
    ck_assert_str_eq(get_text("README"), "LOWER");
    ck_assert_str_eq(get_text("\xD2\xC5\xC1\xC4\xCD\xC5"), "UPPER");
    write_text("my_file", "UNDERSCORE");
    ck_assert_str_eq(get_text("MY_FILE"), "UNDERSCORE");
}
END_TEST

START_TEST(a_plain_file_has_any_type)
{
    write_text("plain", "DATA");
    ck_assert_str_eq(get_text("PLAIN,S"), "DATA");
    ck_assert_str_eq(get_text("PLAIN,P"), "DATA");
    ck_assert_str_eq(get_text("PLAIN,U"), "DATA");
    ck_assert_str_eq(get_text("PLAIN,L,\x10"), "error 64");
}
END_TEST

START_TEST(a_suffix_gives_the_type)
{
    write_text("game.prg", "PROGRAM");
    write_text("GAME.SEQ", "SCORES");
    write_text("extra.usr", "USER");
    ck_assert_str_eq(get_text("GAME,P"), "PROGRAM");
    ck_assert_str_eq(get_text("GAME,S"), "SCORES");
    ck_assert_str_eq(get_text("GAME.PRG,S"), "PROGRAM");
    ck_assert_str_eq(get_text("EXTRA"), "USER");
    ck_assert_str_eq(get_text("EXTRA,S"), "error 64");
    ck_assert_int_eq(command("R:MORE=EXTRA"), 0);
    ck_assert_int_eq(command("S:GAME"), 1);
    ck_assert_str_eq(host_names("."), "GAME.SEQ,more.usr,");
}
END_TEST

START_TEST(patterns_find_what_plain_names_do)
{
    write_text("notes.seq", "SUFFIXED");
    write_text("GAME1.PRG", "UPPER");
    write_text("sixteen letters!.usr", "FULL");
    write_text("the same beginning 1", "ONE");
    write_text("the same beginning 2", "TWO");
    ck_assert_str_eq(get_text("N?TES"), "SUFFIXED");
    ck_assert_str_eq(get_text("GAME?"), "UPPER");
    ck_assert_str_eq(get_text("GAME1.P*"), "UPPER");
    ck_assert_str_eq(listing("$:SIXTEEN LETT*"), "SIXTEEN LETTERS!/USR,");
    ck_assert_str_eq(get_text("THE SAME BEGINN*"), "ONE");
    ck_assert_int_eq(command("R:SHORT=SIXTEEN LETTERS!"), 0);
    assert_host_text("short.usr", "FULL");
    command("S:THE SAME BEGINNING 1*");
    assert_host_text("the same beginning 2", "TWO");
}
END_TEST

START_TEST(a_container_is_seen_from_within)
{
    write_container("x.p00", "THE/GAME", "PROGRAM");
    write_container("x.S01", "SCORES", "HIGH");
    write_container("y.u00", "EXTRA", "USER");
    ck_assert_str_eq(listing("$"), "EXTRA/USR,SCORES/SEQ,THE/GAME/PRG,");
    ck_assert_str_eq(get_text("THE/GAME"), "PROGRAM");
    ck_assert_str_eq(get_text("Y"), "USER");
    ck_assert_str_eq(get_text("X.P00"), "C64File");
    ck_assert_str_eq(get_text("SCORES,P"), "error 64");
    ck_assert_int_eq(put_text("@:SCORES,S,W", "LOW"), 0);
    ck_assert_int_eq(put_text("SCORES,A", "ER"), 0);
    ck_assert_int_eq(command("R:POINTS=SCORES"), 0);
    mount_afresh(".", 0);
    ck_assert_str_eq(get_text("POINTS,S"), "LOWER");
    ck_assert_str_eq(host_names("."), "points.S00,x.p00,y.u00,");
}
END_TEST

START_TEST(a_broken_container_is_named)
{
    write_text("game.p00", "C64File");
    write_container("data.r00", "DATA", "NO RECORD LENGTH");
    ck_assert_str_eq(get_text("GAME"), "error 62");
    assert_contains(notices, "game.p00: not a P00 container");
    ck_assert_str_eq(get_text("DATA"), "error 62");
    assert_contains(notices, "data.r00: not a P00 container");
}
END_TEST

START_TEST(listings_are_sorted)
{
    write_text("b", "");
    write_text("C", "");
    write_text("a.seq", "");
    write_text("a", "");
    ck_assert_int_eq(chmod("a", 0444), 0);
    ck_assert_int_eq(mkdir("d", 0777), 0);
    ck_assert_str_eq(listing("$"), "A/PRG<,A.SEQ/SEQ,B/PRG,\xC3/PRG,D/DIR,");
    ck_assert_str_eq(listing("$:*=U"), "A/USR<,B/USR,\xC3/USR,");
}
END_TEST

START_TEST(a_large_directory_follows_changes)
{
    enum {
        FILES = 500
    };
    char name[64];

    for (int i = 0; i < FILES; i++) {
        snprintf(name, sizeof name, "A COMMON BEGINNING %d,S,W", i);
        ck_assert_int_eq(put_text(name, name), 0);
    }
    ck_assert_int_eq(command("R:MOVED=A COMMON BEGINNING 7"), 0);
    ck_assert_str_eq(get_text("A COMMON BEGINNING 7"), "error 62");
    ck_assert_str_eq(get_text("moved"), "A COMMON BEGINNING 7,S,W");
    ck_assert_int_eq(put_text("A COMMON BEGINNING 8,S,W", "AGAIN"), 63);
    ck_assert_int_eq(unlink("a common beginning 8"), 0);
    write_text("arrival.seq", "NEW");
    /* Whatever the grain of the host's clock, the directory's stamp moves. */
    ck_assert_int_eq(utime(".", &(struct utimbuf){1, 1}), 0);
    ck_assert_str_eq(get_text("ARRIVAL"), "NEW");
    ck_assert_int_eq(put_text("A COMMON BEGINNING 8,S,W", "AGAIN"), 0);
    ck_assert_int_eq(command("S:A*"), 1);
    ck_assert_str_eq(host_names("."), "moved,");
}
END_TEST

START_TEST(a_listing_survives_changes_while_it_is_read)
{
    char name[32];
    char line[32];
    int seen = 0;

    for (int i = 10; i < 50; i++) {
        snprintf(name, sizeof name, "%d.seq", i);
        write_text(name, "DATA");
    }
    ck_assert_int_eq(open_file(2, "$"), 0);
    while (kernal_chkin(k, 2) == 0 && kernal_read(k, line, sizeof line) > 0 &&
           kernal_readst(k) == 0) {
        kernal_clrchn(k);
        if (seen++ > 0) {
            snprintf(name, sizeof name, "S:%.2s", strchr(line + 4, '"') + 1);
            ck_assert_int_eq(command(name), 1);
        }
    }
    ck_assert_int_eq(seen, 41);
    ck_assert_str_eq(host_names("."), "");
}
END_TEST

TCase *name_tests(void)
{
    TCase *tests = directory_case("names");

    tcase_add_loop_test(tests, a_new_file_has_its_plain_name, 0,
                        KN_COUNT(spellings));
    tcase_add_test(tests, every_byte_round_trips);
    tcase_add_test(tests, every_host_name_opens_as_it_is_listed);
    tcase_add_test(tests, a_long_name_works_in_full_and_keeps_its_short_form);
    tcase_add_test(tests, case_is_ignored_only_if_it_must_be);
    tcase_add_test(tests, a_plain_file_has_any_type);
    tcase_add_test(tests, a_suffix_gives_the_type);
    tcase_add_test(tests, patterns_find_what_plain_names_do);
    tcase_add_test(tests, a_container_is_seen_from_within);
    tcase_add_test(tests, a_broken_container_is_named);
    tcase_add_test(tests, listings_are_sorted);
    tcase_add_test(tests, a_large_directory_follows_changes);
    tcase_add_test(tests, a_listing_survives_changes_while_it_is_read);
    return tests;
}
