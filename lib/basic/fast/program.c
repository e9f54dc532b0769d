/* The program's text: its lines in order, and the site of each statement. All
 * of it is forgotten when any byte of the text changes. */
#include "basic/extended/extended.h"
#include "basic/fast/engine.h"

#define LINK_SIZE 2U

/* A longer statement is more than the original's Y can count. */
#define LONGEST_STATEMENT 0xFE

static unsigned word_at(const struct kn_fast *f, unsigned address)
{
    return KN_WORD_AT(f->text.bytes + address);
}

static unsigned number_of(const struct kn_fast *f, unsigned index)
{
    return word_at(f, f->lines[index] + KN_LINE_NUMBER);
}

/* Returns the address of the last link, or 0 if one leads astray. */
static unsigned list_lines(struct kn_fast *f, unsigned line)
{
    f->line_count = 0;
    f->is_sorted = 1;
    while (kn_holds(&f->text, line, LINK_SIZE + 1) &&
           word_at(f, line) >= KN_PAGE_SIZE) {
        const unsigned next = word_at(f, line);

        if (next <= line + (unsigned long)KN_LINE_TEXT ||
            !kn_holds(&f->text, next, 0)) {
            return 0;
        }
        if (f->line_count > 0 && word_at(f, line + KN_LINE_NUMBER) <=
                                     number_of(f, f->line_count - 1)) {
            f->is_sorted = 0;
        }
        f->lines[f->line_count++] = (unsigned short)line;
        line = next;
    }
    return kn_holds(&f->text, line, LINK_SIZE + 1) ? line : 0;
}

int kn_index_program(struct kn_fast *f)
{
    const unsigned first = KB_WORD(f->b, TXTTAB);
    const unsigned last = first > f->text.start ? list_lines(f, first) : 0;
    size_t size;

    if (last == 0) {
        return 0;
    }
    f->text_start = first - 1;
    f->text_end = last + LINK_SIZE;
    size = f->text_end - f->text_start;
    memcpy(f->copy, f->text.bytes + f->text_start, size);
    memset(f->site_at + f->text_start, 0, size * sizeof *f->site_at);
    memset(f->separators, 0, sizeof f->separators);
    f->op_count = 0;
    f->site_count = 1;
    f->number_count = KN_SLOTS;
    f->is_full = 0;
    return 1;
}

int kn_program_is_as_indexed(const struct kn_fast *f)
{
    const size_t size = f->text_end - f->text_start;

    return KB_WORD(f->b, TXTTAB) == f->text_start + 1 &&
           kn_holds(&f->text, f->text_start, size) &&
           memcmp(f->copy, f->text.bytes + f->text_start, size) == 0;
}

static unsigned address_of(const struct kn_fast *f, unsigned index)
{
    return f->lines[index];
}

static long search(const struct kn_fast *f, unsigned wanted,
                   unsigned (*key)(const struct kn_fast *, unsigned))
{
    unsigned low = 0, high = f->line_count;

    while (low < high) {
        const unsigned middle = (low + high) / 2;

        if (key(f, middle) < wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < f->line_count && key(f, low) == wanted ? (long)low : -1;
}

long kn_line_numbered(const struct kn_fast *f, unsigned number)
{
    return f->is_sorted ? search(f, number, number_of) : -1;
}

long kn_line_starting(const struct kn_fast *f, unsigned address)
{
    return search(f, address, address_of);
}

int kn_measure(const struct kn_fast *f, unsigned text, unsigned end)
{
    unsigned quoted = 0;
    int length = 0;

    for (; text < f->text_end && length <= LONGEST_STATEMENT; ++length) {
        const unsigned byte = f->text.bytes[text++];

        if (byte == 0 || (byte == end && !quoted)) {
            return length;
        }
        quoted ^= byte == KN_QUOTE;
    }
    return -1;
}

struct kn_site *kn_new_site(struct kn_fast *f, const struct kn_site *model)
{
    struct kn_site *site;

    if (f->site_count == KN_MOST_SITES) {
        f->is_full = 1;
        return NULL;
    }
    site = &f->sites[f->site_count++];
    *site = *model;
    site->ops = &kn_uncompiled;
    site->cycles = 0;
    site->named = KN_NO_NAME;
    site->least_stack = 0;
    return site;
}

/* The end of the program is a site too, which is left to NEWSTT. */
static struct kn_site *new_statement(struct kn_fast *f, unsigned separator,
                                     unsigned line)
{
    const unsigned char *text = f->text.bytes + separator;
    struct kn_site model = {NULL, 0, 0, KN_AT_GONE, 0, 0, 0, 0, 0, 0};

    model.arrival =
        (unsigned short)(KN_STEP_CYCLES(f, KN_AT_NEWSTT) +
                         (f->is_extended
                              ? 0
                              : KN_STEP_CYCLES(f, KN_AT_NEWSTT_TEXT)) +
                         KN_STEP_CYCLES(f, KN_AT_GONE));
    model.statement = model.text = (unsigned short)separator;
    model.line = (unsigned short)line;
    if (*text == 0 && (separator + (unsigned long)KN_LINE_TEXT >= f->text_end ||
                       text[LINK_SIZE] == 0)) {
        model.label = KN_AT_NEWSTT;
        model.arrival = 0;
    } else if (*text == 0) {
        model.arrival =
            (unsigned short)(model.arrival + KN_COST_NEXT_LINE +
                             (f->is_extended ? 3 * KN_COST_FETCH : 0));
        model.text += KN_LINE_TEXT;
        model.line = (unsigned short)KN_WORD_AT(text + 1 + KN_LINE_NUMBER);
    }
    return kn_new_site(f, &model);
}

struct kn_site *kn_find_statement(struct kn_fast *f, unsigned text,
                                  unsigned line)
{
    const int length =
        text >= f->text_start ? kn_measure(f, text, KN_COLON) : -1;
    const unsigned separator = text + (unsigned)length;
    struct kn_site *site;

    if (length < 0) {
        return NULL;
    }
    site = f->site_at[separator] ? &f->sites[f->site_at[separator]]
                                 : new_statement(f, separator, line);
    if (!site) {
        return NULL;
    }
    f->site_at[text] = f->site_at[separator] =
        (unsigned short)(site - f->sites);
    return site->line == line || site->text != separator ? site : NULL;
}
