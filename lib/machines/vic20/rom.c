/* What 6502 code sees of the VIC-20's KERNAL. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

/* BASIC's, for when there is none. */
/* clang-format off */
static const struct kn_entry basic_entries[] = {
    KN_ENTRY(0xC474, KN_ROM_READY, "READY"),
    KN_ENTRY(0xC480, KN_ROM_READY, "MAIN"),
    KN_ENTRY(0xC483, KN_ROM_READY, "NMAIN"),
    KN_ENTRY(0xE378, KN_ROM_READY, "INIT"),
    KN_ENTRY(0xE467, KN_ROM_READY, "PANIC"),
    KN_ENTRY(0xCAD7, KN_ROM_CRDO, "CRDO"),
    KN_ENTRY(0xCB1E, KN_ROM_STROUT, "STROUT"),
    KN_ENTRY(0xCB3F, KN_ROM_OUTSPC, "OUTSPC"),
    KN_ENTRY(0xCB47, KN_ROM_OUTDO, "OUTDO"),
    KN_ENTRY(0xDDCD, KN_ROM_LINPRT, "LINPRT"),
    KN_ENTRY(0xC437, KN_LACKING, "ERROR"),
    KN_ENTRY(0xC7AE, KN_LACKING, "NEWSTT"),
    KN_ENTRY(0xCD9E, KN_LACKING, "FRMEVL"),
    KN_ENTRY(0xD79E, KN_LACKING, "GETBYT"),
    KN_ENTRY(0xE3A4, KN_LACKING, "INITCZ"),
    KN_END_OF_ENTRIES};
/* clang-format on */

static const struct kn_entry *const entries[] = {
    kn_vic20_entries, kn_vic20_editor_entries, basic_entries, NULL};

static const unsigned short rts[] = {
    0xE4A8, 0xE4B1, 0xE4BB, 0xE504, 0xE509, 0xE517, 0xE5B4, 0xE5CE, 0xE5E4,
    0xE6B7, 0xE6C4, 0xE6E9, 0xE72C, 0xE741, 0xE8F6, 0xE8F9, 0xE908, 0xE911,
    0xE91C, 0xE920, 0xE9ED, 0xEA55, 0xEA6D, 0xEA7D, 0xEA8C, 0xEAA0, 0xEAB1,
    0xEABE, 0xEBDB, 0xEEB3, 0xEECD, 0xEEE3, 0xEEF5, 0xEF83, 0xEF8C, 0xEF95,
    0xEFA2, 0xEFBE, 0xF015, 0xF026, 0xF035, 0xF04A, 0xF067, 0xF06E, 0xF0EC,
    0xF101, 0xF145, 0xF14E, 0xF15C, 0xF15F, 0xF173, 0xF1F4, 0xF20D, 0xF249,
    0xF24F, 0xF263, 0xF26B, 0xF279, 0xF2B8, 0xF2C6, 0xF2EF, 0xF331, 0xF350,
    0xF3CE, 0xF3DE, 0xF3EE, 0xF409, 0xF494, 0xF4C6, 0xF646, 0xF669, 0xF6D1,
    0xF6F0, 0xF727, 0xF76F, 0xF77D, 0xF7AE, 0xF7E6, 0xF84C, 0xF853, 0xF866,
    0xF889, 0xF893, 0xF8B6, 0xF95C, 0xF98D, 0xFBDA, 0xFBE9, 0xFC05, 0xFCF5,
    0xFD07, 0xFD10, 0xFD1A, 0xFD21, 0xFD4C, 0xFD6C, 0xFE48, 0xFE4F, 0xFE56,
    0xFE65, 0xFE6E, 0xFE72, 0xFE81, 0xFE90, 0xFEA8, 0};

static const unsigned short rti[] = {0xEB1D, 0xFF5B, 0};

static const struct kn_place scratch[] = {{KN_IN_T1, 0x9E},
                                          {KN_IN_KEYTAB, 0xF5},
                                          {KN_IN_SHCNH, 0xAB},
                                          {KN_IN_KEYLOG, 0x28F},
                                          {0, 0}};

static const struct kn_preset clock_setup[] = {
    {0x912E, 0xC0}, {0x9124, 0x89}, {0x9125, 0x42}, {0, 0}};

static const unsigned char basic_starts[] = {0x78, 0xE3, 0x67, 0xE4};
static const unsigned char signature[] = {0x41, 0x30, 0xC3, 0xC2, 0xCD};
/* Programs tell NTSC from PAL by the first of these. */
static const unsigned char vic_registers[] = {
    0x05, 0x19, 0x16, 0x2E, 0x00, 0xC0, 0x00, 0x00,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x1B};
static const unsigned char rows_of_22[] = {
    0x00, 0x16, 0x2C, 0x42, 0x58, 0x6E, 0x84, 0x9A, 0xB0, 0xC6, 0xDC, 0xF2,
    0x08, 0x1E, 0x34, 0x4A, 0x60, 0x76, 0x8C, 0xA2, 0xB8, 0xCE, 0xE4};

static const struct kn_rom_data data[] = {
    {0xE921, 8, kn_colour_codes},
    {0xEDE4, sizeof vic_registers, vic_registers},
    {0xEDFD, sizeof rows_of_22, rows_of_22},
    {0xF174, KN_MESSAGES_SIZE, kn_messages},
    {0xFD4D, sizeof signature, signature},
    {0xC000, sizeof basic_starts, basic_starts},
    {0xEC5E, sizeof kn_vic20_plain_keys, kn_vic20_plain_keys},
    {0xEC9F, sizeof kn_vic20_shifted_keys, kn_vic20_shifted_keys},
    {0, 0, NULL}};

static const struct kn_preset basic_setup[] = {
    {0x28F, 0xDC}, /* KEYLOG, which programs chain to */
    {0x290, 0xEB},
    {0x302, 0x83}, /* IMAIN */
    {0x303, 0xC4},
    {0, 0}};

const struct kn_rom_profile kn_vic20_rom = {&kn_vic20_model,
                                            &kn_vic20_hardware,
                                            entries,
                                            rts,
                                            rti,
                                            data,
                                            scratch,
                                            clock_setup,
                                            basic_setup,
                                            NULL,   /* basic_links */
                                            0xE4A0, /* first */
                                            0xF174, /* messages */
                                            0xA000, /* cartridge */
                                            0xFD4D, /* signature */
                                            0xFEA9, /* nmi */
                                            0xFD22, /* reset */
                                            0xFF72, /* irq */
                                            0xFD6D, /* vector_table */
                                            0xE467, /* warm_start */
                                            0,      /* basic_irq */
                                            0,      /* basic_irq_flag */
                                            1};     /* kernal_reads_rom */
