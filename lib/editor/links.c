/* LDTB1, where the C64, the VIC-20 and the narrow PETs note which rows start a
 * line. Rows below the screen always do. */
#include "editor/internal.h"

int kn_starts_line(const struct kn_editor *editor, unsigned row)
{
    return row >= editor->profile->rows || (AT(LDTB1)[row] & FLAG);
}

void kn_mark_start(struct kn_editor *editor, unsigned row, int starts)
{
    if (row < editor->profile->rows) {
        kn_set_bits(AT(LDTB1) + row, FLAG, starts);
    }
}

void kn_reset_links(struct kn_editor *editor)
{
    const struct kn_editor_profile *profile = editor->profile;
    const unsigned page = GET(HIBASE) | FLAG;
    unsigned row;

    for (row = 0; row < profile->rows; ++row) {
        AT(LDTB1)[row] = (unsigned char)(page + (row * profile->columns >> 8));
    }
}

unsigned kn_scroll_line_off(struct kn_editor *editor)
{
    const unsigned bottom = editor->profile->rows - 1U;
    unsigned char *const links = AT(LDTB1);
    unsigned count = 0, row;

    do {
        kn_rows_up(editor, 0, bottom);
        for (row = 0; row < bottom; ++row) {
            links[row] =
                (unsigned char)((links[row] & ~FLAG) | (links[row + 1] & FLAG));
        }
        links[bottom] |= FLAG;
    } while (++count <= bottom && !(links[0] & FLAG));
    return count;
}

/* Pushes `row` and those below it down. */
void kn_open_row(struct kn_editor *editor, unsigned row)
{
    const unsigned bottom = editor->profile->rows - 1U;
    unsigned below;

    kn_rows_down(editor, row, bottom);
    for (below = bottom; below > row; --below) {
        kn_mark_start(editor, below, kn_starts_line(editor, below - 1));
    }
}
