/* The channel calls, between registers and C. */
#include "rom/rom.h"

int kn_argument_from(kernal *k, int vector, const kernal_registers *r)
{
    switch (vector) {
    case KERNAL_ICHKIN:
    case KERNAL_ICKOUT:
        return r->x;
    case KERNAL_ICLOSE:
        k->keep_channel =
            (r->p & KERNAL_CARRY) && KN_HAS_QUIRK(k, KN_CLOSE_CAN_KEEP);
        /* fall through */
    case KERNAL_IOPEN:
        k->moved_memtop = 0;
        /* fall through */
    default:
        return r->a;
    }
}

void kn_argument_to(kernal *k, int vector, int argument, kernal_registers *r)
{
    kn_set_flag(r, KERNAL_CARRY, vector == KERNAL_ICLOSE && k->keep_channel);
    kn_give_a(r, (unsigned)argument);
    if (vector == KERNAL_ICHKIN || vector == KERNAL_ICKOUT) {
        r->x = r->a;
    } else if (vector == KERNAL_ILOAD) {
        kn_give_xy(r, KN_WORD(k, MEMUSS));
    } else if (vector == KERNAL_ISAVE) {
        kn_give_xy(r, KN_WORD(k, EAL));
    } else if (vector == KERNAL_ISTOP) {
        kn_set_flag(r, KERNAL_ZERO, 0); /* so that a bare RTS turns it off */
    }
}

static int error_in(const kernal_registers *r)
{
    if (!(r->p & KERNAL_CARRY) || r->a == KN_MEMTOP_MOVED) {
        return 0;
    }
    return r->a ? -(int)r->a : KERNAL_STOPPED;
}

/* Wedges on the calls that move a byte leave the carry at random. It counts
 * only when the routine underneath did fail. */
int kn_result_from(kernal *k, int vector, const kernal_registers *r)
{
    const int failure = (r->p & KERNAL_CARRY) ? k->rom->last_error : 0;

    switch (vector) {
    case KERNAL_IBASIN:
    case KERNAL_IGETIN:
        return failure ? failure : r->a;
    case KERNAL_IBSOUT:
        return failure;
    case KERNAL_ICLRCH:
    case KERNAL_ICLALL:
        return 0;
    case KERNAL_ISTOP:
        return (r->p & KERNAL_ZERO) != 0;
    case KERNAL_ILOAD:
        if (!(r->p & KERNAL_CARRY)) {
            kn_set_word(k, KN_EAL, kn_xy(r));
        }
        return error_in(r);
    default:
        return error_in(r);
    }
}

/* The editor and the bus routines end in CLI, and programs come to rely on it.
 */
static void allow_interrupts(kernal_registers *r)
{
    r->p &= (unsigned char)~KERNAL_NO_IRQ;
}

static void clear_carry(kernal_registers *r)
{
    r->p &= (unsigned char)~KERNAL_CARRY;
}

/* The editor takes a key from its queue by way of Y. */
void kn_give_key(kernal *k, unsigned key, kernal_registers *r)
{
    kn_give_a(r, key);
    if (key == 0) {
        k->rom->polling.polled = KN_POLLED_QUEUE;
        return;
    }
    r->y = r->a;
    k->rom->polling.active |= KN_MOVED_DATA;
    allow_interrupts(r);
}

static int give_input(kernal *k, int vector, int result, kernal_registers *r)
{
    const unsigned device = KN(k, DFLTN), byte = (unsigned)result;
    const int is_getin = vector == KERNAL_IGETIN;

    if (result < 0) {
        if (result == KERNAL_AGAIN && !is_getin) {
            allow_interrupts(r); /* the cursor blinks while it waits */
        }
        return kn_give_outcome(k, result);
    }
    clear_carry(r);
    if (is_getin && device == KN_KEYBOARD) {
        kn_give_key(k, byte, r);
        return 0;
    }
    /* From RS-232, GETIN ends by restoring Y, which is what sets Z and N. */
    kn_give_a(r, is_getin && device == KN_RS232 ? r->y : byte);
    r->a = (unsigned char)byte;
    if (device != KN_RS232) {
        allow_interrupts(r);
    } else if (is_getin && byte == 0 && k->rs232.found_empty) {
        k->rom->polling.polled = KN_POLLED_RS232;
        return 0;
    }
    k->rom->polling.active |= KN_MOVED_DATA;
    return 0;
}

