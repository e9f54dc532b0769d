#include "host/p00.h"

#include <string.h>

#define NAME_OFFSET          8
#define RECORD_LENGTH_OFFSET 25
#define SHIFTED_SPACE        0xA0

static const char mark[NAME_OFFSET] = "C64File";

int kn_p00_parse(const unsigned char *bytes, size_t size, kn_p00 *header)
{
    size_t length = 0;

    if (size < KN_P00_HEADER_SIZE || memcmp(bytes, mark, sizeof mark) != 0) {
        return 0;
    }
    memcpy(header->name, bytes + NAME_OFFSET, KN_P00_NAME_SIZE);
    while (length < KN_P00_NAME_SIZE && header->name[length] != 0) {
        length++;
    }
    /* Some writers copy the padding of a disk's directory. */
    while (length > 0 && header->name[length - 1] == SHIFTED_SPACE) {
        length--;
    }
    header->name_length = length;
    header->record_length = bytes[RECORD_LENGTH_OFFSET];
    return 1;
}

void kn_p00_format(const kn_p00 *header, unsigned char *bytes)
{
    memset(bytes, 0, KN_P00_HEADER_SIZE);
    memcpy(bytes, mark, sizeof mark);
    memcpy(bytes + NAME_OFFSET, header->name, header->name_length);
    bytes[RECORD_LENGTH_OFFSET] = (unsigned char)header->record_length;
}
