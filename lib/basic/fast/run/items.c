/* The items of READ, GET and INPUT. As in the interpreter, INPPTR leads from
 * one to the next. */
#include "basic/fast/reader.h"
#include "basic/fast/run/actions.h"

#define SHORTEST_ITEM 2U /* with its comma, if it is not empty */

static const struct kn_op *begin(struct kn_fast *f, const struct kn_op *op,
                                 unsigned how, unsigned data)
{
    KB(f->b, INPFLG) = (unsigned char)how;
    KB_SET(f->b, INPPTR, data);
    return op + 1;
}

const struct kn_op *kn_do_begin_read(struct kn_fast *f, const struct kn_op *op)
{
    return begin(f, op, KN_BY_READ, KB_WORD(f->b, DATPTR));
}

const struct kn_op *kn_do_begin_get(struct kn_fast *f, const struct kn_op *op)
{
    KB_AT(f->b, BUF)[1] = 0;
    return begin(f, op, KN_BY_GET, KB_ADDRESS(f->b, BUF) + 1);
}

const struct kn_op *kn_do_begin_input(struct kn_fast *f, const struct kn_op *op)
{
    const kernal *k = f->b->k;

    if (KB(f->b, BUF) == 0 ||
        (KB(f->b, CHANNL) && (KN(k, STATUS) & ~KERNAL_ST_EOI) != 0)) {
        return NULL;
    }
    return begin(f, op, KN_BY_INPUT, KB_ADDRESS(f->b, BUF) - 1);
}

const struct kn_op *kn_do_restore(struct kn_fast *f, const struct kn_op *op)
{
    KB_SET(f->b, DATPTR, f->text_start);
    return op + 1;
}

const struct kn_op *kn_do_finish_read(struct kn_fast *f, const struct kn_op *op)
{
    KB_SET(f->b, DATPTR, KB_WORD(f->b, INPPTR));
    return op + 1;
}

/* The interpreter says that the extra is ignored. */
const struct kn_op *kn_do_finish_input(struct kn_fast *f,
                                       const struct kn_op *op)
{
    return f->b->k->memory.bytes[KB_WORD(f->b, INPPTR)] == 0 ? op + 1 : NULL;
}

/* From the separator before it. False if it is not what the variable needs. */
static int scan(const struct kn_fast *f, const struct kn_op *op,
                struct kn_reader reader, struct kn_item *item)
{
    const int is_quoted = kn_read_on(&reader) == KN_QUOTE;

    item->is_string = op->left == KN_STRINGS;
    if (item->is_string) {
        reader.at += (unsigned)is_quoted;
        item->start = (unsigned short)reader.at;
        item->length = (unsigned short)kn_read_literal(
            &reader, is_quoted ? KN_QUOTE : KN_COLON,
            is_quoted ? KN_QUOTE : KN_COMMA);
    } else if (kn_read_number(&reader, f->math.quirks, &item->number)) {
        return 0;
    }
    kn_read_again(&reader);
    item->end = (unsigned short)reader.at;
    item->cycles = reader.cycles;
    return reader.byte == KN_COMMA || KN_IS_END(reader.byte);
}

/* In `result` are the cycles of the steps that assign a string. */
KN_INLINE int assign_string(struct kn_fast *f, const struct kn_op *op,
                            const struct kn_item *item, int is_in_buffer)
{
    struct kn_string string;

    string.address = item->start;
    string.bytes =
        (is_in_buffer ? f->b->k->memory.bytes : f->text.bytes) + item->start;
    string.length = item->length;
    f->math.cycles += op->result;
    return kn_assign_literal(f, &string, is_in_buffer);
}

KN_INLINE int assign_number(struct kn_fast *f, const struct kn_op *op,
                            struct kn_number number)
{
    f->forpnt = f->places[0];
    return op->left == KN_INTEGERS
               ? kn_store_integer(f, &number)
               : kn_store_float(f, &number, f->data.bytes + f->places[0]);
}

KN_INLINE int assign(struct kn_fast *f, const struct kn_op *op,
                     const struct kn_item *item, int is_in_buffer)
{
    if (item->is_string ? !assign_string(f, op, item, is_in_buffer)
                        : !assign_number(f, op, item->number)) {
        return 0;
    }
    kn_put_word(KB_AT(f->b, INPPTR), item->end);
    f->math.cycles += item->cycles;
    return 1;
}

