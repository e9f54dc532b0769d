/* Serial ports, through libserialport 0.1.1 or later. What it lacks is done on
 * the port's handle. */
#define _XOPEN_SOURCE   700
#define _DEFAULT_SOURCE /* CRTSCTS and flock */

#include "rs232/marks.h"
#include "rs232/posix.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>

/* The host is given a twentieth of a second of output at a time. Its own
 * queue holds minutes of it at 300 baud, and would go on sending long after
 * the program had seen CTS fall. */
enum {
    BITS_PER_BYTE = 10,
    BACKLOGS_PER_SECOND = 20,
    LEAST_BACKLOG = 2
};

typedef struct serial {
    struct sp_port *device;
    int fd;
    int unplugged;
    kernal_line line;        /* all zeros until it is first set */
    unsigned outputs;        /* RTS and DTR as they were last set */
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

    kn_count_uart_errors(self->fd, &totals);
    errors = damaged ? diagnose(self, last_byte, &totals) : 0;
    if (self->reported.overruns != totals.overruns) {
        self->reported.overruns = totals.overruns;
        errors |= KERNAL_RS_OVERRUN;
    }
    return errors;
}

/* After a hang-up a read gives 0, as it does on a quiet line. Only an ioctl
 * tells the two apart. */
static void refill(serial *self)
{
    int count = sp_nonblocking_read(self->device, self->input.raw,
                                    sizeof self->input.raw);

    if (count > 0) {
        self->input.next = 0;
        self->input.end = (size_t)count;
    } else if (count < 0 ? errno != EINTR
                         : sp_input_waiting(self->device) < 0) {
        self->unplugged = 1;
    }
}

static long serial_receive(kn_port *port, unsigned char *bytes, size_t size,
                           unsigned *errors)
{
    serial *self = port->state;
    size_t count;
    int damaged;

    if (self->input.next == self->input.end) {
        refill(self);
    }
    count = kn_decode_marks(&self->input, bytes, size, &damaged);
    if (count == 0) {
        return self->unplugged ? KERNAL_END : KERNAL_AGAIN;
    }
    *errors |= errors_of(self, bytes[count - 1], damaged);
    return (long)count;
}

static long serial_send(kn_port *port, const unsigned char *bytes, size_t count)
{
    serial *self = port->state;
    int sent = sp_nonblocking_write(self->device, bytes, count);

    if (sent > 0) {
        return sent;
    }
    /* 0.1.1 takes a full queue for a failure. */
    if (sent == 0 || errno == EAGAIN || errno == EINTR) {
        return KERNAL_AGAIN;
    }
    self->unplugged = 1;
    return kn_port_lost(port, "output was lost: the port has been unplugged");
}

/* sp_wait would return at once, for ever, after a hang-up. */
static void serial_wait(kn_port *port, int event, unsigned milliseconds)
{
    const serial *self = port->state;

    if (event == KN_AWAIT_ROOM || self->input.next == self->input.end) {
        kn_await(self->unplugged ? -1 : self->fd, event, milliseconds);
    }
}

static size_t serial_backlog(kn_port *port)
{
    const serial *self = port->state;
    int count = sp_output_waiting(self->device);

    return count > 0 ? (size_t)count : 0;
}

/* Lets the last byte leave the UART before the line changes under it. sp_drain
 * alone would wait for ever on a port that has stalled. */
static void finish_sending(kn_port *port)
{
    const serial *self = port->state;

    if (kn_port_drain(port, 0) == 0) {
        sp_drain(self->device);
    }
}

/* libserialport reports no line errors, and turns IGNPAR on whenever it sets
 * "no parity". It also looks for CRTSCTS in the wrong word, so it never clears
 * what an earlier program left. */
static int adjust_termios(const serial *self)
{
    struct termios settings;

    if (tcgetattr(self->fd, &settings) != 0) {
        return -1;
    }
    settings.c_iflag &= ~(tcflag_t)IGNPAR;
    settings.c_iflag |= INPCK | PARMRK;
    settings.c_cflag &= ~(tcflag_t)CRTSCTS;
    return tcsetattr(self->fd, TCSANOW, &settings);
}

static int apply(const serial *self, const kernal_line *line)
{
    static const enum sp_parity parities[] = {SP_PARITY_NONE, SP_PARITY_ODD,
                                              SP_PARITY_EVEN, SP_PARITY_MARK,
                                              SP_PARITY_SPACE};
    struct sp_port_config *config;
    int result;

    if (sp_new_config(&config) != SP_OK) {
        return -1;
    }
    sp_set_config_baudrate(config, (int)line->baud);
    sp_set_config_bits(config, (int)line->data_bits);
    sp_set_config_stopbits(config, (int)line->stop_bits);
    sp_set_config_parity(config, parities[line->parity]);
    /* sp_new_config leaves this one uninitialised. */
    sp_set_config_xon_xoff(config, SP_XONXOFF_DISABLED);
    result = sp_set_config(self->device, config);
    sp_free_config(config);
    return adjust_termios(self) == 0 ? result : -1;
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
        if (apply(self, line) != 0 && sp_input_waiting(self->device) >= 0) {
            self->line.baud = 0; /* some of the settings may have changed */
            return refuse_line(port, line);
        }
    }
    self->line = *line;
    port->backlog_limit =
        LEAST_BACKLOG + line->baud / BITS_PER_BYTE / BACKLOGS_PER_SECOND;
    return 0;
}

