/* What LOAD"NAME",8,1 and RUN would do, up to the program's first instruction.
 *
 * A program that is only a SYS line and machine code is entered directly, with
 * BASIC's variables as RUN would leave them. So it starts at no cost, and its
 * RTS ends the run even if it has used BASIC's memory for its own ends. */
#include "basic/statements/statements.h"
#include "launch/autostart.h"
#include "launch/command.h"
#include "launch/memory.h"
#include "launch/roms.h"
#include "launch/text.h"
#include "launch/typist.h"

#include <kernal/rom.h>
#include <stdio.h>

#define AT_OWN_ADDRESS       1    /* LOAD's secondary address */
#define DIRECT_MODE_MESSAGES 0x80 /* until RUN turns them off */
#define BOOT_CALL            0xFF53U

/* The C64's. */
enum {
    PORT_DIRECTION = 0x0000,
    PORT_DATA = 0x0001,
    BANKING_LINES = 0x07,
    CIA_INTERRUPTS = 0xDC0D,
    NO_INTERRUPTS = 0x7F
};

struct plan {
    long entry; /* of machine code, or -1 for RUN */
    struct kn_basic_text text;
    struct kn_autostart autostart;
};

/* A program's further parts follow it on a tape. VERIFY gets there without
 * touching memory. */
static int attach_medium(struct kn_launch *launch)
{
    const kernal_launch *request = launch->request;
    struct kn_program *program = &launch->files[0];
    int error;

    if (!request->medium || program->source == KN_FROM_FILE) {
        return 0;
    }
    error = kn_attach_medium(launch->k, program, request->device,
                             request->medium_flags);
    if (!error && program->source == KN_FROM_TAPE) {
        kernal_setlfs(launch->k, 1, KN_TAPE_DEVICE, AT_OWN_ADDRESS);
        kernal_setnam(launch->k, program->name, program->name_length);
        kernal_verify(launch->k, 0);
    }
    return error;
}

/* An image of all memory that leaves the C64's port unset needs no flag. */
static int is_bare(const struct kn_launch *launch)
{
    const struct kn_code *code = kn_file_at(launch, PORT_DIRECTION);

    return (launch->request->flags & KERNAL_LAUNCH_BARE) ||
           (code && code->size == KN_MEMORY_SIZE &&
            code->bytes[PORT_DIRECTION] == 0 &&
            launch->family == kn_family_of("c64"));
}

/* It gets no interrupt, as it has no KERNAL to serve one. */
static void make_bare(kernal *k)
{
    kernal_poke(k, CIA_INTERRUPTS, NO_INTERRUPTS);
    kernal_poke(k, PORT_DIRECTION, BANKING_LINES);
    kernal_poke(k, PORT_DATA, 0);
}

static void uncover(const struct kn_launch *launch, unsigned entry)
{
    const struct kn_uncovering *way = launch->family->uncovering;
    const struct kn_code *code = kn_file_at(launch, entry);

    if (way && code && !kn_is_rom(launch->family, code) && entry >= way->from &&
        entry <= way->to && !kn_file_at(launch, way->address)) {
        kernal_poke(launch->k, way->address, (int)way->byte);
    }
}

/* A place for the text pointer. It is not the one to which LOAD sets it, so
 * that chaining shows. */
static unsigned end_of_nothing(const struct kn_launch *launch)
{
    const unsigned start = kn_text_start(launch->k);

    return kn_file_at(launch, start) ? start - 2 : start;
}

/* Leaves BASIC in the middle of the program's SYS, or of an empty program. */
static int pretend_to_run(struct kn_launch *launch,
                          const struct kn_basic_text *text)
{
    static const char run[] = {(char)KN_TOKEN_RUN, '\0'};
    static const char remark[] = {(char)KN_TOKEN_REM, '\0'};
    const struct kn_language *language = launch->family->language;
    kernal *k = launch->k;
    struct kn_command command;
    const int error = kn_command_build(launch, &command, run, remark);

    if (error || !launch->request->program) {
        return error;
    }
    command.bytes[command.length] = 0;
    kn_put_bytes(k, language->input_buffer, command.bytes, command.length + 1);
    kn_leave_traces_of_load(launch, kn_code_end(&launch->files[0].code));
    kn_set_basic_pointers(launch, text->found ? text->address : 0);
    launch->after_sys =
        text->sys_is_first ? text->after_sys : end_of_nothing(launch);
    kn_put_word(k, language->text_pointer, launch->after_sys);
    if (text->sys_is_first) {
        kn_put_word(k, language->current_line, text->sys_line);
    }
    return 0;
}

