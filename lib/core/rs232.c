/* Device 2: two rings in the machine's RAM, and a pump between them and the
 * line that stands in for the original's NMI routines. */
#include "core/kernal.h"

/* A driver that is being detached gets five seconds, in naps, to take a byte.
 */
#define LAST_NAP  10U
#define LAST_NAPS 500U

/* M51AJB is half a bit's time, less what the NMI routine takes. */
#define NMI_CYCLES 100U

/* CHRIN gives up on DSR, and on the bit below it that nothing sets. */
#define FATAL_STATUS 0x60U
#define MOST_NULS    512U /* that it skips without a pause */

/* Half a bit in cycles, as the NTSC ROMs have it up to 2400 baud: with their
 * slip at 50 baud, which should be 10227. */
static const unsigned short half_bits[16] = {
    0,   10277, 6818, 4649, 3800, 3409, 1705, 852,
    426, 284,   213,  142,  107,  71,   53,   27};

static void set_rsstat(kernal *k, unsigned bits)
{
    KN(k, RSSTAT) = (unsigned char)(KN(k, RSSTAT) | bits);
}

static unsigned long ring_at(const kernal *k, enum kn_variable ring,
                             unsigned index)
{
    const unsigned address =
        (KN_WORD_AT(k->variable[ring]) + index) & KN_ADDRESS_MASK;

    return KN_HAS_QUIRK(k, KN_RINGS_HIDDEN) ? KN_IO_AT(address)
                                            : KN_BANK0 + address;
}

/* CLOSE and RAMTAS give the rings back, also under a file that is open. */
static int has_rings(const kernal *k)
{
    return !KN_HAS_QUIRK(k, KN_RINGS_FROM_MEMTOP) ||
           (k->variable[KN_RIBUF][1] != 0 && k->variable[KN_ROBUF][1] != 0);
}

static int is_running(const kernal *k)
{
    return k->rs232.open && has_rings(k);
}

static unsigned unsent(const kernal *k)
{
    return (unsigned char)(KN(k, RODBE) - KN(k, RODBS));
}

static int has_input(const kernal *k)
{
    return KN(k, RIDBS) != KN(k, RIDBE);
}

static int tell_hardware(kernal *k, enum kn_line_event event)
{
    return k->rs232.hardware && k->rs232.hardware(k, event);
}

/* A program's own interrupt routine works only while its CPU runs. */
static int await(kernal *k, int writing)
{
    return tell_hardware(k, writing ? KN_AWAITING_ROOM : KN_AWAITING_INPUT)
               ? KERNAL_AGAIN
               : kn_wait(k, KN_RS232, writing);
}

/* The bit of RSSTAT for what holds output up, or 0. DSR is looked at first. */
static unsigned hindrance(kernal *k)
{
    const unsigned inputs = (KN(k, M51CDR) & KN_COMMAND_X_LINE)
                                ? kn_line_signals(k)
                                : KN_LINE_READY;

    if (!(inputs & KERNAL_DSR)) {
        return KERNAL_RS_NO_DSR;
    }
    return (inputs & KERNAL_CTS) ? 0U : KERNAL_RS_NO_CTS;
}

unsigned kn_rs232_queued(kernal *k, unsigned index)
{
    return kn_peek(&k->memory, ring_at(k, KN_ROBUF, index & 0xFF));
}

static void hand_over(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    const unsigned count = unsent(k);
    unsigned char bytes[KN_PAGE_SIZE];
    unsigned index;
    long taken;

    for (index = 0; index < count; ++index) {
        bytes[index] = (unsigned char)kn_rs232_queued(k, KN(k, RODBS) + index);
    }
    taken = kn_write_span(port, KERNAL_NO_CHANNEL, bytes, count, 0);
    if (taken == KERNAL_DEVICE_NOT_PRESENT) {
        set_rsstat(k, port->driver ? KERNAL_RS_NO_DSR : 0U);
        taken = (long)count;
    }
    if (taken > 0) {
        KN(k, RODBS) = (unsigned char)(KN(k, RODBS) + taken);
    }
}

/* Returns what hinders it. The original's transmitter stops then, so ENABL
 * shows ours as stopped, though it goes on by itself. */
static unsigned transmit(kernal *k)
{
    unsigned held;

    if (!k->rs232.sending) {
        return 0;
    }
    held = unsent(k) > 0 ? hindrance(k) : 0U;
    set_rsstat(k, held);
    if (unsent(k) > 0 && !held && k->rs232.backlog == 0) {
        hand_over(k);
    }
    k->rs232.sending = unsent(k) > 0;
    KN(k, ENABL) &= (unsigned char)~KN_ENABL_SENDING;
    if (k->rs232.sending && !held && k->rs232.user == KN_BY_RINGS) {
        KN(k, ENABL) |= KN_ENABL_SENDING;
    }
    return held;
}

