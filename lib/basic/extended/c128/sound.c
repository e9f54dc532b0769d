/* PLAY, SOUND and their settings. The SID cannot be read, so what a program can
 * tell is how long they take: each voice has a timer for its note and one for
 * its sound, which the interrupt counts down past 0. A voice waits for them. */
#include "basic/extended/c128/c128.h"

#define VOICES    3U
#define ENVELOPES 10U

/* In RAM */
#define PLAY_LENGTH 0x77U   /* of the string, of which HULP bytes are done */
#define AWAITED     0x0126U /* the letter whose digit is next, as a bit */
#define TEMPO       0x1222U
#define NOTE_TIMERS 0x1223U /* words */
#define NOTE_LENGTH 0x1229U /* word */
#define OCTAVE      0x122BU
#define VOICE       0x122FU
#define DOTTED      0x1233U
#define ATTACKS     0x123FU /* with the decays */
#define SUSTAINS    0x1249U /* with the releases */
#define WAVES       0x1253U
#define PULSES_LOW  0x125DU
#define PULSES_HIGH 0x1267U
#define CUTOFF      0x1271U /* its low bits, and then its high */
#define RESONANCE   0x1273U /* and which voices are filtered */
#define FILTER_MODE 0x1274U /* and the volume */
#define MODE_IN_USE 0x1275U
#define SOUNDS_LOW  0x1282U /* their timers */
#define SOUNDS_HIGH 0x1285U

#define WHOLE_NOTE 1152U
#define TRIANGLE   0x10U
#define PULSE      0x40U
#define GATE       0x01U
#define RING       0x15U
#define LOW_PASS   0x10U

static void set_nibble(unsigned char *byte, unsigned shift, unsigned value)
{
    *byte =
        (unsigned char)((*byte & ~(0x0FU << shift)) | (value & 0x0F) << shift);
}

static void set_bit(unsigned char *byte, unsigned bit, unsigned is_on)
{
    *byte = (unsigned char)(is_on ? *byte | bit : *byte & ~bit);
}

static unsigned char *note_timer(struct kn_basic *b, unsigned voice)
{
    return KX_RAM(b) + NOTE_TIMERS + 2 * (size_t)(voice % VOICES);
}

static int is_playing(struct kn_basic *b, unsigned voice)
{
    return note_timer(b, voice)[1] < KN_TOP_BIT;
}

static int is_sounding(const struct kn_basic *b, unsigned voice)
{
    return KX_RAM(b)[SOUNDS_HIGH + voice] < KN_TOP_BIT;
}

static void set_sound_timer(struct kn_basic *b, unsigned voice, unsigned time)
{
    KX_RAM(b)[SOUNDS_LOW + voice] = (unsigned char)(time & 0xFF);
    KX_RAM(b)[SOUNDS_HIGH + voice] = (unsigned char)(time >> 8 & 0xFF);
}

void kn_reset_voices(struct kn_basic *b)
{
    /* Piano, accordion, calliope, drum, flute, guitar, harpsichord, organ,
     * trumpet and xylophone, as the manual gives them. */
    static const unsigned char instruments[][ENVELOPES] = {
        {0x09, 0xC0, 0x00, 0x05, 0x94, 0x09, 0x09, 0x09, 0x89, 0x09},
        {0x00, 0xC0, 0xF0, 0x50, 0x40, 0x21, 0x00, 0x90, 0x41, 0x00},
        {0x41, 0x21, 0x11, 0x81, 0x11, 0x21, 0x41, 0x41, 0x41, 0x11}};
    static const unsigned char pulses[] = {6, 0, 0, 0, 0, 0, 2, 8, 2, 0};
    unsigned char *ram = KX_RAM(b);
    unsigned voice;

    memcpy(ram + ATTACKS, instruments, sizeof instruments);
    memcpy(ram + PULSES_HIGH, pulses, sizeof pulses);
    kn_store_word(ram + NOTE_LENGTH, WHOLE_NOTE / 4);
    ram[OCTAVE] = 4;
    ram[TEMPO] = 16;
    ram[FILTER_MODE] = ram[MODE_IN_USE] = 0x0F;
    ram[VOICE] = ram[AWAITED] = 0;
    for (voice = 0; voice < VOICES; ++voice) {
        note_timer(b, voice)[1] = ram[SOUNDS_HIGH + voice] = KN_MINUS_ONE;
    }
}

int kn_count_voices(struct kn_basic *b)
{
    const unsigned char *ram = KX_RAM(b);
    unsigned voice;
    int is_heard = 0;

    for (voice = 0; voice < VOICES; ++voice) {
        unsigned char *timer = note_timer(b, voice);

        if (is_playing(b, voice)) {
            kn_store_word(timer, KN_WORD_AT(timer) - ram[TEMPO]);
            is_heard = 1;
        }
        if (is_sounding(b, voice)) {
            set_sound_timer(b, voice,
                            (ram[SOUNDS_LOW + voice] |
                             (unsigned)ram[SOUNDS_HIGH + voice] << 8) -
                                1);
            is_heard = 1;
        }
    }
    return is_heard;
}

