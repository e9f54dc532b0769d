/* BASIC 7.0, of the C128. The program is in bank 0 and its variables in bank 1.
 */
#include "basic/dialects/dialects.h"
#include "basic/extended/c128/c128.h"
#include "basic/numbers/package/package.h"

static const struct kn_place variables[] = {
    {KN_B_CHARAC, 0x09},    {KN_B_ENDCHR, 0x0A},   {KN_B_TRMPOS, 0x0B},
    {KN_B_VERCK, 0x0C},     {KN_B_COUNT, 0x0D},    {KN_B_DIMFLG, 0x0E},
    {KN_B_VALTYP, 0x0F},    {KN_B_INTFLG, 0x10},   {KN_B_DORES, 0x11},
    {KN_B_SUBFLG, 0x12},    {KN_B_INPFLG, 0x13},   {KN_B_DOMASK, 0x14},
    {KN_B_DSDESC, 0x7A},    {KN_B_CHANNL, 0x15},   {KN_B_LINNUM, 0x16},
    {KN_B_TEMPPT, 0x18},    {KN_B_LASTPT, 0x19},   {KN_B_TEMPST, 0x1B},
    {KN_B_INDEX, 0x24},     {KN_B_INDEX2, 0x26},   {KN_B_RESHO, 0x28},
    {KN_B_TXTTAB, 0x2D},    {KN_B_TXTEND, 0x1210}, {KN_B_VARTAB, 0x2F},
    {KN_B_ARYTAB, 0x31},    {KN_B_STREND, 0x33},   {KN_B_FRETOP, 0x35},
    {KN_B_MEMSIZ, 0x39},    {KN_B_TXTMAX, 0x1212}, {KN_B_FRESPC, 0x37},
    {KN_B_CURLIN, 0x3B},    {KN_B_RUNMOD, 0x7F},   {KN_B_OLDLIN, 0x1200},
    {KN_B_OLDTXT, 0x1202},  {KN_B_DATLIN, 0x41},   {KN_B_DATPTR, 0x43},
    {KN_B_INPPTR, 0x45},    {KN_B_VARNAM, 0x47},   {KN_B_VARPNT, 0x49},
    {KN_B_FORPNT, 0x4B},    {KN_B_VARTXT, 0x4D},   {KN_B_OPMASK, 0x4F},
    {KN_B_DEFPNT, 0x50},    {KN_B_DSCPNT, 0x52},   {KN_B_JMPER, 0x56},
    {KN_B_HIGHDS, 0x5A},    {KN_B_HIGHTR, 0x5C},   {KN_B_DECCNT, 0x5F},
    {KN_B_LOWTR, 0x61},     {KN_B_FAC, 0x63},      {KN_B_SGNFLG, 0x69},
    {KN_B_BITS, 0x3DF},     {KN_B_ARG, 0x6A},      {KN_B_STRNG1, 0x70},
    {KN_B_STRNG2, 0x72},    {KN_B_CHRGET, 0x380},  {KN_B_TXTPTR, 0x3D},
    {KN_B_RNDX, 0x121B},    {KN_B_LOFBUF, 0xFF},   {KN_B_BUF, 0x200},
    {KN_B_IERROR, 0x300},   {KN_B_IMAIN, 0x302},   {KN_B_ICRNCH, 0x304},
    {KN_B_IQPLOP, 0x306},   {KN_B_IGONE, 0x308},   {KN_B_IEVAL, 0x30A},
    {KN_B_USRPOK, 0x1218},  {KN_B_ADRAY1, 0x117A}, {KN_B_ADRAY2, 0x117C},
    {KN_BASIC_VARIABLES, 0}};

/* clang-format off */
static const unsigned char chrget[] = {
    0xE6, 0x3D, 0xD0, 0x02, 0xE6, 0x3E, /* TXTPTR goes on */
    0x8D, 0x01, 0xFF,                   /* bank 0 has no ROM */
    0xA0, 0x00, 0xB1, 0x3D,             /* for one byte */
    0x8D, 0x03, 0xFF,
    KN_CLASSIFY_BYTE(0xE8)};

static const unsigned char starts[] = {
    KN_JMP(0x4023), KN_JMP(0x4009), KN_JMP(0xA84D)};
/* clang-format on */

