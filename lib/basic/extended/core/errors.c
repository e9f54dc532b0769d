/* Errors, which TRAP can catch, and all else that BASIC says of itself. */
#include "basic/extended/extended.h"

#define NO_ERROR        0x80U /* in X: IERROR is to go to READY */
#define NOTHING_FAILED  0xFFU /* in ERRNUM */
#define LONGEST_MESSAGE 24U

#define NAME(first, second) ((first) | (second) << 8)
#define LETTER_E            0x45U
#define LETTER_L            0x4CU
#define LETTER_R            0x52U

int kn_announce(struct kn_basic *b, enum kn_saying saying, int next)
{
    kn_afterwards(b, next);
    KB_PUSH(b, saying);
    KB_PUSH(b, 0);
    return KN_AT_SAY;
}

static const char *text_of(const struct kn_basic *b, unsigned saying)
{
    static const char *const texts[] = {"",
                                        " ERROR",
                                        " IN ",
                                        "\r\nBREAK",
                                        "\rOK\r",
                                        "?EXTRA IGNORED\r",
                                        "?REDO FROM START\r",
                                        " BYTES FREE\r"};

    if (saying == KN_SAY_READY) {
        return b->dialect->extension->ready;
    }
    return saying < KN_COUNT(texts) ? texts[saying]
                                    : b->dialect->extension->greeting(b);
}

/* These texts do not pass through the strings' memory. */
static int say_more(struct kn_basic *b)
{
    const char *text = text_of(b, KB_STACKED(b, 2));
    const unsigned done = KB_STACKED(b, 1)++;

    if (done >= kn_length_of(text)) {
        KB_DROP(b, 2);
        return 0;
    }
    b->r->a = (unsigned char)text[done];
    return kn_call_then(b, KN_CALL_CHROUT, KN_AT_SAY);
}

void kn_note_unseen(struct kn_basic *b)
{
    if (!b->has_noted_unseen) {
        b->has_noted_unseen = 1;
        kernal_notice(b->k, NULL,
                      "the program uses graphics or sound; "
                      "nothing is shown or heard");
    }
}

int kn_refuse_absent(struct kn_basic *b, const char *statement,
                     const char *reason)
{
    kernal_notice(b->k, statement, reason);
    return b->dialect->extension->errors >= KN_ERR_UNIMPLEMENTED
               ? KN_ERR_UNIMPLEMENTED
               : KN_ERR_SYNTAX;
}

/* The user's own ROM may have it. */
static int monitor(struct kn_basic *b)
{
    const unsigned entry = b->dialect->extension->monitor;
    const unsigned start = kn_read(b->k, entry + 1) | kn_read(b->k, entry + 2)
                                                          << 8;

    if (kn_read(b->k, entry) != KN_OPCODE_JAM &&
        kn_read(b->k, start) != KN_OPCODE_JAM) {
        return kn_go_to(b, entry);
    }
    return kn_refuse_absent(b, "MONITOR",
                            "the machine-language monitor is not built in");
}

/* ERSTUP. Any number beyond the last gets the last message. */
static unsigned message_of(struct kn_basic *b, unsigned index)
{
    const unsigned last = b->dialect->extension->errors - 1;
    const unsigned char *image = (const unsigned char *)b->k->rom->image;
    unsigned place = b->address[KN_AT_MESSAGES];

    for (index = index < last ? index : last; index > 0; ++place) {
        index -= image[place] >= KN_LAST_LETTER;
        KB_SPEND(b, 23);
    }
    KB_SET(b, INDEX2, place);
    return place;
}

static int find_message(struct kn_basic *b)
{
    message_of(b, b->r->a);
    b->r->y = 0;
    return 0;
}

static int find_message_of_x(struct kn_basic *b)
{
    message_of(b, b->r->x);
    b->r->y = 0;
    return 0;
}

static int is_trapped(const struct kn_basic *b)
{
    return KX_AT(b, TRAPNO)[1] != KN_NO_TRAP &&
           (b->r->x != KN_ERR_UNDEFINED_STATEMENT ||
            KX_HAS_QUIRK(b, KN_TRAPS_ALL));
}

/* Until RESUME, a further error is not caught. BASIC 3.5 loses the temporary
 * strings that were in use. */
static int go_to_trap(struct kn_basic *b)
{
    KB_SET(b, LINNUM, KX_WORD(b, TRAPNO));
    KX(b, TMPTRP) = KX_AT(b, TRAPNO)[1];
    KX_AT(b, TRAPNO)[1] = KN_NO_TRAP;
    if (KX_HAS_QUIRK(b, KN_TRAPS_ALL)) {
        KB(b, TEMPPT) = (unsigned char)KB_ADDRESS(b, TEMPST);
    }
    b->r->s = KX(b, OLDSTK);
    return kn_then(b, KN_AT_LUK4IT, KN_AT_NEWSTT);
}

static int take_error(struct kn_basic *b)
{
    kn_show_system(b);
    if (b->r->x >= NO_ERROR) {
        return KN_AT_READYX;
    }
    KX(b, ERRNUM) = b->r->x;
    if (kn_is_direct(b)) {
        return KN_AT_NERROX;
    }
    KX_SET(b, ERRLIN, KB_WORD(b, CURLIN));
    KX_SET(b, ERRTXT, KB_WORD(b, OLDTXT));
    return is_trapped(b) ? go_to_trap(b) : KN_AT_NERROX;
}

static int report(struct kn_basic *b)
{
    b->error = b->r->x;
    b->dialect->extension->display->show_text(b);
    KB_SET(b, INDEX, message_of(b, b->r->x - 1U));
    return KN_AT_ERROR_CHANNELS;
}

