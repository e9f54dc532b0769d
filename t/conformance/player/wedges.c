/* Wedges that count the calls through a RAM vector, in C and in 6502 code. */
#include "player.h"

#include <string.h>

/* A call that has to be repeated counts once. */
static int count_hit(kernal *k, int argument, void *context)
{
    int result = kernal_chain(k, argument);

    (void)context;
    if (result != KERNAL_AGAIN) {
        kernal_poke(k, HIT_COUNTER, (kernal_peek(k, HIT_COUNTER) + 1) & 0xFF);
    }
    return result;
}

static int vector_number(const char *name)
{
    static const char *const names[] = {"CINV",   "CBINV",  "NMINV",  "IOPEN",
                                        "ICLOSE", "ICHKIN", "ICKOUT", "ICLRCH",
                                        "IBASIN", "IBSOUT", "ISTOP",  "IGETIN",
                                        "ICLALL", "USRCMD", "ILOAD",  "ISAVE"};
    size_t i;

    for (i = 0; i < COUNT(names); i++) {
        if (strcmp(names[i], name) == 0) {
            return (int)i;
        }
    }
    return -1;
}

static int wedges_are_6502(const struct player *player)
{
    unsigned style = player->options->style;

    return !(style & PLAY_6502) != !(style & PLAY_OTHER_WEDGES);
}

static void copy_word(kernal *k, unsigned long to, unsigned long from)
{
    kernal_poke(k, to, kernal_peek(k, from));
    kernal_poke(k, to + 1, kernal_peek(k, from + 1));
}

static void add_6502_wedge(kernal *k, unsigned long vector)
{
    /* clang-format off */
    static const unsigned char code[] = {
        0x08,                                       /* PHP */
        0xEE, HIT_COUNTER & 0xFF, HIT_COUNTER >> 8, /* INC HIT_COUNTER */
        0x28,                                       /* PLP */
        0x6C, OLD_VECTOR & 0xFF, OLD_VECTOR >> 8    /* JMP (OLD_VECTOR) */
    };
    /* clang-format on */
    size_t i;

    for (i = 0; i < sizeof code; i++) {
        kernal_poke(k, CODE_BUFFER + i, code[i]);
    }
    copy_word(k, OLD_VECTOR, vector);
    kernal_poke(k, vector, CODE_BUFFER & 0xFF);
    kernal_poke(k, vector + 1, CODE_BUFFER >> 8);
}

void add_wedge(struct player *player)
{
    const struct line *line = &player->line;
    kernal *k = player->k;

    kernal_poke(k, HIT_COUNTER, 0);
    if (wedges_are_6502(player)) {
        add_6502_wedge(k, line->numbers[0]);
    } else {
        vet(player, kernal_add_wedge(k, vector_number(line->words[1]),
                                     count_hit, NULL));
    }
}

void remove_wedge(struct player *player)
{
    const struct line *line = &player->line;

    if (wedges_are_6502(player)) {
        copy_word(player->k, line->numbers[0], OLD_VECTOR);
    } else {
        vet(player,
            kernal_remove_wedge(player->k, vector_number(line->words[1])));
    }
}
