/* Setting up, and the calls that ask about the screen. */
#include "editor/internal.h"

#include "editor/vdc.h"
#include "machines/freestanding.h"
#include <kernal/petscii.h>

#define TABLES_INSTALLED 0x40U /* of INIT_STATUS */

/* The VIC has the screen's address in two registers. */
#define VIC_COLUMNS     KN_IO_AT(0x9002)
#define VIC_MEMORY      KN_IO_AT(0x9005)
#define VIC_ODD_HALF    0x02U /* of HIBASE: bit 7 of VIC_COLUMNS */
#define VIC_INTERNAL_8K 0x80U

static const char names[] =
    "PNT USER PNTR TBLX LNMX LDTB1 HIBASE SCTOP SCBOT SCLF SCRT DATA LSTCHR "
    "COLOR RVS QTSW INSRT AUTODN CRSW LSXP LSTP INDX LINTMP KEYD NDX KYNDX "
    "KEYIDX BLNCT BLNON BLNSW GDBLN GDCOL CURMOD CURCOL BITABL TABMAP SEDT1 "
    "SEDT2 FLASH COLKEY INSFLG SCROLL LOGSCR LOCKS BEEPER MODE GRAPHM VM1 VM3 "
    "VM4 XMAX RPTFLG SHFLAG SFDX LSTX INIT_STATUS";

void kn_editor_init(struct kn_editor *editor, struct kn_memory *memory,
                    const struct kn_editor_kind *kind)
{
    const struct kn_editor_profile *profile = kind->profile;

    memset(editor, 0, sizeof *editor);
    editor->kind = kind;
    editor->memory = memory;
    editor->profile = profile;
    kn_bind(memory, profile->places, editor->variable, editor->spare,
            KN_EDITOR_VARIABLES);
    SET(SCBOT, profile->rows - 1);
    SET(SCRT, profile->columns - 1);
}

long kn_editor_address(const struct kn_editor *editor, const char *name)
{
    const int variable = kn_find_word(names, name);

    return variable < 0
               ? -1
               : kn_place_of(editor->profile->places, (unsigned)variable);
}

void kn_editor_reset_chips(struct kn_editor *editor)
{
    const struct kn_editor_preset *preset = editor->profile->presets;
    unsigned i;

    for (; preset->count != 0; ++preset) {
        for (i = 0; i < preset->count; ++i) {
            kn_poke(editor->memory, preset->address + i, preset->bytes[i]);
        }
    }
}

static void aim_vic_at_screen(struct kn_editor *editor)
{
    const unsigned page = GET(HIBASE);

    kn_poke(editor->memory, VIC_MEMORY,
            (page & ~VIC_ODD_HALF) << 2 | VIC_INTERNAL_8K);
    kn_poke(editor->memory, VIC_COLUMNS,
            editor->profile->columns | (page & VIC_ODD_HALF ? FLAG : 0));
}

/* A later CINT keeps what the user has made of these. */
static void install_tables(struct kn_editor *editor)
{
    const struct kn_editor_profile *profile = editor->profile;

    SET(INIT_STATUS, GET(INIT_STATUS) | TABLES_INSTALLED);
    if (editor->kind->function_keys) {
        editor->kind->function_keys->install(editor);
    }
    if (profile->color_values) {
        memcpy(AT(COLKEY), profile->color_values, profile->colors);
    }
}

void kn_editor_cint(struct kn_editor *editor)
{
    const struct kn_editor_profile *profile = editor->profile;
    const struct kn_editor_setting *setting = profile->settings;

    kn_editor_reset_chips(editor);
    for (; setting->variable != 0; ++setting) {
        *editor->variable[setting->variable] = setting->value;
    }
    if (GET(HIBASE) == 0) {
        SET(HIBASE, profile->screen_page);
    }
    if (profile->video_chip == KN_VIDEO_VIC) {
        aim_vic_at_screen(editor);
    }
    if (!(GET(INIT_STATUS) & TABLES_INSTALLED)) {
        install_tables(editor);
    }
    editor->entered = 0;
    kn_editor_do(editor, KN_DO_RESET);
}

int kn_editor_plot(struct kn_editor *editor, unsigned row, unsigned column)
{
    return editor->kind->style->plot(editor, row, column);
}

void kn_editor_cursor(const struct kn_editor *editor, unsigned *row,
                      unsigned *column)
{
    *row = GET(TBLX);
    *column = GET(PNTR);
    if (HAS_QUIRK(WINDOW_COORDINATES)) {
        *row = (*row - GET(SCTOP)) & 0xFFU;
        *column = (*column - GET(SCLF)) & 0xFFU;
    }
}

void kn_editor_size(const struct kn_editor *editor, unsigned *columns,
                    unsigned *rows)
{
    *columns = editor->profile->columns;
    *rows = editor->profile->rows;
    if (HAS_QUIRK(WINDOW_COORDINATES)) {
        *columns = ((GET(SCRT) - GET(SCLF)) & 0xFFU) + 1;
        *rows = ((GET(SCBOT) - GET(SCTOP)) & 0xFFU) + 1;
    }
}

int kn_editor_swap(struct kn_editor *editor)
{
    if (editor->profile->other_screen == 0) {
        return -1;
    }
    kn_editor_do(editor, KN_DO_SWAP);
    return 0;
}

int kn_editor_charset(const struct kn_editor *editor)
{
    const struct kn_editor_profile *profile = editor->profile;
    unsigned lower;

    if (kn_is_wide(editor)) {
        lower = GET(COLOR) & KN_VDC_LOWER_CASE;
    } else if (profile->other_screen != 0 && GET(GRAPHM) != GRAPHM_HANDS_OFF) {
        lower = GET(VM1) & profile->lower_case_bit;
    } else {
        lower = kn_peek(editor->memory, profile->charset_register) &
                profile->lower_case_bit;
    }
    return lower ? KERNAL_LOWER_CASE : KERNAL_UPPER_CASE;
}
