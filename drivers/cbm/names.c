/* ASCII to PETSCII as cc65 translates a string constant. The characters that
 * ASCII lacks take the places left over, so that every name comes back. */
#include "cbm/calls.h"

#include "machines/freestanding.h"

#define LONGEST_NAME 255U
#define LETTERS      26U

/* Where the alphabets start. PETSCII's small letters are at ASCII's capitals.
 */
#define ASCII_CAPITALS   0x41U
#define ASCII_SMALL      0x61U
#define PETSCII_CAPITALS 0xC1U

static const unsigned char swapped[][2] = {
    {'\n', '\r'}, {'\v', 0x11}, {0x7F, 0xDF}, {'\b', 0x14},
    {'\f', 0x93}, {'\\', 0xBF}, {'_', 0xA4},  {'`', 0xAD},
    {'{', 0xB3},  {'|', 0xDD},  {'}', 0xAB},  {'~', 0xB1}};

/* Each alphabet moves to the place of the next. */
static const unsigned alphabets[] = {ASCII_SMALL, ASCII_CAPITALS,
                                     PETSCII_CAPITALS};

static unsigned char translate(unsigned byte, size_t step)
{
    size_t i;

    for (i = 0; i < KN_COUNT(alphabets); i++) {
        if (byte - alphabets[i] < LETTERS) {
            return (unsigned char)(byte - alphabets[i] +
                                   alphabets[(i + step) % KN_COUNT(alphabets)]);
        }
    }
    for (i = 0; i < KN_COUNT(swapped); i++) {
        if (byte == swapped[i][0] || byte == swapped[i][1]) {
            return swapped[i][byte == swapped[i][0]];
        }
    }
    return (unsigned char)byte;
}

static void translate_all(unsigned char *bytes, size_t count, size_t step)
{
    for (; count > 0; count--, bytes++) {
        *bytes = translate(*bytes, step);
    }
}

void kernal_cbm_to_petscii(void *text, size_t count)
{
    translate_all(text, count, 1);
}

void kernal_cbm_to_ascii(void *text, size_t count)
{
    translate_all(text, count, KN_COUNT(alphabets) - 1);
}

/* The byte after ",l," is a relative file's record length, not a character. */
static size_t text_length(const char *name, size_t length)
{
    static const char relative[] = ",l,";
    const size_t suffix = strlen(relative) + 1;

    return length >= suffix &&
                   memcmp(name + length - suffix, relative, suffix - 1) == 0
               ? length - 1
               : length;
}

int kernal_cbm_setnam(kernal_cbm *cbm, const char *name)
{
    kernal *k = kernal_cbm_instance(cbm);
    const size_t length = name ? strlen(name) : 0;
    unsigned char petscii[LONGEST_NAME + 1];

    if (!k) {
        return KERNAL_NO_MEMORY;
    }
    if (length == 0 || length > LONGEST_NAME) {
        kernal_setnam(k, "", 0);
        return length ? KERNAL_INVALID : 0;
    }
    memcpy(petscii, name, length + 1);
    kernal_cbm_to_petscii(petscii, text_length(name, length));
    return kernal_setnam(k, petscii, length);
}
