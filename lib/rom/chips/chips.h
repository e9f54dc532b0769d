/* As much of the chips as text-mode programs need: timers, a raster counter,
 * ports and interrupts.
 *
 * A chip is a table of operations and a row in a machine's hardware.c, which
 * says where it answers and what its pins lead to. It is brought up to date
 * only when it is looked at, or when one of the chips is due to interrupt. */
#ifndef KN_CHIPS_H
#define KN_CHIPS_H

#include <kernal.h>

#include "machines/rom_profile.h"
#include "rom/serial/serial.h"

/* Longer than any timer can count. */
#define KN_NEVER 0x100000UL

#define KN_MOST_CHIPS 16U

struct kn_timer {
    unsigned counter, latch;
    unsigned loaded;            /* what it was last started with */
    unsigned loads, underflows; /* how many there have been; they wrap */
    int held; /* it stands still, as when the line cannot keep up */
};

struct kn_time_of_day {
    unsigned long tenths, alarm; /* since midnight */
    unsigned long shown;         /* what reads give while `latched` */
    unsigned long cycles;        /* into the current tenth */
    unsigned long seen;          /* the CPU's clock, when they were counted */
    int latched, stopped;
};

struct kn_cia {
    unsigned control[2];
    struct kn_time_of_day clock;
    unsigned port_b;           /* its pins, as they were last driven */
    unsigned shifted, bits_in; /* of a byte that comes in */
    unsigned pulses_out;       /* until one has gone out */
    int byte_waits;            /* and the next follows it */
};

struct kn_video {
    unsigned long beam; /* cycles into the frame */
    unsigned compare;   /* the line that interrupts */
    unsigned key_rows;  /* that were selected when the TED latched the keys */
};

struct kn_acia {
    unsigned command, control, extra_speed;
    unsigned status, received;
    int byte_waits; /* it was written while the chip was off */
    unsigned long receiving, sending; /* cycles until each may go on */
};

struct kn_chip;

/* `index` is the number of a register. Only `read` and `write` must be there.
 */
struct kn_chip_type {
    unsigned (*read)(kernal *k, struct kn_chip *chip, unsigned index);
    void (*write)(kernal *k, struct kn_chip *chip, unsigned index,
                  unsigned byte);
    /* Lets time pass. Returns the cycles to its next event, or KN_NEVER. */
    unsigned long (*run)(kernal *k, struct kn_chip *chip, unsigned long cycles);
    /* If `sources` is one source that fires at a steady rate, the cycles from
     * each time to the next. Otherwise 0. */
    unsigned long (*period)(kernal *k, const struct kn_chip *chip,
                            unsigned sources);
    void (*reset)(struct kn_chip *chip); /* what is not 0 at power-on */
};

struct kn_chip {
    const struct kn_chip_type *type;
    struct kn_chip_place place;
    unsigned char *plain;    /* its registers at KN_IO, as they were written */
    unsigned long clock;     /* up to which it has run */
    unsigned fired, enabled; /* interrupt sources */
    unsigned asked; /* those that the program has enabled, until that is seen */
    unsigned not_kernals; /* those that its IRQ handler leaves as they are */
    struct kn_timer timers[3];
    union {
        struct kn_cia cia;
        struct kn_video video;
        struct kn_acia acia;
        unsigned armed;      /* a VIA's sources that have yet to fire */
        unsigned long noise; /* the SID's */
    } as;
};

#define KN_ASSERTS(chip) (((chip)->fired & (chip)->enabled) != 0)
#define KN_REGISTER_AT(chip, address)                                          \
    (((address) - (chip)->place.first) & ((chip)->place.registers - 1U))

#define KN_DECLARE(kind, type) extern const struct kn_chip_type type;
KN_EACH_CHIP(KN_DECLARE)
#undef KN_DECLARE

struct kn_chips {
    struct kn_chip all[KN_MOST_CHIPS]; /* later ones cover earlier ones */
    unsigned count;
    unsigned char in_page[256]; /* 1 + the last chip that answers in each */
    unsigned irq, nmi;          /* a bit for each chip that pulls the line */
    const struct kn_matrix *matrix;
    int loading;              /* the KERNAL is storing, and not the program */
    int no_debug_exit;        /* see kernal_set_debug_exit */
    int between_instructions; /* so an interrupt would be taken at once */
    struct kn_serial serial;
};

/* A key is down for all but the last of these, which parts it from the next. */
#define KN_JIFFIES_PER_KEY 5U

/* The key that is down. */
struct kn_held_key {
    int number; /* or -1 */
    int shifted;
    unsigned jiffies;
    unsigned paused; /* jiffies since RETURN */
    int scanned;     /* the program looks at the matrix and not at the queue */
};

/* chips.c */
void kn_chips_init(kernal *k);
/* Its page must be one in which the profile has chips. */
struct kn_chip *kn_add_chip(kernal *k, const struct kn_chip_place *place);
/* Each of these three may give NULL. */
const struct kn_chip_place *kn_chip_at(const struct kn_rom_profile *profile,
                                       unsigned address);
struct kn_chip *kn_find_chip(kernal *k, unsigned address);
struct kn_chip *kn_chip_of_kind(kernal *k, unsigned kind);
unsigned kn_chip_read(kernal *k, struct kn_chip *chip, unsigned address);
void kn_chip_write(kernal *k, struct kn_chip *chip, unsigned address,
                   unsigned byte);
/* After anything but a write that may bring its next event forward. */
void kn_chip_changed(kernal *k, struct kn_chip *chip);
/* Brings the chips and interrupt lines up to date, and returns the cycles until
 * one of them needs that again. */
unsigned long kn_chips_update(kernal *k);
/* The cycles between interrupts, if one steady IRQ is all that can happen and
 * the serial line is not in use. Otherwise 0. */
unsigned long kn_irq_period(kernal *k);
/* What the KERNAL's handlers do to the source of their interrupt. */
void kn_acknowledge_irq(kernal *k);
int kn_acknowledge_nmi(kernal *k);

/* parts.c: what several chips have in common. */
unsigned long kn_sooner(unsigned long one, unsigned long other);
void kn_load_timer(struct kn_timer *timer, unsigned count);
/* Counts down, reloading after 0; returns how often it did. */
unsigned long kn_count_down(struct kn_timer *timer, unsigned long pulses);
void kn_set_half(unsigned *word, int high, unsigned byte);
/* Bit 7 of `byte` says whether its other bits are to be set or cleared. */
#define KN_SET_SOURCES 0x80U
void kn_enable_sources(struct kn_chip *chip, unsigned byte);
void kn_write_plain(kernal *k, struct kn_chip *chip, unsigned index,
                    unsigned byte);

/* timeless.c. These give -1 and 0 unless the time makes no difference there. */
int kn_read_timeless(kernal *k, unsigned address);
int kn_write_timeless(kernal *k, unsigned address, unsigned byte);

/* cia.c. Whether timer B is set up to clock the shift register. */
int kn_cia_clocks_up9600(const struct kn_chip *chip);

/* video.c. The line that the PET is drawing. */
unsigned kn_beam_line(kernal *k);

/* matrix.c */
int kn_next_key(kernal *k);
void kn_matrix_jiffy(kernal *k);
void kn_hold_key(kernal *k, int petscii);
void kn_scan_matrix(kernal *k);
unsigned kn_matrix_lines(kernal *k, unsigned driven, int from_rows);

#endif
