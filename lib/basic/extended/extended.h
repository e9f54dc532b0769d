/* What BASIC 3.5 and 7.0 add to the interpreter.
 *
 *   core/      steps that replace BASIC 2's
 *   language/  further statements and functions
 *   editing/   entering, listing and changing the program
 *   graphics/  drawing into the bitmap, which nothing shows
 *   plus4/     what only the Plus/4 has, or has in its own way
 *   c128/      the same for the C128
 *
 * The disk statements are BASIC 4's too, and are in ../disk. */
#ifndef KN_BASIC_EXTENDED_H
#define KN_BASIC_EXTENDED_H

#include "basic/disk/disk.h"

enum kn_extended_label {
    KN_BEFORE_EXTENDED_LABELS = KN_END_OF_DISK_LABELS - 1,
#define KN_LABEL(name, plus4, c128) KN_AT_##name,
#include "basic/extended/labels.def"
#undef KN_LABEL
    KN_END_OF_EXTENDED_LABELS
};

typedef char kn_extended_labels_fit
    [(int)KN_END_OF_EXTENDED_LABELS <= (int)KN_LABELS ? 1 : -1];

enum kn_extra_variable {
#define KN_EXTRA(name, plus4, c128) KN_X_##name,
#include "basic/extended/variables.def"
#undef KN_EXTRA
    KN_EXTRA_VARIABLES
};

enum kn_extended_token {
    KN_TOKEN_RESTORE = 0x8C,
    KN_TOKEN_CLR = 0x9C,
    KN_TOKEN_RGR = 0xCC,
    KN_TOKEN_FUNCTIONS = 0xCE, /* in BASIC 7.0, the first of two bytes */
    KN_TOKEN_INSTR = 0xD4,
    KN_TOKEN_ELSE,
    KN_TOKEN_RESUME,
    KN_TOKEN_TRAP,
    KN_TOKEN_DO = 0xEB,
    KN_TOKEN_LOOP,
    KN_TOKEN_KEY = 0xF9,
    KN_TOKEN_MONITOR,
    KN_TOKEN_USING,
    KN_TOKEN_UNTIL,
    KN_TOKEN_WHILE,
    KN_TOKEN_STATEMENTS, /* the first of two bytes */

    /* Second bytes */
    KN_FIRST_SECOND_BYTE = 2,
    KN_TOKEN_POINTER = 0x0A,
    KN_TOKEN_COLLISION = 0x17,
    KN_TOKEN_BEGIN,
    KN_TOKEN_BEND,
    KN_TOKEN_OFF = 0x24
};

enum kn_extended_error {
    KN_ERR_MISSING_NAME = 8,
    KN_ERR_ILLEGAL_DEVICE,
    KN_ERR_CANNOT_RESUME = KN_ERR_BREAK + 1,
    KN_ERR_LOOP_NOT_FOUND,
    KN_ERR_LOOP_WITHOUT_DO,
    KN_ERR_DIRECT_MODE_ONLY,
    KN_ERR_NO_GRAPHICS_AREA,
    KN_ERR_BAD_DISK,
    KN_ERR_BEND_NOT_FOUND,
    KN_ERR_LINE_NUMBER_TOO_LARGE,
    KN_ERR_UNRESOLVED_REFERENCE,
    KN_ERR_UNIMPLEMENTED,
    KN_ERR_FILE_READ
};

/* kn_extension.quirks. BASIC 3.5 has none of them. */
enum {
    KN_HAS_BLOCKS = 0x001,      /* BEGIN and BEND */
    KN_TRAPS_ALL = 0x002,       /* UNDEF'D STATEMENT too, and tidily */
    KN_GOSUB_NESTS = 0x004,     /* on the 6502's stack as well */
    KN_NEEDS_LINES = 0x008,     /* GOTO alone is not GOTO 0, nor - a range */
    KN_NAMES_THE_DO = 0x010,    /* in LOOP NOT FOUND */
    KN_CAREFUL_NUMBERS = 0x020, /* RENUMBER and AUTO check what they make */
    KN_MENDED_MONEY = 0x040,    /* see kn_picture.money_skips_comma */
    KN_RUN_LOADS = 0x080, /* RUN "NAME"; and a program's CONT does nothing */
    KN_MENDED_DRAWING = 0x100,    /* DRAW alone plots; see also CIRCLE */
    KN_CHAR_HAS_CONTROLS = 0x200, /* reverse text, and a change of case */
    KN_MENDED_MID = 0x400,        /* MID$ as a target heeds its length */
    KN_MENDED_PEEK = 0x800,       /* it refuses a string */
    KN_PASSES_IN_A = 0x1000,      /* to SEARCH, GETSTK and RESER */
    KN_QUIRKS_OF_7 = 0x1FFF
};

