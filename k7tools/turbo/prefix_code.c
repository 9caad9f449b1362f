#include "k7tools/turbo/prefix_code.h"

enum { SYMBOLS = 256, NODES = 2 * SYMBOLS - 1, NO_NODE = -1 };

/* Takes the lightest node that has no parent yet. */
static int take_lightest(uint32_t weights[NODES], uint32_t *weight)
{
    int lightest = NO_NODE;
    for (int node = 0; node < NODES; node++)
        if (weights[node] != 0 && (lightest == NO_NODE || weights[node] < weights[lightest]))
            lightest = node;
    if (lightest != NO_NODE) {
        *weight += weights[lightest];
        weights[lightest] = 0;
    }
    return lightest;
}

/* Huffman's lengths, with no frequency under `floor`. Returns the longest. */
static unsigned find_lengths(uint8_t lengths[SYMBOLS], const uint32_t frequencies[SYMBOLS],
                             uint32_t floor)
{
    uint32_t weights[NODES] = {0};
    int parents[NODES] = {0};
    for (int symbol = 0; symbol < SYMBOLS; symbol++)
        if (frequencies[symbol] != 0)
            weights[symbol] = frequencies[symbol] > floor ? frequencies[symbol] : floor;

    for (int parent = SYMBOLS; parent < NODES; parent++) {
        uint32_t weight = 0;
        const int first = take_lightest(weights, &weight);
        const int second = take_lightest(weights, &weight);
        if (second == NO_NODE)
            break;
        parents[first] = parents[second] = parent;
        weights[parent] = weight;
    }

    unsigned longest = 0;
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        uint8_t length = 0;
        for (int node = symbol; parents[node] != 0; node = parents[node])
            length++;
        lengths[symbol] = frequencies[symbol] != 0 && length == 0 ? 1 : length;
        longest = length > longest ? length : longest;
    }
    return longest;
}

bool prefix_code_build(PrefixCode *code, const uint32_t frequencies[SYMBOLS])
{
    *code = (PrefixCode){0};
    uint32_t floor = 1;
    while (find_lengths(code->lengths, frequencies, floor) > PREFIX_CODE_LONGEST)
        floor *= 2;

    uint32_t next_code = 0;
    for (unsigned length = 1; length <= PREFIX_CODE_LONGEST; length++, next_code *= 2) {
        const size_t first = code->symbol_count;
        for (unsigned symbol = 0; symbol < SYMBOLS; symbol++) {
            if (code->lengths[symbol] == length) {
                code->codes[symbol] = (uint16_t)next_code++;
                code->symbols[code->symbol_count++] = (uint8_t)symbol;
            }
        }
        if (code->symbol_count - first == SYMBOLS)
            return false;
        code->counts[length - 1] = (uint8_t)(code->symbol_count - first);
    }
    return code->symbol_count > 0;
}
