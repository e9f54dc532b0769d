#include "result.h"

#include <string.h>

enum {
    PIECE_SIZE = 64
};

void say(struct player *player, const char *format, long value)
{
    size_t used = strlen(player->result);

    if (used + PIECE_SIZE > sizeof player->result) {
        give_up(player, "the result", "too long");
    } else {
        sprintf(player->result + used, format, value);
    }
}

static void say_character(struct player *player, char character)
{
    say(player, "?", 0);
    player->result[strlen(player->result) - 1] = character;
}

void say_string(struct player *player, const unsigned char *bytes, size_t count)
{
    size_t i;

    say_character(player, '"');
    for (i = 0; i < count; i++) {
        unsigned char byte = bytes[i];

        if (byte >= ' ' && byte <= '_' && byte != '"' && byte != '\\') {
            say_character(player, (char)byte);
        } else {
            say(player, byte == '\r' ? "\\r" : "\\x%02lx", byte);
        }
    }
    say_character(player, '"');
}

void say_sum(struct player *player, const unsigned char *bytes, size_t count)
{
    long low = 0, high = 0;
    size_t i;

    for (i = 0; i < count; i++) {
        low = (low + bytes[i]) & 0xFF;
        high = (high + low) & 0xFF;
    }
    say(player, "count=%ld", (long)count);
    say(player, " sum=%04lx", high << 8 | low);
}

void say_status(struct player *player)
{
    say(player, player->result[0] ? " st=%02lx" : "st=%02lx",
        kernal_peek(player->k, variable(player, "STATUS")));
}

/* Cuts " name=value" out of a result, and keeps the value. */
static void take_field(char *result, const char *name, char value[3])
{
    char *field = strncmp(result, "a=", 2) == 0 ? strstr(result, name) : NULL;

    memset(value, 0, 3);
    if (field) {
        const char *start = field + strlen(name);
        size_t length = strcspn(start, " ");

        memcpy(value, start, length < 2 ? length : 2);
        memmove(field, start + length, strlen(start + length) + 1);
    }
}

int result_agrees(const struct player *player)
{
    /* RS-232's OPEN and CLOSE move the top of memory, and say so by carry. */
    static const char memory_moved[] = "error 240";
    char wanted[LINE_SIZE] = "", got[LINE_SIZE];
    char kept[3], keeps[3], zero[3];

    strncpy(wanted, player->line.recorded, sizeof wanted - 1);
    memcpy(got, player->result, sizeof got);
    take_field(wanted, " keeps=", kept);
    take_field(got, " keeps=", keeps);
    if (player->options->style & PLAY_6502) {
        return strcmp(wanted, got) == 0 && strstr(keeps, kept) != NULL;
    }
    if (strncmp(wanted, memory_moved, strlen(memory_moved)) == 0) {
        return strncmp(got, "ok", 2) == 0 &&
               strcmp(got + 2, wanted + strlen(memory_moved)) == 0;
    }
    take_field(wanted, " z=", zero);
    return strcmp(wanted, got) == 0;
}
