/* Goes through a transcript: its set-up, then each call and its result. */
#include "result.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

struct progress {
    const char *path;
    unsigned long line_number, compared, differences;
    int begun;
    int listing_loaded;
};

void give_up(struct player *player, const char *subject, const char *cause)
{
    if (!player->failure[0]) {
        sprintf(player->failure, "%.200s: %.300s", subject, cause);
    }
}

long vet(struct player *player, long result)
{
    if (result <= KERNAL_AGAIN) {
        const char *reason = kernal_reason(player->k);

        give_up(player, kernal_strerror((int)result), reason ? reason : "");
    }
    return result;
}

unsigned long variable(struct player *player, const char *name)
{
    long address = kernal_address(player->k, name);

    if (address < 0) {
        give_up(player, name, "no such variable");
        return 0;
    }
    return (unsigned long)address;
}

static void switch_on(struct player *player, const char *name)
{
    const kernal_machine *machine = kernal_find_machine(name);

    player->machine = find_machine(name);
    player->k = machine && player->machine ? kernal_new(machine) : NULL;
    if (!player->k) {
        give_up(player, name, "no such machine");
    }
}

/* Returns 0 if the line is not part of the set-up. */
static int set_up(struct player *player)
{
    const char *word = player->line.words[0];
    const char *value =
        player->line.word_count > 1 ? player->line.words[1] : "";

    if (!player->k) {
        if (strcmp(word, "machine") == 0) {
            switch_on(player, value);
        } else {
            give_up(player, word, "the machine must be named first");
        }
    } else if (strcmp(word, "disk") == 0) {
        insert_disk(player, value);
    } else if (strcmp(word, "tape") == 0) {
        insert_tape(player, value);
    } else if (strcmp(word, "printer") == 0) {
        connect_printer(player, (int)strtol(value, NULL, 10));
    } else {
        return 0;
    }
    return 1;
}

static void begin(struct player *player)
{
    const struct play_options *options = player->options;

    kernal_set_blocking(player->k, !(options->style & PLAY_NON_BLOCKING));
    if (options->prepare) {
        options->prepare(player->k);
    }
    begin_steps(player);
}

/* A host directory has its own title, sizes and free blocks. */
static int shows_listing(const struct line *line, struct progress *progress)
{
    if (strcmp(line->words[0], "load") == 0) {
        progress->listing_loaded = line->string[0] == '$';
        return progress->listing_loaded;
    }
    return progress->listing_loaded && (strcmp(line->words[0], "text") == 0 ||
                                        strcmp(line->words[0], "memsum") == 0);
}

static void compare(const struct player *player, struct progress *progress)
{
    const struct play_options *options = player->options;

    if (options->directory && shows_listing(&player->line, progress)) {
        return;
    }
    progress->compared += player->result[0] != '\0';
    if (!result_agrees(player) && ++progress->differences <= options->shown) {
        fprintf(options->report, "%s:%lu: %s\n  recorded %s\n  got      %s\n",
                progress->path, progress->line_number, player->line.call,
                player->line.recorded, player->result);
    }
}

static void play_line(struct player *player, struct progress *progress,
                      char *text)
{
    const char *unknown;

    if (!line_split(&player->line, text)) {
        give_up(player, player->line.call, "cannot be read");
        return;
    }
    if (player->line.word_count == 0 || (!progress->begun && set_up(player))) {
        return;
    }
    if (!progress->begun) {
        begin(player);
        progress->begun = 1;
    }
    unknown = line_evaluate(&player->line, player->k);
    if (unknown) {
        give_up(player, unknown, "not a number, string or variable");
        return;
    }
    take_step(player);
    if (!player->failure[0]) {
        compare(player, progress);
    }
}

static void play_file(struct player *player, struct progress *progress)
{
    FILE *file = fopen(progress->path, "r");
    char text[LINE_SIZE];

    if (!file) {
        give_up(player, "cannot open", strerror(errno));
        return;
    }
    while (!player->failure[0] && fgets(text, sizeof text, file)) {
        progress->line_number++;
        play_line(player, progress, text);
    }
    fclose(file);
    if (progress->compared == 0) {
        give_up(player, "the transcript", "has no results");
    }
}

unsigned long play(const char *path, const struct play_options *options)
{
    static struct player player;
    struct progress progress = {NULL, 0, 0, 0, 0, 0};

    memset(&player, 0, sizeof player);
    player.options = options;
    progress.path = path;
    play_file(&player, &progress);
    if (player.k) {
        kernal_set_blocking(player.k, 1);
        vet(&player, kernal_sync(player.k));
    }
    kernal_free(player.k);
    remove_copies();
    if (player.failure[0]) {
        fprintf(options->report, "%s:%lu: %s\n", path, progress.line_number,
                player.failure);
        progress.differences++;
    }
    return progress.differences;
}
