/* Strings. They are made and freed in the order in which the interpreter's
 * strings.c does it, so the heap ends the same. Temporaries have no descriptors
 * in RAM, so a collection is left to the interpreter. */
#include "basic/extended/extended.h"
#include "basic/fast/reader.h"
#include "basic/fast/run/actions.h"

KN_INLINE unsigned overhead(const struct kn_fast *f)
{
    return f->has_back_pointers ? KN_BACK_POINTER_SIZE : 0;
}

KN_INLINE int has_room(const struct kn_fast *f, unsigned length)
{
    return f->fretop - (f->arrays.start + f->arrays.size) >=
           length + overhead(f);
}

/* Most strings are shorter than a call of memmove. */
KN_INLINE void append(struct kn_fast *f, unsigned to, const unsigned char *from,
                      unsigned count)
{
    unsigned char *place = f->data.bytes + to;

    f->math.cycles += KN_COST_COPY + (unsigned long)count * KN_COST_COPIED_BYTE;
    if (count == 1) {
        *place = *from;
    } else {
        memmove(place, from, count);
    }
}

/* Makes `string` a new temporary. With back-pointers, an empty one has only the
 * page of `neighbour` for its address. */
KN_INLINE int allocate(struct kn_fast *f, struct kn_string *string,
                       unsigned length, unsigned neighbour)
{
    if (KN_RARELY(!has_room(f, length))) {
        return 0;
    }
    f->math.cycles += KN_COST_NEW_STRING;
    string->length = f->facexp = length;
    string->descriptor = 0;
    if (!f->has_back_pointers) {
        string->address = f->fretop -= length;
    } else if (length == 0) {
        string->address = neighbour & 0xFF00U;
    } else {
        string->address = f->fretop -= length + KN_BACK_POINTER_SIZE;
        kn_put_word(f->data.bytes + f->fretop + length,
                    KN_GARBAGE << 8 | length);
    }
    string->bytes = f->data.bytes + string->address;
    return 1;
}

static int has_back_pointer(struct kn_fast *f, const struct kn_string *string)
{
    f->math.cycles += KN_COST_BACK_POINTER;
    return string->length > 0 && string->address >= f->fretop &&
           string->address < f->memsiz;
}

static void point_back(struct kn_fast *f, const struct kn_string *string,
                       unsigned word)
{
    if (has_back_pointer(f, string)) {
        kn_put_word(f->data.bytes + string->address + string->length, word);
    }
}

/* A temporary's back-pointer says from the start that it is garbage. */
KN_INLINE void release(struct kn_fast *f, const struct kn_string *string)
{
    f->math.cycles += KN_COST_RELEASE;
    if (string->descriptor != 0) {
        return;
    }
    if (string->address == f->fretop &&
        (!f->has_back_pointers || has_back_pointer(f, string))) {
        f->fretop += string->length + overhead(f);
    }
    f->math.cycles += f->has_back_pointers ? KN_COST_BACK_POINTER : 0U;
}

void kn_release(struct kn_fast *f, const struct kn_string *string)
{
    release(f, string);
}

/* False if its bytes, with any back-pointer, are not all in plain RAM. */
KN_INLINE int describe(const struct kn_fast *f, struct kn_string *string,
                       const unsigned char *descriptor, unsigned place)
{
    string->length = descriptor[0];
    string->address = KN_WORD_AT(descriptor + 1);
    string->bytes = f->data.bytes + string->address;
    string->descriptor = place;
    return string->length == 0 ||
           kn_holds(&f->data, string->address, string->length + overhead(f));
}

const struct kn_op *kn_do_load_string_variable(struct kn_fast *f,
                                               const struct kn_op *op)
{
    const unsigned char *value = kn_value_of(f, op->extra);
    const unsigned place = value == f->zero ? f->b->address[KN_AT_ZERO]
                                            : (unsigned)(value - f->data.bytes);

    return describe(f, &f->strings[op->result], value, place) ? op + 1 : NULL;
}

const struct kn_op *kn_do_load_string(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned place = f->places[op->result];

    return describe(f, &f->strings[op->result], f->data.bytes + place, place)
               ? op + 1
               : NULL;
}

KN_INLINE int copy(struct kn_fast *f, struct kn_string *string)
{
    const unsigned char *bytes = string->bytes;

    if (!allocate(f, string, string->length, string->descriptor)) {
        return 0;
    }
    append(f, string->address, bytes, string->length);
    return 1;
}

KN_INLINE int make_literal(struct kn_fast *f, struct kn_string *string,
                           int is_fleeting)
{
    f->math.cycles += KN_COST_PUSH_STRING;
    f->facexp = string->length;
    string->descriptor = 0;
    return !(is_fleeting || KB_HAS_QUIRK(f->b, KN_COPIES_LITERALS)) ||
           copy(f, string);
}

int kn_make_literal(struct kn_fast *f, struct kn_string *string,
                    int is_fleeting)
{
    return make_literal(f, string, is_fleeting);
}