static void note_output(kernal *k)
{
    k->rom->polling.active |=
        KN(k, DFLTO) == KN_SCREEN ? KN_PRINTED : KN_MOVED_DATA;
}

int kn_print(kernal *k, unsigned byte)
{
    note_output(k);
    kernal_cpu_spend(k->rom->cpu, KN_ROUTINE_CYCLES);
    return kn_say_byte(k, byte);
}

static int give_output(kernal *k, int error, kernal_registers *r)
{
    if (error < 0) {
        return kn_give_outcome(k, error);
    }
    clear_carry(r);
    note_output(k);
    if (KN(k, DFLTO) >= KN_SCREEN) {
        allow_interrupts(r);
    }
    kn_give_a(r, r->a);
    return 0;
}

static void give_stop(kernal *k, int pressed, kernal_registers *r)
{
    /* The flags are those of comparing STKEY with the row of STOP. */
    kn_give_a(r, pressed ? 0U : KN(k, STKEY) - (unsigned)k->model->stop_row);
    kn_set_flag(r, KERNAL_ZERO, pressed);
    kn_set_flag(r, KERNAL_CARRY, pressed || KN(k, STKEY) >= k->model->stop_row);
    r->a = pressed ? 0 : KN(k, STKEY);
}

/* The PET's routines keep X, and its CHKIN and CHKOUT keep A too. */
static int give_selection(kernal *k, int error, kernal_registers *r)
{
    const struct kn_basic_links *pet = k->rom->profile->basic_links;
    const unsigned char device = KN(k, FA);

    if (error < 0) {
        return kn_give_outcome(k, error);
    }
    clear_carry(r);
    if (!pet) {
        r->x = device >= KN_FIRST_ON_BUS ? device : r->x;
        kn_give_a(r, device);
    } else if (pet->dsdesc && device >= KN_FIRST_ON_BUS) {
        kn_write(k, pet->dsdesc, 0);
    }
    return 0;
}

static int give_defaults(kernal *k, int error, kernal_registers *r)
{
    if (error < 0) {
        return kn_give_outcome(k, error);
    }
    clear_carry(r);
    r->x = k->rom->profile->basic_links ? r->x : KN_SCREEN;
    kn_give_a(r, KN_KEYBOARD);
    return 0;
}

static int give_other(kernal *k, int vector, int result, kernal_registers *r)
{
    if (result < 0) {
        return kn_give_outcome(k, result);
    }
    clear_carry(r);
    switch (vector) {
    case KERNAL_ISTOP:
        give_stop(k, result, r);
        break;
    case KERNAL_ILOAD:
        kn_give_xy(r, KN_WORD(k, EAL));
        /* fall through */
    case KERNAL_ISAVE:
        allow_interrupts(r);
        break;
    default: /* OPEN and CLOSE */
        if (k->moved_memtop) {
            kn_give_xy(r, KN_WORD(k, MEMSIZ));
            kn_give_a(r, KN_MEMTOP_MOVED);
            r->p |= KERNAL_CARRY;
        }
    }
    return 0;
}

int kn_result_to(kernal *k, int vector, int result, kernal_registers *r)
{
    switch (vector) {
    case KERNAL_ICHKIN:
    case KERNAL_ICKOUT:
        return give_selection(k, result, r);
    case KERNAL_ICLRCH:
    case KERNAL_ICLALL:
        return give_defaults(k, result, r);
    case KERNAL_IBASIN:
    case KERNAL_IGETIN:
        return give_input(k, vector, result, r);
    case KERNAL_IBSOUT:
        return give_output(k, result, r);
    default:
        return give_other(k, vector, result, r);
    }
}

