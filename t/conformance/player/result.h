/* Writes the result of a line, in the words of the transcripts. */
#ifndef RESULT_H
#define RESULT_H

#include "player.h"

/* Each of these appends. `format` has at most one conversion, for a long. */
void say(struct player *player, const char *format, long value);
void say_string(struct player *player, const unsigned char *bytes,
                size_t count);
void say_sum(struct player *player, const unsigned char *bytes, size_t count);
void say_status(struct player *player);

/* Whether the result is the recorded one, as far as this caller can see. */
int result_agrees(const struct player *player);

#endif
