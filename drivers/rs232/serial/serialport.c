/* Serial ports, through libserialport 0.1.1 or later. */
#include "rs232/serial/marks.h"
#include "rs232/serial/uart.h"

#include <errno.h>
#include <libserialport.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The host is given a twentieth of a second of output at a time. Its own
 * queue holds minutes of it at 300 baud, and would go on sending long after
 * the program had seen CTS fall. */
enum {
    BITS_PER_BYTE = 10,
    BACKLOGS_PER_SECOND = 20,
    LEAST_BACKLOG = 2
};

enum {
    /* A UART divides a clock, and a receiver forgives this much, in percent. */
    SPEED_TOLERANCE = 3
};

static const enum sp_parity parities[] = {SP_PARITY_NONE, SP_PARITY_ODD,
                                          SP_PARITY_EVEN, SP_PARITY_MARK,
                                          SP_PARITY_SPACE};

typedef struct serial {
    struct sp_port *device;
    kn_uart uart;
    int is_claimed;
    int rts_cts; /* the host does the flow control, and RTS is not the program's
                  */
    kernal_line line;        /* all zeros until it is first set */
    unsigned outputs;        /* as they were last set */
    kn_uart_errors reported; /* the part of the totals that is accounted for */
    kn_marks input;
} serial;

/* Accounts for one more error of a kind, if the total has one to spare. */
static int account_for(unsigned *reported, unsigned total)
{
    if (*reported == total) {
        return 0;
    }
    ++*reported;
    return 1;
}

/* A mark does not say what was wrong. The UART's totals do, where it has them;
 * otherwise we take the likeliest cause. */
static unsigned diagnose(serial *self, unsigned byte,
                         const kn_uart_errors *totals)
{
    unsigned parity = self->line.parity;
    /* The KERNAL sends mark and space parity, but does not check them. */
    unsigned bad_parity =
        parity == KERNAL_PARITY_ODD || parity == KERNAL_PARITY_EVEN
            ? KERNAL_RS_PARITY
            : 0U;

    if (byte == 0 && account_for(&self->reported.breaks, totals->breaks)) {
        return KERNAL_RS_BREAK;
    }
    if (account_for(&self->reported.parity, totals->parity)) {
        return bad_parity;
    }
    /* To the KERNAL, a zero without its stop bit is a break. */
    if (account_for(&self->reported.framing, totals->framing) ||
        parity == KERNAL_PARITY_NONE || byte == 0) {
        return byte ? KERNAL_RS_FRAMING : KERNAL_RS_BREAK;
    }
    return bad_parity;
}

static unsigned errors_of(serial *self, unsigned last_byte, int damaged)
{
    kn_uart_errors totals = self->reported;
    unsigned errors;

    kn_uart_count_errors(self->uart, &totals);
    errors = damaged ? diagnose(self, last_byte, &totals) : 0;
    if (self->reported.overruns != totals.overruns) {
        self->reported.overruns = totals.overruns;
        errors |= KERNAL_RS_OVERRUN;
    }
    return errors;
}

/* After a hang-up a read gives 0, as it does on a quiet line. Only an ioctl
 * tells the two apart. */
static long read_raw(const serial *self, unsigned char *bytes, size_t size)
{
    const int count = sp_nonblocking_read(self->device, bytes, size);

    if (count > 0) {
        return count;
    }
    return (count < 0 ? kn_uart_may_retry()
                      : sp_input_waiting(self->device) >= 0)
               ? KERNAL_AGAIN
               : KERNAL_END;
}

static long serial_receive(kn_port *port, unsigned char *bytes, size_t size)
{
    serial *self = port->state;
    kn_marks *input = &self->input;
    size_t count;
    int damaged;

    if (!kn_uart_marks_damage) {
        return read_raw(self, bytes, size);
    }
    if (input->next == input->end) {
        const long raw = read_raw(self, input->raw, sizeof input->raw);

        if (raw < 0) {
            return raw;
        }
        input->next = 0;
        input->end = (size_t)raw;
    }
    count = kn_decode_marks(input, bytes, size, &damaged);
    if (count == 0) {
        return KERNAL_AGAIN;
    }
    port->wire->errors |= errors_of(self, bytes[count - 1], damaged);
    return (long)count;
}

static long serial_send(kn_port *port, const unsigned char *bytes, size_t count)
{
    const serial *self = port->state;
    const int sent = sp_nonblocking_write(self->device, bytes, count);

    if (sent > 0) {
        return sent;
    }
    return sent == 0 || kn_uart_may_retry() ? KERNAL_AGAIN : KERNAL_END;
}

