/* The KERNAL's interrupt handlers, and the ways in which a program ends. Their
 * stack frames are the original's, since programs pull them themselves. */
#include "rom/rom.h"

#define UNUSED_FLAG    0x20U /* PHP sets it */
#define BRK_LENGTH     2U
#define ZERO_ON_PAGE_0 4U /* the PET's */

int kn_end_run(kernal *k, int outcome)
{
    k->rom->outcome = outcome;
    kernal_cpu_stop(k->rom->cpu);
    return KN_JUMPED;
}

/* With an MMU the configuration is saved too, and the KERNAL's put in place. */
static void save_registers(kernal *k, const kernal_registers *r)
{
    kn_push(k, r->a);
    kn_push(k, r->x);
    kn_push(k, r->y);
    if (KN_HAS_QUIRK(k, KN_HAS_MMU)) {
        kn_push(k, k->rom->banking.configuration);
        kn_configure(k, KN_SYSTEM_CONFIGURATION);
    }
}

static int was_brk(kernal *k)
{
    return (kn_stacked(k, KN_HAS_QUIRK(k, KN_HAS_MMU) ? 5 : 4) & KERNAL_BRK) !=
           0;
}

static int return_from_interrupt(kernal *k, kernal_registers *r)
{
    unsigned low;

    r->p = (unsigned char)kn_pull(k);
    low = kn_pull(k);
    return kn_jump(r, low | kn_pull(k) << 8);
}

int kn_leave_interrupt(kernal *k, kernal_registers *r)
{
    if (KN_HAS_QUIRK(k, KN_HAS_MMU)) {
        kn_configure(k, kn_pull(k));
    }
    r->y = (unsigned char)kn_pull(k);
    r->x = (unsigned char)kn_pull(k);
    r->a = (unsigned char)kn_pull(k);
    return return_from_interrupt(k, r);
}

static int choose_handler(kernal *k, kernal_registers *r)
{
    const int is_brk = was_brk(k);

    r->x = r->s;
    kn_give_a(r, is_brk ? KERNAL_BRK : 0);
    return kn_jump(r, is_brk ? KN_WORD(k, CBINV) : KN_WORD(k, CINV));
}

/* The Plus/4's SOUND leaves a time for each voice, which is counted up to 0. */
static void time_tones(kernal *k)
{
    static const unsigned char voice_bits[] = {0x10, 0x60};
    static const unsigned ted_voices = 0xFF11;
    unsigned char *low = KN_SCRATCH(k, MTIM), *high = low + sizeof voice_bits;
    size_t voice;

    for (voice = 0; voice < sizeof voice_bits; ++voice) {
        if ((low[voice] | high[voice]) && ++low[voice] == 0 &&
            ++high[voice] == 0) {
            kn_write(k, ted_voices,
                     kn_read(k, ted_voices) & ~(unsigned)voice_bits[voice]);
        }
    }
}

void kn_count_jiffy(kernal *k)
{
    kn_editor_tick(&k->editor);
    time_tones(k);
    if (k->rom->interpreter) {
        k->rom->interpreter->tick(k);
    }
}

static int serve_irq(kernal *k, unsigned routine, kernal_registers *r)
{
    const struct kn_rom_profile *profile = k->rom->profile;
    int error;

    kn_acknowledge_irq(k);
    error = kn_scan_through_hooks(k);
    if (error) {
        return error;
    }
    if (routine == KN_ROM_ACKNOWLEDGE) {
        return kn_leave_interrupt(k, r);
    }
    if (routine == KN_ROM_IRQ) {
        kernal_udtim(k);
    }
    kn_count_jiffy(k);
    if (profile->basic_irq != 0 &&
        k->rom->banking.installed[profile->basic_irq >> 8] &&
        (k->memory.bytes[profile->basic_irq_flag] & 1)) {
        kn_push_return(k, kn_address_of(k->rom, KN_ROM_LEAVE_INTERRUPT));
        kn_set_flag(r, KERNAL_DECIMAL, 0);
        return kn_jump(r, profile->basic_irq);
    }
    return kn_leave_interrupt(k, r);
}

static int warm_start(kernal *k, kernal_registers *r)
{
    kn_system_routine(k, KN_ROM_RESTOR, r);
    kernal_ioinit(k);
    kn_screen_routine(k, KN_ROM_CINT, r);
    return kn_jump(r, k->rom->profile->warm_start);
}

#define NMI_ENTRY_CYCLES 7UL

/* It takes the original's time, as routines that time bits depend on that. */
static int enter_nmi(kernal *k, kernal_registers *r)
{
    kn_set_flag(r, KERNAL_NO_IRQ, 1);
    kn_jump(r, KN_WORD(k, NMINV));
    if (KN_HAS_QUIRK(k, KN_HAS_MMU)) {
        save_registers(k, r);
        return KN_JUMPED;
    }
    kernal_cpu_spend(k->rom->cpu, NMI_ENTRY_CYCLES);
    return KN_CHARGED;
}

