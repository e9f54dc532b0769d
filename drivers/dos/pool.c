#include "dos/pool.h"

#include "machines/freestanding.h"

/* Holders, in the order in which they are at first robbed of a spare. */
enum {
    SEARCH,
    FIRST_FILE,
    BAM = FIRST_FILE + 3,
    DRIVE_1,
    NOBODY
};

#define NO_BUFFER KN_POOL_SIZE

void kn_pool_reset(kn_pool *pool, int followed)
{
    unsigned char i;

    memset(pool, 0, sizeof *pool);
    pool->followed = followed;
    for (i = 0; i < KN_POOL_SIZE; i++) {
        pool->holders[i] = NOBODY;
        pool->victims[i] = i;
    }
}

void kn_pool_lose_track(kn_pool *pool)
{
    pool->followed = 0;
}

int kn_pool_shows_drive_1(const kn_pool *pool)
{
    return pool->followed && pool->job_cleared;
}

static unsigned find(const kn_pool *pool, unsigned holder, int spare)
{
    unsigned i = KN_POOL_SIZE;

    while (i-- > 0) {
        if (pool->holders[i] == holder && pool->spare[i] == spare) {
            return i;
        }
    }
    return NO_BUFFER;
}

/* Gives the highest free buffer, or else somebody's spare one ($D28E). */
static unsigned take(kn_pool *pool, unsigned holder, int spare)
{
    unsigned buffer = find(pool, NOBODY, 0);
    unsigned i;

    for (i = 0; i < KN_POOL_SIZE && buffer == NO_BUFFER; i++) {
        buffer = find(pool, pool->victims[i], 1);
    }
    if (buffer != NO_BUFFER) {
        pool->holders[buffer] = (unsigned char)holder;
        pool->spare[buffer] = (unsigned char)spare;
        pool->job_cleared |= buffer == 0;
    }
    return buffer;
}

static void run_job(kn_pool *pool, unsigned buffer)
{
    pool->job_cleared &= buffer != 0;
}

static void release(kn_pool *pool, unsigned holder)
{
    unsigned i;

    for (i = 0; i < KN_POOL_SIZE; i++) {
        if (pool->holders[i] == holder) {
            pool->holders[i] = NOBODY;
            pool->spare[i] = 0;
        }
    }
}

static void load_bam(kn_pool *pool)
{
    if (find(pool, BAM, 1) == NO_BUFFER) {
        run_job(pool, take(pool, BAM, 1));
    }
}

static void take_block(kn_pool *pool)
{
    if (!pool->track_at_hand) {
        load_bam(pool);
    }
    pool->track_at_hand = 1;
}

static void rob_last(kn_pool *pool, unsigned holder)
{
    unsigned i;

    for (i = 0; i + 1 < KN_POOL_SIZE; i++) {
        if (pool->victims[i] == holder) {
            pool->victims[i] = pool->victims[i + 1];
            pool->victims[i + 1] = (unsigned char)holder;
        }
    }
}

/* At the end of a block a channel turns to its other buffer ($CF1E). */
static unsigned turn(kn_pool *pool, unsigned holder)
{
    unsigned active = find(pool, holder, 0);
    unsigned other = find(pool, holder, 1);

    rob_last(pool, holder);
    if (other == NO_BUFFER) {
        other = take(pool, holder, 1);
    }
    if (active == NO_BUFFER || other == NO_BUFFER) {
        kn_pool_lose_track(pool);
    } else {
        pool->spare[active] = 1;
        pool->spare[other] = 0;
    }
    return other;
}

/* The test writes to the job code of buffer 0, whoever holds that. */
static void try_drive_1(kn_pool *pool)
{
    if (pool->holders[0] != NOBODY) {
        kn_pool_lose_track(pool);
    }
    run_job(pool, take(pool, DRIVE_1, 0));
    pool->lost_buffer = 1;
}

void kn_pool_search(kn_pool *pool, int tries_drive_1, unsigned passed)
{
    if (!pool->started) {
        load_bam(pool);
        pool->started = 1;
    }
    if (tries_drive_1 && !pool->lost_buffer) {
        try_drive_1(pool);
    }
    run_job(pool, take(pool, SEARCH, 0));
    while (passed-- > 0) {
        run_job(pool, turn(pool, SEARCH));
    }
}

void kn_pool_end_search(kn_pool *pool)
{
    release(pool, SEARCH);
}

void kn_pool_open(kn_pool *pool, unsigned file)
{
    run_job(pool, take(pool, FIRST_FILE + file, 0));
}

void kn_pool_create(kn_pool *pool, unsigned file, int grows_directory)
{
    take_block(pool);
    take(pool, FIRST_FILE + file, 0);
    if (grows_directory) {
        load_bam(pool);
    }
}

void kn_pool_read_on(kn_pool *pool, unsigned file)
{
    run_job(pool, turn(pool, FIRST_FILE + file));
}

void kn_pool_write_on(kn_pool *pool, unsigned file)
{
    take_block(pool);
    run_job(pool, find(pool, FIRST_FILE + file, 0));
    turn(pool, FIRST_FILE + file);
}

/* The last block is written, then the directory entry, then the BAM. */
void kn_pool_finish(kn_pool *pool, unsigned file)
{
    run_job(pool, find(pool, FIRST_FILE + file, 0));
    run_job(pool, turn(pool, FIRST_FILE + file));
    if (pool->track_at_hand) {
        load_bam(pool);
    }
    pool->track_at_hand = 0;
}

void kn_pool_release(kn_pool *pool, unsigned file)
{
    release(pool, FIRST_FILE + file);
}
