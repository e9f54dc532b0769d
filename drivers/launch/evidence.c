/* The addresses that a program uses point to some machines and away from
 * others. They are found in three ways: as numbers in its BASIC, by following
 * its machine code from the entry, and by looking for loads, stores and calls
 * in the bytes that this does not reach. The last finds some by chance, so it
 * counts for little and only where the address is one of few. What its BASIC
 * prints tells of the screen's width and colours. */
#include "launch/evidence.h"

#include "launch/text.h"
#include "machines/freestanding.h"

#include <kernal/cpu.h>
#include <stdlib.h>

enum {
    C64 = 1 << KN_IS_C64,
    C128 = 1 << KN_IS_C128,
    VIC20 = 1 << KN_IS_VIC20,
    PLUS4 = 1 << KN_IS_PLUS4,
    PET4 = 1 << KN_IS_PET4,
    PET2 = 1 << KN_IS_PET2,
    PET = PET4 | PET2,
    NO_PET = C64 | C128 | VIC20 | PLUS4
};

enum use {
    ACCESS,
    CALL
};

#define FEW_ADDRESSES 0x40U
#define MOST_A_CLUE   (4 * KN_SURE_CLUE)
#define LIKELY_CLUE   (KN_SURE_CLUE / 2)
#define MOST_BRANCHES 256U
#define LINE_HEADER   4U
#define NARROW        40UL /* columns */
#define NARROWEST     22UL
#define WIDE          80UL
#define WIDE_PET_ROWS 0x8400UL /* those that a narrow PET lacks */
#define WIDE_PET_END  0x87D0UL
#define SHIFTED       0x80U
#define CURSOR_RIGHT  0x1DU
#define WINDOW        "\xFE\x1A"

/* The colours that a VIC-20 lacks. */
#define MORE_COLOURS "\x81\x95\x96\x97\x98\x99\x9A\x9B"

/* The first that fits counts. */
/* clang-format off */
static const struct clue {
    unsigned char use;
    unsigned short first, last;
    unsigned char machines;
} clues[] = {
    {ACCESS, 0x0097, 0x009E, PET},                 /* the keyboard */
    {ACCESS, 0x00C5, 0x00CC, C64 | VIC20},
    {ACCESS, 0x00EF, 0x00EF, PLUS4},
    {ACCESS, 0x026F, 0x0276, PET},
    {ACCESS, 0x0277, 0x0279, C64 | VIC20},
    {ACCESS, 0x0527, 0x0530, C64 | C128 | PLUS4},
    {ACCESS, 0x0400, 0x07E7, C64 | C128},          /* the screens */
    {ACCESS, 0x0C00, 0x0FE7, PLUS4},
    {ACCESS, 0x1E00, 0x1FF9, VIC20},
    {ACCESS, 0x8000, 0x83E7, PET},
    {ACCESS, 0x9400, 0x97FF, VIC20},               /* their colours */
    {ACCESS, 0xD800, 0xDBE7, C64 | C128},
    {ACCESS, 0x9001, 0x900F, VIC20},               /* VIC */
    {ACCESS, 0x9110, 0x912F, VIC20},               /* VIAs */
    {ACCESS, 0xD000, 0xD02E, C64 | C128},          /* VIC-II */
    {ACCESS, 0xD400, 0xD41C, C64 | C128},          /* SID */
    {ACCESS, 0xDC00, 0xDC0F, C64 | C128},          /* CIAs */
    {ACCESS, 0xDD00, 0xDD0F, C64 | C128},
    {ACCESS, 0xD500, 0xD50B, C128},                /* MMU */
    {ACCESS, 0xFF00, 0xFF04, C128},
    {ACCESS, 0xD600, 0xD601, C128},                /* VDC */
    {ACCESS, 0xE810, 0xE84F, PET},                 /* PIAs and VIA */
    {ACCESS, 0xE880, 0xE881, PET},                 /* CRTC */
    {ACCESS, 0xFD00, 0xFD30, PLUS4},               /* ACIA and ports */
    {ACCESS, 0xFF06, 0xFF1F, PLUS4},               /* TED */
    {ACCESS, 0xFF3E, 0xFF3F, PLUS4},

    {CALL, 0xFF4F, 0xFF4F, PLUS4},                 /* PRIMM */
    {CALL, 0xFF47, 0xFF7D, C128},
    {CALL, 0xFF81, 0xFFBD, NO_PET},
    {CALL, 0xFFED, 0xFFF3, NO_PET},
    {CALL, 0xC389, 0xC38B, PET2},                  /* READY */
    {CALL, 0xCA1C, 0xCA1C, PET2},                  /* STROUT */
    {CALL, 0xDCD9, 0xDCD9, PET2},                  /* LINPRT */
    {CALL, 0xE62E, 0xE62E, PET2},                  /* the interrupt */
    {CALL, 0xF0B6, 0xF0BA, PET2},                  /* TALK and LISTEN */
    {CALL, 0xB3FF, 0xB3FF, PET4},
    {CALL, 0xBB1D, 0xBB1D, PET4},
    {CALL, 0xCF83, 0xCF83, PET4},
    {CALL, 0xD717, 0xD754, PET4},                  /* the monitor's hex */
    {CALL, 0xE455, 0xE455, PET4},
    {CALL, 0xF0D2, 0xF0D5, PET4},
    {CALL, 0xC474, 0xC474, VIC20},
    {CALL, 0xCB1E, 0xCB1E, VIC20},
    {CALL, 0xDDCD, 0xDDCD, VIC20},
    {CALL, 0xEABF, 0xEABF, VIC20},
    {CALL, 0xEA31, 0xEA31, C64},
    {CALL, 0xFA65, 0xFA65, C128},
    {CALL, 0xCE0E, 0xCE0E, PLUS4},
    {CALL, 0x8000, 0x9FFF, PLUS4 | C128},          /* the rest of BASIC */
    {CALL, 0xA000, 0xAFFF, C64 | PLUS4 | C128},
    {CALL, 0xB000, 0xBFFF, C64 | PET4},
    {CALL, 0xC000, 0xD7FF, VIC20 | PET}};
