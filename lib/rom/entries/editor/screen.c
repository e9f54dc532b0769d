/* The entry points that every editor has, between registers and C. */
#include "editor/styles/lines.h"
#include "rom/rom.h"

/* The C128's vectors in CHROUT, and the steps that they lead to. */
#define CTLVEC 0x0334U
#define SHFVEC 0x0336U
#define ESCVEC 0x0338U

#define FIRST_PRINTABLE 0x20U

static int is_linked(const struct kn_editor *editor)
{
    return editor->profile->line_rows != 0 && editor->profile->colors != 0;
}

/* Each of these routines ends by finding the cursor's line, and programs use
 * what that leaves in the registers. */
static void give_place(struct kn_editor *editor, kernal_registers *r)
{
    if (is_linked(editor)) {
        r->x = (unsigned char)kn_next_start(editor, GET(TBLX) + 1);
        r->y = r->x <= editor->profile->rows ? AT(LDTB1)[r->x] : FLAG;
    } else {
        r->x = (unsigned char)GET(TBLX);
    }
    kn_give_a(r, HAS_QUIRK(LATE_COLOR_POINTER) ? GET(LNMX)
                 : editor->profile->colors     ? AT(USER)[1]
                                               : AT(PNT)[1]);
    if (is_linked(editor)) {
        kn_set_flag(r, KERNAL_NEGATIVE, 1);
    }
}

static void edit(struct kn_editor *editor, enum kn_editor_action action,
                 kernal_registers *r)
{
    kn_editor_do(editor, action);
    switch (action) {
    case KN_DO_CLEAR:
    case KN_DO_HOME:
    case KN_DO_LINE_END:
        r->y = (unsigned char)GET(PNTR);
        /* fall through */
    case KN_DO_LOCATE:
    case KN_DO_NEXT_ROW:
        give_place(editor, r);
        break;
    case KN_DO_SCROLL:
        r->x = (unsigned char)(editor->profile->line_rows ? GET(TBLX)
                                                          : GET(SCTOP));
        break;
    default:
        break;
    }
}

/* Points at the line of row X, and leaves TBLX. The column in A is stored only
 * where earlier rows of the line add to it. */
static void locate_row(struct kn_editor *editor, kernal_registers *r)
{
    const unsigned cursor_row = GET(TBLX);

    if (kn_first_row(editor, r->x) != r->x) {
        SET(PNTR, r->a);
    }
    SET(TBLX, r->x);
    edit(editor, KN_DO_LOCATE, r);
    SET(TBLX, cursor_row);
}

static void give_size(struct kn_editor *editor, unsigned routine,
                      kernal_registers *r)
{
    unsigned columns, rows;

    kn_editor_size(editor, &columns, &rows);
    /* The C128 gives the last column and row, and the screen's in A. */
    if (routine == KN_ROM_WINDOW_SIZE) {
        --columns;
        --rows;
        kn_give_a(r, kn_screen_columns(editor) - 1);
    }
    r->x = (unsigned char)columns;
    r->y = (unsigned char)rows;
}

static void plot(struct kn_editor *editor, int sets, kernal_registers *r)
{
    unsigned row, column;

    if (sets && kn_editor_plot(editor, r->x, r->y) < 0) {
        kn_set_flag(r, KERNAL_CARRY, 1);
        return;
    }
    kn_editor_cursor(editor, &row, &column);
    r->x = (unsigned char)row;
    r->y = (unsigned char)column;
}

/* It stands in for CHROUT, whatever the output is. */
static int print(kernal *k, kernal_registers *r)
{
    const int error = kn_screen_print(k, r->a);

    kn_set_flag(r, KERNAL_NO_IRQ, 0);
    if (!error) {
        kn_give_a(r, r->a);
        k->rom->polling.active |= KN_PRINTED;
    }
    return kn_give_outcome(k, error);
}

/* The PETSCII that would have printed a screen code. */
static unsigned byte_of(unsigned code)
{
    static const unsigned char groups[] = {0x40, 0x20, 0xC0, 0xA0};

    return groups[code >> 5 & 3] | (code & 0x1FU);
}

