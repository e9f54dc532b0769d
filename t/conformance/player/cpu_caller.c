/* A transcript's calls, made as 6502 code makes them. */
#include "player.h"

#include <string.h>

static void load_registers(struct player *player, unsigned a, unsigned x,
                           unsigned y, unsigned p)
{
    kernal_registers *registers = &player->registers;

    registers->a = (unsigned char)a;
    registers->x = (unsigned char)x;
    registers->y = (unsigned char)y;
    registers->p = (unsigned char)p;
}

int jsr(struct player *player, enum call call)
{
    unsigned entry = player->machine->entries[call];

    if (!entry) {
        give_up(player, player->machine->name, "has no such entry point");
        return 0;
    }
    return kernal_call(player->k, entry, &player->registers);
}

static int jsr_on_any(struct player *player, enum call call)
{
    return player->machine->is_pet ? jsr_on_pet(player, call)
                                   : jsr(player, call);
}

static void pass_arguments(struct player *player, enum call call,
                           unsigned first, unsigned second)
{
    switch (call) {
    case CALL_CLOSE_KEEP:
    case CALL_MEMTOP:
    case CALL_CURSOR:
        load_registers(player, first, MARK_X, MARK_Y, KERNAL_CARRY);
        break;
    case CALL_CHKIN:
    case CALL_CHKOUT:
    case CALL_PLOT:
        load_registers(player, 0, first, second, 0);
        break;
    case CALL_LOAD:
    case CALL_VERIFY:
        load_registers(player, call == CALL_VERIFY, first, first >> 8, 0);
        break;
    case CALL_SAVE:
        kernal_poke(player->k, SAVE_POINTER, (int)(first & 0xFFU));
        kernal_poke(player->k, SAVE_POINTER + 1, (int)(first >> 8));
        load_registers(player, SAVE_POINTER, second, second >> 8, 0);
        break;
    case CALL_LKUPSA:
        load_registers(player, 0, MARK_X, first, 0);
        break;
    default:
        load_registers(player, first, MARK_X, MARK_Y, 0);
    }
}

static long error_or(const kernal_registers *registers, long value)
{
    if (registers->p & KERNAL_CARRY) {
        return registers->a ? -(long)registers->a : KERNAL_STOPPED;
    }
    return value;
}

static long result_of(const kernal_registers *registers, enum call call)
{
    long a = registers->a, x = registers->x, y = registers->y;

    switch (call) {
    case CALL_OPEN:
    case CALL_CLOSE:
    case CALL_CLOSE_KEEP:
    case CALL_CHKIN:
    case CALL_CHKOUT:
    case CALL_SAVE:
        return error_or(registers, 0);
    case CALL_LOAD:
    case CALL_VERIFY:
        return error_or(registers, y << 8 | x);
    case CALL_MEMTOP:
        return y << 8 | x;
    case CALL_CURSOR:
        return x << 8 | y;
    case CALL_LKUPLA:
    case CALL_LKUPSA:
        return error_or(registers, a << 16 | x << 8 | y);
    default:
        return a;
    }
}

long call_from_6502(struct player *player, enum call call, unsigned first,
                    unsigned second)
{
    int error;

    pass_arguments(player, call, first, second);
    error = jsr_on_any(player, call);
    return error ? error : result_of(&player->registers, call);
}

void set_file_from_6502(struct player *player, unsigned file, unsigned device,
                        unsigned secondary)
{
    const struct line *line = &player->line;
    size_t i;

    for (i = 0; i < line->length; i++) {
        kernal_poke(player->k, NAME_BUFFER + i, line->string[i]);
    }
    load_registers(player, file, device, secondary, 0);
    vet(player, jsr_on_any(player, CALL_SETLFS));
    load_registers(player, (unsigned)line->length, NAME_BUFFER & 0xFFU,
                   NAME_BUFFER >> 8, 0);
    vet(player, jsr_on_any(player, CALL_SETNAM));
}

/* The C128's transcripts were recorded with bank 0 and the KERNAL mapped in. */
void enter_6502(struct player *player)
{
    static const unsigned char map_bank_0[] = {
        0xA9, 0x0E,       /* LDA #$0E */
        0x8D, 0x00, 0xFF, /* STA MMUCR */
        0x60              /* RTS */
    };
    size_t i;

    if (strcmp(player->machine->name, "c128") != 0) {
        return;
    }
    for (i = 0; i < sizeof map_bank_0; i++) {
        kernal_poke(player->k, CODE_BUFFER + i, map_bank_0[i]);
    }
    vet(player, kernal_call(player->k, CODE_BUFFER, NULL));
    load_registers(player, 0, 0, 0, 0);
    vet(player, jsr(player, CALL_SETBNK));
}
