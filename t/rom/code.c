#include "rom/code.h"

void put_bytes(unsigned long address, const unsigned char *bytes, size_t count)
{
    for (size_t index = 0; index < count; ++index) {
        kernal_poke(k, address + index, bytes[index]);
    }
}

int run_main(unsigned long cycles)
{
    ck_assert_int_eq(kernal_start(k, MAIN), 0);
    return kernal_run(k, cycles);
}

kernal_registers call(unsigned address, int a, int x, int y, int p)
{
    kernal_registers registers = {.a = (unsigned char)a,
                                  .x = (unsigned char)x,
                                  .y = (unsigned char)y,
                                  .p = (unsigned char)p};

    ck_assert_int_eq(kernal_call(k, address, &registers), 0);
    return registers;
}
