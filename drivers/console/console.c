#include "console/console.h"

int kernal_attach_console(kernal *k, unsigned flags)
{
    int error;

    if (flags & ~(unsigned)(KERNAL_RAW | KERNAL_ECHO)) {
        return kernal_explain(k, KERNAL_INVALID, "console",
                              "the only flags are KERNAL_RAW and KERNAL_ECHO");
    }
    error = kn_console_attach_screen(k, flags);
    return error ? error : kn_console_attach_keyboard(k, flags);
}
