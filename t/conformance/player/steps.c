/* What each word of a transcript does. */
#include "result.h"

#include <string.h>

enum {
    RETURN = 0x0D,
    CLEAR_SCREEN = 0x93,
    BLANK = 0x20,
    COMMAND_CHANNEL = 0x6F, /* as SECOND and TKSA send it */
    TABLE_SIZE = 10,
    LONGEST_LINE = 255,
    PATTERN_PERIOD = 251,
    MOST_REPEATS = 1000000
};

/* The bytes that one line reads or writes. */
static unsigned char bytes[0x10000];

static int has_style(const struct player *player, unsigned style)
{
    return (player->options->style & style) != 0;
}

static int worth_repeating(const struct player *player, long result,
                           long *repeats)
{
    return result == KERNAL_AGAIN && has_style(player, PLAY_NON_BLOCKING) &&
           ++*repeats < MOST_REPEATS;
}

static long make_call(struct player *player, enum call call, unsigned first,
                      unsigned second)
{
    long result, repeats = 0;

    if (player->failure[0]) {
        return 0;
    }
    do {
        result = has_style(player, PLAY_6502)
                     ? call_from_6502(player, call, first, second)
                     : call_from_c(player, call, first, second);
    } while (worth_repeating(player, result, &repeats));
    return vet(player, result);
}

static long call_with_arguments(struct player *player, enum call call)
{
    const unsigned *numbers = player->line.numbers;

    return make_call(player, call, numbers[0], numbers[1]);
}

static int peek_variable(struct player *player, const char *name,
                         unsigned offset)
{
    return kernal_peek(player->k, variable(player, name) + offset);
}

static void clear_status(struct player *player)
{
    kernal_poke(player->k, variable(player, "STATUS"), 0);
}

static size_t make_pattern(size_t count)
{
    size_t i;

    for (i = 0; i < count; i++) {
        bytes[i] = (unsigned char)(i % PATTERN_PERIOD + 1);
    }
    return count;
}

/* Single calls */

static void say_outcome(struct player *player, enum call call, long result)
{
    if (result < 0) {
        say(player, "error %ld", result == KERNAL_STOPPED ? 0 : -result);
    } else if (call == CALL_LOAD || call == CALL_VERIFY) {
        say(player, "ok end=%04lx", result);
    } else {
        say(player, result ? "returned %ld" : "ok", result);
    }
    say_status(player);
}

static void set_file(struct player *player, unsigned file, unsigned device,
                     unsigned secondary)
{
    const struct line *line = &player->line;

    if (has_style(player, PLAY_6502)) {
        set_file_from_6502(player, file, device, secondary);
    } else {
        kernal_setlfs(player->k, (int)file, (int)device, (int)secondary);
        vet(player, kernal_setnam(player->k, line->string, line->length));
    }
}

static void step_outcome(struct player *player, enum call call)
{
    say_outcome(player, call, call_with_arguments(player, call));
}

static void step_open(struct player *player, enum call call)
{
    const unsigned *numbers = player->line.numbers;

    set_file(player, numbers[0], numbers[1], numbers[2]);
    step_outcome(player, call);
}

static void step_whole_file(struct player *player, enum call call)
{
    const unsigned *numbers = player->line.numbers;

    set_file(player, 1, numbers[0], numbers[1]);
    say_outcome(player, call, make_call(player, call, numbers[2], numbers[3]));
}

static void step_silent(struct player *player, enum call call)
{
    call_with_arguments(player, call);
}

static void step_status_after(struct player *player, enum call call)
{
    call_with_arguments(player, call);
    say_status(player);
}

static void say_registers(struct player *player, enum call call)
{
    const kernal_registers *registers = &player->registers;

    say(player, "a=%02lx", registers->a);
    say(player, " c=%ld", (registers->p & KERNAL_CARRY) != 0);
    if (call == CALL_GETIN) {
        say(player, " z=%ld", (registers->p & KERNAL_ZERO) != 0);
    }
    say_status(player);
    say(player, registers->x == MARK_X ? " keeps=x" : " keeps=", 0);
    say(player, registers->y == MARK_Y ? "y" : "", 0);
}

