/* Time, waiting and sockets on Windows, and the ports that it goes without. */
#include "rs232/network.h"

#include <windows.h>

enum {
    WAITING_CALLERS = 8
};

unsigned long kn_port_clock(void)
{
    return GetTickCount();
}

void kn_port_sleep(unsigned milliseconds)
{
    Sleep(milliseconds);
}

int kn_open_pty(kn_port *port, const char *link)
{
    (void)link;
    return kernal_explain(port->k, KERNAL_UNSUPPORTED, port->name,
                          "Windows has no pseudo-terminals; use listen:PORT");
}

static int lack_serial_ports(kernal *k, const char *name)
{
    return kernal_explain(k, KERNAL_UNSUPPORTED, name,
                          "the Windows build has no serial ports, only "
                          "tcp:HOST:PORT, listen:PORT and loop");
}

int kn_open_device(kn_port *port)
{
    return lack_serial_ports(port->k, port->name);
}

int kernal_list_ports(kernal *k, kernal_port_visitor *visit, void *context)
{
    (void)visit;
    (void)context;
    return lack_serial_ports(k, NULL);
}

int kn_network_start(void)
{
    WSADATA details;

    return WSAStartup(MAKEWORD(2, 2), &details);
}

void kn_network_stop(void)
{
    WSACleanup();
}

void kn_socket_prepare(kn_socket handle)
{
    u_long on = 1;

    SetHandleInformation((HANDLE)handle, HANDLE_FLAG_INHERIT, 0);
    ioctlsocket(handle, (long)FIONBIO, &on);
}

void kn_socket_close(kn_socket handle)
{
    closesocket(handle);
}

/* A failed connect() shows only among the exceptions. */
static int await(kn_socket handle, int event, unsigned milliseconds)
{
    fd_set ready, failed;
    struct timeval limit;

    FD_ZERO(&ready);
    FD_SET(handle, &ready);
    failed = ready;
    limit.tv_sec = (long)(milliseconds / 1000);
    limit.tv_usec = (long)(milliseconds % 1000 * 1000);
    return event == KN_AWAIT_ROOM ? select(0, NULL, &ready, &failed, &limit)
                                  : select(0, &ready, NULL, NULL, &limit);
}

int kn_socket_connect(kn_socket handle, const struct addrinfo *to,
                      unsigned milliseconds)
{
    int error = 0;
    int size = sizeof error;

    if (connect(handle, to->ai_addr, (int)to->ai_addrlen) == 0) {
        return 0;
    }
    if (WSAGetLastError() != WSAEWOULDBLOCK) {
        return WSAGetLastError();
    }
    if (await(handle, KN_AWAIT_ROOM, milliseconds) <= 0) {
        return WSAETIMEDOUT;
    }
    getsockopt(handle, SOL_SOCKET, SO_ERROR, (char *)&error, &size);
    return error;
}

int kn_socket_listen(kn_socket handle, const struct addrinfo *at)
{
    if (bind(handle, at->ai_addr, (int)at->ai_addrlen) != 0 ||
        listen(handle, WAITING_CALLERS) != 0) {
        return WSAGetLastError();
    }
    return 0;
}

int kn_socket_error(void)
{
    return WSAGetLastError();
}

const char *kn_socket_cause(int error)
{
    switch (error) {
    case WSAEACCES:
        return "Permission denied";
    case WSAEADDRINUSE:
        return "Address already in use";
    case WSAEADDRNOTAVAIL:
        return "Cannot assign requested address";
    case WSAECONNREFUSED:
        return "Connection refused";
    case WSAETIMEDOUT:
        return "Connection timed out";
    case WSAEHOSTUNREACH:
    case WSAENETUNREACH:
        return "No route to host";
    default:
        return "Winsock could not make the connection";
    }
}

static long outcome(int count)
{
    if (count > 0) {
        return count;
    }
    return count < 0 && WSAGetLastError() == WSAEWOULDBLOCK ? KERNAL_AGAIN
                                                            : KERNAL_END;
}

long kn_socket_receive(kn_socket handle, unsigned char *bytes, size_t size,
                       int flags)
{
    return outcome(recv(handle, (char *)bytes, (int)size, flags));
}

long kn_socket_send(kn_socket handle, const unsigned char *bytes, size_t count)
{
    return outcome(send(handle, (const char *)bytes, (int)count, 0));
}

void kn_socket_wait(kn_socket handle, int event, unsigned milliseconds)
{
    await(handle, event, milliseconds);
}

size_t kn_socket_backlog(kn_socket handle)
{
    (void)handle;
    return 0;
}
