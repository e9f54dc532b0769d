#include "player.h"

#include <string.h>

/* clang-format off */
static const unsigned short jump_table[CALL_COUNT] = {
    0xFFC0, 0xFFC3, 0xFFC3, 0xFFE7,         /* OPEN, CLOSE twice, CLALL */
    0xFFC6, 0xFFC9, 0xFFCC,                 /* CHKIN, CHKOUT, CLRCHN */
    0xFFCF, 0xFFE4, 0xFFD2,                 /* CHRIN, GETIN, CHROUT */
    0xFFB1, 0xFF93, 0xFFA8, 0xFFAE,         /* LISTEN, SECOND, CIOUT, UNLSN */
    0xFFB4, 0xFF96, 0xFFA5, 0xFFAB,         /* TALK, TKSA, ACPTR, UNTLK */
    0xFFD5, 0xFFD5, 0xFFD8,                 /* LOAD twice, SAVE */
    0xFFB7, 0xFF90, 0xFF99, 0xFFF0, 0xFFF0, /* READST, SETMSG, MEMTOP, PLOT */
    0xFFBA, 0xFFBD,                         /* SETLFS, SETNAM */
    0xFF59, 0xFF5C, 0xFF4A, 0xFF68          /* the C128's alone */
};

static const unsigned short pet2_entries[CALL_COUNT] = {
    0xF524, 0xF2AE, 0, 0xFFE7,
    0xFFC6, 0xFFC9, 0xFFCC,
    0xFFCF, 0xFFE4, 0xFFD2,
    0xF0BA, 0xF128, 0xF16F, 0xF183,
    0xF0B6, 0xF164, 0xF18C, 0xF17F,
    0xF322, 0xF322, 0xF6A4
};

static const unsigned short pet4_entries[CALL_COUNT] = {
    0xF563, 0xF2E2, 0, 0xFFE7,
    0xFFC6, 0xFFC9, 0xFFCC,
    0xFFCF, 0xFFE4, 0xFFD2,
    0xF0D5, 0xF143, 0xF19E, 0xF1B9,
    0xF0D2, 0xF193, 0xF1C0, 0xF1AE,
    0xF356, 0xF356, 0xF6E3
};
/* clang-format on */

static const struct machine machines[] = {
    {"c64", 0x0400, 0xD800, 40, jump_table, 0xC7, 0},
    {"c128", 0x0400, 0xD800, 40, jump_table, 0xC7, 0},
    {"vic20", 0x1000, 0x9400, 22, jump_table, 0xDC, 0},
    {"vic20-5k", 0x1E00, 0x9600, 22, jump_table, 0xDC, 0},
    {"plus4", 0x0C00, 0x0800, 40, jump_table, 0xD8, 0},
    {"c16", 0x0C00, 0x0800, 40, jump_table, 0xD8, 0},
    {"pet", 0x8000, 0, 40, pet4_entries, 0x0D, 1},
    {"pet2", 0x8000, 0, 40, pet2_entries, 0x0D, 1},
    {"pet80", 0x8000, 0, 80, pet4_entries, 0x0D, 1}};

const struct machine *find_machine(const char *name)
{
    size_t i;

    for (i = 0; i < COUNT(machines); i++) {
        if (strcmp(machines[i].name, name) == 0) {
            return &machines[i];
        }
    }
    return NULL;
}
