/* What a debugger asks, and what a crash says of itself. */
#include "rom/rom.h"

#define JMP              0x4CU
#define JMP_INDIRECT     0x6CU
#define JUMP_TABLES      0xFF00U
#define TWO_SPACES       0x2020U
#define JSR_LENGTH       3U
#define LAST_PULLED_WORD 0xFFU /* as a depth, which wraps */
#define LONGEST_PLACE    64

int kernal_inspect(kernal *k, unsigned address)
{
    return k->rom ? (int)kn_visible_byte(k, address) : kn_lacks_cpu(k);
}

static unsigned operand_at(kernal *k, unsigned address)
{
    return kn_visible_byte(k, address + 1) | kn_visible_byte(k, address + 2)
                                                 << 8;
}

/* Where a slot of the jump table leads while no vector has been changed. */
static unsigned behind_slot(kernal *k, unsigned address)
{
    const unsigned opcode = kn_visible_byte(k, address);
    const unsigned operand = operand_at(k, address);
    unsigned vector;

    for (vector = 0; opcode == JMP_INDIRECT && vector < KN_VECTORS; ++vector) {
        if (k->variable[KN_VECTOR(vector)] == k->memory.bytes + operand) {
            return k->model->routines[vector];
        }
    }
    return opcode == JMP ? operand : address;
}

/* A program may keep its own code in the RAM under a ROM. */
static int shows_rom(kernal *k, unsigned address)
{
    return kn_code_page(k, address >> 8) == k->rom->image[address >> 8] ||
           kn_visible_byte(k, address) == KN_OPCODE_JAM;
}

const char *kernal_routine_name(kernal *k, unsigned address)
{
    const struct kn_entry *entry;

    if (!k->rom || (address & ~KN_ADDRESS_MASK) || !shows_rom(k, address)) {
        return NULL;
    }
    if (k->rom->interpreter && k->rom->interpreter->name_at(k, address)) {
        return k->rom->interpreter->name_at(k, address);
    }
    entry = kn_find_entry(k->rom, address);
    if (!entry && address >= JUMP_TABLES) {
        entry = kn_find_entry(k->rom, behind_slot(k, address));
    }
    return entry ? entry->name : NULL;
}

/* Where the JSR would be that pushed the word at this depth of the stack. */
static unsigned pusher_of(kernal *k, unsigned depth)
{
    return ((kn_stacked(k, depth) | kn_stacked(k, depth + 1) << 8) + 1 -
            JSR_LENGTH) &
           KN_ADDRESS_MASK;
}

/* JSR is also the code of a space, of which the screen is full. And a call from
 * C returns into the stack, beside other return addresses. BASIC starts its
 * stack with $0101, which points at the sign of the last number it printed. */
static int is_a_call(kernal *k, unsigned address)
{
    const unsigned next = kn_visible_byte(k, address + JSR_LENGTH);

    return kn_visible_byte(k, address) == KN_OPCODE_JSR &&
           !(operand_at(k, address) == TWO_SPACES && next == KN_OPCODE_JSR) &&
           address != KN_STACK_PAGE - 1 &&
           !(address >> 8 == KN_STACK_PAGE >> 8 && next == KN_OPCODE_JAM);
}

/* A word on the stack counts if there is a JSR where it points. */
size_t kernal_callers(kernal *k, unsigned *callers, size_t most)
{
    const unsigned stacked = k->rom ? 0xFFU - k->rom->registers->s : 0;
    unsigned depth = 1;
    size_t count = 0;

    while (depth < stacked && count < most) {
        const unsigned caller = pusher_of(k, depth);

        if (is_a_call(k, caller)) {
            callers[count++] = caller;
            ++depth;
        }
        ++depth;
    }
    return count;
}

/* What an RTS has pulled is still there, just beyond the top of the stack. */
int kn_is_stray_return(kernal *k)
{
    const unsigned caller = pusher_of(k, LAST_PULLED_WORD);

    return ((caller + JSR_LENGTH) & KN_ADDRESS_MASK) == k->rom->registers->pc &&
           kn_visible_byte(k, caller) != KN_OPCODE_JSR;
}

static char *append(char *end, const char *text)
{
    while (*text != '\0') {
        *end++ = *text++;
    }
    *end = '\0';
    return end;
}

static char *append_hex(char *end, unsigned number, int digits)
{
    *end++ = '$';
    while (digits-- > 0) {
        *end++ = "0123456789ABCDEF"[number >> 4 * digits & 0xF];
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
static int explain(kernal *k, int error, unsigned pc, const char *what)
{
    const char *name = is_our_rom(k, pc) ? kernal_routine_name(k, pc) : NULL;
    char subject[LONGEST_PLACE];
    char *end = append_hex(subject, pc, 4);
    unsigned caller;

    if (name) {
        end = append(append(append(end, " ("), name), ")");
    }
    if (kernal_callers(k, &caller, 1) > 0) {
        append_hex(append(end, ", called from "), caller, 4);
    }
    return kernal_explain(k, error, subject, what);
}

int kn_explain_place(kernal *k, int error, const char *what)
{
    return explain(k, error, k->rom->registers->pc, what);
}

void kn_explain_event(kernal *k, const kernal_event *event)
{
    const int wrote = event->kind == KERNAL_ON_WRITE;
    char what[sizeof "wrote $00 from $0000"];
    char *end;

    if (wrote || event->kind == KERNAL_ON_READ) {
        end = append_hex(append(what, wrote ? "wrote " : "read "), event->byte,
                         2);
        append_hex(append(end, wrote ? " to " : " from "), event->address, 4);
    } else {
        append(what, "breakpoint");
    }
    explain(k, KERNAL_HALTED, event->before.pc, what);
}

int kn_crash(kernal *k, const char *what)
{
    return kn_explain_place(k, KERNAL_CRASHED, what);
}

int kn_crash_at_jam(kernal *k)
{
    const unsigned pc = k->rom->registers->pc;

    if (kn_is_stray_return(k) && !kernal_routine_name(k, pc)) {
        return kn_crash(k, "an RTS led here, but no JSR had pushed this "
                           "address: the stack is out of balance");
    }
    if (!is_our_rom(k, pc)) {
        return kn_crash(k, "a JAM instruction has halted the CPU");
    }
    if (kn_rom_region(k->rom, pc >> 8)->kind == KN_SOCKET) {
        return kn_crash(
            k, k->rom->interpreter
                   ? "the built-in BASIC has no entry point here"
                   : "this is in the BASIC ROM, which is not installed");
    }
    return kn_crash(k, "this ROM routine is not one that libkernal has");
}
