#include "launch/program.h"

#include "archive/archive.h"
#include "host/contents.h"
#include "host/error.h"
#include "host/kind.h"
#include "host/letters.h"
#include "host/os.h"
#include "host/p00.h"
#include "host/path.h"
#include "host/utf8.h"
#include "launch/cartridge.h"
#include "launch/launch.h"
#include "launch/text.h"
#include "tape/tap.h"

#include <kernal/petscii.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_FILE (64UL << 20) /* a long tape is the largest of them */
#define CBM2_TEXT    0x0003U
#define PET_TEXT     0x0401U
#define HEADER_SIZE  2 /* a PRG's load address */
#define SYSTEM_PAGES 2 /* page zero and the stack */
#define BLOCK_SIZE   256
#define MOST_SECTORS 40 /* on a track: a D81's */

long kn_to_petscii(const char *text, int charset, unsigned char *petscii,
                   size_t room)
{
    size_t left = strlen(text), count;

    for (count = 0; left > 0; count++) {
        long character;
        int length =
            kn_utf8_decode((const unsigned char *)text, left, &character);
        int byte = length > 0 ? kn_letter(character, charset) : -1;

        if (byte < 0) {
            return -1;
        }
        if (count < room) {
            petscii[count] = (unsigned char)byte;
        }
        text += length;
        left -= (size_t)length;
    }
    return (long)count;
}

static int exists(const char *path)
{
    kn_os_info info;

    return kn_os_examine(path, &info) == 0;
}

static int set_code(struct kn_launch *launch, struct kn_program *program,
                    unsigned address, const unsigned char *bytes, size_t size)
{
    if (size > KN_MEMORY_SIZE - address) {
        return kn_launch_refuse(
            launch, KERNAL_BAD_FORMAT, program->given,
            "too large: loaded at $%04X, it would pass $FFFF", address);
    }
    program->code.address = address;
    program->code.bytes = bytes;
    program->code.size = size;
    return 0;
}

/* The BASIC of a CBM-II grew out of the PET's, and keeps its lines where no
 * other can. */
static unsigned load_address(const struct kn_launch *launch,
                             struct kn_program *program, unsigned char *bytes,
                             size_t size)
{
    const unsigned address = bytes[0] + 256U * bytes[1];

    if (address != CBM2_TEXT || program != launch->files ||
        !kn_move_lines(bytes + HEADER_SIZE, size - HEADER_SIZE, address,
                       PET_TEXT)) {
        return address;
    }
    program->machine = "pet";
    program->is_wide = 1;
    return PET_TEXT;
}

static int take_prg(struct kn_launch *launch, struct kn_program *program,
                    unsigned char *bytes, size_t size)
{
    if (size <= HEADER_SIZE) {
        return kn_launch_refuse(launch, KERNAL_BAD_FORMAT, program->given,
                                "too short for a program, which has a load "
                                "address and at least one byte");
    }
    if (size > KN_MEMORY_SIZE + HEADER_SIZE &&
        program->source == KN_FROM_FILE) {
        return kn_launch_refuse(
            launch, KERNAL_BAD_FORMAT, program->given,
            "too large for a program, which cannot pass "
            "$FFFF, and %lu bytes is the size of no disk image; "
            "is it truncated or damaged?",
            (unsigned long)size);
    }
    return set_code(launch, program, load_address(launch, program, bytes, size),
                    bytes + HEADER_SIZE, size - HEADER_SIZE);
}

static int take_p00(struct kn_launch *launch, struct kn_program *program,
                    size_t size)
{
    kn_p00 header;

    if (!kn_p00_parse(program->file.bytes, size, &header)) {
        return kn_launch_refuse(launch, KERNAL_BAD_FORMAT, program->given,
                                "a P00 container with a truncated or damaged "
                                "header");
    }
    memcpy(program->name, header.name, header.name_length);
    program->name_length = header.name_length;
    return take_prg(launch, program, program->file.bytes + KN_P00_HEADER_SIZE,
                    size - KN_P00_HEADER_SIZE);
}

