/* The driver for device 2, over any kind of port. It holds back no output: a
 * byte that `write` takes is with the host. */
#include "rs232/port.h"

#include <stdlib.h>
#include <string.h>

#define MAX_BAUD 100000000UL

enum {
    BUFFER_SIZE = 4096,
    /* No host call sleeps until a backlog shrinks, so it is looked at anew
     * after this many milliseconds. */
    BACKLOG_STEP = 5
};

typedef struct rs232 {
    kn_port port;
    unsigned long baud; /* overrides the program's, unless 0 */
    unsigned word_mask;
    size_t room;      /* in the backlog, at least */
    size_t next, end; /* the unread part of `input` */
    unsigned errors;  /* of its last byte */
    unsigned char input[BUFFER_SIZE];
} rs232;

/* A UART drops the bits beyond the word length. The other ports must too. */
static void cut_to_words(const rs232 *self, unsigned char *words,
                         const unsigned char *bytes, size_t count)
{
    size_t i;

    for (i = 0; i < count; i++) {
        words[i] = (unsigned char)(bytes[i] & self->word_mask);
    }
}

static int rs232_read(void *context, unsigned channel, kernal_span *span)
{
    rs232 *self = context;

    (void)channel;
    if (self->next == self->end) {
        long count;

        self->errors = 0;
        count = self->port.kind->receive(&self->port, self->input,
                                         sizeof self->input, &self->errors);
        if (count < 0) {
            return (int)count;
        }
        self->next = 0;
        self->end = (size_t)count;
        cut_to_words(self, self->input, self->input, self->end);
    }
    span->bytes = self->input + self->next;
    span->count = self->end - self->next;
    span->status = self->errors;
    return 0;
}

static void rs232_consume(void *context, unsigned channel, size_t count)
{
    rs232 *self = context;

    (void)channel;
    self->next += count;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Asks the host only when the room that it had last time is used up. */
static size_t room_in_backlog(rs232 *self)
{
    const size_t limit = self->port.backlog_limit;

    if (self->room == 0 && limit == 0) {
        self->room = BUFFER_SIZE;
    } else if (self->room == 0) {
        self->room = limit - smaller(kn_port_backlog(&self->port), limit);
    }
    return self->room;
}

static long rs232_write(void *context, unsigned channel,
                        const unsigned char *bytes, size_t count, int last)
{
    rs232 *self = context;
    unsigned char words[BUFFER_SIZE];
    long sent;

    (void)channel;
    (void)last;
    count = smaller(smaller(count, sizeof words), room_in_backlog(self));
    if (count == 0) {
        return KERNAL_AGAIN;
    }
    cut_to_words(self, words, bytes, count);
    sent = self->port.kind->send(&self->port, words, count);
    self->room -= sent > 0 ? (size_t)sent : 0;
    return sent;
}

static void rs232_wait(void *context, int writing, unsigned milliseconds)
{
    rs232 *self = context;
    kn_port *port = &self->port;

    if (!writing) {
        if (self->next == self->end) {
            port->kind->wait(port, KN_AWAIT_INPUT, milliseconds);
        }
    } else if (room_in_backlog(self) > 0) {
        port->kind->wait(port, KN_AWAIT_ROOM, milliseconds);
    } else {
        kn_port_sleep((unsigned)smaller(milliseconds, BACKLOG_STEP));
    }
}

static int rs232_configure(void *context, const kernal_line *asked)
{
    rs232 *self = context;
    kernal_line line = *asked;

    if (self->baud) {
        line.baud = self->baud;
    }
    self->word_mask = (1U << line.data_bits) - 1;
    self->room = 0;
    if (!self->port.kind->configure) {
        return 0;
    }
    return self->port.kind->configure(&self->port, &line);
}

static unsigned rs232_signals(void *context, unsigned outputs)
{
    rs232 *self = context;

    if (!self->port.kind->signals) {
        return KN_ALL_READY;
    }
    self->port.input_is_unread = self->next < self->end;
    return self->port.kind->signals(&self->port, outputs);
}

static void rs232_release(void *context)
{
    rs232 *self = context;

    if (kn_port_drain(&self->port, 1) != 0) {
        kn_port_lost(&self->port, "the other end did not take the last output");
    }
    self->port.kind->release(&self->port);
    free(self);
}

static const kernal_driver driver = {
    sizeof(kernal_driver),
    0,    /* flags */
    NULL, /* open: the port is held from attaching to release */
    NULL, /* close */
    rs232_read,
    rs232_consume,
    rs232_write,
    NULL, /* room */
    rs232_wait,
    NULL, /* sync */
    rs232_release,
    rs232_configure,
    rs232_signals,
};

/* What follows the prefix, or NULL if the name has another. */
static const char *after(const char *prefix, const char *name)
{
    size_t length = strlen(prefix);

    return strncmp(name, prefix, length) == 0 ? name + length : NULL;
}

static int open_port(kn_port *port)
{
    const char *link = after("pty:", port->name);
    const char *remote = after("tcp:", port->name);
    const char *local = after("listen:", port->name);

    if (link) {
        return kn_open_pty(port, link);
    }
    if (remote) {
        return kn_open_tcp(port, remote);
    }
    if (local) {
        return kn_open_listener(port, local);
    }
    if (strcmp(port->name, "loop") == 0) {
        return kn_open_loop(port);
    }
    return kn_open_device(port);
}

/* The name is kept behind the structure. */
static rs232 *new_rs232(kernal *k, const char *name, unsigned long baud)
{
    size_t name_size = strlen(name) + 1;
    rs232 *self = calloc(1, sizeof *self + name_size);

    if (self) {
        self->port.k = k;
        self->port.name = memcpy(self + 1, name, name_size);
        self->baud = baud;
        self->word_mask = 0xFF;
    }
    return self;
}

/* A speed that the port lacks is refused now, while there is a user to tell,
 * and not when the program opens the device. */
static int try_speed(rs232 *self)
{
    static const kernal_line plain = {0, 8, 1, KERNAL_PARITY_NONE, 0, 0};

    return self->baud ? rs232_configure(self, &plain) : 0;
}

int kernal_attach_rs232(kernal *k, const char *port, unsigned long baud)
{
    rs232 *self;
    int error;

    if (!port || !*port) {
        return kernal_explain(k, KERNAL_INVALID, NULL,
                              "the name of the RS-232 port is empty");
    }
    if (baud > MAX_BAUD) {
        return kernal_explain(k, KERNAL_INVALID, port,
                              "no port has a speed above 100000000 baud");
    }
    self = new_rs232(k, port, baud);
    if (!self) {
        return KERNAL_NO_MEMORY;
    }
    error = open_port(&self->port);
    if (error) {
        free(self);
        return error;
    }
    error = try_speed(self);
    if (!error) {
        error = kernal_attach(k, 2, &driver, self);
    }
    if (error) {
        rs232_release(self);
    }
    return error;
}
