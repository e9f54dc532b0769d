/* Starting BASIC 7.0, its share of the interrupt, and its ways to the KERNAL.
 */
#include "basic/extended/c128/c128.h"

#define MMU_PRESETS   0xD501U
#define CALL_PHOENIX  0xFF56U
#define FETCHERS      0x039FU
#define ESC_FN_VEC    0x02FCU
#define SYSTEM_VECTOR 0x0A00U /* where RUN/STOP and RESTORE lead */
#define INIT_STATUS   0x0A04U
#define WANTS_IRQ     0x01U
#define IRQ_IS_BUSY                                                            \
    0x12FDU /* programs set it, to have the VIC to themselves                  \
             */
#define AUTO_INSERT 0xF6U
#define WARM_START  0x4003U
#define VARIABLES   0x0400U
#define END_OF_BANK 0xFF00U

/* clang-format off */
/* LDA (pointer),Y in a bank, which then shows with its ROM. */
#define FETCH(bank, pointer)                                                   \
    0x8D, 0x01 + (bank), 0xFF, 0xB1, pointer, 0x8D, 0x03 + (bank), 0xFF, 0x60
/* The same, for the pointer whose address is in A. */
#define FETCH_BY_A(bank, operand)                                              \
    0x8D, (operand) & 0xFF, (operand) >> 8, FETCH(bank, 0)

static const unsigned char fetchers[] = {
    FETCH_BY_A(0, 0x03A6),
    FETCH_BY_A(1, 0x03B2),
    FETCH(1, 0x24), /* INDEX */
    FETCH(0, 0x26), /* INDEX2 */
    FETCH(0, 0x3D), /* TXTPTR */
    0, 0, 0};       /* ZERO */
/* clang-format on */

/* The original's notices of copyright follow, which are not ours to give. Their
 * rows stay, as programs expect the cursor where it is after them. */
const char *kn_c128_greeting(const struct kn_basic *b)
{
    static const char text[] = "\223\r                    "
                               "COMMODORE BASIC V7.0 122365 BYTES FREE\r\r\r\r";

    return KN_IS_WIDE(b)
               ? text
               : "\223\r COMMODORE BASIC V7.0 122365 BYTES FREE\r\r\r\r";
}

static void set_presets(struct kn_basic *b)
{
    static const unsigned char presets[] = {KN_ONLY_BANK_0, KN_ONLY_BANK_1,
                                            0x01, 0x41};
    unsigned index;

    for (index = 0; index < sizeof presets; ++index) {
        kn_write_chip(b, MMU_PRESETS + index, presets[index]);
    }
}

void kn_c128_start_cold(struct kn_basic *b)
{
    unsigned char *ram = KX_RAM(b);

    set_presets(b);
    memcpy(ram + FETCHERS, fetchers, sizeof fetchers);
    kn_store_word(ram + ESC_FN_VEC, b->address[KN_AT_N_ESC_FN_VEC]);
    kn_store_word(ram + SYSTEM_VECTOR, WARM_START);
    ram[INIT_STATUS] |= WANTS_IRQ;
    ram[IRQ_IS_BUSY] = 0;
    KD(b, UNIT) = 0;
    KX(b, BANK) = KN_LAST_BANK;
    KB_SET(b, VARTAB, VARIABLES);
    KB_SET(b, TXTMAX, END_OF_BANK);
    KB_SET(b, MEMSIZ, END_OF_BANK);
    kn_reset_colours(b);
    kn_reset_sprites(b);
    kn_reset_voices(b);
}

void kn_c128_start_warm(struct kn_basic *b)
{
    set_presets(b);
    KX_RAM(b)[IRQ_IS_BUSY] = 0;
    kn_stop_sprites(b);
    kn_reset_voices(b);
}

void kn_c128_run(struct kn_basic *b)
{
    KX_RAM(b)[AUTO_INSERT] = 0;
    kn_forget_collisions(b);
}

static int animate(struct kn_basic *b)
{
    return KX_RAM(b)[IRQ_IS_BUSY] == 0 &&
           (kn_move_sprites(b) | kn_count_voices(b));
}

static int serve_interrupt(struct kn_basic *b)
{
    animate(b);
    return 0;
}

int kn_c128_tick(struct kn_basic *b)
{
    return (KX_RAM(b)[INIT_STATUS] & WANTS_IRQ) && animate(b);
}

/* The greeting has told the size already. */
static int erase(struct kn_basic *b)
{
    (void)b;
    return KN_AT_SCRTCH;
}

/* The KERNAL starts any cartridge, and looks for a disk to boot. */
static int finish_cold(struct kn_basic *b)
{
    kn_inherited(b, KN_AT_INIT_DONE);
    return kn_call_then(b, CALL_PHOENIX, KN_AT_PANIC_DONE);
}

