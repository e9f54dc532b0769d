/* Running 6502 code: in slices, between which the chips have their turn. */
#include "cpu/decode.h"
#include "rom/rom.h"

#define LONGEST_SLICE 20000UL
/* While RS-232 is open, its rings are served this often. */
#define RS232_SLICE 2000UL

/* A wedge that takes longer than this, over four minutes, is given up. */
#define MOST_WEDGE_CYCLES 0x10000000UL

/* Beside the KERNAL_RUN_ values: the code that C called has returned. */
#define BACK_IN_C 100

static void tick(kernal *k, unsigned long now)
{
    struct kn_rom *rom = k->rom;
    const unsigned long jiffy = k->model->cycles_per_second / 60;
    const unsigned long longest = k->rs232.open ? RS232_SLICE : LONGEST_SLICE;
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

    if (slice - 1 >= LONGEST_SLICE) {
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
static int has_left(const kernal *k, unsigned marker, unsigned depth)
{
    return k->running > depth && KN_STACK_PAGE + k->rom->registers->s >= marker;
}

static int trap_in_frame(kernal *k, unsigned marker)
{
    if (k->rom->registers->pc == marker) {
        return BACK_IN_C;
    }
    return has_left(k, marker, 1) ? KERNAL_NO_RETURN : kn_trap(k);
}

/* Runs until the budget is spent, when it returns 0, or something happens. */
static int execute(kernal *k, unsigned long budget, unsigned marker)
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
            result = marker ? trap_in_frame(k, marker) : kn_trap(k);
        }
        now = kernal_cpu_cycles(rom->cpu);
    }
    --k->running;
    return result;
}

int kernal_start(kernal *k, unsigned address)
{
    struct kn_rom *rom = k->rom;

    if (!rom) {
        return kn_lacks_cpu(k);
    }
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
    kn_resume_polling(k);
    result = execute(k, cycles, 0);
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

/* The return address points into the stack itself, at a JAM pushed just before
 * it: no other memory is visible in every configuration. */
static void enter(kernal *k, struct kn_frame *frame, unsigned address,
                  const kernal_registers *registers)
{
    kernal_registers *r = k->rom->registers;

    frame->outer = *r;
    frame->address = address;
    frame->marker = KN_STACK_PAGE + r->s;
    kn_push(k, KN_OPCODE_JAM);
    kn_push_return(k, frame->marker);
    r->a = registers->a;
    r->x = registers->x;
    r->y = registers->y;
    r->p = registers->p;
    kn_jump(r, address);
}

static int await_input(kernal *k)
{
    int error;

    ++k->patient;
    error = kn_wait(k, (unsigned)k->awaited, 0);
    --k->patient;
    kn_resume_polling(k);
    return error;
}

/* Runs a frame's code to its return. */
static int finish(kernal *k, const struct kn_frame *frame, int is_wedge)
{
    struct kn_rom *rom = k->rom;
    const unsigned long start = kernal_cpu_cycles(rom->cpu);
    int result = 0;

    while (result == 0) {
        result = execute(k, LONGEST_SLICE, frame->marker);
        if (result == BACK_IN_C) {
            return 0;
        }
        if (rom->outcome || has_left(k, frame->marker, 0)) {
            return KERNAL_NO_RETURN;
        }
        if (result == KERNAL_RUN_IDLE) {
            result = k->blocking || k->patient ? await_input(k) : KERNAL_AGAIN;
        } else if (result == 0 && k->wait_hook &&
                   k->wait_hook(k->wait_context, -1) < 0) {
            result = KERNAL_CANCELLED;
        } else if (result == 0 && is_wedge &&
                   kernal_cpu_cycles(rom->cpu) - start > MOST_WEDGE_CYCLES) {
            result = kn_crash(k, "a wedge does not return");
        }
    }
    return result;
}

/* Only the outermost call can be suspended: deeper ones have C frames between
 * them, and so must wait. */
int kn_call(kernal *k, unsigned address, kernal_registers *registers,
            int is_wedge)
{
    struct kn_rom *rom = k->rom;
    const unsigned nested = k->running > 0;
    struct kn_frame frame = rom->suspended;
    int result;

    if (!nested && frame.marker && frame.address == address) {
        rom->suspended.marker = 0;
        kn_resume_polling(k);
    } else {
        enter(k, &frame, address, registers);
    }
    k->patient += nested;
    result = finish(k, &frame, is_wedge);
    k->patient -= nested;
    if (result == KERNAL_AGAIN) {
        if (rom->suspended.marker) {
            frame.outer = rom->suspended.outer; /* that one is dropped */
        }
        rom->suspended = frame;
        return result;
    }
    *registers = *rom->registers;
    if (result != KERNAL_CRASHED && (result != KERNAL_NO_RETURN || !nested)) {
        *rom->registers = frame.outer;
    }
    if (!nested) {
        rom->outcome = 0;
    }
    return result;
}

int kernal_call(kernal *k, unsigned address, kernal_registers *registers)
{
    kernal_registers cleared = {0, 0, 0, 0, 0, 0};
    int result;

    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    if (k->nesting == KN_MOST_NESTING) {
        return kn_crash(k, "calls are nested more than 32 deep");
    }
    ++k->nesting;
    result = kn_call(k, address, registers ? registers : &cleared, 0);
    --k->nesting;
    return result;
}

int kn_call_vector(kernal *k, int vector, unsigned address, int argument)
{
    kernal_registers registers = *k->rom->registers;
    int error;

    kn_set_flag(&registers, KERNAL_DECIMAL, 0);
    kn_argument_to(k, vector, argument, &registers);
    k->rom->last_error = 0;
    error = kn_call(k, address, &registers, 1);
    return error ? error : kn_result_from(k, vector, &registers);
}
