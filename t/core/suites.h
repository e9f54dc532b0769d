#ifndef CORE_SUITES_H
#define CORE_SUITES_H

#include "core/fixture.h"

void add_instances(Suite *suite);
void add_drivers(Suite *suite);
void add_drives(Suite *suite);
void add_transfers(Suite *suite);
void add_wedges(Suite *suite);
void add_calls(Suite *suite);

#endif
