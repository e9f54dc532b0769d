/* Device 0 on standard input. */
#include "console/console.h"
#include "host/letters.h"
#include "host/streams.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define KEYBOARD 0
#define NAP      20L /* milliseconds, where input cannot be polled */

/* Endless input that gives no key, as /dev/zero is, must not keep the caller
 * from its limits and signals. */
#define MOST_REFILLS 16

#define BYTE_ORDER_MARK 0xFEFFL
#define HIGH_SURROGATES 0xD800L
#define LOW_SURROGATES  0xDC00L

enum encoding {
    UNDECIDED,
    UTF8, /* and Latin-1, for the bytes that are not */
    UTF16_LITTLE,
    UTF16_BIG
};

struct keyboard {
    kernal *k;
    struct kn_console *console;
    kernal_driver driver;
    unsigned char bytes[4 * KN_STDIN_LEAST];
    size_t start, end;
    int ended;                  /* the host has no more bytes */
    int is_past_end, is_return; /* what the last read found */
    int told_end; /* with KERNAL_EOF: a read past the end was answered */

    enum encoding encoding;
    long previous;  /* the last character taken; a line end at first */
    long character; /* the one that is being read, */
    size_t length;  /* its bytes on the host, */
    unsigned char keys[KN_SPELLING_MAX]; /* and its PETSCII */
    size_t key_count, keys_taken;
};

/* Returns 0 if there are more bytes, or if there will be none. */
static int refill(struct keyboard *keyboard)
{
    size_t kept = keyboard->end - keyboard->start;
    long count;

    kn_console_flush(
        keyboard->k); /* whoever types may be waiting for the prompt */
    memmove(keyboard->bytes, keyboard->bytes + keyboard->start, kept);
    keyboard->start = 0;
    keyboard->end = kept;
    count =
        kn_stdin_read(keyboard->bytes + kept, sizeof keyboard->bytes - kept);
    if (count == KERNAL_AGAIN) {
        return KERNAL_AGAIN;
    }
    if (count == KERNAL_HOST_ERROR) {
        kernal_fail(keyboard->k, "standard input", strerror(errno));
    }
    if (count < 0) {
        keyboard->ended = 1;
    } else {
        keyboard->end += (size_t)count;
    }
    return 0;
}

static int has_eof(const struct keyboard *keyboard)
{
    return (keyboard->console->flags & KERNAL_EOF) != 0;
}

static int read_raw(struct keyboard *keyboard, kernal_span *span)
{
    const size_t wanted = has_eof(keyboard) ? 2 : 1;

    while (keyboard->end - keyboard->start < wanted && !keyboard->ended) {
        if (refill(keyboard) != 0) {
            return KERNAL_AGAIN;
        }
    }
    span->bytes = keyboard->bytes + keyboard->start;
    span->count = keyboard->end - keyboard->start;
    return span->count > 0 ? 0 : KERNAL_END;
}

static enum encoding encoding_of(const unsigned char *bytes, size_t count)
{
    if (bytes[0] != 0xFE && bytes[0] != 0xFF) {
        return UTF8;
    }
    if (count < 2) {
        return UNDECIDED;
    }
    if (bytes[0] == 0xFF) {
        return bytes[1] == 0xFE ? UTF16_LITTLE : UTF8;
    }
    return bytes[1] == 0xFF ? UTF16_BIG : UTF8;
}

static long utf16_unit(const unsigned char *bytes, enum encoding encoding)
{
    return encoding == UTF16_BIG ? bytes[0] * 256L + bytes[1]
                                 : bytes[1] * 256L + bytes[0];
}

/* These return the character's length, or 0 if its bytes have not all come. */

static size_t decode_utf16(const unsigned char *bytes, size_t count,
                           enum encoding encoding, long *character)
{
    if (count < 2) {
        return 0;
    }
    *character = utf16_unit(bytes, encoding);
    if (*character < HIGH_SURROGATES || *character >= LOW_SURROGATES) {
        return 2;
    }
    if (count < 4) {
        return 0;
    }
    *character = 0x10000L + (*character - HIGH_SURROGATES) * 0x400 +
                 (utf16_unit(bytes + 2, encoding) & 0x3FF);
    return 4;
}

