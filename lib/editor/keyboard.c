/* The keyboard queue and the function keys. */
#include "editor/internal.h"

#include "machines/freestanding.h"

static unsigned long key_texts(const struct kn_function_keys *keys)
{
    return (unsigned long)keys->address + keys->count;
}

static unsigned key_length(const struct kn_editor *editor, unsigned key)
{
    return kn_peek(editor->memory,
                   (unsigned long)editor->profile->function_keys->address +
                       key);
}

/* Where a key's text starts among the texts. Keys count from 0 here. */
static unsigned key_offset(const struct kn_editor *editor, unsigned key)
{
    unsigned offset = 0;

    while (key-- > 0) {
        offset += key_length(editor, key);
    }
    return offset;
}

int kn_editor_define_key(struct kn_editor *editor, unsigned key,
                         const unsigned char *text, size_t length)
{
    const struct kn_function_keys *keys = editor->profile->function_keys;
    unsigned long start;
    unsigned before, after;
    size_t i;

    if (!keys || key < 1 || key > keys->count || length > keys->room) {
        return -1;
    }
    before = key_offset(editor, key - 1);
    after = key_offset(editor, keys->count) - key_offset(editor, key);
    if (before + length + after > keys->room) {
        return -1;
    }
    start = key_texts(keys) + before;
    kn_move(editor->memory, start + (unsigned)length,
            start + key_length(editor, key - 1), after);
    for (i = 0; i < length; ++i) {
        kn_poke(editor->memory, start++, text[i]);
    }
    kn_poke(editor->memory, keys->address + key - 1UL, (unsigned)length);
    return 0;
}

void kn_default_function_keys(struct kn_editor *editor)
{
    const struct kn_function_keys *keys = editor->profile->function_keys;
    unsigned long next = key_texts(keys);
    unsigned key, length;

    for (key = 0; key < keys->count; ++key) {
        const char *text = keys->texts[key];

        for (length = 0; text[length] != '\0'; ++length) {
            kn_poke(editor->memory, next++, (unsigned char)text[length]);
        }
        kn_poke(editor->memory, (unsigned long)keys->address + key, length);
    }
}

static int press_function_key(struct kn_editor *editor, unsigned key)
{
    if (GET(KYNDX) != 0) {
        return -1;
    }
    SET(KYNDX, key_length(editor, key));
    SET(KEYIDX, key_offset(editor, key));
    return 0;
}

int kn_editor_press_key(struct kn_editor *editor, unsigned key)
{
    const struct kn_function_keys *keys = editor->profile->function_keys;
    const unsigned waiting = GET(NDX);
    unsigned i;

    for (i = 0; keys && i < keys->count; ++i) {
        if ((unsigned char)keys->codes[i] == key) {
            return press_function_key(editor, i);
        }
    }
    if (waiting >= GET(XMAX)) {
        return -1;
    }
    AT(KEYD)[waiting] = (unsigned char)key;
    SET(NDX, waiting + 1);
    return 0;
}

int kn_editor_has_key(const struct kn_editor *editor)
{
    return (GET(NDX) | GET(KYNDX)) != 0;
}

int kn_editor_take_key(struct kn_editor *editor)
{
    unsigned key = GET(KEYD);

    if (GET(KYNDX) != 0) {
        key = kn_peek(editor->memory,
                      key_texts(editor->profile->function_keys) + GET(KEYIDX));
        SET(KYNDX, GET(KYNDX) - 1);
        SET(KEYIDX, GET(KEYIDX) + 1);
    } else if (GET(NDX) != 0) {
        /* The low pages reach at least 256 bytes past KEYD. */
        memmove(AT(KEYD), AT(KEYD) + 1, GET(NDX));
        SET(NDX, GET(NDX) - 1);
    } else {
        return -1;
    }
    return (int)key;
}

void kn_editor_flush_keys(struct kn_editor *editor)
{
    SET(NDX, 0);
    SET(KYNDX, 0);
}
