/* What holds for every kind of port. */
#define _XOPEN_SOURCE 700

#include "rs232.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MEGABYTE = 1 << 20,
    EIGHT_BITS = 0x0F, /* at 19200 baud */
    SEVEN_BITS = 0x2F
};

static unsigned char data[MEGABYTE];

/* All 256 values, then noise: a lost block of any length shows, and there are
 * pairs such as $FF $00 that look like a terminal's marks. */
static void make_data(void)
{
    unsigned long state = 1;

    for (size_t i = 0; i < sizeof data; i++) {
        state = (state * 1103515245 + 12345) & 0xFFFFFFFF;
        data[i] = i < 256 ? i : state >> 24;
    }
}

/* Check's assertions are too slow to make a million of. */
static void receive_data(size_t count)
{
    size_t done = 0;
    int errors = 0;

    while (done < count && next_byte(&errors) == data[done] && !errors) {
        done++;
    }
    ck_assert_int_eq(errors, 0);
    ck_assert_uint_eq(done, count);
}

static void expect_success_of(pid_t child)
{
    int status;

    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
}

START_TEST(a_megabyte_comes_in)
{
    int far_end = attach_port(_i);
    pid_t sender;

    open_line(EIGHT_BITS, 0);
    sender = fork();
    if (sender == 0) {
        _exit(write(far_end, data, MEGABYTE) != MEGABYTE);
    }
    receive_data(MEGABYTE);
    expect_success_of(sender);
}

/* Reads `count` bytes in another process, after making the sender wait. */
static pid_t start_receiver(int far_end, size_t count)
{
    static unsigned char got[MEGABYTE];
    const struct timespec pause = {0, 50000000};
    pid_t receiver = fork();
    size_t done = 0;
    ssize_t length = 1;

    if (receiver != 0) {
        return receiver;
    }
    nanosleep(&pause, NULL);
    while (done < count && length > 0) {
        length = read(far_end, got + done, count - done);
        done += length > 0 ? length : 0;
    }
    _exit(done != count || memcmp(got, data, count) != 0);
}

/* Nothing but shutting down sees the last bytes out. */
START_TEST(a_megabyte_goes_out)
{
    pid_t receiver = start_receiver(attach_port(_i), MEGABYTE);

    open_line(EIGHT_BITS, 0);
    ck_assert_int_eq(kernal_write(k, data, MEGABYTE), MEGABYTE);
    ck_assert_int_eq(kernal_shutdown(k), 0);
    expect_success_of(receiver);
}

static size_t echo_some(int far_end, size_t sent, size_t echoed)
{
    ssize_t length =
        sent > echoed ? write(far_end, data + echoed, sent - echoed) : 0;

    return length > 0 ? length : 0;
}

/* One thread serves both ends, so a call that blocked would hang the test. */
START_TEST(both_ways_at_once_without_blocking)
{
    const size_t size = MEGABYTE / 8;
    int far_end = attach_port(_i);
    size_t sent = 0, arrived = 0, echoed = 0, received = 0;

    fcntl(far_end, F_SETFL, O_NONBLOCK);
    kernal_set_blocking(k, 0);
    open_line(EIGHT_BITS, 0);
    while (received < size) {
        unsigned char got[1000];
        long count = kernal_write(k, data + sent, size - sent);

        ck_assert(count >= 0 || count == KERNAL_AGAIN);
        sent += count > 0 ? count : 0;
        count = read(far_end, got, sizeof got);
        if (count > 0) {
            ck_assert_mem_eq(got, data + arrived, count);
            arrived += count;
        }
        echoed += echo_some(far_end, arrived, echoed);
        for (int byte; byte = kernal_getin(k), kernal_readst(k) == 0;) {
            if (byte != data[received++]) {
                ck_abort_msg("byte %zu is wrong", received - 1);
            }
        }
    }
}

