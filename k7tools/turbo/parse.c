#include "k7tools/turbo/parse.h"

enum {
    SEARCH_DEPTH = 512,
    LONG_MATCH = 256, /* taken without looking for better, which keeps empty areas quick */
    NO_ADDRESS = -1,
};

typedef enum Ending { AFTER_LITERALS, AFTER_COPY, ENDINGS } Ending;

/* The cheapest known way to reach an address with a given kind of token. */
typedef struct Arrival {
    uint32_t bits; /* 0: none yet */
    uint16_t length;
    uint16_t distance; /* of the last copy on the way */
    bool same_distance;
    Ending before;
} Arrival;

typedef struct Parser {
    const TurboMemory *memory;
    const uint8_t *literal_bits;
    uint32_t end;                        /* of the run being parsed */
    int32_t latest[1 << 16];             /* the last address of each pair of bytes */
    int32_t earlier[ADDRESS_SPACE_SIZE]; /* the one before it with the same pair */
    Arrival arrivals[ADDRESS_SPACE_SIZE + 1][ENDINGS];
} Parser;

static uint32_t number_bits(uint32_t number)
{
    uint32_t bits = 1;
    for (; number > 1; number >>= 1)
        bits += 2;
    return bits;
}

static void link_pairs(Parser *parser)
{
    const TurboMemory *memory = parser->memory;
    for (size_t pair = 0; pair < COUNT_OF(parser->latest); pair++)
        parser->latest[pair] = NO_ADDRESS;
    for (uint32_t address = 0; address < ADDRESS_SPACE_SIZE - 1; address++) {
        parser->earlier[address] = NO_ADDRESS;
        if (memory->loaded[address] && memory->loaded[address + 1]) {
            int32_t *latest = &parser->latest[read_be16(&memory->bytes[address])];
            parser->earlier[address] = *latest;
            *latest = (int32_t)address;
        }
    }
}

static uint32_t match_length(const Parser *parser, uint32_t address, uint32_t source)
{
    const TurboMemory *memory = parser->memory;
    uint32_t length = 0;
    while (address + length < parser->end && memory->loaded[source + length] &&
           memory->bytes[source + length] == memory->bytes[address + length])
        length++;
    return length;
}

static void arrive(Parser *parser, uint32_t address, Ending ending, Arrival arrival)
{
    Arrival *best = &parser->arrivals[address][ending];
    if (best->bits == 0 || arrival.bits < best->bits)
        *best = arrival;
}

static void try_literal(Parser *parser, uint32_t address)
{
    const uint32_t bits = parser->literal_bits[parser->memory->bytes[address]];
    Arrival run = parser->arrivals[address][AFTER_LITERALS];
    if (run.bits != 0) {
        run.bits += bits + number_bits(run.length + 1U) - number_bits(run.length);
        run.length++;
        arrive(parser, address + 1, AFTER_LITERALS, run);
    }
    const Arrival *copy = &parser->arrivals[address][AFTER_COPY];
    if (copy->bits != 0)
        arrive(parser, address + 1, AFTER_LITERALS,
               (Arrival){copy->bits + 2 + bits, 1, copy->distance, false, AFTER_COPY});
}

/* These two return the longest copy that they found. */
static uint32_t try_same_distance(Parser *parser, uint32_t address)
{
    const Arrival run = parser->arrivals[address][AFTER_LITERALS];
    if (run.bits == 0 || run.distance == 0)
        return 0;
    const uint32_t longest = match_length(parser, address, address - run.distance);
    for (uint32_t length = 1; length <= longest; length++)
        arrive(parser, address + length, AFTER_COPY,
               (Arrival){run.bits + 1 + number_bits(length), (uint16_t)length, run.distance, true,
                         AFTER_LITERALS});
    return longest;
}

static Ending cheaper_ending(const Arrival arrivals[ENDINGS])
{
    const uint32_t literals = arrivals[AFTER_LITERALS].bits;
    const uint32_t copy = arrivals[AFTER_COPY].bits;
    return copy != 0 && (literals == 0 || copy < literals) ? AFTER_COPY : AFTER_LITERALS;
}

static uint32_t try_new_distances(Parser *parser, uint32_t address)
{
    const Ending before = cheaper_ending(parser->arrivals[address]);
    const uint32_t bits_before = parser->arrivals[address][before].bits;
    uint32_t longest = 1;
    int32_t source = parser->earlier[address];
    for (int tries = 0; source != NO_ADDRESS && tries < SEARCH_DEPTH && longest < LONG_MATCH;
         tries++, source = parser->earlier[source]) {
        const uint32_t distance = address - (uint32_t)source;
        const uint32_t bits = bits_before + 1 + number_bits((distance >> 8) + 1) + 8;
        /* Sources come nearest first, so a farther one pays only for the lengths that it adds. */
        for (const uint32_t length = match_length(parser, address, (uint32_t)source);
             longest < length;) {
            longest++;
            arrive(parser, address + longest, AFTER_COPY,
                   (Arrival){bits + number_bits(longest - 1), (uint16_t)longest, (uint16_t)distance,
                             false, before});
        }
    }
    return longest;
}

static void trace_back(const Parser *parser, uint32_t start, TurboTokens *tokens)
{
    const size_t first = tokens->count;
    Ending ending = cheaper_ending(parser->arrivals[parser->end]);
    for (uint32_t address = parser->end; address > start;) {
        const Arrival *arrival = &parser->arrivals[address][ending];
        address -= arrival->length;
        ARRAY_PUSH(tokens, (TurboToken){(uint16_t)address, arrival->length,
                                        ending == AFTER_COPY ? arrival->distance : 0,
                                        arrival->same_distance});
        ending = arrival->before;
    }
    for (size_t low = first, high = tokens->count; low + 1 < high; low++, high--) {
        const TurboToken token = tokens->items[low];
        tokens->items[low] = tokens->items[high - 1];
        tokens->items[high - 1] = token;
    }
}

void turbo_parse(const TurboMemory *memory, const uint8_t literal_bits[256], TurboTokens *tokens)
{
    Parser *parser = memory_allocate(1, sizeof *parser);
    parser->memory = memory;
    parser->literal_bits = literal_bits;
    link_pairs(parser);

    for (uint32_t start = 0; turbo_next_run(memory, &start, &parser->end); start = parser->end) {
        parser->arrivals[start + 1][AFTER_LITERALS] = (Arrival){.bits = 1, .length = 1};
        for (uint32_t address = start + 1; address < parser->end;) {
            try_literal(parser, address);
            const uint32_t same = try_same_distance(parser, address);
            const uint32_t longest = same >= LONG_MATCH ? same : try_new_distances(parser, address);
            address += longest >= LONG_MATCH ? longest : 1;
        }
        trace_back(parser, start, tokens);
    }
    free(parser);
}
