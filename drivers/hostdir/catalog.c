#include "hostdir/catalog.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_CAPACITY 64 /* a power of two */

/* A directory's time stamp misses a change within the same tick of its clock,
 * and any change to a container's header. So a small directory is read for each
 * look-up, and the catalog of a large one is trusted only for a while. */
#define SMALL_DIRECTORY 32
#define SECONDS_TRUSTED 2

/* Open addressing. An item has a slot for each alias with its own hash. */
struct kn_slot {
    unsigned hash;
    unsigned number; /* of the item, from 1; 0 in a free slot */
};

struct scan {
    kn_catalog *catalog;
    const kn_folder *folder;
};

void kn_catalog_clear(kn_catalog *catalog)
{
    size_t i;

    for (i = 0; i < catalog->count; i++) {
        free(catalog->items[i]);
    }
    free(catalog->items);
    free(catalog->slots);
    memset(catalog, 0, sizeof *catalog);
}

static struct kn_slot *slot_at(const kn_catalog *catalog, unsigned hash,
                               size_t step)
{
    return &catalog->slots[(hash + step) & (catalog->slot_count - 1)];
}

kn_item *kn_catalog_search(const kn_catalog *catalog, kn_name name,
                           size_t *step)
{
    unsigned hash = (unsigned)kn_name_hash(name);

    while (catalog->slots && slot_at(catalog, hash, *step)->number != 0) {
        const struct kn_slot *slot = slot_at(catalog, hash, (*step)++);

        if (slot->hash == hash && !catalog->items[slot->number - 1]->gone) {
            return catalog->items[slot->number - 1];
        }
    }
    return NULL;
}

static void insert(kn_catalog *catalog, struct kn_slot wanted)
{
    struct kn_slot *slot;
    size_t step = 0;

    while ((slot = slot_at(catalog, wanted.hash, step++))->number != 0) {
        if (slot->hash == wanted.hash && slot->number == wanted.number) {
            return;
        }
    }
    *slot = wanted;
    catalog->slots_used++;
}

/* Makes room for one more item, keeping the table at most half full. */
static int reserve_slots(kn_catalog *catalog)
{
    struct kn_slot *old = catalog->slots;
    size_t old_count = catalog->slot_count;
    size_t count = old ? 2 * old_count : FIRST_CAPACITY;
    struct kn_slot *slots;

    if (catalog->slots_used + KN_ALIASES <= old_count / 2) {
        return 0;
    }
    slots = calloc(count, sizeof *slots);
    if (!slots) {
        return ENOMEM;
    }
    catalog->slots = slots;
    catalog->slot_count = count;
    catalog->slots_used = 0;
    while (old && old_count-- > 0) {
        if (old[old_count].number != 0) {
            insert(catalog, old[old_count]);
        }
    }
    free(old);
    return 0;
}

static int is_listed(const kn_catalog *catalog, kn_name name)
{
    const kn_item *item;
    size_t step = 0;

    while ((item = kn_catalog_search(catalog, name, &step)) != NULL) {
        if (kn_name_equals(item->aliases[KN_LISTED], name)) {
            return 1;
        }
    }
    return 0;
}

static void choose_listed_name(const kn_catalog *catalog, kn_item *item)
{
    kn_name name = item->aliases[item->listed_by_stem ? KN_STEM : KN_TITLE];
    unsigned long attempt = 0;

    do {
        if (item->natural && attempt == 0) {
            kn_name_pad(name, item->listed);
        } else {
            kn_name_shorten(name, item->host, attempt, item->listed);
        }
        item->aliases[KN_LISTED] = kn_name_unpadded(item->listed, KN_NAME_SIZE);
        attempt++;
    } while (is_listed(catalog, item->aliases[KN_LISTED]));
}

/* Names an item and lets it be found. */
static int enrol(kn_catalog *catalog, size_t position)
{
    kn_item *item = catalog->items[position];
    struct kn_slot slot;
    int alias;

    if (reserve_slots(catalog) != 0) {
        return ENOMEM;
    }
    choose_listed_name(catalog, item);
    slot.number = (unsigned)position + 1;
    for (alias = 0; alias < KN_ALIASES; alias++) {
        slot.hash = (unsigned)kn_name_hash(item->aliases[alias]);
        insert(catalog, slot);
    }
    return 0;
}

/* A header holds only the start of a long name, and the host name all of it. */
static void take_title(kn_item *item, const kn_p00 *header,
                       unsigned char *storage)
{
    kn_name stem = item->aliases[KN_STEM];
    kn_name *title = &item->aliases[KN_TITLE];

    memcpy(storage, header->name, header->name_length);
    title->bytes = storage;
    title->length = header->name_length;
    if (title->length == 0 ||
        (title->length == KN_NAME_SIZE && stem.length > KN_NAME_SIZE &&
         memcmp(stem.bytes, title->bytes, KN_NAME_SIZE) == 0)) {
        *title = stem;
    }
}

