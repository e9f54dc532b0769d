#include "machines/memory.h"

#include "machines/freestanding.h"

/* The page table holds bytes. */
#define MOST_POOLED_PAGES 255U

void kn_memory_init(struct kn_memory *memory, unsigned char *bytes, size_t size,
                    unsigned long low, unsigned long end)
{
    const size_t pages = size / KN_PAGE_SIZE;

    memset(memory, 0, sizeof *memory);
    memory->bytes = bytes;
    memory->end = end;
    memory->flat = size >= end ? end : low;
    memory->used = (unsigned)(memory->flat / KN_PAGE_SIZE);
    memory->capacity =
        pages < MOST_POOLED_PAGES ? (unsigned)pages : MOST_POOLED_PAGES;
}

static unsigned char *pooled(const struct kn_memory *memory,
                             unsigned long address)
{
    const size_t page = memory->page[address / KN_PAGE_SIZE];

    if (page == 0) {
        return NULL;
    }
    return memory->bytes + page * KN_PAGE_SIZE + address % KN_PAGE_SIZE;
}

unsigned kn_peek(const struct kn_memory *memory, unsigned long address)
{
    const unsigned char *byte;

    if (address < memory->flat) {
        return memory->bytes[address];
    }
    byte = address < memory->end ? pooled(memory, address) : NULL;
    return byte ? *byte : 0U;
}

static void poke_pooled(struct kn_memory *memory, unsigned long address,
                        unsigned char byte)
{
    if (!pooled(memory, address)) {
        if (byte == 0) {
            return;
        }
        if (memory->used >= memory->capacity) {
            memory->exhausted = 1;
            return;
        }
        memory->page[address / KN_PAGE_SIZE] = (unsigned char)memory->used++;
    }
    *pooled(memory, address) = byte;
}

void kn_poke(struct kn_memory *memory, unsigned long address, unsigned byte)
{
    if (address < memory->flat) {
        memory->bytes[address] = (unsigned char)byte;
    } else if (address < memory->end) {
        poke_pooled(memory, address, (unsigned char)byte);
    }
}

static int is_flat(const struct kn_memory *memory, unsigned long address,
                   size_t count)
{
    return address <= memory->flat && count <= memory->flat - address;
}

void kn_move(struct kn_memory *memory, unsigned long to, unsigned long from,
             size_t count)
{
    size_t done;

    if (is_flat(memory, to, count) && is_flat(memory, from, count)) {
        memmove(memory->bytes + to, memory->bytes + from, count);
        return;
    }
    for (done = 0; done < count; ++done) {
        const size_t offset = to < from ? done : count - 1 - done;

        kn_poke(memory, to + offset, kn_peek(memory, from + offset));
    }
}

void kn_fill(struct kn_memory *memory, unsigned long address, unsigned byte,
             size_t count)
{
    if (is_flat(memory, address, count)) {
        memset(memory->bytes + address, (int)byte, count);
        return;
    }
    while (count-- > 0) {
        kn_poke(memory, address++, byte);
    }
}

void kn_bind(struct kn_memory *memory, const struct kn_place *places,
             unsigned char **variables, unsigned char *spare, size_t count)
{
    size_t variable;

    for (variable = 0; variable < count; ++variable) {
        variables[variable] = spare + variable * KN_SPARE_SIZE;
    }
    for (; places->address != 0; ++places) {
        variables[places->variable] = memory->bytes + places->address;
    }
}

long kn_place_of(const struct kn_place *places, unsigned variable)
{
    for (; places->address != 0; ++places) {
        if (places->variable == variable) {
            return places->address;
        }
    }
    return -1;
}
