#include "cpu/decode.h"

#include "cpu/state.h"

enum {
#define OPERATION(name, kind) KIND_OF_##name = KN_KIND_##kind,
#include "cpu/operations.def"
    NOT_IN_MEMORY = -1
};

const kn_cpu_opcode kn_cpu_opcodes[256] = {
#define OPCODE(code, operation, mode, cycles)                                  \
    {KN_OP_##operation, KIND_OF_##operation, KN_MODE_##mode, cycles},
#define UNDOCUMENTED OPCODE
#include "cpu/opcodes.def"
};

/* A pointer at $FF takes its high byte from $00. */
static unsigned zero_page_pointer(const kernal_cpu *cpu, unsigned address)
{
    const unsigned char *zero_page = cpu->map->read[KN_ZERO_PAGE];

    return KN_WORD(zero_page[address & 0xFF], zero_page[(address + 1) & 0xFF]);
}

kn_cpu_place kn_cpu_locate(const kernal_cpu *cpu, unsigned mode,
                           unsigned operand)
{
    const kernal_registers *r = &cpu->registers;
    kn_cpu_place place;
    unsigned index = 0;

    place.base = operand;
    switch (mode) {
    case KN_MODE_ZERO_PAGE_X:
        place.base = (operand + r->x) & 0xFF;
        break;
    case KN_MODE_ZERO_PAGE_Y:
        place.base = (operand + r->y) & 0xFF;
        break;
    case KN_MODE_INDIRECT_X:
        place.base = zero_page_pointer(cpu, operand + r->x);
        break;
    case KN_MODE_INDIRECT_Y:
        place.base = zero_page_pointer(cpu, operand);
        index = r->y;
        break;
    case KN_MODE_ABSOLUTE_X:
        index = r->x;
        break;
    case KN_MODE_ABSOLUTE_Y:
        index = r->y;
        break;
    default:
        break;
    }
    place.address = (place.base + index) & 0xFFFF;
    return place;
}

unsigned kn_cpu_branch_target(unsigned next, unsigned operand)
{
    return (next + (operand ^ 0x80) - 0x80) & 0xFFFF;
}

static int peek(const kernal_cpu *cpu, unsigned address)
{
    const unsigned char *page = cpu->map->read[(address >> 8) & 0xFF];

    return page ? page[address & 0xFF] : NOT_IN_MEMORY;
}

static int reads_data(const kn_cpu_opcode *opcode)
{
    if (opcode->kind == KN_KIND_READS || opcode->kind == KN_KIND_MODIFIES) {
        return KN_MODE_HAS_ADDRESS(opcode->mode);
    }
    return opcode->mode == KN_MODE_INDIRECT;
}

long kn_cpu_operand_read(const kernal_cpu *cpu)
{
    unsigned pc = cpu->registers.pc;
    int code = peek(cpu, pc);
    int low, high;
    unsigned mode;

    if (code == NOT_IN_MEMORY || !reads_data(&kn_cpu_opcodes[code])) {
        return -1;
    }
    mode = kn_cpu_opcodes[code].mode;
    low = peek(cpu, pc + 1);
    high = KN_MODE_LENGTH(mode) == 3 ? peek(cpu, pc + 2) : 0;
    if (low == NOT_IN_MEMORY || high == NOT_IN_MEMORY) {
        return -1;
    }
    return (long)kn_cpu_locate(cpu, mode, KN_WORD(low, high)).address;
}
