/* The fast engine against the interpreter alone: each program runs on both, and
 * must leave the same memory, output and clock.
 *
 *   FAST_PROGRAMS=10000 t/fast/check      tries more generated programs */
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <kernal/basic.h>

#include "basic/fast/engine.h"
#include "fast/programs.h"
#include "fast/upsets.h"
#include "support/support.h"

#define PROGRAMS        40
#define LONGEST_RUN     100000000UL
#define ENDLESS_CHANNEL 9U
#define LONGEST_SPAN    5U
#define DRIVE           8
#define SCRATCH         16000U /* within an array that is only there to fill memory */
#define SCRATCH_SIZE    8U
#define VIC_ENABLES     0xD01AU
#define TED_ENABLES     0xFF0AU

static const char *const machines[] = {"c64", "vic20-24k", "pet2",
                                       "pet", "plus4",     "c128"};

static const enum language languages[] = {BASIC_2, BASIC_2,   BASIC_2,
                                          BASIC_2, BASIC_3_5, BASIC_7};

/* Reads the same lines for ever, sums what is written, and may often balk. */
struct device {
    size_t read;
    uint32_t written;
    unsigned calls, balks_every;
};

struct run {
    kernal *k;
    struct kn_basic *b;
    struct kn_fast *f;
    struct device drive, screen, keyboard;
    struct kn_step_row rows[2];
    int result;
};

static bool balks(struct device *device)
{
    return device->balks_every && ++device->calls % device->balks_every == 0;
}

static int give(void *context, unsigned channel, kernal_span *span)
{
    static const char lines[] = "ONE,TWO\r 12.5\r\"A,B\",3\r\rX Y:Z\r-4,5,6\r";
    struct device *device = context;

    if (channel == ENDLESS_CHANNEL) {
        span->bytes = (const unsigned char *)"XXXXXXXXXXXXXXXX";
        span->count = strlen((const char *)span->bytes);
        return 0;
    }
    span->bytes =
        (const unsigned char *)lines + device->read % (sizeof lines - 1);
    span->count = sizeof lines - 1 - device->read % (sizeof lines - 1);
    span->count = span->count < LONGEST_SPAN ? span->count : LONGEST_SPAN;
    return balks(device) ? KERNAL_AGAIN : 0;
}

static void consume(void *context, unsigned channel, size_t count)
{
    (void)channel;
    ((struct device *)context)->read += count;
}

static long take(void *context, unsigned channel, const unsigned char *bytes,
                 size_t count, int last)
{
    struct device *device = context;

    if (balks(device)) {
        return KERNAL_AGAIN;
    }
    for (size_t at = 0; at < count; at++) {
        device->written =
            (device->written ^ bytes[at]) * 16777619U + channel + !last;
    }
    return (long)count;
}

static size_t tell_room(void *context, unsigned channel)
{
    (void)channel;
    return ((struct device *)context)->balks_every ? 0 : LONGEST_SPAN;
}

static const kernal_driver driver = {.size = sizeof driver,
                                     .read = give,
                                     .consume = consume,
                                     .write = take,
                                     .room = tell_room};

static void finish(struct run *run, unsigned long budget)
{
    const unsigned long start = kernal_cpu_cycles(run->k->rom->cpu);

    do {
        run->result = kernal_run(run->k, budget);
    } while ((run->result == KERNAL_RUN_SPENT || run->result == KERNAL_AGAIN) &&
             kernal_cpu_cycles(run->k->rom->cpu) - start < LONGEST_RUN);
}

static void enter(struct run *run, const char *lines, unsigned long budget)
{
    for (const char *end; (end = strchr(lines, '\n')); lines = end + 1) {
        char line[256];

        snprintf(line, sizeof line, "%.*s", (int)(end - lines), lines);
        ck_assert_int_eq(kernal_basic_enter(run->k, line), 0);
        finish(run, budget);
    }
}