static size_t decode(struct keyboard *keyboard)
{
    const unsigned char *bytes = keyboard->bytes + keyboard->start;
    size_t count = keyboard->end - keyboard->start;

    if (count == 0) {
        return 0;
    }
    if (keyboard->encoding == UNDECIDED) {
        keyboard->encoding = encoding_of(bytes, count);
    }
    if (keyboard->encoding == UNDECIDED && !keyboard->ended) {
        return 0;
    }
    if (keyboard->encoding == UTF16_LITTLE || keyboard->encoding == UTF16_BIG) {
        return decode_utf16(bytes, count, keyboard->encoding,
                            &keyboard->character);
    }
    return kn_next_character(bytes, count, !keyboard->ended,
                             &keyboard->character);
}

static void take_character(struct keyboard *keyboard)
{
    keyboard->start += keyboard->length;
    keyboard->keys_taken = 0;
    if (keyboard->character != BYTE_ORDER_MARK && keyboard->character != 0) {
        keyboard->previous = keyboard->character;
    }
}

/* NUL is among these because GETIN gives it for no key. */
static int means_nothing(const struct keyboard *keyboard)
{
    return keyboard->character == BYTE_ORDER_MARK || keyboard->character == 0 ||
           (keyboard->character == '\n' && keyboard->previous == '\r');
}

/* A file's last byte comes with its end, so a character is given only when
 * another is known to follow it, or none. The LF after a CR is none. */
static int sees_far_enough(const struct keyboard *keyboard)
{
    const size_t after = keyboard->start + keyboard->length;

    return !has_eof(keyboard) || keyboard->ended ||
           keyboard->end - after >
               (keyboard->character == '\r' ? keyboard->length : 0);
}

static int find_character(struct keyboard *keyboard, int *refills)
{
    for (;;) {
        keyboard->length = decode(keyboard);
        if (keyboard->length > 0 && means_nothing(keyboard)) {
            take_character(keyboard);
        } else if (keyboard->length > 0 && sees_far_enough(keyboard)) {
            return 0;
        } else if (keyboard->ended) {
            /* A last line that has no end is given one. */
            keyboard->character = '\n';
            return keyboard->previous == '\n' || keyboard->previous == '\r' ||
                           has_eof(keyboard)
                       ? KERNAL_END
                       : 0;
        } else if (++*refills > MOST_REFILLS || refill(keyboard) != 0) {
            return KERNAL_AGAIN;
        }
    }
}

/* Returns how many keys stand for the character, which may be none. */
static size_t spell(const struct keyboard *keyboard, unsigned char *keys)
{
    const long character = keyboard->character;
    const int charset = kernal_charset(keyboard->k);
    int key = keyboard->console->flags & KERNAL_ASCII && character == '\\'
                  ? kn_ascii_to_petscii(character)
                  : kn_key(character, charset);

    if (key < 0 && character < ' ') {
        key = (int)character; /* as CTRL with a letter gives it */
    }
    if (key < 0) {
        return kn_spell(character, charset, keys);
    }
    keys[0] = (unsigned char)key;
    return 1;
}

/* One character at a time, since the program may change the character set
 * before it takes the next. */
static int read_text(struct keyboard *keyboard, kernal_span *span)
{
    int refills = 0;

    for (;;) {
        int error = find_character(keyboard, &refills);

        if (error) {
            return error;
        }
        keyboard->key_count = spell(keyboard, keyboard->keys);
        if (keyboard->key_count > keyboard->keys_taken) {
            break;
        }
        take_character(keyboard);
    }
    span->bytes = keyboard->keys + keyboard->keys_taken;
    span->count = keyboard->key_count - keyboard->keys_taken;
    return 0;
}

static void consume_text(struct keyboard *keyboard, size_t count)
{
    keyboard->keys_taken += count;
    if (keyboard->keys_taken < keyboard->key_count) {
        return;
    }
    take_character(keyboard);
    while (has_eof(keyboard) && (keyboard->length = decode(keyboard)) > 0 &&
           means_nothing(keyboard)) {
        take_character(keyboard);
    }
}

static int variable(kernal *k, const char *name)
{
    return kernal_peek(k, (unsigned long)kernal_address(k, name));
}

