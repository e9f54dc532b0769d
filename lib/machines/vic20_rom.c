/* The VIC-20 for 6502 code. Its memory map never changes. */
#include "machines/machines.h"
#include "machines/rom_profile.h"

static const struct kn_region regions[] = {
    {KN_SOCKET, 0x80, 0x8F, 0, 0}, /* the character generator */
    {KN_IO_AREA, 0x90, 0x97, 0, 0},
    {KN_SOCKET, 0xC0, 0xE4, 0, 0}, /* BASIC */
    {KN_KERNAL_ROM, 0xE5, 0xFF, 0, 0},
    {KN_END_OF_REGIONS, 0, 0, 0, 0}};

static const struct kn_chip chips[] = {
    {KN_VIC_I, 16, 0x9000, 0x90FF},   {KN_DEBUG_PORT, 1, 0x910F, 0x910F},
    {KN_VIA_NMI, 16, 0x9110, 0x911F}, {KN_VIA_IRQ, 16, 0x9120, 0x912F},
    {KN_NO_CHIP, 1, 0x9100, 0x93FF},  {KN_END_OF_CHIPS, 0, 0, 0}};

static const struct kn_entry entries[] = {
    /* The jump table */
    {0xFD52, 0xFF8A, KN_ROM_RESTOR, "RESTOR"},
    {0xFD57, 0xFF8D, KN_ROM_VECTOR, "VECTOR"},
    {0xFE66, 0xFF90, KN_ROM_SETMSG, "SETMSG"},
    {0xEEC0, 0xFF93, KN_ROM_SECOND, "SECOND"},
    {0xEECE, 0xFF96, KN_ROM_SECOND, "TKSA"},
    {0xFE73, 0xFF99, KN_ROM_MEMTOP, "MEMTOP"},
    {0xFE82, 0xFF9C, KN_ROM_MEMBOT, "MEMBOT"},
    {0xEB1E, 0xFF9F, KN_ROM_SCNKEY, "SCNKEY"},
    {0xFE6F, 0xFFA2, KN_ROM_SETTMO, "SETTMO"},
    {0xEF19, 0xFFA5, KN_ROM_ACPTR, "ACPTR"},
    {0xEEE4, 0xFFA8, KN_ROM_CIOUT, "CIOUT"},
    {0xEEF6, 0xFFAB, KN_ROM_UNTLK, "UNTLK"},
    {0xEF04, 0xFFAE, KN_ROM_UNLSN, "UNLSN"},
    {0xEE17, 0xFFB1, KN_ROM_LISTEN, "LISTEN"},
    {0xEE14, 0xFFB4, KN_ROM_TALK, "TALK"},
    {0xFE57, 0xFFB7, KN_ROM_READST, "READST"},
    {0xFE50, 0xFFBA, KN_ROM_SETLFS, "SETLFS"},
    {0xFE49, 0xFFBD, KN_ROM_SETNAM, "SETNAM"},
    {0xF40A, 0xFFC0, KERNAL_IOPEN, "OPEN"},
    {0xF34A, 0xFFC3, KERNAL_ICLOSE, "CLOSE"},
    {0xF2C7, 0xFFC6, KERNAL_ICHKIN, "CHKIN"},
    {0xF309, 0xFFC9, KERNAL_ICKOUT, "CHKOUT"},
    {0xF3F3, 0xFFCC, KERNAL_ICLRCH, "CLRCHN"},
    {0xF20E, 0xFFCF, KERNAL_IBASIN, "CHRIN"},
    {0xF27A, 0xFFD2, KERNAL_IBSOUT, "CHROUT"},
    {0xF542, 0xFFD5, KN_ROM_LOAD, "LOAD"},
    {0xF549, 0, KERNAL_ILOAD, "LOAD"},
    {0xF675, 0xFFD8, KN_ROM_SAVE, "SAVE"},
    {0xF685, 0, KERNAL_ISAVE, "SAVE"},
    {0xF767, 0xFFDB, KN_ROM_SETTIM, "SETTIM"},
    {0xF760, 0xFFDE, KN_ROM_RDTIM, "RDTIM"},
    {0xF770, 0xFFE1, KERNAL_ISTOP, "STOP"},
    {0xF1F5, 0xFFE4, KERNAL_IGETIN, "GETIN"},
    {0xF3EF, 0xFFE7, KERNAL_ICLALL, "CLALL"},
    {0xF734, 0xFFEA, KN_ROM_UDTIM, "UDTIM"},
    {0xE505, 0xFFED, KN_ROM_SCREEN, "SCREEN"},
    {0xE50A, 0xFFF0, KN_ROM_PLOT, "PLOT"},
    {0xE500, 0xFFF3, KN_ROM_IOBASE, "IOBASE"},

    /* Interrupts */
    {0xFF72, 0, KN_ROM_ENTER_IRQ, "PULS"},
    {0xFEA9, 0, KN_ROM_ENTER_NMI, "NMI"},
    {0xEABF, 0, KN_ROM_IRQ, "KEY"},
    {0xEAC2, 0, KN_ROM_IRQ_WITHOUT_CLOCK, "KEY+3"},
    {0xEB12, 0, KN_ROM_ACKNOWLEDGE, "KL24"},
    {0xEB15, 0, KN_ROM_ACKNOWLEDGE, "KPREND"},
    {0xEB18, 0, KN_ROM_LEAVE_INTERRUPT, "KPREND+3"},
    {0xFEAD, 0, KN_ROM_NMI, "NNMI"},
    {0xFED2, 0, KN_ROM_BRK, "TIMB"},
    {0xFF56, 0, KN_ROM_LEAVE_INTERRUPT, "PREND"},
    {0xFD22, 0, KN_ROM_RESET, "START"},
    {0xF9DF, 0, KN_ROM_RETURNED, "SYS"},

    /* The editor */
    {0xE50C, 0, KN_ROM_SET_CURSOR, "PLOT+2"},
    {0xE518, 0, KN_ROM_CINT, "CINT"},
    {0xE55F, 0, KN_ROM_EDIT + KN_DO_CLEAR, "CLSR"},
    {0xE581, 0, KN_ROM_EDIT + KN_DO_HOME, "NXTD"},
    {0xE587, 0, KN_ROM_EDIT + KN_DO_LOCATE, "STUPT"},
    {0xE5BB, 0, KN_ROM_RESET_CONSOLE, "PANIC"},
    {0xE5C3, 0, KN_ROM_RESET_VIDEO, "INITV"},
    {0xE5CF, 0, KN_ROM_TAKE_KEY, "LP2"},
    {0xE64F, 0, KN_ROM_READ_LINE, "LOOP5"},
    {0xE742, 0, KN_ROM_PRINT, "PRT"},
    {0xE8D8, 0, KN_ROM_EDIT + KN_DO_RETURN, "NXT1"},
    {0xE975, 0, KN_ROM_EDIT + KN_DO_SCROLL, "SCROL"},
    {0xE9EE, 0, KN_ROM_EDIT + KN_DO_EXTEND_LINE, "NEWLIN"},
    {0xEA7E, 0, KN_ROM_POINT_AT_ROW, "SETPNT"},
    {0xEA8D, 0, KN_ROM_CLEAR_ROW, "CLRLN"},
    {0xEAA1, 0, KN_ROM_PUT_CELL, "DSPP"},
    {0xEAAA, 0, KN_ROM_PUT_CELL, "DSPP2"},
    {0xEAB2, 0, KN_ROM_POINT_AT_COLOUR, "SCOLOR"},

    /* Others that programs call */
    {0xEF96, 0, KN_ROM_DELAY, "W1MS"},
    {0xF1F9, 0, KN_ROM_TAKE_KEY, "NGETIN+4"},
    {0xF3CF, 0, KN_ROM_FIND_FILE, "LOOKUP"},
    {0xF3D4, 0, KN_ROM_FIND_FILE_IN_A, "JLTLK"},
    {0xF3DF, 0, KN_ROM_SELECT_ENTRY, "JZ100"},
    {0xF495, 0, KN_ROM_OPEN_ON_BUS, "OPENI"},
    {0xF647, 0, KN_ROM_SAY_SEARCHING, "LUKING"},
    {0xF66A, 0, KN_ROM_SAY_LOADING, "LODING"},
    {0xF6DA, 0, KN_ROM_CLOSE_ON_BUS, "CLSEI"},
    {0xFD8D, 0, KN_ROM_RAMTAS, "RAMTAS"},
    {0xFDF9, 0, KN_ROM_IOINIT, "IOINIT"},
    {0xFE75, 0, KN_ROM_GET_MEMTOP, "GETTOP"},
    {0xFE7B, 0, KN_ROM_SET_MEMTOP, "SETTOP"},
    {0xFE8A, 0, KN_ROM_SET_MEMBOT, "SETBOT"},

    /* The error exits, which wedges jump to */
    {0xF77E, 0, KN_ROM_ERROR + 1, "ERROR1"},
    {0xF781, 0, KN_ROM_ERROR + 2, "ERROR2"},
    {0xF784, 0, KN_ROM_ERROR + 3, "ERROR3"},
    {0xF787, 0, KN_ROM_ERROR + 4, "ERROR4"},
    {0xF78A, 0, KN_ROM_ERROR + 5, "ERROR5"},
    {0xF78D, 0, KN_ROM_ERROR + 6, "ERROR6"},
    {0xF790, 0, KN_ROM_ERROR + 7, "ERROR7"},
    {0xF793, 0, KN_ROM_ERROR + 8, "ERROR8"},
    {0xF796, 0, KN_ROM_ERROR + 9, "ERROR9"},

    /* BASIC, until the user's own covers these */
    {0xC474, 0, KN_ROM_READY, "READY"},
    {0xC480, 0, KN_ROM_READY, "MAIN"},
    {0xC483, 0, KN_ROM_READY, "NMAIN"},
    {0xE378, 0, KN_ROM_READY, "INIT"},
    {0xE467, 0, KN_ROM_READY, "PANIC"},
    {0xCAD7, 0, KN_ROM_CRDO, "CRDO"},
    {0xCB1E, 0, KN_ROM_STROUT, "STROUT"},
    {0xCB3F, 0, KN_ROM_OUTSPC, "OUTSPC"},
    {0xCB47, 0, KN_ROM_OUTDO, "OUTDO"},
    {0xDDCD, 0, KN_ROM_LINPRT, "LINPRT"},

    {0xC437, 0, KN_LACKING, "ERROR"},
    {0xC7AE, 0, KN_LACKING, "NEWSTT"},
    {0xCD9E, 0, KN_LACKING, "FRMEVL"},
    {0xD79E, 0, KN_LACKING, "GETBYT"},
    {0xE3A4, 0, KN_LACKING, "INITCZ"},
    {0, 0, 0, ""}};

