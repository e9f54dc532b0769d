/* The bytes of the ROM: what the profile puts there, and what the user does. */
#include "rom/rom.h"

#define OPCODE_RTI          0x40U
#define OPCODE_RTS          0x60U
#define OPCODE_JMP          0x4CU
#define OPCODE_JMP_INDIRECT 0x6CU

#define NMI_VECTOR   0xFFFAU
#define RESET_VECTOR 0xFFFCU
#define IRQ_VECTOR   0xFFFEU

/* With an MMU, these addresses hold the same in the ROM and in each bank. */
#define MMU_PAGE           0xFFU
#define FIRST_IN_ALL_BANKS 0xFF05U
#define LAST_IN_ALL_BANKS  0xFF44U

static void put(kernal *k, unsigned address, unsigned byte)
{
    if (!kn_rom_region(k->rom, address >> 8)) {
        kn_poke(&k->memory, KN_BANK0 + address, byte & 0xFF);
        return;
    }
    k->rom->image[address >> 8][address & 0xFF] = (unsigned char)byte;
    if (KN_HAS_QUIRK(k, KN_HAS_MMU) && address >= FIRST_IN_ALL_BANKS &&
        (address <= LAST_IN_ALL_BANKS || address >= NMI_VECTOR)) {
        kn_poke(&k->memory, KN_BANK0 + address, byte & 0xFF);
        kn_poke(&k->memory, KN_BANK1 + address, byte & 0xFF);
    }
}

static void put_word(kernal *k, unsigned address, unsigned word)
{
    put(k, address, word);
    put(k, address + 1, word >> 8);
}

static unsigned first_slot(unsigned address)
{
    return (address ^ address >> 7) & (KN_INDEX_SLOTS - 1);
}

static void index_entry(struct kn_entry_index *index,
                        const struct kn_entry *entry)
{
    unsigned slot = first_slot(entry->address);

    while (index->slots[slot]) {
        slot = (slot + 1) & (KN_INDEX_SLOTS - 1);
    }
    index->slots[slot] = entry;
}

const struct kn_entry *kn_find_entry(const struct kn_rom *rom, unsigned address)
{
    const struct kn_entry *const *slots = rom->entries.slots;
    unsigned slot = first_slot(address);

    while (slots[slot] && slots[slot]->address != address) {
        slot = (slot + 1) & (KN_INDEX_SLOTS - 1);
    }
    return slots[slot];
}

unsigned kn_address_of(const struct kn_rom *rom, unsigned routine)
{
    const struct kn_entry *const *table = rom->profile->entries;
    const struct kn_entry *entry;

    for (; *table; ++table) {
        for (entry = *table; entry->address != 0; ++entry) {
            if (entry->routine == routine) {
                return entry->address;
            }
        }
    }
    return 0;
}

static void put_jump(kernal *k, unsigned address, unsigned opcode,
                     unsigned operand)
{
    put(k, address, opcode);
    put_word(k, address + 1, operand);
}

static void put_slot(kernal *k, const struct kn_entry *entry)
{
    if (entry->slot != 0 && entry->routine < KN_VECTORS &&
        KN_HAS_VECTOR(k, entry->routine)) {
        put_jump(k, entry->slot, OPCODE_JMP_INDIRECT,
                 (unsigned)(k->variable[KN_VECTOR(entry->routine)] -
                            k->memory.bytes));
    } else if (entry->slot != 0) {
        put_jump(k, entry->slot, OPCODE_JMP, entry->address);
    }
}

static void put_entry(kernal *k, const struct kn_entry *entry)
{
    if (entry->routine == KN_JUMP_THROUGH) {
        put_jump(k, entry->address, OPCODE_JMP_INDIRECT, entry->next);
    } else if (entry->routine != KN_LACKING) {
        put(k, entry->address, KN_OPCODE_JAM);
    }
    put_slot(k, entry);
    index_entry(&k->rom->entries, entry);
}

static void put_if_in_ram(kernal *k, const struct kn_entry *entry)
{
    if (entry->address < k->model->low_pages) {
        put(k, entry->address, KN_OPCODE_JAM);
    }
}

static void for_each_entry(kernal *k,
                           void (*act)(kernal *k, const struct kn_entry *entry))
{
    const struct kn_entry *const *table = k->rom->profile->entries;
    const struct kn_entry *entry;

    for (; *table; ++table) {
        for (entry = *table; entry->address != 0; ++entry) {
            act(k, entry);
        }
    }
}

static void put_data(kernal *k, const struct kn_rom_data *data)
{
    unsigned index;

    for (index = 0; index < data->size; ++index) {
        put(k, data->address + index, data->bytes[index]);
    }
}

static void put_each(kernal *k, const unsigned short *address, unsigned byte)
{
    for (; *address != 0; ++address) {
        put(k, *address, byte);
    }
}

static void put_vectors(kernal *k)
{
    const struct kn_rom_profile *profile = k->rom->profile;
    unsigned index;

    for (index = 0; profile->vector_table && index < KN_VECTORS; ++index) {
        put_word(k, profile->vector_table + 2 * index,
                 k->model->routines[index]);
    }
    put_word(k, NMI_VECTOR, profile->nmi);
    put_word(k, RESET_VECTOR, profile->reset);
    put_word(k, IRQ_VECTOR, profile->irq);
}

