/* The calls that have nothing to do with channels: memory bounds and time. */
#include "core/kernal.h"

#define FIRST_CLEARED   0x0002U /* before it is the processor's port */
#define STACK_PAGE      0x0100U
#define CLEARABLE_PAGES 8U

#define JIFFIES_PER_DAY (24UL * 60 * 60 * 60)

void kernal_ioinit(kernal *k)
{
    if (k->engine) {
        k->engine->ioinit(k);
    }
}

void kernal_ramtas(kernal *k)
{
    const struct kn_model *model = k->model;
    const struct kn_preset *preset;
    unsigned long page;

    kn_fill(&k->memory, FIRST_CLEARED, 0, STACK_PAGE - FIRST_CLEARED);
    for (page = 2; page < CLEARABLE_PAGES; ++page) {
        if (model->cleared >> page & 1) {
            kn_fill(&k->memory, page * KN_PAGE_SIZE, 0, KN_PAGE_SIZE);
        }
    }
    kn_set_word(k, KN_TAPE1, model->tape_buffer);
    kn_set_word(k, KN_RIBUF, model->input_ring);
    kn_set_word(k, KN_ROBUF, model->output_ring);
    kn_set_word(k, KN_MEMSTR, k->machine->membot);
    kn_set_word(k, KN_MEMSIZ, k->machine->memtop);
    for (preset = k->machine->presets; preset->address != 0; ++preset) {
        kn_poke(&k->memory, preset->address, preset->byte);
    }
}

long kernal_memtop(kernal *k, long address)
{
    return kn_exchange_word(k, KN_MEMSIZ, address);
}

long kernal_membot(kernal *k, long address)
{
    return kn_exchange_word(k, KN_MEMSTR, address);
}

unsigned kernal_iobase(const kernal *k)
{
    return k->model->iobase;
}

void kernal_setmsg(kernal *k, int flags)
{
    KN(k, MSGFLG) = (unsigned char)flags;
}

void kernal_settmo(kernal *k, int flags)
{
    KN(k, TIMOUT) = (unsigned char)flags;
}

unsigned long kernal_rdtim(const kernal *k)
{
    const unsigned char *time = k->variable[KN_TIME];

    return (unsigned long)time[0] << 16 | (unsigned long)time[1] << 8 | time[2];
}

void kernal_settim(kernal *k, unsigned long jiffies)
{
    unsigned char *time = k->variable[KN_TIME];

    time[0] = (unsigned char)(jiffies >> 16 & 0xFF);
    time[1] = (unsigned char)(jiffies >> 8 & 0xFF);
    time[2] = (unsigned char)(jiffies & 0xFF);
}

void kernal_udtim(kernal *k)
{
    const unsigned long jiffies = kernal_rdtim(k) + 1;
    unsigned char *timer = k->variable[KN_TIMER];

    /* The original shows 24:00:00 for one jiffy. */
    kernal_settim(k, jiffies > JIFFIES_PER_DAY ? 0 : jiffies);
    if (timer[0]-- == 0 && timer[1]-- == 0) {
        --timer[2];
    }
    kernal_hold_stop(k, k->keyboard.stop_down);
}