/* Returns the byte that the screen's driver is to be shown, or -1. */
static int print_in_part(struct kn_editor *editor, unsigned routine, unsigned a)
{
    switch (routine) {
    case KN_ROM_INTERPRET_SHIFTED:
        a |= SHIFTED;
        /* fall through */
    case KN_ROM_INTERPRET:
        if ((a & ~SHIFTED) != RETURN) {
            return kn_editor_interpret(editor, a) ? (int)a : -1;
        }
        /* fall through */
    case KN_ROM_NEW_LINE:
        kn_editor_do(editor, KN_DO_RETURN);
        return RETURN;
    case KN_ROM_PUT_GRAPHIC:
        a |= GRAPHIC;
        /* fall through */
    case KN_ROM_PUT_CODE:
        kn_editor_put_code(editor, a);
        return (int)byte_of(a);
    default:
        kn_editor_put(editor,
                      routine == KN_ROM_PUT_REVERSED ? a | REVERSED : a);
        return (int)byte_of(a);
    }
}

static int join_print(kernal *k, unsigned routine, const kernal_registers *r)
{
    const int error = kn_screen_flush(k);
    int shown;

    if (error) {
        return error;
    }
    shown = print_in_part(&k->editor, routine, r->a);
    if (shown >= 0) {
        kn_screen_show(k, (unsigned)shown);
    }
    k->rom->polling.active |= KN_PRINTED;
    return 0;
}

static void point_at(struct kn_editor *editor, unsigned routine,
                     kernal_registers *r)
{
    const int has_colours =
        routine == KN_ROM_POINT_AT_COLOUR ||
        (editor->profile->line_rows == 0 && editor->profile->colors != 0);

    if (routine == KN_ROM_POINT_AT_ROW) {
        kn_editor_point_at(editor, r->x);
    }
    if (has_colours) {
        kn_editor_point_at_colors(editor);
    }
    kn_give_a(r, has_colours ? AT(USER)[1] : AT(PNT)[1]);
}

static void put_cell(struct kn_editor *editor, unsigned routine,
                     kernal_registers *r)
{
    if (routine == KN_ROM_PUT_CELL) {
        kn_editor_display(editor, r->a, r->x);
    } else {
        kn_line_write(editor, GET(PNTR), r->a, r->x);
    }
    r->y = (unsigned char)GET(PNTR);
    kn_give_a(r, editor->profile->colors != 0 ? r->x : r->a);
}

static void toggle_quote(struct kn_editor *editor, kernal_registers *r)
{
    kn_give_comparison(r, r->a, QUOTE);
    if (r->a == QUOTE) {
        SET(QTSW, GET(QTSW) ^ 1U);
        kn_give_a(r, QUOTE);
    }
}

static void find_tab(kernal *k, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;
    const unsigned bit = kn_tab_bit(editor, r->y);

    *KN_SCRATCH(k, BITMSK) = (unsigned char)bit;
    r->x = r->y / 8U;
    r->a = r->x < TABMAP_SIZE ? AT(TABMAP)[r->x] : 0U;
    kn_set_flag(r, KERNAL_ZERO, !(r->a & bit));
}

