/* `tcp:` and `listen:`. A connection is shown as carrier. One that was dialled
 * ends for good; a listener answers one caller after another, as a modem does.
 */
#define _XOPEN_SOURCE 700

#include "rs232/network.h"

#include <stdlib.h>

enum {
    /* Milliseconds without carrier between two callers. A bulletin board that
     * missed the gap would hand one caller's session to the next. */
    CALL_GAP = 1000,
    /* The most that is thrown away at closing, in blocks of 4096 bytes. */
    DISCARD_LIMIT = 4096
};

typedef struct tcp {
    kn_socket listener; /* KN_NO_SOCKET for `tcp:` */
    /* Outlives the carrier: a peer that has finished sending may still read. */
    kn_socket peer;
    int carrier;
    int can_send;
    unsigned long carrier_lost_at;
    int terminal_ready; /* DTR */
    int told_of_discarding;
} tcp;

static void lose_carrier(tcp *self)
{
    if (self->carrier) {
        self->carrier = 0;
        self->carrier_lost_at = kn_port_clock();
    }
}

/* Closing over unread input resets the connection, and the reset may overtake
 * our last output. */
static void close_peer(tcp *self)
{
    unsigned char bytes[4096];
    int blocks = 0;

    if (self->peer == KN_NO_SOCKET) {
        return;
    }
    while (blocks < DISCARD_LIMIT &&
           kn_socket_receive(self->peer, bytes, sizeof bytes, 0) > 0) {
        blocks++;
    }
    kn_socket_close(self->peer);
}

static void begin_call(tcp *self, kn_socket peer)
{
    static const int on = 1;

    close_peer(self);
    /* Keystrokes and acknowledgements must not wait for company. */
    setsockopt(peer, IPPROTO_TCP, TCP_NODELAY, (const void *)&on, sizeof on);
    self->peer = peer;
    self->carrier = 1;
    self->can_send = 1;
}

static int may_answer(const tcp *self)
{
    if (self->listener == KN_NO_SOCKET || self->carrier ||
        !self->terminal_ready) {
        return 0;
    }
    return self->peer == KN_NO_SOCKET ||
           kn_port_clock() - self->carrier_lost_at >= CALL_GAP;
}

static void answer(tcp *self)
{
    if (may_answer(self)) {
        kn_socket caller = accept(self->listener, NULL, NULL);

        if (caller != KN_NO_SOCKET) {
            kn_socket_prepare(caller);
            begin_call(self, caller);
        }
    }
}

static void hang_up(tcp *self)
{
    if (self->can_send) {
        shutdown(self->peer, KN_SHUT_WRITE);
        self->can_send = 0;
    }
    lose_carrier(self);
}

/* Answers if it may, and notices when the carrier goes. */
static long take_input(tcp *self, unsigned char *bytes, size_t size, int flags)
{
    answer(self);
    if (self->carrier) {
        long count = kn_socket_receive(self->peer, bytes, size, flags);

        if (count != KERNAL_END) {
            return count;
        }
        lose_carrier(self);
    }
    return self->listener == KN_NO_SOCKET ? KERNAL_END : KERNAL_AGAIN;
}

static long tcp_receive(kn_port *port, unsigned char *bytes, size_t size,
                        /* NOLINTNEXTLINE(readability-non-const-parameter) */
                        unsigned *errors)
{
    (void)errors;
    return take_input(port->state, bytes, size, 0);
}

/* Holding it back would stall the program, and show the next caller the end
 * of this one's session. */
static long discard_between_calls(kn_port *port, size_t count)
{
    tcp *self = port->state;

    if (!self->told_of_discarding) {
        self->told_of_discarding = 1;
        kernal_notice(port->k, port->name,
                      "the call has ended; output is discarded until the next");
    }
    return (long)count;
}

static long tcp_send(kn_port *port, const unsigned char *bytes, size_t count)
{
    tcp *self = port->state;

    if (self->peer == KN_NO_SOCKET) {
        answer(self);
    }
    if (self->peer == KN_NO_SOCKET) {
        return KERNAL_AGAIN; /* kept for the first caller */
    }
    if (self->can_send) {
        long sent = kn_socket_send(self->peer, bytes, count);

        if (sent != KERNAL_END) {
            return sent;
        }
        self->can_send = 0;
    }
    if (self->listener == KN_NO_SOCKET) {
        return kn_port_lost(port, "output was lost: the connection has closed");
    }
    return discard_between_calls(port, count);
}

static void tcp_wait(kn_port *port, int event, unsigned milliseconds)
{
    const tcp *self = port->state;

    if (event == KN_AWAIT_INPUT ? self->carrier : self->can_send) {
        kn_socket_wait(self->peer, event, milliseconds);
    } else if (may_answer(self)) {
        kn_socket_wait(self->listener, KN_AWAIT_INPUT, milliseconds);
    } else {
        kn_port_sleep(milliseconds < CALL_GAP ? milliseconds : CALL_GAP);
    }
}

static void tcp_release(kn_port *port)
{
    tcp *self = port->state;

    close_peer(self);
    if (self->listener != KN_NO_SOCKET) {
        kn_socket_close(self->listener);
    }
    kn_network_stop();
    free(self);
}

static size_t tcp_backlog(kn_port *port)
{
    const tcp *self = port->state;

    return self->peer == KN_NO_SOCKET ? 0 : kn_socket_backlog(self->peer);
}

static unsigned tcp_signals(kn_port *port, unsigned outputs)
{
    tcp *self = port->state;
    unsigned char next;

    self->terminal_ready = (outputs & KERNAL_DTR) != 0;
    if (!self->terminal_ready && self->listener != KN_NO_SOCKET) {
        hang_up(self);
    }
    /* Input that the peer left behind keeps the carrier up until it is read,
     * unless sending has shown that nobody is there. */
    if (!self->carrier || !port->input_is_unread) {
        take_input(self, &next, 1, MSG_PEEK);
    }
    return self->carrier && self->can_send ? KN_ALL_READY
                                           : KERNAL_CTS | KERNAL_DSR;
}

static int open_tcp(kn_port *port, const char *address, int listening)
{
    static const kn_port_kind kind = {tcp_receive, tcp_send,    tcp_wait,
                                      tcp_release, tcp_backlog, NULL,
                                      tcp_signals};
    tcp *self = calloc(1, sizeof *self);
    kn_socket peer = KN_NO_SOCKET;
    int error;

    if (!self) {
        return KERNAL_NO_MEMORY;
    }
    if (kn_network_start() != 0) {
        free(self);
        return kn_port_refuse(port, "the network is not available");
    }
    self->listener = self->peer = KN_NO_SOCKET;
    self->terminal_ready = 1;
    port->kind = &kind;
    port->state = self;
    error = listening ? kn_listen(port, address, &self->listener)
                      : kn_dial(port, address, &peer);
    if (error) {
        tcp_release(port);
    } else if (!listening) {
        begin_call(self, peer);
    }
    return error;
}

int kn_open_tcp(kn_port *port, const char *address)
{
    return open_tcp(port, address, 0);
}

int kn_open_listener(kn_port *port, const char *address)
{
    return open_tcp(port, address, 1);
}
