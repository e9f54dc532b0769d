/* kernal_attach_console, with the standard streams on files and pipes. */
#define _XOPEN_SOURCE 700

#include "config.h"
#include "support/support.h"

#include <kernal/drivers.h>
#include <kernal/screen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    TO_LOWER_CASE = 14,
    TO_UPPER_CASE = 142
};

#define BYTES(text) text, sizeof(text) - 1

static kernal *k;
static int typist;

static void attach(unsigned flags)
{
    int ends[2];

    enter_fresh_folder();
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    typist = ends[1];
    ck_assert_ptr_nonnull(freopen("output", "w", stdout));
    k = kernal_new(kernal_c64());
    kernal_set_blocking(k, 0);
    ck_assert_int_eq(kernal_attach_console(k, flags), 0);
}

static void tear_down(void)
{
    kernal_free(k);
}

static void type(const char *bytes, size_t count)
{
    ck_assert_int_eq(write(typist, bytes, count), (long)count);
}

/* Appends to `text` until CHRIN fails, and returns that error. */
static int read_all(char *text)
{
    int byte;

    text += strlen(text);
    while ((byte = kernal_chrin(k)) >= 0) {
        *text++ = (char)byte;
    }
    return byte;
}

static void assert_output(const char *expected)
{
    char text[64] = "";
    FILE *file = fopen("output", "rb");

    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fread(text, 1, sizeof text - 1, file), strlen(expected));
    fclose(file);
    ck_assert_str_eq(text, expected);
}

static const struct {
    const char *bytes;
    size_t count;
    const char *read;
} inputs[] = {{BYTES(""), ""},
              {BYTES("\357\273\277"), ""},
              {BYTES("a\n\nB\n"), "A\r\rB\r"},
              {BYTES("a\r\n\r\nb\r\n"), "A\r\rB\r"},
              {BYTES("a\r\rb"), "A\r\rB\r"},
              {BYTES("\357\273\277a\302\243\n"), "A\\\r"},
              {BYTES("a\243\n"), "A\\\r"},
              {BYTES("\377\376a\0\243\0\r\0\n\0"), "A\\\r"},
              {BYTES("\376\377\0a\330\075\336\000\0b"), "A?B\r"},
              {BYTES("\377"), "Y\r"},
              {BYTES("\\^{|}~`"), "\\^\263\335\253\261\255\r"},
              {BYTES("\303\237\342\200\234e\314\201\342\230\203"), "SS\"E?\r"},
              {BYTES("\t\0\023_\342\231\245"), " \023\244\323\r"}};

START_TEST(converts_input)
{
    char text[32] = "";

    attach(0);
    type(inputs[_i].bytes, inputs[_i].count);
    close(typist);
    ck_assert_int_eq(read_all(text), KERNAL_END);
    ck_assert_str_eq(text, inputs[_i].read);
    ck_assert_int_eq(kernal_chrin(k), KERNAL_END);
}
END_TEST

START_TEST(converts_input_that_trickles)
{
    char text[32] = "";

    attach(0);
    for (size_t i = 0; i < inputs[_i].count; i++) {
        type(inputs[_i].bytes + i, 1);
        ck_assert_int_eq(read_all(text), KERNAL_AGAIN);
    }
    close(typist);
    ck_assert_int_eq(read_all(text), KERNAL_END);
    ck_assert_str_eq(text, inputs[_i].read);
}
END_TEST

START_TEST(converts_in_the_set_of_the_moment)
{
    attach(0);
    type(BYTES("AAA"));
    ck_assert_int_eq(kernal_chrin(k), 0x41);
    kernal_chrout(k, TO_LOWER_CASE);
    ck_assert_int_eq(kernal_chrin(k), 0xC1);
    kernal_chrout(k, TO_UPPER_CASE);
    ck_assert_int_eq(kernal_chrin(k), 0x41);
}
END_TEST

