/* Telling the user and the program of a host error. Each takes 0 in silence,
 * and returns what the status channel should say. */
#ifndef KN_HOSTDIR_REPORT_H
#define KN_HOSTDIR_REPORT_H

#include <kernal.h>

/* A change did not reach the host, so the next kernal_sync fails. */
int kn_report_write(kernal *k, const char *path, int error);
/* Something could not be read, which merits a notice. */
int kn_report_read(kernal *k, const char *path, int error);

#endif
