/* The PET's KERNAL is half of its BASIC: it parses the arguments of OPEN,
 * CLOSE, LOAD, VERIFY, SAVE and SYS, and leaves through BASIC's error handler.
 * So these routines call the user's BASIC, at the addresses that the profile
 * gives. */
#include "rom/rom.h"

#define BASIC_BUFFER_PAGE 2U /* a statement there was typed, not stored */
#define NO_SECONDARY      0xFFU

/* The PET names an error by the place of its message in the table. */
static int error_of_message(unsigned place)
{
    static const unsigned char places[] = {0x00, 0x0E, 0x17, 0x24,
                                           0x74, 0x86, 0x94};
    int number = (int)KN_COUNT(places);

    while (place < places[number - 1]) {
        --number;
    }
    return -number;
}

static const struct kn_basic_links *links(const kernal *k)
{
    return k->rom->profile->basic_links;
}

static int has_basic(const kernal *k)
{
    return k->rom->interpreter ||
           k->rom->banking.installed[links(k)->typerr >> 8];
}

static int call(kernal *k, unsigned address, kernal_registers *r)
{
    return kernal_call(k, address, r);
}

/* Prints as the PET does: "?FILE NOT FOUND", and BASIC adds " ERROR". */
static int complain(kernal *k, const char *text)
{
    int error = kernal_clall(k);

    if (!error) {
        error = kernal_primm(k, "\r?");
    }
    for (; !error && *text != '\0'; ++text) {
        error = kn_say_byte(
            k, (unsigned)(*text >= 'a' ? *text - 'a' + 'A' : *text));
    }
    if (error) {
        return error;
    }
    if (!has_basic(k)) {
        kernal_primm(k, " ERROR\r");
        return kn_end_run(k, KERNAL_RUN_READY);
    }
    return kn_jump(k->rom->registers, links(k)->typerr);
}

int kn_raise(kernal *k, int error)
{
    kernal_registers *r = k->rom->registers;

    if (has_basic(k) && error == KERNAL_STOPPED) {
        r->p |= KERNAL_ZERO | KERNAL_CARRY;
        return kn_jump(r, links(k)->bstop);
    }
    if (has_basic(k) && error <= KERNAL_MISSING_FILE_NAME &&
        error >= KERNAL_ILLEGAL_DEVICE) {
        return kn_jump(r, links(k)->snerr);
    }
    return complain(k, kernal_strerror(error));
}

/* Returns 1 if another argument follows, having passed its comma; 0 at the end
 * of the statement; or an error. */
static int next_argument(kernal *k, int first, kernal_registers *r)
{
    int error = call(k, links(k)->chrgot, r);

    if (error || (r->p & KERNAL_ZERO)) {
        return error;
    }
    error = first ? 0 : call(k, links(k)->chkcom, r);
    return error ? error : 1;
}

static int parse_name(kernal *k, kernal_registers *r)
{
    int error = call(k, links(k)->frmevl, r);

    if (!error) {
        error = call(k, links(k)->frestr, r);
    }
    if (!error) {
        KN(k, FNLEN) = r->a;
        kn_set_word(k, KN_FNADR, kn_read_pointer(k, links(k)->index));
    }
    return error;
}

/* `order` lists the variable that each argument sets; FNLEN is the name. */
static int parse(kernal *k, const unsigned char *order, size_t count)
{
    kernal_registers r = *k->rom->registers;
    size_t index;
    int result = 0;

    KN(k, STATUS) = KN(k, FNLEN) = KN(k, SA) = 0;
    KN(k, FA) = KN_CASSETTE;
    for (index = 0; result == 0 && index < count; ++index) {
        result = next_argument(k, index == 0, &r);
        if (result <= 0) {
            break;
        }
        if (order[index] == KN_FNLEN) {
            result = parse_name(k, &r);
            continue;
        }
        result = call(k, links(k)->getbyt, &r);
        *k->variable[order[index]] = r.x;
        if (order[index] == KN_FA && order[0] == KN_LA && r.x >= KN_SCREEN) {
            KN(k, SA) = NO_SECONDARY;
        }
    }
    return result;
}

static int is_typed(kernal *k)
{
    return kn_read(k, links(k)->txtptr + 1U) == BASIC_BUFFER_PAGE;
}

/* A PET loads every file at its own address. */
static int load_file(kernal *k)
{
    int error;

    KN(k, SA) = 1;
    kernal_setmsg(k, has_basic(k) && is_typed(k) ? KN_SHOW_PROGRESS : 0);
    ++k->patient;
    error = kn_through_vector(k, KERNAL_ILOAD, KN(k, VERCK));
    --k->patient;
    return error;
}

/* The PET's own loop counts in STAL. */
static int load_at_stal(kernal *k)
{
    int error;

    kn_set_word(k, KN_EAL, KN_WORD(k, STAL));
    ++k->patient;
    error = kn_load_rest(k);
    --k->patient;
    kn_set_word(k, KN_STAL, KN_WORD(k, EAL));
    return kn_give_outcome(k, error);
}

static int finish_load(kernal *k, kernal_registers *r)
{
    int error;

    if (!is_typed(k)) {
        /* One program chains to another, and keeps its variables. */
        kn_push_return(k, links(k)->fload);
        return kn_jump(r, links(k)->stxtpt);
    }
    error = kernal_primm(k, "\rREADY.\r");
    kn_write(k, links(k)->vartab, k->variable[KN_EAL][0]);
    kn_write(k, links(k)->vartab + 1U, k->variable[KN_EAL][1]);
    return error ? error : kn_jump(r, links(k)->fini);
}

