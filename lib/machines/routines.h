/* What can be at an entry point, and the rows that say what is.
 *
 * A row is one step. It returns, or goes on to another row as the original
 * falls through or jumps, so a program can join a routine at any of its steps
 * with the stack as the original has it there. Steps come in families, and each
 * family is one file of lib/rom/entries. */
#ifndef KN_ROUTINES_H
#define KN_ROUTINES_H

#include "machines/machine.h"

#define KN_FAMILY_SIZE 128

enum kn_routine {
    /* channels.c. The vectors' own routines come first, under their numbers
     * KERNAL_IOPEN to KERNAL_ISAVE. */
    KN_ROM_LOAD = KN_VECTORS,
    KN_ROM_SAVE,
    KN_ROM_SETLFS,
    KN_ROM_SETNAM,
    KN_ROM_READST,
    KN_ROM_LKUPLA,
    KN_ROM_LKUPSA,
    KN_ROM_STOP_IF_A, /* is the row that STOP gives */
    KN_ROM_NOT_STOPPED,
    KN_ROM_CLOSE_ALL,

    /* bus.c */
    KN_ROM_LISTEN = KN_FAMILY_SIZE,
    KN_ROM_TALK,
    KN_ROM_LISTEN_FA,
    KN_ROM_TALK_FA,
    KN_ROM_COMMAND,
    KN_ROM_COMMAND_FA, /* A joined with FA */
    KN_ROM_COMMAND_IN_BSOUR,
    KN_ROM_SECOND,
    KN_ROM_CIOUT,
    KN_ROM_ACPTR,
    KN_ROM_ACPTR_UNLESS_ENDED,
    KN_ROM_UNLSN,
    KN_ROM_UNTLK,
    KN_ROM_SEND_NAME,
    KN_ROM_CLOSE_ON_BUS,
    KN_ROM_BUS_ERROR,
    KN_ROM_FRAME_ERROR,
    KN_ROM_NOBODY_THERE,

    /* system.c */
    KN_ROM_NOTHING = 2 * KN_FAMILY_SIZE,
    KN_ROM_IOINIT,
    KN_ROM_START_CLOCK,
    KN_ROM_RAMTAS,
    KN_ROM_INSTALL, /* the routines that live in RAM */
    KN_ROM_USUAL_BOTTOM,
    KN_ROM_USUAL_KEYS,
    KN_ROM_USUAL_COLOURS, /* and the rest of the Plus/4's RAMTAS */
    KN_ROM_TEST_RAM,
    KN_ROM_FIND_CARTRIDGE,
    KN_ROM_RESTOR,
    KN_ROM_VECTOR,
    KN_ROM_SETMSG,
    KN_ROM_SETTMO,
    KN_ROM_MEMTOP,
    KN_ROM_MEMBOT,
    KN_ROM_GET_MEMTOP,
    KN_ROM_GET_MEMBOT,
    KN_ROM_SET_MEMTOP,
    KN_ROM_SET_MEMBOT,
    KN_ROM_SETTIM,
    KN_ROM_RDTIM,
    KN_ROM_UDTIM,
    KN_ROM_IOBASE,
    KN_ROM_DELAY,
    KN_ROM_LONG_DELAY,