static void step_byte(struct player *player, enum call call)
{
    long result = call_with_arguments(player, call);

    if (has_style(player, PLAY_6502)) {
        say_registers(player, call);
        return;
    }
    if (result < 0) {
        say(player, "a=%02lx c=1", -result & 0xFF);
    } else if (call == CALL_CHROUT && result == 0) {
        say(player, "a=%02lx c=0", (long)player->line.numbers[0]);
    } else {
        say(player, call == CALL_CHROUT ? "returned %ld" : "a=%02lx c=0",
            result);
    }
    say_status(player);
}

static void step_value(struct player *player, enum call call)
{
    say(player, call == CALL_MEMTOP ? "%04lx" : "%02lx",
        call_with_arguments(player, call));
}

static void step_cursor(struct player *player, enum call call)
{
    long place = call_with_arguments(player, call);

    say(player, "row=%ld", place >> 8);
    say(player, " column=%ld", place & 0xFF);
}

static void say_file(struct player *player, long file, long device,
                     long secondary)
{
    say(player, "%ld", file);
    say(player, ":%ld", device);
    say(player, ":%02lx", secondary);
}

static void step_look_up(struct player *player, enum call call)
{
    long found = call_with_arguments(player, call);

    if (found < 0) {
        say(player, "none", 0);
    } else {
        say_file(player, found >> 16, found >> 8 & 0xFF, found & 0xFF);
    }
}

/* Loops of calls */

static void send(struct player *player, enum call call,
                 const unsigned char *data, size_t count)
{
    size_t sent = 0;

    while (sent < count && !player->failure[0]) {
        long taken = 1, repeats = 0;

        if (call == CALL_CHROUT && has_style(player, PLAY_BLOCKS)) {
            do {
                taken = kernal_write(player->k, data + sent, count - sent);
            } while (worth_repeating(player, taken, &repeats));
            vet(player, taken);
        } else {
            make_call(player, call, data[sent], 0);
        }
        sent += taken > 0 ? (size_t)taken : 1;
    }
}

/* kernal_read leaves out the byte that comes with a time-out. */
static size_t receive_block(struct player *player, size_t got, size_t count)
{
    long taken, repeats = 0;

    do {
        taken = kernal_read(player->k, bytes + got, count - got);
    } while (worth_repeating(player, taken, &repeats));
    if (vet(player, taken) < 0) {
        give_up(player, "kernal_read", kernal_strerror((int)taken));
        return got;
    }
    got += (size_t)taken;
    if (peek_variable(player, "STATUS", 0) & KERNAL_ST_READ_TIMEOUT) {
        bytes[got++] = player->machine->filler;
    }
    return got;
}

/* Reads until STATUS is not 0, but at least once. */
static size_t receive(struct player *player, enum call call, size_t count)
{
    size_t got = 0;

    do {
        if (call == CALL_CHRIN && has_style(player, PLAY_BLOCKS) &&
            !peek_variable(player, "STATUS", 0)) {
            got = receive_block(player, got, count);
        } else {
            bytes[got++] = (unsigned char)make_call(player, call, 0, 0);
        }
    } while (got < count && !peek_variable(player, "STATUS", 0) &&
             !player->failure[0]);
    return got;
}

static void step_print(struct player *player, enum call call)
{
    send(player, call, player->line.string, player->line.length);
    say_status(player);
}

static void step_fill(struct player *player, enum call call)
{
    send(player, call, bytes, make_pattern(player->line.numbers[0]));
    say_status(player);
}

static void step_read(struct player *player, enum call call)
{
    say_string(player, bytes, receive(player, call, player->line.numbers[0]));
    say_status(player);
}

static void step_skip(struct player *player, enum call call)
{
    say_sum(player, bytes, receive(player, call, player->line.numbers[0]));
    say_status(player);
}

/* `line` ends at a RETURN, and `get` does not. */
static void step_keys_in(struct player *player, enum call call)
{
    const struct line *line = &player->line;
    size_t count = line->number_count ? line->numbers[0] : LONGEST_LINE;
    size_t got = 0;

    do {
        bytes[got++] = (unsigned char)make_call(player, call, 0, 0);
    } while (got < count && (call == CALL_GETIN || bytes[got - 1] != RETURN));
    say_string(player, bytes, got);
    say_status(player);
}

