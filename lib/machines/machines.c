#include "machines/machines.h"

#include "machines/freestanding.h"

const kernal_machine *kernal_find_machine(const char *name)
{
    const kernal_machine *machines[2];
    size_t index;

    machines[0] = kernal_c64();
    machines[1] = kernal_c128();
    for (index = 0; name && index < KN_COUNT(machines); ++index) {
        if (kn_same_text(name, machines[index]->name)) {
            return machines[index];
        }
    }
    return NULL;
}
