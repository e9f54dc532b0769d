/* Reading the files that the caller names, and making the machine. */
#include "core/kernal.h"
#include "host/path.h"
#include "launch/guess.h"
#include "launch/launch.h"
#include "launch/roms.h"

#include <stdlib.h>

#define WIDE 80 /* columns */

int kn_launch_note_input(struct kn_launch *launch, const char *path)
{
    char **inputs =
        realloc(launch->inputs, (launch->input_count + 2) * sizeof *inputs);

    if (!inputs) {
        return KERNAL_NO_MEMORY;
    }
    launch->inputs = inputs;
    launch->request->inputs = (const char *const *)inputs;
    inputs[launch->input_count] = path ? kn_path_copy(path) : NULL;
    if (inputs[launch->input_count]) {
        inputs[++launch->input_count] = NULL;
        return 0;
    }
    return path ? KERNAL_NO_MEMORY : 0;
}

static int read_files(struct kn_launch *launch)
{
    const kernal_launch *request = launch->request;
    size_t count = 0, i;
    int error = kn_launch_note_input(launch, NULL);

    while (request->load && request->load[count]) {
        count++;
    }
    launch->files = calloc(count + 1, sizeof *launch->files);
    if (!launch->files) {
        return KERNAL_NO_MEMORY;
    }
    if (!error && request->program) {
        error = kn_program_read(launch, &launch->files[launch->file_count++],
                                request->program);
    }
    for (i = 0; !error && i < count; i++) {
        error = kn_program_read_extra(
            launch, &launch->files[launch->file_count++], request->load[i]);
    }
    for (i = 0; !error && i < launch->file_count; i++) {
        error = kn_launch_note_input(launch, launch->files[i].path);
    }
    return error;
}

/* The machine whose BASIC the user gave, or NULL. */
static const char *machine_of_basic(const char *const *paths)
{
    const char *machine = NULL;

    for (; !machine && paths && *paths; paths++) {
        machine = kn_basic_rom_machine(*paths);
    }
    return machine;
}

static int is_wide_pet(const struct kn_launch *launch)
{
    const unsigned columns = launch->request->columns;

    return columns == 0 && launch->file_count > 0
               ? launch->files[0].is_wide ||
                     kn_needs_wide_pet(&launch->files[0].code)
               : columns == WIDE;
}

static const char *choose_machine(struct kn_launch *launch)
{
    const kernal_launch *request = launch->request;
    const char *machine = request->machine;
    const char *basic = machine_of_basic(request->basic);
    size_t i;

    if (basic && (!machine || (strcmp(machine, "pet") == 0 &&
                               strcmp(basic, "pet2") == 0))) {
        machine = basic;
    }
    if (!machine && launch->file_count > 0) {
        machine = kn_guess_machine(&launch->files[0]);
        launch->is_guessed = 1;
    }
    if (!machine) {
        return request->columns == WIDE ? "c128" : "c64";
    }
    for (i = 0; i < launch->file_count; i++) {
        machine = kn_refine_machine(machine, &launch->files[i]);
    }
    return strcmp(machine, "pet") == 0 && is_wide_pet(launch) ? "pet80"
                                                              : machine;
}

/* Or 0, for the machine's usual screen. */
static unsigned choose_columns(const struct kn_launch *launch)
{
    const kernal_launch *request = launch->request;

    return request->columns == 0 && launch->file_count > 0 &&
                   strcmp(request->machine, "c128") == 0 &&
                   kn_needs_80_columns(&launch->files[0])
               ? WIDE
               : request->columns;
}

static int set_columns(struct kn_launch *launch)
{
    const unsigned wanted = choose_columns(launch);
    int columns;

    if (wanted == WIDE) {
        launch->k->editor.starts_wide = 1; /* the C128's 40/80 key */
        kernal_cint(launch->k);
    }
    kernal_screen(launch->k, NULL, &columns);
    if (wanted != 0 && (unsigned)columns != wanted) {
        return kn_launch_refuse(launch, KERNAL_INVALID, NULL,
                                "%u columns: the machine %s has no such "
                                "screen; c128 and pet have 40 or 80",
                                wanted, launch->request->machine);
    }
    return 0;
}

static int make_machine(struct kn_launch *launch)
{
    const char *name = choose_machine(launch);
    const kernal_machine *machine = kernal_find_machine(name);

    if (!machine) {
        return kn_launch_refuse(launch, KERNAL_INVALID, name,
                                "expected c64, c128, vic20, "
                                "plus4 or pet, or else c16, pet2, pet80 or "
                                "vic20-5k, -3k, -8k, -16k or -24k");
    }
    launch->request->machine = name;
    launch->family = kn_family_of(name);
    launch->k = kernal_new(machine);
    return launch->k ? set_columns(launch) : KERNAL_NO_MEMORY;
}

static void offer_medium(const struct kn_launch *launch)
{
    kernal_launch *request = launch->request;
    const struct kn_program *program = &launch->files[0];

    if (request->program && program->source != KN_FROM_FILE) {
        /* The name of an archive alone may stand for another member. */
        request->medium =
            program->file.compressed ? program->given : program->path;
        request->device = program->source == KN_FROM_DISK ? KN_FIRST_DISK_DEVICE
                                                          : KN_TAPE_DEVICE;
    }
}

/* Members that a later release adds come after `state`. */
static int is_whole(const kernal_launch *request)
{
    return request && request->size >= offsetof(kernal_launch, state) +
                                           sizeof(struct kn_launch *);
}

int kernal_launch_prepare(kernal_launch *launch)
{
    struct kn_launch *state;
    size_t i;
    int error;

    if (!is_whole(launch) || launch->state) {
        return KERNAL_INVALID;
    }
    state = launch->state = calloc(1, sizeof *state);
    if (!state) {
        return KERNAL_NO_MEMORY;
    }
    state->request = launch;
    error = read_files(state);
    if (!error) {
        error = make_machine(state);
    }
    for (i = 0; !error && i < state->file_count; i++) {
        error = kn_retokenise(state, &state->files[i]);
    }
    if (!error) {
        offer_medium(state);
        error = kn_install_roms(state);
    }
    if (!state->k) {
        state->k = kernal_new(kernal_c64());
    }
    launch->k = state->k;
    if (error) {
        state->family = NULL;
    }
    return state->k ? kn_launch_report(state, error) : KERNAL_NO_MEMORY;
}

void kernal_launch_free(kernal_launch *launch)
{
    struct kn_launch *state = is_whole(launch) ? launch->state : NULL;

    if (!state) {
        return;
    }
    kernal_free(launch->k);
    while (state->file_count > 0) {
        kn_program_free(&state->files[--state->file_count]);
    }
    while (state->input_count > 0) {
        free(state->inputs[--state->input_count]);
    }
    free(state->files);
    free(state->inputs);
    free(state->listing);
    free(state);
    launch->k = NULL;
    launch->inputs = NULL;
    launch->medium = launch->advice = NULL;
    launch->state = NULL;
}
