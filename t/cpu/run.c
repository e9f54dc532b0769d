/* Budgets, maps and the bus. */
#include "cpu/board.h"

#include <limits.h>

static uint8_t other_page[256];
static kernal_cpu_map other_map;

static void run_to_jam(unsigned address)
{
    ck_assert_int_eq(kernal_cpu_run(the.cpu, ULONG_MAX), KERNAL_CPU_JAMMED);
    ck_assert_uint_eq(the.r->pc, address);
}

START_TEST(init_refuses_what_is_unfit)
{
    kernal_cpu_bus too_small = {sizeof(size_t), NULL, NULL, 0};

    ck_assert_ptr_null(kernal_cpu_init(NULL, &the.map, NULL, NULL));
    ck_assert_ptr_null(kernal_cpu_init(the.cpu, NULL, NULL, NULL));
    ck_assert_ptr_null(kernal_cpu_init(the.cpu, &the.map, &too_small, NULL));
    for (int page = 0; page < 2; ++page) {
        other_map = the.map;
        other_map.read[page] = other_page;
        ck_assert_ptr_null(kernal_cpu_init(the.cpu, &other_map, NULL, NULL));
        other_map.read[page] = other_map.write[page] = NULL;
        ck_assert_ptr_null(kernal_cpu_init(the.cpu, &other_map, NULL, NULL));
    }
}
END_TEST

START_TEST(without_a_bus_nothing_answers)
{
    PUT(ORIGIN, 0x8D, 0x00, 0xD0, 0xAD, 0x00, 0xD0); /* STA, LDA $D000 */
    board_map(0xD0, NULL);
    ck_assert_ptr_eq(kernal_cpu_init(the.cpu, &the.map, NULL, NULL), the.cpu);
    the.r->pc = ORIGIN;
    run_to_jam(ORIGIN + 6);
    ck_assert_uint_eq(the.r->a, 0xFF);
    ck_assert_uint_eq(the.memory[0xD000], JAM);
}
END_TEST

START_TEST(a_run_ends_with_the_instruction_that_spends_the_budget)
{
    PUT(ORIGIN, 0x4C, 0x00, 0x10); /* JMP to itself, in 3 cycles */
    ck_assert_int_eq(kernal_cpu_run(the.cpu, 0), KERNAL_CPU_SPENT);
    ck_assert_uint_eq(board_cycles(), 0);
    kernal_cpu_run(the.cpu, 3);
    ck_assert_uint_eq(board_cycles(), 3);
    kernal_cpu_run(the.cpu, 4);
    ck_assert_uint_eq(board_cycles(), 9);
    ck_assert_int_eq(kernal_cpu_run(the.cpu, 1000000), KERNAL_CPU_SPENT);
    ck_assert_uint_eq(board_cycles(), 9 + 1000002);
}
END_TEST

START_TEST(the_clock_wraps)
{
    PUT(ORIGIN, 0x4C, 0x00, 0x10);
    kernal_cpu_spend(the.cpu, ULONG_MAX - 9);
    kernal_cpu_run(the.cpu, 30);
    ck_assert_uint_eq(board_cycles(), 20);
}
END_TEST

START_TEST(a_jam_is_a_call_to_the_host)
{
    PUT(ORIGIN, 0xE8, JAM, 0xE8); /* INX */
    run_to_jam(ORIGIN + 1);
    run_to_jam(ORIGIN + 1);
    ck_assert_uint_eq(board_cycles(), 2);
    ++the.r->pc;
    run_to_jam(ORIGIN + 3);
    ck_assert_uint_eq(the.r->x, 2);
}
END_TEST

START_TEST(pc_is_taken_modulo_64_kib)
{
    the.r->pc = UINT_MAX;
    run_to_jam(0xFFFF);
}
END_TEST

START_TEST(code_may_change_at_any_time)
{
    /* LDA #$E8, STA over the JAM that follows: it becomes INX. */
    PUT(ORIGIN, 0xA9, 0xE8, 0x8D, 0x05, 0x10);
    run_to_jam(ORIGIN + 6);
    ck_assert_uint_eq(the.r->x, 1);
    PUT(ORIGIN + 1, 0xC8); /* INY */
    the.r->pc = ORIGIN;
    run_to_jam(ORIGIN + 6);
    ck_assert_uint_eq(the.r->y, 1);
}
END_TEST

START_TEST(a_write_can_go_under_a_rom)
{
    other_page[0] = 0x41;
    the.map.read[0xA0] = other_page;
    PUT(ORIGIN, 0xEE, 0x00, 0xA0); /* INC $A000 */
    run_to_jam(ORIGIN + 3);
    ck_assert_uint_eq(other_page[0], 0x41);
    ck_assert_uint_eq(the.memory[0xA000], 0x42);
}
END_TEST

