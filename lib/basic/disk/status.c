/* DS and DS$, and the question that precedes a deletion.
 *
 * The drive's status is read when it is first wanted, into a string of 40
 * bytes whose owner is DSDESC. It is kept until the bus is next used. */
#include "basic/disk/disk.h"

#define LETTER_D  0x44U
#define LETTER_S  0x53U
#define LETTER_Y  0x59U
#define LOW_DIGIT 0x0FU

static unsigned status_address(struct kn_basic *b)
{
    return KN_WORD_AT(KB_AT(b, DSDESC) + 1);
}

unsigned kn_disk_status_byte(struct kn_basic *b, unsigned index)
{
    return kn_data_byte(b, status_address(b) + index);
}

static void clear_status(struct kn_basic *b)
{
    if (KD_HAS_QUIRK(b, KN_DISK_CLEARS_STATUS)) {
        KN(b->k, STATUS) = 0;
    }
}

void kn_forget_disk_status(struct kn_basic *b)
{
    if (KB(b, DSDESC) != 0) {
        kn_set_data_word(b, status_address(b) + KN_STATUS_LENGTH,
                         KN_GARBAGE << 8 | KN_STATUS_LENGTH);
        KB(b, DSDESC) = 0;
    }
    clear_status(b);
}

void kn_use_device(struct kn_basic *b)
{
    if (KN(b->k, FA) >= KN_FIRST_ON_BUS) {
        kn_forget_disk_status(b);
    }
}

int kn_allocate_disk_status(struct kn_basic *b)
{
    if (KB(b, DSDESC) == 0) {
        const int error = kn_new_string(b, KN_STATUS_LENGTH);

        if (error) {
            return error;
        }
        memcpy(KB_AT(b, DSDESC), KB_AT(b, FAC), KN_DESCRIPTOR_SIZE);
        kn_set_data_word(b, status_address(b) + KN_STATUS_LENGTH,
                         KB_ADDRESS(b, DSDESC));
        clear_status(b);
    }
    if (KD(b, UNIT) == 0) {
        KD(b, UNIT) = KN_FIRST_DRIVE;
    }
    return 0;
}

/* The originals write a longer status over the next string. */
int kn_take_status_byte(struct kn_basic *b)
{
    const unsigned length = KB_PULL(b);
    const int ends = b->r->a == KN_RETURN || length >= KN_STATUS_LENGTH - 1;

    kn_set_data_byte(b, status_address(b) + length, ends ? 0 : b->r->a);
    if (!ends) {
        KB_PUSH(b, length + 1);
    }
    return ends;
}

static int forget(struct kn_basic *b)
{
    kn_forget_disk_status(b);
    return 0;
}

static int read_status(struct kn_basic *b)
{
    const int error = kn_allocate_disk_status(b);

    if (error) {
        return error;
    }
    KN(b->k, LA) = KN(b->k, FNLEN) = 0;
    KN(b->k, FA) = KD(b, UNIT);
    KN(b->k, SA) = KN_COMMAND_CHANNEL;
    return kn_call_then(b, KN_CALL_OPEN, KN_AT_ERRCHL_SELECT);
}

static int select_status(struct kn_basic *b)
{
    b->r->x = 0;
    return kn_call_then(b, KN_CALL_CHKIN, KN_AT_ERRCHL_BEGIN);
}

static int finish_reading(struct kn_basic *b)
{
    return kn_then(b, KN_AT_DISK_CLRCHN, KN_AT_DISK_CLOSE);
}

static int begin_reading(struct kn_basic *b)
{
    if (kn_has_carry(b)) {
        KB_PUSH(b, b->r->a);
        kn_afterwards(b, KN_AT_ERRCHL_FAIL);
        return finish_reading(b);
    }
    KB_PUSH(b, 0);
    return kn_call_then(b, KN_CALL_CHRIN, KN_AT_ERRCHL_READ);
}

static int go_on_reading(struct kn_basic *b)
{
    return kn_take_status_byte(b)
               ? finish_reading(b)
               : kn_call_then(b, KN_CALL_CHRIN, KN_AT_ERRCHL_READ);
}

static int fail_to_read(struct kn_basic *b)
{
    kn_forget_disk_status(b);
    return KN_AT_TRANS_DONE;
}