static int load_program(kernal *k, kernal_registers *r)
{
    int error = load_file(k);

    if (error) {
        return kn_give_outcome(k, error);
    }
    if (KN(k, STATUS) & KERNAL_ST_MISMATCH) {
        return complain(k, KN(k, VERCK) ? "verify" : "load");
    }
    if (KN(k, VERCK)) {
        return kn_give_outcome(k, kernal_primm(k, "\rOK\r"));
    }
    return finish_load(k, r);
}

static int save_file(kernal *k)
{
    int error;

    ++k->patient;
    error = kn_through_vector(k, KERNAL_ISAVE, 0);
    --k->patient;
    return kn_give_outcome(k, error);
}

static void aim_at_program(kernal *k)
{
    kn_set_word(k, KN_STAL, kn_read_pointer(k, links(k)->txttab));
    kn_set_word(k, KN_EAL, kn_read_pointer(k, links(k)->vartab));
}

static int parse_file(kernal *k)
{
    static const unsigned char order[] = {KN_LA, KN_FA, KN_SA, KN_FNLEN};

    KN(k, LA) = 0;
    return parse(k, order, KN_COUNT(order));
}

static int parse_program(kernal *k)
{
    static const unsigned char order[] = {KN_FNLEN, KN_FA, KN_SA};

    return parse(k, order, KN_COUNT(order));
}

/* Looks at what comes next in the statement. At its end, one step leaves its
 * caller and the others are errors. */
static int look_ahead(kernal *k, unsigned routine, kernal_registers *r)
{
    kernal_registers found = *r;
    int error =
        routine < KN_ROM_REQUIRE_MORE ? call(k, links(k)->chkcom, &found) : 0;

    error = error ? error : call(k, links(k)->chrgot, &found);
    if (error) {
        return error;
    }
    r->a = found.a;
    r->p = found.p;
    if (!(r->p & KERNAL_ZERO)) {
        return routine == KN_ROM_PARSE_BYTE ? kn_jump(r, links(k)->getbyt) : 0;
    }
    if (routine != KN_ROM_LEAVE_AT_END) {
        return kn_jump(r, links(k)->snerr);
    }
    kn_drop_return(r);
    return 0;
}

static int parse_part(kernal *k, unsigned routine, kernal_registers *r)
{
    kernal_registers copy = *r;

    switch (routine) {
    case KN_ROM_PARSE_FILE:
        return parse_file(k);
    case KN_ROM_PARSE_PROGRAM:
        return parse_program(k);
    case KN_ROM_PARSE_NAME:
        return parse_name(k, &copy);
    default:
        return look_ahead(k, routine, r);
    }
}

static int run_statement(kernal *k, unsigned routine, kernal_registers *r)
{
    kernal_registers copy = *r;
    int error;

    switch (routine) {
    case KN_ROM_OPEN_STATEMENT:
        error = parse_file(k);
        return error ? error
                     : kn_jump(r, KN(k, LA) ? k->model->routines[KERNAL_IOPEN]
                                            : links(k)->snerr);
    case KN_ROM_CLOSE_STATEMENT:
        error = parse_file(k);
        return error ? error : kn_stage_routine(k, KN_ROM_CLOSE_CURRENT, r);
    case KN_ROM_SAVE_STATEMENT:
        error = parse_program(k);
        aim_at_program(k);
        return error ? error : save_file(k);
    case KN_ROM_SYS_STATEMENT:
        error = call(k, links(k)->frmnum, &copy);
        error = error ? error : call(k, links(k)->getadr, &copy);
        return error ? error : kn_jump(r, kn_read_pointer(k, links(k)->linnum));
    default:
        KN(k, VERCK) = routine == KN_ROM_VERIFY_STATEMENT;
        error = parse_program(k);
        return error ? error : load_program(k, r);
    }
}

/* The PET has no MSGFLG: it tells of its progress if the statement was typed.
 */
static int tell_if_typed(kernal *k, unsigned routine, kernal_registers *r)
{
    kernal_setmsg(k, is_typed(k) ? KN_SHOW_PROGRESS : 0);
    return kn_stage_routine(
        k,
        routine == KN_ROM_TYPED_MESSAGE     ? KN_ROM_MESSAGE_IF_ASKED
        : routine == KN_ROM_TYPED_SEARCHING ? KN_ROM_SAY_SEARCHING
                                            : KN_ROM_SAY_LOADING,
        r);
}

int kn_statement_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    int result;

    if (routine <= KN_ROM_SYS_STATEMENT) {
        return routine < KN_ROM_OPEN_STATEMENT ? parse_part(k, routine, r)
                                               : run_statement(k, routine, r);
    }
    switch (routine) {
    case KN_ROM_LOAD_PARSED:
        return load_program(k, r);
    case KN_ROM_LOAD_FILE:
        return kn_give_outcome(k, load_file(k));
    case KN_ROM_LOAD_AT_STAL:
        return load_at_stal(k);
    case KN_ROM_FINISH_LOAD:
        return finish_load(k, r);
    case KN_ROM_AIM_AT_PROGRAM:
        aim_at_program(k);
        return 0;
    case KN_ROM_SAVE_FILE:
        return save_file(k);
    case KN_ROM_BREAK_IF_STOP:
        result = kernal_stop(k);
        kn_set_flag(r, KERNAL_ZERO, 0);
        return result > 0 ? kn_raise(k, KERNAL_STOPPED) : result;
    case KN_ROM_IS_TYPED:
        r->a = (unsigned char)kn_read(k, links(k)->txtptr + 1U);
        kn_give_comparison(r, r->a, BASIC_BUFFER_PAGE);
        return 0;
    case KN_ROM_ERROR_MESSAGE:
        return kn_raise(k, error_of_message(r->y));
    default:
        return tell_if_typed(k, routine, r);
    }
}
