/* CD, MD and RD in the syntax of sd2iec, and the 1581's partitions.
 *
 * A path stands between the command and the colon: "CD/A/B/:C" starts from the
 * current directory, and "CD//A/" from the root. */
#include "dos/drive.h"

#include "machines/freestanding.h"

#define LEFT_ARROW 0x5F

/* What follows the name in the command that makes a partition. */
enum {
    PARTITION_TRACK = 1,
    PARTITION_SECTOR,
    PARTITION_SIZE_LOW,
    PARTITION_SIZE_HIGH,
    PARTITION_LETTER = 6
};

/* Takes the text from `*at` to the next `separator`, and moves past both. */
static kn_list_item take_item(const kn_command *text, size_t *at, size_t end,
                              int separator)
{
    kn_list_item item;

    memset(&item, 0, sizeof item);
    item.name.bytes = text->bytes + *at;
    for (; *at < end && text->bytes[*at] != separator; ++*at) {
        item.wild |= text->bytes[*at] == '*' || text->bytes[*at] == '?';
        item.name.length++;
    }
    ++*at;
    return item;
}

static size_t find_colon(const kn_command *text)
{
    size_t at = 0;

    return take_item(text, &at, text->length, ':').name.length;
}

/* What follows the colon, which may hold slashes. */
static kn_list_item final_name(const kn_command *text)
{
    size_t at = find_colon(text) + 1;

    return take_item(text, &at, text->length, -1);
}

static int find_folder(kn_dos *dos, const kn_list_item *item, kn_entry *entry)
{
    kn_search search;
    int error;

    kn_start_search(&search, item, 1, KN_DIR);
    error = item->wild ? kn_search_next(dos, &search, entry)
                       : kn_look_up(dos, item, KN_DIR, entry);
    return !error && entry->type != KN_DIR ? KN_DOS_NOT_FOUND : error;
}

static int means_parent(kn_name name)
{
    return (name.length == 1 && name.bytes[0] == LEFT_ARROW) ||
           (name.length == 2 && memcmp(name.bytes, "..", 2) == 0);
}

static int leave(kn_dos *dos, int to_root)
{
    int error = dos->store->ops->leave(dos->store, to_root);

    if (!error && dos->path.depth > 0) {
        dos->path.depth = to_root ? 0 : dos->path.depth - 1;
    }
    return error;
}

static int step(kn_dos *dos, const kn_list_item *item)
{
    kn_entry entry;
    int error;

    if (item->name.length == 0) {
        return 0;
    }
    if (means_parent(item->name)) {
        return leave(dos, 0);
    }
    if (dos->path.depth == KN_MAX_DEPTH) {
        return KN_DOS_DIRECTORY_ERROR;
    }
    error = find_folder(dos, item, &entry);
    error = error ? error : dos->store->ops->enter(dos->store, &entry);
    if (!error) {
        memcpy(dos->path.names[dos->path.depth++], entry.name, KN_NAME_SIZE);
    }
    return error;
}

static int follow_path(kn_dos *dos)
{
    const kn_command *text = &dos->text;
    size_t end = find_colon(text);
    size_t at = text->bytes[2] == '0' ? 3 : 2;
    int error = 0;

    if (text->bytes[at] == '/' && text->bytes[at + 1] == '/') {
        error = leave(dos, 1);
    }
    while (at < end && !error) {
        kn_list_item item = take_item(text, &at, end, '/');

        error = step(dos, &item);
    }
    return error;
}

static void return_to(kn_dos *dos, const kn_path *path)
{
    kn_list_item item;
    unsigned i;
    int error;

    if (path->depth == dos->path.depth &&
        memcmp(path->names, dos->path.names, sizeof path->names) == 0) {
        return;
    }
    memset(&item, 0, sizeof item);
    error = leave(dos, 1);
    for (i = 0; i < path->depth && !error; i++) {
        item.name = kn_unpad_name(path->names[i]);
        error = step(dos, &item);
    }
}