void kn_rs232_set_outputs(kernal *k, unsigned outputs)
{
    if (outputs != KN_LINE_OUTPUTS(k)) {
        /* What was printed before DTR fell leaves before it does. */
        if (is_running(k)) {
            transmit(k);
        }
        k->rs232.altered = outputs ^ KN_LINE_IDLE;
        kn_line_signals(k);
    }
}

/* What does not fit stays with the driver, so there is no overrun. */
static void receive(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    const size_t room = (unsigned char)(KN(k, RIDBS) - KN(k, RIDBE) - 1);
    kernal_span span;
    size_t count;

    if (room == 0 || !port->driver || k->rs232.user != KN_BY_RINGS) {
        return;
    }
    if (!kn_line_read(k, &span)) {
        /* The line is not shown as gone until all its input has been taken. */
        set_rsstat(k, k->rs232.gone && !has_input(k) ? KERNAL_RS_NO_DSR : 0U);
        return;
    }
    for (count = 0; count < span.count && count < room; ++count) {
        kn_poke(&k->memory, ring_at(k, KN_RIBUF, KN(k, RIDBE)++),
                span.bytes[count]);
    }
    set_rsstat(k, count == span.count ? span.status : 0U);
    port->driver->consume(port->context, KERNAL_NO_CHANNEL, count);
}

void kn_rs232_pump(kernal *k)
{
    k->rs232.inputs_known = 0;
    if (is_running(k)) {
        transmit(k);
        receive(k);
    }
}

static void nap(const kernal *k, unsigned milliseconds)
{
    if (k->nap && milliseconds > 0) {
        k->nap(milliseconds);
    }
}

/* A driver wakes when it has room, so it cannot wait for CTS. */
void kn_rs232_sleep(kernal *k, unsigned milliseconds)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    const int writing = k->awaits_room && k->awaited == KN_RS232;

    if (!port->driver || !port->driver->wait) {
        nap(k, milliseconds > 0);
    } else if (writing && hindrance(k)) {
        nap(k, milliseconds);
    } else {
        port->driver->wait(port->context,
                           writing && unsent(k) + k->rs232.backlog > 0,
                           milliseconds);
    }
}

static void lose_output(kernal *k, const char *cause)
{
    kernal_fail(k, "RS-232", cause);
    KN(k, RODBS) = KN(k, RODBE);
    k->rs232.backlog = 0;
}

/* Sends what it can. Output that waits for DSR would wait for ever. */
static int is_down_to(kernal *k, unsigned most)
{
    const int busy = tell_hardware(k, KN_OUTPUT_IS_DUE);
    unsigned left = k->rs232.backlog;

    if (is_running(k)) {
        k->rs232.sending = !busy;
        if (transmit(k) == KERNAL_RS_NO_DSR && unsent(k) > most) {
            lose_output(k, "output was lost, as DSR is missing");
        }
        left = unsent(k) + (most == 0 ? left + (unsigned)busy : 0U);
    }
    return left <= most;
}

static int drain_to(kernal *k, unsigned most)
{
    int error = 0;

    while (!error && !is_down_to(k, most)) {
        error = await(k, 1);
    }
    return error;
}

/* Unlike CLOSE this must end, as its caller may be about to exit. */
void kn_rs232_detach(kernal *k)
{
    unsigned least = KN_PAGE_SIZE, naps = 0;

    while (!is_down_to(k, 0)) {
        if (unsent(k) < least) {
            least = unsent(k);
            naps = 0;
        } else {
            nap(k, LAST_NAP);
        }
        if (++naps > LAST_NAPS || kn_wait(k, KN_RS232, 1) < 0) {
            lose_output(k, "output was lost, as the line did not take it");
        }
    }
    k->rs232.gone = k->rs232.inputs_known = 0;
}

int kn_rs232_drain(kernal *k)
{
    return drain_to(k, 0);
}

/* A program that sends from the ring itself may have been stopped anywhere, and
 * may go on. So what is there stays its own until CLOSE or the end. */
int kn_rs232_sync(kernal *k)
{
    int error = 0;

    if (k->rs232.user != KN_BY_PINS || k->rs232.sending) {
        return kn_rs232_drain(k);
    }
    tell_hardware(k, KN_SYNCING);
    while (!error && k->rs232.backlog > 0) {
        error = kn_wait(k, KN_RS232, 1);
        tell_hardware(k, KN_SYNCING);
    }
    return error;
}