struct kn_point {
    unsigned x, y; /* each of 16 bits, in two's complement */
};

/* What the two machines' video chips make different. */
struct kn_display {
    unsigned short first_page; /* of the program, while there is no bitmap */
    unsigned short pages;      /* by which it moves */
    unsigned short print;      /* the editor's CHROUT */
    void (*get_scale)(struct kn_basic *b, struct kn_point *factors);
    /* The columns and rows that CHAR may use while text is shown. */
    void (*get_text_size)(struct kn_basic *b, struct kn_point *size);
    void (*colour_cell)(struct kn_basic *b, unsigned cell);
    void (*show_text)(struct kn_basic *b);     /* for an error's message */
    unsigned (*highlight)(struct kn_basic *b); /* HELP's control character */
};

struct kn_label_list {
    const unsigned short *labels;
    unsigned count;
};

struct kn_extension {
    unsigned quirks;
    unsigned short address[KN_EXTRA_VARIABLES];
    unsigned short stack_top, stack_bottom; /* the run-time stack's limits */
    unsigned errors;                        /* how many have a message */
    unsigned monitor;                       /* the JMP by which it is entered */
    const char *ready;
    /* Those of two bytes, from KN_FIRST_SECOND_BYTE on. */
    struct kn_label_list statements, functions;
    const struct kn_display *display;
    const char *(*greeting)(const struct kn_basic *b);
    /* The machine's own share of each. The last two may be NULL. */
    void (*on_cold_start)(struct kn_basic *b);
    void (*on_warm_start)(struct kn_basic *b);
    int (*on_interrupt)(struct kn_basic *b); /* as kn_basic's tick */
    void (*on_run)(struct kn_basic *b);
};

/* For the kn_dialect of each */
#define KN_EXTENDED_QUIRKS                                                     \
    (KN_BACK_POINTERS | KN_COPIES_LITERALS | KN_ASC_OF_NOTHING |               \
     KN_KEEPS_TEMPORARIES | KN_READY_BY_VECTOR | KN_MANY_KEYWORDS)
#define KN_EXTENDED_NAMES "TISTERELDSD\323"

/* clang-format off */
#define KN_JMP(address) 0x4C, (address) & 0xFF, (address) >> 8
/* How CHRGET ends. After a space it branches `back`, to its start. */
#define KN_CLASSIFY_BYTE(back)                                                 \
    0xC9, 0x3A, 0xB0, 0x0A, 0xC9, 0x20, 0xF0, back,                            \
    0x38, 0xE9, 0x30, 0x38, 0xE9, 0xD0, 0x60
/* clang-format on */

