/* Drive 8 as a program sees it, through the public interface alone. Names and
 * commands are PETSCII, so "NOTES" is the host's "notes". */
#ifndef HOSTDIR_PROGRAM_H
#define HOSTDIR_PROGRAM_H

#include "support/support.h"

#include <kernal/drivers.h>

enum {
    DRIVE = 8,
    COMMAND_CHANNEL = 15,
    LONGEST_FILE = 300000
};

extern kernal *k;
/* Since the instance was started, a line each. */
extern char notices[];

/* Makes `k`, with nothing mounted. Both are fit to be fixtures. */
void start_instance(void);
void end_instance(void);
/* Ends any instance, and starts one with this drive. */
void mount_afresh(const char *path, unsigned flags);

/* A file's number is also its channel. Those of these functions that return int
 * give the number from the status channel. */
int drive_status(void);
int command(const char *text);
int open_file(int file, const char *name);
int send_bytes(int file, const void *bytes, size_t size);
int close_file(int file);
int position(int file, unsigned record);
/* Reads up to EOI or an error. The result is followed by a NUL, and is good
 * until the next call. `size` may be NULL. */
const char *receive(int file, size_t *size);

/* Open, send and close. Return the first error. */
int put_bytes(const char *name, const void *bytes, size_t size);
int put_text(const char *name, const char *text);
/* Open, receive and close. A failure gives text such as "error 62". */
const char *get_bytes(const char *name, size_t *size);
const char *get_text(const char *name);
/* The files of a listing, as in "NOTES/SEQ,CODE/PRG<,". */
const char *listing(const char *pattern);

void write_text(const char *path, const char *text);
void assert_host_text(const char *path, const char *expected);
/* Every name in a host directory, sorted, as in ".hidden,notes,". */
const char *host_names(const char *path);
void assert_contains(const char *text, const char *part);

/* The same numbers on every host. */
unsigned next_random(unsigned long *seed, unsigned bound);
/* `size` bytes that follow from the seed, good until the next call. */
const char *noise(unsigned long seed, size_t size);

#endif