void kn_build_image(kernal *k)
{
    const struct kn_rom_profile *profile = k->rom->profile;
    const struct kn_region *region = profile->hardware->regions;
    const struct kn_rom_data *data;

    for (; region->kind != KN_END_OF_REGIONS; ++region) {
        if (region->kind <= KN_SOCKET) {
            memset((unsigned char *)k->rom->image +
                       (size_t)region->first * KN_PAGE_SIZE,
                   KN_OPCODE_JAM,
                   (size_t)(region->last - region->first + 1) * KN_PAGE_SIZE);
        }
    }
    put_each(k, profile->rts, OPCODE_RTS);
    put_each(k, profile->rti, OPCODE_RTI);
    for_each_entry(k, put_entry);
    for (data = profile->data; data->size > 0; ++data) {
        put_data(k, data);
    }
    put_vectors(k);
}

void kn_install_in_ram(kernal *k)
{
    const struct kn_rom_data *data = k->rom->profile->data;

    for_each_entry(k, put_if_in_ram);
    for (; data->size > 0; ++data) {
        if (data->address < k->model->low_pages) {
            put_data(k, data);
        }
    }
}

/* Whether an address must keep its JAM, whatever the original has there. */
static int is_ours(const kernal *k, unsigned address)
{
    const struct kn_entry *entry = kn_find_entry(k->rom, address);

    return (entry && entry->routine < KN_JUMP_THROUGH) ||
           address - k->model->wedges < KN_MOST_WEDGES;
}

static int is_kernal(const kernal *k, unsigned address)
{
    const struct kn_rom *rom = k->rom;
    const struct kn_region *region = kn_rom_region(rom, address >> 8);
    const unsigned first = rom->profile->first;

    if (!region || (address >> 8 == MMU_PAGE && address < FIRST_IN_ALL_BANKS &&
                    KN_HAS_QUIRK(k, KN_HAS_MMU))) {
        return 0;
    }
    return region->kind == KN_KERNAL_ROM ||
           (address >= first && address >> 8 == first >> 8 &&
            !rom->banking.installed[address >> 8]);
}

static int is_defined(const struct kn_rom *rom, const unsigned char *place)
{
    unsigned index = 0;

    while (index < rom->defined_count && rom->defined[index].place != place) {
        ++index;
    }
    return index < rom->defined_count;
}

long kernal_install_kernal(kernal *k, unsigned address, const void *bytes,
                           size_t size)
{
    const unsigned char *byte = bytes;
    unsigned long place = address;
    long taken = 0;

    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    for (; size > 0 && place <= KN_ADDRESS_MASK; --size, ++place, ++byte) {
        if (is_kernal(k, (unsigned)place) && !is_ours(k, (unsigned)place) &&
            !is_defined(k->rom, &k->rom->image[place >> 8][place & 0xFF])) {
            k->rom->image[place >> 8][place & 0xFF] = *byte;
            ++taken;
        }
    }
    /* A speeder's jump table leads to code that needs the bus's wires. */
    for_each_entry(k, put_slot);
    return taken;
}

long kernal_install_rom(kernal *k, unsigned address, const void *bytes,
                        size_t size)
{
    const unsigned char *byte = bytes;
    unsigned long place = address;
    long taken;

    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    taken = kn_plug_cartridge(k, address, byte, size);
    if (taken > 0) {
        return taken;
    }
    for (; size > 0 && place <= KN_ADDRESS_MASK; --size, ++place, ++byte) {
        const unsigned page = (unsigned)(place >> 8);
        const struct kn_region *region = kn_rom_region(k->rom, page);

        if (region && region->kind == KN_SOCKET) {
            k->rom->image[page][place & 0xFF] = *byte;
            k->rom->banking.installed[page] = 1;
            ++taken;
        }
    }
    return taken;
}

static void undefine(struct kn_rom *rom, unsigned address)
{
    struct kn_defined *defined = rom->defined;

    for (; defined < rom->defined + rom->defined_count; ++defined) {
        if (defined->address == address) {
            if (*defined->place == KN_OPCODE_JAM) {
                *defined->place = defined->replaced;
            }
            *defined = rom->defined[--rom->defined_count];
            return;
        }
    }
}

/* The JAM goes where the CPU would find it now, in ROM or in RAM. */
int kernal_define(kernal *k, unsigned address, kernal_routine *routine,
                  void *context)
{
    struct kn_rom *rom = k->rom;
    const unsigned page = address >> 8;
    struct kn_defined *defined;
    unsigned char *bytes;

    if (!rom) {
        return kn_lacks_cpu(k);
    }
    if (page >= KN_PAGES || kn_chip_at(rom->profile, address)) {
        return kn_invalid(k, "a routine must be in RAM or ROM");
    }
    undefine(rom, address);
    if (!routine) {
        return 0;
    }
    if (rom->defined_count == KN_MOST_DEFINED) {
        return kn_invalid(k, "an instance holds 64 C routines at most");
    }
    bytes = kn_code_page(k, page);
    defined = &rom->defined[rom->defined_count++];
    defined->routine = routine;
    defined->context = context;
    defined->address = address;
    defined->place = bytes + (address & 0xFF);
    defined->replaced = *defined->place;
    *defined->place = KN_OPCODE_JAM;
    return 0;
}
