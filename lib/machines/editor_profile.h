/* What tells one machine's screen editor from another's. */
#ifndef KN_EDITOR_PROFILE_H
#define KN_EDITOR_PROFILE_H

#include "machines/memory.h"

/* The variables, by Commodore's names, the most used first. editor.c spells
 * them in this order. */
enum {
    KN_ED_PNT,    /* two bytes: the address of the cursor's line */
    KN_ED_USER,   /* two bytes: the address of its colours */
    KN_ED_PNTR,   /* the cursor's column */
    KN_ED_TBLX,   /* its row */
    KN_ED_LNMX,   /* the last column of its line */
    KN_ED_LDTB1,  /* for each row: its page, and bit 7 if a line starts there */
    KN_ED_HIBASE, /* the screen's first page */
    KN_ED_SCTOP,  /* the window's first row */
    KN_ED_SCBOT,  /* its last row */
    KN_ED_SCLF,   /* its first column */
    KN_ED_SCRT,   /* its last column */

    KN_ED_DATA,   /* the byte being printed or read */
    KN_ED_LSTCHR, /* the byte printed before it */
    KN_ED_COLOR,
    KN_ED_RVS,    /* reverse video is on */
    KN_ED_QTSW,   /* quote mode is on */
    KN_ED_INSRT,  /* inserted blanks that are not filled yet */
    KN_ED_AUTODN, /* a line that grows pushes the rows below it down */

    KN_ED_CRSW,   /* a line is being read back */
    KN_ED_LSXP,   /* the row where input began; bit 7: the cursor left it */
    KN_ED_LSTP,   /* the column where it began */
    KN_ED_INDX,   /* the column where it ends */
    KN_ED_LINTMP, /* the row where it ends, or the row being opened */

    KN_ED_KEYD,   /* the keyboard queue */
    KN_ED_NDX,    /* the keys in it */
    KN_ED_KYNDX,  /* bytes left of a function key's text */
    KN_ED_KEYIDX, /* the next of them */

    KN_ED_BLNCT,  /* ticks until the cursor next blinks */
    KN_ED_BLNON,  /* its cell is inverted now */
    KN_ED_BLNSW,  /* 0: it blinks */
    KN_ED_GDBLN,  /* the character under it */
    KN_ED_GDCOL,  /* the colour under it */
    KN_ED_CURMOD, /* the VDC cursor's shape and rate */
    KN_ED_CURCOL, /* the attribute under a hardware cursor */

    KN_ED_BITABL, /* for each row: a bit, set if it continues a line */
    KN_ED_TABMAP, /* for each column: a bit, set at a tab stop */
    KN_ED_SEDT1,  /* the column to return to after an edit */
    KN_ED_SEDT2,  /* the row to return to */
    KN_ED_FLASH,  /* joins COLOR in what is printed */
    KN_ED_COLKEY, /* 16 bytes: the value of COLOR for each colour code */
    KN_ED_INSFLG, /* bit 7: every character is inserted */
    KN_ED_SCROLL, /* bit 7: no scrolling; bit 6: no linking of rows */
    KN_ED_LOGSCR, /* bit 7: scrolling removes whole lines */
    KN_ED_LOCKS,  /* bit 7: the keyboard cannot switch character sets */
    KN_ED_BEEPER, /* bit 7: the bell is off */
    KN_ED_MODE,   /* with two screens, bit 7: the wide one is in use */
    KN_ED_GRAPHM, /* $FF: the interrupt leaves the video chip alone */
    KN_ED_VM1,    /* what the interrupt writes to the character set register */
    KN_ED_VM3,    /* the page of the VDC's text */
    KN_ED_VM4,    /* the page of its attributes */

    KN_ED_XMAX,        /* the room in the keyboard queue */
    KN_ED_RPTFLG,      /* which keys repeat */
    KN_ED_SHFLAG,      /* the modifier keys that are down */
    KN_ED_SFDX,        /* the key that is down */
    KN_ED_LSTX,        /* the key that was down */
    KN_ED_INIT_STATUS, /* bit 6: the function keys have their first texts */
    KN_EDITOR_VARIABLES
};

#define KN_SHFLAG_SHIFT 0x01U

/* What a control code, an ESC sequence or an entry point asks for. */
enum kn_editor_action {
    KN_DO_NOTHING,

    /* Every editor does these in the same way. */
    KN_DO_REVERSE_ON,
    KN_DO_REVERSE_OFF,
    KN_DO_LOWER_CASE,
    KN_DO_UPPER_CASE,
    KN_DO_LOCK_CASE,
    KN_DO_UNLOCK_CASE,
    KN_DO_FLASH_ON,
    KN_DO_FLASH_OFF,
    KN_DO_CANCEL_MODES,
    KN_DO_BELL,

    /* Each style does these in its own way. */
    KN_DO_RESET,  /* its share of CINT */
    KN_DO_LOCATE, /* sets the pointers from TBLX and PNTR */
    KN_DO_CLEAR,
    KN_DO_HOME,
    KN_DO_RETURN,
    KN_DO_UP,
    KN_DO_DOWN,
    KN_DO_LEFT,
    KN_DO_RIGHT,
    KN_DO_INSERT,
    KN_DO_DELETE,
    KN_DO_SCROLL,   /* as when the cursor leaves the last row */
    KN_DO_NEXT_ROW, /* or line, where the style has lines of linked rows */
    KN_DO_ADVANCE,  /* as after printing a character */