    /* screen.c: what every editor has */
    KN_ROM_CINT = 3 * KN_FAMILY_SIZE,
    KN_ROM_RESET_VIDEO,
    KN_ROM_RESET_CONSOLE, /* the video chip and the default channels */
    KN_ROM_SCREEN,
    KN_ROM_WINDOW_SIZE,
    KN_ROM_PLOT,
    KN_ROM_SET_CURSOR,
    KN_ROM_LOCATE_ROW,
    KN_ROM_GET_CURSOR,
    KN_ROM_PRINT,
    KN_ROM_PRINT_DATA,
    KN_ROM_INTERPRET, /* a byte that is no RETURN, and follows no ESC */
    KN_ROM_INTERPRET_SHIFTED,
    KN_ROM_NEW_LINE,
    KN_ROM_PUT_GRAPHIC,
    KN_ROM_PUT_CODE,
    KN_ROM_PUT_REVERSED,
    KN_ROM_PUT_AS_IT_IS,
    KN_ROM_END_PRINT,
    KN_ROM_TOGGLE_QUOTE,
    KN_ROM_CHOOSE_COLOUR,
    KN_ROM_CLEAR_IN_COLOUR,
    KN_ROM_POINT_AT_ROW,
    KN_ROM_POINT_AT_COLOUR,
    KN_ROM_PUT_CELL,
    KN_ROM_WRITE_CELL, /* through USER as it is */
    KN_ROM_SHOW_CURSOR,
    KN_ROM_HIDE_CURSOR,
    KN_ROM_BLINK,
    KN_ROM_FIND_TAB,
    KN_ROM_EDIT, /* plus an enum kn_editor_action */

    /* interrupts.c */
    KN_ROM_ENTER_IRQ = 4 * KN_FAMILY_SIZE,
    KN_ROM_CHOOSE_IRQ, /* the registers are on the stack already */
    KN_ROM_FEIGN_IRQ,
    KN_ROM_ENTER_NMI,
    KN_ROM_IRQ,
    KN_ROM_IRQ_WITHOUT_CLOCK,
    KN_ROM_RASTER_IRQ, /* which goes through ITIME */
    KN_ROM_EDITOR_IRQ,
    KN_ROM_SCAN_AND_BLINK,
    KN_ROM_NMI,
    KN_ROM_SAVED_NMI,
    KN_ROM_RESTORE_KEY,
    KN_ROM_BRK,
    KN_ROM_ACKNOWLEDGE,
    KN_ROM_LEAVE_INTERRUPT,
    KN_ROM_RESET,
    KN_ROM_RETURNED,

    /* far.c */
    KN_ROM_SETBNK = 5 * KN_FAMILY_SIZE,
    KN_ROM_GETCFG,
    KN_ROM_INDFET,
    KN_ROM_INDSTA,
    KN_ROM_INDCMP,
    KN_ROM_FETCH,
    KN_ROM_STASH,
    KN_ROM_CMPARE,
    KN_ROM_JSRFAR,
    KN_ROM_AFTER_JSRFAR,
    KN_ROM_JMPFAR,
    KN_ROM_PRIMM,
    KN_ROM_FETCH_NAME,
    KN_ROM_FETCH_AT_SAL,
    KN_ROM_FETCH_AT_EAL,
    KN_ROM_STASH_AT_SAL,
    KN_ROM_STASH_AT_EAL,
    KN_ROM_AIM_RAM_FETCH,
    KN_ROM_FETCH_RAM,
    KN_ROM_FETCH_RAM_QUIETLY, /* keeps the flags */
    KN_ROM_FETCH_LONG,
    KN_ROM_CALL_LONG,
    KN_ROM_AFTER_CALL_LONG,

    /* basic.c */
    KN_ROM_READY = 6 * KN_FAMILY_SIZE,
    KN_ROM_STROUT,
    KN_ROM_LINPRT,
    KN_ROM_CRDO,
    KN_ROM_OUTDO,
    KN_ROM_OUTSPC,

