/* calls WORK NUMBER [DRIVE]
 *
 * Does one piece of work through the library or through stdio, in the current
 * folder or on DRIVE. Prints a result that can be checked, and on standard
 * error the elapsed and the processor seconds that the work took. */
#define _XOPEN_SOURCE 700

#include "bench/clock.h"

#include <kernal.h>
#include <kernal/drivers.h>
#include <kernal/rom.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    DRIVE = 8,
    DATA = 2,
    COMMANDS = 15
};
enum {
    BLOCK_SIZE = 64 * 1024,
    RECORD_SIZE = 100,
    MOST_THREADS = 8
};

static unsigned char block[BLOCK_SIZE];

static void require(int succeeded, const char *what)
{
    if (!succeeded) {
        fprintf(stderr, "calls: %s failed\n", what);
        exit(1);
    }
}

static void open_file(kernal *k, int file, const char *name)
{
    kernal_setlfs(k, file, DRIVE, file);
    kernal_setnam(k, name, strlen(name));
    require(kernal_open(k) == 0, "OPEN");
}

static void open_input(kernal *k, const char *name)
{
    open_file(k, DATA, name);
    require(kernal_chkin(k, DATA) == 0, "CHKIN");
}

static void open_output(kernal *k)
{
    open_file(k, DATA, "COPY,S,W");
    require(kernal_chkout(k, DATA) == 0, "CHKOUT");
}

static long close_file(kernal *k, long result)
{
    kernal_clrchn(k);
    require(kernal_close(k, DATA) == 0, "CLOSE");
    return result;
}

static FILE *open_stream(const char *name, const char *mode)
{
    FILE *stream = fopen(name, mode);

    require(stream != NULL, "fopen");
    return stream;
}

static long close_stream(FILE *stream, long result)
{
    require(fclose(stream) == 0, "fclose");
    return result;
}

/* Each pair does the same to a file of `size` bytes. */

static long by_chrin(kernal *k, long size)
{
    long sum = 0;

    (void)size;
    open_input(k, "SOURCE,S,R");
    while (kernal_readst(k) == 0) {
        sum += kernal_chrin(k);
    }
    return close_file(k, sum);
}

static long by_getc(kernal *k, long size)
{
    FILE *stream = open_stream("source", "rb");
    long sum = 0;

    (void)k;
    (void)size;
    for (int byte; (byte = getc(stream)) != EOF;) {
        sum += byte;
    }
    return close_stream(stream, sum);
}

static long by_chrout(kernal *k, long size)
{
    open_output(k);
    for (long i = 0; i < size; ++i) {
        kernal_chrout(k, (int)(i & 0xFF));
    }
    return close_file(k, size);
}

static long by_putc(kernal *k, long size)
{
    FILE *stream = open_stream("copy", "wb");

    (void)k;
    for (long i = 0; i < size; ++i) {
        putc((int)(i & 0xFF), stream);
    }
    return close_stream(stream, size);
}

static long by_read(kernal *k, long size)
{
    long sum = 0;

    open_input(k, "SOURCE,S,R");
    for (long done = 0; done < size; done += BLOCK_SIZE) {
        require(kernal_read(k, block, BLOCK_SIZE) == BLOCK_SIZE, "a read");
        sum += block[BLOCK_SIZE - 1];
    }
    return close_file(k, sum);
}

static long by_fread(kernal *k, long size)
{
    FILE *stream = open_stream("source", "rb");
    long sum = 0;

    (void)k;
    for (long done = 0; done < size; done += BLOCK_SIZE) {
        require(fread(block, BLOCK_SIZE, 1, stream) == 1, "fread");
        sum += block[BLOCK_SIZE - 1];
    }
    return close_stream(stream, sum);
}

static long by_write(kernal *k, long size)
{
    open_output(k);
    for (long done = 0; done < size; done += BLOCK_SIZE) {
        require(kernal_write(k, block, BLOCK_SIZE) == BLOCK_SIZE, "a write");
    }
    return close_file(k, size);
}

static long by_fwrite(kernal *k, long size)
{
    FILE *stream = open_stream("copy", "wb");

    (void)k;
    for (long done = 0; done < size; done += BLOCK_SIZE) {
        require(fwrite(block, BLOCK_SIZE, 1, stream) == 1, "fwrite");
    }
    return close_stream(stream, size);
}

/* Returns how many of the files F0, F1 and so on begin with an X. */
static long open_every_file(kernal *k, long count)
{
    long found = 0;

    for (long i = 0; i < count; ++i) {
        char name[32];

        snprintf(name, sizeof name, "F%ld", i);
        open_input(k, name);
        found += close_file(k, kernal_chrin(k) == 'X');
    }
    return found;
}

