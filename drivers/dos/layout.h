/* A directory entry as it lies on a disk, which is also how programs see the
 * entries of a host directory when they read "$" raw. */
#ifndef KN_DOS_LAYOUT_H
#define KN_DOS_LAYOUT_H

#define KN_SLOT_SIZE 32
#define KN_SLOTS     8 /* in a block */

/* Offsets in a slot. The first two bytes of the first one link the block. */
enum {
    KN_SLOT_TYPE = 2,
    KN_SLOT_FIRST = 3,
    KN_SLOT_NAME = 5,
    KN_SLOT_SIDE = 21, /* a REL file's index, or a GEOS file's info block */
    KN_SLOT_RECORD_LENGTH = 23, /* in a GEOS file, 1 if it has records */
    KN_SLOT_GEOS_TYPE = 24,
    KN_SLOT_BLOCKS = 30
};

/* Bits of the type. */
enum {
    KN_TYPE_MASK = 0x07,
    KN_TYPE_LOCKED = 0x40,
    KN_TYPE_CLOSED = 0x80
};

/* Offsets in a 1541's header block. The ID follows the name on every disk. */
enum {
    KN_HEADER_VERSION = 2,
    KN_HEADER_NAME = 0x90,
    KN_NAME_TO_ID = 18,
    KN_LABEL_SIZE = 27
};

#endif