    /* statements.c. The PET's KERNAL parses these BASIC statements itself. */
    KN_ROM_PARSE_FILE = 7 * KN_FAMILY_SIZE,
    KN_ROM_PARSE_PROGRAM,
    KN_ROM_PARSE_NAME,
    KN_ROM_PARSE_BYTE,
    KN_ROM_PARSE_COMMA,
    KN_ROM_REQUIRE_MORE,
    KN_ROM_LEAVE_AT_END,
    KN_ROM_OPEN_STATEMENT,
    KN_ROM_CLOSE_STATEMENT,
    KN_ROM_LOAD_STATEMENT,
    KN_ROM_VERIFY_STATEMENT,
    KN_ROM_SAVE_STATEMENT,
    KN_ROM_SYS_STATEMENT,
    KN_ROM_LOAD_PARSED,
    KN_ROM_LOAD_FILE,
    KN_ROM_LOAD_AT_STAL,
    KN_ROM_FINISH_LOAD,
    KN_ROM_AIM_AT_PROGRAM,
    KN_ROM_SAVE_FILE,
    KN_ROM_BREAK_IF_STOP,
    KN_ROM_IS_TYPED,
    KN_ROM_TYPED_MESSAGE,
    KN_ROM_TYPED_SEARCHING,
    KN_ROM_TYPED_LOADING,
    KN_ROM_ERROR_MESSAGE,

    /* stages.c: of the channel calls */
    KN_ROM_GET_STATUS = 8 * KN_FAMILY_SIZE,
    KN_ROM_SET_STATUS,
    KN_ROM_FIND_FILE,
    KN_ROM_FIND_FILE_IN_A,
    KN_ROM_SELECT_ENTRY,  /* leaves SA in A */
    KN_ROM_SELECT_DEVICE, /* the same, but leaves FA */
    KN_ROM_REMOVE_ENTRY,
    KN_ROM_CLOSE_ENTRY,
    KN_ROM_CLOSE_CURRENT,
    KN_ROM_CHKIN_CURRENT,
    KN_ROM_CHKOUT_CURRENT,
    KN_ROM_CHECK_PRESENT,
    KN_ROM_SET_INPUT,
    KN_ROM_SET_OUTPUT,
    KN_ROM_USUAL_CHANNELS,
    KN_ROM_OPEN_ON_BUS,
    KN_ROM_LOAD_AS_SET, /* VERCK says whether to verify */
    KN_ROM_RELOCATE,
    KN_ROM_NOTE_START,
    KN_ROM_LOAD_REST,
    KN_ROM_GIVE_END,
    KN_ROM_SAVE_OPENED,
    KN_ROM_SAVE_REST,
    KN_ROM_ABANDON,
    KN_ROM_REWIND_SAL,
    KN_ROM_COMPARE_SAL,
    KN_ROM_EQUATE_SAL,
    KN_ROM_ADVANCE_SAL,
    KN_ROM_MESSAGE,
    KN_ROM_MESSAGE_IF_ASKED,
    KN_ROM_SAY_NAME,
    KN_ROM_SAY_SEARCHING,
    KN_ROM_SAY_SEARCHING_SA, /* and leaves SA in X */
    KN_ROM_SAY_LOADING,
    KN_ROM_SAY_SAVING,
    KN_ROM_ERROR, /* plus its number, or 0 for the one in A */

    /* tape.c */
    KN_ROM_TAPE_BUFFER = 9 * KN_FAMILY_SIZE,
    KN_ROM_AIM_AT_BUFFER,
    KN_ROM_AIM_BY_HEADER,
    KN_ROM_BLANK_BUFFER,
    KN_ROM_NEXT_IN_BUFFER,
    KN_ROM_TAPE_SWITCH,
    KN_ROM_TAPE_STOP,
    KN_ROM_AWAIT_DECK,
    KN_ROM_ANY_HEADER,
    KN_ROM_NAMED_HEADER,
    KN_ROM_READ_BUFFER,
    KN_ROM_READ_MEMORY,
    KN_ROM_WRITE_HEADER,
    KN_ROM_WRITE_END,
    KN_ROM_WRITE_BUFFER,
    KN_ROM_WRITE_MEMORY,
    KN_ROM_WRITE_LED_MEMORY, /* after as long a leader as SHCNH says */
    KN_ROM_NEXT_FROM_TAPE,
    KN_ROM_CHRIN_TAPE,
    KN_ROM_CHROUT_TAPE,
    KN_ROM_CHROUT_BY_CARRY, /* to tape, or without it to RS-232 */

