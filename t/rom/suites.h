#ifndef ROM_SUITES_H
#define ROM_SUITES_H

#include "core/fixture.h"

void add_mixing(Suite *suite);
void add_banks(Suite *suite);
void add_interrupts(Suite *suite);
void add_chips(Suite *suite);
void add_polling(Suite *suite);
void add_entries(Suite *suite);
void add_inside(Suite *suite);
void add_hooks(Suite *suite);
void add_listed(Suite *suite);

#endif
