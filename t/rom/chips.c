/* The chips of the VIC-20, the Plus/4 and the PET. */
#include "rom/code.h"
#include "rom/suites.h"

static void spend(unsigned long cycles)
{
    kernal_cpu_spend(kernal_get_cpu(k), cycles);
}

START_TEST(a_via_timer_fires_once)
{
    use_machine("vic20");
    PUT(0x9118, WORD(1000));
    spend(600);
    ck_assert_int_eq(kernal_peek(k, 0x9119), 400 / 256);
    ck_assert_int_eq(kernal_peek(k, 0x911D), 0);
    spend(600);
    ck_assert_int_eq(kernal_peek(k, 0x911D), 0x20);
    kernal_peek(k, 0x9118);
    spend(70000);
    ck_assert_int_eq(kernal_peek(k, 0x911D), 0);
    ck_assert_int_eq(kernal_peek(k, 0x9004), (71200 % (65 * 261)) / 65 / 2);
}
END_TEST

START_TEST(a_via_timer_repeats_from_its_latch)
{
    use_machine("vic20");
    kernal_poke(k, 0x911B, 0x40);
    kernal_poke(k, 0x911E, 0xC0);
    PUT(0x9114, WORD(1000));
    ck_assert_int_eq(kernal_peek(k, 0x9116), 1000 % 256);
    ck_assert_int_eq(kernal_peek(k, 0x9117), 1000 / 256);
    ck_assert_int_eq(kernal_peek(k, 0x911E) & 0xC0, 0xC0);
    for (int round = 0; round < 3; ++round) {
        spend(1010);
        ck_assert_int_eq(kernal_peek(k, 0x911D), 0xC0);
        kernal_poke(k, 0x911D, 0x40);
        ck_assert_int_eq(kernal_peek(k, 0x911D), 0);
    }
}
END_TEST

START_TEST(the_vic20_shows_stop_in_its_column)
{
    use_machine("vic20");
    PUT(0x9120, 0xF7);
    PUT(0x9122, 0xFF, 0x00);
    ck_assert_int_eq(kernal_peek(k, 0x9121), 0xFF);
    kernal_hold_stop(k, 1);
    ck_assert_int_eq(kernal_peek(k, 0x9121), 0xFE);
    ck_assert_int_eq(kernal_peek(k, 0x912F), 0xFE);
    kernal_poke(k, 0x9120, 0xFB);
    ck_assert_int_eq(kernal_peek(k, 0x9121), 0xFF);
}
END_TEST

START_TEST(the_ted_counts_lines_and_marks_one)
{
    use_machine("plus4");
    PUT(0xFF09, 0xFF, 0x03, 0x02); /* line $102 */
    spend(57UL * 0x101 + 9);
    ck_assert_int_eq(kernal_peek(k, 0xFF1C), 0xFF);
    ck_assert_int_eq(kernal_peek(k, 0xFF1D), 0x01);
    ck_assert_int_eq(kernal_peek(k, 0xFF09) & 0x82, 0);
    spend(57);
    ck_assert_int_eq(kernal_peek(k, 0xFF09) & 0x82, 0x82);
    kernal_poke(k, 0xFF09, 0x02);
    ck_assert_int_eq(kernal_peek(k, 0xFF09) & 0x82, 0);
}
END_TEST

START_TEST(the_ted_tells_whether_the_rom_is_in)
{
    use_machine("plus4");
    ck_assert_int_eq(kernal_peek(k, 0xFF13) & 1, 1);
    kernal_poke(k, 0xFF3F, 0);
    ck_assert_int_eq(kernal_peek(k, 0xFF13) & 1, 0);
}
END_TEST

START_TEST(the_pet_shows_each_frame)
{
    use_machine("pet");
    spend(64UL * 199);
    ck_assert_int_eq(kernal_peek(k, 0xE840) & 0x20, 0x20);
    spend(64);
    ck_assert_int_eq(kernal_peek(k, 0xE840) & 0x20, 0);
    spend(64UL * 260);
    ck_assert_int_eq(kernal_peek(k, 0xE813) & 0x80, 0x80);
    kernal_peek(k, 0xE812);
    ck_assert_int_eq(kernal_peek(k, 0xE813) & 0x80, 0);
}
END_TEST

void add_chips(Suite *suite)
{
    TCase *tests = add_case(suite, "chips");

    tcase_add_test(tests, a_via_timer_fires_once);
    tcase_add_test(tests, a_via_timer_repeats_from_its_latch);
    tcase_add_test(tests, the_vic20_shows_stop_in_its_column);
    tcase_add_test(tests, the_ted_counts_lines_and_marks_one);
    tcase_add_test(tests, the_ted_tells_whether_the_rom_is_in);
    tcase_add_test(tests, the_pet_shows_each_frame);
}
