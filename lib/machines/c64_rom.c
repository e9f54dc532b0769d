/* The C64 for 6502 code. The configuration is bits 0 to 2 of the 6510's port:
 * LORAM, HIRAM and CHAREN; and the cartridge's two lines. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

static const struct kn_region regions[] = {
    {KN_SOCKET, 0xA0, 0xBF, 3, 3}, /* BASIC */
    {KN_CARTRIDGE, 0x80, 0x9F, 3 | KN_EXROM, 3 | KN_EXROM},
    {KN_CARTRIDGE, 0xA0, 0xBF, 2 | KN_GAME, 2 | KN_GAME},
    {KN_SOCKET, 0xE0, 0xE4, 2, 2}, /* and the rest of it */
    {KN_KERNAL_ROM, 0xE5, 0xFF, 2, 2},
    {KN_SOCKET, 0xD0, 0xDF, 5, 1}, /* the character generator */
    {KN_SOCKET, 0xD0, 0xDF, 6, 2},
    {KN_IO_AREA, 0xD0, 0xDF, 5, 5},
    {KN_IO_AREA, 0xD0, 0xDF, 6, 6},
    {KN_END_OF_REGIONS, 0, 0, 0, 0}};

static const struct kn_chip chips[] = {
    {KN_VIC_II, 64, 0xD000, 0xD3FF}, {KN_DEBUG_PORT, 1, 0xD7FF, 0xD7FF},
    {KN_SID, 32, 0xD400, 0xD7FF},    {KN_CIA_1, 16, 0xDC00, 0xDCFF},
    {KN_CIA_2, 16, 0xDD00, 0xDDFF},  {KN_CARTRIDGE_SWITCH, 1, 0xDE00, 0xDE00},
    {KN_NO_CHIP, 1, 0xDE00, 0xDFFF}, {KN_END_OF_CHIPS, 0, 0, 0}};