int kn_change_directory(kn_dos *dos)
{
    kn_path before = dos->path;
    kn_list_item item = final_name(&dos->text);
    int error = follow_path(dos);

    error = error ? error : step(dos, &item);
    if (error) {
        return_to(dos, &before);
    } else {
        dos->has_program = 0;
    }
    return error;
}

static int make_here(kn_dos *dos, const kn_list_item *item)
{
    kn_entry entry;
    int error = kn_look_up(dos, item, KN_DIR, &entry);

    if (error != KN_DOS_NOT_FOUND) {
        return error ? error : KN_DOS_EXISTS;
    }
    return dos->store->ops->make_directory(dos->store, item->name);
}

static int remove_here(kn_dos *dos, const kn_list_item *item)
{
    kn_entry entry;
    int error = find_folder(dos, item, &entry);

    error =
        error ? error : dos->store->ops->remove_directory(dos->store, &entry);
    if (error) {
        return error;
    }
    kn_answer(dos, KN_DOS_SCRATCHED, 1, 0);
    return KN_DOS_ANSWERED;
}

static int change_at_path(kn_dos *dos,
                          int (*change)(kn_dos *, const kn_list_item *))
{
    kn_path before = dos->path;
    kn_list list;
    int error = kn_parse_command(dos, &list);

    if (error || list.items[0].name.length == 0) {
        return KN_DOS_NO_NAME;
    }
    if (list.count > 1 || list.items[0].wild) {
        return KN_DOS_BAD_NAME;
    }
    error = kn_check_writable(dos);
    error = error ? error : follow_path(dos);
    error = error ? error : change(dos, &list.items[0]);
    return_to(dos, &before);
    return error;
}

int kn_make_directory(kn_dos *dos)
{
    return change_at_path(dos, make_here);
}

int kn_remove_directory(kn_dos *dos)
{
    return change_at_path(dos, remove_here);
}

static int select_partition(kn_dos *dos, const kn_entry *entry)
{
    kn_store *store = dos->store;
    int error = kn_drop_channels(dos);

    error = error ? error : store->blocks->select(store, entry);
    if (error) {
        return error;
    }
    dos->has_program = 0;
    kn_answer(dos, KN_DOS_PARTITION_SELECTED, store->track, store->sector);
    return KN_DOS_ANSWERED;
}

static int make_partition(kn_dos *dos, kn_name name)
{
    const unsigned char *rest = name.bytes + name.length;
    kn_address start;
    int error = kn_check_new_name(dos, &name);

    if (error || rest[PARTITION_LETTER] != 'C') {
        return error ? error : KN_DOS_SYNTAX;
    }
    start.track = rest[PARTITION_TRACK];
    start.sector = rest[PARTITION_SECTOR];
    return dos->store->blocks->partition(dos->store, name, start,
                                         rest[PARTITION_SIZE_LOW] +
                                             256U * rest[PARTITION_SIZE_HIGH]);
}

/* "/" selects the root and "/0:NAME" a partition. With a place, a size and a C
 * after the name, it makes one. */
int kn_partition(kn_dos *dos)
{
    const kn_command *text = &dos->text;
    kn_list list;
    kn_name name;
    kn_entry entry;
    int error;

    if (!(dos->model->features & KN_PARTITIONS)) {
        return KN_DOS_BAD_COMMAND;
    }
    if (text->length < 2) {
        return select_partition(dos, NULL);
    }
    kn_split_name(text, 1, KN_NAME_SIZE, &list);
    name = list.items[0].name;
    error = kn_look_up(dos, &list.items[0], KN_CBM, &entry);
    if (name.bytes + name.length + PARTITION_SIZE_HIGH <=
        text->bytes + text->length) {
        if (error == KN_DOS_NOT_FOUND) {
            return make_partition(dos, name);
        }
        return error ? error : KN_DOS_EXISTS;
    }
    if (!error && entry.type != KN_CBM) {
        error = KN_DOS_NOT_FOUND;
    }
    return error ? error : select_partition(dos, &entry);
}
