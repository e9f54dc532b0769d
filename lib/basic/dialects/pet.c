/* The PET's BASIC 2 and BASIC 4. Their KERNAL does more than the C64's: it
 * parses OPEN, CLOSE, LOAD, SAVE, VERIFY and SYS, and reports its own errors.
 */
#include "basic/dialects/dialects.h"
#include "basic/disk/disk.h"
#include "basic/numbers/package/package.h"
#include "basic/statements/statements.h"

#define FIRST_RAM       0x0400L
#define VERSION_BYTE    50003U /* programs tell the ROMs apart by it */
#define TESTED_BYTE     0xAAU  /* what the test of memory leaves behind */
#define SUPPRESS_OUTPUT 0x0FU  /* CTRL-O */

#define SHARED_VARIABLES                                                       \
    {KN_B_CHARAC, 0x03}, {KN_B_ENDCHR, 0x04}, {KN_B_COUNT, 0x05},              \
        {KN_B_DIMFLG, 0x06}, {KN_B_VALTYP, 0x07}, {KN_B_INTFLG, 0x08},         \
        {KN_B_DORES, 0x09}, {KN_B_SUBFLG, 0x0A}, {KN_B_INPFLG, 0x0B},          \
        {KN_B_DOMASK, 0x0C}, {KN_B_LINNUM, 0x11}, {KN_B_TEMPPT, 0x13},         \
        {KN_B_LASTPT, 0x14}, {KN_B_TEMPST, 0x16}, {KN_B_INDEX, 0x1F},          \
        {KN_B_INDEX2, 0x21}, {KN_B_RESHO, 0x23}, {KN_B_TXTTAB, 0x28},          \
        {KN_B_TXTEND, 0x2A}, {KN_B_VARTAB, 0x2A}, {KN_B_ARYTAB, 0x2C},         \
        {KN_B_STREND, 0x2E}, {KN_B_FRETOP, 0x30}, {KN_B_MEMSIZ, 0x34},         \
        {KN_B_FRESPC, 0x32}, {KN_B_CURLIN, 0x36}, {KN_B_OLDLIN, 0x38},         \
        {KN_B_OLDTXT, 0x3A}, {KN_B_DATLIN, 0x3C}, {KN_B_DATPTR, 0x3E},         \
        {KN_B_INPPTR, 0x40}, {KN_B_VARNAM, 0x42}, {KN_B_VARPNT, 0x44},         \
        {KN_B_FORPNT, 0x46}, {KN_B_VARTXT, 0x48}, {KN_B_OPMASK, 0x4A},         \
        {KN_B_DEFPNT, 0x4B}, {KN_B_DSCPNT, 0x4D}, {KN_B_FOUR6, 0x50},          \
        {KN_B_JMPER, 0x51}, {KN_B_HIGHDS, 0x55}, {KN_B_HIGHTR, 0x57},          \
        {KN_B_DECCNT, 0x5A}, {KN_B_LOWTR, 0x5C}, {KN_B_FAC, 0x5E},             \
        {KN_B_SGNFLG, 0x64}, {KN_B_BITS, 0x65}, {KN_B_ARG, 0x66},              \
        {KN_B_STRNG1, 0x6C}, {KN_B_STRNG2, 0x6E}, {KN_B_CHRGET, 0x70},         \
        {KN_B_TXTPTR, 0x77}, {KN_B_RNDX, 0x88}, {KN_B_LOFBUF, 0xFF},           \
        {KN_B_BUF, 0x200},                                                     \
    {                                                                          \
        KN_B_USRPOK, 0x00                                                      \
    }

static const struct kn_place pet2_variables[] = {SHARED_VARIABLES,
                                                 {KN_B_CNTWFL, 0x0D},
                                                 {KN_B_CHANNL, 0x0E},
                                                 {KN_BASIC_VARIABLES, 0}};

static const struct kn_place pet4_variables[] = {SHARED_VARIABLES,
                                                 {KN_B_DSDESC, 0x0D},
                                                 {KN_B_CHANNL, 0x10},
                                                 {KN_BASIC_VARIABLES, 0}};

static const unsigned char chrget[] = KN_CHRGET_CODE(0x77);

static int test_memory(struct kn_basic *b)
{
    unsigned address;

    kernal_membot(b->k, FIRST_RAM);
    kn_inherited(b, KN_AT_INITCZ);
    for (address = KB_WORD(b, TXTTAB); address < KB_WORD(b, MEMSIZ);
         ++address) {
        kn_set_data_byte(b, address, TESTED_BYTE);
    }
    return 0;
}

static int finish_cold(struct kn_basic *b)
{
    b->r->s = KN_EMPTY_STACK;
    return KN_AT_READY;
}

/* The KERNAL sees for itself whether a statement was typed. */
static int go_to_prompt(struct kn_basic *b)
{
    (void)b;
    return KN_AT_MAIN;
}

/* X is where the message starts in ERRTAB. */
static int find_message(struct kn_basic *b)
{
    const unsigned table = b->address[KN_AT_ERRTAB];
    unsigned offset;

    b->error = KN_ERR_NEXT_WITHOUT_FOR;
    for (offset = 0; offset < b->r->x; ++offset) {
        b->error += kn_read(b->k, table + offset) >= KN_LAST_LETTER;
    }
    KB_SET(b, INDEX, table + offset);
    KB(b, CNTWFL) >>= 1;
    return KB(b, CHANNL) ? KN_AT_ERROR_CHANNELS : KN_AT_ERRCRD;
}

/* The KERNAL returns only if it has selected the file, so CHANNL is set last.
 */
static int select_input(struct kn_basic *b)
{
    return kn_then(b, KN_AT_COIN, KN_AT_COIN_DONE);
}

