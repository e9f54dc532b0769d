/* From the interpreter to compiled code and back. The engine stands in for the
 * step GONE, with which every statement begins. */
#include "basic/extended/extended.h"
#include "basic/fast/run/actions.h"

/* A program that only starts machine code is not worth indexing. */
#define FIRST_WAIT 16UL

#define LONGEST_COAST 16000000UL

static void undo(struct kn_fast *f)
{
    while (f->changed > 0) {
        const struct kn_change *change = &f->changes[--f->changed];

        memcpy(change->place, change->before, sizeof change->before);
    }
}

static void run_ops(struct kn_fast *f, struct kn_site *site)
{
    struct kn_basic *b = f->b;
    const struct kn_op *op;

    f->math.cycles = b->math.cycles - site->arrival;
    f->math.error = 0;
    f->limit = f->may_coast ? kn_sooner(kn_budget_left(b->k), LONGEST_COAST)
                            : b->allowance;
    f->fretop = KB_WORD(b, FRETOP);
    f->facexp = KB_AT(b, FAC)[KN_EXPONENT];
    f->missing = KN_NO_NAME;
    f->detour = f->is_late = 0;
    f->polled = KN_DID_NOT_POLL;
    f->site = f->sites;
    f->site->named = KN_NO_NAME;
    f->is_running = 1;
    for (op = kn_go_on(f, site); op; op = op->run(f, op)) {
    }
    f->is_running = 0;
    undo(f);
    b->math.cycles = f->kept_cycles;
    KB_SET(b, FRETOP, f->kept_fretop);
    KB_AT(b, FAC)[KN_EXPONENT] = (unsigned char)f->kept_facexp;
    if (f->polled != KN_DID_NOT_POLL && f->polled_at != f->kept_cycles) {
        b->k->rom->polling.polled = f->polled;
        b->allowance = 0;
    }
}

/* The interpreter's own step does it, and the site is then run again. */
static int create_variable(struct kn_fast *f)
{
    struct kn_basic *b = f->b;

    if (KB_WORD(b, FRETOP) - KB_WORD(b, STREND) <= KN_VARIABLE_SIZE) {
        return 0;
    }
    KB_SET(b, VARNAM, kn_name_of_index(f->missing));
    b->row[KN_AT_VAROK]->step(b);
    return kn_may_run(f);
}

/* Programs read these to find a variable's address. */
static void show_last_name(const struct kn_fast *f)
{
    struct kn_basic *b = f->b;
    const unsigned index = f->named & ~KN_NAMES_AN_ARRAY;

    if (index == KN_NO_NAME) {
        return;
    }
    KB_SET(b, VARNAM, kn_name_of_index(index));
    if (f->named & KN_NAMES_AN_ARRAY) {
        KB_SET(b, VARPNT, f->element);
    } else if (f->variables.symbols[index].offset) {
        KB_SET(b, VARPNT,
               f->variables.start + f->variables.symbols[index].offset);
    }
}

/* By itself, and not by a return. */
static int leads_to(int detour, int label)
{
    return detour == label || detour == KN_AT_XSPAC ||
           (detour == KN_AT_INLINC && label == KN_AT_CRDO);
}

static int resume_within(struct kn_fast *f, const struct kn_site *site)
{
    struct kn_basic *b = f->b;
    const unsigned long cycles = b->math.cycles;

    if (site->caller != KN_AT_NEWSTT) {
        kn_then(b, 0, f->is_extended ? KN_AT_NEWSTT : KN_AT_GONE_DONE);
    }
    if (site->caller) {
        kn_then(b, 0, site->caller);
    }
    kn_chrgot(b);
    b->math.cycles = cycles;
    if (leads_to(f->detour, site->label)) {
        return f->detour;
    }
    if (f->detour) {
        return kn_then(b, f->detour, site->label);
    }
    kn_give_xy(b->r, KB_ADDRESS(b, BUF) - 1); /* as INLIN leaves them */
    return site->label;
}

/* GONE has been charged for. If time is up, it will be again, unless nothing
 * has been done since `start`. */
static int resume(struct kn_fast *f, unsigned long start)
{
    struct kn_basic *b = f->b;
    const struct kn_site *site = f->site;
    const int is_late =
        f->kept_cycles != start && (f->is_late || f->kept_cycles >= f->limit);

    b->r->s = (unsigned char)f->s;
    KB_SET(b, TXTPTR, site->text);
    KB_SET(b, CURLIN, site->line);
    KB_SET(b, OLDTXT, site->statement);
    KB_SET(b, FORPNT, f->forpnt);
    KB(b, VALTYP) = 0;
    if (f->is_extended) {
        KX(b, OLDSTK) = b->r->s;
        KX_SET(b, TOS, f->tos);
    }
    show_last_name(f);
    if (site->label == KN_AT_GONE && is_late) {
        b->math.cycles -= KN_STEP_CYCLES(f, KN_AT_GONE);
    }
    if (site->label == KN_AT_GONE) {
        return is_late ? KN_AT_GONE : f->replaced->step(b);
    }
    return site->label == KN_AT_NEWSTT ? KN_AT_NEWSTT : resume_within(f, site);
}

static int is_between_statements(const struct kn_basic *b)
{
    return KB(b, TEMPPT) == KB_ADDRESS(b, TEMPST) && KB(b, SUBFLG) == 0 &&
           !kn_is_direct(b) && kn_stop_is_idle(b);
}

static struct kn_site *site_in_hand(struct kn_fast *f)
{
    const struct kn_basic *b = f->b;
    struct kn_site *site;

    if (f->wait > 0) {
        --f->wait;
        return NULL;
    }
    if (f->is_running || !is_between_statements(b) || !kn_may_run(f)) {
        return NULL;
    }
    site = kn_next_statement(f, KB_WORD(b, OLDTXT), KB_WORD(b, CURLIN));
    return site && site->label == KN_AT_GONE &&
                   site->text == KB_WORD(b, TXTPTR) &&
                   site->line == KB_WORD(b, CURLIN) &&
                   site->ops != &kn_interpreted
               ? site
               : NULL;
}

static int take_statement(struct kn_basic *b)
{
    struct kn_fast *f = b->cache;
    struct kn_site *site = site_in_hand(f);
    const unsigned long start = b->math.cycles;

    if (!site) {
        return f->replaced->step(b);
    }
    f->s = b->r->s;
    f->tos = f->is_extended ? KX_WORD(b, TOS) : 0;
    f->forpnt = KB_WORD(b, FORPNT);
    f->named = KN_NO_NAME;
    run_ops(f, site);
    while (f->missing != KN_NO_NAME && create_variable(f)) {
        run_ops(f, f->site);
    }
    return resume(f, start);
}

void kn_start_fast_engine(struct kn_basic *b, struct kn_fast *f)
{
    memset(f, 0, offsetof(struct kn_fast, places));
    f->b = b;
    f->math.quirks = b->math.quirks;
    f->has_back_pointers = KB_HAS_QUIRK(b, KN_BACK_POINTERS);
    f->is_extended = b->dialect->extension != NULL;
    f->wait = FIRST_WAIT;
    f->replaced = b->row[KN_AT_GONE];
    f->row = *f->replaced;
    f->row.step = take_statement;
    b->row[KN_AT_GONE] = &f->row;
    b->cache = f;
}
