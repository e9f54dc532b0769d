#include "host/suites.h"

#include "host/kind.h"
#include "host/p00.h"
#include "host/utf8.h"
#include "machines/freestanding.h"

#include <stdbool.h>

#define BYTES(text) (const unsigned char *)(text), sizeof(text) - 1

static bool round_trips(long character)
{
    unsigned char bytes[KN_UTF8_MAX];
    size_t length = kn_utf8_encode(character, bytes);
    long decoded = -1;

    return kn_utf8_decode(bytes, length - 1, &decoded) == KN_UTF8_INCOMPLETE &&
           kn_utf8_decode(bytes, length, &decoded) == (int)length &&
           decoded == character;
}

START_TEST(all_characters_but_surrogates_round_trip)
{
    unsigned char bytes[KN_UTF8_MAX];

    for (long character = 0; character <= 0x10FFFF; character++) {
        if (round_trips(character) == (character >> 11 == 0xD800 >> 11)) {
            ck_abort_msg("U+%04lX", character);
        }
    }
    ck_assert_uint_eq(kn_utf8_encode(0x20AC, bytes), 3);
    ck_assert_mem_eq(bytes, "\xE2\x82\xAC", 3);
}
END_TEST

static const char *const malformed[] = {
    "\x80",     "\xC0", "\xC1\xBF", "\xE0\x9F", "\xED\xA0", "\xF0\x8F",
    "\xF4\x90", "\xF5", "\xFF",     "\xC3 ",    "\xE2\x82 "};

START_TEST(malformed_utf8_is_refused_at_its_first_wrong_byte)
{
    long character;

    ck_assert_int_eq(kn_utf8_decode((const unsigned char *)malformed[_i],
                                    strlen(malformed[_i]), &character),
                     KN_UTF8_INVALID);
}
END_TEST

static const struct {
    const unsigned char *bytes;
    size_t size;
    const char *name;
} samples[] = {
    {BYTES(""), "an empty file"},
    {BYTES("C64-TAPE-RAW\1"), "a TAP tape image"},
    {BYTES("C64S tape image file"), "a T64 tape archive"},
    {BYTES("C64 tape image file"), "a T64 tape archive"},
    {BYTES("C64File\0"), "a P00 container"},
    {BYTES("GCR-1541\0"), "a G64 disk image"},
    {BYTES("C64 CARTRIDGE   "), "a CRT cartridge image"},
    {BYTES("\37\213\10\0"), "a gzip file"},
    {BYTES("PK\3\4\24\0"), "a ZIP archive"},
    {BYTES("\177ELF\2\1"), "an ELF executable"},
    {BYTES("10 PRINT \"CAF\xC3\x89\"\r\n"), "a text file"},
    {BYTES("\xFF\xFEt\0e\0x\0t\0"), "a text file"},
    {BYTES("\xFE\xFF\0t\0e\0x\0t"), "a text file"},
    {BYTES("\1\10\13\10\12\0\2362061"), "a file of no known kind"},
    {BYTES("\x20\xC0\xA9\x41\x20\xD2\xFF\x60"), "a file of no known kind"},
    {BYTES("\xFE\xFF\x48\xFF"), "a file of no known kind"}};

START_TEST(contents_tell_the_kind)
{
    ck_assert_str_eq(
        kn_kind_name(kn_kind_of(samples[_i].bytes, samples[_i].size)),
        samples[_i].name);
}
END_TEST

static const struct {
    size_t size;
    kn_kind kind;
} disks[] = {{174848, KN_KIND_D64}, {175531, KN_KIND_D64},
             {196608, KN_KIND_D64}, {197376, KN_KIND_D64},
             {205312, KN_KIND_D64}, {206114, KN_KIND_D64},
             {349696, KN_KIND_D71}, {351062, KN_KIND_D71},
             {819200, KN_KIND_D81}, {822400, KN_KIND_D81}};

START_TEST(size_tells_a_disk_image)
{
    static const unsigned char zeros[822400];

    ck_assert_int_eq(kn_kind_of(zeros, disks[_i].size), disks[_i].kind);
    ck_assert_int_eq(kn_kind_of(zeros, disks[_i].size - 1), KN_KIND_OTHER);
}
END_TEST

START_TEST(a_p00_header_holds_name_and_record_length)
{
    static const unsigned char padded[] =
        "C64File\0A B\xA0\xA0\0junk after\0\x14";
    unsigned char bytes[KN_P00_HEADER_SIZE];
    kn_p00 header;

    ck_assert(!kn_p00_parse(padded, KN_P00_HEADER_SIZE - 1, &header));
    ck_assert(!kn_p00_parse(padded + 1, KN_P00_HEADER_SIZE, &header));
    ck_assert(kn_p00_parse(padded, KN_P00_HEADER_SIZE, &header));
    kn_p00_format(&header, bytes);
    ck_assert_mem_eq(bytes, "C64File\0A B\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x14",
                     sizeof bytes);
}
END_TEST

TCase *format_tests(void)
{
    TCase *tests = tcase_create("formats");

    tcase_add_test(tests, all_characters_but_surrogates_round_trip);
    tcase_add_loop_test(tests,
                        malformed_utf8_is_refused_at_its_first_wrong_byte, 0,
                        KN_COUNT(malformed));
    tcase_add_loop_test(tests, contents_tell_the_kind, 0, KN_COUNT(samples));
    tcase_add_loop_test(tests, size_tells_a_disk_image, 0, KN_COUNT(disks));
    tcase_add_test(tests, a_p00_header_holds_name_and_record_length);
    return tests;
}
