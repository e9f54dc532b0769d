/* BASIC 4's disk statements speak to the bus themselves, and use the KERNAL's
 * own variables for their parameters. */
#include "basic/disk/disk.h"

/* The KERNAL's routines. */
#define TALK   0xF0D2U
#define TKSA   0xF193U
#define UNTLK  0xF1AEU
#define ACPTR  0xF1C0U
#define CLOSE  0xF2E2U
#define STOP   0xF335U
#define LOADNP 0xF408U
#define OPENI  0xF4A5U
#define OPEN   0xF563U
#define ERMSG  0xF5AFU
#define SV3    0xF6E0U

#define FILE_NOT_OPEN 0x17U /* for ERMSG */

/* CATALOG keeps here where it is to print. */
#define WSW   0xB3U /* the file that was used last */
#define CNTDN 0xBAU /* the output device */

#define CATALOG_FILE 14U

static const struct kn_disk_form exceptions[] = {
    {KN_AT_CATALOG, 0, KN_GIVEN_DRIVE | KN_GIVEN_UNIT, KN_AT_CATALOG_OPEN,
     "$x"},
    {KN_AT_HEADER, KN_GIVEN_NAME | KN_GIVEN_DRIVE, KN_GIVEN_UNIT,
     KN_AT_HEADER_ASK, "Ndfi"},
    {0, 0, 0, 0, NULL}};

const struct kn_disk_rules kn_pet4_disk_rules = {
    KN_DISK_CLEARS_STATUS | KN_DISK_WANTS_YES | KN_DISK_IS_STRICT |
        KN_DISK_KERNAL_REPORTS | KN_DISK_HELPERS_MARK,
    {
        0x33E, /* GIVEN */
        0x342, /* NAME */
        0xD1,  /* NAME_LENGTH */
        0xFD,  /* NAME_2 */
        0x33A, /* NAME_2_LENGTH */
        0x33B, /* DRIVE */
        0x33C, /* DRIVE_2 */
        0xD2,  /* FILE */
        0xD4,  /* UNIT */
        0xD3,  /* CHANNEL */
        0x33F, /* ID */
        0x33D, /* HAS_ID */
        0x353, /* COMMAND */
        0xDA,  /* NAME_POINTER */
        0x33D, /* LENGTH */
        0x341  /* RECORD_CHANNEL */
    },
    exceptions,
    "_$d"
    "d_f___w"
    "d_f,A"
    "Nd_f_i"
    "Vd"
    "De=d"
    "Ce_g=d_f"
    "Ce_g=e_g,d_f"
    "Rd_g=d_f"
    "Sd_f",
    3,
    31,
    KN_ERR_ILLEGAL_QUANTITY,
    KN_ERR_ILLEGAL_QUANTITY,
    OPEN,
    CLOSE};

static int send(struct kn_basic *b)
{
    kn_forget_disk_status(b);
    KN(b->k, SA) = KN_COMMAND_CHANNEL;
    return kn_go_to(b, OPENI);
}

static int read_status(struct kn_basic *b)
{
    const int error = kn_allocate_disk_status(b);

    return error ? error : kn_call_then(b, TALK, KN_AT_ERRCHL_SELECT);
}

static int select_status(struct kn_basic *b)
{
    b->r->a = KN(b->k, SA) = KN_COMMAND_CHANNEL;
    return kn_call_then(b, TKSA, KN_AT_ERRCHL_BEGIN);
}

static int begin_reading(struct kn_basic *b)
{
    KB_PUSH(b, 0);
    return kn_call_then(b, ACPTR, KN_AT_ERRCHL_READ);
}

static int go_on_reading(struct kn_basic *b)
{
    return kn_take_status_byte(b) ? kn_go_to(b, UNTLK)
                                  : kn_call_then(b, ACPTR, KN_AT_ERRCHL_READ);
}

static int close_unit(struct kn_basic *b)
{
    (void)b;
    return KN_AT_DCLALL;
}

static int bad_disk(struct kn_basic *b)
{
    static const char text[] = "\r? BAD DISK \r";

    return kn_print_more(b, KN_AT_BAD_DISK, text, sizeof text - 1);
}

static int record_absent(struct kn_basic *b)
{
    b->r->y = FILE_NOT_OPEN;
    return kn_go_to(b, ERMSG);
}

static int save(struct kn_basic *b)
{
    return kn_go_to(b, SV3);
}

static int load(struct kn_basic *b)
{
    KN(b->k, VERCK) = 0;
    return kn_go_to(b, LOADNP);
}

static int catalog(struct kn_basic *b)
{
    b->k->memory.bytes[WSW] = KN(b->k, LA);
    return kn_disk_statement(b, KN_AT_CATALOG);
}

static int open_directory(struct kn_basic *b)
{
    b->k->memory.bytes[CNTDN] = KN(b->k, DFLTO);
    KN(b->k, LA) = CATALOG_FILE;
    KN(b->k, SA) = KN_SA_DATA;
    kn_afterwards(b, KN_AT_CATALOG_OPENED);
    return kn_go_to(b, OPEN);
}

