/* PRINT USING and PUDEF. The format's descriptor lies on the stack throughout.
 * A field is made anew for each byte of it that is printed, so that nothing
 * need be kept but the value: a string at INDEX, or FOUT's text. */
#include "basic/extended/extended.h"
#include "basic/extended/language/picture.h"

#define COST_OF_NUMBER 1500U

static void get_picture(struct kn_basic *b, struct kn_picture *picture)
{
    picture->length = KX(b, LFOR);
    picture->end = KX(b, ENDFD);
    picture->format[0] = KN_HASH;
    kn_get_data(b, picture->format, KX_WORD(b, FNDPNT), picture->length);
    memcpy(picture->symbols, KX_AT(b, PUCHRS), KN_PU_COUNT);
    picture->money_skips_comma = KX_HAS_QUIRK(b, KN_MENDED_MONEY);
}

static int print(struct kn_basic *b)
{
    if (b->r->a != KN_TOKEN_USING || kn_at_end(b)) {
        return kn_inherited(b, KN_AT_PRINT);
    }
    return KN_AT_USING;
}

static int get_format(struct kn_basic *b)
{
    kn_chrget(b);
    return kn_then(b, KN_AT_FRMEVL, KN_AT_USING_FORMAT);
}

static int get_value(struct kn_basic *b, unsigned separator)
{
    const int error = kn_expect(b, separator);

    return error ? error : kn_then(b, KN_AT_FRMEVL, KN_AT_USING_VALUE);
}

/* The originals keep the format's address, which a collection makes stale. */
static void find_format(struct kn_basic *b)
{
    const unsigned descriptor = kn_stacked_word(b, 1);

    KX(b, LFOR) = (unsigned char)kn_data_byte(b, descriptor);
    KX_SET(b, FNDPNT, kn_data_word(b, descriptor + 1));
}

static int take_format(struct kn_basic *b)
{
    const int error = kn_need_string(b);
    unsigned at = 0;

    if (error) {
        return error;
    }
    kn_push_word(b, KB_FAC_DESCRIPTOR(b));
    find_format(b);
    KX(b, ENDFD) = KN_PICTURE_START;
    while (at < KX(b, LFOR) &&
           kn_data_byte(b, KX_WORD(b, FNDPNT) + at) != KN_HASH) {
        ++at;
    }
    return at < KX(b, LFOR) ? get_value(b, KN_SEMICOLON) : KN_ERR_SYNTAX;
}

static size_t length_of_number(const struct kn_basic *b)
{
    const unsigned char *text = KB_AT(b, LOFBUF) + 1;
    size_t length = 0;

    while (length < KN_NUMBER_TEXT_SIZE - 1 && text[length] != 0) {
        ++length;
    }
    return length;
}

/* A number passes through the heap, and so may cause a collection. */
static int take_value(struct kn_basic *b)
{
    const int is_string = KB(b, VALTYP) != 0;
    int error = is_string ? 0 : kn_format_fac(b, 1);

    if (!error && !is_string) {
        KB_SPEND(b, COST_OF_NUMBER);
        error = kn_give_string(b, KB_AT(b, LOFBUF) + 1,
                               (unsigned)length_of_number(b));
    }
    if (error) {
        return error;
    }
    KX(b, HULP) = (unsigned char)kn_release_string(b, KB_FAC_DESCRIPTOR(b));
    find_format(b);
    kn_push_word(b, 0);
    return is_string ? KN_AT_USING_STRING : KN_AT_USING_NUMBER;
}

static int print_field(struct kn_basic *b, int label,
                       const struct kn_picture *picture, int error)
{
    const int next = kn_print_more(b, label, picture->text, picture->count);

    if (next || error) {
        return next ? next : error;
    }
    KX(b, ENDFD) = (unsigned char)picture->end;
    if (kn_chrgot(b) == KN_COMMA) {
        return get_value(b, KN_COMMA);
    }
    kn_push_word(b, 0);
    return KN_AT_USING_REST;
}

static int print_string(struct kn_basic *b)
{
    unsigned char string[KN_LONGEST_STRING];
    struct kn_picture picture;
    int error;

    get_picture(b, &picture);
    kn_get_data(b, string, KB_WORD(b, INDEX), KX(b, HULP));
    error = kn_picture_string(&picture, string, KX(b, HULP));
    return print_field(b, KN_AT_USING_STRING, &picture, error);
}

static int print_number(struct kn_basic *b)
{
    unsigned char number[KN_NUMBER_TEXT_SIZE] = {0};
    struct kn_picture picture;
    int error;

    get_picture(b, &picture);
    memcpy(number, KB_AT(b, LOFBUF) + 1, length_of_number(b));
    error = kn_picture_number(&picture, number);
    return print_field(b, KN_AT_USING_NUMBER, &picture, error);
}

static int print_rest(struct kn_basic *b)
{
    struct kn_picture picture;
    int next;

    get_picture(b, &picture);
    kn_picture_finish(&picture);
    next = kn_print_more(b, KN_AT_USING_REST, picture.text, picture.count);
    if (next) {
        return next;
    }
    kn_release_string(b, kn_pull_word(b));
    if (kn_chrgot(b) != KN_SEMICOLON) {
        return KN_AT_CRDO;
    }
    kn_chrget(b);
    return 0;
}

static int pudef(struct kn_basic *b)
{
    return kn_then(b, KN_AT_FRMSTR, KN_AT_PUDEF_STORE);
}

static int store_symbols(struct kn_basic *b)
{
    if (b->r->a == 0 || b->r->a > KN_PU_COUNT) {
        return KN_ERR_ILLEGAL_QUANTITY;
    }
    kn_get_data(b, KX_AT(b, PUCHRS), KB_WORD(b, INDEX), b->r->a);
    return 0;
}

static const struct kn_step_row steps[] = {
    KN_STEP(PRINT, print, 8),
    KN_STEP(USING, get_format, 0),
    KN_STEP(USING_FORMAT, take_format, 300),
    KN_STEP(USING_VALUE, take_value, 300),
    KN_STEP(USING_STRING, print_string, 200),
    KN_STEP(USING_NUMBER, print_number, 270),
    KN_STEP(USING_REST, print_rest, 120),
    KN_STEP(PUCTRL, pudef, 6),
    KN_STEP(PUDEF_STORE, store_symbols, 120),
    KN_END_OF_STEPS};

const struct kn_part kn_using_part = {steps, NULL, NULL};
