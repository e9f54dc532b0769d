#include "tests.h"

#include "editor/vdc.h"

static void start_wide(void)
{
    start(&kn_c128_editor);
    kn_editor_swap(&editor);
}

static void put(unsigned number, unsigned byte)
{
    kn_vdc_write(&memory, 0xD600, number);
    kn_vdc_write(&memory, 0xD601, byte);
}

static unsigned get(unsigned number)
{
    kn_vdc_write(&memory, 0xD600, number);
    return kn_vdc_read(&memory, 0xD601);
}

static void put_pair(unsigned number, unsigned value)
{
    put(number, value >> 8);
    put(number + 1, value & 0xFF);
}

START_TEST(the_port_reads_what_was_printed)
{
    print("\rAB");
    put_pair(KN_VDC_UPDATE, 80);
    ck_assert_uint_eq(get(KN_VDC_DATA), 1);
    ck_assert_uint_eq(get(KN_VDC_DATA), 2);
    ck_assert_uint_eq(get(KN_VDC_UPDATE + 1), 82);
    ck_assert_uint_eq(get(KN_VDC_CURSOR + 1), 82);
    ck_assert_uint_eq(get(KN_VDC_CURSOR_MODE), 0xA0);
    ck_assert_uint_eq(get(KN_VDC_REGISTERS), 0xFF);
}
END_TEST

START_TEST(a_fill_repeats_the_last_byte)
{
    put_pair(KN_VDC_UPDATE, 1);
    put(KN_VDC_DATA, '*');
    put(KN_VDC_COUNT, 3);
    ck_assert_str_eq(row_text(0), " ****");
    put(KN_VDC_COUNT, 0);
    ck_assert_str_eq(row_text(3), "*********************");
}
END_TEST

START_TEST(a_copy_goes_up_byte_by_byte)
{
    print("AB");
    put(KN_VDC_BLOCK_MODE, get(KN_VDC_BLOCK_MODE) | KN_VDC_COPY);
    put_pair(KN_VDC_UPDATE, 2);
    put_pair(KN_VDC_SOURCE, 0);
    put(KN_VDC_COUNT, 5);
    ck_assert_str_eq(row_text(0), "ABABABA");
    ck_assert_uint_eq(get(KN_VDC_SOURCE + 1), 5);
}
END_TEST

START_TEST(the_ram_repeats_every_16_kib)
{
    put_pair(KN_VDC_UPDATE, 0xFFFF);
    put(KN_VDC_DATA, '1');
    put(KN_VDC_DATA, '2');
    ck_assert_uint_eq(kn_peek(&memory, KN_VDC_RAM + 0x3FFF), '1');
    ck_assert_str_eq(row_text(0), "2");
}
END_TEST

START_TEST(no_wait_for_the_status_is_endless)
{
    const unsigned first = kn_vdc_read(&memory, 0xD600);

    ck_assert_uint_eq(first & 0x80, 0x80);
    ck_assert_uint_eq(kn_vdc_read(&memory, 0xD600), first ^ 0x20);
}
END_TEST

START_TEST(attributes_belong_to_each_cell)
{
    print("A\x0e\x02\x1c"
          "A\x82\x0f\x12"
          "A\rA");
    ck_assert_str_eq(row_text(0), "Aaa");
    ck_assert_uint_eq(cell_at(0, 0).color, 0x55FFFF);
    ck_assert_uint_eq(cell_at(0, 1).color, 0xAA0000);
    ck_assert(cell_at(0, 1).underline && !cell_at(0, 1).blink);
    ck_assert(!cell_at(0, 2).underline && cell_at(0, 2).blink);
    ck_assert(cell_at(0, 2).reverse && !cell_at(1, 0).blink);
    print("\033R");
    ck_assert(cell_at(0, 0).reverse && !cell_at(0, 2).reverse);
    print("\033N");
    put(KN_VDC_DISPLAY_MODE, 0x07);
    put(KN_VDC_COLORS, 0xF2);
    ck_assert_str_eq(row_text(0), "AAA");
    ck_assert_uint_eq(cell_at(0, 1).color, 0xFFFFFF);
    ck_assert_uint_eq(cell_at(0, 1).background, 0x0000AA);
}
END_TEST

START_TEST(the_view_follows_the_registers)
{
    print("ONE\rTWO\rTHREE");
    put_pair(KN_VDC_TEXT, 80);
    put(KN_VDC_COLUMNS, 4);
    put(KN_VDC_ROW_GAP, 76);
    put(KN_VDC_ROWS, 50);
    ck_assert_str_eq(row_text(1), "THRE");
    ck_assert_uint_eq(view().rows, 50);
}
END_TEST

START_TEST(escapes_shape_the_cursor)
{
    print("\033U\033E");
    ck_assert_uint_eq(get(KN_VDC_CURSOR_MODE), 0x87);
    print("\033S\033F");
    ck_assert_uint_eq(get(KN_VDC_CURSOR_MODE), 0xE0);
}
END_TEST

TCase *vdc_tests(void)
{
    TCase *tests = tcase_create("vdc");

    tcase_add_checked_fixture(tests, start_wide, NULL);
    tcase_add_test(tests, the_port_reads_what_was_printed);
    tcase_add_test(tests, a_fill_repeats_the_last_byte);
    tcase_add_test(tests, a_copy_goes_up_byte_by_byte);
    tcase_add_test(tests, the_ram_repeats_every_16_kib);
    tcase_add_test(tests, no_wait_for_the_status_is_endless);
    tcase_add_test(tests, attributes_belong_to_each_cell);
    tcase_add_test(tests, the_view_follows_the_registers);
    tcase_add_test(tests, escapes_shape_the_cursor);
    return tests;
}
