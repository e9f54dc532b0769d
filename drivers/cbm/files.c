/* cbm_open, cbm_read and cbm_write. */
#include "cbm/calls.h"

#include <limits.h>

unsigned char kernal_cbm_open(kernal_cbm *cbm, int file, int device,
                              int secondary, const char *name)
{
    const int error = kn_cbm_prepare(cbm, file, device, secondary, name);

    cbm->error =
        kn_cbm_code(error ? error : kernal_open(kernal_cbm_instance(cbm)));
    return cbm->error;
}

static int fail(kernal_cbm *cbm, unsigned char code)
{
    cbm->error = code;
    return -1;
}

int kernal_cbm_read(kernal_cbm *cbm, int file, void *buffer, size_t size)
{
    const unsigned char code = kn_cbm_k(cbm, KERNAL_CBM_CHKIN, file);
    kernal *k = kernal_cbm_instance(cbm);
    unsigned char *bytes = buffer;
    size_t count = 0;
    int byte = 0;

    if (code) {
        return fail(cbm, code);
    }
    while (count < size && count < INT_MAX && kernal_readst(k) == 0) {
        byte = kernal_chrin(k);
        /* A byte that comes with EOI is the file's; with any other bit, not. */
        if (byte < 0 || (kernal_readst(k) & ~KERNAL_ST_EOI)) {
            break;
        }
        bytes[count++] = (unsigned char)byte;
    }
    kernal_clrchn(k);
    if (count == 0 && byte < 0 && byte != KERNAL_END) {
        return fail(cbm, kn_cbm_code(byte));
    }
    return (int)count;
}

/* As cc65 does, this looks at STATUS only before a byte, and after a failure
 * leaves the channel selected. */
int kernal_cbm_write(kernal_cbm *cbm, int file, const void *buffer, size_t size)
{
    const unsigned char code = kn_cbm_k(cbm, KERNAL_CBM_CKOUT, file);
    kernal *k = kernal_cbm_instance(cbm);
    const unsigned char *bytes = buffer;
    size_t count;

    if (code) {
        return fail(cbm, code);
    }
    for (count = 0; count < size && count < INT_MAX; count++) {
        const int result = kernal_readst(k) != 0
                               ? KERNAL_DEVICE_NOT_PRESENT
                               : kernal_chrout(k, bytes[count]);

        if (result < 0) {
            return fail(cbm, kn_cbm_code(result));
        }
    }
    kernal_clrchn(k);
    return (int)count;
}
