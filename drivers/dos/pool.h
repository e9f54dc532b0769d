/* Which of its five buffers a 1541 gives to what.
 *
 * A program sees that through two slips in the ROM, both in the test for a
 * second drive that any name without a drive number sets off ($C63D). The first
 * such test keeps a buffer for good. And the answer is stored past the end of
 * page zero, in the job code of buffer 0, which is cleared whenever that buffer
 * is handed out: until a block is read or written there, drive 1 seems to be
 * present, and a search that goes on to it fails.
 *
 * The second slip shows only on a drive with KERNAL_DOS_BUGS. Only the opening,
 * reading, writing and closing of plain files is followed. After anything else,
 * drive 1 stays absent until the next reset. */
#ifndef KN_DOS_POOL_H
#define KN_DOS_POOL_H

#define KN_POOL_SIZE 5

typedef struct kn_pool {
    int followed;
    int started; /* the BAM is read before the first search */
    unsigned char holders[KN_POOL_SIZE];
    unsigned char spare[KN_POOL_SIZE];   /* may be taken from its holder */
    unsigned char victims[KN_POOL_SIZE]; /* holders, in the order of that */
    int lost_buffer;                     /* to drive 1 */
    int job_cleared;                     /* buffer 0's */
    int track_at_hand; /* so a block can be taken without the BAM */
} kn_pool;

void kn_pool_reset(kn_pool *pool, int followed);
void kn_pool_lose_track(kn_pool *pool);

/* A name is looked up, and the search passes that many directory blocks. */
void kn_pool_search(kn_pool *pool, int tries_drive_1, unsigned passed);
void kn_pool_end_search(kn_pool *pool);
int kn_pool_shows_drive_1(const kn_pool *pool);

/* Files are numbered from 0 to 2. */
void kn_pool_open(kn_pool *pool, unsigned file);
void kn_pool_create(kn_pool *pool, unsigned file, int grows_directory);
void kn_pool_read_on(kn_pool *pool, unsigned file);
void kn_pool_write_on(kn_pool *pool, unsigned file);
void kn_pool_finish(kn_pool *pool, unsigned file);
void kn_pool_release(kn_pool *pool, unsigned file);

#endif
