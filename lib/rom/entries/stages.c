/* The stages of OPEN, CLOSE, CHKIN, LOAD and SAVE, their messages and their
 * error exits. Wedges and fast loaders do one stage themselves and borrow the
 * rest. */
#include "rom/rom.h"

#define LAST_OF_MESSAGE 0x80U

static void find_file(kernal *k, kernal_registers *r)
{
    const int index = kn_find_file(k, r->a);

    r->x = (unsigned char)index;
    kn_set_flag(r, KERNAL_ZERO, index >= 0);
    kn_set_flag(r, KERNAL_NEGATIVE, index < 0);
}

/* Ends the routine that this is a step of. */
static int fail(kernal *k, int error)
{
    const int result = kn_give_outcome(k, kn_error(k, error));

    return result == 0 ? kn_return(k) : result;
}

static int use_tables(kernal *k, unsigned routine, kernal_registers *r)
{
    switch (routine) {
    case KN_ROM_FIND_FILE:
        KN(k, STATUS) = 0;
        r->a = r->x;
        /* fall through */
    case KN_ROM_FIND_FILE_IN_A:
        find_file(k, r);
        return 0;
    case KN_ROM_REMOVE_ENTRY:
        r->x = r->a;
        kn_remove_entry(k, r->x);
        return kn_give_outcome(k, 0);
    case KN_ROM_CLOSE_ENTRY:
    case KN_ROM_CLOSE_CURRENT:
        r->a = routine == KN_ROM_CLOSE_CURRENT
                   ? KN(k, LA)
                   : k->variable[KN_LAT][r->x % KN_MOST_FILES];
        kn_set_flag(r, KERNAL_CARRY, 0);
        return kn_jump(r, k->model->routines[KERNAL_ICLOSE]);
    default:
        kn_select_entry(k, r->x < KN_MOST_FILES ? r->x : -1);
        kn_give_a(r, routine == KN_ROM_SELECT_ENTRY ? KN(k, SA) : KN(k, FA));
        return 0;
    }
}

/* It is a step of OPEN, LOAD and SAVE, and an error ends those too. */
static int open_on_bus(kernal *k, kernal_registers *r)
{
    int result;

    if (!KN_HAS_QUIRK(k, KN_SAVE_KEEPS_STATUS) && KN(k, FNLEN) > 0 &&
        !(KN(k, SA) & KN_SA_NONE)) {
        KN(k, STATUS) = 0;
    }
    result = kn_bus_open(k);
    if (kn_is_kernal_error(result)) {
        kn_drop_return(r);
    }
    return kn_give_outcome(k, result);
}

static int choose_channel(kernal *k, unsigned routine, kernal_registers *r)
{
    switch (routine) {
    case KN_ROM_CHKIN_CURRENT:
    case KN_ROM_CHKOUT_CURRENT:
        r->x = KN(k, LA);
        return kn_channel_routine(
            k, routine == KN_ROM_CHKIN_CURRENT ? KERNAL_ICHKIN : KERNAL_ICKOUT,
            r);
    case KN_ROM_CHECK_PRESENT:
        kn_give_a(r, r->x);
        return KN(k, STATUS) & KERNAL_ST_NOT_PRESENT
                   ? fail(k, KERNAL_DEVICE_NOT_PRESENT)
                   : 0;
    case KN_ROM_SET_INPUT:
        KN(k, DFLTN) = r->a;
        return kn_give_outcome(k, 0);
    case KN_ROM_SET_OUTPUT:
        KN(k, DFLTO) = r->a;
        return kn_give_outcome(k, 0);
    case KN_ROM_USUAL_CHANNELS:
        KN(k, DFLTO) = KN_SCREEN;
        KN(k, DFLTN) = KN_KEYBOARD;
        kn_give_a(r, KN_KEYBOARD);
        return 0;
    default:
        return open_on_bus(k, r);
    }
}

static int abandon(kernal *k, kernal_registers *r)
{
    const int error = kn_bus_close(k);

    if (!error) {
        kn_give_a(r, 0);
        kn_set_flag(r, KERNAL_CARRY, 1);
    }
    return error;
}

