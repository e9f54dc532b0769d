/* Every opcode against the model: results, flags, cycles and bus accesses. */
#include "cpu/board.h"

#include <string.h>

/* Plain memory goes through the fast interpreter and the bus through the plain
 * one. A patchwork of both, and of pages that lie apart, goes to and fro. */
enum {
    PLAIN,
    ON_THE_BUS,
    PATCHWORK,
    LAYOUT_COUNT
};

static model expected;
static uint8_t apart[256][256 + 16];
static uint32_t seed;

static unsigned random_below(unsigned limit)
{
    seed = seed * 1664525U + 1013904223U;
    return (seed >> 12) % limit;
}

/* Half the time, a value at which something wraps or changes sign. */
static uint8_t random_byte(void)
{
    static const uint8_t edges[] = {0, 1, 2, 0x7F, 0x80, 0xFD, 0xFE, 0xFF};

    return random_below(2) ? edges[random_below(sizeof edges)]
                           : (uint8_t)random_below(256);
}

static uint8_t *page_bytes(unsigned page)
{
    return the.map.write[page] ? the.map.write[page] : the.memory + page * 256;
}

static void poke(unsigned address, uint8_t byte)
{
    address &= 0xFFFF;
    expected.memory[address] = page_bytes(address >> 8)[address & 0xFF] = byte;
}

static void lay_out(int layout)
{
    seed = 6502;
    for (unsigned page = 0; page < 256; ++page) {
        unsigned choice = layout == PATCHWORK ? random_below(4) : 0;

        if (page > 1 && (layout == ON_THE_BUS || choice == 1)) {
            board_map(page, NULL);
        } else if (choice == 2) {
            board_map(page, apart[page]);
        }
    }
    for (unsigned address = 0; address <= 0xFFFF; ++address) {
        poke(address, random_byte());
    }
    expected.cycles = 0;
}

static void set_registers(unsigned pc, uint8_t a, uint8_t p)
{
    the.r->pc = expected.pc = (uint16_t)pc;
    the.r->a = expected.a = a;
    the.r->x = expected.x = random_byte();
    the.r->y = expected.y = random_byte();
    the.r->s = expected.s = random_byte();
    model_set_flags(&expected, p);
    the.r->p = model_flags(&expected);
}

static void scramble_registers(void)
{
    unsigned page = random_byte();
    unsigned pc = page << 8 | random_byte();
    uint8_t a = random_byte();

    set_registers(pc, a, (uint8_t)random_below(256));
}

/* Check logs every assertion that passes, which would take most of the time. */
static void expect(const char *what, unsigned long got, unsigned long wanted,
                   unsigned opcode)
{
    if (got != wanted) {
        ck_abort_msg("opcode $%02X: %s is $%lX, not $%lX", opcode, what, got,
                     wanted);
    }
}

static void expect_registers(unsigned opcode)
{
    expect("PC", the.r->pc, expected.pc, opcode);
    expect("A", the.r->a, expected.a, opcode);
    expect("X", the.r->x, expected.x, opcode);
    expect("Y", the.r->y, expected.y, opcode);
    expect("S", the.r->s, expected.s, opcode);
    expect("P", the.r->p, model_flags(&expected), opcode);
    expect("the clock", board_cycles(), expected.cycles, opcode);
}

static void expect_memory(unsigned page_count, unsigned opcode)
{
    for (unsigned page = 0; page < page_count; ++page) {
        if (memcmp(page_bytes(page), expected.memory + page * 256, 256) != 0) {
            ck_abort_msg("opcode $%02X: page $%02X differs", opcode, page);
        }
    }
}

static void expect_accesses(unsigned opcode)
{
    expect("the number of accesses", (unsigned long)the.trace.count,
           (unsigned long)expected.trace.count, opcode);
    for (int i = 0; i < expected.trace.count; ++i) {
        const bus_access *got = &the.trace.accesses[i];
        const bus_access *wanted = &expected.trace.accesses[i];

        expect("an access's cycle", got->cycle, wanted->cycle, opcode);
        expect("an access's address", got->address, wanted->address, opcode);
        expect("an access's byte", got->byte, wanted->byte, opcode);
        expect("an access's kind", got->is_write, wanted->is_write, opcode);
    }
}

static void step_both(int layout)
{
    unsigned opcode = expected.memory[expected.pc];
    bool ran = model_step(&expected);

    the.trace.count = 0;
    expect("the reason", (unsigned long)kernal_cpu_run(the.cpu, 1),
           ran ? KERNAL_CPU_SPENT : KERNAL_CPU_JAMMED, opcode);
    expect_registers(opcode);
    if (ran && layout == ON_THE_BUS) {
        expect_accesses(opcode);
    }
}

