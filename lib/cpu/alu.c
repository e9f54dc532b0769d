#include "cpu/alu.h"

#include "cpu/decode.h"

/* ANE and LXA mix A with a constant that varies from chip to chip. This is the
 * one that Wolfgang Lorenz's test suite expects of a C64. */
enum {
    UNSTABLE_BITS = 0xEE
};

static void set_flag(kernal_registers *r, unsigned flag, unsigned on)
{
    r->p = (unsigned char)((r->p & ~flag) | (on ? flag : 0));
}

/* Sets N and Z from the low byte of a result, and returns that byte. */
static unsigned char result(kernal_registers *r, unsigned value)
{
    set_flag(r, KERNAL_NEGATIVE, value & 0x80);
    set_flag(r, KERNAL_ZERO, (value & 0xFF) == 0);
    return (unsigned char)(value & 0xFF);
}

static unsigned carry(const kernal_registers *r)
{
    return r->p & KERNAL_CARRY;
}

static unsigned char compare(kernal_registers *r, unsigned left, unsigned right)
{
    set_flag(r, KERNAL_CARRY, left >= right);
    return result(r, left - right);
}

static unsigned char shift_left(kernal_registers *r, unsigned value,
                                unsigned bit)
{
    set_flag(r, KERNAL_CARRY, value & 0x80);
    return result(r, value << 1 | bit);
}

static unsigned char shift_right(kernal_registers *r, unsigned value,
                                 unsigned bit)
{
    set_flag(r, KERNAL_CARRY, value & 1);
    return result(r, value >> 1 | bit << 7);
}

static void add_binary(kernal_registers *r, unsigned value)
{
    unsigned sum = r->a + value + carry(r);

    set_flag(r, KERNAL_OVERFLOW, (r->a ^ sum) & (value ^ sum) & 0x80);
    set_flag(r, KERNAL_CARRY, sum > 0xFF);
    r->a = result(r, sum);
}

/* Z comes from the binary sum, and N and V from the sum with only its low digit
 * corrected. */
static void add_decimal(kernal_registers *r, unsigned value)
{
    unsigned low = (r->a & 0x0FU) + (value & 0x0F) + carry(r);
    unsigned sum;

    set_flag(r, KERNAL_ZERO, ((r->a + value + carry(r)) & 0xFF) == 0);
    if (low > 9) {
        low = ((low + 6) & 0x0F) + 0x10;
    }
    sum = (r->a & 0xF0U) + (value & 0xF0) + low;
    set_flag(r, KERNAL_NEGATIVE, sum & 0x80);
    set_flag(r, KERNAL_OVERFLOW, (r->a ^ sum) & (value ^ sum) & 0x80);
    if (sum > 0x9F) {
        sum += 0x60;
    }
    set_flag(r, KERNAL_CARRY, sum > 0xFF);
    r->a = (unsigned char)(sum & 0xFF);
}

static void add(kernal_registers *r, unsigned value)
{
    if (r->p & KERNAL_DECIMAL) {
        add_decimal(r, value);
    } else {
        add_binary(r, value);
    }
}

/* The flags are those of the binary difference in either mode. Decimal mode
 * then takes 6 from each digit that borrowed. */
static void subtract(kernal_registers *r, unsigned value)
{
    int low_borrows = (r->a & 0x0FU) + carry(r) <= (value & 0x0F);

    add_binary(r, value ^ 0xFF);
    if (r->p & KERNAL_DECIMAL) {
        unsigned low = r->a - (low_borrows ? 0x06U : 0);
        unsigned high = r->a - (carry(r) ? 0 : 0x60U);

        r->a = (unsigned char)((high & 0xF0) | (low & 0x0F));
    }
}

/* ARR: AND and ROR through the adder, which leaves its mark on C and V, and in
 * decimal mode corrects the digits as if it had added the byte to itself. */
static void and_rotate(kernal_registers *r, unsigned value)
{
    unsigned both = r->a & value;
    unsigned rotated = result(r, both >> 1 | carry(r) << 7);

    set_flag(r, KERNAL_OVERFLOW, (both ^ rotated) & 0x40);
    set_flag(r, KERNAL_CARRY, both & 0x80);
    if (r->p & KERNAL_DECIMAL) {
        if ((both & 0x0F) >= 0x05) {
            rotated = (rotated & 0xF0) | ((rotated + 6) & 0x0F);
        }
        if (both >= 0x50) {
            rotated += 0x60;
        }
        set_flag(r, KERNAL_CARRY, both >= 0x50);
    }
    r->a = (unsigned char)(rotated & 0xFF);
}

static void test_bits(kernal_registers *r, unsigned value)
{
    set_flag(r, KERNAL_ZERO, (r->a & value) == 0);
    set_flag(r, KERNAL_NEGATIVE, value & KERNAL_NEGATIVE);
    set_flag(r, KERNAL_OVERFLOW, value & KERNAL_OVERFLOW);
}

/* These switches are tables, and read best with a row for each operation. */
/* clang-format off */

