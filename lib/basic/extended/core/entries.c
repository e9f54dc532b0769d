/* Routines that only machine code calls: the steps have no need of them. */
#include "basic/extended/graphics/graphics.h"

/* The routines in RAM that read at Y from the pointer whose address is in A */
#define PLUS4_INDSUB 0x0494U
#define INDSUB_RAM0  0x039FU
#define INDSUB_RAM1  0x03ABU

#define WORD_EXPONENT   0x90U
#define GRAPNT          0x8CU /* points into the bitmap */
#define COST_OF_FILLING 11UL

/* Each of these names one pointer. On the C128 it also implies a bank. */
static int fetch(struct kn_basic *b)
{
    static const struct {
        unsigned short label;
        unsigned char variable, offset, is_data;
    } rows[] = {{KN_AT_INDINP, KN_B_INPPTR, 0, 0},
                {KN_AT_INDPOK, KN_B_LINNUM, 0, 0},
                {KN_AT_INDVAR, KN_B_VARPNT, 0, 1},
                {KN_AT_INDDEF, KN_B_DEFPNT, 0, 1},
                {KN_AT_INDDPT, KN_B_DSCPNT, 0, 1},
                {KN_AT_INDDSC, KN_B_FAC, 1, 1},
                {KN_AT_INDFMO, KN_B_FAC, KN_DESCRIPTOR, 1},
                {KN_AT_INDAMO, KN_B_ARG, KN_DESCRIPTOR, 1},
                {KN_AT_INDHTR, KN_B_HIGHTR, 0, 0},
                {KN_AT_INDHTR_RAM1, KN_B_HIGHTR, 0, 1},
                {KN_AT_INDLOW, KN_B_LOWTR, 0, 0},
                {KN_AT_INDLOW_RAM1, KN_B_LOWTR, 0, 1},
                {KN_AT_INDST1, KN_B_STRNG1, 0, 0},
                {KN_AT_INDST1_RAM1, KN_B_STRNG1, 0, 1},
                {KN_AT_INDIN1, KN_B_INDEX, 0, 0}};
    size_t index = KN_COUNT(rows) - 1;

    while (index > 0 && b->address[rows[index].label] != b->r->pc) {
        --index;
    }
    b->r->a = (unsigned char)(b->variable[rows[index].variable] - KX_RAM(b) +
                              rows[index].offset);
    if (!KN_HAS_QUIRK(b->k, KN_HAS_MMU)) {
        return kn_go_to(b, PLUS4_INDSUB);
    }
    return kn_go_to(b, rows[index].is_data ? INDSUB_RAM1 : INDSUB_RAM0);
}

static int advance_text(struct kn_basic *b)
{
    kn_skip(b, 1);
    kn_give_a(b->r, kn_text_byte(b, KB_WORD(b, TXTPTR)));
    b->r->y = 0;
    return 0;
}

static int note_place(struct kn_basic *b)
{
    kn_give_ay(b, KB_WORD(b, TXTPTR));
    KB_SET(b, OLDTXT, kn_ay(b));
    return 0;
}

static int restore_to_start(struct kn_basic *b)
{
    return kn_inherited(b, KN_AT_RESTOR);
}

static int point_at_top(struct kn_basic *b)
{
    KX_SET(b, FNDPNT, KX_WORD(b, TOS));
    return 0;
}

static int push_gosub(struct kn_basic *b)
{
    return kn_push_frame(b, KN_TOKEN_GOSUB, KB_WORD(b, CURLIN),
                         KB_WORD(b, TXTPTR));
}

/* A and Y become the top of the mantissa, for FLOATS or FLOATC. */
static int store_integer(struct kn_basic *b)
{
    KB(b, VALTYP) = 0;
    KB_AT(b, FAC)[KN_MANTISSA] = b->r->a;
    KB_AT(b, FAC)[KN_MANTISSA + 1] = b->r->y;
    b->r->x = WORD_EXPONENT;
    return 0;
}

static int take_signed_word(struct kn_basic *b)
{
    unsigned word = 0;
    const int error = kn_take_coordinate(b, &word);

    KB_SET(b, LINNUM, word);
    b->r->y = (unsigned char)(word & 0xFF);
    b->r->a = (unsigned char)(word >> 8);
    return error;
}

