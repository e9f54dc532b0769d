#include "tests.h"

static void set_chip(unsigned address, unsigned byte)
{
    kn_poke(&memory, KN_IO_AT(address), byte);
}

START_TEST(each_machine_has_its_colors)
{
    static const unsigned long colors[PROFILES][3] = {
        {0x6C5EB5, 0x352879, 0x6C5EB5}, {0x9AD284, 0x444444, 0x9AD284},
        {0x2038F8, 0xFFFFFF, 0x50F0F8}, {0x000000, 0xFAFAFA, 0xC8B4FF},
        {0x33FF33, 0x000000, 0x000000}, {0x33FF33, 0x000000, 0x000000},
        {0x33FF33, 0x000000, 0x000000}};

    start(profiles[_i]);
    print("\r1\x12"
          "2");
    ck_assert_str_eq(row_text(1), "12");
    ck_assert(!cell_at(1, 0).reverse && cell_at(1, 1).reverse);
    ck_assert_uint_eq(cell_at(1, 0).color, colors[_i][0]);
    ck_assert_uint_eq(cell_at(1, 0).background, colors[_i][1]);
    ck_assert_uint_eq(view().border, colors[_i][2]);
    ck_assert(!view().bitmap);
}
END_TEST

START_TEST(the_vic_ii_shows_the_page_that_it_is_given)
{
    start(&kn_c64_editor);
    print("OLD");
    set_variable("HIBASE", 0xCC);
    print("\x93NEW");
    ck_assert_str_eq(row_text(0), "OLD");
    set_chip(0xDD02, 0x3F);
    set_chip(0xDD00, 0x94);
    set_chip(0xD018, 0x34);
    ck_assert_str_eq(row_text(0), "NEW");
    set_chip(0xD011, 0x3B);
    ck_assert(view().bitmap);
}
END_TEST

START_TEST(a_font_in_ram_is_judged_by_its_first_letter)
{
    start(&kn_c64_editor);
    print("A");
    set_chip(0xD018, 0x1C);
    kn_fill(&memory, 0x3008 + 2, 0x66, 5);
    ck_assert_str_eq(row_text(0), "a");
    kn_poke(&memory, 0x3008, 0x18);
    ck_assert_str_eq(row_text(0), "A");
}
END_TEST

START_TEST(extended_color_takes_two_bits_of_the_code)
{
    start(_i ? &kn_plus4_editor : &kn_c64_editor);
    set_chip(_i ? 0xFF06 : 0xD011, 0x5B);
    set_chip(_i ? 0xFF17 : 0xD023, 0);
    print("\x12"
          "A");
    ck_assert_str_eq(row_text(0), "A");
    ck_assert(!cell_at(0, 0).reverse);
    ck_assert_uint_eq(cell_at(0, 0).background, 0);
}
END_TEST

START_TEST(the_c128_takes_its_character_set_from_vm1)
{
    start(&kn_c128_editor);
    print("A");
    set_variable("VM1", 0x16);
    kn_editor_tick(&editor);
    ck_assert_str_eq(row_text(0), "a");
    set_variable("GRAPHM", 0xFF);
    print("\x8e");
    kn_editor_tick(&editor);
    ck_assert_str_eq(row_text(0), "a");
}
END_TEST

START_TEST(an_expanded_vic_has_its_screen_lower)
{
    start(&kn_vic20_editor);
    set_variable("HIBASE", 0x10);
    kn_editor_cint(&editor);
    print("\x1c"
          "A");
    ck_assert_uint_eq(kn_peek(&memory, 0x1000), 1);
    ck_assert_str_eq(row_text(0), "A");
    ck_assert_uint_eq(cell_at(0, 0).color, 0xB02020);
    ck_assert_uint_eq(view().columns, 22);
    ck_assert_uint_eq(view().rows, 23);
}
END_TEST

START_TEST(ted_flashes)
{
    start(&kn_plus4_editor);
    print("\x82"
          "A\x84"
          "B");
    ck_assert(cell_at(0, 0).blink && !cell_at(0, 1).blink);
}
END_TEST

START_TEST(the_pet_has_a_backslash)
{
    start(_i ? &kn_pet80_editor : &kn_c64_editor);
    print("\\");
    ck_assert_int_eq(cell_at(0, 0).code_point, _i ? '\\' : 0xA3);
}
END_TEST

TCase *view_tests(void)
{
    TCase *tests = tcase_create("view");

    tcase_add_loop_test(tests, each_machine_has_its_colors, 0, PROFILES);
    tcase_add_test(tests, the_vic_ii_shows_the_page_that_it_is_given);
    tcase_add_test(tests, a_font_in_ram_is_judged_by_its_first_letter);
    tcase_add_loop_test(tests, extended_color_takes_two_bits_of_the_code, 0, 2);
    tcase_add_test(tests, the_c128_takes_its_character_set_from_vm1);
    tcase_add_test(tests, an_expanded_vic_has_its_screen_lower);
    tcase_add_test(tests, ted_flashes);
    tcase_add_loop_test(tests, the_pet_has_a_backslash, 0, 2);
    return tests;
}
