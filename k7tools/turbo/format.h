/*
 * Version 1 of the fast tape format, which stub.asm describes and reads. A stub carries its
 * version after TURBO_SIGNATURE; any change to what is here needs a new one.
 */
#ifndef MO5KIT_K7TOOLS_TURBO_FORMAT_H
#define MO5KIT_K7TOOLS_TURBO_FORMAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TURBO_SIGNATURE "mo5kit"

enum {
    TURBO_VERSION = 1,
    TURBO_LEAD_IN_LEAST = 256, /* short pulses */
    TURBO_BLOCK_SIZE = 190,
    TURBO_CRC_BITS = 16,

    TURBO_CODING_PLAIN = 0,
    TURBO_CODING_PREFIX = 1,
    TURBO_END_OF_STREAM = 0xFF,
    TURBO_END_OF_SEGMENT = 256,

    /* Where the stream puts the prefix code and the entry address. */
    TURBO_CODE_COUNTS = 0x20CD,
    TURBO_CODE_SYMBOLS = 0x2290,
    TURBO_ENTRY = 0x223F,
};

static inline unsigned turbo_long_pulse(unsigned short_pulse)
{
    return short_pulse * 9 / 5;
}

/* Blocks count from 1. Shifting a good block's bits through this register leaves zero. */
static inline uint16_t turbo_crc_start(size_t block)
{
    return (uint16_t)((uint8_t)block * 0x0101);
}

static inline uint16_t turbo_crc_shift(uint16_t crc, bool bit)
{
    return (uint16_t)((crc << 1 | (bit ? 1 : 0)) ^ ((crc & 0x8000) != 0 ? 0x1021 : 0));
}

#endif
