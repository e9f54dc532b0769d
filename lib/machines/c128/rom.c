/* What 6502 code sees of the C128's KERNAL. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

/* BASIC's, for when there is none. */
/* clang-format off */
static const struct kn_entry basic_entries[] = {
    KN_ENTRY(0x4000, KN_ROM_READY, "HARD_RESET"),
    KN_ENTRY(0x4003, KN_ROM_READY, "SOFT_RESET"),
    KN_ENTRY(0x4D37, KN_ROM_READY, "READY"),
    KN_ENTRY(0x4DC6, KN_ROM_READY, "NMAIN"),
    KN_ENTRY(0x5598, KN_ROM_CRDO, "CRDO"),
    KN_ENTRY(0x55E2, KN_ROM_STROUT, "STROUT"),
    KN_ENTRY(0x5600, KN_ROM_OUTSPC, "OUTSPC"),
    KN_ENTRY(0x560C, KN_ROM_OUTDO, "OUTDO"),
    KN_ENTRY(0x8E32, KN_ROM_LINPRT, "LINPRT"),
    KN_ENTRY(0x4D3C, KN_LACKING, "ERROR"),
    KN_ENTRY(0x4D3F, KN_LACKING, "NERROR"),
    KN_ENTRY(0x4F4F, KN_LACKING, "LNKPRG"),
    KN_ENTRY(0xAF00, KN_LACKING, "AYINT"),
    KN_ENTRY(0xAF03, KN_LACKING, "GIVAYF"),
    KN_ENTRY(0xAF06, KN_LACKING, "FOUT"),
    KN_ENTRY(0xB000, KN_LACKING, "MONITOR"),
    KN_ENTRY(0xB006, KN_LACKING, "MONCMD"),
    KN_END_OF_ENTRIES};
/* clang-format on */

static const struct kn_entry *const entries[] = {
    kn_c128_entries, kn_c128_editor_entries, basic_entries, NULL};

static const unsigned short rts[] = {
    0xC141, 0xC193, 0xC233, 0xC243, 0xC257, 0xC2FE, 0xC30B, 0xC31F, 0xC362,
    0xC3DB, 0xC40C, 0xC435, 0xC4A4, 0xC4BF, 0xC53B, 0xC55C, 0xC643, 0xC6C9,
    0xC6DC, 0xC72C, 0xC78B, 0xC7E4, 0xC7EB, 0xC7F5, 0xC801, 0xC859, 0xC866,
    0xC891, 0xC89E, 0xC8A5, 0xC8B2, 0xC8C6, 0xC8CD, 0xC8D4, 0xC8DB, 0xC8E2,
    0xC960, 0xC96B, 0xC97F, 0xC98D, 0xC9B0, 0xC9BD, 0xC9DD, 0xCA3C, 0xCA51,
    0xCAE9, 0xCAF1, 0xCB36, 0xCB3E, 0xCB64, 0xCB73, 0xCB92, 0xCBB0, 0xCBEC,
    0xCBFF, 0xCC1D, 0xCC26, 0xCC49, 0xCC69, 0xCC85, 0xCCA1, 0xCD1F, 0xCD2B,
    0xCD56, 0xCD9E, 0xCDC9, 0xCDD7, 0xCDE5, 0xCE4B, 0xCF9D, 0xE072, 0xE0CC,
    0xE104, 0xE1EF, 0xE241, 0xE2BB, 0xE4D1, 0xE4DF, 0xE514, 0xE54D, 0xE556,
    0xE55F, 0xE568, 0xE572, 0xE59E, 0xE5BB, 0xE5D5, 0xE5FA, 0xE61A, 0xE671,
    0xE68D, 0xE69C, 0xE6B1, 0xE6DE, 0xE75B, 0xE794, 0xE7CD, 0xE7E3, 0xE7EB,
    0xE804, 0xE84F, 0xE8CF, 0xE918, 0xE97F, 0xE986, 0xE999, 0xE9BD, 0xE9C7,
    0xE9E8, 0xEAA0, 0xEAEA, 0xED59, 0xED68, 0xED8A, 0xEE94, 0xEEA7, 0xEEB6,
    0xEEC0, 0xEEC7, 0xEEEA, 0xEF05, 0xEF41, 0xEF47, 0xEF5B, 0xEF66, 0xEFB6,
    0xEFEF, 0xF03F, 0xF0AF, 0xF0CA, 0xF0D4, 0xF126, 0xF16C, 0xF1C0, 0xF201,
    0xF211, 0xF221, 0xF23C, 0xF264, 0xF3A0, 0xF3E9, 0xF497, 0xF4A5, 0xF4C4,
    0xF502, 0xF50B, 0xF532, 0xF5B4, 0xF5BB, 0xF5F7, 0xF65D, 0xF66D, 0xF67B,
    0xF6AF, 0xF730, 0xF737, 0xF73E, 0xF743, 0xF754, 0xF75B, 0xF75E, 0xF762,
    0xF771, 0xF780, 0xF785, 0xF79A, 0xF79C, 0xF7BB, 0xF7EF, 0xF98A, 0xF9B2,
    0xFA07, 0xFA3F, 0xFC49, 0xFC66, 0};

