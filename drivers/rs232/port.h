/* The kinds of port beneath device 2. */
#ifndef KN_RS232_PORT_H
#define KN_RS232_PORT_H

#include <kernal/drivers.h>

typedef struct kn_port kn_port;

/* What a wait is for. */
enum {
    KN_AWAIT_INPUT,
    KN_AWAIT_ROOM
};

/* What a port without modem lines shows. */
enum {
    KN_ALL_READY = KERNAL_CTS | KERNAL_DSR | KERNAL_DCD
};

/* Those marked "optional" may be NULL. */
typedef struct kn_port_kind {
    /* Returns a count, KERNAL_AGAIN or KERNAL_END. Adds the KERNAL_RS_ errors
     * of the last byte to `*errors`. */
    long (*receive)(kn_port *port, unsigned char *bytes, size_t size,
                    unsigned *errors);
    /* Returns a count or KERNAL_AGAIN, or else what kn_port_lost does. */
    long (*send)(kn_port *port, const unsigned char *bytes, size_t count);
    /* Must really sleep once the line is dead, though poll() would not. */
    void (*wait)(kn_port *port, int event, unsigned milliseconds);
    void (*release)(kn_port *port);

    /* Optional: how many sent bytes closing the port would put at risk. */
    size_t (*backlog)(kn_port *port);
    /* Optional: as in kernal_driver. */
    int (*configure)(kn_port *port, const kernal_line *line);
    unsigned (*signals)(kn_port *port, unsigned outputs);
} kn_port_kind;

struct kn_port {
    kernal *k;
    const char *name; /* as the user gave it */
    const kn_port_kind *kind;
    void *state;
    size_t backlog_limit; /* 0 for none */
    int input_is_unread;  /* some that `receive` gave; for `signals` */
};

/* Each is given `k` and `name`, and fills in the rest or explains why not. */
int kn_open_loop(kn_port *port);
int kn_open_tcp(kn_port *port, const char *address);
int kn_open_listener(kn_port *port, const char *address);
int kn_open_pty(kn_port *port, const char *link);
int kn_open_device(kn_port *port);

/* Explain why the port cannot be had, or report that output was lost. Both
 * return KERNAL_HOST_ERROR. */
int kn_port_refuse(const kn_port *port, const char *cause);
int kn_port_lost(const kn_port *port, const char *cause);

size_t kn_port_backlog(kn_port *port);
/* Waits for the backlog to go, for as long as it moves. Returns 0 if it did.
 * When `closing`, input is thrown away meanwhile. */
int kn_port_drain(kn_port *port, int closing);

/* From the operating system's file. The clock wraps. */
unsigned long kn_port_clock(void); /* milliseconds */
void kn_port_sleep(unsigned milliseconds);

#endif
