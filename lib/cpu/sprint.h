/* The body of each instruction in kn_cpu_sprint, in terms of its variables.
 * These are macros because C89 has no other way to be sure that the 6502's
 * registers stay in the host's.
 *
 * One rule holds throughout: an instruction that leaves for `stop` has changed
 * nothing yet, so that kn_cpu_step can run it from the start. */
#ifndef KN_CPU_SPRINT_H
#define KN_CPU_SPRINT_H

/* clang-format off */

#define STOP_IF(condition) if (condition) goto stop

/* Flags. N and Z are worked out from the last result only when they are asked
 * for. BIT and PLP can set both at once, for which N has a second bit. */

#define IS_ZERO     ((result & 0xFF) == 0)
#define IS_NEGATIVE ((result & 0x180) != 0)
#define IS_OVERFLOW ((overflow & 0x80) != 0)

#define LAZY_FLAGS \
    (KERNAL_NEGATIVE | KERNAL_OVERFLOW | KERNAL_ZERO | KERNAL_CARRY)

#define FLAGS \
    ((r->p & ~LAZY_FLAGS) | (IS_NEGATIVE ? KERNAL_NEGATIVE : 0) | \
     (IS_OVERFLOW ? KERNAL_OVERFLOW : 0) | (IS_ZERO ? KERNAL_ZERO : 0) | \
     (int)carry)

#define UNPACK_FLAGS \
    value = r->p; \
    result = (value & KERNAL_NEGATIVE) << 1 | (~value & KERNAL_ZERO); \
    overflow = value << 1; \
    carry = value & KERNAL_CARRY

/* Addressing modes. Each sets `high` and `low`, and `crossed` if it indexes. */

#define OPERAND_LOW  ((word)code[offset + 1])
#define OPERAND_HIGH ((word)code[offset + 2])

#define AT(page, byte) high = (page); low = (byte); crossed = 0
#define AT_POINTER(address) \
    value = (address); \
    AT(zero_page[(value + 1) & 0xFF], zero_page[value])
#define INDEX(by) \
    low += (by); \
    crossed = low >> 8; \
    high = (high + crossed) & 0xFF; \
    low &= 0xFF

#define LOCATE_IMMEDIATE   AT(0, 0)
#define LOCATE_ACCUMULATOR AT(0, 0)
#define LOCATE_ZERO_PAGE   AT(0, OPERAND_LOW)
#define LOCATE_ZERO_PAGE_X AT(0, (OPERAND_LOW + x) & 0xFF)
#define LOCATE_ZERO_PAGE_Y AT(0, (OPERAND_LOW + y) & 0xFF)
#define LOCATE_ABSOLUTE    AT(OPERAND_HIGH, OPERAND_LOW)
#define LOCATE_ABSOLUTE_X  LOCATE_ABSOLUTE; INDEX(x)
#define LOCATE_ABSOLUTE_Y  LOCATE_ABSOLUTE; INDEX(y)
#define LOCATE_INDIRECT_X  AT_POINTER((OPERAND_LOW + x) & 0xFF)
#define LOCATE_INDIRECT_Y  AT_POINTER(OPERAND_LOW); INDEX(y)

/* Memory. The mode is a constant, so only one arm of each test is compiled. */

