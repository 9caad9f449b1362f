#include "emu/core/codec.h"

#include <string.h>

const uint8_t *codec_block(Codec *codec, const uint8_t *block, size_t size)
{
    if (codec->input && (codec->cut_short || size > codec->size - codec->offset)) {
        codec->cut_short = true;
        return NULL;
    }
    size_t start = codec->offset;
    codec->offset += size;
    if (codec->output)
        memcpy(codec->output + start, block, size);
    return codec->input ? codec->input + start : block;
}

uint64_t codec_number(Codec *codec, uint64_t value, size_t width, uint64_t most)
{
    uint8_t written[sizeof value] = {0};
    for (size_t i = 0; i < width; i++)
        written[i] = (uint8_t)(value >> 8 * (width - 1 - i));
    const uint8_t *bytes = codec_block(codec, written, width);
    if (!codec->input)
        return value;

    value = 0;
    for (size_t i = 0; bytes && i < width; i++)
        value = value << 8 | bytes[i];
    codec->out_of_range |= value > most;
    return value > most ? 0 : value;
}

void codec_flag(Codec *codec, bool *flag)
{
    *flag = codec_number(codec, *flag, 1, true);
}

void codec_byte(Codec *codec, uint8_t *byte)
{
    *byte = (uint8_t)codec_number(codec, *byte, sizeof *byte, UINT8_MAX);
}

void codec_word(Codec *codec, uint16_t *word)
{
    *word = (uint16_t)codec_number(codec, *word, sizeof *word, UINT16_MAX);
}

void codec_quad(Codec *codec, uint64_t *quad, uint64_t most)
{
    *quad = codec_number(codec, *quad, sizeof *quad, most);
}

uint32_t codec_checksum(const uint8_t *bytes, size_t size)
{
    const uint32_t polynomial = 0xEDB88320;
    uint32_t table[256];
    for (uint32_t byte = 0; byte < 256; byte++) {
        table[byte] = byte;
        for (int bit = 0; bit < 8; bit++)
            table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? polynomial : 0);
    }
    uint32_t sum = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        sum = sum >> 8 ^ table[(sum ^ bytes[i]) & 0xFF];
    return ~sum;
}
