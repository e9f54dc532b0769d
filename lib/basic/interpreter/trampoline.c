/* Runs one step after another, until 6502 code is next or the chips are due.
 *
 * A step can cost more than the time that is left before an interrupt. The CPU
 * is then charged up to the interrupt, and no step runs until the rest has been
 * paid. So no jiffy is lost to a long calculation. */
#include "basic/interpreter/basic.h"

static unsigned first_slot(unsigned address)
{
    return (address ^ address >> 11) & (KN_BASIC_SLOTS - 1);
}

int kn_step_at(const struct kn_basic *b, unsigned address)
{
    unsigned slot = first_slot(address);

    while (b->slots[slot] != 0 && b->address[b->slots[slot]] != address) {
        slot = (slot + 1) & (KN_BASIC_SLOTS - 1);
    }
    return b->slots[slot];
}

void kn_index_label(struct kn_basic *b, int label)
{
    unsigned slot = first_slot(b->address[label]);

    while (b->slots[slot] != 0 &&
           b->address[b->slots[slot]] != b->address[label]) {
        slot = (slot + 1) & (KN_BASIC_SLOTS - 1);
    }
    b->slots[slot] = (unsigned short)label;
}

int kn_then(struct kn_basic *b, int first, int next)
{
    const unsigned address = b->address[next] - 1U;

    KB_PUSH(b, address >> 8);
    KB_PUSH(b, address);
    return first;
}

int kn_go_to(struct kn_basic *b, unsigned address)
{
    const int label = kn_step_at(b, address &= KN_ADDRESS_MASK);

    b->r->pc = address;
    return label ? label : KN_AT_PC;
}

int kn_call_then(struct kn_basic *b, unsigned address, int next)
{
    return kn_then(b, kn_go_to(b, address), next);
}

int kn_go_through(struct kn_basic *b, enum kn_basic_variable vector,
                  int otherwise)
{
    return b->dialect->language->vectors
               ? kn_go_to(b, KN_WORD_AT(b->variable[vector]))
               : otherwise;
}

int kn_inherited(struct kn_basic *b, int label)
{
    return b->inherited[label]->step(b);
}

static const kernal_cpu_map *map_of(kernal *k, unsigned configuration)
{
    return configuration == KN_AS_VISIBLE ? k->rom->banking.map
                                          : kn_map_of(k, configuration);
}

void kn_basic_look(struct kn_basic *b)
{
    /* Making one map may drop the other from the cache, but only once. */
    map_of(b->k, b->dialect->data_configuration);
    b->text = map_of(b->k, b->dialect->text_configuration);
    b->data = map_of(b->k, b->dialect->data_configuration);
    b->stack = b->k->rom->banking.map->write[KN_STACK_PAGE >> 8];
    b->chrget = KN_CHRGET_UNSEEN;
    b->is_cached = 0;
}

static unsigned long time_left(const struct kn_rom *rom)
{
    const unsigned long left = rom->slice_end - kernal_cpu_cycles(rom->cpu);

    return left - 1 < KN_LONGEST_SLICE ? left : 1;
}

void kn_basic_settle(struct kn_basic *b)
{
    const unsigned long left = time_left(b->k->rom);
    const unsigned long paid = b->math.cycles < left ? b->math.cycles : left;

    kernal_cpu_spend(b->k->rom->cpu, paid);
    b->math.cycles -= paid;
    b->allowance = b->allowance > paid ? b->allowance - paid : 0;
}

int kn_pause_at_ready(struct kn_basic *b, int label)
{
    b->at_ready = !b->at_ready;
    b->is_hosted = 0;
    if (!b->at_ready) {
        b->error = 0;
        return 0;
    }
    kn_end_run(b->k, KERNAL_RUN_READY);
    b->allowance = 0;
    return label;
}

