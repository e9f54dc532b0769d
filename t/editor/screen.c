#include "tests.h"

#include <kernal/petscii.h>
#include <string.h>

static unsigned next_random(unsigned long *state)
{
    *state = (*state * 1103515245UL + 12345UL) & 0xFFFFFFFFUL;
    return (unsigned)(*state >> 16);
}

/* Only flat memory takes the shortcut, so this also compares the two paths. */
START_TEST(pooled_memory_gives_the_same_bytes)
{
    static unsigned char pool[0x4000];
    struct kn_memory pooled;
    struct kn_editor other;
    unsigned long state = (unsigned long)_i;

    start(profiles[_i]);
    memset(pool, 0, sizeof pool);
    kn_memory_init(&pooled, pool, sizeof pool, 0xB00, KN_BANK1);
    kn_editor_init(&other, &pooled, profiles[_i]);
    kn_editor_cint(&other);
    for (int round = 0; round < 20; ++round) {
        unsigned long address = 0;

        for (int i = 0; i < 500; ++i) {
            const unsigned number = next_random(&state);
            const unsigned byte = number % 3 ? 'A' + number % 26 : number >> 8;

            kn_editor_print(&editor, byte);
            kn_editor_print(&other, byte);
        }
        while (address < KN_BANK1 &&
               kn_peek(&memory, address) == kn_peek(&pooled, address)) {
            ++address;
        }
        ck_assert_uint_eq(address, KN_BANK1);
    }
}
END_TEST

START_TEST(variables_are_found_by_name)
{
    start(&kn_c128_editor);
    ck_assert_int_eq(kn_editor_address(&editor, "PNT"), 0xE0);
    ck_assert_int_eq(kn_editor_address(&editor, "PNTR"), 0xEC);
    ck_assert_int_eq(kn_editor_address(&editor, "INIT_STATUS"), 0xA04);
    ck_assert_int_eq(kn_editor_address(&editor, "LNMX"), -1);
    ck_assert_int_eq(kn_editor_address(&editor, "PN"), -1);
    ck_assert_int_eq(kn_editor_address(&editor, "PNT USER"), -1);
    ck_assert_int_eq(kn_editor_address(&editor, ""), -1);
}
END_TEST

START_TEST(plot_and_screen_agree)
{
    static const unsigned widths[PROFILES] = {40, 40, 22, 40, 40, 40, 80};
    unsigned columns, rows, row, column;

    start(profiles[_i]);
    kn_editor_size(&editor, &columns, &rows);
    ck_assert_uint_eq(columns, widths[_i]);
    ck_assert_uint_eq(rows, columns == 22 ? 23 : 25);
    ck_assert_int_eq(kn_editor_plot(&editor, rows - 1, columns - 2), 0);
    print("7");
    kn_editor_cursor(&editor, &row, &column);
    ck_assert_uint_eq(row, rows - 1);
    ck_assert_uint_eq(column, columns - 1);
    ck_assert_int_eq(cell_at(rows - 1, columns - 2).code_point, '7');
}
END_TEST

START_TEST(plot_finds_the_second_row_of_a_pet_line)
{
    start(&kn_pet4_editor);
    print("0123456789012345678901234567890123456789ABC");
    ck_assert_int_eq(kn_editor_plot(&editor, 25, 0), -1);
    ck_assert_int_eq(kn_editor_plot(&editor, 2, 40), -1);
    ck_assert_int_eq(kn_editor_plot(&editor, 1, 1), 0);
    print("*\x14\x14");
    ck_assert_str_eq(row_text(1), "C");
}
END_TEST

START_TEST(the_character_set_follows_its_codes)
{
    const int obeys = profiles[_i] != &kn_pet2_editor;

    start(profiles[_i]);
    print("\x8e"
          "A");
    ck_assert_int_eq(kn_editor_charset(&editor), KERNAL_UPPER_CASE);
    ck_assert_str_eq(row_text(0), "A");
    print("\x0e");
    ck_assert_int_eq(kn_editor_charset(&editor),
                     obeys ? KERNAL_LOWER_CASE : KERNAL_UPPER_CASE);
    ck_assert_str_eq(row_text(0), obeys ? "a" : "A");
}
END_TEST