static const struct kn_entry entries[] = {
    /* The jump table */
    {0xFF5B, 0xFF81, KN_ROM_CINT, "CINT"},
    {0xFDA3, 0xFF84, KN_ROM_IOINIT, "IOINIT"},
    {0xFD50, 0xFF87, KN_ROM_RAMTAS, "RAMTAS"},
    {0xFD15, 0xFF8A, KN_ROM_RESTOR, "RESTOR"},
    {0xFD1A, 0xFF8D, KN_ROM_VECTOR, "VECTOR"},
    {0xFE18, 0xFF90, KN_ROM_SETMSG, "SETMSG"},
    {0xEDB9, 0xFF93, KN_ROM_SECOND, "SECOND"},
    {0xEDC7, 0xFF96, KN_ROM_SECOND, "TKSA"},
    {0xFE25, 0xFF99, KN_ROM_MEMTOP, "MEMTOP"},
    {0xFE34, 0xFF9C, KN_ROM_MEMBOT, "MEMBOT"},
    {0xEA87, 0xFF9F, KN_ROM_SCNKEY, "SCNKEY"},
    {0xFE21, 0xFFA2, KN_ROM_SETTMO, "SETTMO"},
    {0xEE13, 0xFFA5, KN_ROM_ACPTR, "ACPTR"},
    {0xEDDD, 0xFFA8, KN_ROM_CIOUT, "CIOUT"},
    {0xEDEF, 0xFFAB, KN_ROM_UNTLK, "UNTLK"},
    {0xEDFE, 0xFFAE, KN_ROM_UNLSN, "UNLSN"},
    {0xED0C, 0xFFB1, KN_ROM_LISTEN, "LISTEN"},
    {0xED09, 0xFFB4, KN_ROM_TALK, "TALK"},
    {0xFE07, 0xFFB7, KN_ROM_READST, "READST"},
    {0xFE00, 0xFFBA, KN_ROM_SETLFS, "SETLFS"},
    {0xFDF9, 0xFFBD, KN_ROM_SETNAM, "SETNAM"},
    {0xF34A, 0xFFC0, KERNAL_IOPEN, "OPEN"},
    {0xF291, 0xFFC3, KERNAL_ICLOSE, "CLOSE"},
    {0xF20E, 0xFFC6, KERNAL_ICHKIN, "CHKIN"},
    {0xF250, 0xFFC9, KERNAL_ICKOUT, "CHKOUT"},
    {0xF333, 0xFFCC, KERNAL_ICLRCH, "CLRCHN"},
    {0xF157, 0xFFCF, KERNAL_IBASIN, "CHRIN"},
    {0xF1CA, 0xFFD2, KERNAL_IBSOUT, "CHROUT"},
    {0xF49E, 0xFFD5, KN_ROM_LOAD, "LOAD"},
    {0xF4A5, 0, KERNAL_ILOAD, "LOAD"},
    {0xF5DD, 0xFFD8, KN_ROM_SAVE, "SAVE"},
    {0xF5ED, 0, KERNAL_ISAVE, "SAVE"},
    {0xF6E4, 0xFFDB, KN_ROM_SETTIM, "SETTIM"},
    {0xF6DD, 0xFFDE, KN_ROM_RDTIM, "RDTIM"},
    {0xF6ED, 0xFFE1, KERNAL_ISTOP, "STOP"},
    {0xF13E, 0xFFE4, KERNAL_IGETIN, "GETIN"},
    {0xF32F, 0xFFE7, KERNAL_ICLALL, "CLALL"},
    {0xF69B, 0xFFEA, KN_ROM_UDTIM, "UDTIM"},
    {0xE505, 0xFFED, KN_ROM_SCREEN, "SCREEN"},
    {0xE50A, 0xFFF0, KN_ROM_PLOT, "PLOT"},
    {0xE500, 0xFFF3, KN_ROM_IOBASE, "IOBASE"},

    /* Interrupts */
    {0xFF48, 0, KN_ROM_ENTER_IRQ, "PULS"},
    {0xFE43, 0, KN_ROM_ENTER_NMI, "NMI"},
    {0xEA31, 0, KN_ROM_IRQ, "KEY"},
    {0xEA34, 0, KN_ROM_IRQ_WITHOUT_CLOCK, "KEY+3"},
    {0xEA61, 0, KN_ROM_ACKNOWLEDGE, "KEY4"},
    {0xEA7B, 0, KN_ROM_ACKNOWLEDGE, "KL24"},
    {0xEA7E, 0, KN_ROM_ACKNOWLEDGE, "KPREND"},
    {0xEA81, 0, KN_ROM_LEAVE_INTERRUPT, "KPREND+3"},
    {0xFE47, 0, KN_ROM_NMI, "NNMI"},
    {0xFE66, 0, KN_ROM_BRK, "TIMB"},
    {0xFE72, 0, KN_ROM_LEAVE_INTERRUPT, "NNMI20"},
    {0xFEB6, 0, KN_ROM_LEAVE_INTERRUPT, "NMIRTI"},
    {0xFEBC, 0, KN_ROM_LEAVE_INTERRUPT, "PREND"},
    {0xFCE2, 0, KN_ROM_RESET, "START"},
    {0xF9DF, 0, KN_ROM_RETURNED, "SYS"},

    /* The editor */
    {0xE50C, 0, KN_ROM_SET_CURSOR, "PLOT+2"},
    {0xE510, 0, KN_ROM_EDIT + KN_DO_LOCATE, "PLOT+6"},
    {0xE518, 0, KN_ROM_CINT, "CINT"},
    {0xE536, 0, KN_ROM_CLEAR_IN_COLOUR, "CINT+30"},
    {0xE544, 0, KN_ROM_EDIT + KN_DO_CLEAR, "CLSR"},
    {0xE566, 0, KN_ROM_EDIT + KN_DO_HOME, "NXTD"},
    {0xE56C, 0, KN_ROM_EDIT + KN_DO_LOCATE, "STUPT"},
    {0xE5A0, 0, KN_ROM_RESET_CONSOLE, "PANIC"},
    {0xE5A8, 0, KN_ROM_RESET_VIDEO, "INITV"},
    {0xE5B4, 0, KN_ROM_TAKE_KEY, "LP2"},
    {0xE632, 0, KN_ROM_READ_LINE, "LOOP5"},
    {0xE716, 0, KN_ROM_PRINT, "PRT"},
    {0xE891, 0, KN_ROM_EDIT + KN_DO_RETURN, "NXT1"},
    {0xE8EA, 0, KN_ROM_EDIT + KN_DO_SCROLL, "SCROL"},
    {0xE965, 0, KN_ROM_EDIT + KN_DO_EXTEND_LINE, "NEWLIN"},
    {0xE9F0, 0, KN_ROM_POINT_AT_ROW, "SETPNT"},
    {0xE9FF, 0, KN_ROM_CLEAR_ROW, "CLRLN"},
    {0xEA13, 0, KN_ROM_PUT_CELL, "DSPP"},
    {0xEA1C, 0, KN_ROM_PUT_CELL, "DSPP2"},
    {0xEA24, 0, KN_ROM_POINT_AT_COLOUR, "SCOLOR"},

    /* Others that programs call */
    {0xEDBE, 0, KN_ROM_NOTHING, "SCATN"},
    {0xEDCC, 0, KN_ROM_NOTHING, "TKATN"},
    {0xEEB3, 0, KN_ROM_DELAY, "W1MS"},
    {0xF0A4, 0, KN_ROM_NOTHING, "RSP232"},
    {0xF142, 0, KN_ROM_TAKE_KEY, "NGETIN+4"},
    {0xF30F, 0, KN_ROM_FIND_FILE, "LOOKUP"},
    {0xF314, 0, KN_ROM_FIND_FILE_IN_A, "JLTLK"},
    {0xF31F, 0, KN_ROM_SELECT_ENTRY, "JZ100"},
    {0xF3D5, 0, KN_ROM_OPEN_ON_BUS, "OPENI"},
    {0xF5AF, 0, KN_ROM_SAY_SEARCHING, "LUKING"},
    {0xF5D2, 0, KN_ROM_SAY_LOADING, "LODING"},
    {0xF642, 0, KN_ROM_CLOSE_ON_BUS, "CLSEI"},
    {0xF646, 0, KN_ROM_CLOSE_ON_BUS, "CLSEI+4"},
    {0xF6BC, 0, KN_ROM_SCAN_STOP, "UD60"},
    {0xFE27, 0, KN_ROM_GET_MEMTOP, "GETTOP"},
    {0xFE2D, 0, KN_ROM_SET_MEMTOP, "SETTOP"},

    /* The error exits, which wedges jump to */
    {0xF6FB, 0, KN_ROM_ERROR + 1, "ERROR1"},
    {0xF6FE, 0, KN_ROM_ERROR + 2, "ERROR2"},
    {0xF701, 0, KN_ROM_ERROR + 3, "ERROR3"},
    {0xF704, 0, KN_ROM_ERROR + 4, "ERROR4"},
    {0xF707, 0, KN_ROM_ERROR + 5, "ERROR5"},
    {0xF70A, 0, KN_ROM_ERROR + 6, "ERROR6"},
    {0xF70D, 0, KN_ROM_ERROR + 7, "ERROR7"},
    {0xF710, 0, KN_ROM_ERROR + 8, "ERROR8"},
    {0xF713, 0, KN_ROM_ERROR + 9, "ERROR9"},

    /* BASIC, until the user's own covers these */
    {0xA474, 0, KN_ROM_READY, "READY"},
    {0xA480, 0, KN_ROM_READY, "MAIN"},
    {0xA483, 0, KN_ROM_READY, "NMAIN"},
    {0xE37B, 0, KN_ROM_READY, "PANIC"},
    {0xE386, 0, KN_ROM_READY, "PANIC+11"},
    {0xE394, 0, KN_ROM_READY, "INIT"},
    {0xAAD7, 0, KN_ROM_CRDO, "CRDO"},
    {0xAB1E, 0, KN_ROM_STROUT, "STROUT"},
    {0xAB3F, 0, KN_ROM_OUTSPC, "OUTSPC"},
    {0xAB47, 0, KN_ROM_OUTDO, "OUTDO"},
    {0xBDCD, 0, KN_ROM_LINPRT, "LINPRT"},
    {0xE10C, 0, KN_ROM_OUTDO, "OUTCH"},

    {0xA437, 0, KN_LACKING, "ERROR"},
    {0xA533, 0, KN_LACKING, "LNKPRG"},
    {0xA560, 0, KN_LACKING, "INLIN"},
    {0xA644, 0, KN_LACKING, "SCRTCH"},
    {0xA659, 0, KN_LACKING, "RUNC"},
    {0xA65E, 0, KN_LACKING, "CLEAR"},
    {0xA68E, 0, KN_LACKING, "STXTPT"},
    {0xA7AE, 0, KN_LACKING, "NEWSTT"},
    {0xA871, 0, KN_LACKING, "RUN"},
    {0xAD8A, 0, KN_LACKING, "FRMNUM"},
    {0xAD9E, 0, KN_LACKING, "FRMEVL"},
    {0xAEFD, 0, KN_LACKING, "CHKCOM"},
    {0xAF08, 0, KN_LACKING, "SNERR"},
    {0xB08B, 0, KN_LACKING, "PTRGET"},
    {0xB1AA, 0, KN_LACKING, "FLPINT"},
    {0xB391, 0, KN_LACKING, "GIVAYF"},
    {0xB79E, 0, KN_LACKING, "GETBYT"},
    {0xB7F7, 0, KN_LACKING, "GETADR"},
    {0xB850, 0, KN_LACKING, "FSUB"},
    {0xB867, 0, KN_LACKING, "FADD"},
    {0xB9EA, 0, KN_LACKING, "LOG"},
    {0xBA28, 0, KN_LACKING, "FMULT"},
    {0xBB0F, 0, KN_LACKING, "FDIV"},
    {0xBBA2, 0, KN_LACKING, "MOVFM"},
    {0xBBD4, 0, KN_LACKING, "MOVMF"},
    {0xBC9B, 0, KN_LACKING, "QINT"},
    {0xBCF3, 0, KN_LACKING, "FIN"},
    {0xBDDD, 0, KN_LACKING, "FOUT"},
    {0xBF71, 0, KN_LACKING, "SQR"},
    {0xE097, 0, KN_LACKING, "RND"},
    {0xE130, 0, KN_LACKING, "SYS+6"},
    {0xE16F, 0, KN_LACKING, "CLOAD"},
    {0xE1D4, 0, KN_LACKING, "PLSV"},
    {0xE264, 0, KN_LACKING, "COS"},
    {0xE26B, 0, KN_LACKING, "SIN"},
    {0xE38B, 0, KN_LACKING, "NERROR"},
    {0xE3BF, 0, KN_LACKING, "INITCZ"},
    {0xE453, 0, KN_LACKING, "INITV"},
    {0xED40, 0, KN_LACKING, "ISOUR"},
    {0xEE85, 0, KN_LACKING, "CLKHI"},
    {0xEE8E, 0, KN_LACKING, "CLKLO"},
    {0xEE97, 0, KN_LACKING, "DATAHI"},
    {0xEEA0, 0, KN_LACKING, "DATALO"},
    {0xF72C, 0, KN_LACKING, "FAH"},
    {0xF76A, 0, KN_LACKING, "TAPEH"},
    {0xF817, 0, KN_LACKING, "CSTE1"},
    {0xF838, 0, KN_LACKING, "CSTE2"},
    {0xF841, 0, KN_LACKING, "RBLK"},
    {0xF864, 0, KN_LACKING, "WBLK"},
    {0, 0, 0, ""}};

