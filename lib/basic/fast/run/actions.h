/* What ops can do, and the steps that their actions share.
 *
 * Unless it says otherwise, an action takes operands from `left` and `right`
 * and puts its value in slot `result`. A string is always in a slot, and so is
 * a place, which is the address of a variable's or an element's value. One that
 * ends a site goes on at the site `extra`.
 *
 * An action that takes the last value of a formula, or makes a string, sets
 * `facexp` as FAC would be. An error of arithmetic stays in math.error until
 * the end of the site. */
#ifndef KN_FAST_ACTIONS_H
#define KN_FAST_ACTIONS_H

#include "basic/fast/engine.h"

/* arithmetic.c */
kn_action kn_do_move, kn_do_add, kn_do_subtract, kn_do_multiply, kn_do_divide,
    kn_do_power, kn_do_and, kn_do_or, kn_do_not, kn_do_negate, kn_do_int,
    kn_do_rnd;
kn_action kn_do_compare;  /* extra: a bit each for >, = and < */
kn_action kn_do_function; /* extra: its token */

/* variables.c. Those that take a name have it in `extra`. */
kn_action kn_do_locate, kn_do_load_integer_variable;
kn_action kn_do_keep_byte;       /* as place `result` */
kn_action kn_do_locate_in_row;   /* right: kn_element_size */
kn_action kn_do_locate_in_table; /* of two dimensions */
kn_action kn_do_locate_element;  /* left: how many, from slot `result` on */
kn_action kn_do_load_float, kn_do_load_integer; /* from place `result` */
/* right: the address of the formula that was compiled */
kn_action kn_do_enter_function;
kn_action kn_do_leave_function;
/* These end a site. The first has a name in `result`; the others use place 0.
 */
kn_action kn_do_assign_variable, kn_do_assign_float, kn_do_assign_integer;
int kn_store_integer(struct kn_fast *f, struct kn_number *number);

/* system.c */
kn_action kn_do_peek, kn_do_pos, kn_do_status, kn_do_time, kn_do_time_of_day;
/* extra: the site at which the interpreter can store. A jump follows. */
kn_action kn_do_poke;

/* strings.c. The first string is in slot `result`, and a second in the next. */
kn_action kn_do_load_string_variable, kn_do_load_string;
kn_action kn_do_literal; /* left: its address; right: its length */
kn_action kn_do_concatenate, kn_do_compare_strings, kn_do_len, kn_do_asc,
    kn_do_val, kn_do_far_val, kn_do_str, kn_do_chr, kn_do_left, kn_do_right,
    kn_do_mid;
kn_action kn_do_instr;         /* right: whether `left` is given */
kn_action kn_do_format;        /* as PRINT does */
kn_action kn_do_assign_string; /* to place 0; ends a site */
/* Within place 0, from the byte in place 1; ends a site. The most to replace is
 * in `left`, or if that is 0 in place 2. */
kn_action kn_do_replace;
/* Each of these three is false if the interpreter must do it. */
int kn_make_literal(struct kn_fast *f, struct kn_string *string,
                    int is_fleeting);
int kn_assign_literal(struct kn_fast *f, struct kn_string *string,
                      int is_fleeting);
int kn_can_assign_byte(const struct kn_fast *f);
void kn_release(struct kn_fast *f, const struct kn_string *string);

/* control.c. All end a site. KN_OP_CYCLES is what the first two take. */
kn_action kn_do_jump;
kn_action kn_do_gosub; /* result: TXTPTR, for the frame */
kn_action kn_do_return;
kn_action kn_do_branch_on_leftover;
kn_action kn_do_branch; /* if true; or else the next op follows */
kn_action kn_do_choose; /* among the `right` ops that follow, and one more */
kn_action kn_do_for;    /* result: where the body begins */
kn_action kn_do_next;   /* left: a name or none; right: cycles, when it ends */
extern const struct kn_op kn_interpreted; /* gives up */

#define KN_OP_CYCLES(op) ((unsigned long)(op)->left << 16 | (op)->right)

/* structure.c. The first four are as those above. */
kn_action kn_do_own_gosub, kn_do_own_return, kn_do_own_for, kn_do_own_next;
kn_action kn_do_exit; /* as kn_do_jump */
/* left: a condition or KN_NO_CONDITION; right: whether the loop goes on when
 * that is true. */