/* Beside what a step returns: the byte must wait for a voice. */
#define BUSY KN_LABELS

static int play_note(struct kn_basic *b)
{
    unsigned char *ram = KX_RAM(b);
    const unsigned length = KN_WORD_AT(ram + NOTE_LENGTH);

    if (is_playing(b, ram[VOICE])) {
        return BUSY;
    }
    kn_store_word(note_timer(b, ram[VOICE]),
                  length + (ram[DOTTED] ? length / 2 : 0));
    ram[DOTTED] = 0;
    return 0;
}

/* The bits of AWAITED. With none of them, a digit is a volume. */
enum {
    OF_VOICE = 0x80,
    OF_OCTAVE = 0x40,
    OF_ENVELOPE = 0x20,
    OF_FILTER = 0x10
};

static int filter_voice(struct kn_basic *b, unsigned is_on)
{
    unsigned char *ram = KX_RAM(b);

    if (is_playing(b, ram[VOICE])) {
        return BUSY;
    }
    set_bit(ram + RESONANCE, 1U << ram[VOICE] % VOICES, is_on);
    ram[MODE_IN_USE] = ram[FILTER_MODE];
    return 0;
}

static int take_digit(struct kn_basic *b, unsigned digit)
{
    static const unsigned char volumes[] = {0, 1, 3, 5, 7, 8, 10, 12, 14, 15};
    unsigned char *ram = KX_RAM(b);

    if (ram[AWAITED] & OF_VOICE) {
        if (digit - 1 >= VOICES) {
            return KN_ERR_ILLEGAL_QUANTITY;
        }
        ram[VOICE] = (unsigned char)(digit - 1);
    } else if (ram[AWAITED] & OF_OCTAVE) {
        if (digit > 6) {
            return KN_ERR_ILLEGAL_QUANTITY;
        }
        ram[OCTAVE] = (unsigned char)digit;
    } else if (ram[AWAITED] == OF_FILTER) {
        return digit > 1 ? KN_ERR_ILLEGAL_QUANTITY : filter_voice(b, digit);
    } else if (ram[AWAITED] != OF_ENVELOPE) {
        set_nibble(ram + FILTER_MODE, 0, volumes[digit]);
    }
    return 0;
}

/* Where the byte is in `letters`, or -1. */
static int index_of(const char *letters, unsigned byte)
{
    int index = 0;

    while (letters[index] != '\0' && (unsigned)letters[index] != byte) {
        ++index;
    }
    return letters[index] != '\0' ? index : -1;
}

static int play_byte(struct kn_basic *b, unsigned byte)
{
    unsigned char *ram = KX_RAM(b);
    int index, result = 0;

    if (index_of("ABCDEFGR", byte) >= 0) {
        result = play_note(b);
    } else if ((index = index_of("WHQIS", byte)) >= 0) {
        kn_store_word(ram + NOTE_LENGTH, WHOLE_NOTE >> index);
    } else if ((index = index_of("VOTXU", byte)) >= 0) {
        ram[AWAITED] = (unsigned char)(OF_VOICE >> index);
    } else if (index_of("M", byte) >= 0) {
        result =
            is_playing(b, 0) || is_playing(b, 1) || is_playing(b, 2) ? BUSY : 0;
    } else if (byte == KN_POINT) {
        ram[DOTTED] = KN_POINT;
    } else if (index_of(" #$", byte) < 0) {
        result = KN_IS_DIGIT(byte) ? take_digit(b, byte - KN_DIGIT_ZERO)
                                   : KN_ERR_ILLEGAL_QUANTITY;
        ram[AWAITED] = result == BUSY ? ram[AWAITED] : 0;
    }
    return result;
}

static int play(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMSTR, KN_AT_PLAY_STRING);
}

static int begin_playing(struct kn_basic *b)
{
    kn_note_unseen(b);
    KX_RAM(b)[PLAY_LENGTH] = b->r->a;
    KX(b, HULP) = KX_RAM(b)[DOTTED] = 0;
    return KN_AT_PLAY_BYTE;
}

static int go_on_playing(struct kn_basic *b)
{
    int result;

    if (KX(b, HULP) == KX_RAM(b)[PLAY_LENGTH]) {
        return 0;
    }
    result = play_byte(b, kn_data_byte(b, KB_WORD(b, INDEX) + KX(b, HULP)));
    if (result) {
        return result == BUSY ? kn_wait_a_little(b, KN_AT_PLAY_BYTE) : result;
    }
    ++KX(b, HULP);
    return KN_AT_PLAY_BYTE;
}

/* The voice and the time wait on the stack. A time of 0 ends a sound at once.
 */
static int sound(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {KN_FIRST_BYTE(1, VOICES),
                                               KN_WORD_TO(KN_ANY_WORD),
                                               KN_WORD_TO(0x7FFF),
                                               KN_BYTE_OR(0, 0, 2),
                                               KN_WORD_OR(0, KN_ANY_WORD),
                                               KN_WORD_OR(0, KN_ANY_WORD),
                                               KN_BYTE_OR(2, 0, 3),
                                               KN_WORD_OR(0x800, 0xFFF),
                                               KN_NO_MORE};
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_SOUND, form, &a);

    if (next) {
        return next;
    }
    kn_note_unseen(b);
    kn_push_word(b, a.value[2]);
    KB_PUSH(b, a.value[0] - 1);
    return KN_AT_SOUND_WAIT;
}