/* With back-pointers, the address of an empty string is a leftover from FAC,
 * which the engine does not keep. These steps are made to find a 0 there. */
static int tidy_for_literal(struct kn_basic *b)
{
    KB_AT(b, FAC)[KN_DESCRIPTOR + 1] = 0;
    return kn_inherited(b, KN_AT_STRTXT);
}

static int tidy_for_item(struct kn_basic *b)
{
    KB_AT(b, FAC)[KN_DESCRIPTOR + 1] = 0;
    return kn_inherited(b, KN_AT_DATBK1);
}

static void replace_step(struct run *run, struct kn_step_row *row, int label,
                         kn_step *step)
{
    *row = *run->b->row[label];
    row->step = step;
    run->b->row[label] = row;
}

/* With a tracer, each interrupt is really taken. */
static void ignore_call(void *context, const struct kn_traced_call *call)
{
    (void)context;
    (void)call;
}

static void start(struct run *run, const char *machine, bool is_fast)
{
    *run = (struct run){.k = kernal_new(kernal_find_machine(machine))};
    ck_assert_int_eq(kernal_add_basic(run->k), 0);
    kernal_attach(run->k, DRIVE, &driver, &run->drive);
    kernal_attach(run->k, KN_SCREEN, &driver, &run->screen);
    kernal_attach(run->k, KN_KEYBOARD, &driver, &run->keyboard);
    kernal_set_blocking(run->k, 0);
    run->b = run->k->rom->basic;
    run->f = run->b->cache;
    run->f->wait = is_fast ? 0 : ULONG_MAX;
    run->k->rom->on_call = is_fast ? NULL : ignore_call;
    replace_step(run, &run->rows[0], KN_AT_STRTXT, tidy_for_literal);
    replace_step(run, &run->rows[1], KN_AT_DATBK1, tidy_for_item);
}

/* Then the clock is nothing but the sum of what BASIC charges. */
static void silence_chips(const struct run *run)
{
    /* Or the next POKE to the chip would undo it. */
    if (kn_chip_of_kind(run->k, KN_VIC_IIE)) {
        kn_write(run->k, VIC_ENABLES, 0);
    } else if (kn_chip_of_kind(run->k, KN_TED)) {
        kn_write(run->k, TED_ENABLES, 0);
    }
    for (unsigned chip = 0; chip < run->k->rom->chips.count; chip++) {
        run->k->rom->chips.all[chip].enabled = 0;
    }
    kn_tick(run->k);
}

static unsigned long clock_of(const struct run *run)
{
    return kernal_cpu_cycles(run->k->rom->cpu) + run->b->math.cycles;
}

static const char *differing_variable(const struct run *ours,
                                      const struct run *theirs)
{
#define NAME(name, size)                                                       \
    {                                                                          \
#name, KN_B_##name, size                                               \
    }
    static const struct {
        const char *name;
        enum kn_basic_variable variable;
        size_t size;
    } shown[] = {NAME(VARTAB, 2), NAME(ARYTAB, 2), NAME(STREND, 2),
                 NAME(FRETOP, 2), NAME(CURLIN, 2), NAME(OLDLIN, 2),
                 NAME(OLDTXT, 2), NAME(DATLIN, 2), NAME(DATPTR, 2),
                 NAME(TXTPTR, 2), NAME(CHANNL, 1), NAME(RNDX, 5)};

    for (size_t at = 0; at < KN_COUNT(shown); at++) {
        if (memcmp(ours->b->variable[shown[at].variable],
                   theirs->b->variable[shown[at].variable],
                   shown[at].size) != 0) {
            return shown[at].name;
        }
    }
    return NULL;
}

static unsigned first_difference(const struct run *ours,
                                 const struct run *theirs, unsigned from,
                                 unsigned to)
{
    for (; from < to; from++) {
        if (kn_data_byte(ours->b, from) != kn_data_byte(theirs->b, from)) {
            return from;
        }
    }
    return 0;
}

