/* A machine's storage, by physical address: no banking, ROM or side effects.
 *
 * With room for all of it, storage is one flat array. With less, the low pages
 * that hold the variables are flat and any other page is taken from a pool
 * when it is first written. */
#ifndef KN_MEMORY_H
#define KN_MEMORY_H

#include <stddef.h>

#define KN_PAGE_SIZE    256U
#define KN_ADDRESS_MASK 0xFFFFU

/* The physical layout. A machine has a prefix of it. */
#define KN_BANK0     0x00000UL
#define KN_IO        0x10000UL /* chip registers and colour RAM, 4 KiB */
#define KN_NAME      0x11000UL /* the file name that a C caller set */
#define KN_VDC       0x11100UL /* the 80-column chip's 64 registers */
#define KN_VDC_RAM   0x11200UL /* and its 16 KiB */
#define KN_BANK1     0x15200UL
#define KN_ALL_BANKS 0x25200UL

#define KN_VDC_RAM_SIZE 0x4000U

/* Where the byte at an address of the I/O area is kept. */
#define KN_IO_AT(address) (KN_IO + (0xFFFU & (address)))

struct kn_memory {
    unsigned char *bytes;
    unsigned long flat;      /* addresses below this index `bytes` directly */
    unsigned long end;       /* the machine has nothing from here on */
    unsigned used, capacity; /* pages of `bytes` */
    int exhausted;           /* a write was lost for want of a page */
    unsigned char page[KN_ALL_BANKS / KN_PAGE_SIZE]; /* 0: not taken yet */
};

/* A variable and its address. A table of them ends with address 0. */
struct kn_place {
    unsigned char variable;
    unsigned short address;
};

/* `bytes` must be zeroed, and `size` at least `low`. */
void kn_memory_init(struct kn_memory *memory, unsigned char *bytes, size_t size,
                    unsigned long low, unsigned long end);

/* Any address is safe: what does not exist reads as 0 and ignores writes. */
unsigned kn_peek(const struct kn_memory *memory, unsigned long address);
void kn_poke(struct kn_memory *memory, unsigned long address, unsigned byte);
void kn_move(struct kn_memory *memory, unsigned long to, unsigned long from,
             size_t count);
void kn_fill(struct kn_memory *memory, unsigned long address, unsigned byte,
             size_t count);

/* Points `variables[i]` at each place, all of which lie in the low pages, and
 * the others of the `count` at their own bytes of `spare`. So code can use a
 * variable whether or not the machine has it. */
#define KN_SPARE_SIZE 4U /* bytes of `spare` for each variable */

void kn_bind(struct kn_memory *memory, const struct kn_place *places,
             unsigned char **variables, unsigned char *spare, size_t count);

/* The address of a variable, or -1. */
long kn_place_of(const struct kn_place *places, unsigned variable);

#endif
