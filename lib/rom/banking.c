/* The memory map: which of RAM, ROM and I/O answers at an address. A map is
 * made from the profile's regions for each configuration that a program uses.
 */
#include "rom/rom.h"

/* The 6510's port. Pins that are inputs read as these bits. */
#define PORT_BANK_BITS     0x07U
#define PORT_PULLED_UP     0x17U
#define PORT_USUAL_OUTPUTS 0x2FU
#define PORT_USUAL_VALUE   0xE7U

/* The MMU */
#define CONFIGURATION_BANK_1 0x40U
#define COMMON_SIZE          0x03U
#define COMMON_AT_BOTTOM     0x04U
#define COMMON_AT_TOP        0x08U
#define MODE_40_80_KEY_UP    0x80U
#define MMU_PRESETS          4U
#define MMU_PAGE             0xFFU

static unsigned char *bank_page(kernal *k, int in_bank_1, unsigned page)
{
    return k->memory.bytes + (in_bank_1 ? KN_BANK1 : KN_BANK0) +
           (size_t)page * KN_PAGE_SIZE;
}

static int is_common(const struct kn_banking *banking, unsigned page)
{
    static const unsigned char sizes[] = {4, 16, 32, 64};
    const unsigned common = banking->mmu[KN_MMU_COMMON];
    const unsigned size = sizes[common & COMMON_SIZE];

    return ((common & COMMON_AT_BOTTOM) && page < size) ||
           ((common & COMMON_AT_TOP) && page >= KN_PAGES - size);
}

/* The MMU can exchange pages 0 and 1 with any others. */
static unsigned char *ram_page(kernal *k, unsigned configuration, unsigned page)
{
    const struct kn_banking *banking = &k->rom->banking;
    unsigned char *bytes;
    unsigned low;

    if (!k->model->banks) {
        return bank_page(k, 0, page);
    }
    bytes = bank_page(
        k, (configuration & CONFIGURATION_BANK_1) && !is_common(banking, page),
        page);
    for (low = 0; low < 2; ++low) {
        const unsigned char *pointer =
            banking->mmu + KN_MMU_ZERO_PAGE + 2 * (size_t)low;
        unsigned char *moved = bank_page(
            k, (pointer[1] & 1) && !is_common(banking, low), pointer[0]);

        if (page == low) {
            return moved;
        }
        if (bytes == moved && page > 1) {
            bytes = bank_page(k, 0, low);
        }
    }
    return bytes;
}

static int holds_chip(const struct kn_rom_profile *profile, unsigned page)
{
    const struct kn_chip *chip = profile->chips;

    while (chip->kind != KN_END_OF_CHIPS &&
           (page < chip->first >> 8 || page > chip->last >> 8)) {
        ++chip;
    }
    return chip->kind != KN_END_OF_CHIPS;
}

static int is_active(const struct kn_region *region, unsigned configuration)
{
    return (configuration & region->mask) == region->value;
}

static int is_absent(const kernal *k, unsigned page)
{
    const struct kn_page_range *absent = k->machine->absent;

    return (page >= absent[0].first && page < absent[0].end) ||
           (page >= absent[1].first && page < absent[1].end);
}

static void cover(kernal *k, kernal_cpu_map *map, unsigned kind, unsigned page)
{
    if (kind == KN_MMU_PAGE) {
        map->write[page] = NULL;
    } else if (kind == KN_CARTRIDGE) {
        const unsigned offset = (page << 8) - KN_CARTRIDGE_START;

        map->read[page] = &k->rom->cartridge[offset / KN_CARTRIDGE_HALF]
                                            [offset % KN_CARTRIDGE_HALF];
    } else if (kind != KN_IO_AREA) {
        /* A C caller's file name appears in the ROM. */
        map->read[page] = page == k->model->name_page >> 8
                              ? k->memory.bytes + KN_NAME
                              : k->rom->image[page];
    } else if (holds_chip(k->rom->profile, page)) {
        map->read[page] = map->write[page] = NULL;
    } else {
        map->read[page] = map->write[page] =
            k->memory.bytes + KN_IO_AT(page << 8);
    }
}

