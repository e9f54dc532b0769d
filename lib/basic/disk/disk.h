/* The disk statements and DS$, which BASIC 4, 3.5 and 7.0 have in common.
 *
 * Every statement takes its parameters in one free form, and a word of bits
 * records which were given. A `kn_disk_form` says which of them a statement
 * needs and forbids, and how they make a name or a command for the drive. */
#ifndef KN_BASIC_DISK_H
#define KN_BASIC_DISK_H

#include "basic/statements/statements.h"

enum kn_disk_label {
    KN_BEFORE_DISK_LABELS = KN_FIRST_DIALECT_LABEL - 1,
#define KN_LABEL(name, pet4, plus4, c128) KN_AT_##name,
#include "basic/disk/labels.def"
#undef KN_LABEL
    KN_END_OF_DISK_LABELS
};

/* The low byte is PARSTS, and the high one PARSTX. */
enum {
    KN_GIVEN_NAME = 0x001,
    KN_GIVEN_NAME_2 = 0x002,
    KN_GIVEN_FILE = 0x004,
    KN_GIVEN_UNIT = 0x008,
    KN_GIVEN_DRIVE = 0x010,
    KN_GIVEN_DRIVE_2 = 0x020,
    KN_GIVEN_MODE = 0x040, /* W or L */
    KN_GIVEN_REPLACE = 0x080,
    KN_GIVEN_BANK = 0x100,
    KN_GIVEN_START = 0x200,
    KN_GIVEN_END = 0x400
};

/* In a pattern, upper case and punctuation stand for themselves, and:
 *
 *   a  the @ that the name began with     n  the first name
 *   d  the first drive                    f  a colon and that name, if given
 *   e  the second drive                   g  the same for the second name
 *   x  d, if it or a name was given       i  a comma and the ID, if given
 *   w  ,W,S or ,L and a length, if given  r  RECORD's four bytes
 *   _  nothing */
struct kn_disk_form {
    unsigned short label;
    unsigned short needed, allowed; /* KN_GIVEN_; the first need no repeating */
    unsigned short action;          /* a label */
    const char *pattern;
};

/* Where the parameters are kept. */
enum kn_disk_variable {
    KN_D_GIVEN,
    KN_D_NAME, /* a copy of the first */
    KN_D_NAME_LENGTH,
    KN_D_NAME_2, /* word: the address of the second */
    KN_D_NAME_2_LENGTH,
    KN_D_DRIVE,
    KN_D_DRIVE_2,
    KN_D_FILE,
    KN_D_UNIT,
    KN_D_CHANNEL,
    KN_D_ID, /* two letters */
    KN_D_HAS_ID,
    KN_D_COMMAND,
    KN_D_NAME_POINTER, /* word: where the first name is; not in BASIC 7.0 */
    KN_D_LENGTH,       /* of a record, or the place in one; not in BASIC 3.5 */
    KN_D_RECORD_CHANNEL,
    KN_D_GIVEN_MORE, /* from here on, only in BASIC 7.0 */
    KN_D_START,      /* words */
    KN_D_END,
    KN_D_BANK,
    KN_D_USUAL_BANK,
    KN_DISK_VARIABLES
};

#define KD_AT(b, name)                                                         \
    ((b)->k->memory.bytes + (b)->dialect->disk->address[KN_D_##name])
#define KD(b, name)            (*KD_AT(b, name))
#define KD_HAS(b, name)        ((b)->dialect->disk->address[KN_D_##name] != 0)
#define KD_HAS_QUIRK(b, quirk) (((b)->dialect->disk->quirks & (quirk)) != 0)

/* kn_disk_rules.quirks */
enum {
    KN_DISK_IGNORES_ERRORS = 1, /* of the OPEN that sends a command */
    KN_DISK_CONFIRMS_BACKUP = 2,
    KN_DISK_CLEARS_STATUS = 4,   /* ST goes with DS$ */
    KN_DISK_WANTS_YES = 8,       /* Y or YES, and no other word with a Y */
    KN_DISK_IS_STRICT = 16,      /* RECORD takes values as D and U do */
    KN_DISK_KERNAL_REPORTS = 32, /* its errors; the carry means nothing */
    KN_DISK_HELPERS_MARK = 64    /* DOSPAR's pieces see to GIVEN themselves */
};

struct kn_disk_rules {
    unsigned quirks;
    unsigned short address[KN_DISK_VARIABLES];
    const struct kn_disk_form *exceptions; /* ends with label 0 */
    const char *patterns; /* one after another, as SENDP's callers count them */
    unsigned char least_unit, most_unit;
    unsigned char bad_unit, empty_name; /* the errors for these */
    unsigned short open, close;         /* the KERNAL's */
};

#define KN_LETTER_U        0x55U
#define KN_COMMAND_CHANNEL 0x6FU
#define KN_STATUS_LENGTH   40U

/* What all three dialects have, and what BASIC 4 and 7.0 add. */
extern const struct kn_part kn_disk_parser_part, kn_disk_statement_part,
    kn_disk_status_part, kn_disk_directory_part, kn_disk_entry_part,
    kn_disk_file_part;
/* BASIC 4's addresses and its own ways with the bus. They follow those. */
extern const struct kn_part kn_pet4_disk_part, kn_pet4_tail_part;
extern const struct kn_disk_rules kn_pet4_disk_rules;

/* parameters.c */
unsigned kn_disk_given(struct kn_basic *b);
int kn_disk_value(struct kn_basic *b, int next); /* 12 or (A), into FAC */
int kn_keep_unit(struct kn_basic *b, unsigned unit);

struct kn_disk_name {
    unsigned address, length; /* without its @ */
};

int kn_take_disk_name(struct kn_basic *b, struct kn_disk_name *name); /* FAC */

/* commands.c. A statement from its start, or with its parameters in place. */
int kn_disk_statement(struct kn_basic *b, int label);
int kn_disk_carry_out(struct kn_basic *b, unsigned label);
/* These make a pattern the KERNAL's file name; the second, after `kept` bytes
 * that are there already. */
void kn_disk_compose(struct kn_basic *b, const char *pattern);
void kn_disk_compose_part(struct kn_basic *b, unsigned kept,
                          const char *pattern, size_t length);

/* files.c */
int kn_choose_channel(struct kn_basic *b);
int kn_disk_position(struct kn_basic *b, unsigned place); /* in record LINNUM */

/* status.c */
int kn_disk_is_direct(const struct kn_basic *b);
void kn_forget_disk_status(struct kn_basic *b); /* OLDCLR */
void kn_use_device(struct kn_basic *b); /* the same, if FA is on the bus */
unsigned kn_disk_status_byte(struct kn_basic *b, unsigned index);
int kn_read_reserved(struct kn_basic *b); /* DS and DS$, or else BASIC 2's */
int kn_allocate_disk_status(struct kn_basic *b);
/* Appends A to DS$, whose length so far is on the stack. True at its end. */
int kn_take_status_byte(struct kn_basic *b);

/* sequence.c. The step `label` runs when the one that follows this returns. */
void kn_afterwards(struct kn_basic *b, int label);
/* Print, and then go on at `next`. */
int kn_print_word(struct kn_basic *b, unsigned number, int next);
/* For a step that prints `text` a byte at a time. It is entered with a word on
 * the stack, at first 0, which is gone once this has returned 0. */
int kn_print_more(struct kn_basic *b, int label, const void *text,
                  size_t length);
int kn_has_carry(const struct kn_basic *b);
size_t kn_length_of(const void *text); /* up to its 0 */

#endif
