#include "cpu/model.h"

/* An opcode is RRRMMMGG: a row, a mode and a group. */
enum {
    CONTROL_GROUP,
    ALU_GROUP,
    SHIFT_GROUP,
    BOTH_GROUPS
};
enum {
    ORA,
    AND,
    EOR,
    ADC,
    STORE,
    LOAD,
    CMP,
    SBC
};
enum {
    ASL,
    ROL,
    LSR,
    ROR,
    DEC = 6,
    INC
};
enum {
    IND_X,
    ZP,
    IMMEDIATE,
    ABS,
    IND_Y,
    ZP_INDEXED,
    ABS_Y,
    ABS_INDEXED
};

enum {
    STACK = 0x100,
    FIRST_DEVICE = 0x200,
    UNSTABLE = 0xEE
};

uint8_t model_flags(const model *m)
{
    return (uint8_t)(m->n << 7 | m->v << 6 | 0x20 | m->d << 3 | m->i << 2 |
                     m->z << 1 | m->c);
}

void model_set_flags(model *m, uint8_t p)
{
    m->n = p & 0x80;
    m->v = p & 0x40;
    m->d = p & 0x08;
    m->i = p & 0x04;
    m->z = p & 0x02;
    m->c = p & 0x01;
}

/* One cycle each. */

static void idle(model *m)
{
    ++m->cycles;
}

static uint8_t touch(model *m, uint16_t address, bool is_write)
{
    if (address >= FIRST_DEVICE) {
        m->trace.accesses[m->trace.count++] =
            (bus_access){m->cycles, address, m->memory[address], is_write};
    }
    idle(m);
    return m->memory[address];
}

static uint8_t get(model *m, uint16_t address)
{
    return touch(m, address, false);
}

static void put(model *m, uint16_t address, uint8_t byte)
{
    m->memory[address] = byte;
    touch(m, address, true);
}

static uint8_t next(model *m)
{
    return get(m, m->pc++);
}

static void push(model *m, int byte)
{
    put(m, STACK + m->s--, (uint8_t)byte);
}

static uint8_t pull(model *m)
{
    return get(m, STACK + ++m->s);
}

/* Addresses. */

static uint16_t next_word(model *m)
{
    int low = next(m);

    return (uint16_t)(low + 256 * next(m));
}

static uint16_t get_word(model *m, uint16_t address)
{
    int low = get(m, address);

    return (uint16_t)(low +
                      256 * get(m, address / 256 * 256 + (address + 1) % 256));
}

static uint16_t pull_word(model *m)
{
    int low = pull(m);

    return (uint16_t)(low + 256 * pull(m));
}

static uint16_t indexed(model *m, uint16_t base, uint8_t index, bool writes)
{
    if (writes || base % 256 + index > 255) {
        idle(m);
    }
    return (uint16_t)(base + index);
}

static uint8_t indexed_in_zero_page(model *m, uint8_t index)
{
    uint8_t base = next(m);

    idle(m);
    return (uint8_t)(base + index);
}

static uint16_t address_of(model *m, int mode, uint8_t index, bool writes)
{
    switch (mode) {
    case IND_X:
        return get_word(m, indexed_in_zero_page(m, m->x));
    case ZP:
        return next(m);
    case IMMEDIATE:
        return m->pc++;
    case ABS:
        return next_word(m);
    case IND_Y:
        return indexed(m, get_word(m, next(m)), m->y, writes);
    case ZP_INDEXED:
        return indexed_in_zero_page(m, index);
    case ABS_Y:
        return indexed(m, next_word(m), m->y, writes);
    default:
        return indexed(m, next_word(m), index, writes);
    }
}

static uint8_t operand(model *m, int mode, uint8_t index)
{
    return get(m, address_of(m, mode, index, false));
}

/* Arithmetic, in signed numbers and digits. */

static uint8_t nz(model *m, int value)
{
    m->z = (uint8_t)value == 0;
    m->n = (uint8_t)value >= 128;
    return (uint8_t)value;
}

static int as_signed(int byte)
{
    return byte >= 128 ? byte - 256 : byte;
}

static bool overflows(int value)
{
    return value < -128 || value > 127;
}

static void add(model *m, uint8_t b)
{
    int sum = m->a + b + m->c;
    int ones = m->a % 16 + b % 16 + m->c;

    nz(m, sum);
    m->v = overflows(as_signed(m->a) + as_signed(b) + m->c);
    if (m->d) {
        int tens = m->a / 16 + b / 16 + (ones >= 10);

        m->n = tens & 8;
        m->v = overflows(as_signed(m->a & 0xF0) + as_signed(b & 0xF0) +
                         16 * (ones >= 10));
        sum = 16 * (tens >= 10 ? tens + 6 : tens) +
              (ones >= 10 ? ones + 6 : ones) % 16;
    }
    m->c = sum > 255;
    m->a = (uint8_t)sum;
}

