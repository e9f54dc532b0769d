/* Many programs end in a line such as 999 GOTO 999 or DO:LOOP, which is BASIC's
 * JMP to itself. This is kernal_is_stuck's way of telling. */
#include "basic/extended/extended.h"

static unsigned text_byte(const struct kn_basic *b, unsigned address)
{
    const unsigned char *page = b->text->read[address >> 8 & 0xFF];

    return page ? page[address & 0xFF] : 0U;
}

static unsigned text_word(const struct kn_basic *b, unsigned address)
{
    return text_byte(b, address) | text_byte(b, address + 1) << 8;
}

/* Where a GOTO would find it, or 0. Links that lead backwards are given up. */
static unsigned find_line(const struct kn_basic *b, unsigned number)
{
    unsigned line = KB_WORD(b, TXTTAB);

    while (text_word(b, line) > line &&
           text_word(b, line + KN_LINE_NUMBER) < number) {
        line = text_word(b, line);
    }
    return text_word(b, line) > line &&
                   text_word(b, line + KN_LINE_NUMBER) == number
               ? line
               : 0;
}

static unsigned next_byte(const struct kn_basic *b, unsigned *at, unsigned end)
{
    while (*at < end && text_byte(b, *at) == KN_SPACE) {
        ++*at;
    }
    return *at < end ? text_byte(b, (*at)++) : 0U;
}

static int starts_with_goto(const struct kn_basic *b, unsigned line,
                            unsigned number)
{
    const unsigned end = text_word(b, line);
    unsigned at = line + KN_LINE_TEXT, byte;
    unsigned long target = 0;

    if (next_byte(b, &at, end) != KN_TOKEN_GOTO) {
        return 0;
    }
    for (byte = next_byte(b, &at, end); KN_IS_DIGIT(byte) && target <= number;
         byte = next_byte(b, &at, end)) {
        target = target * 10 + (byte - KN_DIGIT_ZERO);
    }
    return target == number;
}

static int is_empty_loop(const struct kn_basic *b, unsigned *at, unsigned end)
{
    static const unsigned char loop[] = {KN_TOKEN_DO, KN_COLON, KN_TOKEN_LOOP};
    unsigned after, byte;
    size_t index;

    for (index = 0; index < sizeof loop; ++index) {
        if (next_byte(b, at, end) != loop[index]) {
            return 0;
        }
    }
    after = *at;
    byte = next_byte(b, &after, end);
    return KN_IS_END(byte);
}

/* Only between the two words is it sure that nothing else is going on. */
static int is_in_empty_loop(const struct kn_basic *b, unsigned line,
                            unsigned here)
{
    unsigned start = line + KN_LINE_TEXT;

    for (; b->dialect->extension && start <= here; ++start) {
        unsigned at = start;

        if (is_empty_loop(b, &at, text_word(b, line)) && here < at) {
            return 1;
        }
    }
    return 0;
}

/* A wedge may give GOTO another meaning, or do work of its own. */
static int is_wedged(struct kn_basic *b)
{
    return b->chrget == KN_CHRGET_WEDGED ||
           (KN_HAS_VECTOR(b->k, KERNAL_ISTOP) && !KN_IS_BARE(b->k, ISTOP)) ||
           (b->dialect->language->vectors && !kn_step_at(b, KB_WORD(b, IGONE)));
}

int kn_basic_is_looping(kernal *k)
{
    struct kn_basic *b = k->rom->basic;
    const unsigned number = KB_WORD(b, CURLIN), at = KB_WORD(b, TXTPTR);
    unsigned line;

    /* STOP leaves the line's number in OLDLIN, and all else as it was. */
    if (!kn_step_at(b, b->r->pc) || is_wedged(b) || k->keyboard.stop_down ||
        KB_WORD(b, OLDLIN) == number || kn_is_direct(b)) {
        return 0;
    }
    kn_basic_look(b);
    line = find_line(b, number);
    return line != 0 && at >= line - 1 && at < text_word(b, line) &&
           (starts_with_goto(b, line, number) || is_in_empty_loop(b, line, at));
}
