/* stopwatch COMMAND [ARGUMENT]...
 *
 * Runs the command and ends standard error with a line of its elapsed seconds,
 * processor seconds and peak resident kilobytes. A child's peak starts at its
 * parent's size, so the parent must be as small as this. */
#define _XOPEN_SOURCE 700

#include "bench/clock.h"

#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

extern char **environ;

static double seconds_in(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

int main(int argc, char **argv)
{
    double start = seconds_on(CLOCK_MONOTONIC);
    struct rusage usage;
    pid_t child;
    int status, error;

    if (argc < 2) {
        fputs("usage: stopwatch COMMAND [ARGUMENT]...\n", stderr);
        return 2;
    }
    error = posix_spawnp(&child, argv[1], NULL, NULL, argv + 1, environ);
    if (error) {
        fprintf(stderr, "stopwatch: %s: %s\n", argv[1], strerror(error));
        return 1;
    }
    if (waitpid(child, &status, 0) < 0 || getrusage(RUSAGE_CHILDREN, &usage)) {
        perror("stopwatch");
        return 1;
    }
    fprintf(stderr, "%f %f %ld\n", seconds_on(CLOCK_MONOTONIC) - start,
            seconds_in(usage.ru_utime) + seconds_in(usage.ru_stime),
            usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
