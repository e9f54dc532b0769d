/* The keyboard as a matrix, for programs that do not take keys from the queue.
 * Each key that comes from the driver is held down for a few jiffies. */
#include "rom/rom.h"

#define LINES 8

/* A typist's pause after RETURN, unless the program is seen to wait sooner.
 * Programs that fill or empty the queue themselves would lose a pasted line. */
#define JIFFIES_PER_LINE 30U

/* The tables have 0 where there is no key. */
static int find_key(const unsigned char *table, int keys, int petscii)
{
    int number = petscii == 0 ? -1 : keys - 1;

    while (number >= 0 && table[number] != petscii) {
        --number;
    }
    return number;
}

void kn_hold_key(kernal *k, int petscii)
{
    const struct kn_matrix *matrix = k->rom->chips.matrix;
    struct kn_held_key *key = &k->rom->key;

    key->jiffies = KN_JIFFIES_PER_KEY;
    key->number = find_key(matrix->plain, matrix->keys, petscii);
    key->shifted = key->number < 0;
    if (key->shifted) {
        key->number = find_key(matrix->shifted, matrix->keys, petscii);
    }
}

/* A hook is called from the interrupt, and until then the key waits. */
static void deliver(kernal *k)
{
    if (k->keyboard.key >= 0 && !kn_keys_are_hooked(k) &&
        !kn_key_awaits_scan(k)) {
        kn_keyboard_deliver(k);
    }
}

/* Presses the driver's next key. Returns 0, KERNAL_AGAIN or KERNAL_END. */
int kn_next_key(kernal *k)
{
    int key;

    /* A program that scans for itself may never make room in the queue. */
    if (k->rom->key.scanned) {
        deliver(k);
        k->keyboard.key = -1;
    }
    key = k->keyboard.key;
    if (key < 0) {
        key = kn_keyboard_fetch(k);
        if (key < 0) {
            return key;
        }
        kn_hold_key(k, key);
        kn_note_input(k);
    }
    deliver(k);
    return 0;
}

static int is_pausing(kernal *k)
{
    unsigned *paused = &k->rom->key.paused;

    *paused = k->keyboard.ended_line ? *paused + 1 : 0;
    if (*paused > JIFFIES_PER_LINE) {
        k->keyboard.ended_line = 0;
        *paused = 0;
    }
    return k->keyboard.ended_line && k->keyboard.key < 0;
}

/* Terminals that time their own bits are made for a typist. Some, as CCGMS,
 * garble a character that they send while the echo of the last comes in. */
static int is_too_fast(kernal *k)
{
    return k->rs232.user == KN_BY_PINS && k->rom->key.jiffies > 0;
}

void kn_matrix_jiffy(kernal *k)
{
    struct kn_held_key *key = &k->rom->key;

    if (key->jiffies > 0 && --key->jiffies <= 1) {
        key->number = -1;
    }
    if (kn_keyboard_gives_keys(k) && !is_pausing(k) && !is_too_fast(k) &&
        (key->jiffies == 0 || !key->scanned)) {
        kn_next_key(k);
    }
}

void kn_scan_matrix(kernal *k)
{
    const struct kn_matrix *matrix = k->rom->chips.matrix;
    const struct kn_held_key *key = &k->rom->key;
    unsigned char *const *variable = k->editor.variable;
    const int number = k->keyboard.stop_down ? matrix->stop_key : key->number;
    unsigned char code = matrix->no_key;

    if (number >= 0) {
        code = matrix->codes ? matrix->codes[number] : (unsigned char)number;
    }
    *variable[KN_ED_SFDX] = *variable[KN_ED_LSTX] = code;
    *variable[KN_ED_SHFLAG] =
        key->number >= 0 && key->shifted ? KN_SHFLAG_SHIFT : 0;
    deliver(k);
}

/* Lines are active when low. A key's number is 8 times its column plus its row.
 * Returns the lines that pressed keys connect to the `driven` ones. */
unsigned kn_matrix_lines(kernal *k, unsigned driven, int from_rows)
{
    const struct kn_matrix *matrix = k->rom->chips.matrix;
    const struct kn_held_key *key = &k->rom->key;
    unsigned lines = 0xFF;
    int down[3];
    size_t index;

    down[0] = key->number;
    down[1] = key->number >= 0 && key->shifted ? matrix->shift_key : -1;
    down[2] = k->keyboard.stop_down ? matrix->stop_key : -1;
    for (index = 0; index < KN_COUNT(down); ++index) {
        const int column = down[index] / LINES, row = down[index] % LINES;

        if (down[index] >= 0 && !(driven >> (from_rows ? row : column) & 1)) {
            lines &= ~(1U << (from_rows ? column : row));
        }
    }
    return lines;
}
