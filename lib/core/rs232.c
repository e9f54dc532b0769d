/* Device 2: two rings in the machine's RAM, and a pump between them and the
 * driver that stands in for the original's NMI routines. */
#include "core/kernal.h"

/* M51CTR, the 6551's control register. */
#define CONTROL_SPEED      0x0FU
#define CONTROL_WORD_SHIFT 5
#define CONTROL_TWO_STOPS  0x80U

/* M51CDR, its command register. */
#define COMMAND_X_LINE       0x01U
#define COMMAND_HALF_DUPLEX  0x10U
#define COMMAND_PARITY       0x20U
#define COMMAND_PARITY_SHIFT 6

/* ENABL */
#define SENDING        0x01U
#define AWAITING_START 0x10U

/* M51AJB is half a bit's time, less what the NMI routine takes. */
#define NMI_CYCLES 100U

/* CHRIN gives up on DSR, and on the bit below it that nothing sets. */
#define FATAL_STATUS 0x60U

static const unsigned short speeds[16] = {0,    50,   75,   110,  134,  150,
                                          300,  600,  1200, 1800, 2400, 3600,
                                          4800, 7200, 9600, 19200};

static void set_rsstat(kernal *k, unsigned bits)
{
    KN(k, RSSTAT) = (unsigned char)(KN(k, RSSTAT) | bits);
}

static unsigned long ring_at(const kernal *k, enum kn_variable ring,
                             unsigned index)
{
    const unsigned address = (KN_WORD_AT(k->variable[ring]) + index) & 0xFFFFU;

    return KN_HAS_QUIRK(k, KN_RINGS_HIDDEN) ? KN_IO_AT(address)
                                            : KN_BANK0 + address;
}

/* With no driver, nothing is plugged in and the inputs float high. */
unsigned kn_rs232_signals(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    unsigned inputs = KERNAL_DCD | KERNAL_CTS | KERNAL_DSR;

    if (port->driver && port->driver->signals) {
        inputs = port->driver->signals(port->context, k->rs232.outputs);
    }
    return k->rs232.gone ? 0U : inputs;
}

static int may_send(kernal *k)
{
    unsigned inputs;

    if (!(KN(k, M51CDR) & COMMAND_X_LINE)) {
        return 1;
    }
    inputs = kn_rs232_signals(k);
    if (!(inputs & KERNAL_DSR)) {
        set_rsstat(k, KERNAL_RS_NO_DSR);
    } else if (!(inputs & KERNAL_CTS)) {
        set_rsstat(k, KERNAL_RS_NO_CTS);
    }
    return (inputs & KERNAL_DSR) && (inputs & KERNAL_CTS);
}

static void transmit(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    const unsigned count = (unsigned char)(KN(k, RODBE) - KN(k, RODBS));
    unsigned char bytes[KN_PAGE_SIZE];
    unsigned index;
    long taken = 0;

    if (count > 0 && may_send(k)) {
        for (index = 0; index < count; ++index) {
            bytes[index] = (unsigned char)kn_peek(
                &k->memory,
                ring_at(k, KN_ROBUF, (KN(k, RODBS) + index) & 0xFF));
        }
        taken = kn_write_span(port, KERNAL_NO_CHANNEL, bytes, count, 0);
    }
    if (taken == KERNAL_DEVICE_NOT_PRESENT) {
        set_rsstat(k, port->driver ? KERNAL_RS_NO_DSR : 0U);
        taken = (long)count;
    }
    if (taken > 0) {
        KN(k, RODBS) = (unsigned char)(KN(k, RODBS) + taken);
    }
    KN(k, ENABL) = (unsigned char)((KN(k, ENABL) & ~SENDING) |
                                   (KN(k, RODBS) != KN(k, RODBE)));
}