static void compare(const struct run *ours, const struct run *theirs,
                    const char *title)
{
    struct kn_basic *b = theirs->b;
    const char *variable = differing_variable(ours, theirs);
    const unsigned ranges[][2] = {{KB_WORD(b, VARTAB), KB_WORD(b, STREND)},
                                  {KB_WORD(b, FRETOP), KB_WORD(b, MEMSIZ)},
                                  {SCRATCH, SCRATCH + SCRATCH_SIZE},
                                  {KN_STACK_PAGE + b->r->s + 1, 0x1FB}};

    ck_assert_msg(ours->b->error == b->error && ours->b->r->s == b->r->s,
                  "%s: error %d in %u for %d in %u", title, ours->b->error,
                  KB_WORD(ours->b, OLDLIN), b->error, KB_WORD(b, OLDLIN));
    ck_assert_msg(!variable, "%s: %s differs", title, variable);
    for (size_t at = 0; at < KN_COUNT(ranges); at++) {
        const unsigned address =
            first_difference(ours, theirs, ranges[at][0], ranges[at][1]);

        ck_assert_msg(!address, "%s: $%04X differs, %u into range %zu", title,
                      address, address - ranges[at][0], at);
    }
    ck_assert_msg(ours->screen.written == theirs->screen.written &&
                      ours->drive.written == theirs->drive.written &&
                      ours->drive.read == theirs->drive.read &&
                      ours->keyboard.read == theirs->keyboard.read,
                  "%s: the transfers differ", title);
}

enum trial {
    TO_THE_CYCLE, /* with no interrupts */
    INTERRUPTED,
    IN_FITS /* with small budgets, and devices that balk */
};

static void run_program(struct run *run, const char *machine, bool is_fast,
                        const char *program, enum trial trial)
{
    start(run, machine, is_fast);
    if (trial == TO_THE_CYCLE) {
        silence_chips(run);
    }
    enter(run, program, LONGEST_RUN);
    run->drive.balks_every = run->keyboard.balks_every =
        run->screen.balks_every = trial == IN_FITS ? 7 : 0;
    enter(run, "RUN\n", trial == IN_FITS ? 3001 : LONGEST_RUN);
}

static void check_clocks(const struct run *fast, const struct run *exact,
                         enum trial trial, const char *title)
{
    const long ahead = (long)(clock_of(fast) - clock_of(exact));
    const long jiffies =
        (long)kernal_rdtim(fast->k) - (long)kernal_rdtim(exact->k);
    const long slack = trial == TO_THE_CYCLE ? 0 : (long)clock_of(exact) / 1000;

    ck_assert_msg(trial == IN_FITS || (labs(ahead) <= slack &&
                                       labs(jiffies) <= 1 + slack / 16000),
                  "%s: ahead by %ld of %lu cycles, and %ld jiffies", title,
                  ahead, clock_of(exact), jiffies);
}

/* Returns how many ops the engine made of it: 0 if it waits or never ends. */
static unsigned check_program(const char *machine, const char *program,
                              enum trial trial, const char *title)
{
    struct run fast, exact;

    run_program(&fast, machine, true, program, trial);
    run_program(&exact, machine, false, program, trial);
    const bool ends = exact.result == KERNAL_RUN_READY;
    if (ends) {
        ck_assert_int_eq(fast.result, KERNAL_RUN_READY);
        compare(&fast, &exact, title);
        check_clocks(&fast, &exact, trial, title);
    }
    ck_assert_uint_eq(exact.f->op_count, 0);
    const unsigned ops = ends ? fast.f->op_count : 0;
    kernal_free(fast.k);
    kernal_free(exact.k);
    return ops;
}

/* The same for a program that must end, and be compiled. */
static unsigned check_written(const char *machine, const char *program,
                              enum trial trial, const char *title)
{
    const unsigned ops = check_program(machine, program, trial, title);

    ck_assert_msg(ops > 0, "%s: nothing was compared", title);
    return ops;
}

