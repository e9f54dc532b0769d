/* The file calls of cc65's <cbm.h>, so that one source builds for a Commodore
 * and for the host. See kernal-cbm(7) and kernal_cbm_open(3). */
#ifndef KERNAL_CBM_H
#define KERNAL_CBM_H

#ifdef __CC65__

#include <cbm.h>
#include <errno.h>

/* This compiler's strings are PETSCII already. */
#define kernal_cbm_to_petscii(text, count) ((void)0)
#define kernal_cbm_to_ascii(text, count)   ((void)0)

#else

#include <kernal.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What cc65 keeps in globals. It belongs to the program. */
typedef struct kernal_cbm {
    kernal *k;             /* the selected instance, or NULL for the default */
    unsigned char error;   /* _oserror */
    kernal *made;          /* the default, once made; the program frees it */
    void (*at_exit)(void); /* if not NULL, goes to atexit when that is made */
} kernal_cbm;

struct cbm_dirent {
    char name[17];
    unsigned size; /* in blocks */
    unsigned char type;
    unsigned char access;
};

/* Secondary addresses. */
#define CBM_READ     0
#define CBM_WRITE    1
#define CBM_SEQ      2

/* cbm_dirent.access */
#define CBM_A_RO     1
#define CBM_A_WO     2
#define CBM_A_RW     3

/* cbm_dirent.type */
#define CBM_T_DEL    0x00U
#define CBM_T_CBM    0x01U
#define CBM_T_DIR    0x02U
#define CBM_T_LNK    0x03U
#define CBM_T_OTHER  0x04U
#define CBM_T_HEADER 0x05U
#define CBM_T_SEQ    0x10U
#define CBM_T_PRG    0x11U
#define CBM_T_USR    0x12U
#define CBM_T_REL    0x13U
#define CBM_T_VRP    0x14U
#define _CBM_T_REG   0x10U /* the bit that regular files have */

/* The calls that cc65 names cbm_k_*. */
enum {
    KERNAL_CBM_ACPTR,
    KERNAL_CBM_BASIN,
    KERNAL_CBM_BSOUT,
    KERNAL_CBM_CHKIN,
    KERNAL_CBM_CIOUT,
    KERNAL_CBM_CKOUT,
    KERNAL_CBM_CLALL,
    KERNAL_CBM_CLOSE,
    KERNAL_CBM_CLRCH,
    KERNAL_CBM_GETIN,
    KERNAL_CBM_IOBASE,
    KERNAL_CBM_LISTEN,
    KERNAL_CBM_LOAD,
    KERNAL_CBM_OPEN,
    KERNAL_CBM_READST,
    KERNAL_CBM_SAVE,
    KERNAL_CBM_SCNKEY,
    KERNAL_CBM_SECOND,
    KERNAL_CBM_SETLFS,
    KERNAL_CBM_SETTIM,
    KERNAL_CBM_TALK,
    KERNAL_CBM_TKSA,
    KERNAL_CBM_UDTIM,
    KERNAL_CBM_UNLSN,
    KERNAL_CBM_UNTLK
};

/* kernal_cbm_open(3) */
unsigned char kernal_cbm_open(kernal_cbm *cbm, int file, int device,
                              int secondary, const char *name);
int kernal_cbm_read(kernal_cbm *cbm, int file, void *buffer, size_t size);
int kernal_cbm_write(kernal_cbm *cbm, int file, const void *buffer,
                     size_t size);
unsigned kernal_cbm_load(kernal_cbm *cbm, const char *name, int device,
                         void *data);
unsigned char kernal_cbm_save(kernal_cbm *cbm, const char *name, int device,
                              const void *data, size_t size);
unsigned char kernal_cbm_opendir(kernal_cbm *cbm, int file, int device,
                                 const char *name);
unsigned char kernal_cbm_readdir(kernal_cbm *cbm, int file,
                                 struct cbm_dirent *entry);

/* kernal_cbm_call(3) */
unsigned kernal_cbm_call(kernal_cbm *cbm, int call, unsigned long first,
                         unsigned long second, unsigned long third);
int kernal_cbm_setnam(kernal_cbm *cbm, const char *name);
kernal *kernal_cbm_instance(kernal_cbm *cbm);
void kernal_cbm_to_petscii(void *text, size_t count);
void kernal_cbm_to_ascii(void *text, size_t count);

#ifndef KERNAL_CBM_NO_MACROS

/* Each file that includes this header defines the selection, and the linker
 * keeps one. The C library hides `__attribute__` from tcc, but not this
 * spelling. With any other compiler, one file of the program defines it. */
#if defined(__GNUC__) && defined(_WIN32)
#define KN_CBM_SHARED __attribute((selectany))
#elif defined(__GNUC__) || defined(__TINYC__)
#define KN_CBM_SHARED __attribute((weak))
#endif

#ifndef KN_CBM_SHARED
extern kernal_cbm kernal_cbm_selected;
#else
static void cbm_free_default(void);

KN_CBM_SHARED kernal_cbm kernal_cbm_selected = {NULL, 0, NULL,
                                                cbm_free_default};

static void cbm_free_default(void)
{
    kernal_free(kernal_cbm_selected.made);
    kernal_cbm_selected.made = NULL;
}
#endif

#define _oserror  (kernal_cbm_selected.error)
#define __oserror (kernal_cbm_selected.error)

