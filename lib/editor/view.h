/* The screen as the video chip would show it, in Unicode and RGB. Nothing here
 * changes the machine. Colours are 0xRRGGBB. */
#ifndef KN_EDITOR_VIEW_H
#define KN_EDITOR_VIEW_H

#include "editor/editor.h"

/* Whatever a program puts in the chip's registers, a view is no larger. */
#define KN_VIEW_MOST_COLUMNS 100U
#define KN_VIEW_MOST_ROWS    64U

/* A frame. It holds until the machine next runs. */
struct kn_view {
    unsigned columns, rows; /* at least 1 */
    unsigned long background, border;
    unsigned cursor_row, cursor_column; /* always on the screen */
    int cursor_visible;
    int bitmap;     /* the chip shows graphics, so the cells mean nothing */
    unsigned bells; /* when this has changed, the bell has rung */

    /* The rest is for kn_view_cell. */
    const struct kn_editor *editor;
    unsigned long text, colors;
    unsigned stride;
    int charset;
    int cursor_drawn; /* the editor has inverted the cursor's cell */
};

/* The blinking of the cursor is left out: its cell is as it would be without.
 */
struct kn_view_cell {
    long code_point; /* never a control code */
    unsigned long color, background;
    int reverse, underline, blink; /* `reverse` swaps the two colours */
};

/* On a machine with two screens, the one that the editor prints to. */
void kn_view_screen(const struct kn_editor *editor, struct kn_view *view);
void kn_view_cell(const struct kn_view *view, unsigned row, unsigned column,
                  struct kn_view_cell *cell);

#endif
