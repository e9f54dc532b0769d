/* Programs that select a channel for each few bytes. The drive is then told
 * late, and nothing may show that it does. */
#include "core/bytewise.h"
#include "dos/suites.h"
#include "mount/device.h"

#include <stdio.h>

enum {
    STEPS = 4000,
    FILES = 5,
    BARE_FILE = 9, /* has no secondary address */
    SOURCE_SIZE = 3000
};

struct script {
    unsigned long seed;
    int (*chkin)(kernal *k, int file);
    int (*chkout)(kernal *k, int file);
    int (*clrchn)(kernal *k);
    unsigned names;
    size_t length;
    unsigned long seen[STEPS * 40];
};

static unsigned chance(struct script *script, unsigned choices)
{
    script->seed = (script->seed * 1103515245UL + 12345UL) & 0xFFFFFFFFUL;
    return (unsigned)(script->seed >> 16) % choices;
}

/* With it go the C64's variables from STATUS to FA. */
static void see(struct script *script, int result)
{
    unsigned long state = (unsigned long)result;

    for (unsigned address = 0x90; address <= 0xBA; address++) {
        state = state * 257 + (unsigned long)kernal_peek(k, address);
    }
    script->seen[script->length++] = state;
}

static void open_as(int file, int secondary, const char *name)
{
    kernal_close(k, file);
    kernal_setlfs(k, file, DRIVE, secondary);
    kernal_setnam(k, name, strlen(name));
    kernal_open(k);
}

/* The names have no drive number, so that the 1541's buffers matter. */
static void reopen(struct script *script, int file)
{
    char name[20];

    switch (chance(script, 12)) {
    case 0:
        snprintf(name, sizeof name, "R,L,%c", 40);
        break;
    case 1:
        snprintf(name, sizeof name, "N%u,S,A",
                 chance(script, script->names + 1));
        break;
    case 2:
        snprintf(name, sizeof name, "N%u,S,M", script->names);
        break;
    default:
        snprintf(name, sizeof name, file % 2 ? "N%u,S,W" : "SOURCE",
                 script->names += (unsigned)file % 2);
    }
    open_as(file, file, name);
}

static void move_bytes(struct script *script, int file, int writes)
{
    unsigned count = chance(script, 8) ? 1 : chance(script, 30);

    see(script, (writes ? script->chkout : script->chkin)(k, file));
    for (; count > 0; count--) {
        see(script, writes ? kernal_chrout(k, (int)chance(script, 256))
                           : kernal_chrin(k));
    }
    if (chance(script, 20)) {
        see(script, script->clrchn(k));
    }
}

/* Mostly a copy from one file to another, with other work now and then. */
static void take_step(struct script *script, unsigned step)
{
    const int file = 2 + (int)chance(script, FILES - 1);

    switch (chance(script, 300)) {
    case 0:
    case 1:
        reopen(script, file);
        break;
    case 2:
    case 3:
        move_bytes(script, COMMANDS, 0);
        break;
    case 4:
    case 5:
        move_bytes(script, BARE_FILE, 0);
        break;
    case 6:
    case 7:
    case 8:
        move_bytes(script, file, (int)chance(script, 2));
        break;
    default:
        move_bytes(script, 2 + (int)step % 2, (int)step % 2);
    }
}

static void play(struct script *script, int nearly_full)
{
    mount_blank(KN_D64_SIZE);
    save_pattern("SOURCE,S,W", SOURCE_SIZE);
    if (nearly_full) {
        save_pattern("BALLAST,S,W", (size_t)(blocks_free() - 9) * 254);
    }
    remount(KERNAL_DOS_BUGS, NULL);
    kernal_clall(k);
    open_as(COMMANDS, COMMANDS, "");
    open_as(BARE_FILE, 255, "");
    open_as(2, 2, "SOURCE");
    open_as(3, 3, "N0,S,W");
    for (unsigned step = 0; step < STEPS; step++) {
        take_step(script, step);
    }
    kn_deselect(k);
    kernal_detach(k, DRIVE);
}

START_TEST(telling_the_drive_late_changes_nothing)
{
    static struct script late, prompt;
    static unsigned char expected[KN_D64_SIZE];

    late.seed = prompt.seed = (unsigned long)_i;
    late.length = prompt.length = late.names = prompt.names = 0;
    prompt.chkin = kernal_chkin;
    prompt.chkout = kernal_chkout;
    prompt.clrchn = kernal_clrchn;
    late.chkin = kn_reselect_input;
    late.chkout = kn_reselect_output;
    late.clrchn = kn_deselect;
    play(&prompt, _i % 4 == 0);
    memcpy(expected, image, sizeof expected);
    play(&late, _i % 4 == 0);

    ck_assert_uint_eq(late.length, prompt.length);
    ck_assert(memcmp(late.seen, prompt.seen, late.length * sizeof *late.seen) ==
              0);
    ck_assert(memcmp(image, expected, sizeof expected) == 0);
}
END_TEST

START_TEST(a_copy_by_single_bytes_is_whole)
{
    save_pattern("SOURCE,S,W", SOURCE_SIZE);
    open_as(2, 2, "SOURCE");
    open_as(3, 3, "COPY,S,W");
    for (size_t i = 0; i < SOURCE_SIZE; i++) {
        const int byte = get_byte(k, 2);

        ck_assert_int_eq(kernal_readst(k),
                         i + 1 < SOURCE_SIZE ? 0 : KERNAL_ST_EOI);
        put_byte(k, 3, byte);
    }
    remount(0, NULL); /* with the copy still open */
    assert_pattern("COPY", SOURCE_SIZE);
}
END_TEST

START_TEST(without_a_secondary_address_the_last_one_holds)
{
    save_pattern("SOURCE,S,W", SOURCE_SIZE);
    open_as(2, 2, "SOURCE");
    open_as(3, 3, "COPY,S,W");
    open_as(BARE_FILE, 255, "");
    for (size_t i = 0; i < 3; i++) {
        put_byte(k, 3, 'A');
        ck_assert_int_eq(get_byte(k, 2), pattern[i]);
    }
    ck_assert_int_eq(get_byte(k, BARE_FILE), pattern[3]);
}
END_TEST

/* The order in which blocks fill decides which buffers a 1541 takes. */
START_TEST(no_room_is_promised_past_a_block_while_buffers_count)
{
    const kernal_driver *driver;
    void *context;

    remount(KERNAL_DOS_BUGS, NULL);
    open_as(3, 3, "COPY,S,W");
    driver = kn_driver_at(k, DRIVE, &context);
    for (size_t written = 1; written <= 600; written++) {
        put_byte(k, 3, 'A');
        kernal_sync(k);
        ck_assert_uint_eq(driver->room(context, 3), 254 - written % 254);
    }
}
END_TEST

void add_selecting_tests(Suite *suite)
{
    TCase *tests = add_case(suite, "selecting");

    tcase_add_loop_test(tests, telling_the_drive_late_changes_nothing, 0, 24);
    tcase_add_test(tests, a_copy_by_single_bytes_is_whole);
    tcase_add_test(tests, without_a_secondary_address_the_last_one_holds);
    tcase_add_test(tests, no_room_is_promised_past_a_block_while_buffers_count);
}
