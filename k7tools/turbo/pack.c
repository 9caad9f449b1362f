#include "k7tools/turbo/pack.h"

#include "k7tools/turbo/format.h"
#include "k7tools/turbo/parse.h"
#include "k7tools/turbo/prefix_code.h"

#include <string.h>

/* The cycles of stub.asm's routines, calls included, and of the code around them. */
enum {
    CYCLES_BLOCK = 120,
    CYCLES_BYTE = 26,
    CYCLES_BIT = 21,
    CYCLES_REFILL = 35,
    CYCLES_NUMBER = 18,
    CYCLES_NUMBER_DIGIT = 10,
    CYCLES_SEGMENT = 30,
    CYCLES_LITERALS = 25,
    CYCLES_PLAIN_LITERAL = 14,
    CYCLES_CODED_LITERAL = 56,
    CYCLES_CODE_BIT = 24,
    CYCLES_NEW_DISTANCE = 30,
    CYCLES_COPY = 44,
    CYCLES_COPIED_BYTE = 20,
};

/* A rare byte may have no code yet; this is a guess at the one that it would get. */
enum { UNSEEN_LITERAL_BITS = 13, CODE_ROUNDS = 3 };

typedef struct Packer {
    TurboStream *stream;
    size_t bits_at;    /* the byte that is being filled with single bits */
    unsigned next_bit; /* the mask of the next one; 0 when it is full */
} Packer;

static void spend(Packer *packer, uint32_t cycles)
{
    TurboStream *stream = packer->stream;
    stream->block_cycles.items[stream->block_cycles.count - 1] += cycles;
}

static void put_byte(Packer *packer, uint8_t byte)
{
    TurboStream *stream = packer->stream;
    if (stream->bytes.size % TURBO_BLOCK_SIZE == 0)
        ARRAY_PUSH(&stream->block_cycles, CYCLES_BLOCK);
    buffer_append_byte(&stream->bytes, byte);
    spend(packer, CYCLES_BYTE);
}

static void put_bit(Packer *packer, bool bit, uint32_t cycles)
{
    if (packer->next_bit == 0) {
        packer->bits_at = packer->stream->bytes.size;
        packer->next_bit = 0x80;
        put_byte(packer, 0);
        spend(packer, CYCLES_REFILL);
    }
    if (bit)
        packer->stream->bytes.data[packer->bits_at] |= (uint8_t)packer->next_bit;
    packer->next_bit >>= 1;
    spend(packer, cycles);
}

static void put_number(Packer *packer, uint32_t number)
{
    uint32_t leading = 1;
    while (leading * 2 <= number)
        leading *= 2;
    for (uint32_t digit = leading / 2; digit != 0; digit /= 2) {
        put_bit(packer, true, CYCLES_BIT);
        put_bit(packer, (number & digit) != 0, CYCLES_BIT + CYCLES_NUMBER_DIGIT);
    }
    put_bit(packer, false, CYCLES_BIT + CYCLES_NUMBER);
}

/* `code` is NULL for plain literals. */
static void put_literals(Packer *packer, const uint8_t *bytes, size_t size, const PrefixCode *code)
{
    put_number(packer, (uint32_t)size);
    spend(packer, CYCLES_LITERALS);
    for (const uint8_t *byte = bytes; byte < bytes + size; byte++) {
        if (code == NULL)
            put_byte(packer, *byte);
        else
            for (unsigned bit = code->lengths[*byte]; bit-- > 0;)
                put_bit(packer, (code->codes[*byte] >> bit & 1) != 0, CYCLES_CODE_BIT);
        spend(packer, code == NULL ? CYCLES_PLAIN_LITERAL : CYCLES_CODED_LITERAL);
    }
}

static void put_copy(Packer *packer, const TurboToken *token)
{
    put_bit(packer, !token->same_distance, CYCLES_BIT);
    if (token->same_distance) {
        put_number(packer, token->length);
    } else {
        put_number(packer, (token->distance >> 8) + 1U);
        put_byte(packer, (uint8_t)token->distance);
        spend(packer, CYCLES_NEW_DISTANCE);
        put_number(packer, token->length - 1U);
    }
    spend(packer, CYCLES_COPY + CYCLES_COPIED_BYTE * (uint32_t)token->length);
}

