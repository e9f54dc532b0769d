/* One byte to or from a file, as PRINT# and GET# move it. */
#ifndef T_CORE_BYTEWISE_H
#define T_CORE_BYTEWISE_H

#include "rom/reselect.h"

static inline void put_byte(kernal *k, int file, int byte)
{
    kn_reselect_output(k, file);
    kernal_chrout(k, byte);
    kn_deselect(k);
}

static inline int get_byte(kernal *k, int file)
{
    int byte;

    kn_reselect_input(k, file);
    byte = kernal_chrin(k);
    kn_deselect(k);
    return byte;
}

#endif
