/* Bytes, status and handshake on device 2, from C. */
#include "modem.h"

enum {
    SENDING = 0x01 /* in ENABL */
};

START_TEST(getin_passes_nul_and_never_waits)
{
    start(_i);
    open_line(0);
    arrive("\0a", 2);
    ck_assert_int_eq(kernal_getin(k), 0);
    ck_assert_int_eq(kernal_readst(k), 0);
    ck_assert_int_eq(kernal_getin(k), 'a');
    ck_assert_int_eq(kernal_getin(k), 0);
    ck_assert_int_eq(peek("RSSTAT"), KERNAL_RS_EMPTY);
    arrive("b", 1);
    ck_assert_int_eq(kernal_getin(k), 'b');
    ck_assert_int_eq(peek("RSSTAT"), 0);
    ck_assert_int_eq(modem.waits, 0);
}

static void send_nuls_then_a(void)
{
    arrive(modem.waits < 3 ? "\0" : "a", 1);
}

START_TEST(chrin_waits_and_skips_nul)
{
    start(_i);
    open_line(0);
    modem.on_wait = send_nuls_then_a;
    ck_assert_int_eq(kernal_chrin(k), 'a');
    ck_assert_int_eq(modem.waits, 3);
    ck_assert_int_eq(kernal_readst(k), 0);
}

START_TEST(chrin_is_repeated_when_it_may_not_block)
{
    start(_i);
    kernal_set_blocking(k, 0);
    open_line(0);
    ck_assert_int_eq(kernal_chrin(k), KERNAL_AGAIN);
    arrive("\0", 1);
    ck_assert_int_eq(kernal_chrin(k), KERNAL_AGAIN);
    arrive("a", 1);
    ck_assert_int_eq(kernal_chrin(k), 'a');
    ck_assert_int_eq(modem.waits, 0);
}

static int cancel(void *context, int device)
{
    (void)context, (void)device;
    return KERNAL_CANCELLED;
}

START_TEST(a_long_run_of_nuls_can_be_cancelled)
{
    start(_i);
    open_line(0);
    modem.input_end = sizeof modem.input;
    kernal_set_wait_hook(k, cancel, NULL);
    ck_assert_int_eq(kernal_chrin(k), KERNAL_CANCELLED);
    ck_assert_uint_lt(modem.input_next, modem.input_end);
}

START_TEST(only_two_bits_of_rsstat_make_chrin_give_up)
{
    const int bit = 1 << _i;
    const bool fatal = bit & 0x60;

    start(C64);
    open_line(0);
    kernal_poke(k, address_of("RSSTAT"), bit);
    arrive("a\0b", 3);
    ck_assert_int_eq(kernal_chrin(k), 'a');
    ck_assert_int_eq(kernal_chrin(k), fatal ? '\r' : 'b');
    ck_assert_int_eq(kernal_readst(k), bit & ~KERNAL_RS_EMPTY);
    ck_assert_int_eq(kernal_readst(k), 0);
}

START_TEST(a_full_ring_leaves_input_with_the_host)
{
    unsigned char got[1000];

    start(_i);
    open_line(0);
    arrive_counting(sizeof got);
    modem.errors = KERNAL_RS_PARITY;
    kernal_poll(k);
    kernal_poll(k);
    ck_assert_uint_eq(modem.input_next, 255);
    ck_assert_int_eq(kernal_readst(k), 0);
    for (size_t i = 0; i < sizeof got; i++) {
        got[i] = (unsigned char)kernal_getin(k);
    }
    expect_counting(got, sizeof got);
    ck_assert_int_eq(kernal_readst(k), KERNAL_RS_PARITY);
}

START_TEST(the_end_of_the_line_comes_after_its_input)
{
    start(_i);
    open_line(0);
    arrive("ab", 2);
    modem.gone = true;
    for (int byte = 'a'; byte <= 'b'; byte++) {
        kernal_poll(k);
        kernal_poll(k);
        ck_assert_int_eq(kernal_chrin(k), byte);
        ck_assert_int_eq(kernal_readst(k), 0);
    }
    for (int round = 0; round < 2; round++) {
        ck_assert_int_eq(kernal_chrin(k), '\r');
        ck_assert_int_eq(kernal_readst(k), KERNAL_RS_NO_DSR | KERNAL_RS_EMPTY);
    }
}

