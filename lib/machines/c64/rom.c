/* What 6502 code sees of the C64's KERNAL. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

/* BASIC's, for when there is none. */
/* clang-format off */
static const struct kn_entry basic_entries[] = {
    KN_ENTRY(0xA474, KN_ROM_READY, "READY"),
    KN_ENTRY(0xA480, KN_ROM_READY, "MAIN"),
    KN_ENTRY(0xA483, KN_ROM_READY, "NMAIN"),
    KN_ENTRY(0xE37B, KN_ROM_READY, "PANIC"),
    KN_ENTRY(0xE386, KN_ROM_READY, "PANIC+11"),
    KN_ENTRY(0xE394, KN_ROM_READY, "INIT"),
    KN_ENTRY(0xAAD7, KN_ROM_CRDO, "CRDO"),
    KN_ENTRY(0xAB1E, KN_ROM_STROUT, "STROUT"),
    KN_ENTRY(0xAB3F, KN_ROM_OUTSPC, "OUTSPC"),
    KN_ENTRY(0xAB47, KN_ROM_OUTDO, "OUTDO"),
    KN_ENTRY(0xBDCD, KN_ROM_LINPRT, "LINPRT"),
    KN_ENTRY(0xE10C, KN_ROM_OUTDO, "OUTCH"),
    KN_ENTRY(0xA437, KN_LACKING, "ERROR"),
    KN_ENTRY(0xA533, KN_LACKING, "LNKPRG"),
    KN_ENTRY(0xA560, KN_LACKING, "INLIN"),
    KN_ENTRY(0xA644, KN_LACKING, "SCRTCH"),
    KN_ENTRY(0xA659, KN_LACKING, "RUNC"),
    KN_ENTRY(0xA65E, KN_LACKING, "CLEAR"),
    KN_ENTRY(0xA68E, KN_LACKING, "STXTPT"),
    KN_ENTRY(0xA7AE, KN_LACKING, "NEWSTT"),
    KN_ENTRY(0xA871, KN_LACKING, "RUN"),
    KN_ENTRY(0xAD8A, KN_LACKING, "FRMNUM"),
    KN_ENTRY(0xAD9E, KN_LACKING, "FRMEVL"),
    KN_ENTRY(0xAEFD, KN_LACKING, "CHKCOM"),
    KN_ENTRY(0xAF08, KN_LACKING, "SNERR"),
    KN_ENTRY(0xB08B, KN_LACKING, "PTRGET"),
    KN_ENTRY(0xB1AA, KN_LACKING, "FLPINT"),
    KN_ENTRY(0xB391, KN_LACKING, "GIVAYF"),
    KN_ENTRY(0xB79E, KN_LACKING, "GETBYT"),
    KN_ENTRY(0xB7F7, KN_LACKING, "GETADR"),
    KN_ENTRY(0xB850, KN_LACKING, "FSUB"),
    KN_ENTRY(0xB867, KN_LACKING, "FADD"),
    KN_ENTRY(0xB9EA, KN_LACKING, "LOG"),
    KN_ENTRY(0xBA28, KN_LACKING, "FMULT"),
    KN_ENTRY(0xBB0F, KN_LACKING, "FDIV"),
    KN_ENTRY(0xBBA2, KN_LACKING, "MOVFM"),
    KN_ENTRY(0xBBD4, KN_LACKING, "MOVMF"),
    KN_ENTRY(0xBC9B, KN_LACKING, "QINT"),
    KN_ENTRY(0xBCF3, KN_LACKING, "FIN"),
    KN_ENTRY(0xBDDD, KN_LACKING, "FOUT"),
    KN_ENTRY(0xBF71, KN_LACKING, "SQR"),
    KN_ENTRY(0xE097, KN_LACKING, "RND"),
    KN_ENTRY(0xE130, KN_LACKING, "SYS+6"),
    KN_ENTRY(0xE16F, KN_LACKING, "CLOAD"),
    KN_ENTRY(0xE1D4, KN_LACKING, "PLSV"),
    KN_ENTRY(0xE264, KN_LACKING, "COS"),
    KN_ENTRY(0xE26B, KN_LACKING, "SIN"),
    KN_ENTRY(0xE38B, KN_LACKING, "NERROR"),
    KN_ENTRY(0xE3BF, KN_LACKING, "INITCZ"),
    KN_ENTRY(0xE453, KN_LACKING, "INITV"),
    KN_END_OF_ENTRIES};
