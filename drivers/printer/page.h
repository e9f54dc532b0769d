/* What a Commodore printer would put on paper, as UTF-8 text. */
#ifndef KN_PRINTER_PAGE_H
#define KN_PRINTER_PAGE_H

#include <stdio.h>

/* The control sequence whose next byte is due. */
enum kn_page_expecting {
    KN_PAGE_TEXT,
    KN_PAGE_TAB_TENS,
    KN_PAGE_TAB_UNITS,
    KN_PAGE_ESCAPED,
    KN_PAGE_DOT_HIGH,
    KN_PAGE_DOT_LOW,
    KN_PAGE_REPEAT_COUNT
};

struct kn_page {
    FILE *stream;
    unsigned long column;
    int line_charset; /* chosen for the rest of this line, or -1 */
    int quoted;
    int bit_image;
    enum kn_page_expecting expecting;
    unsigned argument; /* the first half of a position */
};

/* The caller then supplies the stream. */
void kn_page_init(struct kn_page *page);
/* `charset` is the channel's. A failure shows in the stream's error flag. */
void kn_page_print(struct kn_page *page, unsigned byte, int charset);

#endif
