/* The selected instance, and the KERNAL's calls as cc65 presents them. */
#include "cbm/calls.h"

#include <kernal/drivers.h>
#include <stdlib.h>

#define DEFAULT_DRIVE 8
#define RETURN        13
#define LOWER_CASE    14

/* cc65's own two codes follow the KERNAL's nine. */
#define CODE_STOPPED 10
#define CODE_OTHER   11

/* What a cc65 program finds when kernal-run starts it. A directory that cannot
 * be mounted leaves the bus empty, which the program is told in the usual way.
 */
static kernal *make_default(void)
{
    kernal *k = kernal_new(kernal_c64());

    if (k) {
        kernal_chrout(k, LOWER_CASE);
        kernal_attach_console(k, 0);
        kernal_mount(k, DEFAULT_DRIVE, ".", KERNAL_GUARDED);
    }
    return k;
}

kernal *kernal_cbm_instance(kernal_cbm *cbm)
{
    if (cbm->k) {
        return cbm->k;
    }
    if (!cbm->made) {
        cbm->made = make_default();
        if (cbm->made && cbm->at_exit) {
            atexit(cbm->at_exit);
        }
    }
    return cbm->made;
}

unsigned char kn_cbm_code(long result)
{
    if (result >= KERNAL_OUT_OF_MEMORY) {
        return (unsigned char)(result < 0 ? -result : 0);
    }
    return result == KERNAL_STOPPED ? CODE_STOPPED : CODE_OTHER;
}

int kn_cbm_prepare(kernal_cbm *cbm, int file, int device, int secondary,
                   const char *name)
{
    const int error = kernal_cbm_setnam(cbm, name);

    if (!error) {
        kernal_setlfs(kernal_cbm_instance(cbm), file & 0xFF, device & 0xFF,
                      secondary & 0xFF);
    }
    return error;
}

static long call_with_nothing(kernal *k, int call)
{
    switch (call) {
    case KERNAL_CBM_ACPTR:
        return kernal_acptr(k);
    case KERNAL_CBM_BASIN:
        return kernal_chrin(k);
    case KERNAL_CBM_CLALL:
        return kernal_clall(k);
    case KERNAL_CBM_CLRCH:
        return kernal_clrchn(k);
    case KERNAL_CBM_GETIN:
        return kernal_getin(k);
    case KERNAL_CBM_IOBASE:
        return (long)kernal_iobase(k);
    case KERNAL_CBM_OPEN:
        return kernal_open(k);
    case KERNAL_CBM_READST:
        return kernal_readst(k);
    case KERNAL_CBM_SCNKEY:
        kernal_scnkey(k);
        return 0;
    case KERNAL_CBM_UDTIM:
        kernal_udtim(k);
        return 0;
    case KERNAL_CBM_UNLSN:
        return kernal_unlsn(k);
    case KERNAL_CBM_UNTLK:
        return kernal_untlk(k);
    default:
        return KERNAL_INVALID;
    }
}

static long call_with_byte(kernal *k, int call, int byte)
{
    switch (call) {
    case KERNAL_CBM_BSOUT:
        return kernal_chrout(k, byte);
    case KERNAL_CBM_CHKIN:
        return kernal_chkin(k, byte);
    case KERNAL_CBM_CIOUT:
        return kernal_ciout(k, byte);
    case KERNAL_CBM_CKOUT:
        return kernal_chkout(k, byte);
    case KERNAL_CBM_CLOSE:
        return kernal_close(k, byte);
    case KERNAL_CBM_LISTEN:
        return kernal_listen(k, byte);
    case KERNAL_CBM_SECOND:
        return kernal_second(k, byte);
    case KERNAL_CBM_TALK:
        return kernal_talk(k, byte);
    case KERNAL_CBM_TKSA:
        return kernal_tksa(k, byte);
    default:
        return call_with_nothing(k, call);
    }
}

static int as_byte(unsigned long argument)
{
    return (int)(argument & 0xFFU);
}

static unsigned as_address(unsigned long argument)
{
    return (unsigned)(argument & 0xFFFFU);
}

static long make_call(kernal *k, int call, unsigned long first,
                      unsigned long second, unsigned long third)
{
    switch (call) {
    case KERNAL_CBM_LOAD:
        return as_byte(first) ? kernal_verify(k, as_address(second))
                              : kernal_load(k, as_address(second));
    case KERNAL_CBM_SAVE:
        return kernal_save(k, as_address(first), as_address(second));
    case KERNAL_CBM_SETLFS:
        kernal_setlfs(k, as_byte(first), as_byte(second), as_byte(third));
        return 0;
    case KERNAL_CBM_SETTIM:
        kernal_settim(k, first & 0xFFFFFFUL);
        return 0;
    default:
        return call_with_byte(k, call, as_byte(first));
    }
}

unsigned kernal_cbm_call(kernal_cbm *cbm, int call, unsigned long first,
                         unsigned long second, unsigned long third)
{
    kernal *k = kernal_cbm_instance(cbm);
    const long result =
        k ? make_call(k, call, first, second, third) : KERNAL_NO_MEMORY;

    if (result >= 0) {
        return (unsigned)result;
    }
    switch (call) {
    case KERNAL_CBM_LOAD:
        cbm->error = kn_cbm_code(result);
        return as_address(second);
    case KERNAL_CBM_ACPTR:
    case KERNAL_CBM_BASIN:
        cbm->error = kn_cbm_code(result);
        return RETURN;
    case KERNAL_CBM_GETIN:
        cbm->error = kn_cbm_code(result);
        return 0;
    case KERNAL_CBM_READST:
        return KERNAL_ST_NOT_PRESENT;
    default:
        return kn_cbm_code(result);
    }
}

unsigned char kn_cbm_k(kernal_cbm *cbm, int call, int argument)
{
    return (unsigned char)kernal_cbm_call(cbm, call, (unsigned long)argument, 0,
                                          0);
}
