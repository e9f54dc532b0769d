/* What compare.sh cannot ask of cc65: the host's side, and odd listings. */
#include "support/support.h"

#include <kernal/cbm.h>
#include <kernal/drivers.h>
#include <stdlib.h>
#include <string.h>

#define BYTES(text) text, sizeof(text) - 1

static kernal *k;
static kernal_span listing;

static int give(void *context, unsigned channel, kernal_span *span)
{
    (void)context;
    (void)channel;
    *span = listing;
    return listing.count ? 0 : KERNAL_END;
}

static void take(void *context, unsigned channel, size_t count)
{
    (void)context;
    (void)channel;
    listing.bytes += count;
    listing.count -= count;
}

static const kernal_driver lister = {
    .size = sizeof lister, .read = give, .consume = take};

static void select_machine(const kernal_machine *machine)
{
    kernal_free(k);
    k = kernal_new(machine);
    ck_assert_int_eq(kernal_mount(k, 8, ".", 0), 0);
    kernal_cbm_selected.k = k;
}

static void start(void)
{
    enter_fresh_folder();
    select_machine(kernal_c64());
}

static void finish(void)
{
    kernal_free(k);
    k = NULL;
}

START_TEST(every_byte_comes_back)
{
    char text[] = "azAZ09_\n";

    for (int i = 0; i < 256; i++) {
        unsigned char byte = (unsigned char)i;

        kernal_cbm_to_petscii(&byte, 1);
        kernal_cbm_to_ascii(&byte, 1);
        ck_assert_int_eq(byte, i);
    }
    kernal_cbm_to_petscii(text, strlen(text));
    ck_assert_str_eq(text, "AZ\xC1\xDA"
                           "09\xA4\r");
}
END_TEST

/* Each listing is a load address and a line with a link and a size. */
#define LINE(text) BYTES("\1\4\1\1\x2C\1" text)

static const struct {
    const char *bytes;
    size_t count;
    int result;
    unsigned type, access;
} lines[] = {{LINE(" \"A\"  *SEQ  \0."), 0, CBM_T_SEQ, CBM_A_WO},
             {LINE(" \"A\"   PRG< \0."), 0, CBM_T_PRG, CBM_A_RO},
             {LINE(" \"A\"  *USR< \0."), 0, CBM_T_USR, 0},
             {LINE(" \"A\"   DIR\0."), 0, CBM_T_DIR, CBM_A_RW},
             {LINE(" \"A\"   DEL \0."), 0, CBM_T_DEL, CBM_A_RW},
             {LINE(" \"A\"   CBM \0."), 0, CBM_T_CBM, CBM_A_RW},
             {LINE(" \"A\"   ??? \0."), 0, CBM_T_OTHER, CBM_A_RW},
             {LINE("MB FREE.\0\0\0"), 2, 0, 0},
             {LINE("   "), 3, 0, 0},
             {LINE(" \"A NAME THAT IS FAR TOO LONG"), 4, 0, 0},
             {LINE(" \"A\"   "), 5, 0, 0},
             {LINE(" \"A\"   PRG    "), 6, CBM_T_PRG, CBM_A_RW}};

START_TEST(takes_a_listing_apart)
{
    struct cbm_dirent entry = {0};

    listing.bytes = (const unsigned char *)lines[_i].bytes;
    listing.count = lines[_i].count;
    listing.status = KERNAL_ST_EOI;
    ck_assert_int_eq(kernal_attach(k, 9, &lister, NULL), 0);
    ck_assert_int_eq(cbm_opendir(2, 9), 0);
    ck_assert_int_eq(cbm_readdir(2, &entry), lines[_i].result);
    ck_assert_uint_eq(entry.size, 300);
    ck_assert_uint_eq(entry.type, lines[_i].type);
    ck_assert_uint_eq(entry.access, lines[_i].access);
}
END_TEST

