/* Device 2 as 6502 code sees it: registers, ring indices and the user port. */
#include "modem.h"

#include <kernal/rom.h>

enum {
    CODE = 0x1300,
    RESULT = 0x1400,
    USER_PORT = 0xDD01,
    USER_PORT_DIRECTION = 0xDD03,
    OPEN = 0xFFC0,
    CLOSE = 0xFFC3,
    CHRIN = 0xFFCF,
    CHROUT = 0xFFD2,
    PLENTY = 200000 /* cycles */
};

/* Opcodes; those without a suffix are absolute, implied or relative. */
enum {
    AND_NUMBER = 0x29,
    BEQ = 0xF0,
    BNE = 0xD0,
    CPY = 0xCC,
    INC = 0xEE,
    INX = 0xE8,
    JMP = 0x4C,
    JSR = 0x20,
    LDA = 0xAD,
    LDA_INDIRECT_Y = 0xB1,
    LDA_NUMBER = 0xA9,
    LDX_NUMBER = 0xA2,
    LDY = 0xAC,
    RTS = 0x60,
    STA = 0x8D,
    STA_X = 0x9D,
    TXA = 0x8A
};

#define WORD(value) (value) & 0xFF, (value) >> 8
#define BACK(bytes) (0x100 - (bytes))

static void begin(const unsigned *code, size_t size)
{
    for (size_t i = 0; i < size / sizeof *code; i++) {
        kernal_poke(k, CODE + i, (int)code[i]);
    }
    ck_assert_int_eq(kernal_start(k, CODE), 0);
}

static int run_a_while(void)
{
    int result = KERNAL_RUN_IDLE;

    for (int i = 0;
         i < 20 && (result == KERNAL_RUN_IDLE || result == KERNAL_RUN_SPENT);
         i++) {
        result = kernal_run(k, PLENTY / 20);
    }
    return result == KERNAL_RUN_IDLE ? KERNAL_RUN_SPENT : result;
}

START_TEST(only_the_c64_tells_of_a_moved_memtop)
{
    kernal_registers registers = {0};

    start(_i);
    kernal_setlfs(k, LINE, 2, 0);
    kernal_setnam(k, "\x08", 1);
    for (unsigned call = OPEN; call <= CLOSE; call += CLOSE - OPEN) {
        registers.a = LINE;
        registers.p = 0;
        ck_assert_int_eq(kernal_call(k, call, &registers), 0);
        ck_assert_int_eq(registers.p & KERNAL_CARRY, _i == C64);
        ck_assert(_i != C64 || registers.a == 0xF0);
    }
    ck_assert_int_eq(modem.closes, 1);
}

START_TEST(code_that_polls_the_indices_gets_its_input)
{
    unsigned char got[256];

    start(_i);
    open_line(0);

    /* clang-format off */
    const unsigned code[] = {
        LDX_NUMBER, 0,
        LDY, WORD(address_of("RIDBS")),          // next:
        CPY, WORD(address_of("RIDBE")),
        BEQ, BACK(8),                            // to next
        LDA_INDIRECT_Y, address_of("RIBUF"),
        INC, WORD(address_of("RIDBS")),
        STA_X, WORD(RESULT),
        INX,
        BNE, BACK(19),                           // to next
        RTS};
    /* clang-format on */

    begin(code, sizeof code);
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_SPENT);
    arrive_counting(sizeof got);
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_RETURNED);
    for (size_t i = 0; i < sizeof got; i++) {
        got[i] = (unsigned char)kernal_peek(k, RESULT + i);
    }
    expect_counting(got, sizeof got);
}

START_TEST(the_rings_move_while_the_program_computes)
{
    /* clang-format off */
    const unsigned code[] = {LDA_NUMBER, 'a',
                             JSR, WORD(CHROUT),
                             INC, WORD(RESULT),    // for ever:
                             JMP, WORD(CODE + 5)};
    /* clang-format on */

    start(_i);
    open_line(0);
    begin(code, sizeof code);
    arrive_counting(300);
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_SPENT);
    ck_assert_int_eq(peek("RIDBE"), 255);
    ck_assert_int_eq(peek("RODBS"), 1);
    ck_assert_int_eq(peek("RSSTAT"), 0);
    ck_assert_uint_eq(modem.output_count, 1);
}

START_TEST(enabl_shows_output_under_way)
{
    start(_i);
    open_line(0);

    /* clang-format off */
    const unsigned code[] = {JSR, WORD(CHROUT),
                             LDA, WORD(address_of("ENABL")), // again:
                             AND_NUMBER, 1,
                             BNE, BACK(7),                   // to again
                             RTS};
    /* clang-format on */

    modem.room = 0;
    begin(code, sizeof code);
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_SPENT);
    modem.room = 1;
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_RETURNED);
    ck_assert_uint_eq(modem.output_count, 1);
}