static unsigned program_count(void)
{
    const char *wanted = getenv("FAST_PROGRAMS");

    return wanted ? (unsigned)strtoul(wanted, NULL, 10) : PROGRAMS;
}

START_TEST(generated_programs_do_the_same)
{
    static char program[PROGRAM_SIZE];
    const unsigned count = program_count();
    unsigned long ops = 0;

    for (unsigned number = 0; number < count; number++) {
        const uint32_t seed = number * 8 + (unsigned)_i;
        char title[48];

        snprintf(title, sizeof title, "%s, seed %u", machines[_i], seed);
        make_program(seed, languages[_i], program);
        ops += check_program(machines[_i], program, (enum trial)(number % 3),
                             title);
    }
    ck_assert_uint_gt(ops, 200UL * count);
}
END_TEST

START_TEST(changes_are_noticed)
{
    check_written(upsets[_i].machine, upsets[_i].program, TO_THE_CYCLE,
                  upsets[_i].program);
}
END_TEST

static unsigned number_in(const struct run *run, unsigned address)
{
    return kn_data_word(run->b, address);
}

/* As TI, by PEEK, and as the program's own handler counts it. */
START_TEST(the_clock_is_right_whenever_it_is_read)
{
    static const char *const readings[] = {"TI", "PEEK(162)+256*PEEK(161)",
                                           "PEEK(16000)+256*PEEK(16001)"};
    char program[512];
    struct run fast, exact;

    snprintf(
        program, sizeof program,
        "1 " LOAD_CODE(23) "%s\n"
                           "2 FORI=1TO20:FORJ=1TO200:NEXT:T=%s:S=S+T:NEXT\n"
                           "3 POKE16002,S/20AND255:POKE16003,S/20/256\n"
                           "4 " BUMP "208,3,238,129,62,76,49,234\n"
                           "5 DATA120,169,60,141,20,3,169,3,141,21,3,88,96\n",
        _i == 2 ? ":SYS839" : "", readings[_i]);
    run_program(&fast, "c64", true, program, INTERRUPTED);
    run_program(&exact, "c64", false, program, INTERRUPTED);
    ck_assert_uint_gt(number_in(&exact, SCRATCH + 2), 100);
    ck_assert_int_le(abs((int)number_in(&fast, SCRATCH + 2) -
                         (int)number_in(&exact, SCRATCH + 2)),
                     1);
    kernal_free(fast.k);
    kernal_free(exact.k);
}
END_TEST

START_TEST(the_host_may_stop_or_change_a_running_program)
{
    struct run run;

    start(&run, "c64", true);
    enter(&run, "1 POKE16000,1:GOTO1\n", LONGEST_RUN);
    kernal_basic_enter(run.k, "RUN");
    ck_assert_int_eq(kernal_run(run.k, 1000000), KERNAL_RUN_SPENT);
    ck_assert_uint_le(kernal_cpu_cycles(run.k->rom->cpu), 1100000);
    kernal_poke(run.k, 2060, '7');
    ck_assert_int_eq(kernal_run(run.k, 100000), KERNAL_RUN_SPENT);
    ck_assert_int_eq(kernal_peek(run.k, SCRATCH), 7);
    kernal_hold_stop(run.k, 1);
    ck_assert_int_eq(kernal_run(run.k, 100000), KERNAL_RUN_READY);
    kernal_free(run.k);
}
END_TEST

/* The run has heard of polls, so each interrupt is paid for by itself. */
START_TEST(a_program_that_polls_loses_no_jiffy)
{
    check_written("c64", "1 FORI=1TO200:FORJ=1TO99:NEXT:K=PEEK(56321)*0:NEXT\n",
                  INTERRUPTED, "polls");
}
END_TEST

static int cancel(void *context, int device)
{
    (void)context;
    (void)device;
    return KERNAL_CANCELLED;
}