#define KN_NO_CONDITION 0xFFFFU
kn_action kn_do_do;   /* result: TXTPTR. If it ends, the next op follows */
kn_action kn_do_loop; /* result: the site of its DO */
int kn_find_open_do(struct kn_fast *f, unsigned *text, unsigned *line);

/* counting.c. These are tried before kn_do_next and kn_do_own_next. */
kn_action kn_do_count, kn_do_own_count;

/* transfers.c */
kn_action kn_do_select_input; /* right: whether it is for GET */
kn_action kn_do_select_output, kn_do_release_channel;
/* These have the cycles of each byte in `right`. */
kn_action kn_do_print_string, kn_do_print_return, kn_do_print_gap;
kn_action kn_do_print_zone, kn_do_print_tab, kn_do_print_spaces;
kn_action kn_do_print_byte; /* left */
kn_action kn_do_input_line;
/* These two do not end a site. They begin GET and INPUT without a file. */
kn_action kn_do_use_keys, kn_do_use_console;

/* items.c. These do not end a site; */
kn_action kn_do_begin_read, kn_do_begin_get, kn_do_begin_input;
kn_action kn_do_restore, kn_do_finish_read, kn_do_finish_input;
/* and these do. They assign to place 0, whose type is `left`. In `right` are
 * the cycles of each step towards further data. */
kn_action kn_do_read, kn_do_get, kn_do_input;

/* Makes all that the site has done final, and begins another. */
KN_INLINE const struct kn_op *kn_go_on(struct kn_fast *f, struct kn_site *site)
{
    if (f->site->named != KN_NO_NAME) {
        f->named = f->site->named;
    }
    f->site = site;
    f->changed = 0;
    f->kept_fretop = f->fretop;
    f->kept_facexp = f->facexp;
    f->kept_cycles = f->math.cycles + site->arrival;
    f->math.cycles = f->kept_cycles + site->cycles;
    return KN_RARELY(f->kept_cycles >= f->limit || f->s < site->least_stack)
               ? NULL
               : site->ops;
}

KN_INLINE const struct kn_op *kn_end_site(struct kn_fast *f,
                                          const struct kn_op *op)
{
    return kn_go_on(f, &f->sites[op->extra]);
}

/* The same, but the interpreter is to go on, by way of `detour`. */
KN_INLINE const struct kn_op *kn_hand_over(struct kn_fast *f,
                                           const struct kn_op *op, int detour)
{
    kn_end_site(f, op);
    f->detour = detour;
    return NULL;
}

/* Gives up, as what the site was compiled for has changed. */
KN_INLINE const struct kn_op *kn_compile_again(struct kn_fast *f)
{
    f->site->ops = &kn_uncompiled;
    f->site->cycles = 0;
    return NULL;
}

/* If so, the site is run again when the clock has caught up. */
KN_INLINE int kn_is_behind(struct kn_fast *f)
{
    f->is_late = f->kept_cycles >= f->b->allowance;
    return f->is_late;
}

/* A site can have one poll. If the jiffy may end within it, only the
 * interpreter knows which comes first. */
KN_INLINE int kn_may_poll(struct kn_fast *f)
{
    return f->polled == KN_DID_NOT_POLL && !kn_is_behind(f) &&
           f->math.cycles < f->b->allowance;
}

/* No site is begun after this one. */
KN_INLINE void kn_poll(struct kn_fast *f, enum kn_poll polled)
{
    f->polled = polled;
    f->polled_at = f->kept_cycles;
    f->limit = 0;
}

KN_INLINE void kn_put_word(unsigned char *bytes, unsigned word)
{
    bytes[0] = (unsigned char)(word & 0xFF);
    bytes[1] = (unsigned char)(word >> 8 & 0xFF);
}

KN_INLINE void kn_refuse(struct kn_fast *f)
{
    f->math.error = KN_ERR_ILLEGAL_QUANTITY;
}

/* Notes five bytes that are about to change. */
KN_INLINE void kn_remember(struct kn_fast *f, unsigned char *place)
{
    struct kn_change *change = &f->changes[f->changed++];

    change->place = place;
    memcpy(change->before, place, sizeof change->before);
}

