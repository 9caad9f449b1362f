/*
 * Writes numbers as big-endian bytes or reads them back, through the same calls, so that one
 * function describes a format in both directions. Running out of bytes, or reading a number beyond
 * its limit, is noted in the codec and gives 0.
 */
#ifndef MO5KIT_EMU_CORE_CODEC_H
#define MO5KIT_EMU_CORE_CODEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* With neither `input` nor `output`, it only measures. */
typedef struct Codec {
    const uint8_t *input;
    uint8_t *output;
    size_t size; /* of the input */
    size_t offset;
    bool cut_short, out_of_range;
} Codec;

/* Returns the number read, or else `value`. It takes `width` bytes. */
uint64_t codec_number(Codec *codec, uint64_t value, size_t width, uint64_t most);

void codec_flag(Codec *codec, bool *flag);
void codec_byte(Codec *codec, uint8_t *byte);
void codec_word(Codec *codec, uint16_t *word);
void codec_quad(Codec *codec, uint64_t *quad, uint64_t most);

/* Writes a block; or returns where it lies in the input, which may be cut short. */
const uint8_t *codec_block(Codec *codec, const uint8_t *block, size_t size);

/* The CRC-32 of zip and PNG. */
uint32_t codec_checksum(const uint8_t *bytes, size_t size);

#endif
