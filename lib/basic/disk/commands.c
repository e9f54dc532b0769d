/* From a statement's parameters to a name or a command for the drive, and the
 * statements that all three dialects have. */
#include "basic/disk/disk.h"

#define NAMES  (KN_GIVEN_NAME | KN_GIVEN_NAME_2)
#define DRIVES (KN_GIVEN_DRIVE | KN_GIVEN_DRIVE_2)
#define PLACE  (KN_GIVEN_DRIVE | KN_GIVEN_UNIT)
#define MEMORY (KN_GIVEN_BANK | KN_GIVEN_START)
#define OPENED (KN_GIVEN_NAME | KN_GIVEN_FILE)

#define FIRST_ERROR_TENS 0x32U /* a status below 20 is no error */
#define ERR_BAD_DISK     36

static const struct kn_disk_form forms[] = {
    {KN_AT_CATALOG, 0, PLACE | KN_GIVEN_NAME, KN_AT_CATALOG_OPEN, "$xf"},
    {KN_AT_DOPEN, OPENED, PLACE | KN_GIVEN_MODE | KN_GIVEN_REPLACE,
     KN_AT_DOPEN_OPEN, "adfw"},
    {KN_AT_APPEND, OPENED, PLACE, KN_AT_DOPEN_OPEN, "df,A"},
    {KN_AT_DCLOSE, 0, KN_GIVEN_FILE | KN_GIVEN_UNIT, KN_AT_DCLOSE_CLOSE, ""},
    {KN_AT_DSAVE, KN_GIVEN_NAME, PLACE | KN_GIVEN_REPLACE, KN_AT_DSAVE_SAVE,
     "adf"},
    {KN_AT_DLOAD, KN_GIVEN_NAME, PLACE, KN_AT_DLOAD_LOAD, "df"},
    {KN_AT_DVERIFY, KN_GIVEN_NAME, PLACE, KN_AT_DVERIFY_LOAD, "df"},
    {KN_AT_BSAVE, KN_GIVEN_NAME | KN_GIVEN_START | KN_GIVEN_END,
     PLACE | MEMORY | KN_GIVEN_REPLACE, KN_AT_BSAVE_SAVE, "adf"},
    {KN_AT_BLOAD, KN_GIVEN_NAME, PLACE | MEMORY, KN_AT_BLOAD_LOAD, "df"},
    {KN_AT_BOOT, 0, KN_GIVEN_NAME | PLACE | MEMORY, KN_AT_BOOT_LOAD, "df"},
    {KN_AT_HEADER, KN_GIVEN_NAME, PLACE, KN_AT_HEADER_ASK, "Ndfi"},
    {KN_AT_SCRATCH, KN_GIVEN_NAME, PLACE, KN_AT_SCRATCH_ASK, "Sdf"},
    {KN_AT_DCLEAR, 0, 0xFF, KN_AT_DCLEAR_SEND, "Id"},
    {KN_AT_COLLECT, 0, PLACE, KN_AT_COLLECT_SEND, "Vx"},
    {KN_AT_DCOPY, NAMES, DRIVES | KN_GIVEN_UNIT, KN_AT_TRANS, "Ceg=df"},
    {KN_AT_DCOPY, DRIVES, KN_GIVEN_UNIT, KN_AT_TRANS, "Ce=d"},
    {KN_AT_CONCAT, NAMES, DRIVES | KN_GIVEN_UNIT, KN_AT_TRANS, "Ceg=eg,df"},
    {KN_AT_RENAME, NAMES, PLACE, KN_AT_TRANS, "Rdg=df"},
    {KN_AT_BACKUP, DRIVES, KN_GIVEN_UNIT, KN_AT_BACKUP_ASK, "De=d"},
    {0, 0, 0, 0, NULL}};

static unsigned char *put_text(unsigned char *to, const char *text)
{
    while (*text != '\0') {
        *to++ = (unsigned char)*text++;
    }
    return to;
}

