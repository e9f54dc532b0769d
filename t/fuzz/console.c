/* Any bytes on standard input, in pieces of any size, read the same as when
 * they come at once. */
#define _XOPEN_SOURCE 700

#include <kernal/drivers.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_BYTES = 512, /* which any pipe holds */
    MOST_KEYS = 3 * MOST_BYTES + 1
};

struct keys {
    unsigned char key[MOST_KEYS];
    size_t count;
};

static void require(int condition)
{
    if (!condition) {
        abort();
    }
}

static int drain(kernal *k, struct keys *keys)
{
    int key;

    while ((key = kernal_chrin(k)) >= 0) {
        require(keys->count < MOST_KEYS);
        keys->key[keys->count++] = (unsigned char)key;
    }
    return key;
}

static void type(const uint8_t *data, size_t size, size_t piece,
                 struct keys *keys)
{
    kernal *k = kernal_new(kernal_c64());
    int ends[2];

    require(k && pipe(ends) == 0 && dup2(ends[0], STDIN_FILENO) >= 0);
    require(kernal_attach_console(k, 0) == 0);
    kernal_set_blocking(k, 0);
    for (size_t at = 0; at < size; at += piece) {
        size_t count = size - at < piece ? size - at : piece;

        require(write(ends[1], data + at, count) == (ssize_t)count);
        require(drain(k, keys) == KERNAL_AGAIN);
    }
    close(ends[1]);
    require(drain(k, keys) == KERNAL_END);
    close(ends[0]);
    kernal_free(k);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct keys whole = {{0}, 0}, pieces = {{0}, 0};

    if (size == 0 || size > MOST_BYTES) {
        return 0;
    }
    type(data + 1, size - 1, MOST_BYTES, &whole);
    type(data + 1, size - 1, data[0] % 8U + 1, &pieces);
    require(whole.count == pieces.count &&
            memcmp(whole.key, pieces.key, whole.count) == 0);
    require(whole.count == 0 || whole.key[whole.count - 1] == '\r');
    return 0;
}