/* RESTORE does nothing unless STOP is held too. */
static int serve_restore(kernal *k, kernal_registers *r)
{
    return k->keyboard.stop_down ? warm_start(k, r) : kn_leave_interrupt(k, r);
}

static int serve_nmi(kernal *k, kernal_registers *r)
{
    return kn_acknowledge_nmi(k) ? kn_leave_interrupt(k, r)
                                 : serve_restore(k, r);
}

/* The carry says that the rest of the interrupt is due. */
static int serve_editor(kernal *k, unsigned routine, kernal_registers *r)
{
    int error;

    if (routine == KN_ROM_EDITOR_IRQ) {
        kn_acknowledge_irq(k);
        kn_set_flag(r, KERNAL_NO_IRQ, 0);
    }
    error = kn_scan_through_hooks(k);
    if (error) {
        return error;
    }
    kn_editor_tick(&k->editor);
    kn_set_flag(r, KERNAL_CARRY, 1);
    return 0;
}

static int serve_raster(kernal *k, kernal_registers *r)
{
    const unsigned clock = KN_WORD_AT(KN_SCRATCH(k, ITIME));
    const struct kn_entry *entry = kn_find_entry(k->rom, clock);

    if (entry && entry->routine == KN_ROM_IRQ) {
        return serve_irq(k, KN_ROM_IRQ, r);
    }
    kn_acknowledge_irq(k);
    return kn_jump(r, clock);
}

/* A PET's BRK is a crash like any other's, unless the monitor has been extended
 * or the zero is one of those that SYS uses to get there. */
static int wants_monitor(kernal *k)
{
    const unsigned address =
        (kn_stacked(k, 5) | kn_stacked(k, 6) << 8) - BRK_LENGTH;

    return k->rom->profile->basic_links &&
           (!KN_IS_BARE(k, USRCMD) || address == k->machine->membot - 1U ||
            address == ZERO_ON_PAGE_0);
}

/* Programs also jump here on purpose, for the warm start. */
static int serve_brk(kernal *k, kernal_registers *r)
{
    const kernal_registers entered = *r;
    const unsigned configuration = k->rom->banking.configuration;

    if (was_brk(k) && wants_monitor(k)) {
        return kn_enter_tim(k, 1, r);
    }
    if (was_brk(k)) {
        kn_leave_interrupt(k, r);
        r->pc = (r->pc - BRK_LENGTH) & KN_ADDRESS_MASK;
        if (kn_visible_byte(k, r->pc) == 0) {
            return kn_crash(k, "BRK, with no handler in CBINV");
        }
        *r = entered;
        kn_configure(k, configuration);
    }
    return warm_start(k, r);
}

int kn_leave_wedge(kernal *k, const struct kn_wedge *wedge)
{
    kernal_registers *r = k->rom->registers;
    const int vector = wedge->vector;
    const unsigned underneath = wedge->underneath;
    int result;

    k->chained = 0;
    result = kn_call_wedge(k, wedge, 0);
    if (result < 0) {
        return result;
    }
    if (k->chained) {
        return kn_jump(r, underneath);
    }
    if (vector == KERNAL_USRCMD) {
        return 0;
    }
    if (vector == KERNAL_CINV) {
        kn_acknowledge_irq(k);
    }
    return vector == KERNAL_NMINV && !KN_HAS_QUIRK(k, KN_HAS_MMU)
               ? return_from_interrupt(k, r)
               : kn_leave_interrupt(k, r);
}

int kn_interrupt_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    switch (routine) {
    case KN_ROM_ENTER_IRQ:
        save_registers(k, r);
        return choose_handler(k, r);
    case KN_ROM_CHOOSE_IRQ:
        return choose_handler(k, r);
    case KN_ROM_ENTER_NMI:
        return enter_nmi(k, r);
    case KN_ROM_FEIGN_IRQ: /* the JSR has pushed where the RTI is to go */
        r->a = (unsigned char)((r->p & ~(unsigned)KERNAL_BRK) | UNUSED_FLAG);
        kn_push(k, r->a);
        return 0;
    case KN_ROM_RASTER_IRQ:
        return serve_raster(k, r);
    case KN_ROM_EDITOR_IRQ:
    case KN_ROM_SCAN_AND_BLINK:
        return serve_editor(k, routine, r);
    case KN_ROM_NMI:
        save_registers(k, r);
        /* fall through */
    case KN_ROM_SAVED_NMI:
        return serve_nmi(k, r);
    case KN_ROM_RESTORE_KEY:
        return serve_restore(k, r);
    case KN_ROM_BRK:
        return serve_brk(k, r);
    case KN_ROM_LEAVE_INTERRUPT:
        return kn_leave_interrupt(k, r);
    case KN_ROM_RESET:
        return kn_end_run(k, KERNAL_RUN_RESET);
    case KN_ROM_RETURNED:
        return kn_end_run(k, KERNAL_RUN_RETURNED);
    default:
        return serve_irq(k, routine, r);
    }
}
