/* Where each variable and array is. Ops name them by an index, so none has to
 * be compiled again when they are created, moved or cleared. */
#include "basic/fast/engine.h"

#define DIGITS     10U
#define SIZE_FIELD 2U /* of an array */

unsigned kn_index_of_name(unsigned name)
{
    const unsigned type = (name >> 7 & 1) | (name >> 14 & 2);
    const unsigned first = name & 0x7F, second = name >> 8 & 0x7F;
    unsigned index;

    if (!KN_IS_LETTER(first)) {
        return KN_NO_NAME;
    }
    index =
        type * KN_NAMES_PER_TYPE + (first - KN_LETTER_A) * KN_SECOND_LETTERS;
    if (KN_IS_LETTER(second)) {
        return index + 1 + DIGITS + second - KN_LETTER_A;
    }
    if (KN_IS_DIGIT(second)) {
        return index + 1 + second - KN_DIGIT_ZERO;
    }
    return second == 0 ? index : KN_NO_NAME;
}

unsigned kn_name_of_index(unsigned index)
{
    const unsigned type = index / KN_NAMES_PER_TYPE;
    const unsigned first = index % KN_NAMES_PER_TYPE / KN_SECOND_LETTERS;
    unsigned second = index % KN_SECOND_LETTERS;

    if (second > 0) {
        second +=
            second > DIGITS ? KN_LETTER_A - 1 - DIGITS : KN_DIGIT_ZERO - 1;
    }
    return (first + KN_LETTER_A) | (type & 1) << 7 | second << 8 |
           (type & 2) << 14;
}

void kn_clear_table(struct kn_table *table)
{
    memset(table->symbols, 0, sizeof table->symbols);
    table->size = table->count = 0;
}

static void unbind(struct kn_table *table)
{
    while (table->count > 0) {
        const unsigned index =
            kn_index_of_name(table->entries[--table->count].name);

        if (index != KN_NO_NAME) {
            table->symbols[index].offset = 0;
        }
    }
    table->size = 0;
}

static int is_as_bound(const struct kn_table *table, int has_sizes)
{
    const struct kn_table_entry *entry = table->entries;
    const unsigned char *bytes = table->bytes;

    for (; entry < table->entries + table->count; ++entry) {
        if (KN_WORD_AT(bytes) != entry->name ||
            (has_sizes && KN_WORD_AT(bytes + SIZE_FIELD) != entry->size)) {
            return 0;
        }
        bytes += entry->size;
    }
    return 1;
}

/* Of two entries with one name, a search finds the first. */
static void add(struct kn_table *table, unsigned name, unsigned size)
{
    const unsigned index = kn_index_of_name(name);

    if (index != KN_NO_NAME && table->symbols[index].offset == 0) {
        table->symbols[index].offset =
            (unsigned short)(table->size + KN_NAME_SIZE);
        table->symbols[index].passed = (unsigned short)table->count;
    }
    table->entries[table->count].name = (unsigned short)name;
    table->entries[table->count++].size = (unsigned short)size;
    table->size += size;
}

static int bind(struct kn_fast *f, struct kn_table *table, unsigned start,
                unsigned end, int is_suspect)
{
    const int has_sizes = table == &f->arrays;

    table->start = start;
    table->bytes = f->data.bytes + start;
    if (end - start < table->size ||
        (is_suspect && !is_as_bound(table, has_sizes))) {
        unbind(table);
    }
    while (end - start - table->size >= KN_VARIABLE_SIZE) {
        const unsigned char *entry = table->bytes + table->size;
        const unsigned size =
            has_sizes ? KN_WORD_AT(entry + SIZE_FIELD) : KN_VARIABLE_SIZE;

        if (size < KN_VARIABLE_SIZE || size > end - start - table->size) {
            return 0;
        }
        add(table, KN_WORD_AT(entry), size);
    }
    return table->size == end - start;
}

int kn_bind_names(struct kn_fast *f, int is_suspect)
{
    const struct kn_basic *b = f->b;
    const unsigned vartab = KB_WORD(b, VARTAB), arytab = KB_WORD(b, ARYTAB);
    const unsigned strend = KB_WORD(b, STREND), fretop = KB_WORD(b, FRETOP);
    unsigned top;

    f->memsiz = KB_WORD(b, MEMSIZ);
    /* Many programs lower MEMSIZ and do without the CLR. */
    top = fretop > f->memsiz ? fretop : f->memsiz;
    return vartab <= arytab && arytab <= strend && strend <= fretop &&
           kn_holds(&f->data, vartab, top - vartab) &&
           (f->text.bytes != f->data.bytes || f->text_end <= vartab ||
            f->text_start >= top) &&
           bind(f, &f->variables, vartab, arytab, is_suspect) &&
           bind(f, &f->arrays, arytab, strend, is_suspect);
}
