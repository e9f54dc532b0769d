/* Printing, and choosing and reading files, by calls straight to the KERNAL's
 * C. It is done for the keyboard, the screen and the bus. A call that fails has
 * done nothing, so the interpreter can make it again. */
#include "basic/extended/extended.h"
#include "basic/fast/run/actions.h"

#define WANTS_LINE_FEED 0x80U /* in a file's number */

static int may_call(const struct kn_fast *f)
{
    return f->has_plain_channels && !f->math.error;
}

/* The PET's routines have DS$ to see to as well. */
static int call_kernal(struct kn_fast *f, int vector, unsigned file)
{
    kernal_registers registers;

    if (!f->b->k->rom->profile->basic_links) {
        return (vector == KERNAL_ICHKIN
                    ? kn_reselect_input(f->b->k, (int)file)
                    : kn_reselect_output(f->b->k, (int)file)) == 0;
    }
    registers = *f->b->r;
    registers.x = (unsigned char)file;
    return kn_channel_routine(f->b->k, (unsigned)vector, &registers) == 0 &&
           !(registers.p & KERNAL_CARRY);
}

static const struct kn_op *select_file(struct kn_fast *f,
                                       const struct kn_op *op, int vector)
{
    const kernal *k = f->b->k;
    const unsigned file = kn_natural_of(f, op->left, 0xFF);
    const int index = kn_find_file(k, file);

    if (!may_call(f) || file == 0 || index < 0 ||
        !kn_is_on_bus(k, k->variable[KN_FAT][index]) ||
        !call_kernal(f, vector, file)) {
        return NULL;
    }
    KB(f->b, CHANNL) = (unsigned char)file;
    if (f->is_extended) {
        kn_use_device(f->b);
    }
    return kn_end_site(f, op);
}

const struct kn_op *kn_do_select_input(struct kn_fast *f,
                                       const struct kn_op *op)
{
    if (f->is_extended && op->right) {
        KX(f->b, GETKEY) = KN_HASH;
    }
    return select_file(f, op, KERNAL_ICHKIN);
}

const struct kn_op *kn_do_select_output(struct kn_fast *f,
                                        const struct kn_op *op)
{
    return select_file(f, op, KERNAL_ICKOUT);
}

const struct kn_op *kn_do_release_channel(struct kn_fast *f,
                                          const struct kn_op *op)
{
    if (!may_call(f) || kn_deselect(f->b->k) != 0) {
        return NULL;
    }
    KB(f->b, CHANNL) = 0;
    return kn_end_site(f, op);
}

static int reads_keyboard(const struct kn_fast *f)
{
    return may_call(f) && KB(f->b, CHANNL) == 0 &&
           KN(f->b->k, DFLTN) == KN_KEYBOARD;
}

const struct kn_op *kn_do_use_keys(struct kn_fast *f, const struct kn_op *op)
{
    if (!reads_keyboard(f)) {
        return NULL;
    }
    if (f->is_extended) {
        KX(f->b, GETKEY) = (unsigned char)op->left;
    }
    return op + 1;
}

/* Only for text that comes by the line. What is typed is the editor's, which
 * needs the interrupt for its cursor. */
const struct kn_op *kn_do_use_console(struct kn_fast *f, const struct kn_op *op)
{
    const kernal *k = f->b->k;

    if (!reads_keyboard(f) || KB(f->b, CNTWFL) != 0 ||
        kn_keyboard_gives_keys(k) || kn_editor_has_key(&k->editor) ||
        k->keyboard.typing != KN_NOT_TYPING) {
        return NULL;
    }
    KB_AT(f->b, BUF)[-1] = KN_COMMA;
    return op + 1;
}

static int may_print(const struct kn_fast *f)
{
    const kernal *k = f->b->k;

    return may_call(f) && !(KB(f->b, CNTWFL) & KN_TOP_BIT) &&
           (KN(k, DFLTO) == KN_SCREEN || kn_is_on_bus(k, KN(k, DFLTO)));
}

/* These two return how many bytes were taken. */
static unsigned send(kernal *k, const unsigned char *bytes, unsigned count)
{
    unsigned done = 0;

    while (done < count && kernal_ciout(k, bytes[done]) == 0) {
        ++done;
        done += kn_bus_gather(k, bytes + done, count - done);
    }
    return done;
}

static unsigned show(kernal *k, const unsigned char *bytes, unsigned count)
{
    unsigned done = 0;

    while (done < count && kn_screen_print(k, bytes[done]) == 0) {
        ++done;
    }
    return done;
}

/* Returns how many are left. */
static unsigned print(struct kn_fast *f, const struct kn_op *op,
                      const unsigned char *bytes, unsigned count)
{
    kernal *k = f->b->k;
    const int is_screen = KN(k, DFLTO) == KN_SCREEN;
    const unsigned done =
        is_screen ? show(k, bytes, count) : send(k, bytes, count);

    if (done > 0) {
        k->rom->polling.active |= is_screen ? KN_PRINTED : KN_MOVED_DATA;
    }
    f->math.cycles += (unsigned long)done * op->right;
    return count - done;
}

