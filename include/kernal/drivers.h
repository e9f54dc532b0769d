/* The bundled drivers. Each call returns 0, or an error with its cause in
 * kernal_reason. kernal_detach and kernal_free release what was attached. */
#ifndef KERNAL_DRIVERS_H
#define KERNAL_DRIVERS_H

#include <kernal/driver.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Each call refuses the flags that mean nothing to it. */
enum {
    KERNAL_READ_ONLY = 0x01, /* drives and tapes: write-protected */
    KERNAL_CREATE = 0x02,    /* drives and tapes: make a missing image */
    KERNAL_TEXT = 0x04,      /* directories: convert text to and from PETSCII */
    KERNAL_GUARDED = 0x08,   /* drives: no changes by wildcard */
    KERNAL_RAW = 0x10,       /* console and printers: PETSCII bytes untouched */
    KERNAL_ECHO = 0x20,      /* console: print the lines that CHRIN reads */
    KERNAL_DOS_BUGS = 0x40,  /* drives: see kernal-dos(7) */
    KERNAL_SPACING = 0x100,  /* console: CURSOR RIGHT before text is a space */
    KERNAL_ASCII = 0x200,    /* console: print cc65's stand-ins as ASCII */
    KERNAL_EOF = 0x400       /* console: the end of input sets STATUS */
};

/* Drives: kernal_mount(3). `path` is a directory or a disk image. The second
 * form needs no host: the drive keeps its state in `workspace`, which holds
 * kernal_drive_size() bytes, aligned as by malloc. */
int kernal_mount(kernal *k, int device, const char *path, unsigned flags);
int kernal_mount_memory(kernal *k, int device, void *image, size_t size,
                        unsigned flags, void *workspace);
size_t kernal_drive_size(void);

/* Devices 0 and 3 on standard input and output: kernal_attach_console(3) */
int kernal_attach_console(kernal *k, unsigned flags);

/* Device 1 on a TAP or T64 file: kernal_attach_tape(3) */
int kernal_attach_tape(kernal *k, const char *path, unsigned flags);

/* A printer; the path "-" is standard output: kernal_attach_printer(3) */
int kernal_attach_printer(kernal *k, int device, const char *path,
                          unsigned flags);

/* Device 2: kernal_attach_rs232(3). `baud` overrides the program's speed,
 * unless it is 0. */
typedef void kernal_port_visitor(void *context, const char *name,
                                 const char *description);

int kernal_attach_rs232(kernal *k, const char *port, unsigned long baud);
int kernal_list_ports(kernal *k, kernal_port_visitor *visit, void *context);

#ifdef __cplusplus
}
#endif

#endif
