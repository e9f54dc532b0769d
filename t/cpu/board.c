#include "cpu/board.h"

#include <stdlib.h>
#include <string.h>

board the;

static unsigned record(board *b, unsigned address, bool is_write)
{
    if (b->trace.count < MOST_ACCESSES) {
        b->trace.accesses[b->trace.count++] = (bus_access){
            kernal_cpu_cycles(b->cpu), address, b->memory[address], is_write};
    }
    return b->memory[address];
}

static unsigned bus_read(void *context, unsigned address)
{
    return record(context, address, false);
}

static void bus_write(void *context, unsigned address, unsigned byte)
{
    board *b = context;

    b->memory[address] = (uint8_t)byte;
    record(b, address, true);
    if (b->on_write) {
        b->on_write(address, byte);
    }
}

static void start_cpu(void *memory, int has_port)
{
    kernal_cpu_bus bus = {sizeof bus, bus_read, bus_write, has_port};

    the.cpu = kernal_cpu_init(memory, &the.map, &bus, &the);
    ck_assert_ptr_nonnull(the.cpu);
    the.r = kernal_cpu_registers(the.cpu);
    the.r->pc = ORIGIN;
}

void board_start(void)
{
    memset(&the, 0, sizeof the);
    memset(the.memory, JAM, sizeof the.memory);
    for (unsigned page = 0; page < 256; ++page) {
        board_map(page, the.memory + page * 256);
    }
    start_cpu(malloc(kernal_cpu_size()), 0);
}

void board_stop(void)
{
    free(the.cpu);
}

void board_restart_with_port(void)
{
    start_cpu(the.cpu, 1);
}

void board_map(unsigned page, uint8_t *bytes)
{
    the.map.read[page] = the.map.write[page] = bytes;
    if (the.cpu) {
        kernal_cpu_set_map(the.cpu, &the.map);
    }
}

void board_set_vector(unsigned vector, unsigned address)
{
    PUT(vector, (uint8_t)address, (uint8_t)(address >> 8));
}

unsigned long board_cycles(void)
{
    return kernal_cpu_cycles(the.cpu);
}

void board_put(unsigned address, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; ++i) {
        the.memory[(address + i) & 0xFFFF] = bytes[i];
    }
}