static void serial_watch(kn_port *port, int event, kernal_wakeup *wakeup)
{
    const serial *self = port->state;

    if (event == KN_AWAIT_INPUT && self->input.next < self->input.end) {
        kn_wake_in(wakeup, 0);
    }
    kn_uart_watch(self->uart, event, wakeup);
}

static long serial_backlog(kn_port *port)
{
    const serial *self = port->state;
    const int count = sp_output_waiting(self->device);

    return count > 0 ? count : 0;
}

static unsigned inputs_of(const serial *self)
{
    enum sp_signal inputs;

    if (sp_get_signals(self->device, &inputs) != SP_OK) {
        return KN_UNPLUGGED;
    }
    return (inputs & SP_SIG_CTS ? KERNAL_CTS : 0U) |
           (inputs & SP_SIG_DSR ? KERNAL_DSR : 0U) |
           (inputs & SP_SIG_DCD ? KERNAL_DCD : 0U) |
           (inputs & SP_SIG_RI ? KERNAL_RI : 0U);
}

/* Lets the last byte leave the UART before the line changes under it. sp_drain
 * alone would wait for ever on a port that has stalled. */
static void finish_sending(kn_port *port)
{
    const serial *self = port->state;

    if (kn_port_drain(port, 0) == 0 &&
        (!self->rts_cts || (inputs_of(self) & KERNAL_CTS))) {
        sp_drain(self->device);
    }
}

/* Linux's drivers never refuse a setting. They keep the old one, or take the
 * nearest, and only reading it back tells. */
static int has_taken(const serial *self, const kernal_line *line,
                     struct sp_port_config *config)
{
    const long tolerance = (long)(line->baud / 100 * SPEED_TOLERANCE);
    enum sp_parity parity = SP_PARITY_INVALID;
    int baud = 0, bits = 0, stop_bits = 0;

    if (sp_get_config(self->device, config) != SP_OK) {
        return 0;
    }
    sp_get_config_baudrate(config, &baud);
    sp_get_config_bits(config, &bits);
    sp_get_config_stopbits(config, &stop_bits);
    sp_get_config_parity(config, &parity);
    return labs(baud - (long)line->baud) <= tolerance &&
           bits == (int)line->data_bits && stop_bits == (int)line->stop_bits &&
           parity == parities[line->parity];
}

static int apply(const serial *self, const kernal_line *line)
{
    struct sp_port_config *config;
    int is_set;

    if (sp_new_config(&config) != SP_OK) {
        return 0;
    }
    sp_set_config_baudrate(config, (int)line->baud);
    sp_set_config_bits(config, (int)line->data_bits);
    sp_set_config_stopbits(config, (int)line->stop_bits);
    sp_set_config_parity(config, parities[line->parity]);
    /* sp_new_config leaves this one uninitialised. */
    sp_set_config_xon_xoff(config, SP_XONXOFF_DISABLED);
    /* Before the adjustment, after which libserialport knows no parity. */
    is_set = sp_set_config(self->device, config) == SP_OK &&
             has_taken(self, line, config);
    sp_free_config(config);
    return kn_uart_adjust(self->uart, self->rts_cts) == 0 && is_set;
}

static void set_outputs(serial *self, unsigned outputs)
{
    kn_uart_set_outputs(
        self->uart, KERNAL_DTR | (self->rts_cts ? 0U : KERNAL_RTS), outputs);
    if (outputs & ~self->outputs & KERNAL_BREAK) {
        sp_start_break(self->device);
    } else if (self->outputs & ~outputs & KERNAL_BREAK) {
        sp_end_break(self->device);
    }
    self->outputs = outputs;
}

static int same_framing(const kernal_line *a, const kernal_line *b)
{
    return a->baud == b->baud && a->data_bits == b->data_bits &&
           a->stop_bits == b->stop_bits && a->parity == b->parity;
}

static int refuse_line(const kn_port *port, const kernal_line *line)
{
    static const char letters[] = "NOEMS";
    char text[96];

    sprintf(text, "the port cannot be set to %lu baud, %u%c%u", line->baud,
            line->data_bits, letters[line->parity], line->stop_bits);
    return kn_port_refuse(port, text);
}

