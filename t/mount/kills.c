/* A process that writes without end is killed at random moments. */
#define _XOPEN_SOURCE 700

#include "mount/suites.h"

#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    KILLS = 70, /* for each kind of drive */
    LONGEST_LIFE_MICROSECONDS = 20000,
    KEPT = 8, /* older files are scratched, to make room */
    SIZE = 3000
};

static const char *name_of(const char *format, unsigned round)
{
    static char name[32];

    snprintf(name, sizeof name, format, round);
    return name;
}

/* All along, another file is open and growing. */
static bool work(unsigned round)
{
    return send_bytes(2, "TICK\r", 5) == 0 &&
           put_bytes(name_of("F%u,S,W", round), noise(round, SIZE), SIZE) ==
               0 &&
           put_bytes("@:LATEST,S,W", noise(round, SIZE), SIZE) == 0 &&
           (round <= KEPT || command(name_of("S:F%u", round - KEPT)) == 1);
}

/* Sends a byte when it starts, and after each round. */
static void work_until_killed(int progress)
{
    unsigned round = 0;

    if (open_file(2, "OPEN,S,W") == 0) {
        while (write(progress, "", 1) == 1 && work(++round)) {
        }
    }
    _exit(1);
}

/* Returns the number of rounds that the victim reported. */
static unsigned kill_after(unsigned microseconds)
{
    struct timespec life = {0, (long)microseconds * 1000};
    unsigned rounds = 0;
    int ends[2];
    int status;
    char byte;

    ck_assert_int_eq(pipe(ends), 0);

    pid_t victim = fork();

    ck_assert_int_ge(victim, 0);
    if (victim == 0) {
        close(ends[0]);
        work_until_killed(ends[1]);
    }
    close(ends[1]);
    ck_assert_int_eq(read(ends[0], &byte, 1), 1);
    nanosleep(&life, NULL);
    kill(victim, SIGKILL);
    ck_assert_int_eq(waitpid(victim, &status, 0), victim);
    ck_assert_msg(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL,
                  "the writer failed by itself");
    while (read(ends[0], &byte, 1) == 1) {
        rounds++;
    }
    close(ends[0]);
    return rounds;
}

START_TEST(a_kill_spares_every_closed_file)
{
    unsigned long seed = (unsigned long)_i;

    mount_blank(_i);
    for (int i = 0; i < KILLS; i++) {
        ck_assert_int_eq(command("S:*"), 1);
        ck_assert_int_eq(put_bytes("LATEST,S,W", noise(0, SIZE), SIZE), 0);
        mount_afresh(medium_path(_i), 0);

        unsigned rounds =
            kill_after(next_random(&seed, LONGEST_LIFE_MICROSECONDS));

        assert_valid(_i);
        mount_afresh(medium_path(_i), 0);
        ck_assert(holds_noise("LATEST", rounds, SIZE) ||
                  holds_noise("LATEST", rounds + 1, SIZE));
        for (unsigned round = rounds; round > 0 && round + KEPT > rounds + 1;
             round--) {
            ck_assert(holds_noise(name_of("F%u", round), round, SIZE));
        }
    }
}
END_TEST

TCase *kill_tests(void)
{
    TCase *tests = mount_case("kills");

    tcase_add_loop_test(tests, a_kill_spares_every_closed_file, 0, MEDIA);
    return tests;
}