static int start_sound(struct kn_basic *b)
{
    const unsigned voice = KB_STACKED(b, 1) % VOICES,
                   time = kn_stacked_word(b, 2);

    if (time != 0 && (is_playing(b, voice) || is_sounding(b, voice))) {
        return kn_wait_a_little(b, KN_AT_SOUND_WAIT);
    }
    KB_DROP(b, 3);
    set_sound_timer(b, voice, time);
    return 0;
}

static int volume(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {KN_FIRST_BYTE(0, 15),
                                               KN_NO_MORE};
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_VOLUME, form, &a);

    if (!next) {
        set_nibble(KX_RAM(b) + FILTER_MODE, 0, a.value[0]);
        set_nibble(KX_RAM(b) + MODE_IN_USE, 0, a.value[0]);
    }
    return next;
}

static int tempo(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {KN_FIRST_BYTE(1, KN_ANY_BYTE),
                                               KN_NO_MORE};
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_TEMPO, form, &a);

    if (!next) {
        KX_RAM(b)[TEMPO] = (unsigned char)a.value[0];
    }
    return next;
}

static int filter(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {
        {KN_TAKES_WORD | KN_NO_COMMA | KN_MAY_BE_SKIPPED, 0, 0x7FF, 0},
        KN_BYTE_OR(0, 0, 1),
        KN_BYTE_OR(0, 0, 1),
        KN_BYTE_OR(0, 0, 1),
        KN_BYTE_OR(0, 0, 15),
        KN_NO_MORE};
    enum {
        FREQUENCY,
        FIRST_PASS,
        SHARPNESS = 4
    };
    unsigned char *ram = KX_RAM(b);
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_FILTER, form, &a);
    unsigned index;

    if (next) {
        return next;
    }
    if (KN_WAS_GIVEN(a, FREQUENCY)) {
        ram[CUTOFF] = (unsigned char)(a.value[FREQUENCY] & 0xFF);
        ram[CUTOFF + 1] = (unsigned char)(a.value[FREQUENCY] >> 3);
    }
    for (index = FIRST_PASS; index < SHARPNESS; ++index) {
        if (KN_WAS_GIVEN(a, index)) {
            set_bit(ram + FILTER_MODE, LOW_PASS << (index - FIRST_PASS),
                    a.value[index]);
        }
    }
    if (KN_WAS_GIVEN(a, SHARPNESS)) {
        set_nibble(ram + RESONANCE, 4, a.value[SHARPNESS]);
    }
    return 0;
}

static int envelope(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {
        KN_FIRST_BYTE(0, ENVELOPES - 1), KN_BYTE_OR(0, 0, KN_ANY_BYTE),
        KN_BYTE_OR(0, 0, KN_ANY_BYTE),   KN_BYTE_OR(0, 0, KN_ANY_BYTE),
        KN_BYTE_OR(0, 0, KN_ANY_BYTE),   KN_BYTE_OR(0, 0, 4),
        KN_WORD_OR(0, KN_ANY_WORD),      KN_NO_MORE};
    enum {
        NUMBER,
        ATTACK,
        SUSTAIN = 3,
        WAVE = 5,
        WIDTH
    };
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_ENVELOPE, form, &a);
    unsigned char *column = KX_RAM(b) + a.value[NUMBER] % ENVELOPES;
    unsigned index;

    if (next) {
        return next;
    }
    for (index = ATTACK; index < WAVE; ++index) {
        if (KN_WAS_GIVEN(a, index)) {
            set_nibble(column + (index < SUSTAIN ? ATTACKS : SUSTAINS),
                       index % 2 * 4, a.value[index]);
        }
    }
    if (KN_WAS_GIVEN(a, WAVE)) {
        column[WAVES] =
            (unsigned char)(a.value[WAVE] < 4 ? TRIANGLE << a.value[WAVE] | GATE
                                              : RING);
    }
    if (KN_WAS_GIVEN(a, WIDTH) && (column[WAVES] & PULSE)) {
        column[PULSES_LOW] = (unsigned char)(a.value[WIDTH] & 0xFF);
        column[PULSES_HIGH] = (unsigned char)(a.value[WIDTH] >> 8);
    }
    return 0;
}

static const struct kn_step_row steps[] = {
    KN_STEP(PLAY, play, 6),
    KN_STEP(PLAY_STRING, begin_playing, 35),
    KN_STEP(PLAY_BYTE, go_on_playing, 250),
    KN_STEP(SOUND, sound, 40),
    KN_STEP(SOUND_WAIT, start_sound, 400),
    KN_STEP(VOLUME, volume, 40),
    KN_STEP(TEMPO, tempo, 10),
    KN_STEP(FILTER, filter, 60),
    KN_STEP(ENVELOPE, envelope, 50),
    KN_END_OF_STEPS};

const struct kn_part kn_sound_part = {steps, NULL, NULL};
