/* READ, GET and INPUT. What has been read cannot be put back, so each item is a
 * site. Such a site is first reached from the one before it, so INPFLG and
 * CHANNL say what statement it is in. */
#include "basic/fast/compile/compiler.h"

#define RETURN_SIZE 2U

/* VAREND has nothing to do for a file, or for GET. */
static unsigned site_after_item(struct kn_compiler *c, int caller)
{
    KN_PASS(c, STRDN2);
    kn_read_again(&c->in);
    if (!KN_IS_END(c->in.byte)) {
        kn_pass_byte(c, KN_COMMA);
        return kn_site_within(c, KN_AT_INLOOP, caller);
    }
    if (!caller) {
        return kn_site_within(c, KN_AT_VAREND, 0);
    }
    KN_PASS(c, VAREND);
    if (KB(c->f->b, CHANNL)) {
        return kn_site_within(c, caller, 0);
    }
    KN_PASS(c, GET_DONE);
    return kn_finish_statement(c);
}

static void compile_variable(struct kn_compiler *c, kn_action *run)
{
    const struct kn_reference target = kn_compile_target(c);

    kn_compile_place(c, target);
    KN_PASS(c, INLOOP);
    KN_PASS(c, INLOOP_VARIABLE);
    KN_PASS(c, DATBK1);
    if (run == kn_do_get) {
        kn_fail_unless(c, target.type == KN_STRINGS);
        KN_CHARGE(c, kn_cycles_of_call(c, KN_AT_CGETL, KN_AT_CGETL_DONE));
        KN_PASS(c, INLOOP_BYTE);
        KN_PASS(c, DATBK);
    }
    kn_emit(c, run, target.type, kn_cycles_of(c, KN_AT_DATLOP),
            kn_cycles_of(c, KN_AT_INPCOM) + kn_cycles_of(c, KN_AT_GETSPT),
            site_after_item(c, run == kn_do_get ? KN_AT_GET_DONE
                                                : c->site->caller));
}

static void compile_first_variable(struct kn_compiler *c, kn_action *begin,
                                   kn_action *run)
{
    KN_PASS(c, INPCO1);
    kn_emit(c, begin, 0, 0, 0, 0);
    compile_variable(c, run);
}

static void compile_further_variable(struct kn_compiler *c)
{
    const unsigned how = KB(c->f->b, INPFLG);

    if (how == KN_BY_GET) {
        compile_variable(c, kn_do_get);
    } else {
        compile_variable(c, how == KN_BY_READ ? kn_do_read : kn_do_input);
    }
}

static void compile_end(struct kn_compiler *c)
{
    KN_PASS(c, VAREND);
    kn_emit(c,
            KB(c->f->b, INPFLG) == KN_BY_READ ? kn_do_finish_read
                                              : kn_do_finish_input,
            0, 0, 0, 0);
    kn_compile_jump(c, kn_finish_statement(c));
}

static void compile_read(struct kn_compiler *c)
{
    KN_PASS(c, READ);
    compile_first_variable(c, kn_do_begin_read, kn_do_read);
}

static void compile_restore(struct kn_compiler *c)
{
    kn_fail_unless(c, KN_IS_END(c->in.byte));
    KN_PASS(c, RESTOR);
    kn_emit(c, kn_do_restore, 0, 0, 0, 0);
    kn_compile_jump(c, kn_finish_statement(c));
}

static void compile_selection(struct kn_compiler *c, int label)
{
    const unsigned file = kn_compile_byte(c, RETURN_SIZE);

    kn_pass_byte(c, KN_COMMA);
    kn_pass_selection(c, KN_AT_SELECT_INPUT, KN_AT_COIN, KN_AT_COIN_DONE);
    kn_emit(c, kn_do_select_input, file, label == KN_AT_GETTTY, 0,
            kn_site_within(c, label, 0));
}

static void compile_first_byte(struct kn_compiler *c)
{
    KN_PASS(c, GETTTY);
    compile_first_variable(c, kn_do_begin_get, kn_do_get);
}

