/* Running 6502 code: in slices, between which the chips have their turn. */
#include "cpu/decode.h"
#include "rom/rom.h"

/* While RS-232 is open, its rings are served this often. */
#define RS232_SLICE 2000UL

/* The clock wraps: a time that is further ahead than this has passed. */
#define FARTHEST 0x7FFFFFFFUL

void kn_tick(kernal *k)
{
    struct kn_rom *rom = k->rom;
    const unsigned long now = kernal_cpu_cycles(rom->cpu);
    const unsigned long jiffy =
        k->model->cycles_per_second / KN_JIFFIES_PER_SECOND;
    const unsigned long longest =
        k->rs232.open ? RS232_SLICE : KN_LONGEST_SLICE;
    const unsigned long due = kn_chips_update(k);

    rom->deadline = now + (due < longest ? due : longest);
    if (k->rs232.open) {
        const unsigned char received = KN(k, RIDBE);

        kn_rs232_pump(k);
        if (KN(k, RIDBE) != received) {
            kn_note_input(k);
        }
    }
    if (now - rom->jiffy >= jiffy) {
        rom->jiffy = now - rom->jiffy < 4 * jiffy ? rom->jiffy + jiffy : now;
        kn_matrix_jiffy(k);
        kn_polling_jiffy(k);
    }
}

/* How far the CPU may run before the next tick, which this gives if it is due.
 * Only differences of the clock are used, as it wraps. */
static unsigned long next_slice(kernal *k, unsigned long now,
                                unsigned long left)
{
    unsigned long slice = k->rom->deadline - now;

    if (slice - 1 >= KN_LONGEST_SLICE) {
        kn_tick(k);
        slice = k->rom->deadline - now;
    }
    return slice < left ? slice : left;
}

/* Within a run, a wedge may reset the stack and carry on as the main program,
 * as BASIC does after an error. */
int kn_has_left(const kernal *k, unsigned marker, unsigned depth)
{
    return k->running > depth && KN_STACK_PAGE + k->rom->registers->s >= marker;
}

int kn_ask_host(kernal *k)
{
    k->rom->traps = 0;
    return k->wait_hook && k->wait_hook(k->wait_context, -1) < 0
               ? KERNAL_CANCELLED
               : 0;
}

unsigned long kn_budget_left(const kernal *k)
{
    const unsigned long left =
        k->rom->budget_end - kernal_cpu_cycles(k->rom->cpu);

    return left <= FARTHEST ? left : 0;
}

/* `marker` is that of the frame that is running, or 0. */
static int serve_jam(kernal *k, unsigned marker, int (*trap)(kernal *))
{
    const int error = ++k->rom->traps == KN_MOST_TRAPS ? kn_ask_host(k) : 0;

    if (error) {
        return error;
    }
    if (marker && k->rom->registers->pc == marker) {
        return KN_BACK_IN_C;
    }
    return marker && kn_has_left(k, marker, 1) ? KERNAL_NO_RETURN : trap(k);
}

/* The routine that ends a run is libkernal's own way out. */
static int serve_observed_jam(kernal *k, unsigned marker)
{
    struct kn_rom *rom = k->rom;
    const unsigned long start = kernal_cpu_cycles(rom->cpu);
    const int result = serve_jam(k, marker, kn_watch_trap);
    const unsigned long spent = kernal_cpu_cycles(rom->cpu) - start;

    if (rom->outcome && rom->outcome != KERNAL_RUN_EXITED) {
        kn_leave_out(k, spent < KN_ROUTINE_CYCLES ? spent : KN_ROUTINE_CYCLES);
    }
    rom->debug.announced &= result < 0;
    return result;
}

/* Inside a wedge there are C frames under the 6502 code, which could not be
 * taken up again. A halt waits until they have returned. */
static int take_halt(kernal *k)
{
    if (!k->rom->debug.must_halt || k->running > 1) {
        return 0;
    }
    k->rom->debug.must_halt = 0;
    return KERNAL_HALTED;
}

static int step(kernal *k, unsigned marker)
{
    struct kn_rom *rom = k->rom;
    long operand;

    if (!marker || rom->registers->pc != marker) {
        kn_watch_instruction(k);
    }
    if (take_halt(k)) {
        return KERNAL_HALTED;
    }
    operand = rom->polling.probe.left > 0 ? kn_cpu_operand_read(rom->cpu) : -1;
    if (kn_watch_step(k) == KERNAL_CPU_JAMMED) {
        return serve_observed_jam(k, marker);
    }
    rom->debug.announced = 0;
    return rom->polling.probe.left > 0 ? kn_probe_step(k, operand) : 0;
}

