/*
 * BASIC 1.0 programs: from text to the files that SAVE writes, and back.
 *
 * A tokenised file is a mark, the length of the rest, the lines and two zeros. A line is the
 * address of the next one, its number, its text and a zero. Each function appends to the caller's
 * buffer.
 */
#ifndef MO5KIT_K7TOOLS_BASIC_BASIC_H
#define MO5KIT_K7TOOLS_BASIC_BASIC_H

#include "common/buffer.h"
#include "common/mo5_addresses.h"

enum {
    BASIC_MARK = 0xFF,
    BASIC_PROTECTED_MARK = 0xFE,
    BASIC_HEAD_SIZE = 3,
};

/* A source file, after text_normalise(). Errors and warnings start with its name and a line. */
typedef struct BasicSource {
    const char *name;
    const uint8_t *text;
    size_t size;
    void (*warn)(const char *format, ...) PRINTF_LIKE(1, 2); /* or NULL */
} BasicSource;

/* As if the lines had been typed: they are sorted, and a later one replaces one of its number. */
bool basic_tokenise(const BasicSource *source, Buffer *file, Error *error);

/* The file that SAVE with ",A" writes. */
bool basic_to_ascii(const BasicSource *source, Buffer *file, Error *error);

/* Lists a tokenised file as UTF-8. False if the lines are not all of it; the rest is left out. */
bool basic_list(const uint8_t *file, size_t size, Buffer *text);

/* Turns a protected file into a tokenised one, in place. `rom` is the BASIC ROM, from $C000. */
void basic_decipher(uint8_t *file, size_t size, const uint8_t *rom);

#endif
