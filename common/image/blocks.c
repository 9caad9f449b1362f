#include "common/image/blocks.h"

#include <inttypes.h>

bool block_next(BlockCursor *cursor, size_t limit, uint16_t *address, Buffer *bytes)
{
    size_t start = 0;
    bytes->size = 0;
    while (cursor->segment < cursor->image->segments.count && bytes->size < limit) {
        const ImageSegment *segment = &cursor->image->segments.items[cursor->segment];
        const size_t here = segment->address + cursor->offset;
        if (bytes->size == 0)
            start = here;
        else if (here != start + bytes->size)
            break;
        const size_t left = segment->bytes.size - cursor->offset;
        const size_t taken = left < limit - bytes->size ? left : limit - bytes->size;
        buffer_append(bytes, segment->bytes.data + cursor->offset, taken);
        cursor->offset += taken;
        if (taken == left) {
            cursor->segment++;
            cursor->offset = 0;
        }
    }
    *address = (uint16_t)start;
    return bytes->size > 0;
}

bool block_load(Image *image, uint64_t address, const uint8_t *bytes, size_t size, Error *error)
{
    if (size > 0 && address + size > ADDRESS_SPACE_SIZE)
        return FAIL(error, "%zu bytes at $%04" PRIX64 " would pass $FFFF", size, address);
    image_emit(image, (uint32_t)address, bytes, size);
    return image->segments.count <= IMAGE_SEGMENT_LIMIT ||
           FAIL(error, "too many separate blocks (the limit is %d)", IMAGE_SEGMENT_LIMIT);
}

bool block_load_entry(Image *image, uint64_t address, Error *error)
{
    if (address >= ADDRESS_SPACE_SIZE)
        return FAIL(error, "the entry address $%" PRIX64 " is past $FFFF", address);
    image->entry = (uint16_t)address;
    image->has_entry = address != 0;
    return true;
}
