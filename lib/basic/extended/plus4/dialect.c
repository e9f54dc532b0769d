/* BASIC 3.5, of the Plus/4 and the C16. Its code in RAM switches the ROM out
 * for each byte that it reads, and so a program can fill 60 KiB. */
#include "basic/dialects/dialects.h"
#include "basic/extended/plus4/plus4.h"
#include "basic/numbers/package/package.h"

#define RAM_ONLY 1U /* the configuration */

static const struct kn_place variables[] = {
    {KN_B_CHARAC, 0x07},    {KN_B_ENDCHR, 0x08},  {KN_B_TRMPOS, 0x09},
    {KN_B_VERCK, 0x0A},     {KN_B_COUNT, 0x0B},   {KN_B_DIMFLG, 0x0C},
    {KN_B_VALTYP, 0x0D},    {KN_B_INTFLG, 0x0E},  {KN_B_DORES, 0x0F},
    {KN_B_SUBFLG, 0x10},    {KN_B_INPFLG, 0x11},  {KN_B_DOMASK, 0x12},
    {KN_B_DSDESC, 0x79},    {KN_B_CHANNL, 0x13},  {KN_B_LINNUM, 0x14},
    {KN_B_TEMPPT, 0x16},    {KN_B_LASTPT, 0x17},  {KN_B_TEMPST, 0x19},
    {KN_B_INDEX, 0x22},     {KN_B_INDEX2, 0x24},  {KN_B_RESHO, 0x26},
    {KN_B_TXTTAB, 0x2B},    {KN_B_TXTEND, 0x2D},  {KN_B_VARTAB, 0x2D},
    {KN_B_ARYTAB, 0x2F},    {KN_B_STREND, 0x31},  {KN_B_FRETOP, 0x33},
    {KN_B_MEMSIZ, 0x37},    {KN_B_FRESPC, 0x35},  {KN_B_CURLIN, 0x39},
    {KN_B_RUNMOD, 0x81},    {KN_B_OLDLIN, 0x259}, {KN_B_OLDTXT, 0x25B},
    {KN_B_DATLIN, 0x3F},    {KN_B_DATPTR, 0x41},  {KN_B_INPPTR, 0x43},
    {KN_B_VARNAM, 0x45},    {KN_B_VARPNT, 0x47},  {KN_B_FORPNT, 0x49},
    {KN_B_VARTXT, 0x4B},    {KN_B_OPMASK, 0x4D},  {KN_B_DEFPNT, 0x4E},
    {KN_B_DSCPNT, 0x50},    {KN_B_JMPER, 0x54},   {KN_B_HIGHDS, 0x58},
    {KN_B_HIGHTR, 0x5A},    {KN_B_DECCNT, 0x5D},  {KN_B_LOWTR, 0x5F},
    {KN_B_FAC, 0x61},       {KN_B_SGNFLG, 0x67},  {KN_B_BITS, 0x68},
    {KN_B_ARG, 0x69},       {KN_B_STRNG1, 0x6F},  {KN_B_STRNG2, 0x71},
    {KN_B_CHRGET, 0x473},   {KN_B_TXTPTR, 0x3B},  {KN_B_RNDX, 0x503},
    {KN_B_LOFBUF, 0xFF},    {KN_B_BUF, 0x200},    {KN_B_IERROR, 0x300},
    {KN_B_IMAIN, 0x302},    {KN_B_ICRNCH, 0x304}, {KN_B_IQPLOP, 0x306},
    {KN_B_IGONE, 0x308},    {KN_B_IEVAL, 0x30A},  {KN_B_SAREG, 0x7F2},
    {KN_B_USRPOK, 0x500},   {KN_B_ADRAY1, 0x2F2}, {KN_B_ADRAY2, 0x2F4},
    {KN_BASIC_VARIABLES, 0}};

/* clang-format off */
static const unsigned char chrget[] = {
    0xE6, 0x3B, 0xD0, 0x02, 0xE6, 0x3C, /* TXTPTR goes on */
    0x78, 0x8D, 0x3F, 0xFF,             /* the ROM is out, without interrupts */
    0xA0, 0x00, 0xB1, 0x3B,             /* for one byte */
    0x8D, 0x3E, 0xFF, 0x58,
    KN_CLASSIFY_BYTE(0xE6)};

static const unsigned char starts[] = {
    KN_JMP(0x8019), KN_JMP(0x800A), 0, 0x43, 0x42, 0x4D /* CBM */};
static const unsigned char to_doakey[] = {KN_JMP(0xB7C2)};
/* clang-format on */

