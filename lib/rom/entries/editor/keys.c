/* The keyboard's routines, from the scan to the reading of a line. */
#include "editor/internal.h"
#include "rom/rom.h"

#define NO_CHARACTER 0xFFU /* in a table of keys */
#define STOP_ROW_BIT 0x80U /* of the Plus/4's STKEY */

/* The C128 goes through KEYCHK. */
static int queue_key(kernal *k, unsigned key, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;

    SET(LSTX, GET(SFDX));
    if (key == NO_CHARACTER) {
        return 0;
    }
    if (kn_keychk_hook(k)) {
        r->a = (unsigned char)key;
        kn_give_x(r, GET(SHFLAG));
        return kn_jump(r, kn_keychk_hook(k));
    }
    kn_editor_press_key(editor, key);
    return 0;
}

/* A key that has been queued has left LSTX equal to SFDX. */
static int queue_new_key(kernal *k, unsigned key, kernal_registers *r)
{
    const struct kn_editor *editor = &k->editor;

    return queue_key(k, GET(SFDX) != GET(LSTX) ? key : NO_CHARACTER, r);
}

static void queue_as_it_is(struct kn_editor *editor, unsigned key)
{
    if (GET(NDX) < GET(XMAX)) {
        AT(KEYD)[GET(NDX)] = (unsigned char)key;
        SET(NDX, GET(NDX) + 1);
    }
}

static unsigned decode(const kernal *k)
{
    const struct kn_editor *editor = &k->editor;
    const struct kn_matrix *matrix = k->rom->chips.matrix;

    if (GET(SFDX) >= matrix->keys) {
        return NO_CHARACTER;
    }
    return (GET(SHFLAG) & KN_SHFLAG_SHIFT ? matrix->shifted
                                          : matrix->plain)[GET(SFDX)];
}

static int scan(kernal *k, unsigned routine, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;

    switch (routine) {
    case KN_ROM_SCNKEY:
        return kn_scan_through_hooks(k);
    case KN_ROM_SCAN_STOP:
        kernal_hold_stop(k, k->keyboard.stop_down);
        kn_give_a(r, KN(k, STKEY));
        break;
    case KN_ROM_SCAN_ROW:
        kn_give_a(r, kn_matrix_lines(k, r->a, 0));
        k->rom->polling.polled = KN_POLLED_MATRIX;
        break;
    case KN_ROM_STOP_TO_CARRY:
        kernal_hold_stop(k, k->keyboard.stop_down);
        kn_give_a(r, 0);
        kn_set_flag(r, KERNAL_CARRY, !(KN(k, STKEY) & STOP_ROW_BIT));
        break;
    case KN_ROM_DECODE_KEY:
        return queue_new_key(k, decode(k), r);
    case KN_ROM_LOOK_UP_KEY:
        return queue_new_key(
            k, kn_read(k, KN_WORD_AT(KN_SCRATCH(k, KEYTAB)) + GET(SFDX)), r);
    case KN_ROM_QUEUE_X:
        return queue_key(k, r->x, r);
    case KN_ROM_QUEUE_AS_IT_IS:
        queue_as_it_is(editor, r->a);
        break;
    default:
        kn_editor_press_key(editor, r->a);
    }
    return 0;
}

/* A is the zero-page address of the text's pointer and bank. */
static void define_key(kernal *k, kernal_registers *r)
{
    const unsigned address = kn_read_pointer(k, r->a);
    const unsigned bank = kn_read(k, (r->a + 2U) & 0xFF);
    unsigned char text[255];
    unsigned index;

    for (index = 0; index < r->y; ++index) {
        text[index] = (unsigned char)kn_fetch(k, bank, address + index);
    }
    kn_set_flag(r, KERNAL_CARRY,
                kn_editor_define_key(&k->editor, r->x, text, r->y) < 0);
}

