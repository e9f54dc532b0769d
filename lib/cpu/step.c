/* Any one instruction, with its accesses in the chip's order. The clock moves
 * as they are made, so a device on the bus sees the cycle of each. */
#include "cpu/alu.h"
#include "cpu/decode.h"
#include "cpu/state.h"

enum {
    INTERRUPT_CYCLES = 7,
    VECTOR_CYCLES = 2, /* the last two of those */
    MODIFY_CYCLES = 3, /* read, write back, write */
    STACK_AFTER_RESET = 0xFD
};

static unsigned read_byte(kernal_cpu *cpu, unsigned address)
{
    const unsigned char *page = cpu->map->read[address >> 8];
    unsigned byte = page ? page[address & 0xFF]
                         : cpu->bus.read(cpu->context, address) & 0xFF;

    ++cpu->clock;
    return byte;
}

static void write_byte(kernal_cpu *cpu, unsigned address, unsigned byte)
{
    unsigned char *page = cpu->map->write[address >> 8];

    if (page) {
        page[address & 0xFF] = (unsigned char)byte;
    }
    if (!page || (address < KN_PORT_SIZE && cpu->bus.has_port)) {
        cpu->bus.write(cpu->context, address, byte);
    }
    ++cpu->clock;
}

/* The chip does not carry: JMP ($12FF) takes its high byte from $1200. */
static unsigned read_vector(kernal_cpu *cpu, unsigned address)
{
    unsigned low = read_byte(cpu, address);

    return KN_WORD(low,
                   read_byte(cpu, (address & 0xFF00) | ((address + 1) & 0xFF)));
}

static unsigned fetch(kernal_cpu *cpu)
{
    unsigned address = cpu->registers.pc;

    cpu->registers.pc = (address + 1) & 0xFFFF;
    return read_byte(cpu, address);
}

static unsigned fetch_operand(kernal_cpu *cpu, unsigned mode)
{
    unsigned length = KN_MODE_LENGTH(mode);
    unsigned low = length > 1 ? fetch(cpu) : 0;

    return length > 2 ? KN_WORD(low, fetch(cpu)) : low;
}

static void push(kernal_cpu *cpu, unsigned byte)
{
    kernal_registers *r = &cpu->registers;

    cpu->map->write[KN_STACK_PAGE][r->s] = (unsigned char)(byte & 0xFF);
    r->s = (unsigned char)((r->s - 1U) & 0xFF);
}

static unsigned pull(kernal_cpu *cpu)
{
    kernal_registers *r = &cpu->registers;

    r->s = (unsigned char)((r->s + 1U) & 0xFF);
    return cpu->map->read[KN_STACK_PAGE][r->s];
}

static void push_address(kernal_cpu *cpu, unsigned address)
{
    push(cpu, address >> 8);
    push(cpu, address);
}

static unsigned pull_address(kernal_cpu *cpu)
{
    unsigned low = pull(cpu);

    return KN_WORD(low, pull(cpu));
}

/* B exists only on the stack, where it tells BRK and PHP from an interrupt. */
static unsigned with_break(unsigned p, unsigned break_bit)
{
    return (p & ~(unsigned)KERNAL_BRK) | break_bit | KN_ALWAYS_SET;
}

static void pull_flags(kernal_cpu *cpu)
{
    cpu->registers.p = (unsigned char)with_break(pull(cpu), 0);
}

static void take_vector(kernal_cpu *cpu, unsigned vector)
{
    cpu->registers.p |= KERNAL_NO_IRQ;
    cpu->registers.pc = read_vector(cpu, vector);
}

void kn_cpu_interrupt(kernal_cpu *cpu, unsigned vector)
{
    push_address(cpu, cpu->registers.pc);
    push(cpu, with_break(cpu->registers.p, 0));
    cpu->clock += INTERRUPT_CYCLES - VECTOR_CYCLES;
    take_vector(cpu, vector);
}

void kn_cpu_restart(kernal_cpu *cpu)
{
    cpu->registers.s = STACK_AFTER_RESET;
    cpu->clock += INTERRUPT_CYCLES - VECTOR_CYCLES;
    take_vector(cpu, KN_RESET_VECTOR);
}

static unsigned pages_differ(unsigned one, unsigned other)
{
    return (one ^ other) > 0xFF;
}

/* Each run_ function starts after the opcode's fetch. `end` is the clock after
 * the cycles in the table. The data accesses come last, so the clock is wound
 * to where they begin. */

static void run_read(kernal_cpu *cpu, const kn_cpu_opcode *opcode,
                     unsigned long end)
{
    unsigned value = fetch_operand(cpu, opcode->mode);

    cpu->clock = end;
    if (KN_MODE_HAS_ADDRESS(opcode->mode)) {
        kn_cpu_place place = kn_cpu_locate(cpu, opcode->mode, value);

        cpu->clock = end + pages_differ(place.base, place.address) - 1;
        value = read_byte(cpu, place.address);
    }
    kn_alu_read(&cpu->registers, opcode->operation, value);
}

