/* Any bytes as a T64 file: it is refused with a cause, or each program's header
 * agrees with its block and with the size of memory. */
#include "tape/t64.h"

#include <stdint.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_program(const struct kn_tape_block *header)
{
    const size_t start = header->bytes[1] + 0x100U * header->bytes[2];
    const size_t end = header->bytes[3] + 0x100U * header->bytes[4];

    if (!header->next || start + header->next->size > 0x10000 ||
        (start + header->next->size) % 0x10000 != end) {
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct kn_reel reel = {0};

    if (kn_t64_read(data, size, &reel) == 0) {
        for (const struct kn_tape_block *at = reel.first; at; at = at->next) {
            if (at->bytes[0] == 1) {
                check_program(at);
                at = at->next;
            }
        }
    } else if (!reel.complaint) {
        abort();
    }
    kn_reel_clear(&reel);
    return 0;
}
