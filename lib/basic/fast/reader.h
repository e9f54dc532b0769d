/* CHRGET and FIN over flat memory, with the cycles that scanner.c charges. */
#ifndef KN_FAST_READER_H
#define KN_FAST_READER_H

#include "basic/fast/engine.h"

struct kn_reader {
    const unsigned char *bytes;
    unsigned at, end; /* from `end` on, it reads zeros */
    unsigned byte;
    unsigned long cycles;
};

KN_INLINE unsigned kn_byte_ahead(const struct kn_reader *reader,
                                 unsigned offset)
{
    return reader->at + offset < reader->end
               ? reader->bytes[reader->at + offset]
               : 0;
}

KN_INLINE unsigned kn_read_again(struct kn_reader *reader)
{
    while ((reader->byte = kn_byte_ahead(reader, 0)) == KN_SPACE) {
        reader->cycles += KN_COST_SPACE;
        ++reader->at;
    }
    reader->cycles +=
        KN_COST_CHRGOT + (reader->byte < KN_COLON ? KN_COST_LOW_BYTE : 0U);
    return reader->byte;
}

KN_INLINE unsigned kn_read_on(struct kn_reader *reader)
{
    reader->cycles += KN_COST_CHRGET;
    ++reader->at;
    return kn_read_again(reader);
}

/* Returns BASIC's error, or 0. */
KN_INLINE int kn_read_number(struct kn_reader *reader, unsigned quirks,
                             struct kn_number *number)
{
    struct kn_math math = {0, 0, 0, 0};
    struct kn_parser parser;
    int error;

    math.quirks = quirks;
    kn_parse_begin(&parser);
    while (kn_parse_take(&math, &parser, reader->byte)) {
        kn_read_on(reader);
    }
    error = kn_parse_end(&math, &parser, number);
    reader->cycles += math.cycles;
    return error;
}

/* STRLT2: passes over text up to a 0 or either byte, and over a closing quote.
 * Returns the length. */
KN_INLINE unsigned kn_read_literal(struct kn_reader *reader, unsigned first,
                                   unsigned second)
{
    const unsigned char *bytes = reader->bytes + reader->at;
    const unsigned left =
        reader->at < reader->end ? reader->end - reader->at : 0;
    const unsigned most = left < KN_LONGEST_STRING ? left : KN_LONGEST_STRING;
    unsigned length = 0;

    /* No byte that ends it is above the colon. */
    while (length < most && (bytes[length] > KN_COLON ||
                             (bytes[length] != 0 && bytes[length] != first &&
                              bytes[length] != second))) {
        ++length;
    }
    reader->cycles +=
        KN_COST_LITERAL + (unsigned long)length * KN_COST_LITERAL_BYTE;
    reader->at += length + (kn_byte_ahead(reader, length) == KN_QUOTE);
    return length;
}

KN_INLINE unsigned long kn_skipping_cycles(unsigned length)
{
    return (length + 2UL) * KN_COST_SKIPPED_BYTE;
}

#endif
