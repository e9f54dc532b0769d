/* CHROUT: from a byte to a screen code or an action, and the actions that are
 * the same in every style. */
#include "editor/internal.h"

#include "editor/vdc.h"

#define DELETE 0x14U
#define INSERT 0x94U
#define PI     0xFFU

#define PRINTABLE_BITS 0x60U /* a control code has neither */
#define PI_SCREEN_CODE 0x5EU

static const unsigned char color_codes[] = {0x90, 0x05, 0x1C, 0x9F, 0x9C, 0x1E,
                                            0x1F, 0x9E, 0x81, 0x95, 0x96, 0x97,
                                            0x98, 0x99, 0x9A, 0x9B};

/* The VDC's nearest to each of those colours. */
static const unsigned char rgbi_colors[] = {0x0, 0xF, 0x8, 0x7, 0xB, 0x4,
                                            0x2, 0xD, 0xA, 0xC, 0x9, 0x6,
                                            0x1, 0x5, 0x3, 0xE};

void kn_set_bits(unsigned char *byte, unsigned bits, int on)
{
    *byte = (unsigned char)(on ? *byte | bits : *byte & ~bits);
}

static void set_case(struct kn_editor *editor, int lower)
{
    const struct kn_editor_profile *profile = editor->profile;
    unsigned char value;

    if (kn_is_wide(editor)) {
        kn_set_bits(AT(COLOR), KN_VDC_LOWER_CASE, lower);
        return;
    }
    kn_set_bits(AT(VM1), profile->lower_case_bit, lower);
    /* With VM1 the chip would follow at the next tick, if one ever came. */
    if (GET(GRAPHM) != GRAPHM_HANDS_OFF) {
        value =
            (unsigned char)kn_peek(editor->memory, profile->charset_register);
        kn_set_bits(&value, profile->lower_case_bit, lower);
        kn_poke(editor->memory, profile->charset_register, value);
    }
}

static void cancel_modes(struct kn_editor *editor)
{
    SET(INSRT, 0);
    SET(RVS, 0);
    SET(QTSW, 0);
    SET(FLASH, 0);
    if (editor->profile->other_screen != 0) {
        kn_set_bits(AT(COLOR), KN_VDC_UNDERLINE | KN_VDC_BLINK, 0);
    }
}

static void set_mode(struct kn_editor *editor, enum kn_editor_action action)
{
    switch (action) {
    case KN_DO_REVERSE_ON:
        /* Most editors store the control code itself. */
        SET(RVS, editor->profile->other_screen != 0 ? FLAG : 0x12U);
        break;
    case KN_DO_REVERSE_OFF:
        SET(RVS, 0);
        break;
    case KN_DO_LOWER_CASE:
    case KN_DO_UPPER_CASE:
        set_case(editor, action == KN_DO_LOWER_CASE);
        break;
    case KN_DO_LOCK_CASE:
    case KN_DO_UNLOCK_CASE:
        kn_set_bits(AT(LOCKS), FLAG, action == KN_DO_LOCK_CASE);
        break;
    case KN_DO_FLASH_ON:
    case KN_DO_FLASH_OFF:
        SET(FLASH, action == KN_DO_FLASH_ON ? FLAG : 0);
        break;
    case KN_DO_CANCEL_MODES:
        cancel_modes(editor);
        break;
    case KN_DO_BELL:
        editor->bells += GET(BEEPER) & FLAG ? 0U : 1U;
        break;
    default:
        break;
    }
}

void kn_editor_do(struct kn_editor *editor, enum kn_editor_action action)
{
    if (action < KN_DO_RESET) {
        set_mode(editor, action);
    } else if (action <= KN_DO_ADVANCE) {
        editor->kind->style->moves[action - KN_DO_RESET](editor);
    } else {
        editor->kind->style->act(editor, action);
    }
}

/* Returns whether the code has a binding. */
static int obey(struct kn_editor *editor,
                const struct kn_editor_binding *binding, unsigned code)
{
    for (; binding && binding->action != KN_DO_NOTHING; ++binding) {
        if (binding->code == code) {
            kn_editor_do(editor, (enum kn_editor_action)binding->action);
            return 1;
        }
    }
    return 0;
}

