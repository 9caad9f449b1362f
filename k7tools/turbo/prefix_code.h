/* A Huffman code for bytes, in the form that the stub decodes. */
#ifndef MO5KIT_K7TOOLS_TURBO_PREFIX_CODE_H
#define MO5KIT_K7TOOLS_TURBO_PREFIX_CODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PREFIX_CODE_LONGEST = 15 };

typedef struct PrefixCode {
    uint8_t lengths[256]; /* 0 for a byte that never occurs */
    uint16_t codes[256];
    uint8_t counts[PREFIX_CODE_LONGEST]; /* of the codes with 1 bit, 2 bits... */
    uint8_t symbols[256];                /* in the order of their codes */
    size_t symbol_count;
} PrefixCode;

/* False if there is nothing to gain: every byte would take 8 bits. */
bool prefix_code_build(PrefixCode *code, const uint32_t frequencies[256]);

#endif