static int close_directory(struct kn_basic *b)
{
    b->r->a = CATALOG_FILE;
    return kn_go_to(b, CLOSE);
}

static int read_byte(struct kn_basic *b)
{
    b->r->x = CATALOG_FILE;
    return kn_call_then(b, KN_CALL_CHKIN, KN_AT_CATALOG_TAKE);
}

static int take_byte(struct kn_basic *b)
{
    return kn_call_then(b, KN_CALL_CHRIN, KN_AT_CATALOG_KEEP);
}

static int keep_byte(struct kn_basic *b)
{
    KB_PUSH(b, b->r->a);
    return kn_call_then(b, KN_CALL_CLRCHN, KN_AT_CATALOG_GIVE);
}

static int give_byte(struct kn_basic *b)
{
    b->r->a = KB_PULL(b);
    return 0;
}

/* Selects the file of a CMD that was in force, and goes on at `next`. */
static int select_output(struct kn_basic *b, int next)
{
    const unsigned char *ram = b->k->memory.bytes;

    b->r->x = ram[WSW];
    return ram[CNTDN] == KN_SCREEN ? next
                                   : kn_call_then(b, KN_CALL_CHKOUT, next);
}

static int print_byte(struct kn_basic *b)
{
    KB_PUSH(b, b->r->a);
    return select_output(b, KN_AT_CATALOG_PUT);
}

static int put_byte(struct kn_basic *b)
{
    b->r->a = KB_PULL(b);
    return kn_call_then(b, KN_CALL_CHROUT, KN_AT_DISK_CLRCHN);
}

static int show_number(struct kn_basic *b)
{
    return select_output(b, KN_AT_CATALOG_BLOCKS);
}

static int show_blocks(struct kn_basic *b)
{
    return kn_print_word(b, kn_pull_word(b), KN_AT_CATALOG_SPACE);
}

static int look_for_stop(struct kn_basic *b)
{
    return kn_go_to(b, STOP);
}

/* In the order of their tokens, which follow GO. */
static const unsigned short statements[] = {
    KN_AT_CONCAT,  KN_AT_DOPEN,   KN_AT_DCLOSE, KN_AT_RECORD,  KN_AT_HEADER,
    KN_AT_COLLECT, KN_AT_BACKUP,  KN_AT_DCOPY,  KN_AT_APPEND,  KN_AT_DSAVE,
    KN_AT_DLOAD,   KN_AT_CATALOG, KN_AT_RENAME, KN_AT_SCRATCH, KN_AT_CATALOG};

static int dispatch(struct kn_basic *b)
{
    const unsigned index = b->r->a - (KN_TOKEN_GO + 1U);

    return index < KN_COUNT(statements) ? kn_chrget_then(b, statements[index])
                                        : kn_inherited(b, KN_AT_GONE2);
}

static const struct kn_step_row steps[] = {
    KN_STEP(GONE2, dispatch, 9),
    KN_STEP(TRANS, send, 20),
    KN_STEP(ERRCHL, read_status, 200),
    KN_STEP(READDS, read_status, 200),
    KN_STEP(ERRCHL_SELECT, select_status, 10),
    KN_STEP(ERRCHL_BEGIN, begin_reading, 10),
    KN_STEP(ERRCHL_READ, go_on_reading, 20),
    KN_STEP(DISK_CLALL, close_unit, 0),
    KN_STEP(BAD_DISK, bad_disk, 20),
    KN_STEP(RECORD_ABSENT, record_absent, 10),
    KN_STEP(DSAVE_SAVE, save, 10),
    KN_STEP(DLOAD_LOAD, load, 10),
    KN_STEP(CATALOG, catalog, 20),
    KN_STEP(CATALOG_OPEN, open_directory, 40),
    KN_STEP(DISK_CLOSE, close_directory, 10),
    KN_STEP(CATALOG_READ, read_byte, 10),
    KN_STEP(CATALOG_TAKE, take_byte, 10),
    KN_STEP(CATALOG_KEEP, keep_byte, 10),
    KN_STEP(CATALOG_GIVE, give_byte, 10),
    KN_STEP(CATALOG_PRINT, print_byte, 20),
    KN_STEP(CATALOG_PUT, put_byte, 20),
    KN_STEP(CATALOG_SHOW, show_number, 20),
    KN_STEP(CATALOG_BLOCKS, show_blocks, 10),
    KN_STEP(CATALOG_STOP, look_for_stop, 10),
    KN_END_OF_STEPS};

static const struct kn_label_row labels[] = {
#define KN_LABEL(name, pet4, plus4, c128) {KN_AT_##name, pet4},
#include "basic/disk/labels.def"
#undef KN_LABEL
    {0, 0}};

const struct kn_part kn_pet4_disk_part = {steps, labels, NULL};
