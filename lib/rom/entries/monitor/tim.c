/* The PET's monitor. It shows and alters memory and registers, loads, saves and
 * runs, and passes any other command to USRCMD. Supermon and its kin are
 * extensions that hang there, and they call the steps of this file.
 *
 * Only the wait for a command can be repeated, so the rest is patient. */
#include "rom/rom.h"

/* The registers, in the order in which R shows them but for SAVED_IRQ. */
#define SAVED_PC  0x0200U /* high byte first */
#define SAVED_P   0x0202U
#define SAVED_A   0x0203U
#define SAVED_X   0x0204U
#define SAVED_Y   0x0205U
#define SAVED_S   0x0206U
#define SAVED_IRQ 0x0207U /* high byte first */
#define REGISTERS 5U      /* from SAVED_P on */

#define NAME         0x0209U
#define LONGEST_NAME 16U
#define COMMAND      0x00B4U /* its number */
#define LEFT         0x00B5U /* bytes of this line */
#define WRAPPED      0x00DEU /* the address has passed $FFFF */
#define PER_LINE     8U

#define ADDRESS(k) KN_SCRATCH(k, T2)
#define OTHER(k)   KN_SCRATCH(k, T0)
#define RAM(k)     ((k)->memory.bytes)

/* Beside the library's errors: the line is over, or wrong, or has a blank field
 * where a number may stand. */
enum {
    ENDED = -1000,
    WRONG,
    BLANK
};

static int read_any(kernal *k)
{
    k->rom->polling.active |= KN_MOVED_DATA;
    return kernal_chrin(k);
}

static int read_character(kernal *k)
{
    const int byte = read_any(k);

    return byte == KN_RETURN ? ENDED : byte;
}

/* After a space, one digit will do. */
static int finish_hex(kernal *k, int high)
{
    const int low = high < 0 ? high : read_character(k);

    if (low < 0) {
        return low;
    }
    if (high == ' ') {
        return low == ' ' ? BLANK : (int)kn_digit_value((unsigned)low);
    }
    return (int)((kn_digit_value((unsigned)high) << 4 |
                  kn_digit_value((unsigned)low)) &
                 0xFF);
}

static int read_hex(kernal *k)
{
    return finish_hex(k, read_character(k));
}

static int finish_address(kernal *k, int high)
{
    int low;

    if (high >= 0) {
        ADDRESS(k)[1] = (unsigned char)high;
    }
    low = high >= 0 || high == BLANK ? read_hex(k) : high;
    if (low >= 0) {
        ADDRESS(k)[0] = (unsigned char)low;
    }
    return low;
}

static int read_address(kernal *k)
{
    return finish_address(k, read_hex(k));
}

/* Passes a separator first. */
static int require_address(kernal *k)
{
    int result = read_character(k);

    result = result < 0 ? result : read_address(k);
    return result == BLANK ? WRONG : result < 0 ? result : 0;
}

static void swap_addresses(kernal *k)
{
    const unsigned other = KN_WORD_AT(OTHER(k));

    kn_write_word(OTHER(k), KN_WORD_AT(ADDRESS(k)));
    kn_write_word(ADDRESS(k), other);
}

static void step_address(kernal *k)
{
    kn_write_word(ADDRESS(k), KN_WORD_AT(ADDRESS(k)) + 1);
    if (KN_WORD_AT(ADDRESS(k)) == 0) {
        ++RAM(k)[WRAPPED];
    }
}

static void save_address(kernal *k, unsigned place)
{
    RAM(k)[place] = ADDRESS(k)[1];
    RAM(k)[place + 1] = ADDRESS(k)[0];
}

static unsigned saved_word(const kernal *k, unsigned place)
{
    return (unsigned)RAM(k)[place] << 8 | RAM(k)[place + 1];
}