static int say_error(struct kn_basic *b)
{
    if (b->error == 0) {
        b->error = KN_LAST_ERROR;
    }
    return kn_announce(b, KN_SAY_ERROR, KN_AT_ERRFIN);
}

static int say_line(struct kn_basic *b)
{
    return kn_inherited(b, KN_AT_ERROR_LINE);
}

static int say_in(struct kn_basic *b)
{
    return kn_announce(b, KN_SAY_IN, KN_AT_INPRT_LINE);
}

static int say_ready(struct kn_basic *b)
{
    return kn_announce(b, KN_SAY_READY, KN_AT_JUST_RETURN);
}

static int just_return(struct kn_basic *b)
{
    (void)b;
    return 0;
}

static int come_to_ready(struct kn_basic *b)
{
    int pause;

    KB(b, RUNMOD) = 0;
    pause = kn_pause_at_ready(b, KN_AT_READYX);
    return pause ? pause : kn_announce(b, KN_SAY_READY, KN_AT_READY_MESSAGES);
}

static int trap(struct kn_basic *b)
{
    if (kn_is_direct(b)) {
        return KN_ERR_ILLEGAL_DIRECT;
    }
    if (!kn_at_end(b)) {
        return kn_then(b, KN_AT_GETWRD, KN_AT_TRAP_LINE);
    }
    KX_AT(b, TRAPNO)[1] = KN_NO_TRAP;
    return 0;
}

static int set_trap(struct kn_basic *b)
{
    KX_SET(b, TRAPNO, KB_WORD(b, LINNUM));
    return 0;
}

void kn_forget_error(struct kn_basic *b)
{
    KX(b, ERRNUM) = NOTHING_FAILED;
    KX_SET(b, ERRLIN, KN_NO_LINE);
}

static void rearm(struct kn_basic *b)
{
    kn_forget_error(b);
    KX_AT(b, TRAPNO)[1] = KX(b, TMPTRP);
}

static int pass_failed_statement(struct kn_basic *b)
{
    if (kn_text_byte(b, KB_WORD(b, TXTPTR)) == 0 && !kn_enter_next_line(b)) {
        return KN_AT_READY;
    }
    kn_chrget(b);
    return KN_AT_DATA;
}

static int resume(struct kn_basic *b)
{
    const int again = kn_at_end(b);

    if (kn_is_direct(b)) {
        return KN_ERR_ILLEGAL_DIRECT;
    }
    if (KX_AT(b, ERRLIN)[1] == KN_DIRECT) {
        return KN_ERR_CANNOT_RESUME;
    }
    if (kn_at_digit(b)) {
        return kn_then(b, KN_AT_GETWRD, KN_AT_RESUME_LINE);
    }
    if (!again && b->r->a != KN_TOKEN_NEXT) {
        return KN_ERR_SYNTAX;
    }
    KB_SET(b, CURLIN, KX_WORD(b, ERRLIN));
    KB_SET(b, TXTPTR, KX_WORD(b, ERRTXT));
    rearm(b);
    return again ? 0 : pass_failed_statement(b);
}

static int resume_at_line(struct kn_basic *b)
{
    rearm(b);
    return KN_AT_LUK4IT;
}

/* BREAK's message has a 0 in it, which is left out. */
static int give_message(struct kn_basic *b)
{
    const int error = kn_take_small(b);
    const unsigned index = b->r->x - 1U;
    const unsigned char *letter = (const unsigned char *)b->k->rom->image;
    unsigned char text[LONGEST_MESSAGE];
    unsigned length = 0;

    if (error || index >= b->dialect->extension->errors) {
        return error ? error : KN_ERR_ILLEGAL_QUANTITY;
    }
    letter += message_of(b, index);
    do {
        text[length] = *letter & (KN_LAST_LETTER - 1);
        length += *letter != 0;
    } while (*letter++ < KN_LAST_LETTER && length < LONGEST_MESSAGE);
    KB_DROP(b, 2);
    return kn_give_string(b, text, length);
}

static int read_reserved(struct kn_basic *b)
{
    switch (KB_WORD(b, VARNAM)) {
    case NAME(LETTER_E, LETTER_R):
        return kn_give_number(b, (KX(b, ERRNUM) ^ 0x80) - 0x80L);
    case NAME(LETTER_E, LETTER_L):
        return kn_give_number(b, (long)KX_WORD(b, ERRLIN));
    default:
        return kn_read_reserved(b);
    }
}

static const struct kn_step_row steps[] = {
    KN_STEP(SAY, say_more, 30),
    KN_STEP(JUST_RETURN, just_return, 0),
    KN_STEP(MONITOR, monitor, 0),
    KN_STEP(ERSTUP, find_message, 25),
    KN_STEP(ERSTUP_X, find_message_of_x, 23),
    KN_STEP(NERROR, take_error, 110),
    KN_STEP(NERROX, report, 50),
    KN_STEP(ERROR_WORD, say_error, 30),
    KN_STEP(ERRFIN, say_line, 10),
    KN_STEP(INPRT, say_in, 30),
    KN_STEP(SAY_READY, say_ready, 30),
    KN_STEP(READYX, come_to_ready, 30),
    KN_STEP(TRAP, trap, 50),
    KN_STEP(TRAP_LINE, set_trap, 18),
    KN_STEP(RESUME, resume, 150),
    KN_STEP(RESUME_LINE, resume_at_line, 40),
    KN_STEP(ERRD, give_message, 700),
    KN_STEP(RESERVED, read_reserved, 60),
    KN_END_OF_STEPS};

const struct kn_part kn_error_part = {steps, NULL, NULL};
