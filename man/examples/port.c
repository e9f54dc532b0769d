/* One source for a Commodore and for the host; see kernal-cbm(7). It leaves two
 * files on drive 8, reads them back and lists them.
 *
 *     cl65 -t c64 -I /usr/local/include port.c
 *     cc port.c $(pkg-config --cflags --libs kernal)
 */
#include <kernal/cbm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DRIVE           8
#define DATA_FILE       2
#define COMMAND_CHANNEL 15
#define SQUARES         10

static void need(int success, const char *what)
{
    if (!success) {
        printf("Cannot %s: error %d\n", what, _oserror);
        exit(EXIT_FAILURE);
    }
}

/* Names are translated for us. Data is not, so text must be. */
static int print_part(unsigned char file)
{
    char text[40];
    const int count = cbm_read(file, text, sizeof text - 1);

    need(count >= 0, "read");
    kernal_cbm_to_ascii(text, (size_t)count);
    text[count] = '\0';
    fputs(text, stdout);
    return count;
}

static void keep_text(void)
{
    static char text[] = "Hello from either compiler.\n";
    const size_t length = strlen(text);

    kernal_cbm_to_petscii(text, length);
    need(cbm_open(DATA_FILE, DRIVE, CBM_SEQ, "@:Notes,s,w") == 0, "open");
    need(cbm_write(DATA_FILE, text, length) >= 0, "write");
    cbm_close(DATA_FILE);

    need(cbm_open(DATA_FILE, DRIVE, CBM_SEQ, "Notes,s,r") == 0, "open");
    while (print_part(DATA_FILE) > 0) {
    }
    cbm_close(DATA_FILE);
}

static void keep_table(void)
{
    unsigned char squares[SQUARES];
    unsigned i;

    for (i = 0; i < SQUARES; i++) {
        squares[i] = (unsigned char)(i * i);
    }
    need(cbm_save("@:squares", DRIVE, squares, sizeof squares) == 0, "save");
    memset(squares, 0, sizeof squares);
    need(cbm_load("squares", DRIVE, squares) == sizeof squares, "load");
    printf("7 squared is %d.\n", squares[7]);
}

static void list_files(void)
{
    struct cbm_dirent entry;

    need(cbm_opendir(DATA_FILE, DRIVE) == 0, "list");
    while (cbm_readdir(DATA_FILE, &entry) == 0) {
        if (entry.type != CBM_T_HEADER) {
            printf("%3u %s\n", entry.size, entry.name);
        }
    }
    cbm_closedir(DATA_FILE);
}

static void print_status(void)
{
    need(cbm_open(COMMAND_CHANNEL, DRIVE, COMMAND_CHANNEL, "") == 0, "open");
    print_part(COMMAND_CHANNEL);
    cbm_close(COMMAND_CHANNEL);
}

int main(void)
{
    keep_text();
    keep_table();
    list_files();
    print_status();
    return EXIT_SUCCESS;
}
