/* The second file of corners.c, which shares its instance and _oserror. */
#include <cbm.h>
#include <errno.h>

void show(const char *what, int result);
void try_low_level(void);

static void try_channels(void)
{
    int first;

    cbm_k_setlfs(2, 8, 2);
    cbm_k_setnam("low,s,w");
    show("k_open", cbm_k_open());
    show("k_open twice", cbm_k_open());
    show("k_chkin unopened", cbm_k_chkin(12));
    first = cbm_k_ckout(2);
    cbm_k_bsout(200);
    cbm_k_bsout(201);
    cbm_k_clrch();
    show("k_ckout", first);
    cbm_k_close(2);
    cbm_open(2, 8, 2, "low");
    cbm_k_chkin(2);
    first = cbm_k_basin();
    first += cbm_k_getin();
    cbm_k_clrch();
    show("k_basin and k_getin", first);
    cbm_k_close(2);
}

static void try_bus(void)
{
    int first;

    cbm_k_listen(8);
    cbm_k_second(0x6F);
    cbm_k_ciout(1);
    cbm_k_unlsn();
    cbm_k_talk(8);
    cbm_k_tksa(0x6F);
    first = cbm_k_acptr();
    cbm_k_untlk();
    show("k_acptr", first);
}

/* The cassette buffer is free in both builds. */
static void try_memory(void)
{
    cbm_k_setlfs(0, 8, 0);
    cbm_k_setnam("buffer");
    show("k_save", cbm_k_save(0x0340, 0x0350));
    show("k_load", (int)cbm_k_load(0, 0x0360));
    show("k_load verifying", (int)cbm_k_load(1, 0x0340));
    show("load to its own address", (int)cbm_load("buffer", 8, 0));
    cbm_k_setnam("missing");
    show("k_load missing", (int)cbm_k_load(0, 0x0360));
    show("k_iobase", (int)(cbm_k_iobase() >> 8));
}

void try_low_level(void)
{
    try_channels();
    try_bus();
    try_memory();
}
