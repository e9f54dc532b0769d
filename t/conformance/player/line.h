/* One line of a transcript, taken apart. ../README describes the format. */
#ifndef LINE_H
#define LINE_H

#include <kernal.h>

enum {
    LINE_SIZE = 8192,
    LINE_WORDS = 256
};

struct line {
    const char *call;     /* as written; empty for a comment */
    const char *recorded; /* empty if the line has no result */
    char *words[LINE_WORDS];
    size_t word_count;

    /* The arguments, after line_evaluate. Missing numbers are 0. */
    unsigned numbers[LINE_WORDS];
    size_t number_count;
    unsigned char string[LINE_SIZE];
    size_t length;

    char storage[LINE_SIZE];
};

/* `text` is cut in two, and must outlive the line. Returns 0 if it has too many
 * words or an open quote. */
int line_split(struct line *line, char *text);
/* Returns the first word that means nothing on this machine, or NULL. */
const char *line_evaluate(struct line *line, const kernal *k);

#endif