static int start_directly(struct kn_launch *launch, const struct plan *plan)
{
    const unsigned entry = (unsigned)plan->entry;
    int error = pretend_to_run(launch, &plan->text);

    /* Now, while no file can have banked the ROM out. */
    if (!error && !launch->stays) {
        error = kn_end_at_basic(launch);
    }
    if (error) {
        return error;
    }
    kernal_setmsg(launch->k, 0);
    kn_load_files(launch, 0);
    uncover(launch, entry);
    if (is_bare(launch)) {
        make_bare(launch->k);
    }
    return kernal_start(launch->k, entry);
}

static int enter(struct kn_launch *launch, const char *verb)
{
    struct kn_command command;
    int error = kn_command_build(launch, &command, verb, "REM");

    launch->request->runs_basic = 1;
    launch->stays = (launch->request->flags & KERNAL_LAUNCH_STAY) != 0;
    if (error) {
        return error;
    }
    error = kn_type_command(launch, command.bytes, command.length);
    return error || launch->basic != KN_ROM_BASIC ? error
                                                  : kn_watch_rom_basic(launch);
}

/* BASIC cannot be asked for a SYS: it would return into the file, and write
 * over it. */
static int start_over_stack(struct kn_launch *launch, unsigned entry)
{
    int error;

    launch->request->runs_basic = 1;
    launch->stays = (launch->request->flags & KERNAL_LAUNCH_STAY) != 0;
    kn_leave_traces_of_load(launch, kn_code_end(&launch->files[0].code));
    kn_load_files(launch, 0);
    kernal_cpu_registers(kernal_get_cpu(launch->k))->s = KN_EMPTY_STACK;
    error = kernal_start(launch->k, entry);
    return error ? error : kn_watch_rom_basic(launch);
}

static int start_from_basic(struct kn_launch *launch, const struct plan *plan)
{
    char verb[sizeof "SYS65535"] = "RUN";
    int error = kn_boot_basic(launch);

    if (!error && plan->entry >= 0 &&
        kn_code_holds(&launch->files[0].code, KN_STACK_PAGE + KN_EMPTY_STACK)) {
        return start_over_stack(launch, (unsigned)plan->entry);
    }
    if (!error && plan->entry < 0) {
        error = kn_load_text(launch, plan->text.address);
    } else if (!error) {
        sprintf(verb, "SYS%u", (unsigned)plan->entry & 0xFFFFU);
        kn_leave_traces_of_load(launch, kn_code_end(&launch->files[0].code));
        kn_load_files(launch, 0);
    }
    return error ? error : enter(launch, verb);
}

static int refuse_without_basic(struct kn_launch *launch, long sys)
{
    const char *program = launch->request->program;
    const char *cause =
        "a BASIC program, which needs a BASIC ROM; none was found";

    if (!program) {
        cause =
            "no program was given, and no BASIC ROM was found to start instead";
    }
    kn_basic_rom_advise(launch);
    if (sys >= 0) {
        kn_launch_advise(
            launch, "to skip the BASIC and go to its SYS, give --start %ld",
            sys);
    }
    return kn_launch_refuse(launch, KERNAL_UNSUPPORTED, program, "%s", cause);
}

static long cartridge_entry(const struct kn_launch *launch)
{
    const struct kn_mark *mark = &launch->family->cartridge;
    const struct kn_code *code = kn_file_at(launch, mark->address);

    return code && kn_code_has_mark(code, mark)
               ? (long)kn_coming_word(launch,
                                      mark->address - KN_CARTRIDGE_MARK_OFFSET)
               : -1;
}

/* A cartridge, BASIC itself, or what the further files make of memory: these
 * run from reset, not from a prompt. */
static int start_system(struct kn_launch *launch, struct plan *plan)
{
    const long cartridge = cartridge_entry(launch);
    const int from_reset = plan->entry < 0 || cartridge >= 0;
    const int error =
        is_bare(launch) ? 0 : kn_provide_basic(launch, from_reset);

    if (error) {
        return error;
    }
    if (plan->entry < 0) {
        plan->entry = cartridge;
    }
    if (plan->entry < 0 && launch->basic == KN_NO_BASIC) {
        return refuse_without_basic(launch, -1);
    }
    if (plan->entry < 0) {
        plan->entry = launch->family->language->cold_start;
    }
    launch->has_cartridge = cartridge >= 0;
    launch->stays = from_reset;
    launch->request->runs_basic =
        launch->basic == KN_ROM_BASIC || (from_reset && launch->basic);
    return start_directly(launch, plan);
}