/* The value of a simple variable, or NULL. */
KN_INLINE unsigned char *kn_search(struct kn_fast *f, unsigned name)
{
    const struct kn_symbol symbol = f->variables.symbols[name];

    if (KN_RARELY(symbol.offset == 0)) {
        return NULL;
    }
    f->math.cycles += (unsigned long)symbol.passed * KN_COST_VARIABLE_PASSED;
    return f->variables.bytes + symbol.offset;
}

KN_INLINE unsigned kn_element_size(unsigned name)
{
    if (name < KN_STRINGS * KN_NAMES_PER_TYPE) {
        return KN_PACKED_SIZE;
    }
    return name < KN_INTEGERS * KN_NAMES_PER_TYPE ? KN_DESCRIPTOR_SIZE : 2U;
}

KN_INLINE int kn_is_among_variables(const struct kn_fast *f, unsigned place)
{
    return place >= f->variables.start &&
           place + (unsigned long)KN_PACKED_SIZE <= f->arrays.start;
}

/* A variable's value as an address, or 0. */
KN_INLINE unsigned kn_locate(struct kn_fast *f, unsigned name)
{
    const unsigned char *value = kn_search(f, name);

    return value ? (unsigned)(value - f->data.bytes) : 0;
}

/* What a formula gets for a variable that does not exist. As a call, it would
 * make every op save its registers. */
KN_INLINE const unsigned char *kn_missing_value(struct kn_fast *f)
{
    f->math.cycles +=
        (unsigned long)f->variables.count * KN_COST_VARIABLE_PASSED +
        KN_STEP_CYCLES(f, KN_AT_RESERVED);
    return f->zero;
}

KN_INLINE const unsigned char *kn_value_of(struct kn_fast *f, unsigned name)
{
    const unsigned char *value = kn_search(f, name);

    return KN_RARELY(!value) ? kn_missing_value(f) : value;
}

KN_INLINE struct kn_number kn_fetch_operand(struct kn_fast *f, unsigned operand)
{
    return operand < KN_NAMES ? kn_unpack(kn_value_of(f, operand))
                              : f->numbers[operand - KN_NAMES];
}

/* AYINT. It leaves -32768 to the interpreter. */
KN_INLINE unsigned kn_integer_of(struct kn_fast *f,
                                 const struct kn_number *number)
{
    if (KN_RARELY(number->exponent >= KN_EXPONENT_WORD)) {
        kn_refuse(f);
    }
    return (unsigned)(kn_floor(&f->math, number) & 0xFFFF);
}

/* GETADR, POSINT and CONINT, by their limits. */
KN_INLINE unsigned kn_natural_of(struct kn_fast *f, unsigned operand,
                                 unsigned limit)
{
    const struct kn_number number = kn_fetch_operand(f, operand);
    unsigned long value;

    if (KN_RARELY(number.exponent > KN_EXPONENT_WORD ||
                  (number.sign & KN_NEGATIVE))) {
        kn_refuse(f);
        return 0;
    }
    value = kn_floor(&f->math, &number);
    if (KN_RARELY(value > limit)) {
        kn_refuse(f);
        return 0;
    }
    f->facexp = number.exponent;
    return (unsigned)value;
}

KN_INLINE const struct kn_op *kn_give_long(struct kn_fast *f,
                                           const struct kn_op *op, long value)
{
    struct kn_number number;

    kn_float(&f->math, &number, value);
    f->numbers[op->result] = number;
    return op + 1;
}

KN_INLINE const struct kn_op *
kn_give_word(struct kn_fast *f, const struct kn_op *op, unsigned word)
{
    return kn_give_long(f, op, (long)((word & 0xFFFFUL) ^ 0x8000UL) - 0x8000L);
}

/* `order` is -1 if the left side is the greater, 0, or 1. */
KN_INLINE const struct kn_op *kn_give_truth(struct kn_fast *f,
                                            const struct kn_op *op, int order)
{
    return op->extra >> (order + 1) & 1 ? kn_give_long(f, op, -1)
                                        : kn_give_long(f, op, 0);
}

/* MOVMF. False after an error. */
KN_INLINE int kn_store_float(struct kn_fast *f, struct kn_number *number,
                             unsigned char *place)
{
    f->math.cycles += KN_CYCLES_STORE;
    kn_settle(&f->math, number);
    if (KN_RARELY(f->math.error)) {
        return 0;
    }
    kn_pack(number, place);
    f->facexp = number->exponent;
    return 1;
}

#endif
