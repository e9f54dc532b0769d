/* The machines that the library has. */
#ifndef KN_MACHINES_H
#define KN_MACHINES_H

#include "machines/machine.h"

extern const struct kn_model kn_c64_model, kn_c128_model, kn_vic20_model,
    kn_plus4_model, kn_pet2_model, kn_pet4_model;

/* The VIC-20 has all of these but the first. */
extern const struct kn_place kn_c64_variables[];

/* Those that have variants, with the usual one first. */
#define KN_VIC20S 6
#define KN_PLUS4S 2
#define KN_PETS   3

extern const kernal_machine kn_vic20s[KN_VIC20S], kn_plus4s[KN_PLUS4S],
    kn_pets[KN_PETS];

#endif
