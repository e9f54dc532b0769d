/* transfer IMAGE put|get NAME [RECORD_LENGTH] moves standard input to a file on
 * an image, or the file to standard output. */
#include "dos/bus.h"

#include <kernal/drivers.h>
#include <stdio.h>

#define NO_RECORD 50

static unsigned char bytes[1L << 20];

static int put(kernal *k, size_t record_length)
{
    size_t size = record_length ? record_length : sizeof bytes;
    size_t count;

    while ((count = fread(bytes, 1, size, stdin)) > 0) {
        bus_write(k, 2, bytes, count);
    }
    return 0;
}

static int get(kernal *k, size_t record_length)
{
    int error;

    do {
        size_t count = bus_read(k, 2, bytes, sizeof bytes);

        error = bus_error(k);
        fwrite(bytes, 1, error ? 0 : count, stdout);
    } while (record_length && !error);
    return error == NO_RECORD ? 0 : error;
}

int main(int argc, char **argv)
{
    kernal *k = kernal_new(kernal_c64());
    size_t record_length = argc > 4 ? strtoul(argv[4], NULL, 10) : 0;
    char name[64];

    if (argc < 4 || kernal_mount(k, DRIVE, argv[1], KERNAL_CREATE) != 0) {
        fprintf(stderr, "transfer: %s\n",
                argc < 4 ? "too few arguments" : kernal_reason(k));
        kernal_free(k);
        return EXIT_FAILURE;
    }
    snprintf(name, sizeof name, record_length ? "%s,L,%c" : "%s", argv[3],
             (int)record_length);
    bus_open(k, 2, name);
    int error = strcmp(argv[2], "put") == 0 ? put(k, record_length)
                                            : get(k, record_length);

    bus_close(k, 2);
    error = error ? error : bus_error(k);
    kernal_free(k);
    return error;
}