/* sp_set_rts and sp_set_dtr would write all the settings again, at which some
 * adapters reset their UART in the middle of a byte. */
static void set_outputs(serial *self, unsigned outputs)
{
    int on = (outputs & KERNAL_RTS ? TIOCM_RTS : 0) |
             (outputs & KERNAL_DTR ? TIOCM_DTR : 0);
    int off = (TIOCM_RTS | TIOCM_DTR) & ~on;

    ioctl(self->fd, TIOCMBIS, &on);
    ioctl(self->fd, TIOCMBIC, &off);
    self->outputs = outputs;
}

static unsigned serial_signals(kn_port *port, unsigned outputs)
{
    serial *self = port->state;
    /* The outputs whose fall cuts off what is still being sent. */
    unsigned ending = KERNAL_DTR | (self->line.half_duplex ? KERNAL_RTS : 0U);
    enum sp_signal inputs;

    if (self->outputs & ~outputs & ending) {
        finish_sending(port);
    }
    if (outputs != self->outputs) {
        set_outputs(self, outputs);
    }
    if (sp_get_signals(self->device, &inputs) != SP_OK) {
        return 0;
    }
    return (inputs & SP_SIG_CTS ? KERNAL_CTS : 0U) |
           (inputs & SP_SIG_DSR ? KERNAL_DSR : 0U) |
           (inputs & SP_SIG_DCD ? KERNAL_DCD : 0U) |
           (inputs & SP_SIG_RI ? KERNAL_RI : 0U);
}

static void serial_release(kn_port *port)
{
    serial *self = port->state;
    struct termios settings;

    /* Output that has stalled would hold close() up for half a minute. */
    if (serial_backlog(port) > 0) {
        sp_flush(self->device, SP_BUF_OUTPUT);
    }
    /* The next program will not expect $FF doubled. */
    if (tcgetattr(self->fd, &settings) == 0) {
        settings.c_iflag &= ~(tcflag_t)PARMRK;
        tcsetattr(self->fd, TCSANOW, &settings);
    }
    ioctl(self->fd, TIOCNXCL);
    sp_close(self->device);
    sp_free_port(self->device);
    free(self);
}

/* Returns -1 with errno set if it fails. */
static int open_device(serial *self)
{
    if (sp_open(self->device, SP_MODE_READ_WRITE) != SP_OK) {
        return -1;
    }
    sp_get_port_handle(self->device, &self->fd);

    /* 0.1.2 does these three itself. */
    if (flock(self->fd, LOCK_EX | LOCK_NB) != 0) {
        return -1;
    }
    ioctl(self->fd, TIOCEXCL);
    fcntl(self->fd, F_SETFD, FD_CLOEXEC);

    kn_count_uart_errors(self->fd, &self->reported);
    set_outputs(self, KERNAL_RTS | KERNAL_DTR);
    return 0;
}

static int prepare_device(const serial *self)
{
    /* sp_open leaves IXON on, which swallows cursor down and home. */
    if (sp_set_xon_xoff(self->device, SP_XONXOFF_DISABLED) != SP_OK ||
        adjust_termios(self) != 0) {
        return -1;
    }
    /* What came before this was altered, or would be misread as marks. */
    return sp_flush(self->device, SP_BUF_INPUT);
}

int kn_open_serial(kn_port *port, const char *path)
{
    static const kn_port_kind kind = {
        serial_receive, serial_send,      serial_wait,   serial_release,
        serial_backlog, serial_configure, serial_signals};
    serial *self = calloc(1, sizeof *self);
    int error;

    if (!self) {
        return KERNAL_NO_MEMORY;
    }
    if (sp_get_port_by_name(path, &self->device) != SP_OK) {
        free(self);
        return kn_port_refuse(port, "libserialport does not know this device; "
                                    "use the name that the system gave it");
    }
    if (open_device(self) != 0 || prepare_device(self) != 0) {
        error = kn_refuse_device(port, path);
        sp_close(self->device);
        sp_free_port(self->device);
        free(self);
        return error;
    }
    port->kind = &kind;
    port->state = self;
    return 0;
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
        return kernal_explain(k, KERNAL_HOST_ERROR,
                              "cannot list the serial ports", strerror(errno));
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
