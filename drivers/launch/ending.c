/* When a program is over. BASIC's READY ends it, unless it has left a command
 * in the keyboard queue for BASIC to run next, or has made itself a part of
 * BASIC and there is input for it.
 *
 * Our BASIC returns from kernal_run at READY by itself. In the user's ROM, C
 * routines stand at READY and at the report of an error. */
#include "basic/dialects/dialects.h"
#include "basic/statements/statements.h"
#include "launch/launch.h"
#include "launch/memory.h"
#include "launch/roms.h"

#include <kernal/basic.h>

#define RESET_STACK 0xFFU

#define TO_TXTPTR 7U /* from CHRGET */

#define C64_TEXT 0x0801U

#define OPCODE_BRK 0x00U
#define FIRST_CODE 2U /* past the 6510's port */

enum change {
    UNCHANGED,
    HOOKED,
    SPOILED
};

static int note_error(kernal *k, kernal_registers *registers, void *context)
{
    struct kn_launch *launch = context;

    launch->rom_has_erred = 1;
    kn_push_return(k, registers->pc);
    return kernal_define(k, registers->pc, NULL, NULL);
}

static int pause_at_ready(kernal *k, kernal_registers *registers, void *context)
{
    (void)context;
    kn_push_return(k, registers->pc);
    kn_end_run(k, KERNAL_RUN_READY);
    return 0;
}

int kn_watch_rom_basic(struct kn_launch *launch)
{
    const struct kn_language *language = launch->family->language;
    const int error =
        kernal_define(launch->k, language->ready, pause_at_ready, NULL);

    launch->rom_has_erred = 0;
    return error ? error
                 : kernal_define(launch->k, language->error_report, note_error,
                                 launch);
}

static int has_queued_line(kernal *k)
{
    unsigned long queue = (unsigned long)kernal_address(k, "KEYD");
    int count = kernal_peek(k, (unsigned long)kernal_address(k, "NDX"));

    while (count-- > 0) {
        if (kernal_peek(k, queue++) == '\r') {
            return 1;
        }
    }
    return 0;
}

/* A cold start would clear the screen, and greet nobody. */
static int skip_cold_start(kernal *k, kernal_registers *registers,
                           void *context)
{
    const struct kn_launch *launch = context;

    if (!has_queued_line(k)) {
        kn_push_return(k, launch->family->language->ready);
        return 0;
    }
    kn_push_return(k, registers->pc);
    return kernal_define(k, registers->pc, NULL, NULL);
}

int kn_end_at_basic(struct kn_launch *launch)
{
    if (launch->basic != KN_BUILT_IN_BASIC) {
        return 0;
    }
    launch->k->rom->basic->is_hosted = 1;
    return kernal_define(launch->k, launch->family->language->cold_start,
                         skip_cold_start, launch);
}

static int pass_roms_ready(struct kn_launch *launch)
{
    int result;

    kernal_define(launch->k, launch->family->language->ready, NULL, NULL);
    result = kernal_run(launch->k, 1);
    kn_watch_rom_basic(launch);
    return result;
}

static int is_in_part(const struct kn_rom_part *part, unsigned address)
{
    return part && address >= part->address &&
           address - part->address < part->size;
}

/* Many programs use BASIC's vectors or CHRGET as scratch, or spoil a vector so
 * that they cannot be listed. What they leave seldom leads to any code. */
static int is_code(kernal *k, unsigned address)
{
    const unsigned opcode = kn_visible_byte(k, address);

    return opcode != OPCODE_BRK && opcode != KN_OPCODE_JAM;
}

/* IERROR alone is no sign: compiled programs leave that hooked. */
static enum change change_to_vectors(const struct kn_launch *launch)
{
    const struct kn_family *family = launch->family;
    const unsigned vectors = family->language->vectors;
    enum change change = UNCHANGED;
    unsigned index;

