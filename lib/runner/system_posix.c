#undef _XOPEN_SOURCE /* which the flags for ncurses may have set */
#define _XOPEN_SOURCE 700

#include "runner/system.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

const char kn_vice_folder_example[] = "~/.local/share/vice";
const struct kn_folder kn_vice_folders[] = {{"XDG_DATA_HOME", "/vice"},
                                            {"HOME", "/.local/share/vice"},
                                            {"HOME", "/.vice"},
                                            {NULL, "/usr/local/share/vice"},
                                            {NULL, "/usr/local/lib/vice"},
                                            {NULL, "/opt/homebrew/share/vice"},
                                            {NULL, "/usr/share/vice"},
                                            {NULL, "/usr/lib/vice"},
                                            {NULL, "/usr/lib64/vice"},
                                            {NULL, NULL}};

/* The first signal to arrive. A handler has nowhere else to put it. */
static volatile sig_atomic_t caught;

/* The alarm keeps ringing, so that a write to a pipe that nobody empties cannot
 * hold up the end for more than a second. */
static void note(int number)
{
    if (!caught) {
        caught = number;
    }
    alarm(1);
}

/* Without SA_RESTART, which is what breaks off a blocked call. */
static void handle(int number, void (*handler)(int))
{
    struct sigaction action;

    memset(&action, 0, sizeof action);
    action.sa_handler = handler;
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static int is_ignored(int number)
{
    struct sigaction action;

    return sigaction(number, NULL, &action) == 0 &&
           action.sa_handler == SIG_IGN;
}

static void set_alarm(double seconds)
{
    struct itimerval timer;

    memset(&timer, 0, sizeof timer);
    seconds += 1e-6; /* zero would cancel it */
    timer.it_value.tv_sec = (time_t)seconds;
    timer.it_value.tv_usec =
        (suseconds_t)((seconds - (double)timer.it_value.tv_sec) * 1e6);
    setitimer(ITIMER_REAL, &timer, NULL);
}

/* A file that took the number of a closed standard stream would get its output.
 * Opened for reading, the stand-in still fails every write. */
static void occupy_closed_streams(void)
{
    int stream;

    for (stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", O_RDONLY);
        }
    }
}

void kn_system_begin(double timeout)
{
    occupy_closed_streams();
    handle(SIGINT, note);
    handle(SIGQUIT, note);
    handle(SIGTERM, note);
    handle(SIGPIPE, note);
    handle(SIGALRM, note);
    if (!is_ignored(SIGHUP)) { /* as under nohup */
        handle(SIGHUP, note);
    }
    /* A file over its size limit is then a failed write like any other. */
    handle(SIGXFSZ, SIG_IGN);
    if (timeout > 0) {
        set_alarm(timeout);
    }
}

enum kn_interruption kn_system_interruption(void)
{
    switch (caught) {
    case 0:
        return KN_UNINTERRUPTED;
    case SIGALRM:
        return KN_TIMED_OUT;
    case SIGPIPE:
        return KN_PIPE_CLOSED;
    default:
        return KN_SIGNALLED;
    }
}

void kn_system_end(void)
{
    if (caught && caught != SIGALRM) {
        handle(caught, SIG_DFL);
        raise(caught);
    }
}

double kn_system_time(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void kn_system_sleep(double seconds)
{
    struct timespec span;

    span.tv_sec = (time_t)seconds;
    span.tv_nsec = (long)((seconds - (double)span.tv_sec) * 1e9);
    nanosleep(&span, NULL);
}

int kn_system_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

char **kn_system_arguments(char **arguments)
{
    return arguments;
}