static void step_drive_status(struct player *player, enum call call)
{
    clear_status(player);
    call_with_arguments(player, CALL_TALK);
    make_call(player, CALL_TKSA, COMMAND_CHANNEL, 0);
    say_string(player, bytes, receive(player, call, LINE_SIZE));
    make_call(player, CALL_UNTLK, 0, 0);
    say_status(player);
}

static void step_command(struct player *player, enum call call)
{
    clear_status(player);
    call_with_arguments(player, CALL_LISTEN);
    make_call(player, CALL_SECOND, COMMAND_CHANNEL, 0);
    send(player, call, player->line.string, player->line.length);
    make_call(player, CALL_UNLSN, 0, 0);
    step_drive_status(player, CALL_ACPTR);
}

/* Memory */

static size_t fetch(struct player *player, unsigned long address, size_t count)
{
    size_t i;

    for (i = 0; i < count; i++) {
        bytes[i] = (unsigned char)kernal_peek(player->k, address + i);
    }
    return count;
}

static size_t fetch_range(struct player *player)
{
    const struct line *line = &player->line;

    return fetch(player, line->numbers[0],
                 line->number_count > 1 ? line->numbers[1] : 1);
}

static void store(struct player *player, unsigned long address,
                  const unsigned char *data, size_t count)
{
    size_t i;

    for (i = 0; i < count; i++) {
        kernal_poke(player->k, address + i, data[i]);
    }
}

static void show_bytes(struct player *player)
{
    size_t i, count = fetch_range(player);

    for (i = 0; i < count; i++) {
        say(player, i ? " %02lx" : "%02lx", bytes[i]);
    }
}

static void show_text(struct player *player)
{
    say_string(player, bytes, fetch_range(player));
}

static void show_sum(struct player *player)
{
    say_sum(player, bytes, fetch_range(player));
}

static void show_screen(struct player *player)
{
    const struct machine *machine = player->machine;
    unsigned row = player->line.numbers[0];
    size_t i, count = fetch(player, machine->screen + row * machine->columns,
                            machine->columns);

    while (count > 0 && bytes[count - 1] == BLANK) {
        count--;
    }
    say(player, count ? "" : "blank", 0);
    for (i = 0; i < count; i++) {
        say(player, "%02lx", bytes[i]);
    }
}

static void show_colors(struct player *player)
{
    const struct machine *machine = player->machine;
    const unsigned *numbers = player->line.numbers;
    size_t i;

    fetch(player, machine->colors + numbers[0] * machine->columns, numbers[1]);
    for (i = 0; i < numbers[1]; i++) {
        say(player, "%lx", bytes[i] & 0x0F);
    }
}

static void show_tables(struct player *player)
{
    int count = peek_variable(player, "LDTND", 0);
    unsigned i;

    say(player, "%ld", count);
    for (i = 0; i < (unsigned)count && i < TABLE_SIZE; i++) {
        say(player, " ", 0);
        say_file(player, peek_variable(player, "LAT", i),
                 peek_variable(player, "FAT", i),
                 peek_variable(player, "SAT", i));
    }
}

static void show_current(struct player *player)
{
    say(player, "dfltn=%02lx", peek_variable(player, "DFLTN", 0));
    say(player, " dflto=%02lx", peek_variable(player, "DFLTO", 0));
    say(player, " la=%02lx", peek_variable(player, "LA", 0));
    say(player, " fa=%02lx", peek_variable(player, "FA", 0));
    say(player, " sa=%02lx", peek_variable(player, "SA", 0));
}

static void show_hits(struct player *player)
{
    say(player, "%02lx", kernal_peek(player->k, HIT_COUNTER));
}

static void put_bytes(struct player *player)
{
    const struct line *line = &player->line;
    size_t i;

    for (i = 1; i < line->number_count; i++) {
        kernal_poke(player->k, line->numbers[0] + i - 1, (int)line->numbers[i]);
    }
}

