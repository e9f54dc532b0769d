/* Stands in for libFuzzer: gives the target each file that is named, once. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static int play_input(FILE *file)
{
    long length = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;

    if (length < 0 || fseek(file, 0, SEEK_SET) != 0) {
        return 0;
    }

    /* No byte to spare, so that a sanitizer sees a read past the end. */
    size_t size = (size_t)length;
    uint8_t *data = malloc(size ? size : 1);
    int whole = data && fread(data, 1, size, file) == size;

    if (whole) {
        LLVMFuzzerTestOneInput(data, size);
    }
    free(data);
    return whole;
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");

        fprintf(stderr, "%s %s\n", argv[0], argv[i]);
        if (!file || !play_input(file)) {
            perror(argv[i]);
            return EXIT_FAILURE;
        }
        fclose(file);
    }
    return EXIT_SUCCESS;
}
