/* Sprites. BASIC keeps their places in RAM, moves them at each interrupt and
 * copies the places to the VIC. Nothing draws them, so they never collide. */
#include "basic/extended/c128/c128.h"

#define SPRITES 8U

/* The VIC's registers, by their numbers */
#define HIGH_XS      16U
#define ENABLED      21U
#define MULTICOLOURS 37U
#define COLOURS      39U

/* In RAM */
#define TEXT_MATRIX 0x0400U
#define POINTERS    0x03F8U /* within a matrix */
#define SHAPES      0x0E00U
#define MOTIONS     0x117EU
#define PLACES      0x11D6U /* as the VIC's first registers */
#define BUMPS       0x11E7U
#define PEN         0x11E9U
#define TRIPPED     0x1276U /* for each of COLLISION's three kinds */
#define LINES_LOW   0x1279U
#define LINES_HIGH  0x127CU
#define INTVAL      0x127FU /* a bit for each that has a line */

#define SHAPE_SIZE 63U
#define SHAPE_ROOM 64U
#define KINDS      3U

/* A sprite's motion. The fractions are words. */
enum {
    SPEED,
    QUADRANT = 2,
    X_STEP,
    Y_STEP = 5,
    TO_FRACTION = 4,
    MOTION_SIZE = 11
};

/* SPRITE's switches, in its order. The second argument is the colour. */
static const unsigned char switches[] = {ENABLED, 0, 27, 29, 23, 28};

static unsigned char *motion_of(struct kn_basic *b, unsigned sprite)
{
    return KX_RAM(b) + MOTIONS + (size_t)(sprite % SPRITES) * MOTION_SIZE;
}

void kn_point_at_sprites(struct kn_basic *b, unsigned matrix)
{
    unsigned sprite;

    for (sprite = 0; sprite < SPRITES; ++sprite) {
        KX_RAM(b)
        [matrix + POINTERS + sprite] =
            (unsigned char)(SHAPES / SHAPE_ROOM + sprite);
    }
}

void kn_forget_collisions(struct kn_basic *b)
{
    memset(KX_RAM(b) + TRIPPED, 0, KINDS);
    KX_RAM(b)[INTVAL] = 0;
}

void kn_reset_sprites(struct kn_basic *b)
{
    memset(KX_RAM(b) + MOTIONS, 0, PEN + 2 - MOTIONS);
    kn_forget_collisions(b);
    kn_point_at_sprites(b, TEXT_MATRIX);
}

void kn_stop_sprites(struct kn_basic *b)
{
    unsigned sprite;

    for (sprite = 0; sprite < SPRITES; ++sprite) {
        motion_of(b, sprite)[SPEED] = 0;
    }
}

static struct kn_point place_of(const struct kn_basic *b, unsigned sprite)
{
    const unsigned char *places = KX_RAM(b) + PLACES;

    sprite %= SPRITES;
    return kn_point_of(places[2 * (size_t)sprite] |
                           (places[HIGH_XS] >> sprite & 1U) << 8,
                       places[2 * (size_t)sprite + 1]);
}

static void set_place(struct kn_basic *b, unsigned sprite,
                      struct kn_point place)
{
    unsigned char *places = KX_RAM(b) + PLACES;

    sprite %= SPRITES;
    places[2 * (size_t)sprite] = (unsigned char)(place.x & 0xFF);
    places[2 * (size_t)sprite + 1] = (unsigned char)(place.y & 0xFF);
    places[HIGH_XS] = (unsigned char)((places[HIGH_XS] & ~(1U << sprite)) |
                                      (place.x >> 8 & 1) << sprite);
}

/* How many pixels one jiffy brings. In the last two quadrants it goes back. */
static unsigned distance_of(unsigned char *step, unsigned speed,
                            unsigned quadrant)
{
    const unsigned long sum = KN_WORD_AT(step + TO_FRACTION) +
                              (unsigned long)KN_WORD_AT(step) * speed;

    kn_store_word(step + TO_FRACTION, (unsigned)(sum & 0xFFFFU));
    return quadrant & 2 ? 0U - (unsigned)(sum >> 16) : (unsigned)(sum >> 16);
}

