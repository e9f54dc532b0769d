#include "tape/cassette.h"

#include "host/error.h"
#include "host/kind.h"
#include "tape/t64.h"

#include <errno.h>
#include <kernal/drivers.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* More than a day of the KERNAL's pulses. */
#define LARGEST_FILE (256UL * 1024 * 1024)

#define LONGEST_REFUSAL 100

static int create_if_missing(const char *path)
{
    unsigned char header[KN_TAP_HEADER_SIZE];
    kn_os_info info;
    int error;

    if (kn_os_examine(path, &info) != ENOENT) {
        return 0;
    }
    kn_tap_header(sizeof header, header);
    error = kn_medium_create(path, header, sizeof header);
    return error == EEXIST ? 0 : error;
}

static const char *protection(const kn_medium *medium,
                              const kn_contents *contents, kn_kind kind,
                              unsigned flags)
{
    if (flags & KERNAL_READ_ONLY) {
        return "the tape is write-protected";
    }
    if (kind == KN_KIND_T64) {
        return "a T64 file cannot be recorded on: use a TAP file";
    }
    if (contents->compressed) {
        return "a compressed tape cannot be recorded on: unpack it with gunzip";
    }
    return medium->read_only ? "the tape's file is not writable" : NULL;
}

static int decode(struct kn_cassette *cassette, kernal *k,
                  const kn_contents *contents, kn_kind kind)
{
    const char *path = cassette->medium.name;
    struct kn_reel *reel = &cassette->reel;
    char refusal[LONGEST_REFUSAL];
    int error;

    if (kind == KN_KIND_TAP) {
        error =
            kn_tap_read(contents->bytes, contents->size, &cassette->tap, reel);
    } else if (kind == KN_KIND_T64) {
        error = kn_t64_read(contents->bytes, contents->size, reel);
    } else {
        sprintf(refusal, "%.60s, not a TAP or T64 file", kn_kind_name(kind));
        return kernal_explain(k, KERNAL_BAD_FORMAT, path, refusal);
    }
    if (error == KERNAL_NO_MEMORY) {
        return kn_host_explain(k, path, ENOMEM);
    }
    return error ? kernal_explain(k, error, path, reel->complaint) : 0;
}

int kn_cassette_open(struct kn_cassette *cassette, kernal *k, const char *path,
                     unsigned flags)
{
    kn_contents contents;
    kn_kind kind;
    int error = flags & KERNAL_CREATE ? create_if_missing(path) : 0;

    if (!error) {
        error =
            kn_medium_open(&cassette->medium, path, LARGEST_FILE, &contents);
    }
    if (error) {
        return kn_host_explain(k, path, error);
    }
    kind = kn_kind_of(contents.bytes, contents.size);
    cassette->protection =
        protection(&cassette->medium, &contents, kind, flags);
    error = decode(cassette, k, &contents, kind);
    free(contents.bytes);
    if (error) {
        kn_cassette_close(cassette);
    }
    return error;
}

static int write_at(int file, unsigned long offset, const unsigned char *bytes,
                    size_t size)
{
    const int error = kn_os_seek(file, offset);

    return error ? error : kn_os_write(file, bytes, size);
}

/* Of the file's old bytes only its length is touched, and that last. So a
 * process that dies here leaves at worst part of a block beyond that length. */
static int append(kn_medium *medium, const unsigned char *pulses, size_t size)
{
    const unsigned long end = medium->seen.size;
    unsigned char header[KN_TAP_HEADER_SIZE];
    int error = write_at(medium->lock, end, pulses, size);

    if (!error) {
        kn_tap_header(end + (unsigned long)size, header);
        error = write_at(medium->lock, KN_TAP_LENGTH_AT,
                         header + KN_TAP_LENGTH_AT, KN_TAP_LENGTH_SIZE);
    }
    if (error) {
        kn_os_truncate(medium->lock, end);
    }
    /* Should this fail, the next claim finds the medium stale and says so. */
    kn_os_examine_file(medium->lock, &medium->seen);
    return error;
}

static const char *record(struct kn_cassette *cassette,
                          const struct kn_tape_block *block, int is_header)
{
    size_t size;
    unsigned char *pulses =
        kn_tap_record(&cassette->tap, block, is_header, &size);
    int error = pulses ? kn_medium_claim(&cassette->medium) : ENOMEM;
    const int is_full =
        !error && cassette->medium.seen.size + size > LARGEST_FILE;

    if (!error && !is_full) {
        error = append(&cassette->medium, pulses, size);
    }
    free(pulses);
    if (is_full) {
        return "the tape is full, at 256 MiB";
    }
    return error ? kn_host_strerror(error) : NULL;
}

const char *kn_cassette_record(struct kn_cassette *cassette,
                               const unsigned char *bytes, size_t size,
                               int is_header)
{
    struct kn_tape_block *block;
    const char *failure;

    if (cassette->protection) {
        return cassette->protection;
    }
    block = kn_tape_block_new(size);
    if (!block) {
        return kn_host_strerror(ENOMEM);
    }
    memcpy(block->bytes, bytes, size);
    failure = record(cassette, block, is_header);
    if (failure) {
        free(block);
        return failure;
    }
    kn_reel_append(&cassette->reel, block);
    cassette->tap.missing = 0;
    cassette->unflushed = 1;
    return NULL;
}

const char *kn_cassette_flush(struct kn_cassette *cassette)
{
    const int file = cassette->medium.lock;
    const int error =
        cassette->unflushed && file != KN_NO_FILE ? kn_os_flush(file) : 0;

    cassette->unflushed = 0;
    return error ? kn_host_strerror(error) : NULL;
}

void kn_cassette_close(struct kn_cassette *cassette)
{
    kn_medium_close(&cassette->medium);
    kn_reel_clear(&cassette->reel);
}
