/* Stands in for serial.c without libserialport, or on other systems than
 * Linux. */
#include "config.h"
#include "rs232.h"

const int port_kinds = SERIAL;

int attach_adapter(void)
{
    ck_abort_msg("this build has no adapter");
}

#ifdef HAVE_SERIALPORT

void add_serial_tests(Suite *suite)
{
    (void)suite;
}

#else

START_TEST(the_build_names_what_it_lacks)
{
    ck_assert_int_eq(kernal_list_ports(k, NULL, NULL), KERNAL_UNSUPPORTED);
    assert_contains(kernal_reason(k), "libserialport");
}

void add_serial_tests(Suite *suite)
{
    tcase_add_test(add_case(suite, "serial"), the_build_names_what_it_lacks);
}

#endif
