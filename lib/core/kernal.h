/* An instance, and what the core's files offer each other and the ROM layer.
 *
 * All that a Commodore program can see is in the machine's RAM. The rest of the
 * structure stands for what is outside the computer: the devices, and the state
 * of the wires that lead to them. */
#ifndef KN_CORE_KERNAL_H
#define KN_CORE_KERNAL_H

#include <kernal.h>
#include <kernal/driver.h>

#include "core/cassette.h"
#include "core/rs232.h"
#include "editor/editor.h"
#include "machines/freestanding.h"
#include "machines/machine.h"

#define KN_RETURN 13U

#define KN_LONGEST_NAME 255U
#define KN_MOST_FILES   10U
#define KN_MOST_WEDGES  16U
#define KN_MOST_NESTING 32U
#define KN_REASON_SIZE  256U

enum {
    KN_KEYBOARD,
    KN_CASSETTE,
    KN_RS232,
    KN_SCREEN,
    KN_FIRST_ON_BUS,
    KN_FIRST_DRIVE = 8,
    KN_DEVICES = 31
};

/* A secondary address as the tables hold it and the bus carries it. */
#define KN_SA_CHANNEL 0x0FU
#define KN_SA_COMMAND 0x0FU /* a drive's channel for them */
#define KN_SA_DATA    0x60U
#define KN_SA_NONE    0x80U /* this bit: send none */
#define KN_SA_CLOSE   0xE0U
#define KN_SA_OPEN    0xF0U

/* The bits of MSGFLG. */
#define KN_SHOW_ERRORS   0x40U
#define KN_SHOW_PROGRESS 0x80U

#define KN_BYTE_HELD 0x80U /* in C3P0 */

#define KN_UNLISTEN 0x3FU
#define KN_UNTALK   0x5FU

/* A driver that was built for an earlier release has a shorter table. */
#define KN_HAS(driver, operation)                                              \
    ((driver)->size >=                                                         \
         offsetof(kernal_driver, operation) + sizeof(driver)->operation &&     \
     (driver)->operation)

struct kn_device {
    const kernal_driver *driver;
    void *context;
};

#define KN_IS_DRIVE(device)                                                    \
    (((device)->driver->flags & KERNAL_DRIVER_DRIVE) != 0)

enum kn_bus_role {
    KN_NOBODY,
    KN_TALKS,
    KN_LISTENS,
    KN_TAKES_NAME
};

/* A LOAD or SAVE that had to wait, and is to be repeated. */
enum kn_transfer {
    KN_NO_TRANSFER,
    KN_LOAD_LOW,
    KN_LOAD_HIGH,
    KN_LOAD_DATA,
    KN_SAVE_HIGH,
    KN_SAVE_DATA
};

struct kn_party {
    const struct kn_device *device;
    unsigned channel;
};

struct kn_bus {
    enum kn_bus_role role;
    enum kn_transfer transfer;
    /* From `next` to `plain`, the talker's bytes come with no status. */
    const unsigned char *next, *plain;
    kernal_span span;      /* its count is 0 unless the talker has lent one */
    size_t gathered, room; /* of `buffer`, for the listener */
    struct kn_party party; /* that is addressed */
    struct kn_party lender, taker; /* of the span, and of room put aside */
    const unsigned char *lent;     /* `plain` while it is put aside, or NULL */
    size_t promised;               /* `room` while it is put aside, or 0 */
    unsigned population;
    unsigned long left; /* bytes that the transfer may still move */
    int relocating;
    unsigned past_mismatch;
    unsigned char heard[KN_DEVICES]; /* the channel that each was last sent */
    unsigned char buffer[256];
};

enum kn_typing {
    KN_NOT_TYPING,
    KN_TYPING,
    KN_TYPING_ENDED /* the input ran out in the middle of a line */
};

/* How far a line has come straight from the driver, and what the program has
 * printed since its last byte. */
enum kn_text {
    KN_NO_TEXT,
    KN_IN_TEXT,
    KN_TEXT_THEN_RETURN,
    KN_TEXT_THEN_QUESTION /* after that RETURN */
};

struct kn_keyboard {
    int key;        /* taken from the driver and not yet queued, or -1 */
    int ended_line; /* the last key that was taken is RETURN */
    int stop_down;
    enum kn_text text;
    enum kn_typing typing;
};

struct kn_wedge {
    kernal_wedge *function; /* NULL if it was removed from under another */
    void *context;
    unsigned underneath; /* the address that it replaced */
    unsigned age;        /* how many were added since */
    int vector;          /* -1: the slot is free */
};

