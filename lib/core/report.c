/* What the library tells its host: errors, their causes, and notices. */
#include "core/kernal.h"

#include <kernal/debug.h>
#include <kernal/everyday.h>

/* Lists of names, each ended by a NUL: on a small host, a table of pointers
 * would add a quarter to their size. */
static const char from_too_many_files[] =
    "too many files\0file open\0file not open\0file not found\0"
    "device not present\0not input file\0not output file\0"
    "missing file name\0illegal device number";
static const char from_again[] =
    "not ready yet\0end of input\0invalid argument\0not enough host memory\0"
    "host error\0bad file format\0not supported\0cancelled\0"
    "6502 code crashed\0"
    "6502 code did not return\0stopped by a watch\0over budget\0drive error";
static const char from_success[] =
    "success\0program idle\0program returned\0program went to READY\0"
    "machine reset\0program exited";

static const char *name_in(const char *names, int index)
{
    while (index > 0) {
        index -= *names++ == '\0';
    }
    return names;
}

const char *kernal_strerror(int error)
{
    if (error >= 0) {
        return name_in(from_success, error <= KERNAL_RUN_EXITED ? error : 0);
    }
    if (error >= KERNAL_ILLEGAL_DEVICE) {
        return name_in(from_too_many_files, KERNAL_TOO_MANY_FILES - error);
    }
    if (error <= KERNAL_AGAIN && error >= KERNAL_DRIVE_ERROR) {
        return name_in(from_again, KERNAL_AGAIN - error);
    }
    if (error == KERNAL_OUT_OF_MEMORY) {
        return "out of memory";
    }
    return error == KERNAL_STOPPED ? "stopped by the STOP key"
                                   : "unknown error";
}

static size_t length_within(const char *text, size_t most)
{
    size_t length = 0;

    while (text && length < most && text[length] != '\0') {
        ++length;
    }
    return length;
}

/* A subject that is too long loses its beginning: of a path, the end says most,
 * and the cause must never be crowded out. Returns the size of the text. */
static size_t compose(char text[KN_REASON_SIZE], const char *subject,
                      const char *cause)
{
    static const char separator[] = ": ", ellipsis[] = "...";
    const size_t cause_length = length_within(cause, KN_REASON_SIZE - 32);
    const size_t room = KN_REASON_SIZE - cause_length - sizeof separator;
    const size_t subject_length = length_within(subject, (size_t)-1);
    const size_t cut = subject_length > room ? subject_length - room : 0;
    size_t length = subject_length - cut;
    char composed[KN_REASON_SIZE]; /* either argument may be kernal_reason's */

    if (subject && length > 0) {
        memcpy(composed, subject + cut, length);
        memcpy(composed, ellipsis, cut > 0 ? sizeof ellipsis - 1 : 0);
        memcpy(composed + length, separator, sizeof separator - 1);
        length += sizeof separator - 1;
    }
    memcpy(composed + length, cause ? cause : "", cause_length);
    length += cause_length;
    composed[length] = '\0';
    memcpy(text, composed, length + 1);
    return length + 1;
}

const char *kernal_reason(const kernal *k)
{
    return k->reason;
}

int kernal_explain(kernal *k, int error, const char *subject, const char *cause)
{
    compose(k->reason, subject, cause);
    return error;
}

int kn_invalid(kernal *k, const char *cause)
{
    return kernal_explain(k, KERNAL_INVALID, NULL, cause);
}

void kernal_fail(kernal *k, const char *subject, const char *cause)
{
    char loss[KN_REASON_SIZE];
    const size_t size =
        compose(loss, subject, cause && *cause ? cause : "write failed");

    if (k->failure[0] == '\0') {
        memcpy(k->failure, loss, size);
    } else if (k->notice_hook && memcmp(k->failure, loss, size) != 0) {
        k->notice_hook(k->notice_context, loss);
    }
}

void kernal_set_notice_hook(kernal *k, kernal_notice_hook *hook, void *context)
{
    k->notice_hook = hook;
    k->notice_context = context;
}

void kernal_notice(kernal *k, const char *subject, const char *text)
{
    char notice[KN_REASON_SIZE];

    if (k->notice_hook) {
        compose(notice, subject, text);
        k->notice_hook(k->notice_context, notice);
    }
}
