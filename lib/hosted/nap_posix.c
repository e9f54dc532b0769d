#define _XOPEN_SOURCE 700

#include "hosted/nap.h"

#include <poll.h>
#include <stddef.h>

void kn_nap(unsigned milliseconds)
{
    poll(NULL, 0, (int)milliseconds);
}
