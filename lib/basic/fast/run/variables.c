/* Finding, loading and assigning variables and elements; and FN. */
#include "basic/fast/run/actions.h"

#define LAST_ADDRESS   0xFFFFU
#define LAST_SUBSCRIPT 0x7FFFU

/* An array, from the end of its name. */
enum {
    DIMENSIONS_FIELD = 2,
    FIRST_LENGTH = 3,
    LENGTH_SIZE = 2
};

#define PARAMETER_FIELD 2U /* of a function */

static unsigned address_of(const struct kn_fast *f, const unsigned char *value)
{
    return (unsigned)(value - f->data.bytes);
}

static const struct kn_op *ask_for(struct kn_fast *f, unsigned name)
{
    f->missing = name;
    return NULL;
}

const struct kn_op *kn_do_locate(struct kn_fast *f, const struct kn_op *op)
{
    f->places[op->result] = kn_locate(f, op->extra);
    return f->places[op->result] ? op + 1 : ask_for(f, op->extra);
}

const struct kn_op *kn_do_keep_byte(struct kn_fast *f, const struct kn_op *op)
{
    f->places[op->result] = kn_natural_of(f, op->left, 0xFF);
    return op + 1;
}

static unsigned high_first(const unsigned char *bytes)
{
    return (unsigned)bytes[0] << 8 | bytes[1];
}

const struct kn_op *kn_do_load_integer_variable(struct kn_fast *f,
                                                const struct kn_op *op)
{
    return kn_give_word(f, op, high_first(kn_value_of(f, op->extra)));
}

/* NULL unless it exists, with so many dimensions. */
KN_INLINE const unsigned char *find_array(struct kn_fast *f, unsigned name,
                                          unsigned dimensions)
{
    const struct kn_symbol symbol = f->arrays.symbols[name];
    const unsigned char *array = f->arrays.bytes + symbol.offset;

    f->math.cycles += (unsigned long)symbol.passed * KN_COST_ARRAY_PASSED;
    return symbol.offset != 0 && array[DIMENSIONS_FIELD] == dimensions &&
                   symbol.offset + FIRST_LENGTH + LENGTH_SIZE * dimensions <=
                       f->arrays.size
               ? array
               : NULL;
}

/* `first` is the array's first element. */
KN_INLINE const struct kn_op *give_element(struct kn_fast *f,
                                           const struct kn_op *op,
                                           const unsigned char *first,
                                           unsigned long index, unsigned size)
{
    const unsigned long place = address_of(f, first) + index * size;

    if (KN_RARELY(place + size > f->arrays.start + f->arrays.size)) {
        return NULL;
    }
    f->places[op->result] = f->element = (unsigned)place;
    return op + 1;
}

const struct kn_op *kn_do_locate_in_row(struct kn_fast *f,
                                        const struct kn_op *op)
{
    const unsigned subscript = kn_natural_of(f, op->left, LAST_SUBSCRIPT);
    const unsigned char *array = find_array(f, op->extra, 1);

    if (KN_RARELY(!array || subscript >= high_first(array + FIRST_LENGTH))) {
        return NULL;
    }
    return give_element(f, op, array + FIRST_LENGTH + LENGTH_SIZE, subscript,
                        op->right);
}

const struct kn_op *kn_do_locate_in_table(struct kn_fast *f,
                                          const struct kn_op *op)
{
    const unsigned first = kn_natural_of(f, op->left, LAST_SUBSCRIPT);
    const unsigned second = kn_natural_of(f, op->right, LAST_SUBSCRIPT);
    const unsigned char *lengths = find_array(f, op->extra, 2);
    unsigned long index;

    if (KN_RARELY(!lengths)) {
        return NULL;
    }
    lengths += FIRST_LENGTH;
    index = (unsigned long)second * high_first(lengths + LENGTH_SIZE) + first;
    if (KN_RARELY(second >= high_first(lengths) ||
                  first >= high_first(lengths + LENGTH_SIZE) ||
                  index > LAST_ADDRESS)) {
        return NULL;
    }
    f->math.cycles += second ? KN_COST_MULTIPLY : 0U;
    return give_element(f, op, lengths + 2 * LENGTH_SIZE, index,
                        kn_element_size(op->extra));
}