/* clang-format on */

#define FIRST_ROM  0x4000U
#define MOST_CALLS 8

/* In random bytes, one routine is hit for each 15,000 of them. */
#define CHANCE_CALLS     3
#define BYTES_PER_CHANCE 5000U

/* In the order of enum kn_suspect. */
static const unsigned short routines[][KN_SUSPECTS] = {
#define KN_LABEL(name, c64, vic20, pet2, pet4) {c64, 0, vic20, 0, pet4, pet2},
#include "basic/interpreter/labels.def"
#undef KN_LABEL
#define KN_LABEL(name, plus4, c128) {0, c128, 0, plus4, 0, 0},
#include "basic/extended/addresses.def"
#undef KN_LABEL
};

enum {
    BRK = 0x00,
    JSR = 0x20,
    RTI = 0x40,
    JMP = 0x4C,
    RTS = 0x60,
    JMP_INDIRECT = 0x6C,
    STY = 0x8C,
    STA = 0x8D,
    STX = 0x8E,
    LDA = 0xAD,
    BRANCH_MASK = 0x1F,
    BRANCH = 0x10,
    TOKEN_WAIT = 0x92,
    TOKEN_POKE = 0x97,
    TOKEN_TAB = 0xA3,
    TOKEN_PEEK = 0xC2,
    TOKEN_USING = 0xFB
};

struct search {
    const struct kn_code *code;
    struct kn_evidence *evidence;
    int weights[KN_COUNT(clues)];
    unsigned char reached[KN_MEMORY_SIZE / 8];
    unsigned branches[MOST_BRANCHES]; /* that are yet to be followed */
    size_t branch_count;
    int statuses, printed_statuses; /* how often DS$ comes, and after PRINT */
    int split_texts, other_texts;   /* that are longer than a VIC-20's row */
};

static void note(struct search *search, enum use use, unsigned long address,
                 int weight)
{
    const struct clue *clue = clues;

    while (
        clue < clues + KN_COUNT(clues) &&
        (clue->use != use || address < clue->first || address > clue->last)) {
        clue++;
    }
    if (clue < clues + KN_COUNT(clues) &&
        !kn_code_holds(search->code, address) &&
        (weight >= LIKELY_CLUE || clue->last < clue->first + FEW_ADDRESSES)) {
        search->weights[clue - clues] += weight;
    }
    search->evidence->is_wide_pet |= use == ACCESS && weight >= LIKELY_CLUE &&
                                     address >= WIDE_PET_ROWS &&
                                     address < WIDE_PET_END;
}

/* Returns whether it had been reached before. */
static int reach(struct search *search, unsigned long address)
{
    unsigned char *byte = &search->reached[address / 8];
    const unsigned bit = 1U << address % 8;
    const int before = (*byte & bit) != 0;

    *byte = (unsigned char)(*byte | bit);
    return before;
}

static void add_branch(struct search *search, unsigned long address)
{
    if (search->branch_count < MOST_BRANCHES) {
        search->branches[search->branch_count++] = (unsigned)address;
    }
}