    /* rs232.c */
    KN_ROM_OPEN_RS232 = 10 * KN_FAMILY_SIZE,
    KN_ROM_RESET_RS232,
    KN_ROM_REST_RS232, /* TXD goes high, and ENABL is cleared */
    KN_ROM_TIME_BITS,
    KN_ROM_MOVE_MEMTOP,
    KN_ROM_RS232_INPUT,
    KN_ROM_RS232_OUTPUT,
    KN_ROM_NO_DSR,
    KN_ROM_TAKE_FROM_RING,
    KN_ROM_GETIN_RS232,
    KN_ROM_CHRIN_RS232,
    KN_ROM_SEND_A,
    KN_ROM_SEND_T1,
    KN_ROM_START_SENDING,
    KN_ROM_PAUSE_RS232,
    KN_ROM_SERVE_RS232,
    KN_ROM_COUNT_BITS,
    /* The parts of the NMI routine, which times no bits here. */
    KN_ROM_SERVE_PORT,
    KN_ROM_TOGGLE_ENABL,
    KN_ROM_STOP_SENDING,
    KN_ROM_NEXT_BIT_OUT,
    KN_ROM_NEXT_BIT_IN,

    /* lines.c: the editors of the C64, the VIC-20 and the PETs */
    KN_ROM_CLEAR_ROW = 11 * KN_FAMILY_SIZE,
    KN_ROM_CLEAR_UP_TO,
    KN_ROM_CLEAR_AFTER,
    KN_ROM_BLANK_AT,
    KN_ROM_COLOUR_AT,
    KN_ROM_COPY_ROW,
    KN_ROM_POINT_AT_SOURCE,
    KN_ROM_PULL_POINTERS,
    KN_ROM_FIRST_ROW,
    KN_ROM_FIRST_ROW_UNLESS_INPUT,
    KN_ROM_LINK_ROW,
    KN_ROM_END_LINE,
    KN_ROM_LENGTHEN_LINE,
    KN_ROM_EXTEND_LINE,
    KN_ROM_EXTEND_INTO_ROW,
    KN_ROM_OPEN_ROW,
    KN_ROM_END_SECOND_ROW,
    KN_ROM_LINK_SECOND_ROW,
    KN_ROM_SCROLL_FOR_ROW,
    KN_ROM_PREVIOUS_LINE,
    KN_ROM_ROW_BACK,
    KN_ROM_ROW_ON,
    KN_ROM_TO_ROW,
    KN_ROM_TO_MARGIN,
    KN_ROM_POINT_AT_MARGIN,
    KN_ROM_IF_LOWER_CASE,
    KN_ROM_IF_UPPER_CASE,
    KN_ROM_IF_LOCK,
    KN_ROM_SET_CHARSET,

    /* window.c: those of the C128 and the Plus/4 */
    KN_ROM_WINDOW = 12 * KN_FAMILY_SIZE,
    KN_ROM_SET_TOP,
    KN_ROM_SET_BOTTOM,
    KN_ROM_ESCAPE,
    KN_ROM_START_INPUT,
    KN_ROM_LINE_START,
    KN_ROM_SAVE_CURSOR,
    KN_ROM_RESTORE_CURSOR,
    KN_ROM_NEXT_CELL,
    KN_ROM_PREVIOUS_CELL,
    KN_ROM_MOVE_ON,
    KN_ROM_MOVE_LEFT,
    KN_ROM_CROSS_ROW,
    KN_ROM_GET_CELL,
    KN_ROM_PUT_BLANK,
    KN_ROM_PUT_IN_COLOUR,
    KN_ROM_PUT_AS_GOT,
    KN_ROM_COLOUR_VALUE,
    KN_ROM_PUT_AT,
    KN_ROM_CLOSE_GAP,
    KN_ROM_WIPE_ROW,
    KN_ROM_WIPE_FROM,
    KN_ROM_MOVE_ROW,
    KN_ROM_ROWS_UP,
    KN_ROM_REMOVE_TOP,
    KN_ROM_PUSH_DOWN,
    KN_ROM_CURSOR_ROW,
    KN_ROM_GET_LINK,
    KN_ROM_PUT_LINK,
    KN_ROM_SET_LINK,
    KN_ROM_CLEAR_LINK,
    KN_ROM_FIND_LINK,
    KN_ROM_LINK_ROW_AGAIN,
    KN_ROM_UNLINK_ALL,

