#include "k7tools/tape/load_map.h"

#include "common/buffer.h"

enum { RECORD_HEAD_SIZE = 5, DATA_MARK = 0x00, END_MARK = 0xFF };

static void add_range(LoadMap *map, LoadRange range)
{
    LoadRange *last = map->ranges.count > 0 ? &map->ranges.items[map->ranges.count - 1] : NULL;
    if (range.size == 0)
        map->has_empty_record = true;
    else if (last != NULL && last->address + last->size == range.address)
        last->size += range.size;
    else
        ARRAY_PUSH(&map->ranges, range);
}

LoadMap load_map_read(const uint8_t *bytes, size_t size)
{
    LoadMap map = {0};
    size_t at = 0;
    while (at + RECORD_HEAD_SIZE <= size && bytes[at] == DATA_MARK) {
        const LoadRange range = {read_be16(bytes + at + 3), read_be16(bytes + at + 1)};
        add_range(&map, range);
        at += RECORD_HEAD_SIZE + range.size;
    }
    if (at + RECORD_HEAD_SIZE > size) {
        map.missing = at + RECORD_HEAD_SIZE - size;
        return map;
    }
    map.spare = size - at - RECORD_HEAD_SIZE;
    map.entry = read_be16(bytes + at + 3);
    /* LOADM stops at any other mark. In the middle of a file, that means a lost block. */
    map.is_whole = read_be16(bytes + at + 1) == 0 ? bytes[at] == END_MARK || map.spare == 0
                                                  : bytes[at] == END_MARK && map.spare == 0;
    return map;
}

bool load_map_is_likely(const uint8_t *bytes, size_t size)
{
    if (size < RECORD_HEAD_SIZE)
        return true;
    const uint8_t *end = bytes + size - RECORD_HEAD_SIZE;
    const uint32_t length = read_be16(bytes + 1);
    return (bytes[0] == DATA_MARK && length > 0 &&
            read_be16(bytes + 3) + length <= UINT16_MAX + 1) ||
           (end[0] == END_MARK && read_be16(end + 1) == 0);
}