START_TEST(inc_writes_the_old_byte_back_first)
{
    the.map.write[0xD0] = NULL;
    PUT(0xD019, 0x81);
    PUT(ORIGIN, 0xEE, 0x19, 0xD0);
    run_to_jam(ORIGIN + 3);
    ck_assert_int_eq(the.trace.count, 2);
    ck_assert_uint_eq(the.trace.accesses[0].byte, 0x81);
    ck_assert_uint_eq(the.trace.accesses[0].cycle, 4);
    ck_assert_uint_eq(the.trace.accesses[1].byte, 0x82);
    ck_assert_uint_eq(the.trace.accesses[1].cycle, 5);
}
END_TEST

static void switch_maps(unsigned address, unsigned byte)
{
    (void)address;
    (void)byte;
    kernal_cpu_set_map(the.cpu, &other_map);
}

/* Each reaches address 1, given that X and Y are 2 and $20 points to $FFFF. */
static const uint8_t port_writes[][3] = {
    {0x85, 0x01, 0xEA}, {0x95, 0xFF, 0xEA}, {0x96, 0xFF, 0xEA},
    {0x8C, 0x01, 0x00}, {0x9D, 0xFF, 0xFF}, {0x91, 0x20, 0xEA},
    {0xC6, 0x01, 0xEA}, {0xEE, 0x01, 0x00}, {0x87, 0x01, 0xEA}};

START_TEST(the_port_switches_the_very_next_fetch)
{
    board_restart_with_port();
    other_map = the.map;
    other_map.read[ORIGIN >> 8] = other_page;
    other_page[2] = 0xEA; /* NOP */
    other_page[3] = 0xC8; /* INY */
    other_page[4] = JAM;
    the.on_write = switch_maps;
    the.r->x = the.r->y = 2;
    board_set_vector(0x20, 0xFFFF);
    board_put(ORIGIN, port_writes[_i], 3);
    run_to_jam(ORIGIN + 4);
    ck_assert_uint_eq(the.r->y, 3);
    ck_assert_uint_eq(the.trace.accesses[0].address, 1);
}
END_TEST

START_TEST(only_a_port_is_told_of)
{
    PUT(ORIGIN, 0x85, 0x00, 0x85, 0x02); /* STA $00, STA $02 */
    run_to_jam(ORIGIN + 4);
    ck_assert_int_eq(the.trace.count, 0);
    board_restart_with_port();
    run_to_jam(ORIGIN + 4);
    ck_assert_int_eq(the.trace.count, 1);
    ck_assert_uint_eq(the.trace.accesses[0].address, 0);
}
END_TEST

/* As the C128's MMU can. */
START_TEST(the_zero_page_and_the_stack_can_move)
{
    board_map(0xD5, NULL);
    other_map = the.map;
    other_map.read[0] = other_map.write[0] = the.memory + 0x4000;
    other_map.read[1] = other_map.write[1] = the.memory + 0x5000;
    the.on_write = switch_maps;
    the.r->a = 0x77;
    PUT(ORIGIN, 0x8D, 0x07, 0xD5, 0x85, 0x10, 0x48); /* STA, STA $10, PHA */
    run_to_jam(ORIGIN + 6);
    ck_assert_uint_eq(the.memory[0x4010], 0x77);
    ck_assert_uint_eq(the.memory[0x50FF], 0x77);
}
END_TEST

static void stop(unsigned address, unsigned byte)
{
    (void)address;
    (void)byte;
    kernal_cpu_stop(the.cpu);
}

START_TEST(a_stop_ends_the_run_after_the_instruction)
{
    board_map(0xD7, NULL);
    the.on_write = stop;
    PUT(ORIGIN, 0xEA, 0xEE, 0xFF, 0xD7, 0xEA); /* NOP, INC $D7FF, NOP */
    kernal_cpu_stop(the.cpu);
    ck_assert_int_eq(kernal_cpu_run(the.cpu, 100), KERNAL_CPU_STOPPED);
    ck_assert_uint_eq(the.r->pc, ORIGIN + 4);
    ck_assert_uint_eq(the.memory[0xD7FF], JAM + 1);
    run_to_jam(ORIGIN + 5);
}
END_TEST

TCase *run_cases(void)
{
    TCase *cases = tcase_create("run");

    tcase_add_test(cases, init_refuses_what_is_unfit);
    tcase_add_test(cases, without_a_bus_nothing_answers);
    tcase_add_test(cases,
                   a_run_ends_with_the_instruction_that_spends_the_budget);
    tcase_add_test(cases, the_clock_wraps);
    tcase_add_test(cases, a_jam_is_a_call_to_the_host);
    tcase_add_test(cases, pc_is_taken_modulo_64_kib);
    tcase_add_test(cases, code_may_change_at_any_time);
    tcase_add_test(cases, a_write_can_go_under_a_rom);
    tcase_add_test(cases, inc_writes_the_old_byte_back_first);
    tcase_add_loop_test(cases, the_port_switches_the_very_next_fetch, 0,
                        sizeof port_writes / sizeof *port_writes);
    tcase_add_test(cases, only_a_port_is_told_of);
    tcase_add_test(cases, the_zero_page_and_the_stack_can_move);
    tcase_add_test(cases, a_stop_ends_the_run_after_the_instruction);
    return cases;
}
