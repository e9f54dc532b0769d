/* Where a program loads leaves one machine or a few, each with a head start.
 * Among those, evidence.c decides. */
#include "launch/guess.h"

#include "launch/evidence.h"
#include "launch/family.h"
#include "launch/text.h"
#include "machines/freestanding.h"

#include <kernal/debug.h>

#define NO (-10000) /* no evidence makes up for it */

/* Where each machine's BASIC keeps its program, less the low byte. */
enum {
    ANYWHERE = 0x00,
    PET_TEXT = 0x04, /* and a VIC-20's with 3 KiB more */
    C64_TEXT = 0x08,
    SMALL_TEXT = 0x10, /* an unexpanded VIC-20's, a C16's and a Plus/4's */
    EXPANDED_VIC20_TEXT = 0x12,
    C128_TEXT = 0x1C,
    GRAPHICS_TEXT = 0x40 /* a C128's or a Plus/4's, after GRAPHIC */
};

enum {
    SMALL_VIC20_END = 0x1E00, /* of free RAM, with up to 3 KiB more */
    SMALL_VIC20_START = 0x0401,
    VARIABLES_ROOM = 0x0100, /* the least that a program will want */
    LOW_RAM_END = 0x8000,    /* a VIC-20's and a PET's */
    SOCKETS_END = 0xC000
};

#define JSR            0x20
#define JMP            0x4C
#define PET_EDITOR     0xE000U
#define PET_EDITOR_END 0xE800U

static const char *const names[KN_SUSPECTS] = {"c64",   "c128", "vic20",
                                               "plus4", "pet",  "pet2"};

/* clang-format off */
static const struct place {
    unsigned page;
    int head_start[KN_SUSPECTS];
} places[] = {
    /*                     C64 C128 VIC-20 Plus/4 PET 4 PET 2 */
    {PET_TEXT,            { -4, NO,   0,    NO,     3,    2}},
    {SMALL_TEXT,          { NO, NO,   1,     0,    NO,   NO}},
    {EXPANDED_VIC20_TEXT, { NO, NO,   0,    NO,    NO,   NO}},
    {C128_TEXT,           { NO,  0,  NO,    NO,    NO,   NO}},
    {GRAPHICS_TEXT,       { NO,  7,  NO,     0,    NO,   NO}},
    {ANYWHERE,            {  7,  4,   0,     1,     0,   -1}}};
/* clang-format on */

/* The page whose BASIC text the code is, or ANYWHERE. Some files begin with the
 * zero that precedes the text, and then the link to the second line shows it.
 */
static unsigned text_page(const struct kn_code *code)
{
    unsigned page = code->address / 256, offset = code->address % 256;

    return offset == 1 || (offset == 0 && code->size > 2 &&
                           code->bytes[0] == 0 && code->bytes[2] == page)
               ? page
               : ANYWHERE;
}

/* A file that loads below BASIC may hold lines where one machine keeps them. */
static unsigned page_of_lines(const struct kn_code *code)
{
    static const unsigned char pages[] = {PET_TEXT, C64_TEXT, SMALL_TEXT,
                                          EXPANDED_VIC20_TEXT, C128_TEXT};
    struct kn_basic_text text;
    size_t i;

    for (i = 0; text_page(code) == ANYWHERE && i < KN_COUNT(pages); i++) {
        kn_basic_text_examine(code, kn_family_of("c64"), pages[i] * 256U + 1,
                              &text);
        if (text.found && text.address / 256 == pages[i]) {
            return pages[i];
        }
    }
    return text_page(code);
}

static void weigh_size(const struct kn_code *code, unsigned page,
                       struct kn_evidence *evidence)
{
    int *score = evidence->score;

    /* A VIC-20 with more memory has its screen there, and BASIC further up. */
    if (page == SMALL_TEXT && kn_code_end(code) > SMALL_VIC20_END) {
        score[KN_IS_VIC20] += evidence->has_code ? NO : -KN_SURE_CLUE / 2;
    }
    if (page == PET_TEXT && evidence->has_code) {
        score[KN_IS_C64] += NO;
        score[KN_IS_VIC20] +=
            kn_code_end(code) > SMALL_VIC20_END ? -2 * KN_SURE_CLUE : 0;
    }
    if (kn_code_end(code) >
        (code->address < LOW_RAM_END ? LOW_RAM_END : SOCKETS_END)) {
        score[KN_IS_VIC20] += NO;
        score[KN_IS_PET4] += NO;
        score[KN_IS_PET2] += NO;
    }
}

static void weigh_tokens(unsigned page, struct kn_evidence *evidence)
{
    const int weight = evidence->later_tokens > 0 ? 8 * KN_SURE_CLUE : 0;

    evidence->score[KN_IS_C128] += weight;
    evidence->score[KN_IS_PLUS4] += weight;
    evidence->score[KN_IS_PET4] += page == PET_TEXT ? weight : 0;
}