/* clang-format off */
#define cbm_open(file, device, secondary, name) \
    kernal_cbm_open(&kernal_cbm_selected, file, device, secondary, name)
#define cbm_read(file, buffer, size) \
    kernal_cbm_read(&kernal_cbm_selected, file, buffer, size)
#define cbm_write(file, buffer, size) \
    kernal_cbm_write(&kernal_cbm_selected, file, buffer, size)
#define cbm_load(name, device, data) \
    kernal_cbm_load(&kernal_cbm_selected, name, device, data)
#define cbm_save(name, device, data, size) \
    kernal_cbm_save(&kernal_cbm_selected, name, device, data, size)
#define cbm_readdir(file, entry) \
    kernal_cbm_readdir(&kernal_cbm_selected, file, entry)
#define cbm_close(file)    cbm_k_close(file)
#define cbm_closedir(file) cbm_k_close(file)

/* Its name is optional, which takes a macro of C99. These compilers have that
 * in C89 too. */
#if defined(__GNUC__) || defined(__TINYC__) || \
    (defined(__STDC_VERSION__) && __STDC_VERSION__ >= 199901L)
#ifdef __GNUC__
#pragma GCC system_header
#endif
#define cbm_opendir(...) KN_CBM_OPENDIR(__VA_ARGS__, "$", 0)
#define KN_CBM_OPENDIR(file, device, name, ...) \
    kernal_cbm_opendir(&kernal_cbm_selected, file, device, name)
#else
#define cbm_opendir(file, device) \
    kernal_cbm_opendir(&kernal_cbm_selected, file, device, "$")
#endif

/* A call with the type of cc65's result. */
#define KN_CBM(type, call, first, second, third) \
    ((type)kernal_cbm_call(&kernal_cbm_selected, call, (unsigned long)(first), \
                           (unsigned long)(second), (unsigned long)(third)))
#define KN_CBM_BYTE(call, first) KN_CBM(unsigned char, call, first, 0, 0)
#define KN_CBM_VOID(call, first) KN_CBM(void, call, first, 0, 0)

#define cbm_k_acptr()          KN_CBM_BYTE(KERNAL_CBM_ACPTR, 0)
#define cbm_k_basin()          KN_CBM_BYTE(KERNAL_CBM_BASIN, 0)
#define cbm_k_bsout(byte)      KN_CBM_VOID(KERNAL_CBM_BSOUT, byte)
#define cbm_k_chkin(file)      KN_CBM_BYTE(KERNAL_CBM_CHKIN, file)
#define cbm_k_chrin()          cbm_k_basin()
#define cbm_k_chrout(byte)     cbm_k_bsout(byte)
#define cbm_k_ciout(byte)      KN_CBM_VOID(KERNAL_CBM_CIOUT, byte)
#define cbm_k_ckout(file)      KN_CBM_BYTE(KERNAL_CBM_CKOUT, file)
#define cbm_k_clall()          KN_CBM_VOID(KERNAL_CBM_CLALL, 0)
#define cbm_k_close(file)      KN_CBM_VOID(KERNAL_CBM_CLOSE, file)
#define cbm_k_clrch()          KN_CBM_VOID(KERNAL_CBM_CLRCH, 0)
#define cbm_k_getin()          KN_CBM_BYTE(KERNAL_CBM_GETIN, 0)
#define cbm_k_iobase()         KN_CBM(unsigned, KERNAL_CBM_IOBASE, 0, 0, 0)
#define cbm_k_listen(device)   KN_CBM_VOID(KERNAL_CBM_LISTEN, device)
#define cbm_k_load(verify, to) KN_CBM(unsigned, KERNAL_CBM_LOAD, verify, to, 0)
#define cbm_k_open()           KN_CBM_BYTE(KERNAL_CBM_OPEN, 0)
#define cbm_k_readst()         KN_CBM_BYTE(KERNAL_CBM_READST, 0)
#define cbm_k_save(from, to) \
    KN_CBM(unsigned char, KERNAL_CBM_SAVE, from, to, 0)
#define cbm_k_scnkey()         KN_CBM_VOID(KERNAL_CBM_SCNKEY, 0)
#define cbm_k_second(command)  KN_CBM_VOID(KERNAL_CBM_SECOND, command)
#define cbm_k_settim(jiffies)  KN_CBM_VOID(KERNAL_CBM_SETTIM, jiffies)
#define cbm_k_talk(device)     KN_CBM_VOID(KERNAL_CBM_TALK, device)
#define cbm_k_tksa(command)    KN_CBM_VOID(KERNAL_CBM_TKSA, command)
#define cbm_k_udtim()          KN_CBM_VOID(KERNAL_CBM_UDTIM, 0)
#define cbm_k_unlsn()          KN_CBM_VOID(KERNAL_CBM_UNLSN, 0)
#define cbm_k_untlk()          KN_CBM_VOID(KERNAL_CBM_UNTLK, 0)
#define cbm_k_setlfs(file, device, secondary) \
    KN_CBM(void, KERNAL_CBM_SETLFS, file, device, secondary)
#define cbm_k_setnam(name) \
    ((void)kernal_cbm_setnam(&kernal_cbm_selected, name))
/* clang-format on */

#endif /* KERNAL_CBM_NO_MACROS */

#ifdef __cplusplus
}
#endif

#endif /* __CC65__ */
#endif
