/* libkernal: the Commodore KERNAL's channel I/O, with no ROM. See kernal(7).
 *
 * A call that returns int gives 0, or the byte that it read, on success and a
 * negative KERNAL_ constant on failure. Names and data are raw PETSCII.
 * Instances share nothing; one instance serves one thread at a time. */
#ifndef KERNAL_H
#define KERNAL_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Release 1.2.3 is 10203: kernal_version(3) */
#define KERNAL_VERSION 10100L

long kernal_version(void);

typedef struct kernal kernal;
typedef struct kernal_machine kernal_machine;

enum {
    /* The KERNAL's errors 1 to 9 and 16, negated, and its error 0. */
    KERNAL_TOO_MANY_FILES = -1,
    KERNAL_FILE_OPEN = -2,
    KERNAL_FILE_NOT_OPEN = -3,
    KERNAL_FILE_NOT_FOUND = -4,
    KERNAL_DEVICE_NOT_PRESENT = -5,
    KERNAL_NOT_INPUT_FILE = -6,
    KERNAL_NOT_OUTPUT_FILE = -7,
    KERNAL_MISSING_FILE_NAME = -8,
    KERNAL_ILLEGAL_DEVICE = -9,
    KERNAL_OUT_OF_MEMORY = -16,
    KERNAL_STOPPED = -256,

    /* The library's own. kernal_reason says more about those marked +. */
    KERNAL_AGAIN = -300,       /* not yet: repeat the call */
    KERNAL_END = -301,         /* the input has ended */
    KERNAL_INVALID = -302,     /* + a bad argument */
    KERNAL_NO_MEMORY = -303,   /* the host's or the caller's memory is full */
    KERNAL_HOST_ERROR = -304,  /* + the host refused */
    KERNAL_BAD_FORMAT = -305,  /* + a file is not what it should be */
    KERNAL_UNSUPPORTED = -306, /* + not in this build or on this machine */
    KERNAL_CANCELLED = -307,   /* the wait hook gave up */
    KERNAL_CRASHED = -308,     /* + 6502 code cannot go on */
    KERNAL_NO_RETURN = -309    /* 6502 code went elsewhere than its caller */
};

/* The bits of STATUS. */
enum {
    KERNAL_ST_WRITE_TIMEOUT = 0x01,
    KERNAL_ST_READ_TIMEOUT = 0x02,
    KERNAL_ST_SHORT_BLOCK = 0x04,
    KERNAL_ST_LONG_BLOCK = 0x08,
    KERNAL_ST_MISMATCH = 0x10, /* VERIFY differs, or a tape is unreadable */
    KERNAL_ST_CHECKSUM = 0x20,
    KERNAL_ST_EOI = 0x40,
    KERNAL_ST_NOT_PRESENT = 0x80
};

/* The bits of RSSTAT, which READST gives while the current device is 2. */
enum {
    KERNAL_RS_PARITY = 0x01,
    KERNAL_RS_FRAMING = 0x02,
    KERNAL_RS_OVERRUN = 0x04,
    KERNAL_RS_EMPTY = 0x08,
    KERNAL_RS_NO_CTS = 0x10,
    KERNAL_RS_NO_DSR = 0x40,
    KERNAL_RS_BREAK = 0x80
};

/* Machines: kernal_c64(3) */
const kernal_machine *kernal_c64(void);
const kernal_machine *kernal_c128(void);
const kernal_machine *kernal_vic20(void);
const kernal_machine *kernal_plus4(void);
const kernal_machine *kernal_pet(void);
const kernal_machine *kernal_find_machine(const char *name);

/* Instances: kernal_new(3), kernal_init(3) */
kernal *kernal_new(const kernal_machine *machine);
void kernal_free(kernal *k);
size_t kernal_size(const kernal_machine *machine);
kernal *kernal_init(void *memory, size_t size, const kernal_machine *machine);
int kernal_shutdown(kernal *k);
const kernal_machine *kernal_get_machine(const kernal *k);

/* Errors and the host: kernal_sync(3) */
typedef void kernal_notice_hook(void *context, const char *text);

const char *kernal_strerror(int error);
const char *kernal_reason(const kernal *k);
int kernal_sync(kernal *k);
void kernal_set_notice_hook(kernal *k, kernal_notice_hook *hook, void *context);

/* Waiting: kernal_set_blocking(3). The hook returns 0 to go on or
 * KERNAL_CANCELLED. `device` is what the call waits for, or -1 when 6502 code
 * is merely taking long and the hook should not sleep. That is every 20,000
 * cycles of a wedge or of kernal_call, and every 512 KERNAL calls of a run.
 * kernal_wait takes KERNAL_QUERY for the device that was last waited for. */
typedef int kernal_wait_hook(void *context, int device);

void kernal_set_blocking(kernal *k, int blocking);
void kernal_set_wait_hook(kernal *k, kernal_wait_hook *hook, void *context);
int kernal_wait(kernal *k, int device, unsigned milliseconds);
void kernal_poll(kernal *k);

/* Memory: kernal_peek(3). Addresses to $FFFF are bank 0, with the I/O area in
 * place. KERNAL_RAM(bank) + address is RAM throughout. */
#define KERNAL_RAM(bank) (0x100000UL + 0x10000UL * (bank))

int kernal_peek(kernal *k, unsigned long address);
int kernal_poke(kernal *k, unsigned long address, int byte);
long kernal_address(const kernal *k, const char *variable);

