#include "cpu/sprint.h"

#include "cpu/decode.h"
#include "cpu/state.h"

typedef size_t word;

enum {
    LAST_SAFE_OFFSET = 0xFD
};

#if defined(__GNUC__) && !defined(__STRICT_ANSI__)
#pragma GCC diagnostic ignored "-Wpedantic"
#define DISPATCH goto *handlers[code[offset]]
#define THREADED 1
#else
#define DISPATCH goto dispatch
#endif

#define CONTINUE                                                               \
    STOP_IF(left <= 0);                                                        \
    if (offset > LAST_SAFE_OFFSET)                                             \
        goto find_page;                                                        \
    DISPATCH

int kn_cpu_sprint(kernal_cpu *cpu, long cycles)
{
#ifdef THREADED
    static const void *const handlers[256] = {
#define OPCODE(code, operation, mode, cycles)       &&opcode_##code,
#define UNDOCUMENTED(code, operation, mode, cycles) &&stop,
#include "cpu/opcodes.def"
#undef OPCODE
#undef UNDOCUMENTED
    };
#endif
    kernal_registers *const r = &cpu->registers;
    const kernal_cpu_map *const map = cpu->map;
    unsigned char *const zero_page = map->write[KN_ZERO_PAGE];
    unsigned char *const stack = map->write[KN_STACK_PAGE];
    word a = r->a, x = r->x, y = r->y, s = r->s;
    word result, carry, overflow;
    word page = 0, offset = r->pc;
    const unsigned char *code;
    long left = cycles;
    word value, high, low, crossed;
    const unsigned char *source;
    unsigned char *target;

    UNPACK_FLAGS;

find_page:
    page = (page + (offset >> 8)) & 0xFF;
    offset &= 0xFF;
    code = map->read[page];
    STOP_IF(!code);
    STOP_IF(offset > LAST_SAFE_OFFSET &&
            map->read[(page + 1) & 0xFF] != code + 256);
    goto dispatch;

far_branch:
    left -= (low ^ offset) > 0xFF;
    STOP_IF(left <= 0);
    goto find_page;

dispatch:
    switch (code[offset]) {
#define OPCODE(number, operation, mode, base_cycles)                           \
    case number:                                                               \
        goto opcode_##number;                                                  \
        opcode_##number:                                                       \
        {                                                                      \
            enum {                                                             \
                cost = base_cycles                                             \
            };                                                                 \
            DO_##operation(mode);                                              \
            offset += KN_MODE_LENGTH(KN_MODE_##mode);                          \
            left -= cost;                                                      \
            CONTINUE;                                                          \
        }
#define UNDOCUMENTED(number, operation, mode, base_cycles)                     \
    case number:                                                               \
        goto stop;
#include "cpu/opcodes.def"
    }

stop:
    r->p = (unsigned char)FLAGS;
    r->a = (unsigned char)a;
    r->x = (unsigned char)x;
    r->y = (unsigned char)y;
    r->s = (unsigned char)s;
    r->pc = (unsigned)((page << 8) + offset) & 0xFFFF;
    cpu->clock += (unsigned long)(cycles - left);
    return 0;
}
