#include "rom/code.h"
#include "rom/suites.h"

static int seen_at(unsigned address)
{
    PUT(HANDLER, SEI, 0xAD, (unsigned char)address,
        (unsigned char)(address >> 8), RTS);
    return call(HANDLER, 0, 0, 0, KERNAL_NO_IRQ).a;
}

START_TEST(the_port_switches_rom_and_io)
{
    static const unsigned char rom = 0x11;
    const int both = (_i & 3) == 3;

    kernal_install_rom(k, 0xB000, &rom, 1);
    kernal_install_rom(k, 0xD800, &rom, 1);
    kernal_poke(k, 0xD800, 0x03);
    for (unsigned long page = 0xB0; page <= 0xFF; ++page) {
        kernal_poke(k, KERNAL_RAM(0) + (page << 8), 0x22);
    }
    PUT(MAIN, SET(1, (unsigned char)(0x30 | _i)), RTS);
    call(MAIN, 0, 0, 0, KERNAL_NO_IRQ);
    ck_assert_int_eq(seen_at(1), 0x30 | _i);
    ck_assert_int_eq(seen_at(0xB000), both ? rom : 0x22);
    ck_assert_int_eq(seen_at(0xF000), (_i & 2) ? JAM : 0x22);
    if ((_i & 3) == 0) {
        ck_assert_int_eq(seen_at(0xD800), 0x22);
    } else {
        ck_assert_int_eq(seen_at(0xD800), (_i & 4) ? 0x03 : rom);
    }
}
END_TEST

START_TEST(only_sockets_take_a_rom)
{
    static const unsigned char image[0x2000];

    ck_assert_int_eq(kernal_install_rom(k, 0xE000, image, sizeof image), 0x500);
    ck_assert_int_eq(kernal_install_rom(k, 0x8000, image, sizeof image), 0);
    call(CHROUT, 'A', 0, 0, 0);
    ck_assert_shown("A");
}
END_TEST

START_TEST(a_double_cartridge_covers_basic_until_it_switches)
{
    static unsigned char image[0x4000] = {0,    0,    0,   0,  0xC3,
                                          0xC2, 0xCD, '8', '0'};

    image[0x3000] = 0x55;
    ck_assert_int_eq(kernal_install_rom(k, 0x8000, image, sizeof image),
                     sizeof image);
    kernal_install_rom(k, 0xB000, "\x11", 1);
    ck_assert_int_eq(seen_at(0xB000), 0x55);
    seen_at(0xDE00);
    ck_assert_int_eq(seen_at(0xB000), 0x11);
    kernal_poke(k, 0xDE00, 0);
    kernal_poke(k, 0xB000, 0x77);
    ck_assert_int_eq(seen_at(0xB000), 0x55);
    call(0xFF87, 0, 0, 0, KERNAL_NO_IRQ);
    ck_assert_int_eq(kernal_memtop(k, KERNAL_QUERY), 0x8000);
}
END_TEST

START_TEST(the_mmu_shares_and_moves_pages)
{
    use_machine("c128");
    kernal_poke(k, KERNAL_RAM(1) + 0x0500, 0x51);
    kernal_poke(k, KERNAL_RAM(0) + 0x0500, 0x50);
    PUT(0x200, STA(0xFF02), LDA(0x500), STA(0x280), LDA(0xFF00), STA(0x281),
        SET(0xFF00, 0), RTS);
    call(0x200, 0, 0, 0, 0);
    ck_assert_int_eq(kernal_peek(k, 0x280), 0x51);
    ck_assert_int_eq(kernal_peek(k, 0x281), 0x7F);
    kernal_poke(k, 0xD506, 0x05); /* 4 KiB in common */
    call(0x200, 0, 0, 0, 0);
    ck_assert_int_eq(kernal_peek(k, 0x280), 0x50);
    ck_assert_int_eq(kernal_peek(k, 0xD50B), 0x20);

    kernal_poke(k, 0x3010, 0x33);
    kernal_poke(k, 0x0010, 0x44);
    kernal_poke(k, 0xD507, 0x30);
    ck_assert_int_eq(seen_at(0x0010), 0x33);
    ck_assert_int_eq(seen_at(0x3010), 0x44);
}
END_TEST

