/* The interface between libkernal and a device. See kernal_attach(3) and
 * kernal-driver(7). */
#ifndef KERNAL_DRIVER_H
#define KERNAL_DRIVER_H

#include <kernal.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Bytes that a driver lends to the core. */
typedef struct kernal_span {
    const unsigned char *bytes;
    size_t count;
    /* What comes with the last of them: KERNAL_ST_EOI at the end of a file,
     * KERNAL_RS_ error bits on device 2, KERNAL_ST_ error bits from a tape. */
    unsigned status;

    /* Set by the core. If `room` is not 0, the program is about to take that
     * many bytes into `space`. A driver may save a copy: it puts some there
     * itself and lends those, and all of them will be consumed. */
    unsigned char *space;
    size_t room;
} kernal_span;

/* What OPEN asks of an RS-232 line. */
typedef struct kernal_line {
    unsigned long baud;
    unsigned data_bits; /* 5 to 8 */
    unsigned stop_bits; /* 1 or 2 */
    unsigned parity;    /* KERNAL_PARITY_ */
    int handshake; /* X-line: the core sends only while CTS and DSR are on */
    int half_duplex;
} kernal_line;

enum {
    KERNAL_PARITY_NONE,
    KERNAL_PARITY_ODD,
    KERNAL_PARITY_EVEN,
    KERNAL_PARITY_MARK,
    KERNAL_PARITY_SPACE
};

/* Modem signals, at their places in the user port. */
enum {
    KERNAL_RTS = 0x02,
    KERNAL_DTR = 0x04,
    KERNAL_RI = 0x08,
    KERNAL_DCD = 0x10,
    KERNAL_CTS = 0x40,
    KERNAL_DSR = 0x80,
    /* Since 1.1. An output, though no pin of its own: TXD is held at space. */
    KERNAL_BREAK = 0x100
};

/* kernal_driver.flags */
enum {
    /* Device 0 gives keystrokes, which enter the keyboard queue as they come
     * and pass through the line editor. Otherwise it gives text, which is
     * taken only when a program waits for it and reaches CHRIN unedited. */
    KERNAL_DRIVER_KEYS = 0x01,
    /* Device 0 gives text, and what CHRIN takes of it is printed. */
    KERNAL_DRIVER_ECHO = 0x02,
    /* Device 1 is a cassette deck. Each span is one whole block, without
     * countdown or checksum, and is consumed whole. `last` ends a written
     * block, perhaps with no bytes. `open` and `close` are not called.
     * Without this flag, device 1 is served as a bus device is. */
    KERNAL_DRIVER_TAPE = 0x04,
    /* Since 1.1. A bus device that keeps its place in each channel, and so need
     * not hear at once that one is left. `consume` and `write` may then come
     * as late as its next operation. The bytes that `room` promised come
     * without `last`, perhaps after a `read`, and one `write` must take them.
     * For KERNAL_NO_CHANNEL it gets the channel that it was last sent. */
    KERNAL_DRIVER_DRIVE = 0x08
};

/* The `channel` of a write to a cassette deck. */
enum {
    KERNAL_TAPE_DATA,
    KERNAL_TAPE_HEADER
};

/* `channel` is the secondary address, 0 to 15, or this when none was sent. */
#define KERNAL_NO_CHANNEL 16U

/* What would end a driver's `wait`. Every member is -1 until the driver sets
 * it. The descriptors are those of poll(). */
typedef struct kernal_wakeup {
    int readable[4], writable[4];
    long milliseconds; /* at the latest; 0 if there is no need to wait */
} kernal_wakeup;

/* Any operation may be NULL, but `read` and `consume` go together. None of
 * them may make KERNAL calls, and only `wait` should block. The size lets a
 * driver for an earlier release run unchanged. A table that uses an operation
 * or a flag which this library does not know is refused. */