void kn_editor_escape(struct kn_editor *editor, unsigned letter)
{
    SET(LSTCHR, letter); /* now, in case this screen is swapped out */
    if (letter == ESCAPE && editor->profile->other_screen != 0) {
        SET(DATA, GET(DATA) >> 1); /* so that this ESC starts no sequence */
        cancel_modes(editor);
    } else {
        obey(editor, editor->profile->escapes, letter & ~SHIFTED);
    }
}

int kn_editor_choose_color(struct kn_editor *editor, unsigned byte)
{
    const struct kn_editor_profile *profile = editor->profile;
    unsigned color = 0;

    while (color < profile->colors && color_codes[color] != byte) {
        ++color;
    }
    if (color == profile->colors) {
        return -1;
    }
    if (kn_is_wide(editor)) {
        SET(COLOR, (GET(COLOR) & ~KN_VDC_RGBI) | rgbi_colors[color]);
    } else {
        SET(COLOR, profile->color_values ? AT(COLKEY)[color] : color);
    }
    return (int)color;
}

void kn_editor_put(struct kn_editor *editor, unsigned code)
{
    if (GET(INSRT) != 0) {
        SET(INSRT, GET(INSRT) - 1);
    }
    editor->kind->style->put(editor, code);
}

void kn_editor_put_code(struct kn_editor *editor, unsigned code)
{
    kn_editor_put(editor, GET(RVS) != 0 ? code | REVERSED : code);
}

static void print_character(struct kn_editor *editor, unsigned byte)
{
    unsigned code = byte & 0x3FU;

    if (byte & SHIFTED) {
        code = byte == PI ? PI_SCREEN_CODE : (byte & ~SHIFTED) | GRAPHIC;
    } else if (byte >= PRINTABLE_BITS && !HAS_QUIRK(SIX_BIT_TEXT)) {
        code = byte - 0x20U;
    } else if (code == QUOTE) {
        SET(QTSW, GET(QTSW) ^ 1U);
    }
    kn_editor_put_code(editor, code);
}

/* In quote and insert mode a control code is shown and not obeyed, but DEL
 * still works in the one and INST in the other. */
static void print_control(struct kn_editor *editor, unsigned byte)
{
    if ((GET(QTSW) == 0 || byte == DELETE) &&
        (GET(INSRT) == 0 || byte == INSERT)) {
        if (!obey(editor, editor->profile->controls, byte)) {
            kn_editor_choose_color(editor, byte);
        }
    } else if (byte & SHIFTED) {
        kn_editor_put(editor, byte | GRAPHIC | REVERSED);
    } else {
        if (HAS_QUIRK(FORGETS_SHOWN_CODES)) {
            SET(DATA, 0);
        }
        kn_editor_put(editor, byte | REVERSED);
    }
}

int kn_editor_interpret(struct kn_editor *editor, unsigned byte)
{
    if (byte & PRINTABLE_BITS) {
        print_character(editor, byte);
    } else if (editor->profile->escapes && byte == ESCAPE) {
        return 0;
    } else if (HAS_QUIRK(ESCAPE_CANCELS) && (byte & ~SHIFTED) == ESCAPE) {
        cancel_modes(editor);
    } else {
        print_control(editor, byte);
    }
    return 1;
}

void kn_editor_end_print(struct kn_editor *editor)
{
    SET(LSTCHR, GET(DATA));
    if (GET(INSRT) != 0) {
        SET(QTSW, GET(QTSW) >> 1);
    }
    if (kn_is_wide(editor)) {
        kn_editor_place_cursor(editor);
    }
}

int kn_print_any_byte(struct kn_editor *editor, unsigned byte)
{
    int printed = 0;

    SET(DATA, byte);
    SET(CRSW, 0);
    if ((byte & ~SHIFTED) == RETURN) {
        kn_editor_do(editor, KN_DO_RETURN);
        printed = 1;
    } else if (!editor->divert || !editor->divert(editor, byte)) {
        if (editor->profile->escapes && GET(LSTCHR) == ESCAPE) {
            kn_editor_escape(editor, byte);
        } else {
            printed = kn_editor_interpret(editor, byte);
        }
    }
    kn_editor_end_print(editor);
    return printed;
}
