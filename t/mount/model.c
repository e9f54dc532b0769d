/* Seeded random file operations must give the same results on a simple model
 * and on each kind of drive. */
#include "mount/suites.h"

#include "machines/freestanding.h"

#include <stdio.h>

enum {
    SEEDS = 4,
    STEPS = 250,
    LARGEST = 12000, /* so that all the files fit a D64 */
    RECORDS = 700,
    RECORD_LENGTH = 50
};

/* They begin with one letter or the other, for the patterns' sake. */
static const char *const names[] = {"A",      "AB",        "A/B",
                                    "A.PRG2", "B",         "B 2",
                                    "B%41",   "B\xC1\xB0", "BCDEFGHIJKLMNOPQ"};

enum {
    NAMES = KN_COUNT(names)
};

struct file {
    size_t size; /* 0 if there is none */
    char bytes[LARGEST];
};

static struct {
    struct file files[NAMES];
    char records[RECORDS][RECORD_LENGTH + 1]; /* "" if never written */
    unsigned long seed;
    int medium;
} model;

static unsigned pick(unsigned bound)
{
    return next_random(&model.seed, bound);
}

/* Half of the sizes lie about the end of a block. */
static size_t pick_size(void)
{
    return pick(2) ? 254 * (1 + pick(4)) - 1 + pick(3) : 1 + pick(3000);
}

static const char *spell(const char *format, unsigned a, unsigned b, unsigned c)
{
    static char text[80];

    snprintf(text, sizeof text, format, names[a], names[b], names[c]);
    return text;
}

static void add(struct file *file, const char *bytes, size_t size)
{
    memcpy(file->bytes + file->size, bytes, size);
    file->size += size;
}

static void write_new(unsigned name)
{
    struct file *file = &model.files[name];
    bool replace = pick(2);
    size_t size = pick_size();
    const char *bytes = noise(model.seed, size);
    int expected = file->size && !replace ? 63 : 0;

    ck_assert_int_eq(
        put_bytes(spell(replace ? "@0:%s,S,W" : "0:%s,S,W", name, 0, 0), bytes,
                  size),
        expected);
    if (expected == 0) {
        file->size = 0;
        add(file, bytes, size);
    }
}

static void append(unsigned name)
{
    struct file *file = &model.files[name];
    size_t size = pick_size();
    const char *bytes = noise(model.seed, size);

    if (file->size + size <= LARGEST) {
        ck_assert_int_eq(put_bytes(spell("0:%s,A", name, 0, 0), bytes, size),
                         file->size ? 0 : 62);
        add(file, bytes, file->size ? size : 0);
    }
}

static void read_back(unsigned name)
{
    const struct file *file = &model.files[name];
    size_t size;
    const char *bytes = get_bytes(spell("0:%s,S,R", name, 0, 0), &size);

    if (file->size == 0) {
        ck_assert_str_eq(bytes, "error 62");
    } else {
        ck_assert_uint_eq(size, file->size);
        ck_assert_mem_eq(bytes, file->bytes, size);
    }
}

static void scratch(unsigned name)
{
    bool by_pattern = pick(8) == 0;

    ck_assert_int_eq(
        command(spell(by_pattern ? "S0:%.1s*" : "S0:%s", name, 0, 0)), 1);
    for (unsigned i = 0; i < NAMES; i++) {
        if (i == name || (by_pattern && names[i][0] == names[name][0])) {
            model.files[i].size = 0;
        }
    }
}

/* With two things wrong, which is reported is the DOS's affair. */
static bool expect(int status, bool target_exists, bool source_missing)
{
    ck_assert_msg((target_exists && status == 63) ||
                      (source_missing && status == 62) ||
                      (!target_exists && !source_missing && status == 0),
                  "status %d", status);
    return status == 0;
}

static void rename_file(unsigned name)
{
    unsigned old = pick(NAMES);

    if (expect(command(spell("R0:%s=%s", name, old, 0)), model.files[name].size,
               !model.files[old].size)) {
        model.files[name] = model.files[old];
        model.files[old].size = 0;
    }
}

static void join(unsigned name)
{
    unsigned first = pick(NAMES);
    unsigned second = pick(NAMES - 1); /* a command holds two long names */
    const struct file *head = &model.files[first];
    const struct file *tail = &model.files[second];

    /* "C:A=A,B" would append. */
    if (name != first && head->size + tail->size <= LARGEST &&
        expect(command(spell("C:%s=%s,%s", name, first, second)),
               model.files[name].size, !head->size || !tail->size)) {
        add(&model.files[name], head->bytes, head->size);
        add(&model.files[name], tail->bytes, tail->size);
    }
}

static void check_record(unsigned record)
{
    const char *expected = model.records[record];
    int status = position(2, record + 1);

    if (*expected || status != 50) {
        ck_assert_int_eq(status, 0);
        ck_assert_str_eq(receive(2, NULL), *expected ? expected : "\xFF");
    }
}

static void use_records(unsigned name)
{
    unsigned record = pick(RECORDS);
    char *text = model.records[record];

    ck_assert_int_eq(open_file(2, "RECORDS,L,2"), 0); /* '2' is the length */
    check_record(record);
    snprintf(text, RECORD_LENGTH + 1, "%*s", (int)pick(RECORD_LENGTH + 1),
             names[name]);
    position(2, record + 1);
    send_bytes(2, text, strlen(text));
    check_record(pick(RECORDS));
    check_record(record);
    ck_assert_int_eq(close_file(2), 0);
}

static void list(unsigned name)
{
    char names_listed[1024];

    snprintf(names_listed, sizeof names_listed, ",%s", listing("$"));
    ck_assert_int_eq(strstr(names_listed, spell(",%s/S", name, 0, 0)) ||
                         strstr(names_listed, spell(",%s/P", name, 0, 0)),
                     model.files[name].size != 0);
}

static void mount_again(unsigned name)
{
    ck_assert_int_eq(kernal_sync(k), 0);
    assert_valid(model.medium);
    mount_afresh(medium_path(model.medium), 0);
    read_back(name);
}

START_TEST(a_drive_agrees_with_the_model)
{
    static void (*const steps[])(unsigned) = {
        write_new, write_new, write_new,   append, read_back,   read_back,
        scratch,   join,      rename_file, list,   use_records, mount_again};

    memset(&model, 0, sizeof model);
    model.medium = _i % MEDIA;
    model.seed = (unsigned long)(_i / MEDIA);
    mount_blank(model.medium);
    for (int step = 0; step < STEPS; step++) {
        unsigned name = pick(NAMES);

        steps[pick(KN_COUNT(steps))](name);
    }
    for (unsigned name = 0; name < NAMES; name++) {
        mount_again(name);
    }
    ck_assert_int_eq(open_file(2, "RECORDS,L,2"), 0);
    for (unsigned record = 0; record < RECORDS; record++) {
        check_record(record);
    }
}
END_TEST

TCase *model_tests(void)
{
    TCase *tests = mount_case("model");

    tcase_add_loop_test(tests, a_drive_agrees_with_the_model, 0, SEEDS * MEDIA);
    return tests;
}
