/* What 6502 code sees of the Plus/4's KERNAL. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

/* BASIC's, for when there is none. */
/* clang-format off */
static const struct kn_entry basic_entries[] = {
    KN_ENTRY(0x8000, KN_ROM_READY, "INIT"),
    KN_ENTRY(0x8003, KN_ROM_READY, "PANIC"),
    KN_ENTRY(0x867E, KN_ROM_READY, "READY"),
    KN_ENTRY(0x8703, KN_ROM_READY, "READYX"),
    KN_ENTRY(0x903E, KN_ROM_CRDO, "CRDO"),
    KN_ENTRY(0x9088, KN_ROM_STROUT, "STROUT"),
    KN_ENTRY(0xA45F, KN_ROM_LINPRT, "LINPRT"),
    KN_END_OF_ENTRIES};
/* clang-format on */

static const struct kn_entry *const entries[] = {
    kn_plus4_entries, kn_plus4_editor_entries, basic_entries, NULL};

static const unsigned short rts[] = {
    0xCE9B, 0xCEC4, 0xCEED, 0xCF25, 0xCF35, 0xCF73, 0xCF95, 0xCF9D, 0xCFBE,
    0xCFE9, 0xD838, 0xD84D, 0xD8C0, 0xD8D4, 0xD8E9, 0xD9B9, 0xD9C6, 0xD9D8,
    0xDA20, 0xDA5D, 0xDAC4, 0xDAF3, 0xDB10, 0xDB79, 0xDBAE, 0xDC2B, 0xDC40,
    0xDCA6, 0xDCF0, 0xDCF9, 0xDCFF, 0xDD0C, 0xDD3D, 0xDD46, 0xDE19, 0xDE8A,
    0xDE9F, 0xDF25, 0xDF2E, 0xDF38, 0xDF58, 0xDF79, 0xDFBE, 0xDFD3, 0xDFF5,
    0xDFFE, 0xE010, 0xE01D, 0xE1E8, 0xE202, 0xE21B, 0xE22E, 0xE2B7, 0xE2BE,
    0xE2C5, 0xE2CC, 0xE2D3, 0xE2DB, 0xE2E9, 0xE2F7, 0xE310, 0xE318, 0xE363,
    0xE377, 0xE38C, 0xE3A1, 0xE3B6, 0xE3C2, 0xE3CD, 0xE3E3, 0xE3EE, 0xE402,
    0xE412, 0xE446, 0xE451, 0xE45C, 0xE467, 0xE4B9, 0xE534, 0xE68B, 0xE68D,
    0xE6A9, 0xE6C2, 0xE6D2, 0xE6D4, 0xE6EB, 0xE8CE, 0xE9CB, 0xEA1A, 0xEA20,
    0xEA56, 0xEA5A, 0xEA94, 0xEAF0, 0xEB36, 0xEB57, 0xEBD8, 0xEC23, 0xEC30,
    0xEC4A, 0xED39, 0xED84, 0xEDD3, 0xEDE9, 0xEE4C, 0xEE65, 0xEEA8, 0xEEE7,
    0xEEF7, 0xEF07, 0xEF22, 0xEF87, 0xEFB7, 0xEFE9, 0xF004, 0xF0EF, 0xF188,
    0xF205, 0xF227, 0xF264, 0xF272, 0xF2A3, 0xF2EA, 0xF3CF, 0xF412, 0xF419,
    0xF422, 0xF426, 0xF435, 0xF444, 0xFAAA, 0xFAF5, 0xFB34, 0xFB56, 0xFB63,
    0xFB71, 0xFB85, 0xFB93, 0xFB9F, 0xFBB6, 0xFBC0, 0xFBCA, 0xFBD7, 0xFC18,
    0xFC1D, 0xFC55, 0xFC7A, 0xFC88, 0xFCAF, 0};

static const unsigned short rti[] = {0xFCC8, 0};

static const struct kn_place scratch[] = {
    {KN_IN_T0, 0xF1},      {KN_IN_T1, 0x9F},      {KN_IN_T2, 0xA1},
    {KN_IN_KEYTAB, 0xEC},  {KN_IN_TCOLOR, 0x7ED}, {KN_IN_BITMSK, 0x2E9},
    {KN_IN_TBUF, 0xB6},    {KN_IN_TYPE, 0xF8},    {KN_IN_SAVEA, 0x110},
    {KN_IN_SAVEX, 0x112},  {KN_IN_SAVEY, 0x111},  {KN_IN_ITIME, 0x312},
    {KN_IN_KEYLOG, 0x545}, {KN_IN_MTIM, 0x4FC},   {0, 0}};

static const unsigned char revision[] = {5};
static const unsigned char monitor_messages[] = "\rMONITOR\215"
                                                "\rBREA\313"
                                                "\r   PC  SR AC XR YR SP\r;\240"
                                                "A\240"
                                                " ERRO\322";
/* The pointers of the routines in RAM, from INDTXT on. */
static const unsigned char pointers[] = {0x3B, 0x22, 0x24, 0x6F, 0x5F, 0x64};
/* BASIC finds its bitmap's rows by the screen's. */
static const unsigned char row_pages[] = {12, 12, 12, 12, 12, 12, 12, 13, 13,
                                          13, 13, 13, 13, 14, 14, 14, 14, 14,
                                          14, 14, 15, 15, 15, 15, 15};
static const unsigned char clock_vector[] = {0x42, 0xCE};
static const unsigned char key_vector[] = {0x7A, 0xDB};

static const struct kn_rom_data data[] = {
    {0xEB58, KN_MESSAGES_SIZE, kn_messages},
    {0xCF36, sizeof monitor_messages - 1, monitor_messages},
    {0x0312, sizeof clock_vector, clock_vector},
    {0x0545, sizeof key_vector, key_vector},
    {0x04AA, 1, pointers + 0},
    {0x04B5, 1, pointers + 1},
    {0x04C0, 1, pointers + 2},
    {0x04CB, 1, pointers + 3},
    {0x04D6, 1, pointers + 4},
    {0x04E1, 1, pointers + 5},
    {0xD802, sizeof kn_rows_of_40, kn_rows_of_40},
    {0xD81B, sizeof row_pages, row_pages},
    {0xE026, sizeof kn_plus4_plain_keys, kn_plus4_plain_keys},
    {0xE067, sizeof kn_plus4_shifted_keys, kn_plus4_shifted_keys},
    {0xFF80, sizeof revision, revision},
    {0, 0, NULL}};

/* RAMTAS copies the way to the reset routine under the ROM. */
static const struct kn_preset basic_setup[] = {
    {0xFFF6, 0x02}, {0xFFFC, 0xF6}, {0xFFFD, 0xFF}, {0, 0}};

const struct kn_rom_profile kn_plus4_rom = {&kn_plus4_model,
                                            &kn_plus4_hardware,
                                            entries,
                                            rts,
                                            rti,
                                            data,
                                            scratch,
                                            NULL /* clock_setup */,
                                            basic_setup,
                                            NULL,   /* basic_links */
                                            0xCE00, /* first */
                                            0xEB58, /* messages */
                                            0,      /* cartridge */
                                            0,      /* signature */
                                            0xF2A4, /* nmi */
                                            0xFFF6, /* reset */
                                            0xFCB3, /* irq */
                                            0,      /* vector_table */
                                            0x8003, /* warm_start */
                                            0,      /* basic_irq */
                                            0,      /* basic_irq_flag */
                                            0};     /* kernal_reads_rom */