START_TEST(converts_output_and_flushes_before_waiting)
{
    attach(0);
    kernal_write(k, BYTES("\223A\323\r\016A\323\035\215"));
    assert_output("");
    ck_assert_int_eq(kernal_chrin(k), KERNAL_AGAIN);
    assert_output("A\342\231\245\naS\n");
}
END_TEST

START_TEST(spacing_ends_with_the_console_that_asked_for_it)
{
    attach(KERNAL_SPACING);
    kernal_primm(k, "A\035B\r");
    ck_assert_int_eq(kernal_attach_console(k, 0), 0);
    kernal_primm(k, "A\035B\r");
    ck_assert_int_eq(kernal_sync(k), 0);
    assert_output("A B\nAB\n");
}
END_TEST

START_TEST(raw_bytes_are_untouched)
{
    char text[32] = "";

    attach(KERNAL_RAW | KERNAL_ECHO);
    type(BYTES("\357\273\277a\n\223"));
    close(typist);
    ck_assert_int_eq(read_all(text), KERNAL_END);
    ck_assert_str_eq(text, "\357\273\277a\n\223");
    ck_assert_int_eq(kernal_sync(k), 0);
    assert_output(text);
}
END_TEST

START_TEST(reports_a_failed_write)
{
    attach(0);
    close(STDOUT_FILENO);
    ck_assert_int_eq(kernal_chrout(k, 'A'), 0);
    ck_assert_int_eq(kernal_sync(k), KERNAL_HOST_ERROR);
    ck_assert_ptr_nonnull(strstr(kernal_reason(k), "standard output: "));
}
END_TEST

START_TEST(refuses_other_flags)
{
    attach(0);
    ck_assert_int_eq(kernal_attach_console(k, KERNAL_TEXT), KERNAL_INVALID);
}
END_TEST

START_TEST(the_screen_can_be_viewed)
{
    kernal_frame frame = {.size = sizeof frame - sizeof(long)};
    kernal_cell cell;

    attach(0);
    kernal_primm(k, "A\x12\x05\xD3");
    ck_assert_int_eq(kernal_view(k, &frame), KERNAL_INVALID);
    frame.size = sizeof frame;
    ck_assert_int_eq(kernal_view(k, &frame), 0);
    ck_assert_uint_eq(frame.rows, 25);
    ck_assert_uint_eq(frame.cursor_column, 2);
    ck_assert_int_eq(kernal_view_cell(k, 0, 1, &cell), 0);
    ck_assert_int_eq(cell.code_point, 0x2665);
    ck_assert_uint_eq(cell.color, 0xFFFFFF);
    ck_assert_uint_eq(cell.attributes, KERNAL_CELL_REVERSE);
    ck_assert_int_eq(kernal_view_cell(k, 0, 40, &cell), KERNAL_INVALID);
    ck_assert_int_eq(kernal_view_cell(k, 25, 0, &cell), KERNAL_INVALID);
}
END_TEST

START_TEST(the_version_is_the_packages)
{
    const long version = kernal_version();
    char text[64];

    attach(0);
    sprintf(text, "%ld.%ld.%ld", version / 10000, version / 100 % 100,
            version % 100);
    ck_assert_str_eq(text, PACKAGE_VERSION);
}
END_TEST

int main(void)
{
    const int count = sizeof inputs / sizeof *inputs;
    Suite *suite = suite_create("console");
    TCase *tests = tcase_create("streams");

    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, converts_input, 0, count);
    tcase_add_loop_test(tests, converts_input_that_trickles, 0, count);
    tcase_add_test(tests, converts_in_the_set_of_the_moment);
    tcase_add_test(tests, converts_output_and_flushes_before_waiting);
    tcase_add_test(tests, spacing_ends_with_the_console_that_asked_for_it);
    tcase_add_test(tests, raw_bytes_are_untouched);
    tcase_add_test(tests, reports_a_failed_write);
    tcase_add_test(tests, refuses_other_flags);
    tcase_add_test(tests, the_screen_can_be_viewed);
    tcase_add_test(tests, the_version_is_the_packages);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
