/* CHKIN, CHKOUT and CLRCHN for programs that call them for every byte. Their
 * results are those of kn_chkin, kn_chkout and kn_clrchn. */
#ifndef KN_ROM_RESELECT_H
#define KN_ROM_RESELECT_H

#include <kernal.h>

int kn_reselect_input(kernal *k, int file);
int kn_reselect_output(kernal *k, int file);
int kn_deselect(kernal *k);

#endif
