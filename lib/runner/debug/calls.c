#include "runner/debug/calls.h"

#include <stdio.h>
#include <string.h>

/* What OPEN gives on RS-232 when it has taken its buffers from BASIC. */
#define MEMTOP_MOVED 0xF0U

/* How a call is shown. After %, the letters a, x and y are a register in
 * decimal, and A, X and Y in hex. Further:
 *   c  A as a character     p  the address in X and Y
 *   f  the current file     n  the name that SETNAM is given
 *   e  ok, or the error     P  the same, with the end address
 *   z  the zero flag        k  the carry flag
 *   t  STATUS               s  the same, if it is not 0 */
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

/* A PET's take nothing in the registers, and report their own errors. */
static const struct form statements[] = {{"CLOSE", "%f", "%t"},
                                         {"LOAD", "%f", "%t"},
                                         {"OPEN", "%f", "%t"},
                                         {"SAVE", "%f", "%t"},
                                         {"VERIFY", "%f", "%t"}};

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

static void show_letter(unsigned byte)
{
    fprintf(stderr, is_plain(byte) && byte != '"' ? "%c" : "\\x%02x", byte);
}

static void show_loaded_name(const kernal_event *call)
{
    size_t i;

    fputc('"', stderr);
    for (i = 0; i < call->name_length; i++) {
        show_letter(call->name[i]);
    }
    fputc('"', stderr);
}

static void show_string(kernal *k, unsigned address, unsigned length)
{
    int banked = kernal_address(k, "FNBANK") >= 0;
    int bank = (int)variable(k, "FNBANK", 0);

    fputc('"', stderr);
    for (; length > 0; length--, address = (address + 1) & 0xFFFFU) {
        show_letter(banked ? (unsigned)kernal_indfet(k, bank, address)
                           : (unsigned)kernal_inspect(k, address));
    }
    fputc('"', stderr);
}

static void show_file(kernal *k, const kernal_event *call)
{
    unsigned secondary = variable(k, "SA", 0);

    /* OPEN has added the bus's command bits by now. */
    fprintf(stderr, "%u, %u, %u, ", variable(k, "LA", 0), variable(k, "FA", 0),
            secondary < 0x80 ? secondary & 0x1F : secondary);
    if (call->name_length > 0) {
        show_loaded_name(call);
        return;
    }
    show_string(k, variable(k, "FNADR", 0) + 256 * variable(k, "FNADR", 1),
                variable(k, "FNLEN", 0));
}

static void show_outcome(const kernal_registers *registers, int with_end)
{
    if ((registers->p & KERNAL_CARRY) && registers->a == MEMTOP_MOVED) {
        fputs("ok, MEMTOP moved (C=1 A=$F0)", stderr);
    } else if (registers->p & KERNAL_CARRY) {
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

static void show_field(kernal *k, const kernal_event *call,
                       const kernal_registers *registers, int letter)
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
        show_file(k, call);
        break;
    case 'n':
        show_string(k, address, registers->a);
        break;
    case 'e':
    case 'P':
        show_outcome(registers, letter == 'P');
        break;
    case 't':
        fprintf(stderr, "ST=$%02X", variable(k, "STATUS", 0));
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

static void show_form(kernal *k, const kernal_event *call,
                      const kernal_registers *registers, const char *form)
{
    for (; *form; form++) {
        if (*form == '%') {
            show_field(k, call, registers, *++form);
        } else {
            fputc(*form, stderr);
        }
    }
}

static const struct form *find_form(const struct form *table, size_t count,
                                    const char *name)
{
    while (count > 0 && strcmp(table[count - 1].name, name) != 0) {
        count--;
    }
    return count > 0 ? &table[count - 1] : NULL;
}

static const struct form *form_of(kernal *k, const char *name)
{
    const struct form *form =
        kernal_address(k, "ILOAD") < 0
            ? find_form(statements, sizeof statements / sizeof *statements,
                        name)
            : NULL;

    form = form ? form : find_form(forms, sizeof forms / sizeof *forms, name);
    return form ? form : &any_form;
}

void kn_show_call(kernal *k, const kernal_event *call)
{
    const struct form *form = form_of(k, call->routine);

    fprintf(stderr, " %s(", call->routine);
    show_form(k, call, &call->before, form->arguments);
    fputs(*form->result ? ") = " : ")", stderr);
    show_form(k, call, kernal_cpu_registers(kernal_get_cpu(k)), form->result);
    fputc('\n', stderr);
}
