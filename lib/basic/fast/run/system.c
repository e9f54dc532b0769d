/* PEEK, POKE, POS, ST, TI and TI$.
 *
 * While ops run, two things in RAM are out of date: BASIC's own variables, and
 * whatever the interrupts that have been skipped would have counted. */
#include "basic/extended/extended.h"
#include "basic/fast/run/actions.h"

#define LAST_ADDRESS 0xFFFFU

/* What every machine has in its first pages. */
enum {
    END_OF_BASICS = 0x0090,
    END_OF_KEYS = 0x00A6, /* STKEY and the PET's vectors are below */
    END_OF_STACK = 0x0200,
    VECTORS = 0x0300,
    END_OF_VECTORS = 0x0334,
    END_OF_SYSTEM = 0x0400
};

static int is_within(unsigned address, unsigned start, unsigned size)
{
    return address >= start && address - start < size;
}

static int is_out_of_date(const struct kn_fast *f, unsigned address)
{
    return address < END_OF_BASICS ||
           is_within(address, KN_STACK_PAGE, KN_PAGE_SIZE) ||
           is_within(address, KB_ADDRESS(f->b, OLDTXT), 2);
}

static int must_catch_up(struct kn_fast *f, unsigned address)
{
    return f->kept_cycles >= f->b->allowance && kn_is_timed(f->b, address) &&
           kn_is_behind(f);
}

/* The interrupt of the later machines moves sprites and ends notes. */
static int may_use_chips(struct kn_fast *f)
{
    return !f->is_extended || !kn_is_behind(f);
}

/* Takes over the poll that has been noted. */
static int take_poll(struct kn_fast *f)
{
    struct kn_polling *polling = &f->b->k->rom->polling;
    const enum kn_poll polled = polling->polled;

    polling->polled = KN_DID_NOT_POLL;
    if (!kn_may_poll(f)) {
        return 0;
    }
    kn_poll(f, polled);
    return 1;
}

const struct kn_op *kn_do_peek(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned address = kn_natural_of(f, op->left, LAST_ADDRESS);
    const unsigned char *page = f->peeked->read[address >> 8];
    int byte;

    if (!page) {
        byte = may_use_chips(f) ? kn_read_timeless(f->b->k, address) : -1;
    } else if (address < f->text_start &&
               (is_out_of_date(f, address) || must_catch_up(f, address))) {
        byte = -1;
    } else {
        byte = page[address & 0xFF];
    }
    return byte < 0 || (kn_note_read(f->b->k, address) && !take_poll(f))
               ? NULL
               : kn_give_long(f, op, byte);
}

/* Whether trust.c has looked at it, below the program. */
static int is_relied_on(const struct kn_fast *f, unsigned address)
{
    const struct kn_basic *b = f->b;

    if (address < END_OF_KEYS || is_out_of_date(f, address)) {
        return 1;
    }
    if (!f->is_extended) {
        return (address >= VECTORS && address < END_OF_VECTORS) ||
               kn_is_screen_vector(b->k, address);
    }
    return (address >= END_OF_STACK && address < END_OF_SYSTEM) ||
           is_within(address, KB_ADDRESS(b, CHRGET), b->dialect->chrget_size) ||
           is_within(address, b->address[KN_AT_ZERO], KN_PACKED_SIZE) ||
           address == b->dialect->extension->address[KN_X_TRCFLG];
}

static int lies_in(const struct kn_flat *flat, const unsigned char *place,
                   unsigned address, unsigned start, unsigned end)
{
    return address >= start && address < end && place == flat->bytes + address;
}

/* False if the interpreter must do it, or the clock must catch up first. */
static int store(struct kn_fast *f, unsigned address, unsigned byte)
{
    unsigned char *page = f->peeked->write[address >> 8];
    unsigned char *place = page ? page + (address & 0xFF) : NULL;

    if (!place) {
        return may_use_chips(f) && kn_write_timeless(f->b->k, address, byte);
    }
    if (lies_in(&f->text, place, address, f->text_start, f->text_end) ||
        lies_in(&f->data, place, address, f->variables.start,
                f->arrays.start + f->arrays.size) ||
        (address < f->text_start &&
         (is_relied_on(f, address) || must_catch_up(f, address)))) {
        return 0;
    }
    *place = (unsigned char)byte;
    return 1;
}

const struct kn_op *kn_do_poke(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned address = kn_natural_of(f, op->left, LAST_ADDRESS);
    const unsigned byte = kn_natural_of(f, op->right, 0xFF);

    if (f->math.error) {
        return NULL;
    }
    if (store(f, address, byte)) {
        return kn_do_jump(f, op + 1);
    }
    if (f->is_late) {
        return NULL;
    }
    KB_SET(f->b, LINNUM, address);
    f->b->r->x = (unsigned char)byte;
    return kn_hand_over(f, op, KN_AT_POKE_STORE);
}

/* Its argument is only there to be charged for. */
const struct kn_op *kn_do_pos(struct kn_fast *f, const struct kn_op *op)
{
    kn_fetch_operand(f, op->left);
    return kn_give_long(f, op, (long)kn_cursor_column(f->b));
}

/* To read RS-232's status is to clear it. */
const struct kn_op *kn_do_status(struct kn_fast *f, const struct kn_op *op)
{
    const kernal *k = f->b->k;

    if (KN(k, FA) == KN_RS232) {
        return NULL;
    }
    kn_missing_value(f);
    return kn_give_long(f, op, (KN(k, STATUS) ^ 0x80) - 0x80L);
}

const struct kn_op *kn_do_time(struct kn_fast *f, const struct kn_op *op)
{
    if (kn_is_behind(f)) {
        return NULL;
    }
    kn_missing_value(f);
    return kn_give_long(f, op, (long)kernal_rdtim(f->b->k));
}

const struct kn_op *kn_do_time_of_day(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_string *string = &f->strings[op->result];
    unsigned char *text = KB_AT(f->b, LOFBUF);

    if (kn_is_behind(f)) {
        return NULL;
    }
    kn_missing_value(f);
    string->bytes = text;
    string->length =
        (unsigned)kn_number_format_time(&f->math, kernal_rdtim(f->b->k), text);
    f->math.cycles +=
        KN_COST_LITERAL + (unsigned long)string->length * KN_COST_LITERAL_BYTE;
    return kn_make_literal(f, string, 1) ? op + 1 : NULL;
}
