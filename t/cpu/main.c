#include "cpu/board.h"

int main(void)
{
    TCase *cases[] = {instruction_cases(), run_cases(), interrupt_cases(),
                      decode_cases(), NULL};
    Suite *suite = suite_create("cpu");

    for (TCase **each = cases; *each; ++each) {
        tcase_add_checked_fixture(*each, board_start, board_stop);
        suite_add_tcase(suite, *each);
    }
    return run_suite(suite);
}