static const unsigned short rti[] = {0xFF3C, 0};

static const struct kn_place scratch[] = {
    {KN_IN_T1, 0x9E},      {KN_IN_KEYTAB, 0xCC},
    {KN_IN_SHCNH, 0xAB},   {KN_IN_TCOLOR, 0xF2},
    {KN_IN_BITMSK, 0xDA},  {KN_IN_KEYLOG, 0x33A},
    {KN_IN_KEYCHK, 0x33C}, {0, 0}};

static const struct kn_preset clock_setup[] = {
    {0xD01A, 0x01}, {0xDC06, 0xFF}, {0xDC07, 0xFF}, {0xDC0F, 0x11}, {0, 0}};

static const unsigned char row_pages[] = {4, 4, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 5,
                                          6, 6, 6, 6, 6, 6, 6, 7, 7, 7, 7, 7};
static const unsigned char vdc_colours[] = {0,  15, 8, 7, 11, 4, 2, 13,
                                            10, 12, 9, 6, 1,  5, 3, 14};
static const unsigned char revision[] = {1};

static const struct kn_rom_data data[] = {
    {0xF6B0, KN_MESSAGES_SIZE, kn_messages},
    {0xC033, sizeof kn_rows_of_40, kn_rows_of_40},
    {0xC04C, sizeof row_pages, row_pages},
    {0xCE4C, sizeof kn_colour_codes, kn_colour_codes},
    {0xCE5C, sizeof vdc_colours, vdc_colours},
    {0xFA80, sizeof kn_c64_plain_keys, kn_c64_plain_keys},
    {0xFAD9, sizeof kn_c64_shifted_keys, kn_c64_shifted_keys},
    {0xFF80, sizeof revision, revision},
    {0, 0, NULL}};

static const struct kn_preset basic_setup[] = {
    {0x2FC, 0x78}, /* ESC_FN_VEC: cc65 takes its second byte for a JMP */
    {0x2FD, 0x4C},

    {0x300, 0x3F},                  /* IERROR */
    {0x301, 0x4D},  {0x302, 0xC6},  /* IMAIN */
    {0x303, 0x4D},  {0xD501, 0x3F}, /* the MMU's presets */
    {0xD502, 0x7F}, {0xD503, 0x01}, {0xD504, 0x41}, {0, 0}};

const struct kn_rom_profile kn_c128_rom = {&kn_c128_model,
                                           &kn_c128_hardware,
                                           entries,
                                           rts,
                                           rti,
                                           data,
                                           scratch,
                                           clock_setup,
                                           basic_setup,
                                           NULL,   /* basic_links */
                                           0xC000, /* first */
                                           0xF6B0, /* messages */
                                           0,      /* cartridge */
                                           0,      /* signature */
                                           0xFF05, /* nmi */
                                           0xFF3D, /* reset */
                                           0xFF17, /* irq */
                                           0xE073, /* vector_table */
                                           0x4003, /* warm_start */
                                           0x4006, /* basic_irq */
                                           0x0A04, /* basic_irq_flag */
                                           1};     /* kernal_reads_rom */
