/* Arbitrary memory, then arbitrary KERNAL calls and 6502 code, on any machine.
 * Whatever they do, the library stays within its memory and comes back. */
#include <kernal/drivers.h>
#include <kernal/rom.h>
#include <stdint.h>
#include <stdlib.h>

struct input {
    const uint8_t *next, *end;
    kernal *k;
    unsigned waits;
    int attached; /* drivers that are yet to be released */
    unsigned char served[200];
};

static unsigned byte_of(struct input *input)
{
    return input->next < input->end ? *input->next++ : 0U;
}

static unsigned word_of(struct input *input)
{
    const unsigned low = byte_of(input);

    return low | byte_of(input) << 8;
}

static int read_span(void *context, unsigned channel, kernal_span *span)
{
    struct input *input = context;
    const unsigned kind = byte_of(input);

    (void)channel;
    if (kind < 8) {
        return kind < 4 ? KERNAL_END : KERNAL_AGAIN;
    }
    input->served[0] = (unsigned char)(kind % 8);
    input->served[1] = (unsigned char)byte_of(input);
    span->bytes = input->served;
    span->count = kind < 128 ? kind / 8 : 192;
    span->status = (kind & 16) ? KERNAL_ST_EOI : 0U;
    return 0;
}

static void consume(void *context, unsigned channel, size_t count)
{
    (void)context;
    (void)channel;
    if (count > 192) {
        abort();
    }
}

static long write_span(void *context, unsigned channel,
                       const unsigned char *bytes, size_t count, int last)
{
    struct input *input = context;
    const unsigned kind = byte_of(input);

    (void)channel;
    (void)last;
    if (kind == 1 || kind == 2) {
        return kind == 1 ? KERNAL_AGAIN : KERNAL_HOST_ERROR;
    }
    if (kind == 4) {
        kernal_renumber(input->k, input, (int)(byte_of(input) % 12));
    }
    input->served[2] = count > 0 ? bytes[count - 1] : 0;
    return kind == 3 && count > 0 ? 1 : (long)count;
}

static size_t room(void *context, unsigned channel)
{
    (void)channel;
    return 2 * (size_t)byte_of(context);
}

static void release(void *context)
{
    --((struct input *)context)->attached;
}

#define DRIVER(kind)                                                           \
    {                                                                          \
        .size = sizeof(kernal_driver), .flags = (kind), .read = read_span,     \
        .consume = consume, .write = write_span, .room = room,                 \
        .release = release                                                     \
    }

static const kernal_driver drivers[] = {DRIVER(0), DRIVER(KERNAL_DRIVER_KEYS),
                                        DRIVER(KERNAL_DRIVER_ECHO),
                                        DRIVER(KERNAL_DRIVER_TAPE)};

static void attach(struct input *input, int device, const kernal_driver *driver)
{
    if (kernal_attach(input->k, device, driver, input) == 0) {
        ++input->attached;
    }
}

static int lose_patience(void *context, int device)
{
    (void)device;
    return ++((struct input *)context)->waits > 8 ? KERNAL_CANCELLED : 0;
}

static int pass_on(kernal *k, int argument, void *context)
{
    (void)context;
    return kernal_chain(k, argument);
}

static void poke_run(kernal *k, struct input *input, unsigned long address)
{
    for (unsigned count = byte_of(input) % 32; count > 0; --count) {
        kernal_poke(k, address++, (int)byte_of(input));
    }
}

static void call_6502(kernal *k, struct input *input, unsigned address)
{
    kernal_registers registers = {0};

    registers.a = (unsigned char)byte_of(input);
    registers.x = (unsigned char)byte_of(input);
    registers.y = (unsigned char)byte_of(input);
    registers.p = (unsigned char)byte_of(input);
    kernal_call(k, address, &registers);
}

static void act(kernal *k, struct input *input)
{
    static int (*const bare[])(kernal *) = {
        kernal_open,  kernal_clall,   kernal_clrchn, kernal_chrin,
        kernal_getin, kernal_unlsn,   kernal_acptr,  kernal_untlk,
        kernal_stop,  kernal_swapper, kernal_sync,   kernal_nmi};
    static int (*const with_byte[])(kernal *, int) = {
        kernal_close,  kernal_chkin,     kernal_chkout, kernal_chrout,
        kernal_listen, kernal_second,    kernal_ciout,  kernal_talk,
        kernal_type,   kernal_close_all, kernal_detach, kernal_remove_wedge};
    unsigned char block[600] = {0};
    const unsigned action = byte_of(input) % 40;
    const unsigned word = action < 12 ? 0U : word_of(input);
    const int low = (int)(word & 0xFF);
    const int high = (int)(word >> 8);

    switch (action) {
    case 24:
        poke_run(k, input, word);
        break;
    case 25:
    case 26:
        poke_run(k, input, word % 0x400);
        break;
    case 27:
        poke_run(k, input, 0xD000 + word % 0x1000);
        break;
    case 28:
        kernal_setlfs(k, low % 4, low / 4 % 10, high);
        kernal_setnam(k, input->next, (size_t)(input->end - input->next) % 20);
        break;
    case 29:
        kernal_load(k, word);
        break;
    case 30:
        kernal_save(k, word, word + byte_of(input));
        break;
    case 31:
        kernal_read(k, block, word % sizeof block);
        break;
    case 32:
        kernal_write(k, block, word % sizeof block);
        break;
    case 33:
        attach(input, low % 10, &drivers[high % 4]);
        break;
    case 34:
        kernal_add_wedge(k, low % 16, pass_on, NULL);
        break;
    case 35:
        kernal_set_blocking(k, low & 1);
        kernal_hold_stop(k, high & 1);
        break;
    case 36:
        call_6502(k, input, 0xFFF3 - 3 * (word % 58));
        break;
    case 37:
        call_6502(k, input, word);
        break;
    case 38:
        poke_run(k, input, 0x1000);
        kernal_start(k, 0x1000);
        kernal_run(k, word);
        break;
    case 39:
        kernal_run_through(k, 8UL * word);
        break;
    default:
        (void)(action < 12 ? bare[action](k) : with_byte[action - 12](k, low));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"c64",   "c128", "vic20", "vic20-5k",
                                        "plus4", "pet",  "pet2",  "pet80"};
    enum {
        FIRST_SMALL = 0xE0, /* these choose an instance with few pages */
        SMALL_SIZE = 16000
    };
    struct input input = {.next = data, .end = data + size};
    const unsigned choice = byte_of(&input);
    const kernal_machine *machine = kernal_find_machine(names[choice % 8]);
    void *memory = choice >= FIRST_SMALL ? malloc(SMALL_SIZE) : NULL;

    input.k =
        memory ? kernal_init(memory, SMALL_SIZE, machine) : kernal_new(machine);
    kernal_set_wait_hook(input.k, lose_patience, &input);
    attach(&input, 8, drivers);
    while (input.next < input.end) {
        act(input.k, &input);
    }
    if (memory) {
        kernal_shutdown(input.k);
        free(memory);
    } else {
        kernal_free(input.k);
    }
    if (input.attached != 0) {
        abort();
    }
    return 0;
}
