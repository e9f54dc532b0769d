/* --trace, --trace-cpu and the report of a crash, all on standard error. */
#include "machines/freestanding.h"
#include "rom/inspect.h"
#include "runner/report.h"
#include "runner/runner.h"

#include <stdio.h>
#include <stdlib.h>

#define MOST_CALLERS 16

/* How a call is shown. After %, the letters a, x and y are a register in
 * decimal, and A, X and Y in hex. Further:
 *   c  A as a character     p  the address in X and Y
 *   f  the current file     n  the name that SETNAM is given
 *   e  ok, or the error     P  the same, with the end address
 *   z  the zero flag        k  the carry flag
 *   s  STATUS, if it is not 0 */
static const struct form {
    const char *name, *arguments, *result;
} forms[] = {{"ACPTR", "", "%c%s"},
             {"CHKIN", "%x", "%e%s"},
             {"CHKOUT", "%x", "%e%s"},
             {"CHRIN", "", "%c%s"},
             {"CHROUT", "%c", "%e%s"},
             {"CINT", "", ""},
             {"CIOUT", "%c", "%e%s"},
             {"CLALL", "", ""},
             {"CLOSE", "%a", "%e%s"},
             {"CLOSE_ALL", "%a", ""},
             {"CLRCHN", "", ""},
             {"GETIN", "", "%c%s"},
             {"IOBASE", "", "%p"},
             {"IOINIT", "", ""},
             {"LISTEN", "%a", "ok%s"},
             {"LOAD", "%f, verify=%a, address=%p", "%P%s"},
             {"MEMBOT", "read=%k, %p", "%p"},
             {"MEMTOP", "read=%k, %p", "%p"},
             {"OPEN", "%f", "%e%s"},
             {"PLOT", "read=%k, row=%x, column=%y", "row %x, column %y"},
             {"RAMTAS", "", ""},
             {"READST", "", "%A"},
             {"RESTOR", "", ""},
             {"SAVE", "%f, start=(%A), end=%p", "%e%s"},
             {"SCNKEY", "", ""},
             {"SCREEN", "", "%x columns, %y rows"},
             {"SECOND", "%A", "ok%s"},
             {"SETBNK", "data=%a, name=%x", ""},
             {"SETLFS", "%a, %x, %y", ""},
             {"SETMSG", "%A", ""},
             {"SETNAM", "%n", ""},
             {"SETTMO", "%A", ""},
             {"STOP", "", "%z"},
             {"TALK", "%a", "ok%s"},
             {"TKSA", "%A", "ok%s"},
             {"UDTIM", "", ""},
             {"UNLSN", "", "ok%s"},
             {"UNTLK", "", "ok%s"},
             {"VECTOR", "read=%k, %p", ""}};

static const struct form any_form = {NULL, "A=%A, X=%X, Y=%Y",
                                     "A=%A X=%X Y=%Y C=%k"};

static unsigned variable(kernal *k, const char *name, unsigned offset)
{
    long address = kernal_address(k, name);

    return address < 0
               ? 0
               : (unsigned)kernal_peek(k, (unsigned long)address + offset);
}

/* The bytes that look the same in ASCII and in the power-on character set. */
static int is_plain(unsigned byte)
{
    return byte >= ' ' && byte <= ']' && byte != '\\';
}

static void show_string(kernal *k, unsigned address, unsigned length)
{
    int banked = kernal_address(k, "FNBANK") >= 0;
    int bank = (int)variable(k, "FNBANK", 0);

    fputc('"', stderr);
    for (; length > 0; length--, address = (address + 1) & 0xFFFFU) {
        unsigned byte = banked ? (unsigned)kernal_indfet(k, bank, address)
                               : kn_visible_byte(k, address);

        fprintf(stderr, is_plain(byte) && byte != '"' ? "%c" : "\\x%02x", byte);
    }
    fputc('"', stderr);
}

static void show_file(kernal *k)
{
    unsigned secondary = variable(k, "SA", 0);

    /* OPEN has added the bus's command bits by now. */
    fprintf(stderr, "%u, %u, %u, ", variable(k, "LA", 0), variable(k, "FA", 0),
            secondary < 0x80 ? secondary & 0x1F : secondary);
    show_string(k, variable(k, "FNADR", 0) + 256 * variable(k, "FNADR", 1),
                variable(k, "FNLEN", 0));
}

static void show_outcome(const kernal_registers *registers, int with_end)
{
    if (registers->p & KERNAL_CARRY) {
        fprintf(stderr, "error %u (%s)", registers->a,
                kernal_strerror(registers->a ? -registers->a : KERNAL_STOPPED));
    } else if (with_end) {
        fprintf(stderr, "ok, end $%02X%02X", registers->y, registers->x);
    } else {
        fputs("ok", stderr);
    }
}

static unsigned register_named(const kernal_registers *registers, int letter)
{
    switch (letter) {
    case 'a':
    case 'A':
        return registers->a;
    case 'x':
    case 'X':
        return registers->x;
    case 'k':
        return (registers->p & KERNAL_CARRY) != 0;
    case 'z':
        return (registers->p & KERNAL_ZERO) != 0;
    default:
        return registers->y;
    }
}