#define KX_RAM(b) ((b)->k->memory.bytes)
#define KX_AT(b, name)                                                         \
    (KX_RAM(b) + (b)->dialect->extension->address[KN_X_##name])
#define KX(b, name)           (*KX_AT(b, name))
#define KX_WORD(b, name)      KN_WORD_AT(KX_AT(b, name))
#define KX_SET(b, name, word) kn_store_word(KX_AT(b, name), word)
#define KX_HAS_QUIRK(b, quirk)                                                 \
    (((b)->dialect->extension->quirks & (quirk)) != 0)

#define KN_NO_TRAP   0xFFU /* in TRAPNO's high byte */
#define KN_NO_LINE   0xFFFFU
#define KN_SIGN_BIT  0x8000U
#define KN_CLEAR_KEY 0x93U

#define KN_LOADS_TO_RUN 0x40U /* in RUNMOD */
#define KN_MOST_DIGITS  5U    /* of a word */
#define KN_COST_FETCH   35U   /* more, for a byte behind the ROM */

/* In the frame of a GOSUB or a DO */
#define KN_JUMP_LINE 1U
#define KN_JUMP_TEXT 3U

/* Cycles that the fast engine charges too */
#define KN_COST_PUSH_FRAME      100UL
#define KN_COST_DROP_FRAME      130UL
#define KN_COST_RETURN_TO_FRAME 60UL
#define KN_COST_INSTR_BYTE      130UL
#define KN_COST_REPLACED_BYTE   55UL /* by MID$ */
#define KN_COST_VAL_BYTE        70UL /* on the C128 */

#define KN_CALL_PLOT 0xFFF0U

/* The steps of both dialects, for the head of kn_dialect.parts. */
#define KN_EXTENDED_PARTS                                                      \
    &kn_disk_parser_part, &kn_disk_statement_part, &kn_disk_status_part,       \
        &kn_disk_directory_part, &kn_disk_entry_part, &kn_start_part,          \
        &kn_dispatch_part, &kn_running_part, &kn_frame_part, &kn_error_part,   \
        &kn_transfer_part, &kn_access_part, &kn_argument_part,                 \
        &kn_structure_part, &kn_text_part, &kn_using_part, &kn_line_part,      \
        &kn_crunch_part, &kn_listing_part, &kn_renumber_part, &kn_key_part,    \
        &kn_point_part, &kn_drawing_part, &kn_shape_part, &kn_char_part,       \
        &kn_entry_part
extern const struct kn_part kn_start_part, kn_dispatch_part, kn_running_part,
    kn_frame_part, kn_error_part, kn_transfer_part, kn_access_part,
    kn_argument_part, kn_structure_part, kn_text_part, kn_using_part,
    kn_line_part, kn_crunch_part, kn_listing_part, kn_renumber_part,
    kn_key_part, kn_point_part, kn_drawing_part, kn_shape_part, kn_char_part,
    kn_entry_part;

/* core/dispatch.c. Writes the tables of keywords and addresses. */
void kn_lay_out_extension(struct kn_basic *b);

/* core/running.c */
void kn_begin_running(struct kn_basic *b);    /* SETEXC */
int kn_need_prompt(const struct kn_basic *b); /* ERRIND */
/* Goes on after the 0 that ends a line. False at the end of the program. */
int kn_enter_next_line(struct kn_basic *b);
int kn_at_digit(const struct kn_basic *b);           /* as the flags say */
int kn_wait_a_little(struct kn_basic *b, int label); /* for an interrupt */

/* core/frames.c. The frames of GOSUB and DO. */
int kn_push_frame(struct kn_basic *b, unsigned token, unsigned line,
                  unsigned text);
/* Drops the newest, with all above it. False if there is none. */
int kn_drop_frame(struct kn_basic *b, unsigned token);
void kn_return_to_frame(struct kn_basic *b); /* the one just dropped */
void kn_move_frames(struct kn_basic *b, unsigned distance);

/* core/errors.c */
enum kn_saying {
    KN_SAY_READY,
    KN_SAY_ERROR,
    KN_SAY_IN,
    KN_SAY_BREAK,
    KN_SAY_OK,
    KN_SAY_EXTRA,
    KN_SAY_REDO,
    KN_SAY_BYTES_FREE,
    KN_SAY_GREETING
};
/* Prints one of the interpreter's own texts, and goes on at `next`. */
int kn_announce(struct kn_basic *b, enum kn_saying saying, int next);
void kn_forget_error(struct kn_basic *b); /* ER and EL */
void kn_note_unseen(
    struct kn_basic *b); /* the one notice, of graphics or sound */
/* Tells the user why a statement is not there, and returns its error. */
int kn_refuse_absent(struct kn_basic *b, const char *statement,
                     const char *reason);

/* core/access.c. A chip's register, or memory as the KERNAL sees it. */
void kn_show_system(
    struct kn_basic *b); /* switches in the ROMs and the chips */
unsigned kn_users_configuration(struct kn_basic *b); /* of PEEK and POKE */
/* JOY's number for a stick's switches: up, down, left and right from bit 0. */
int kn_give_joystick(struct kn_basic *b, unsigned closed, int fires);
unsigned kn_read_chip(struct kn_basic *b, unsigned address);
void kn_write_chip(struct kn_basic *b, unsigned address, unsigned byte);
void kn_change_chip(struct kn_basic *b, unsigned address, unsigned mask,
                    unsigned bits);

/* editing/lines.c */
int kn_scan_range(struct kn_basic *b); /* from LOWTR up to line LINNUM */
void kn_relink(struct kn_basic *b);    /* and find the program's end */
int kn_after_editing(struct kn_basic *b);
int kn_open_gap(struct kn_basic *b, unsigned place, unsigned size);
void kn_close_gap(struct kn_basic *b, unsigned place, unsigned size);
size_t kn_spell_number(unsigned number, unsigned char digits[KN_MOST_DIGITS]);

#endif
