/* Sockets, with the differences between POSIX and Winsock smoothed over. */
#ifndef KN_RS232_NETWORK_H
#define KN_RS232_NETWORK_H

#include "rs232/port.h"

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
typedef SOCKET kn_socket;
#define KN_NO_SOCKET  INVALID_SOCKET
#define KN_SHUT_WRITE SD_SEND
#else
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
typedef int kn_socket;
#define KN_NO_SOCKET  (-1)
#define KN_SHUT_WRITE SHUT_WR
#endif

/* address.c. Each makes a socket for the text after "tcp:" or "listen:". */
int kn_dial(const kn_port *port, const char *address, kn_socket *result);
int kn_listen(const kn_port *port, const char *address, kn_socket *result);

/* The rest is in the operating system's file. Sockets may be used between a
 * successful start and its stop. */
int kn_network_start(void);
void kn_network_stop(void);

/* Makes a new socket non-blocking, and keeps it from child processes. */
void kn_socket_prepare(kn_socket handle);
void kn_socket_close(kn_socket handle);

/* These return 0 or the system's error number. */
int kn_socket_connect(kn_socket handle, const struct addrinfo *to,
                      unsigned milliseconds);
int kn_socket_listen(kn_socket handle, const struct addrinfo *at);
/* The number for the socket call that has just failed, and its meaning. */
int kn_socket_error(void);
const char *kn_socket_cause(int error);

/* These return a count, KERNAL_AGAIN, or KERNAL_END when that direction is
 * closed. `flags` are those of recv(). */
long kn_socket_receive(kn_socket handle, unsigned char *bytes, size_t size,
                       int flags);
long kn_socket_send(kn_socket handle, const unsigned char *bytes, size_t count);

void kn_socket_wait(kn_socket handle, int event, unsigned milliseconds);
/* Bytes that the peer has not acknowledged, or 0 if the system cannot tell. */
size_t kn_socket_backlog(kn_socket handle);

#endif