/* GETKEY does its waiting in the interpreter. */
static void compile_get(struct kn_compiler *c)
{
    KN_PASS(c, GET);
    if (c->in.byte != KN_HASH) {
        kn_fail_unless(c, KN_IS_LETTER(c->in.byte));
        kn_emit(c, kn_do_use_keys, c->in.byte, 0, 0, 0);
        kn_compile_jump(c, kn_site_within(c, KN_AT_GETTTY, 0));
        return;
    }
    KN_PASS(c, GTBYTC);
    kn_read_on(&c->in);
    KN_PASS(c, GET_FILE);
    compile_selection(c, KN_AT_GETTTY);
}

/* The PET's INCHR looks for a control key. */
static void compile_line(struct kn_compiler *c, int next, int caller)
{
    const struct kn_basic *b = c->f->b;
    const unsigned byte = kn_cycles_of_call(c, KN_AT_INCHR, KN_AT_INCHR_DONE) +
                          kn_cycles_of(c, KN_AT_INLIN_BYTE);

    kn_fail_unless(c, b->row[KN_AT_INCHR] == b->inherited[KN_AT_INCHR]);
    KN_PASS(c, INLIN);
    kn_emit(c, kn_do_input_line, byte + kn_cycles_of(c, KN_AT_FININL), byte, 0,
            kn_site_within(c, next, caller));
}

static void pass_to_question(struct kn_compiler *c)
{
    KN_PASS(c, NOTQTI);
    KN_PASS(c, GETAGN);
    KN_PASS(c, QINLIN);
}

static void compile_input_from_file(struct kn_compiler *c)
{
    KN_PASS(c, INPUTN);
    KN_PASS(c, INPUTN_FILE);
    compile_selection(c, KN_AT_INPUTN_SELECTED);
}

static void compile_record(struct kn_compiler *c)
{
    KN_PASS(c, INPUTN_SELECTED);
    pass_to_question(c);
    compile_line(c, KN_AT_INPUT_LINE, KN_AT_IODONE);
}

static void compile_question(struct kn_compiler *c)
{
    pass_to_question(c);
    kn_compile_byte_output(
        c, KN_AT_OUTQST, KN_QUESTION,
        kn_site_within(c, KN_AT_QINLIN_SPACE, KN_AT_INPUT_LINE));
}

static void compile_input(struct kn_compiler *c)
{
    KN_PASS(c, INPUT);
    kn_emit(c, kn_do_use_console, 0, 0, 0, 0);
    if (c->in.byte != KN_QUOTE) {
        compile_question(c);
        return;
    }
    kn_compile_literal(c);
    KN_PASS(c, INPUT_PROMPT);
    kn_pass_byte(c, KN_SEMICOLON);
    kn_compile_string_output(c, kn_site_within(c, KN_AT_NOTQTI, 0));
}

static void compile_space(struct kn_compiler *c)
{
    const int is_blank = c->f->is_extended;

    KN_PASS(c, QINLIN_SPACE);
    kn_compile_byte_output(c, is_blank ? KN_AT_OUTSPC_BLANK : KN_AT_OUTSPC,
                           is_blank ? KN_SPACE : KN_CURSOR_RIGHT,
                           kn_site_within(c, KN_AT_INLIN, KN_AT_INPUT_LINE));
}

static void compile_answer(struct kn_compiler *c)
{
    compile_line(c, KN_AT_CRDO, KN_AT_INPUT_LINE);
}

static void compile_first_field(struct kn_compiler *c)
{
    KN_PASS(c, INPUT_LINE);
    KN_PASS(c, INPCON);
    compile_first_variable(c, kn_do_begin_input, kn_do_input);
}

const struct kn_compilation_row kn_item_compilations[] = {
    {KN_AT_READ, compile_read},
    {KN_AT_RESTOR, compile_restore},
    {KN_AT_GET, compile_get},
    {KN_AT_GETTTY, compile_first_byte},
    {KN_AT_INPUTN, compile_input_from_file},
    {KN_AT_INPUTN_SELECTED, compile_record},
    {KN_AT_INPUT, compile_input},
    {KN_AT_NOTQTI, compile_question},
    {KN_AT_QINLIN_SPACE, compile_space},
    {KN_AT_INLIN, compile_answer},
    {KN_AT_INPUT_LINE, compile_first_field},
    {KN_AT_INLOOP, compile_further_variable},
    {KN_AT_VAREND, compile_end},
    {0, NULL}};