    /* A style ignores those of the rest that it does not have. */
    KN_DO_TAB,
    KN_DO_TOGGLE_TAB,
    KN_DO_EXTEND_LINE,
    KN_DO_LINE_FEED,
    KN_DO_LINE_START,
    KN_DO_LINE_END,
    KN_DO_PAST_LINE_END,
    KN_DO_INSERT_LINE,
    KN_DO_DELETE_LINE,
    KN_DO_ERASE_TO_START,
    KN_DO_ERASE_TO_END,
    KN_DO_ERASE_TO_BOTTOM,
    KN_DO_SCROLL_UP,
    KN_DO_SCROLL_DOWN,
    KN_DO_SET_TOP,
    KN_DO_SET_BOTTOM,
    KN_DO_FULL_WINDOW,
    KN_DO_HOME_OR_FULL_WINDOW,
    KN_DO_CLEAR_FULL_WINDOW,
    KN_DO_CLEAR_SMALL_WINDOW,
    KN_DO_SCROLLING_ON,
    KN_DO_SCROLLING_OFF,
    KN_DO_AUTO_INSERT_ON,
    KN_DO_AUTO_INSERT_OFF,
    KN_DO_BELL_ON,
    KN_DO_BELL_OFF,
    KN_DO_DEFAULT_TABS,
    KN_DO_CLEAR_TABS,
    KN_DO_SWAP,
    KN_DO_UNDERLINE_ON,
    KN_DO_UNDERLINE_OFF,
    KN_DO_BLINK_ON,
    KN_DO_BLINK_OFF,
    KN_DO_REVERSE_SCREEN,
    KN_DO_NORMAL_SCREEN,
    KN_DO_STEADY_CURSOR,
    KN_DO_BLINKING_CURSOR,
    KN_DO_BLOCK_CURSOR,
    KN_DO_UNDERLINE_CURSOR
};

/* Quirks */
enum {
    /* PLOT and SCREEN count from the window's corner. */
    KN_ED_WINDOW_COORDINATES = 0x0001,
    /* Cleared cells are white, not of the current colour. */
    KN_ED_CLEARS_TO_WHITE = 0x0002,
    /* Moving to another line leaves USER behind until a cell is written. */
    KN_ED_LATE_COLOR_POINTER = 0x0004,
    /* A prompt that ends on a line's first row alone is left out of input. */
    KN_ED_LONG_PROMPT_IS_INPUT = 0x0008,
    /* $60 to $7F show as $20 to $3F do. */
    KN_ED_SIX_BIT_TEXT = 0x0010,
    /* ESC by itself ends quote, insert and reverse mode. */
    KN_ED_ESCAPE_CANCELS = 0x0020,
    /* A control code that is shown, not obeyed, leaves 0 in LSTCHR. */
    KN_ED_FORGETS_SHOWN_CODES = 0x0040,
    /* Reading device 3 echoes its CR only if output goes elsewhere. */
    KN_ED_QUIET_SCREEN_INPUT = 0x0080,
    /* Reading device 3 ends on whichever row the last typed line did. */
    KN_ED_STALE_INPUT_ROW = 0x0100,
    /* Column 0 is bit 0 of TABMAP, not bit 7. */
    KN_ED_TABS_FROM_BIT_0 = 0x0200,
    /* LSXP stays put when a line that grows scrolls the screen. */
    KN_ED_INPUT_ROW_STAYS = 0x0400
};

enum kn_video_chip {
    KN_VIDEO_PET,
    KN_VIDEO_VIC,
    KN_VIDEO_VIC_II,
    KN_VIDEO_TED
};

/* Each of these three tables ends with an entry of zeros. */
struct kn_editor_binding {
    unsigned char code, action;
};

struct kn_editor_setting {
    unsigned char variable, value;
};

struct kn_editor_preset {
    unsigned long address;
    const unsigned char *bytes;
    unsigned char count;
};

/* In memory, a length for each key comes before all of their texts. */
struct kn_function_keys {
    unsigned short address;
    unsigned char count, room;
    const char *codes;
    const char *const *texts;
    /* A vector, or 0, and where programs point it to get the keys' codes. */
    unsigned short vector, without_texts;
};

struct kn_editor_profile {
    const struct kn_place *places;
    const struct kn_editor_setting *settings; /* made by CINT */
    const struct kn_editor_preset *presets;   /* likewise: chips and tables */
    const struct kn_editor_binding *controls;
    const struct kn_editor_binding *escapes;      /* or NULL */
    const struct kn_function_keys *function_keys; /* or NULL */
    const char *run_text;                         /* what RUN types, or NULL */
    const unsigned char *color_values; /* COLKEY's first value, or NULL */
    unsigned long color_space;         /* KN_IO or KN_BANK0 */
    unsigned long charset_register;    /* a physical address */
    unsigned short other_screen;       /* its variables, or 0 if only one */
    unsigned short quirks;
    unsigned char lower_case_bit; /* of charset_register */
    unsigned char columns, rows;
    unsigned char line_rows; /* the most that LDTB1 links */
    unsigned char screen_page, color_page;
    unsigned char colors; /* how many have a control code */
    unsigned char video_chip;
};

extern const struct kn_editor_profile kn_c64_screen, kn_c128_screen,
    kn_vic20_screen, kn_plus4_screen, kn_pet2_screen, kn_pet4_screen,
    kn_pet80_screen;

#endif
