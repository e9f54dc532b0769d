/* The serial line as a chip sees it, a byte at a time, and how it is shared
 * with the KERNAL's rings.
 *
 * A real line loses what nobody is ready for. Here input waits with the driver
 * until the program can take it, and a driver that is full stops the chip. */
#include "rom/rom.h"

/* A quiet driver is asked again after so many cycles, as that costs the host.
 */
#define LOOK_INTERVAL 5000UL

static struct kn_serial *serial_of(const kernal *k)
{
    return &k->rom->chips.serial;
}

unsigned kn_character_length(const kernal_line *format)
{
    return 1 + format->data_bits + (format->parity != KERNAL_PARITY_NONE) +
           format->stop_bits;
}

void kn_claim_line(kernal *k, enum kn_line_user user)
{
    k->rs232.user = user;
    serial_of(k)->next = -1;
    k->rs232.in_use = k->rs232.open || user != KN_BY_RINGS;
}

void kn_line_set_format(kernal *k, const kernal_line *format)
{
    kernal_line *former = &k->rs232.format;

    if (format->baud != former->baud || format->parity != former->parity ||
        format->data_bits != former->data_bits ||
        format->stop_bits != former->stop_bits) {
        *former = *format;
        kn_line_configure(k);
    }
}

static int ring_is_empty(const kernal *k)
{
    return !k->rs232.open || KN(k, RIDBS) == KN(k, RIDBE);
}

/* The line is not shown as gone until the program has had all its input. */
unsigned kn_line_inputs(kernal *k)
{
    if (!k->running || !k->rs232.in_use || !k->rs232.inputs_known) {
        kn_line_signals(k);
    }
    return k->rs232.gone && ring_is_empty(k) ? 0U
                                             : k->rs232.inputs & ~KN_LINE_IDLE;
}

/* Most interrupt routines fill the KERNAL's ring, and few see that it is full.
 * That one does fill it shows in RIDBE, which moved with the last byte. */
static int would_overrun_ring(const kernal *k)
{
    const unsigned end = KN(k, RIDBE);

    return end == ((serial_of(k)->ring_end + 1) & 0xFF) &&
           ((end + 1) & 0xFF) == KN(k, RIDBS);
}

int kn_line_peek(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    struct kn_serial *serial = serial_of(k);
    kernal_span span;

    if (serial->next < 0 && port->driver && !k->rs232.quiet &&
        kn_line_read(k, &span)) {
        serial->next = span.bytes[0];
        serial->errors = span.count == 1 ? span.status : 0U;
        port->driver->consume(port->context, KERNAL_NO_CHANNEL, 0);
    }
    return would_overrun_ring(k) ? -1 : serial->next;
}

/* The driver may have dropped the byte meanwhile, with the call that sent it.
 */
void kn_line_advance(kernal *k)
{
    const struct kn_device *port = &k->devices[KN_RS232];
    struct kn_serial *serial = serial_of(k);
    kernal_span span;

    if (port->driver && kn_line_read(k, &span)) {
        port->driver->consume(port->context, KERNAL_NO_CHANNEL,
                              span.bytes[0] == serial->next);
    }
    serial->next = -1;
    serial->ring_end = KN(k, RIDBE);
    kn_note_input(k);
}

/* What cannot be sent as the line has closed is for the driver to report. */
static void send_backlog(kernal *k)
{
    unsigned char *bytes = serial_of(k)->backlog;
    unsigned *count = &k->rs232.backlog;
    unsigned index;
    long taken;

    if (*count == 0) {
        return;
    }
    taken = kn_write_span(&k->devices[KN_RS232], KERNAL_NO_CHANNEL, bytes,
                          *count, 0);
    if (taken == KERNAL_AGAIN) {
        return;
    }
    *count = taken < 0 ? 0 : *count - (unsigned)taken;
    for (index = 0; index < *count; ++index) {
        bytes[index] = bytes[index + (size_t)taken];
    }
    k->rs232.quiet = 0; /* an answer may come at once */
}

void kn_line_send(kernal *k, unsigned byte)
{
    struct kn_serial *serial = serial_of(k);

    k->rom->polling.active |= KN_MOVED_DATA;
    if (k->rs232.backlog < KN_BACKLOG_SIZE) {
        serial->backlog[k->rs232.backlog++] = (unsigned char)byte;
    } else if (!serial->overflowed) {
        serial->overflowed = 1;
        kernal_fail(
            k, "RS-232",
            "output was lost, as the program did not wait for the line");
    }
    send_backlog(k);
}