/* A name is never longer than 16, unless a program has written over it. */
static unsigned char *put_name(struct kn_basic *b, unsigned char *to,
                               int letter)
{
    const unsigned length =
        (letter == 'g' ? KD(b, NAME_2_LENGTH) : KD(b, NAME_LENGTH)) & 0x1FU;

    if (length > 0 && letter != 'n') {
        *to++ = KN_COLON;
    }
    if (letter == 'g') {
        kn_get_data(b, to, KN_WORD_AT(KD_AT(b, NAME_2)), length);
    } else if (KD_HAS(b, NAME_POINTER)) {
        kn_get_data(b, to, KN_WORD_AT(KD_AT(b, NAME_POINTER)), length);
    } else {
        memmove(to, KD_AT(b, NAME), length);
    }
    return to + length;
}

static unsigned char *put_mode(struct kn_basic *b, unsigned char *to)
{
    if (KD(b, LENGTH) == 0) {
        return put_text(to, ",W,S");
    }
    to = put_text(to, ",L,");
    *to++ = KD(b, LENGTH);
    return to;
}

static unsigned char *put_pair(unsigned char *to, unsigned first,
                               const unsigned char *pair)
{
    to[0] = (unsigned char)first;
    to[1] = pair[0];
    to[2] = pair[1];
    return to + 3;
}

static unsigned char *put_field(struct kn_basic *b, unsigned char *to,
                                int letter)
{
    const unsigned given = kn_disk_given(b);

    switch (letter) {
    case '_':
        return to;
    case 'a':
        return given & KN_GIVEN_REPLACE ? put_text(to, "@") : to;
    case 'x':
    case 'd':
        *to = KN_DIGIT_ZERO | KD(b, DRIVE);
        return to +
               (letter == 'd' || (given & (KN_GIVEN_DRIVE | KN_GIVEN_NAME)));
    case 'e':
        *to = KN_DIGIT_ZERO | KD(b, DRIVE_2);
        return to + 1;
    case 'f':
    case 'g':
    case 'n':
        return put_name(b, to, letter);
    case 'i':
        return KD(b, ID) ? put_pair(to, KN_COMMA, KD_AT(b, ID)) : to;
    case 'w':
        return given & KN_GIVEN_MODE ? put_mode(b, to) : to;
    case 'r':
        to = put_pair(to, KD(b, RECORD_CHANNEL), KB_AT(b, LINNUM));
        *to = KD(b, LENGTH);
        return to + 1;
    default:
        *to = (unsigned char)letter;
        return to + 1;
    }
}

void kn_disk_compose_part(struct kn_basic *b, unsigned kept,
                          const char *pattern, size_t length)
{
    kernal *k = b->k;
    unsigned char *to = KD_AT(b, COMMAND) + kept;

    while (length-- > 0) {
        to = put_field(b, to, *pattern++);
    }
    k->name_is_ours = 0;
    KN(k, FNLEN) = (unsigned char)(to - KD_AT(b, COMMAND));
    kn_set_word(k, KN_FNADR, b->dialect->disk->address[KN_D_COMMAND]);
    kernal_setbnk(k, 0, 0);
    KN(k, LA) = KD(b, FILE);
    KN(k, FA) = KD(b, UNIT);
    KN(k, SA) = KD(b, CHANNEL);
}

void kn_disk_compose(struct kn_basic *b, const char *pattern)
{
    kn_disk_compose_part(b, 0, pattern, kn_length_of(pattern));
}

static const struct kn_disk_form *first_form(const struct kn_disk_form *form,
                                             unsigned label)
{
    while (form->label != 0 && form->label != label) {
        ++form;
    }
    return form;
}

/* DS$ outlives a command that the user takes back. */
static int asks_first(unsigned action)
{
    return action == KN_AT_HEADER_ASK || action == KN_AT_SCRATCH_ASK ||
           action == KN_AT_BACKUP_ASK;
}

static const struct kn_disk_form *form_of(const struct kn_basic *b,
                                          unsigned label)
{
    const struct kn_disk_form *form =
        first_form(b->dialect->disk->exceptions, label);

    return form->label ? form : first_form(forms, label);
}

static int obey(struct kn_basic *b, const struct kn_disk_form *form)
{
    kn_disk_compose(b, form->pattern);
    if (!asks_first(form->action)) {
        kn_forget_disk_status(b);
    }
    return form->action;
}