static void add_status(kernal *k, int bits)
{
    kernal_poke(k, (unsigned long)kernal_address(k, "STATUS"),
                variable(k, "STATUS") | bits);
}

/* A read past the end of a file gives RETURN and a time-out. A program that
 * reads on after that is waiting for input, as it would be without the flag. */
static int read_keys(void *context, unsigned channel, kernal_span *span)
{
    static const unsigned char past_end[] = {'\r'};
    struct keyboard *keyboard = context;
    const int result = keyboard->console->flags & KERNAL_RAW
                           ? read_raw(keyboard, span)
                           : read_text(keyboard, span);

    (void)channel;
    span->status = 0;
    keyboard->is_past_end = result == KERNAL_END;
    if (keyboard->is_past_end && has_eof(keyboard) && !keyboard->told_end) {
        span->bytes = past_end;
        span->count = 1;
        span->status = KERNAL_ST_READ_TIMEOUT;
        keyboard->is_return = 1;
        return 0;
    }
    keyboard->is_return = result == 0 && *span->bytes == '\r';
    return result;
}

/* cc65 reads the keyboard as a file, and prints each RETURN that it gets. */
static void expect_echo(const struct keyboard *keyboard)
{
    struct kn_console *console = keyboard->console;

    console->expects_echo =
        keyboard->is_return && (console->flags & (KERNAL_EOF | KERNAL_ASCII)) &&
        !(console->flags & KERNAL_ECHO) && variable(console->k, "LDTND") > 0 &&
        variable(console->k, "FA") == KEYBOARD;
}

static void consume_keys(void *context, unsigned channel, size_t count)
{
    struct keyboard *keyboard = context;

    (void)channel;
    if (count == 0) {
        return;
    }
    expect_echo(keyboard);
    if (keyboard->is_past_end) {
        keyboard->told_end = 1;
    } else if (keyboard->console->flags & KERNAL_RAW) {
        keyboard->start += count;
    } else {
        consume_text(keyboard, count);
    }
    if (has_eof(keyboard) && keyboard->ended &&
        keyboard->start == keyboard->end) {
        add_status(keyboard->k, KERNAL_ST_EOI);
    }
}

static int must_wait(struct keyboard *keyboard)
{
    if (keyboard->console->flags & KERNAL_RAW) {
        keyboard->length = keyboard->start < keyboard->end;
    } else {
        keyboard->length = decode(keyboard);
    }
    return !keyboard->ended &&
           (keyboard->length == 0 || !sees_far_enough(keyboard));
}

static void wait_for_input(void *context, int writing, unsigned milliseconds)
{
    struct keyboard *keyboard = context;

    (void)writing;
    kn_console_flush(keyboard->k);
    if (must_wait(keyboard)) {
        kn_stdin_wait(milliseconds);
    }
}

static void tell_wakeup(void *context, int writing, kernal_wakeup *wakeup)
{
    struct keyboard *keyboard = context;

    (void)writing;
    kn_console_flush(keyboard->k);
    if (keyboard->ended && keyboard->is_past_end) {
        return; /* and nothing more will come */
    }
    if (!must_wait(keyboard)) {
        wakeup->milliseconds = 0;
    } else if ((wakeup->readable[0] = kn_stdin_descriptor()) < 0) {
        wakeup->milliseconds = NAP;
    }
}

static void release(void *context)
{
    struct keyboard *keyboard = context;

    kn_console_leave(keyboard->console);
    free(keyboard);
}

int kn_console_attach_keyboard(struct kn_console *console)
{
    struct keyboard *keyboard = calloc(1, sizeof *keyboard);
    kernal_driver *driver;
    int error;

    if (!keyboard) {
        return KERNAL_NO_MEMORY;
    }
    keyboard->k = console->k;
    keyboard->console = console;
    keyboard->previous = '\n';
    console->users++;
    driver = &keyboard->driver;
    driver->size = sizeof *driver;
    driver->flags = console->flags & KERNAL_ECHO ? KERNAL_DRIVER_ECHO : 0;
    driver->read = read_keys;
    driver->consume = consume_keys;
    driver->wait = wait_for_input;
    driver->wakeup = tell_wakeup;
    driver->release = release;
    error = kernal_attach(console->k, KEYBOARD, driver, keyboard);
    if (error) {
        release(keyboard);
    }
    return error;
}