static int select_output(struct kn_basic *b)
{
    return kn_then(b, KN_AT_COOUT, KN_AT_COOUT_DONE);
}

static int note_channel(struct kn_basic *b)
{
    KB(b, CHANNL) = b->r->x;
    return 0;
}

static int read_byte(struct kn_basic *b)
{
    return kn_call_then(b, KN_CALL_CHRIN, KN_AT_INCHR_DONE);
}

static int obey_control_key(struct kn_basic *b)
{
    if (KB(b, CHANNL) == 0 && b->r->a == SUPPRESS_OUTPUT) {
        KB(b, CNTWFL) ^= 0xFF;
    }
    return 0;
}

static const struct kn_step_row steps[] = {
    KN_STEP(INITCZ, test_memory, 600), KN_STEP(INIT_DONE, finish_cold, 3),
    KN_STEP(READY_MESSAGES, go_to_prompt, 0), KN_STEP(NERROX, find_message, 12),
    KN_STEP(SELECT_INPUT, select_input, 6),
    KN_STEP(SELECT_OUTPUT, select_output, 6),
    KN_STEP(COIN_DONE, note_channel, 3), KN_STEP(COOUT_DONE, note_channel, 3),

    /* These are the KERNAL's. */
    KN_STEP(OUTCH, NULL, 0), KN_STEP(INCHR, NULL, 0), KN_STEP(CGETL, NULL, 0),
    KN_STEP(COIN, NULL, 0), KN_STEP(COOUT, NULL, 0), KN_STEP(ISCNTC, NULL, 0),
    KN_STEP(COPEN, NULL, 0), KN_STEP(CCLOS, NULL, 0), KN_STEP(CLOAD, NULL, 0),
    KN_STEP(CSAVE, NULL, 0), KN_STEP(CVERF, NULL, 0), KN_STEP(CSYS, NULL, 0),
    KN_END_OF_STEPS};

static const struct kn_step_row pet2_steps[] = {
    KN_STEP(INCHR, read_byte, 6), KN_STEP(INCHR_DONE, obey_control_key, 16),
    KN_END_OF_STEPS};

static const char errors[] = KN_LANGUAGE_ERRORS;

static const struct kn_bytes_row pet2_texts[] = {
    KN_LETTERS(0xC192, errors),
    KN_LETTERS(VERSION_BYTE, "\001"),
    KN_TEXT(0xC28B, " ERROR\0 IN \0\r\nREADY.\r\n\0\r\nBREAK"),
    KN_TEXT(0xCBFC, "?EXTRA IGNORED\r\n\0?REDO FROM START\r\n"),
    KN_TEXT(0xE1B7, " BYTES FREE\r\0### COMMODORE BASIC ###\r\r"),
    {0, 0, NULL}};

static const struct kn_bytes_row pet4_texts[] = {
    KN_LETTERS(0xB20D, errors),
    KN_LETTERS(VERSION_BYTE, "\240"),
    KN_TEXT(0xB306, " ERROR\0 IN \0\rREADY.\r\0\rBREAK"),
    KN_TEXT(0xBCF7, "?EXTRA IGNORED\r\0?REDO FROM START\r"),
    KN_TEXT(0xD44B, " BYTES FREE\r"),
    KN_TEXT(0xDEA4, "*** COMMODORE BASIC 4.0 ***\r\r"),
    {0, 0, NULL}};

static const struct kn_part pet_part = {steps, NULL, NULL};
static const struct kn_part pet2_part = {pet2_steps, NULL, pet2_texts};
static const struct kn_part pet4_part = {NULL, NULL, pet4_texts};

static const struct kn_part *const pet2_parts[] = {&kn_numbers_pet2, &pet_part,
                                                   &pet2_part, NULL};
static const struct kn_part *const pet4_parts[] = {&kn_numbers_pet4,
                                                   &pet_part,
                                                   &pet4_part,
                                                   &kn_disk_parser_part,
                                                   &kn_disk_statement_part,
                                                   &kn_disk_status_part,
                                                   &kn_disk_directory_part,
                                                   &kn_disk_file_part,
                                                   &kn_disk_entry_part,
                                                   &kn_pet4_disk_part,
                                                   &kn_pet4_tail_part,
                                                   NULL};

#define SHARED_QUIRKS                                                          \
    (KN_ERRORS_BY_OFFSET | KN_GOTO_SEES_PAGES | KN_NO_INPUT_ENDS |             \
     KN_LINPRT_SIGNS | KN_DATA_COMES_FIRST)

const struct kn_dialect kn_pet2_dialect = {
    &kn_pet2_language,
    SHARED_QUIRKS | KN_ALWAYS_LINE_FEED | KN_LINES_UNBOUNDED,
    KN_MATH_PET,
    pet2_variables,
    pet2_parts,
    3,      /* column */
    0xD404, /* the spare addresses lie within the collector */
    0xD516,
    KN_AS_VISIBLE,
    KN_AS_VISIBLE,
    chrget,
    sizeof chrget,
    "TIST",
    KN_LEAST_STACK,
    KN_ERR_OUT_OF_MEMORY,
    NULL,
    NULL};

const struct kn_dialect kn_pet4_dialect = {
    &kn_pet4_language,
    SHARED_QUIRKS | KN_BACK_POINTERS | KN_INPUT_SEES_END | KN_MANY_KEYWORDS,
    KN_MATH_PET,
    pet4_variables,
    pet4_parts,
    4,      /* column */
    0xC66E, /* the spare addresses lie within the collector */
    0xC74E,
    KN_AS_VISIBLE,
    KN_AS_VISIBLE,
    chrget,
    sizeof chrget,
    "TISTDSD\323",
    KN_LEAST_STACK,
    KN_ERR_OUT_OF_MEMORY,
    &kn_pet4_disk_rules,
    NULL};