START_TEST(short_words_lose_their_high_bits)
{
    int far_end = attach_port(_i);

    open_line(SEVEN_BITS, 0);
    say("\xC1");
    expect_bytes(far_end, "\x41", 1);
    put_bytes(far_end, "\xC2", 1);
    expect_input("\x42");
}

START_TEST(input_from_before_open_is_kept)
{
    put_bytes(attach_port(_i), "early", 5);
    open_line(EIGHT_BITS, 0);
    expect_input("early");
}

static int count_wait(void *context, int device)
{
    ++*(int *)context;
    kernal_wait(k, device, 10000);
    return 0;
}

/* A driver that woke without cause would come round many thousand times. */
START_TEST(a_quiet_line_lets_the_program_sleep)
{
    const struct timespec pause = {0, 100000000};
    int far_end = attach_port(_i);
    int waits = 0;
    pid_t sender;

    open_line(EIGHT_BITS, 0);
    kernal_set_wait_hook(k, count_wait, &waits);
    sender = fork();
    if (sender == 0) {
        nanosleep(&pause, NULL);
        _exit(write(far_end, "x", 1) != 1);
    }
    expect_input("x");
    ck_assert_int_lt(waits, 1000);
    expect_success_of(sender);
}

START_TEST(a_megabyte_goes_round_the_loop)
{
    ck_assert_int_eq(kernal_attach_rs232(k, "loop", 0), 0);
    open_line(EIGHT_BITS, 0);
    for (int round = 0; round < 2; round++) {
        ck_assert_int_eq(kernal_write(k, data, MEGABYTE), MEGABYTE);
        receive_data(MEGABYTE);
    }
    ck_assert_int_eq(kernal_shutdown(k), 0);
}

START_TEST(the_loop_overruns_rather_than_hang)
{
    int errors;

    ck_assert_int_eq(kernal_attach_rs232(k, "loop", 0), 0);
    open_line(EIGHT_BITS, 0);
    for (int round = 0; round < 3; round++) {
        ck_assert_int_eq(kernal_write(k, data, MEGABYTE), MEGABYTE);
    }
    for (errors = 0; !errors;) {
        next_byte(&errors);
    }
    ck_assert_int_eq(errors, KERNAL_RS_OVERRUN);
    ck_assert_int_eq(kernal_sync(k), KERNAL_HOST_ERROR);
    assert_contains(kernal_reason(k), "loop: output was lost");
}

START_TEST(the_loop_wires_outputs_to_inputs)
{
    ck_assert_int_eq(kernal_attach_rs232(k, "loop", 0), 0);
    open_line(EIGHT_BITS, 0);
    ck_assert_int_eq(inputs(), KERNAL_CTS | KERNAL_DSR | KERNAL_DCD);
    kernal_poke(k, USER_PORT, KERNAL_RTS);
    ck_assert_int_eq(inputs(), KERNAL_CTS);
    kernal_poke(k, USER_PORT, KERNAL_DTR);
    ck_assert_int_eq(inputs(), KERNAL_DSR | KERNAL_DCD);
}

void add_transfer_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "transfer");

    make_data();
    tcase_add_loop_test(tests, a_megabyte_comes_in, 0, port_kinds);
    tcase_add_loop_test(tests, a_megabyte_goes_out, 0, port_kinds);
    tcase_add_loop_test(tests, both_ways_at_once_without_blocking, 0,
                        port_kinds);
    tcase_add_loop_test(tests, short_words_lose_their_high_bits, 0, port_kinds);
    tcase_add_loop_test(tests, input_from_before_open_is_kept, 0, port_kinds);
    tcase_add_loop_test(tests, a_quiet_line_lets_the_program_sleep, 0,
                        port_kinds);
    tcase_add_test(tests, a_megabyte_goes_round_the_loop);
    tcase_add_test(tests, the_loop_overruns_rather_than_hang);
    tcase_add_test(tests, the_loop_wires_outputs_to_inputs);
}