static const unsigned char jump_table[] = {
    KN_JMP(0x84B4), /* $AF00 AYINT */
    KN_JMP(0x793C), /* $AF03 GIVAYF */
    KN_JMP(0x8E42), /* $AF06 FOUT */
    KN_JMP(0x8052), /* $AF09 VAL_1 */
    KN_JMP(0x8815), /* $AF0C GETADR */
    KN_JMP(0x8C75), /* $AF0F FLOATC */
    KN_JMP(0x882E), /* $AF12 FSUB */
    KN_JMP(0x8831), /* $AF15 FSUBT */
    KN_JMP(0x8845), /* $AF18 FADD */
    KN_JMP(0x8848), /* $AF1B FADDT */
    KN_JMP(0x8A24), /* $AF1E FMULT */
    KN_JMP(0x8A27), /* $AF21 FMULTT */
    KN_JMP(0x8B49), /* $AF24 FDIV */
    KN_JMP(0x8B4C), /* $AF27 FDIVT */
    KN_JMP(0x89CA), /* $AF2A LOG */
    KN_JMP(0x8CFB), /* $AF2D INT */
    KN_JMP(0x8FB7), /* $AF30 SQR */
    KN_JMP(0x8FFA), /* $AF33 NEGOP */
    KN_JMP(0x8FBE), /* $AF36 FPWR */
    KN_JMP(0x8FC1), /* $AF39 FPWRT */
    KN_JMP(0x9033), /* $AF3C EXP */
    KN_JMP(0x9409), /* $AF3F COS */
    KN_JMP(0x9410), /* $AF42 SIN */
    KN_JMP(0x9459), /* $AF45 TAN */
    KN_JMP(0x94B3), /* $AF48 ATN */
    KN_JMP(0x8C47), /* $AF4B ROUND */
    KN_JMP(0x8C84), /* $AF4E ABS */
    KN_JMP(0x8C57), /* $AF51 SIGN */
    KN_JMP(0x8C87), /* $AF54 FCOMP */
    KN_JMP(0x8437), /* $AF57 RND_0 */
    KN_JMP(0x8AB4), /* $AF5A CONUPK */
    KN_JMP(0x8A89), /* $AF5D ROMUPK */
    KN_JMP(0x7A85), /* $AF60 MOVFRM */
    KN_JMP(0x8BD4), /* $AF63 MOVFM */
    KN_JMP(0x8C00), /* $AF66 MOVMF */
    KN_JMP(0x8C28), /* $AF69 MOVFA */
    KN_JMP(0x8C38), /* $AF6C MOVAF */
    KN_JMP(0x4828), /* $AF6F OPTAB */
    KN_JMP(0x9B30), /* $AF72 DRAWLN */
    KN_JMP(0x9BFB), /* $AF75 GPLOT */
    KN_JMP(0x6750), /* $AF78 CIRSUB */
    KN_JMP(0x5A9B), /* $AF7B RUN */
    KN_JMP(0x51F3), /* $AF7E RUNC */
    KN_JMP(0x51F8), /* $AF81 CLEAR */
    KN_JMP(0x51D6), /* $AF84 NEW */
    KN_JMP(0x4F4F), /* $AF87 LNKPRG */
    KN_JMP(0x430A), /* $AF8A CRUNCH */
    KN_JMP(0x5064), /* $AF8D FNDLIN */
    KN_JMP(0x4AF6), /* $AF90 NEWSTT */
    KN_JMP(0x78D7), /* $AF93 EVAL */
    KN_JMP(0x77EF), /* $AF96 FRMEVL */
    KN_JMP(0x5AA6), /* $AF99 RUN_A_PROGRAM */
    KN_JMP(0x5A81), /* $AF9C SETEXC */
    KN_JMP(0x50A0), /* $AF9F LINGET */
    KN_JMP(0x92EA), /* $AFA2 GARBA2 */
    KN_JMP(0x4DCD), /* $AFA5 EXECUTE_A_LINE */
};

static const struct kn_bytes_row bytes[] = {
    {0x4000, sizeof starts, starts},
    {0xAF00, sizeof jump_table, jump_table},
    {0, 0, NULL}};

static const struct kn_label_row labels[] = {
#define KN_LABEL(name, plus4, c128) {KN_AT_##name, c128},
#include "basic/extended/addresses.def"
#include "basic/extended/labels.def"
#undef KN_LABEL
#define KN_LABEL(name, pet4, plus4, c128) {KN_AT_##name, c128},
#include "basic/disk/labels.def"
#undef KN_LABEL
    {0, 0}};