typedef struct kernal_driver {
    size_t size; /* sizeof (kernal_driver) */
    unsigned flags;

    /* A name was sent to the channel, or device 2 was opened. As on the real
     * bus, a file without a name opens silently and no error can be returned:
     * a drive tells through channel 15 and by refusing to read or write.
     * `name` has no terminator, and lasts only for the call. */
    void (*open)(void *context, unsigned channel, const unsigned char *name,
                 size_t length);
    /* Comes whether or not `open` did. It does not come at CLALL, nor for a bus
     * file without a secondary address. */
    void (*close)(void *context, unsigned channel);

    /* Fills `span` with one or more of the next bytes, without moving past
     * them, and returns 0. They must stay in place until `consume`, which is
     * the next operation called but for `wait` and `signals`. Otherwise returns
     * KERNAL_AGAIN, or KERNAL_END if there will be none. That, like any other
     * error, is a read time-out on the bus and a missing DSR on device 2. */
    int (*read)(void *context, unsigned channel, kernal_span *span);
    /* The program took the first `count` bytes of the span, perhaps none. */
    void (*consume)(void *context, unsigned channel, size_t count);

    /* Takes one or more of `count` bytes and returns how many. `last` marks
     * the final one as sent with EOI, and counts only if it is taken. Otherwise
     * returns KERNAL_AGAIN or 0, or any other error to stop listening, which
     * the program sees as KERNAL_ST_NOT_PRESENT. If data is lost, it also calls
     * kernal_fail. */
    long (*write)(void *context, unsigned channel, const unsigned char *bytes,
                  size_t count, int last);
    /* How many bytes `write` expects to take without refusing. The core may
     * gather that many from a bus channel before it writes. With 0 or NULL,
     * each byte is written as it is sent. */
    size_t (*room)(void *context, unsigned channel);

    /* Sleeps until `read` (or `write`, if `writing`) may succeed, or for at
     * most `milliseconds`. Waking early is harmless. Without it, an instance
     * from kernal_new sleeps for a millisecond, and any other not at all. */
    void (*wait)(void *context, int writing, unsigned milliseconds);
    /* Hands everything written so far to the host; see kernal_fail. */
    void (*sync)(void *context);
    /* The driver is detached: keeps what open files hold, and frees itself. */
    void (*release)(void *context);

    /* Device 2 only. Sets the line up before `open`. Returns 0, or an error
     * through kernal_explain, which fails the OPEN. */
    int (*configure)(void *context, const kernal_line *line);
    /* Device 2 only. Sets RTS, DTR and KERNAL_BREAK, and returns RI, DCD, CTS
     * and DSR. Without it, the last three are on. */
    unsigned (*signals)(void *context, unsigned outputs);

    /* Since 1.1. Tells what `wait` would sleep on, without sleeping, for a
     * caller that has a poll() loop. Without it, the driver is tried every 10
     * milliseconds while it is waited for. */
    void (*wakeup)(void *context, int writing, kernal_wakeup *wakeup);
} kernal_driver;

/* Devices are 0 to 30. The table must outlive the attachment. A driver that
 * was there is released; if attaching fails, the new one is not. */
int kernal_attach(kernal *k, int device, const kernal_driver *driver,
                  void *context);
int kernal_detach(kernal *k, int device);

/* A driver may call the rest from its operations. */

/* Gives the bus device with this context a free number, from the next time
 * that the bus is addressed. */
int kernal_renumber(kernal *k, const void *context, int device);
/* Sets kernal_reason to "subject: cause" and returns `error`. `subject` may be
 * NULL. Both are copied. */
int kernal_explain(kernal *k, int error, const char *subject,
                   const char *cause);
/* Data did not reach the host. The next kernal_sync reports the first such,
 * and any other goes to the notice hook. Call it once for each file. */
void kernal_fail(kernal *k, const char *subject, const char *cause);
/* Something that the user should know, for the notice hook. */
void kernal_notice(kernal *k, const char *subject, const char *text);
/* Since 1.1. Asks the wait hook whether to give up something slow, such as
 * waiting in `release` for the last output to leave. */
int kernal_is_cancelled(kernal *k);

#ifdef __cplusplus
}
#endif

#endif