static int show_rest(kernal *k)
{
    unsigned left = RAM(k)[LEFT];
    int error;

    do {
        error = kn_say_hex(k, kn_read(k, KN_WORD_AT(ADDRESS(k))));
        step_address(k);
        left = (left - 1) & 0xFF;
        error = error || left == 0 ? error : kn_print(k, ' ');
    } while (!error && left > 0);
    RAM(k)[LEFT] = 0;
    return error;
}

static int show_bytes(kernal *k, unsigned count)
{
    const int error = kn_print(k, ' ');

    RAM(k)[LEFT] = (unsigned char)count;
    return error ? error : show_rest(k);
}

/* Such a line can be altered on the screen and entered again. */
static int start_line(kernal *k, unsigned command)
{
    int error = kernal_primm(k, "\r.");

    error = error ? error : kn_print(k, command);
    return error ? error : kernal_primm(k, "  ");
}

static int show_registers(kernal *k)
{
    int error = kernal_primm(k, "\r     PC  IRQ  SR AC XR YR SP");

    error = error ? error : start_line(k, ';');
    error = error ? error : kn_say_word(k, saved_word(k, SAVED_PC));
    error = error ? error : kn_print(k, ' ');
    error = error ? error : kn_say_word(k, saved_word(k, SAVED_IRQ));
    kn_write_word(ADDRESS(k), SAVED_P);
    return error ? error : show_bytes(k, REGISTERS);
}

static int show_memory(kernal *k)
{
    int error = require_address(k);

    swap_addresses(k);
    error = error ? error : require_address(k);
    swap_addresses(k);
    while (!error && !RAM(k)[WRAPPED] && kernal_stop(k) == 0 &&
           KN_WORD_AT(ADDRESS(k)) <= KN_WORD_AT(OTHER(k))) {
        error = start_line(k, ':');
        error = error ? error : kn_say_word(k, KN_WORD_AT(ADDRESS(k)));
        error = error ? error : show_bytes(k, PER_LINE);
    }
    return error;
}

/* A byte that does not stay as it was written is an error. */
static int alter_byte(kernal *k)
{
    const unsigned address = KN_WORD_AT(ADDRESS(k));
    const int byte = read_hex(k);

    if (byte >= 0) {
        kn_write(k, address, (unsigned)byte);
        if (kn_read(k, address) != (unsigned)byte) {
            return WRONG;
        }
    } else if (byte != BLANK) {
        return byte;
    }
    step_address(k);
    --RAM(k)[LEFT];
    return 0;
}

static int alter_bytes(kernal *k, unsigned count)
{
    int error = 0;

    for (; !error && count > 0; --count) {
        error = read_character(k);
        error = error < 0 ? error : alter_byte(k);
    }
    return error;
}

static int alter_word(kernal *k, unsigned place)
{
    int result = read_character(k);

    result = result < 0 ? result : read_address(k);
    if (result >= 0) {
        save_address(k, place);
    }
    return result >= 0 || result == BLANK ? 0 : result;
}

/* Two spaces follow the command, as start_line printed them. */
static int alter(kernal *k, int registers)
{
    int error = read_character(k);

    if (error < 0) {
        return error;
    }
    if (!registers) {
        error = require_address(k);
        return error ? error : alter_bytes(k, PER_LINE);
    }
    error = alter_word(k, SAVED_PC);
    error = error ? error : alter_word(k, SAVED_IRQ);
    kn_write_word(ADDRESS(k), SAVED_P);
    return error ? error : alter_bytes(k, REGISTERS);
}

static int resume(const kernal *k, kernal_registers *r)
{
    r->p = RAM(k)[SAVED_P];
    r->a = RAM(k)[SAVED_A];
    r->x = RAM(k)[SAVED_X];
    r->y = RAM(k)[SAVED_Y];
    return kn_jump(r, saved_word(k, SAVED_PC));
}

static int go(kernal *k, kernal_registers *r)
{
    int result = read_character(k);

    if (result == ' ') {
        result = read_address(k);
        if (result >= 0) {
            save_address(k, SAVED_PC);
        }
    } else if (result >= 0) {
        return WRONG;
    }
    if (result < 0 && result != ENDED && result != BLANK) {
        return result;
    }
    kn_set_word(k, KN_CINV, saved_word(k, SAVED_IRQ));
    r->s = RAM(k)[SAVED_S];
    return resume(k, r);
}