/* The item's strings follow it in the same allocation. */
static kn_item *new_item(const char *host, const kn_p00 *header)
{
    unsigned char bytes[KN_HOST_NAME_SIZE];
    size_t host_size = strlen(host) + 1;
    kn_name full;
    int exact = kn_name_from_host(host, bytes, &full);
    kn_item *item = calloc(1, sizeof *item + host_size + full.length +
                                  (header ? header->name_length : 0));
    unsigned char *storage;

    if (!item) {
        return NULL;
    }
    item->host = memcpy(item + 1, host, host_size);
    storage = (unsigned char *)(item + 1) + host_size;
    full.bytes = memcpy(storage, bytes, full.length);
    item->aliases[KN_TITLE] = full;
    item->aliases[KN_FULL] = full;
    item->aliases[KN_STEM] = full;
    if (kn_suffix_of(host).type != KN_DEL && full.length > KN_SUFFIX_LENGTH) {
        item->aliases[KN_STEM].length -= KN_SUFFIX_LENGTH;
    }
    if (header) {
        take_title(item, header, storage + full.length);
    }
    item->listed_by_stem = !kn_suffix_of(host).container &&
                           full.length > KN_NAME_SIZE &&
                           item->aliases[KN_STEM].length <= KN_NAME_SIZE;
    item->wrapped = header != NULL;
    item->natural = !header && exact && full.length <= KN_NAME_SIZE;
    return item;
}

static int append(kn_catalog *catalog, const char *host, const kn_p00 *header)
{
    if (catalog->count == catalog->capacity) {
        size_t capacity = catalog->items ? 2 * catalog->count : FIRST_CAPACITY;
        kn_item **items = realloc(catalog->items, capacity * sizeof(kn_item *));

        if (!items) {
            return ENOMEM;
        }
        catalog->items = items;
        catalog->capacity = capacity;
    }
    catalog->items[catalog->count] = new_item(host, header);
    if (!catalog->items[catalog->count]) {
        return ENOMEM;
    }
    catalog->count++;
    return 0;
}

static int visit(void *context, const char *host)
{
    const struct scan *scan = context;
    kn_target target;
    kn_p00 header;
    int wrapped = 0;

    if (host[0] == '.' || strlen(host) >= KN_HOST_NAME_SIZE) {
        return 0;
    }
    if (kn_suffix_of(host).container) {
        int error = kn_folder_reach(scan->folder, host, &target);

        if (error) {
            return error == ENOMEM ? error : 0;
        }
        wrapped = kn_target_header(&target, host, &header);
        free(target.path);
    }
    return append(scan->catalog, host, wrapped ? &header : NULL);
}

static int compare_items(const void *left_pointer, const void *right_pointer)
{
    const kn_item *left = *(kn_item *const *)left_pointer;
    const kn_item *right = *(kn_item *const *)right_pointer;
    int order =
        kn_name_compare(left->aliases[KN_TITLE], right->aliases[KN_TITLE]);

    return order != 0 ? order : strcmp(left->host, right->host);
}

static int enrol_all(kn_catalog *catalog, int natural)
{
    size_t i;

    for (i = 0; i < catalog->count; i++) {
        if (catalog->items[i]->natural == natural && enrol(catalog, i) != 0) {
            return ENOMEM;
        }
    }
    return 0;
}

/* Natural names are given out first, as they are found without the catalog. */
static int arrange(kn_catalog *catalog)
{
    if (catalog->count > 1) {
        qsort(catalog->items, catalog->count, sizeof(kn_item *), compare_items);
    }
    catalog->sorted = catalog->count;
    return enrol_all(catalog, 1) || enrol_all(catalog, 0) ? ENOMEM : 0;
}

static void take_stamp(kn_catalog *catalog, const kn_folder *folder)
{
    kn_os_info info;

    if (kn_os_examine(folder->current, &info) == 0) {
        catalog->stamp = info.stamp;
    }
}

int kn_catalog_load(kn_catalog *catalog, const kn_folder *folder)
{
    struct scan scan;
    int error;

    scan.catalog = catalog;
    scan.folder = folder;
    kn_catalog_clear(catalog);
    take_stamp(catalog, folder);
    error = kn_os_list(folder->current, visit, &scan);
    if (!error) {
        error = arrange(catalog);
    }
    if (error) {
        kn_catalog_clear(catalog);
    }
    catalog->loaded = !error;
    catalog->loaded_at = time(NULL);
    return error;
}

static int is_current(const kn_catalog *catalog, const kn_folder *folder)
{
    kn_os_info info;

    return catalog->loaded && kn_os_examine(folder->current, &info) == 0 &&
           memcmp(&info.stamp, &catalog->stamp, sizeof info.stamp) == 0;
}

int kn_catalog_refresh(kn_catalog *catalog, const kn_folder *folder)
{
    double age = difftime(time(NULL), catalog->loaded_at);

    if (catalog->count > SMALL_DIRECTORY && age >= 0 &&
        age <= SECONDS_TRUSTED && is_current(catalog, folder)) {
        return 0;
    }
    return kn_catalog_load(catalog, folder);
}

void kn_catalog_begin_change(kn_catalog *catalog, const kn_folder *folder)
{
    catalog->loaded = is_current(catalog, folder);
}

void kn_catalog_end_change(kn_catalog *catalog, const kn_folder *folder)
{
    if (catalog->loaded) {
        take_stamp(catalog, folder);
    }
}

int kn_catalog_add(kn_catalog *catalog, const char *host, const kn_p00 *header,
                   unsigned char listed[KN_NAME_SIZE])
{
    if (append(catalog, host, header) != 0 ||
        enrol(catalog, catalog->count - 1) != 0) {
        catalog->loaded = 0;
        return ENOMEM;
    }
    if (listed) {
        memcpy(listed, catalog->items[catalog->count - 1]->listed,
               KN_NAME_SIZE);
    }
    return 0;
}

void kn_catalog_remove(kn_catalog *catalog, const char *host)
{
    unsigned char bytes[KN_HOST_NAME_SIZE];
    kn_item *item;
    kn_name full;
    size_t step = 0;

    kn_name_from_host(host, bytes, &full);
    while ((item = kn_catalog_search(catalog, full, &step)) != NULL) {
        item->gone = strcmp(item->host, host) == 0;
    }
}
