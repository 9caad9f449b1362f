/* Numbers, character constants and strings as each dialect writes them. Mistakes are reported. */
#ifndef MO5KIT_AS6809_LITERAL_H
#define MO5KIT_AS6809_LITERAL_H

#include "as6809/context.h"

/* What an expression is for, where that changes how it is read. */
typedef enum Purpose {
    PURPOSE_ANY,
    PURPOSE_BYTE,
    PURPOSE_IMMEDIATE_BYTE,
    PURPOSE_IMMEDIATE_WORD,
} Purpose;

bool literal_number(const Context *context, Slice text, int32_t *value);

/* `text` starts with a quote. Returns the constant's length, at most 4, or 0 for a mistake. */
size_t literal_character(const Context *context, const char *text, Purpose purpose, int32_t *value);

/* What stands between the character at `text` and the next one like it. False if there is none. */
bool literal_find_string(const char *text, Slice *contents);

/* Appends the bytes that a string's contents stand for. */
void literal_string_bytes(const Context *context, Slice contents, Buffer *bytes);

/* Reads the C escape whose backslash is at `*at`, going no further than `end`. */
uint8_t literal_escape(const char **at, const char *end);

#endif
