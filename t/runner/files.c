/* For cc65: copies a line from the keyboard into the file that its first
 * argument names, reads it back, and exits with the number of arguments. */
#include <stdio.h>

#define FAILED 99

static char line[40];

int main(int argc, char **argv)
{
    FILE *file;
    int i;

    for (i = 0; i < argc; i++) {
        printf("%d [%s]\n", i, argv[i]);
    }
    if (argc < 2 || !fgets(line, sizeof line, stdin)) {
        return FAILED;
    }
    file = fopen(argv[1], "w");
    if (!file || fputs(line, file) < 0 || fclose(file) != 0) {
        return FAILED;
    }
    line[0] = '\0';
    file = fopen(argv[1], "r");
    if (!file || !fgets(line, sizeof line, file) || fclose(file) != 0) {
        return FAILED;
    }
    printf("Read: %s", line);
    return fopen("absent", "r") ? FAILED : argc;
}