const struct kn_op *kn_do_literal(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_string *string = &f->strings[op->result];

    string->address = op->left;
    string->length = op->right;
    string->bytes = f->text.bytes + op->left;
    return make_literal(f, string, 0) ? op + 1 : NULL;
}

const struct kn_op *kn_do_concatenate(struct kn_fast *f, const struct kn_op *op)
{
    struct kn_string *result = &f->strings[op->result];
    const struct kn_string left = result[0], right = result[1];
    const unsigned length = left.length + right.length;

    if (length > KN_LONGEST_STRING ||
        !allocate(f, result, length, right.descriptor)) {
        return NULL;
    }
    append(f, result->address, left.bytes, left.length);
    release(f, &right);
    append(f, result->address + left.length, right.bytes, right.length);
    release(f, &left);
    f->math.cycles += KN_COST_PUSH_STRING;
    return op + 1;
}

const struct kn_op *kn_do_compare_strings(struct kn_fast *f,
                                          const struct kn_op *op)
{
    const struct kn_string *left = &f->strings[op->result], *right = left + 1;
    unsigned ours = left->length, theirs = right->length, index = 0;
    const unsigned shared = ours < theirs ? ours : theirs;

    release(f, right);
    release(f, left);
    while (index < shared && left->bytes[index] == right->bytes[index]) {
        ++index;
    }
    if (index < shared) {
        ours = left->bytes[index];
        theirs = right->bytes[index++];
    }
    f->math.cycles += (unsigned long)index * KN_COST_COMPARED_BYTE;
    return kn_give_truth(f, op, (ours < theirs) - (ours > theirs));
}

const struct kn_op *kn_do_len(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_string *string = &f->strings[op->result];

    release(f, string);
    return kn_give_long(f, op, (long)string->length);
}

const struct kn_op *kn_do_asc(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_string *string = &f->strings[op->result];

    release(f, string);
    if (string->length == 0) {
        return KB_HAS_QUIRK(f->b, KN_ASC_OF_NOTHING) ? kn_give_long(f, op, 0)
                                                     : NULL;
    }
    return kn_give_long(f, op, string->bytes[0]);
}

static const struct kn_op *give_zero(struct kn_fast *f, const struct kn_op *op)
{
    static const struct kn_number zero = {0, 0, 0, 0};

    f->numbers[op->result] = zero;
    return op + 1;
}

/* The interpreter puts a 0 after the string, which a ROM may hide. */
const struct kn_op *kn_do_val(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_string *string = &f->strings[op->result];
    struct kn_reader reader = {NULL, 0, 0, 0, 0};

    release(f, string);
    if (string->length == 0) {
        return give_zero(f, op);
    }
    reader.cycles =
        KN_STEP_CYCLES(f, KN_AT_VAL_TEXT) + KN_STEP_CYCLES(f, KN_AT_ST2TXT);
    reader.bytes = string->bytes;
    reader.end = string->length;
    kn_read_again(&reader);
    if (string->address + string->length == f->data.end ||
        kn_read_number(&reader, f->math.quirks, &f->numbers[op->result])) {
        return NULL;
    }
    f->math.cycles += reader.cycles;
    return op + 1;
}

/* The C128 reads the string where it is, in the other bank. */
const struct kn_op *kn_do_far_val(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_string *string = &f->strings[op->result];
    size_t used;

    release(f, string);
    if (string->length == 0) {
        return give_zero(f, op);
    }
    if (f->math.error ||
        kn_number_parse(&f->math, &f->numbers[op->result], string->bytes,
                        string->length, &used)) {
        return NULL;
    }
    f->math.cycles +=
        KN_STEP_CYCLES(f, KN_AT_VAL_TEXT) + (used + 1) * KN_COST_VAL_BYTE;
    return op + 1;
}

const struct kn_op *kn_do_instr(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_string *text = &f->strings[op->result], *pattern = text + 1;
    unsigned at = op->right ? kn_natural_of(f, op->left, 0xFF) : 1;
    unsigned same = 0;

    if (at-- == 0) {
        return NULL;
    }
    for (; same < pattern->length && at + pattern->length <= text->length;
         ++at) {
        for (same = 0; same < pattern->length &&
                       text->bytes[at + same] == pattern->bytes[same];
             ++same) {
        }
        f->math.cycles += (same + 1) * KN_COST_INSTR_BYTE;
    }
    release(f, pattern);
    release(f, text);
    return kn_give_long(f, op,
                        same > 0 && same == pattern->length ? (long)at : 0);
}

/* STR$ writes to LOFBUF, in the zero page, and PRINT a byte further on. */
static const struct kn_op *format(struct kn_fast *f, const struct kn_op *op,
                                  unsigned offset)
{
    struct kn_string *string = &f->strings[op->result];
    struct kn_number number = kn_fetch_operand(f, op->left);
    unsigned char *text = KB_AT(f->b, LOFBUF) + offset;

    string->bytes = text;
    string->address = KB_ADDRESS(f->b, LOFBUF) + offset;
    string->length = (unsigned)kn_number_format(&f->math, &number, text);
    f->math.cycles +=
        KN_COST_LITERAL + (unsigned long)string->length * KN_COST_LITERAL_BYTE;
    return string->length > 0 && kn_make_literal(f, string, offset == 0)
               ? op + 1
               : NULL;
}