static const struct kn_bytes_row bytes[] = {
    {0x8000, sizeof starts, starts},
    {0xFF49, sizeof to_doakey, to_doakey},
    {0, 0, NULL}};

static const struct kn_label_row labels[] = {
#define KN_LABEL(name, plus4, c128) {KN_AT_##name, plus4},
#include "basic/extended/addresses.def"
#include "basic/extended/labels.def"
#undef KN_LABEL
#define KN_LABEL(name, pet4, plus4, c128) {KN_AT_##name, plus4},
#include "basic/disk/labels.def"
#undef KN_LABEL
    {0, 0}};

static const struct kn_disk_form exceptions[] = {
    {KN_AT_CATALOG, 0, KN_GIVEN_DRIVE | KN_GIVEN_UNIT | KN_GIVEN_NAME,
     KN_AT_CATALOG_OPEN, "$f"},
    {KN_AT_HEADER, KN_GIVEN_NAME | KN_GIVEN_DRIVE, KN_GIVEN_UNIT,
     KN_AT_HEADER_ASK, "Ndfi"},
    {KN_AT_COLLECT, 0, KN_GIVEN_DRIVE | KN_GIVEN_UNIT, KN_AT_COLLECT_SEND,
     "Vd"},
    {KN_AT_RENAME, KN_GIVEN_NAME | KN_GIVEN_NAME_2,
     KN_GIVEN_DRIVE | KN_GIVEN_UNIT, KN_AT_TRANS, "Rdg=n"},
    {0, 0, 0, 0, NULL}};

static const struct kn_disk_rules disk = {KN_DISK_IGNORES_ERRORS,
                                          {
                                              0x82,  /* GIVEN */
                                              0x25E, /* NAME */
                                              0x26E, /* NAME_LENGTH */
                                              0x274, /* NAME_2 */
                                              0x272, /* NAME_2_LENGTH */
                                              0x26F, /* DRIVE */
                                              0x273, /* DRIVE_2 */
                                              0x276, /* FILE */
                                              0x277, /* UNIT */
                                              0x278, /* CHANNEL */
                                              0x279, /* ID */
                                              0x27B, /* HAS_ID */
                                              0x27C, /* COMMAND */
                                              0x270  /* NAME_POINTER */
                                          },
                                          exceptions,
                                          "",
                                          3,
                                          31,
                                          KN_ERR_ILLEGAL_QUANTITY,
                                          KN_ERR_ILLEGAL_QUANTITY,
                                          KN_CALL_OPEN,
                                          KN_CALL_CLOSE};

static const char *greeting(const struct kn_basic *b)
{
    (void)b;
    return "\223\r COMMODORE BASIC V3.5 ";
}

static void start_cold(struct kn_basic *b)
{
    const unsigned top = (unsigned)kernal_memtop(b->k, KERNAL_QUERY);

    KB_SET(b, MEMSIZ, top);
    KB_SET(b, FRETOP, top);
    memset(KX_RAM(b) + b->address[KN_AT_ZERO], 0, KN_DESCRIPTOR_SIZE);
    kn_ted_reset(b);
}

static void start_warm(struct kn_basic *b)
{
    kn_ted_display.show_text(b);
}

static const struct kn_extension extension = {0,
                                              {
#define KN_EXTRA(name, plus4, c128) plus4,
#include "basic/extended/variables.def"
#undef KN_EXTRA
                                              },
                                              0x06EC, /* stack_top */
                                              0x07B0, /* stack_bottom */
                                              KN_ERR_BAD_DISK,
                                              0xFF52, /* monitor */
                                              "\r\nREADY.\r\n",
                                              {NULL, 0},
                                              {NULL, 0},
                                              &kn_ted_display,
                                              greeting,
                                              start_cold,
                                              start_warm,
                                              NULL,
                                              NULL};

static const struct kn_part own_part = {NULL, labels, bytes};

static const struct kn_part *const parts[] = {
    &kn_numbers_plus4, KN_EXTENDED_PARTS, &kn_ted_part, &own_part, NULL};

const struct kn_dialect kn_plus4_dialect = {
    &kn_plus4_language,
    KN_EXTENDED_QUIRKS,
    KN_MATH_PLUS4,
    variables,
    parts,
    0,      /* column */
    0xAEF8, /* the spare addresses lie within PRINT USING */
    0xB385,
    RAM_ONLY,
    RAM_ONLY,
    chrget,
    sizeof chrget,
    KN_EXTENDED_NAMES,
    0x28, /* least_stack */
    KN_ERR_FORMULA_TOO_COMPLEX,
    &disk,
    &extension};
