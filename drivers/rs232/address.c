/* From "[HOST:]PORT" to a socket that is connected, or listens. */
#define _XOPEN_SOURCE 700

#include "rs232/network.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    HOST_SIZE = 256,
    CONNECT_PATIENCE = 10000 /* milliseconds for each of a host's addresses */
};

typedef struct endpoint {
    char host[HOST_SIZE]; /* empty if none was given */
    const char *service;
} endpoint;

static int is_port_number(const char *text)
{
    size_t length = strlen(text);

    return length > 0 && strspn(text, "0123456789") == length &&
           strtoul(text, NULL, 10) <= 65535UL;
}

/* The port follows the last colon, so an IPv6 address needs no brackets. */
static int parse(const char *address, endpoint *parts)
{
    const char *colon = strrchr(address, ':');
    size_t length = colon ? (size_t)(colon - address) : 0;

    parts->service = colon ? colon + 1 : address;
    if (length >= 2 && address[0] == '[' && address[length - 1] == ']') {
        address++;
        length -= 2;
    }
    if (length >= sizeof parts->host) {
        return 0;
    }
    memcpy(parts->host, address, length);
    parts->host[length] = '\0';
    return is_port_number(parts->service);
}

/* Returns 0 or the system's error number. */
static int try_address(const struct addrinfo *address, int listening,
                       kn_socket *result)
{
    kn_socket handle = socket(address->ai_family, SOCK_STREAM, 0);
    int error;

    if (handle == KN_NO_SOCKET) {
        return kn_socket_error();
    }
    kn_socket_prepare(handle);
    error = listening ? kn_socket_listen(handle, address)
                      : kn_socket_connect(handle, address, CONNECT_PATIENCE);
    if (error) {
        kn_socket_close(handle);
    } else {
        *result = handle;
    }
    return error;
}

static int open_socket(const kn_port *port, const char *host,
                       const char *service, int listening, kn_socket *result)
{
    struct addrinfo hints, *addresses;
    const struct addrinfo *each;
    int error;

    memset(&hints, 0, sizeof hints);
    hints.ai_socktype = SOCK_STREAM;
    error = getaddrinfo(host, service, &hints, &addresses);
    if (error) {
        return kn_port_refuse(port, gai_strerror(error));
    }
    each = addresses;
    do {
        error = try_address(each, listening, result);
        each = each->ai_next;
    } while (error && each);
    freeaddrinfo(addresses);
    return error ? kn_port_refuse(port, kn_socket_cause(error)) : 0;
}

int kn_dial(const kn_port *port, const char *address, kn_socket *result)
{
    endpoint to;

    if (!parse(address, &to) || !to.host[0]) {
        return kernal_explain(port->k, KERNAL_INVALID, port->name,
                              "expected tcp:HOST:PORT, with PORT a number up "
                              "to 65535");
    }
    return open_socket(port, to.host, to.service, 0, result);
}

/* For port 0 the system picks one, which the user needs to know. */
static void announce_port(const kn_port *port, kn_socket listener)
{
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char number[8], text[32];

    if (getsockname(listener, (struct sockaddr *)&address, &size) == 0 &&
        getnameinfo((struct sockaddr *)&address, size, NULL, 0, number,
                    sizeof number, NI_NUMERICSERV) == 0) {
        sprintf(text, "listening on port %s", number);
        kernal_notice(port->k, port->name, text);
    }
}

int kn_listen(const kn_port *port, const char *address, kn_socket *result)
{
    endpoint at;
    int error;

    if (!parse(address, &at)) {
        return kernal_explain(port->k, KERNAL_INVALID, port->name,
                              "expected listen:[ADDRESS:]PORT, with PORT a "
                              "number up to 65535");
    }
    error = open_socket(port, at.host[0] ? at.host : "127.0.0.1", at.service, 1,
                        result);
    if (!error && strtoul(at.service, NULL, 10) == 0) {
        announce_port(port, *result);
    }
    return error;
}