/* DATLOP. False if there is no more. */
static int search_for_data(const struct kn_fast *f, const struct kn_op *op,
                           struct kn_reader *reader, struct kn_item *item)
{
    do {
        const int length = kn_measure(f, reader->at, KN_COLON);

        if (length < 0) {
            return 0;
        }
        reader->cycles += op->right + kn_skipping_cycles((unsigned)length);
        reader->at += (unsigned)length + 1;
        if (reader->bytes[reader->at - 1] == 0) {
            if (kn_byte_ahead(reader, 1) == 0) {
                return 0;
            }
            item->has_line = 1;
            item->line =
                (unsigned short)(kn_byte_ahead(reader, KN_LINE_NUMBER) |
                                 kn_byte_ahead(reader, KN_LINE_NUMBER + 1)
                                     << 8);
            reader->at += KN_LINE_TEXT;
        }
    } while ((KB_HAS_QUIRK(f->b, KN_DATA_COMES_FIRST)
                  ? kn_byte_ahead(reader, 0)
                  : kn_read_again(reader)) != KN_TOKEN_DATA);
    return 1;
}

static int find_data(const struct kn_fast *f, const struct kn_op *op,
                     unsigned separator, struct kn_item *item)
{
    struct kn_reader reader = {NULL, 0, 0, 0, 0};

    reader.bytes = f->text.bytes;
    reader.at = separator;
    reader.end = f->text_end;
    kn_read_again(&reader);
    item->has_line = 0;
    return (!KN_IS_END(reader.byte) || search_for_data(f, op, &reader, item)) &&
           scan(f, op, reader, item);
}

/* Each item is scanned once, unless another takes its place among the known. */
const struct kn_op *kn_do_read(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned separator = KB_WORD(f->b, INPPTR);
    const unsigned index = separator / SHORTEST_ITEM % KN_KNOWN_DATA;
    struct kn_item *item = &f->items[index];

    if (separator < f->text_start) {
        return NULL;
    }
    if (f->separators[index] != separator ||
        item->is_string != (op->left == KN_STRINGS)) {
        f->separators[index] = 0;
        if (!find_data(f, op, separator, item)) {
            return NULL;
        }
        f->separators[index] = (unsigned short)separator;
    }
    if (!assign(f, op, item, 0)) {
        return NULL;
    }
    if (item->has_line) {
        KB_SET(f->b, DATLIN, item->line);
    }
    return kn_end_site(f, op);
}

KN_INLINE struct kn_reader reader_of_buffer(const struct kn_fast *f)
{
    const struct kn_basic *b = f->b;
    struct kn_reader reader = {NULL, 0, 0, 0, 0};

    reader.bytes = b->k->memory.bytes;
    reader.at = KB_WORD(b, INPPTR);
    reader.end = KB_ADDRESS(b, BUF) + b->dialect->language->input_size;
    kn_read_again(&reader);
    return reader;
}

const struct kn_op *kn_do_input(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_reader reader = reader_of_buffer(f);
    struct kn_item item;

    return !KN_IS_END(reader.byte) && scan(f, op, reader, &item) &&
                   assign(f, op, &item, 1)
               ? kn_end_site(f, op)
               : NULL;
}

/* CHRGOT finds a 0 before the byte is fetched, and another after it is taken.
 * Between them come CHRGET and STRLT2. */
KN_INLINE unsigned cycles_to_scan(unsigned byte)
{
    return 3 * KN_COST_CHRGOT + 2 * KN_COST_LOW_BYTE + KN_COST_CHRGET +
           KN_COST_LITERAL + (byte != 0 ? KN_COST_LITERAL_BYTE : 0U) +
           (byte < KN_COLON ? KN_COST_LOW_BYTE : 0U) +
           (byte == KN_SPACE ? KN_COST_SPACE : 0U);
}

/* The byte cannot be put back, so nothing may fail once it has been taken. */
const struct kn_op *kn_do_get(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_basic *b = f->b;
    const int is_key = KB(b, CHANNL) == 0;
    struct kn_item item;
    int byte;

    if (f->math.error || (is_key && !kn_may_poll(f)) ||
        !kn_can_assign_byte(f) || (byte = kn_getin(b->k, 0)) < 0) {
        return NULL;
    }
    if (byte == 0 && is_key) {
        kn_poll(f, KN_POLLED_QUEUE);
    } else {
        b->k->rom->polling.active |= KN_MOVED_DATA;
    }
    KB(b, BUF) = (unsigned char)byte;
    item.is_string = 1;
    item.start = (unsigned short)KB_ADDRESS(b, BUF);
    item.length = byte != 0;
    item.end = (unsigned short)(item.start + item.length);
    item.cycles = cycles_to_scan((unsigned)byte);
    assign(f, op, &item, 1);
    return kn_end_site(f, op);
}