static int transfer(kernal *k, unsigned routine, kernal_registers *r)
{
    switch (routine) {
    case KN_ROM_LOAD_AS_SET:
        return kn_result_to(k, KERNAL_ILOAD, kn_load(k, KN(k, VERCK)), r);
    case KN_ROM_RELOCATE:
        if (r->x == 0) {
            kn_set_word(k, KN_EAL, KN_WORD(k, MEMUSS));
        }
        return 0;
    case KN_ROM_NOTE_START:
        kn_set_word(k, KN_SAL, KN_WORD(k, EAL));
        return 0;
    case KN_ROM_LOAD_REST:
        return kn_result_to(k, KERNAL_ILOAD, kn_load_rest(k), r);
    case KN_ROM_GIVE_END:
        kn_give_xy(r, KN_WORD(k, EAL));
        return 0;
    case KN_ROM_SAVE_OPENED:
        return kn_result_to(k, KERNAL_ISAVE, kn_save_opened(k), r);
    case KN_ROM_SAVE_REST:
        return kn_result_to(k, KERNAL_ISAVE, kn_save_rest(k), r);
    default:
        return abandon(k, r);
    }
}

static void use_sal(kernal *k, unsigned routine, kernal_registers *r)
{
    const unsigned at = KN_WORD(k, SAL), end = KN_WORD(k, EAL);
    const unsigned next = (at + 1) & KN_ADDRESS_MASK;
    const unsigned char a = r->a;

    switch (routine) {
    case KN_ROM_REWIND_SAL:
        kn_set_word(k, KN_SAL, KN_WORD(k, STAL));
        kn_give_a(r, KN(k, SAL));
        break;
    case KN_ROM_COMPARE_SAL:
        kn_give_a(r, (at - end) >> 8);
        kn_set_flag(r, KERNAL_CARRY, at >= end);
        break;
    case KN_ROM_EQUATE_SAL:
        r->a = (unsigned char)(at >> 8 == end >> 8 ? at : at >> 8);
        kn_give_comparison(r, r->a, at >> 8 == end >> 8 ? end : end >> 8);
        break;
    default:
        kn_set_word(k, KN_SAL, next);
        kn_give_a(r, next & 0xFF ? next : next >> 8);
        r->a = a;
    }
}

/* The PET's messages go to the screen, whatever the output is. */
int kn_say_message(kernal *k, unsigned table, unsigned char *place)
{
    unsigned count, byte = 0;
    int error = 0;

    ++k->patient;
    for (count = 0; !error && byte < LAST_OF_MESSAGE && count < KN_PAGE_SIZE;
         ++count) {
        byte = kn_read(k, table + (*place)++);
        error = k->rom->profile->basic_links
                    ? kn_screen_print(k, byte & ~LAST_OF_MESSAGE)
                    : kn_print(k, byte & ~LAST_OF_MESSAGE);
    }
    --k->patient;
    return error;
}

static int say(kernal *k, unsigned routine, kernal_registers *r)
{
    switch (routine) {
    case KN_ROM_MESSAGE_IF_ASKED:
        if (!(KN(k, MSGFLG) & KN_SHOW_PROGRESS)) {
            return 0;
        }
        /* fall through */
    case KN_ROM_MESSAGE:
        return kn_say_message(k, k->rom->profile->messages, &r->y);
    case KN_ROM_SAY_NAME:
        r->y = KN(k, FNLEN);
        return kn_say_name(k);
    case KN_ROM_SAY_SEARCHING_SA:
        r->x = KN(k, SA);
        /* fall through */
    case KN_ROM_SAY_SEARCHING:
        return kn_say_searching(k);
    case KN_ROM_SAY_LOADING:
        return kn_say_loading(k);
    default:
        return kn_say_saving(k);
    }
}

/* A wedge may have errors of its own, with any number. */
static int report(kernal *k, unsigned number, kernal_registers *r)
{
    const int result = kn_error(k, -(int)number);

    if (result != -(int)number || k->rom->profile->basic_links) {
        return kn_give_outcome(k, result);
    }
    k->rom->last_error = kn_is_kernal_error(result) ? result : 0;
    kn_give_a(r, number);
    kn_set_flag(r, KERNAL_CARRY, 1);
    return 0;
}

int kn_stage_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    if (routine <= KN_ROM_SET_STATUS) {
        kn_set_status(k, routine == KN_ROM_SET_STATUS ? r->a : 0U);
        kn_give_a(r, KN(k, STATUS));
        return 0;
    }
    if (routine <= KN_ROM_CLOSE_CURRENT) {
        return use_tables(k, routine, r);
    }
    if (routine <= KN_ROM_OPEN_ON_BUS) {
        return choose_channel(k, routine, r);
    }
    if (routine <= KN_ROM_ABANDON) {
        return transfer(k, routine, r);
    }
    if (routine <= KN_ROM_ADVANCE_SAL) {
        use_sal(k, routine, r);
        return 0;
    }
    if (routine < KN_ROM_ERROR) {
        return kn_give_outcome(k, say(k, routine, r));
    }
    return report(k, routine == KN_ROM_ERROR ? r->a : routine - KN_ROM_ERROR,
                  r);
}
