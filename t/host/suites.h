#ifndef HOST_SUITES_H
#define HOST_SUITES_H

#include "support/support.h"

TCase *format_tests(void);
TCase *file_tests(void);
TCase *gzip_tests(void);

#endif
