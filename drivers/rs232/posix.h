/* What the ports of a POSIX system share. */
#ifndef KN_RS232_POSIX_H
#define KN_RS232_POSIX_H

#include "rs232/port.h"

/* posix.c. Returns the events that poll() found, or 0. */
int kn_await(int fd, int event, unsigned milliseconds);

/* terminal.c: the fall-back for terminals without modem lines. It takes over
 * `fd` if it succeeds. */
int kn_open_terminal(kn_port *port, int fd);

/* serialport.c, or no_serialport.c. `path` has no symbolic links. */
int kn_open_serial(kn_port *port, const char *path);

/* device.c. Explains errno, with a remedy where there is one. */
int kn_refuse_device(const kn_port *port, const char *path);

/* uart_linux.c, or uart_other.c */
typedef struct kn_uart_errors {
    unsigned parity, framing, breaks, overruns;
} kn_uart_errors;

/* Running totals. They are left alone if the port does not keep them. */
void kn_count_uart_errors(int fd, kn_uart_errors *totals);
/* Whether a program has set TIOCEXCL, which does not keep root out. */
int kn_is_exclusive(int fd);

#endif
