/* The order in which a drive takes blocks. A file starts as near the directory
 * as it can and moves away from it, so that the head travels little. */
#include "disk/image.h"

#include "machines/freestanding.h"

static const kn_address none = {0, 0};

static int is_usable(const kn_disk *disk, kn_address at)
{
    return kn_bam_is_free(disk, at) && !kn_disk_write_error(disk, at);
}

/* Takes the first free block of a track, from `sector` on and round again. */
static kn_address take_from(kn_disk *disk, unsigned track, unsigned sector)
{
    unsigned sectors = kn_disk_sectors(disk, track);
    unsigned i;

    for (i = 0; i < sectors; i++) {
        kn_address at = kn_disk_address(track, (sector + i) % sectors);

        if (is_usable(disk, at)) {
            kn_bam_set(disk, at, 0);
            kn_disk_mend(disk, at);
            memset(kn_disk_block(disk, at), 0, KN_BLOCK_SIZE);
            return at;
        }
    }
    return none;
}

/* A step that passes the end of the track falls one short ($F17D), so that
 * 0, 10 and 20 are followed by 8. */
static kn_address take_after(kn_disk *disk, unsigned track, unsigned sector,
                             unsigned interleave)
{
    unsigned sectors = kn_disk_sectors(disk, track);

    sector += interleave;
    if (sector >= sectors) {
        sector -= sector > sectors ? sectors + 1 : sectors;
    }
    return take_from(disk, track, sector < sectors ? sector : 0);
}

kn_address kn_take_first(kn_disk *disk)
{
    unsigned middle = disk->directory_track;
    kn_address at = none;
    unsigned distance;

    for (distance = 1; distance < disk->tracks && !at.track; distance++) {
        if (middle >= disk->first_track + distance) {
            at = take_from(disk, middle - distance, 0);
        }
        if (!at.track && middle + distance <= disk->last_track) {
            at = take_from(disk, middle + distance, 0);
        }
    }
    return at;
}

static kn_address take_outwards(kn_disk *disk, int downwards, unsigned track,
                                unsigned sector)
{
    kn_address at = none;

    while (!at.track && track >= disk->first_track &&
           track <= disk->last_track) {
        at = take_after(disk, track, sector, disk->interleave);
        track = downwards ? track - 1 : track + 1;
    }
    return at;
}

/* From the edge of the disk, the search goes on at the other side of the
 * directory, and then at its own side. */
kn_address kn_take_next(kn_disk *disk, kn_address after)
{
    unsigned middle = disk->directory_track;
    int downwards = after.track < middle;
    kn_address at = none;
    unsigned turn;

    if (after.track != middle) {
        at = take_outwards(disk, downwards, after.track, after.sector);
    }
    for (turn = 0; turn < 2 && !at.track; turn++) {
        downwards = !downwards;
        at = take_outwards(disk, downwards, downwards ? middle - 1 : middle + 1,
                           0);
    }
    return at;
}

kn_address kn_take_for_directory(kn_disk *disk, kn_address after)
{
    return take_after(disk, disk->directory_track, after.sector,
                      disk->format->directory_interleave);
}

/* Returns whether that many blocks can be taken. */
int kn_has_room(const kn_disk *disk, unsigned long blocks)
{
    kn_address at = kn_disk_address(disk->first_track, 0);

    if (!disk->errors) {
        return blocks <= kn_bam_blocks_free(disk);
    }
    do {
        if (at.track != disk->directory_track && is_usable(disk, at) &&
            blocks > 0) {
            blocks--;
        }
    } while (blocks > 0 && kn_disk_advance(disk, &at));
    return blocks == 0;
}
