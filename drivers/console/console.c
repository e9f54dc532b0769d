#include "console/console.h"

#include <stdlib.h>

#define CONSOLE_FLAGS                                                          \
    (KERNAL_RAW | KERNAL_ECHO | KERNAL_SPACING | KERNAL_ASCII | KERNAL_EOF)

void kn_console_leave(struct kn_console *console)
{
    if (--console->users == 0) {
        free(console);
    }
}

int kernal_attach_console(kernal *k, unsigned flags)
{
    struct kn_console *console;
    int error;

    if (flags & ~(unsigned)CONSOLE_FLAGS) {
        return kernal_explain(k, KERNAL_INVALID, "console",
                              "a flag does not apply to it");
    }
    console = calloc(1, sizeof *console);
    if (!console) {
        return KERNAL_NO_MEMORY;
    }
    console->k = k;
    console->flags = flags;
    console->users = 1;
    error = kn_console_attach_screen(console);
    error = error ? error : kn_console_attach_keyboard(console);
    kn_console_leave(console);
    return error;
}
