#include "dos/model.h"

/* Beside the version text, programs tell drives apart by the first byte of a
 * ROM, the reset vector, and a few bytes that happen to differ. */
static const kn_rom_byte marks_1541[] = {
    {0xC000, 0x97}, {0xEAA3, 0xFF}, {0xFEA0, 0x0D}, {0xFED7, 0x24},
    {0xFF33, 0xAA}, {0xFFFC, 0xA0}, {0xFFFD, 0xEA}, {0, 0}};

static const kn_rom_byte marks_1571[] = {
    {0x8002, 0x53}, {0xC000, 0x38}, {0xEAA3, 0x66},
    {0xFEA0, 0x0D}, {0xFED7, 0x24}, {0xFF33, 0xAD},
    {0xFFFC, 0xA0}, {0xFFFD, 0xEA}, {0, 0}};

static const kn_rom_byte marks_1581[] = {
    {0x8002, 0xCD}, {0xC000, 0xC0}, {0xE5C5, 0xFF}, {0xE5C6, 0xFF},
    {0xEAA3, 0xFF}, {0xFEA0, 0xFF}, {0xFF33, 0x6C}, {0xFFFC, 0x24},
    {0xFFFD, 0xAF}, {0, 0}};

const kn_drive_model kn_1541 = {
    "CBM DOS V2.6 1541",
    KN_SEEKS_DRIVE_1,
    4,      /* channels */
    4,      /* buffers */
    0x0800, /* ram_size */
    0xE5C7, /* version_end */
    marks_1541,
    0x0000, /* jobs */
    5,      /* job_count */
    0x0006, /* headers */
    0x0012, /* disk_id */
    0x02FA, /* free_low */
    0x02FC  /* free_high */
};

const kn_drive_model kn_1571 = {
    "CBM DOS V3.0 1571",
    KN_UTILITIES | KN_TWO_SIDES,
    4,      /* channels */
    4,      /* buffers */
    0x0800, /* ram_size */
    0xE5C7, /* version_end */
    marks_1571,
    0x0000, /* jobs */
    5,      /* job_count */
    0x0006, /* headers */
    0x0012, /* disk_id */
    0x02FA, /* free_low */
    0x02FC  /* free_high */
};

const kn_drive_model kn_1581 = {
    "COPYRIGHT CBM DOS V10 1581",
    KN_UTILITIES | KN_PARTITIONS | KN_SUFFIXES,
    5,      /* channels */
    7,      /* buffers */
    0x0C00, /* ram_size: the rest is the drive's own track cache */
    0xA6EA, /* version_end */
    marks_1581,
    0x0002, /* jobs */
    9,      /* job_count */
    0x000B, /* headers */
    0x001D, /* disk_id */
    0x02A9, /* free_low */
    0x02AA  /* free_high */
};
