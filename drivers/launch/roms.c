#include "launch/roms.h"

#include "host/contents.h"
#include "host/error.h"
#include "host/os.h"
#include "host/path.h"
#include "machines/freestanding.h"

#include <kernal/basic.h>
#include <kernal/debug.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_ROM (KN_MEMORY_SIZE + 2)

#define RESET_VECTOR     0xFFFCU
#define NARROW_COLUMNS   40
#define FIRST_OF_KERNALS 0xC000U /* a sequel below it holds only BASIC */

/* BASIC needs the first two. The others only fill gaps in our KERNAL. */
enum {
    BASIC,
    SEQUEL,
    KERNAL,
    EDITOR,
    PARTS
};

/* Where VICE may keep its ROMs: a path, under the folder in an environment
 * variable if one is named. The last three are Windows's. */
static const struct folder {
    const char *variable, *path;
} vice_folders[] = {{"XDG_DATA_HOME", "/vice"},
                    {"HOME", "/.local/share/vice"},
                    {"HOME", "/.vice"},
                    {NULL, "/usr/local/share/vice"},
                    {NULL, "/usr/local/lib/vice"},
                    {NULL, "/opt/homebrew/share/vice"},
                    {NULL, "/usr/share/vice"},
                    {NULL, "/usr/lib/vice"},
                    {NULL, "/usr/lib64/vice"},
                    {"APPDATA", "/vice"},
                    {"LOCALAPPDATA", "/vice"},
                    {"ProgramFiles", "/VICE"}};

/* The parts are gathered first, so that half a BASIC is never installed. */
struct search {
    struct kn_launch *launch;
    const struct kn_family *family;
    const struct kn_rom_part *parts[PARTS]; /* NULL if not wanted */
    unsigned char *storage[PARTS];          /* a file may serve two parts */
    struct kn_code code[PARTS];             /* size 0 while missing */
    int out_of_memory;
};

static int columns_of(const kernal *k)
{
    int columns;

    kernal_screen(k, NULL, &columns);
    return columns;
}

static void begin(struct search *search, struct kn_launch *launch)
{
    memset(search, 0, sizeof *search);
    search->launch = launch;
    search->family = launch->family;
    search->parts[BASIC] = launch->family->basic;
    search->parts[SEQUEL] = launch->family->sequel;
    search->parts[KERNAL] = launch->family->kernal;
    search->parts[EDITOR] = columns_of(launch->k) > NARROW_COLUMNS
                                ? launch->family->wide_editor
                                : launch->family->editor;
}

static int is_missing(const struct search *search, size_t part)
{
    return search->parts[part] && search->code[part].size == 0;
}

static int is_complete(const struct search *search)
{
    return !is_missing(search, BASIC) && !is_missing(search, SEQUEL);
}

/* An image that starts with the part may be bare, or a PRG. */
static void place(const kn_contents *contents, const struct kn_rom_part *part,
                  struct kn_code *code)
{
    size_t header =
        contents->size % 256 != 0 && contents->size > 2 &&
                contents->bytes[0] + 256U * contents->bytes[1] == part->address
            ? 2
            : 0;

    code->address = part->address;
    code->bytes = contents->bytes + header;
    code->size = contents->size - header;
}

static int holds_basic(const kn_contents *contents,
                       const struct kn_family *family, struct kn_code *code)
{
    if (contents->size == 0) {
        return 0;
    }
    place(contents, family->basic, code);
    return code->size >= family->basic->size &&
           kn_code_has_mark(code, &family->basic_mark);
}

/* The second part may follow the first directly, as in a C64C's one chip, or
 * stand at its own address, as in a dump of memory. */
static void take_first(struct search *search, const struct kn_code *code)
{
    const struct kn_rom_part *first = search->parts[BASIC];
    const struct kn_rom_part *second = search->parts[SEQUEL];
    size_t offset;

    search->code[BASIC] = *code;
    search->code[BASIC].size = first->size;
    if (!is_missing(search, SEQUEL)) {
        return;
    }
    offset = code->size == first->size + second->size
                 ? first->size
                 : second->address - first->address;
    if (code->size > offset) {
        search->code[SEQUEL].address = second->address;
        search->code[SEQUEL].bytes = code->bytes + offset;
        search->code[SEQUEL].size = code->size - offset;
    }
}

