/* Letting jiffies pass in bulk.
 *
 * An interrupt takes the host longer than the statements between two of them.
 * While all that it would do is to count, BASIC may run into debt by many, and
 * they are counted when it pays, before anything can look at the clock. At
 * other times the KERNAL's own interrupt is still done here, without the CPU.
 */
#include "basic/interpreter/basic.h"
#include "basic/numbers/wide.h"

/* The 6502 enters the handler, which is two routines. */
#define CYCLES_OF_INTERRUPT (7UL + 2 * KN_ROUTINE_CYCLES)

#define HARDWARE_VECTORS 0xFFFAU
#define END_OF_SYSTEM    0x0400U
#define CLOCK_SIZE       3U
#define SCREEN_SIZE      1000U

/* A launcher defines these to learn how a program ends. */
static int is_outside_statements(const struct kn_basic *b, unsigned address)
{
    const struct kn_language *language = b->dialect->language;

    return address == language->ready || address == language->error_report ||
           address == language->cold_start ||
           !kn_rom_region(b->k->rom, address >> 8);
}

int kn_is_own_rom(const struct kn_basic *b, unsigned address)
{
    const struct kn_rom *rom = b->k->rom;
    const unsigned page = address >> 8;
    unsigned index = 0;

    while (index < rom->defined_count &&
           is_outside_statements(b, rom->defined[index].address)) {
        ++index;
    }
    return index == rom->defined_count && !rom->banking.installed[page] &&
           (rom->banking.map->read[page]
                ? rom->banking.map->read[page]
                : kn_code_page(b->k, page)) == rom->image[page];
}

static int is_kernals_own(const kernal *k)
{
    const struct kn_rom *rom = k->rom;

    return !(rom->registers->p & KERNAL_NO_IRQ) && !rom->chips.irq &&
           !rom->debug.events && !rom->debug.stopwatch.users && !rom->on_call &&
           !k->rs232.open && KN_IS_BARE(k, CINV);
}

/* Not while a key is down, or the program may be waiting for one. */
static int only_counts(const kernal *k)
{
    return k->rom->key.jiffies == 0 && !k->keyboard.stop_down &&
           k->rom->polling.all.polls == 0;
}

static unsigned long period_of(const struct kn_basic *b)
{
    const unsigned long period =
        is_kernals_own(b->k) && kn_is_own_rom(b, HARDWARE_VECTORS)
            ? kn_irq_period(b->k)
            : 0;

    return period > 2 * CYCLES_OF_INTERRUPT ? period : 0;
}

int kn_can_coast(struct kn_basic *b)
{
    return only_counts(b->k) && period_of(b) != 0;
}

/* The Plus/4 has no BLNSW, as its chip does the blinking. */
static int cursor_blinks(const kernal *k)
{
    const unsigned char *blnsw = k->editor.variable[KN_ED_BLNSW];

    return *blnsw == 0 && blnsw >= k->memory.bytes;
}

static int is_at(const kernal *k, unsigned address, const unsigned char *place,
                 unsigned size)
{
    return address - (unsigned long)(place - k->memory.bytes) < size;
}

static int is_clock_or_key(const kernal *k, unsigned address)
{
    unsigned char *const *editor = k->editor.variable;

    return is_at(k, address, k->variable[KN_TIME], CLOCK_SIZE) ||
           is_at(k, address, k->variable[KN_STKEY], 1) ||
           is_at(k, address, editor[KN_ED_SFDX], 1) ||
           is_at(k, address, editor[KN_ED_LSTX], 1) ||
           is_at(k, address, editor[KN_ED_SHFLAG], 1) ||
           is_at(k, address, editor[KN_ED_BLNSW], 1) ||
           is_at(k, address, editor[KN_ED_NDX], 1) ||
           is_at(k, address, editor[KN_ED_KEYD], *editor[KN_ED_XMAX]);
}

