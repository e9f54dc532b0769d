/* The state of a drive, and what the parts of the DOS ask of each other.
 * Whatever returns int returns 0 or a DOS error, unless it says otherwise. */
#ifndef KN_DOS_DRIVE_H
#define KN_DOS_DRIVE_H

#include "dos/blocks.h"
#include "dos/model.h"
#include "dos/names.h"
#include "dos/pool.h"

#include <kernal/drivers.h>

/* Secondary addresses with a meaning. */
enum {
    KN_LOAD_CHANNEL = 0,
    KN_SAVE_CHANNEL = 1,
    KN_COMMAND_CHANNEL = 15
};

/* A channel's file has the channel's index as its number in the store. There is
 * one for each secondary address that carries data, and one to search with. */
#define KN_CHANNELS    16
#define KN_SOURCE_FILE 16
#define KN_TARGET_FILE 17

#define KN_BUFFER_BASE 0x0300

/* Returned by a command that has set the status itself. */
#define KN_DOS_ANSWERED (-1)

typedef struct kn_dos kn_dos;
typedef struct kn_channel kn_channel;

/* What a channel is open for. An operation that is NULL is refused. */
typedef struct kn_channel_kind {
    /* These three are as in kernal_driver, and report their own errors. */
    int (*read)(kn_dos *dos, kn_channel *channel, kernal_span *span);
    void (*consume)(kn_dos *dos, kn_channel *channel, size_t count);
    long (*write)(kn_dos *dos, kn_channel *channel, const unsigned char *bytes,
                  size_t count, int last);
    /* NULL if the channel has no file in the store. */
    int (*close)(kn_dos *dos, kn_channel *channel);
} kn_channel_kind;

/* A walk through the directory, for the files that fit any of some patterns. */
typedef struct kn_search {
    kn_pattern patterns[KN_ITEMS];
    unsigned count;
    unsigned once;  /* a bit for each pattern without wildcards, */
    unsigned spent; /* and for each of those that has found its file */
    unsigned type;  /* or KN_DEL for all */
    int any_type;   /* a file that fits any type passes for this one */
    kn_cursor cursor;
} kn_search;

typedef struct kn_reader {
    size_t lent;   /* the length of the store's span */
    int lent_last; /* which ends the file */
    int ended;
} kn_reader;

typedef enum kn_aim {
    KN_TO_CREATE,
    KN_TO_REPLACE,
    KN_TO_APPEND
} kn_aim;

typedef struct kn_writer {
    int empty;
    size_t in_block; /* bytes in the last one */
    kn_aim aim;
    int keep; /* for the store, when it closes the file */
} kn_writer;

/* The part of a listing, or the record, is in the channel's `bytes`. */
typedef struct kn_listing {
    kn_search search;
    size_t at, count;
    int last;
    int has_path; /* its folder is marked as KN_LISTING */
} kn_listing;

typedef struct kn_relative {
    unsigned long record; /* from 0 */
    unsigned length;
    unsigned at;   /* the next byte to read or write, from the record's start */
    unsigned last; /* the byte that is read with EOI */
    int missing;   /* the file does not reach this record */
    int changed;   /* this record */
    int written;   /* any record */
    int overflowed;
    int guarded; /* a wildcard found it, on a drive with KERNAL_GUARDED */
} kn_relative;

typedef struct kn_direct {
    unsigned buffer;
    unsigned char at, last;
    unsigned char next; /* the byte to be read, which is fetched ahead */
    int ends;           /* it comes with EOI */
} kn_direct;

struct kn_channel {
    const kn_channel_kind *kind; /* NULL while it is free */
    unsigned secondary;
    unsigned file;
    unsigned char name[KN_NAME_SIZE]; /* of the file, as listed */
    unsigned char key[KN_NAME_SIZE];
    union {
        kn_reader reader;
        kn_writer writer;
        kn_listing listing;
        kn_relative relative;
        kn_direct direct;
    } as;
    unsigned char bytes[KN_BLOCK_SIZE];
};

typedef struct kn_status {
    unsigned char bytes[KN_BLOCK_SIZE + 1]; /* M-R gives a page and a CR */
    size_t at, count;
    int failed; /* the light is flashing */
} kn_status;

struct kn_dos {
    kernal *k;
    void (*dispose)(void *memory);
    kn_store *store;   /* the one in use */
    kn_store *outer;   /* the directory that holds it, after CD into an image */
    kn_store *disks;   /* all that were given to the drive */
    kn_store *awaited; /* the one that is to be put in, or NULL */
    const kn_drive_model *model;
    int device, switches; /* its number, and the one that a reset restores */
    kn_command text;
    size_t received; /* of a command that is still arriving */
    kn_status status;
    kn_channel *channels; /* these and `ram` follow this structure */
    unsigned channel_room, ram_room;
    unsigned char program[KN_NAME_SIZE]; /* what LOAD "*" loads again */
    int has_program;
    int told_of_drive_code;
    kn_pool pool;
    int away;         /* the store has followed a path, from KN_HOME */
    unsigned refused; /* a bit for each secondary address whose OPEN failed */
    unsigned char refused_names[KN_COMMAND_CHANNEL + 1][KN_NAME_SIZE];
    unsigned char *ram;
    unsigned sensor_steps; /* that remain of a change of disks */
    int bam_overwritten;   /* by M-W, in the RAM that shows the disk's name */
};