/* Another machine's KERNAL may have the same size, but starts elsewhere. */
static int suits_machine(kernal *k, const struct kn_code *code)
{
    const size_t offset = RESET_VECTOR - code->address;

    return code->size < offset + 2 ||
           (code->bytes[offset] == kernal_inspect(k, RESET_VECTOR) &&
            code->bytes[offset + 1] == kernal_inspect(k, RESET_VECTOR + 1));
}

/* Returns whether the file was a missing part. Takes over its memory. */
static int take(struct search *search, const kn_contents *contents)
{
    struct kn_code code;
    size_t part;

    if (holds_basic(contents, search->family, &code)) {
        if (is_missing(search, BASIC)) {
            search->storage[BASIC] = contents->bytes;
            take_first(search, &code);
            return 1;
        }
        free(contents->bytes);
        return 0;
    }
    for (part = SEQUEL; part < PARTS && contents->size > 0; part++) {
        if (is_missing(search, part)) {
            place(contents, search->parts[part], &code);
            if (code.size == search->parts[part]->size &&
                (part == SEQUEL || suits_machine(search->launch->k, &code))) {
                search->storage[part] = contents->bytes;
                search->code[part] = code;
                return 1;
            }
        }
    }
    free(contents->bytes);
    return 0;
}

static char *concatenate(struct search *search, const char *first,
                         const char *second)
{
    size_t length = strlen(first), rest = strlen(second) + 1;
    char *both = malloc(length + rest);

    if (both) {
        memcpy(both, first, length + 1);
        memcpy(both + length, second, rest);
    }
    search->out_of_memory |= !both;
    return both;
}

static void try_name(struct search *search, size_t part, const char *stem)
{
    static const char *const suffixes[] = {".bin", "", ".rom"};
    size_t i;

    for (i = 0; i < KN_COUNT(suffixes) && is_missing(search, part); i++) {
        char *path = concatenate(search, stem, suffixes[i]);
        kn_contents contents;

        if (path && kn_read_contents(path, LARGEST_ROM, &contents) == 0 &&
            take(search, &contents)) {
            search->out_of_memory |=
                kn_launch_note_input(search->launch, path) != 0;
        }
        free(path);
    }
}

/* Frees `folder`, which is NULL if there was no memory for it. */
static void look_in(struct search *search, char *folder)
{
    size_t part, i;

    search->out_of_memory |= !folder;
    for (part = 0; folder && part < PARTS; part++) {
        const struct kn_rom_part *wanted = search->parts[part];

        for (i = 0; wanted && i < KN_ROM_NAMES && wanted->names[i]; i++) {
            char *stem = kn_path_join(folder, wanted->names[i]);

            search->out_of_memory |= !stem;
            if (stem) {
                try_name(search, part, stem);
            }
            free(stem);
        }
    }
    free(folder);
}

static void look_in_vice_folders(struct search *search)
{
    size_t i;

    if (search->launch->request->flags & KERNAL_LAUNCH_NO_ROM) {
        return;
    }
    for (i = 0; i < KN_COUNT(vice_folders) && !is_complete(search); i++) {
        const struct folder *folder = &vice_folders[i];
        const char *base = folder->variable ? getenv(folder->variable) : "";
        char *path = base ? concatenate(search, base, folder->path) : NULL;

        if (path) {
            look_in(search, kn_path_join(path, search->family->vice_folder));
        }
        free(path);
    }
}

static int is_folder(const char *path)
{
    kn_os_info info;

    return kn_os_examine(path, &info) == 0 && info.kind == KN_OS_DIRECTORY;
}

