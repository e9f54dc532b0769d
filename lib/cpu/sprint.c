/* The fast interpreter. It calls nothing, so its variables stay in registers,
 * and it remembers nothing about memory, so code may change at any time.
 *
 * Between instructions there are two things to notice: that the budget is
 * spent, and that the next instruction may reach into another page. Both are
 * counted up towards zero from below, and one test of a sign covers the two. */
#include "cpu/decode.h"
#include "cpu/dispatch.h"
#include "cpu/instructions.h"
#include "cpu/state.h"

/* Holds a byte or an address, and indexes an array without being widened. */
typedef size_t word;

#define EDGE   KN_PAGE_EDGE
#define OFFSET KN_OFFSET(at)

#define NEXT(guesses)                                                          \
    if (RARELY((at & late) >= 0)) {                                            \
        goto find_page;                                                        \
    }                                                                          \
    opcode = code[at];                                                         \
    guesses DISPATCH

/* NOLINTNEXTLINE(readability-function-size): 151 instructions are expanded */
int kn_cpu_sprint(kernal_cpu *cpu)
{
#if HAS_COMPUTED_GOTO
    __extension__ static const void *const labels[OPCODE_COUNT] = {
#define OPCODE(number, operation, mode, cost)       &&operation##_##mode,
#define UNDOCUMENTED(number, operation, mode, cost) &&undocumented,
#include "cpu/opcodes.def"
    };
#endif
    kn_sprinter *const own = &cpu->sprinter;
    kernal_registers *const r = &cpu->registers;
    const kernal_cpu_map *const map = cpu->map;
    unsigned char *const zero_page = map->write[KN_ZERO_PAGE];

    /* The rest of `own` is used too seldom to be worth a register. */
    word a = own->a, x = own->x, y = own->y;
    word result = own->result, carry = own->carry;
    ptrdiff_t late = own->late;
    ptrdiff_t at = own->at;    /* code[at] is the byte at PC */
    const unsigned char *code; /* the edge of PC's page */
    int jammed = 0;

    /* Good for one instruction. */
    word opcode, value, high, low;
    ptrdiff_t crossed;
    const unsigned char *source;
    unsigned char *target;

find_page:
    own->page = (own->page + (OFFSET >> 8)) & 0xFF;
    at = (ptrdiff_t)(OFFSET & 0xFF) - EDGE;
    code = map->read[own->page];
    STOP_IF(late >= 0 || !code)
    if (at >= 0) {
        /* If the next page follows in the host's memory too, count this
         * instruction as a part of it, at offset -2 or -1. */
        own->page = (own->page + 1) & 0xFF;
        at -= 256;
        code += 256;
        STOP_IF(code != map->read[own->page])
    }
    code += EDGE;
    opcode = code[at];
    DISPATCH;

#if !HAS_COMPUTED_GOTO
dispatch:
    switch ((unsigned char)opcode) {
#define OPCODE(number, operation, mode, cost)                                  \
    case number:                                                               \
        goto operation##_##mode;
#define UNDOCUMENTED(number, operation, mode, cost)                            \
    case number:                                                               \
        goto undocumented;
#include "cpu/opcodes.def"
    }
#endif

/* clang-format off */
#define OPCODE(number, operation, mode, cost) \
    operation##_##mode: { \
        enum { LENGTH = KN_MODE_LENGTH(KN_MODE_##mode), CYCLES = (cost) }; \
        DO_##operation(mode); \
        at += LENGTH; \
        late += CYCLES; \
        NEXT(AFTER_##operation); \
    }
#define UNDOCUMENTED(number, operation, mode, cost)
#include "cpu/opcodes.def"
    /* clang-format on */

far_branch:
    ++late;
    goto find_page;

undocumented:
    jammed = kn_cpu_opcodes[code[at]].kind == KN_KIND_JAMS;

stop:
    own->a = a;
    own->x = x;
    own->y = y;
    own->result = result;
    own->carry = carry;
    own->late = late;
    own->at = at;
    return jammed;
}
