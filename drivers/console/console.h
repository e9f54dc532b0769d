/* The console's two halves, and what kernal-run adds to the public call. */
#ifndef KN_CONSOLE_H
#define KN_CONSOLE_H

#include <kernal/drivers.h>

/* CURSOR RIGHT becomes a space when text follows on its line. BASIC prints it
 * between numbers and for TAB and SPC, where a file would get spaces. */
#define KN_CONSOLE_SPACING 0x8000U

/* Each returns 0 or an error of <kernal.h>. */
int kn_console_attach_keyboard(kernal *k, unsigned flags);
int kn_console_attach_screen(kernal *k, unsigned flags);

/* The key for a printable character, or -1. */
int kn_console_key(long character, int charset);

/* Flushes stdout. Only now is the cause of a failure known, so this keeps it
 * for kernal_sync. */
void kn_console_flush(kernal *k);

#endif
