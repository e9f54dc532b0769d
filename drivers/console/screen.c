/* Device 3 on standard output. */
#include "console/console.h"
#include "core/kernal.h"
#include "host/letters.h"
#include "host/streams.h"
#include "host/utf8.h"

#include <errno.h>
#include <kernal/petscii.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SCREEN       3
#define CURSOR_RIGHT 0x1D

struct screen {
    kernal *k;
    kernal_driver driver;
    struct kn_console *console;
    unsigned long spaces; /* owed, if text follows on this line */
};

static void note_failure(kernal *k)
{
    kernal_fail(k, "standard output", strerror(errno));
}

void kn_console_flush(kernal *k)
{
    if (fflush(stdout) != 0) {
        note_failure(k);
    }
}

static void put_byte(struct screen *screen, int byte)
{
    if (putc(byte, stdout) == EOF) {
        note_failure(screen->k);
    }
}

static void put_character(struct screen *screen, long character)
{
    unsigned char bytes[KN_UTF8_MAX];
    size_t length, i;

    for (; screen->spaces > 0; screen->spaces--) {
        if (character != '\n') {
            put_byte(screen, ' ');
        }
    }
    if (character < 0x80) {
        put_byte(screen, (int)character);
        return;
    }
    length = kn_utf8_encode(character, bytes);
    for (i = 0; i < length; i++) {
        put_byte(screen, bytes[i]);
    }
}

/* Letters are left to the character set. */
static long as_cc65_means(int byte, long character)
{
    const int ascii = kn_petscii_to_ascii(byte);

    if (byte == '\t') {
        return byte;
    }
    return ascii > 0 && strchr("_{|}~\\`^", ascii) ? ascii : character;
}

static void put_petscii(struct screen *screen, int byte)
{
    /* Digits and punctuation are ASCII's in either character set. */
    long character =
        byte >= ' ' && byte <= '@'
            ? byte
            : kernal_petscii_to_unicode(byte, kernal_charset(screen->k));

    if (screen->console->flags & KERNAL_ASCII) {
        character = as_cc65_means(byte, character);
    }
    if (character >= 0) {
        put_character(screen, character);
    } else if (byte == CURSOR_RIGHT &&
               (screen->console->flags & KERNAL_SPACING ||
                screen->k->right_is_space)) {
        screen->spaces++;
    }
}

/* A screen cannot refuse, so a failure is left for kernal_sync to report. */
static long write_bytes(void *context, unsigned channel,
                        const unsigned char *bytes, size_t count, int last)
{
    struct screen *screen = context;
    size_t i;

    (void)channel;
    (void)last;
    for (i = 0; i < count; i++) {
        const int is_echo = screen->console->expects_echo && bytes[i] == '\r';

        screen->console->expects_echo = 0;
        if (is_echo) {
            continue;
        }
        if (screen->console->flags & KERNAL_RAW) {
            put_byte(screen, bytes[i]);
        } else {
            put_petscii(screen, bytes[i]);
        }
    }
    return (long)count;
}

static void flush(void *context)
{
    struct screen *screen = context;

    kn_console_flush(screen->k);
    if (ferror(stdout)) { /* perhaps in a flush by someone else */
        kernal_fail(screen->k, "standard output",
                    "some output could not be written");
    }
}

static void release(void *context)
{
    struct screen *screen = context;

    flush(screen);
    kn_console_leave(screen->console);
    free(screen);
}

int kn_console_attach_screen(struct kn_console *console)
{
    struct screen *screen = calloc(1, sizeof *screen);
    int error;

    if (!screen) {
        return KERNAL_NO_MEMORY;
    }
    screen->k = console->k;
    screen->console = console;
    screen->driver.size = sizeof screen->driver;
    screen->driver.write = write_bytes;
    screen->driver.sync = flush;
    screen->driver.release = release;
    error = kernal_attach(console->k, SCREEN, &screen->driver, screen);
    if (error) {
        free(screen);
        return error;
    }
    console->users++;
    if (console->flags & KERNAL_RAW) {
        kn_stdout_make_binary();
    }
    return 0;
}