unsigned long kn_serve_line(kernal *k)
{
    struct kn_serial *serial = serial_of(k);
    const unsigned long now = kernal_cpu_cycles(k->rom->cpu);

    if (!k->rs232.in_use) {
        return KN_NEVER;
    }
    kn_watch_kernal(k);
    if (k->rs232.user == KN_BY_RINGS) {
        send_backlog(k);
        return KN_NEVER;
    }
    if (now - serial->looked >= LOOK_INTERVAL) {
        serial->looked = now;
        k->rs232.quiet = 0;
        send_backlog(k);
        kn_line_signals(k);
    }
    return LOOK_INTERVAL - (now - serial->looked);
}

static int is_receiving(kernal *k)
{
    return k->rs232.user == KN_BY_PINS
               ? kn_pins_are_receiving(k)
               : k->rs232.user == KN_BY_ACIA && kn_acia_is_receiving(k);
}

static int has_cpu(const kernal *k)
{
    return k->running && !k->patient;
}

static int needs_cpu(kernal *k)
{
    return k->awaited == KN_RS232 && has_cpu(k) &&
           (k->awaits_room ? kn_pins_are_sending(k) && k->rs232.backlog == 0
                           : is_receiving(k));
}

int kn_yield_to_handler(kernal *k)
{
    if (!needs_cpu(k) && !kn_key_awaits_scan(k)) {
        return KERNAL_AGAIN;
    }
    kernal_cpu_spend(k->rom->cpu, KN_ROUTINE_CYCLES);
    return 0;
}

int kn_line_is_busy(kernal *k)
{
    return is_receiving(k) || (k->rs232.backlog == 0 && kn_txd_is_moving(k));
}

int kn_line_is_polled(kernal *k, unsigned address)
{
    const struct kn_chip *chip;

    if (!k->rs232.in_use || is_receiving(k)) {
        return 0;
    }
    if (k->memory.bytes + address == k->variable[KN_RIDBE]) {
        return KN(k, RIDBE) == KN(k, RIDBS);
    }
    chip = kn_find_chip(k, address);
    return chip && !k->rom->banking.map->read[address >> 8] &&
           (chip->place.kind == KN_ACIA || chip->place.kind == KN_SWIFTLINK);
}

static void reset(kernal *k)
{
    kn_reset_user_port(k);
    kn_claim_line(k, kn_reset_acia(k) ? KN_BY_ACIA : KN_BY_RINGS);
}

/* With no CPU to run the program's transmitter, the pump finishes its work. */
static int output_is_due(kernal *k)
{
    send_backlog(k);
    if (k->rs232.user == KN_BY_PINS && !has_cpu(k)) {
        kn_recall_characters(k);
    }
    return has_cpu(k) && kn_pins_are_sending(k);
}

static int awaits(kernal *k, int writing)
{
    k->awaited = KN_RS232;
    k->awaits_room = writing;
    if (needs_cpu(k)) {
        return 1;
    }
    if (!writing && k->rs232.gone) {
        KN(k, RSSTAT) |= KERNAL_RS_NO_DSR;
    }
    return 0;
}

static int hear_kernal(kernal *k, enum kn_line_event event)
{
    switch (event) {
    case KN_RESETTING:
        reset(k);
        return 0;
    case KN_OPENED:
        kn_open_acia(k);
        return 0;
    case KN_LISTENING:
    case KN_PAUSING:
        kn_await_start_bit(k, event == KN_LISTENING);
        return 0;
    case KN_SYNCING:
        send_backlog(k);
        return 0;
    case KN_SENDING:
        return kn_pins_are_sending(k);
    case KN_OUTPUT_IS_DUE:
        return output_is_due(k);
    default:
        return awaits(k, event == KN_AWAITING_ROOM);
    }
}

void kn_serial_init(kernal *k)
{
    struct kn_chips *chips = &k->rom->chips;
    unsigned index;

    for (index = 0; index < chips->count; ++index) {
        if (chips->all[index].place.wiring & KN_TO_USER_PORT) {
            chips->serial.pins.chip = &chips->all[index];
        }
    }
    chips->serial.next = -1;
    k->rs232.hardware = hear_kernal;
}
