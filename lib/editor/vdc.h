/* The C128's 80-column chip, as far as text goes. Its registers are at KN_VDC
 * and its RAM at KN_VDC_RAM. */
#ifndef KN_VDC_H
#define KN_VDC_H

#include "machines/memory.h"

/* Registers. A pair holds its high byte first. */
enum {
    KN_VDC_COLUMNS = 1,
    KN_VDC_ROWS = 6,
    KN_VDC_CURSOR_MODE = 10,
    KN_VDC_TEXT = 12,       /* a pair */
    KN_VDC_CURSOR = 14,     /* a pair */
    KN_VDC_UPDATE = 18,     /* a pair: where DATA is read and written */
    KN_VDC_ATTRIBUTES = 20, /* a pair */
    KN_VDC_BLOCK_MODE = 24,
    KN_VDC_DISPLAY_MODE = 25,
    KN_VDC_COLORS = 26, /* text without attributes, and the background */
    KN_VDC_ROW_GAP = 27,
    KN_VDC_COUNT = 30, /* writing it copies or fills */
    KN_VDC_DATA = 31,
    KN_VDC_SOURCE = 32, /* a pair */
    KN_VDC_REGISTERS = 37
};

/* Bits of CURSOR_MODE */
#define KN_VDC_CURSOR_RATE 0x60U
#define KN_VDC_CURSOR_OFF  0x20U /* a rate */
#define KN_VDC_CURSOR_TOP  0x1FU /* its first scan line */

/* of BLOCK_MODE */
#define KN_VDC_COPY           0x80U
#define KN_VDC_REVERSE_SCREEN 0x40U

/* of DISPLAY_MODE */
#define KN_VDC_BITMAP        0x80U
#define KN_VDC_ATTRIBUTES_ON 0x40U

/* and of an attribute */
#define KN_VDC_LOWER_CASE 0x80U
#define KN_VDC_REVERSE    0x40U
#define KN_VDC_UNDERLINE  0x20U
#define KN_VDC_BLINK      0x10U
#define KN_VDC_RGBI       0x0FU

/* Where the byte at an address of the chip's RAM is kept. */
#define KN_VDC_AT(address) (KN_VDC_RAM + ((address) & (KN_VDC_RAM_SIZE - 1)))

/* The two ports, $D600 and $D601. Only bit 0 of `address` counts. */
unsigned kn_vdc_read(struct kn_memory *memory, unsigned address);
void kn_vdc_write(struct kn_memory *memory, unsigned address, unsigned byte);

unsigned kn_vdc_pair(const struct kn_memory *memory, unsigned first);
void kn_vdc_set_pair(struct kn_memory *memory, unsigned first, unsigned value);

#endif