const struct kn_op *kn_do_str(struct kn_fast *f, const struct kn_op *op)
{
    return format(f, op, 0);
}

const struct kn_op *kn_do_format(struct kn_fast *f, const struct kn_op *op)
{
    return format(f, op, 1);
}

const struct kn_op *kn_do_chr(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned char byte = (unsigned char)kn_natural_of(f, op->left, 0xFF);
    struct kn_string *string = &f->strings[op->result];

    if (!allocate(f, string, 1, 0)) {
        return NULL;
    }
    append(f, string->address, &byte, 1);
    f->math.cycles += KN_COST_PUSH_STRING;
    return op + 1;
}

static unsigned least(unsigned first, unsigned second)
{
    return first < second ? first : second;
}

static const struct kn_op *give_part(struct kn_fast *f, const struct kn_op *op,
                                     unsigned offset, unsigned length)
{
    struct kn_string *part = &f->strings[op->result];
    const struct kn_string whole = *part;

    if (!allocate(f, part, length, 0)) {
        return NULL;
    }
    release(f, &whole);
    append(f, part->address, whole.bytes + offset, length);
    f->math.cycles += KN_COST_PUSH_STRING;
    return op + 1;
}

const struct kn_op *kn_do_left(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned whole = f->strings[op->result].length;

    return give_part(f, op, 0, least(kn_natural_of(f, op->left, 0xFF), whole));
}

const struct kn_op *kn_do_right(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned whole = f->strings[op->result].length;
    const unsigned length = least(kn_natural_of(f, op->left, 0xFF), whole);

    return give_part(f, op, whole - length, length);
}

/* `extra` says whether a length is given. */
const struct kn_op *kn_do_mid(struct kn_fast *f, const struct kn_op *op)
{
    const unsigned whole = f->strings[op->result].length;
    const unsigned start = kn_natural_of(f, op->left, 0xFF);
    const unsigned most =
        op->extra ? kn_natural_of(f, op->right, 0xFF) : KN_LONGEST_STRING;
    const unsigned offset = least(start - 1, whole);

    return start > 0 ? give_part(f, op, offset, least(whole - offset, most))
                     : NULL;
}

KN_INLINE int store(struct kn_fast *f, struct kn_string *string)
{
    unsigned char *descriptor = f->data.bytes + f->places[0];
    struct kn_string old;

    f->math.cycles += KN_COST_ASSIGN_STRING;
    if (f->math.error ||
        (string->address >= f->fretop &&
         string->descriptor >= f->variables.start && !copy(f, string))) {
        return 0;
    }
    if (f->has_back_pointers) {
        if (!describe(f, &old, descriptor, f->places[0])) {
            return 0;
        }
        point_back(f, string, f->places[0]);
        point_back(f, &old, KN_GARBAGE << 8 | old.length);
    }
    f->forpnt = f->places[0];
    descriptor[0] = (unsigned char)string->length;
    descriptor[1] = (unsigned char)(string->address & 0xFF);
    descriptor[2] = (unsigned char)(string->address >> 8);
    return 1;
}

int kn_can_assign_byte(const struct kn_fast *f)
{
    struct kn_string old;

    return has_room(f, 1) &&
           describe(f, &old, f->data.bytes + f->places[0], f->places[0]);
}

int kn_assign_literal(struct kn_fast *f, struct kn_string *string,
                      int is_fleeting)
{
    return make_literal(f, string, is_fleeting) && store(f, string);
}

const struct kn_op *kn_do_assign_string(struct kn_fast *f,
                                        const struct kn_op *op)
{
    return store(f, &f->strings[op->result]) ? kn_end_site(f, op) : NULL;
}

/* MID$ as a target. The interpreter has the errors, and a string that is not in
 * the heap. A byte at a time, so that a string copied onto itself repeats. */
const struct kn_op *kn_do_replace(struct kn_fast *f, const struct kn_op *op)
{
    const struct kn_string *source = &f->strings[op->result];
    const unsigned start = f->places[1] - 1;
    const unsigned count =
        least(op->left ? op->left : f->places[2], source->length);
    struct kn_string target;
    unsigned index;

    if (f->math.error || f->places[1] == 0 ||
        !describe(f, &target, f->data.bytes + f->places[0], f->places[0]) ||
        start + count > target.length || target.address < f->fretop ||
        target.address + (unsigned long)target.length > f->memsiz) {
        return NULL;
    }
    for (index = 0; index < count; ++index) {
        f->data.bytes[target.address + start + index] = source->bytes[index];
    }
    f->math.cycles += count * KN_COST_REPLACED_BYTE;
    f->forpnt = f->places[0];
    release(f, source);
    return kn_end_site(f, op);
}
