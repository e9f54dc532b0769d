/* What all kinds of port share: reporting, and draining the output. */
#include "rs232/port.h"

enum {
    DRAIN_STEP = 2,       /* milliseconds between looks at the backlog */
    DRAIN_PATIENCE = 5000 /* milliseconds without progress */
};

int kn_port_refuse(const kn_port *port, const char *cause)
{
    return kernal_explain(port->k, KERNAL_HOST_ERROR, port->name, cause);
}

int kn_port_lost(const kn_port *port, const char *cause)
{
    kernal_fail(port->k, port->name, cause);
    return KERNAL_HOST_ERROR;
}

size_t kn_port_backlog(kn_port *port)
{
    return port->kind->backlog ? port->kind->backlog(port) : 0;
}

/* A peer that echoes stops reading once nobody takes its answers. */
static void discard_input(kn_port *port)
{
    unsigned char bytes[4096];
    unsigned errors = 0;

    port->kind->receive(port, bytes, sizeof bytes, &errors);
}

int kn_port_drain(kn_port *port, int closing)
{
    size_t least = kn_port_backlog(port);
    unsigned long last_progress = kn_port_clock();

    while (least > 0) {
        size_t backlog;

        if (closing) {
            discard_input(port);
        }
        kn_port_sleep(DRAIN_STEP);
        backlog = kn_port_backlog(port);
        if (backlog < least) {
            least = backlog;
            last_progress = kn_port_clock();
        } else if (kn_port_clock() - last_progress > DRAIN_PATIENCE) {
            return KERNAL_AGAIN;
        }
    }
    return 0;
}
