/* Runs the input as code on two CPUs, and requires that they agree. One has
 * whole budgets and memory in allocations of its own, some pages contiguous and
 * some not. The other goes an instruction at a time, with all that it can have
 * on the bus. So the fast interpreter answers to the plain one. */
#include <kernal/cpu.h>

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The input is a header, and then bytes that are repeated to fill memory. */
enum {
    PC_LOW,
    PC_HIGH,
    A,
    X,
    Y,
    S,
    P,
    BUDGET,
    LAYOUT,
    HEADER_SIZE
};
enum {
    BLOCK_SIZE = 1024,
    BLOCK_COUNT = 64,
    RUN_COUNT = 16
};
enum {
    SIGNAL_PAGE = 0xDC,
    RAISE_IRQ = 1,
    RAISE_NMI = 2,
    STOP = 4
};

typedef struct machine {
    kernal_cpu *cpu;
    kernal_cpu_map map;
    uint8_t *blocks[BLOCK_COUNT];
} machine;

static uint8_t *byte_at(machine *m, unsigned address)
{
    return m->blocks[address / BLOCK_SIZE] + address % BLOCK_SIZE;
}

static unsigned bus_read(void *context, unsigned address)
{
    return *byte_at(context, address);
}

static void bus_write(void *context, unsigned address, unsigned byte)
{
    machine *m = context;

    *byte_at(m, address) = (uint8_t)byte;
    if (address >> 8 == SIGNAL_PAGE || address < 2) {
        kernal_cpu_irq(m->cpu, (byte & RAISE_IRQ) != 0);
        if (byte & RAISE_NMI) {
            kernal_cpu_nmi(m->cpu);
        }
        if (byte & STOP) {
            kernal_cpu_stop(m->cpu);
        }
    }
}

/* A page is on the bus if the bit of `layout` that its number picks is set. */
static void start(machine *m, const uint8_t *header, const uint8_t *memory,
                  unsigned layout)
{
    kernal_cpu_bus bus = {sizeof bus, bus_read, bus_write, 1};

    for (unsigned i = 0; i < BLOCK_COUNT; ++i) {
        m->blocks[i] = malloc(BLOCK_SIZE);
        memcpy(m->blocks[i], memory + i * BLOCK_SIZE, BLOCK_SIZE);
    }
    for (unsigned page = 0; page < 256; ++page) {
        int on_bus =
            page == SIGNAL_PAGE || (page > 1 && layout >> page % 8 & 1);

        m->map.read[page] = m->map.write[page] =
            on_bus ? NULL : byte_at(m, page << 8);
    }
    m->cpu = kernal_cpu_init(malloc(kernal_cpu_size()), &m->map, &bus, m);
    *kernal_cpu_registers(m->cpu) =
        (kernal_registers){header[PC_LOW] + 256U * header[PC_HIGH],
                           header[A],
                           header[X],
                           header[Y],
                           header[S],
                           header[P]};
}

static int run_by_steps(kernal_cpu *cpu, unsigned long budget)
{
    unsigned long end = kernal_cpu_cycles(cpu) + budget;
    int reason = KERNAL_CPU_SPENT;

    while (reason == KERNAL_CPU_SPENT && kernal_cpu_cycles(cpu) < end) {
        reason = kernal_cpu_run(cpu, 1);
    }
    return reason;
}

static void require(int condition)
{
    if (!condition) {
        abort();
    }
}

static void run_both(kernal_cpu *fast, kernal_cpu *plain, unsigned long budget)
{
    kernal_registers *one = kernal_cpu_registers(fast);
    kernal_registers *other = kernal_cpu_registers(plain);
    int reason = kernal_cpu_run(fast, budget);

    require(reason == run_by_steps(plain, budget));
    require(kernal_cpu_cycles(fast) == kernal_cpu_cycles(plain));
    require(one->pc == other->pc && one->a == other->a && one->x == other->x &&
            one->y == other->y && one->s == other->s && one->p == other->p);
    if (reason == KERNAL_CPU_JAMMED) {
        other->pc = ++one->pc;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t memory[BLOCK_COUNT * BLOCK_SIZE];
    static machine fast, plain;
    char text[KERNAL_DISASSEMBLY_SIZE];

    if (size <= HEADER_SIZE) {
        return 0;
    }
    for (size_t at = 0, step = size - HEADER_SIZE; at < sizeof memory;
         at += step) {
        memcpy(memory + at, data + HEADER_SIZE,
               step < sizeof memory - at ? step : sizeof memory - at);
    }
    require(kernal_disassemble(text, memory, data[PC_LOW]) <= 3);
    start(&fast, data, memory, data[LAYOUT]);
    start(&plain, data, memory, 0xFF);
    for (int run = 0; run < RUN_COUNT; ++run) {
        run_both(fast.cpu, plain.cpu, data[BUDGET]);
    }
    for (unsigned i = 0; i < BLOCK_COUNT; ++i) {
        require(memcmp(fast.blocks[i], plain.blocks[i], BLOCK_SIZE) == 0);
        free(fast.blocks[i]);
        free(plain.blocks[i]);
    }
    free(fast.cpu);
    free(plain.cpu);
    return 0;
}