    /* vdc.c */
    KN_ROM_SWAPPER = 13 * KN_FAMILY_SIZE,
    KN_ROM_WRITE_VDC,
    KN_ROM_READ_VDC,
    KN_ROM_WRITE_VDC_DATA,
    KN_ROM_READ_VDC_DATA,
    KN_ROM_FILL_VDC,
    KN_ROM_AIM_VDC_AT_TEXT,
    KN_ROM_AIM_VDC_AT_COLOUR,
    KN_ROM_PLACE_CURSOR,
    KN_ROM_SET_CURSOR_MODE,
    KN_ROM_USE_CURSOR_MODE,

    /* keys.c: the keyboard, and reading a line */
    KN_ROM_SCNKEY = 14 * KN_FAMILY_SIZE,
    KN_ROM_SCAN_STOP,
    KN_ROM_SCAN_ROW,
    KN_ROM_STOP_TO_CARRY,
    KN_ROM_DECODE_KEY,
    KN_ROM_LOOK_UP_KEY, /* in the table at KEYTAB */
    KN_ROM_QUEUE_X,
    KN_ROM_QUEUE_AS_IT_IS, /* A, even if a function key gives it */
    KN_ROM_QUEUE_A,
    KN_ROM_TAKE_KEY,
    KN_ROM_SET_REPEAT,
    KN_ROM_PFKEY,
    KN_ROM_FIND_KEY_TEXT,
    KN_ROM_START_KEY_TEXT,
    KN_ROM_CHRIN_KEYBOARD,
    KN_ROM_READ_LINE, /* the same, but LSXP and LSTP are set already */
    KN_ROM_NOTE_SCREEN_INPUT,
    /* These find Y and X on the stack. */
    KN_ROM_READ_ON,
    KN_ROM_AWAIT_LINE,
    KN_ROM_ENTER_LINE,
    KN_ROM_READ_CELL,
    KN_ROM_END_INPUT,
    KN_ROM_GIVE_INPUT,

    /* glue.c: what stands between two steps */
    KN_ROM_PULL_A = 15 * KN_FAMILY_SIZE,
    KN_ROM_PULL_X,
    KN_ROM_PULL_ALL,     /* Y, X and A */
    KN_ROM_PULL_WITH_T1, /* Y and X, and A is T1 */
    KN_ROM_KEEP_ALL,     /* in SAVEA, SAVEX and SAVEY */
    KN_ROM_KEEP_XY,
    KN_ROM_RECALL_ALL,
    KN_ROM_RECALL_XY,
    KN_ROM_CLEAR_CARRY,
    KN_ROM_SET_CARRY,
    KN_ROM_ALLOW_IRQ,

    /* boot.c */
    KN_ROM_BOOT_CALL = 16 * KN_FAMILY_SIZE,
    KN_ROM_BOOT,
    KN_ROM_NEXT_BLOCK,
    KN_ROM_READ_BLOCK,
    KN_ROM_END_BOOT,
    KN_ROM_TWO_DIGITS,

    /* hex.c: what the monitors of the PET and the Plus/4 lend to programs */
    KN_ROM_HEX_DIGIT = 17 * KN_FAMILY_SIZE,
    KN_ROM_HEX_DIGITS,
    KN_ROM_DIGIT_VALUE,
    KN_ROM_SAY_HEX,
    KN_ROM_SAY_WORD,
    KN_ROM_SAY_ADDRESS,
    KN_ROM_SAY_PAIR,
    KN_ROM_SAY_SPACE,
    KN_ROM_SAY_RETURN,
    KN_ROM_SAY_UP,
    KN_ROM_SAY_QUERY,
    KN_ROM_MONITOR_MESSAGE,

