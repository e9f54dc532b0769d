#include "core/suites.h"

static int shift_letter(kernal *instance, int byte, void *context)
{
    return kernal_chain(instance, byte + *(const int *)context);
}

static int once(kernal *instance, int byte, void *context)
{
    (void)context;
    kernal_remove_wedge(instance, KERNAL_IBSOUT);
    return kernal_chain(instance, byte + 1);
}

/* NOLINTNEXTLINE(misc-no-recursion): the limit on that is what is tested */
static int for_ever(kernal *instance, int byte, void *context)
{
    (void)context;
    return kernal_chrout(instance, byte);
}

START_TEST(wedges_stack_and_come_off_in_turn)
{
    int one = 1;
    int two = 2;

    kernal_add_wedge(k, KERNAL_IBSOUT, shift_letter, &one);
    kernal_add_wedge(k, KERNAL_IBSOUT, shift_letter, &two);
    kernal_write(k, "A", 1);
    ck_assert_int_eq(kernal_remove_wedge(k, KERNAL_IBSOUT), 0);
    kernal_chrout(k, 'A');
    ck_assert_int_eq(kernal_remove_wedge(k, KERNAL_IBSOUT), 0);
    kernal_chrout(k, 'A');
    ck_assert_shown("DBA");
    ck_assert_int_eq(kernal_remove_wedge(k, KERNAL_IBSOUT), KERNAL_INVALID);
    ck_assert_int_eq(kernal_vector(k, KERNAL_IBSOUT, KERNAL_QUERY), 0xF1CA);
    ck_assert_int_eq(kernal_chain(k, 0), KERNAL_INVALID);
}
END_TEST

START_TEST(a_wedge_may_remove_itself)
{
    int none = 0;

    kernal_add_wedge(k, KERNAL_IBSOUT, shift_letter, &none);
    for (int round = 0; round < 20; ++round) {
        ck_assert_int_eq(kernal_add_wedge(k, KERNAL_IBSOUT, once, NULL), 0);
        kernal_write(k, "AA", 2);
    }
    ck_assert_mem_eq(screen.output, "BABA", 4);
}
END_TEST

START_TEST(wedges_have_limits)
{
    for (int count = 0; count < 16; ++count) {
        ck_assert_int_eq(kernal_add_wedge(k, KERNAL_IBSOUT, for_ever, NULL), 0);
    }
    ck_assert_int_eq(kernal_add_wedge(k, KERNAL_IOPEN, once, NULL),
                     KERNAL_INVALID);
    ck_assert_reason("16 C wedges");
    ck_assert_int_eq(kernal_chrout(k, 'A'), KERNAL_CRASHED);
    ck_assert_reason("32 deep");
    kernal_restor(k);
    ck_assert_int_eq(kernal_add_wedge(k, KERNAL_IOPEN, once, NULL), 0);
    ck_assert_int_eq(kernal_add_wedge(k, 16, once, NULL), KERNAL_INVALID);
    ck_assert_int_eq(kernal_vector(k, KERNAL_IOPEN, 0x10000), KERNAL_INVALID);
}
END_TEST

START_TEST(block_calls_pass_through_wedges)
{
    static unsigned char block[1000];
    int one = 1;

    drive.room = 500;
    open_file(k, 1, 8, 2, "F");
    kernal_chkout(k, 1);
    kernal_add_wedge(k, KERNAL_IBSOUT, shift_letter, &one);
    ck_assert_int_eq(kernal_write(k, block, sizeof block), sizeof block);
    kernal_clrchn(k);
    memset(block, 1, sizeof block);
    ck_assert_mem_eq(drive.output, block, sizeof block);
}
END_TEST

static int stop_then_print(kernal *instance, int byte, void *context)
{
    (void)context;
    kernal_stop(instance);
    return kernal_chain(instance, byte);
}

static int replace_printing(kernal *instance, int unused, void *context)
{
    (void)context;
    kernal_remove_wedge(instance, KERNAL_IBSOUT);
    kernal_add_wedge(instance, KERNAL_IOPEN, once, NULL);
    return kernal_chain(instance, unused);
}

START_TEST(a_wedge_may_remove_the_one_that_called_it)
{
    kernal_add_wedge(k, KERNAL_IBSOUT, stop_then_print, NULL);
    kernal_add_wedge(k, KERNAL_ISTOP, replace_printing, NULL);
    ck_assert_int_eq(kernal_chrout(k, 'A'), 0);
    ck_assert_shown("A");
}
END_TEST

void add_wedges(Suite *suite)
{
    TCase *tests = add_case(suite, "wedges");

    tcase_add_test(tests, wedges_stack_and_come_off_in_turn);
    tcase_add_test(tests, a_wedge_may_remove_itself);
    tcase_add_test(tests, wedges_have_limits);
    tcase_add_test(tests, block_calls_pass_through_wedges);
    tcase_add_test(tests, a_wedge_may_remove_the_one_that_called_it);
}
