/* What the transcripts cannot show of the DOS: its departures from the drives,
 * and what it adds to them. */
#include "dos/suites.h"

int main(void)
{
    Suite *suite = suite_create("dos");

    add_drive_tests(suite);
    add_folder_tests(suite);
    add_record_tests(suite);
    add_selecting_tests(suite);
    return run_suite(suite);
}