/* channels.c */
kn_channel *kn_find_channel(kn_dos *dos, unsigned secondary);
/* For the channel numbers in P and the block commands. */
kn_channel *kn_find_numbered(kn_dos *dos, unsigned number);
unsigned kn_free_channels(const kn_dos *dos);
int kn_is_idle(const kn_dos *dos);
/* Gives a free channel, which is taken once its kind is set, or NULL. */
kn_channel *kn_new_channel(kn_dos *dos, unsigned secondary);
/* Gives a channel that has the file with this key open, or NULL. With a
 * `kind`, only one of that kind. */
kn_channel *kn_channel_of(kn_dos *dos, const unsigned char *key,
                          const kn_channel_kind *kind);
int kn_close_channel(kn_dos *dos, kn_channel *channel);
/* Ends a channel that the program did not close. */
int kn_drop_channel(kn_dos *dos, kn_channel *channel);
int kn_drop_channels(kn_dos *dos);
int kn_close_channels(kn_dos *dos);
/* Closes what is open before the medium goes, and tells the user of it. */
int kn_rescue_channels(kn_dos *dos);
int kn_commit(kn_dos *dos);
int kn_check_writable(const kn_dos *dos);
/* Whether the item has a wildcard, and the drive lets none aim a change. */
int kn_is_guarded(const kn_dos *dos, const kn_list_item *item);
int kn_refuse_wildcard(kn_dos *dos);
void kn_reset_pool(kn_dos *dos);

/* status.c. The track and sector of a report are taken from the store. */
void kn_report(kn_dos *dos, int error);
void kn_answer(kn_dos *dos, int code, unsigned track, unsigned sector);
void kn_answer_bytes(kn_dos *dos, size_t count);
void kn_read_status(const kn_dos *dos, kernal_span *span);
void kn_consume_status(kn_dos *dos, size_t count);

/* search.c */
size_t kn_name_limit(const kn_dos *dos);
void kn_parse_paths(const kn_dos *dos, kn_list *list);
/* Splits "N:left=right" into a list. */
int kn_parse_command(const kn_dos *dos, kn_list *list);
/* The type that follows the = of S or $; KN_DEL if there is none. */
int kn_parse_filter(const kn_dos *dos, const kn_list *list, unsigned *type);
void kn_start_search(kn_search *search, const kn_list_item *items,
                     unsigned count, unsigned type);
int kn_search_next(kn_dos *dos, kn_search *search, kn_entry *entry);
/* Finds the first file that fits. `type` is only a preference. The first looks
 * where the store is. The second follows the item's path, and stays there. */
int kn_look_here(kn_dos *dos, const kn_list_item *item, unsigned type,
                 kn_entry *entry);
int kn_look_up(kn_dos *dos, const kn_list_item *item, unsigned type,
               kn_entry *entry);
int kn_look_up_listed(kn_dos *dos, const unsigned char *name, unsigned type,
                      kn_entry *entry);
/* Sees that a name can be given to a new file, and mends an empty one. */
int kn_check_new_name(const kn_dos *dos, kn_name *name);

/* open.c */
int kn_open_name(kn_dos *dos, unsigned secondary);

/* sequential.c */
extern const kn_channel_kind kn_reading;
extern const kn_channel_kind kn_writing;
/* Whether a channel is making or extending the file with this key. */
int kn_is_unfinished(kn_dos *dos, const unsigned char *key);

/* listing.c */
int kn_open_listing(kn_dos *dos);
int kn_open_raw_directory(kn_dos *dos, unsigned secondary);

/* relative.c */
extern const kn_channel_kind kn_records;
/* Takes over a REL file that is open in the store, and closes it on failure. */
int kn_start_records(kn_dos *dos, kn_channel *channel, unsigned length,
                     int is_new);
int kn_grow(kn_dos *dos, unsigned file, unsigned length, unsigned long records);
int kn_position(kn_dos *dos);

/* commands.c */
int kn_run_command(kn_dos *dos);
void kn_set_device(kn_dos *dos, int device);
int kn_refuse_drive_code(kn_dos *dos);

/* files.c */
int kn_scratch(kn_dos *dos);
int kn_rename(kn_dos *dos);
int kn_copy(kn_dos *dos);
int kn_refuse_whole_disk(kn_dos *dos);

/* paths.c */
/* Has the store follow a path from the current directory, until the next visit
 * or kn_come_home. An empty path leads home. */
int kn_visit(kn_dos *dos, kn_name path);
int kn_visit_mark(kn_dos *dos, kn_mark mark);
void kn_come_home(kn_dos *dos);
int kn_change_directory(kn_dos *dos);
int kn_make_directory(kn_dos *dos);
int kn_remove_directory(kn_dos *dos);

/* media.c */
/* Makes the drive that of the store. Nothing is open. */
void kn_use_store(kn_dos *dos, kn_store *store);
int kn_enter_image(kn_dos *dos, kn_store *image);
int kn_leave_image(kn_dos *dos);
/* Puts in the disk that is awaited, if any. */
void kn_change_disk(kn_dos *dos);
int kn_next_disk_command(kn_dos *dos);
void kn_release_stores(kn_dos *dos);
int kn_partition(kn_dos *dos);

/* direct.c */
int kn_open_buffer(kn_dos *dos, unsigned secondary);
int kn_block_command(kn_dos *dos);
int kn_read_block(kn_dos *dos);
int kn_write_block(kn_dos *dos);

/* memory.c */
int kn_memory_command(kn_dos *dos);
void kn_show_disk_change(kn_dos *dos, int changed);

#endif