int kn_disk_carry_out(struct kn_basic *b, unsigned label)
{
    return obey(b, form_of(b, label));
}

static int check(struct kn_basic *b)
{
    const unsigned label = kn_pull_word(b), given = kn_disk_given(b);
    const struct kn_disk_form *form = form_of(b, label);

    for (; form->label == label && label != 0; ++form) {
        if ((given & ~(unsigned)(form->allowed & ~form->needed)) ==
            form->needed) {
            return obey(b, form);
        }
    }
    return KN_ERR_SYNTAX;
}

int kn_disk_statement(struct kn_basic *b, int label)
{
    kn_push_word(b, (unsigned)label);
    return kn_then(b, KN_AT_DOSPAR, KN_AT_DISK_CHECK);
}

static int clear_channels(struct kn_basic *b)
{
    return kn_go_to(b, KN_CALL_CLRCHN);
}

static int clear_all(struct kn_basic *b)
{
    return kn_go_to(b, KN_CALL_CLALL);
}

/* With the carry set, closing the command channel closes no other. */
static int close_own_file(struct kn_basic *b)
{
    b->r->a = 0;
    b->r->p |= KERNAL_CARRY;
    return kn_go_to(b, b->dialect->disk->close);
}

/* TRANS: a command is the name with which channel 15 is opened. */
static int send(struct kn_basic *b)
{
    kn_forget_disk_status(b);
    return KD_HAS_QUIRK(b, KN_DISK_IGNORES_ERRORS)
               ? KN_AT_TRANS_OPEN
               : kn_call_then(b, KN_CALL_CLRCHN, KN_AT_TRANS_OPEN);
}

static int send_open(struct kn_basic *b)
{
    b->r->p |= KERNAL_CARRY;
    return kn_call_then(b, KN_CALL_OPEN, KN_AT_TRANS_CLOSE);
}

static int send_close(struct kn_basic *b)
{
    const int failed =
        kn_has_carry(b) && !KD_HAS_QUIRK(b, KN_DISK_IGNORES_ERRORS);

    KB_PUSH(b, failed ? (b->r->a ? b->r->a : KN_ERR_BREAK) : 0);
    return kn_then(b, KN_AT_DISK_CLOSE, KN_AT_TRANS_DONE);
}

static int send_done(struct kn_basic *b)
{
    return KB_PULL(b) & KN_LAST_ERROR;
}

static int ask_to_format(struct kn_basic *b)
{
    kn_afterwards(b, KN_AT_HEADER_SEND);
    return kn_then(b, KN_AT_DISK_CLALL, KN_AT_RUSURE);
}

static int is_sure(const struct kn_basic *b)
{
    return (b->r->p & KERNAL_ZERO) != 0;
}

static int format(struct kn_basic *b)
{
    if (!is_sure(b)) {
        return 0;
    }
    kn_afterwards(b, KN_AT_HEADER_JUDGE);
    return kn_then(b, KN_AT_TRANS, KN_AT_ERRCHL);
}

static int judge_format(struct kn_basic *b)
{
    if (!kn_disk_is_direct(b) || kn_disk_status_byte(b, 0) < FIRST_ERROR_TENS) {
        return 0;
    }
    kn_push_word(b, 0);
    return KN_AT_BAD_DISK;
}

static int bad_disk(struct kn_basic *b)
{
    KB_DROP(b, 2);
    return ERR_BAD_DISK;
}

static int ask_to_scratch(struct kn_basic *b)
{
    return kn_then(b, KN_AT_RUSURE, KN_AT_SCRATCH_SEND);
}

static int scratch_files(struct kn_basic *b)
{
    if (!is_sure(b)) {
        return 0;
    }
    kn_afterwards(b, KN_AT_SCRATCH_SHOW);
    return kn_then(b, KN_AT_TRANS, KN_AT_ERRCHL);
}

static int show_status(struct kn_basic *b)
{
    if (!kn_disk_is_direct(b)) {
        return 0;
    }
    kn_push_word(b, 0);
    return KN_AT_SCRATCH_PRINT;
}