int kn_move_sprites(struct kn_basic *b)
{
    unsigned char *vic = KX_RAM(b) + KN_IO_AT(KN_VIC);
    unsigned sprite, speeds = 0;

    memcpy(vic, KX_RAM(b) + PLACES, HIGH_XS + 1);
    for (sprite = 0; vic[ENABLED] >> sprite != 0; ++sprite) {
        unsigned char *motion = motion_of(b, sprite);
        const unsigned speed = vic[ENABLED] >> sprite & 1 ? motion[SPEED] : 0;
        struct kn_point place = place_of(b, sprite);

        place.x += distance_of(motion + X_STEP, speed, motion[QUADRANT]);
        place.y += distance_of(motion + Y_STEP, speed, motion[QUADRANT] - 1U);
        set_place(b, sprite, place);
        speeds |= speed;
    }
    return speeds != 0;
}

static int sprite_(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {
        KN_FIRST_BYTE(1, SPRITES), KN_BYTE_OR(0, 0, 1), KN_BYTE_OR(0, 1, 16),
        KN_BYTE_OR(0, 0, 1),       KN_BYTE_OR(0, 0, 1), KN_BYTE_OR(0, 0, 1),
        KN_BYTE_OR(0, 0, 1),       KN_NO_MORE};
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_SPRITE, form, &a);
    const unsigned sprite = (a.value[0] - 1) % SPRITES;
    unsigned index;

    for (index = 0; !next && index < sizeof switches; ++index) {
        const unsigned value = a.value[index + 1];

        if (KN_WAS_GIVEN(a, index + 1) && switches[index]) {
            kn_change_chip(b, KN_VIC + switches[index], 1U << sprite,
                           value << sprite);
        } else if (KN_WAS_GIVEN(a, index + 1)) {
            kn_write_chip(b, KN_VIC + COLOURS + sprite, value - 1);
        }
    }
    if (!next && a.value[1]) {
        kn_note_unseen(b);
    }
    return next;
}

static int set_multicolours(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {
        {KN_TAKES_BYTE | KN_NO_COMMA | KN_MAY_BE_SKIPPED, 1, 16, 0},
        KN_BYTE_OR(0, 1, 16),
        KN_NO_MORE};
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_SPRCOLOR, form, &a);
    unsigned index;

    for (index = 0; !next && index < 2; ++index) {
        if (KN_WAS_GIVEN(a, index)) {
            kn_write_chip(b, KN_VIC + MULTICOLOURS + index, a.value[index] - 1);
        }
    }
    return next;
}

static int take_sprite(struct kn_basic *b)
{
    const int error = kn_take_small(b);

    return error || --b->r->x < SPRITES ? error : KN_ERR_ILLEGAL_QUANTITY;
}

/* MOVSPR takes X,Y or DISTANCE;ANGLE or ANGLE#SPEED. The stack holds the
 * sprite, and for each number what preceded it: a sign, or else the separator.
 */
static int move(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMNUM, KN_AT_MOVSPR_SPRITE);
}

static int get_coordinate(struct kn_basic *b, int next)
{
    const unsigned separator = kn_chrgot(b);

    if (separator != KN_COMMA && separator != KN_SEMICOLON &&
        separator != KN_HASH) {
        return KN_ERR_SYNTAX;
    }
    kn_chrget(b);
    KB_PUSH(b, separator == KN_COMMA && kn_at_sign(b) ? (unsigned)KN_TOKEN_PLUS
                                                      : separator);
    return kn_then(b, KN_AT_FRMNUM, next);
}

static int get_first(struct kn_basic *b)
{
    const int error = take_sprite(b);

    if (error || b->r->a != KN_COMMA) {
        return error ? error : KN_ERR_SYNTAX;
    }
    KB_PUSH(b, b->r->x);
    return get_coordinate(b, KN_AT_MOVSPR_FIRST);
}

static int get_second(struct kn_basic *b)
{
    unsigned value = 0;
    const int error = kn_take_coordinate(b, &value);

    kn_push_word(b, value);
    return error ? error : get_coordinate(b, KN_AT_MOVSPR_SECOND);
}