static void use_editor(struct kn_editor *editor, unsigned routine,
                       kernal_registers *r)
{
    switch (routine) {
    case KN_ROM_RESET_VIDEO:
        kn_editor_reset_chips(editor);
        break;
    case KN_ROM_SCREEN:
    case KN_ROM_WINDOW_SIZE:
        give_size(editor, routine, r);
        break;
    case KN_ROM_PLOT:
        plot(editor, !(r->p & KERNAL_CARRY), r);
        break;
    case KN_ROM_SET_CURSOR:
    case KN_ROM_GET_CURSOR:
        plot(editor, routine == KN_ROM_SET_CURSOR, r);
        break;
    case KN_ROM_LOCATE_ROW:
        locate_row(editor, r);
        break;
    case KN_ROM_TOGGLE_QUOTE:
        toggle_quote(editor, r);
        break;
    case KN_ROM_CHOOSE_COLOUR:
        r->x = (unsigned char)kn_editor_choose_color(editor, r->a);
        break;
    case KN_ROM_CLEAR_IN_COLOUR:
        SET(COLOR, r->a);
        edit(editor, KN_DO_CLEAR, r);
        break;
    case KN_ROM_POINT_AT_ROW:
    case KN_ROM_POINT_AT_COLOUR:
        point_at(editor, routine, r);
        break;
    case KN_ROM_PUT_CELL:
    case KN_ROM_WRITE_CELL:
        put_cell(editor, routine, r);
        break;
    case KN_ROM_SHOW_CURSOR:
        kn_editor_show_cursor(editor);
        break;
    case KN_ROM_HIDE_CURSOR:
        kn_editor_hide_cursor(editor);
        break;
    case KN_ROM_BLINK:
        kn_editor_tick(editor);
        break;
    default:
        edit(editor, (enum kn_editor_action)(routine - KN_ROM_EDIT), r);
    }
}

int kn_screen_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    if (routine == KN_ROM_PRINT && kn_print_through_hook(k, r)) {
        return KN_JUMPED;
    }
    if (routine == KN_ROM_PRINT || routine == KN_ROM_PRINT_DATA) {
        r->a = routine == KN_ROM_PRINT ? r->a : *k->editor.variable[KN_ED_DATA];
        return print(k, r);
    }
    if (routine >= KN_ROM_INTERPRET && routine <= KN_ROM_PUT_AS_IT_IS) {
        return join_print(k, routine, r);
    }
    if (routine == KN_ROM_END_PRINT) {
        kn_editor_end_print(&k->editor);
        kn_set_flag(r, KERNAL_NO_IRQ, 0);
        return kn_glue_routine(k, KN_ROM_PULL_ALL, r);
    }
    if (routine == KN_ROM_CINT) {
        kernal_cint(k);
        kn_reset_editor_vectors(k);
    } else if (routine == KN_ROM_RESET_CONSOLE) {
        kn_stage_routine(k, KN_ROM_USUAL_CHANNELS, r);
        kn_editor_reset_chips(&k->editor);
    } else if (routine == KN_ROM_FIND_TAB) {
        find_tab(k, r);
    } else {
        /* Compiled BASIC asks for the column to lay out its commas and TABs. */
        k->right_is_space |= routine == KN_ROM_PLOT && (r->p & KERNAL_CARRY);
        use_editor(&k->editor, routine, r);
    }
    return 0;
}

/* Returns the address of the code that has hooked this byte, or 0. */
static unsigned hook_for(kernal *k, unsigned byte)
{
    const struct kn_editor *editor = &k->editor;
    unsigned vector = CTLVEC, routine = KN_ROM_INTERPRET, address;
    const struct kn_entry *entry;

    if (GET(LSTCHR) == ESCAPE) {
        vector = ESCVEC;
        routine = KN_ROM_ESCAPE;
    } else if (byte & SHIFTED) {
        vector = SHFVEC;
        routine = KN_ROM_INTERPRET_SHIFTED;
    } else if (byte >= FIRST_PRINTABLE) {
        return 0;
    }
    address = KN_WORD_AT(k->memory.bytes + vector);
    entry = kn_find_entry(k->rom, address);
    return entry && entry->routine == routine ? 0 : address;
}

/* The hook ends in an RTS, or goes on to the step that it replaced. */
int kn_divert_print(struct kn_editor *editor, unsigned byte)
{
    kernal *k = (kernal *)(void *)((char *)editor - offsetof(kernal, editor));
    const unsigned address = hook_for(k, byte);
    kernal_registers registers = *k->rom->registers;

    if (address == 0) {
        return 0;
    }
    kn_give_a(&registers, byte);
    registers.x = registers.a;
    registers.y = (unsigned char)GET(PNTR);
    ++k->patient;
    editor->failure = kernal_call(k, address, &registers);
    --k->patient;
    return 1;
}
