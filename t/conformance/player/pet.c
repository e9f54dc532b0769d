/* The later machines' calls, made of the PET's own routines, as in
 * ../probe/pet.a. Those take their arguments from variables, and leave through
 * BASIC on an error, so that carry means nothing. */
#include "player.h"

enum {
    STATUS = 0x96,
    VERCK = 0x9D,
    EAL = 0xC9,
    FNLEN = 0xD1,
    LA = 0xD2,
    SA = 0xD3,
    FA = 0xD4,
    FNADR = 0xDA,
    STAL = 0xFB
};

static void poke_word(kernal *k, unsigned address, int low, int high)
{
    kernal_poke(k, address, low);
    kernal_poke(k, address + 1, high);
}

static int address_device(struct player *player, enum call call)
{
    int device = kernal_peek(player->k, FA);
    int error;

    kernal_poke(player->k, FA, player->registers.a);
    error = jsr(player, call);
    kernal_poke(player->k, FA, device);
    return error;
}

static int load(struct player *player, enum call call)
{
    kernal *k = player->k;
    int error;

    kernal_poke(k, VERCK, player->registers.a);
    kernal_poke(k, STATUS, 0);
    error = jsr(player, call);
    player->registers.x = (unsigned char)kernal_peek(k, EAL);
    player->registers.y = (unsigned char)kernal_peek(k, EAL + 1);
    return error;
}

static int adapt(struct player *player, enum call call)
{
    kernal *k = player->k;
    kernal_registers *registers = &player->registers;

    switch (call) {
    case CALL_SETLFS:
        kernal_poke(k, LA, registers->a);
        kernal_poke(k, FA, registers->x);
        kernal_poke(k, SA, registers->y);
        return 0;
    case CALL_SETNAM:
        kernal_poke(k, FNLEN, registers->a);
        poke_word(k, FNADR, registers->x, registers->y);
        return 0;
    case CALL_READST:
        registers->a = (unsigned char)kernal_peek(k, STATUS);
        return 0;
    case CALL_LISTEN:
    case CALL_TALK:
        return address_device(player, call);
    case CALL_LOAD:
    case CALL_VERIFY:
        return load(player, call);
    case CALL_SAVE:
        poke_word(k, STAL, kernal_peek(k, SAVE_POINTER),
                  kernal_peek(k, SAVE_POINTER + 1));
        poke_word(k, EAL, registers->x, registers->y);
        return jsr(player, call);
    default:
        return jsr(player, call);
    }
}

int jsr_on_pet(struct player *player, enum call call)
{
    int error = adapt(player, call);

    player->registers.p &= (unsigned char)~KERNAL_CARRY;
    return error;
}