START_TEST(the_wait_hook_can_end_a_long_run)
{
    struct run run;

    start(&run, "c64", true);
    enter(&run, "1 T=TI:GOTO1\n", LONGEST_RUN);
    kernal_basic_enter(run.k, "RUN");
    kernal_run(run.k, 100000);
    kernal_set_wait_hook(run.k, cancel, NULL);
    ck_assert_int_eq(kernal_run(run.k, LONGEST_RUN), KERNAL_CANCELLED);
    kernal_free(run.k);
}
END_TEST

/* The KERNAL does not acknowledge the raster, so nothing else runs again. */
START_TEST(an_interrupt_that_stays_is_not_passed_over)
{
    struct run fast, exact;
    const char *program =
        "1 POKE56333,127:POKE53265,27:POKE53273,1:POKE53274,1\n"
        "2 T=TI:N=N+1:POKE16000,N:GOTO2\n";

    run_program(&fast, "c64", true, program, INTERRUPTED);
    run_program(&exact, "c64", false, program, INTERRUPTED);
    ck_assert_int_eq(exact.result, KERNAL_RUN_SPENT);
    ck_assert_int_le(
        abs(kernal_peek(fast.k, SCRATCH) - kernal_peek(exact.k, SCRATCH)), 1);
    kernal_free(fast.k);
    kernal_free(exact.k);
}
END_TEST

/* Games do so to make room for their characters. */
START_TEST(a_lowered_top_of_memory_stops_no_compiling)
{
    ck_assert_uint_eq(
        check_written("c64", "1 POKE56,48:A=1:B=2:C=3\n", TO_THE_CYCLE, "low"),
        check_written("c64", "1 POKE56,160:A=1:B=2:C=3\n", TO_THE_CYCLE,
                      "high"));
}
END_TEST

START_TEST(the_clock_starts_again_at_midnight)
{
    check_written("c64", "1 TI$=\"235950\":FORI=1TO20000:NEXT\n", INTERRUPTED,
                  "midnight");
}
END_TEST

/* The C128's handler counts TIMER down. */
START_TEST(a_timer_in_memory_is_seen_on_time)
{
    struct run run;

    run_program(&run, "c128", true,
                "1 POKE2590,0:POKE2589,90:TI$=\"000000\"\n"
                "2 DO:LOOPUNTILPEEK(2589)<=30:BANK0:POKE16000,TI\n",
                INTERRUPTED);
    ck_assert_int_le(abs(kernal_peek(run.k, SCRATCH) - 60), 2);
    kernal_free(run.k);
}
END_TEST

/* Each is begun, left alone for a while by a loop that could run far ahead of
 * the interrupts, and then looked at. */
static const struct {
    const char *machine, *begin, *reading;
} timings[] = {{"c64", "POKE204,0", "PEEK(205)"},
               {"c64", "POKE162,0", "PEEK(162)"},
               {"c128", "POKE2590,1:POKE2589,0", "PEEK(2589)"},
               {"c128", "SPRITE1,1:MOVSPR1,30,99:MOVSPR1,90#1", "PEEK(53248)"},
               {"c128", "SOUND1,999,250", "PEEK(4738)"},
               {"plus4", "SOUND1,99,250", "PEEK(1276)"}};

START_TEST(what_the_interrupt_moves_is_seen_on_time)
{
    char program[256];
    struct run fast, exact;

    snprintf(program, sizeof program,
             "1 %s\n2 FORI=1TO1500:NEXT\n3 T=%s\n4 POKE16000,T\n",
             timings[_i].begin, timings[_i].reading);
    run_program(&fast, timings[_i].machine, true, program, INTERRUPTED);
    run_program(&exact, timings[_i].machine, false, program, INTERRUPTED);
    ck_assert_int_eq(exact.b->error, 0);
    ck_assert_int_gt(kernal_peek(exact.k, SCRATCH), 1);
    ck_assert_int_le(
        abs(kernal_peek(fast.k, SCRATCH) - kernal_peek(exact.k, SCRATCH)), 1);
    kernal_free(fast.k);
    kernal_free(exact.k);
}
END_TEST

