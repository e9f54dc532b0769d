/* Relative files: records, one after the other, in an R00 container. Nothing is
 * buffered, so two channels on one file agree. Results are as in file.h. */
#ifndef KN_HOSTDIR_RECORDS_H
#define KN_HOSTDIR_RECORDS_H

#include "hostdir/file.h"

/* A file that the host protects can still be read. */
int kn_records_open(kn_file *file, unsigned record_length);
unsigned long kn_records_count(const kn_file *file);
int kn_records_get(kn_file *file, unsigned long record, unsigned char *bytes);
int kn_records_put(kn_file *file, unsigned long record,
                   const unsigned char *bytes);
int kn_records_grow(kn_file *file, unsigned long records);

#endif