static int reset_mmu(struct kn_basic *b)
{
    set_presets(b);
    return 0;
}

static int reset_voices(struct kn_basic *b)
{
    kn_reset_voices(b);
    KX_RAM(b)[IRQ_IS_BUSY] = 0;
    return 0;
}

static int stop_sprites(struct kn_basic *b)
{
    kn_stop_sprites(b);
    return 0;
}

static int show_chips(struct kn_basic *b)
{
    kn_show_system(b);
    return 0;
}

/* BASIC's own calls of the KERNAL, which bring back the chips first. */
static int call_kernal(struct kn_basic *b)
{
    static const struct kn_label_row calls[] = {
        {KN_AT_K_OPEN, KN_CALL_OPEN},    {KN_AT_K_READST, KN_CALL_READST},
        {KN_AT_K_SETLFS, 0xFFBA},        {KN_AT_K_SETNAM, 0xFFBD},
        {KN_AT_K_BASIN, KN_CALL_CHRIN},  {KN_AT_K_BSOUT, KN_CALL_CHROUT},
        {KN_AT_K_CLRCH, KN_CALL_CLRCHN}, {KN_AT_K_CLOSE, KN_CALL_CLOSE},
        {KN_AT_K_CLALL, KN_CALL_CLALL},  {KN_AT_K_PRIMM, 0xFF7D},
        {KN_AT_K_SETBANK, 0xFF68},       {KN_AT_K_JPLOT, KN_CALL_PLOT},
        {KN_AT_K_STOP, KN_CALL_STOP},    {KN_AT_K_PRINT, 0xC00C}};
    size_t index = KN_COUNT(calls) - 1;

    while (index > 0 && b->address[calls[index].label] != b->r->pc) {
        --index;
    }
    kn_show_system(b);
    return kn_go_to(b, calls[index].address);
}

static int refuse(struct kn_basic *b)
{
    (void)b;
    return KN_ERR_UNIMPLEMENTED;
}

static int edit_sprite(struct kn_basic *b)
{
    return kn_refuse_absent(b, "SPRDEF", "the sprite editor is not built in");
}

static int go(struct kn_basic *b)
{
    return b->r->a == KN_TOKEN_TO ? kn_inherited(b, KN_AT_GO)
                                  : kn_then(b, KN_AT_GETBYT, KN_AT_GO_NUMBER);
}

static int ask_to_go(struct kn_basic *b)
{
    return b->r->x == 64 ? kn_then(b, KN_AT_RUSURE, KN_AT_GO_64)
                         : KN_ERR_SYNTAX;
}

static int go_64(struct kn_basic *b)
{
    return kn_at_end(b) ? kn_refuse_absent(b, "GO64",
                                           "this C128 has no C64 mode; "
                                           "run the program on a C64")
                        : 0;
}

static const struct kn_step_row steps[] = {
    KN_STEP(INITMS_SIZE, erase, 0),
    KN_STEP(BASIC_IRQ, serve_interrupt, 600),
    KN_STEP(PUT_IO_IN_MAP, show_chips, 19),
    KN_STEP(INIT_DONE, finish_cold, 13),
    KN_STEP(INIT_MMU, reset_mmu, 85),
    KN_STEP(INIT_VOICES, reset_voices, 1000),
    KN_STEP(STOP_SPRITES, stop_sprites, 120),
    KN_STEP(K_PRINT, call_kernal, 28),
    KN_STEP(K_OPEN, call_kernal, 28),
    KN_STEP(K_READST, call_kernal, 28),
    KN_STEP(K_SETLFS, call_kernal, 28),
    KN_STEP(K_SETNAM, call_kernal, 28),
    KN_STEP(K_BASIN, call_kernal, 28),
    KN_STEP(K_BSOUT, call_kernal, 28),
    KN_STEP(K_CLRCH, call_kernal, 28),
    KN_STEP(K_CLOSE, call_kernal, 28),
    KN_STEP(K_CLALL, call_kernal, 28),
    KN_STEP(K_PRIMM, call_kernal, 28),
    KN_STEP(K_SETBANK, call_kernal, 28),
    KN_STEP(K_JPLOT, call_kernal, 7),
    KN_STEP(K_STOP, call_kernal, 28),
    KN_STEP(BAD_COMMAND, refuse, 5),
    KN_STEP(SPRDEF, edit_sprite, 0),
    KN_STEP(GO, go, 12),
    KN_STEP(GO_NUMBER, ask_to_go, 11),
    KN_STEP(GO_64, go_64, 8),
    KN_END_OF_STEPS};

const struct kn_part kn_c128_start_part = {steps, NULL, NULL};
