/* What 6502 code sees of the PET's KERNAL. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

/* BASIC's, for when there is none. */
/* clang-format off */
static const struct kn_entry basic_4[] = {
    KN_ENTRY(0xB3FF, KN_ROM_READY, "READY"),
    KN_ENTRY(0xBADF, KN_ROM_CRDO, "CRDO"),
    KN_ENTRY(0xBB1D, KN_ROM_STROUT, "STROUT"),
    KN_ENTRY(0xCF83, KN_ROM_LINPRT, "LINPRT"),
    KN_END_OF_ENTRIES};
/* clang-format on */

/* clang-format off */
static const struct kn_entry basic_2[] = {
    KN_ENTRY(0xC389, KN_ROM_READY, "READY"),
    KN_ENTRY(0xC9E2, KN_ROM_CRDO, "CRDO"),
    KN_ENTRY(0xCA1C, KN_ROM_STROUT, "STROUT"),
    KN_ENTRY(0xDCD9, KN_ROM_LINPRT, "LINPRT"),
    KN_ENTRY(0xE116, KN_ROM_READY, "INIT"),
    KN_END_OF_ENTRIES};
/* clang-format on */

static const struct kn_entry *const entries_4[] = {
    kn_pet4_entries, kn_pet4_editor_entries, basic_4, NULL};
static const struct kn_entry *const entries_80[] = {
    kn_pet4_entries, kn_pet80_editor_entries, basic_4, NULL};
static const struct kn_entry *const entries_2[] = {
    kn_pet2_entries, kn_pet2_editor_entries, basic_2, NULL};

static const unsigned short rts_4[] = {
    0xE098, 0xE0BB, 0xE166, 0xE173, 0xE1B2, 0xE1BD, 0xE1DD, 0xE201, 0xE429,
    0xE587, 0xE59D, 0xE60E, 0xE63B, 0xE682, 0xF142, 0xF150, 0xF184, 0xF192,
    0xF1AD, 0xF204, 0xF248, 0xF25B, 0xF262, 0xF2A1, 0xF2C0, 0xF2DC, 0xF334,
    0xF342, 0xF355, 0xF46C, 0xF49E, 0xF4F5, 0xF54C, 0xF554, 0xF5E4, 0xF618,
    0xF67A, 0xF694, 0xF6AA, 0xF6C2, 0xF6DC, 0xF7AB, 0xF856, 0xF88B, 0xF92A,
    0xF934, 0xF975, 0xFBC3, 0xFBC8, 0xFBD7, 0xFBF3, 0xFCDA, 0xFCEA, 0xFCF8,
    0xFD0A, 0xFD15, 0};

static const unsigned short rti_4[] = {0xE605, 0};

static const unsigned short rts_80[] = {
    0xE038, 0xE079, 0xE0A6, 0xE0BB, 0xE169, 0xE176, 0xE1A9, 0xE1CA, 0xE1E0,
    0xE1E5, 0xE41F, 0xE56F, 0xE590, 0xE60E, 0xE6D0, 0xF142, 0xF150, 0xF184,
    0xF192, 0xF1AD, 0xF204, 0xF248, 0xF25B, 0xF262, 0xF2A1, 0xF2C0, 0xF2DC,
    0xF334, 0xF342, 0xF355, 0xF46C, 0xF49E, 0xF4F5, 0xF54C, 0xF554, 0xF5E4,
    0xF618, 0xF67A, 0xF694, 0xF6AA, 0xF6C2, 0xF6DC, 0xF7AB, 0xF856, 0xF88B,
    0xF92A, 0xF934, 0xF975, 0xFBC3, 0xFBC8, 0xFBD7, 0xFBF3, 0xFCDA, 0xFCEA,
    0xFCF8, 0xFD0A, 0xFD15, 0};

static const unsigned short rti_80[] = {0xE605, 0};

static const unsigned short rts_2[] = {
    0xE284, 0xE299, 0xE33E, 0xE34B, 0xE38A, 0xE395, 0xE3B3, 0xE3D7, 0xE5B9,
    0xE6F7, 0xE796, 0xE7A6, 0xE7B5, 0xE7CA, 0xE7DF, 0xE7EA, 0xF127, 0xF135,
    0xF155, 0xF163, 0xF17E, 0xF1D0, 0xF214, 0xF227, 0xF22E, 0xF26D, 0xF28C,
    0xF2A8, 0xF300, 0xF30E, 0xF321, 0xF42D, 0xF45F, 0xF4B6, 0xF50D, 0xF515,
    0xF5A5, 0xF5D9, 0xF63B, 0xF655, 0xF66B, 0xF683, 0xF69D, 0xF76C, 0xF811,
    0xF846, 0xF8E5, 0xF8EF, 0xF930, 0xFB7E, 0xFB83, 0xFB92, 0xFBAE, 0xFC95,
    0xFCA5, 0xFCB3, 0xFCC5, 0xFCD0, 0xFD81, 0xFD92, 0xFDA6, 0xFDBE, 0xFDC9,
    0xFDDF, 0};

static const unsigned short rti_2[] = {0xE6E9, 0xFF06, 0};

static const struct kn_place scratch[] = {{KN_IN_T0, 0xFD},
                                          {KN_IN_T1, 0xB4},
                                          {KN_IN_T2, 0xFB},
                                          {KN_IN_SHCNH, 0xC3},
                                          {KN_IN_TBUF, 0xD6},
                                          {KN_IN_BITMSK, 0x3EF},
                                          {0, 0}};