static void use_queue(kernal *k, unsigned routine, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;
    const struct kn_function_keys *keys = editor->profile->function_keys;

    switch (routine) {
    case KN_ROM_TAKE_KEY: /* GETIN cannot fail while 6502 code runs */
        kn_give_key(k, (unsigned)kn_keyboard_getin(k), r);
        kn_set_flag(r, KERNAL_NO_IRQ | KERNAL_CARRY, 0);
        break;
    case KN_ROM_SET_REPEAT:
        SET(RPTFLG, r->a);
        break;
    case KN_ROM_PFKEY:
        define_key(k, r);
        break;
    case KN_ROM_FIND_KEY_TEXT:
        r->a = (unsigned char)kn_key_text_offset(editor, r->x);
        r->x = 0xFF;
        break;
    default:
        if (r->x < keys->count) {
            kn_editor_press_key(editor, (unsigned char)keys->codes[r->x]);
        }
    }
}

static int give_input(kernal *k, int result, kernal_registers *r)
{
    kn_set_flag(r, KERNAL_NO_IRQ, 0);
    if (result >= 0) {
        kn_give_a(r, (unsigned)result);
        k->rom->polling.active |= KN_MOVED_DATA;
    }
    return kn_give_outcome(k, result);
}

static int read_line(kernal *k, kernal_registers *r)
{
    const int error = kn_leave_keys_to_scan(k);

    kn_set_flag(r, KERNAL_NO_IRQ, 0);
    return error ? error : give_input(k, kn_keyboard_read_line(k), r);
}

static int enter_line_input(kernal *k, kernal_registers *r)
{
    return kn_read_through_hook(k, r) ? KN_JUMPED : read_line(k, r);
}

int kn_chrin_keyboard(kernal *k, kernal_registers *r)
{
    if (k->keyboard.typing == KN_NOT_TYPING) {
        kn_editor_note_start(&k->editor);
    }
    return enter_line_input(k, r);
}

/* Past the vector. If it has to wait, it is entered again as it was. */
static int read_on(kernal *k, kernal_registers *r)
{
    int result;

    if (!kn_screen_is_hooked(k)) {
        return kn_jump(r, kn_address_of(k->rom, KN_ROM_READ_LINE));
    }
    result = read_line(k, r);
    if (result < 0) {
        kn_push(k, r->y);
        kn_push(k, r->x);
    }
    return result;
}

/* The steps within CHRIN, which has pushed Y and X. */
static int join_input(kernal *k, unsigned routine, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;
    const int to_screen = KN(k, DFLTO) == KN_SCREEN;
    unsigned byte = r->a;

    r->x = (unsigned char)kn_pull(k);
    r->y = (unsigned char)kn_pull(k);
    switch (routine) {
    case KN_ROM_AWAIT_LINE:
        SET(CRSW, 0);
        /* fall through */
    case KN_ROM_READ_ON:
        return read_on(k, r);
    case KN_ROM_ENTER_LINE:
        k->keyboard.typing = KN_NOT_TYPING;
        kn_editor_enter_line(editor);
        /* fall through */
    case KN_ROM_READ_CELL:
        byte = kn_editor_read_line(editor, to_screen);
        break;
    case KN_ROM_END_INPUT:
        byte = kn_editor_end_line(editor, to_screen);
        break;
    default:
        SET(DATA, byte);
    }
    return give_input(k, (int)byte, r);
}

int kn_key_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;

    if (routine <= KN_ROM_QUEUE_A) {
        return scan(k, routine, r);
    }
    if (routine <= KN_ROM_START_KEY_TEXT) {
        use_queue(k, routine, r);
    } else if (routine == KN_ROM_CHRIN_KEYBOARD) {
        return kn_chrin_keyboard(k, r);
    } else if (routine == KN_ROM_READ_LINE) {
        return enter_line_input(k, r);
    } else if (routine == KN_ROM_NOTE_SCREEN_INPUT) {
        SET(CRSW, GET(CRSW) | r->a);
        kn_give_a(r, SET(LINTMP, GET(TBLX)));
    } else {
        return join_input(k, routine, r);
    }
    return 0;
}
