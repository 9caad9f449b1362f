/* Finding the repeats in a program: the cheapest way to say it as literals and copies. */
#ifndef MO5KIT_K7TOOLS_TURBO_PARSE_H
#define MO5KIT_K7TOOLS_TURBO_PARSE_H

#include "common/memory.h"
#include "k7tools/turbo/flat.h"

typedef struct TurboToken {
    uint16_t address;
    uint16_t length;
    uint16_t distance;  /* back to what is copied; 0 for literals */
    bool same_distance; /* as the segment's last copy; only just after literals */
} TurboToken;

typedef ARRAY(TurboToken) TurboTokens;

/*
 * Appends the tokens of every run. Each run starts with literals, two sets of literals never meet,
 * and a copy from a new distance is at least 2 bytes long. `literal_bits` is what each byte value
 * costs as a literal. The last byte of memory must not be loaded.
 */
void turbo_parse(const TurboMemory *memory, const uint8_t literal_bits[256], TurboTokens *tokens);

#endif
