#include "runner/report.h"

#include <stdarg.h>
#include <stdio.h>

static void say(const char *format, va_list arguments)
{
    fflush(stdout);
    fputs("kernal-run: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    fflush(stderr);
}

void kn_say(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

int kn_refuse(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    return KN_EXIT_FAILURE;
}

int kn_refuse_for_memory(void)
{
    return kn_refuse("out of memory");
}

int kn_refuse_for(const kernal *k, int error)
{
    if (error == KERNAL_NO_MEMORY) {
        return kn_refuse_for_memory();
    }
    return kn_refuse("%s", *kernal_reason(k) ? kernal_reason(k)
                                             : kernal_strerror(error));
}
