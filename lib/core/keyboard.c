/* Device 0: between its driver, the keyboard queue and the line editor. */
#include "core/kernal.h"

#define NO_KEY_DOWN   0xFFU
#define QUESTION_MARK 0x3FU

static unsigned driver_flags(const kernal *k)
{
    const kernal_driver *driver = k->devices[KN_KEYBOARD].driver;

    return driver ? driver->flags : 0U;
}

int kn_keyboard_gives_keys(const kernal *k)
{
    return (driver_flags(k) & KERNAL_DRIVER_KEYS) != 0;
}

/* Returns the key that waits to be queued, KERNAL_AGAIN or KERNAL_END. */
int kn_keyboard_fetch(kernal *k)
{
    if (k->keyboard.key < 0) {
        const int key = kn_take_byte(k, KN_KEYBOARD);

        if (key < 0) {
            return key;
        }
        k->keyboard.key = key;
        k->keyboard.ended_line = key == KN_RETURN;
    }
    return k->keyboard.key;
}

void kn_keyboard_deliver(kernal *k)
{
    if (k->keyboard.key >= 0 && kernal_type(k, k->keyboard.key) == 0) {
        k->keyboard.key = -1;
        k->keyboard.text = KN_NO_TEXT;
    }
}

int kernal_type(kernal *k, int key)
{
    return kn_editor_press_key(&k->editor, (unsigned char)key) < 0
               ? KERNAL_AGAIN
               : 0;
}

/* While 6502 code runs, the ROM layer fetches keys, at a typist's pace. */
void kernal_scnkey(kernal *k)
{
    if (!k->running && kn_keyboard_gives_keys(k)) {
        kn_keyboard_fetch(k);
    }
    kn_keyboard_deliver(k);
}

/* A C caller of GETIN wants the driver's next key, if there is one. */
int kn_keyboard_refill(kernal *k)
{
    if (!k->running && !kn_editor_has_key(&k->editor) &&
        k->devices[KN_KEYBOARD].driver) {
        if (kn_keyboard_fetch(k) == KERNAL_END) {
            return KERNAL_END;
        }
        kn_keyboard_deliver(k);
    }
    return 0;
}

int kn_keyboard_getin(kernal *k)
{
    int key = kn_keyboard_refill(k);

    if (key < 0) {
        return key;
    }
    key = kn_editor_take_key(&k->editor);
    return key < 0 ? 0 : key;
}

int kn_keyboard_await(kernal *k)
{
    int key = kn_keyboard_fetch(k);

    while (key == KERNAL_AGAIN) {
        key = kn_wait(k, KN_KEYBOARD, 0);
        if (key < 0) {
            return key;
        }
        key = kn_keyboard_fetch(k);
    }
    return key;
}

static int read_screen_line(kernal *k)
{
    return (int)kn_editor_read_line(&k->editor, KN(k, DFLTO) == KN_SCREEN);
}

void kn_keyboard_note_printed(kernal *k, unsigned byte)
{
    if (k->keyboard.text == KN_IN_TEXT && byte == KN_RETURN) {
        k->keyboard.text = KN_TEXT_THEN_RETURN;
    } else if (k->keyboard.text == KN_TEXT_THEN_RETURN &&
               byte == QUESTION_MARK) {
        k->keyboard.text = KN_TEXT_THEN_QUESTION;
    }
}

/* In the editor, printing gives up the rest of the line, so a program may read
 * the N of an answer and go on to its next question, as Commodore's assembler
 * does. A filter prints too, and must lose nothing. So only a RETURN is given
 * up, and only for a question on a new line. */
static int await_text(kernal *k)
{
    const int byte = kn_keyboard_await(k);

    if (byte != KN_RETURN || k->keyboard.text != KN_TEXT_THEN_QUESTION) {
        return byte;
    }
    k->keyboard.key = -1;
    k->keyboard.text = KN_NO_TEXT;
    return kn_keyboard_await(k);
}

/* As in the editor, the RETURN that ends a line is for the program to echo, and
 * by itself it enters whatever the program has left under the cursor. */
static int read_text(kernal *k)
{
    int byte = kn_screen_flush(k);

    if (byte == 0) {
        byte = await_text(k);
    }
    if (byte < 0) {
        return byte;
    }
    k->keyboard.key = -1;
    if (byte == KN_RETURN && k->keyboard.text == KN_NO_TEXT &&
        kn_editor_offers_default(&k->editor)) {
        kn_editor_enter_line(&k->editor);
        return read_screen_line(k);
    }
    k->keyboard.text = byte == KN_RETURN ? KN_NO_TEXT : KN_IN_TEXT;
    if ((driver_flags(k) & KERNAL_DRIVER_ECHO) && byte != KN_RETURN) {
        kn_screen_print(k, (unsigned)byte);
    }
    return byte;
}

static int edit_line(kernal *k)
{
    if (k->keyboard.typing == KN_NOT_TYPING) {
        kn_editor_show_cursor(&k->editor);
    }
    k->keyboard.typing = KN_TYPING;
    for (;;) {
        int key;

        kn_editor_edit_line(&k->editor);
        if (kn_editor_line_ready(&k->editor)) {
            k->keyboard.typing = KN_NOT_TYPING;
            return 0;
        }
        /* A screen that a program has put over the queue makes its own keys. */
        if (kn_editor_has_key(&k->editor)) {
            return kernal_explain(k, KERNAL_CRASHED, NULL,
                                  "the keyboard queue never empties");
        }
        key = kn_keyboard_await(k);
        if (key == KERNAL_END) {
            k->keyboard.typing = KN_TYPING_ENDED;
        }
        if (key < 0) {
            return key;
        }
        /* The queue is empty, so only a program's XMAX of 0 can refuse it. */
        kn_keyboard_deliver(k);
        k->keyboard.key = -1;
    }
}

int kn_keyboard_read_line(kernal *k)
{
    if (!kn_editor_line_ready(&k->editor)) {
        int error;

        if (k->keyboard.typing == KN_NOT_TYPING &&
            !kn_editor_has_key(&k->editor) && !kn_keyboard_gives_keys(k)) {
            return read_text(k);
        }
        error = edit_line(k);
        if (error) {
            return error;
        }
    }
    return read_screen_line(k);
}

int kn_keyboard_chrin(kernal *k)
{
    if (k->keyboard.typing == KN_NOT_TYPING) {
        kn_editor_note_start(&k->editor);
    }
    return kn_keyboard_read_line(k);
}

void kernal_hold_stop(kernal *k, int down)
{
    k->keyboard.stop_down = down;
    KN(k, STKEY) = down ? k->model->stop_row : NO_KEY_DOWN;
}

int kn_stop(kernal *k, int unused)
{
    int error;

    (void)unused;
    if (KN(k, STKEY) != k->model->stop_row) {
        return 0;
    }
    error = kernal_clrchn(k);
    if (error < 0) {
        return error;
    }
    kn_editor_flush_keys(&k->editor);
    return 1;
}

int kernal_stop(kernal *k)
{
    return kn_through_vector(k, KERNAL_ISTOP, 0);
}

int kernal_pfkey(kernal *k, int key, const void *text, size_t length)
{
    if ((!text && length > 0) || key < 0 ||
        kn_editor_define_key(&k->editor, (unsigned)key, text, length) < 0) {
        return kn_invalid(k, "no such function key, or no room for its text");
    }
    return 0;
}