static int require(kernal *k, int wanted)
{
    int byte;

    do {
        byte = read_character(k);
    } while (byte == ' ');
    return byte == wanted ? 0 : byte < 0 ? byte : WRONG;
}

static int read_name(kernal *k)
{
    int byte = require(k, '"');

    while (byte >= 0 && (byte = read_character(k)) >= 0 && byte != '"') {
        if (KN(k, FNLEN) == LONGEST_NAME - 1) {
            return WRONG;
        }
        RAM(k)[NAME + KN(k, FNLEN)++] = (unsigned char)byte;
    }
    return byte < 0 ? byte : 0;
}

static int read_device(kernal *k)
{
    int result = require(k, ',');

    result = result ? result : read_hex(k);
    if (result < 0) {
        return result == BLANK ? WRONG : result;
    }
    KN(k, FA) = (unsigned char)(result & 0x0F);
    return KN(k, FA) == KN_KEYBOARD || KN(k, FA) == KN_SCREEN ? WRONG : 0;
}

/* L ["NAME"[,DD]] and S "NAME",DD,FROM,TO */
static int load_or_save(kernal *k, int saves, kernal_registers *r)
{
    int result;

    KN(k, FA) = KN_CASSETTE;
    KN(k, FNLEN) = KN(k, STATUS) = KN(k, VERCK) = 0;
    kn_set_word(k, KN_FNADR, NAME);
    result = read_name(k);
    result = result ? result : read_device(k);
    if (saves && result == 0) {
        result = require_address(k);
        swap_addresses(k);
        result = result ? result : require_address(k);
        kn_set_word(k, KN_EAL, KN_WORD_AT(ADDRESS(k)));
        swap_addresses(k); /* the address is STAL */
        if (result) {
            return result == ENDED ? WRONG : result;
        }
    } else if (saves && result == ENDED) {
        return WRONG;
    }
    result = result ? result : require(k, KN_RETURN);
    if (result != ENDED) {
        return result;
    }
    return kn_statement_routine(k, saves ? KN_ROM_SAVE_FILE : KN_ROM_LOAD_FILE,
                                r);
}

static int obey(kernal *k, kernal_registers *r)
{
    static const unsigned char commands[] = ":;RMGXLS";
    unsigned number = 0;

    while (commands[number] != '\0' && commands[number] != r->a) {
        ++number;
    }
    if (commands[number] == '\0') {
        return kn_jump(r, KN_WORD(k, USRCMD));
    }
    RAM(k)[COMMAND] = (unsigned char)number;
    switch (r->a) {
    case ':':
    case ';':
        return alter(k, r->a == ';');
    case 'R':
        return show_registers(k);
    case 'M':
        return show_memory(k);
    case 'G':
        return go(k, r);
    case 'X':
        r->s = RAM(k)[SAVED_S];
        return kn_jump(r, k->rom->profile->warm_start);
    default:
        return load_or_save(k, r->a == 'S', r);
    }
}

/* The monitor returns to the byte before the address on the stack. */
int kn_enter_tim(kernal *k, int by_brk, kernal_registers *r)
{
    unsigned low;
    int error;

    if (by_brk) {
        RAM(k)[SAVED_Y] = (unsigned char)kn_pull(k);
        RAM(k)[SAVED_X] = (unsigned char)kn_pull(k);
        RAM(k)[SAVED_A] = (unsigned char)kn_pull(k);
        RAM(k)[SAVED_P] = (unsigned char)kn_pull(k);
    }
    low = kn_pull(k);
    kn_write_word(ADDRESS(k), (low | kn_pull(k) << 8) - (by_brk ? 1U : 0U));
    save_address(k, SAVED_PC);
    kn_write_word(ADDRESS(k), KN_WORD(k, CINV));
    save_address(k, SAVED_IRQ);
    RAM(k)[SAVED_S] = r->s;
    kn_set_flag(r, KERNAL_NO_IRQ | KERNAL_DECIMAL, 0);
    error = kernal_primm(k, by_brk ? "\rB*" : "\rC*");
    r->a = 'R';
    return error ? error
                 : kn_jump(r, kn_address_of(k->rom, KN_ROM_OBEY_COMMAND));
}

