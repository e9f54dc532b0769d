/* Memory, as C callers and the KERNAL's own routines reach it. */
#include "core/kernal.h"

#define COMMON_RAM_END 0x0400U /* what all banks share */
#define BANK_MASK      15U

void kn_set_word(kernal *k, enum kn_variable variable, unsigned word)
{
    k->variable[variable][0] = (unsigned char)(word & 0xFF);
    k->variable[variable][1] = (unsigned char)(word >> 8 & 0xFF);
}

long kn_exchange_word(kernal *k, enum kn_variable variable, long word)
{
    const unsigned former = KN_WORD_AT(k->variable[variable]);

    if (word < KERNAL_QUERY || word > (long)KN_ADDRESS_MASK) {
        return kn_invalid(k, "addresses are 0 to $FFFF");
    }
    if (word != KERNAL_QUERY) {
        kn_set_word(k, variable, (unsigned)word);
    }
    return (long)former;
}

void kn_set_status(kernal *k, unsigned bits)
{
    KN(k, STATUS) = (unsigned char)(KN(k, STATUS) | bits);
}

static unsigned configuration_of(const kernal *k, unsigned bank)
{
    return k->model->banks ? k->model->banks[bank & BANK_MASK] : 0U;
}

/* Without a CPU there is no ROM, and nothing can change the memory map. */
static unsigned long locate(const kernal *k, unsigned configuration,
                            unsigned address)
{
    if (address >= k->model->io_first && address <= k->model->io_last &&
        !(configuration & KN_CONFIGURATION_NO_IO)) {
        return KN_IO_AT(address);
    }
    if ((configuration & KN_CONFIGURATION_BANK_1) &&
        address >= COMMON_RAM_END) {
        return KN_BANK1 + address;
    }
    return KN_BANK0 + address;
}

unsigned kn_fetch(kernal *k, unsigned bank, unsigned address)
{
    const unsigned configuration = configuration_of(k, bank);

    address &= KN_ADDRESS_MASK;
    return k->engine ? k->engine->fetch(k, configuration, address)
                     : kn_peek(&k->memory, locate(k, configuration, address));
}

void kn_store(kernal *k, unsigned bank, unsigned address, unsigned byte)
{
    const unsigned configuration = configuration_of(k, bank);

    address &= KN_ADDRESS_MASK;
    if (k->engine) {
        k->engine->store(k, configuration, address, byte);
    } else {
        kn_poke(&k->memory, locate(k, configuration, address), byte);
    }
}

unsigned kn_name_byte(kernal *k, unsigned index)
{
    const unsigned offset = KN_WORD(k, FNADR) + index - k->model->name_page;

    if (k->name_is_ours && offset < KN_PAGE_SIZE) {
        return kn_peek(&k->memory, KN_NAME + offset);
    }
    return kn_fetch(k, KN(k, FNBANK), KN_WORD(k, FNADR) + index);
}

/* For an address of kernal_peek's; the machine's end if there is none such. */
static unsigned long locate_public(kernal *k, unsigned long address)
{
    const unsigned offset = (unsigned)(address & KN_ADDRESS_MASK);

    if (address == offset) {
        return locate(k, 0, offset);
    }
    if (address == KERNAL_RAM(0) + offset) {
        return KN_BANK0 + offset;
    }
    if (address == KERNAL_RAM(1) + offset && k->model->banks) {
        return locate(k, KN_CONFIGURATION_BANK_1 | KN_CONFIGURATION_NO_IO,
                      offset);
    }
    kn_invalid(k, "the machine has no such address");
    return k->memory.end;
}

int kernal_peek(kernal *k, unsigned long address)
{
    const unsigned long place = locate_public(k, address);

    if (place == k->memory.end) {
        return KERNAL_INVALID;
    }
    if (k->engine && address <= KN_ADDRESS_MASK) {
        return (int)k->engine->peek(k, (unsigned)address);
    }
    return (int)kn_peek(&k->memory, place);
}

int kn_check_memory(kernal *k)
{
    const int exhausted = k->memory.exhausted;

    k->memory.exhausted = 0;
    return exhausted ? KERNAL_NO_MEMORY : 0;
}

int kernal_poke(kernal *k, unsigned long address, int byte)
{
    const unsigned long place = locate_public(k, address);

    if (place == k->memory.end) {
        return KERNAL_INVALID;
    }
    if (k->engine && address <= KN_ADDRESS_MASK) {
        k->engine->poke(k, (unsigned)address, (unsigned char)byte);
    } else {
        kn_poke(&k->memory, place, (unsigned char)byte);
    }
    return kn_check_memory(k);
}

static long or_invalid(long address)
{
    return address < 0 ? KERNAL_INVALID : address;
}

long kernal_address(const kernal *k, const char *variable)
{
#define NAME(name) #name " "
    static const char names[] =
        KN_EACH_VARIABLE(NAME) KN_EACH_VECTOR(NAME) "TBUFFR";
#undef NAME
    int index;

    if (!variable) {
        return KERNAL_INVALID;
    }
    index = kn_find_word(names, variable);
    if (index == KN_VARIABLES) {
        return k->model->tape_buffer;
    }
    return or_invalid(index < 0
                          ? kn_editor_address(&k->editor, variable)
                          : kn_place_of(k->model->variables, (unsigned)index));
}

void kernal_setbnk(kernal *k, int data_bank, int name_bank)
{
    KN(k, BA) = (unsigned char)data_bank;
    KN(k, FNBANK) = (unsigned char)name_bank;
}

int kernal_getcfg(const kernal *k, int bank)
{
    return (int)configuration_of(k, (unsigned)bank);
}

int kernal_indfet(kernal *k, int bank, unsigned address)
{
    return (int)kn_fetch(k, (unsigned)bank, address);
}

int kernal_indsta(kernal *k, int bank, unsigned address, int byte)
{
    kn_store(k, (unsigned)bank, address, (unsigned char)byte);
    return kn_check_memory(k);
}

int kernal_indcmp(kernal *k, int bank, unsigned address, int byte)
{
    return kernal_indfet(k, bank, address) != (unsigned char)byte;
}