static void subtract(model *m, uint8_t b)
{
    int difference = m->a - b - !m->c;
    int ones = m->a % 16 - b % 16 - !m->c;
    int tens = m->a / 16 - b / 16 - (ones < 0);

    m->v = overflows(as_signed(m->a) - as_signed(b) - !m->c);
    m->c = difference >= 0;
    m->a = nz(m, difference);
    if (m->d) {
        m->a = (uint8_t)(16 * (tens < 0 ? tens + 26 : tens) +
                         (ones < 0 ? ones + 26 : ones) % 16);
    }
}

static uint8_t compare(model *m, int left, int right)
{
    m->c = left >= right;
    return nz(m, left - right);
}

static void accumulate(model *m, int row, uint8_t b)
{
    if (row == ADC) {
        add(m, b);
    } else if (row == SBC) {
        subtract(m, b);
    } else if (row == CMP) {
        compare(m, m->a, b);
    } else {
        const int results[] = {
            [ORA] = m->a | b, [AND] = m->a & b, [EOR] = m->a ^ b, [LOAD] = b};

        m->a = nz(m, results[row]);
    }
}

static uint8_t shift(model *m, int row, uint8_t b)
{
    const int results[] = {[ASL] = b * 2, [ROL] = b * 2 + m->c,
                           [LSR] = b / 2, [ROR] = b / 2 + 128 * m->c,
                           [DEC] = b - 1, [INC] = b + 1};

    if (row <= ROR) {
        m->c = row <= ROL ? b / 128 : b % 2;
    }
    return nz(m, results[row]);
}

static uint8_t shift_memory(model *m, int row, int mode)
{
    uint16_t address = address_of(m, mode, m->x, true);
    uint8_t b = get(m, address);

    put(m, address, b);
    put(m, address, shift(m, row, b));
    return m->memory[address];
}

static void store(model *m, int mode, uint8_t index, uint8_t byte)
{
    put(m, address_of(m, mode, index, true), byte);
}

/* In the modes that index across pages, only STA stores cleanly. */
static void store_unstably(model *m, int mode, uint8_t index, uint8_t byte)
{
    uint16_t address = address_of(m, mode, index, true);
    int page = (uint16_t)(address - index) / 256;

    if (mode == IND_Y || mode >= ABS_Y) {
        byte &= page + 1;
        if (page != address / 256) {
            address = (uint16_t)(256 * byte + address % 256);
        }
    }
    put(m, address, byte);
}

static void and_rotate(model *m, uint8_t b)
{
    int both = m->a & b;
    int result = nz(m, both / 2 + 128 * m->c);

    m->c = result & 0x40;
    m->v = (result >> 6 ^ result >> 5) & 1;
    if (m->d) {
        int ones = result % 16 + (both % 16 + both % 2 > 5 ? 6 : 0);

        m->c = both / 16 + both / 16 % 2 > 5;
        result = 16 * (result / 16 + 6 * m->c) + ones % 16;
    }
    m->a = (uint8_t)result;
}

static void both_groups_immediate(model *m, int row, uint8_t b)
{
    switch (row) {
    case EOR:
        m->a = shift(m, LSR, m->a & b);
        break;
    case ADC:
        and_rotate(m, b);
        break;
    case STORE:
        m->a = nz(m, (m->a | UNSTABLE) & m->x & b);
        break;
    case LOAD:
        m->a = m->x = nz(m, (m->a | UNSTABLE) & b);
        break;
    case CMP:
        m->x = compare(m, m->a & m->x, b);
        break;
    case SBC:
        subtract(m, b);
        break;
    default:
        accumulate(m, AND, b);
        m->c = m->n;
    }
}

static void both_groups(model *m, int row, int mode)
{
    if (mode == IMMEDIATE) {
        both_groups_immediate(m, row, next(m));
    } else if (row == STORE) {
        m->s = mode == ABS_Y ? m->a & m->x : m->s;
        store_unstably(m, mode, m->y, m->a & m->x);
    } else if (row == LOAD && mode == ABS_Y) {
        m->a = m->x = m->s = nz(m, m->s & operand(m, mode, m->y));
    } else if (row == LOAD) {
        m->a = m->x = nz(m, operand(m, mode, m->y));
    } else {
        accumulate(m, row, shift_memory(m, row, mode));
    }
}

static void alu_group(model *m, int row, int mode)
{
    if (row != STORE) {
        accumulate(m, row, operand(m, mode, m->x));
    } else if (mode == IMMEDIATE) {
        next(m);
    } else {
        store(m, mode, m->x, m->a);
    }
}

