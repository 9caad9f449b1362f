#include "k7tools/tape/tape.h"

#include <string.h>

enum {
    HEADER_KIND_OFFSET = FILE_NAME_SIZE + FILE_EXTENSION_SIZE,
    HEADER_TEXT_OFFSET,
    HEADER_MOTOR_OFFSET,
    HEADER_FLAG_SET = 0xFF,
    LENGTH_EXCESS = 2, /* the length byte counts itself and the checksum */
    CLOSING_PULSE = 417,
    GAP_BEFORE_PULSES = 30 * MICROSECONDS_PER_MILLISECOND, /* parts them from the ROM's code */
};

void tape_free(Tape *tape)
{
    ARRAY_FREE(&tape->pieces);
    buffer_free(&tape->bytes);
    signal_free(&tape->signal);
    *tape = (Tape){0};
}

uint8_t block_checksum(const uint8_t *payload, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += payload[i];
    return (uint8_t)-sum;
}

size_t block_span(uint8_t length_byte)
{
    return BLOCK_PAYLOAD_OFFSET + (size_t)(uint8_t)(length_byte - LENGTH_EXCESS) + 1;
}

Block block_parse(const uint8_t *bytes, size_t size)
{
    Block block = {.type = size > BLOCK_TYPE_OFFSET ? bytes[BLOCK_TYPE_OFFSET] : -1,
                   .payload = bytes};
    if (size < BLOCK_PAYLOAD_OFFSET) {
        block.missing = block_span(LENGTH_EXCESS) - size;
        return block;
    }
    const size_t span = block_span(bytes[BLOCK_LENGTH_OFFSET]);
    block.payload += BLOCK_PAYLOAD_OFFSET;
    if (size < span) {
        block.size = size - BLOCK_PAYLOAD_OFFSET;
        block.missing = span - size;
    } else {
        block.size = span - BLOCK_PAYLOAD_OFFSET - 1;
        block.checksum_good = block_checksum(block.payload, block.size) == bytes[span - 1];
    }
    return block;
}

Block tape_block(const Tape *tape, const Piece *piece)
{
    return block_parse(tape->bytes.data + piece->offset + piece->leader_size,
                       piece->size - piece->leader_size);
}

bool tape_header(const Tape *tape, const Piece *piece, FileHeader *header)
{
    if (piece->kind != PIECE_BLOCK)
        return false;
    const Block block = tape_block(tape, piece);
    if (block.type != BLOCK_HEADER || block.size < FILE_HEADER_SIZE)
        return false;
    memcpy(header->name, block.payload, FILE_NAME_SIZE);
    memcpy(header->extension, block.payload + FILE_NAME_SIZE, FILE_EXTENSION_SIZE);
    header->kind = block.payload[HEADER_KIND_OFFSET];
    header->is_text = block.payload[HEADER_TEXT_OFFSET] != 0;
    header->stops_motor = block.payload[HEADER_MOTOR_OFFSET] != 0;
    return true;
}

void tape_append_piece(Tape *tape, Piece piece, const uint8_t *bytes, size_t size)
{
    piece.offset = (uint32_t)tape->bytes.size;
    piece.size = (uint32_t)size;
    buffer_append(&tape->bytes, bytes, size);
    ARRAY_PUSH(&tape->pieces, piece);
}

static void append_block(Tape *tape, uint8_t type, const uint8_t *payload, size_t size)
{
    const uint8_t head[] = {SYNC_FIRST, SYNC_SECOND, type, (uint8_t)(size + LENGTH_EXCESS)};
    Buffer block = {0};
    buffer_append_repeated(&block, LEADER_BYTE, LEADER_SIZE);
    buffer_append(&block, head, sizeof head);
    buffer_append(&block, payload, size);
    buffer_append_byte(&block, block_checksum(payload, size));
    tape_append_piece(tape, (Piece){.kind = PIECE_BLOCK, .leader_size = LEADER_SIZE}, block.data,
                      block.size);
    buffer_free(&block);
}

void tape_append_file(Tape *tape, const FileHeader *header, const uint8_t *contents, size_t size)
{
    uint8_t payload[FILE_HEADER_SIZE];
    memcpy(payload, header->name, FILE_NAME_SIZE);
    memcpy(payload + FILE_NAME_SIZE, header->extension, FILE_EXTENSION_SIZE);
    payload[HEADER_KIND_OFFSET] = header->kind;
    payload[HEADER_TEXT_OFFSET] = header->is_text ? HEADER_FLAG_SET : 0;
    payload[HEADER_MOTOR_OFFSET] = header->stops_motor ? HEADER_FLAG_SET : 0;
    append_block(tape, BLOCK_HEADER, payload, sizeof payload);

    for (size_t done = 0; done < size; done += BLOCK_PAYLOAD_LIMIT) {
        const size_t left = size - done;
        append_block(tape, BLOCK_DATA, contents + done,
                     left < BLOCK_PAYLOAD_LIMIT ? left : BLOCK_PAYLOAD_LIMIT);
    }
    append_block(tape, BLOCK_END, payload, 0);
}

void tape_append_pulses(Tape *tape, const uint16_t *intervals, size_t count)
{
    Signal *signal = &tape->signal;
    const size_t first = signal->pulses.count;
    for (size_t i = 0; i <= count; i++)
        signal_hold_until(signal, level_opposite(signal_last_level(signal)),
                          signal->duration + (i < count ? intervals[i] : CLOSING_PULSE));
    ARRAY_PUSH(&tape->pieces, (Piece){.kind = PIECE_PULSES,
                                      .offset = (uint32_t)first,
                                      .size = (uint32_t)(signal->pulses.count - first),
                                      .gap = GAP_BEFORE_PULSES});
}