/* clang-format off */
static const unsigned char plain_keys[64] = {
    0x31, 0x33, 0x35, 0x37, 0x39, 0x2B, 0x5C, 0x14,
    0x5F, 0x57, 0x52, 0x59, 0x49, 0x50, 0x2A, 0x0D,
    0x04, 0x41, 0x44, 0x47, 0x4A, 0x4C, 0x3B, 0x1D,
    0x03, 0x01, 0x58, 0x56, 0x4E, 0x2C, 0x2F, 0x11,
    0x20, 0x5A, 0x43, 0x42, 0x4D, 0x2E, 0x01, 0x85,
    0x02, 0x53, 0x46, 0x48, 0x4B, 0x3A, 0x3D, 0x86,
    0x51, 0x45, 0x54, 0x55, 0x4F, 0x40, 0x5E, 0x87,
    0x32, 0x34, 0x36, 0x38, 0x30, 0x2D, 0x13, 0x88};

static const unsigned char shifted_keys[64] = {
    0x21, 0x23, 0x25, 0x27, 0x29, 0xDB, 0xA9, 0x94,
    0x5F, 0xD7, 0xD2, 0xD9, 0xC9, 0xD0, 0xC0, 0x8D,
    0x04, 0xC1, 0xC4, 0xC7, 0xCA, 0xCC, 0x5D, 0x9D,
    0x83, 0x01, 0xD8, 0xD6, 0xCE, 0x3C, 0x3F, 0x91,
    0xA0, 0xDA, 0xC3, 0xC2, 0xCD, 0x3E, 0x01, 0x89,
    0x02, 0xD3, 0xC6, 0xC8, 0xCB, 0x5B, 0x3D, 0x8A,
    0xD1, 0xC5, 0xD4, 0xD5, 0xCF, 0xBA, 0xDE, 0x8B,
    0x22, 0x24, 0x26, 0x28, 0x30, 0xDD, 0x93, 0x8C};
