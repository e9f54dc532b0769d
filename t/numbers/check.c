/* The arithmetic against recorded.txt, which holds a digest of what each
 * routine of the original ROMs made of the generated calls, and its cycles. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "basic/numbers/steps.h"
#include "numbers/trials.h"
#include "rom/rom.h"
#include "support/support.h"

/* A JSR and an RTS, which the interpreter charges. */
#define CYCLES_OF_CALL 12UL

struct record {
    uint32_t digest;
    unsigned long cycles;
};

static struct record recorded(const char *basic, const char *routine)
{
    static char *text;
    char key[32], *end;

    if (!text) {
        text = read_file(source_path("t/numbers/recorded.txt"), NULL);
    }
    snprintf(key, sizeof key, "%s %s ", basic, routine);
    const char *line = strstr(text, key);
    ck_assert_msg(line, "no record of %s", key);
    const uint32_t sum = (uint32_t)strtoul(line + strlen(key), &end, 16);
    return (struct record){sum, strtoul(end, NULL, 10)};
}

static int is_near(unsigned long cycles, unsigned long original)
{
    const unsigned long slack =
        original / 6 + 3 * CYCLES_OF_CALL * RECORDED_TRIALS;

    return cycles + slack >= original && cycles <= original + slack;
}

static void check_routine(const struct basic *basic,
                          const struct routine *routine)
{
    const struct record record = recorded(basic->name, routine->name);
    unsigned long cycles = 0, unequal = 0;
    uint32_t random = 1, sum = 0;
    int agree = 1;

    for (unsigned trial = 0; trial < RECORDED_TRIALS; trial++) {
        struct state before, after;
        unsigned long spent, value_spent = 0;

        make_trial(basic, routine, &random, &before);
        after = before;
        spent = run_trial(basic, routine, &after);
        agree &= values_agree(basic, routine, &before, &after, &value_spent);
        sum = digest(sum, &after, sizeof after);
        cycles += after.error ? 0 : spent;
        unequal += value_spent && !after.error && value_spent != spent &&
                   strncmp(routine->name, "FOUT", 4) != 0;
    }
    ck_assert_msg(sum == record.digest, "%s differs", routine->name);
    ck_assert_msg(agree, "%s differs on values", routine->name);
    ck_assert_msg(is_near(cycles, record.cycles), "%s takes %lu cycles for %lu",
                  routine->name, cycles, record.cycles);
    ck_assert_msg(unequal == 0, "%s takes other time on values", routine->name);
}

START_TEST(routines_do_what_the_originals_did)
{
    const struct basic basic = start_basic((unsigned)_i);

    for (size_t routine = 0; routine < routine_count; routine++) {
        if (routines[routine].address[_i]) {
            check_routine(&basic, &routines[routine]);
        }
    }
    kernal_free(basic.k);
}
END_TEST

START_TEST(constants_are_the_originals)
{
    const struct basic basic = start_basic((unsigned)_i);
    uint32_t sum = 0;

    for (const struct kn_bytes_row *row = basic.package->part->bytes;
         row->size > 0; row++) {
        sum = digest(sum + row->address, row->bytes, row->size);
    }
    ck_assert_uint_eq(sum, recorded(basic.name, "tables").digest);
    kernal_free(basic.k);
}
END_TEST

START_TEST(numerals_are_read_as_the_original_read_them)
{
    const struct record record = recorded("c64", "FIN");
    unsigned long cycles = 0;
    uint32_t random = 1, sum = 0;

    for (unsigned trial = 0; trial < RECORDED_TRIALS; trial++) {
        unsigned char text[NUMERAL_SIZE], parsed[PARSED_SIZE];

        make_numeral(&random, text);
        cycles += parse_numeral(text, parsed);
        sum = digest(sum, parsed, sizeof parsed);
    }
    ck_assert_uint_eq(sum, record.digest);
    ck_assert(is_near(cycles, record.cycles));
}
END_TEST

static unsigned long cycles_to_format(long value)
{
    unsigned char text[KN_NUMBER_TEXT_SIZE];
    struct kn_math math = {0};
    struct kn_number number;

    kn_float(&math, &number, value);
    math.cycles = 0;
    kn_number_format(&math, &number, text);
    return math.cycles;
}

/* FOUT counts up to one digit, and down to the next. */
START_TEST(digits_take_time_by_turns)
{
    ck_assert_uint_gt(cycles_to_format(300000009), cycles_to_format(300000000));
    ck_assert_uint_lt(cycles_to_format(300000090), cycles_to_format(300000000));
}
END_TEST

/* The parser has a quicker way while nothing is rounded. */
START_TEST(a_digit_is_appended_as_its_steps_would_do_it)
{
    const unsigned long cycles_of_character = 45;

    for (uint32_t trial = 0; trial < 20000; trial++) {
        const unsigned digit = trial % 10;
        struct kn_math ours = {0}, steps = {0};
        struct kn_parser parser;
        struct kn_number sum;

        kn_parse_begin(&parser);
        kn_float(&steps, &sum, (long)(trial * 2654435761U >> (1 + trial % 31)));
        parser.number = sum;
        steps.cycles = cycles_of_character;
        kn_times_ten(&steps, &sum);
        kn_add_small(&steps, &sum, (int)digit);
        kn_parse_take(&ours, &parser, '0' + digit);
        if (ours.cycles != steps.cycles ||
            parser.number.mantissa != sum.mantissa ||
            parser.number.exponent != sum.exponent ||
            parser.number.rounding != sum.rounding) {
            ck_abort_msg("trial %u differs", trial);
        }
    }
}
END_TEST

static unsigned exponent_read_by(const struct basic *basic,
                                 kn_routine_of_unit *routine, unsigned address)
{
    kernal_registers *r = basic->k->rom->registers;
    unsigned long cycles = 0;

    r->a = address & 0xFF;
    r->y = (unsigned char)(address >> 8);
    kn_package_call(basic->k, basic->package, routine, &cycles);
    return kn_bank_page(basic->k, 0, 0)[basic->package->arg];
}

/* The Plus/4 has them under the ROM, and the C128 in the other bank. */
START_TEST(variables_and_constants_may_share_an_address)
{
    const struct basic basic = start_basic((unsigned)_i);
    const unsigned ten = basic.package->part->bytes[KN_TENC].address;

    kn_bank_page(basic.k, basic.package->variable_bank, ten >> 8)[ten & 0xFF] =
        0x55;
    ck_assert_uint_eq(exponent_read_by(&basic, kn_fp_conupk, ten), 0x55);
    ck_assert_uint_eq(exponent_read_by(&basic, kn_fp_romupk, ten), 0x84);
    kernal_free(basic.k);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("numbers");
    TCase *cases = tcase_create("numbers");

    tcase_add_loop_test(cases, routines_do_what_the_originals_did, 0, BASICS);
    tcase_add_loop_test(cases, constants_are_the_originals, 0, BASICS);
    tcase_add_test(cases, numerals_are_read_as_the_original_read_them);
    tcase_add_test(cases, digits_take_time_by_turns);
    tcase_add_test(cases, a_digit_is_appended_as_its_steps_would_do_it);
    tcase_add_loop_test(cases, variables_and_constants_may_share_an_address,
                        BASICS - 2, BASICS);
    suite_add_tcase(suite, cases);
    return run_suite(suite);
}