/* What the ROM layer adds, when there is one. */
struct kn_engine {
    /* Runs the 6502 code at `address` as that vector's routine. */
    int (*call)(kernal *k, int vector, unsigned address, int argument);
    /* Memory as the KERNAL sees it, in an MMU configuration if there is one. */
    unsigned (*fetch)(kernal *k, unsigned configuration, unsigned address);
    void (*store)(kernal *k, unsigned configuration, unsigned address,
                  unsigned byte);
    /* kernal_peek and kernal_poke in bank 0. */
    unsigned (*peek)(kernal *k, unsigned address);
    void (*poke)(kernal *k, unsigned address, unsigned byte);
    void (*ioinit)(kernal *k);
};

/* What is used most comes first, where a small processor reaches it with its
 * shortest instructions. */
struct kernal {
    const struct kn_model *model;
    const struct kn_engine *engine;
    unsigned patient; /* inside a step that cannot be repeated */
    unsigned running; /* 6502 code is the caller */
    struct kn_keyboard keyboard;
    int unshown; /* printed, but not yet taken by the screen's driver, or -1 */
    unsigned char *variable[KN_VARIABLES];
    struct kn_rs232 rs232;

    int blocking;
    int awaited, awaits_room; /* what the last wait was for */
    kernal_wait_hook *wait_hook;
    void *wait_context;
    void (*nap)(unsigned milliseconds); /* for drivers that cannot wait */
    kernal_notice_hook *notice_hook;
    void *notice_context;

    const kernal_machine *machine;
    struct kn_rom *rom;
    int right_is_space; /* CURSOR RIGHT is a gap in text, as BASIC means it */

    struct kn_bus bus;
    const struct kn_device *leaving; /* it is being detached */

    const struct kn_wedge *wedge; /* the one that is running */
    int chained;                  /* an interrupt's wedge called kernal_chain */
    unsigned nesting;

    int keep_channel; /* CLOSE was called with the carry set */
    int moved_memtop; /* 6502 callers are told so by error $F0 */
    int name_is_ours; /* kernal_setnam set it, so it is at KN_NAME */

    struct kn_device devices[KN_DEVICES];
    struct kn_editor editor;
    struct kn_memory memory;
    struct kn_wedge wedges[KN_MOST_WEDGES];
    unsigned char spare[KN_VARIABLES * KN_SPARE_SIZE];
    char reason[KN_REASON_SIZE], failure[KN_REASON_SIZE];
};

/* A variable in the machine's RAM, as in KN(k, DFLTN) = 0. */
#define KN(k, name)       (*(k)->variable[KN_##name])
#define KN_WORD(k, name)  KN_WORD_AT((k)->variable[KN_##name])
#define KN_WORD_AT(bytes) ((bytes)[0] | (unsigned)(bytes)[1] << 8)
/* No wedge is in the vector, as in KN_IS_BARE(k, IBASIN). */
#define KN_IS_BARE(k, name) KN_IS_BARE_AT(k, KERNAL_##name)
#define KN_IS_BARE_AT(k, vector)                                               \
    (KN_WORD_AT((k)->variable[KN_VECTOR(vector)]) ==                           \
     (k)->model->routines[vector])
#define KN_HAS_QUIRK(k, quirk) (((k)->model->quirks & (quirk)) != 0)

/* instance.c. As kernal_init, for enough memory that is already zeroed. */
kernal *kn_init_zeroed(void *memory, size_t size,
                       const kernal_machine *machine);

/* report.c. Sets the reason and returns KERNAL_INVALID. */
int kn_invalid(kernal *k, const char *cause);

/* access.c */
void kn_set_word(kernal *k, enum kn_variable variable, unsigned word);
/* Sets the word unless `word` is KERNAL_QUERY, and returns what it was. */
long kn_exchange_word(kernal *k, enum kn_variable variable, long word);
void kn_set_status(kernal *k, unsigned bits);
unsigned kn_fetch(kernal *k, unsigned bank, unsigned address);
void kn_store(kernal *k, unsigned bank, unsigned address, unsigned byte);
unsigned kn_name_byte(kernal *k, unsigned index);
/* KERNAL_NO_MEMORY, once, if a small instance had no page for a write. */
int kn_check_memory(kernal *k);

/* devices.c. The second returns 0, or KERNAL_INVALID with a reason. */
int kn_is_on_bus(const kernal *k, unsigned device);
int kn_check_device(kernal *k, int device);
/* Returns 0 when the caller should try again. */
int kn_wait(kernal *k, unsigned device, int writing);