static int pass_copied(struct kn_basic *b)
{
    KB_SET(b, FRESPC, KB_WORD(b, FRESPC) + b->r->a);
    return 0;
}

static int print_a(struct kn_basic *b)
{
    KB_PUSH(b, b->r->y);
    return kn_print_word(b, b->r->a, KN_AT_PRTDEC_DONE);
}

static int restore_y(struct kn_basic *b)
{
    kn_give_a(b->r, b->r->y = KB_PULL(b));
    return 0;
}

static int note_device(struct kn_basic *b)
{
    kn_use_device(b);
    return 0;
}

static int need_status(struct kn_basic *b)
{
    return KB(b, DSDESC) ? 0 : KN_AT_ERRCHL;
}

static int release_bitmap(struct kn_basic *b)
{
    kn_release_bitmap(b);
    return 0;
}

/* X pages from page Y get the byte in A. */
static int fill_pages(struct kn_basic *b)
{
    kernal_registers *r = b->r;
    unsigned page = r->y, offset;

    do {
        for (offset = 0; offset < KN_PAGE_SIZE; ++offset) {
            kn_write(b->k, page << 8 | offset, r->a);
        }
        KB_SPEND(b, KN_PAGE_SIZE * COST_OF_FILLING);
        page = (page + 1) & 0xFF;
    } while (--r->x != 0);
    kn_store_word(KX_RAM(b) + GRAPNT, page << 8);
    kn_give_x(r, r->y = 0);
    kn_basic_look(b);
    return 0;
}

static int plot_one(struct kn_basic *b)
{
    kn_set_pixel(b, kn_get_point(KX_AT(b, XPOS)));
    return 0;
}

static int read_pixel(struct kn_basic *b)
{
    const unsigned colour = kn_pixel_at(b, kn_get_point(KX_AT(b, XPOS)));

    b->r->a = (unsigned char)(colour % KN_OFF_SCREEN);
    kn_set_flag(b->r, KERNAL_ZERO,
                KX(b, STOPNB) ? colour != 0 : colour == KX(b, COLSEL));
    kn_set_flag(b->r, KERNAL_CARRY, colour == KN_OFF_SCREEN);
    return 0;
}

static const struct kn_step_row steps[] = {
    KN_STEP(INDINP, fetch, 8),           KN_STEP(INDPOK, fetch, 8),
    KN_STEP(INDVAR, fetch, 8),           KN_STEP(INDDEF, fetch, 5),
    KN_STEP(INDDPT, fetch, 5),           KN_STEP(INDDSC, fetch, 8),
    KN_STEP(INDFMO, fetch, 5),           KN_STEP(INDAMO, fetch, 8),
    KN_STEP(INDHTR, fetch, 5),           KN_STEP(INDHTR_RAM1, fetch, 5),
    KN_STEP(INDLOW, fetch, 5),           KN_STEP(INDLOW_RAM1, fetch, 5),
    KN_STEP(INDST1, fetch, 5),           KN_STEP(INDST1_RAM1, fetch, 5),
    KN_STEP(INDIN1, fetch, 5),           KN_STEP(CHARGT, advance_text, 32),
    KN_STEP(TTO, note_place, 20),        KN_STEP(RSTOR3, restore_to_start, 25),
    KN_STEP(MOVTOS, point_at_top, 18),   KN_STEP(GOSUB_SUB, push_gosub, 0),
    KN_STEP(STOINT, store_integer, 19),  KN_STEP(GETSAD, take_signed_word, 30),
    KN_STEP(MVDONE, pass_copied, 17),    KN_STEP(PRTDEC, print_a, 15),
    KN_STEP(PRTDEC_DONE, restore_y, 12), KN_STEP(DSCHK, note_device, 30),
    KN_STEP(CHKDS, need_status, 12),     KN_STEP(CLRHIR, release_bitmap, 12),
    KN_STEP(FILPAG, fill_pages, 20),     KN_STEP(PLOT01, plot_one, 0),
    KN_STEP(READPT, read_pixel, 0),      KN_END_OF_STEPS};

const struct kn_part kn_entry_part = {steps, NULL, NULL};
