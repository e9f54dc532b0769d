/* Plays transcripts and prints where the library differs from them. */
#include "player/play.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: play [OPTION]... TRANSCRIPT...\n"
    "  --6502          call as 6502 code does, not through the C API\n"
    "  --other-wedges  6502 wedges under C calls, and the reverse\n"
    "  --blocks        use kernal_read and kernal_write\n"
    "  --directory=D   put the disk's files in the empty folder D; use that\n"
    "  --media=D       the unpacked images are in D\n"
    "  --all           show every difference, not the first two of a file\n";

static const char *value_of(const char *argument, const char *option)
{
    size_t length = strlen(option);

    return strncmp(argument, option, length) == 0 ? argument + length : NULL;
}

static int take_option(struct play_options *options, const char *argument)
{
    if (strcmp(argument, "--6502") == 0) {
        options->style |= PLAY_6502;
    } else if (strcmp(argument, "--other-wedges") == 0) {
        options->style |= PLAY_OTHER_WEDGES;
    } else if (strcmp(argument, "--blocks") == 0) {
        options->style |= PLAY_BLOCKS;
    } else if (strcmp(argument, "--all") == 0) {
        options->shown = ULONG_MAX;
    } else if (value_of(argument, "--directory=")) {
        options->directory = value_of(argument, "--directory=");
    } else if (value_of(argument, "--media=")) {
        options->media = value_of(argument, "--media=");
    } else {
        return 0;
    }
    return 1;
}

int main(int argc, char **argv)
{
    struct play_options options = {0, UNPACKED_MEDIA, NULL, NULL, NULL, 2};
    int next = 1, passed = 0, failed = 0;

    options.report = stdout;
    while (next < argc && take_option(&options, argv[next])) {
        next++;
    }
    if (next == argc || argv[next][0] == '-') {
        fputs(usage, stderr);
        return EXIT_FAILURE;
    }
    for (; next < argc; next++) {
        if (play(argv[next], &options) == 0) {
            passed++;
        } else {
            failed++;
        }
        fflush(stdout);
    }
    printf("%d passed, %d failed\n", passed, failed);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
