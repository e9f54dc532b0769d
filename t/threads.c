/* Instances share nothing. `make check-threads` runs this under
 * ThreadSanitizer, which sees what a wrong result would show only by luck. */
#define _XOPEN_SOURCE 700

#include "support/support.h"

#include <kernal/drivers.h>
#include <kernal/rom.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum {
    THREADS = 2,
    ROUNDS = 8,
    FILE_SIZE = 1000,
    DRIVE = 8,
    PROGRAM = 0x1300,
    TOTAL = 0xFB
};

/* Adds up the bytes of the input channel, and prints them. */
static const unsigned char add_up[] = {
    0x20, 0xCF,  0xFF, /* loop JSR CHRIN */
    0x20, 0xD2,  0xFF, /*      JSR CHROUT */
    0x18,              /*      CLC */
    0x65, TOTAL,       /*      ADC TOTAL */
    0x85, TOTAL,       /*      STA TOTAL */
    0x20, 0xB7,  0xFF, /*      JSR READST */
    0xF0, 0xF0,        /*      BEQ loop */
    0x60               /*      RTS */
};

struct job {
    char path[16];
    unsigned flags;
    int letter;
    int rounds_right;
};

static int open_file(kernal *k, const char *name)
{
    kernal_setlfs(k, 2, DRIVE, 2);
    return kernal_setnam(k, name, strlen(name)) || kernal_open(k);
}

static int write_and_add_up(kernal *k, int letter)
{
    unsigned char text[FILE_SIZE];

    memset(text, letter, sizeof text);
    for (size_t i = 0; i < sizeof add_up; i++) {
        kernal_poke(k, PROGRAM + i, add_up[i]);
    }
    kernal_poke(k, TOTAL, 0);
    return !open_file(k, "@0:LETTERS,S,W") && !kernal_chkout(k, 2) &&
           kernal_write(k, text, sizeof text) == FILE_SIZE &&
           !kernal_clrchn(k) && !kernal_close(k, 2) &&
           !open_file(k, "LETTERS,S,R") && !kernal_chkin(k, 2) &&
           !kernal_call(k, PROGRAM, NULL) &&
           kernal_peek(k, TOTAL) == (letter * FILE_SIZE & 0xFF);
}

static void *work(void *context)
{
    struct job *job = context;

    for (int round = 0; round < ROUNDS; round++) {
        kernal *k = kernal_new(round % 2 ? kernal_c128() : kernal_c64());

        job->rounds_right += k &&
                             !kernal_mount(k, DRIVE, job->path, job->flags) &&
                             write_and_add_up(k, job->letter + round);
        kernal_free(k);
    }
    return NULL;
}

START_TEST(two_threads_run_two_instances)
{
    int on_images = _i;
    struct job jobs[THREADS] = {0};
    pthread_t threads[THREADS];

    for (int i = 0; i < THREADS; i++) {
        snprintf(jobs[i].path, sizeof jobs[i].path, on_images ? "%d.d64" : "%d",
                 i);
        jobs[i].flags = on_images ? KERNAL_CREATE : 0;
        jobs[i].letter = 'A' + i * ROUNDS;
        ck_assert(on_images || mkdir(jobs[i].path, S_IRWXU) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
        ck_assert_int_eq(jobs[i].rounds_right, ROUNDS);
    }
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("threads");
    TCase *tcase = tcase_create("threads");

    tcase_add_checked_fixture(tcase, enter_fresh_folder, NULL);
    tcase_add_loop_test(tcase, two_threads_run_two_instances, 0, 2);
    suite_add_tcase(suite, tcase);
    return run_suite(suite);
}