#define IN_ZERO_PAGE(mode) \
    (KN_MODE_##mode >= KN_MODE_ZERO_PAGE && KN_MODE_##mode <= KN_MODE_ZERO_PAGE_Y)

#define LOAD(mode) \
    if (IN_ZERO_PAGE(mode)) { \
        value = zero_page[low]; \
    } else { \
        source = map->read[high]; \
        STOP_IF(!source); \
        value = source[low]; \
    }

#define FIND_TARGET(mode) \
    STOP_IF((high << 8 | low) < KN_PORT_SIZE); \
    if (IN_ZERO_PAGE(mode)) { \
        target = zero_page; \
    } else { \
        target = map->write[high]; \
        STOP_IF(!target); \
    }

#define READ(mode) \
    if (KN_MODE_##mode == KN_MODE_IMMEDIATE) { \
        value = OPERAND_LOW; \
    } else { \
        LOCATE_##mode; \
        LOAD(mode) \
        left -= (long)crossed; \
    }

#define WRITE(mode, byte) \
    LOCATE_##mode; \
    FIND_TARGET(mode) \
    target[low] = (unsigned char)(byte)

#define MODIFY(mode, change) \
    if (KN_MODE_##mode == KN_MODE_ACCUMULATOR) { \
        value = a; \
        change; \
        a = result; \
    } else { \
        LOCATE_##mode; \
        FIND_TARGET(mode) \
        LOAD(mode) \
        change; \
        target[low] = (unsigned char)result; \
    }

#define PUSH(byte) stack[s] = (unsigned char)(byte); s = (s - 1) & 0xFF
#define PULL(to)   s = (s + 1) & 0xFF; (to) = stack[s]

/* Loads, stores and transfers. */

#define DO_LDA(mode) READ(mode) result = a = value
#define DO_LDX(mode) READ(mode) result = x = value
#define DO_LDY(mode) READ(mode) result = y = value
#define DO_STA(mode) WRITE(mode, a)
#define DO_STX(mode) WRITE(mode, x)
#define DO_STY(mode) WRITE(mode, y)
#define DO_TAX(mode) result = x = a
#define DO_TAY(mode) result = y = a
#define DO_TXA(mode) result = a = x
#define DO_TYA(mode) result = a = y
#define DO_TSX(mode) result = x = s
#define DO_TXS(mode) s = x
#define DO_PHA(mode) PUSH(a)
#define DO_PLA(mode) PULL(a); result = a
#define DO_NOP(mode) (void)0

/* Arithmetic and logic. */

#define ADD(mode, inverted) \
    STOP_IF(r->p & KERNAL_DECIMAL); \
    READ(mode) \
    value ^= (inverted); \
    result = a + value + carry; \
    overflow = (a ^ result) & (value ^ result); \
    carry = result >> 8; \
    a = result &= 0xFF
#define COMPARE(with) carry = (with) >= value; result = ((with) - value) & 0xFF
#define SHIFT_LEFT(bit)  result = (value << 1 | (bit)) & 0xFF; carry = value >> 7
#define SHIFT_RIGHT(bit) result = value >> 1 | (bit) << 7; carry = value & 1

#define DO_ADC(mode) ADD(mode, 0x00)
#define DO_SBC(mode) ADD(mode, 0xFF)
#define DO_AND(mode) READ(mode) result = a &= value
#define DO_ORA(mode) READ(mode) result = a |= value
#define DO_EOR(mode) READ(mode) result = a ^= value
#define DO_CMP(mode) READ(mode) COMPARE(a)
#define DO_CPX(mode) READ(mode) COMPARE(x)
#define DO_CPY(mode) READ(mode) COMPARE(y)
#define DO_BIT(mode) \
    READ(mode) \
    overflow = value << 1; \
    result = (a & value) | (overflow & 0x100)
#define DO_ASL(mode) MODIFY(mode, SHIFT_LEFT(0))
#define DO_ROL(mode) MODIFY(mode, SHIFT_LEFT(carry))
#define DO_LSR(mode) MODIFY(mode, SHIFT_RIGHT(0))
#define DO_ROR(mode) MODIFY(mode, SHIFT_RIGHT(carry))
#define DO_INC(mode) MODIFY(mode, result = (value + 1) & 0xFF)
#define DO_DEC(mode) MODIFY(mode, result = (value - 1) & 0xFF)
#define DO_INX(mode) result = x = (x + 1) & 0xFF
#define DO_INY(mode) result = y = (y + 1) & 0xFF
#define DO_DEX(mode) result = x = (x - 1) & 0xFF
#define DO_DEY(mode) result = y = (y - 1) & 0xFF

/* The status register. A masked IRQ may be waiting for I to be cleared. */

#define STOP_IF_IRQ_WAITS STOP_IF(cpu->signals)
#define PULL_FLAGS \
    STOP_IF_IRQ_WAITS; \
    PULL(value); \
    r->p = (unsigned char)((value & ~(word)KERNAL_BRK) | KN_ALWAYS_SET); \
    UNPACK_FLAGS

#define DO_CLC(mode) carry = 0
#define DO_SEC(mode) carry = 1
#define DO_CLV(mode) overflow = 0
#define DO_CLD(mode) r->p &= 0xFF ^ KERNAL_DECIMAL
#define DO_SED(mode) r->p |= KERNAL_DECIMAL
#define DO_CLI(mode) STOP_IF_IRQ_WAITS; r->p &= 0xFF ^ KERNAL_NO_IRQ
#define DO_SEI(mode) r->p |= KERNAL_NO_IRQ
#define DO_PHP(mode) PUSH(FLAGS | KERNAL_BRK | KN_ALWAYS_SET)
#define DO_PLP(mode) PULL_FLAGS

/* Branches and jumps, which dispatch for themselves. */

#define BRANCH_IF(condition) \
    if (condition) { \
        low = offset + 2; \
        offset = low + (OPERAND_LOW ^ 0x80) - 0x80; \
        left -= cost + 1; \
        if ((low | offset) > LAST_SAFE_OFFSET) goto far_branch; \
        STOP_IF(left <= 0); \
        DISPATCH; \
    }

#define JUMP(to_page, to_offset) \
    page = (to_page); \
    offset = (to_offset); \
    code = map->read[page]; \
    left -= cost; \
    STOP_IF(!code); \
    CONTINUE

#define DO_BPL(mode) BRANCH_IF(!IS_NEGATIVE)
#define DO_BMI(mode) BRANCH_IF(IS_NEGATIVE)
#define DO_BVC(mode) BRANCH_IF(!IS_OVERFLOW)
#define DO_BVS(mode) BRANCH_IF(IS_OVERFLOW)
#define DO_BCC(mode) BRANCH_IF(!carry)
#define DO_BCS(mode) BRANCH_IF(carry)
#define DO_BNE(mode) BRANCH_IF(!IS_ZERO)
#define DO_BEQ(mode) BRANCH_IF(IS_ZERO)

#define DO_JMP(mode) \
    LOCATE_ABSOLUTE; \
    if (KN_MODE_##mode == KN_MODE_INDIRECT) { \
        source = map->read[high]; \
        STOP_IF(!source); \
        AT(source[(low + 1) & 0xFF], source[low]); \
    } \
    JUMP(high, low)
#define DO_JSR(mode) \
    low = OPERAND_LOW; \
    value = (page << 8) + offset + 2; \
    PUSH(value >> 8); \
    PUSH(value); \
    JUMP(OPERAND_HIGH, low)
#define DO_RTS(mode) PULL(low); PULL(high); JUMP(high, low + 1)
#define DO_RTI(mode) PULL_FLAGS; PULL(low); PULL(high); JUMP(high, low)
#define DO_BRK(mode) goto stop

/* clang-format on */

#endif