static void take_seven(void)
{
    modem.room = 7;
}

START_TEST(chrout_waits_for_room)
{
    start(_i);
    open_line(0);
    modem.room = 0;
    modem.on_wait = take_seven;
    for (int i = 0; i < 1000; i++) {
        ck_assert_int_eq(kernal_chrout(k, i & 0xFF), 0);
        ck_assert_int_eq(modem.waits > 0, i >= 255);
    }
    ck_assert(peek("ENABL") & SENDING);
    ck_assert_int_eq(kernal_sync(k), 0);
    ck_assert(!(peek("ENABL") & SENDING));
    ck_assert_uint_eq(modem.output_count, 1000);
    expect_counting(modem.output, 1000);

    /* A wait for room would now end at once, each time. */
    kernal_wait(k, 2, 1);
    ck_assert(!modem.waited_for_room);
}

START_TEST(chrout_is_repeated_when_it_may_not_block)
{
    start(_i);
    kernal_set_blocking(k, 0);
    open_line(0);
    modem.room = 0;
    for (int i = 0; i < 1000; i++) {
        if (kernal_chrout(k, i & 0xFF) == KERNAL_AGAIN) {
            ck_assert_int_ge(i, 255);
            take_seven();
            ck_assert_int_eq(kernal_chrout(k, i & 0xFF), 0);
        }
    }
    modem.room = 255;
    kernal_poll(k);
    ck_assert_int_eq(modem.waits, 0);
    ck_assert_uint_eq(modem.output_count, 1000);
    expect_counting(modem.output, 1000);
}

START_TEST(three_lines_need_no_signals)
{
    start(_i);
    modem.inputs = 0;
    open_line(HALF_DUPLEX);
    ck_assert_int_eq(kernal_chrout(k, 'a'), 0);
    ck_assert_uint_eq(modem.output_count, 1);
    ck_assert_int_eq(kernal_readst(k), 0);
    ck_assert_uint_eq(modem.outputs, KERNAL_RTS | KERNAL_DTR);
}

/* DSR is looked at first. */
static const unsigned handshakes[][2] = {{KERNAL_DSR, KERNAL_RS_NO_CTS},
                                         {KERNAL_CTS, KERNAL_RS_NO_DSR},
                                         {0, KERNAL_RS_NO_DSR}};

START_TEST(x_line_output_stops_and_goes_on)
{
    start(C64);
    open_line(X_LINE);
    modem.inputs = handshakes[_i][0];
    ck_assert_int_eq(kernal_chrout(k, 'a'), 0);
    ck_assert_uint_eq(modem.output_count, 0);
    ck_assert_int_eq(kernal_readst(k), handshakes[_i][1]);
    /* Programs wait for this bit to clear before they look at the status. */
    ck_assert(!(peek("ENABL") & SENDING));
    modem.inputs = ALL_READY;
    kernal_poll(k);
    ck_assert_uint_eq(modem.output_count, 1);
}

static int raise_cts_later(void *context, int device)
{
    ck_assert_int_eq(device, 2);
    kernal_wait(k, device, 1);
    if (++*(int *)context == 3) {
        modem.inputs = ALL_READY;
    }
    return 0;
}

/* The driver has room, and would wake at once however often it was asked. */
START_TEST(the_driver_is_not_asked_to_wait_for_cts)
{
    int rounds = 0;

    start(C64);
    open_line(X_LINE);
    modem.inputs = KERNAL_DSR;
    kernal_set_wait_hook(k, raise_cts_later, &rounds);
    ck_assert_int_eq(kernal_chrout(k, 'a'), 0);
    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_uint_eq(modem.output_count, 1);
    ck_assert_int_eq(rounds, 3);
    ck_assert_int_eq(modem.waits, 0);
}

