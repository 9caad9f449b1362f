#include "k7tools/turbo/flat.h"

#include "common/memory.h"

#include <string.h>

TurboMemory *turbo_flatten(const Image *program)
{
    TurboMemory *memory = memory_allocate(1, sizeof *memory);
    for (size_t i = 0; i < program->segments.count; i++) {
        const ImageSegment *segment = &program->segments.items[i];
        for (size_t k = 0; k < segment->bytes.size; k++) {
            const uint16_t address = (uint16_t)(segment->address + k);
            memory->bytes[address] = segment->bytes.data[k];
            memory->loaded[address] = true;
        }
    }
    return memory;
}

bool turbo_is_loaded(const TurboMemory *memory, uint32_t start, uint32_t end)
{
    return memchr(&memory->loaded[start], true, end - start) != NULL;
}

bool turbo_next_run(const TurboMemory *memory, uint32_t *start, uint32_t *end)
{
    while (*start < ADDRESS_SPACE_SIZE && !memory->loaded[*start])
        (*start)++;
    for (*end = *start; *end < ADDRESS_SPACE_SIZE && memory->loaded[*end];)
        (*end)++;
    return *end > *start;
}
