/* The body of each instruction in kn_cpu_sprint, in terms of its variables.
 * These are macros because C89 has no other way to be sure that the 6502's
 * registers stay in the host's. LENGTH and CYCLES are those of the instruction.
 *
 * One rule holds throughout: an instruction that leaves for `stop` has changed
 * nothing yet, so that kn_cpu_step can run it from the start. */
#ifndef KN_CPU_INSTRUCTIONS_H
#define KN_CPU_INSTRUCTIONS_H

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses): these are statements */

#define STOP_IF(condition) if (RARELY(condition)) { goto stop; }

#define IS_ZERO     KN_IS_ZERO(result)
#define IS_NEGATIVE KN_IS_NEGATIVE(result)
#define IS_OVERFLOW KN_IS_OVERFLOW(own->overflow)

/* Addressing modes. Each sets `high`, `low` and `crossed`. A pointer that wraps
 * round the zero page is too rare to spend an operation on. */

#define OPERAND_LOW    ((word)code[at + 1])
#define OPERAND_HIGH   ((word)code[at + 2])
#define OPERAND_SIGNED (((const signed char *)code)[at + 1])

#define AT(page_number, offset) high = (page_number); low = (offset); crossed = 0
#define AT_POINTER(address) \
    value = (address); \
    STOP_IF(value == 0xFF) \
    AT(zero_page[value + 1], zero_page[value])
#define INDEX(by) \
    low += (by); \
    if (RARELY(low > 0xFF)) { \
        low &= 0xFF; \
        high = (high + 1) & 0xFF; \
        crossed = 1; \
    }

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
        STOP_IF(!source) \
        value = source[low]; \
    }

#define FIND_TARGET(mode) \
    if (IN_ZERO_PAGE(mode)) { \
        target = zero_page; \
    } else { \
        target = map->write[high]; \
        STOP_IF(!target) \
    } \
    if (IN_ZERO_PAGE(mode) || RARELY(high == KN_ZERO_PAGE)) { \
        STOP_IF(low < KN_PORT_SIZE) \
    }

#define READ(mode) \
    if (KN_MODE_##mode == KN_MODE_IMMEDIATE) { \
        value = OPERAND_LOW; \
    } else { \
        LOCATE_##mode; \
        LOAD(mode) \
        late += crossed; \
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

/* The stack. `depth` counts from S. */

#define STACK(depth)   map->write[KN_STACK_PAGE][(own->s + (depth)) & 0xFF]
#define MOVE_STACK(by) own->s = (own->s + (word)(by)) & 0xFF
#define PUSH(byte)     STACK(0) = (unsigned char)(byte); MOVE_STACK(-1)
#define PULL(to)       (to) = STACK(1); MOVE_STACK(1)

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
#define DO_TSX(mode) result = x = own->s
#define DO_TXS(mode) own->s = x
#define DO_PHA(mode) PUSH(a)
#define DO_PLA(mode) PULL(a); result = a
#define DO_NOP(mode) (void)0

/* Arithmetic and logic. SBC adds the complement. */

#define ADD(mode, inverted) \
    STOP_IF((r->p & KERNAL_DECIMAL) != 0) \
    READ(mode) \
    value ^= (inverted); \
    result = a + value + carry; \
    own->overflow = (a ^ result) & (value ^ result); \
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
    own->overflow = KN_OVERFLOW_OF(value); \
    result = (a & value) | (value & KERNAL_NEGATIVE) << 1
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

#define STOP_IF_IRQ_WAITS STOP_IF(cpu->signals != 0)
#define PULL_FLAGS \
    STOP_IF_IRQ_WAITS \
    PULL(value); \
    r->p = (unsigned char)((value & ~(word)KERNAL_BRK) | KN_ALWAYS_SET); \
    result = KN_RESULT_OF(value); \
    own->overflow = KN_OVERFLOW_OF(value); \
    carry = value & KERNAL_CARRY

#define DO_CLC(mode) carry = 0
#define DO_SEC(mode) carry = 1
#define DO_CLV(mode) own->overflow = 0
#define DO_CLD(mode) r->p &= 0xFF ^ KERNAL_DECIMAL
#define DO_SED(mode) r->p |= KERNAL_DECIMAL
#define DO_CLI(mode) STOP_IF_IRQ_WAITS r->p &= 0xFF ^ KERNAL_NO_IRQ
#define DO_SEI(mode) r->p |= KERNAL_NO_IRQ
#define DO_PHP(mode) \
    PUSH(KN_FLAGS(r->p, result, own->overflow, carry) | \
         KERNAL_BRK | KN_ALWAYS_SET)
#define DO_PLP(mode) PULL_FLAGS

/* Branches and jumps. A branch that is taken has an ending of its own, for the
 * host to predict separately. A jump shares the common one, and so takes off
 * the length that this adds. */

#define BRANCH_IF(condition, guesses) \
    if (condition) { \
        at += (ptrdiff_t)LENGTH + OPERAND_SIGNED; \
        late += CYCLES + 1; \
        if (RARELY(OFFSET > 0xFF)) { \
            goto far_branch; \
        } \
        NEXT(guesses); \
    }

#define JUMP(offset) \
    own->page = high; \
    at = (ptrdiff_t)(offset) - EDGE - LENGTH; \
    code = map->read[high]; \
    if (RARELY(!code)) { \
        at += LENGTH; \
        late += CYCLES; \
        goto stop; \
    } \
    code += EDGE

#define DO_BPL(mode) BRANCH_IF(!IS_NEGATIVE, AFTER_BPL)
#define DO_BMI(mode) BRANCH_IF(IS_NEGATIVE, AFTER_BMI)
#define DO_BVC(mode) BRANCH_IF(!IS_OVERFLOW, AFTER_BVC)
#define DO_BVS(mode) BRANCH_IF(IS_OVERFLOW, AFTER_BVS)
#define DO_BCC(mode) BRANCH_IF(!carry, AFTER_BCC)
#define DO_BCS(mode) BRANCH_IF(carry, AFTER_BCS)
#define DO_BNE(mode) BRANCH_IF(!IS_ZERO, AFTER_BNE)
#define DO_BEQ(mode) BRANCH_IF(IS_ZERO, AFTER_BEQ)

#define DO_JMP(mode) \
    LOCATE_ABSOLUTE; \
    if (KN_MODE_##mode == KN_MODE_INDIRECT) { \
        source = map->read[high]; \
        STOP_IF(!source) \
        AT(source[(low + 1) & 0xFF], source[low]); \
    } \
    JUMP(low)
/* JSR pushes before it fetches its last byte, which may be on the stack. */
#define DO_JSR(mode) \
    low = OPERAND_LOW; \
    value = (own->page << 8) + OFFSET + 2; \
    target = map->write[KN_STACK_PAGE]; \
    high = own->s; \
    MOVE_STACK(-2); \
    target[high] = (unsigned char)(value >> 8); \
    target[(high - 1) & 0xFF] = (unsigned char)value; \
    high = OPERAND_HIGH; \
    JUMP(low)
#define PULL_ADDRESS AT(STACK(2), STACK(1)); MOVE_STACK(2)
#define DO_RTS(mode) PULL_ADDRESS; JUMP(low + 1)
#define DO_RTI(mode) PULL_FLAGS; PULL_ADDRESS; JUMP(low)
#define DO_BRK(mode) goto stop

/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

#endif