static void send(kernal *k, int file, const void *bytes, long size)
{
    require(kernal_chkout(k, file) == 0 &&
                kernal_write(k, bytes, (size_t)size) == size,
            "a write");
    kernal_clrchn(k);
}

static void position(kernal *k, long record)
{
    const unsigned char command[] = {'P', DATA, (unsigned char)record,
                                     (unsigned char)(record >> 8), 1};

    send(k, COMMANDS, command, sizeof command);
}

/* Returns the number that the last record is then found to hold. */
static long write_records(kernal *k, long count)
{
    static const char name[] = {'R', ',', 'L', ',', RECORD_SIZE, '\0'};
    char record[RECORD_SIZE + 1];

    open_file(k, COMMANDS, "");
    open_file(k, DATA, name);
    for (long i = 1; i <= count; ++i) {
        snprintf(record, sizeof record, "%*ld", RECORD_SIZE, i);
        position(k, i);
        send(k, DATA, record, RECORD_SIZE);
    }
    memset(record, 0, sizeof record);
    position(k, count);
    kernal_chkin(k, DATA);
    kernal_read(k, record, RECORD_SIZE);
    return close_file(k, strtol(record, NULL, 10));
}

/* Counts in the zero page and reads the KERNAL's STATUS for a billion cycles.
 */
static void *run_instance(void *context)
{
    enum {
        ORIGIN = 0xC000,
        CYCLES = 1000000000
    };
    static const unsigned char loop[] = {
        0xE6, 0xFB,       /* INC $FB */
        0xD0, 0xFC,       /* BNE to the start */
        0x20, 0xB7, 0xFF, /* JSR READST */
        0x4C, 0x00, 0xC0  /* JMP to the start */
    };
    kernal *k = kernal_new(kernal_c64());

    require(k != NULL, "kernal_new");
    for (unsigned i = 0; i < sizeof loop; ++i) {
        kernal_poke(k, ORIGIN + i, loop[i]);
    }
    require(kernal_start(k, ORIGIN) == 0 &&
                kernal_run(k, CYCLES) == KERNAL_RUN_SPENT,
            "the run");
    kernal_free(k);
    return context;
}

static long run_threads(kernal *k, long count)
{
    pthread_t threads[MOST_THREADS];

    (void)k;
    require(count <= MOST_THREADS, "making so many threads");
    for (long i = 0; i < count; ++i) {
        require(pthread_create(&threads[i], NULL, run_instance, NULL) == 0,
                "pthread_create");
    }
    for (long i = 0; i < count; ++i) {
        pthread_join(threads[i], NULL);
    }
    return count;
}

/* As much as the machine can do at once, with nothing shared. */
static long run_processes(kernal *k, long count)
{
    int status;

    (void)k;
    for (long i = 0; i < count; ++i) {
        pid_t child = fork();

        require(child >= 0, "fork");
        if (child == 0) {
            run_instance(NULL);
            _exit(0);
        }
    }
    while (wait(&status) > 0) {
        require(status == 0, "a process");
    }
    return count;
}

typedef long work(kernal *k, long number);

static work *find_work(const char *name)
{
    static const struct {
        const char *name;
        work *function;
    } works[] = {{"chrin", by_chrin},       {"getc", by_getc},
                 {"chrout", by_chrout},     {"putc", by_putc},
                 {"read", by_read},         {"fread", by_fread},
                 {"write", by_write},       {"fwrite", by_fwrite},
                 {"open", open_every_file}, {"records", write_records},
                 {"threads", run_threads},  {"processes", run_processes}};

    for (size_t i = 0; i < sizeof works / sizeof *works; ++i) {
        if (strcmp(works[i].name, name) == 0) {
            return works[i].function;
        }
    }
    return NULL;
}

int main(int argc, char **argv)
{
    work *chosen = argc > 2 ? find_work(argv[1]) : NULL;
    double elapsed, used;
    kernal *k;

    if (!chosen) {
        fputs("usage: calls WORK NUMBER [DRIVE]\n", stderr);
        return 2;
    }
    k = kernal_new(kernal_c64());
    require(k && kernal_mount(k, DRIVE, argc > 3 ? argv[3] : ".",
                              argc > 3 ? KERNAL_CREATE : 0) == 0,
            "mounting the drive");
    for (size_t i = 0; i < sizeof block; ++i) {
        block[i] = (unsigned char)i;
    }
    elapsed = seconds_on(CLOCK_MONOTONIC);
    used = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    printf("%ld\n", chosen(k, strtol(argv[2], NULL, 10)));
    require(kernal_sync(k) == 0, "writing to the host");
    fprintf(stderr, "%f %f\n", seconds_on(CLOCK_MONOTONIC) - elapsed,
            seconds_on(CLOCK_PROCESS_CPUTIME_ID) - used);
    kernal_free(k);
    return 0;
}
