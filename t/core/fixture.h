/* What the tests of the core and of the ROM layer start from. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "core/device.h"
#include "support/support.h"

#include <string.h>

/* A C64, with `drive` as device 8 and `screen` as device 3. */
extern kernal *k;
extern struct device drive, screen, other;

/* Replaces the instance with a new one of that machine. */
void use_machine(const char *name);
/* Adds a test case that has this fixture. */
TCase *add_case(Suite *suite, const char *name);

#define ck_assert_shown(text)                                                  \
    ck_assert_str_eq((const char *)screen.output, text)
#define ck_assert_reason(text)                                                 \
    ck_assert_msg(strstr(kernal_reason(k), text), "the reason is: %s",         \
                  kernal_reason(k))

#endif