/* clang-format on */

static const struct kn_entry *const entries[] = {
    kn_c64_entries, kn_c64_editor_entries, basic_entries, NULL};

static const unsigned short rts[] = {
    0xE4D9, 0xE4DF, 0xE4EB, 0xE504, 0xE509, 0xE517, 0xE598, 0xE5B3, 0xE5C9,
    0xE683, 0xE690, 0xE6B5, 0xE700, 0xE715, 0xE8AF, 0xE8B2, 0xE8C1, 0xE8CA,
    0xE8D5, 0xE8D9, 0xE964, 0xE9DF, 0xE9EF, 0xE9FE, 0xEA11, 0xEA23, 0xEA30,
    0xEB47, 0xEDAC, 0xEDC6, 0xEDDC, 0xEDEE, 0xEE84, 0xEE8D, 0xEE96, 0xEE9F,
    0xEEA8, 0xEEB2, 0xEEBA, 0xEED6, 0xEF2D, 0xEF49, 0xEF58, 0xEF6D, 0xF013,
    0xF04C, 0xF085, 0xF09B, 0xF0A3, 0xF0BC, 0xF13D, 0xF156, 0xF192, 0xF198,
    0xF1AC, 0xF1B4, 0xF207, 0xF236, 0xF278, 0xF297, 0xF2DF, 0xF30E, 0xF31E,
    0xF32E, 0xF349, 0xF3D4, 0xF49D, 0xF5AE, 0xF5D1, 0xF639, 0xF658, 0xF68E,
    0xF6DC, 0xF6EC, 0xF6FA, 0xF72B, 0xF769, 0xF7CF, 0xF7D6, 0xF7E9, 0xF80C,
    0xF816, 0xF837, 0xF8E1, 0xF92B, 0xFB96, 0xFBA5, 0xFBC7, 0xFCB7, 0xFCC9,
    0xFCD0, 0xFCDA, 0xFCE1, 0xFD0F, 0xFD2F, 0xFD9A, 0xFDFF, 0xFE06, 0xFE17,
    0xFE20, 0xFE24, 0xFE33, 0xFE42, 0xFF2D, 0xFF40, 0};

static const unsigned short rti[] = {0xEA86, 0xFEC1, 0};

static const struct kn_place scratch[] = {{KN_IN_T1, 0x9E},
                                          {KN_IN_KEYTAB, 0xF5},
                                          {KN_IN_SHCNH, 0xAB},
                                          {KN_IN_KEYLOG, 0x28F},
                                          {0, 0}};

static const struct kn_preset clock_setup[] = {
    {0xDC04, 0x95}, {0xDC05, 0x42}, {0xDC0D, 0x81}, {0xDC0E, 0x11}, {0, 0}};

static const unsigned char basic_starts[] = {0x94, 0xE3, 0x7B, 0xE3};
/* BASIC's own ways to CHRIN, CHKOUT, CHKIN and GETIN, six bytes apart. */
static const unsigned char basic_calls[] = {
    0x4C, 0xCF, 0xFF, 2,    2, 2, 0x4C, 0xC9, 0xFF, 2,   2,
    2,    0x4C, 0xC6, 0xFF, 2, 2, 2,    0x4C, 0xE4, 0xFF};
static const unsigned char no_key[] = {0xFF};
static const unsigned char revision[] = {3};
static const unsigned char signature[] = {0xC3, 0xC2, 0xCD, 0x38, 0x30};
/* Where the keys are: plain, and with SHIFT, the Commodore key and CTRL. */
static const unsigned char key_tables[] = {0x81, 0xEB, 0xC2, 0xEB,
                                           0x03, 0xEC, 0x78, 0xEC};
