#include "dos/notice.h"

#include "dos/names.h"

#define SHIFTED_A 0xC1
#define SHIFTED_Z 0xDA

typedef struct notice {
    char text[120];
    size_t length;
} notice;

static void put_char(notice *line, unsigned code)
{
    if (line->length < sizeof line->text - 1) {
        line->text[line->length++] = (char)code;
    }
}

static void put_text(notice *line, const char *text)
{
    while (*text) {
        put_char(line, (unsigned char)*text++);
    }
}

static void put_number(notice *line, unsigned byte)
{
    if (byte >= 100) {
        put_char(line, '0' + byte / 100);
    }
    if (byte >= 10) {
        put_char(line, '0' + byte / 10 % 10);
    }
    put_char(line, '0' + byte % 10);
}

/* PETSCII agrees with ASCII from the space to Z. */
static unsigned to_ascii(unsigned byte)
{
    if (byte >= SHIFTED_A && byte <= SHIFTED_Z) {
        return byte - SHIFTED_A + 'A';
    }
    return byte >= ' ' && byte <= 'Z' ? byte : '?';
}

void kn_notice_file(kernal *k, const kn_store *store, const unsigned char *name,
                    const char *text)
{
    size_t length = kn_unpad_name(name).length;
    notice line = {"", 0};
    size_t i;

    put_char(&line, '"');
    for (i = 0; i < length; i++) {
        put_char(&line, to_ascii(name[i]));
    }
    put_text(&line, "\" ");
    put_text(&line, text);
    kernal_notice(k, store->subject, line.text);
}

void kn_notice_block(kernal *k, const kn_store *store, const char *text,
                     kn_address at)
{
    notice line = {"", 0};

    put_text(&line, text);
    put_text(&line, " track ");
    put_number(&line, at.track);
    put_text(&line, ", sector ");
    put_number(&line, at.sector);
    kernal_notice(k, store->subject, line.text);
}