const struct kn_op *kn_do_locate_element(struct kn_fast *f,
                                         const struct kn_op *op)
{
    const unsigned char *length = find_array(f, op->extra, op->left);
    unsigned slot = (unsigned)op->result + op->left;
    unsigned long index = 0;

    if (!length) {
        return NULL;
    }
    for (length += FIRST_LENGTH; slot-- > op->result; length += LENGTH_SIZE) {
        const unsigned subscript =
            kn_natural_of(f, KN_NAMES + slot, LAST_SUBSCRIPT);

        f->math.cycles += index ? KN_COST_MULTIPLY : 0U;
        index = index * high_first(length) + subscript;
        if (subscript >= high_first(length) || index > LAST_ADDRESS) {
            return NULL;
        }
    }
    f->facexp = f->numbers[op->result + op->left - 1].exponent;
    return give_element(f, op, length, index, kn_element_size(op->extra));
}

static unsigned char *at_place(const struct kn_fast *f, unsigned slot)
{
    return f->data.bytes + f->places[slot];
}

const struct kn_op *kn_do_load_float(struct kn_fast *f, const struct kn_op *op)
{
    f->numbers[op->result] = kn_unpack(at_place(f, op->result));
    return op + 1;
}

const struct kn_op *kn_do_load_integer(struct kn_fast *f,
                                       const struct kn_op *op)
{
    return kn_give_word(f, op, high_first(at_place(f, op->result)));
}

/* After a new DEF, the site is compiled again. */
const struct kn_op *kn_do_enter_function(struct kn_fast *f,
                                         const struct kn_op *op)
{
    const unsigned char *function = kn_search(f, op->extra);
    struct kn_number argument = kn_fetch_operand(f, op->left);
    unsigned parameter;

    if (!function) {
        return NULL;
    }
    if (KN_WORD_AT(function) != op->right) {
        return kn_compile_again(f);
    }
    parameter = KN_WORD_AT(function + PARAMETER_FIELD);
    if (!kn_is_among_variables(f, parameter)) {
        return NULL;
    }
    f->places[op->result] = f->changed;
    kn_remember(f, f->data.bytes + parameter);
    return kn_store_float(f, &argument, f->data.bytes + parameter) ? op + 1
                                                                   : NULL;
}

const struct kn_op *kn_do_leave_function(struct kn_fast *f,
                                         const struct kn_op *op)
{
    const struct kn_change *change = &f->changes[f->places[op->result]];

    f->numbers[op->result] = kn_fetch_operand(f, op->left);
    memcpy(change->place, change->before, sizeof change->before);
    return op + 1;
}

const struct kn_op *kn_do_assign_variable(struct kn_fast *f,
                                          const struct kn_op *op)
{
    struct kn_number number = kn_fetch_operand(f, op->left);
    unsigned char *value = kn_search(f, op->result);

    if (KN_RARELY(!value)) {
        return ask_for(f, op->result);
    }
    f->forpnt = address_of(f, value);
    return kn_store_float(f, &number, value) ? kn_end_site(f, op) : NULL;
}

const struct kn_op *kn_do_assign_float(struct kn_fast *f,
                                       const struct kn_op *op)
{
    struct kn_number number = kn_fetch_operand(f, op->left);

    f->forpnt = f->places[0];
    return kn_store_float(f, &number, at_place(f, 0)) ? kn_end_site(f, op)
                                                      : NULL;
}

KN_INLINE int store_integer(struct kn_fast *f, struct kn_number *number)
{
    unsigned char *value = at_place(f, 0);
    unsigned word;

    kn_round(&f->math, number);
    word = kn_integer_of(f, number);
    if (KN_RARELY(f->math.error)) {
        return 0;
    }
    f->forpnt = f->places[0];
    f->facexp = number->exponent;
    value[0] = (unsigned char)(word >> 8);
    value[1] = (unsigned char)(word & 0xFF);
    return 1;
}

int kn_store_integer(struct kn_fast *f, struct kn_number *number)
{
    return store_integer(f, number);
}

const struct kn_op *kn_do_assign_integer(struct kn_fast *f,
                                         const struct kn_op *op)
{
    struct kn_number number = kn_fetch_operand(f, op->left);

    return store_integer(f, &number) ? kn_end_site(f, op) : NULL;
}
