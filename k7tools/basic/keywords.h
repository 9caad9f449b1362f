/* The keywords of BASIC 1.0 and their tokens. */
#ifndef MO5KIT_K7TOOLS_BASIC_KEYWORDS_H
#define MO5KIT_K7TOOLS_BASIC_KEYWORDS_H

#include <stddef.h>
#include <stdint.h>

/* A function's token has two bytes, of which TOKEN_PREFIX is the first. */
enum {
    TOKEN_FIRST = 0x80,
    TOKEN_DATA = 0x83,
    TOKEN_REM = 0x8C,
    TOKEN_APOSTROPHE = 0x8D,
    TOKEN_ELSE = 0x8F,
    TOKEN_PRINT = 0xAB,
    TOKEN_PREFIX = 0xFF,
};

/* The token of the keyword that starts `text`, in any case, and its length; or 0. */
uint16_t keyword_match(const uint8_t *text, size_t size, size_t *length);

/* NULL if the token is unused. */
const char *keyword_name(uint16_t token);

#endif