static int is_observed(const struct kn_rom *rom)
{
    return (rom->debug.events | rom->debug.stopwatch.users |
            (unsigned)rom->debug.must_halt | rom->polling.probe.left) != 0;
}

/* Goes as far as a debugger, the stopwatch and polling.c's probe allow. */
static int observe(kernal *k, unsigned long slice, unsigned marker)
{
    struct kn_rom *rom = k->rom;
    int result = 0;

    if (kn_cpu_interrupt_due(rom->cpu)) {
        kn_note_interrupt(k);
        kernal_cpu_run(rom->cpu, 1);
    } else if (kn_is_in_interrupt(k) || rom->polling.probe.left > 0 ||
               (rom->debug.events & KN_STEPPED_EVENTS)) {
        result = step(k, marker);
    } else if (kn_cpu_run_to_interrupt(rom->cpu, slice) == KERNAL_CPU_JAMMED) {
        result = serve_observed_jam(k, marker);
    }
    kn_is_in_interrupt(k);
    return result ? result : take_halt(k);
}

/* Runs until the budget is spent, when it returns 0, or something happens. */
int kn_execute(kernal *k, unsigned long budget, unsigned marker)
{
    struct kn_rom *rom = k->rom;
    const unsigned long start = kernal_cpu_cycles(rom->cpu);
    const unsigned long outer_end = rom->budget_end;
    unsigned long now = start;
    int result = 0;

    ++k->running;
    while (result == 0 && !rom->outcome && now - start < budget) {
        const unsigned long left = budget - (now - start);
        const unsigned long slice = next_slice(k, now, left);

        rom->budget_end = now + (left < FARTHEST ? left : FARTHEST);
        rom->slice_end = now + slice;
        if (is_observed(rom)) {
            result = observe(k, slice, marker);
        } else if (kernal_cpu_run(rom->cpu, slice) == KERNAL_CPU_JAMMED) {
            result = serve_jam(k, marker, kn_trap);
        }
        now = kernal_cpu_cycles(rom->cpu);
    }
    --k->running;
    rom->budget_end = outer_end;
    return result;
}

/* The stack has room for a call that had to wait only until the program under
 * it goes on. */
static void drop_suspended_call(kernal *k)
{
    struct kn_rom *rom = k->rom;

    kn_drop_halted_call(k);
    if (rom->suspended.marker && !k->running) {
        *rom->registers = rom->suspended.outer;
        rom->suspended.marker = 0;
    }
}

int kernal_start(kernal *k, unsigned address)
{
    struct kn_rom *rom = k->rom;

    if (!rom) {
        return kn_lacks_cpu(k);
    }
    drop_suspended_call(k);
    /* Twice, as under SYS, since some programs drop the first. */
    kn_push_return(k, kn_address_of(rom, KN_ROM_RETURNED));
    kn_push_return(k, kn_address_of(rom, KN_ROM_RETURNED));
    kn_jump(rom->registers, address);
    rom->outcome = 0;
    rom->debug.announced = 0;
    kn_note_input(k);
    return 0;
}

int kernal_run(kernal *k, unsigned long cycles)
{
    int result;

    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    drop_suspended_call(k);
    k->rom->traps = 0;
    kn_resume_polling(k);
    result = kn_execute(k, cycles, 0);
    if (k->rom->outcome) {
        result = k->rom->outcome;
        k->rom->outcome = 0;
    }
    k->rom->polling.is_asleep =
        result == KERNAL_RUN_IDLE || result == KERNAL_AGAIN;
    return result;
}

int kernal_run_through(kernal *k, unsigned long cycles)
{
    const int blocking = k->blocking;
    unsigned long start, spent = 0;
    int result;

    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    start = kernal_cpu_cycles(k->rom->cpu);
    k->blocking = 0;
    do {
        result = kernal_run(k, cycles - spent);
        spent = kernal_cpu_cycles(k->rom->cpu) - start;
        if (result == KERNAL_AGAIN && spent < cycles) {
            const unsigned long slice =
                next_slice(k, start + spent, cycles - spent);

            kernal_cpu_spend(k->rom->cpu, slice);
            kn_leave_out(k, slice);
            spent += slice;
        }
    } while (spent < cycles &&
             (result == KERNAL_AGAIN || result == KERNAL_RUN_IDLE));
    k->blocking = blocking;
    return result;
}