static void make_map(kernal *k, kernal_cpu_map *map, unsigned configuration)
{
    const struct kn_region *region = k->rom->profile->regions;
    unsigned page;

    for (page = 0; page < KN_PAGES; ++page) {
        map->read[page] = map->write[page] =
            is_absent(k, page) ? NULL : ram_page(k, configuration, page);
    }
    for (; region->kind != KN_END_OF_REGIONS; ++region) {
        for (page = region->first;
             page <= region->last && is_active(region, configuration); ++page) {
            cover(k, map, region->kind, page);
        }
    }
}

static void use_map(kernal *k, const kernal_cpu_map *map)
{
    k->rom->banking.map = map;
    if (k->rom->cpu) {
        kernal_cpu_set_map(k->rom->cpu, map);
    }
}

/* Starts the cache afresh, with only the map that is in use. */
static void forget_maps(kernal *k)
{
    struct kn_banking *banking = &k->rom->banking;

    memset(banking->cached, 0, sizeof banking->cached);
    make_map(k, &k->rom->maps[0], banking->configuration);
    banking->cached[banking->configuration] = 1;
    banking->maps_made = 1;
    use_map(k, &k->rom->maps[0]);
}

static const kernal_cpu_map *map_of(kernal *k, unsigned configuration)
{
    struct kn_banking *banking = &k->rom->banking;

    if (!banking->cached[configuration]) {
        if (banking->maps_made == KN_CACHED_MAPS) {
            forget_maps(k);
        }
        make_map(k, &k->rom->maps[banking->maps_made], configuration);
        banking->cached[configuration] = (unsigned char)++banking->maps_made;
    }
    return &k->rom->maps[banking->cached[configuration] - 1];
}

/* The MMU's first registers are read at $FF00 in every configuration. Copies in
 * whatever lies there keep that page, and its jump table, off the slow bus. */
static void show_mmu_register(kernal *k, unsigned index)
{
    const unsigned char byte = k->rom->banking.mmu[index];

    k->rom->image[MMU_PAGE][index] = byte;
    bank_page(k, 0, MMU_PAGE)[index] = byte;
    bank_page(k, 1, MMU_PAGE)[index] = byte;
}

void kn_configure(kernal *k, unsigned configuration)
{
    struct kn_banking *banking = &k->rom->banking;

    configuration &= 0xFF;
    use_map(k, map_of(k, configuration));
    banking->configuration = configuration;
    if (k->model->banks) {
        banking->mmu[KN_MMU_CONFIGURATION] = (unsigned char)configuration;
        show_mmu_register(k, KN_MMU_CONFIGURATION);
    }
}

unsigned kn_mmu_read(kernal *k, unsigned index)
{
    static const unsigned char fixed_bits[KN_MMU_REGISTERS] = {
        0, 0, 0, 0, 0, 0x37, 0, 0, 0xF0, 0, 0xF0, 0x20};
    const int narrow = index == KN_MMU_MODE && !k->editor.starts_wide;

    return k->rom->banking.mmu[index] | fixed_bits[index] |
           (narrow ? MODE_40_80_KEY_UP : 0U);
}

void kn_mmu_write(kernal *k, unsigned index, unsigned byte)
{
    unsigned char *mmu = k->rom->banking.mmu;

    if (index == KN_MMU_CONFIGURATION) {
        kn_configure(k, byte);
    } else if (index <= MMU_PRESETS) {
        mmu[index] = (unsigned char)byte;
        show_mmu_register(k, index);
    } else if (index > KN_MMU_MODE && index < KN_MMU_VERSION &&
               mmu[index] != byte) {
        mmu[index] = (unsigned char)byte;
        forget_maps(k);
    }
}

