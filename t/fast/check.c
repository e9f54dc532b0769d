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

#define BUMP             "DATA238,128,62," /* INC SCRATCH */
#define LOAD_CODE(count) "FORI=0TO" #count ":READB:POKE828+I,B:NEXT"

/* Each changes what the engine has compiled or found, in the midst of a loop.
 */
static const struct {
    const char *machine, *program;
} upsets[] = {
    /* Its own text, by POKE and by machine code; a line's number; its start. */
    {"c64", "1 S=S+1:I=I+1:IFI=200THENPOKE2057,55\n2 IFI<400THEN1\n"},
    {"c64", "1 S=S+1:I=I+1:IFI=1THENFORJ=0TO3:READB:POKE828+J,B:NEXT\n"
            "2 IFI=200THENSYS828\n3 IFI<400THEN1\n4 DATA238,9,8,96\n"},
    {"c64", "1 GOTO4\n2 S=S+1:GOTO4\n3 T=T+1\n"
            "4 I=I+1:IFI=200THENPOKE2058,3\n5 IFI<400THEN3\n"},
    {"c64",
     "1 S=S+1\n2 I=I+1:IFI=200THENPOKE43,PEEK(2049)\n3 GOSUB5:IFI<400THEN1\n"
     "4 END\n5 RETURN\n"},
    /* A variable's name, an array's, and all of them. */
    {"c64", "1 A=1:B=2:V=PEEK(45)+256*PEEK(46)\n"
            "2 FORI=1TO400:S=S+A:IFI=200THENPOKEV,67:POKEV+7,65\n3 NEXT\n"},
    {"c64", "1 I=0:S=0:V=0:DIMA(3),B(3):B(1)=5:V=PEEK(47)+256*PEEK(48)\n"
            "2 FORI=1TO400:S=S+A(1):IFI=200THENPOKEV,67:POKEV+27,65\n3 NEXT\n"},
    {"c64", "1 POKE251,0:A=1:B=2\n2 FORI=1TO99:S=S+A-B:NEXT\n"
            "3 IFPEEK(251)=0THENPOKE251,1:CLR:B=7:A=3:GOTO2\n"},
    /* Wedges in IGONE, IEVAL, CHRGET, IBSOUT and the interrupt. */
    {"c64", "1 " LOAD_CODE(
                17) ":SYS834:FORI=1TO99:A=I:NEXT\n"
                    "2 " BUMP "76,228,167,169,60,141,8,3,169,3,141,9,3,96,0\n"},
    {"c64", "1 " LOAD_CODE(
                27) ":SYS843:FORI=1TO99:A=I:NEXT\n"
                    "2 " BUMP "230,122,208,2,230,123,76,121,0,0,0,0\n"
                    "3 DATA169,76,133,115,169,60,133,116,169,3,133,117,96\n"},
    {"c64",
     "1 " LOAD_CODE(17) ":SYS834:FORI=1TO99:A=I:NEXT\n"
                        "2 " BUMP
                        "76,134,174,169,60,141,10,3,169,3,141,11,3,96,0\n"},
    {"c64",
     "1 " LOAD_CODE(17) ":SYS834:FORI=1TO99:PRINTI:NEXT\n"
                        "2 " BUMP
                        "76,202,241,169,60,141,38,3,169,3,141,39,3,96,0\n"},
    /* A function; the DO of a LOOP; tracing; the bank; a trapped error. */
    {"c64", "1 DEFFNA(X)=X+1\n2 FORI=1TO99:S=S+FNA(I):IFI=50THENDEFFNA(X)=-X\n"
            "3 NEXT\n"},
    {"c128", "1 DO:A=A+1:GOTO3\n2 DO:B=B+1\n3 I=I+1:LOOPWHILEIAND31\n"
             "4 IFI<99THEN2\n"},
    {"plus4", "1 FORI=1TO99:A=I:IFI=50THENTRON\n2 NEXT:TROFF\n"},
    {"c128", "1 FORI=1TO99:POKE16000,I:S=S+PEEK(16000):BANKIAND1:NEXT\n"},
    {"c128", "1 TRAP3:FORI=1TO99:GOSUB2:NEXT:END\n"
             "2 A=RND(1):IFA<2THENB=RND(1)/(IAND3):RETURN\n"
             "3 E=E+EL+ER:I=I+.5:RESUMENEXT\n"},
    /* The drive's status, which any use of the bus makes stale. */
    {"plus4", "1 OPEN2,8,2:FORI=1TO40:A$=DS$:PRINT#2,I:NEXT\n"},
    {"pet", "1 OPEN2,8,2:FORI=1TO40:A$=DS$:PRINT#2,I:NEXT\n"},
    /* The same by POKE: tracing, and CHRGET, which no longer skips spaces. */
    {"c128", "1 FORI=1TO99:A=I:IFI=50THENPOKE4463,255\n2 NEXT:TROFF\n"},
    {"plus4", "1 FORI=1TO99:IFI=50THENPOKE1162,33\n2 A= I:NEXT\n"},
    /* The time of day, which stands still here. */
    {"c64", "1 TI$=\"123456\":FORI=1TO99:A$=TI$+\"X\":S=S+TI:NEXT\n"},
    /* Each subscript's bound. */
    {"c64", "1 DIMA(9,3):FORI=0TO10:A(I,1)=I:NEXT\n"},
    {"c64", "1 DIMA(3,9),B(9):FORI=0TO10:A(1,I)=I:NEXT\n"},
    {"c64", "1 DIMA(9,1,1):FORI=0TO10:A(I,0,0)=I:NEXT\n"},
    {"c64", "1 DIMA(9),B(9):FORI=0TO10:A(I)=I:NEXT\n"},
    /* What programs read to find a variable. */
    {"c64", "1 DIMA(9):FORI=0TO9:A(I)=A(I):POKE16000,PEEK(71):B$=B$\n"
            "2 POKE16001,PEEK(69):X=I:POKE16002,PEEK(73)\n"
            "3 S=S*3+PEEK(16000)+PEEK(16001)+PEEK(16002):NEXT\n"},
    /* A top of memory that is lowered under the strings. */
    {"c64", "1 A$=\"A\"+\"B\":POKE56,16:FORI=1TO400:B$=A$+STR$(I):NEXT\n"},
    /* One item as a number and as a string, and two that share a place. */
    {"c64", "1 FORI=1TO9:RESTORE:READA:RESTORE:READA$:S=S+A:NEXT:DATA 12\n"},
    {"c64", "1 FORI=1TO9:RESTORE:READA,B,C,D,E:S=S+B+C+D:NEXT:DATA1,,,2,3\n"},
    /* Counting: by fractions, past 0, to a limit below 0, and from outside. */
    {"c64", "1 FORI=1TO9STEP.1:S=S+I:NEXT:FORI=-9TO9STEP.3:NEXTI\n"
            "2 FORI=8TO-99:S=S+1:NEXT:FORI=1TO9STEP0:I=I+2:IFI<8THENNEXT\n"
            "3 "
            "FORJ=8TO12:FORK=8TO12:S=S+K:NEXTJ:FORI=2^33TO2^34:S=S+1:IFS<"
            "999THENNEXT\n"},
    {"c64", "1 FORI=70TO99STEP-1:S=S+I:NEXT\n"},
    /* A line that does not end. */
    {"c64", "1 OPEN1,8,9:INPUT#1,A$\n"},
    /* MID$ as a target: onto itself, and at each limit. */
    {"c128", "1 FORI=1TO9:A$=\"ABCDEFGH\":MID$(A$,I,4)=A$:NEXT\n"},
    {"plus4", "1 FORI=9TO0STEP-1:A$=\"ABCDEFGHIJ\":MID$(A$,I,1)=\"XY\":NEXT\n"},
    /* Polls, until a key is given for them. */
    {"c64", "1 FORI=1TO3\n2 N=N+1:GETA$:IFA$=\"\"THEN2\n3 B$=B$+A$:NEXT\n"},
    {"c128", "1 FORI=1TO3:DO:N=N+1:GETA$,C$:LOOPUNTILA$+C$>\"\":NEXT\n"},
    {"c64", "1 N=N+1:IFPEEK(198)=0THEN1\n"},
    {"c64", "1 A=198\n2 N=N+1:IFPEEK(A)+PEEK(A)+PEEK(A)+PEEK(A)=.THEN2\n"},
    {"c64", "1 N=N+1:IFPEEK(198)+FRE(0)*0=0THEN1\n"},
    {"c64", "1 N=N+1:IFPEEK(198)+RND(0)*0=0THEN1\n2 N=N+RND(-1)\n"},
    /* INPUT under CMD, and with a key in the queue. */
    {"c64", "1 OPEN2,8,2:FORI=1TO9:CMD2:INPUT\"X\";A$:GETB$:PRINT#2:NEXT\n"},
    {"c64", "1 FORI=1TO9:POKE631,65:POKE198,1:INPUTA$:B$=B$+A$:NEXT\n"},
    /* Chips: what times nothing, and what does. */
    {"c64",
     "1 FORI=0TO46:POKE53248+I,I*4AND252:S=S*2+PEEK(53248+I):NEXT\n"
     "2 FORI=1TO99:S=S+PEEK(53266):S=S+PEEK(56324):S=S+PEEK(54299):NEXT\n"},
    {"plus4", "1 FORI=65301TO65305:POKEI,I-65300:S=S+PEEK(I):NEXT\n"},
    /* Lines out of order. */
    {"c64",
     "1 POKE2051,9:GOTO3\n2 S=S+1\n3 FORI=1TO99:NEXT:J=J+1:IFJ<9THEN2\n"}};