    for (index = 1; vectors && index < KN_BASIC_VECTORS; index++) {
        const unsigned address = kn_get_word(launch->k, vectors + 2 * index);

        if (is_in_part(family->basic, address) ||
            is_in_part(family->sequel, address)) {
            continue;
        }
        if (address < FIRST_CODE || !is_code(launch->k, address)) {
            return SPOILED;
        }
        change = HOOKED;
    }
    return change;
}

/* A JMP in a CHRGET that is otherwise nearly whole. The later dialects keep
 * theirs elsewhere. */
static int has_wedge(const struct kn_launch *launch)
{
    const unsigned chrget = launch->family->language->text_pointer - TO_TXTPTR;
    static const unsigned char code[] = KN_CHRGET_CODE(0);
    kernal *k = launch->k;
    unsigned at, changes = 0;
    int has_jump = 0;

    for (at = 0; at < sizeof code; at++) {
        const unsigned byte = (unsigned)kernal_peek(k, chrget + at);

        if (at != TO_TXTPTR && at != TO_TXTPTR + 1 && byte != code[at]) {
            changes++;
            has_jump |= byte == KN_OPCODE_JMP &&
                        is_code(k, kn_get_word(k, chrget + at + 1));
        }
    }
    return has_jump && changes < sizeof code / 2;
}

static int has_extension(const struct kn_launch *launch)
{
    const enum change change = change_to_vectors(launch);

    return change == HOOKED || (change == UNCHANGED && has_wedge(launch));
}

/* A slow pipe is waited for, so that the output does not depend on its pace. */
static int has_input(kernal *k)
{
    const struct kn_device *keyboard = &k->devices[KN_KEYBOARD];
    kernal_span span;
    int result;

    if (kn_keyboard_gives_keys(k)) {
        return 1;
    }
    ++k->patient;
    do {
        result = kn_read_span(keyboard, KERNAL_NO_CHANNEL, &span, 0);
    } while (result == KERNAL_AGAIN && kn_wait(k, KN_KEYBOARD, 0) >= 0);
    --k->patient;
    if (result == 0) {
        keyboard->driver->consume(keyboard->context, KERNAL_NO_CHANNEL, 0);
    }
    return result != KERNAL_END && !(span.status & KERNAL_ST_READ_TIMEOUT);
}

/* An extension is there to be used at the prompt. */
static void stay_for_extension(struct kn_launch *launch)
{
    kernal *k = launch->k;

    if (!launch->stays && !launch->rom_has_erred && !kernal_basic_error(k) &&
        has_extension(launch) && has_input(k)) {
        launch->stays = launch->request->runs_basic = 1;
        kernal_define(k, launch->family->language->cold_start, NULL, NULL);
    }
}

static int check_ready(struct kn_launch *launch)
{
    if (launch->basic == KN_NO_BASIC) {
        return KERNAL_RUN_READY;
    }
    stay_for_extension(launch);
    if (launch->stays || has_queued_line(launch->k)) {
        return launch->basic == KN_ROM_BASIC ? pass_roms_ready(launch)
                                             : KERNAL_RUN_SPENT;
    }
    launch->request->basic_error =
        launch->rom_has_erred || kernal_basic_error(launch->k) != 0;
    return KERNAL_RUN_READY;
}

/* Not if the program has taken the zero page for itself. */
static int has_chrget(const kernal *k)
{
    const struct kn_basic *b = k->rom->basic;

    return memcmp(KB_AT(b, CHRGET), b->dialect->chrget, KN_CHRGOT_OFFSET) == 0;
}

/* That is how cc65's exec() has BASIC load the next program. */
static int has_moved_text_pointer(const struct kn_launch *launch)
{
    const unsigned pointer = launch->family->language->text_pointer;
    const unsigned text = kn_get_word(launch->k, pointer);
    const int next = kernal_peek(launch->k, text);

    return launch->after_sys && text != launch->after_sys &&
           text >= launch->family->language->input_buffer &&
           (next == 0 || next == ':') && has_chrget(launch->k);
}

