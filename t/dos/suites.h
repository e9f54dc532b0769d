#ifndef T_DOS_SUITES_H
#define T_DOS_SUITES_H

#include "dos/rig.h"

void add_drive_tests(Suite *suite);
void add_folder_tests(Suite *suite);
void add_record_tests(Suite *suite);
void add_selecting_tests(Suite *suite);

#endif