/* Logical files: kernal_open(3) */
void kernal_setlfs(kernal *k, int file, int device, int secondary);
int kernal_setnam(kernal *k, const void *name, size_t length);
int kernal_open(kernal *k);
int kernal_close(kernal *k, int file);
int kernal_clall(kernal *k);

/* The calls that are made for each byte do so little that the jump through a
 * shared library's stub would be a tenth of their cost. */
#if defined(__GNUC__) && __GNUC__ >= 6 && defined(__ELF__)
#define KERNAL_PER_BYTE_ __attribute__((__noplt__))
#else
#define KERNAL_PER_BYTE_
#endif

/* Channels: kernal_open(3), kernal_chrin(3) */
int kernal_chkin(kernal *k, int file);
int kernal_chkout(kernal *k, int file);
int kernal_clrchn(kernal *k);
int kernal_chrin(kernal *k) KERNAL_PER_BYTE_;
int kernal_getin(kernal *k);
int kernal_chrout(kernal *k, int byte) KERNAL_PER_BYTE_;
int kernal_readst(kernal *k) KERNAL_PER_BYTE_;
long kernal_read(kernal *k, void *buffer, size_t size);
long kernal_write(kernal *k, const void *buffer, size_t size);
#undef KERNAL_PER_BYTE_

/* Whole files: kernal_load(3). LOAD and VERIFY return the end address. */
long kernal_load(kernal *k, unsigned address);
long kernal_verify(kernal *k, unsigned address);
int kernal_save(kernal *k, unsigned start, unsigned end);

/* The serial bus: kernal_listen(3) */
int kernal_listen(kernal *k, int device);
int kernal_second(kernal *k, int command);
int kernal_ciout(kernal *k, int byte);
int kernal_unlsn(kernal *k);
int kernal_talk(kernal *k, int device);
int kernal_tksa(kernal *k, int command);
int kernal_acptr(kernal *k);
int kernal_untlk(kernal *k);

/* The screen: kernal_plot(3). As with MEMTOP and MEMBOT, KERNAL_QUERY in place
 * of a value changes nothing. */
#define KERNAL_QUERY (-1)

void kernal_cint(kernal *k);
void kernal_screen(const kernal *k, int *rows, int *columns);
int kernal_plot(kernal *k, int row, int column);
void kernal_cursor(const kernal *k, int *row, int *column);
int kernal_swapper(kernal *k);
int kernal_charset(const kernal *k); /* as <kernal/petscii.h> numbers them */

/* The keyboard: kernal_stop(3) */
void kernal_scnkey(kernal *k);
int kernal_stop(kernal *k);
int kernal_type(kernal *k, int key);
void kernal_hold_stop(kernal *k, int down);
int kernal_pfkey(kernal *k, int key, const void *text, size_t length);

/* The system: kernal_memtop(3) */
void kernal_ioinit(kernal *k);
void kernal_ramtas(kernal *k);
long kernal_memtop(kernal *k, long address);
long kernal_membot(kernal *k, long address);
unsigned kernal_iobase(const kernal *k);
void kernal_setmsg(kernal *k, int flags);
void kernal_settmo(kernal *k, int flags);
unsigned long kernal_rdtim(const kernal *k);
void kernal_settim(kernal *k, unsigned long jiffies);
void kernal_udtim(kernal *k);

/* The C128's additions, on every machine: kernal_lkupla(3), kernal_setbnk(3) */
int kernal_lkupla(kernal *k, int file);
int kernal_lkupsa(kernal *k, int secondary);
int kernal_close_all(kernal *k, int device);
int kernal_close_keep(kernal *k, int file);
int kernal_primm(kernal *k, const char *text);
void kernal_setbnk(kernal *k, int data_bank, int name_bank);
int kernal_getcfg(const kernal *k, int bank);
int kernal_indfet(kernal *k, int bank, unsigned address);
int kernal_indsta(kernal *k, int bank, unsigned address, int byte);
int kernal_indcmp(kernal *k, int bank, unsigned address, int byte);

/* RAM vectors: kernal_vector(3), in the order of the C64's $0314 to $0333. */
enum {
    KERNAL_CINV,
    KERNAL_CBINV,
    KERNAL_NMINV,
    KERNAL_IOPEN,
    KERNAL_ICLOSE,
    KERNAL_ICHKIN,
    KERNAL_ICKOUT,
    KERNAL_ICLRCH,
    KERNAL_IBASIN,
    KERNAL_IBSOUT,
    KERNAL_ISTOP,
    KERNAL_IGETIN,
    KERNAL_ICLALL,
    KERNAL_USRCMD,
    KERNAL_ILOAD,
    KERNAL_ISAVE
};

/* `argument` is the call's file number or byte, or LOAD's verify flag. The
 * result is the call's; kernal_chain gives that of the code underneath. A wedge
 * that passes on KERNAL_AGAIN is called again. If an interrupt's wedge does not
 * chain, the interrupt is acknowledged and ends. */
typedef int kernal_wedge(kernal *k, int argument, void *context);

void kernal_restor(kernal *k);
long kernal_vector(kernal *k, int vector, long address);
int kernal_add_wedge(kernal *k, int vector, kernal_wedge *wedge, void *context);
int kernal_remove_wedge(kernal *k, int vector);
int kernal_chain(kernal *k, int argument);

#ifdef __cplusplus
}
#endif

#endif
