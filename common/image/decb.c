#include "common/image/decb.h"

#include "common/image/blocks.h"

enum { DATA_MARK = 0x00, END_MARK = 0xFF, HEADER_SIZE = 5, BLOCK_LIMIT = 0xFFFF };

typedef struct BlockHeader {
    uint8_t mark;
    uint16_t length;
    uint16_t address;
} BlockHeader;

static BlockHeader read_header(const uint8_t *bytes)
{
    return (BlockHeader){bytes[0], read_be16(bytes + 1), read_be16(bytes + 3)};
}

bool decb_is_whole(const uint8_t *bytes, size_t size)
{
    bool has_data = false;
    size_t at = 0;
    while (at + HEADER_SIZE <= size && bytes[at] == DATA_MARK) {
        const uint16_t length = read_header(bytes + at).length;
        has_data = has_data || length > 0;
        at += HEADER_SIZE + (size_t)length;
    }
    return at + HEADER_SIZE <= size && bytes[at] == END_MARK &&
           read_header(bytes + at).length == 0 && (has_data || size == HEADER_SIZE);
}

bool decb_recognise(const uint8_t *bytes, size_t size)
{
    return size >= HEADER_SIZE && bytes[0] == DATA_MARK && read_header(bytes).length > 0;
}

/* LOADM stops at any mark but 0. In the middle of a file, that is more likely damage. */
static bool is_end(BlockHeader header, size_t bytes_after)
{
    return header.mark == END_MARK || (header.length == 0 && bytes_after == 0);
}

bool decb_read(Image *image, const uint8_t *bytes, size_t size, const char *name, Error *error)
{
    for (size_t at = 0; size - at >= HEADER_SIZE;) {
        const BlockHeader header = read_header(bytes + at);
        const size_t left = size - at - HEADER_SIZE;
        if (header.mark != DATA_MARK && is_end(header, left))
            return block_load_entry(image, header.address, error); /* disks pad what follows */
        if (header.mark != DATA_MARK)
            return FAIL(error,
                        "%s: offset %zu: the BIN file is damaged: a block starts with $%02X, "
                        "not $00 or $FF",
                        name, at, header.mark);
        if (header.length > left)
            return FAIL(error,
                        "%s: offset %zu: the BIN file is cut short: the block for $%04X has %zu "
                        "of its %u bytes",
                        name, at, header.address, left, header.length);
        if (!block_load(image, header.address, bytes + at + HEADER_SIZE, header.length, error))
            return FAIL_IN(error, "%s: offset %zu", name, at);
        at += HEADER_SIZE + (size_t)header.length;
    }
    return FAIL(error, "%s: offset %zu: the BIN file is cut short: it has no end block", name,
                size);
}

static void write_header(Buffer *file, BlockHeader header)
{
    buffer_append_byte(file, header.mark);
    buffer_append_be16(file, header.length);
    buffer_append_be16(file, header.address);
}

void decb_write(const Image *image, Buffer *file)
{
    BlockCursor cursor = {.image = image};
    Buffer block = {0};
    uint16_t address;
    while (block_next(&cursor, BLOCK_LIMIT, &address, &block)) {
        write_header(file, (BlockHeader){DATA_MARK, (uint16_t)block.size, address});
        buffer_append(file, block.data, block.size);
    }
    write_header(file, (BlockHeader){END_MARK, 0, image->entry});
    buffer_free(&block);
}