/* spans.c */
int kn_read_span(const struct kn_device *device, unsigned channel,
                 kernal_span *span, size_t room);
long kn_write_span(const struct kn_device *device, unsigned channel,
                   const unsigned char *bytes, size_t count, int last);
int kn_take_byte(kernal *k, unsigned device); /* never waits */
int kn_give_byte(kernal *k, unsigned device, unsigned byte);
void kn_tell_open(kernal *k, unsigned number);
void kn_tell_close(kernal *k, unsigned number);

/* vectors.c. The routines that the vectors point to by default share a type. */
int kn_through_vector(kernal *k, int vector, int argument);
int kn_call_default(kernal *k, int vector, int argument);
int kn_call_wedge(kernal *k, const struct kn_wedge *wedge, int argument);

int kn_open(kernal *k, int unused);
int kn_close(kernal *k, int file);
int kn_chkin(kernal *k, int file);
int kn_chkout(kernal *k, int file);
int kn_clrchn(kernal *k, int unused);
int kn_clall(kernal *k, int unused);
int kn_chrin(kernal *k, int unused);
int kn_getin(kernal *k, int unused);
int kn_chrout(kernal *k, int byte);
int kn_stop(kernal *k, int unused);
int kn_load(kernal *k, int verify);
int kn_save(kernal *k, int unused);

/* files.c. A file's index, or -1. To select is to make it the current one. */
int kn_find_file(const kernal *k, unsigned file);
int kn_find_device(const kernal *k, unsigned device); /* a file on it */
int kn_select_file(kernal *k, unsigned file);
int kn_select_entry(kernal *k, int index);
void kn_remove_entry(kernal *k, int index);

/* messages.c. kn_error returns `error`, unless something graver comes up. */
int kn_error(kernal *k, int error);
int kn_say_byte(kernal *k, unsigned byte);
int kn_say_name(kernal *k);
int kn_say_searching(kernal *k);
int kn_say_loading(kernal *k);
int kn_say_saving(kernal *k);

/* bus.c. After kn_bus_settle has returned 0, addressing the bus cannot wait. */
int kn_bus_settle(kernal *k);
int kn_bus_flush(kernal *k);
void kn_bus_catch_up(kernal *k); /* gives a drive what was put aside */
void kn_bus_ask_for_room(kernal *k);
void kn_bus_release(kernal *k);
int kn_bus_command(kernal *k, unsigned byte); /* under attention */
int kn_bus_select(kernal *k, enum kn_bus_role role);
int kn_bus_open(kernal *k);
int kn_bus_send_name(kernal *k); /* and UNLISTEN */
int kn_bus_close(kernal *k);
long kn_bus_write(kernal *k, const unsigned char *bytes, size_t count);
/* These two call no driver, and return how many bytes they moved. */
unsigned kn_bus_gather(kernal *k, const unsigned char *bytes, unsigned count);
unsigned kn_bus_take_line(kernal *k, unsigned char *buffer, unsigned room);

/* keyboard.c, screen.c */
int kn_keyboard_fetch(kernal *k);
int kn_keyboard_await(kernal *k); /* the same, but it waits */
void kn_keyboard_deliver(kernal *k);
int kn_keyboard_refill(kernal *k); /* 0 or KERNAL_END */
int kn_keyboard_chrin(kernal *k);
/* The same, where LSXP and LSTP already say where the input begins. */
int kn_keyboard_read_line(kernal *k);
/* For each byte that is printed in the middle of a line of text. */
void kn_keyboard_note_printed(kernal *k, unsigned byte);
int kn_keyboard_getin(kernal *k);
int kn_keyboard_gives_keys(const kernal *k);
int kn_screen_chrin(kernal *k);
int kn_screen_print(kernal *k, unsigned byte);
int kn_screen_flush(kernal *k);
/* Tells the driver, after kn_screen_flush, of what the editor has printed. */
void kn_screen_show(kernal *k, unsigned byte);

/* load.c. Stores or verifies one byte at EAL, and advances it. */
int kn_load_byte(kernal *k, unsigned byte);
/* For a caller that has addressed the device itself: the loops of LOAD, from
 * EAL on, and of SAVE, from SAL on. Each closes the file. */
int kn_load_rest(kernal *k);
int kn_save_rest(kernal *k);
/* SAVE, for a caller that has opened the file itself. */
int kn_save_opened(kernal *k);

#endif
