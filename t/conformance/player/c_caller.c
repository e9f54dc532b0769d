/* A transcript's calls, made through the C API. */
#include "player.h"

static long found_file(struct player *player, int error)
{
    kernal *k = player->k;

    if (error) {
        return error;
    }
    return (long)kernal_peek(k, variable(player, "LA")) << 16 |
           (long)kernal_peek(k, variable(player, "FA")) << 8 |
           kernal_peek(k, variable(player, "SA"));
}

static long cursor(const kernal *k)
{
    int row, column;

    kernal_cursor(k, &row, &column);
    return row << 8 | column;
}

long call_from_c(struct player *player, enum call call, unsigned first,
                 unsigned second)
{
    kernal *k = player->k;
    int byte = (int)(first & 0xFFU);

    /* clang-format off */
    switch (call) {
    case CALL_OPEN:       return kernal_open(k);
    case CALL_CLOSE:      return kernal_close(k, byte);
    case CALL_CLOSE_KEEP: return kernal_close_keep(k, byte);
    case CALL_CLALL:      return kernal_clall(k);
    case CALL_CHKIN:      return kernal_chkin(k, byte);
    case CALL_CHKOUT:     return kernal_chkout(k, byte);
    case CALL_CLRCHN:     return kernal_clrchn(k);
    case CALL_CHRIN:      return kernal_chrin(k);
    case CALL_GETIN:      return kernal_getin(k);
    case CALL_CHROUT:     return kernal_chrout(k, byte);
    case CALL_LISTEN:     return kernal_listen(k, byte);
    case CALL_SECOND:     return kernal_second(k, byte);
    case CALL_CIOUT:      return kernal_ciout(k, byte);
    case CALL_UNLSN:      return kernal_unlsn(k);
    case CALL_TALK:       return kernal_talk(k, byte);
    case CALL_TKSA:       return kernal_tksa(k, byte);
    case CALL_ACPTR:      return kernal_acptr(k);
    case CALL_UNTLK:      return kernal_untlk(k);
    case CALL_LOAD:       return kernal_load(k, first);
    case CALL_VERIFY:     return kernal_verify(k, first);
    case CALL_SAVE:       return kernal_save(k, first, second);
    case CALL_READST:     return kernal_readst(k);
    case CALL_SETMSG:     kernal_setmsg(k, byte); return 0;
    case CALL_MEMTOP:     return kernal_memtop(k, KERNAL_QUERY);
    case CALL_PLOT:       kernal_plot(k, byte, (int)second); return 0;
    case CALL_CURSOR:     return cursor(k);
    case CALL_LKUPLA:     return found_file(player, kernal_lkupla(k, byte));
    case CALL_LKUPSA:     return found_file(player, kernal_lkupsa(k, byte));
    case CALL_CLOSE_ALL:  return kernal_close_all(k, byte);
    default:              return KERNAL_UNSUPPORTED;
    }
    /* clang-format on */
}
