/* The disassembler, and what a debugger is told of an instruction. */
#include "cpu/decode.h"
#include "cpu/board.h"

#include <string.h>

START_TEST(each_mode_has_its_notation)
{
    static const struct {
        uint8_t code[3];
        unsigned address, length;
        const char *text;
    } lines[] = {{{0x60}, 0, 1, "RTS"},
                 {{0x0A}, 0, 1, "ASL A"},
                 {{0xA9, 0x0F}, 0, 2, "LDA #$0F"},
                 {{0x85, 0xFB}, 0, 2, "STA $FB"},
                 {{0xB4, 0x10}, 0, 2, "LDY $10,X"},
                 {{0x96, 0x10}, 0, 2, "STX $10,Y"},
                 {{0xC1, 0x22}, 0, 2, "CMP ($22,X)"},
                 {{0xB3, 0x22}, 0, 2, "LAX ($22),Y"},
                 {{0x20, 0xD2, 0xFF}, 0, 3, "JSR $FFD2"},
                 {{0xFE, 0x12, 0x00}, 0, 3, "INC $0012,X"},
                 {{0x79, 0xCD, 0xAB}, 0, 3, "ADC $ABCD,Y"},
                 {{0x6C, 0x14, 0x03}, 0, 3, "JMP ($0314)"},
                 {{0xD0, 0xFE}, 0xC000, 2, "BNE $C000"},
                 {{0x10, 0x80}, 0x0000, 2, "BPL $FF82"},
                 {{0xB0, 0x7F}, 0xFFF0, 2, "BCS $0071"},
                 {{0xF2}, 0, 1, "JAM"}};

    for (size_t i = 0; i < sizeof lines / sizeof *lines; ++i) {
        char text[KERNAL_DISASSEMBLY_SIZE];

        ck_assert_uint_eq(
            kernal_disassemble(text, lines[i].code, lines[i].address),
            lines[i].length);
        ck_assert_str_eq(text, lines[i].text);
    }
}
END_TEST

/* Runs the opcode in the model, with every operand and pointer leading to
 * somewhere above $4000 or into the zero page. */
static const model *try_opcode(unsigned opcode)
{
    static model m;

    memset(the.memory, 0x44, 256);
    PUT(ORIGIN, (uint8_t)opcode, 0xFE, 0x55);
    memset(&m, 0, sizeof m);
    memcpy(m.memory, the.memory, sizeof m.memory);
    m.pc = ORIGIN;
    m.x = the.r->x = 3;
    m.y = the.r->y = 5;
    model_step(&m);
    return &m;
}

START_TEST(the_length_is_the_number_of_bytes_fetched)
{
    for (unsigned opcode = 0; opcode < 256; ++opcode) {
        const trace *made = &try_opcode(opcode)->trace;
        char text[KERNAL_DISASSEMBLY_SIZE];
        unsigned fetched = 1;

        for (int i = 1; i < made->count; ++i) {
            fetched += made->accesses[i].address >> 8 == ORIGIN >> 8;
        }
        ck_assert_uint_eq(kernal_disassemble(text, the.memory + ORIGIN, 0),
                          fetched);
    }
}
END_TEST

START_TEST(an_operand_is_foreseen_where_the_model_reads_it)
{
    for (unsigned opcode = 1; opcode < 256; ++opcode) {
        const trace *made = &try_opcode(opcode)->trace;
        long foreseen = kn_cpu_operand_read(the.cpu);
        long read = -1;

        for (int i = made->count - 1; i > 0; --i) {
            const bus_access *one = &made->accesses[i];

            read = !one->is_write && one->address > 0x4000 ? (long)one->address
                                                           : read;
        }
        ck_assert_int_eq(foreseen < 256 ? -1 : foreseen, read);
    }
}
END_TEST

START_TEST(foreseeing_never_touches_the_bus)
{
    board_map(0x11, NULL);
    the.r->x = 3;
    PUT(ORIGIN, 0xB5, 0xFE); /* LDA $FE,X */
    ck_assert_int_eq(kn_cpu_operand_read(the.cpu), 0x01);
    PUT(ORIGIN, 0xAD, 0x80, 0x11); /* LDA $1180 */
    ck_assert_int_eq(kn_cpu_operand_read(the.cpu), 0x1180);
    for (the.r->pc = 0x10FE; the.r->pc <= 0x1100; ++the.r->pc) {
        PUT(the.r->pc, 0xAD);
        ck_assert_int_eq(kn_cpu_operand_read(the.cpu), -1);
    }
    ck_assert_int_eq(the.trace.count, 0);
}
END_TEST

TCase *decode_cases(void)
{
    TCase *cases = tcase_create("decode");

    tcase_add_test(cases, each_mode_has_its_notation);
    tcase_add_test(cases, the_length_is_the_number_of_bytes_fetched);
    tcase_add_test(cases, an_operand_is_foreseen_where_the_model_reads_it);
    tcase_add_test(cases, foreseeing_never_touches_the_bus);
    return cases;
}
