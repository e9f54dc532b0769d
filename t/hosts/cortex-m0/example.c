/* libkernal with no operating system: asks for file names on a UART, and types
 * those files from a disk image in flash. */
#include "board.h"

#include <kernal/drivers.h>
#include <kernal/petscii.h>

enum {
    KEYBOARD = 0,
    SCREEN = 3,
    DRIVE = 8,
    FILE_NUMBER = 2,
    DATA_CHANNEL = 2,
    COMMAND_CHANNEL = 15,
    NAME_SIZE = 16,
    RETURN = 0x0D,

    INSTANCE_SIZE = 8192, /* all the RAM that the KERNAL gets */
    DRIVE_SIZE = 8192
};

extern unsigned char disk_image[];
extern const size_t disk_image_size;

struct terminal {
    unsigned char key;
    int has_key;
};

static int terminal_read(void *context, unsigned channel, kernal_span *span)
{
    struct terminal *terminal = context;

    (void)channel;
    if (!terminal->has_key) {
        int byte = uart_receive();
        int key = byte == '\r'
                      ? RETURN
                      : kernal_unicode_to_petscii(byte, KERNAL_UPPER_CASE);

        if (key < 0) {
            return KERNAL_AGAIN;
        }
        terminal->key = (unsigned char)key;
        terminal->has_key = 1;
    }
    span->bytes = &terminal->key;
    span->count = 1;
    span->status = 0;
    return 0;
}

static void terminal_consume(void *context, unsigned channel, size_t count)
{
    struct terminal *terminal = context;

    (void)channel;
    terminal->has_key = count == 0;
}

static long terminal_write(void *context, unsigned channel,
                           const unsigned char *bytes, size_t count, int last)
{
    long character = kernal_petscii_to_unicode(bytes[0], KERNAL_UPPER_CASE);

    (void)context;
    (void)channel;
    (void)count;
    (void)last;
    if (character == '\n') {
        uart_send('\r');
    }
    if (character >= 0) {
        uart_send(character < 0x80 ? (int)character : '?');
    }
    return 1;
}

/* Stops at a read time-out, which is how a missing file shows. */
static void type_channel(kernal *k, int channel, const char *name,
                         size_t length)
{
    kernal_setlfs(k, FILE_NUMBER, DRIVE, channel);
    kernal_setnam(k, name, length);
    if (kernal_open(k) == 0 && kernal_chkin(k, FILE_NUMBER) == 0) {
        while (kernal_readst(k) == 0) {
            int byte = kernal_chrin(k);

            if (!(kernal_readst(k) & KERNAL_ST_READ_TIMEOUT)) {
                kernal_chrout(k, byte);
            }
        }
    }
    kernal_clrchn(k);
    kernal_close(k, FILE_NUMBER);
}

static size_t ask_for_name(kernal *k, char name[NAME_SIZE])
{
    size_t length = 0;
    int byte;

    kernal_primm(k, "FILE? ");
    while ((byte = kernal_chrin(k)) > RETURN) {
        if (length < NAME_SIZE) {
            name[length++] = (char)byte;
        }
    }
    kernal_chrout(k, RETURN);
    return length;
}

static void complain(const char *text)
{
    while (*text) {
        uart_send(*text++);
    }
}

void run_example(void)
{
    static double instance[INSTANCE_SIZE / sizeof(double)];
    static double drive[DRIVE_SIZE / sizeof(double)];
    static struct terminal terminal;
    static kernal_driver driver;
    kernal *k = kernal_init(instance, sizeof instance, kernal_c64());
    char name[NAME_SIZE];
    size_t length;

    driver.size = sizeof driver;
    driver.flags = KERNAL_DRIVER_ECHO;
    driver.read = terminal_read;
    driver.consume = terminal_consume;
    driver.write = terminal_write;
    if (!k || kernal_drive_size() > sizeof drive) {
        complain("too little memory");
    } else if (kernal_attach(k, KEYBOARD, &driver, &terminal) ||
               kernal_attach(k, SCREEN, &driver, &terminal) ||
               kernal_mount_memory(k, DRIVE, disk_image, disk_image_size,
                                   KERNAL_READ_ONLY, drive)) {
        complain(kernal_reason(k));
    } else {
        while ((length = ask_for_name(k, name)) > 0) {
            type_channel(k, DATA_CHANNEL, name, length);
            type_channel(k, COMMAND_CHANNEL, "", 0);
        }
        kernal_shutdown(k);
    }
}