START_TEST(selecting_looks_for_dsr)
{
    start(_i);
    open_line(X_LINE);
    modem.inputs = KERNAL_CTS;
    ck_assert_int_eq(kernal_chkin(k, LINE), 0);
    ck_assert_int_eq(kernal_readst(k), 0);
    kernal_poke(k, address_of("RSSTAT"), KERNAL_RS_PARITY);
    ck_assert_int_eq(kernal_chkout(k, LINE), 0);
    ck_assert_int_eq(kernal_readst(k), KERNAL_RS_NO_DSR);

    ck_assert_int_eq(kernal_close(k, LINE), 0);
    ck_assert_int_eq(open_with("\x08\x11", 2), 0);
    kernal_readst(k);
    ck_assert_int_eq(kernal_chkin(k, LINE), 0);
    ck_assert_int_eq(kernal_readst(k), KERNAL_RS_NO_DSR);
    ck_assert(modem.outputs & KERNAL_RTS);
}

static void take_while_rts_is_on(void)
{
    ck_assert(modem.outputs & KERNAL_RTS);
    modem.room = 1;
}

START_TEST(half_duplex_turns_the_line_around)
{
    int rounds = 0;

    start(_i);
    open_line(X_LINE | HALF_DUPLEX);
    ck_assert_uint_eq(modem.outputs, KERNAL_DTR);

    modem.inputs = KERNAL_DSR;
    kernal_set_wait_hook(k, raise_cts_later, &rounds);
    ck_assert_int_eq(kernal_chkout(k, LINE), 0);
    ck_assert_uint_eq(modem.outputs, KERNAL_RTS | KERNAL_DTR);
    ck_assert_int_eq(rounds, 3);

    modem.room = 0;
    modem.on_wait = take_while_rts_is_on;
    ck_assert_int_eq(kernal_write(k, "over", 4), 4);
    ck_assert_int_eq(kernal_chkin(k, LINE), 0);
    ck_assert_uint_eq(modem.output_count, 4);
    ck_assert_uint_eq(modem.outputs, KERNAL_DTR);
    ck_assert_int_eq(kernal_readst(k), 0);
}

START_TEST(turning_around_is_repeated_when_it_may_not_block)
{
    start(_i);
    kernal_set_blocking(k, 0);
    open_line(X_LINE | HALF_DUPLEX);
    modem.inputs = KERNAL_DSR;
    ck_assert_int_eq(kernal_chkout(k, LINE), KERNAL_AGAIN);
    ck_assert_int_eq(kernal_chkout(k, LINE), KERNAL_AGAIN);
    modem.inputs = ALL_READY;
    ck_assert_int_eq(kernal_chkout(k, LINE), 0);

    modem.room = 0;
    ck_assert_int_eq(kernal_chrout(k, 'a'), 0);
    ck_assert_int_eq(kernal_chkin(k, LINE), KERNAL_AGAIN);
    modem.room = 1;
    ck_assert_int_eq(kernal_chkin(k, LINE), 0);
    ck_assert_uint_eq(modem.outputs, KERNAL_DTR);
    ck_assert_int_eq(modem.waits, 0);
}

void add_channel_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "channels");
    const TTest *const on_each_machine[] = {
        getin_passes_nul_and_never_waits,
        chrin_waits_and_skips_nul,
        a_long_run_of_nuls_can_be_cancelled,
        chrin_is_repeated_when_it_may_not_block,
        a_full_ring_leaves_input_with_the_host,
        the_end_of_the_line_comes_after_its_input,
        chrout_waits_for_room,
        chrout_is_repeated_when_it_may_not_block,
        three_lines_need_no_signals,
        selecting_looks_for_dsr,
        half_duplex_turns_the_line_around,
        turning_around_is_repeated_when_it_may_not_block,
        NULL};

    for (const TTest *const *test = on_each_machine; *test; test++) {
        tcase_add_loop_test(tests, *test, 0, MACHINES);
    }
    tcase_add_loop_test(tests, only_two_bits_of_rsstat_make_chrin_give_up, 0,
                        8);
    tcase_add_loop_test(tests, x_line_output_stops_and_goes_on, 0, 3);
    tcase_add_test(tests, the_driver_is_not_asked_to_wait_for_cts);
}
