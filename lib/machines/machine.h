/* A machine, as the core sees it: addresses, sizes and named quirks. Its editor
 * is described in editor_profile.h, and what 6502 code sees of it in
 * rom_profile.h. */
#ifndef KN_MACHINE_H
#define KN_MACHINE_H

#include <kernal.h>

#include "machines/editor_profile.h"
#include "machines/memory.h"

/* The KERNAL's variables, by Commodore's names, the most used first. A word is
 * low byte first. */
#define KN_EACH_VARIABLE(X)                                                    \
    X(STATUS)                                                                  \
    X(FA)                                                                      \
    X(SA)                                                                      \
    X(FNLEN)                                                                   \
    X(DFLTN) /* the input device */                                            \
    X(DFLTO) /* the output device */                                           \
    X(EAL)   /* word: the end of a LOAD or SAVE */                             \
    X(RSSTAT)                                                                  \
    X(LAT)                                                                     \
    X(FAT)                                                                     \
    X(C3P0)   /* bit 7: BSOUR has not been sent */                             \
    X(BSOUR)  /* the byte that CIOUT holds back */                             \
    X(LDTND)  /* how many files are open */                                    \
    X(MSGFLG) /* which messages are printed */                                 \
    X(SAT)                                                                     \
    X(BUFPT) /* the place in the cassette buffer */                            \
    X(SAL)   /* word: what SAVE sends next */                                  \
    X(TAPE1) /* word: the cassette buffer */                                   \
    X(LA)                                                                      \
    X(RODBS)                                                                   \
    X(STAL)   /* word: the start of a SAVE */                                  \
    X(BA)     /* the bank of LOAD and SAVE */                                  \
    X(MEMUSS) /* word: where a relocated LOAD goes */                          \
    X(FNBANK)                                                                  \
    X(STKEY)  /* the keyboard row that holds STOP */                           \
    X(VERCK)  /* LOAD is a VERIFY */                                           \
    X(TIME)   /* three bytes of jiffies, high first */                         \
    X(MEMSTR) /* word */                                                       \
    X(MEMSIZ) /* word */                                                       \
    X(TIMOUT)                                                                  \
    X(TIMER) /* three bytes that UDTIM counts down, low first */               \
    X(RIBUF) /* word: the RS-232 input ring */                                 \
    X(ROBUF) /* word: the output ring */                                       \
    X(M51CTR)                                                                  \
    X(M51CDR)                                                                  \
    X(M51AJB) /* word: half a bit's cycles, less 100 */                        \
    X(BITNUM)                                                                  \
    X(BAUDOF) /* word: a bit's cycles */                                       \
    X(RIDBE)                                                                   \
    X(RIDBS)                                                                   \
    X(FNADR) /* word */                                                        \
    X(RODBE)                                                                   \
    X(ENABL) /* which RS-232 interrupts are running */

/* In the order of KERNAL_CINV to KERNAL_ISAVE. */
#define KN_EACH_VECTOR(X)                                                      \
    X(CINV)                                                                    \
    X(CBINV)                                                                   \
    X(NMINV)                                                                   \
    X(IOPEN)                                                                   \
    X(ICLOSE)                                                                  \
    X(ICHKIN)                                                                  \
    X(ICKOUT)                                                                  \
    X(ICLRCH)                                                                  \
    X(IBASIN) X(IBSOUT) X(ISTOP) X(IGETIN) X(ICLALL) X(USRCMD) X(ILOAD) X(ISAVE)

#define KN_ENUMERATE(name) KN_##name,
enum kn_variable {
    KN_EACH_VARIABLE(KN_ENUMERATE) KN_EACH_VECTOR(KN_ENUMERATE) KN_VARIABLES
};
#undef KN_ENUMERATE

#define KN_VECTORS (KERNAL_ISAVE + 1)
/* The variable of a vector: KN_IOPEN for KERNAL_IOPEN. */
#define KN_VECTOR(vector) ((enum kn_variable)(KN_CINV + (vector)))

/* Bits of an MMU's configuration. */
#define KN_CONFIGURATION_NO_IO  0x01U
#define KN_CONFIGURATION_BANK_1 0x40U

/* kn_model.quirks */
enum {
    KN_FILE_ZERO_REFUSED = 0x0001,   /* OPEN of file 0 is error 6 */
    KN_CLOSE_CAN_KEEP = 0x0002,      /* CLOSE with carry spares channel 15 */
    KN_SAVE_KEEPS_STATUS = 0x0004,   /* SAVE does not clear STATUS first */
    KN_LOAD_TRIES_BURST = 0x0008,    /* and so clears the channels, and LA */
    KN_TAPE_END_IS_5 = 0x0010,       /* the header's type leaks as the error */
    KN_RINGS_FROM_MEMTOP = 0x0020,   /* RS-232 takes its rings from MEMSIZ */
    KN_RINGS_HIDDEN = 0x0040,        /* the original has none that are alike */
    KN_READST_LOSES_RSSTAT = 0x0080, /* it clears RSSTAT before reading it */
    KN_GETIN_CLEARS_STATUS = 0x0100,
    KN_ERRORS_FORGET_FILES = 0x0200,  /* an error does CLALL, not CLRCHN */
    KN_ALL_HEAR_SECONDARY = 0x0400,   /* so an absent device goes unnoticed */
    KN_VERIFY_GIVES_UP = 0x0800,      /* soon after a mismatch */
    KN_EMPTY_RING_UNMARKED = 0x1000,  /* RSSTAT has no bit for it */
    KN_SAVE_ASKS_NAME_FIRST = 0x2000, /* and without one leaves SA alone */
    KN_HAS_MMU = 0x4000 /* which decides what memory the CPU sees */
};

/* A byte that RAMTAS stores. A table ends with address 0. */
struct kn_preset {
    unsigned short address;
    unsigned char byte;
};

/* What the variants of one machine have in common. */
struct kn_model {
    const struct kn_place *variables;
    /* Where RESTOR points each vector. */
    unsigned short routines[KN_VECTORS];
    unsigned quirks;

    unsigned long cycles_per_second;
    unsigned long storage;    /* the end of its physical memory */
    unsigned short low_pages; /* all variables lie below this address */
    unsigned short cleared;   /* a bit for each low page that RAMTAS clears */
    unsigned short io_first, io_last;
    unsigned short iobase;
    /* The MMU's configuration for each of 16 banks, or NULL for no MMU. */
    const unsigned char *banks;
    unsigned short load_limit; /* the last address that LOAD may fill */

    /* Unused ROM: a page that shows a C caller's file name, and a run of
     * addresses that stand for C wedges. */
    unsigned short name_page, wedges;
    unsigned short tape_buffer;
    unsigned short input_ring, output_ring; /* if they have fixed places */

    unsigned char stop_row;       /* STKEY while STOP is down */
    unsigned char silent_byte;    /* what ACPTR gives when nobody talks */
    unsigned char silent_status;  /* and what it sets in STATUS */
    unsigned char refused_status; /* what a listener that drops out does */
};

struct kn_page_range {
    unsigned char first, end;
};

/* The core puts these together, as it knows both the data and the editors. */
struct kn_editor_kind;

struct kernal_machine {
    const char *name;
    const struct kn_model *model;
    const struct kn_editor_kind *editor;
    unsigned short membot, memtop;
    const struct kn_preset *presets;
    struct kn_page_range absent[2]; /* where 6502 code finds no RAM */
};

#endif