static const char *guess_from_evidence(const struct kn_program *program,
                                       unsigned page)
{
    const struct kn_code *code = &program->code;
    const struct place *place = places;
    struct kn_evidence evidence;
    size_t best = 0, i;

    while (place->page != page && place->page != ANYWHERE) {
        place++;
    }
    kn_gather_evidence(code, &evidence);
    weigh_size(code, page, &evidence);
    weigh_tokens(page, &evidence);
    /* Enough to decide when nothing else does, since a VIC-20's lines run on.
     */
    evidence.score[KN_IS_VIC20] -= evidence.is_past_vic20 * KN_SURE_CLUE / 2;
    /* Disks for every machine kept their BASIC at the PET's address, since only
     * the PET cannot move it. Most who have such a disk have a C64. */
    if (page == PET_TEXT && program->source == KN_FROM_DISK) {
        evidence.score[KN_IS_C64] += 2 * KN_SURE_CLUE;
    }
    for (i = 0; i < KN_SUSPECTS; i++) {
        evidence.score[i] +=
            2 * NO * (place->head_start[i] == NO) + place->head_start[i];
        best = evidence.score[i] > evidence.score[best] ? i : best;
    }
    return names[best];
}

static const char *guess_from_marks(const struct kn_code *code)
{
    const struct kn_family *family;
    size_t i;

    for (i = 0; (family = kn_family_at(i)) != NULL; i++) {
        if (kn_is_system(family, code)) {
            return family->machine;
        }
    }
    return NULL;
}

/* Such a listing stands at the C64's for want of any other. */
static int has_no_address(const struct kn_program *program)
{
    return program->listing && !program->listing_address;
}

const char *kn_guess_machine(const struct kn_program *program)
{
    const struct kn_code *code = &program->code;
    const unsigned page = page_of_lines(code);
    const char *machine = program->machine;

    if (!machine && text_page(code) == ANYWHERE) {
        machine = guess_from_marks(code);
    }
    if (machine) {
        return machine;
    }
    if (has_no_address(program)) {
        return guess_from_evidence(program, ANYWHERE);
    }
    return page == C64_TEXT ? "c64" : guess_from_evidence(program, page);
}

/* With 8 KiB or more, the screen is no longer where such a program may POKE.
 * One that only computes is better off with all the memory there is. */
static const char *choose_vic20(const struct kn_program *program)
{
    const struct kn_code *code = &program->code;
    const unsigned page =
        has_no_address(program) ? SMALL_TEXT : page_of_lines(code);
    struct kn_evidence evidence;

    if (page != SMALL_TEXT && page != PET_TEXT) {
        return "vic20";
    }
    kn_gather_evidence(code, &evidence);
    if (evidence.has_code || !evidence.has_lines) {
        return page == SMALL_TEXT ? "vic20-5k" : "vic20-3k";
    }
    if (!evidence.uses_memory ||
        SMALL_VIC20_START + code->size > SMALL_VIC20_END) {
        return "vic20";
    }
    return page == SMALL_TEXT &&
                   SMALL_TEXT * 256UL + code->size + VARIABLES_ROOM <=
                       SMALL_VIC20_END
               ? "vic20-5k"
               : "vic20-3k";
}

const char *kn_refine_machine(const char *machine,
                              const struct kn_program *program)
{
    if (strcmp(machine, "vic20") == 0) {
        return choose_vic20(program);
    }
    if (strcmp(machine, "pet") == 0 &&
        kn_code_has_mark(&program->code, &kn_family_of("pet2")->basic_mark)) {
        return "pet2";
    }
    return machine;
}

/* A PET's editor has its routines elsewhere if it has 80 columns. They are so
 * few that data will hardly pass for a call to one. */
static long votes_for_wide_editor(const struct kn_code *code)
{
    kernal *narrow = kernal_new(kernal_pet());
    kernal *wide = kernal_new(kernal_find_machine("pet80"));
    long votes = 0;
    size_t i;

    for (i = 0; narrow && wide && i + 2 < code->size; i++) {
        const unsigned char *at = code->bytes + i;
        const unsigned address = at[1] + 256U * at[2];

        if ((*at == JSR || *at == JMP) && address >= PET_EDITOR &&
            address < PET_EDITOR_END) {
            votes += (kernal_routine_name(wide, address) != NULL) -
                     (kernal_routine_name(narrow, address) != NULL);
        }
    }
    kernal_free(narrow);
    kernal_free(wide);
    return votes;
}

int kn_needs_wide_pet(const struct kn_code *code)
{
    const long votes = votes_for_wide_editor(code);
    struct kn_evidence evidence;

    if (votes != 0) {
        return votes > 0;
    }
    kn_gather_evidence(code, &evidence);
    return evidence.is_wide_pet;
}

int kn_needs_80_columns(const struct kn_program *program)
{
    struct kn_evidence evidence;

    kn_gather_evidence(&program->code, &evidence);
    return evidence.is_wide;
}
