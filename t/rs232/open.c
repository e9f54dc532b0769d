/* OPEN and CLOSE of device 2. */
#include "modem.h"

#include <stdlib.h>
#include <string.h>

/* With M51AJB as the NTSC ROMs set it. They have no codes above 2400. */
START_TEST(each_code_has_its_speed)
{
    static const int speeds[16][2] = {
        {0},         {50, 10177}, {75, 6718},  {110, 4549},
        {134, 3700}, {150, 3309}, {300, 1605}, {600, 752},
        {1200, 326}, {1800, 184}, {2400, 113}, {3600},
        {4800},      {7200},      {9600},      {19200}};

    start(_i);
    for (char code = 1; code < 16; code++) {
        const int *speed = speeds[(int)code];

        ck_assert_int_eq(open_with(&code, 1), 0);
        ck_assert_uint_eq(modem.line.baud, speed[0]);
        if (speed[1]) {
            ck_assert_int_eq(peek_word("M51AJB"), speed[1]);
            ck_assert_int_eq(peek_word("BAUDOF"), 2 * speed[1] + 200);
        }
        ck_assert_int_eq(kernal_close(k, LINE), 0);
    }
}

/* The manual's formula is clock / baud / 2 - 100, for NTSC or for PAL. */
static const unsigned user_rates[][2] = {
    {326, 1200}, {311, 1200}, {317, 1200}, {1542, 300},   {105, 2400},
    {923, 500},  {1036, 450}, {11137, 46}, {0xFFD1, 9600}};

START_TEST(a_users_rate_means_the_usual_speed_near_it)
{
    const unsigned rate = user_rates[_i][0];
    const char name[] = {0, 0, (char)rate, (char)(rate >> 8)};

    start(C64);
    ck_assert_int_eq(open_with(name, sizeof name), 0);
    ck_assert_uint_eq(modem.line.baud, user_rates[_i][1]);
    ck_assert_int_eq(peek_word("M51AJB"), rate);
}

START_TEST(every_format_is_decoded)
{
    static const unsigned parities[] = {
        KERNAL_PARITY_NONE, KERNAL_PARITY_ODD,  KERNAL_PARITY_NONE,
        KERNAL_PARITY_EVEN, KERNAL_PARITY_NONE, KERNAL_PARITY_MARK,
        KERNAL_PARITY_NONE, KERNAL_PARITY_SPACE};

    start(_i);
    for (unsigned bits = 0; bits < 256; bits++) {
        const char name[] = {(char)(bits | BAUD_1200), (char)bits};

        ck_assert_int_eq(open_with(name, sizeof name), 0);
        ck_assert_uint_eq(modem.line.data_bits, 8 - (bits >> 5 & 3));
        ck_assert_int_eq(peek("BITNUM"), modem.line.data_bits + 1);
        ck_assert_uint_eq(modem.line.stop_bits, bits < 0x80 ? 1 : 2);
        ck_assert_uint_eq(modem.line.parity, parities[bits >> 5]);
        ck_assert_int_eq(modem.line.handshake, bits & X_LINE);
        ck_assert_int_eq(modem.line.half_duplex, (bits & HALF_DUPLEX) != 0);
        ck_assert_int_eq(kernal_close(k, LINE), 0);
    }
    ck_assert_int_eq(modem.opens, 256);
    ck_assert_int_eq(modem.closes, 256);
}

START_TEST(a_short_name_leaves_the_other_registers)
{
    start(_i);
    ck_assert_int_eq(open_with("\x06\x60", 2), 0);
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_int_eq(open_with("\x08", 1), 0);
    ck_assert_uint_eq(modem.line.parity, KERNAL_PARITY_EVEN);
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_int_eq(open_with("", 0), 0);
    ck_assert_uint_eq(modem.line.baud, 1200);
}

START_TEST(only_x_line_open_looks_for_dsr)
{
    start(_i);
    modem.inputs = KERNAL_CTS;
    ck_assert_int_eq(open_with("\x08\x00", 2), 0);
    ck_assert_int_eq(kernal_readst(k), 0);
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_int_eq(open_with("\x08\x01", 2), 0);
    ck_assert_int_eq(kernal_readst(k), KERNAL_RS_NO_DSR);
    ck_assert_uint_eq(modem.outputs, KERNAL_RTS | KERNAL_DTR);
}

START_TEST(the_rings_are_where_the_original_has_them)
{
    const unsigned input = _i == C64 ? 0x9F00 : 0x0C00;
    const unsigned output = _i == C64 ? 0x9E00 : 0x0D00;

    start(_i);
    modem.room = 0;
    open_line(0);
    arrive("in", 2);
    kernal_poll(k);
    ck_assert_int_eq(kernal_chrout(k, 'o'), 0);
    ck_assert_int_eq(kernal_peek(k, input + 1), 'n');
    ck_assert_int_eq(kernal_peek(k, output), 'o');
    ck_assert_int_eq(peek("RIDBS"), 0);
    ck_assert_int_eq(peek("RIDBE"), 2);
    ck_assert_int_eq(peek("RODBS"), 0);
    ck_assert_int_eq(peek("RODBE"), 1);
}

START_TEST(a_program_may_place_a_ring)
{
    start(C64);
    kernal_poke(k, address_of("RIBUF"), 0x80);
    kernal_poke(k, address_of("RIBUF") + 1, 0xC0);
    open_line(0);
    ck_assert_int_eq(kernal_memtop(k, KERNAL_QUERY), 0x9F00);
    arrive_counting(200);
    kernal_poll(k);
    ck_assert_int_eq(kernal_peek(k, 0xC080 + 199), 199);
}