static int give_number(struct kn_basic *b)
{
    const unsigned number = (kn_disk_status_byte(b, 0) & LOW_DIGIT) * 10 +
                            (kn_disk_status_byte(b, 1) & LOW_DIGIT);

    return kn_give_number(b, number < 128 ? (long)number : (long)number - 256);
}

static int give_string(struct kn_basic *b)
{
    unsigned char text[KN_STATUS_LENGTH];
    unsigned length = 0;

    kn_get_data(b, text, status_address(b), KN_STATUS_LENGTH);
    while (length < KN_STATUS_LENGTH && text[length] != 0) {
        ++length;
    }
    return kn_give_string(b, text, length);
}

int kn_read_reserved(struct kn_basic *b)
{
    const int next = KB(b, VALTYP) ? KN_AT_DS_STRING : KN_AT_DS_NUMBER;

    if (KB(b, VARNAM) != LETTER_D ||
        (KB_AT(b, VARNAM)[1] & (KN_TOP_BIT - 1)) != LETTER_S) {
        return kn_inherited(b, KN_AT_RESERVED);
    }
    return KB(b, DSDESC) ? next : kn_then(b, KN_AT_ERRCHL, next);
}

/* BASIC 4 goes by where the text is. */
int kn_disk_is_direct(const struct kn_basic *b)
{
    return KB_EXISTS(b, RUNMOD)
               ? kn_is_direct(b)
               : KB_AT(b, TXTPTR)[1] == KB_ADDRESS(b, BUF) >> 8;
}

/* The later dialects' callers look at the zero flag, BASIC 4's at the carry. */
static int give_answer(struct kn_basic *b, int is_yes)
{
    kn_give_a(b->r, !is_yes);
    kn_set_flag(b->r, KERNAL_CARRY, !is_yes);
    return 0;
}

/* A program is not asked. */
static int are_you_sure(struct kn_basic *b)
{
    if (!kn_disk_is_direct(b)) {
        return give_answer(b, 1);
    }
    kn_push_word(b, 0);
    return KN_AT_RUSURE_ASK;
}

static int ask(struct kn_basic *b)
{
    const char *question = KD_HAS_QUIRK(b, KN_DISK_WANTS_YES)
                               ? "\rARE YOU SURE ?"
                               : "ARE YOU SURE?";
    const int next =
        kn_print_more(b, KN_AT_RUSURE_ASK, question, kn_length_of(question));

    if (next) {
        return next;
    }
    KB_PUSH(b, 0);
    b->r->a = 0;
    return kn_call_then(b, KN_CALL_CLRCHN, KN_AT_RUSURE_READ);
}

/* The stack holds how far the answer has come. */
static int read_answer(struct kn_basic *b)
{
    enum {
        UNASKED,
        EMPTY,
        Y,
        YE,
        YES,
        NO
    };
    const int exact = KD_HAS_QUIRK(b, KN_DISK_WANTS_YES);
    unsigned state = KB_PULL(b);

    if (state != UNASKED && b->r->a == KN_RETURN) {
        return give_answer(b, state == Y || state == YES);
    }
    if (state == UNASKED) {
        state = EMPTY;
    } else if (state == EMPTY) {
        state = b->r->a == LETTER_Y ? Y : NO;
    } else if (exact) {
        state = state < YES && b->r->a == (unsigned char)"ES"[state - Y]
                    ? state + 1
                    : NO;
    }
    KB_PUSH(b, state);
    return kn_call_then(b, KN_CALL_CHRIN, KN_AT_RUSURE_READ);
}

static const struct kn_step_row steps[] = {
    KN_STEP(OLDCLR, forget, 40),
    KN_STEP(ERRCHL, read_status, 200),
    KN_STEP(ERRCHL_SELECT, select_status, 10),
    KN_STEP(ERRCHL_BEGIN, begin_reading, 10),
    KN_STEP(ERRCHL_READ, go_on_reading, 45),
    KN_STEP(ERRCHL_FAIL, fail_to_read, 40),
    KN_STEP(RESERVED, kn_read_reserved, 40),
    KN_STEP(DS_NUMBER, give_number, 100),
    KN_STEP(DS_STRING, give_string, 600),
    KN_STEP(RUSURE, are_you_sure, 10),
    KN_STEP(RUSURE_ASK, ask, 20),
    KN_STEP(RUSURE_READ, read_answer, 30),
    KN_END_OF_STEPS};

const struct kn_part kn_disk_status_part = {steps, NULL, NULL};