static int print_status(struct kn_basic *b)
{
    unsigned char text[KN_STATUS_LENGTH + 2];
    unsigned length = 0;

    text[0] = KN_RETURN;
    while (length < KN_STATUS_LENGTH && kn_disk_status_byte(b, length) != 0) {
        text[length + 1] = (unsigned char)kn_disk_status_byte(b, length);
        ++length;
    }
    text[length + 1] = KN_RETURN;
    return kn_print_more(b, KN_AT_SCRATCH_PRINT, text, length + 2);
}

static int validate(struct kn_basic *b)
{
    return kn_then(b, KN_AT_DISK_CLALL, KN_AT_TRANS);
}

static int ask_to_duplicate(struct kn_basic *b)
{
    return KD_HAS_QUIRK(b, KN_DISK_CONFIRMS_BACKUP)
               ? kn_then(b, KN_AT_RUSURE, KN_AT_BACKUP_SEND)
               : KN_AT_COLLECT_SEND;
}

static int duplicate(struct kn_basic *b)
{
    return is_sure(b) ? kn_then(b, KN_AT_DCLALL, KN_AT_TRANS) : 0;
}

static int save(struct kn_basic *b)
{
    (void)b;
    return KN_AT_CSAVE_PARSED;
}

static int load(struct kn_basic *b)
{
    KN(b->k, SA) = 0;
    KB(b, VERCK) = 0;
    return KN_AT_CLD10;
}

#define STATEMENT(name, label)                                                 \
    static int name(struct kn_basic *b)                                        \
    {                                                                          \
        return kn_disk_statement(b, label);                                    \
    }

STATEMENT(catalog, KN_AT_CATALOG)
STATEMENT(dsave, KN_AT_DSAVE)
STATEMENT(dload, KN_AT_DLOAD)
STATEMENT(header, KN_AT_HEADER)
STATEMENT(scratch, KN_AT_SCRATCH)
STATEMENT(collect, KN_AT_COLLECT)
STATEMENT(copy, KN_AT_DCOPY)
STATEMENT(rename_file, KN_AT_RENAME)
STATEMENT(backup, KN_AT_BACKUP)

static const struct kn_step_row steps[] = {
    KN_STEP(CATALOG, catalog, 20),
    KN_STEP(DSAVE, dsave, 20),
    KN_STEP(DLOAD, dload, 20),
    KN_STEP(HEADER, header, 20),
    KN_STEP(SCRATCH, scratch, 20),
    KN_STEP(COLLECT, collect, 20),
    KN_STEP(DCOPY, copy, 20),
    KN_STEP(RENAME, rename_file, 20),
    KN_STEP(BACKUP, backup, 20),
    KN_STEP(DISK_CHECK, check, 700),
    KN_STEP(DISK_CLRCHN, clear_channels, 20),
    KN_STEP(DISK_CLALL, clear_all, 20),
    KN_STEP(DISK_CLOSE, close_own_file, 20),
    KN_STEP(TRANS, send, 20),
    KN_STEP(TRANS_OPEN, send_open, 40),
    KN_STEP(TRANS_CLOSE, send_close, 20),
    KN_STEP(TRANS_DONE, send_done, 20),
    KN_STEP(HEADER_ASK, ask_to_format, 20),
    KN_STEP(HEADER_SEND, format, 20),
    KN_STEP(HEADER_JUDGE, judge_format, 40),
    KN_STEP(BAD_DISK, bad_disk, 10),
    KN_STEP(SCRATCH_ASK, ask_to_scratch, 10),
    KN_STEP(SCRATCH_SEND, scratch_files, 20),
    KN_STEP(SCRATCH_SHOW, show_status, 10),
    KN_STEP(SCRATCH_PRINT, print_status, 40),
    KN_STEP(COLLECT_SEND, validate, 20),
    KN_STEP(BACKUP_ASK, ask_to_duplicate, 10),
    KN_STEP(BACKUP_SEND, duplicate, 10),
    KN_STEP(DSAVE_SAVE, save, 10),
    KN_STEP(DLOAD_LOAD, load, 10),
    KN_END_OF_STEPS};

const struct kn_part kn_disk_statement_part = {steps, NULL, NULL};
