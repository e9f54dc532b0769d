/* The editor's vectors for keys, and the 80-column PET's for lines and bytes.
 *
 * A key comes from its driver as PETSCII, and usually goes straight to the
 * queue. While the interrupt or KEYLOG is hooked, it is held down in the matrix
 * and left for the next scan to find, as the hooks expect. KEYLOG is called
 * once for each press. */
#include "editor/internal.h"
#include "rom/rom.h"

#define JIFFIES_TO_SCAN 3U
#define SIZE_OF_VECTOR  2U

/* Where a vector leads, or 0 if the machine lacks it or it is as it was. */
static unsigned hook_in(const kernal *k, enum kn_scratch vector, unsigned usual)
{
    const unsigned address = KN_WORD_AT(k->rom->scratch[vector]);
    const struct kn_entry *entry;

    if (address == 0) {
        return 0;
    }
    entry = kn_find_entry(k->rom, address);
    return entry && entry->routine == usual ? 0 : address;
}

void kn_reset_editor_vectors(kernal *k)
{
    if (KN_HAS_SCRATCH(k, KEYLOG)) {
        kn_write_word(KN_SCRATCH(k, KEYLOG),
                      kn_address_of(k->rom, KN_ROM_DECODE_KEY));
    }
    if (KN_HAS_SCRATCH(k, OUTVEC)) {
        kn_write_word(KN_SCRATCH(k, INVEC),
                      kn_address_of(k->rom, KN_ROM_READ_ON));
        kn_write_word(KN_SCRATCH(k, OUTVEC),
                      kn_address_of(k->rom, KN_ROM_PRINT_DATA));
    }
}

static unsigned keylog_hook(const kernal *k)
{
    return hook_in(k, KN_IN_KEYLOG, KN_ROM_DECODE_KEY);
}

unsigned kn_keychk_hook(const kernal *k)
{
    return hook_in(k, KN_IN_KEYCHK, KN_ROM_QUEUE_AS_IT_IS)
               ? hook_in(k, KN_IN_KEYCHK, KN_ROM_QUEUE_A)
               : 0;
}

int kn_keys_are_hooked(const kernal *k)
{
    return keylog_hook(k) || kn_keychk_hook(k);
}

static unsigned address_of_plain_keys(const kernal *k)
{
    const struct kn_rom_data *data = k->rom->profile->data;

    while (data->size > 0 && data->bytes != k->rom->chips.matrix->plain) {
        ++data;
    }
    return data->address;
}

static int call_hook(kernal *k, unsigned address, unsigned a)
{
    const struct kn_editor *editor = &k->editor;
    kernal_registers registers = *k->rom->registers;

    kn_give_a(&registers, a);
    kn_set_flag(&registers, KERNAL_NO_IRQ, 1);
    registers.x = (unsigned char)GET(SHFLAG);
    return kernal_call(k, address, &registers);
}

/* A key that needs CTRL or the Commodore key has no place in our tables. */
static int press(kernal *k, int key)
{
    struct kn_editor *editor = &k->editor;
    const struct kn_held_key *held = &k->rom->key;

    kn_hold_key(k, key);
    SET(SHFLAG, held->number >= 0 && held->shifted ? KN_SHFLAG_SHIFT : 0);
    if (held->number >= 0) {
        SET(SFDX, (unsigned)held->number);
    }
    if (held->number >= 0 && keylog_hook(k)) {
        SET(LSTX, k->rom->chips.matrix->no_key);
        kn_write_word(KN_SCRATCH(k, KEYTAB), address_of_plain_keys(k));
        return call_hook(k, keylog_hook(k), GET(SFDX));
    }
    SET(LSTX, GET(SFDX));
    if (kn_keychk_hook(k)) {
        return call_hook(k, kn_keychk_hook(k), (unsigned)key);
    }
    kn_editor_press_key(editor, (unsigned)key);
    return 0;
}

static int press_waiting_key(kernal *k)
{
    const int key = k->keyboard.key;

    k->keyboard.key = -1;
    k->keyboard.text = KN_NO_TEXT;
    return press(k, key);
}

int kn_scan_through_hooks(kernal *k)
{
    const struct kn_editor *editor = &k->editor;

    kn_scan_matrix(k);
    if (!kn_keys_are_hooked(k)) {
        kn_keyboard_deliver(k);
        return 0;
    }
    return k->keyboard.key >= 0 && GET(NDX) < GET(XMAX) && GET(KYNDX) == 0
               ? press_waiting_key(k)
               : 0;
}

int kn_keys_are_watched(const kernal *k)
{
    return kn_keyboard_gives_keys(k) &&
           (!KN_IS_BARE(k, CINV) || kn_keys_are_hooked(k));
}

/* Not for long, since the program may have an interrupt that does not scan. */
int kn_key_awaits_scan(const kernal *k)
{
    return k->keyboard.key >= 0 &&
           k->rom->key.jiffies > KN_JIFFIES_PER_KEY - JIFFIES_TO_SCAN &&
           kn_keys_are_watched(k);
}

static int take_key(kernal *k)
{
    const int key = kn_keyboard_await(k);

    if (key >= 0) {
        kn_hold_key(k, key);
    }
    /* The core will find the end of input too. */
    return key >= 0 || key == KERNAL_END ? 0 : key;
}

/* Returns whether the line has been entered. */
static int edit(kernal *k)
{
    struct kn_editor *editor = &k->editor;

    if (k->keyboard.typing == KN_NOT_TYPING) {
        kn_editor_show_cursor(editor);
    }
    if (k->keyboard.key >= 0 && !kn_key_awaits_scan(k)) {
        kn_keyboard_deliver(k);
    }
    kn_editor_edit_line(editor);
    k->keyboard.typing =
        kn_editor_line_ready(editor) ? KN_NOT_TYPING : KN_TYPING;
    return k->keyboard.typing == KN_NOT_TYPING;
}

int kn_leave_keys_to_scan(kernal *k)
{
    int error;

    if (!kn_keys_are_watched(k) || kn_editor_line_ready(&k->editor) ||
        edit(k)) {
        return 0;
    }
    error = k->keyboard.key < 0 ? take_key(k) : 0;
    return error || !kn_key_awaits_scan(k) ? error : KERNAL_AGAIN;
}

int kn_screen_is_hooked(const kernal *k)
{
    return hook_in(k, KN_IN_OUTVEC, KN_ROM_PRINT_DATA) ||
           hook_in(k, KN_IN_INVEC, KN_ROM_READ_ON);
}

/* The two lie side by side. */
int kn_is_screen_vector(const kernal *k, unsigned address)
{
    return KN_HAS_SCRATCH(k, INVEC) &&
           address - (unsigned)(KN_SCRATCH(k, INVEC) - k->memory.bytes) <
               2 * SIZE_OF_VECTOR;
}

int kn_print_through_hook(kernal *k, kernal_registers *r)
{
    struct kn_editor *editor = &k->editor;
    const unsigned hook = hook_in(k, KN_IN_OUTVEC, KN_ROM_PRINT_DATA);

    if (!hook) {
        return 0;
    }
    SET(DATA, r->a);
    kn_push(k, r->a);
    kn_push(k, r->x);
    kn_push(k, r->y);
    kn_give_a(r, r->y);
    return kn_jump(r, hook);
}

int kn_read_through_hook(kernal *k, kernal_registers *r)
{
    const unsigned hook = hook_in(k, KN_IN_INVEC, KN_ROM_READ_ON);

    if (!hook) {
        return 0;
    }
    kn_push(k, r->y);
    kn_push(k, r->x);
    kn_give_a(r, r->x);
    return kn_jump(r, hook);
}