static int take_from_image(struct kn_launch *launch, struct kn_program *program,
                           enum kn_source source, const char *name)
{
    size_t size = 0;
    int error;

    program->source = source;
    error = kn_extract(launch, program, name, &size);
    return error ? error : take_prg(launch, program, program->prg, size);
}

static void name_after_file(struct kn_program *program)
{
    long length = kn_to_petscii(kn_path_name(program->path), KERNAL_LOWER_CASE,
                                program->name, sizeof program->name);

    if (length > KN_PROGRAM_NAME_SIZE) {
        length = KN_PROGRAM_NAME_SIZE;
    }
    program->name_length = length > 0 ? (size_t)length : 0;
}

/* A C128 looks for a boot sector before anyone can type LOAD. */
static int take_from_disk(struct kn_launch *launch, struct kn_program *program,
                          kn_kind kind, const char *name)
{
    const char *machine = launch->request->machine;

    if (kind == KN_KIND_D80 || kind == KN_KIND_D82) {
        program->machine = "pet";
    } else if (!name && program == launch->files && launch->request->program &&
               (!machine || strcmp(machine, "c128") == 0) &&
               kn_has_boot_sector(program)) {
        program->source = KN_FROM_DISK;
        program->machine = "c128";
        launch->boots = 1;
        return 0;
    }
    return take_from_image(launch, program, KN_FROM_DISK, name);
}

static int take_cartridge(struct kn_launch *launch, struct kn_program *program)
{
    const char *fault =
        kn_read_cartridge(program->file.bytes, program->file.size,
                          &program->code, &program->machine);

    return fault ? kn_launch_refuse(launch, KERNAL_BAD_FORMAT, program->given,
                                    "%s", fault)
                 : 0;
}

static int refuse_kind(struct kn_launch *launch,
                       const struct kn_program *program, kn_kind kind)
{
    const char *remedy = kn_kind_remedy(kind);

    return kn_launch_refuse(
        launch, KERNAL_BAD_FORMAT, program->given, "%s, not a program; %s",
        kn_kind_name(kind),
        remedy ? remedy
               : "give a PRG file, a listing, or a disk or tape image");
}

static int take_listing(struct kn_launch *launch, struct kn_program *program)
{
    const int error = kn_read_listing(launch, program);

    name_after_file(program);
    return error || program->listing
               ? error
               : refuse_kind(launch, program, KN_KIND_TEXT);
}

/* A disk that was cut off before its directory has no signature. The name alone
 * proves nothing, so the first bytes must also suit a block better than a PRG:
 * those of an unused block would load into the system's pages, and a used one
 * links to another on track 1, with no BASIC line after the link. */
static int is_start_of_disk(const struct kn_program *program, size_t size)
{
    const unsigned char *bytes = program->file.bytes;
    const char *path = program->path;

    if (size < BLOCK_SIZE || !(kn_path_has_suffix(path, ".d64") ||
                               kn_path_has_suffix(path, ".d71") ||
                               kn_path_has_suffix(path, ".d81"))) {
        return 0;
    }
    return bytes[1] < SYSTEM_PAGES ||
           (bytes[0] == 1 && bytes[1] < MOST_SECTORS && bytes[3] != bytes[1]);
}

