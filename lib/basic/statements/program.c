/* The program as a whole: its lines and their links, NEW, CLR and RESTORE. */
#include "basic/interpreter/costs.h"
#include "basic/statements/statements.h"

#define LINK_SIZE 2U

/* A line has at least one byte of text. Linking stops at the end of memory,
 * where the original would go round again. */
static void link_from(struct kn_basic *b, unsigned first)
{
    unsigned long line = first, end;

    for (; kn_text_byte(b, (unsigned)line + 1) != 0; line = end + 1) {
        for (end = line + KN_LINE_TEXT + 1;
             end < KN_ADDRESS_MASK && kn_text_byte(b, (unsigned)end) != 0;) {
            ++end;
        }
        KB_SPEND(b, (end - line) * KN_COST_LINKED_BYTE);
        if (end >= KN_ADDRESS_MASK) {
            break;
        }
        kn_set_text_word(b, (unsigned)line, (unsigned)end + 1);
    }
    KB_SET(b, INDEX, (unsigned)line);
    kn_give_a(b->r, 0);
    kn_set_flag(b->r, KERNAL_CARRY, 0);
    b->r->x = (unsigned char)(line & 0xFF);
    b->r->y = 1;
}

void kn_link_lines(struct kn_basic *b)
{
    link_from(b, KB_WORD(b, TXTTAB));
}

void kn_delete_line(struct kn_basic *b)
{
    const unsigned line = KB_WORD(b, LOWTR), end = KB_WORD(b, TXTEND);
    const unsigned size = ((kn_text_byte(b, line) - line - 1) & 0xFF) + 1;

    if (end > line + size) {
        kn_move_text(b, line, line + size, end - line - size);
    }
    KB_SET(b, TXTEND, end - size);
}

/* The line's link and number are put just before BUF. */
int kn_insert_line(struct kn_basic *b)
{
    const unsigned line = KB_WORD(b, LOWTR), end = KB_WORD(b, TXTEND);
    const unsigned size = KB(b, COUNT);
    unsigned char *bytes = KB_AT(b, BUF) - KN_LINE_TEXT;
    unsigned index;

    if (KB_HAS_QUIRK(b, KN_TEXT_STANDS_ALONE)
            ? (unsigned long)end + size >= KB_WORD(b, TXTMAX)
            : kn_need_room(b, end + size) != 0) {
        return KN_ERR_OUT_OF_MEMORY;
    }
    if (end > line) {
        kn_move_text(b, line + size, line, end - line);
    }
    KB_SET(b, TXTEND, end + size);
    kn_store_word(bytes + KN_LINE_NUMBER, KB_WORD(b, LINNUM));
    for (index = 0; index < size; ++index) {
        kn_set_text_byte(b, line + index, bytes[index]);
    }
    return 0;
}

void kn_rewind_text(struct kn_basic *b)
{
    KB_SET(b, TXTPTR, KB_WORD(b, TXTTAB) - 1);
}

static int link(struct kn_basic *b)
{
    kn_link_lines(b);
    return 0;
}

static int link_from_index(struct kn_basic *b)
{
    link_from(b, KB_WORD(b, INDEX));
    return 0;
}

static int rewind_text(struct kn_basic *b)
{
    kn_rewind_text(b);
    kn_give_a(b->r, KB_AT(b, TXTPTR)[1]);
    kn_set_flag(b->r, KERNAL_CARRY, 1);
    return 0;
}

/* With anything after it, a statement does nothing and NEWSTT finds fault. */
static int new_statement(struct kn_basic *b)
{
    return kn_at_end(b) ? KN_AT_SCRTCH : 0;
}

static int end_after_link(struct kn_basic *b)
{
    KB_SET(b, TXTEND, KB_WORD(b, TXTTAB) + LINK_SIZE);
    return KN_AT_RUNC;
}

static int erase(struct kn_basic *b)
{
    kn_set_text_word(b, KB_WORD(b, TXTTAB), 0);
    return end_after_link(b);
}

static int rewind_and_clear(struct kn_basic *b)
{
    kn_rewind_text(b);
    return KN_AT_CLEARC;
}

static int clr(struct kn_basic *b)
{
    return kn_at_end(b) ? KN_AT_CLEARC : 0;
}

static int forget_files(struct kn_basic *b)
{
    KB(b, DSDESC) = 0;
    return kn_call_then(b, KN_CALL_CLALL, KN_AT_CLEART);
}

static int forget_variables(struct kn_basic *b)
{
    KB_SET(b, FRETOP, KB_WORD(b, MEMSIZ));
    return KN_AT_CLEART_ARRAYS;
}

static int set_data_pointer(struct kn_basic *b)
{
    KB_SET(b, DATPTR, kn_ay(b));
    return 0;
}

static int restore(struct kn_basic *b)
{
    kn_give_ay(b, KB_WORD(b, TXTTAB) - 1);
    kn_set_flag(b->r, KERNAL_CARRY, KB(b, TXTTAB) != 0);
    return set_data_pointer(b);
}

static int forget_data(struct kn_basic *b)
{
    restore(b);
    return KN_AT_STKINI;
}

static int forget_temporaries(struct kn_basic *b)
{
    KB(b, TEMPPT) = (unsigned char)KB_ADDRESS(b, TEMPST);
    return KN_AT_STKINI_STACK;
}

/* Only the caller's return is kept. */
static int forget_stack(struct kn_basic *b)
{
    const unsigned caller = kn_pull_word(b);

    b->r->s = b->r->x = KN_EMPTY_STACK;
    kn_push_word(b, caller);
    KB_AT(b, OLDTXT)[1] = KB(b, SUBFLG) = 0;
    b->r->y = (unsigned char)(caller & 0xFF);
    kn_give_a(b->r, 0);
    return 0;
}

/* Tails that machine code enters */

static int clear(struct kn_basic *b)
{
    (void)b;
    return KN_AT_CLEARC;
}

static int keep_strings(struct kn_basic *b)
{
    KB_SET(b, ARYTAB, KB_WORD(b, VARTAB));
    KB_SET(b, STREND, KB_WORD(b, VARTAB));
    return KN_AT_FLOAD;
}

static int set_end_page(struct kn_basic *b)
{
    KB_AT(b, TXTEND)[1] = (unsigned char)(b->r->a + (b->r->p & KERNAL_CARRY));
    return KN_AT_RUNC;
}

const struct kn_step_row kn_program_steps[] = {
    KN_STEP(LNKPRG, link, 30),
    KN_STEP(CHEAD, link_from_index, 16),
    KN_STEP(STXTPT, rewind_text, 24),
    KN_STEP(SCRATH, new_statement, 2),
    KN_STEP(SCRTCH, erase, 36),
    KN_STEP(SCRTCH_END, end_after_link, 17),
    KN_STEP(RUNC, rewind_and_clear, 34),
    KN_STEP(CLEAR, clr, 2),
    KN_STEP(CLEARC, forget_files, 6),
    KN_STEP(CLEART, forget_variables, 11),
    KN_STEP(FLOAD, forget_data, 31),
    KN_STEP(STKINI, forget_temporaries, 5),
    KN_STEP(STKINI_STACK, forget_stack, 36),
    KN_STEP(RESTOR, restore, 25),
    KN_STEP(RESFIN, set_data_pointer, 12),
    KN_STEP(RUNC_CLEAR, clear, 4),
    KN_STEP(CLEART_ARRAYS, keep_strings, 18),
    KN_STEP(SCRTCH_PAGE, set_end_page, 5),
    KN_END_OF_STEPS};
