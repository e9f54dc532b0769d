/* What the parts of the player share. */
#ifndef PLAYER_H
#define PLAYER_H

#include "line.h"
#include "play.h"

#include <kernal/rom.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* In the order of the tables of entry points in machines.c. */
enum call {
    CALL_OPEN,
    CALL_CLOSE,
    CALL_CLOSE_KEEP,
    CALL_CLALL,
    CALL_CHKIN,
    CALL_CHKOUT,
    CALL_CLRCHN,
    CALL_CHRIN,
    CALL_GETIN,
    CALL_CHROUT,
    CALL_LISTEN,
    CALL_SECOND,
    CALL_CIOUT,
    CALL_UNLSN,
    CALL_TALK,
    CALL_TKSA,
    CALL_ACPTR,
    CALL_UNTLK,
    CALL_LOAD,
    CALL_VERIFY,
    CALL_SAVE,
    CALL_READST,
    CALL_SETMSG,
    CALL_MEMTOP,
    CALL_PLOT,
    CALL_CURSOR, /* gives row << 8 | column */
    CALL_SETLFS,
    CALL_SETNAM,
    CALL_LKUPLA, /* these two give LA << 16 | FA << 8 | SA */
    CALL_LKUPSA,
    CALL_CLOSE_ALL,
    CALL_SETBNK,
    CALL_COUNT
};

/* What the player knows of a machine without asking the library. */
struct machine {
    const char *name;
    unsigned screen, colors, columns;
    const unsigned short *entries; /* by enum call; 0 if there is none */
    unsigned char filler;          /* what CHRIN gives with a read time-out */
    int is_pet;
};

const struct machine *find_machine(const char *name);

/* Memory that every machine has and no transcript uses. */
enum {
    NAME_BUFFER = 0x1C00,
    CODE_BUFFER = 0x1D00,
    HIT_COUNTER = 0x1DF0,
    OLD_VECTOR = 0x1DF2,
    SAVE_POINTER = 0x22
};

/* What X and Y hold when a byte is read or written, to see if they are kept. */
enum {
    MARK_X = 0xA5,
    MARK_Y = 0x5A
};

struct player {
    const struct play_options *options;
    const struct machine *machine;
    kernal *k;
    struct line line;
    kernal_registers registers; /* as the last JSR left them */
    char result[LINE_SIZE];
    char failure[512]; /* why the transcript cannot go on, or empty */
};

/* The first failure stands. */
void give_up(struct player *player, const char *subject, const char *cause);
/* Gives up if `result` is an error of the library's own, not the KERNAL's. */
long vet(struct player *player, long result);
/* The address of a variable. */
unsigned long variable(struct player *player, const char *name);

/* The two callers. Both answer as the C API does. */
long call_from_c(struct player *player, enum call call, unsigned first,
                 unsigned second);
long call_from_6502(struct player *player, enum call call, unsigned first,
                    unsigned second);
void set_file_from_6502(struct player *player, unsigned file, unsigned device,
                        unsigned secondary);
void enter_6502(struct player *player);

/* Calls with the player's registers. Returns 0 or the library's error. */
int jsr(struct player *player, enum call call);
int jsr_on_pet(struct player *player, enum call call);

/* Counting wedges, on the vector that the line names. */
void add_wedge(struct player *player);
void remove_wedge(struct player *player);

/* Attach a fresh copy of an image of the media folder, or a printer. */
void insert_disk(struct player *player, const char *name);
void insert_tape(struct player *player, const char *name);
void connect_printer(struct player *player, int device);
void remove_copies(void);

/* Brings the machine to the state in which transcripts start. */
void begin_steps(struct player *player);
/* Carries out the line and writes its result. */
void take_step(struct player *player);

#endif
