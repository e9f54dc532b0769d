#include "tests.h"

#include <kernal/petscii.h>

static const struct {
    int petscii;
    long upper, lower;
} samples[] = {
    {0x0D, 0x0A, 0x0A},     {0x8D, 0x0A, 0x0A},      {0x00, -1, -1},
    {0x1F, -1, -1},         {0x80, -1, -1},          {0x9F, -1, -1},
    {-1, -1, -1},           {0x100, -1, -1},         {0x20, ' ', ' '},
    {0x40, '@', '@'},       {0x41, 'A', 'a'},        {0x5A, 'Z', 'z'},
    {0x5C, 0xA3, 0xA3},     {0x5F, 0x2190, 0x2190},  {0x61, 0x2660, 'A'},
    {0xC1, 0x2660, 'A'},    {0xDA, 0x2666, 'Z'},     {0xA0, 0xA0, 0xA0},
    {0xB0, 0x250C, 0x250C}, {0xBA, 0x1FB7F, 0x2713}, {0xDE, 0x3C0, 0x1FB96},
    {0xFE, 0x2598, 0x2598}, {0xFF, 0x3C0, 0x1FB96}};

START_TEST(bytes_have_their_code_points)
{
    const int byte = samples[_i].petscii;

    ck_assert_int_eq(kernal_petscii_to_unicode(byte, KERNAL_UPPER_CASE),
                     samples[_i].upper);
    ck_assert_int_eq(kernal_petscii_to_unicode(byte, KERNAL_LOWER_CASE),
                     samples[_i].lower);
}
END_TEST

START_TEST(what_the_keyboard_gives_round_trips)
{
    for (int byte = 0x20; byte < 0xE0; byte += byte == 0x5F ? 0x41 : 1) {
        ck_assert_int_eq(
            kernal_unicode_to_petscii(kernal_petscii_to_unicode(byte, _i), _i),
            byte);
    }
    ck_assert_int_eq(kernal_unicode_to_petscii('\n', _i), 0x0D);
    ck_assert_int_eq(kernal_unicode_to_petscii('q', _i), 0x51);
}
END_TEST

START_TEST(missing_characters_are_refused)
{
    static const long missing[] = {-1,  0,    '\t',   '\\',    '_',
                                   '{', 0xE9, 0xFB72, 0x12500, 0x110000};

    for (size_t i = 0; i < sizeof missing / sizeof missing[0]; ++i) {
        ck_assert_int_eq(kernal_unicode_to_petscii(missing[i], _i), -1);
    }
    ck_assert_int_eq(kernal_unicode_to_petscii(0x2660, KERNAL_LOWER_CASE), -1);
}
END_TEST

START_TEST(a_printed_byte_shows_as_its_code_point)
{
    for (int byte = 0x20; byte <= 0xFF; byte += byte == 0x7F ? 0x21 : 1) {
        start(&kn_c64_editor);
        print(_i == KERNAL_LOWER_CASE ? "\x0e\x12" : "\x12");
        kn_editor_print(&editor, (unsigned)byte);
        ck_assert_int_eq(
            kernal_screen_code_to_unicode((int)kn_peek(&memory, 0x400), _i),
            kernal_petscii_to_unicode(byte, _i));
    }
}
END_TEST

TCase *petscii_tests(void)
{
    TCase *tests = tcase_create("petscii");

    tcase_add_loop_test(tests, bytes_have_their_code_points, 0,
                        sizeof samples / sizeof samples[0]);
    tcase_add_loop_test(tests, what_the_keyboard_gives_round_trips, 0, 2);
    tcase_add_loop_test(tests, missing_characters_are_refused, 0, 2);
    tcase_add_loop_test(tests, a_printed_byte_shows_as_its_code_point, 0, 2);
    return tests;
}
