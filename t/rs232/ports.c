#include "rs232.h"

int main(void)
{
    Suite *suite = suite_create("RS-232 ports");

    add_transfer_tests(suite);
    add_pty_tests(suite);
    add_tcp_tests(suite);
    add_device_tests(suite);
    add_serial_tests(suite);
    return run_suite(suite);
}
