#ifndef T_DISK_SUITES_H
#define T_DISK_SUITES_H

#include "dos/rig.h"

void add_damage_tests(Suite *suite);
void add_format_tests(Suite *suite);
void add_saving_tests(Suite *suite);

#endif