static void show_field(kernal *k, const kernal_registers *registers, int letter)
{
    unsigned address = registers->x + 256U * registers->y;

    switch (letter) {
    case 'c':
        fprintf(stderr, "$%02X", registers->a);
        if (is_plain(registers->a)) {
            fprintf(stderr, " '%c'", registers->a);
        }
        break;
    case 'p':
        fprintf(stderr, "$%04X", address);
        break;
    case 'f':
        show_file(k);
        break;
    case 'n':
        show_string(k, address, registers->a);
        break;
    case 'e':
    case 'P':
        show_outcome(registers, letter == 'P');
        break;
    case 's':
        if (variable(k, "STATUS", 0) != 0) {
            fprintf(stderr, ", ST=$%02X", variable(k, "STATUS", 0));
        }
        break;
    default:
        fprintf(stderr, letter < 'a' ? "$%02X" : "%u",
                register_named(registers, letter));
        break;
    }
}

static void show_form(kernal *k, const kernal_registers *registers,
                      const char *form)
{
    for (; *form; form++) {
        if (*form == '%') {
            show_field(k, registers, *++form);
        } else {
            fputc(*form, stderr);
        }
    }
}

static void show_place(const struct kn_runner *runner, unsigned address)
{
    const struct kn_label *label = kn_label_near(&runner->labels, address);
    const char *routine = kn_routine_name(runner->k, address);

    fprintf(stderr, "$%04X", address);
    if (label && label->address == address) {
        fprintf(stderr, " <%s>", label->name);
    } else if (routine) {
        fprintf(stderr, " <%s>", routine);
    } else if (label) {
        fprintf(stderr, " <%s+%u>", label->name, address - label->address);
    }
}

static void trace_call(void *context, const struct kn_traced_call *call)
{
    const struct kn_runner *runner = context;
    const struct form *form = &any_form;
    size_t i;

    for (i = 0; i < KN_COUNT(forms); i++) {
        if (strcmp(forms[i].name, call->name) == 0) {
            form = &forms[i];
        }
    }
    show_place(runner, call->caller);
    fprintf(stderr, " %s(", call->name);
    show_form(runner->k, &call->before, form->arguments);
    fputs(*form->result ? ") = " : ")", stderr);
    show_form(runner->k, &call->after, form->result);
    fputc('\n', stderr);
}

/* The name of the address in an instruction, or NULL. */
static const char *operand_name(const struct kn_runner *runner,
                                const char *text)
{
    const char *number = strchr(text, '$');
    const struct kn_label *label;
    unsigned address;

    if (!number || strchr(text, '#')) {
        return NULL;
    }
    address = (unsigned)strtoul(number + 1, NULL, 16);
    label = kn_label_near(&runner->labels, address);
    return label && label->address == address
               ? label->name
               : kn_routine_name(runner->k, address);
}

static void show_registers(const kernal_registers *registers)
{
    char flags[] = "nv-bdizc";
    unsigned bit;

    for (bit = 0; bit < 8; bit++) {
        if (registers->p << bit & 0x80) {
            flags[bit] = "NV-BDIZC"[bit];
        }
    }
    fprintf(stderr, "A=%02X X=%02X Y=%02X S=%02X P=%s", registers->a,
            registers->x, registers->y, registers->s, flags);
}

static void show_step(const struct kn_runner *runner,
                      const kernal_registers *registers)
{
    char text[KERNAL_DISASSEMBLY_SIZE];
    unsigned char code[3];
    unsigned length, i;
    const char *name;

    for (i = 0; i < sizeof code; i++) {
        code[i] = (unsigned char)kn_visible_byte(runner->k,
                                                 (registers->pc + i) & 0xFFFFU);
    }
    length = kernal_disassemble(text, code, registers->pc);
    fprintf(stderr, "$%04X  ", registers->pc);
    for (i = 0; i < sizeof code; i++) {
        fprintf(stderr, i < length ? "%02X " : "   ", code[i]);
    }
    fprintf(stderr, " %-14s", text);
    show_registers(registers);
    name = operand_name(runner, text);
    fprintf(stderr, name ? "  ; %s\n" : "\n", name);
}

static void trace_step(void *context, const kernal_registers *registers)
{
    const struct kn_runner *runner = context;
    const struct kn_label *label =
        kn_label_near(&runner->labels, registers->pc);

    if (label && label->address == registers->pc) {
        fprintf(stderr, "%s:\n", label->name);
    }
    show_step(runner, registers);
}

void kn_begin_tracing(struct kn_runner *runner)
{
    const struct kn_options *options = &runner->options;

    if (options->trace || options->trace_cpu) {
        kn_trace(runner->k, options->trace ? trace_call : NULL,
                 options->trace_cpu ? trace_step : NULL, runner);
    }
}

void kn_report_crash(const struct kn_runner *runner)
{
    const kernal_registers *registers =
        kernal_cpu_registers(kernal_get_cpu(runner->k));
    const struct kn_rom_part *basic = &runner->family->parts[0];
    unsigned callers[MOST_CALLERS];
    size_t count = kn_callers(runner->k, callers, MOST_CALLERS), i;

    kn_say("%s", kernal_reason(runner->k));
    fputs("  ", stderr);
    show_step(runner, registers);
    fputs("  at ", stderr);
    show_place(runner, registers->pc);
    for (i = 0; i < count; i++) {
        fputs("\n  called from ", stderr);
        show_place(runner, callers[i]);
    }
    fputc('\n', stderr);
    if (!runner->has_basic && registers->pc >= basic->address &&
        registers->pc - basic->address < basic->size &&
        !kn_file_at(runner, registers->pc)) {
        kn_say("that address is in BASIC; --basic FILE supplies your own ROM "
               "image of it");
    }
}
