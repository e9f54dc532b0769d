/* When piped text is handed over, and when a program counts as waiting. */
#include "rom/code.h"
#include "rom/suites.h"

#define LONG_RUN 100000000UL
#define NDX      0xC6

static void pipe_in(const char *text)
{
    set_input(&other, text);
    kernal_attach(k, 0, &text_driver, &other);
    kernal_set_blocking(k, 0);
}

#define FLUSH     JSR(GETIN), BNE_BACK(3), SET(NDX, 0)
#define AWAIT_KEY JSR(GETIN), BEQ_BACK(3)

START_TEST(a_program_that_flushes_loses_nothing)
{
    pipe_in("ABC");
    ck_assert_int_eq(RUN(LONG_RUN, FLUSH, AWAIT_KEY, JSR(CHROUT), JMP(MAIN)),
                     KERNAL_END);
    ck_assert_shown("ABC");
}
END_TEST

START_TEST(a_counted_flush_loses_nothing)
{
    pipe_in("A");
    ck_assert_int_eq(RUN(LONG_RUN, JSR(GETIN), INC(DATA), BNE_BACK(6),
                         AWAIT_KEY, JMP(CHROUT)),
                     KERNAL_RUN_RETURNED);
    ck_assert_shown("A");
}
END_TEST

START_TEST(reading_the_queues_length_is_polling)
{
    pipe_in("AB");
    ck_assert_int_eq(RUN(LONG_RUN, LDA(NDX), BEQ_BACK(3), JSR(0xE5B4),
                         JSR(CHROUT), JMP(MAIN)),
                     KERNAL_END);
    ck_assert_shown("AB");
}
END_TEST

/* As an interpreter does it, with hundreds of instructions between two looks.
 */
START_TEST(a_long_loop_that_reads_the_queue_is_found)
{
    pipe_in("AB");
    ck_assert_int_eq(RUN(LONG_RUN, LDX_IS((unsigned char)(30 + 70 * _i)), DEX,
                         BNE_BACK(1), LDA(NDX), BEQ_BACK(8), JSR(0xE5B4),
                         JSR(CHROUT), JMP(MAIN)),
                     KERNAL_END);
    ck_assert_shown("AB");
}
END_TEST

START_TEST(a_program_may_scan_the_matrix_itself)
{
    pipe_in("S");
    ck_assert_int_eq(RUN(LONG_RUN, SEI, SET(0xDC00, 0xFD), LDA(0xDC01),
                         CMP_IS(0xFF), BEQ_BACK(5), STA(DATA), RTS),
                     KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), 0xDF);
}
END_TEST

START_TEST(keystrokes_show_in_the_scans_variables)
{
    use_machine(_i ? "vic20" : "c64");
    set_input(&other, "!");
    other.never_ends = 1;
    kernal_attach(k, 0, &keys_driver, &other);
    ck_assert_int_eq(
        RUN(9 * JIFFY, LDA(0xCB), CMP_IS(64), BEQ_BACK(5), STA(DATA), RTS),
        KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), _i ? 0 : 56);
    ck_assert_int_eq(kernal_peek(k, 0x28D), 1);
    ck_assert_int_eq(kernal_getin(k), '!');
    RUN(9 * JIFFY, JMP(MAIN));
    ck_assert_int_eq(kernal_peek(k, 0xCB), 64);
}
END_TEST

START_TEST(work_goes_on_after_the_input_has_ended)
{
    pipe_in("");
    ck_assert_int_eq(RUN(10 * LONG_RUN, JSR(GETIN), DEX, BNE_BACK(1), INC(DATA),
                         BNE_BACK(9), INC(DATA + 1), BNE_BACK(14), RTS),
                     KERNAL_RUN_RETURNED);
    ck_assert_uint_gt(kernal_rdtim(k), 60UL * 60);
}
END_TEST

START_TEST(a_slow_pipe_takes_the_same_cycles)
{
    unsigned long prompt;

    pipe_in("A");
    ck_assert_int_eq(RUN(LONG_RUN, AWAIT_KEY, RTS), KERNAL_RUN_RETURNED);
    prompt = kernal_cpu_cycles(kernal_get_cpu(k));

    use_machine("c64");
    pipe_in("");
    other.never_ends = 1;
    ck_assert_int_eq(RUN(LONG_RUN, AWAIT_KEY, RTS), KERNAL_RUN_IDLE);
    set_input(&other, "A");
    ck_assert_int_eq(kernal_run(k, LONG_RUN), KERNAL_RUN_RETURNED);
    ck_assert_uint_eq(kernal_cpu_cycles(kernal_get_cpu(k)), prompt);
}
END_TEST

START_TEST(a_called_routine_waits_through_the_driver)
{
    pipe_in("A");
    other.stalls = 1;
    kernal_set_blocking(k, 1);
    PUT(MAIN, AWAIT_KEY, RTS);
    ck_assert_int_eq(call(MAIN, 0, 0, 0, 0).a, 'A');
    ck_assert_uint_eq(other.waits, 1);
}
END_TEST

/* A third of a second, in 6 bytes. */
#define DAWDLE DEX, BNE_BACK(1), DEY, BNE_BACK(4)