static int take_given(struct search *search, const char *path)
{
    const struct kn_family *family = search->family;
    kn_contents contents;
    int error;

    if (is_folder(path)) {
        look_in(search, kn_path_join(path, family->vice_folder));
        look_in(search, kn_path_copy(path));
        return 0;
    }
    error = kn_read_contents(path, LARGEST_ROM, &contents);
    if (error) {
        return kn_launch_refuse_host(search->launch, path, error);
    }
    if (!take(search, &contents)) {
        return kn_launch_refuse(
            search->launch, KERNAL_BAD_FORMAT, path,
            "not a ROM image of the %s's %s, such as VICE's "
            "%s.bin",
            family->title, family->basic->what, family->basic->names[0]);
    }
    return kn_launch_note_input(search->launch, path);
}

static int names_kernal(const struct kn_launch *launch)
{
    return launch->request->kernal_rom && launch->request->kernal_rom[0];
}

static void fill_gaps(const struct search *search)
{
    kernal *k = search->launch->k;
    size_t part;

    for (part = SEQUEL; part < PARTS; part++) {
        const struct kn_code *code = &search->code[part];

        if (code->size > 0 && suits_machine(k, code)) {
            kernal_install_kernal(k, code->address, code->bytes, code->size);
        }
    }
}

static void free_parts(struct search *search)
{
    size_t part;

    for (part = 0; part < PARTS; part++) {
        free(search->storage[part]);
    }
}

/* Installs the parts if all are there and nothing has failed. */
static int finish(struct search *search, int error)
{
    struct kn_launch *launch = search->launch;
    size_t i;

    if (!error && search->out_of_memory) {
        error = KERNAL_NO_MEMORY;
    }
    for (i = 0; !error && is_complete(search) && i <= SEQUEL; i++) {
        const struct kn_code *code = &search->code[i];

        kernal_install_rom(launch->k, code->address, code->bytes, code->size);
        launch->basic = KN_ROM_BASIC;
    }
    if (!error && is_complete(search) && !names_kernal(launch)) {
        fill_gaps(search);
    }
    free_parts(search);
    return error;
}

static int refuse_incomplete(const struct search *search, const char *path)
{
    const struct kn_family *family = search->family;

    if (is_missing(search, BASIC)) {
        return kn_launch_refuse(search->launch, KERNAL_BAD_FORMAT, path,
                                "found no ROM image of the %s's %s, such as "
                                "VICE's %s.bin",
                                family->title, family->basic->what,
                                family->basic->names[0]);
    }
    return kn_launch_refuse(
        search->launch, KERNAL_BAD_FORMAT, path,
        "the %s's BASIC continues in the ROM image of %s; put "
        "%s.bin beside it, or name that with a second --basic",
        family->title, family->sequel->what, family->sequel->names[0]);
}

static int install_named_basic(struct kn_launch *launch,
                               const char *const *paths)
{
    struct search search;
    size_t i;
    int error = 0;

    begin(&search, launch);
    for (i = 0; !error && paths[i]; i++) {
        error = take_given(&search, paths[i]);
    }
    if (!error && !is_missing(&search, BASIC)) {
        look_in(&search, kn_path_beside(paths[0], "."));
        look_in_vice_folders(&search);
    }
    if (!error && !search.out_of_memory && !is_complete(&search)) {
        error = refuse_incomplete(&search, paths[0]);
    }
    return finish(&search, error);
}

static int take_kernal(struct search *search, const char *path)
{
    const struct kn_rom_part *usual =
        search->parts[KERNAL] ? search->parts[KERNAL] : search->parts[SEQUEL];
    kn_contents contents;
    int error, found;

    if (is_folder(path)) {
        look_in(search, kn_path_join(path, search->family->vice_folder));
        look_in(search, kn_path_copy(path));
        found = !is_missing(search, search->parts[KERNAL] ? KERNAL : SEQUEL);
    } else {
        error = kn_read_contents(path, LARGEST_ROM, &contents);
        if (error) {
            return kn_launch_refuse_host(search->launch, path, error);
        }
        found = take(search, &contents);
    }
    if (!found || (search->code[SEQUEL].size > 0 &&
                   !suits_machine(search->launch->k, &search->code[SEQUEL]))) {
        return kn_launch_refuse(search->launch, KERNAL_BAD_FORMAT, path,
                                "not a ROM image of the %s's KERNAL, such as "
                                "VICE's %s.bin",
                                search->family->title, usual->names[0]);
    }
    return is_folder(path) ? 0 : kn_launch_note_input(search->launch, path);
}