/* The two even groups have an immediate operand in their first column. */
static int even_mode(int mode)
{
    return mode == IND_X ? IMMEDIATE : mode;
}

static void shift_group(model *m, int row, int mode)
{
    if (row == LOAD) {
        m->x = nz(m, operand(m, even_mode(mode), m->y));
    } else if (mode == IND_X) {
        next(m);
    } else if (row == STORE) {
        store_unstably(m, mode, m->y, m->x);
    } else {
        shift_memory(m, row, mode);
    }
}

static void control_group(model *m, int row, int mode)
{
    uint8_t b;

    if (row == STORE && mode != IND_X) {
        store_unstably(m, mode, m->x, m->y);
        return;
    }
    b = operand(m, even_mode(mode), m->x);
    if (row == LOAD) {
        m->y = nz(m, b);
    } else if (row >= CMP && mode <= ABS) {
        compare(m, row == CMP ? m->y : m->x, b);
    } else if (row == AND && mode <= ABS) {
        m->z = !(m->a & b);
        m->n = b & 0x80;
        m->v = b & 0x40;
    }
}

static void branch(model *m, int row)
{
    const bool flags[] = {m->n, m->v, m->c, m->z};
    int distance = as_signed(next(m));

    if (flags[row / 2] == row % 2) {
        uint16_t target = (uint16_t)(m->pc + distance);

        m->cycles += target / 256 == m->pc / 256 ? 1 : 2;
        m->pc = target;
    }
}

/* clang-format off */

static void one_byte(model *m, int opcode)
{
    idle(m);
    switch (opcode) {
    case 0x08: push(m, model_flags(m) | 0x10); break;
    case 0x28: idle(m); model_set_flags(m, pull(m)); break;
    case 0x48: push(m, m->a); break;
    case 0x68: idle(m); m->a = nz(m, pull(m)); break;
    case 0x18: case 0x38: m->c = opcode & 0x20; break;
    case 0x58: case 0x78: m->i = opcode & 0x20; break;
    case 0xD8: case 0xF8: m->d = opcode & 0x20; break;
    case 0xB8: m->v = false; break;
    case 0x88: m->y = nz(m, m->y - 1); break;
    case 0xC8: m->y = nz(m, m->y + 1); break;
    case 0xCA: m->x = nz(m, m->x - 1); break;
    case 0xE8: m->x = nz(m, m->x + 1); break;
    case 0x8A: m->a = nz(m, m->x); break;
    case 0x98: m->a = nz(m, m->y); break;
    case 0xA8: m->y = nz(m, m->a); break;
    case 0xAA: m->x = nz(m, m->a); break;
    case 0xBA: m->x = nz(m, m->s); break;
    case 0x9A: m->s = m->x; break;
    case 0x0A: case 0x2A: case 0x4A: case 0x6A:
        m->a = shift(m, opcode >> 5, m->a);
        break;
    default: break;
    }
}

/* clang-format on */

static bool jump(model *m, int opcode)
{
    int low;

    switch (opcode) {
    case 0x00:
        idle(m);
        push(m, ++m->pc / 256);
        push(m, m->pc);
        push(m, model_flags(m) | 0x10);
        m->i = true;
        m->pc = get_word(m, 0xFFFE);
        return true;
    case 0x20:
        low = next(m);
        idle(m);
        push(m, m->pc / 256);
        push(m, m->pc);
        m->pc = (uint16_t)(low + 256 * get(m, m->pc));
        return true;
    case 0x40:
        m->cycles += 2;
        model_set_flags(m, pull(m));
        m->pc = pull_word(m);
        return true;
    case 0x60:
        m->cycles += 3;
        m->pc = pull_word(m) + 1;
        return true;
    case 0x4C:
        m->pc = next_word(m);
        return true;
    case 0x6C:
        m->pc = get_word(m, next_word(m));
        return true;
    default:
        return false;
    }
}

bool model_step(model *m)
{
    static void (*const groups[])(model *, int, int) = {
        control_group, alu_group, shift_group, both_groups};
    int opcode = m->memory[m->pc];
    int row = opcode >> 5, mode = opcode >> 2 & 7, group = opcode & 3;

    m->trace.count = 0;
    if (group == SHIFT_GROUP &&
        (mode == IND_Y || (mode == IND_X && row < STORE))) {
        return false;
    }
    next(m);
    if (group % 2 == 0 && mode % 4 == IMMEDIATE) {
        one_byte(m, opcode);
    } else if (group == CONTROL_GROUP && mode == IND_Y) {
        branch(m, row);
    } else if (!jump(m, opcode)) {
        groups[group](m, row, mode);
    }
    return true;
}
