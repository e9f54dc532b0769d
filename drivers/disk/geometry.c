/* Where the blocks of an image are, and how they are chained. */
#include "disk/image.h"

#include "machines/freestanding.h"

#define D81_SECTORS 40
#define SIDE_BLOCKS 683

static const kn_format d64 = {KN_D64, &kn_1541, 18, 1, 0x90, '2', 'A', 10, 3};
static const kn_format d71 = {KN_D71, &kn_1571, 18, 1, 0x90, '2', 'A', 6, 3};
static const kn_format d81 = {KN_D81, &kn_1581, 40, 3, 0x04, '3', 'D', 1, 1};

static const struct size {
    const kn_format *format;
    unsigned tracks, blocks;
} sizes[] = {{&d64, 35, 683},
             {&d64, 40, 768},
             {&d64, 42, 802},
             {&d71, 70, 1366},
             {&d81, 80, 3200}};

/* The outer tracks of a 5.25-inch disk hold more sectors. */
static const struct zone {
    unsigned first_track, sectors, first_block;
} zones[] = {{31, 17, 598}, {25, 18, 490}, {18, 19, 357}, {1, 21, 0}};

static const struct size *find_size(unsigned long bytes)
{
    size_t i;

    for (i = 0; i < KN_COUNT(sizes); i++) {
        unsigned long blocks = sizes[i].blocks;

        if (bytes == blocks * KN_BLOCK_SIZE ||
            bytes == blocks * (KN_BLOCK_SIZE + 1)) {
            return &sizes[i];
        }
    }
    return NULL;
}

int kn_disk_is_size(unsigned long size)
{
    return find_size(size) != NULL;
}

void kn_disk_select_root(kn_disk *disk)
{
    disk->first_track = 1;
    disk->last_track = disk->tracks;
    disk->directory_track = disk->format->directory_track;
}

int kn_disk_lay_out(kn_disk *disk, unsigned char *image, unsigned long size)
{
    const struct size *found = find_size(size);
    size_t data;

    if (!found) {
        return 0;
    }
    data = (size_t)found->blocks * KN_BLOCK_SIZE;
    memset(disk, 0, sizeof *disk);
    disk->format = found->format;
    disk->image = image;
    disk->errors = size > data ? image + data : NULL;
    disk->tracks = found->tracks;
    disk->interleave = found->format->interleave;
    kn_disk_select_root(disk);
    return 1;
}

kn_address kn_disk_address(unsigned track, unsigned sector)
{
    kn_address at;

    at.track = (unsigned char)track;
    at.sector = (unsigned char)sector;
    return at;
}

kn_address kn_disk_link(const unsigned char *bytes)
{
    return kn_disk_address(bytes[0], bytes[1]);
}

void kn_disk_set_link(unsigned char *bytes, kn_address to)
{
    bytes[0] = to.track;
    bytes[1] = to.sector;
}

int kn_disk_same(kn_address one, kn_address other)
{
    return one.track == other.track && one.sector == other.sector;
}

static int is_second_side(const kn_disk *disk, unsigned track)
{
    return disk->format->family == KN_D71 && track > KN_SIDE_TRACKS;
}

static const struct zone *zone_of(unsigned track)
{
    const struct zone *zone = zones;

    while (track < zone->first_track) {
        zone++;
    }
    return zone;
}

unsigned kn_disk_sectors(const kn_disk *disk, unsigned track)
{
    if (disk->format->family == KN_D81) {
        return D81_SECTORS;
    }
    return zone_of(is_second_side(disk, track) ? track - KN_SIDE_TRACKS : track)
        ->sectors;
}

int kn_disk_is_legal(const kn_disk *disk, kn_address at)
{
    return at.track >= disk->first_track && at.track <= disk->last_track &&
           at.sector < kn_disk_sectors(disk, at.track);
}

unsigned kn_disk_number(const kn_disk *disk, kn_address at)
{
    unsigned track = at.track;
    unsigned number = at.sector;
    const struct zone *zone;

    if (disk->format->family == KN_D81) {
        return number + (track - 1) * D81_SECTORS;
    }
    if (is_second_side(disk, track)) {
        track -= KN_SIDE_TRACKS;
        number += SIDE_BLOCKS;
    }
    zone = zone_of(track);
    return number + zone->first_block +
           (track - zone->first_track) * zone->sectors;
}

unsigned char *kn_disk_block(const kn_disk *disk, kn_address at)
{
    return disk->image + (size_t)kn_disk_number(disk, at) * KN_BLOCK_SIZE;
}

kn_address kn_disk_header(const kn_disk *disk)
{
    return kn_disk_address(disk->directory_track, 0);
}

/* A drive starts here, whatever the header's link says. */
kn_address kn_disk_directory(const kn_disk *disk)
{
    return kn_disk_address(disk->directory_track,
                           disk->format->directory_sector);
}

int kn_disk_advance(const kn_disk *disk, kn_address *at)
{
    *at = at->sector + 1U < kn_disk_sectors(disk, at->track)
              ? kn_disk_address(at->track, at->sector + 1U)
              : kn_disk_address(at->track + 1U, 0);
    return kn_disk_is_legal(disk, *at);
}

int kn_set_has(const kn_disk *disk, const kn_block_set *set, kn_address at)
{
    unsigned number = kn_disk_number(disk, at);

    return set->bits[number / 8] >> number % 8 & 1;
}

void kn_set_put(const kn_disk *disk, kn_block_set *set, kn_address at, int in)
{
    unsigned number = kn_disk_number(disk, at);
    unsigned char *bits = &set->bits[number / 8];
    unsigned bit = 1U << number % 8;

    *bits = (unsigned char)(in ? *bits | bit : *bits & ~bit);
}

void kn_walk_start(kn_walk *walk, kn_disk *disk, kn_block_set *seen,
                   kn_address first)
{
    walk->disk = disk;
    walk->seen = seen;
    walk->at = first;
    walk->next = first;
    walk->block = NULL;
    walk->broken = 0;
}

int kn_walk_next(kn_walk *walk)
{
    if (walk->next.track == 0) {
        return 0;
    }
    if (!kn_disk_is_legal(walk->disk, walk->next) ||
        kn_set_has(walk->disk, walk->seen, walk->next)) {
        walk->broken = 1;
        return 0;
    }
    walk->at = walk->next;
    walk->block = kn_disk_block(walk->disk, walk->at);
    walk->next = kn_disk_link(walk->block);
    kn_set_put(walk->disk, walk->seen, walk->at, 1);
    return 1;
}

unsigned kn_walk_all(kn_walk *walk, kn_disk *disk, kn_address first)
{
    kn_block_set seen = {{0}};
    unsigned blocks = 0;

    kn_walk_start(walk, disk, &seen, first);
    while (kn_walk_next(walk)) {
        blocks++;
    }
    walk->seen = NULL;
    return blocks;
}
