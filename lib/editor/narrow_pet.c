/* The editor of the 40-column PETs. A line is one row or two. TBLX and PNT are
 * at its first, and PNTR counts from there. */
#include "editor/internal.h"

#define COLUMNS     40U
#define LAST_OF_TWO (2 * COLUMNS - 1)
#define SCREEN_RAM  0x400U

static unsigned bottom_row(const struct kn_editor *editor)
{
    return editor->profile->rows - 1U;
}

static void point_at_line(struct kn_editor *editor, unsigned row)
{
    SET(TBLX, row);
    SET(LNMX, kn_starts_line(editor, row + 1) ? COLUMNS - 1 : LAST_OF_TWO);
    kn_editor_point_at(editor, row);
}

static void locate(struct kn_editor *editor, unsigned row)
{
    point_at_line(editor, row);
    if (GET(PNTR) >= COLUMNS) {
        SET(PNTR, GET(PNTR) - COLUMNS);
    }
}

/* The PET has no PLOT. This one takes what kn_editor_cursor gives, too. */
static int plot(struct kn_editor *editor, unsigned row, unsigned column)
{
    if (row > bottom_row(editor) || column > LAST_OF_TWO) {
        return -1;
    }
    if (row > 0 && !kn_starts_line(editor, row)) {
        --row;
        column += COLUMNS;
    }
    if (column >
        (kn_starts_line(editor, row + 1) ? COLUMNS - 1 : LAST_OF_TWO)) {
        return -1;
    }
    point_at_line(editor, row);
    SET(PNTR, column);
    return 0;
}

static void home(struct kn_editor *editor)
{
    SET(PNTR, 0);
    point_at_line(editor, 0);
}

static void clear(struct kn_editor *editor)
{
    kn_reset_links(editor);
    SET(RVS, 0);
    kn_fill(editor->memory, GET(HIBASE) << 8, BLANK, SCREEN_RAM);
    home(editor);
}

/* Returns the first of the rows that have become free. */
static unsigned scroll(struct kn_editor *editor)
{
    return editor->profile->rows - kn_scroll_line_off(editor);
}

static void next_line(struct kn_editor *editor)
{
    unsigned row = (GET(TBLX) + 1) & 0xFFU;

    SET(LSXP, GET(LSXP) >> 1);
    while (!kn_starts_line(editor, row)) {
        ++row;
    }
    locate(editor, row > bottom_row(editor) ? scroll(editor) : row);
}

/* Takes the next row over, with what is in it. */
static void run_on(struct kn_editor *editor)
{
    unsigned row = GET(TBLX);

    if (row >= bottom_row(editor)) {
        row = scroll(editor) - 1;
        if (!HAS_QUIRK(INPUT_ROW_STAYS)) {
            SET(LSXP, GET(LSXP) - 1);
        }
    }
    kn_mark_start(editor, row + 1, 0);
    kn_mark_start(editor, row + 2, 1);
    point_at_line(editor, row);
}

static void extend_line(struct kn_editor *editor)
{
    const unsigned row = GET(TBLX);

    if (row >= bottom_row(editor)) {
        run_on(editor);
        return;
    }
    kn_open_row(editor, row + 1);
    kn_mark_start(editor, row + 1, 0);
    locate(editor, row);
}

static void put(struct kn_editor *editor, unsigned code)
{
    kn_editor_display(editor, code, 0);
    if (SET(PNTR, GET(PNTR) + 1) <= GET(LNMX)) {
        return;
    }
    if (GET(LNMX) != LAST_OF_TWO) {
        run_on(editor);
        return;
    }
    kn_mark_start(editor, GET(TBLX) + 2, 1);
    next_line(editor);
    SET(PNTR, 0);
}

static void right(struct kn_editor *editor)
{
    if (GET(PNTR) < GET(LNMX)) {
        SET(PNTR, GET(PNTR) + 1);
    } else {
        next_line(editor);
        SET(PNTR, 0);
    }
}

/* Returns the column at which the previous line's last row starts. */
static unsigned previous_line(struct kn_editor *editor)
{
    const unsigned above = GET(TBLX) - 1;

    if (above == 0 || kn_starts_line(editor, above)) {
        point_at_line(editor, above);
        return 0;
    }
    point_at_line(editor, above - 1);
    return COLUMNS;
}

/* Returns 0 in the top left corner. */
static int left(struct kn_editor *editor)
{
    if (GET(PNTR) != 0) {
        SET(PNTR, GET(PNTR) - 1);
    } else if (GET(TBLX) != 0) {
        SET(LNMX, previous_line(editor) + COLUMNS - 1);
        SET(PNTR, GET(LNMX));
    } else {
        return 0;
    }
    return 1;
}

static void down(struct kn_editor *editor)
{
    if (GET(PNTR) + COLUMNS <= GET(LNMX)) {
        SET(PNTR, GET(PNTR) + COLUMNS);
    } else {
        next_line(editor);
    }
}

static void up(struct kn_editor *editor)
{
    const unsigned column = GET(PNTR);

    if (column >= COLUMNS) {
        SET(PNTR, column - COLUMNS);
    } else if (GET(TBLX) != 0) {
        SET(PNTR, column + previous_line(editor));
    }
}

static void insert(struct kn_editor *editor)
{
    const unsigned last = GET(LNMX);

    if (GET(PNTR) == last || kn_line_code(editor, last) != BLANK) {
        if (last == LAST_OF_TWO) {
            return;
        }
        extend_line(editor);
    }
    kn_line_open_gap(editor, GET(PNTR));
    SET(INSRT, GET(INSRT) + 1);
}

static void act(struct kn_editor *editor, enum kn_editor_action action)
{
    switch (action) {
    case KN_DO_RETURN:
        kn_editor_do(editor, KN_DO_CANCEL_MODES);
        SET(PNTR, 0);
        next_line(editor);
        break;
    case KN_DO_RESET:
    case KN_DO_CLEAR:
        clear(editor);
        break;
    case KN_DO_LOCATE:
        locate(editor, GET(TBLX));
        break;
    case KN_DO_HOME:
        home(editor);
        break;
    case KN_DO_UP:
        up(editor);
        break;
    case KN_DO_DOWN:
        down(editor);
        break;
    case KN_DO_LEFT:
        left(editor);
        break;
    case KN_DO_RIGHT:
        right(editor);
        break;
    case KN_DO_INSERT:
        insert(editor);
        break;
    case KN_DO_DELETE:
        if (left(editor)) {
            kn_line_close_gap(editor, GET(PNTR));
        }
        break;
    case KN_DO_SCROLL:
        SET(TBLX, scroll(editor));
        break;
    case KN_DO_EXTEND_LINE:
        extend_line(editor);
        break;
    case KN_DO_ERASE_TO_START:
        kn_line_erase(editor, 0, GET(PNTR));
        break;
    case KN_DO_ERASE_TO_END:
        kn_line_erase(editor, GET(PNTR), GET(LNMX) + 1);
        break;
    default:
        break;
    }
}

const struct kn_editor_style kn_narrow_pet_style = {
    put, act, plot, kn_enter_line, kn_enter_rest_of_line, kn_read_from_line};
