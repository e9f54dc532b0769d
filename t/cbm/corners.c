/* The corners of cc65's calls. Built with cl65 this runs cc65's own library,
 * whose output the host's build must match. It names the header as a program
 * written only for cc65 does, and has a second file, low_level.c. */
#include <cbm.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

void show(const char *what, int result);
void try_low_level(void);
int main(void); /* which the host's build renames */

static unsigned char buffer[600];

/* Printed at the end: cc65's stdio would disturb STATUS and the device. */
static char report[5000];
static char *end = report;

void show(const char *what, int result)
{
    end += sprintf(end, "%s: %d, error %d, status %d\n", what, result, _oserror,
                   cbm_k_readst());
    _oserror = 99;
}

/* On a Commodore's screen, these two characters are graphics. */
static void print_report(void)
{
    const char *at;

    for (at = report; at < end; at++) {
        putchar(*at == '_' || *at == '~' ? '-' : *at);
    }
}

static void try_errors(void)
{
    show("read unopened", cbm_read(2, buffer, 1));
    show("write unopened", cbm_write(2, buffer, 1));
    show("open absent", cbm_open(2, 9, 2, "name"));
    cbm_close(2);
    show("open missing", cbm_open(2, 8, 2, "missing,s,r"));
    show("open twice", cbm_open(2, 8, 2, "missing,s,r"));
    show("read missing", cbm_read(2, buffer, 10));
    cbm_close(2);
    show("load missing", (int)cbm_load("missing", 8, buffer));
    show("load unnamed", (int)cbm_load("", 8, buffer));
    show("save absent", cbm_save("name", 9, buffer, 5));
    show("save to screen", cbm_save("name", 3, buffer, 5));
    show("opendir absent", cbm_opendir(2, 9));
    cbm_closedir(2);
    show("opendir missing", cbm_opendir(2, 8, "missing"));
}

static void try_files(void)
{
    unsigned i;

    for (i = 0; i < sizeof buffer; i++) {
        buffer[i] = (unsigned char)i;
    }
    show("create", cbm_open(2, 8, CBM_SEQ, "Mixed_Case~,u,w"));
    show("write none", cbm_write(2, buffer, 0));
    show("write", cbm_write(2, buffer, 300));
    cbm_close(2);
    show("open", cbm_open(2, 8, CBM_SEQ, "Mixed_Case~"));
    show("read none", cbm_read(2, buffer, 0));
    show("read", cbm_read(2, buffer, 256));
    show("read to end", cbm_read(2, buffer + 1, 256));
    show("last byte", buffer[44]);
    show("read past end", cbm_read(2, buffer, 256));
    cbm_close(2);
    show("save", cbm_save("sixteen letters!", 8, buffer + 300, 300));
    memset(buffer, 0, sizeof buffer);
    show("load", (int)cbm_load("six*", 8, buffer));
    show("last bytes", buffer[299] + 100 * buffer[300]);
    show("save to tape", cbm_save("taped", 1, buffer, 200));
    show("load from tape", (int)cbm_load("taped", 1, buffer + 400));
    show("last byte", buffer[599]);
}

static void try_relative(void)
{
    char name[] = "records,l,?";

    name[sizeof name - 2] = 100; /* the letter d, were it translated */
    show("create relative", cbm_open(2, 8, CBM_SEQ, name));
    memset(buffer, 1, sizeof buffer);
    show("write record", cbm_write(2, buffer, 100));
    cbm_close(2);
    show("open relative", cbm_open(2, 8, CBM_SEQ, "records"));
    show("read record", cbm_read(2, buffer, 256));
    cbm_close(2);
}

static void list(void)
{
    struct cbm_dirent entry;
    int result;

    while ((result = cbm_readdir(2, &entry)) == 0) {
        end += sprintf(end, "%u \"%s\" type %d access ", entry.size, entry.name,
                       entry.type);
        end += sprintf(end, entry.type == CBM_T_HEADER ? "%c\n" : "%d\n",
                       entry.access);
    }
    show("last line", result);
    show("blocks free", (int)entry.size);
    show("after it", cbm_readdir(2, &entry) != 0);
    cbm_closedir(2);
    show("closed", cbm_readdir(2, &entry));
}

int main(void)
{
    try_errors();
    try_files();
    try_relative();
    try_low_level();
    show("opendir", cbm_opendir(2, 8));
    list();
    show("opendir pattern", cbm_opendir(2, 8, "$:M*"));
    list();
    print_report();
    return 0;
}