const struct kn_op *kn_do_print_string(struct kn_fast *f,
                                       const struct kn_op *op)
{
    const struct kn_string *string = &f->strings[op->result];
    unsigned left;

    if (!may_print(f)) {
        return NULL;
    }
    kn_release(f, string);
    left = print(f, op, string->bytes, string->length);
    if (left == 0) {
        return kn_end_site(f, op);
    }
    KB_SET(f->b, INDEX, string->address + string->length - left);
    f->b->r->x = (unsigned char)left;
    return kn_hand_over(f, op, KN_AT_STRPRT_X);
}

const struct kn_op *kn_do_print_byte(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned char byte = (unsigned char)op->left;

    return may_print(f) && print(f, op, &byte, 1) == 0 ? kn_end_site(f, op)
                                                       : NULL;
}

const struct kn_op *kn_do_print_return(struct kn_fast *f,
                                       const struct kn_op *op)
{
    return (KB(f->b, CHANNL) & WANTS_LINE_FEED) ||
                   KB_HAS_QUIRK(f->b, KN_ALWAYS_LINE_FEED)
               ? NULL
               : kn_do_print_byte(f, op);
}

static unsigned print_gaps(struct kn_fast *f, const struct kn_op *op,
                           unsigned count)
{
    const unsigned char gap = KB(f->b, CHANNL) ? KN_SPACE : KN_CURSOR_RIGHT;

    while (count > 0 && print(f, op, &gap, 1) == 0) {
        --count;
    }
    return count;
}

const struct kn_op *kn_do_print_gap(struct kn_fast *f, const struct kn_op *op)
{
    return may_print(f) && print_gaps(f, op, 1) == 0 ? kn_end_site(f, op)
                                                     : NULL;
}

static const struct kn_op *move_on(struct kn_fast *f, const struct kn_op *op,
                                   unsigned count)
{
    if (!may_print(f)) {
        return NULL;
    }
    f->b->r->x = (unsigned char)print_gaps(f, op, count);
    return f->b->r->x == 0 ? kn_end_site(f, op)
                           : kn_hand_over(f, op, KN_AT_XSPAC);
}

/* The dialect's own step works out how far that is. */
const struct kn_op *kn_do_print_zone(struct kn_fast *f, const struct kn_op *op)
{
    f->b->row[KN_AT_COMPRT]->step(f->b);
    return move_on(f, op, f->b->r->x);
}

const struct kn_op *kn_do_print_tab(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned wanted = kn_natural_of(f, op->left, 0xFF);
    const unsigned column = kn_cursor_column(f->b);

    KB(f->b, TRMPOS) = (unsigned char)column;
    return move_on(f, op, wanted > column ? wanted - column : 0);
}

const struct kn_op *kn_do_print_spaces(struct kn_fast *f,
                                       const struct kn_op *op)
{
    KB(f->b, TRMPOS) = (unsigned char)kn_cursor_column(f->b);
    return move_on(f, op, kn_natural_of(f, op->left, 0xFF));
}

/* Returns the last result of CHRIN. A wait for the keyboard may be long, and
 * the host must not find BASIC's variables out of date meanwhile. */
static int read_line(struct kn_basic *b, unsigned *length)
{
    const unsigned room = b->dialect->language->input_size - 1U;
    const int blocking = b->k->blocking;
    unsigned char *buffer = KB_AT(b, BUF);
    unsigned count = 0;
    int byte = 0;

    b->k->blocking = blocking && KB(b, CHANNL);
    while (count < room && (byte = kernal_chrin(b->k)) >= 0 &&
           byte != KN_RETURN) {
        buffer[count++] = (unsigned char)byte;
        count += kn_bus_take_line(b->k, buffer + count, room - count);
    }
    b->k->blocking = blocking;
    *length = count;
    return byte;
}

/* The interpreter takes the last byte that fits, and knows what comes of it. In
 * `left` are the cycles for the end of the line. */
const struct kn_op *kn_do_input_line(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_basic *b = f->b;
    unsigned length = 0;
    int byte;

    if (!may_call(f)) {
        return NULL;
    }
    KB_AT(b, BUF)[-1] = KN_COMMA;
    byte = read_line(b, &length);
    b->k->rom->polling.active |= KN_MOVED_DATA;
    f->math.cycles += (unsigned long)length * op->right;
    if (byte != KN_RETURN) {
        f->math.cycles -= KN_STEP_CYCLES(f, KN_AT_INLINC);
        b->r->x = (unsigned char)length;
        return kn_hand_over(f, op, KN_AT_INLINC);
    }
    KB_AT(b, BUF)[length] = 0;
    f->math.cycles += op->left;
    return kn_end_site(f, op);
}
