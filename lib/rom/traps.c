/* From a JAM to the C function that it stands for. */
#include "rom/rom.h"

static kn_family *const families[] = {
    kn_channel_routine, kn_bus_routine,       kn_system_routine,
    kn_screen_routine,  kn_interrupt_routine, kn_far_routine,
    kn_basic_routine,   kn_statement_routine, kn_stage_routine,
    kn_tape_routine,    kn_rs232_routine,     kn_line_routine,
    kn_window_routine,  kn_vdc_routine,       kn_key_routine,
    kn_glue_routine,    kn_boot_routine,      kn_hex_routine,
    kn_tedmon_routine,  kn_tim_routine};

int kn_take_step(kernal *k, unsigned routine, kernal_registers *r)
{
    return families[routine / KN_FAMILY_SIZE](k, routine, r);
}

static unsigned return_address(kernal *k)
{
    const unsigned char *stack = k->rom->banking.map->read[KN_STACK_PAGE >> 8];
    const unsigned s = k->rom->registers->s;

    return ((stack[(s + 1) & 0xFF] | (unsigned)stack[(s + 2) & 0xFF] << 8) +
            1) &
           KN_ADDRESS_MASK;
}

static void keep_name(kernal *k, unsigned routine, struct kn_traced_call *call)
{
    const unsigned running = k->running;
    unsigned index;

    call->file_length = routine == KERNAL_ILOAD || routine == KN_ROM_LOAD_FILE
                            ? KN(k, FNLEN)
                            : 0;
    k->running = 0; /* or the program would pay for each byte */
    for (index = 0; index < call->file_length; ++index) {
        call->file[index] = (unsigned char)kn_name_byte(k, index);
    }
    k->running = running;
}

static int call_traced(kernal *k, const struct kn_entry *entry)
{
    struct kn_rom *rom = k->rom;
    struct kn_traced_call call;
    int result;

    call.name = entry->name;
    call.caller = (return_address(k) - 3) & KN_ADDRESS_MASK;
    call.before = *rom->registers;
    keep_name(k, entry->routine, &call);
    result = kn_take_step(k, entry->routine, rom->registers);
    call.after = *rom->registers;
    /* The halves before their vectors show only where the arguments go. */
    if (entry->routine == KN_ROM_LOAD || entry->routine == KN_ROM_SAVE) {
        return result;
    }
    if (result >= 0 && rom->on_call &&
        entry->routine / KN_FAMILY_SIZE != KN_ROM_IRQ / KN_FAMILY_SIZE) {
        rom->on_call(rom->trace_context, &call);
    }
    return result;
}

static int call_c_wedge(kernal *k, const struct kn_wedge *wedge)
{
    kernal_registers *r = k->rom->registers;
    const int vector = wedge->vector;

    if (vector < KERNAL_IOPEN || vector == KERNAL_USRCMD) {
        return kn_leave_wedge(k, wedge);
    }
    return kn_result_to(
        k, vector, kn_call_wedge(k, wedge, kn_argument_from(k, vector, r)), r);
}

static int call_routine(kernal *k)
{
    struct kn_rom *rom = k->rom;
    kernal_registers *r = rom->registers;
    const struct kn_defined *defined = rom->defined;
    const struct kn_entry *entry;
    const unsigned slot = r->pc - k->model->wedges;

    for (; defined < rom->defined + rom->defined_count; ++defined) {
        if (defined->address == r->pc) {
            const int result = defined->routine(k, r, defined->context);

            return result < 0 ? result : 0;
        }
    }
    entry = kn_find_entry(rom, r->pc);
    /* The calls that programs make most are never BASIC's. */
    if (entry && entry->routine < KN_FAMILY_SIZE && !entry->next &&
        !rom->on_call) {
        return kn_channel_routine(k, entry->routine, r);
    }
    if (rom->interpreter) {
        const int result = rom->interpreter->serve(k);

        if (result != KN_NOT_SERVED) {
            return result;
        }
    }
    if (entry && entry->routine < KN_JUMP_THROUGH) {
        const int result = rom->on_call ? call_traced(k, entry)
                                        : kn_take_step(k, entry->routine, r);

        return result == 0 && entry->next ? kn_jump(r, entry->next) : result;
    }
    if (slot < KN_MOST_WEDGES && k->wedges[slot].vector >= 0) {
        return call_c_wedge(k, &k->wedges[slot]);
    }
    return kn_crash_at_jam(k);
}

int kn_trap(kernal *k)
{
    struct kn_rom *rom = k->rom;
    const int result = call_routine(k);

    if (result < 0 && result != KERNAL_NO_RETURN) {
        rom->polling.polled = KN_DID_NOT_POLL;
        return result == KERNAL_AGAIN ? kn_yield_to_handler(k) : result;
    }
    if (result == 0) {
        rom->registers->pc = return_address(k);
        rom->registers->s = (unsigned char)(rom->registers->s + 2);
    }
    kernal_cpu_spend(rom->cpu, result == KN_CHARGED ? 0 : KN_ROUTINE_CYCLES);
    return rom->polling.polled != KN_DID_NOT_POLL ? kn_note_poll(k) : 0;
}