START_TEST(every_opcode_from_random_states)
{
    lay_out(_i);
    for (unsigned opcode = 0; opcode < 256; ++opcode) {
        for (int round = 0; round < 1000; ++round) {
            scramble_registers();
            poke(random_byte(), random_byte());
            poke(expected.pc + 2U, random_byte());
            poke(expected.pc + 1U, random_byte());
            poke(expected.pc, (uint8_t)opcode);
            step_both(_i);
            expect_memory(2, opcode);
        }
        expect_memory(256, opcode);
    }
}
END_TEST

/* ADC, SBC, CMP and ARR, in both modes and with both carries. */
START_TEST(arithmetic_on_all_operands)
{
    static const uint8_t opcodes[] = {0x69, 0xE9, 0xC9, 0x6B};
    static const uint8_t flags[] = {0, KERNAL_CARRY, KERNAL_DECIMAL,
                                    KERNAL_DECIMAL | KERNAL_CARRY};

    lay_out(_i);
    for (unsigned variant = 0; variant < 16; ++variant) {
        poke(ORIGIN, opcodes[variant / 4]);
        for (unsigned operands = 0; operands <= 0xFFFF; ++operands) {
            set_registers(ORIGIN, (uint8_t)(operands >> 8), flags[variant % 4]);
            poke(ORIGIN + 1, (uint8_t)operands);
            step_both(_i);
        }
    }
}
END_TEST

static void run_both(unsigned long budget)
{
    unsigned opcode = expected.memory[expected.pc];
    unsigned long end = expected.cycles + budget;

    while (expected.cycles < end && model_step(&expected)) {
    }
    expect("the reason", (unsigned long)kernal_cpu_run(the.cpu, budget),
           expected.cycles < end ? KERNAL_CPU_JAMMED : KERNAL_CPU_SPENT,
           opcode);
    expect_registers(opcode);
}

/* Flags and guesses pass from one instruction to the next without being put
 * back in the registers. */
START_TEST(every_pair_of_opcodes)
{
    lay_out(PLAIN);
    for (unsigned pair = 0; pair <= 0xFFFF; ++pair) {
        uint8_t code[3] = {(uint8_t)(pair >> 8), random_byte(), random_byte()};
        char text[KERNAL_DISASSEMBLY_SIZE];

        scramble_registers();
        for (unsigned i = 0; i < sizeof code; ++i) {
            poke(expected.pc + i, code[i]);
        }
        poke(expected.pc + kernal_disassemble(text, code, 0), (uint8_t)pair);
        run_both(12);
    }
    expect_memory(256, 0);
}
END_TEST

START_TEST(random_programs_with_random_budgets)
{
    lay_out(_i);
    for (int round = 0; round < 20000; ++round) {
        scramble_registers();
        for (unsigned i = 0; i < 40; ++i) {
            uint8_t byte = (uint8_t)random_below(256);

            poke(expected.pc + i, (byte & 0x0F) == JAM ? byte + 3 : byte);
        }
        run_both(random_below(300));
    }
    expect_memory(256, 0);
}
END_TEST

/* Worked by hand, so that the model too answers to something. */
START_TEST(decimal_mode_has_the_flags_of_the_nmos_chip)
{
    enum {
        C = KERNAL_CARRY,
        Z = KERNAL_ZERO,
        V = KERNAL_OVERFLOW,
        N = KERNAL_NEGATIVE
    };
    static const struct {
        uint8_t opcode, a, operand, carry, result, flags;
    } sums[] = {{0x69, 0x12, 0x34, 0, 0x46, 0},
                {0x69, 0x99, 0x01, 0, 0x00, N | C},
                {0x69, 0x79, 0x00, C, 0x80, N | V},
                {0x69, 0x80, 0x80, 0, 0x60, V | Z | C},
                {0xE9, 0x40, 0x13, C, 0x27, C},
                {0xE9, 0x00, 0x01, C, 0x99, N}};

    for (size_t i = 0; i < sizeof sums / sizeof *sums; ++i) {
        PUT(ORIGIN, sums[i].opcode, sums[i].operand);
        set_registers(ORIGIN, sums[i].a, KERNAL_DECIMAL | sums[i].carry);
        kernal_cpu_run(the.cpu, 1);
        ck_assert_uint_eq(the.r->a, sums[i].result);
        ck_assert_uint_eq(the.r->p & (N | V | Z | C), sums[i].flags);
    }
}
END_TEST

TCase *instruction_cases(void)
{
    TCase *cases = tcase_create("instructions");

    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, every_opcode_from_random_states, 0,
                        LAYOUT_COUNT);
    tcase_add_loop_test(cases, arithmetic_on_all_operands, 0, PATCHWORK);
    tcase_add_test(cases, every_pair_of_opcodes);
    tcase_add_loop_test(cases, random_programs_with_random_budgets, 0,
                        LAYOUT_COUNT);
    tcase_add_test(cases, decimal_mode_has_the_flags_of_the_nmos_chip);
    return cases;
}
