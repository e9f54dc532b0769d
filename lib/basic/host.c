/* What a C program asks of BASIC. Each call only prepares what kernal_run will
 * do, so that budgets and waiting work as they do for 6502 code. */
#include <kernal/basic.h>

#include "basic/statements/statements.h"

#define RETURNS_OF_START 4U /* the bytes that kernal_start pushes */

static int check_basic(kernal *k)
{
    if (!k->rom || !k->rom->basic) {
        return kernal_explain(
            k, KERNAL_UNSUPPORTED, NULL,
            "the instance has no BASIC: see kernal_add_basic");
    }
    return k->running ? kn_invalid(k, "BASIC cannot be started within a run")
                      : 0;
}

/* At READY the stack holds the loops that CONT may go back to. Anywhere else it
 * holds work that is now given up. */
static void begin_at(struct kn_basic *b, int label)
{
    kernal_start(b->k, b->address[label]);
    KB_DROP(b, RETURNS_OF_START);
    if (!b->at_ready) {
        b->r->s = KN_EMPTY_STACK;
        KB(b, TEMPPT) = (unsigned char)KB_ADDRESS(b, TEMPST);
        KB(b, SUBFLG) = 0;
    }
    kn_set_flag(b->r, KERNAL_NO_IRQ | KERNAL_DECIMAL, 0);
    b->at_ready = b->is_hosted = b->error = 0;
}

int kernal_basic_start(kernal *k)
{
    const int error = check_basic(k);

    if (!error) {
        begin_at(k->rom->basic, KN_AT_INIT);
    }
    return error;
}

int kernal_basic_enter(kernal *k, const char *line)
{
    const int error = check_basic(k);
    struct kn_basic *b;
    size_t length = 0;

    if (error) {
        return error;
    }
    b = k->rom->basic;
    while (line && line[length] != '\0' &&
           length < b->dialect->language->input_size) {
        ++length;
    }
    if (!line || length == b->dialect->language->input_size) {
        return kn_invalid(k, line ? "the line is longer than BASIC's buffer"
                                  : "there is no line");
    }
    memcpy(KB_AT(b, BUF), line, length + 1);
    begin_at(b, KN_AT_MAIN_LINE);
    kn_give_xy(b->r, KB_ADDRESS(b, BUF) - 1);
    b->is_hosted = 1;
    return 0;
}

int kernal_basic_error(const kernal *k)
{
    return k->rom && k->rom->basic ? k->rom->basic->error : 0;
}