void kn_alu_read(kernal_registers *r, unsigned operation, unsigned value)
{
    switch (operation) {
    case KN_OP_LDA: r->a = result(r, value); break;
    case KN_OP_LDX: r->x = result(r, value); break;
    case KN_OP_LDY: r->y = result(r, value); break;
    case KN_OP_AND: r->a = result(r, r->a & value); break;
    case KN_OP_ORA: r->a = result(r, r->a | value); break;
    case KN_OP_EOR: r->a = result(r, r->a ^ value); break;
    case KN_OP_ADC: add(r, value); break;
    case KN_OP_SBC: subtract(r, value); break;
    case KN_OP_CMP: compare(r, r->a, value); break;
    case KN_OP_CPX: compare(r, r->x, value); break;
    case KN_OP_CPY: compare(r, r->y, value); break;
    case KN_OP_BIT: test_bits(r, value); break;
    case KN_OP_LAX: r->a = r->x = result(r, value); break;
    case KN_OP_LAS: r->a = r->x = r->s = result(r, r->s & value); break;
    case KN_OP_ALR: r->a = shift_right(r, r->a & value, 0); break;
    case KN_OP_ARR: and_rotate(r, value); break;
    case KN_OP_SBX: r->x = compare(r, r->a & r->x, value); break;
    case KN_OP_ANC:
        r->a = result(r, r->a & value);
        set_flag(r, KERNAL_CARRY, r->a & 0x80U);
        break;
    case KN_OP_ANE:
        r->a = result(r, value & r->x & (unsigned)(r->a | UNSTABLE_BITS));
        break;
    case KN_OP_LXA:
        r->a = r->x = result(r, value & (unsigned)(r->a | UNSTABLE_BITS));
        break;
    default: break; /* NOP */
    }
}

unsigned kn_alu_write(kernal_registers *r, unsigned operation)
{
    switch (operation) {
    case KN_OP_STA: return r->a;
    case KN_OP_STX:
    case KN_OP_SHX: return r->x;
    case KN_OP_STY:
    case KN_OP_SHY: return r->y;
    case KN_OP_TAS: return r->s = r->a & r->x;
    default:        return r->a & r->x; /* SAX, SHA */
    }
}

/* An undocumented one is a documented one whose result goes on to A. */
unsigned kn_alu_modify(kernal_registers *r, unsigned operation, unsigned value)
{
    unsigned then = KN_OP_NOP;

    switch (operation) {
    case KN_OP_SLO: then = KN_OP_ORA; /* fall through */
    case KN_OP_ASL: value = shift_left(r, value, 0); break;
    case KN_OP_RLA: then = KN_OP_AND; /* fall through */
    case KN_OP_ROL: value = shift_left(r, value, carry(r)); break;
    case KN_OP_SRE: then = KN_OP_EOR; /* fall through */
    case KN_OP_LSR: value = shift_right(r, value, 0); break;
    case KN_OP_RRA: then = KN_OP_ADC; /* fall through */
    case KN_OP_ROR: value = shift_right(r, value, carry(r)); break;
    case KN_OP_DCP: then = KN_OP_CMP; /* fall through */
    case KN_OP_DEC: value = result(r, value - 1); break;
    case KN_OP_ISC: then = KN_OP_SBC; /* fall through */
    default:        value = result(r, value + 1); break; /* INC */
    }
    kn_alu_read(r, then, value);
    return value;
}

void kn_alu_internal(kernal_registers *r, unsigned operation)
{
    switch (operation) {
    case KN_OP_CLC: set_flag(r, KERNAL_CARRY, 0); break;
    case KN_OP_SEC: set_flag(r, KERNAL_CARRY, 1); break;
    case KN_OP_CLD: set_flag(r, KERNAL_DECIMAL, 0); break;
    case KN_OP_SED: set_flag(r, KERNAL_DECIMAL, 1); break;
    case KN_OP_CLI: set_flag(r, KERNAL_NO_IRQ, 0); break;
    case KN_OP_SEI: set_flag(r, KERNAL_NO_IRQ, 1); break;
    case KN_OP_CLV: set_flag(r, KERNAL_OVERFLOW, 0); break;
    case KN_OP_DEX: r->x = result(r, r->x - 1U); break;
    case KN_OP_DEY: r->y = result(r, r->y - 1U); break;
    case KN_OP_INX: r->x = result(r, r->x + 1U); break;
    case KN_OP_INY: r->y = result(r, r->y + 1U); break;
    case KN_OP_TAX: r->x = result(r, r->a); break;
    case KN_OP_TAY: r->y = result(r, r->a); break;
    case KN_OP_TXA: r->a = result(r, r->x); break;
    case KN_OP_TYA: r->a = result(r, r->y); break;
    case KN_OP_TSX: r->x = result(r, r->s); break;
    default:        r->s = r->x; break; /* TXS */
    }
}

int kn_alu_branches(const kernal_registers *r, unsigned operation)
{
    switch (operation) {
    case KN_OP_BPL: return !(r->p & KERNAL_NEGATIVE);
    case KN_OP_BMI: return r->p & KERNAL_NEGATIVE;
    case KN_OP_BVC: return !(r->p & KERNAL_OVERFLOW);
    case KN_OP_BVS: return r->p & KERNAL_OVERFLOW;
    case KN_OP_BCC: return !(r->p & KERNAL_CARRY);
    case KN_OP_BCS: return r->p & KERNAL_CARRY;
    case KN_OP_BNE: return !(r->p & KERNAL_ZERO);
    default:        return r->p & KERNAL_ZERO; /* BEQ */
    }
}

/* clang-format on */