START_TEST(every_configuration_has_its_map)
{
    use_machine("c128");
    kernal_poke(k, KERNAL_RAM(0) + 0x3000, 10);
    kernal_poke(k, KERNAL_RAM(1) + 0x3000, 11);
    PUT(0xFB, WORD(0x3000));
    kernal_poke(k, 0x2AA, 0xFB);
    for (int configuration = 0; configuration < 256; ++configuration) {
        ck_assert_int_eq(call(0x2A2, 0, configuration, 0, 0).a,
                         10 + (configuration >> 6 & 1));
    }
}
END_TEST

START_TEST(far_calls_reach_the_other_bank)
{
    kernal_registers registers = {.a = 1};

    use_machine("c128");
    PUT(0xFB, WORD(0x5000));
    PUT(0x2B9, 0xFB);
    PUT(0x2C8, 0xFB);
    call(0xFF77, 0x66, 1, 2, 0);
    ck_assert_int_eq(kernal_peek(k, KERNAL_RAM(1) + 0x5002), 0x66);
    ck_assert_int_eq(call(0xFF74, 0xFB, 1, 2, 0).a, 0x66);
    ck_assert_int_eq(call(0xFF74, 0xFB, 0, 2, 0).a, 0);
    ck_assert(call(0xFF7A, 0x66, 1, 2, 0).p & KERNAL_ZERO);
    ck_assert(!(call(0xFF7A, 0x65, 1, 2, 0).p & (KERNAL_ZERO | KERNAL_CARRY)));
    ck_assert_int_eq(kernal_indcmp(k, 1, 0x5002, 0x66), 0);

    PUT(KERNAL_RAM(1) + 0x6000, INX, LDA(0xFF00), RTS);
    PUT(2, 1, 0x60, 0x00, 0, 0, 41, 0);
    call(0xFF6E, 0, 0, 0, 0);
    ck_assert_int_eq(kernal_peek(k, 6), 0x7F);
    ck_assert_int_eq(kernal_peek(k, 7), 42);
    ck_assert_int_eq(kernal_jsrfar(k, 1, 0x6000, &registers), 0);
    ck_assert_int_eq(registers.a, 0x7F);
    ck_assert_int_eq(seen_at(0xFF00), 0);
    ck_assert_int_eq(kernal_jmpfar(k, 1, 0x6000), 0);
    ck_assert_int_eq(kernal_run(k, 999), KERNAL_RUN_RETURNED);
}
END_TEST

START_TEST(names_and_data_follow_setbnk)
{
    use_machine("c128");
    set_input(&drive, "\x01\x50"
                      "AB");
    PUT(KERNAL_RAM(1) + DATA, 'F', '1');
    call(0xFF68, 1, 1, 0, 0);
    call(SETLFS, 1, 8, 1, 0);
    call(SETNAM, 2, DATA % 256, DATA / 256, 0);
    ck_assert_int_eq(call(0xFFD5, 0, 0, 0, 0).x, 3);
    ck_assert_str_eq(drive.name, "F1");
    ck_assert_int_eq(kernal_peek(k, KERNAL_RAM(1) + 0x5002), 'B');
    ck_assert_int_eq(kernal_peek(k, 0x5002), 0);
}
END_TEST

START_TEST(the_plus4_and_the_vic20_have_their_own_maps)
{
    use_machine("plus4");
    kernal_poke(k, 0xFFD2, 0x77);
    ck_assert_int_eq(seen_at(0xFFD2), 0x6C);
    kernal_poke(k, 0xFF3F, 0);
    ck_assert_int_eq(seen_at(0xFFD2), 0x77);
    ck_assert_int_eq(seen_at(0xFF13) & 1, 0);
    use_machine("vic20-8k");
    kernal_poke(k, 0x5000, 0x77);
    ck_assert_int_eq(seen_at(0x5000), 0x50);
}
END_TEST

void add_banks(Suite *suite)
{
    TCase *tests = add_case(suite, "banks");

    tcase_add_loop_test(tests, the_port_switches_rom_and_io, 0, 8);
    tcase_add_test(tests, only_sockets_take_a_rom);
    tcase_add_test(tests, a_double_cartridge_covers_basic_until_it_switches);
    tcase_add_test(tests, the_mmu_shares_and_moves_pages);
    tcase_add_test(tests, every_configuration_has_its_map);
    tcase_add_test(tests, far_calls_reach_the_other_bank);
    tcase_add_test(tests, names_and_data_follow_setbnk);
    tcase_add_test(tests, the_plus4_and_the_vic20_have_their_own_maps);
}
