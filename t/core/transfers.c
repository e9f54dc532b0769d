/* Seeded properties: however bytes are moved, the same ones arrive. */
#include "core/suites.h"

enum {
    SIZE = 3000
};

static unsigned char pattern[SIZE];
static unsigned long seed;

static size_t below(size_t bound)
{
    seed = (seed * 1103515245UL + 12345UL) & 0x7FFFFFFFUL;
    return (seed >> 8) % bound;
}

/* The seed also decides how the driver behaves and whether calls block. */
static void prepare(int number)
{
    seed = (unsigned long)number + 1;
    for (size_t index = 0; index < SIZE; ++index) {
        pattern[index] = (unsigned char)below(256);
    }
    drive.input = pattern;
    drive.input_size = SIZE;
    drive.span = below(3) * below(400);
    drive.room = below(3) * below(400);
    drive.stalls = number & 1;
    kernal_set_blocking(k, (number & 2) == 0);
}

#define REPEATED(call)                                                         \
    do {                                                                       \
        result = (call);                                                       \
    } while (result == KERNAL_AGAIN)

START_TEST(reads_of_any_size_give_the_file)
{
    unsigned char got[SIZE + 700];
    size_t size = 0;
    long result;

    prepare(_i);
    open_file(k, 1, 8, 2, "F");
    kernal_chkin(k, 1);
    while (kernal_readst(k) == 0) {
        if (below(4) == 0) {
            kernal_clrchn(k);
            kernal_chkin(k, 1);
        }
        if (below(2)) {
            REPEATED(kernal_chrin(k));
            got[size++] = (unsigned char)result;
        } else {
            REPEATED(kernal_read(k, got + size, below(600)));
            size += (size_t)result;
        }
    }
    ck_assert_int_eq(kernal_readst(k), KERNAL_ST_EOI);
    ck_assert_uint_eq(size, SIZE);
    ck_assert_mem_eq(got, pattern, SIZE);
    ck_assert_int_eq(kernal_read(k, got, 1), 0);
}
END_TEST

START_TEST(writes_of_any_size_give_the_file)
{
    size_t size = 0;
    unsigned selections = 0;
    long result;

    prepare(_i);
    open_file(k, 1, 8, 2, "F");
    while (size < SIZE) {
        const size_t count = 1 + below(SIZE - size < 700 ? SIZE - size : 700);

        if (size == 0 || below(4) == 0) {
            REPEATED(kernal_chkout(k, 1));
            ++selections;
        }
        if (below(2)) {
            REPEATED(kernal_chrout(k, pattern[size]));
            ++size;
        } else {
            REPEATED(kernal_write(k, pattern + size, count));
            size += (size_t)result;
        }
    }
    REPEATED(kernal_close(k, 1));
    ck_assert_int_eq(kernal_readst(k), 0);
    ck_assert_uint_eq(drive.output_size, SIZE);
    ck_assert_mem_eq(drive.output, pattern, SIZE);
    ck_assert_uint_eq(drive.ends, selections);
}
END_TEST

START_TEST(load_and_save_go_on_when_repeated)
{
    long result;

    prepare(_i);
    pattern[0] = 0x00;
    pattern[1] = 0x60;
    kernal_setlfs(k, 1, 8, 1);
    kernal_setnam(k, "F", 1);
    REPEATED(kernal_load(k, 0));
    ck_assert_int_eq(result, 0x6000 + SIZE - 2);
    REPEATED(kernal_save(k, 0x6000, 0x6000 + SIZE - 2));
    ck_assert_int_eq(result, 0);
    ck_assert_uint_eq(drive.output_size, SIZE);
    ck_assert_mem_eq(drive.output, pattern, SIZE);
    ck_assert_uint_eq(drive.closes, 2);
}
END_TEST

START_TEST(a_load_ends_at_the_top_of_memory)
{
    set_input(&drive, "\xFE\xFF"
                      "AB");
    kernal_setlfs(k, 1, 8, 1);
    kernal_setnam(k, "F", 1);
    ck_assert_int_eq(kernal_load(k, 0), 0);
    ck_assert_int_eq(kernal_peek(k, 0xFFFF), 'B');
    set_input(&drive, "\xFE\xFF"
                      "ABCD");
    ck_assert_int_eq(kernal_load(k, 0), KERNAL_OUT_OF_MEMORY);
    ck_assert_int_eq(kernal_peek(k, 1), 0x37);
}
END_TEST

START_TEST(a_load_that_breaks_off_is_an_error)
{
    set_input(&other, "\x01\x60"
                      "AB");
    kernal_attach(k, 9, &text_driver, &other);
    kernal_setlfs(k, 1, 9, 1);
    kernal_setnam(k, "F", 1);
    ck_assert_int_eq(kernal_load(k, 0), KERNAL_FILE_NOT_FOUND);
    ck_assert_int_eq(kernal_readst(k), KERNAL_ST_EOI | KERNAL_ST_READ_TIMEOUT);
    ck_assert_int_eq(kernal_peek(k, 0x6002), 'B');
    ck_assert_int_eq(kernal_peek(k, 0x6003), 0);
}
END_TEST

START_TEST(stop_breaks_a_transfer_and_closes_its_file)
{
    set_input(&drive, "\x01\x60"
                      "AB");
    kernal_setlfs(k, 1, 8, 1);
    kernal_setnam(k, "F", 1);
    kernal_hold_stop(k, 1);
    ck_assert_int_eq(kernal_load(k, 0), KERNAL_STOPPED);
    ck_assert_int_eq(kernal_save(k, 0x6000, 0x6100), KERNAL_STOPPED);
    ck_assert_uint_eq(drive.closes, 2);
    ck_assert_uint_eq(drive.output_size, 3);
}
END_TEST

START_TEST(a_save_beyond_the_last_address_is_refused)
{
    kernal_setlfs(k, 1, 8, 1);
    kernal_setnam(k, "@:F", 3);
    ck_assert_int_eq(kernal_save(k, 0xC000, 0x10000), KERNAL_INVALID);
    ck_assert_reason("$FFFF");
    ck_assert_str_eq(drive.name, "");
}
END_TEST

void add_transfers(Suite *suite)
{
    TCase *tests = add_case(suite, "transfers");

    tcase_add_loop_test(tests, reads_of_any_size_give_the_file, 0, 24);
    tcase_add_loop_test(tests, writes_of_any_size_give_the_file, 0, 24);
    tcase_add_loop_test(tests, load_and_save_go_on_when_repeated, 0, 8);
    tcase_add_test(tests, a_load_ends_at_the_top_of_memory);
    tcase_add_test(tests, a_load_that_breaks_off_is_an_error);
    tcase_add_test(tests, stop_breaks_a_transfer_and_closes_its_file);
    tcase_add_test(tests, a_save_beyond_the_last_address_is_refused);
}
