/* INSTR, MID$ as a target, HEX$ and DEC. */
#include "basic/extended/extended.h"

#define HEX_DIGITS 4U

struct string {
    unsigned length, address;
};

static struct string string_at(struct kn_basic *b, unsigned descriptor)
{
    struct string string;

    string.length = kn_data_byte(b, descriptor);
    string.address = kn_data_word(b, descriptor + 1);
    return string;
}

static int instr(struct kn_basic *b)
{
    const int error = kn_expect(b, KN_OPENING);

    return error ? error : kn_then(b, KN_AT_FRMEVL, KN_AT_INSTR_TEXT);
}

static int keep_string(struct kn_basic *b)
{
    kn_push_word(b, KB_FAC_DESCRIPTOR(b));
    return kn_need_string(b);
}

static int take_text(struct kn_basic *b)
{
    int error = kn_expect(b, KN_COMMA);

    if (!error) {
        error = keep_string(b);
    }
    return error ? error : kn_then(b, KN_AT_FRMEVL, KN_AT_INSTR_PATTERN);
}

/* Reads a last byte into X if there is one, and otherwise leaves X at that. */
static int get_last_byte(struct kn_basic *b, unsigned otherwise, int next)
{
    b->r->x = (unsigned char)otherwise;
    return kn_chrgot(b) == KN_CLOSING ? next : kn_then(b, KN_AT_COMBYT, next);
}

static int take_pattern(struct kn_basic *b)
{
    const int error = keep_string(b);

    return error ? error : get_last_byte(b, 1, KN_AT_INSTR_SEARCH);
}

static unsigned position_of(struct kn_basic *b, struct string text,
                            struct string pattern, unsigned from)
{
    for (; pattern.length > 0 && from + pattern.length <= text.length; ++from) {
        unsigned same = 0;

        while (same < pattern.length &&
               kn_data_byte(b, text.address + from + same) ==
                   kn_data_byte(b, pattern.address + same)) {
            ++same;
        }
        KB_SPEND(b, (same + 1) * KN_COST_INSTR_BYTE);
        if (same == pattern.length) {
            return from + 1;
        }
    }
    return 0;
}

static int search(struct kn_basic *b)
{
    const unsigned start = b->r->x;
    const unsigned pattern = kn_pull_word(b), text = kn_pull_word(b);
    const int error = kn_expect(b, KN_CLOSING);
    unsigned position;

    if (error || start == 0) {
        return error ? error : KN_ERR_ILLEGAL_QUANTITY;
    }
    position =
        position_of(b, string_at(b, text), string_at(b, pattern), start - 1);
    kn_release_string(b, pattern);
    kn_release_string(b, text);
    return kn_give_number(b, (long)position);
}

static int replace(struct kn_basic *b)
{
    const int error = kn_expect(b, KN_OPENING);

    return error ? error : kn_then(b, KN_AT_PTRGET, KN_AT_MID_VARIABLE);
}

static int take_variable(struct kn_basic *b)
{
    const int error = kn_need_string(b);

    KB_SET(b, FORPNT, kn_ay(b));
    return error ? error : kn_then(b, KN_AT_COMBYT, KN_AT_MID_START);
}

static int take_start(struct kn_basic *b)
{
    KB_PUSH(b, b->r->x - 1U);
    return get_last_byte(b, KN_LONGEST_STRING, KN_AT_MID_LENGTH);
}

/* BASIC 3.5 keeps the length where reading the = writes over it. */
static int take_length(struct kn_basic *b)
{
    KB_PUSH(b, KX_HAS_QUIRK(b, KN_MENDED_MID) ? b->r->x
                                              : (unsigned)KN_TOKEN_EQUAL);
    if (kn_expect(b, KN_CLOSING) || kn_expect(b, KN_TOKEN_EQUAL)) {
        return KN_ERR_SYNTAX;
    }
    return kn_then(b, KN_AT_FRMEVL, KN_AT_MID_COPY);
}

/* A byte at a time, so that a string copied onto itself repeats. */
static int copy(struct kn_basic *b)
{
    const unsigned most = KB_PULL(b), start = KB_PULL(b);
    const struct string target = string_at(b, KB_WORD(b, FORPNT));
    const struct string source = string_at(b, KB_FAC_DESCRIPTOR(b));
    const unsigned count = most < source.length ? most : source.length;
    const int error = kn_need_string(b);
    unsigned index;

    if (error || (count > 0 && start + count > target.length)) {
        return error ? error : KN_ERR_ILLEGAL_QUANTITY;
    }
    KB_SPEND(b, count * KN_COST_REPLACED_BYTE);
    for (index = 0; index < count; ++index) {
        kn_set_data_byte(b, target.address + start + index,
                         kn_data_byte(b, source.address + index));
    }
    return KN_AT_FREFAC;
}

/* LINNUM is kept for a POKE whose value this is part of. */
static int hexadecimal(struct kn_basic *b)
{
    const unsigned poked = KB_WORD(b, LINNUM);
    unsigned char digits[HEX_DIGITS];
    unsigned index;
    int error = kn_need_number(b);

    if (error || (error = kn_take_address(b)) != 0) {
        return error;
    }
    for (index = 0; index < HEX_DIGITS; ++index) {
        const unsigned digit = KB_WORD(b, LINNUM) >> (12 - 4 * index) & 0xF;

        digits[index] = (unsigned char)(digit < 10 ? KN_DIGIT_ZERO + digit
                                                   : KN_LETTER_A + digit - 10);
    }
    KB_SET(b, LINNUM, poked);
    KB_DROP(b, 2);
    return kn_give_string(b, digits, HEX_DIGITS);
}

static int decimal(struct kn_basic *b)
{
    const int error = kn_take_string(b);
    unsigned index, digits = 0;
    unsigned value = 0;

    for (index = 0; !error && index < b->r->a; ++index) {
        const unsigned byte = kn_data_byte(b, KB_WORD(b, INDEX) + index);
        const unsigned letter = byte - KN_LETTER_A;

        if (byte == KN_SPACE) {
            continue;
        }
        if (++digits > HEX_DIGITS || (!KN_IS_DIGIT(byte) && letter >= 6)) {
            return KN_ERR_ILLEGAL_QUANTITY;
        }
        value = value << 4 | (letter < 6 ? letter + 10 : byte - KN_DIGIT_ZERO);
    }
    return error ? error : kn_give_number(b, (long)value);
}

static const struct kn_step_row steps[] = {
    KN_STEP(INSTR_BEGIN, instr, 20),
    KN_STEP(INSTR_TEXT, take_text, 60),
    KN_STEP(INSTR_PATTERN, take_pattern, 60),
    KN_STEP(INSTR_SEARCH, search, 420),
    KN_STEP(MIDD2, replace, 12),
    KN_STEP(MID_VARIABLE, take_variable, 30),
    KN_STEP(MID_START, take_start, 15),
    KN_STEP(MID_LENGTH, take_length, 30),
    KN_STEP(MID_COPY, copy, 350),
    KN_STEP(HEXD, hexadecimal, 200),
    KN_STEP(DCML, decimal, 550),
    KN_END_OF_STEPS};

const struct kn_part kn_text_part = {steps, NULL, NULL};
