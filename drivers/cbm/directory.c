/* cbm_opendir and cbm_readdir, which take a directory's listing apart. */
#include "cbm/calls.h"

#include "machines/freestanding.h"

#define REVERSE_ON 0x12 /* starts the header's line */

/* From the header's closing quote to the last letter of the disk's format. */
#define FORMAT_DISTANCE 6

/* cbm_readdir's results. */
enum {
    LINE_ENTRY,
    LINE_UNREADABLE,
    LINE_LAST,
    LINE_NO_NAME,
    LINE_NO_END_OF_NAME,
    LINE_NO_TYPE,
    LINE_NO_END
};

static const struct {
    char initial;
    unsigned char type;
} types[] = {{'c', CBM_T_CBM}, {'d', CBM_T_DEL}, {'l', CBM_T_LNK},
             {'p', CBM_T_PRG}, {'r', CBM_T_REL}, {'s', CBM_T_SEQ},
             {'u', CBM_T_USR}, {'v', CBM_T_VRP}};

/* A listing that is being read. */
struct listing {
    kernal *k;
    int broken;            /* CHRIN failed, which STATUS does not show */
    unsigned char current; /* the last character, in ASCII */
};

static unsigned next_byte(struct listing *listing)
{
    const int byte = kernal_chrin(listing->k);

    listing->broken |= byte < 0;
    return byte < 0 ? 0U : (unsigned)byte;
}

static unsigned next_word(struct listing *listing)
{
    const unsigned low = next_byte(listing);

    return low | next_byte(listing) << 8;
}

static int advance(struct listing *listing)
{
    listing->current = (unsigned char)next_byte(listing);
    kernal_cbm_to_ascii(&listing->current, 1);
    return listing->current;
}

static int has_ended(struct listing *listing)
{
    return listing->broken || kernal_readst(listing->k) != 0;
}

static int skip_to(struct listing *listing, int character)
{
    while (listing->current != character && !has_ended(listing)) {
        advance(listing);
    }
    return listing->current == character;
}

static int read_name(struct listing *listing, struct cbm_dirent *entry)
{
    size_t length = 0;

    while (advance(listing) != '"' && !has_ended(listing)) {
        if (length + 1 < sizeof entry->name) {
            entry->name[length++] = (char)listing->current;
        }
    }
    entry->name[length] = '\0';
    return listing->current == '"';
}

static unsigned char type_of(int first, int second)
{
    size_t i;

    if (first == 'd' && second == 'i') {
        return CBM_T_DIR;
    }
    for (i = 0; i < KN_COUNT(types); i++) {
        if (types[i].initial == first) {
            return types[i].type;
        }
    }
    return CBM_T_OTHER;
}

/* The type's three letters, after `*` if the file was never closed and before
 * `<` if it is locked. */
static int read_type(struct listing *listing, struct cbm_dirent *entry)
{
    int readable;
    int first;

    while (advance(listing) == ' ') {
        if (has_ended(listing)) {
            return 0;
        }
    }
    readable = listing->current != '*';
    first = readable ? listing->current : advance(listing);
    entry->type = type_of(first, advance(listing));
    advance(listing);
    entry->access = (unsigned char)((readable ? CBM_A_RO : 0) |
                                    (advance(listing) != '<' ? CBM_A_WO : 0));
    return 1;
}

static void read_format(struct listing *listing, struct cbm_dirent *entry)
{
    int i;

    for (i = 0; i < FORMAT_DISTANCE; i++) {
        advance(listing);
    }
    entry->type = CBM_T_HEADER;
    entry->access = listing->current;
}

static unsigned char read_line(struct listing *listing,
                               struct cbm_dirent *entry)
{
    int first;

    next_word(listing); /* BASIC's link */
    entry->size = next_word(listing);
    first = advance(listing);
    if (first == 'b' || first == 'm') { /* "blocks free" or "mb free" */
        while (!has_ended(listing)) {
            advance(listing);
        }
        return LINE_LAST;
    }
    if (!skip_to(listing, '"')) {
        return LINE_NO_NAME;
    }
    if (!read_name(listing, entry)) {
        return LINE_NO_END_OF_NAME;
    }
    if (first == REVERSE_ON) {
        read_format(listing, entry);
    } else if (!read_type(listing, entry)) {
        return LINE_NO_TYPE;
    }
    return skip_to(listing, '\0') ? LINE_ENTRY : LINE_NO_END;
}

unsigned char kernal_cbm_readdir(kernal_cbm *cbm, int file,
                                 struct cbm_dirent *entry)
{
    struct listing listing = {NULL, 0, 0};
    unsigned char result = LINE_UNREADABLE;

    listing.k = kernal_cbm_instance(cbm);
    if (kn_cbm_k(cbm, KERNAL_CBM_CHKIN, file) == 0 && !has_ended(&listing)) {
        result = read_line(&listing, entry);
    }
    kn_cbm_k(cbm, KERNAL_CBM_CLRCH, 0);
    return result;
}

unsigned char kernal_cbm_opendir(kernal_cbm *cbm, int file, int device,
                                 const char *name)
{
    struct listing listing = {NULL, 0, 0};

    if (kernal_cbm_open(cbm, file, device, CBM_READ, name) == 0) {
        cbm->error = kn_cbm_k(cbm, KERNAL_CBM_CHKIN, file);
    }
    if (cbm->error) {
        return cbm->error;
    }
    listing.k = kernal_cbm_instance(cbm);
    next_word(&listing); /* the load address */
    kernal_clrchn(listing.k);
    if (has_ended(&listing)) {
        kn_cbm_k(cbm, KERNAL_CBM_CLOSE, file);
        cbm->error = kn_cbm_code(KERNAL_FILE_NOT_FOUND);
    }
    return cbm->error;
}