static void take_parameters(kernal *k)
{
    kernal_line *line = &k->rs232.format;
    unsigned char *registers[4];
    unsigned index;

    registers[0] = k->variable[KN_M51CTR];
    registers[1] = k->variable[KN_M51CDR];
    registers[2] = k->variable[KN_M51AJB];
    registers[3] = k->variable[KN_M51AJB] + 1;
    for (index = 0; index < KN(k, FNLEN) && index < 4; ++index) {
        *registers[index] = (unsigned char)kn_name_byte(k, index);
    }
    index = KN(k, M51CTR) & KN_CONTROL_SPEED;
    if (index != 0) {
        kn_set_word(k, KN_M51AJB, half_bits[index] - NMI_CYCLES);
    }
    kn_set_word(k, KN_BAUDOF, 2 * (KN_WORD(k, M51AJB) + NMI_CYCLES));
    kn_line_format(line, KN(k, M51CTR), KN(k, M51CDR));
    if (index == 0) {
        line->baud = kn_line_speed(
            k, 2UL * ((KN_WORD(k, M51AJB) + NMI_CYCLES) & KN_ADDRESS_MASK));
    }
    KN(k, BITNUM) = (unsigned char)(line->data_bits + 1);
}

/* A ring whose high byte is set has been placed by the program. */
static void take_ring(kernal *k, enum kn_variable ring)
{
    if (k->variable[ring][1] == 0) {
        --k->variable[KN_MEMSIZ][1];
        kn_set_word(k, ring, KN_WORD(k, MEMSIZ));
    }
}

static void return_ring(kernal *k, enum kn_variable ring)
{
    if (k->variable[ring][1] != 0) {
        ++k->variable[KN_MEMSIZ][1];
        k->variable[ring][1] = 0;
    }
}

void kn_rs232_reset(kernal *k)
{
    kn_rs232_set_outputs(k, KN_LINE_IDLE);
    KN(k, ENABL) = 0;
    tell_hardware(k, KN_RESETTING);
}

int kn_rs232_open(kernal *k)
{
    kn_rs232_reset(k);
    KN(k, RSSTAT) = 0;
    take_parameters(k);
    if (kn_line_configure(k) < 0) {
        return kn_error(k, KERNAL_DEVICE_NOT_PRESENT);
    }
    kn_tell_open(k, KN_RS232);
    k->rs232.open = k->rs232.in_use = 1;
    tell_hardware(k, KN_OPENED);
    k->rs232.gone = k->rs232.quiet = 0;
    if (!(kn_line_signals(k) & KERNAL_DSR) && k->rs232.format.handshake) {
        KN(k, RSSTAT) = KERNAL_RS_NO_DSR;
    }
    KN(k, RIDBS) = KN(k, RIDBE);
    KN(k, RODBS) = KN(k, RODBE);
    if (KN_HAS_QUIRK(k, KN_RINGS_FROM_MEMTOP)) {
        take_ring(k, KN_RIBUF);
        take_ring(k, KN_ROBUF);
        k->moved_memtop = 1;
    }
    return 0;
}

int kn_rs232_close(kernal *k)
{
    const int error = kn_rs232_drain(k);

    if (error) {
        return error;
    }
    k->rs232.open = k->rs232.in_use = 0;
    kn_rs232_reset(k);
    kn_tell_close(k, KN_RS232);
    if (KN_HAS_QUIRK(k, KN_RINGS_FROM_MEMTOP)) {
        return_ring(k, KN_RIBUF);
        return_ring(k, KN_ROBUF);
        k->moved_memtop = 1;
    }
    return 0;
}

/* The original also waits for CTS to fall first, which a cable that holds it on
 * would never let it see. */
static int turn_to_send(kernal *k)
{
    int error = 0;

    if (k->rs232.altered & KERNAL_RTS) {
        kn_rs232_set_outputs(k, KN_LINE_OUTPUTS(k) | KERNAL_RTS);
        k->rs232.awaits_cts = 1;
    }
    while (!error && k->rs232.awaits_cts && hindrance(k) == KERNAL_RS_NO_CTS) {
        error = kn_wait(k, KN_RS232, 1);
    }
    k->rs232.awaits_cts = error != 0;
    return error;
}

static int turn_to_receive(kernal *k)
{
    const int error = (k->rs232.altered & KERNAL_RTS) ? 0 : kn_rs232_drain(k);

    if (!error) {
        kn_rs232_set_outputs(k, KN_LINE_OUTPUTS(k) & ~(unsigned)KERNAL_RTS);
    }
    return error;
}

