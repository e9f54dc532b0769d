#include "machines/freestanding.h"

int kn_find_word(const char *words, const char *wanted)
{
    int index;

    for (index = 0; *words != '\0'; ++index) {
        const char *rest = wanted;
        int same = 1;

        for (; *words != ' ' && *words != '\0'; ++words) {
            same = same && *words == *rest++;
        }
        if (same && *rest == '\0') {
            return index;
        }
        words += *words == ' ';
    }
    return -1;
}
