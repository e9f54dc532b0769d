#include "line.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char arrow[] = " => ";

static char *trim(char *text)
{
    size_t length;

    text += strspn(text, " \t");
    length = strlen(text);
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        text[--length] = '\0';
    }
    return text;
}

/* A string keeps its opening quote, which marks it as one. */
static int split_words(struct line *line)
{
    char *next = line->storage;

    while (*next) {
        char *end =
            *next == '"' ? strchr(next + 1, '"') : next + strcspn(next, " \t");

        if (!end || line->word_count == LINE_WORDS) {
            return 0;
        }
        line->words[line->word_count++] = next;
        if (*end) {
            *end++ = '\0';
        }
        next = end + strspn(end, " \t");
    }
    return 1;
}

int line_split(struct line *line, char *text)
{
    char *result = strstr(text, arrow);

    memset(line, 0, sizeof *line);
    line->recorded = "";
    if (result) {
        *result = '\0';
        line->recorded = trim(result + strlen(arrow));
    }
    line->call = trim(text);
    if (line->call[0] == '#') {
        line->call = "";
    }
    strncpy(line->storage, line->call, sizeof line->storage - 1);
    return split_words(line);
}

static int unquote(struct line *line, const char *text)
{
    while (*text) {
        unsigned char byte = (unsigned char)*text++;

        if (byte == '\\' && text[0] == 'r') {
            byte = '\r';
            text++;
        } else if (byte == '\\') {
            char digits[3] = "";

            if (text[0] != 'x' ||
                strspn(text + 1, "0123456789abcdefABCDEF") < 2) {
                return 0;
            }
            memcpy(digits, text + 1, 2);
            byte = (unsigned char)strtoul(digits, NULL, 16);
            text += 3;
        }
        line->string[line->length++] = byte;
    }
    return 1;
}

/* Negative if the word is neither a number nor a variable. */
static long value_of(const char *word, const kernal *k)
{
    const char *digits = word + (word[0] == '$');
    char *end;
    long value;

    if (isupper((unsigned char)word[0])) {
        return kernal_address(k, word);
    }
    value = strtol(digits, &end, word[0] == '$' ? 16 : 10);
    return end == digits || *end || value > 0xFFFF ? -1 : value;
}

const char *line_evaluate(struct line *line, const kernal *k)
{
    size_t i;

    for (i = 1; i < line->word_count; i++) {
        const char *word = line->words[i];

        if (word[0] == '"') {
            if (!unquote(line, word + 1)) {
                return word;
            }
        } else {
            long value = value_of(word, k);

            if (value < 0) {
                return word;
            }
            line->numbers[line->number_count++] = (unsigned)value;
        }
    }
    return NULL;
}
