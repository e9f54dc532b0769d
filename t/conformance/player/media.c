/* The devices that a transcript asks for, each on a copy of its medium. */
#include "player.h"

#include <ctype.h>
#include <errno.h>
#include <kernal/drivers.h>
#include <stdlib.h>
#include <string.h>

static const char disk_copy[] = "played-disk.tmp";
static const char tape_copy[] = "played-tape.tmp";
static const char printout[] = "played-printer.tmp";

#define LARGEST_IMAGE 0x400000UL

enum {
    DRIVE = 8,
    PATH_SIZE = 1024,

    /* A D64, and the entries of its directory. */
    BLOCK_SIZE = 256,
    DIRECTORY_TRACK = 18,
    ENTRY_SIZE = 32,
    ENTRY_TYPE = 2,
    ENTRY_FIRST_BLOCK = 3,
    ENTRY_NAME = 5,
    ENTRY_RECORD_LENGTH = 23,
    NAME_SIZE = 16,
    NAME_PADDING = 0xA0,
    TYPE_MASK = 0x07,
    TYPE_REL = 4
};

#define D64_SIZE 174848UL

struct image {
    unsigned char *bytes;
    size_t size;
};

static FILE *open_in(struct player *player, const char *folder,
                     const char *name, const char *mode)
{
    char path[PATH_SIZE];
    FILE *file;

    sprintf(path, "%.900s/%.100s", folder, name);
    file = fopen(path, mode);
    if (!file) {
        give_up(player, path, strerror(errno));
    }
    return file;
}

static void finish_file(struct player *player, FILE *file, const char *name)
{
    int failed = ferror(file);

    if (fclose(file) != 0 || failed) {
        give_up(player, name, strerror(errno));
    }
}

static struct image read_image(struct player *player, const char *name)
{
    FILE *file = open_in(player, player->options->media, name, "rb");
    struct image image = {NULL, 0};

    if (file) {
        image.bytes = malloc(LARGEST_IMAGE);
        if (image.bytes) {
            image.size = fread(image.bytes, 1, LARGEST_IMAGE, file);
        } else {
            give_up(player, name, "out of memory");
        }
        finish_file(player, file, name);
    }
    return image;
}

static void copy_image(struct player *player, const char *name,
                       const char *copy)
{
    struct image image = read_image(player, name);
    FILE *file = image.bytes ? open_in(player, ".", copy, "wb") : NULL;

    if (file) {
        fwrite(image.bytes, 1, image.size, file);
        finish_file(player, file, copy);
    }
    free(image.bytes);
}

/* The block that a track and sector name, or NULL at the end of a chain. The
 * library's own reader is what is being tested, so it is not used here. */
static const unsigned char *follow(const struct image *image,
                                   const unsigned char *link)
{
    size_t block = link[1];
    unsigned track;

    for (track = 1; track < link[0]; track++) {
        block += 17U + (track < 31) + (track < 25) + 2U * (track < 18);
    }
    if (link[0] == 0 || block >= D64_SIZE / BLOCK_SIZE) {
        return NULL;
    }
    return image->bytes + block * BLOCK_SIZE;
}

static void write_r00_header(FILE *file, const unsigned char *entry,
                             size_t name_length)
{
    static const char signature[] = "C64File";
    unsigned char name[NAME_SIZE + 1] = {0};

    memcpy(name, entry + ENTRY_NAME, name_length);
    fwrite(signature, 1, sizeof signature, file);
    fwrite(name, 1, sizeof name, file);
    fputc(entry[ENTRY_RECORD_LENGTH], file);
}

static void extract_file(struct player *player, const struct image *image,
                         const unsigned char *entry)
{
    static const char suffixes[TYPE_MASK + 1][5] = {"", ".seq", "", ".usr",
                                                    ".r00"};
    unsigned type = entry[ENTRY_TYPE] & TYPE_MASK;
    const unsigned char *block = follow(image, entry + ENTRY_FIRST_BLOCK);
    char name[NAME_SIZE + sizeof suffixes[0]];
    size_t length = 0;
    FILE *file;

    while (length < NAME_SIZE && entry[ENTRY_NAME + length] != NAME_PADDING) {
        name[length] = (char)tolower(entry[ENTRY_NAME + length]);
        length++;
    }
    memcpy(name + length, suffixes[type], sizeof suffixes[0]);
    file = open_in(player, player->options->directory, name, "wb");
    if (!file) {
        return;
    }
    if (type == TYPE_REL) {
        write_r00_header(file, entry, length);
    }
    for (; block; block = follow(image, block)) {
        fwrite(block + 2, 1, block[0] ? BLOCK_SIZE - 2U : block[1] - 1U, file);
    }
    finish_file(player, file, name);
}

static void extract_files(struct player *player, const char *name)
{
    static const unsigned char first_block[] = {DIRECTORY_TRACK, 1};
    struct image image = read_image(player, name);
    const unsigned char *block = NULL;
    size_t at;

    if (image.size == D64_SIZE) {
        block = follow(&image, first_block);
    } else {
        give_up(player, name, "a directory can stand in only for a D64");
    }
    for (; block; block = follow(&image, block)) {
        for (at = 0; at < BLOCK_SIZE; at += ENTRY_SIZE) {
            if (block[at + ENTRY_TYPE]) {
                extract_file(player, &image, block + at);
            }
        }
    }
    free(image.bytes);
}

void insert_disk(struct player *player, const char *name)
{
    const char *directory = player->options->directory;

    if (directory) {
        extract_files(player, name);
    } else {
        copy_image(player, name, disk_copy);
    }
    vet(player,
        kernal_mount(player->k, DRIVE, directory ? directory : disk_copy,
                     KERNAL_DOS_BUGS));
}

void insert_tape(struct player *player, const char *name)
{
    copy_image(player, name, tape_copy);
    vet(player, kernal_attach_tape(player->k, tape_copy, 0));
}

void connect_printer(struct player *player, int device)
{
    vet(player, kernal_attach_printer(player->k, device, printout, 0));
}

void remove_copies(void)
{
    remove(disk_copy);
    remove(tape_copy);
    remove(printout);
}