static int install_named_kernal(struct kn_launch *launch)
{
    const char *const *path = launch->request->kernal_rom;
    struct search search;
    int error = 0;

    begin(&search, launch);
    search.parts[BASIC] = NULL;
    if (search.parts[KERNAL] && search.parts[SEQUEL] &&
        search.parts[SEQUEL]->address < FIRST_OF_KERNALS) {
        search.parts[SEQUEL] = NULL;
    }
    for (; !error && *path; path++) {
        error = take_kernal(&search, *path);
    }
    if (!error && search.out_of_memory) {
        error = KERNAL_NO_MEMORY;
    }
    if (!error) {
        fill_gaps(&search);
    }
    free_parts(&search);
    return error;
}

int kn_is_rom(const struct kn_family *family, const struct kn_code *code)
{
    size_t i;

    for (i = 0; i < KN_SOCKETS && family->sockets[i]; i++) {
        if (code->address == family->sockets[i]) {
            return 1;
        }
    }
    /* A program in RAM may hold a cartridge's mark, to outlive a reset. */
    return kn_code_has_mark(code, &family->basic_mark) ||
           (kn_code_has_mark(code, &family->cartridge) &&
            code->address + KN_CARTRIDGE_MARK_OFFSET ==
                family->cartridge.address);
}

int kn_install_roms(struct kn_launch *launch)
{
    const char *const *basic = launch->request->basic;
    const int error = names_kernal(launch) ? install_named_kernal(launch) : 0;
    size_t i;

    if (error) {
        return error;
    }
    for (i = 0; i < launch->file_count; i++) {
        const struct kn_code *code = &launch->files[i].code;

        if (kn_is_rom(launch->family, code)) {
            kernal_install_rom(launch->k, code->address, code->bytes,
                               code->size);
        }
        if (kn_code_has_mark(code, &launch->family->basic_mark)) {
            launch->basic = KN_ROM_BASIC;
        }
    }
    return basic && *basic ? install_named_basic(launch, basic) : 0;
}

int kn_provide_basic(struct kn_launch *launch, int wanted)
{
    struct search search;
    int error = 0;

    if (launch->basic == KN_NO_BASIC && wanted) {
        begin(&search, launch);
        look_in_vice_folders(&search);
        error = finish(&search, 0);
    }
    if (error || launch->basic != KN_NO_BASIC) {
        return error;
    }
    /* It is refused where the user's files have taken its place. */
    error = kernal_add_basic(launch->k);
    launch->basic = error ? KN_NO_BASIC : KN_BUILT_IN_BASIC;
    return error == KERNAL_NO_MEMORY ? error : 0;
}

const char *kn_basic_rom_machine(const char *path)
{
    const struct kn_family *family;
    struct kn_code code;
    kn_contents contents;
    kn_os_info info;
    size_t i = 0;

    /* A pipe could not be read again. */
    if (kn_os_examine(path, &info) != 0 || info.kind != KN_OS_REGULAR ||
        kn_read_contents(path, LARGEST_ROM, &contents) != 0) {
        return NULL;
    }
    do {
        family = kn_family_at(i++);
    } while (family && !holds_basic(&contents, family, &code));
    free(contents.bytes);
    return family ? family->machine : NULL;
}

void kn_basic_rom_advise(struct kn_launch *launch)
{
    const struct kn_family *family = launch->family;

    kn_launch_advise(launch,
                     "give --basic FILE, where FILE is your own ROM image of "
                     "the %s's %s, %s.bin in VICE",
                     family->title, family->basic->what,
                     family->basic->names[0]);
    if (family->sequel) {
        kn_launch_advise(
            launch,
            "keep the image of %s, %s.bin, beside it: BASIC continues there",
            family->sequel->what, family->sequel->names[0]);
    }
    kn_launch_advise(launch,
                     "no option is needed for images in VICE's folders, such "
                     "as ~/.local/share/vice/%s",
                     family->vice_folder);
}
