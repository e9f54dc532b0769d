/* One byte to or from a file, as PRINT# and GET# move it. */
#ifndef T_CORE_BYTEWISE_H
#define T_CORE_BYTEWISE_H

#include "rom/reselect.h"

#include <check.h>

static inline void put_byte(kernal *instance, int file, int byte)
{
    kn_reselect_output(instance, file);
    kernal_chrout(instance, byte);
    kn_deselect(instance);
}

static inline int get_byte(kernal *instance, int file)
{
    int byte;

    ck_assert_int_eq(kn_reselect_input(instance, file), 0);
    byte = kernal_chrin(instance);
    kn_deselect(instance);
    return byte;
}

#endif
