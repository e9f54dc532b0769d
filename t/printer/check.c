#define _XOPEN_SOURCE 700

#include "support/support.h"

#include <kernal/drivers.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#define PAPER        "paper"
#define NO_SECONDARY 255
#define BYTES(text)  text, sizeof(text) - 1

static kernal *k;

static void start(void)
{
    enter_fresh_folder();
    k = kernal_new(kernal_c64());
    ck_assert_int_eq(kernal_attach_printer(k, 4, PAPER, 0), 0);
}

static void finish(void)
{
    kernal_free(k);
}

static void select_printer(int device, int secondary)
{
    kernal_setlfs(k, 1, device, secondary);
    kernal_setnam(k, "", 0);
    ck_assert_int_eq(kernal_open(k), 0);
    ck_assert_int_eq(kernal_chkout(k, 1), 0);
}

static void print(int device, int secondary, const char *bytes, size_t count)
{
    select_printer(device, secondary);
    ck_assert_int_eq(kernal_write(k, bytes, count), count);
    kernal_clrchn(k);
    kernal_close(k, 1);
}

static void assert_paper(const char *expected)
{
    char *text = read_file(PAPER, NULL);

    ck_assert_str_eq(text, expected);
    free(text);
}

static const struct {
    int secondary;
    const char *bytes;
    size_t count;
    const char *text;
} pages[] = {{0, BYTES("HI \xD3\x5C\r"), "HI \u2665\u00A3\n"},
             {NO_SECONDARY, BYTES("HI\r"), "HI\n"},
             {7, BYTES("\xC8I\rHO\r"), "Hi\nho\n"},
             {0, BYTES("A\021A\221A\021A\rA"), "AaAa\nA"},
             {7, BYTES("A\221A\rA"), "aA\na"},
             {0, BYTES("A\nB\215C\014D"), "A\nB\nC\fD"},
             {0, BYTES("A\02005B\02002C\r\02010D"), "A    BC\n          D"},
             {0, BYTES("\033\020\0\030A\033\020\0\015B"), "    AB"},
             {0, BYTES("\022A\222\016B\017\005\0\007\033[C"), "ABC"},
             {0, BYTES("A\010\xFF\x8D\032\015\xC1\r\017B"), "A\nB"},
             {0, BYTES("\"\021\223\"A\021A"), "\"Q\u2665\"Aa"},
             {0, BYTES("\"\r\021A"), "\"\na"}};

START_TEST(prints_text)
{
    print(4, pages[_i].secondary, pages[_i].bytes, pages[_i].count);
    ck_assert_int_eq(kernal_sync(k), 0);
    assert_paper(pages[_i].text);
}
END_TEST

START_TEST(a_sequence_may_span_two_files)
{
    print(4, 0, BYTES("\0200"));
    print(4, 7, BYTES("3A"));
    assert_paper("   a");
}
END_TEST

START_TEST(raw_bytes_are_untouched)
{
    char all[256];
    size_t size;

    for (size_t i = 0; i < sizeof all; i++) {
        all[i] = (char)i;
    }
    ck_assert_int_eq(kernal_attach_printer(k, 7, "raw", KERNAL_RAW), 0);
    print(7, 7, all, sizeof all);
    char *bytes = read_file("raw", &size);

    ck_assert_uint_eq(size, sizeof all);
    ck_assert_mem_eq(bytes, all, sizeof all);
    free(bytes);
}
END_TEST

START_TEST(printers_add_to_a_file_and_can_share_it)
{
    write_file(PAPER, BYTES("old "));
    ck_assert_int_eq(kernal_attach_printer(k, 5, PAPER, 0), 0);
    assert_paper("old ");
    print(5, 0, BYTES("5"));
    print(4, 0, BYTES("4"));
    print(5, 0, BYTES("5"));
    assert_paper("old 545");
}
END_TEST

START_TEST(a_file_left_open_keeps_its_text)
{
    select_printer(4, 0);
    kernal_write(k, BYTES("OPEN"));
    kernal_free(k);
    k = NULL;
    assert_paper("OPEN");
}
END_TEST

START_TEST(standard_output_is_shared_in_order)
{
    ck_assert_ptr_nonnull(freopen(PAPER, "w", stdout));
    ck_assert_int_eq(kernal_attach_printer(k, 4, "-", 0), 0);
    fputs("before ", stdout);
    print(4, NO_SECONDARY, BYTES("PRINTER"));
    ck_assert_int_eq(kernal_detach(k, 4), 0);
    fputs(" after", stdout);
    fflush(stdout);
    assert_paper("before PRINTER after");
}
END_TEST

START_TEST(a_failed_write_is_reported_and_leaves_no_hole)
{
    struct rlimit limit;

    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = 3;
    select_printer(4, 0);
    /* Check keeps a file too, so nothing is asserted under the limit. */
    setrlimit(RLIMIT_FSIZE, &limit);
    for (int i = 0; i < (_i ? 20000 : 10); i++) {
        kernal_chrout(k, 'A');
    }
    kernal_clrchn(k);
    const int error = kernal_sync(k);

    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_FSIZE, &limit);
    ck_assert_int_eq(error, KERNAL_HOST_ERROR);
    ck_assert_str_eq(kernal_reason(k), PAPER ": File too large");
    kernal_chkout(k, 1);
    kernal_write(k, BYTES("BB"));
    ck_assert(kernal_readst(k) & KERNAL_ST_NOT_PRESENT);
    kernal_clrchn(k);
    ck_assert_int_eq(kernal_sync(k), KERNAL_HOST_ERROR);
    kernal_detach(k, 4);
    char *text = read_file(PAPER, NULL);

    ck_assert_ptr_null(strchr(text, 'B'));
    free(text);
}
END_TEST

START_TEST(refuses_bad_arguments)
{
    ck_assert_int_eq(kernal_attach_printer(k, 3, "new", 0), KERNAL_INVALID);
    ck_assert_int_eq(kernal_attach_printer(k, 31, "new", 0), KERNAL_INVALID);
    ck_assert_int_eq(kernal_attach_printer(k, 4, NULL, 0), KERNAL_INVALID);
    ck_assert_int_eq(kernal_attach_printer(k, 4, "new", KERNAL_TEXT),
                     KERNAL_INVALID);
    ck_assert_ptr_null(fopen("new", "r"));
    ck_assert_int_eq(kernal_attach_printer(k, 4, "no/such", 0),
                     KERNAL_HOST_ERROR);
    ck_assert_str_eq(kernal_reason(k), "no/such: No such file or directory");
    print(4, 0, BYTES("STILL HERE"));
    assert_paper("STILL HERE");
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("printer");
    TCase *tests = tcase_create("printer");

    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_loop_test(tests, prints_text, 0, sizeof pages / sizeof pages[0]);
    tcase_add_test(tests, a_sequence_may_span_two_files);
    tcase_add_test(tests, raw_bytes_are_untouched);
    tcase_add_test(tests, printers_add_to_a_file_and_can_share_it);
    tcase_add_test(tests, a_file_left_open_keeps_its_text);
    tcase_add_test(tests, standard_output_is_shared_in_order);
    tcase_add_loop_test(tests, a_failed_write_is_reported_and_leaves_no_hole, 0,
                        2);
    tcase_add_test(tests, refuses_bad_arguments);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
