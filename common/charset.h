/*
 * The Thomson character set: ASCII, and accented letters as three bytes (SS2, an accent code, the
 * plain letter).
 */
#ifndef MO5KIT_COMMON_CHARSET_H
#define MO5KIT_COMMON_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

enum { CHARSET_SS2 = 0x16 };

typedef enum Accent {
    ACCENT_GRAVE = 0x41,
    ACCENT_ACUTE = 0x42,
    ACCENT_CIRCUMFLEX = 0x43,
    ACCENT_DIAERESIS = 0x48,
    ACCENT_CEDILLA = 0x4B,
} Accent;

/* Takes a Unicode letter apart. False if it is not a letter with one of the five accents. */
bool charset_split(uint32_t code_point, Accent *accent, uint8_t *letter);

/* The Unicode letter for an accent code and a plain letter, or 0 if there is none. */
uint32_t charset_join(uint8_t accent, uint8_t letter);

/* The accent that a Unicode combining mark stands for (macOS writes é as e and such a mark). */
bool charset_combining_accent(uint32_t code_point, Accent *accent);

/*
 * The accented letter that a byte above $7F is in a file that is not UTF-8, or 0. Latin-1 and
 * CP437 can be told apart here, since their accented letters use different bytes.
 */
uint32_t charset_legacy_letter(uint8_t byte);

#endif
