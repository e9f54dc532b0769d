/* Gives an instance its CPU. */
#include "rom/rom.h"

/* As BASIC leaves it for SYS. */
#define USUAL_STACK_POINTER 0xFAU

size_t kernal_rom_size(void)
{
    return sizeof(struct kn_rom) + kernal_cpu_size();
}

int kernal_rom_init(kernal *k, void *memory)
{
    struct kn_rom *rom = memory;
    const struct kn_preset *preset;

    if (!memory || k->rom || k->memory.flat != k->memory.end) {
        return kn_invalid(k, "a CPU is added once, to an instance of "
                             "kernal_size bytes");
    }
    memset(rom, 0, offsetof(struct kn_rom, maps));
    k->rom = rom;
    rom->profile = kn_rom_profile_of(k->model, k->editor.profile->columns);
    kn_bind(&k->memory, rom->profile->scratch, rom->scratch, rom->spare_scratch,
            KN_SCRATCHES);
    k->editor.divert = k->editor.profile->other_screen ? kn_divert_print : NULL;
    rom->key.number = -1;
    kn_build_image(k);
    kn_banking_init(k);
    rom->cpu =
        kernal_cpu_init(rom + 1, rom->banking.map,
                        rom->profile->hardware->has_port ? &kn_bus_with_port
                                                         : &kn_bus_without_port,
                        k);
    rom->registers = kernal_cpu_registers(rom->cpu);
    rom->registers->s = USUAL_STACK_POINTER;
    kn_set_flag(rom->registers, KERNAL_NO_IRQ, 0);
    kn_configure(k, rom->banking.configuration);
    kn_chips_init(k);

    k->engine = &kn_engine;
    kernal_ioinit(k);
    kn_scan_matrix(k);
    for (preset = rom->profile->basic_setup; preset->address != 0; ++preset) {
        kn_write(k, preset->address, preset->byte);
    }
    return 0;
}

int kn_lacks_cpu(kernal *k)
{
    return kernal_explain(k, KERNAL_UNSUPPORTED, NULL,
                          "the instance has no CPU: see kernal_rom_init");
}

kernal_cpu *kernal_get_cpu(kernal *k)
{
    return k->rom ? k->rom->cpu : NULL;
}

int kernal_exit_code(const kernal *k)
{
    return k->rom ? k->rom->exit_code : 0;
}

unsigned long kernal_clock_rate(const kernal *k)
{
    return k->model->cycles_per_second;
}

int kernal_nmi(kernal *k)
{
    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    kernal_cpu_nmi(k->rom->cpu);
    return 0;
}