static void put_pattern(struct player *player)
{
    const unsigned *numbers = player->line.numbers;

    store(player, numbers[0], bytes, make_pattern(numbers[1]));
}

static void put_keys(struct player *player)
{
    const struct line *line = &player->line;

    store(player, variable(player, "KEYD"), line->string, line->length);
    kernal_poke(player->k, variable(player, "NDX"), (int)line->length);
}

static const struct {
    const char *word;
    void (*step)(struct player *player, enum call call);
    enum call call;
} call_steps[] = {{"open", step_open, CALL_OPEN},
                  {"close", step_outcome, CALL_CLOSE},
                  {"closekeep", step_outcome, CALL_CLOSE_KEEP},
                  {"chkin", step_outcome, CALL_CHKIN},
                  {"chkout", step_outcome, CALL_CHKOUT},
                  {"load", step_whole_file, CALL_LOAD},
                  {"verify", step_whole_file, CALL_VERIFY},
                  {"save", step_whole_file, CALL_SAVE},
                  {"clrchn", step_status_after, CALL_CLRCHN},
                  {"clall", step_status_after, CALL_CLALL},
                  {"listen", step_status_after, CALL_LISTEN},
                  {"second", step_status_after, CALL_SECOND},
                  {"unlsn", step_status_after, CALL_UNLSN},
                  {"talk", step_status_after, CALL_TALK},
                  {"tksa", step_status_after, CALL_TKSA},
                  {"untlk", step_status_after, CALL_UNTLK},
                  {"chrin", step_byte, CALL_CHRIN},
                  {"getin", step_byte, CALL_GETIN},
                  {"acptr", step_byte, CALL_ACPTR},
                  {"chrout", step_byte, CALL_CHROUT},
                  {"print", step_print, CALL_CHROUT},
                  {"ciout", step_print, CALL_CIOUT},
                  {"fill", step_fill, CALL_CHROUT},
                  {"read", step_read, CALL_CHRIN},
                  {"skip", step_skip, CALL_CHRIN},
                  {"line", step_keys_in, CALL_CHRIN},
                  {"get", step_keys_in, CALL_GETIN},
                  {"status", step_drive_status, CALL_ACPTR},
                  {"command", step_command, CALL_CIOUT},
                  {"readst", step_value, CALL_READST},
                  {"memtop", step_value, CALL_MEMTOP},
                  {"cursor", step_cursor, CALL_CURSOR},
                  {"plot", step_silent, CALL_PLOT},
                  {"setmsg", step_silent, CALL_SETMSG},
                  {"lkupla", step_look_up, CALL_LKUPLA},
                  {"lkupsa", step_look_up, CALL_LKUPSA},
                  {"closeall", step_silent, CALL_CLOSE_ALL}};

static const struct {
    const char *word;
    void (*step)(struct player *player);
} memory_steps[] = {
    {"peek", show_bytes},      {"text", show_text},     {"memsum", show_sum},
    {"screen", show_screen},   {"colors", show_colors}, {"tables", show_tables},
    {"current", show_current}, {"poke", put_bytes},     {"keys", put_keys},
    {"pattern", put_pattern},  {"hook", add_wedge},     {"hits", show_hits},
    {"unhook", remove_wedge}};

void begin_steps(struct player *player)
{
    if (has_style(player, PLAY_6502)) {
        enter_6502(player);
    }
    clear_status(player);
    kernal_setmsg(player->k, 0);
    make_call(player, CALL_CHROUT, CLEAR_SCREEN, 0);
}

void take_step(struct player *player)
{
    const char *word = player->line.words[0];
    size_t i;

    player->result[0] = '\0';
    for (i = 0; i < COUNT(call_steps); i++) {
        if (strcmp(call_steps[i].word, word) == 0) {
            call_steps[i].step(player, call_steps[i].call);
            return;
        }
    }
    for (i = 0; i < COUNT(memory_steps); i++) {
        if (strcmp(memory_steps[i].word, word) == 0) {
            memory_steps[i].step(player);
            return;
        }
    }
    give_up(player, word, "no such call");
}