START_TEST(the_machines_memory_is_put_back)
{
    static const char *const machines[] = {"c64", "c128", "vic20", "plus4",
                                           "pet"};
    char loaded[8] = "";

    select_machine(kernal_find_machine(machines[_i]));
    const unsigned long bottom = (unsigned long)kernal_membot(k, KERNAL_QUERY);

    kernal_poke(k, bottom, 42);
    ck_assert_int_eq(cbm_save("data", 8, "seven b", 7), 0);
    ck_assert_uint_eq(cbm_load("data", 8, loaded), 7);
    ck_assert_str_eq(loaded, "seven b");
    ck_assert_int_eq(kernal_peek(k, bottom), 42);
}
END_TEST

START_TEST(a_file_must_fit_where_a_cc65_program_lies)
{
    static unsigned char data[0xD000 - 0x0800 + 3];
    const size_t most = sizeof data - 3;

    data[most - 1] = 7;
    ck_assert_int_eq(cbm_save("big", 8, data, most + 1), 16);
    ck_assert_int_eq(cbm_save("big", 8, data, most), 0);
    data[most - 1] = 0;
    ck_assert_uint_eq(cbm_load("big", 8, data), most);
    ck_assert_int_eq(data[most - 1], 7);
    write_file("bigger", data, sizeof data);
    ck_assert_uint_eq(cbm_load("bigger", 8, data), 0);
    ck_assert_int_eq(_oserror, 16);
}
END_TEST

START_TEST(a_fixed_tape_program_reaches_the_buffer)
{
    unsigned char loaded[2] = {0};

    ck_assert_int_eq(kernal_attach_tape(k, "t.tap", KERNAL_CREATE), 0);
    kernal_poke(k, 0x5001, 9);
    cbm_k_setlfs(0, 1, 1);
    cbm_k_setnam("fixed");
    ck_assert_int_eq(cbm_k_save(0x5000, 0x5002), 0);
    ck_assert_uint_eq(cbm_load("fixed", 1, loaded), 2);
    ck_assert_int_eq(loaded[1], 9);
}
END_TEST

START_TEST(errors_that_cc65_has_no_way_to_meet)
{
    char name[300] = "";

    memset(name, 'a', sizeof name - 1);
    ck_assert_int_eq(cbm_open(2, 8, 2, name), 11);
    kernal_hold_stop(k, 1);
    kernal_udtim(k);
    ck_assert_int_eq(cbm_save("data", 8, name, 10), 10);
    ck_assert_int_eq(_oserror, 10);
}
END_TEST

START_TEST(the_clock_and_the_tables_are_the_instances)
{
    cbm_k_settim(1000);
    cbm_k_udtim();
    cbm_k_scnkey();
    ck_assert_uint_eq(kernal_rdtim(k), 1001);
    ck_assert_int_eq(cbm_open(15, 8, 15, NULL), 0);
    ck_assert_int_eq(kernal_chkin(k, 15), 0);
    cbm_k_clall();
    ck_assert_int_eq(kernal_chkin(k, 15), KERNAL_FILE_NOT_OPEN);
}
END_TEST

START_TEST(selections_share_nothing)
{
    kernal_cbm other = {0};

    ck_assert_int_eq(cbm_open(15, 8, 15, ""), 0);
    ck_assert_int_eq(kernal_cbm_write(&other, 15, "", 0), -1);
    ck_assert_int_eq(other.error, 3);
    ck_assert_int_eq(_oserror, 0);
    ck_assert_ptr_eq(kernal_cbm_instance(&other), other.made);
    kernal_free(other.made);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("cbm");
    TCase *tests = tcase_create("cbm");

    tcase_add_checked_fixture(tests, start, finish);
    tcase_add_test(tests, every_byte_comes_back);
    tcase_add_loop_test(tests, takes_a_listing_apart, 0,
                        sizeof lines / sizeof lines[0]);
    tcase_add_loop_test(tests, the_machines_memory_is_put_back, 0, 5);
    tcase_add_test(tests, a_file_must_fit_where_a_cc65_program_lies);
    tcase_add_test(tests, a_fixed_tape_program_reaches_the_buffer);
    tcase_add_test(tests, errors_that_cc65_has_no_way_to_meet);
    tcase_add_test(tests, the_clock_and_the_tables_are_the_instances);
    tcase_add_test(tests, selections_share_nothing);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