static void set_motion(unsigned char *motion, unsigned degrees, unsigned speed)
{
    const struct kn_angle angle = kn_angle_of(degrees);

    memset(motion + X_STEP, 0, MOTION_SIZE - X_STEP);
    motion[SPEED] = (unsigned char)(speed & 0x0F);
    motion[QUADRANT] = (unsigned char)angle.quadrant;
    kn_store_word(motion + X_STEP, angle.sine / 2);
    kn_store_word(motion + Y_STEP, angle.cosine / 2);
}

static int take_both(struct kn_basic *b)
{
    const unsigned before_y = KB_PULL(b);
    struct kn_point given = kn_point_of(kn_pull_word(b), 0), place;
    const unsigned before_x = KB_PULL(b), sprite = KB_PULL(b);
    const int error = kn_take_coordinate(b, &given.y);

    if (error || before_y == KN_HASH) {
        if (!error) {
            set_motion(motion_of(b, sprite), given.x, given.y);
        }
        return error;
    }
    place = place_of(b, sprite);
    if (before_y == KN_SEMICOLON) {
        place = kn_step_from(b, place, given.x, given.y);
    } else {
        given = kn_scaled(b, given);
        place.x = given.x + (before_x == KN_TOKEN_PLUS ? place.x : 0);
        place.y = given.y + (before_y == KN_TOKEN_PLUS ? place.y : 0);
    }
    set_place(b, sprite, place);
    return 0;
}

/* SPRSAV copies between sprites and strings. A sprite is first made a string,
 * as SSHAPE would make it, and that waits on the stack. */
static int save(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMEVL, KN_AT_SPRSAV_SOURCE);
}

static int take_source(struct kn_basic *b)
{
    unsigned char shape[SHAPE_SIZE + 4];
    int error = 0;

    if (KB(b, VALTYP) == 0 && (error = take_sprite(b)) == 0) {
        memcpy(shape, KX_RAM(b) + SHAPES + (size_t)b->r->x * SHAPE_ROOM,
               SHAPE_SIZE);
        kn_put_point(shape + SHAPE_SIZE, kn_point_of(23, 20));
        error = kn_give_string(b, shape, sizeof shape);
    }
    if (error || kn_expect(b, KN_COMMA)) {
        return error ? error : KN_ERR_SYNTAX;
    }
    kn_push_word(b, KB_FAC_DESCRIPTOR(b));
    kn_push_word(b, KB_WORD(b, TXTPTR));
    return kn_then(b, KN_AT_FRMEVL, KN_AT_SPRSAV_TARGET);
}

static int take_target(struct kn_basic *b)
{
    const unsigned text = kn_pull_word(b);
    unsigned sprite, length;
    int error;

    if (KB(b, VALTYP) != 0) {
        kn_release_string(b, KB_FAC_DESCRIPTOR(b));
        KB_SET(b, TXTPTR, text);
        return kn_then(b, KN_AT_PTRGET, KN_AT_SPRSAV_VARIABLE);
    }
    error = take_sprite(b);
    if (!error) {
        sprite = b->r->x;
        length = kn_release_string(b, kn_pull_word(b));
        kn_get_data(b, KX_RAM(b) + SHAPES + (size_t)sprite * SHAPE_ROOM,
                    KB_WORD(b, INDEX),
                    length < SHAPE_SIZE ? length : SHAPE_SIZE);
    }
    return error;
}

static int assign_shape(struct kn_basic *b)
{
    KB_SET(b, FORPNT, kn_ay(b));
    kn_store_word(KB_AT(b, FAC) + KN_DESCRIPTOR, kn_pull_word(b));
    return KN_AT_INPCOM;
}

static int collision(struct kn_basic *b)
{
    static const struct kn_parameter form[] = {
        KN_FIRST_BYTE(1, KINDS), KN_WORD_OR(0, KN_ANY_WORD), KN_NO_MORE};
    unsigned char *ram = KX_RAM(b);
    struct kn_arguments a;
    const int next = kn_gather(b, KN_AT_COLLISION, form, &a);
    const unsigned kind = (a.value[0] - 1) % KINDS;

    if (!next) {
        ram[LINES_LOW + kind] = (unsigned char)(a.value[1] & 0xFF);
        ram[LINES_HIGH + kind] = (unsigned char)(a.value[1] >> 8);
        ram[INTVAL] = (unsigned char)((ram[INTVAL] & ~(1U << kind)) |
                                      KN_WAS_GIVEN(a, 1) << kind);
    }
    return next;
}

