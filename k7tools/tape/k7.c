#include "k7tools/tape/k7.h"

#include <string.h>

/* Data seldom holds so many $01 before a sync word by chance. */
enum { CONVINCING_LEADER = 8 };

typedef struct Parser {
    Tape *tape;
    const uint8_t *bytes;
    size_t size;
    size_t done; /* bytes that are in pieces already */
} Parser;

static const char *const markers[] = {"DCMOTO", "DCMO5", "DCMO6", "\xDC"};

static const uint8_t private_sync_words[][2] = {
    {0xC3, 0xA5}, {0xC3, 0x5A}, {0xC3, 0x3C}, {0x3C, 0x55},
    {0x55, 0x3D}, {0x57, 0x49}, {0x57, 0x4A},
};

size_t k7_marker_size(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        const size_t length = strlen(markers[i]);
        if (length <= size && memcmp(bytes, markers[i], length) == 0)
            return length;
    }
    return 0;
}

static size_t count_run(const uint8_t *bytes, size_t size, uint8_t byte)
{
    size_t count = 0;
    while (count < size && bytes[count] == byte)
        count++;
    return count;
}

bool k7_starts_with_leader(const uint8_t *bytes, size_t size)
{
    const size_t marker = k7_marker_size(bytes, size);
    return size - marker >= CONVINCING_LEADER &&
           count_run(bytes + marker, CONVINCING_LEADER, LEADER_BYTE) == CONVINCING_LEADER;
}

/* Where the leader starts whose $01 bytes run from `ones` to `end`. */
static size_t leader_start(const Parser *parser, size_t ones, size_t end)
{
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        const size_t length = strlen(markers[i]);
        if (ones - parser->done < length ||
            memcmp(parser->bytes + ones - length, markers[i], length) != 0)
            continue;
        /* Before a full leader, the same bytes are the end of some other data. */
        if (ones - length == parser->done || length + end - ones <= LEADER_SIZE)
            return ones - length;
    }
    return ones;
}

static void take(Parser *parser, Piece piece, size_t end)
{
    if (end > parser->done)
        tape_append_piece(parser->tape, piece, parser->bytes + parser->done, end - parser->done);
    parser->done = end;
}

static void take_loose_bytes(Parser *parser, size_t end)
{
    const size_t size = end - parser->done;
    const bool zeros = count_run(parser->bytes + parser->done, size, 0) == size;
    take(parser, (Piece){.kind = zeros ? PIECE_PADDING : PIECE_RAW}, end);
}

static bool is_private_sync(const uint8_t *bytes)
{
    for (size_t i = 0; i < COUNT_OF(private_sync_words); i++)
        if (memcmp(bytes, private_sync_words[i], 2) == 0)
            return true;
    return false;
}

bool k7_starts_private_block(const uint8_t *bytes, size_t size)
{
    const size_t marker = k7_marker_size(bytes, size);
    const size_t sync = marker + count_run(bytes + marker, size - marker, LEADER_BYTE);
    return sync > marker && size - sync >= 2 && is_private_sync(bytes + sync);
}

/* Takes the block whose leader runs from `start` to `sync`, unless it is a chance likeness. */
static bool take_block(Parser *parser, size_t start, size_t sync)
{
    const uint8_t *bytes = parser->bytes + sync;
    if (bytes[0] != SYNC_FIRST || bytes[1] != SYNC_SECOND)
        return false;
    const Block block = block_parse(bytes, parser->size - sync);
    if (start != parser->done && sync - start < CONVINCING_LEADER && !block.checksum_good)
        return false;
    take_loose_bytes(parser, start);
    take(parser, (Piece){.kind = PIECE_BLOCK, .leader_size = (uint32_t)(sync - start)},
         block.missing > 0 ? parser->size : sync + block_span(bytes[BLOCK_LENGTH_OFFSET]));
    return true;
}

size_t k7_parse(Tape *tape, const uint8_t *bytes, size_t size)
{
    Parser parser = {.tape = tape, .bytes = bytes, .size = size};
    size_t blocks = 0;
    size_t at = 0;
    while (at < size) {
        const size_t sync = at + count_run(bytes + at, size - at, LEADER_BYTE);
        if (sync == at || size - sync < 2) {
            at = sync + 1;
            continue;
        }
        const size_t start = leader_start(&parser, at, sync);
        if (take_block(&parser, start, sync)) {
            blocks++;
            at = parser.done;
            continue;
        }
        /* Each private block is a piece, so that it gets a gap as the ROM's blocks do. */
        if (sync - start >= CONVINCING_LEADER && is_private_sync(bytes + sync))
            take_loose_bytes(&parser, start);
        at = sync;
    }
    take_loose_bytes(&parser, size);
    return blocks;
}