static const struct kn_place scratch_80[] = {
    {KN_IN_T0, 0xFD},    {KN_IN_T1, 0xB4},     {KN_IN_T2, 0xFB},
    {KN_IN_SHCNH, 0xC3}, {KN_IN_TBUF, 0xD6},   {KN_IN_BITMSK, 0x3EF},
    {KN_IN_INVEC, 0xE9}, {KN_IN_OUTVEC, 0xEB}, {0, 0}};

/* In the order of struct kn_basic_links. */
/* clang-format off */
static const struct kn_basic_links links_4 = {
    0x0076, 0xBEF5, 0xC8D4, 0xBD98, 0xC7B5, 0xBD84, 0xC92D,
    0xBF00, 0xB3ED, 0xB7C6, 0xB4AD, 0xB622, 0xB60B,
    0x77, 0x28, 0x2A, 0x1F, 0x11, 0x0D};

static const struct kn_basic_links links_2 = {
    0x0076, 0xCDF8, 0xD678, 0xCC9F, 0xD57D, 0xCC8B, 0xD6D2,
    0xCE03, 0xC377, 0xC73F, 0xC439, 0xC5A7, 0xC590,
    0x77, 0x28, 0x2A, 0x1F, 0x11, 0};
/* clang-format on */

static const unsigned char messages[] = "TOO MANY FILE\323"
                                        "FILE OPE\316"
                                        "FILE NOT OPE\316"
                                        "FILE NOT FOUN\304"
                                        "\rSEARCHING\240"
                                        "FOR\240"
                                        "\rPRESS PLAY\240"
                                        "& RECORD\240"
                                        "ON TAPE \243"
                                        "\rLOA\304"
                                        "\rWRITING\240"
                                        "\rVERIF\331"
                                        "DEVICE NOT PRESEN\324"
                                        "NOT INPUT FIL\305"
                                        "NOT OUTPUT FIL\305"
                                        "\rFOUND\240"
                                        "\rOK\215"
                                        "\rREADY.\215"
                                        "\rARE YOU SURE \277"
                                        "\r? BAD DISK \215";
#define MESSAGES_OF_BASIC_2 0xB6

static const struct kn_rom_data data_4[] = {
    {0xE798, sizeof kn_rows_of_40, kn_rows_of_40},
    {0xF000, sizeof messages - 1, messages},
    {0, 0, NULL}};
static const unsigned char vectors_80[] = {0x1D, 0xE1, 0x0C, 0xE2};
static const struct kn_rom_data data_80[] = {
    {0x00E9, sizeof vectors_80, vectors_80},
    {0xF000, sizeof messages - 1, messages},
    {0, 0, NULL}};
static const struct kn_rom_data data_2[] = {
    {0xE748, sizeof kn_rows_of_40, kn_rows_of_40},
    {0xF000, MESSAGES_OF_BASIC_2, messages},
    {0, 0, NULL}};

static const struct kn_preset basic_setup[] = {{0, 0}};

const struct kn_rom_profile kn_pet4_rom = {&kn_pet4_model,
                                           &kn_pet4_hardware,
                                           entries_4,
                                           rts_4,
                                           rti_4,
                                           data_4,
                                           scratch,
                                           NULL, /* clock_setup */
                                           basic_setup,
                                           &links_4, /* basic_links */
                                           0xE000,   /* first */
                                           0xF000,   /* messages */
                                           0,        /* cartridge */
                                           0,        /* signature */
                                           0xFD49,   /* nmi */
                                           0xFD16,   /* reset */
                                           0xE442,   /* irq */
                                           0,        /* vector_table */
                                           0xB3FF,   /* warm_start */
                                           0,        /* basic_irq */
                                           0,        /* basic_irq_flag */
                                           1};       /* kernal_reads_rom */

const struct kn_rom_profile kn_pet80_rom = {&kn_pet4_model,
                                            &kn_pet4_hardware,
                                            entries_80,
                                            rts_80,
                                            rti_80,
                                            data_80,
                                            scratch_80,
                                            NULL, /* clock_setup */
                                            basic_setup,
                                            &links_4, /* basic_links */
                                            0xE000,   /* first */
                                            0xF000,   /* messages */
                                            0,        /* cartridge */
                                            0,        /* signature */
                                            0xFD49,   /* nmi */
                                            0xFD16,   /* reset */
                                            0xE442,   /* irq */
                                            0,        /* vector_table */
                                            0xB3FF,   /* warm_start */
                                            0,        /* basic_irq */
                                            0,        /* basic_irq_flag */
                                            1};       /* kernal_reads_rom */

const struct kn_rom_profile kn_pet2_rom = {&kn_pet2_model,
                                           &kn_pet2_hardware,
                                           entries_2,
                                           rts_2,
                                           rti_2,
                                           data_2,
                                           scratch,
                                           NULL, /* clock_setup */
                                           basic_setup,
                                           &links_2, /* basic_links */
                                           0xE1DE,   /* first */
                                           0xF000,   /* messages */
                                           0,        /* cartridge */
                                           0,        /* signature */
                                           0xFCFE,   /* nmi */
                                           0xFCD1,   /* reset */
                                           0xE61B,   /* irq */
                                           0,        /* vector_table */
                                           0xC389,   /* warm_start */
                                           0,        /* basic_irq */
                                           0,        /* basic_irq_flag */
                                           1};       /* kernal_reads_rom */