static const unsigned char commodore_keys[] = {
    0x94, 0x8D, 0x9D, 0x8C, 0x89, 0x8A, 0x8B, 0x91, 0x96, 0xB3, 0xB0,
    0x97, 0xAD, 0xAE, 0xB1, 0x01, 0x98, 0xB2, 0xAC, 0x99, 0xBC, 0xBB,
    0xA3, 0xBD, 0x9A, 0xB7, 0xA5, 0x9B, 0xBF, 0xB4, 0xB8, 0xBE, 0x29,
    0xA2, 0xB5, 0x30, 0xA7, 0xA1, 0xB9, 0xAA, 0xA6, 0xAF, 0xB6, 0xDC,
    0x3E, 0x5B, 0xA4, 0x3C, 0xA8, 0xDF, 0x5D, 0x93, 0x01, 0x3D, 0xDE,
    0x3F, 0x81, 0x5F, 0x04, 0x95, 0xA0, 0x02, 0xAB, 0x83, 0xFF};
static const unsigned char control_keys[] = {
    0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x1C, 0x17, 0x01,
    0x9F, 0x1A, 0x13, 0x05, 0xFF, 0x9C, 0x12, 0x04, 0x1E, 0x03, 0x06,
    0x14, 0x18, 0x1F, 0x19, 0x07, 0x9E, 0x02, 0x08, 0x15, 0x16, 0x12,
    0x09, 0x0A, 0x92, 0x0D, 0x0B, 0x0F, 0x0E, 0xFF, 0x10, 0x0C, 0xFF,
    0xFF, 0x1B, 0x00, 0xFF, 0x1C, 0xFF, 0x1D, 0xFF, 0xFF, 0x1F, 0x1E,
    0xFF, 0x90, 0x06, 0xFF, 0x05, 0xFF, 0xFF, 0x11, 0xFF, 0xFF};

static const struct kn_rom_data data[] = {
    {0xEB79, sizeof key_tables, key_tables},
    {0xEC03, sizeof commodore_keys, commodore_keys},
    {0xEC78, sizeof control_keys, control_keys},
    {0xF0BD, KN_MESSAGES_SIZE, kn_messages},
    {0xFD10, sizeof signature, signature},
    {0xA000, sizeof basic_starts, basic_starts},
    {0xE112, sizeof basic_calls, basic_calls},
    {0xE8DA, sizeof kn_colour_codes, kn_colour_codes},
    {0xEB81, sizeof kn_c64_plain_keys, kn_c64_plain_keys},
    {0xEBC1, sizeof no_key, no_key},
    {0xEBC2, sizeof kn_c64_shifted_keys, kn_c64_shifted_keys},
    {0xEC02, sizeof no_key, no_key},
    {0xECF0, sizeof kn_rows_of_40, kn_rows_of_40},
    {0xFF80, sizeof revision, revision},
    {0, 0, NULL}};

static const struct kn_preset basic_setup[] = {
    {0x28F, 0x48},                /* KEYLOG, which programs chain to */
    {0x290, 0xEB}, {0x300, 0x8B}, /* IERROR */
    {0x301, 0xE3}, {0x302, 0x83}, /* IMAIN */
    {0x303, 0xA4}, {0, 0}};

const struct kn_rom_profile kn_c64_rom = {&kn_c64_model,
                                          &kn_c64_hardware,
                                          entries,
                                          rts,
                                          rti,
                                          data,
                                          scratch,
                                          clock_setup,
                                          basic_setup,
                                          NULL,   /* basic_links */
                                          0xE4D3, /* first */
                                          0xF0BD, /* messages */
                                          0x8000, /* cartridge */
                                          0xFD10, /* signature */
                                          0xFE43, /* nmi */
                                          0xFCE2, /* reset */
                                          0xFF48, /* irq */
                                          0xFD30, /* vector_table */
                                          0xE37B, /* warm_start */
                                          0,      /* basic_irq */
                                          0,      /* basic_irq_flag */
                                          1};     /* kernal_reads_rom */
