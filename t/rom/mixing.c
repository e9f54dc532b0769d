/* C and 6502 code on one set of tables, calling each other. */
#include "rom/code.h"
#include "rom/suites.h"

static const char *const machines[] = {"c64", "c128", "vic20", "plus4"};

START_TEST(c_opens_and_closes_what_6502_code_reads)
{
    use_machine(machines[_i]);
    set_input(&drive, "ABC");
    ck_assert_int_eq(open_file(k, 5, 8, 2, "NOTES"), 0);
    ck_assert_int_eq(
        RUN(9999, LDX_IS(5), JSR(CHKIN), JSR(CHRIN), STA(DATA), RTS),
        KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), 'A');
    ck_assert_int_eq(kernal_chrin(k), 'B');
    ck_assert_int_eq(kernal_close(k, 5), 0);
    ck_assert_uint_eq(drive.closes, 1);
    ck_assert_int_eq(call(CHKIN, 0, 5, 0, 0).a, 3);
}
END_TEST

START_TEST(c_reads_what_6502_code_opens_and_closes)
{
    use_machine(machines[_i]);
    set_input(&drive, "ABC");
    PUT(DATA, 'N', 'O');
    call(SETLFS, 5, 8, 2, 0);
    call(SETNAM, 2, DATA % 256, DATA / 256, 0);
    ck_assert(!(call(OPEN, 0, 0, 0, 0).p & KERNAL_CARRY));
    ck_assert_str_eq(drive.name, "NO");
    ck_assert_int_eq(kernal_chkin(k, 5), 0);
    ck_assert_int_eq(kernal_chrin(k), 'A');
    ck_assert_int_eq(call(CHRIN, 0, 0, 0, 0).a, 'B');
    call(CLOSE, 5, 0, 0, 0);
    ck_assert_int_eq(kernal_chkin(k, 5), KERNAL_FILE_NOT_OPEN);
}
END_TEST

START_TEST(a_6502_wedge_reads_a_c_callers_name)
{
    PUT(HANDLER, LDY_IS(1), LDA_VIA(0xBB), STA(DATA), JMP(0xF34A));
    kernal_vector(k, KERNAL_IOPEN, HANDLER);
    ck_assert_int_eq(open_file(k, 1, 8, 2, "XYZ"), 0);
    ck_assert_int_eq(kernal_peek(k, DATA), 'Y');
    ck_assert_int_eq(open_file(k, 1, 8, 2, "XYZ"), KERNAL_FILE_OPEN);

    use_machine("c128");
    PUT(HANDLER, LDY_IS(2), LDA_IS(0xBB), LDX_IS(0), JSR(0xFF74), STA(DATA),
        JMP(0xEFBD));
    kernal_vector(k, KERNAL_IOPEN, HANDLER);
    ck_assert_int_eq(open_file(k, 1, 8, 2, "XYZ"), 0);
    ck_assert_int_eq(kernal_peek(k, DATA), 'Z');
}
END_TEST

START_TEST(a_wedge_that_waits_is_resumed_and_not_run_twice)
{
    set_input(&drive, "A");
    drive.stalls = 1;
    PUT(HANDLER, INC(DATA), JMP(0xF157));
    kernal_vector(k, KERNAL_IBASIN, HANDLER);
    open_file(k, 1, 8, 2, "F");
    kernal_chkin(k, 1);
    kernal_set_blocking(k, 0);
    ck_assert_int_eq(kernal_chrin(k), KERNAL_AGAIN);
    ck_assert_int_eq(kernal_chrin(k), 'A');
    ck_assert_int_eq(kernal_peek(k, DATA), 1);
    ck_assert_int_eq(kernal_cpu_registers(kernal_get_cpu(k))->s, 0xFA);
}
END_TEST

START_TEST(a_run_that_must_wait_is_resumed)
{
    other.never_ends = 1;
    kernal_attach(k, 0, &text_driver, &other);
    kernal_set_blocking(k, 0);
    ck_assert_int_eq(RUN(9999, JSR(CHRIN), JMP(CHROUT)), KERNAL_AGAIN);
    ck_assert_int_eq(kernal_run_through(k, 10 * JIFFY + 999), KERNAL_AGAIN);
    ck_assert_uint_eq(kernal_rdtim(k), 10);
    set_input(&other, "Q");
    ck_assert_int_eq(kernal_run(k, 9999), KERNAL_RUN_RETURNED);
    ck_assert_shown("Q");
}
END_TEST

static int add_x(kernal *instance, kernal_registers *registers, void *context)
{
    (void)instance;
    registers->a = (unsigned char)(registers->a + registers->x);
    return *(const int *)context;
}