/* By rows of the matrix. SHIFT is 1, the Commodore key 2 and CTRL 4. */
/* clang-format off */
const unsigned char kn_c64_plain_keys[64] = {
    0x14, 0x0D, 0x1D, 0x88, 0x85, 0x86, 0x87, 0x11,
    0x33, 0x57, 0x41, 0x34, 0x5A, 0x53, 0x45, 0x01,
    0x35, 0x52, 0x44, 0x36, 0x43, 0x46, 0x54, 0x58,
    0x37, 0x59, 0x47, 0x38, 0x42, 0x48, 0x55, 0x56,
    0x39, 0x49, 0x4A, 0x30, 0x4D, 0x4B, 0x4F, 0x4E,
    0x2B, 0x50, 0x4C, 0x2D, 0x2E, 0x3A, 0x40, 0x2C,
    0x5C, 0x2A, 0x3B, 0x13, 0x01, 0x3D, 0x5E, 0x2F,
    0x31, 0x5F, 0x04, 0x32, 0x20, 0x02, 0x51, 0x03};

const unsigned char kn_c64_shifted_keys[64] = {
    0x94, 0x8D, 0x9D, 0x8C, 0x89, 0x8A, 0x8B, 0x91,
    0x23, 0xD7, 0xC1, 0x24, 0xDA, 0xD3, 0xC5, 0x01,
    0x25, 0xD2, 0xC4, 0x26, 0xC3, 0xC6, 0xD4, 0xD8,
    0x27, 0xD9, 0xC7, 0x28, 0xC2, 0xC8, 0xD5, 0xD6,
    0x29, 0xC9, 0xCA, 0x30, 0xCD, 0xCB, 0xCF, 0xCE,
    0xDB, 0xD0, 0xCC, 0xDD, 0x3E, 0x5B, 0xBA, 0x3C,
    0xA9, 0xC0, 0x5D, 0x93, 0x01, 0x3D, 0xDE, 0x3F,
    0x21, 0x5F, 0x04, 0x22, 0xA0, 0x02, 0xD1, 0x83};
