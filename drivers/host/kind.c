#include "host/kind.h"

#include "machines/freestanding.h"

#define BLOCK_SIZE 256UL

/* The ends of these marks vary among the programs that wrote them. */
static const struct mark {
    const char *text;
    kn_kind kind;
} marks[] = {{"C64-TAPE-RAW", KN_KIND_TAP},  {"C16-TAPE-RAW", KN_KIND_TAP},
             {"C64 tape", KN_KIND_T64},      {"C64S tape", KN_KIND_T64},
             {"C64File", KN_KIND_P00},       {"GCR-15", KN_KIND_G64},
             {"C64 CARTRIDGE", KN_KIND_CRT}, {"PK\003\004", KN_KIND_ZIP},
             {"PK\005\006", KN_KIND_ZIP},    {"\177ELF", KN_KIND_ELF}};

static const struct disk {
    unsigned long blocks;
    kn_kind kind;
} disks[] = {{683, KN_KIND_D64},
             {768, KN_KIND_D64},
             {802, KN_KIND_D64},
             {1366, KN_KIND_D71},
             {3200, KN_KIND_D81}};

static int starts_with(const unsigned char *bytes, size_t size,
                       const char *text)
{
    return size >= strlen(text) && memcmp(bytes, text, strlen(text)) == 0;
}

int kn_is_gzip(const unsigned char *bytes, size_t size)
{
    return starts_with(bytes, size, "\037\213\010");
}

static int is_text_byte(unsigned byte)
{
    return byte >= ' ' || (byte >= '\t' && byte <= '\r');
}

/* Text has no control codes and is mostly ASCII. In UTF-16 with a byte order
 * mark, every other byte is judged. A few bytes could as well be code. */
static int is_text(const unsigned char *bytes, size_t size)
{
    enum {
        SHORTEST = 4,
        LAST_ASCII = 0x7E
    };
    size_t first = 0;
    size_t step = 1;
    size_t ascii = 0;
    size_t i;

    if (starts_with(bytes, size, "\377\376") ||
        starts_with(bytes, size, "\376\377")) {
        first = bytes[0] > bytes[1] ? 2 : 3;
        step = 2;
    }
    for (i = first; i < size; i += step) {
        if (!is_text_byte(bytes[i])) {
            return 0;
        }
        ascii += bytes[i] <= LAST_ASCII;
    }
    return ascii >= SHORTEST && ascii * step > size - size / 4 - first;
}

kn_kind kn_kind_of(const unsigned char *bytes, size_t size)
{
    size_t i;

    if (size == 0) {
        return KN_KIND_EMPTY;
    }
    for (i = 0; i < KN_COUNT(marks); i++) {
        if (starts_with(bytes, size, marks[i].text)) {
            return marks[i].kind;
        }
    }
    if (is_text(bytes, size)) {
        return KN_KIND_TEXT;
    }
    for (i = 0; i < KN_COUNT(disks); i++) {
        /* An image may end with an error byte for each block. */
        if (size == disks[i].blocks * BLOCK_SIZE ||
            size == disks[i].blocks * (BLOCK_SIZE + 1)) {
            return disks[i].kind;
        }
    }
    return kn_is_gzip(bytes, size) ? KN_KIND_GZIP : KN_KIND_OTHER;
}

const char *kn_kind_name(kn_kind kind)
{
    static const char *const names[] = {
        "a file of no known kind", "an empty file",    "a D64 disk image",
        "a D71 disk image",        "a D81 disk image", "a TAP tape image",
        "a T64 tape archive",      "a P00 container",  "a G64 disk image",
        "a CRT cartridge image",   "a gzip file",      "a ZIP archive",
        "an ELF executable",       "a text file"};

    return names[kind];
}