static void follow(struct search *search, unsigned long address)
{
    const struct kn_code *code = search->code;
    char text[KERNAL_DISASSEMBLY_SIZE];

    while (kn_code_holds(code, address) && kn_code_holds(code, address + 2) &&
           !reach(search, address)) {
        const unsigned char *bytes = code->bytes + (address - code->address);
        const unsigned size = kernal_disassemble(text, bytes, 0);
        const unsigned operand = bytes[1] + 256U * bytes[2];

        address += size;
        if (*bytes == JSR || *bytes == JMP) {
            note(search, CALL, operand, KN_SURE_CLUE);
            add_branch(search, operand);
        } else if ((*bytes & BRANCH_MASK) == BRANCH) {
            add_branch(search, address + (bytes[1] ^ 0x80U) - 0x80U);
        } else if (size == 3) {
            note(search, ACCESS, operand, KN_SURE_CLUE);
        }
        if (*bytes == BRK || *bytes == RTI || *bytes == RTS || *bytes == JMP ||
            *bytes == JMP_INDIRECT) {
            break;
        }
    }
}

static void skim(struct search *search, size_t at)
{
    const struct kn_code *code = search->code;

    for (; at + 2 < code->size; at++) {
        const unsigned byte = code->bytes[at];
        const int is_call = byte == JSR || byte == JMP;

        if ((is_call || byte == LDA || (byte >= STY && byte <= STX)) &&
            !reach(search, code->address + at)) {
            note(search, is_call ? CALL : ACCESS,
                 code->bytes[at + 1] + 256U * code->bytes[at + 2], 1);
        }
    }
}

/* Greater numbers are the old way to move down, on a screen of any width. */
static void note_tab(struct kn_evidence *evidence, unsigned long column)
{
    evidence->is_past_vic20 |= column > NARROWEST && column < NARROW;
    evidence->is_wide_pet |= column > NARROW && column < WIDE;
}

/* `token` is the last one before the digits. */
static const unsigned char *take_number(struct search *search,
                                        const unsigned char *at, unsigned token)
{
    unsigned long number = 0;

    for (; *at >= '0' && *at <= '9'; at++) {
        number = number < KN_MEMORY_SIZE ? number * 10 + *at - '0' : number;
    }
    if (token == TOKEN_POKE || token == TOKEN_PEEK || token == TOKEN_WAIT) {
        note(search, ACCESS, number, KN_SURE_CLUE);
    } else if (token == KN_TOKEN_SYS) {
        note(search, CALL, number, KN_SURE_CLUE);
    } else if (token == TOKEN_TAB) {
        note_tab(search->evidence, number);
    } else if (token == KN_TOKEN_EQUAL && number >= KN_MEMORY_SIZE / 2) {
        note(search, ACCESS, number, LIKELY_CLUE);
    }
    return at - 1;
}

/* In a listing, COLOR=1 may be BASIC 2 with a variable whose name is long. */
static int is_later_statement(const unsigned char *at)
{
    const unsigned char *end = at + strcspn((const char *)at, ":\"");

    return *at > KN_TOKEN_GO && *at != KN_TOKEN_PI &&
           !memchr(at, KN_TOKEN_EQUAL, (size_t)(end - at));
}

/* Its third argument is the last column. */
static int is_wide_window(const char *at)
{
    int skipped;

    for (skipped = 0; skipped < 2; skipped++) {
        at += strcspn(at, ",:");
        if (*at++ != ',') {
            return 0;
        }
    }
    return strtoul(at, NULL, 10) >= NARROW;
}

/* What only a later BASIC has. `last` is what came before. */
static void note_dialect(struct search *search, const unsigned char *at,
                         unsigned last)
{
    struct kn_evidence *evidence = search->evidence;
    const char *text = (const char *)at;

    if (last == ':' || last == KN_TOKEN_THEN) {
        evidence->later_tokens += is_later_statement(at);
    }
    evidence->later_tokens += last == KN_TOKEN_PRINT && *at == TOKEN_USING;
    if (strncmp(text, "DS$", strlen("DS$")) == 0) {
        search->statuses++;
        search->printed_statuses += last == KN_TOKEN_PRINT;
    }
    if (strncmp(text, WINDOW, strlen(WINDOW)) == 0) {
        evidence->is_wide |= is_wide_window(text);
    }
}

static int is_letter(unsigned code)
{
    return (code & ~SHIFTED) >= 'A' && (code & ~SHIFTED) <= 'Z';
}

/* Whoever wrote for 22 columns saw to it that words do not run over the edge.
 */