/* On a port that is unplugged OPEN succeeds, and the program finds no DSR. */
static int serial_configure(kn_port *port, const kernal_line *line)
{
    serial *self = port->state;

    if (!same_framing(line, &self->line)) {
        finish_sending(port);
        if (!apply(self, line) && sp_input_waiting(self->device) >= 0) {
            self->line.baud = 0; /* some of the settings may have changed */
            return refuse_line(port, line);
        }
        set_outputs(self, self->outputs); /* which new settings may raise */
    }
    self->line = *line;
    port->wire->backlog_limit =
        LEAST_BACKLOG + line->baud / BITS_PER_BYTE / BACKLOGS_PER_SECOND;
    return 0;
}

static unsigned serial_signals(kn_port *port, unsigned outputs)
{
    serial *self = port->state;
    /* The outputs whose fall cuts off what is still being sent. */
    unsigned ending = KERNAL_DTR | (self->line.half_duplex ? KERNAL_RTS : 0U);

    if ((self->outputs & ~outputs & ending) ||
        (outputs & ~self->outputs & KERNAL_BREAK)) {
        finish_sending(port);
    }
    if (outputs != self->outputs) {
        set_outputs(self, outputs);
    }
    return inputs_of(self);
}

static void serial_release(kn_port *port)
{
    serial *self = port->state;

    if (self->is_claimed) {
        /* Output that has stalled would hold close() up for half a minute. */
        if (serial_backlog(port) > 0) {
            sp_flush(self->device, SP_BUF_OUTPUT);
        }
        if (self->outputs & KERNAL_BREAK) {
            sp_end_break(self->device);
        }
        kn_uart_leave(self->uart);
    }
    if (self->device) {
        sp_close(self->device);
        sp_free_port(self->device);
    }
}

/* Returns -1 and the system's error if it fails. */
static int open_device(serial *self)
{
    if (sp_open(self->device, SP_MODE_READ_WRITE) != SP_OK ||
        sp_get_port_handle(self->device, &self->uart) != SP_OK ||
        kn_uart_claim(self->uart) != 0) {
        return -1;
    }
    self->is_claimed = 1;
    kn_uart_count_errors(self->uart, &self->reported);
    self->outputs = KERNAL_RTS | KERNAL_DTR;
    kn_uart_set_outputs(self->uart, self->outputs, self->outputs);

    /* sp_open leaves IXON on, which swallows cursor down and home. */
    if (sp_set_xon_xoff(self->device, SP_XONXOFF_DISABLED) != SP_OK ||
        kn_uart_adjust(self->uart, self->rts_cts) != 0) {
        return -1;
    }
    /* What came before this was altered, or would be misread as marks. */
    return sp_flush(self->device, SP_BUF_INPUT);
}

int kn_open_serial(kn_port *port, const char *argument)
{
    static const kn_port_kind kind = {
        serial_receive, serial_send,      serial_watch,  serial_release,
        serial_backlog, serial_configure, serial_signals};
    serial *self = kn_port_push(port, &kind, sizeof *self);

    if (!self) {
        return KERNAL_NO_MEMORY;
    }
    self->rts_cts = (port->wire->settings & KN_SET_RTS_CTS) != 0;
    port->wire->ending = "the port has been unplugged";
    if (sp_get_port_by_name(argument, &self->device) != SP_OK) {
        return kn_port_refuse(port, "libserialport does not know this device; "
                                    "use the name that the system gave it");
    }
    return open_device(self) == 0 ? 0 : kn_refuse_device(port, argument);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(sp_get_port_name(*(struct sp_port *const *)a),
                  sp_get_port_name(*(struct sp_port *const *)b));
}

int kernal_list_ports(kernal *k, kernal_port_visitor *visit, void *context)
{
    struct sp_port **ports = NULL;
    size_t count = 0, i;

    if (!visit) {
        return kernal_explain(k, KERNAL_INVALID, NULL, "no visitor was given");
    }
    if (sp_list_ports(&ports) != SP_OK || !ports) {
        return kernal_explain(
            k, KERNAL_HOST_ERROR, "cannot list the serial ports",
            errno == ENOENT
                ? "the system keeps no list of them; on Linux, mount /sys"
                : strerror(errno));
    }
    while (ports[count]) {
        count++;
    }
    qsort(ports, count, sizeof(struct sp_port *), compare_names);
    for (i = 0; i < count; i++) {
        const char *description = sp_get_port_description(ports[i]);

        visit(context, sp_get_port_name(ports[i]),
              description ? description : "");
    }
    sp_free_port_list(ports);
    return 0;
}