static int boot_disk(struct kn_launch *launch)
{
    kernal_registers *registers =
        kernal_cpu_registers(kernal_get_cpu(launch->k));
    char verb[sizeof "BOOT U255"];
    int error = kn_provide_basic(launch, 1);

    if (error) {
        return error;
    }
    if (launch->basic == KN_ROM_BASIC) {
        sprintf(verb, "BOOT U%d", launch->request->device & 0xFF);
        error = kn_boot_basic(launch);
        return error ? error : enter(launch, verb);
    }
    launch->request->runs_basic = launch->basic != KN_NO_BASIC;
    registers->a = '0';
    registers->x = (unsigned char)launch->request->device;
    return kernal_start(launch->k, BOOT_CALL);
}

/* Whether RUN would do more than go to code that is among the files. */
static int needs_basic(const struct kn_launch *launch,
                       const struct kn_basic_text *text)
{
    return text->found && (!text->sys_is_first || text->continues ||
                           !kn_file_at(launch, (unsigned long)text->sys));
}

/* Leaves the entry at -1 if the program is to be RUN. */
static void choose_entry(const struct kn_launch *launch, struct plan *plan)
{
    const struct kn_basic_text *text = &plan->text;
    /* Machine code after a SYS line cannot be moved to where RUN looks. */
    const int is_stranded = text->sys_is_first &&
                            text->address != kn_text_start(launch->k) &&
                            kn_file_at(launch, (unsigned long)text->sys);
    const enum kn_autostart_way way = plan->autostart.way;

    if (way == KN_BY_JUMP || (way && !text->found && way != KN_BY_INTERRUPT)) {
        plan->entry = (long)plan->autostart.entry;
        plan->autostart.way = KN_NO_AUTOSTART;
    } else if (!text->found) {
        plan->entry = way ? (long)launch->family->language->ready
                          : (long)launch->files[0].code.address;
    } else if (launch->basic == KN_NO_BASIC || is_stranded ||
               (launch->basic == KN_BUILT_IN_BASIC && way != KN_BY_RUN &&
                !needs_basic(launch, text))) {
        plan->entry = text->sys_is_first ? text->sys : -1;
    }
}

static int start_program(struct kn_launch *launch, struct plan *plan)
{
    const struct kn_code *code = &launch->files[0].code;
    int error, skips_run = 0;

    kn_basic_text_examine(code, launch->family, kn_text_start(launch->k),
                          &plan->text);
    error =
        is_bare(launch)
            ? 0
            : kn_provide_basic(launch, plan->entry < 0 &&
                                           needs_basic(launch, &plan->text));
    if (error) {
        return error;
    }
    if (plan->entry < 0) {
        plan->autostart = kn_find_autostart(launch->k, launch->family, code);
        skips_run = plan->autostart.way == KN_BY_JUMP;
        choose_entry(launch, plan);
    }
    if (plan->entry < 0 && launch->basic == KN_NO_BASIC) {
        return refuse_without_basic(launch, plan->text.sys);
    }
    error = plan->entry < 0 || launch->basic == KN_ROM_BASIC
                ? start_from_basic(launch, plan)
                : start_directly(launch, plan);
    if (!error && skips_run) {
        kernal_setmsg(launch->k, DIRECT_MODE_MESSAGES);
    }
    if (!error && (plan->autostart.way == KN_BY_CALL ||
                   plan->autostart.way == KN_BY_INTERRUPT)) {
        kn_enter_autostart(launch->k, &plan->autostart);
    }
    return error;
}

static int runs_from_reset(const struct kn_launch *launch)
{
    const struct kn_code *code = &launch->files[0].code;
    struct kn_basic_text text;

    if (!kn_is_system(launch->family, code)) {
        return 0;
    }
    kn_basic_text_examine(code, launch->family, kn_text_start(launch->k),
                          &text);
    return !text.found || kn_is_rom(launch->family, code);
}

static int start(struct kn_launch *launch)
{
    const kernal_launch *request = launch->request;
    struct plan plan = {0};

    plan.entry = -1;
    if (request->flags & (KERNAL_LAUNCH_START | KERNAL_LAUNCH_INDIRECT)) {
        plan.entry = request->start & 0xFFFFU;
    }
    if (request->flags & KERNAL_LAUNCH_INDIRECT) {
        plan.entry = (long)kn_coming_word(launch, (unsigned)plan.entry);
    }
    if (!request->program || runs_from_reset(launch)) {
        return start_system(launch, &plan);
    }
    return launch->boots ? boot_disk(launch) : start_program(launch, &plan);
}

int kernal_launch_start(kernal_launch *launch)
{
    struct kn_launch *state = launch->state;
    int error;

    if (!state || !state->family) {
        return KERNAL_INVALID;
    }
    error = attach_medium(state);
    return kn_launch_report(state, error ? error : start(state));
}
