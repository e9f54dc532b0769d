#include "mount/device.h"

#include "core/kernal.h"

const kernal_driver *kn_driver_at(const kernal *k, int device, void **context)
{
    *context = NULL;
    if (device < 0 || device >= KN_DEVICES) {
        return NULL;
    }
    *context = k->devices[device].context;
    return k->devices[device].driver;
}

void kn_update_drives(kernal *k)
{
    kn_bus_catch_up(k);
}