/* What does not fit stays with the driver, so there is no overrun. */
static void receive(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    const size_t room = (unsigned char)(KN(k, RIDBS) - KN(k, RIDBE) - 1);
    kernal_span span;
    size_t count;
    int error;

    if (room == 0 || !port->driver) {
        return;
    }
    error = kn_read_span(port, KERNAL_NO_CHANNEL, &span);
    k->rs232.quiet = error != 0;
    k->rs232.gone = error == KERNAL_END;
    if (error) {
        /* Not before the program has had all that came earlier. */
        if (k->rs232.gone && KN(k, RIDBS) == KN(k, RIDBE)) {
            set_rsstat(k, KERNAL_RS_NO_DSR);
        }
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
    if (k->rs232.open) {
        transmit(k);
        receive(k);
    }
}

/* Output that X-line handshake holds up for a missing DSR can never leave. */
static int is_stuck(kernal *k)
{
    return (KN(k, M51CDR) & COMMAND_X_LINE) &&
           !(kn_rs232_signals(k) & KERNAL_DSR);
}

static int drain_to(kernal *k, unsigned most)
{
    int error = 0;

    while (!error && k->rs232.open) {
        transmit(k);
        if ((unsigned char)(KN(k, RODBE) - KN(k, RODBS)) <= most) {
            break;
        }
        if (is_stuck(k)) {
            kernal_fail(k, "RS-232", "output was lost, as DSR is missing");
            KN(k, RODBS) = KN(k, RODBE);
            break;
        }
        error = kn_wait(k, KN_RS232, 1);
    }
    return error;
}

int kn_rs232_drain(kernal *k)
{
    return drain_to(k, 0);
}

/* A user's rate is in whole cycles, and was perhaps worked out for PAL. The
 * nearest usual speed, if there is one within 5%, is what was meant. */
static unsigned long user_speed(const kernal *k)
{
    const unsigned long cycles =
        2UL * ((KN_WORD(k, M51AJB) + NMI_CYCLES) & 0xFFFFU);
    const unsigned long exact =
        k->model->cycles_per_second / (cycles + !cycles);
    size_t code;

    for (code = 1; code < KN_COUNT(speeds); ++code) {
        if (exact * 20 >= speeds[code] * 19UL &&
            exact * 20 <= speeds[code] * 21UL) {
            return speeds[code];
        }
    }
    return exact;
}

static void take_parameters(kernal *k, kernal_line *line)
{
    unsigned char *registers[4];
    unsigned index;

    registers[0] = k->variable[KN_M51CTR];
    registers[1] = k->variable[KN_M51CDR];
    registers[2] = k->variable[KN_M51AJB];
    registers[3] = k->variable[KN_M51AJB] + 1;
    for (index = 0; index < KN(k, FNLEN) && index < 4; ++index) {
        *registers[index] = (unsigned char)kn_name_byte(k, index);
    }
    line->baud = speeds[KN(k, M51CTR) & CONTROL_SPEED];
    if (line->baud == 0) {
        line->baud = user_speed(k);
    } else {
        kn_set_word(k, KN_M51AJB,
                    (unsigned)((k->model->cycles_per_second + line->baud) /
                               (2 * line->baud)) -
                        NMI_CYCLES);
    }
    line->data_bits = 8U - (KN(k, M51CTR) >> CONTROL_WORD_SHIFT & 3U);
    line->stop_bits = (KN(k, M51CTR) & CONTROL_TWO_STOPS) ? 2 : 1;
    line->parity = (KN(k, M51CDR) & COMMAND_PARITY)
                       ? KERNAL_PARITY_ODD +
                             ((unsigned)KN(k, M51CDR) >> COMMAND_PARITY_SHIFT)
                       : KERNAL_PARITY_NONE;
    line->handshake = (KN(k, M51CDR) & COMMAND_X_LINE) != 0;
    line->half_duplex = (KN(k, M51CDR) & COMMAND_HALF_DUPLEX) != 0;
    KN(k, BITNUM) = (unsigned char)(line->data_bits + 1);
    kn_set_word(k, KN_BAUDOF, 2 * (KN_WORD(k, M51AJB) + NMI_CYCLES));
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

static void reset_line(kernal *k)
{
    KN(k, ENABL) = 0;
    k->rs232.outputs = KERNAL_RTS | KERNAL_DTR;
}

int kn_rs232_open(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    kernal_line line;

    ++k->patient;
    kn_rs232_drain(k); /* of a file that is open already */
    --k->patient;
    reset_line(k);
    KN(k, RSSTAT) = 0;
    take_parameters(k, &line);
    if (port->driver && port->driver->configure &&
        port->driver->configure(port->context, &line) < 0) {
        kernal_notice(k, NULL, k->reason);
        return kn_error(k, KERNAL_DEVICE_NOT_PRESENT);
    }
    kn_tell_open(k);
    k->rs232.open = 1;
    k->rs232.gone = k->rs232.quiet = 0;
    if (!(kn_rs232_signals(k) & KERNAL_DSR) && line.handshake) {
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
    k->rs232.open = 0;
    reset_line(k);
    kn_tell_close(k);
    if (KN_HAS_QUIRK(k, KN_RINGS_FROM_MEMTOP)) {
        return_ring(k, KN_RIBUF);
        return_ring(k, KN_ROBUF);
        k->moved_memtop = 1;
    }
    return 0;
}

/* Under X-line handshake, a half-duplex line is turned around with RTS. */
void kn_rs232_select(kernal *k, int writing)
{
    const unsigned command = KN(k, M51CDR);

    if ((command & COMMAND_X_LINE) &&
        (writing || (command & COMMAND_HALF_DUPLEX))) {
        if (writing) {
            k->rs232.outputs |= KERNAL_RTS;
        } else {
            ++k->patient;
            kn_rs232_drain(k);
            --k->patient;
            k->rs232.outputs &= ~(unsigned)KERNAL_RTS;
        }
        if (!(kn_rs232_signals(k) & KERNAL_DSR)) {
            KN(k, RSSTAT) = KERNAL_RS_NO_DSR;
        }
    }
    if (!writing) {
        KN(k, ENABL) |= AWAITING_START;
    }
}

int kn_rs232_getin(kernal *k)
{
    /* A 6502 polling loop must not ask the host each time round. */
    if (KN(k, RIDBS) == KN(k, RIDBE) && !(k->running && k->rs232.quiet)) {
        kn_rs232_pump(k);
    }
    if (KN(k, RIDBS) == KN(k, RIDBE)) {
        set_rsstat(k, KERNAL_RS_EMPTY);
        return 0;
    }
    KN(k, RSSTAT) &= (unsigned char)~KERNAL_RS_EMPTY;
    return (int)kn_peek(&k->memory, ring_at(k, KN_RIBUF, KN(k, RIDBS)++));
}

int kn_rs232_chrin(kernal *k)
{
    int result = 0;

    while (result == 0) {
        k->rs232.quiet = 0;
        result = kn_rs232_getin(k);
        if (result == 0 && (KN(k, RSSTAT) & FATAL_STATUS)) {
            result = KN_RETURN;
        } else if (KN(k, RSSTAT) & KERNAL_RS_EMPTY) {
            result = k->rs232.open && k->devices[KN_RS232].driver
                         ? kn_wait(k, KN_RS232, 0)
                         : KERNAL_END;
        }
    }
    return result;
}

int kn_rs232_chrout(kernal *k, unsigned byte)
{
    const unsigned full = KN_PAGE_SIZE - 1;

    if (!k->rs232.open) {
        return 0;
    }
    if ((unsigned char)(KN(k, RODBE) - KN(k, RODBS)) == full) {
        const int error = drain_to(k, full - 1);

        if (error) {
            return error;
        }
    }
    kn_poke(&k->memory, ring_at(k, KN_ROBUF, KN(k, RODBE)++), byte);
    KN(k, ENABL) |= SENDING;
    /* C has no interrupt that would send it later. */
    if (!k->running) {
        transmit(k);
    }
    return kn_check_memory(k);
}