START_TEST(code_calls_a_c_function)
{
    int result = KERNAL_AGAIN;

    PUT(HANDLER, RTS);
    ck_assert_int_eq(kernal_define(k, HANDLER, add_x, &result), 0);
    ck_assert_int_eq(
        RUN(9999, LDA_IS(1), LDX_IS(2), JSR(HANDLER), STA(DATA), RTS),
        KERNAL_AGAIN);
    result = 0;
    ck_assert_int_eq(kernal_run(k, 9999), KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), 5);
    ck_assert_int_eq(kernal_define(k, HANDLER, NULL, NULL), 0);
    ck_assert_int_eq(kernal_peek(k, HANDLER), RTS);
    ck_assert_int_eq(kernal_define(k, 0xB79E, add_x, &result), 0);
    ck_assert_int_eq(call(0xB79E, 3, 4, 0, 0).a, 7);
    ck_assert_int_eq(kernal_define(k, 0xD020, add_x, &result), KERNAL_INVALID);
    for (unsigned address = 1; address < 64; ++address) {
        ck_assert_int_eq(kernal_define(k, DATA + address, add_x, &result), 0);
    }
    ck_assert_int_eq(kernal_define(k, DATA, add_x, &result), KERNAL_INVALID);
}
END_TEST

static int next_letter(kernal *instance, int byte, void *context)
{
    (void)context;
    return kernal_chain(instance, byte + 1);
}

START_TEST(a_c_wedge_under_a_6502_wedge_can_be_removed)
{
    kernal_add_wedge(k, KERNAL_IBSOUT, next_letter, NULL);
    PUT(DATA, (unsigned char)kernal_peek(k, 0x326),
        (unsigned char)kernal_peek(k, 0x327));
    PUT(HANDLER, JMP_VIA(DATA));
    kernal_vector(k, KERNAL_IBSOUT, HANDLER);
    ck_assert_int_eq(call(CHROUT, 'A', 0, 0, 0).a, 'A');
    ck_assert_int_eq(kernal_remove_wedge(k, KERNAL_IBSOUT), 0);
    kernal_chrout(k, 'A');
    ck_assert_shown("BA");
}
END_TEST

START_TEST(the_pet_has_wedges_for_c_alone)
{
    use_machine("pet");
    kernal_add_wedge(k, KERNAL_IBSOUT, next_letter, NULL);
    call(CHROUT, 'A', 0, 0, 0);
    kernal_chrout(k, 'B');
    ck_assert_shown("BC");
    ck_assert_int_eq(kernal_address(k, "IBSOUT"), KERNAL_INVALID);
}
END_TEST

START_TEST(a_wedge_may_take_over_as_the_program)
{
    /* CHKIN's error calls CLRCHN, whose wedge resets the stack. */
    PUT(HANDLER, LDX_IS(0xFF), TXS, INC(DATA), BNE_BACK(3), INC(DATA + 1),
        JMP(MAIN));
    kernal_vector(k, KERNAL_ICLRCH, HANDLER);
    ck_assert_int_eq(RUN(2000000, LDX_IS(9), JSR(CHKIN), RTS),
                     KERNAL_RUN_SPENT);
    ck_assert_int_gt(kernal_peek(k, DATA + 1), 40);
}
END_TEST

static int cancel(void *context, int device)
{
    (void)context;
    return device < 0 ? KERNAL_CANCELLED : 0;
}

START_TEST(a_wedge_that_loops_is_ended)
{
    PUT(HANDLER, JMP(HANDLER));
    kernal_vector(k, KERNAL_ICLRCH, HANDLER);
    kernal_set_wait_hook(k, cancel, NULL);
    ck_assert_int_eq(RUN(999, LDX_IS(9), JSR(CHKIN), RTS), KERNAL_CANCELLED);
    kernal_set_wait_hook(k, NULL, NULL);
    ck_assert_int_eq(kernal_clrchn(k), KERNAL_CRASHED);
    ck_assert_reason("does not return");
}
END_TEST

START_TEST(getin_through_a_wedge_is_still_getin)
{
    PUT(HANDLER, JMP(0xF13E));
    kernal_vector(k, KERNAL_IGETIN, HANDLER);
    set_input(&other, "A");
    other.never_ends = 1;
    kernal_attach(k, 0, &text_driver, &other);
    kernal_set_blocking(k, 0);
    ck_assert_int_eq(kernal_getin(k), 'A');
    for (int poll = 0; poll < 2000; ++poll) {
        ck_assert_int_eq(kernal_getin(k), 0);
    }
    other.never_ends = 0;
    ck_assert_int_eq(kernal_getin(k), KERNAL_END);
}
END_TEST