/* Any write to $FF01 to $FF04 selects that preset. */
void kn_mmu_load(kernal *k, unsigned index, unsigned byte)
{
    kn_configure(k, index == 0 ? byte : k->rom->banking.mmu[index]);
}

static void write_port(kernal *k, unsigned address, unsigned byte)
{
    unsigned char *port = k->rom->banking.port;
    unsigned pins;

    port[address] = (unsigned char)byte;
    pins = (port[1] & port[0]) | (PORT_PULLED_UP & ~(unsigned)port[0]);
    k->memory.bytes[0] = port[0];
    k->memory.bytes[1] = (unsigned char)pins;
    kn_configure(k, (pins & PORT_BANK_BITS) |
                        (k->rom->banking.configuration & ~PORT_BANK_BITS));
}

void kn_switch_cartridge(kernal *k, int upper_half)
{
    const struct kn_banking *banking = &k->rom->banking;

    kn_configure(k, (banking->configuration & PORT_BANK_BITS) |
                        (banking->cartridge_lines &
                         (upper_half ? KN_EXROM | KN_GAME : KN_EXROM)));
}

void kn_reset_port(kernal *k)
{
    if (k->rom->profile->has_port) {
        write_port(k, 1, PORT_USUAL_VALUE);
        write_port(k, 0, PORT_USUAL_OUTPUTS);
    }
}

void kn_banking_init(kernal *k)
{
    struct kn_banking *banking = &k->rom->banking;

    banking->configuration = k->rom->profile->has_port ? PORT_BANK_BITS : 0U;
    banking->mmu[KN_MMU_COMMON] = COMMON_AT_BOTTOM;
    banking->mmu[KN_MMU_STACK_PAGE] = 1;
    forget_maps(k);
}

const struct kn_region *kn_rom_region(const struct kn_rom *rom, unsigned page)
{
    const struct kn_region *region = rom->profile->regions;

    for (; region->kind != KN_END_OF_REGIONS; ++region) {
        if (region->kind <= KN_SOCKET && page >= region->first &&
            page <= region->last) {
            return region;
        }
    }
    return NULL;
}

/* The ROM or RAM of a page, whatever chips may cover it. */
static unsigned char *memory_page(kernal *k, unsigned configuration,
                                  unsigned page)
{
    const struct kn_region *region = kn_rom_region(k->rom, page);

    return region && is_active(region, configuration)
               ? k->rom->image[page]
               : ram_page(k, configuration, page);
}

unsigned char *kn_code_page(kernal *k, unsigned page)
{
    return memory_page(k, k->rom->banking.configuration, page);
}

static unsigned read_beside_chips(kernal *k, unsigned configuration,
                                  unsigned address)
{
    const unsigned page = address >> 8;

    /* Where nothing answers, the address's high byte is still on the bus. */
    return is_absent(k, page)
               ? page
               : memory_page(k, configuration, page)[address & 0xFF];
}

unsigned kn_read_in(kernal *k, unsigned configuration, unsigned address)
{
    const unsigned char *page;
    const struct kn_chip *chip;

    address &= KN_ADDRESS_MASK;
    page = map_of(k, configuration)->read[address >> 8];
    if (page) {
        return page[address & 0xFF];
    }
    chip = kn_chip_at(k->rom->profile, address);
    return chip ? kn_chip_read(k, chip, address)
                : read_beside_chips(k, configuration, address);
}

void kn_write_in(kernal *k, unsigned configuration, unsigned address,
                 unsigned byte)
{
    unsigned char *page;
    const struct kn_chip *chip;

    address &= KN_ADDRESS_MASK;
    if (address < 2 && k->rom->profile->has_port) {
        write_port(k, address, byte);
        return;
    }
    page = map_of(k, configuration)->write[address >> 8];
    chip = page ? NULL : kn_chip_at(k->rom->profile, address);
    if (chip) {
        kn_chip_write(k, chip, address, byte & 0xFF);
    } else {
        page = page ? page : ram_page(k, configuration, address >> 8);
        page[address & 0xFF] = (unsigned char)byte;
    }
}

