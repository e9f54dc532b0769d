/* What the cc65 calls share. The library must not define a selection. */
#ifndef KN_CBM_CALLS_H
#define KN_CBM_CALLS_H

#define KERNAL_CBM_NO_MACROS
#include <kernal/cbm.h>

/* cc65's number for a call's result: 0 unless that is an error. */
unsigned char kn_cbm_code(long result);

/* SETLFS and SETNAM on the instance, which is made if need be. Returns 0 or a
 * KERNAL_ error. */
int kn_cbm_prepare(kernal_cbm *cbm, int file, int device, int secondary,
                   const char *name);

/* A KERNAL call with at most one argument. */
unsigned char kn_cbm_k(kernal_cbm *cbm, int call, int argument);

#endif
