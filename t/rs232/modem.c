#include "modem.h"

#include <string.h>

struct modem modem;
kernal *k;

static void modem_open(void *context, unsigned channel,
                       const unsigned char *name, size_t length)
{
    (void)context, (void)channel, (void)name, (void)length;
    modem.opens++;
}

static void modem_close(void *context, unsigned channel)
{
    (void)context, (void)channel;
    modem.closes++;
    modem.output_at_close = modem.output_count;
}

static int modem_read(void *context, unsigned channel, kernal_span *span)
{
    (void)context, (void)channel;
    if (modem.input_next == modem.input_end) {
        return modem.gone ? KERNAL_END : KERNAL_AGAIN;
    }
    span->bytes = modem.input + modem.input_next;
    span->count = modem.input_end - modem.input_next;
    span->status = modem.errors;
    return 0;
}

static void modem_consume(void *context, unsigned channel, size_t count)
{
    (void)context, (void)channel;
    modem.input_next += count;
}

static long modem_write(void *context, unsigned channel,
                        const unsigned char *bytes, size_t count, int last)
{
    (void)context, (void)channel, (void)last;
    count = count < modem.room ? count : modem.room;
    ck_assert_uint_le(modem.output_count + count, sizeof modem.output);
    memcpy(modem.output + modem.output_count, bytes, count);
    modem.output_count += count;
    modem.room -= count;
    return count ? (long)count : KERNAL_AGAIN;
}

static void modem_wait(void *context, int writing, unsigned milliseconds)
{
    (void)context, (void)milliseconds;
    modem.waited_for_room = writing;
    modem.waits++;
    if (modem.on_wait) {
        modem.on_wait();
    }
}

static int modem_configure(void *context, const kernal_line *line)
{
    (void)context;
    modem.line = *line;
    return 0;
}

static unsigned modem_signals(void *context, unsigned outputs)
{
    (void)context;
    modem.outputs = outputs;
    modem.signal_calls++;
    return modem.inputs;
}

void attach_modem(void)
{
    static const kernal_driver driver = {.size = sizeof driver,
                                         .open = modem_open,
                                         .close = modem_close,
                                         .read = modem_read,
                                         .consume = modem_consume,
                                         .write = modem_write,
                                         .wait = modem_wait,
                                         .configure = modem_configure,
                                         .signals = modem_signals};

    modem = (struct modem){.room = sizeof modem.output, .inputs = ALL_READY};
    ck_assert_int_eq(kernal_attach(k, 2, &driver, NULL), 0);
}

void start(int machine)
{
    k = kernal_new(machine == C64 ? kernal_c64() : kernal_c128());
    ck_assert_ptr_nonnull(k);
    attach_modem();
}

static void tear_down(void)
{
    modem.room = sizeof modem.output - modem.output_count;
    modem.inputs = ALL_READY;
    kernal_free(k);
    k = NULL;
}

TCase *add_case(Suite *suite, const char *name)
{
    TCase *tests = tcase_create(name);

    tcase_add_checked_fixture(tests, NULL, tear_down);
    suite_add_tcase(suite, tests);
    return tests;
}

int open_with(const char *name, size_t length)
{
    kernal_setlfs(k, LINE, 2, 0);
    kernal_setnam(k, name, length);
    return kernal_open(k);
}

void open_line(unsigned command)
{
    const char name[] = {BAUD_1200, (char)command};

    ck_assert_int_eq(open_with(name, sizeof name), 0);
    ck_assert_int_eq(kernal_chkout(k, LINE), 0);
    ck_assert_int_eq(kernal_chkin(k, LINE), 0);
}

void arrive(const void *bytes, size_t count)
{
    memcpy(modem.input + modem.input_end, bytes, count);
    modem.input_end += count;
}

void arrive_counting(size_t count)
{
    for (size_t i = 0; i < count; i++) {
        modem.input[modem.input_end++] = (unsigned char)i;
    }
}

void expect_counting(const unsigned char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        ck_assert_uint_eq(bytes[i], i & 0xFF);
    }
}

unsigned address_of(const char *variable)
{
    const long address = kernal_address(k, variable);

    ck_assert_int_ge(address, 0);
    return (unsigned)address;
}

int peek(const char *variable)
{
    return kernal_peek(k, address_of(variable));
}

int peek_word(const char *variable)
{
    return peek(variable) | kernal_peek(k, address_of(variable) + 1) << 8;
}

int main(void)
{
    Suite *suite = suite_create("RS-232 in the KERNAL");

    add_open_tests(suite);
    add_channel_tests(suite);
    add_6502_tests(suite);
    return run_suite(suite);
}