unsigned kn_read(kernal *k, unsigned address)
{
    return kn_read_in(k, k->rom->banking.configuration, address);
}

unsigned kn_read_pointer(kernal *k, unsigned zero_page)
{
    const unsigned char *page = k->rom->banking.map->read[0];

    return page[zero_page & 0xFF] | (unsigned)page[(zero_page + 1) & 0xFF] << 8;
}

void kn_write(kernal *k, unsigned address, unsigned byte)
{
    kn_write_in(k, k->rom->banking.configuration, address, byte);
}

unsigned kn_visible_byte(kernal *k, unsigned address)
{
    const unsigned char *page;

    address &= KN_ADDRESS_MASK;
    page = k->rom->banking.map->read[address >> 8];
    if (page) {
        return page[address & 0xFF];
    }
    return kn_chip_at(k->rom->profile, address)
               ? kn_peek(&k->memory, KN_IO_AT(address))
               : read_beside_chips(k, k->rom->banking.configuration, address);
}

static unsigned read_for_cpu(void *k, unsigned address)
{
    return kn_read(k, address);
}

static void write_for_cpu(void *k, unsigned address, unsigned byte)
{
    kn_write(k, address, byte);
}

const kernal_cpu_bus kn_bus_with_port = {sizeof(kernal_cpu_bus), read_for_cpu,
                                         write_for_cpu, 1};
const kernal_cpu_bus kn_bus_without_port = {sizeof(kernal_cpu_bus),
                                            read_for_cpu, write_for_cpu, 0};

/* The core's view. Where we have no ROM to show, it gets the RAM underneath. */

static unsigned kernal_configuration(const kernal *k, unsigned configuration)
{
    return k->model->banks ? configuration : k->rom->banking.configuration;
}

static int shows_rom(kernal *k, unsigned configuration, unsigned page)
{
    const unsigned char *bytes = map_of(k, configuration)->read[page];

    return bytes == k->rom->image[page] || bytes == k->memory.bytes + KN_NAME;
}

static unsigned fetch(kernal *k, unsigned configuration, unsigned address)
{
    const unsigned page = address >> 8;

    configuration = kernal_configuration(k, configuration);
    if (shows_rom(k, configuration, page) &&
        !(k->rom->banking.installed[page] &&
          k->rom->profile->kernal_reads_rom)) {
        return ram_page(k, configuration, page)[address & 0xFF];
    }
    return kn_read_in(k, configuration, address);
}

static void store(kernal *k, unsigned configuration, unsigned address,
                  unsigned byte)
{
    kn_write_in(k, kernal_configuration(k, configuration), address, byte);
}

/* kernal_peek and kernal_poke see bank 0 and, if it is switched in, I/O. */
static unsigned bank_0_configuration(const kernal *k)
{
    return k->rom->banking.configuration & ~CONFIGURATION_BANK_1;
}

static unsigned peek(kernal *k, unsigned address)
{
    const unsigned page = address >> 8;

    if (shows_rom(k, bank_0_configuration(k), page)) {
        return bank_page(k, 0, page)[address & 0xFF];
    }
    return kn_read_in(k, bank_0_configuration(k), address);
}

static void poke(kernal *k, unsigned address, unsigned byte)
{
    kn_write_in(k, bank_0_configuration(k), address, byte);
}

static void ioinit(kernal *k)
{
    const struct kn_preset *preset = k->rom->profile->io_setup;

    kn_reset_port(k);
    for (; preset->address != 0; ++preset) {
        kn_chip_write(k, kn_chip_at(k->rom->profile, preset->address),
                      preset->address, preset->byte);
    }
}

const struct kn_engine kn_engine = {
    kn_call_vector, fetch, store, peek, poke, ioinit, kn_claim_user_port};