/* Under X-line handshake, a half-duplex line is turned around with RTS. */
static int turn(kernal *k, int writing)
{
    const unsigned command = KN(k, M51CDR);
    int error = 0;

    if ((command & KN_COMMAND_X_LINE) &&
        (writing || (command & KN_COMMAND_HALF_DUPLEX))) {
        if (hindrance(k) == KERNAL_RS_NO_DSR) {
            KN(k, RSSTAT) = KERNAL_RS_NO_DSR;
            return 0;
        }
        error = writing ? turn_to_send(k) : turn_to_receive(k);
    }
    if (!error && !writing && !(KN(k, ENABL) & KN_ENABL_RECEIVING)) {
        KN(k, ENABL) |= KN_ENABL_USED | KN_ENABL_AWAITING;
        tell_hardware(k, KN_LISTENING);
    }
    return error;
}

/* The device opens again if another file on it was closed. But code that joins
 * CHKIN or CHKOUT half-way may have no file at all. */
int kn_rs232_select(kernal *k, int writing)
{
    if (kn_find_device(k, KN_RS232) >= 0) {
        k->rs232.open = k->rs232.in_use = 1;
    }
    return turn(k, writing);
}

int kn_rs232_pause(kernal *k)
{
    const int error = kn_rs232_drain(k);

    if (error) {
        return error;
    }
    if (k->rs232.user == KN_BY_PINS && (KN(k, ENABL) & KN_ENABL_RECEIVING) &&
        tell_hardware(k, KN_AWAITING_INPUT)) {
        return KERNAL_AGAIN;
    }
    KN(k, ENABL) = 0;
    tell_hardware(k, KN_PAUSING);
    return 0;
}

int kn_rs232_getin(kernal *k)
{
    /* A 6502 polling loop must not ask the host each time round. */
    if (!has_input(k) && !(k->running && k->rs232.quiet)) {
        kn_rs232_pump(k);
    }
    k->rs232.found_empty = !has_input(k);
    if (k->rs232.found_empty) {
        set_rsstat(
            k, KN_HAS_QUIRK(k, KN_EMPTY_RING_UNMARKED) ? 0U : KERNAL_RS_EMPTY);
        return 0;
    }
    KN(k, RSSTAT) &= (unsigned char)~KERNAL_RS_EMPTY;
    return (int)kn_peek(&k->memory, ring_at(k, KN_RIBUF, KN(k, RIDBS)++));
}

/* It also waits now and then among NULs, so that an endless run of them cannot
 * keep the caller from its time limit. */
int kn_rs232_chrin(kernal *k)
{
    unsigned skipped = 0;
    int result = 0;

    while (result == 0) {
        k->rs232.quiet = 0;
        result = kn_rs232_getin(k);
        if (result != 0) {
            break;
        }
        if (KN(k, RSSTAT) & FATAL_STATUS) {
            result = KN_RETURN;
        } else if (k->rs232.found_empty || ++skipped % MOST_NULS == 0) {
            result = is_running(k) && k->devices[KN_RS232].driver ? await(k, 0)
                                                                  : KERNAL_END;
        }
    }
    return result;
}

/* Where the program has its own NMI routine, that would take the ring's bytes
 * if ENABL showed them. So there they leave at once. */
void kn_rs232_start_sending(kernal *k)
{
    if (tell_hardware(k, KN_SENDING)) {
        return;
    }
    k->rs232.sending = 1;
    KN(k, ENABL) |= KN_ENABL_USED | KN_ENABL_SENDING;
    /* C has no interrupt that would send it later. Under X-line handshake the
     * original looks at the signals before it returns. */
    if (!k->running || k->rs232.user != KN_BY_RINGS ||
        (KN(k, M51CDR) & KN_COMMAND_X_LINE)) {
        transmit(k);
    }
}

long kn_rs232_write(kernal *k, const unsigned char *bytes, size_t count)
{
    const unsigned full = KN_PAGE_SIZE - 1;
    long done = 0;
    int error = unsent(k) == full ? drain_to(k, full - 1) : 0;

    if (error || !is_running(k)) {
        return error ? error : (long)count;
    }
    while ((size_t)done < count && unsent(k) < full) {
        kn_poke(&k->memory, ring_at(k, KN_ROBUF, KN(k, RODBE)++),
                bytes[done++]);
    }
    kn_rs232_start_sending(k);
    error = kn_check_memory(k);
    return error ? error : done;
}

int kn_rs232_chrout(kernal *k, unsigned byte)
{
    const unsigned char given = (unsigned char)byte;
    const long taken = kn_rs232_write(k, &given, 1);

    return taken < 0 ? (int)taken : 0;
}
