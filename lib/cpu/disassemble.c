#include "cpu/decode.h"
#include "cpu/state.h"

static const char mnemonics[KN_OP_COUNT][4] = {
#define OPERATION(name, kind) #name,
#include "cpu/operations.def"
};

/* In the order of enum kn_cpu_mode. Each "h" is a digit of the operand. */
static const char patterns[][sizeof " ($hhhh)"] = {
    "",         " A",       " #$hh",    " $hhhh",   " $hh",
    " $hh,X",   " $hh,Y",   " ($hh,X)", " ($hh),Y", " $hhhh",
    " $hhhh,X", " $hhhh,Y", " ($hhhh)"};

static char *append(char *text, const char *string)
{
    while (*string) {
        *text++ = *string++;
    }
    *text = '\0';
    return text;
}

/* Reads no byte beyond the instruction. */
static unsigned operand_of(unsigned mode, const unsigned char *code,
                           unsigned address)
{
    unsigned length = KN_MODE_LENGTH(mode);

    if (mode == KN_MODE_RELATIVE) {
        return kn_cpu_branch_target(address + length, code[1]);
    }
    return KN_WORD(length > 1 ? code[1] : 0, length > 2 ? code[2] : 0);
}

unsigned kernal_disassemble(char text[KERNAL_DISASSEMBLY_SIZE],
                            const unsigned char code[3], unsigned address)
{
    const kn_cpu_opcode *opcode = &kn_cpu_opcodes[code[0]];
    unsigned operand = operand_of(opcode->mode, code, address);
    char *start = append(text, mnemonics[opcode->operation]);
    char *end = append(start, patterns[opcode->mode]);

    while (end-- > start) {
        if (*end == 'h') {
            *end = "0123456789ABCDEF"[operand & 0x0F];
            operand >>= 4;
        }
    }
    return KN_MODE_LENGTH(opcode->mode);
}