static int is_on_screen(const kernal *k, unsigned address)
{
    return address - ((unsigned)*k->editor.variable[KN_ED_HIBASE] << 8) <
           SCREEN_SIZE;
}

/* The later machines time sprites and music too, all over their variables. */
int kn_is_timed(const struct kn_basic *b, unsigned address)
{
    const kernal *k = b->k;

    if (address >= KB_WORD(b, TXTTAB)) {
        return 0;
    }
    if (cursor_blinks(k)) {
        return 1;
    }
    return b->dialect->extension
               ? !is_on_screen(k, address)
               : address < END_OF_SYSTEM && is_clock_or_key(k, address);
}

static int times_only_clocks(const struct kn_basic *b)
{
    return !cursor_blinks(b->k) && !b->is_animated &&
           kn_high_first(KN_SCRATCH(b->k, MTIM)) == 0;
}

/* TIMER counts down, and has its low byte first. */
static void advance_clocks(kernal *k, unsigned long count)
{
    unsigned char *timer = k->variable[KN_TIMER];
    const unsigned long left =
        (KN_WORD_AT(timer) | (unsigned long)timer[2] << 16) - count;

    kn_store_word(timer, (unsigned)(left & 0xFFFF));
    timer[2] = (unsigned char)(left >> 16 & 0xFF);
    kernal_settim(k, (kernal_rdtim(k) + count) % KN_JIFFIES_PER_DAY);
}

static void count_jiffies(const struct kn_basic *b, unsigned long count)
{
    kernal *k = b->k;

    kn_acknowledge_irq(k);
    kn_scan_matrix(k);
    do {
        kernal_udtim(k);
        kn_count_jiffy(k);
    } while (--count > 0 && !times_only_clocks(b));
    advance_clocks(k, count);
}

/* Whole periods hold so many interrupts wherever they begin. */
static void pay_periods(struct kn_basic *b, unsigned long period,
                        unsigned long count)
{
    b->math.cycles -= count * (period - CYCLES_OF_INTERRUPT);
    kernal_cpu_spend(b->k->rom->cpu, count * period);
    kn_tick(b->k);
    count_jiffies(b, count);
}

/* Up to the chips' next event, and then for the interrupt if that is one. */
static void pay_slice(struct kn_basic *b)
{
    struct kn_rom *rom = b->k->rom;

    kn_basic_settle(b);
    kn_tick(b->k);
    if (rom->chips.irq) {
        kernal_cpu_spend(rom->cpu, CYCLES_OF_INTERRUPT);
        count_jiffies(b, 1);
    }
}

static unsigned long time_to(unsigned long deadline, unsigned long now)
{
    return deadline - now <= KN_LONGEST_SLICE ? deadline - now : 0;
}

/* Each turn counts as a trap, so that the host still has its say. An interrupt
 * that the KERNAL leaves standing is the CPU's. */
int kn_coast(struct kn_basic *b)
{
    struct kn_rom *rom = b->k->rom;
    const unsigned long period = b->allowance > 0 ? period_of(b) : 0;

    while (period != 0 && b->allowance > 0 && rom->traps + 1 < KN_MOST_TRAPS) {
        const unsigned long left = kn_budget_left(b->k);
        const unsigned long count = kn_sooner(
            b->math.cycles / (period - CYCLES_OF_INTERRUPT), left / period);
        unsigned long now;

        if (count > 0 && only_counts(b->k)) {
            pay_periods(b, period, count);
        } else if (left > b->allowance + CYCLES_OF_INTERRUPT) {
            pay_slice(b);
        } else {
            break;
        }
        ++rom->traps;
        now = kernal_cpu_cycles(rom->cpu);
        rom->slice_end =
            now + kn_sooner(time_to(rom->deadline, now), kn_budget_left(b->k));
        b->allowance = rom->chips.irq ? 0 : rom->slice_end - now;
        if (b->math.cycles < b->allowance) {
            return 1;
        }
    }
    return 0;
}
