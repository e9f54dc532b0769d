/* A program that can never do anything again. When in doubt the answer is no:
 * a wrong yes would end a program that still has work to do. */
#include "cpu/decode.h"
#include "cpu/foresee.h"
#include "rom/rom.h"

#define NMI_VECTOR 0xFFFAU
#define IRQ_VECTOR 0xFFFEU

/* Every machine has the KERNAL's variables below here, whatever MEMBOT says. */
#define LEAST_SYSTEM_AREA 0x0400U

static int leads_to_ours(kernal *k, unsigned vector, unsigned entry)
{
    return (kn_visible_byte(k, vector) | kn_visible_byte(k, vector + 1) << 8) ==
               entry &&
           kn_code_page(k, entry >> 8) == k->rom->image[entry >> 8];
}

static int has_own_handler(kernal *k, int allows_irq)
{
    const struct kn_rom_profile *profile = k->rom->profile;

    if (allows_irq &&
        !(leads_to_ours(k, IRQ_VECTOR, profile->irq) && KN_IS_BARE(k, CINV))) {
        return 1;
    }
    return KN_HAS_VECTOR(k, KERNAL_NMINV) &&
           !(leads_to_ours(k, NMI_VECTOR, profile->nmi) &&
             KN_IS_BARE(k, NMINV));
}

/* The KERNAL's handlers keep the clock, the keyboard and the RS-232 rings. */
static int reads_what_the_kernal_changes(kernal *k, const kn_cpu_loop *loop)
{
    const unsigned address = (unsigned)loop->lowest_read;

    return loop->lowest_read >= 0 &&
           (k->rs232.open || address < LEAST_SYSTEM_AREA ||
            address < KN_WORD(k, MEMSTR));
}

static int can_be_interrupted(kernal *k)
{
    return kn_chips_update(k) < KN_NEVER || k->devices[KN_RS232].driver ||
           kn_cpu_interrupt_due(k->rom->cpu);
}

static int is_looping(kernal *k, kn_cpu_loop *loop)
{
    if (k->rom->interpreter && k->rom->interpreter->is_looping(k)) {
        loop->lowest_read = -1;
        loop->allows_irq = 1;
        return 1;
    }
    return kn_cpu_is_looping(k->rom->cpu, loop);
}

int kernal_is_stuck(kernal *k)
{
    kn_cpu_loop loop;

    if (!k->rom || !is_looping(k, &loop)) {
        return 0;
    }
    /* What is in the output ring has yet to be sent. */
    if ((k->rs232.open && KN(k, RODBS) != KN(k, RODBE)) ||
        k->rs232.backlog > 0) {
        return 0;
    }
    return !can_be_interrupted(k) || !(has_own_handler(k, loop.allows_irq) ||
                                       reads_what_the_kernal_changes(k, &loop));
}
