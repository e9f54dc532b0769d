/* Interrupts, and the chips that cause them. */
#include "rom/code.h"
#include "rom/suites.h"

static void pass(unsigned long cycles)
{
    ck_assert_int_eq(RUN(cycles, JMP(MAIN)), KERNAL_RUN_SPENT);
}

START_TEST(the_clock_ticks_sixty_times_a_second)
{
    static const char *const names[] = {"c64",   "c128", "vic20",
                                        "plus4", "pet",  "pet2"};
    long original;

    use_machine(names[_i]);
    original = kernal_vector(k, KERNAL_CINV, HANDLER);
    PUT(HANDLER, INC(DATA), 0x4C, (unsigned char)original,
        (unsigned char)(original >> 8));
    pass(2 * kernal_clock_rate(k) + 9000);
    ck_assert_uint_eq(kernal_rdtim(k), 120);
    ck_assert_int_eq(kernal_peek(k, DATA), 120);
}
END_TEST

static int every_other(kernal *instance, int unused, void *context)
{
    return ++*(int *)context % 2 ? kernal_chain(instance, unused) : 0;
}

START_TEST(c_wedges_see_interrupts)
{
    int irqs = 0;
    int nmis = 1;

    kernal_add_wedge(k, KERNAL_CINV, every_other, &irqs);
    kernal_add_wedge(k, KERNAL_NMINV, every_other, &nmis);
    pass(10 * JIFFY + 999);
    ck_assert_int_eq(irqs, 10);
    ck_assert_uint_eq(kernal_rdtim(k), 5);
    for (int press = 0; press < 2; ++press) {
        kernal_nmi(k);
        ck_assert_int_eq(kernal_run(k, 999), KERNAL_RUN_SPENT);
        ck_assert_uint_eq(kernal_cpu_registers(kernal_get_cpu(k))->pc, MAIN);
    }
    ck_assert_int_eq(nmis, 3);
}
END_TEST

START_TEST(stop_and_restore_go_to_basic)
{
    use_machine(_i ? "c128" : "c64");
    pass(99);
    kernal_hold_stop(k, 1);
    kernal_nmi(k);
    ck_assert_int_eq(kernal_run(k, 999), KERNAL_RUN_READY);
}
END_TEST

START_TEST(brk_goes_through_its_vector)
{
    ck_assert_int_eq(RUN(999, INX, BRK, 0, RTS), KERNAL_CRASHED);
    ck_assert_reason("$2001: BRK");
    PUT(HANDLER, INC(DATA), JMP(0xEA81));
    kernal_vector(k, KERNAL_CBINV, HANDLER);
    ck_assert_int_eq(run_main(999), KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), 1);
}
END_TEST

START_TEST(the_raster_interrupts_at_its_line)
{
    PUT(HANDLER, LDA(0xD012), STA(DATA), INC(DATA + 1), LDA(0xD019),
        STA(DATA + 2), STA(0xD019), JMP(0xEA81));
    kernal_vector(k, KERNAL_CINV, HANDLER);
    PUT(DATA + 16, SET(0xDC0D, 0x7F), SET(0xD011, 0x1B), SET(0xD012, 100),
        SET(0xD019, 1), SET(0xD01A, 1), RTS);
    call(DATA + 16, 0, 0, 0, 0);
    pass(5UL * 65 * 263);
    ck_assert_int_eq(kernal_peek(k, DATA), 100);
    ck_assert_int_eq(kernal_peek(k, DATA + 1), 5);
    ck_assert_int_eq(kernal_peek(k, DATA + 2), 0xF1);
    ck_assert_int_eq(kernal_peek(k, 0xD030), 0xFF);
    use_machine("c128");
    ck_assert_int_eq(kernal_peek(k, 0xD030), 0xFC);
}
END_TEST

START_TEST(cia_timers_count_chain_and_raise_nmi)
{
    kernal_cpu *cpu = kernal_get_cpu(k);

    PUT(0xDD04, WORD(999), WORD(9));
    PUT(0xDD0E, 0x11, 0x59); /* B counts A, once */
    kernal_cpu_spend(cpu, 2500);
    ck_assert_int_eq(kernal_peek(k, 0xDD04) + 256 * kernal_peek(k, 0xDD05),
                     499);
    ck_assert_int_eq(kernal_peek(k, 0xDD06), 7);
    ck_assert_int_eq(kernal_peek(k, 0xDD0D), 0x01);
    ck_assert_int_eq(kernal_peek(k, 0xDD0D), 0x00);
    PUT(HANDLER, INC(DATA), 0x2C, WORD(0xDD0D), RTI);
    kernal_vector(k, KERNAL_NMINV, HANDLER);
    kernal_poke(k, 0xDD0D, 0x82);
    pass(7400);
    ck_assert_int_eq(kernal_peek(k, DATA), 0);
    kernal_run(k, 200);
    ck_assert_int_eq(kernal_peek(k, DATA), 1);
    kernal_run(k, 30000);
    ck_assert_int_eq(kernal_peek(k, DATA), 1);
    ck_assert_int_eq(kernal_peek(k, 0xDD0F), 0x48);
}
END_TEST

START_TEST(the_time_of_day_passes_noon)
{
    kernal_poke(k, 0xDC0B, 0x11);
    kernal_poke(k, 0xDC0A, 0x59);
    kernal_poke(k, 0xDC09, 0x59);
    pass(kernal_clock_rate(k));
    kernal_poke(k, 0xDC08, 0x05);
    pass(2 * kernal_clock_rate(k));
    ck_assert_int_eq(kernal_peek(k, 0xDC0B), 0x92);
    pass(kernal_clock_rate(k));
    ck_assert_int_eq(kernal_peek(k, 0xDC0A), 0x00);
    ck_assert_int_eq(kernal_peek(k, 0xDC09), 0x01);
    ck_assert_int_eq(kernal_peek(k, 0xDC08), 0x05);
    ck_assert_int_eq(kernal_peek(k, 0xDC09), 0x02);
}
END_TEST

START_TEST(noise_varies_and_repeats_from_run_to_run)
{
    unsigned char first[64];

    for (size_t index = 0; index < sizeof first; ++index) {
        first[index] = (unsigned char)kernal_peek(k, 0xD41B);
    }
    ck_assert_mem_ne(first, first + 32, 32);
    use_machine("c64");
    for (size_t index = 0; index < sizeof first; ++index) {
        ck_assert_int_eq(kernal_peek(k, 0xD41B), first[index]);
    }
}
END_TEST

void add_interrupts(Suite *suite)
{
    TCase *tests = add_case(suite, "interrupts");

    tcase_add_loop_test(tests, the_clock_ticks_sixty_times_a_second, 0, 6);
    tcase_add_test(tests, c_wedges_see_interrupts);
    tcase_add_loop_test(tests, stop_and_restore_go_to_basic, 0, 2);
    tcase_add_test(tests, brk_goes_through_its_vector);
    tcase_add_test(tests, the_raster_interrupts_at_its_line);
    tcase_add_test(tests, cia_timers_count_chain_and_raise_nmi);
    tcase_add_test(tests, the_time_of_day_passes_noon);
    tcase_add_test(tests, noise_varies_and_repeats_from_run_to_run);
}
