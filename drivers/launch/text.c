#include "launch/text.h"

#include <string.h>

#define LINE_HEADER 4 /* the link and the line number */

#define TOKEN_PEEK 0xC2

/* Within one line, whose zero ends every scan. */
struct scanner {
    const unsigned char *at;
    unsigned text_start, text_start_pointer;
    int failed;
};

static unsigned peek(struct scanner *scanner)
{
    while (*scanner->at == ' ') {
        scanner->at++;
    }
    return *scanner->at;
}

static int skip(struct scanner *scanner, unsigned byte)
{
    if (peek(scanner) != byte) {
        return 0;
    }
    scanner->at++;
    return 1;
}

static int at_digit(struct scanner *scanner)
{
    return peek(scanner) >= '0' && peek(scanner) <= '9';
}

static double read_number(struct scanner *scanner)
{
    double number = 0;

    scanner->failed |= !at_digit(scanner);
    while (at_digit(scanner)) {
        number = number * 10 + (*scanner->at++ - '0');
    }
    return number;
}

/* Programs that run wherever they are loaded PEEK at where that was. */
static double read_factor(struct scanner *scanner)
{
    double offset;

    if (!skip(scanner, TOKEN_PEEK)) {
        return read_number(scanner);
    }
    scanner->failed |= !skip(scanner, '(');
    offset = read_number(scanner) - scanner->text_start_pointer;
    scanner->failed |= !skip(scanner, ')') || offset < 0 || offset > 1;
    return offset > 0 ? scanner->text_start >> 8 : scanner->text_start & 0xFF;
}

static double read_product(struct scanner *scanner)
{
    double product = read_factor(scanner);

    while (skip(scanner, KN_TOKEN_TIMES)) {
        product *= read_factor(scanner);
    }
    return product;
}

/* Returns -1 for an expression that only BASIC can work out. Whatever follows
 * it, often the author's name, is of no concern. */
static long read_address(struct scanner *scanner)
{
    int bracketed = skip(scanner, '(');
    double sum = read_product(scanner);

    while (peek(scanner) == KN_TOKEN_PLUS || peek(scanner) == KN_TOKEN_MINUS) {
        double sign = *scanner->at++ == KN_TOKEN_PLUS ? 1 : -1;

        sum += sign * read_product(scanner);
    }
    if (scanner->failed || (bracketed && !skip(scanner, ')')) ||
        (peek(scanner) >= KN_TOKEN_PLUS && peek(scanner) <= KN_TOKEN_LESS)) {
        return -1;
    }
    return sum >= 0 && sum < KN_MEMORY_SIZE ? (long)sum : -1;
}

/* Whether a statement that starts so does something. After a SYS, plain letters
 * are more often a name than an assignment. */
static int is_worth_running(unsigned byte)
{
    return byte > KN_TOKEN_END && byte != KN_TOKEN_DATA &&
           byte != KN_TOKEN_REM && byte < KN_TOKEN_NEW;
}

static void find_sys(struct scanner *scanner, struct kn_basic_text *text)
{
    int quoted = 0;

    while (text->sys < 0 && peek(scanner) != 0) {
        unsigned byte = *scanner->at++;

        if (byte == KN_TOKEN_REM && !quoted) {
            return;
        }
        if (byte == KN_TOKEN_SYS && !quoted) {
            scanner->failed = 0;
            text->sys = read_address(scanner);
        }
        quoted ^= byte == '"';
        text->sys_is_first &= text->sys >= 0 || byte == ':';
    }
}

/* Looks at the statements from here to the end of the line. */
static int has_more(struct scanner *scanner)
{
    for (; peek(scanner) != 0 && peek(scanner) != KN_TOKEN_REM; scanner->at++) {
        if (is_worth_running(peek(scanner))) {
            return 1;
        }
    }
    return 0;
}

size_t kn_next_line(const struct kn_code *code, size_t at)
{
    const unsigned char *end;

    if (at + LINE_HEADER >= code->size || code->bytes[at + 1] == 0) {
        return 0;
    }
    at += LINE_HEADER;
    end = memchr(code->bytes + at, 0, code->size - at);
    return end ? (size_t)(end - code->bytes) + 1 : 0;
}

static int is_linked(const struct kn_code *code, size_t at)
{
    size_t next = kn_next_line(code, at);

    return next > 0 &&
           code->bytes[at] + 256U * code->bytes[at + 1] == code->address + next;
}