static unsigned take_and_forget(unsigned char *byte)
{
    const unsigned value = *byte;

    *byte = 0;
    return value;
}

unsigned kn_take_pen(struct kn_basic *b, unsigned axis)
{
    return take_and_forget(KX_RAM(b) + PEN + axis);
}

static int give_bumps(struct kn_basic *b)
{
    const int error = kn_take_only_byte(b, 1, 2);

    return error ? error
                 : kn_give_number(b, (long)take_and_forget(KX_RAM(b) + BUMPS +
                                                           b->r->x - 1));
}

static int give_multicolour(struct kn_basic *b)
{
    const int error = kn_take_only_byte(b, 1, 2);

    return error ? error
                 : kn_give_number(b,
                                  (long)(kn_read_chip(b, KN_VIC + MULTICOLOURS -
                                                             1 + b->r->x) &
                                         0x0F) +
                                      1);
}

/* The sprite waits on the stack, for the number of what is asked about it. */
static int get_question(struct kn_basic *b, int next)
{
    const int error = take_sprite(b);

    if (error || kn_expect(b, KN_COMMA)) {
        return error ? error : KN_ERR_SYNTAX;
    }
    KB_PUSH(b, b->r->x);
    return kn_then(b, KN_AT_FRMNUM, next);
}

static int ask_about_looks(struct kn_basic *b)
{
    return get_question(b, KN_AT_RSPRITE_FIELD);
}

static int give_looks(struct kn_basic *b)
{
    const unsigned sprite = KB_PULL(b) % SPRITES;
    const int error = kn_take_only_byte(b, 0, sizeof switches - 1);
    const unsigned which = switches[b->r->x % sizeof switches];

    if (error) {
        return error;
    }
    return kn_give_number(
        b, (long)(which ? kn_read_chip(b, KN_VIC + which) >> sprite & 1
                        : (kn_read_chip(b, KN_VIC + COLOURS + sprite) & 0x0F) +
                              1));
}

static int ask_about_place(struct kn_basic *b)
{
    return get_question(b, KN_AT_RSPPOS_FIELD);
}

static int give_place(struct kn_basic *b)
{
    const unsigned sprite = KB_PULL(b);
    const struct kn_point place = place_of(b, sprite);
    const int error = kn_take_only_byte(b, 0, 2);

    if (error) {
        return error;
    }
    if (b->r->x == 2) {
        return kn_give_number(b, motion_of(b, sprite)[SPEED]);
    }
    return kn_give_number(b, (long)(b->r->x ? place.y : place.x));
}

static const struct kn_step_row steps[] = {
    KN_STEP(SPRITE, sprite_, 50),
    KN_STEP(SPRCOLOR, set_multicolours, 30),
    KN_STEP(MOVSPR, move, 12),
    KN_STEP(MOVSPR_SPRITE, get_first, 150),
    KN_STEP(MOVSPR_FIRST, get_second, 150),
    KN_STEP(MOVSPR_SECOND, take_both, 170),
    KN_STEP(SPRSAV, save, 12),
    KN_STEP(SPRSAV_SOURCE, take_source, 1500),
    KN_STEP(SPRSAV_TARGET, take_target, 1500),
    KN_STEP(SPRSAV_VARIABLE, assign_shape, 20),
    KN_STEP(COLLISION, collision, 30),
    KN_STEP(BUMP, give_bumps, 110),
    KN_STEP(RSPCOLOR, give_multicolour, 130),
    KN_STEP(RSPRITE, ask_about_looks, 70),
    KN_STEP(RSPRITE_FIELD, give_looks, 170),
    KN_STEP(RSPPOS, ask_about_place, 70),
    KN_STEP(RSPPOS_FIELD, give_place, 160),
    KN_END_OF_STEPS};

const struct kn_part kn_sprite_part = {steps, NULL, NULL};
