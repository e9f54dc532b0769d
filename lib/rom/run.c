/* Running 6502 code: in slices, between which the chips have their turn. */
#include "cpu/decode.h"
#include "rom/rom.h"

/* While RS-232 is open, its rings are served this often. */
#define RS232_SLICE 2000UL

/* A call can cost the host far more than its cycles say, and calls of short
 * wedges can go on without a return to the host. */
#define MOST_TRAPS 512U

static void tick(kernal *k, unsigned long now)
{
    struct kn_rom *rom = k->rom;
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
        tick(k, now);
        slice = k->rom->deadline - now;
    }
    return slice < left ? slice : left;
}

/* One instruction, for the tracer or for polling.c to look at. */
static int step(kernal *k, int *stop)
{
    struct kn_rom *rom = k->rom;
    const kernal_registers before = *rom->registers;
    const long operand = kn_cpu_operand_read(rom->cpu);

    if (rom->on_step && kn_visible_byte(k, before.pc) != KN_OPCODE_JAM &&
        !kn_cpu_interrupt_due(rom->cpu)) {
        rom->on_step(rom->trace_context, &before);
    }
    *stop = kernal_cpu_run(rom->cpu, 1);
    return rom->polling.probe.left > 0 && *stop != KERNAL_CPU_JAMMED
               ? kn_probe_step(k, operand)
               : 0;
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

/* `marker` is that of the frame that is running, or 0. */
static int serve_jam(kernal *k, unsigned marker)
{
    const int error = ++k->rom->traps == MOST_TRAPS ? kn_ask_host(k) : 0;

    if (error) {
        return error;
    }
    if (marker && k->rom->registers->pc == marker) {
        return KN_BACK_IN_C;
    }
    return marker && kn_has_left(k, marker, 1) ? KERNAL_NO_RETURN : kn_trap(k);
}

/* Runs until the budget is spent, when it returns 0, or something happens. */
int kn_execute(kernal *k, unsigned long budget, unsigned marker)
{
    struct kn_rom *rom = k->rom;
    const unsigned long start = kernal_cpu_cycles(rom->cpu);
    unsigned long now = start;
    int result = 0;

    ++k->running;
    while (result == 0 && !rom->outcome && now - start < budget) {
        const unsigned long slice = next_slice(k, now, budget - (now - start));
        int stop;

        if (rom->on_step || rom->polling.probe.left > 0) {
            result = step(k, &stop);
        } else {
            stop = kernal_cpu_run(rom->cpu, slice);
        }
        if (stop == KERNAL_CPU_JAMMED) {
            result = serve_jam(k, marker);
        }
        now = kernal_cpu_cycles(rom->cpu);
    }
    --k->running;
    return result;
}

/* The stack has room for a call that had to wait only until the program under
 * it goes on. */
static void drop_suspended_call(kernal *k)
{
    struct kn_rom *rom = k->rom;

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
            spent += slice;
        }
    } while (spent < cycles &&
             (result == KERNAL_AGAIN || result == KERNAL_RUN_IDLE));
    k->blocking = blocking;
    return result;
}