static void start_segment(Packer *packer, uint16_t address, const PrefixCode *code)
{
    put_byte(packer, code == NULL ? TURBO_CODING_PLAIN : TURBO_CODING_PREFIX);
    put_byte(packer, (uint8_t)address);
    put_byte(packer, (uint8_t)(address >> 8));
    spend(packer, CYCLES_SEGMENT);
}

static void end_segment(Packer *packer)
{
    put_bit(packer, true, CYCLES_BIT);
    put_number(packer, TURBO_END_OF_SEGMENT);
    spend(packer, CYCLES_SEGMENT);
}

static void put_plain_segment(Packer *packer, uint16_t address, const uint8_t *bytes, size_t size)
{
    start_segment(packer, address, NULL);
    put_literals(packer, bytes, size, NULL);
    end_segment(packer);
}

static void put_tokens(Packer *packer, const TurboMemory *memory, const TurboTokens *tokens,
                       const PrefixCode *code)
{
    for (size_t i = 0; i < tokens->count; i++) {
        const TurboToken *token = &tokens->items[i];
        const bool first = token->address == 0 || !memory->loaded[token->address - 1];
        if (first)
            start_segment(packer, token->address, code);
        else if (token->distance == 0)
            put_bit(packer, false, CYCLES_BIT);

        if (token->distance == 0)
            put_literals(packer, &memory->bytes[token->address], token->length, code);
        else
            put_copy(packer, token);
        if (!memory->loaded[token->address + token->length])
            end_segment(packer);
    }
}

static bool code_literals(const TurboMemory *memory, const TurboTokens *tokens, PrefixCode *code)
{
    uint32_t frequencies[256] = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const TurboToken *token = &tokens->items[i];
        for (size_t k = 0; token->distance == 0 && k < token->length; k++)
            frequencies[memory->bytes[token->address + k]]++;
    }
    return prefix_code_build(code, frequencies);
}

/* The best copies depend on the code and the code on the copies, so each improves the other. */
static bool parse_with_code(const TurboMemory *memory, TurboTokens *tokens, PrefixCode *code)
{
    for (int round = 0; round < CODE_ROUNDS && code_literals(memory, tokens, code); round++) {
        uint8_t literal_bits[256];
        for (size_t byte = 0; byte < sizeof literal_bits; byte++)
            literal_bits[byte] =
                code->lengths[byte] != 0 ? code->lengths[byte] : UNSEEN_LITERAL_BITS;
        tokens->count = 0;
        turbo_parse(memory, literal_bits, tokens);
    }
    return code_literals(memory, tokens, code);
}

void turbo_pack(const TurboMemory *memory, uint16_t entry, TurboMethod method, TurboStream *stream)
{
    Packer packer = {.stream = stream};
    TurboTokens tokens = {0};
    if (method == TURBO_COPIES) {
        uint8_t literal_bits[256];
        memset(literal_bits, 8, sizeof literal_bits);
        turbo_parse(memory, literal_bits, &tokens);
    } else {
        for (uint32_t start = 0, end; turbo_next_run(memory, &start, &end); start = end)
            ARRAY_PUSH(&tokens, (TurboToken){(uint16_t)start, (uint16_t)(end - start), 0, false});
    }

    PrefixCode code;
    const bool coded = method == TURBO_COPIES_AND_CODES && parse_with_code(memory, &tokens, &code);
    if (coded) {
        put_plain_segment(&packer, TURBO_CODE_COUNTS, code.counts, sizeof code.counts);
        put_plain_segment(&packer, TURBO_CODE_SYMBOLS, code.symbols, code.symbol_count);
    }
    put_tokens(&packer, memory, &tokens, coded ? &code : NULL);
    ARRAY_FREE(&tokens);

    const uint8_t entry_bytes[] = {(uint8_t)(entry >> 8), (uint8_t)entry};
    put_plain_segment(&packer, TURBO_ENTRY, entry_bytes, sizeof entry_bytes);
    put_byte(&packer, TURBO_END_OF_STREAM);
}

void turbo_stream_free(TurboStream *stream)
{
    buffer_free(&stream->bytes);
    ARRAY_FREE(&stream->block_cycles);
}
