#include "hostdir/records.h"

#include "dos/store.h"
#include "host/os.h"
#include "host/p00.h"
#include "hostdir/report.h"

#include <errno.h>
#include <string.h>

#define EMPTY_RECORD_MARK 0xFF

int kn_records_open(kn_file *file, unsigned record_length)
{
    kn_os_mode mode = kn_os_is_writable(file->path) ? KN_OS_UPDATE : KN_OS_READ;

    file->record_length = record_length;
    file->protected_records = mode == KN_OS_READ;
    return kn_report_read(file->k, file->path,
                          kn_os_open(file->path, mode, &file->handle));
}

static unsigned long offset_of(const kn_file *file, unsigned long record)
{
    return KN_P00_HEADER_SIZE + record * file->record_length;
}

/* Some writers leave out the zeros at the end of the last record. */
static unsigned long records_within(const kn_file *file, unsigned long size)
{
    if (size <= KN_P00_HEADER_SIZE) {
        return 0;
    }
    return (size - KN_P00_HEADER_SIZE - 1) / file->record_length + 1;
}

unsigned long kn_records_count(const kn_file *file)
{
    kn_os_info info;

    return kn_os_examine_file(file->handle, &info) == 0
               ? records_within(file, info.size)
               : 0;
}

int kn_records_get(kn_file *file, unsigned long record, unsigned char *bytes)
{
    size_t count = 0;
    int error = kn_os_seek(file->handle, offset_of(file, record));

    if (!error) {
        error = kn_os_read(file->handle, bytes, file->record_length, &count);
    }
    memset(bytes + count, 0, file->record_length - count);
    return kn_report_read(file->k, file->path, error) ? KN_DOS_READ_ERROR
                                                      : KN_DOS_OK;
}

static int write_at(kn_file *file, unsigned long record,
                    const unsigned char *bytes, size_t records)
{
    int error = file->protected_records
                    ? EACCES
                    : kn_os_seek(file->handle, offset_of(file, record));

    return error ? error
                 : kn_os_write(file->handle, bytes,
                               records * file->record_length);
}

int kn_records_put(kn_file *file, unsigned long record,
                   const unsigned char *bytes)
{
    return kn_report_write(file->k, file->path,
                           write_at(file, record, bytes, 1));
}

static int write_empty(kn_file *file, unsigned long first, unsigned long end)
{
    size_t batch = KN_SPAN_SIZE / file->record_length;
    int error = 0;

    while (first < end && !error) {
        size_t count = end - first < batch ? (size_t)(end - first) : batch;
        size_t i;

        memset(file->bytes, 0, count * file->record_length);
        for (i = 0; i < count; i++) {
            file->bytes[i * file->record_length] = EMPTY_RECORD_MARK;
        }
        error = write_at(file, first, file->bytes, count);
        first += (unsigned long)count;
    }
    return error;
}

int kn_records_grow(kn_file *file, unsigned long records)
{
    kn_os_info before;
    int error = kn_os_examine_file(file->handle, &before);

    if (!error) {
        error = write_empty(file, records_within(file, before.size), records);
        if (error) {
            kn_os_truncate(file->handle, before.size);
        }
    }
    return kn_report_write(file->k, file->path, error);
}