static int read_command(kernal *k, kernal_registers *r)
{
    const int byte = read_character(k);

    kn_set_flag(r, KERNAL_NO_IRQ, 0);
    if (byte < 0) {
        return byte;
    }
    r->a = (unsigned char)byte;
    return byte == '.' || byte == ' ' ? kn_jump(r, r->pc) : 0;
}

/* The carry says that there was a number. */
static int give_read(int result, kernal_registers *r)
{
    if (result < 0 && result != BLANK) {
        return result;
    }
    kn_give_a(r, result == BLANK ? ' ' : (unsigned)result);
    kn_set_flag(r, KERNAL_CARRY, result != BLANK);
    return 0;
}

static int lend(kernal *k, unsigned routine, kernal_registers *r)
{
    int error = 0;

    switch (routine) {
    case KN_ROM_READ_CHARACTER:
        return give_read(read_character(k), r);
    case KN_ROM_READ_HEX:
        return give_read(read_hex(k), r);
    case KN_ROM_FINISH_HEX:
        return give_read(finish_hex(k, r->a), r);
    case KN_ROM_READ_ADDRESS:
        return give_read(read_address(k), r);
    case KN_ROM_FINISH_ADDRESS:
        return give_read(finish_address(k, r->p & KERNAL_CARRY ? r->a : BLANK),
                         r);
    case KN_ROM_RESUME:
        return resume(k, r);
    case KN_ROM_SHOW_REST:
        kn_set_flag(r, KERNAL_ZERO, 1);
        return show_rest(k);
    case KN_ROM_START_LINE:
        return start_line(k, r->y);
    case KN_ROM_SHOW_BYTES:
    case KN_ROM_ALTER_BYTE:
        error =
            routine == KN_ROM_ALTER_BYTE ? alter_byte(k) : show_bytes(k, r->a);
        kn_set_flag(r, KERNAL_ZERO, RAM(k)[LEFT] == 0);
        break;
    case KN_ROM_SWAP_ADDRESSES:
        swap_addresses(k);
        r->x = 0;
        break;
    case KN_ROM_STEP_ADDRESS:
        step_address(k);
        break;
    case KN_ROM_SET_PC:
        save_address(k, SAVED_PC);
        break;
    default:
        kn_write_word(ADDRESS(k), SAVED_P);
        kn_give_a(r, REGISTERS);
    }
    return error;
}

static int take_step(kernal *k, unsigned routine, kernal_registers *r)
{
    int result;

    switch (routine) {
    case KN_ROM_ENTER_MONITOR:
        return kn_enter_tim(k, 0, r);
    case KN_ROM_PROMPT:
        RAM(k)[WRAPPED] = 0;
        return kernal_primm(k, "\r.");
    case KN_ROM_OBEY_COMMAND:
        result = obey(k, r);
        return result == 0 ? ENDED : result;
    default:
        result = lend(k, routine, r);
        if (result == ENDED || result == WRONG) {
            kn_drop_return(r);
        }
        return result;
    }
}

int kn_tim_routine(kernal *k, unsigned routine, kernal_registers *r)
{
    int result;

    if (routine == KN_ROM_READ_COMMAND) {
        result = read_command(k, r);
    } else {
        ++k->patient;
        result = take_step(k, routine, r);
        --k->patient;
    }
    if (result == ENDED || result == WRONG) {
        return kn_jump(r, result == WRONG
                              ? k->model->routines[KERNAL_USRCMD]
                              : kn_address_of(k->rom, KN_ROM_PROMPT));
    }
    return result;
}
