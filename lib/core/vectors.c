/* The RAM vectors. Each holds an address, which is the KERNAL's own routine, a
 * C wedge's stand-in, or 6502 code. */
#include "core/kernal.h"

static int (*const routines[KN_VECTORS])(kernal *k, int argument) = {
    NULL,      NULL,      NULL,     kn_open,   kn_close, kn_chkin,
    kn_chkout, kn_clrchn, kn_chrin, kn_chrout, kn_stop,  kn_getin,
    kn_clall,  NULL,      kn_load,  kn_save};

int kn_call_default(kernal *k, int vector, int argument)
{
    return routines[vector](k, argument);
}

/* NOLINTBEGIN(misc-no-recursion): KN_MOST_NESTING bounds a chain of wedges */
static int call_wedge_at(kernal *k, int vector, unsigned address, int argument)
{
    const unsigned slot = address - k->model->wedges;
    int other;

    if (slot < KN_MOST_WEDGES && k->wedges[slot].vector == vector) {
        return kn_call_wedge(k, &k->wedges[slot], argument);
    }
    if (k->engine) {
        return k->engine->call(k, vector, address, argument);
    }
    for (other = 0; other < KN_VECTORS; ++other) {
        if (routines[other] && address == k->model->routines[other]) {
            return routines[other](k, argument);
        }
    }
    return kernal_explain(k, KERNAL_CRASHED, NULL,
                          "a vector points to 6502 code, and there is no CPU");
}

static int call_at(kernal *k, int vector, unsigned address, int argument)
{
    int result;

    if (address == k->model->routines[vector]) {
        result = routines[vector](k, argument);
        return k->memory.exhausted ? kn_check_memory(k) : result;
    }
    if (k->nesting == KN_MOST_NESTING) {
        return kernal_explain(k, KERNAL_CRASHED, NULL,
                              "wedges are nested more than 32 deep");
    }
    ++k->nesting;
    result = call_wedge_at(k, vector, address, argument);
    --k->nesting;
    return result;
}

int kn_through_vector(kernal *k, int vector, int argument)
{
    return call_at(k, vector, KN_WORD_AT(k->variable[KN_VECTOR(vector)]),
                   argument);
}

/* It runs from a copy, as its slot may be freed and taken meanwhile. */
int kn_call_wedge(kernal *k, const struct kn_wedge *wedge, int argument)
{
    const struct kn_wedge *outer = k->wedge;
    const struct kn_wedge running = *wedge;
    int result;

    k->wedge = &running;
    result = wedge->function ? wedge->function(k, argument, wedge->context)
                             : kernal_chain(k, argument);
    k->wedge = outer;
    return result;
}

int kernal_chain(kernal *k, int argument)
{
    const struct kn_wedge *wedge = k->wedge;

    if (!wedge) {
        return kn_invalid(k, "no wedge is running");
    }
    /* An interrupt handler is jumped to, so it runs when the wedge returns. */
    if (!routines[wedge->vector]) {
        k->chained = 1;
        return 0;
    }
    return call_at(k, wedge->vector, wedge->underneath, argument);
}
/* NOLINTEND(misc-no-recursion) */

static int check_vector(kernal *k, int vector)
{
    if (vector < 0 || vector >= KN_VECTORS) {
        return kn_invalid(k, "no such vector");
    }
    return 0;
}

long kernal_vector(kernal *k, int vector, long address)
{
    if (check_vector(k, vector) < 0) {
        return KERNAL_INVALID;
    }
    return kn_exchange_word(k, KN_VECTOR(vector), address);
}

void kernal_restor(kernal *k)
{
    int vector;

    for (vector = 0; vector < KN_VECTORS; ++vector) {
        kn_set_word(k, KN_VECTOR(vector), k->model->routines[vector]);
    }
}

static unsigned address_of(const kernal *k, const struct kn_wedge *wedge)
{
    return k->model->wedges + (unsigned)(wedge - k->wedges);
}

/* The vector's wedge that was added last, or NULL. */
static struct kn_wedge *newest(kernal *k, int vector)
{
    struct kn_wedge *wedge, *found = NULL;

    for (wedge = k->wedges; wedge < k->wedges + KN_MOST_WEDGES; ++wedge) {
        if (wedge->vector == vector && wedge->function &&
            (!found || wedge->age < found->age)) {
            found = wedge;
        }
    }
    return found;
}

/* As after RESTOR. */
static int is_unreachable(const kernal *k, const struct kn_wedge *wedge)
{
    return wedge->vector >= 0 && KN_IS_BARE_AT(k, wedge->vector);
}

int kernal_add_wedge(kernal *k, int vector, kernal_wedge *wedge, void *context)
{
    struct kn_wedge *slot, *vacant = NULL;

    if (check_vector(k, vector) < 0) {
        return KERNAL_INVALID;
    }
    for (slot = k->wedges; slot < k->wedges + KN_MOST_WEDGES; ++slot) {
        if (is_unreachable(k, slot)) {
            slot->vector = -1;
        }
        ++slot->age;
        if (!vacant && slot->vector < 0) {
            vacant = slot;
        }
    }
    if (!wedge || !vacant) {
        return kn_invalid(k, wedge ? "an instance holds 16 C wedges at most"
                                   : "the wedge is NULL");
    }
    vacant->function = wedge;
    vacant->context = context;
    vacant->vector = vector;
    vacant->age = 0;
    vacant->underneath = KN_WORD_AT(k->variable[KN_VECTOR(vector)]);
    kn_set_word(k, KN_VECTOR(vector), address_of(k, vacant));
    return 0;
}

int kernal_remove_wedge(kernal *k, int vector)
{
    struct kn_wedge *wedge = vector < 0 ? NULL : newest(k, vector);

    if (!wedge) {
        return kn_invalid(k, "that vector has no C wedge");
    }
    /* If 6502 code has hooked in above it, it stays, and passes calls on. */
    wedge->function = NULL;
    if (KN_WORD_AT(k->variable[KN_VECTOR(vector)]) == address_of(k, wedge)) {
        kn_set_word(k, KN_VECTOR(vector), wedge->underneath);
        wedge->vector = -1;
    }
    return 0;
}
