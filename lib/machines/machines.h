/* The models that the library has. */
#ifndef KN_MACHINES_H
#define KN_MACHINES_H

#include "machines/machine.h"

extern const struct kn_model kn_c64_model, kn_c128_model;

#endif