static unsigned place_to_damage(const struct run *run, unsigned random)
{
    const struct kn_basic *b = run->b;
    const unsigned starts[] = {KB_WORD(b, TXTTAB), KB_WORD(b, VARTAB),
                               KB_WORD(b, ARYTAB), KB_ADDRESS(b, TXTTAB),
                               KN_STACK_PAGE + b->r->s};
    const unsigned sizes[] = {1500, 150, 400, 24, 40};
    const unsigned kind = random % KN_COUNT(starts);

    return (starts[kind] + random / 8 % sizes[kind]) & 0xFFFF;
}

/* The sanitizers watch the engine's memory meanwhile. */
START_TEST(no_damage_keeps_a_run_past_its_budget)
{
    static char program[PROGRAM_SIZE];
    const unsigned long budget = 60000;
    uint32_t random = 1;

    for (unsigned number = 0; number < program_count() / 2; number++) {
        struct run run;

        make_program(number, languages[_i], program);
        start(&run, machines[_i], true);
        enter(&run, program, LONGEST_RUN);
        kernal_basic_enter(run.k, "RUN");
        kernal_run(run.k, 20 * budget);
        for (unsigned turn = 0; turn < 30; turn++) {
            const unsigned long before = kernal_cpu_cycles(run.k->rom->cpu);

            random = random * 1664525U + 1013904223U + number;
            kernal_poke(run.k, place_to_damage(&run, random >> 16),
                        (int)(random >> 8 & 0xFF));
            run.f->wait = 0;
            kernal_run(run.k, budget);
            ck_assert_uint_le(kernal_cpu_cycles(run.k->rom->cpu) - before,
                              2 * budget);
        }
        kernal_free(run.k);
    }
}
END_TEST

/* More statements than there are sites for. */
START_TEST(a_full_cache_starts_afresh)
{
    static char program[40000];
    char *end = program;

    for (unsigned line = 1; line <= KN_MOST_SITES / 64; line++) {
        end += sprintf(end, "%u A=A+1%070d\n", line, 0);
        memset(end - 71, ':', 70);
    }
    sprintf(end, "999 I=I+1:IFI<4THEN1\n");
    check_written("c64", program, TO_THE_CYCLE, "colons");
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("fast");
    TCase *generated = tcase_create("generated");
    TCase *cases = tcase_create("written");

    tcase_set_timeout(cases, 60);
    tcase_set_timeout(generated, getenv("FAST_PROGRAMS") ? 0 : 60);
    tcase_add_loop_test(generated, generated_programs_do_the_same, 0,
                        KN_COUNT(machines));
    tcase_add_loop_test(cases, changes_are_noticed, 0, upset_count);
    tcase_add_loop_test(cases, the_clock_is_right_whenever_it_is_read, 0, 3);
    tcase_add_test(cases, the_host_may_stop_or_change_a_running_program);
    tcase_add_loop_test(cases, what_the_interrupt_moves_is_seen_on_time, 0,
                        KN_COUNT(timings));
    tcase_add_test(cases, a_timer_in_memory_is_seen_on_time);
    tcase_add_loop_test(generated, no_damage_keeps_a_run_past_its_budget, 0,
                        KN_COUNT(machines));
    tcase_add_test(cases, the_clock_starts_again_at_midnight);
    tcase_add_test(cases, a_program_that_polls_loses_no_jiffy);
    tcase_add_test(cases, a_lowered_top_of_memory_stops_no_compiling);
    tcase_add_test(cases, the_wait_hook_can_end_a_long_run);
    tcase_add_test(cases, an_interrupt_that_stays_is_not_passed_over);
    tcase_add_test(cases, a_full_cache_starts_afresh);
    suite_add_tcase(suite, generated);
    suite_add_tcase(suite, cases);
    return run_suite(suite);
}
