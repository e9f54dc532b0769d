/* KEYLOG and the C128's KEYCHK. The places of keys in the matrix, and the
 * routines that hooks go on to, are those of the original ROMs. */
#include "rom/code.h"
#include "rom/suites.h"

#define LONG_RUN        10000000UL
#define CINT            0xFF81
#define BEQ_OVER(bytes) 0xF0, (bytes)
#define KEYCHK          0x033C

static const struct keyboard {
    const char *machine;
    unsigned keylog, shflog, sfdx, shflag;
    unsigned char place_of_a, place_of_b;
} keyboards[] = {{"c64", 0x028F, 0xEB48, 0xCB, 0x028D, 10, 28},
                 {"vic20", 0x028F, 0xEBDC, 0xCB, 0x028D, 17, 35},
                 {"plus4", 0x0545, 0xDB7A, 0xC6, 0x0543, 10, 28},
                 {"c128", 0x033A, 0xC5E1, 0xD4, 0xD3, 10, 28}};

static void type(const kernal_driver *driver, const char *text)
{
    set_input(&other, text);
    kernal_attach(k, 0, driver, &other);
    kernal_set_blocking(k, 0);
}

static void hook(unsigned vector)
{
    PUT(vector, WORD(HANDLER));
}

/* Each A becomes a B, and is shifted as it was. */
static void hook_keylog(const struct keyboard *keyboard)
{
    use_machine(keyboard->machine);
    ck_assert_int_eq(kernal_peek(k, keyboard->keylog) +
                         256 * kernal_peek(k, keyboard->keylog + 1),
                     keyboard->shflog);
    PUT(HANDLER, INC(DATA), LDA(keyboard->sfdx), CMP_IS(keyboard->place_of_a),
        BNE_OVER(5), SET(keyboard->sfdx, keyboard->place_of_b),
        JMP(keyboard->shflog));
    hook(keyboard->keylog);
}

#define ECHO_KEYS JSR(GETIN), BEQ_BACK(3), JSR(CHROUT), JMP(MAIN)

START_TEST(keylog_sees_each_key_once)
{
    hook_keylog(&keyboards[_i / 2]);
    type(_i % 2 ? &keys_driver : &text_driver, "AAC\301");
    RUN(LONG_RUN, ECHO_KEYS);
    ck_assert_shown("BBC\302");
    ck_assert_int_eq(kernal_peek(k, DATA), 4);
}
END_TEST

START_TEST(keylog_sees_the_keys_of_a_line)
{
    hook_keylog(&keyboards[_i]);
    type(&keys_driver, "CAT\r");
    ck_assert_int_eq(RUN(LONG_RUN, JSR(CHRIN), JSR(CHRIN), STA(DATA + 1), RTS),
                     KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA + 1), 'B');
}
END_TEST

/* KEYTAB is the table of plain keys, whatever SHIFT says. */
START_TEST(keylog_may_skip_the_choice_of_table)
{
    PUT(HANDLER, JMP(0xEAE0));
    hook(keyboards[0].keylog);
    type(&keys_driver, "\301");
    RUN(LONG_RUN, ECHO_KEYS);
    ck_assert_shown("A");
}
END_TEST

START_TEST(keylog_may_swallow_keys_until_cint)
{
    PUT(HANDLER, RTS);
    hook(keyboards[0].keylog);
    type(&keys_driver, "A");
    RUN(LONG_RUN, ECHO_KEYS);
    ck_assert_shown("");
    type(&keys_driver, "B");
    RUN(LONG_RUN, JSR(CINT), JSR(GETIN), BEQ_BACK(3), JMP(CHROUT));
    ck_assert_shown("B");
}
END_TEST

START_TEST(a_hook_need_not_return)
{
    PUT(HANDLER, LDX_IS(0xFF), TXS, CLI, LDA_IS('!'), JSR(CHROUT),
        JMP(HANDLER + 9));
    hook(keyboards[0].keylog);
    type(&keys_driver, "A");
    RUN(LONG_RUN, JSR(CHRIN), JMP(CHROUT));
    ck_assert_shown("!");
}
END_TEST

/* It counts the scans that leave a key in the queue, and notes the last. */
START_TEST(an_interrupt_sees_the_keys_of_a_line)
{
    PUT(HANDLER, JSR(0xFF9F), LDA(0xC6), BEQ_OVER(9), INC(DATA + 1), LDA(0xCB),
        STA(DATA + 2), LDA(0xDC0D), JMP(0xEA81));
    hook(0x0314);
    type(&keys_driver, "\205B");
    RUN(LONG_RUN, JMP(CHRIN));
    ck_assert_int_eq(kernal_peek(k, DATA + 1), 2);
    ck_assert_int_eq(kernal_peek(k, DATA + 2), keyboards[0].place_of_b);
}
END_TEST

START_TEST(a_line_is_read_though_the_interrupt_does_not_scan)
{
    PUT(HANDLER, LDA(0xDC0D), JMP(0xEA81));
    hook(0x0314);
    type(&keys_driver, "OK\r");
    ck_assert_int_eq(RUN(LONG_RUN, JSR(CHRIN), JSR(CHRIN), STA(DATA), RTS),
                     KERNAL_RUN_RETURNED);
    ck_assert_int_eq(kernal_peek(k, DATA), 'K');
}
END_TEST

/* F1 gives its code at $C6B7, and its text at $C6AD. */
START_TEST(keychk_is_given_the_code)
{
    use_machine("c128");
    PUT(HANDLER, CMP_IS('A'), BNE_OVER(2), LDA_IS(0x85),
        JMP(_i ? 0xC6AD : 0xC6B7));
    hook(KEYCHK);
    type(&keys_driver, "XA");
    RUN(LONG_RUN, JSR(GETIN), BEQ_BACK(3), STA(DATA), JSR(GETIN), BEQ_BACK(3),
        STA(DATA + 1), RTS);
    ck_assert_int_eq(kernal_peek(k, DATA), 'X');
    ck_assert_int_eq(kernal_peek(k, DATA + 1), _i ? 'G' : 0x85);
}
END_TEST

void add_hooks(Suite *suite)
{
    TCase *tests = add_case(suite, "hooks");

    tcase_add_loop_test(tests, keylog_sees_each_key_once, 0, 8);
    tcase_add_loop_test(tests, keylog_sees_the_keys_of_a_line, 0, 4);
    tcase_add_test(tests, keylog_may_skip_the_choice_of_table);
    tcase_add_test(tests, keylog_may_swallow_keys_until_cint);
    tcase_add_test(tests, an_interrupt_sees_the_keys_of_a_line);
    tcase_add_test(tests, a_line_is_read_though_the_interrupt_does_not_scan);
    tcase_add_test(tests, a_hook_need_not_return);
    tcase_add_loop_test(tests, keychk_is_given_the_code, 0, 2);
}
