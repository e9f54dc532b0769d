/* How kn_cpu_sprint gets from one instruction to the next.
 *
 * A jump through a table is what the host predicts worst. So each operation
 * first tests for the instructions that usually follow it, and goes straight
 * to one that does. A wrong guess costs a comparison and changes nothing. */
#ifndef KN_CPU_DISPATCH_H
#define KN_CPU_DISPATCH_H

/* clang-format off */

/* When no guess holds, standard C goes back to the one switch. GNU C can give
 * each instruction a jump of its own, and be told which way a test goes. */
#if defined(__GNUC__) && !defined(__STRICT_ANSI__)
#define HAS_COMPUTED_GOTO 1
#define DISPATCH          __extension__({ goto *labels[opcode]; })
#define RARELY(condition) __builtin_expect(condition, 0)
#else
#define HAS_COMPUTED_GOTO 0
#define DISPATCH          goto dispatch
#define RARELY(condition) (condition)
#endif

enum {
#define OPCODE(code, operation, mode, cycles) \
    CODE_##operation##_##mode = (code),
#define UNDOCUMENTED(code, operation, mode, cycles)
#include "cpu/opcodes.def"
    OPCODE_COUNT = 256
};

/* Clang folds the tests back into a table, and then runs short of registers. */
#ifdef __clang__
#define TRY(instruction) (void)0;
#else
#define TRY(instruction) if (opcode == CODE_##instruction) { goto instruction; }
#endif

/* The guesses come from the 6502's idioms and from counts of pairs in compiled
 * C. Past four of them, the comparisons cost more than they save. */

#define TEST_ZERO  TRY(BNE_RELATIVE) TRY(BEQ_RELATIVE)
#define TEST_CARRY TRY(BCC_RELATIVE) TRY(BCS_RELATIVE)
#define TEST_SIGN  TRY(BPL_RELATIVE) TRY(BMI_RELATIVE)
#define STORE      TRY(STA_ZERO_PAGE) TRY(STA_INDIRECT_Y)
#define START_OVER TRY(LDY_IMMEDIATE) TRY(LDA_ZERO_PAGE)
#define NO_GUESS   (void)0;

#define AFTER_LDA STORE TRY(TAX_IMPLIED) TRY(LDY_IMMEDIATE)
#define AFTER_LDX TRY(LDA_IMMEDIATE) TRY(JSR_ABSOLUTE) TRY(STX_ZERO_PAGE)
#define AFTER_LDY TRY(LDA_INDIRECT_Y) TRY(JSR_ABSOLUTE) TRY(STA_INDIRECT_Y)
#define AFTER_STA TRY(DEY_IMPLIED) TRY(INY_IMPLIED) \
                  TRY(LDA_ZERO_PAGE) TRY(RTS_IMPLIED)
#define AFTER_STX START_OVER
#define AFTER_STY START_OVER
#define AFTER_TAX TRY(DEY_IMPLIED)
#define AFTER_TAY NO_GUESS
#define AFTER_TXA TRY(STA_INDIRECT_Y) TRY(ADC_INDIRECT_Y)
#define AFTER_TYA TRY(ADC_ZERO_PAGE)
#define AFTER_TSX NO_GUESS
#define AFTER_TXS NO_GUESS
#define AFTER_PHA TRY(LDA_ZERO_PAGE) TRY(TXA_IMPLIED) TRY(INY_IMPLIED)
#define AFTER_PLA TRY(RTS_IMPLIED) TRY(DEY_IMPLIED)
#define AFTER_NOP NO_GUESS

#define AFTER_ADC STORE TRY(TAX_IMPLIED)
#define AFTER_SBC TRY(STA_ZERO_PAGE) TEST_CARRY
#define AFTER_AND TEST_ZERO
#define AFTER_ORA TEST_ZERO
#define AFTER_EOR TRY(STA_ZERO_PAGE)
#define AFTER_CMP TEST_ZERO TEST_CARRY
#define AFTER_CPX TEST_ZERO TEST_CARRY
#define AFTER_CPY TEST_ZERO TEST_CARRY
#define AFTER_BIT TEST_SIGN
#define AFTER_ASL TRY(ROL_ZERO_PAGE) TRY(ASL_ACCUMULATOR)
#define AFTER_ROL TRY(ROL_ZERO_PAGE) TRY(ROL_ACCUMULATOR) TEST_CARRY
#define AFTER_LSR TRY(ROR_ZERO_PAGE) TRY(LSR_ACCUMULATOR)
#define AFTER_ROR TRY(ROR_ZERO_PAGE) TRY(ROR_ACCUMULATOR) TEST_CARRY
#define AFTER_INC TEST_ZERO
#define AFTER_DEC TEST_ZERO
#define AFTER_INX TEST_ZERO
#define AFTER_INY TRY(LDA_ZERO_PAGE) TRY(TXA_IMPLIED) \
                  TRY(LDA_INDIRECT_Y) TRY(BNE_RELATIVE)
#define AFTER_DEX TRY(BNE_RELATIVE) TRY(BPL_RELATIVE)
#define AFTER_DEY TRY(LDA_INDIRECT_Y) TRY(STA_INDIRECT_Y) \
                  TRY(BNE_RELATIVE) TRY(BPL_RELATIVE)

#define AFTER_CLC TRY(ADC_INDIRECT_Y) TRY(ADC_ZERO_PAGE) \
                  TRY(ADC_IMMEDIATE) TRY(LDA_ZERO_PAGE)
#define AFTER_SEC TRY(SBC_IMMEDIATE) TRY(SBC_ZERO_PAGE)
#define AFTER_CLV NO_GUESS
#define AFTER_CLD NO_GUESS
#define AFTER_SED NO_GUESS
#define AFTER_CLI NO_GUESS
#define AFTER_SEI NO_GUESS
#define AFTER_PHP NO_GUESS
#define AFTER_PLP NO_GUESS

#define AFTER_BPL START_OVER
#define AFTER_BMI START_OVER
#define AFTER_BVC NO_GUESS
#define AFTER_BVS NO_GUESS
#define AFTER_BCC START_OVER TRY(RTS_IMPLIED)
#define AFTER_BCS START_OVER TRY(LDA_IMMEDIATE)
#define AFTER_BNE START_OVER TRY(LDA_INDIRECT_Y)
#define AFTER_BEQ START_OVER TRY(RTS_IMPLIED)
#define AFTER_JMP TRY(LDY_IMMEDIATE) TRY(LDA_INDIRECT_Y)
#define AFTER_JSR TRY(LDA_INDIRECT_Y) TRY(PHA_IMPLIED) START_OVER
#define AFTER_RTS TRY(LDY_IMMEDIATE) TRY(JSR_ABSOLUTE) TRY(JMP_ABSOLUTE)
#define AFTER_RTI NO_GUESS
#define AFTER_BRK NO_GUESS

/* clang-format on */

#endif
