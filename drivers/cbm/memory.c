/* cbm_load and cbm_save. LOAD and SAVE know only the machine's memory, so the
 * host's bytes pass through the part where a cc65 program would lie, and what
 * was there is put back. */
#include "cbm/calls.h"

#include <stdlib.h>

/* Where the top of memory is a BASIC ROM, cc65 uses the RAM beneath it too. */
#define BASIC_ROM 0xA000L
#define IO_AREA   0xD000U

#define TAPE_DEVICE 1

/* A tape header of this type overrides the address that LOAD is given. */
#define FIXED_PROGRAM 3
#define HEADER_START  1U

struct stage {
    kernal *k;
    unsigned start, end;
    unsigned char *kept;
};

static void copy_out(kernal *k, unsigned char *to, unsigned from, size_t count)
{
    for (; count > 0; count--) {
        *to++ = (unsigned char)kernal_peek(k, KERNAL_RAM(0) + from++);
    }
}

static void copy_in(kernal *k, unsigned to, const unsigned char *from,
                    size_t count)
{
    for (; count > 0; count--) {
        kernal_poke(k, KERNAL_RAM(0) + to++, *from++);
    }
}

static int borrow(struct stage *stage, kernal *k)
{
    const long top = kernal_memtop(k, KERNAL_QUERY);

    stage->k = k;
    stage->start = (unsigned)kernal_membot(k, KERNAL_QUERY);
    stage->end = top >= BASIC_ROM ? IO_AREA : (unsigned)top;
    if (stage->end <= stage->start) {
        return KERNAL_OUT_OF_MEMORY;
    }
    stage->kept = malloc(stage->end - stage->start);
    if (!stage->kept) {
        return KERNAL_NO_MEMORY;
    }
    copy_out(k, stage->kept, stage->start, stage->end - stage->start);
    kernal_setbnk(k, 0, 0);
    return 0;
}

static void give_back(struct stage *stage)
{
    copy_in(stage->k, stage->start, stage->kept, stage->end - stage->start);
    free(stage->kept);
}

static unsigned word_at(kernal *k, unsigned long address)
{
    return (unsigned)(kernal_peek(k, address) | kernal_peek(k, address + 1)
                                                    << 8);
}

static unsigned loaded_at(const struct stage *stage, int device)
{
    const long buffer = kernal_address(stage->k, "TBUFFR");

    if (device == TAPE_DEVICE && buffer >= 0 &&
        kernal_peek(stage->k, (unsigned long)buffer) == FIXED_PROGRAM) {
        return word_at(stage->k, (unsigned long)buffer + HEADER_START);
    }
    return stage->start;
}

/* Returns the size, or an error. */
static long load_to_host(kernal *k, int device, unsigned char *data)
{
    struct stage stage;
    long result = borrow(&stage, k);

    if (result < 0) {
        return result;
    }
    result = kernal_load(k, stage.start);
    if (result >= 0) {
        const unsigned start = loaded_at(&stage, device);

        if (result < (long)start || result > (long)stage.end) {
            result = KERNAL_OUT_OF_MEMORY;
        } else {
            result -= (long)start;
            copy_out(k, data, start, (size_t)result);
        }
    }
    give_back(&stage);
    return result;
}

unsigned kernal_cbm_load(kernal_cbm *cbm, const char *name, int device,
                         void *data)
{
    long result = kn_cbm_prepare(cbm, 0, device, data == NULL, name);

    if (result == 0) {
        kernal *k = kernal_cbm_instance(cbm);

        result = data ? load_to_host(k, device, data) : kernal_load(k, 0);
    }
    if (result < 0) {
        cbm->error = kn_cbm_code(result);
        return 0;
    }
    return (unsigned)result;
}

static int save_from_host(kernal *k, const unsigned char *data, size_t size)
{
    struct stage stage;
    int error = borrow(&stage, k);

    if (error) {
        return error;
    }
    if (size > stage.end - stage.start) {
        error = KERNAL_OUT_OF_MEMORY;
    } else {
        copy_in(k, stage.start, data, size);
        error = kernal_save(k, stage.start, stage.start + (unsigned)size);
    }
    give_back(&stage);
    return error;
}

unsigned char kernal_cbm_save(kernal_cbm *cbm, const char *name, int device,
                              const void *data, size_t size)
{
    const int error = kn_cbm_prepare(cbm, 0, device, 0, name);

    cbm->error = kn_cbm_code(
        error ? error : save_from_host(kernal_cbm_instance(cbm), data, size));
    return cbm->error;
}