/* clang-format on */

static const struct kn_matrix matrix = {plain_keys, shifted_keys, 25,
                                        24,         0x9121,       64};

static const unsigned char basic_starts[] = {0x78, 0xE3, 0x67, 0xE4};

static const struct kn_rom_data data[] = {
    {0xC000, sizeof basic_starts, basic_starts},
    {0xEC5E, sizeof plain_keys, plain_keys},
    {0xEC9F, sizeof shifted_keys, shifted_keys},
    {0, 0, NULL}};

static const struct kn_preset io_setup[] = {
    {0x911E, 0x7F}, {0x912E, 0x7F},                 /* no interrupts */
    {0x9122, 0xFF}, {0x9123, 0x00}, {0x9120, 0xF7}, /* the keyboard */
    {0x912B, 0x40}, {0x912E, 0xC0}, {0x9124, 0x89}, {0x9125, 0x42}, /* 60 Hz */
    {0, 0}};

static const struct kn_preset basic_setup[] = {{0x302, 0x83}, /* IMAIN */
                                               {0x303, 0xC4},
                                               {0, 0}};

const struct kn_rom_profile kn_vic20_rom = {&kn_vic20_model,
                                            regions,
                                            chips,
                                            entries,
                                            data,
                                            io_setup,
                                            basic_setup,
                                            &matrix, /* matrix */
                                            NULL,    /* basic_links */
                                            0xFEA9,  /* nmi */
                                            0xFD22,  /* reset */
                                            0xFF72,  /* irq */
                                            0xFD6D,  /* vector_table */
                                            0xE467,  /* warm_start */
                                            0,       /* basic_irq */
                                            0,       /* basic_irq_flag */
                                            65,      /* line_cycles */
                                            261,     /* lines */
                                            0,       /* has_port */
                                            1};      /* kernal_reads_rom */