START_TEST(nothing_is_stored_once_the_rings_are_given_back)
{
    start(C64);
    open_line(0);
    kernal_ramtas(k);
    arrive("overwrites page 0", 17);
    kernal_poll(k);
    ck_assert_uint_eq(modem.input_next, 0);
}

START_TEST(on_the_c128_a_second_file_outlives_the_first)
{
    start(C128);
    open_line(0);
    kernal_setlfs(k, LINE + 1, 2, 0);
    ck_assert_int_eq(kernal_open(k), 0);
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_int_eq(kernal_chkin(k, LINE + 1), 0);
    arrive("a", 1);
    ck_assert_int_eq(kernal_chrin(k), 'a');
}

static void take_one(void)
{
    modem.room = 1;
}

static void fill_output(unsigned command, int count)
{
    open_line(command);
    modem.room = 0;
    for (int i = 0; i < count; i++) {
        ck_assert_int_eq(kernal_chrout(k, i), 0);
    }
}

static int close_line(kernal *instance)
{
    return kernal_close(instance, LINE);
}

static int open_again(kernal *instance)
{
    kernal_setlfs(instance, LINE + 1, 2, 0);
    return kernal_open(instance);
}

START_TEST(nothing_cuts_output_short)
{
    static int (*const endings[])(kernal *) = {close_line, open_again,
                                               kernal_sync, kernal_shutdown};

    start(C64);
    fill_output(0, 200);
    modem.on_wait = take_one;
    ck_assert_int_eq(endings[_i](k), 0);
    ck_assert_uint_eq(modem.output_count, 200);
    ck_assert_uint_eq(modem.output_at_close, _i == 0 ? 200 : 0);
    expect_counting(modem.output, 200);
}

START_TEST(close_is_repeated_when_it_may_not_block)
{
    int result, calls = 0;

    start(C64);
    kernal_set_blocking(k, 0);
    fill_output(0, 10);
    while ((result = kernal_close(k, LINE)) == KERNAL_AGAIN) {
        ck_assert_int_eq(peek("LDTND"), 1);
        take_one();
        calls++;
    }
    ck_assert_int_eq(result, 0);
    ck_assert_int_eq(calls, 10);
    ck_assert_int_eq(modem.waits, 0);
    ck_assert_int_eq(modem.closes, 1);
    ck_assert_int_eq(kernal_memtop(k, KERNAL_QUERY), 0xA000);
}

static int cancel(void *context, int device)
{
    (void)context, (void)device;
    return KERNAL_CANCELLED;
}

START_TEST(a_cancelled_open_keeps_earlier_output)
{
    start(C64);
    fill_output(0, 10);
    kernal_set_wait_hook(k, cancel, NULL);
    ck_assert_int_eq(open_again(k), KERNAL_CANCELLED);
    modem.room = 10;
    ck_assert_int_eq(kernal_sync(k), 0);
    ck_assert_uint_eq(modem.output_count, 10);
}

START_TEST(output_that_dsr_holds_up_is_reported)
{
    start(C64);
    fill_output(X_LINE, 10);
    modem.inputs = 0;
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_int_eq(kernal_sync(k), KERNAL_HOST_ERROR);
    ck_assert_ptr_nonnull(strstr(kernal_reason(k), "DSR"));
}

/* An instance in our own memory cannot sleep, so this takes no time. */
START_TEST(shutting_down_gives_up_on_a_dead_line)
{
    const size_t size = kernal_size(kernal_c64());
    void *memory = malloc(size);

    k = kernal_init(memory, size, kernal_c64());
    attach_modem();
    fill_output(X_LINE, 10);
    if (_i) {
        modem.room = 10;
        modem.inputs = KERNAL_DSR;
    }
    ck_assert_int_eq(kernal_shutdown(k), KERNAL_HOST_ERROR);
    ck_assert_ptr_nonnull(strstr(kernal_reason(k), "output was lost"));
    free(memory);
    k = NULL;
}

void add_open_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "open");

    tcase_add_loop_test(tests, each_code_has_its_speed, 0, MACHINES);
    tcase_add_loop_test(tests, a_users_rate_means_the_usual_speed_near_it, 0,
                        sizeof user_rates / sizeof *user_rates);
    tcase_add_loop_test(tests, every_format_is_decoded, 0, MACHINES);
    tcase_add_loop_test(tests, a_short_name_leaves_the_other_registers, 0,
                        MACHINES);
    tcase_add_loop_test(tests, only_x_line_open_looks_for_dsr, 0, MACHINES);
    tcase_add_loop_test(tests, the_rings_are_where_the_original_has_them, 0,
                        MACHINES);
    tcase_add_test(tests, a_program_may_place_a_ring);
    tcase_add_test(tests, nothing_is_stored_once_the_rings_are_given_back);
    tcase_add_test(tests, on_the_c128_a_second_file_outlives_the_first);
    tcase_add_loop_test(tests, nothing_cuts_output_short, 0, 4);
    tcase_add_test(tests, close_is_repeated_when_it_may_not_block);
    tcase_add_test(tests, a_cancelled_open_keeps_earlier_output);
    tcase_add_test(tests, output_that_dsr_holds_up_is_reported);
    tcase_add_loop_test(tests, shutting_down_gives_up_on_a_dead_line, 0, 2);
}
