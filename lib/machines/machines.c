#include "machines/machines.h"

#include "machines/freestanding.h"

const kernal_machine *kernal_find_machine(const char *name)
{
    static const struct {
        const kernal_machine *(*first)(void);
        size_t variants;
    } families[] = {{kernal_c64, 1},
                    {kernal_c128, 1},
                    {kernal_vic20, KN_VIC20S},
                    {kernal_plus4, KN_PLUS4S},
                    {kernal_pet, KN_PETS}};
    size_t family, variant;

    for (family = 0; name && family < KN_COUNT(families); ++family) {
        for (variant = 0; variant < families[family].variants; ++variant) {
            const kernal_machine *machine = families[family].first() + variant;

            if (kn_find_word(machine->name, name) == 0) {
                return machine;
            }
        }
    }
    return NULL;
}