/* clang-format on */

static const struct kn_matrix matrix = {
    kn_c64_plain_keys, kn_c64_shifted_keys, 15, 63, 0xDC01, 64};

static const unsigned char basic_starts[] = {0x94, 0xE3, 0x7B, 0xE3};
/* BASIC's own ways to CHRIN, CHKOUT, CHKIN and GETIN, six bytes apart. */
static const unsigned char basic_calls[] = {
    0x4C, 0xCF, 0xFF, 2,    2, 2, 0x4C, 0xC9, 0xFF, 2,   2,
    2,    0x4C, 0xC6, 0xFF, 2, 2, 2,    0x4C, 0xE4, 0xFF};
static const unsigned char no_key[] = {0xFF};
static const unsigned char revision[] = {3};

static const struct kn_rom_data data[] = {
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

static const struct kn_preset io_setup[] = {
    {0xDC0D, 0x7F}, {0xDD0D, 0x7F}, /* no interrupts */
    {0xDC0E, 0x08}, {0xDD0E, 0x08}, {0xDC0F, 0x08},
    {0xDD0F, 0x08},                                 /* or timers */
    {0xDC00, 0x7F}, {0xDC02, 0xFF}, {0xDC03, 0x00}, /* the keyboard */
    {0xDD00, 0x07}, {0xDD02, 0x3F}, {0xDD03, 0x00}, /* video bank 0 */
    {0xDC04, 0x95}, {0xDC05, 0x42}, {0xDC0D, 0x81},
    {0xDC0E, 0x11}, /* 60 Hz */
    {0, 0}};

static const struct kn_preset basic_setup[] = {{0x300, 0x8B}, /* IERROR */
                                               {0x301, 0xE3},
                                               {0x302, 0x83}, /* IMAIN */
                                               {0x303, 0xA4},
                                               {0, 0}};

const struct kn_rom_profile kn_c64_rom = {&kn_c64_model,
                                          regions,
                                          chips,
                                          entries,
                                          data,
                                          io_setup,
                                          basic_setup,
                                          &matrix,
                                          NULL,   /* basic_links */
                                          0xFE43, /* nmi */
                                          0xFCE2, /* reset */
                                          0xFF48, /* irq */
                                          0xFD30, /* vector_table */
                                          0xE37B, /* warm_start */
                                          0,      /* basic_irq */
                                          0,      /* basic_irq_flag */
                                          65,     /* line_cycles */
                                          263,    /* lines */
                                          1,      /* has_port */
                                          1};     /* kernal_reads_rom */
