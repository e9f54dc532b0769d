/* What a debugger asks, and what a crash says of itself. */
#include "rom/rom.h"

#define JSR_LENGTH 3U

void kn_trace(kernal *k, kn_call_tracer *on_call, kn_step_tracer *on_step,
              void *context)
{
    k->rom->on_call = on_call;
    k->rom->on_step = on_step;
    k->rom->trace_context = context;
}

const char *kn_routine_name(kernal *k, unsigned address)
{
    const struct kn_entry *entry = k->rom->profile->entries;

    for (; entry->address != 0; ++entry) {
        if (entry->address == address || (address && entry->slot == address)) {
            return entry->name;
        }
    }
    return NULL;
}

/* A word on the stack counts if there is a JSR where it points. */
size_t kn_callers(kernal *k, unsigned *callers, size_t most)
{
    const unsigned stacked = 0xFFU - k->rom->registers->s;
    unsigned depth = 1;
    size_t count = 0;

    while (depth < stacked && count < most) {
        const unsigned caller =
            ((kn_stacked(k, depth) | kn_stacked(k, depth + 1) << 8) + 1 -
             JSR_LENGTH) &
            KN_ADDRESS_MASK;

        if (kn_visible_byte(k, caller) == KN_OPCODE_JSR) {
            callers[count++] = caller;
            ++depth;
        }
        ++depth;
    }
    return count;
}

static char *append(char *end, const char *text)
{
    while (*text != '\0') {
        *end++ = *text++;
    }
    *end = '\0';
    return end;
}

static char *append_address(char *end, unsigned address)
{
    int shift;

    *end++ = '$';
    for (shift = 12; shift >= 0; shift -= 4) {
        *end++ = "0123456789ABCDEF"[address >> shift & 0xF];
    }
    *end = '\0';
    return end;
}

/* Or a copy of it, which a program has made in the RAM beneath. */
static int is_our_rom(kernal *k, unsigned address)
{
    return kn_rom_region(k->rom, address >> 8) &&
           !k->rom->banking.installed[address >> 8] &&
           kn_visible_byte(k, address) == KN_OPCODE_JAM &&
           (kn_code_page(k, address >> 8) == k->rom->image[address >> 8] ||
            kn_visible_byte(k, address + 1) == KN_OPCODE_JAM);
}

/* As in "$B79E (GETBYT), called from $0812: what". */
int kn_crash(kernal *k, const char *what)
{
    const unsigned pc = k->rom->registers->pc;
    const char *name = is_our_rom(k, pc) ? kn_routine_name(k, pc) : NULL;
    char subject[48];
    char *end = append_address(subject, pc);
    unsigned caller;

    if (name) {
        end = append(append(append(end, " ("), name), ")");
    }
    if (kn_callers(k, &caller, 1) > 0) {
        append_address(append(end, ", called from "), caller);
    }
    return kernal_explain(k, KERNAL_CRASHED, subject, what);
}

int kn_crash_at_jam(kernal *k)
{
    const unsigned pc = k->rom->registers->pc;

    if (!is_our_rom(k, pc)) {
        return kn_crash(k, "a JAM instruction has halted the CPU");
    }
    if (kn_rom_region(k->rom, pc >> 8)->kind == KN_SOCKET) {
        return kn_crash(k, "this is in the BASIC ROM, which is not installed");
    }
    return kn_crash(k, "this ROM routine is not one that libkernal has");
}
