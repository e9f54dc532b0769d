/* A PETSCII terminal, on nothing but the channel calls.
 *
 *     cc terminal.c $(pkg-config --cflags --libs kernal) -o terminal
 *     ./terminal /dev/ttyUSB0
 *
 * It ends when the line does, or when standard input has ended and the line
 * has then been quiet for a second. */
#include <kernal.h>
#include <kernal/drivers.h>
#include <stdio.h>

enum {
    LINE = 2,        /* our logical file */
    RS232 = 2,       /* the device */
    LOWER_CASE = 14, /* selects the character set that has it */
    PAUSE = 10,      /* milliseconds */
    PAUSES_TO_END = 100
};

/* Prints what has arrived. Returns how much, or KERNAL_END. */
static long show_input(kernal *k)
{
    long count = 0;
    int status = 0;

    kernal_chkin(k, LINE);
    while (count < 256 && !(status & KERNAL_RS_EMPTY)) {
        int byte = kernal_getin(k);

        status = kernal_readst(k);
        if (!(status & KERNAL_RS_EMPTY)) {
            kernal_chrout(k, byte);
            count++;
        }
    }
    kernal_clrchn(k);
    fflush(stdout);
    return status & KERNAL_RS_NO_DSR ? KERNAL_END : count;
}

/* Sends one key, if there is one. Returns it, 0 or KERNAL_END. */
static int send_key(kernal *k)
{
    int key = kernal_getin(k);

    if (key > 0) {
        kernal_chkout(k, LINE);
        kernal_chrout(k, key);
        kernal_clrchn(k);
    }
    return key;
}

static void talk(kernal *k)
{
    int pauses = 0;

    kernal_chrout(k, LOWER_CASE);
    while (pauses < PAUSES_TO_END) {
        long shown = show_input(k);
        int key;

        if (shown == KERNAL_END) {
            return;
        }
        key = send_key(k);
        pauses = shown == 0 && key == KERNAL_END ? pauses + 1 : 0;
        if (shown == 0 && key <= 0) {
            kernal_wait(k, RS232, PAUSE);
        }
    }
}

static int run(kernal *k, const char *port)
{
    if (kernal_attach_console(k, 0) || kernal_attach_rs232(k, port, 0)) {
        return 1;
    }
    kernal_setlfs(k, LINE, RS232, 0);
    kernal_setnam(k, "\x0A\x00", 2); /* 2400 baud, 8N1, three lines */
    if (kernal_open(k)) {
        return 1;
    }
    talk(k);
    return kernal_shutdown(k) != 0;
}

int main(int argc, char **argv)
{
    kernal *k;
    int failed;

    if (argc != 2) {
        fputs("usage: terminal PORT\n", stderr);
        return 2;
    }
    k = kernal_new(kernal_c64());
    failed = !k || run(k, argv[1]);
    if (failed) {
        fprintf(stderr, "terminal: %s\n", k ? kernal_reason(k) : "no memory");
    }
    kernal_free(k);
    return failed;
}
