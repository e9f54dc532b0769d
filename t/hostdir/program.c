#define _XOPEN_SOURCE 700

#include "hostdir/program.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    WHOLE_FILE = 14, /* the file that the one-call functions use */
    NOTICES_SIZE = 4096,
    TALK_OR_LISTEN = 0x60
};

kernal *k;
char notices[NOTICES_SIZE];

static void keep_notice(void *context, const char *text)
{
    size_t length = strlen(notices);

    (void)context;
    snprintf(notices + length, sizeof notices - length, "%s\n", text);
}

void start_instance(void)
{
    notices[0] = '\0';
    k = kernal_new(kernal_c64());
    ck_assert_ptr_nonnull(k);
    kernal_set_notice_hook(k, keep_notice, NULL);
}

void end_instance(void)
{
    kernal_free(k);
    k = NULL;
}

void mount_afresh(const char *path, unsigned flags)
{
    end_instance();
    start_instance();
    ck_assert_msg(kernal_mount(k, DRIVE, path, flags) == 0, "%s",
                  kernal_reason(k));
}

static void clear_status(void)
{
    kernal_poke(k, (unsigned long)kernal_address(k, "STATUS"), 0);
}

int drive_status(void)
{
    char text[64] = "";

    clear_status();
    kernal_talk(k, DRIVE);
    kernal_tksa(k, TALK_OR_LISTEN | COMMAND_CHANNEL);
    for (size_t i = 0; i + 1 < sizeof text && !kernal_readst(k); i++) {
        text[i] = (char)kernal_acptr(k);
    }
    kernal_untlk(k);
    return text[2] == ',' ? (int)strtol(text, NULL, 10) : -1;
}

static int send_command(const char *bytes, size_t size)
{
    clear_status();
    kernal_listen(k, DRIVE);
    kernal_second(k, TALK_OR_LISTEN | COMMAND_CHANNEL);
    for (size_t i = 0; i < size; i++) {
        kernal_ciout(k, (unsigned char)bytes[i]);
    }
    kernal_unlsn(k);
    return drive_status();
}

int command(const char *text)
{
    return send_command(text, strlen(text));
}

int position(int file, unsigned record)
{
    const char bytes[] = {'P', (char)file, (char)(record % 256),
                          (char)(record / 256), 1};

    return send_command(bytes, sizeof bytes);
}

int open_file(int file, const char *name)
{
    kernal_setlfs(k, file, DRIVE, name[0] == '$' ? 0 : file);
    kernal_setnam(k, name, strlen(name));
    kernal_open(k);
    return drive_status();
}

int send_bytes(int file, const void *bytes, size_t size)
{
    if (kernal_chkout(k, file) == 0) {
        kernal_write(k, bytes, size);
    }
    kernal_clrchn(k);
    return drive_status();
}

int close_file(int file)
{
    kernal_close(k, file);
    return drive_status();
}

const char *receive(int file, size_t *size)
{
    static char bytes[LONGEST_FILE + 1];
    long count =
        kernal_chkin(k, file) == 0 ? kernal_read(k, bytes, LONGEST_FILE) : 0;

    ck_assert_int_ge(count, 0);
    kernal_clrchn(k);
    bytes[count] = '\0';
    if (size) {
        *size = (size_t)count;
    }
    return bytes;
}

int put_bytes(const char *name, const void *bytes, size_t size)
{
    int status = open_file(WHOLE_FILE, name);

    if (status == 0) {
        status = send_bytes(WHOLE_FILE, bytes, size);
    }

    int closed = close_file(WHOLE_FILE);

    return status ? status : closed;
}

int put_text(const char *name, const char *text)
{
    return put_bytes(name, text, strlen(text));
}

const char *get_bytes(const char *name, size_t *size)
{
    static char failure[32];
    int status = open_file(WHOLE_FILE, name);
    const char *bytes = failure;

    if (status == 0) {
        bytes = receive(WHOLE_FILE, size);
    } else {
        *size = (size_t)snprintf(failure, sizeof failure, "error %d", status);
    }
    close_file(WHOLE_FILE);
    return bytes;
}

const char *get_text(const char *name)
{
    size_t size;

    return get_bytes(name, &size);
}

const char *listing(const char *pattern)
{
    enum {
        LINE_SIZE = 32,
        TEXT_OFFSET = 4 /* after the link and the number of blocks */
    };
    static char names[LONGEST_FILE];
    size_t size;
    const char *bytes = get_bytes(pattern, &size);
    char *end = names;

    *end = '\0';
    for (size_t line = LINE_SIZE; line + LINE_SIZE < size; line += LINE_SIZE) {
        const char *name = strchr(bytes + line + TEXT_OFFSET, '"') + 1;
        const char *type = name + 18;

        end += sprintf(end, "%.*s/%.*s,", (int)strcspn(name, "\""), name,
                       (int)strcspn(type, " "), type);
    }
    return names;
}

void write_text(const char *path, const char *text)
{
    write_file(path, text, strlen(text));
}

void assert_host_text(const char *path, const char *expected)
{
    char *text = read_file(path, NULL);

    ck_assert_str_eq(text, expected);
    free(text);
}

const char *host_names(const char *path)
{
    static char names[4096];
    struct dirent **entries;
    int count = scandir(path, &entries, NULL, alphasort);

    ck_assert_int_ge(count, 0);
    names[0] = '\0';
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        size_t length = strlen(names);

        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0) {
            snprintf(names + length, sizeof names - length, "%s,", name);
        }
        free(entries[i]);
    }
    free(entries);
    return names;
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(strstr(text, part), "\"%s\" lacks \"%s\"", text, part);
}

unsigned next_random(unsigned long *seed, unsigned bound)
{
    *seed = (*seed * 1664525UL + 1013904223UL) & 0xFFFFFFFFUL;
    return (unsigned)(*seed >> 8) % bound;
}

const char *noise(unsigned long seed, size_t size)
{
    static char bytes[LONGEST_FILE];

    for (size_t i = 0; i < size; i++) {
        bytes[i] = (char)(next_random(&seed, 1U << 24) >> 16);
    }
    return bytes;
}
