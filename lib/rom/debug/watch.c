/* Breakpoints, watchpoints and tracing.
 *
 * The CPU knows nothing of them. While there is a watch, the run loop takes one
 * instruction at a time, and this file works out from the opcode what it will
 * touch. A ROM routine is C, so its writes are found by comparing the watched
 * bytes before and after it. */
#include "cpu/foresee.h"
#include "rom/rom.h"

#define ALL_EVENTS (KN_STEPPED_EVENTS | KERNAL_ON_CALL)

static void ask_to_halt(kernal *k, const kernal_event *event)
{
    if (!k->rom->debug.must_halt) {
        k->rom->debug.must_halt = 1;
        kn_explain_event(k, event);
    }
}

/* The KERNAL's handler moves the clock at moments that no test can foresee. */
static int is_housekeeping(const kernal_event *event)
{
    return event->in_interrupt && event->in_rom &&
           event->kind != KERNAL_ON_EXECUTE;
}

static void announce(kernal *k, kernal_event *event)
{
    struct kn_debug *debug = &k->rom->debug;
    int i;

    for (i = 0; i < debug->used; ++i) {
        const struct kn_watch *watch = &debug->watches[i];

        if ((watch->events & event->kind) && event->address >= watch->first &&
            event->address <= watch->last &&
            (watch->watcher ? watch->watcher(k, event, watch->context)
                            : !is_housekeeping(event))) {
            ask_to_halt(k, event);
        }
    }
}

/* This comes before the instruction, which may end an interrupt or switch the
 * ROM out. */
static void begin_event(kernal *k, kernal_event *event)
{
    const unsigned page = k->rom->registers->pc >> 8 & 0xFF;

    event->before = *k->rom->registers;
    event->pc = event->before.pc;
    event->routine = NULL;
    event->name = NULL;
    event->name_length = 0;
    event->in_interrupt = kn_is_in_interrupt(k);
    event->in_rom = kn_code_page(k, page) == k->rom->image[page];
}

static void begin_routine_event(kernal *k, kernal_event *event)
{
    begin_event(k, event);
    event->routine = kernal_routine_name(k, event->pc);
    kernal_callers(k, &event->pc, 1);
}

static void announce_call(void *k, const struct kn_traced_call *call)
{
    kernal_event event;

    begin_event(k, &event);
    event.in_rom = 1;
    event.kind = KERNAL_ON_CALL;
    event.address = call->before.pc;
    event.byte = KN_OPCODE_JAM;
    event.pc = call->caller;
    event.routine = call->name;
    event.before = call->before;
    event.name = call->file;
    event.name_length = call->file_length;
    announce(k, &event);
}

static unsigned char *seen_last(kernal *k, unsigned address)
{
    return &k->rom->watched[address >> 8][address & 0xFF];
}

/* Under a ROM, a write goes to RAM that the CPU cannot read. */
static unsigned byte_after(kernal *k, const kn_cpu_access *access)
{
    const unsigned address = access->address;
    const unsigned char *page = k->rom->banking.map->write[address >> 8];

    return access->writes && page ? page[address & 0xFF]
                                  : kn_visible_byte(k, address);
}

static void announce_access(kernal *k, kernal_event *event,
                            const kn_cpu_access *access, unsigned byte)
{
    event->kind = access->writes ? KERNAL_ON_WRITE : KERNAL_ON_READ;
    if (k->rom->debug.events & event->kind) {
        event->address = access->address;
        event->byte = byte;
        if (access->writes) {
            *seen_last(k, access->address) = (unsigned char)byte;
        }
        announce(k, event);
    }
}

void kn_watch_read(kernal *k, unsigned address)
{
    kernal_event event;
    kn_cpu_access access;

    if (k->rom->debug.events & KERNAL_ON_READ) {
        access.address = address;
        access.writes = 0;
        begin_routine_event(k, &event);
        announce_access(k, &event, &access, kn_visible_byte(k, address));
    }
}

/* An instruction is announced once, however often the run stops before it. */
void kn_watch_instruction(kernal *k)
{
    struct kn_debug *debug = &k->rom->debug;
    const unsigned pc = k->rom->registers->pc;
    kernal_event event;

    if (!(debug->events & KERNAL_ON_EXECUTE) ||
        (debug->announced && debug->announced_pc == pc)) {
        return;
    }
    debug->announced = 1;
    debug->announced_pc = pc;
    begin_event(k, &event);
    event.kind = KERNAL_ON_EXECUTE;
    event.address = pc;
    event.byte = kn_visible_byte(k, pc);
    if (event.byte == KN_OPCODE_JAM) {
        event.routine = kernal_routine_name(k, pc);
    }
    announce(k, &event);
}

