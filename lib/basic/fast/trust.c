/* Whether what the engine remembers is still so.
 *
 * Nothing tells it of a write. But the interpreter notes each time that 6502
 * code, the host or a POKE has had a turn, and each time that it edits the text
 * itself. The text and the names are then compared with what was seen before.
 */
#include "basic/extended/extended.h"
#include "basic/fast/engine.h"

/* Below this are the variables of BASIC and the KERNAL, and the stack. */
#define FIRST_PLAIN_PAGE 2U

/* Statements to leave to the interpreter when the engine cannot run. A program
 * that keeps changing its text waits until indexing it costs little beside. */
#define PATIENCE            32UL
#define BYTES_PER_STATEMENT 64U

static int continues(const kernal_cpu_map *map, unsigned page)
{
    return map->write[page - 1] && map->read[page] == map->write[page] &&
           map->read[page - 1] == map->write[page - 1] &&
           map->write[page] == map->write[page - 1] + KN_PAGE_SIZE;
}

/* The run of plain RAM around an address. */
static int find_flat(struct kn_flat *flat, const kernal *k,
                     const kernal_cpu_map *map, unsigned address)
{
    unsigned first = address >> 8, end = first + 1;
    const size_t offset = (size_t)first * KN_PAGE_SIZE;

    if (flat->map == map && flat->generation == k->rom->banking.generation &&
        kn_holds(flat, address, 1)) {
        return 1;
    }
    if (first < FIRST_PLAIN_PAGE || map->read[first] != map->write[first] ||
        (map->write[first] != k->memory.bytes + KN_BANK0 + offset &&
         !(KN_HAS_QUIRK(k, KN_HAS_MMU) &&
           map->write[first] == k->memory.bytes + KN_BANK1 + offset))) {
        return 0;
    }
    flat->bytes = map->write[first] - offset;
    while (first > FIRST_PLAIN_PAGE && continues(map, first)) {
        --first;
    }
    while (end < KN_PAGES && continues(map, end)) {
        ++end;
    }
    flat->map = map;
    flat->generation = k->rom->banking.generation;
    flat->start = (unsigned long)first * KN_PAGE_SIZE;
    flat->end = (unsigned long)end * KN_PAGE_SIZE;
    return 1;
}

/* No extension, wedge or debugger could tell that steps are left out. */
static int is_unobserved(struct kn_basic *b)
{
    const struct kn_rom *rom = b->k->rom;

    return !rom->debug.events && kn_is_own_rom(b, b->address[KN_AT_GONE]) &&
           kn_is_own_rom(b, b->address[KN_AT_SIN]) && kn_chrget_is_plain(b) &&
           (!b->dialect->language->vectors ||
            (KB_WORD(b, IGONE) == b->address[KN_AT_NGONE] &&
             KB_WORD(b, IEVAL) == b->address[KN_AT_NEVAL]));
}

static int has_plain_channels(const struct kn_basic *b)
{
    const kernal *k = b->k;

    return !k->rom->on_call && kn_is_own_rom(b, KN_CALL_CHROUT) &&
           !(k->rom->registers->p & KERNAL_NO_IRQ) && KN_IS_BARE(k, ICHKIN) &&
           KN_IS_BARE(k, ICKOUT) && KN_IS_BARE(k, ICLRCH) &&
           KN_IS_BARE(k, IBASIN) && KN_IS_BARE(k, IBSOUT) &&
           KN_IS_BARE(k, IGETIN) && !kn_screen_is_hooked(k);
}

static int knows_program(struct kn_fast *f)
{
    if (!f->is_indexed) {
        f->is_indexed = kn_index_program(f);
    } else if (f->is_full || !kn_program_is_as_indexed(f)) {
        f->is_indexed = 0;
    }
    if (!f->is_indexed) {
        f->wait = (f->text_end - f->text_start) / BYTES_PER_STATEMENT;
    }
    return f->is_indexed;
}

static unsigned peeked_configuration(struct kn_fast *f)
{
    return f->is_extended ? kn_users_configuration(f->b)
                          : f->b->k->rom->banking.configuration;
}

/* To make one map may be to forget the others. */
static void find_maps(struct kn_fast *f)
{
    f->configuration = peeked_configuration(f);
    kn_map_of(f->b->k, f->configuration);
    kn_basic_look(f->b);
    f->peeked = kn_map_of(f->b->k, f->configuration);
}

/* Not under TRON, nor with a damaged stack of frames. */
static int suits_extension(struct kn_fast *f)
{
    struct kn_basic *b = f->b;
    const struct kn_extension *extension = b->dialect->extension;
    const unsigned tos = KX_WORD(b, TOS);

    f->stack_bottom = extension->stack_bottom;
    return KX(b, TRCFLG) < KN_TOP_BIT && tos >= extension->stack_top &&
           tos <= f->stack_bottom && f->text.start <= extension->stack_top &&
           f->text_start >= f->stack_bottom &&
           b->k->rom->banking.configuration == KN_SYSTEM_CONFIGURATION &&
           (KN_HAS_QUIRK(b->k, KN_HAS_MMU) || !(b->r->p & KERNAL_NO_IRQ));
}

static int look_again(struct kn_fast *f)
{
    struct kn_basic *b = f->b;

    if (!f->is_prepared) {
        kn_clear_table(&f->variables);
        kn_clear_table(&f->arrays);
        f->is_prepared = 1;
    }
    find_maps(f);
    if (!is_unobserved(b) ||
        !find_flat(&f->text, b->k, b->text, KB_WORD(b, TXTTAB)) ||
        !find_flat(&f->data, b->k, b->data, KB_WORD(b, VARTAB)) ||
        !knows_program(f)) {
        return 0;
    }
    f->stack = b->stack;
    kn_get_data(b, f->zero, b->address[KN_AT_ZERO], sizeof f->zero);
    f->has_plain_channels = has_plain_channels(b);
    f->may_coast = kn_can_coast(b);
    return kn_bind_names(f, 1);
}

int kn_may_run(struct kn_fast *f)
{
    struct kn_basic *b = f->b;

    b->is_cached = b->is_cached && !f->is_full &&
                           f->configuration == peeked_configuration(f)
                       ? kn_bind_names(f, 0)
                       : look_again(f);
    if (!b->is_cached || (f->is_extended && !suits_extension(f))) {
        f->wait += PATIENCE;
        return 0;
    }
    return 1;
}