/* A machine without RAM vectors still has them for C wedges. */
static int call_vectored(kernal *k, int vector, kernal_registers *r)
{
    const int argument = kn_argument_from(k, vector, r);

    if (vector == KERNAL_IBASIN && KN(k, DFLTN) == KN_KEYBOARD &&
        (kn_keys_are_watched(k) || kn_screen_is_hooked(k))) {
        return kn_chrin_keyboard(k, r);
    }
    if (vector == KERNAL_IBSOUT && KN_HAS_SCRATCH(k, OUTVEC) &&
        KN(k, DFLTO) == KN_SCREEN && kn_print_through_hook(k, r)) {
        return KN_JUMPED;
    }
    return kn_result_to(k, vector,
                        KN_HAS_VECTOR(k, vector)
                            ? kn_call_default(k, vector, argument)
                            : kn_through_vector(k, vector, argument),
                        r);
}

static int give_entry(kernal *k, int error, kernal_registers *r)
{
    kn_set_flag(r, KERNAL_CARRY, error);
    if (!error) {
        r->a = KN(k, LA);
        r->x = KN(k, FA);
        r->y = KN(k, SA);
    }
    return 0;
}

/* Where the vector is in RAM, the 6502 has passed through it already. */
static int is_hooked_in_c(const kernal *k, unsigned vector)
{
    return !KN_HAS_VECTOR(k, vector) && !KN_IS_BARE_AT(k, vector);
}

/* The calls that come once for each byte take a shorter way than call_vectored,
 * unless a wedge or a hook of the editor's may lie in it. */
int kn_channel_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    if (routine < KN_VECTORS && is_hooked_in_c(k, routine)) {
        return call_vectored(k, (int)routine, r);
    }
    switch (routine) {
    case KERNAL_ICHKIN:
        return give_selection(k, kn_reselect_input(k, r->x), r);
    case KERNAL_ICKOUT:
        return give_selection(k, kn_reselect_output(k, r->x), r);
    case KERNAL_ICLRCH:
        return give_defaults(k, kn_deselect(k), r);
    case KERNAL_IBASIN:
        return KN(k, DFLTN) == KN_KEYBOARD
                   ? call_vectored(k, KERNAL_IBASIN, r)
                   : give_input(k, KERNAL_IBASIN, kn_chrin(k, 0), r);
    case KERNAL_IGETIN:
        return give_input(k, KERNAL_IGETIN, kn_getin(k, 0), r);
    case KERNAL_IBSOUT:
        return KN_HAS_SCRATCH(k, OUTVEC)
                   ? call_vectored(k, KERNAL_IBSOUT, r)
                   : give_output(k, kn_chrout(k, r->a), r);
    case KN_ROM_LOAD:
        kn_set_word(k, KN_MEMUSS, kn_xy(r));
        return kn_jump(r, KN_WORD(k, ILOAD));
    case KN_ROM_SAVE:
        kn_set_word(k, KN_EAL, kn_xy(r));
        kn_set_word(k, KN_STAL, kn_read_pointer(k, r->a));
        return kn_jump(r, KN_WORD(k, ISAVE));
    case KN_ROM_SETLFS:
        kernal_setlfs(k, r->a, r->x, r->y);
        return 0;
    case KN_ROM_SETNAM:
        KN(k, FNLEN) = r->a;
        kn_set_word(k, KN_FNADR, kn_xy(r));
        k->name_is_ours = k->name_is_ours && r->y == k->model->name_page >> 8;
        return 0;
    case KN_ROM_READST:
        kn_give_a(r, (unsigned)kernal_readst(k));
        return 0;
    case KN_ROM_STOP_IF_A:
        kn_give_comparison(r, r->a, k->model->stop_row);
        return r->a == k->model->stop_row ? call_vectored(k, KERNAL_ISTOP, r)
                                          : 0;
    case KN_ROM_NOT_STOPPED:
        kn_set_flag(r, KERNAL_ZERO | KERNAL_NO_IRQ, 0);
        return 0;
    case KN_ROM_LKUPLA:
        return give_entry(k, kernal_lkupla(k, r->a), r);
    case KN_ROM_LKUPSA:
        return give_entry(k, kernal_lkupsa(k, r->y), r);
    case KN_ROM_CLOSE_ALL:
        return kn_give_outcome(k, kernal_close_all(k, r->a));
    default:
        return call_vectored(k, (int)routine, r);
    }
}