    /* tedmon.c */
    KN_ROM_NEXT_CHARACTER = 18 * KN_FAMILY_SIZE,
    KN_ROM_PARSE_AGAIN,
    KN_ROM_PARSE_NUMBER,
    KN_ROM_PARSE_RANGE,
    KN_ROM_PARSE_PAIR,
    KN_ROM_IS_DIGIT,
    KN_ROM_TAKE_ADDRESS,
    KN_ROM_MEASURE,
    KN_ROM_NUMBER_DOWN,
    KN_ROM_NUMBER_LESS_A,
    KN_ROM_COUNT_DOWN,
    KN_ROM_ADDRESS_UP,
    KN_ROM_ADDRESS_PLUS_A,
    KN_ROM_PICK,

    /* tim.c */
    KN_ROM_ENTER_MONITOR = 19 * KN_FAMILY_SIZE,
    KN_ROM_PROMPT,
    KN_ROM_READ_COMMAND,
    KN_ROM_OBEY_COMMAND,
    KN_ROM_READ_CHARACTER,
    KN_ROM_READ_HEX,
    KN_ROM_FINISH_HEX, /* whose first character is in A */
    KN_ROM_READ_ADDRESS,
    KN_ROM_FINISH_ADDRESS, /* whose first byte is in A, if the carry is set */
    KN_ROM_RESUME,
    KN_ROM_SHOW_REST,
    KN_ROM_START_LINE,
    KN_ROM_SHOW_BYTES,
    KN_ROM_ALTER_BYTE,
    KN_ROM_SWAP_ADDRESSES,
    KN_ROM_STEP_ADDRESS,
    KN_ROM_SET_PC,
    KN_ROM_AIM_AT_REGISTERS,

    /* These are real instructions, or none. */
    KN_JUMP_THROUGH = 20 * KN_FAMILY_SIZE, /* the vector at `next` */
    KN_LACKING                             /* we know only its name */
};

/* A table of entries ends with KN_END_OF_ENTRIES. */
struct kn_entry {
    unsigned short address;
    unsigned short slot; /* of a jump table that leads to it, or 0 */
    unsigned short routine;
    unsigned short next; /* where it goes on, or 0 to return */
    char name[12];
};

/* clang-format off */
#define KN_CALL(slot, address, routine, name) {address, slot, routine, 0, name}
#define KN_ENTRY(address, routine, name)      {address, 0, routine, 0, name}
#define KN_LEAD(address, routine, next, name) {address, 0, routine, next, name}
#define KN_END_OF_ENTRIES                     {0, 0, 0, 0, ""}
/* clang-format on */

/* Variables that only the inside uses, by Commodore's names. */
enum kn_scratch {
    KN_IN_T0, /* a monitor's number, */
    KN_IN_T1, /* its count, or the byte that CHROUT is given */
    KN_IN_T2, /* and its address */
    KN_IN_KEYTAB,
    KN_IN_TCOLOR, /* the colour of the cell that was read last */
    KN_IN_BITMSK,
    KN_IN_SHCNH,
    KN_IN_TBUF, /* a copy of the cassette buffer's address */
    KN_IN_TYPE, /* of a block, where that is not the buffer's first byte */
    KN_IN_SAVEA,
    KN_IN_SAVEX,
    KN_IN_SAVEY,
    KN_IN_ITIME,  /* the vector of the Plus/4's clock */
    KN_IN_MTIM,   /* its two tones' timers: low bytes, and then high */
    KN_IN_KEYLOG, /* the editor's vectors: for a key's place in the matrix, */
    KN_IN_KEYCHK, /* for its code, */
    KN_IN_INVEC,  /* for reading a line, */
    KN_IN_OUTVEC, /* and for printing */
    KN_SCRATCHES
};

#endif
