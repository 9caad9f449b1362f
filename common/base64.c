#include "common/base64.h"

#include <string.h>

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

enum { DIGIT_BITS = 6, DIGIT_MASK = 0x3F, GROUP_BYTES = 3, GROUP_DIGITS = 4 };

void base64_append(Buffer *text, const uint8_t *bytes, size_t size)
{
    for (size_t start = 0; start < size; start += GROUP_BYTES) {
        uint32_t group = 0;
        for (size_t i = start; i < start + GROUP_BYTES; i++)
            group = group << 8 | (i < size ? bytes[i] : 0U);
        for (size_t i = 0; i < GROUP_DIGITS; i++) {
            size_t digit = group >> (DIGIT_BITS * (GROUP_DIGITS - 1 - i)) & DIGIT_MASK;
            buffer_append_byte(text, start + i <= size ? (uint8_t)digits[digit] : '=');
        }
    }
}

bool base64_decode(Buffer *bytes, const char *text)
{
    uint32_t held = 0;
    unsigned bits = 0;
    for (const char *digit; *text && (digit = strchr(digits, *text)); text++) {
        held = held << DIGIT_BITS | (uint32_t)(digit - digits);
        bits += DIGIT_BITS;
        if (bits >= 8) {
            bits -= 8;
            buffer_append_byte(bytes, (uint8_t)(held >> bits));
        }
    }
    return bits != DIGIT_BITS && text[strspn(text, "=")] == '\0';
}