/* Machine code that was entered directly has no BASIC to return to, until it
 * turns out to need one. */
static int check_return(struct kn_launch *launch)
{
    const struct kn_language *language = launch->family->language;
    kernal_registers *registers = launch->k->rom->registers;

    if (launch->basic != KN_BUILT_IN_BASIC) {
        return KERNAL_RUN_RETURNED;
    }
    stay_for_extension(launch);
    if (has_moved_text_pointer(launch)) {
        registers->pc = language->next_statement;
    } else if (has_queued_line(launch->k) || launch->stays) {
        registers->pc = language->ready;
    } else {
        return KERNAL_RUN_RETURNED;
    }
    registers->s = KN_EMPTY_STACK;
    return KERNAL_RUN_SPENT;
}

static int shows_mark(kernal *k, const struct kn_mark *mark)
{
    size_t i = 0;

    while (mark->bytes && mark->bytes[i] != 0 &&
           kn_visible_byte(k, mark->address + (unsigned)i) ==
               (unsigned char)mark->bytes[i]) {
        ++i;
    }
    return mark->bytes && mark->bytes[i] == 0;
}

/* A program may make a cartridge of RAM, and start it by a reset. Extensions of
 * BASIC that came on disk do so. */
static int check_reset(struct kn_launch *launch)
{
    const struct kn_mark *mark = &launch->family->cartridge;
    kernal *k = launch->k;

    if (launch->basic == KN_NO_BASIC || launch->has_cartridge ||
        !shows_mark(k, mark)) {
        return KERNAL_RUN_RESET;
    }
    launch->has_cartridge = launch->stays = launch->request->runs_basic = 1;
    kernal_define(k, launch->family->language->cold_start, NULL, NULL);
    k->rom->registers->s = RESET_STACK;
    k->rom->registers->p |= KERNAL_NO_IRQ;
    k->rom->registers->pc =
        kn_get_word(k, mark->address - KN_CARTRIDGE_MARK_OFFSET);
    return KERNAL_RUN_SPENT;
}

/* The JAM that stands where the ROM has no routine is not the program's. */
static int lacks_basics_routine(const struct kn_launch *launch)
{
    const struct kn_family *family = launch->family;
    kernal *k = launch->k;
    const unsigned pc = kernal_cpu_registers(kernal_get_cpu(k))->pc;
    const struct kn_rom_part *part =
        family->sequel && pc >= family->sequel->address ? family->sequel
                                                        : family->basic;

    return launch->basic != KN_ROM_BASIC && is_in_part(part, pc) &&
           pc <= family->language->last_address &&
           kn_visible_byte(k, pc) == KN_OPCODE_JAM &&
           kernal_peek(k, KERNAL_RAM(0) + pc) != (int)KN_OPCODE_JAM;
}

static void advise_on_crash(struct kn_launch *launch)
{
    /* No other machine's program loads there. */
    const int is_sure = launch->files[0].code.address == C64_TEXT;

    launch->advice[0] = '\0';
    if (launch->is_guessed && !is_sure) {
        kn_launch_advise(launch,
                         "the machine %s was a guess; if it is wrong, name "
                         "another with --machine",
                         launch->request->machine);
    }
    if (lacks_basics_routine(launch) && !kn_is_stray_return(launch->k)) {
        kn_basic_rom_advise(launch);
    }
}

int kernal_launch_check(kernal_launch *launch, int result)
{
    struct kn_launch *state = launch->state;

    if (!state || !state->family) {
        return KERNAL_INVALID;
    }
    if (result == KERNAL_CRASHED) {
        advise_on_crash(state);
    }
    if (result == KERNAL_RUN_RESET) {
        return check_reset(state);
    }
    if (result == KERNAL_RUN_RETURNED) {
        return check_return(state);
    }
    return result == KERNAL_RUN_READY ? check_ready(state) : result;
}
