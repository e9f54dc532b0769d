/* Gives an instance its BASIC: the dialect's steps are gathered, each gets an
 * address, and the ROM is made to show the texts and tables. */
#include <kernal/basic.h>

#include "basic/dialects/dialects.h"
#include "basic/fast/engine.h"
#include "basic/statements/statements.h"

struct whole_basic {
    struct kn_basic interpreter;
    struct kn_fast engine;
};

static const struct kn_dialect *const dialects[] = {
    &kn_c64_dialect,  &kn_vic20_dialect, &kn_pet2_dialect,
    &kn_pet4_dialect, &kn_plus4_dialect, &kn_c128_dialect};

static const struct kn_step_row *const core_steps[] = {
    kn_scanner_steps,        kn_memory_steps,     kn_value_steps,
    kn_formula_steps,        kn_operand_steps,    kn_variable_steps,
    kn_array_steps,          kn_string_steps,     kn_start_steps,
    kn_error_steps,          kn_prompt_steps,     kn_program_steps,
    kn_list_steps,           kn_flow_steps,       kn_jump_steps,
    kn_loop_steps,           kn_assignment_steps, kn_print_steps,
    kn_input_steps,          kn_file_steps,       kn_system_steps,
    kn_string_function_steps};

static const unsigned short core_addresses[][KN_COLUMNS] = {
#define KN_LABEL(name, c64, vic20, pet2, pet4) {c64, vic20, pet2, pet4},
#include "basic/interpreter/labels.def"
#undef KN_LABEL
};

static const struct kn_dialect *dialect_of(const kernal *k)
{
    size_t index;

    for (index = 0; index < KN_COUNT(dialects); ++index) {
        if (dialects[index]->language == kn_language_of(k->machine)) {
            return dialects[index];
        }
    }
    return NULL;
}

static void bind_variables(struct kn_basic *b)
{
    const struct kn_place *place = b->dialect->variables;
    size_t index;

    for (index = 0; index < KN_BASIC_VARIABLES; ++index) {
        b->variable[index] = b->spare + index * KN_BASIC_SPARE;
    }
    for (; place->variable != KN_BASIC_VARIABLES; ++place) {
        b->variable[place->variable] = b->k->memory.bytes + place->address;
    }
}

static void add_steps(struct kn_basic *b, const struct kn_step_row *row)
{
    for (; row && row->label != 0; ++row) {
        b->row[row->label] = row->step ? row : NULL;
    }
}

static void add_core(struct kn_basic *b)
{
    const unsigned column = b->dialect->column;
    size_t index;

    for (index = 0; index < KN_COUNT(core_steps); ++index) {
        add_steps(b, core_steps[index]);
    }
    memcpy(b->inherited, b->row, sizeof b->inherited);
    for (index = 0; column && index < KN_COUNT(core_addresses); ++index) {
        b->address[KN_AT_PC + 1 + index] = core_addresses[index][column - 1];
    }
}

static unsigned char *image_at(const struct kn_basic *b, unsigned address)
{
    return (unsigned char *)b->k->rom->image + address;
}

static void add_part(struct kn_basic *b, const struct kn_part *part)
{
    const struct kn_label_row *label = part->labels;
    const struct kn_bytes_row *bytes = part->bytes;

    add_steps(b, part->steps);
    for (; label && label->label != 0; ++label) {
        b->address[label->label] = label->address;
    }
    for (; bytes && bytes->bytes; ++bytes) {
        if (bytes->address != 0) {
            memcpy(image_at(b, bytes->address), bytes->bytes, bytes->size);
        }
    }
}

static void place_step(struct kn_basic *b, int label)
{
    kn_index_label(b, label);
    *image_at(b, b->address[label]) = KN_OPCODE_JAM;
}

/* Returns whether the spare addresses were enough. */
static int place_steps(struct kn_basic *b)
{
    unsigned spare = b->dialect->first_spare;
    int label;

    for (label = 0; label < KN_LABELS; ++label) {
        if (b->row[label] && b->address[label]) {
            place_step(b, label);
        }
    }
    for (label = 0; label < KN_LABELS; ++label) {
        if (b->row[label] && !b->address[label]) {
            while (kn_step_at(b, spare)) {
                ++spare;
            }
            if (spare > b->dialect->last_spare) {
                return 0;
            }
            b->address[label] = (unsigned short)spare;
            place_step(b, label);
        }
    }
    return 1;
}

static int build(struct kn_basic *b)
{
    const struct kn_part *const *part = b->dialect->parts;

    bind_variables(b);
    add_core(b);
    for (; *part; ++part) {
        add_part(b, *part);
    }
    if (!place_steps(b)) {
        return kernal_explain(b->k, KERNAL_UNSUPPORTED, NULL,
                              "BASIC's routines do not fit its ROM");
    }
    kn_lay_out_tables(b);
    return 0;
}

static int check_instance(kernal *k, const void *memory)
{
    if (!k->rom) {
        return kn_lacks_cpu(k);
    }
    if (!memory || k->rom->basic || k->running ||
        k->rom->banking.installed[kn_language_of(k->machine)->ready >> 8]) {
        return kn_invalid(k, "BASIC is added once, between runs, to an "
                             "instance that has no BASIC ROM");
    }
    return dialect_of(k)
               ? 0
               : kernal_explain(k, KERNAL_UNSUPPORTED, NULL,
                                "this machine's BASIC is not built in");
}

static void prepare_memory(struct kn_basic *b)
{
    const kernal_registers registers = *b->r;

    kn_basic_look(b);
    b->row[KN_AT_PREPARE]->step(b);
    b->math.cycles = 0;
    *b->r = registers;
}

size_t kernal_basic_size(void)
{
    return sizeof(struct whole_basic);
}

int kernal_basic_init(kernal *k, void *memory)
{
    struct kn_basic *b = memory;
    int error = check_instance(k, memory);

    if (error) {
        return error;
    }
    memset(b, 0, offsetof(struct kn_basic, heap));
    b->k = k;
    b->r = k->rom->registers;
    b->dialect = dialect_of(k);
    b->math.quirks = b->dialect->math_quirks;
    error = build(b);
    if (error) {
        return error;
    }
    k->rom->basic = b;
    k->rom->interpreter = &kn_interpreter;
    prepare_memory(b);
    kn_start_fast_engine(b, &((struct whole_basic *)memory)->engine);
    return 0;
}