START_TEST(an_escape_sequence_is_not_text)
{
    start(&kn_c128_editor);
    ck_assert_int_eq(kn_editor_print(&editor, 0x1B), 0);
    ck_assert_int_eq(kn_editor_print(&editor, 'Q'), 0);
    ck_assert_int_eq(kn_editor_print(&editor, 'Q'), 1);
    start(&kn_c64_editor);
    kn_editor_print(&editor, 0x1B);
    ck_assert_int_eq(kn_editor_print(&editor, 'Q'), 1);
    ck_assert_int_eq(kn_editor_swap(&editor), -1);
}
END_TEST

START_TEST(the_bell_can_be_silenced)
{
    start(&kn_c128_editor);
    print("\a\033H\a\a\033G\a");
    ck_assert_uint_eq(view().bells, 2);
}
END_TEST

START_TEST(the_40_80_key_chooses_the_screen)
{
    unsigned columns, rows;

    start(&kn_c128_editor);
    editor.starts_wide = 1;
    kn_editor_cint(&editor);
    kn_editor_size(&editor, &columns, &rows);
    ck_assert_uint_eq(columns, 80);
    kn_editor_set_corner(&editor, 0, 5, 50);
    kn_editor_size(&editor, &columns, &rows);
    ck_assert_uint_eq(columns, 30);
    ck_assert_uint_eq(rows, 20);
}
END_TEST

START_TEST(parts_of_the_editor_work_alone)
{
    start(&kn_c64_editor);
    print("ONE\rTWO\rTHREE\rFOUR\x13\"");
    kn_editor_clear_row(&editor, 2);
    ck_assert_uint_eq(variable("PNT"), 80);
    kn_editor_do(&editor, KN_DO_EXTEND_LINE);
    ck_assert_uint_eq(variable("LNMX"), 79);
    ck_assert_str_eq(row_text(2), "TWO");
    ck_assert_str_eq(row_text(3), "");
    kn_editor_do(&editor, KN_DO_SCROLL);
    ck_assert_str_eq(row_text(0), "TWO");
    set_variable("TBLX", 2);
    kn_editor_do(&editor, KN_DO_LOCATE);
    kn_editor_display(&editor, '*', 1);
    ck_assert_str_eq(row_text(2), "F*UR");
    ck_assert_uint_eq(cell_at(2, 1).color, 0xFFFFFF);
}
END_TEST

/* The original goes on below the screen. */
START_TEST(return_brings_a_lost_cursor_back)
{
    start(&kn_c64_editor);
    kn_editor_plot(&editor, 30, 0);
    print("\rBACK");
    ck_assert_str_eq(row_text(24), "BACK");
}
END_TEST

/* The original moves 256 cells, to the program's loss on the last rows. */
START_TEST(editing_past_the_line_spares_the_rest)
{
    start(&kn_c64_editor);
    print("\r\r\rKEPT");
    kn_editor_plot(&editor, 0, 45);
    print("\x14\x94");
    ck_assert_str_eq(row_text(3), "KEPT");
}
END_TEST

/* The original hangs. */
START_TEST(inserting_in_a_full_window_of_one_row_ends)
{
    start(&kn_c128_editor);
    print("\x1d\x1d\x1d\033B\x13"
          "ABC\x9d\x94"
          "X\x9d\x9d\x94");
    ck_assert_uint_eq(variable("TBLX"), 0);
    ck_assert_str_eq(row_text(1), "");
}
END_TEST

TCase *screen_tests(void)
{
    TCase *tests = tcase_create("screen");

    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, pooled_memory_gives_the_same_bytes, 0, PROFILES);
    tcase_add_test(tests, variables_are_found_by_name);
    tcase_add_loop_test(tests, plot_and_screen_agree, 0, PROFILES);
    tcase_add_test(tests, plot_finds_the_second_row_of_a_pet_line);
    tcase_add_loop_test(tests, the_character_set_follows_its_codes, 0,
                        PROFILES);
    tcase_add_test(tests, an_escape_sequence_is_not_text);
    tcase_add_test(tests, the_bell_can_be_silenced);
    tcase_add_test(tests, the_40_80_key_chooses_the_screen);
    tcase_add_test(tests, parts_of_the_editor_work_alone);
    tcase_add_test(tests, return_brings_a_lost_cursor_back);
    tcase_add_test(tests, editing_past_the_line_spares_the_rest);
    tcase_add_test(tests, inserting_in_a_full_window_of_one_row_ends);
    return tests;
}