START_TEST(a_run_gives_up_a_call_that_was_left_waiting)
{
    other.never_ends = 1;
    kernal_attach(k, 0, &text_driver, &other);
    kernal_set_blocking(k, 0);
    PUT(HANDLER, INC(DATA + 1), JMP(CHRIN));
    ck_assert_int_eq(RUN(1, INX, INC(DATA), RTS), KERNAL_RUN_SPENT);
    ck_assert_int_eq(kernal_call(k, HANDLER, NULL), KERNAL_AGAIN);
    ck_assert_int_eq(_i ? run_main(999) : kernal_run(k, 999),
                     KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), 1);
    set_input(&other, "Q");
    ck_assert_int_eq(call(HANDLER, 0, 0, 0, 0).a, 'Q');
}
END_TEST

START_TEST(a_far_call_is_resumed_in_the_bank_that_it_chose)
{
    use_machine("c128");
    other.never_ends = 1;
    kernal_attach(k, 0, &text_driver, &other);
    kernal_set_blocking(k, 0);
    PUT(HANDLER, SET(0xFF00, 0x0E), JSR(CHRIN), LDA(0xFF00), STA(DATA), RTS);
    ck_assert_int_eq(kernal_jsrfar(k, 0, HANDLER, NULL), KERNAL_AGAIN);
    set_input(&other, "Q");
    ck_assert_int_eq(kernal_jsrfar(k, 0, HANDLER, NULL), 0);
    ck_assert_int_eq(kernal_peek(k, DATA), 0x0E);
    ck_assert_int_eq(kernal_peek(k, 0xFF00), 0);
}
END_TEST

START_TEST(the_hook_is_asked_among_many_short_wedges)
{
    use_machine("c128");
    for (unsigned long address = MAIN; address < 0x3FFF; ++address) {
        kernal_poke(k, address, 'A');
    }
    PUT(0x1300, RTS);
    kernal_vector(k, KERNAL_IBSOUT, 0x1300);
    kernal_set_wait_hook(k, cancel, NULL);
    ck_assert_int_eq(RUN(999, JSR(0xFF7D)), KERNAL_CANCELLED);
}
END_TEST

START_TEST(the_hook_is_asked_among_many_calls)
{
    kernal_set_wait_hook(k, cancel, NULL);
    ck_assert_int_eq(RUN(999999, JSR(CLRCHN), JMP(MAIN)), KERNAL_CANCELLED);
    ck_assert_int_eq(kernal_run(k, 999), KERNAL_RUN_SPENT);
}
END_TEST

/* Or a budget of cycles would allow hours of work. */
START_TEST(calls_that_move_many_bytes_take_many_cycles)
{
    kernal_cpu *cpu = kernal_get_cpu(k);
    unsigned long before;

    kernal_setlfs(k, 1, 8, 1);
    kernal_setnam(k, "F", 1);
    PUT(0xFB, WORD(0x1000));
    call(0xFFD8, 0xFB, 0x00, 0x90, 0);
    before = kernal_cpu_cycles(cpu);
    ck_assert_uint_gt(before, 0x8000);
    drive.input = drive.output;
    drive.input_size = drive.output_size;
    call(0xFFD5, 1, 0, 0, 0);
    ck_assert_uint_gt(kernal_cpu_cycles(cpu) - before, 0x8000);

    for (unsigned long index = 0; index < 200; ++index) {
        kernal_poke(k, DATA + index, 'A');
    }
    before = kernal_cpu_cycles(cpu);
    call(0xAB1E, DATA % 256, 0, DATA / 256, 0);
    ck_assert_uint_gt(kernal_cpu_cycles(cpu) - before, 200UL * 32);
}
END_TEST

void add_mixing(Suite *suite)
{
    TCase *tests = add_case(suite, "mixing");

    tcase_add_loop_test(tests, c_opens_and_closes_what_6502_code_reads, 0, 4);
    tcase_add_loop_test(tests, c_reads_what_6502_code_opens_and_closes, 0, 4);
    tcase_add_test(tests, a_6502_wedge_reads_a_c_callers_name);
    tcase_add_test(tests, a_wedge_that_waits_is_resumed_and_not_run_twice);
    tcase_add_test(tests, a_run_that_must_wait_is_resumed);
    tcase_add_test(tests, code_calls_a_c_function);
    tcase_add_test(tests, a_c_wedge_under_a_6502_wedge_can_be_removed);
    tcase_add_test(tests, the_pet_has_wedges_for_c_alone);
    tcase_add_test(tests, a_wedge_may_take_over_as_the_program);
    tcase_add_test(tests, a_wedge_that_loops_is_ended);
    tcase_add_test(tests, getin_through_a_wedge_is_still_getin);
    tcase_add_loop_test(tests, a_run_gives_up_a_call_that_was_left_waiting, 0,
                        2);
    tcase_add_test(tests, a_far_call_is_resumed_in_the_bank_that_it_chose);
    tcase_add_test(tests, the_hook_is_asked_among_many_short_wedges);
    tcase_add_test(tests, the_hook_is_asked_among_many_calls);
    tcase_add_test(tests, calls_that_move_many_bytes_take_many_cycles);
}