/* The offset of the first line: where the machine keeps it, in a file that
 * loads lower, or else at the start, perhaps after the zero that precedes it.
 */
static size_t first_line(const struct kn_code *code, unsigned start)
{
    const size_t offset = start - code->address;

    if (code->address < start && kn_code_holds(code, start) &&
        code->bytes[offset - 1] == 0 && is_linked(code, offset) &&
        !(code->address % 256 == 1 && is_linked(code, 0))) {
        return offset;
    }
    return code->address % 256 == 0 && code->size && !code->bytes[0];
}

static void scan_line(struct scanner *scanner, const struct kn_code *code,
                      size_t at, struct kn_basic_text *text)
{
    scanner->at = code->bytes + at + LINE_HEADER;
    if (text->sys >= 0) {
        text->continues |= is_linked(code, at) && has_more(scanner);
        return;
    }
    find_sys(scanner, text);
    text->sys_line = code->bytes[at + 2] + 256U * code->bytes[at + 3];
    text->after_sys = code->address + (unsigned)(scanner->at - code->bytes);
    text->continues =
        text->sys >= 0 && peek(scanner) == ':' && has_more(scanner);
}

void kn_basic_text_examine(const struct kn_code *code,
                           const struct kn_family *family, unsigned start,
                           struct kn_basic_text *text)
{
    const size_t first = first_line(code, start);
    size_t at = first, next;
    struct scanner scanner;

    memset(text, 0, sizeof *text);
    text->address = code->address + (unsigned)first;
    text->sys = -1;
    text->sys_is_first = 1;
    scanner.text_start = text->address;
    scanner.text_start_pointer = family->language->text_start_pointer;
    while ((next = kn_next_line(code, at)) > 0) {
        scan_line(&scanner, code, at, text);
        at = next;
    }
    text->sys_is_first &= text->sys >= 0;
    /* LOAD mends links, so a file need not have them right. Then it must at
     * least start with SYS, have a SYS into itself after other statements, or
     * end where the last line does. */
    text->found =
        text->address % 256 == 1 &&
        (is_linked(code, first) || text->sys_is_first ||
         (text->sys >= 0 && kn_code_holds(code, (unsigned long)text->sys) &&
          is_worth_running(code->bytes[first + LINE_HEADER])) ||
         (at > first && at + 2 == code->size && code->bytes[at + 1] == 0));
    if (!text->found) {
        text->sys = -1;
        text->sys_is_first = 0;
    }
}

/* Or 0 if the line is not whole, or its link does not lead there. */
static size_t end_of_line(const unsigned char *bytes, size_t size, size_t at,
                          unsigned address)
{
    const unsigned char *zero =
        at + LINE_HEADER < size
            ? memchr(bytes + at + LINE_HEADER, 0, size - at - LINE_HEADER)
            : NULL;
    const size_t end = zero ? (size_t)(zero - bytes) + 1 : 0;

    return end && bytes[at] + 256U * bytes[at + 1] == address + end ? end : 0;
}

int kn_move_lines(unsigned char *bytes, size_t size, unsigned from, unsigned to)
{
    size_t at = 0, end;

    while ((end = end_of_line(bytes, size, at, from)) > 0) {
        at = end;
    }
    if (at == 0 || at + 2 > size || bytes[at] != 0 || bytes[at + 1] != 0) {
        return 0;
    }
    for (at = 0; (end = end_of_line(bytes, size, at, from)) > 0; at = end) {
        bytes[at] = (unsigned char)((to + end) & 0xFF);
        bytes[at + 1] = (unsigned char)((to + end) >> 8 & 0xFF);
    }
    return 1;
}

void kn_basic_text_link(kernal *k, unsigned long start, unsigned long end)
{
    const unsigned long ram = KERNAL_RAM(0);

    while (start + LINE_HEADER < end && kernal_peek(k, ram + start + 1) != 0) {
        unsigned long next = start + LINE_HEADER;

        while (next < end && kernal_peek(k, ram + next) != 0) {
            next++;
        }
        next++;
        kernal_poke(k, ram + start, (int)(next & 0xFF));
        kernal_poke(k, ram + start + 1, (int)(next >> 8 & 0xFF));
        start = next;
    }
}