/* The PET names a message by where it starts. */
static unsigned offset_of_message(struct kn_basic *b, int error)
{
    const unsigned table = b->address[KN_AT_ERRTAB];
    unsigned offset = 0;

    for (; error > KN_ERR_NEXT_WITHOUT_FOR && offset < 0xFF; ++offset) {
        error -= kn_read(b->k, table + offset) >= KN_LAST_LETTER;
    }
    return offset;
}

static int raise_error(struct kn_basic *b, int error)
{
    b->r->x = (unsigned char)(KB_HAS_QUIRK(b, KN_ERRORS_BY_OFFSET)
                                  ? offset_of_message(b, error)
                                  : (unsigned)error);
    return KN_AT_ERROR;
}

static int take_diversion(struct kn_basic *b)
{
    const int next = b->diversion.next;

    b->diversion.next = 0;
    *b->r = b->diversion.registers;
    memcpy(b->k->memory.bytes, b->diversion.pages, sizeof b->diversion.pages);
    return next;
}

static int is_defined(const struct kn_rom *rom, unsigned address)
{
    unsigned index = 0;

    while (index < rom->defined_count &&
           rom->defined[index].address != address) {
        ++index;
    }
    return index < rom->defined_count;
}

/* Not if the ROM is switched out, or a copy of it has been patched here. */
static int would_trap(const struct kn_rom *rom, unsigned address)
{
    const unsigned char *page = rom->banking.map->read[address >> 8];

    return page && page[address & 0xFF] == KN_OPCODE_JAM &&
           !is_defined(rom, address);
}

/* Returns 0 or an error of the library's, with PC at what is next. */
static int run(struct kn_basic *b, int label)
{
    const struct kn_rom *rom = b->k->rom;

    while (b->math.cycles < b->allowance || kn_coast(b)) {
        const struct kn_step_row *row = b->row[label];
        int next;

        KB_SPEND(b, row->cycles + 1U);
        next = row->step(b);
        if (b->diversion.next) {
            next = take_diversion(b);
        }
        if (next == 0) {
            next = kn_go_to(b, kn_pull_word(b) + 1);
        } else if (next < 0) {
            return next;
        } else if (next <= KN_LAST_ERROR) {
            next = raise_error(b, next);
        }
        if (next == KN_AT_PC) {
            break;
        }
        b->due = label = next;
        b->r->pc = b->address[label];
        if (!b->row[label] || !would_trap(rom, b->r->pc)) {
            break;
        }
    }
    return 0;
}

/* Machine code borrows these without being a BASIC program, compiled or not. */
static int only_prints(int label)
{
    return (label >= KN_AT_CRDO && label <= KN_AT_STROU2) ||
           label == KN_AT_STRLIT || label == KN_AT_OUTCH ||
           label == KN_AT_OUTCH_DONE;
}

static int serve(kernal *k)
{
    struct kn_basic *b = k->rom->basic;
    const int label = b->row[b->due] && b->address[b->due] == b->r->pc
                          ? b->due
                          : kn_step_at(b, b->r->pc);
    int error;

    if (!label || k->rom->banking.installed[b->dialect->language->ready >> 8]) {
        return KN_NOT_SERVED;
    }
    k->right_is_space |= !only_prints(label);
    kn_basic_look(b);
    /* A watch is shown each step. */
    b->allowance =
        k->rom->debug.events & KN_STEPPED_EVENTS ? 1 : time_left(k->rom);
    error = run(b, label);
    kn_basic_settle(b);
    return error ? error : KN_CHARGED;
}

static const char *name_at(const kernal *k, unsigned address)
{
    const int label = kn_step_at(k->rom->basic, address);

    return label ? k->rom->basic->row[label]->name : NULL;
}

/* It is no step, which would first have to wait for the last to be paid for. */
static void tick(kernal *k)
{
    struct kn_basic *b = k->rom->basic;

    b->is_animated = b->tick && b->tick(b);
}

const struct kn_interpreter kn_interpreter = {serve, name_at,
                                              kn_basic_is_looping, tick};