static int take_contents(struct kn_launch *launch, struct kn_program *program,
                         size_t size, const char *name)
{
    kn_kind kind = kn_kind_of(program->file.bytes, size);

    if (kn_kind_is_disk(kind)) {
        return take_from_disk(launch, program, kind, name);
    }
    if (kind == KN_KIND_TAP && kn_tap_is_ted(program->file.bytes, size)) {
        program->machine = "plus4";
    }
    if (kn_kind_is_tape(kind)) {
        return take_from_image(launch, program, KN_FROM_TAPE, name);
    }
    if (name) {
        return kn_launch_refuse(
            launch, KERNAL_BAD_FORMAT, program->path,
            "not a disk or tape image, so it holds no \"%.40s\"", name);
    }
    if (kind == KN_KIND_P00) {
        return take_p00(launch, program, size);
    }
    if (kind == KN_KIND_CRT) {
        return take_cartridge(launch, program);
    }
    if (kind == KN_KIND_TEXT) {
        return take_listing(launch, program);
    }
    if (kind != KN_KIND_OTHER) {
        return refuse_kind(launch, program, kind);
    }
    if (is_start_of_disk(program, size)) {
        return kn_launch_refuse(launch, KERNAL_BAD_FORMAT, program->given,
                                "%lu bytes is the size of no disk image; is it "
                                "truncated or damaged?",
                                (unsigned long)size);
    }
    name_after_file(program);
    return take_prg(launch, program, program->file.bytes, size);
}

int kn_program_read(struct kn_launch *launch, struct kn_program *program,
                    const char *given)
{
    struct kn_unpacking unpacking;
    int error;

    program->given = given;
    program->path = kn_path_copy(given);
    if (!program->path) {
        return KERNAL_NO_MEMORY;
    }
    unpacking.wanted = KN_WANT_PROGRAM;
    unpacking.name = kn_split_member(program->path);
    error = kn_read_contents(program->path, LARGEST_FILE, &program->file);
    if (error) {
        return kn_launch_refuse_host(launch, program->path, error);
    }
    error = kn_unpack(&program->file, &unpacking);
    return error ? kn_launch_refuse(launch, error, program->path, "%s",
                                    unpacking.cause)
                 : take_contents(launch, program, program->file.size,
                                 unpacking.name);
}

/* Not kn_read_contents, which would unpack data that happens to be gzip. */
static int read_plain(struct kn_launch *launch, struct kn_program *program,
                      unsigned address)
{
    size_t size = 0;
    int file, error;

    program->file.bytes = malloc(KN_MEMORY_SIZE + 1);
    if (!program->file.bytes) {
        return KERNAL_NO_MEMORY;
    }
    error = kn_os_open(program->path, KN_OS_READ, &file);
    if (!error) {
        error =
            kn_os_read(file, program->file.bytes, KN_MEMORY_SIZE + 1, &size);
        kn_os_close(file);
    }
    if (error) {
        return kn_launch_refuse_host(launch, program->path, error);
    }
    if (size == 0) {
        return kn_launch_refuse(launch, KERNAL_BAD_FORMAT, program->path,
                                "an empty file");
    }
    return set_code(launch, program, address, program->file.bytes, size);
}

/* 49152, 0xc000 or $c000. Returns -1 for anything else. */
static long parse_address(const char *text)
{
    const size_t prefix = *text == '$' ? 1
                          : text[0] == '0' && (text[1] == 'x' || text[1] == 'X')
                              ? 2
                              : 0;
    const char *digits = text + prefix;
    const size_t length =
        strspn(digits, prefix ? "0123456789abcdefABCDEF" : "0123456789");
    const unsigned long address = strtoul(digits, NULL, prefix ? 16 : 10);

    return length > 0 && !digits[length] && address < KN_MEMORY_SIZE
               ? (long)address
               : -1;
}

int kn_program_read_extra(struct kn_launch *launch, struct kn_program *program,
                          const char *given)
{
    const char *at = strrchr(given, '@');
    long address;

    if (!at || strpbrk(at, "/:") || exists(given)) {
        return kn_program_read(launch, program, given);
    }
    address = parse_address(at + 1);
    if (address < 0) {
        return kn_launch_refuse(
            launch, KERNAL_INVALID, given,
            "expected an address from 0 to $FFFF after the @");
    }
    program->given = given;
    program->path = kn_path_copy(given);
    if (!program->path) {
        return KERNAL_NO_MEMORY;
    }
    program->path[at - given] = '\0';
    return read_plain(launch, program, (unsigned)address);
}

void kn_program_free(struct kn_program *program)
{
    free(program->path);
    free(program->file.bytes);
    free(program->prg);
    free(program->listing);
}
