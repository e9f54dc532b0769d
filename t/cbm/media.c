/* Selects an instance for corners.c on the host, with the media that kernal-run
 * is given for the other build. That file's main is renamed ported_main. */
#include <kernal/cbm.h>
#include <kernal/drivers.h>
#include <stdlib.h>

#undef main

int ported_main(void);

int main(void)
{
    kernal *k = kernal_new(kernal_c64());
    int status = EXIT_FAILURE;

    if (k && kernal_mount(k, 8, "disk.d64", KERNAL_CREATE) == 0 &&
        kernal_attach_tape(k, "tape.tap", KERNAL_CREATE) == 0) {
        kernal_cbm_selected.k = k;
        status = ported_main();
    }
    kernal_free(k);
    return status;
}