static void run_write(kernal_cpu *cpu, const kn_cpu_opcode *opcode,
                      unsigned long end)
{
    unsigned operand = fetch_operand(cpu, opcode->mode);
    kn_cpu_place place = kn_cpu_locate(cpu, opcode->mode, operand);
    unsigned value = kn_alu_write(&cpu->registers, opcode->operation);

    /* The byte meets the incremented page number on an internal bus, and if
     * the index carried, what results is used as the page too. */
    if (opcode->kind == KN_KIND_WRITES_UNSTABLY) {
        value &= (place.base >> 8) + 1;
        if (pages_differ(place.base, place.address)) {
            place.address = KN_WORD(place.address & 0xFF, value);
        }
    }
    cpu->clock = end - 1;
    write_byte(cpu, place.address, value);
}

/* The old byte is written back before the new one. C64 programs rely on it when
 * they acknowledge a raster interrupt with INC $D019. */
static void run_modify(kernal_cpu *cpu, const kn_cpu_opcode *opcode,
                       unsigned long end)
{
    kernal_registers *r = &cpu->registers;
    unsigned operand, address, value;

    if (opcode->mode == KN_MODE_ACCUMULATOR) {
        r->a = (unsigned char)kn_alu_modify(r, opcode->operation, r->a);
        cpu->clock = end;
        return;
    }
    operand = fetch_operand(cpu, opcode->mode);
    address = kn_cpu_locate(cpu, opcode->mode, operand).address;
    cpu->clock = end - MODIFY_CYCLES;
    value = read_byte(cpu, address);
    write_byte(cpu, address, value);
    write_byte(cpu, address, kn_alu_modify(r, opcode->operation, value));
}

static void run_internal(kernal_cpu *cpu, const kn_cpu_opcode *opcode,
                         unsigned long end)
{
    kernal_registers *r = &cpu->registers;
    unsigned before = r->p;

    switch (opcode->operation) {
    case KN_OP_PHA:
        push(cpu, r->a);
        break;
    case KN_OP_PHP:
        push(cpu, with_break(r->p, KERNAL_BRK));
        break;
    case KN_OP_PLA:
        kn_alu_read(r, KN_OP_LDA, pull(cpu));
        break;
    case KN_OP_PLP:
        pull_flags(cpu);
        break;
    default:
        kn_alu_internal(r, opcode->operation);
        break;
    }
    if (((before ^ r->p) & KERNAL_NO_IRQ) && (cpu->signals & KN_SIGNAL_IRQ)) {
        cpu->signals |= before & KERNAL_NO_IRQ ? KN_SIGNAL_WAS_MASKED
                                               : KN_SIGNAL_WAS_UNMASKED;
    }
    cpu->clock = end;
}

static void run_branch(kernal_cpu *cpu, const kn_cpu_opcode *opcode)
{
    kernal_registers *r = &cpu->registers;
    unsigned operand = fetch(cpu);

    if (kn_alu_branches(r, opcode->operation)) {
        unsigned target = kn_cpu_branch_target(r->pc, operand);

        cpu->clock += 1 + pages_differ(r->pc, target);
        r->pc = target;
    }
}

static void run_jump(kernal_cpu *cpu, const kn_cpu_opcode *opcode,
                     unsigned long end)
{
    kernal_registers *r = &cpu->registers;
    unsigned target;

    switch (opcode->operation) {
    case KN_OP_JMP:
        target = fetch_operand(cpu, opcode->mode);
        r->pc = opcode->mode == KN_MODE_INDIRECT ? read_vector(cpu, target)
                                                 : target;
        break;
    case KN_OP_JSR: /* pushes between the two bytes of its operand */
        target = fetch(cpu);
        push_address(cpu, r->pc);
        cpu->clock = end - 1;
        r->pc = KN_WORD(target, read_byte(cpu, r->pc));
        break;
    case KN_OP_RTS:
        r->pc = (pull_address(cpu) + 1) & 0xFFFF;
        break;
    case KN_OP_RTI:
        pull_flags(cpu);
        r->pc = pull_address(cpu);
        break;
    default: /* BRK, which skips a byte */
        push_address(cpu, r->pc + 1);
        push(cpu, with_break(r->p, KERNAL_BRK));
        cpu->clock = end - VECTOR_CYCLES;
        take_vector(cpu, KN_IRQ_VECTOR);
        break;
    }
    cpu->clock = end;
}

int kn_cpu_step(kernal_cpu *cpu)
{
    unsigned pc = cpu->registers.pc;
    unsigned long start = cpu->clock;
    const kn_cpu_opcode *opcode = &kn_cpu_opcodes[fetch(cpu)];
    unsigned long end = start + opcode->cycles;

    switch (opcode->kind) {
    case KN_KIND_READS:
        run_read(cpu, opcode, end);
        return 0;
    case KN_KIND_WRITES:
    case KN_KIND_WRITES_UNSTABLY:
        run_write(cpu, opcode, end);
        return 0;
    case KN_KIND_MODIFIES:
        run_modify(cpu, opcode, end);
        return 0;
    case KN_KIND_INTERNAL:
        run_internal(cpu, opcode, end);
        return 0;
    case KN_KIND_BRANCHES:
        run_branch(cpu, opcode);
        return 0;
    case KN_KIND_JUMPS:
        run_jump(cpu, opcode, end);
        return 0;
    default:
        cpu->registers.pc = pc;
        cpu->clock = start;
        return 1;
    }
}
