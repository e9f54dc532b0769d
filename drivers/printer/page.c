#include "printer/page.h"

#include "host/utf8.h"

#include <kernal/petscii.h>

/* The codes of the MPS-801 and MPS-803, and the form feed of later models. */
enum {
    BIT_IMAGE = 8,
    LINE_FEED = 10,
    FORM_FEED = 12,
    RETURN = 13,
    DOUBLE_WIDTH = 14,
    STANDARD_WIDTH = 15,
    TAB = 16,
    CURSOR_DOWN = 17,
    REPEAT = 26,
    ESCAPE = 27,
    QUOTE = 34,
    SHIFTED_RETURN = 141,
    CURSOR_UP = 145
};

#define NO_CHARSET         (-1)
#define DOTS_PER_CHARACTER 6U
#define DOT_COLUMN         0x80U /* marks a byte of a bit image */
#define CONTROL_TO_LETTER  0x40U

static void start_line(struct kn_page *page)
{
    page->column = 0;
    page->line_charset = NO_CHARSET;
    page->quoted = 0;
}

void kn_page_init(struct kn_page *page)
{
    page->stream = NULL;
    page->bit_image = 0;
    page->expecting = KN_PAGE_TEXT;
    page->argument = 0;
    start_line(page);
}

static void feed(struct kn_page *page, int character)
{
    putc(character, page->stream);
    start_line(page);
}

static void strike(struct kn_page *page, long code_point)
{
    unsigned char bytes[KN_UTF8_MAX];

    fwrite(bytes, 1, kn_utf8_encode(code_point, bytes), page->stream);
    page->column++;
}

static void move_to(struct kn_page *page, unsigned column)
{
    while (page->column < column) {
        strike(page, ' ');
    }
}

static void take_argument(struct kn_page *page, unsigned byte)
{
    const enum kn_page_expecting expected = page->expecting;
    const unsigned digit = byte & 0x0FU;

    page->expecting = KN_PAGE_TEXT;
    switch (expected) {
    case KN_PAGE_TAB_TENS:
        page->argument = digit * 10;
        page->expecting = KN_PAGE_TAB_UNITS;
        break;
    case KN_PAGE_TAB_UNITS:
        move_to(page, page->argument + digit);
        break;
    case KN_PAGE_ESCAPED:
        page->expecting = byte == TAB ? KN_PAGE_DOT_HIGH : KN_PAGE_TEXT;
        break;
    case KN_PAGE_DOT_HIGH:
        page->argument = (byte & 1U) << 8; /* a line has 480 dots */
        page->expecting = KN_PAGE_DOT_LOW;
        break;
    case KN_PAGE_DOT_LOW:
        move_to(page, (page->argument + byte) / DOTS_PER_CHARACTER);
        break;
    default:
        break;
    }
}

static void obey(struct kn_page *page, unsigned code)
{
    switch (code) {
    case LINE_FEED:
        feed(page, '\n');
        break;
    case FORM_FEED:
        feed(page, '\f');
        break;
    case BIT_IMAGE:
    case DOUBLE_WIDTH:
    case STANDARD_WIDTH:
        page->bit_image = code == BIT_IMAGE;
        break;
    case CURSOR_DOWN:
        page->line_charset = KERNAL_LOWER_CASE;
        break;
    case CURSOR_UP:
        page->line_charset = KERNAL_UPPER_CASE;
        break;
    case TAB:
        page->expecting = KN_PAGE_TAB_TENS;
        break;
    case ESCAPE:
        page->expecting = KN_PAGE_ESCAPED;
        break;
    case REPEAT:
        page->expecting = page->bit_image ? KN_PAGE_REPEAT_COUNT : KN_PAGE_TEXT;
        break;
    default:
        break;
    }
}

static void print_text(struct kn_page *page, unsigned byte, int charset)
{
    const long code_point = kernal_petscii_to_unicode((int)byte, charset);

    if (byte == RETURN || byte == SHIFTED_RETURN) {
        feed(page, '\n');
    } else if (code_point >= 0) {
        page->quoted ^= byte == QUOTE;
        strike(page, code_point);
    } else if (page->quoted) {
        /* As on the screen, so that a listing shows the codes in its strings
         * instead of obeying them. */
        strike(page, kernal_petscii_to_unicode((int)(byte + CONTROL_TO_LETTER),
                                               charset));
    } else {
        obey(page, byte);
    }
}

void kn_page_print(struct kn_page *page, unsigned byte, int charset)
{
    if (page->expecting != KN_PAGE_TEXT) {
        take_argument(page, byte);
    } else if (!page->bit_image || !(byte & DOT_COLUMN)) {
        print_text(page, byte,
                   page->line_charset == NO_CHARSET ? charset
                                                    : page->line_charset);
    }
}