/* Each in the order of its second bytes. Two of them have no keyword. */
static const unsigned short statements[] = {KN_AT_BANK,
                                            KN_AT_FILTER,
                                            KN_AT_PLAY,
                                            KN_AT_TEMPO,
                                            KN_AT_MOVSPR,
                                            KN_AT_SPRITE,
                                            KN_AT_SPRCOLOR,
                                            KN_AT_RREG,
                                            KN_AT_ENVELOPE,
                                            KN_AT_SLEEP,
                                            KN_AT_CATALOG,
                                            KN_AT_DOPEN,
                                            KN_AT_APPEND,
                                            KN_AT_DCLOSE,
                                            KN_AT_BSAVE,
                                            KN_AT_BLOAD,
                                            KN_AT_RECORD,
                                            KN_AT_CONCAT,
                                            KN_AT_DVERIFY,
                                            KN_AT_DCLEAR,
                                            KN_AT_SPRSAV,
                                            KN_AT_COLLISION,
                                            KN_AT_SNERR,
                                            KN_AT_DATA,
                                            KN_AT_WINDOW,
                                            KN_AT_BOOT,
                                            KN_AT_SET_WIDTH,
                                            KN_AT_SPRDEF,
                                            KN_AT_BAD_COMMAND,
                                            KN_AT_STASH,
                                            0,
                                            KN_AT_FETCH,
                                            0,
                                            KN_AT_SWAP,
                                            KN_AT_BAD_COMMAND,
                                            KN_AT_FAST,
                                            KN_AT_SLOW};
static const unsigned short functions[] = {
    KN_AT_POT,      KN_AT_BUMP, KN_AT_PEN,     KN_AT_RSPPOS, KN_AT_RSPRITE,
    KN_AT_RSPCOLOR, KN_AT_XOR,  KN_AT_RWINDOW, KN_AT_POINTER};

static const struct kn_disk_form exceptions[] = {{0, 0, 0, 0, NULL}};

static const struct kn_disk_rules disk = {KN_DISK_CONFIRMS_BACKUP,
                                          {
                                              0x80,   /* GIVEN */
                                              0x12B7, /* NAME */
                                              0x111,  /* NAME_LENGTH */
                                              0x115,  /* NAME_2 */
                                              0x113,  /* NAME_2_LENGTH */
                                              0x112,  /* DRIVE */
                                              0x114,  /* DRIVE_2 */
                                              0x11B,  /* FILE */
                                              0x11C,  /* UNIT */
                                              0x11D,  /* CHANNEL */
                                              0x120,  /* ID */
                                              0x122,  /* HAS_ID */
                                              0x1100, /* COMMAND */
                                              0,      /* NAME_POINTER */
                                              0x11E,  /* LENGTH */
                                              0x11ED, /* RECORD_CHANNEL */
                                              0x81,   /* GIVEN_MORE */
                                              0x117,  /* START */
                                              0x119,  /* END */
                                              0x11F,  /* BANK */
                                              0x3D5   /* USUAL_BANK */
                                          },
                                          exceptions,
                                          "Id$d_f"
                                          "ad_f___w"
                                          "Ce_g=e_g,d_f,A"
                                          "Nd_f_i"
                                          "Vd"
                                          "De=d"
                                          "Ce_g=d_f"
                                          "Rd_g=d_f"
                                          "Sd_f"
                                          "P__r",
                                          4,
                                          30,
                                          KN_ERR_ILLEGAL_DEVICE,
                                          KN_ERR_MISSING_NAME,
                                          KN_CALL_OPEN,
                                          KN_CALL_CLOSE};

static const struct kn_extension extension = {
    KN_QUIRKS_OF_7,
    {
#define KN_EXTRA(name, plus4, c128) c128,
#include "basic/extended/variables.def"
#undef KN_EXTRA
    },
    0x0800, /* stack_top */
    0x09FF, /* stack_bottom */
    KN_ERR_FILE_READ,
    0xB000, /* monitor */
    "\rREADY.\r",
    {statements, KN_COUNT(statements)},
    {functions, KN_COUNT(functions)},
    &kn_vic_display,
    kn_c128_greeting,
    kn_c128_start_cold,
    kn_c128_start_warm,
    kn_c128_tick,
    kn_c128_run};

static const struct kn_part own_part = {NULL, labels, bytes};

static const struct kn_part *const parts[] = {
    &kn_numbers_c128,    KN_EXTENDED_PARTS, &kn_disk_file_part,
    &kn_c128_start_part, &kn_bank_part,     &kn_binary_part,
    &kn_screen_part,     &kn_sprite_part,   &kn_sound_part,
    &kn_control_part,    &own_part,         NULL};

const struct kn_dialect kn_c128_dialect = {
    &kn_c128_language,
    KN_EXTENDED_QUIRKS | KN_TEXT_STANDS_ALONE,
    KN_MATH_C128,
    variables,
    parts,
    0,      /* column */
    0x9521, /* the spare addresses lie within PRINT USING */
    0x99C0,
    KN_ONLY_BANK_0,
    KN_ONLY_BANK_1,
    chrget,
    sizeof chrget,
    KN_EXTENDED_NAMES,
    0x63, /* least_stack */
    KN_ERR_FORMULA_TOO_COMPLEX,
    &disk,
    &extension};
