#include "cpu/board.h"
#include "cpu/decode.h"

enum {
    ON_IRQ = 0x2000,
    ON_NMI = 0x3000,
    ON_RESET = 0x4000,
    NO_FLAGS = 0x20
};
enum {
    CLI = 0x58,
    SEI = 0x78,
    PLP = 0x28,
    RTI = 0x40,
    INX = 0xE8
};

static void start_with(unsigned p)
{
    board_set_vector(0xFFFA, ON_NMI);
    board_set_vector(0xFFFC, ON_RESET);
    board_set_vector(0xFFFE, ON_IRQ);
    the.r->p = (uint8_t)(p | NO_FLAGS);
}

static void expect_entered(unsigned handler, unsigned from, unsigned p)
{
    const uint8_t *frame = the.memory + 0x101 + the.r->s;

    ck_assert_uint_eq(the.r->pc, handler);
    ck_assert(the.r->p & KERNAL_NO_IRQ);
    ck_assert_uint_eq(frame[0], p | NO_FLAGS);
    ck_assert_uint_eq(frame[1] + 256U * frame[2], from);
}

START_TEST(entering_an_irq_is_one_step_of_seven_cycles)
{
    start_with(KERNAL_DECIMAL | KERNAL_BRK);
    ck_assert(!kn_cpu_interrupt_due(the.cpu));
    kernal_cpu_irq(the.cpu, 1);
    ck_assert(kn_cpu_interrupt_due(the.cpu));
    ck_assert_int_eq(kernal_cpu_run(the.cpu, 1), KERNAL_CPU_SPENT);
    ck_assert(!kn_cpu_interrupt_due(the.cpu));
    expect_entered(ON_IRQ, ORIGIN, KERNAL_DECIMAL);
    ck_assert(the.r->p & KERNAL_DECIMAL);
    ck_assert_uint_eq(board_cycles(), 7);
}
END_TEST

START_TEST(brk_marks_its_frame_and_skips_a_byte)
{
    start_with(0);
    PUT(ORIGIN, 0x00);
    kernal_cpu_run(the.cpu, 100);
    expect_entered(ON_IRQ, ORIGIN + 2, KERNAL_BRK);
}
END_TEST

START_TEST(an_irq_comes_again_until_it_is_released)
{
    start_with(0);
    PUT(ON_IRQ, INX, RTI);
    kernal_cpu_irq(the.cpu, 1);
    kernal_cpu_run(the.cpu, 10 * (7 + 2 + 6));
    ck_assert_uint_eq(the.r->x, 10);
    kernal_cpu_irq(the.cpu, 0);
    ck_assert_int_eq(kernal_cpu_run(the.cpu, 100), KERNAL_CPU_JAMMED);
    ck_assert_uint_eq(the.r->x, 10);
}
END_TEST

START_TEST(an_irq_waits_one_instruction_after_cli_or_plp)
{
    start_with(KERNAL_NO_IRQ);
    PUT(ORIGIN, INX, _i % 2 ? PLP : CLI, INX, INX);
    the.r->s = 0x7F;
    PUT(0x180, 0);
    kernal_cpu_irq(the.cpu, 1);
    while (kernal_cpu_run(the.cpu, _i / 2 ? 1 : 100) == KERNAL_CPU_SPENT) {
    }
    expect_entered(ON_IRQ, ORIGIN + 3, 0);
}
END_TEST

START_TEST(an_irq_slips_in_after_cli_and_sei)
{
    start_with(KERNAL_NO_IRQ);
    PUT(ORIGIN, CLI, SEI, INX);
    kernal_cpu_irq(the.cpu, 1);
    kernal_cpu_run(the.cpu, 100);
    expect_entered(ON_IRQ, ORIGIN + 2, KERNAL_NO_IRQ);
    ck_assert_uint_eq(board_cycles(), 2 + 2 + 7);
}
END_TEST

START_TEST(an_nmi_comes_once_and_first)
{
    start_with(0);
    PUT(ON_NMI, INX, RTI);
    kernal_cpu_irq(the.cpu, 1);
    kernal_cpu_nmi(the.cpu);
    kernal_cpu_nmi(the.cpu);
    kernal_cpu_run(the.cpu, 1);
    expect_entered(ON_NMI, ORIGIN, 0);
    kernal_cpu_run(the.cpu, 100);
    expect_entered(ON_IRQ, ORIGIN, 0);
    ck_assert_uint_eq(the.r->x, 1);
}
END_TEST

static void interrupt(unsigned address, unsigned byte)
{
    (void)address;
    if (byte) {
        kernal_cpu_nmi(the.cpu);
    } else {
        kernal_cpu_irq(the.cpu, 1);
    }
}

START_TEST(a_device_can_interrupt_in_the_middle_of_a_run)
{
    unsigned p = _i ? KERNAL_NO_IRQ : 0;

    start_with(p);
    board_map(0xDC, NULL);
    the.on_write = interrupt;
    the.r->a = (uint8_t)_i;
    PUT(ORIGIN, INX, 0x8D, 0x00, 0xDC, INX); /* STA $DC00 */
    kernal_cpu_run(the.cpu, 100);
    expect_entered(_i ? ON_NMI : ON_IRQ, ORIGIN + 4, p);
}
END_TEST

START_TEST(reset_takes_its_vector_and_forgets_an_nmi)
{
    start_with(0);
    kernal_cpu_nmi(the.cpu);
    kernal_cpu_reset(the.cpu);
    kernal_cpu_run(the.cpu, 100);
    ck_assert_uint_eq(the.r->pc, ON_RESET);
    ck_assert_uint_eq(the.r->s, 0xFD);
    ck_assert_uint_eq(the.r->p, NO_FLAGS | KERNAL_NO_IRQ);
    ck_assert_uint_eq(board_cycles(), 7);
}
END_TEST

TCase *interrupt_cases(void)
{
    TCase *cases = tcase_create("interrupts");

    tcase_add_test(cases, entering_an_irq_is_one_step_of_seven_cycles);
    tcase_add_test(cases, brk_marks_its_frame_and_skips_a_byte);
    tcase_add_test(cases, an_irq_comes_again_until_it_is_released);
    tcase_add_loop_test(cases, an_irq_waits_one_instruction_after_cli_or_plp, 0,
                        4);
    tcase_add_test(cases, an_irq_slips_in_after_cli_and_sei);
    tcase_add_test(cases, an_nmi_comes_once_and_first);
    tcase_add_loop_test(cases, a_device_can_interrupt_in_the_middle_of_a_run, 0,
                        2);
    tcase_add_test(cases, reset_takes_its_vector_and_forgets_an_nmi);
    return cases;
}