START_TEST(changes_are_noticed)
{
    ck_assert_uint_gt(check_program(upsets[_i].machine, upsets[_i].program,
                                    TO_THE_CYCLE, upsets[_i].program),
                      0);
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
    check_program("c64", "1 FORI=1TO200:FORJ=1TO99:NEXT:K=PEEK(56321)*0:NEXT\n",
                  INTERRUPTED, "polls");
}
END_TEST

/* Games do so to make room for their characters. */
START_TEST(a_lowered_top_of_memory_stops_no_compiling)
{
    ck_assert_uint_eq(
        check_program("c64", "1 POKE56,48:A=1:B=2:C=3\n", TO_THE_CYCLE, "low"),
        check_program("c64", "1 POKE56,160:A=1:B=2:C=3\n", TO_THE_CYCLE,
                      "high"));
}
END_TEST

START_TEST(the_clock_starts_again_at_midnight)
{
    check_program("c64", "1 TI$=\"235950\":FORI=1TO20000:NEXT\n", INTERRUPTED,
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
    ck_assert_uint_gt(check_program("c64", program, TO_THE_CYCLE, "colons"), 0);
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
    tcase_add_loop_test(cases, changes_are_noticed, 0, KN_COUNT(upsets));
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
    tcase_add_test(cases, a_full_cache_starts_afresh);
    suite_add_tcase(suite, generated);
    suite_add_tcase(suite, cases);
    return run_suite(suite);
}