int kn_watch_step(kernal *k)
{
    kn_cpu_access accesses[KN_MOST_ACCESSES];
    kernal_event event;
    unsigned char code[3];
    unsigned before[KN_MOST_ACCESSES], count, i;
    int stop;

    if (!(k->rom->debug.events & (KERNAL_ON_READ | KERNAL_ON_WRITE))) {
        return kernal_cpu_run(k->rom->cpu, 1);
    }
    begin_event(k, &event);
    for (i = 0; i < sizeof code; ++i) {
        code[i] = (unsigned char)kn_visible_byte(k, event.pc + i);
    }
    count = kn_cpu_accesses(k->rom->cpu, code, accesses);
    for (i = 0; i < count; ++i) {
        before[i] = kn_visible_byte(k, accesses[i].address);
    }
    stop = kernal_cpu_run(k->rom->cpu, 1);
    /* Only the last read is looked at afterwards, as that may be of a chip. */
    for (i = 0; i < count; ++i) {
        announce_access(k, &event, &accesses[i],
                        accesses[i].writes || i + 1 == count
                            ? byte_after(k, &accesses[i])
                            : before[i]);
    }
    return stop;
}

/* Brings the copy of a watch's bytes up to date. With an event, announces those
 * that have changed. */
static void compare(kernal *k, struct kn_watch watch, unsigned configuration,
                    kernal_event *event)
{
    unsigned page, address;

    for (page = watch.first >> 8; page <= watch.last >> 8; ++page) {
        const unsigned char *ram = kn_ram_page(k, configuration, page);

        address = page == watch.first >> 8 ? watch.first : page << 8;
        do {
            const int changed = *seen_last(k, address) != ram[address & 0xFF];

            *seen_last(k, address) = ram[address & 0xFF];
            if (changed && event) {
                event->address = address;
                event->byte = ram[address & 0xFF];
                announce(k, event);
            }
        } while (address != watch.last && (++address & 0xFF) != 0);
    }
}

static void compare_all(kernal *k, unsigned configuration, kernal_event *event)
{
    const struct kn_debug *debug = &k->rom->debug;
    int i;

    for (i = 0; i < debug->used; ++i) {
        if (debug->watches[i].events & KERNAL_ON_WRITE) {
            compare(k, debug->watches[i], configuration, event);
        }
    }
}

int kn_watch_trap(kernal *k)
{
    const unsigned configuration = k->rom->banking.configuration;
    kernal_event event;
    int result;

    if (!(k->rom->debug.events & KERNAL_ON_WRITE)) {
        return kn_trap(k);
    }
    begin_routine_event(k, &event);
    event.kind = KERNAL_ON_WRITE;
    compare_all(k, configuration, NULL);
    result = kn_trap(k);
    compare_all(k, configuration, &event);
    return result;
}

static void sum_up(kernal *k)
{
    struct kn_rom *rom = k->rom;
    struct kn_debug *debug = &rom->debug;
    int i;

    debug->events = 0;
    debug->used = 0;
    for (i = 0; i < KN_MOST_WATCHES; ++i) {
        if (debug->watches[i].events) {
            debug->events |= debug->watches[i].events;
            debug->used = i + 1;
        }
    }
    debug->announced &= (debug->events & KERNAL_ON_EXECUTE) != 0;
    rom->on_call = debug->events & KERNAL_ON_CALL ? announce_call : NULL;
    rom->trace_context = k;
}

int kernal_watch(kernal *k, unsigned events, unsigned first, unsigned last,
                 kernal_watcher *watcher, void *context)
{
    struct kn_watch *watch;
    int i = 0;

    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    if (events == 0 || (events & ~ALL_EVENTS) || first > last ||
        (last & ~KN_ADDRESS_MASK)) {
        return kn_invalid(k, "a watch needs KERNAL_ON_ bits, and addresses "
                             "in order up to $FFFF");
    }
    while (i < KN_MOST_WATCHES && k->rom->debug.watches[i].events) {
        ++i;
    }
    if (i == KN_MOST_WATCHES) {
        return kn_invalid(k, "there are 64 watches already");
    }
    watch = &k->rom->debug.watches[i];
    watch->events = events;
    watch->first = first;
    watch->last = last;
    watch->watcher = watcher;
    watch->context = context;
    if (events & KERNAL_ON_WRITE) {
        compare(k, *watch, k->rom->banking.configuration, NULL);
    }
    sum_up(k);
    return i;
}

int kernal_unwatch(kernal *k, int watch)
{
    if (!k->rom || watch < 0 || watch >= KN_MOST_WATCHES ||
        !k->rom->debug.watches[watch].events) {
        return kn_invalid(k, "there is no such watch");
    }
    k->rom->debug.watches[watch].events = 0;
    sum_up(k);
    return 0;
}
