/* Time, waiting and sockets on a POSIX system. */
#define _XOPEN_SOURCE 700

#include "rs232/posix.h"
#include "rs232/network.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum {
    WAITING_CALLERS = 8
};

unsigned long kn_port_clock(void)
{
    struct timespec now = {0, 0};

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (unsigned long)now.tv_sec * 1000 +
           (unsigned long)now.tv_nsec / 1000000;
}

int kn_await(int fd, int event, unsigned milliseconds)
{
    struct pollfd entry;

    entry.fd = fd;
    entry.events = event == KN_AWAIT_ROOM ? POLLOUT : POLLIN;
    entry.revents = 0;
    poll(&entry, 1, milliseconds < INT_MAX ? (int)milliseconds : INT_MAX);
    return entry.revents;
}

void kn_port_sleep(unsigned milliseconds)
{
    kn_await(-1, KN_AWAIT_INPUT, milliseconds);
}

int kn_network_start(void)
{
    return 0;
}

void kn_network_stop(void)
{
}

void kn_socket_prepare(kn_socket handle)
{
    fcntl(handle, F_SETFD, FD_CLOEXEC);
    fcntl(handle, F_SETFL, O_NONBLOCK);
}

void kn_socket_close(kn_socket handle)
{
    close(handle);
}

int kn_socket_connect(kn_socket handle, const struct addrinfo *to,
                      unsigned milliseconds)
{
    int error = 0;
    socklen_t size = sizeof error;

    if (connect(handle, to->ai_addr, to->ai_addrlen) == 0) {
        return 0;
    }
    if (errno != EINPROGRESS) {
        return errno;
    }
    errno = ETIMEDOUT; /* unless a signal cuts the wait short */
    if (!kn_await(handle, KN_AWAIT_ROOM, milliseconds) ||
        getsockopt(handle, SOL_SOCKET, SO_ERROR, &error, &size) != 0) {
        return errno;
    }
    return error;
}

int kn_socket_listen(kn_socket handle, const struct addrinfo *at)
{
    static const int on = 1;

    /* Otherwise the last run's connections hold the port for a minute. */
    setsockopt(handle, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (bind(handle, at->ai_addr, at->ai_addrlen) != 0 ||
        listen(handle, WAITING_CALLERS) != 0) {
        return errno;
    }
    return 0;
}

int kn_socket_error(void)
{
    return errno;
}

const char *kn_socket_cause(int error)
{
    return strerror(error);
}

static long outcome(ssize_t count)
{
    if (count > 0) {
        return (long)count;
    }
    return count < 0 && (errno == EAGAIN || errno == EINTR) ? KERNAL_AGAIN
                                                            : KERNAL_END;
}

long kn_socket_receive(kn_socket handle, unsigned char *bytes, size_t size,
                       int flags)
{
    return outcome(recv(handle, bytes, size, flags));
}

long kn_socket_send(kn_socket handle, const unsigned char *bytes, size_t count)
{
    return outcome(send(handle, bytes, count, MSG_NOSIGNAL));
}

void kn_socket_wait(kn_socket handle, int event, unsigned milliseconds)
{
    kn_await(handle, event, milliseconds);
}

size_t kn_socket_backlog(kn_socket handle)
{
    struct sockaddr_storage peer;
    socklen_t size = sizeof peer;
    int count = 0;

    /* After a reset the count stands still, and there is nobody to wait for. */
    if (getpeername(handle, (struct sockaddr *)&peer, &size) != 0 ||
        ioctl(handle, TIOCOUTQ, &count) != 0) {
        return 0;
    }
    return (size_t)count;
}
