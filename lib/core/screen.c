/* Device 3: the editor, and a driver that is shown what is printed. */
#include "core/kernal.h"

int kn_screen_flush(kernal *k)
{
    int error = 0;

    if (k->unshown >= 0) {
        error = kn_give_byte(k, KN_SCREEN, (unsigned)k->unshown);
        if (!error) {
            k->unshown = -1;
        }
    }
    return error;
}

/* Printing cannot be undone. So a byte that the driver is not ready for is kept
 * for it, and it is the next CHROUT that has to be repeated. */
void kn_screen_show(kernal *k, unsigned byte)
{
    if (kn_give_byte(k, KN_SCREEN, byte) < 0) {
        k->unshown = (int)byte;
    }
}

int kn_screen_print(kernal *k, unsigned byte)
{
    if (k->unshown >= 0) {
        const int error = kn_screen_flush(k);

        if (error) {
            return error;
        }
    }
    if (k->keyboard.typing == KN_TYPING_ENDED) {
        k->keyboard.typing = KN_NOT_TYPING;
    }
    if (!kn_editor_print(&k->editor, byte)) {
        const int error = k->editor.failure;

        k->editor.failure = 0;
        return error;
    }
    if (k->keyboard.text != KN_NO_TEXT) {
        kn_keyboard_note_printed(k, byte);
    }
    kn_screen_show(k, byte);
    return 0;
}

int kn_screen_chrin(kernal *k)
{
    const kernal_driver *driver = k->devices[KN_SCREEN].driver;
    int result = 0;

    if (!driver || !driver->read) {
        return (int)kn_editor_read_screen(&k->editor,
                                          KN(k, DFLTO) == KN_SCREEN);
    }
    while (result == 0) {
        result = kn_take_byte(k, KN_SCREEN);
        if (result != KERNAL_AGAIN) {
            break;
        }
        result = kn_wait(k, KN_SCREEN, 0);
    }
    return result;
}

void kernal_cint(kernal *k)
{
    KN(k, DFLTN) = KN_KEYBOARD;
    KN(k, DFLTO) = KN_SCREEN;
    k->keyboard.typing = KN_NOT_TYPING;
    kn_editor_cint(&k->editor);
}

static void give_pair(unsigned first, unsigned second, int *to_first,
                      int *to_second)
{
    if (to_first) {
        *to_first = (int)first;
    }
    if (to_second) {
        *to_second = (int)second;
    }
}

void kernal_screen(const kernal *k, int *rows, int *columns)
{
    unsigned width, height;

    kn_editor_size(&k->editor, &width, &height);
    give_pair(width, height, columns, rows);
}

void kernal_cursor(const kernal *k, int *row, int *column)
{
    unsigned down, across;

    kn_editor_cursor(&k->editor, &down, &across);
    give_pair(down, across, row, column);
}

int kernal_plot(kernal *k, int row, int column)
{
    int here_row, here_column;

    kernal_cursor(k, &here_row, &here_column);
    row = row == KERNAL_QUERY ? here_row : row;
    column = column == KERNAL_QUERY ? here_column : column;
    if (row < 0 || row > 255 || column < 0 || column > 255 ||
        kn_editor_plot(&k->editor, (unsigned)row, (unsigned)column) < 0) {
        return kn_invalid(k, "that place is outside the window");
    }
    return 0;
}

int kernal_swapper(kernal *k)
{
    if (kn_editor_swap(&k->editor) < 0) {
        return kernal_explain(k, KERNAL_UNSUPPORTED, k->machine->name,
                              "it has no second screen");
    }
    return kn_check_memory(k);
}

int kernal_charset(const kernal *k)
{
    return kn_editor_charset(&k->editor);
}