static void note_printed(struct search *search, const unsigned char *at)
{
    unsigned long column = 0;
    unsigned before = ' ';

    for (; *at && *at != '"'; at++) {
        search->evidence->is_past_vic20 |= strchr(MORE_COLOURS, *at) != NULL;
        if ((*at & ~SHIFTED) < ' ' && *at != CURSOR_RIGHT) {
            continue;
        }
        if (column++ == NARROWEST) {
            ++*(is_letter(before) && is_letter(*at) ? &search->split_texts
                                                    : &search->other_texts);
        }
        before = *at;
    }
}

static void read_line(struct search *search, const unsigned char *at)
{
    struct kn_evidence *evidence = search->evidence;
    unsigned last = ':';
    int quoted = 0;

    for (; *at && last != KN_TOKEN_REM; at++) {
        quoted ^= *at == '"';
        if (quoted && *at == '"' && last == KN_TOKEN_PRINT) {
            note_printed(search, at + 1);
        }
        if (quoted || *at == ' ' || *at == '(') {
            continue;
        }
        note_dialect(search, at, last);
        if (*at >= '0' && *at <= '9') {
            at = take_number(search, at, last);
        }
        last = *at;
        evidence->uses_memory |=
            last == TOKEN_POKE || last == TOKEN_PEEK || last == KN_TOKEN_SYS;
    }
}

/* Returns the offset of what follows the lines. */
static size_t read_lines(struct search *search, size_t at)
{
    size_t next;

    for (; (next = kn_next_line(search->code, at)) > 0; at = next) {
        read_line(search, search->code->bytes + at + LINE_HEADER);
    }
    /* A DS$ that is only ever printed is no variable of the program's. */
    if (search->printed_statuses == search->statuses) {
        search->evidence->later_tokens += search->statuses;
    }
    search->evidence->is_past_vic20 |=
        search->split_texts > search->other_texts + 1;
    return at + 2;
}

static void add_up(const struct search *search)
{
    size_t i;
    unsigned suspect;

    for (i = 0; i < KN_COUNT(clues); i++) {
        const int weight = search->weights[i];

        for (suspect = 0; suspect < KN_SUSPECTS; suspect++) {
            if (clues[i].machines >> suspect & 1) {
                search->evidence->score[suspect] +=
                    weight < MOST_A_CLUE ? weight : MOST_A_CLUE;
            }
        }
    }
}

static void mark_targets(const struct kn_code *code, unsigned char *targets)
{
    size_t at;

    for (at = 0; at + 2 < code->size; at++) {
        const unsigned char *bytes = code->bytes + at;
        const unsigned target = bytes[1] + 256U * bytes[2];

        if ((*bytes == JSR || *bytes == JMP) && target >= FIRST_ROM &&
            !kn_code_holds(code, target)) {
            targets[target / 8] |= (unsigned char)(1U << target % 8);
        }
    }
}

/* Machine code that is not reached from its entry still shows whose BASIC it
 * calls. Any three bytes may look like a JSR to a routine, so only the number
 * of different routines beyond what chance gives is evidence. */
static void weigh_calls(const struct kn_code *code,
                        struct kn_evidence *evidence)
{
    unsigned char targets[KN_MEMORY_SIZE / 8] = {0};
    size_t suspect, i;

    mark_targets(code, targets);
    for (suspect = 0; suspect < KN_SUSPECTS; suspect++) {
        int calls = -CHANCE_CALLS - (int)(code->size / BYTES_PER_CHANCE);

        for (i = 0; i < KN_COUNT(routines) && calls < MOST_CALLS; i++) {
            const unsigned address = routines[i][suspect];

            calls += targets[address / 8] >> address % 8 & 1;
        }
        evidence->score[suspect] += calls > 0 ? calls * KN_SURE_CLUE / 2 : 0;
    }
}

void kn_gather_evidence(const struct kn_code *code,
                        struct kn_evidence *evidence)
{
    struct search search;
    struct kn_basic_text text;
    size_t rest = 0;

    memset(&search, 0, sizeof search);
    memset(evidence, 0, sizeof *evidence);
    search.code = code;
    search.evidence = evidence;
    kn_basic_text_examine(code, kn_family_of("c64"), code->address, &text);
    if (text.found) {
        rest = read_lines(&search, text.address - code->address);
    }
    evidence->has_lines = text.found;
    evidence->has_code = rest + 2 < code->size;
    add_branch(&search, text.found ? (unsigned long)text.sys : code->address);
    while (search.branch_count > 0) {
        follow(&search, search.branches[--search.branch_count]);
    }
    skim(&search, rest);
    add_up(&search);
    if (evidence->has_code) {
        weigh_calls(code, evidence);
    }
}