START_TEST(the_cpu_stops_and_resumes_at_a_call_that_must_wait)
{
    /* clang-format off */
    const unsigned code[] = {JSR, WORD(CHRIN),
                             STA, WORD(RESULT),
                             LDX_NUMBER, 0,
                             TXA,               // next:
                             JSR, WORD(CHROUT),
                             INX,
                             BNE, BACK(7),      // to next
                             RTS};
    /* clang-format on */

    start(_i);
    kernal_set_blocking(k, 0);
    open_line(0);
    modem.room = 0;
    begin(code, sizeof code);
    ck_assert_int_eq(run_a_while(), KERNAL_AGAIN);
    arrive("\0a", 2);
    ck_assert_int_eq(run_a_while(), KERNAL_AGAIN);
    ck_assert_int_eq(kernal_peek(k, RESULT), 'a');
    modem.room = 256;
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_sync(k), 0);
    ck_assert_uint_eq(modem.output_count, 256);
    expect_counting(modem.output, 256);
    ck_assert_int_eq(modem.waits, 0);
}

/* The way of a bulletin board: await carrier, say goodbye, drop DTR. */
START_TEST(a_call_is_taken_and_ended_through_the_user_port)
{
    /* clang-format off */
    const unsigned code[] = {LDA, WORD(USER_PORT),   // again:
                             AND_NUMBER, KERNAL_DCD,
                             BEQ, BACK(7),           // to again
                             JSR, WORD(CHROUT),
                             LDA_NUMBER, KERNAL_RTS,
                             STA, WORD(USER_PORT),
                             RTS};
    /* clang-format on */

    start(_i);
    open_line(0);
    modem.inputs = KERNAL_DSR | KERNAL_CTS | KERNAL_RI;
    begin(code, sizeof code);
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_SPENT);
    ck_assert_int_lt(modem.signal_calls, PLENTY / 1000); /* not at each read */
    modem.inputs = ALL_READY;
    ck_assert_int_eq(run_a_while(), KERNAL_RUN_RETURNED);
    ck_assert_uint_eq(modem.outputs, KERNAL_RTS);
    ck_assert_uint_eq(modem.output_count, 1);
}

START_TEST(the_user_port_shows_each_signal)
{
    const int signals = ALL_READY | KERNAL_RI;

    start(_i);
    modem.inputs = KERNAL_RI;
    ck_assert_int_eq(kernal_peek(k, USER_PORT) & signals, KERNAL_RI);
    ck_assert_uint_eq(modem.outputs, KERNAL_RTS | KERNAL_DTR);
    open_line(0);
    ck_assert_int_eq(kernal_peek(k, USER_PORT_DIRECTION), 0x06);
    for (unsigned bits = 0; bits < 256; bits += 8) {
        modem.inputs = bits & signals;
        ck_assert_int_eq(kernal_peek(k, USER_PORT) & signals, modem.inputs);
    }
}

/* A pin that is made an input floats high. */
START_TEST(the_user_port_drives_rts_and_dtr)
{
    const int outputs = KERNAL_RTS | KERNAL_DTR;

    start(_i);
    open_line(0);
    for (int bits = outputs; bits >= 0; bits -= KERNAL_RTS) {
        kernal_poke(k, USER_PORT, bits);
        ck_assert_uint_eq(modem.outputs, bits);
        ck_assert_int_eq(kernal_peek(k, USER_PORT) & outputs, bits);
    }
    kernal_poke(k, USER_PORT_DIRECTION, KERNAL_RTS);
    ck_assert_uint_eq(modem.outputs, KERNAL_DTR);
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_uint_eq(modem.outputs, outputs);
    ck_assert_int_eq(kernal_peek(k, USER_PORT_DIRECTION), 0x06);
}

void add_6502_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "6502");
    const TTest *const on_each_machine[] = {
        only_the_c64_tells_of_a_moved_memtop,
        code_that_polls_the_indices_gets_its_input,
        the_rings_move_while_the_program_computes,
        enabl_shows_output_under_way,
        the_cpu_stops_and_resumes_at_a_call_that_must_wait,
        a_call_is_taken_and_ended_through_the_user_port,
        the_user_port_shows_each_signal,
        the_user_port_drives_rts_and_dtr,
        NULL};

    for (const TTest *const *test = on_each_machine; *test; test++) {
        tcase_add_loop_test(tests, *test, 0, MACHINES);
    }
}