START_TEST(a_prompt_may_blink_slowly)
{
    pipe_in("AB");
    ck_assert_int_eq(RUN(3 * LONG_RUN, LDA_IS(0x13), JSR(CHROUT), DAWDLE,
                         JSR(GETIN), BEQ_BACK(14), STA(DATA), JMP(MAIN)),
                     KERNAL_END);
    ck_assert_int_eq(kernal_peek(k, DATA), 'B');
}
END_TEST

START_TEST(a_slow_loop_that_counts_gets_its_key)
{
    pipe_in("A");
    ck_assert_int_eq(RUN(10 * LONG_RUN, INC(DATA), DAWDLE, JSR(GETIN),
                         BEQ_BACK(12), JMP(CHROUT)),
                     KERNAL_RUN_RETURNED);
    ck_assert_shown("A");
}
END_TEST

START_TEST(a_loop_that_prints_may_read_the_queues_length)
{
    kernal_detach(k, 3);
    pipe_in("A");
    ck_assert_int_eq(RUN(3 * LONG_RUN, LDA_IS(0x13), JSR(CHROUT), LDA(NDX),
                         BEQ_BACK(8), JSR(GETIN), STA(DATA), JMP(MAIN)),
                     KERNAL_END);
    ck_assert_int_eq(kernal_peek(k, DATA), 'A');
}
END_TEST

START_TEST(the_editor_may_be_polled_directly)
{
    pipe_in("A");
    ck_assert_int_eq(RUN(LONG_RUN, JSR(0xF142), BEQ_BACK(3), JMP(CHROUT)),
                     KERNAL_RUN_RETURNED);
    ck_assert_shown("A");
}
END_TEST

/* Polls until the jiffy clock's middle byte, which counts four seconds, has
 * this value. */
#define POLL_UNTIL(time) JSR(GETIN), LDA(0xA1), CMP_IS(time), BNE_BACK(8)

START_TEST(work_goes_on_after_a_timed_wait)
{
    pipe_in("");
    ck_assert_int_eq(RUN(10 * LONG_RUN, POLL_UNTIL(1), JSR(GETIN), DEX,
                         BNE_BACK(1), INC(DATA), BNE_BACK(9), INC(DATA + 1),
                         BNE_BACK(14), RTS),
                     KERNAL_RUN_RETURNED);
}
END_TEST

START_TEST(timed_waits_do_not_add_up)
{
    pipe_in("");
    ck_assert_int_eq(RUN(10 * LONG_RUN, POLL_UNTIL(10), LDA_IS('A'),
                         JSR(CHROUT), POLL_UNTIL(20), RTS),
                     KERNAL_RUN_RETURNED);
}
END_TEST

static int count_in_bank_1(kernal *instance, kernal_registers *registers,
                           void *context)
{
    const long count = ++*(long *)context;

    (void)registers;
    return kernal_poke(instance, KERNAL_RAM(1) + DATA, (int)(count & 0xFF));
}

START_TEST(work_in_the_second_bank_is_work)
{
    long count = 0;

    use_machine("c128");
    pipe_in("");
    kernal_define(k, HANDLER, count_in_bank_1, &count);
    ck_assert_int_eq(RUN(LONG_RUN, JSR(HANDLER), JSR(GETIN), JMP(MAIN)),
                     KERNAL_RUN_SPENT);
}
END_TEST

START_TEST(a_copy_of_equal_bytes_is_work)
{
    pipe_in("A");
    open_file(k, 1, 8, 2, "F");
    kernal_chkout(k, 1);
    ck_assert_int_eq(RUN(99999, JSR(GETIN), JSR(CHROUT), JMP(MAIN)),
                     KERNAL_RUN_SPENT);
    ck_assert_uint_eq(other.position, 0);
}
END_TEST

void add_polling(Suite *suite)
{
    TCase *tests = add_case(suite, "polling");

    tcase_add_test(tests, a_program_that_flushes_loses_nothing);
    tcase_add_test(tests, a_counted_flush_loses_nothing);
    tcase_add_test(tests, reading_the_queues_length_is_polling);
    tcase_add_loop_test(tests, a_long_loop_that_reads_the_queue_is_found, 0, 4);
    tcase_add_test(tests, a_program_may_scan_the_matrix_itself);
    tcase_add_loop_test(tests, keystrokes_show_in_the_scans_variables, 0, 2);
    tcase_add_test(tests, work_goes_on_after_the_input_has_ended);
    tcase_add_test(tests, a_slow_pipe_takes_the_same_cycles);
    tcase_add_test(tests, a_called_routine_waits_through_the_driver);
    tcase_add_test(tests, a_prompt_may_blink_slowly);
    tcase_add_test(tests, a_slow_loop_that_counts_gets_its_key);
    tcase_add_test(tests, a_loop_that_prints_may_read_the_queues_length);
    tcase_add_test(tests, the_editor_may_be_polled_directly);
    tcase_add_test(tests, work_goes_on_after_a_timed_wait);
    tcase_add_test(tests, timed_waits_do_not_add_up);
    tcase_add_test(tests, work_in_the_second_bank_is_work);
    tcase_add_test(tests, a_copy_of_equal_bytes_is_work);
}
