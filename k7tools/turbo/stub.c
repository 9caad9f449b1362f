#include "k7tools/turbo/stub.h"

#include "common/mo5_addresses.h"
#include "k7tools/turbo/format.h"

#include <assert.h>

extern const uint8_t turbo_stub_elf[];
extern const size_t turbo_stub_elf_size;

enum {
    /* After CLEAR, BASIC's strings and stack take this much just under the program. */
    CLEARED_STACK_SIZE = RAM_END - BASIC_STACK_START + 32,
};

static uint16_t symbol(const Image *assembled, const char *name)
{
    const ImageSymbol *found = image_find_symbol(assembled, name);
    assert(found != NULL);
    return (uint16_t)found->value;
}

static bool overlap(uint32_t start, uint32_t end, uint32_t other_start, uint32_t other_end)
{
    return start < other_end && other_start < end;
}

/* Whether the stub, moved down by `drop`, misses the program and wherever the stack may be. */
static bool fits(const Image *assembled, uint32_t drop, const TurboMemory *program, uint32_t lowest)
{
    for (size_t i = 0; i < assembled->segments.count; i++) {
        const ImageSegment *segment = &assembled->segments.items[i];
        const uint32_t start = segment->address - drop;
        const uint32_t end = start + (uint32_t)segment->bytes.size;
        if (turbo_is_loaded(program, start, end) ||
            overlap(start, end, BASIC_STACK_START, BASIC_STACK_END) ||
            (drop > 0 && overlap(start, end, lowest - CLEARED_STACK_SIZE, lowest)))
            return false;
    }
    return true;
}

static bool place(const Image *assembled, const TurboMemory *program, Image *image, Error *error)
{
    uint32_t lowest = USER_RAM_START;
    uint32_t start;
    uint32_t end;
    turbo_next_run(program, &lowest, &end);
    image_extent(assembled, &start, &end);
    for (uint32_t drop = 0; start - drop >= USER_RAM_START; drop++) {
        if (!fits(assembled, drop, program, lowest))
            continue;
        for (size_t i = 0; i < assembled->segments.count; i++) {
            const ImageSegment *segment = &assembled->segments.items[i];
            image_emit(image, segment->address - drop, segment->bytes.data, segment->bytes.size);
        }
        image->entry = (uint16_t)(assembled->entry - drop);
        image->has_entry = true;
        return true;
    }
    return FAIL(error,
                "the fast loader needs %u bytes that the program leaves free; end the "
                "program at $%04X or lower, or leave out --turbo",
                end - start, start - 1);
}

static bool check_free(const TurboMemory *program, uint32_t start, uint32_t end, const char *why,
                       Error *error)
{
    return !turbo_is_loaded(program, start, end) ||
           FAIL(error, "the program has bytes in $%04X-$%04X, %s; leave out --turbo", start,
                end - 1, why);
}

static void set_threshold(Image *assembled, unsigned microseconds)
{
    const unsigned turn = symbol(assembled, "TURN_CYCLES");
    const uint32_t address = symbol(assembled, "threshold");
    for (size_t i = 0; i < assembled->segments.count; i++) {
        ImageSegment *segment = &assembled->segments.items[i];
        if (address - segment->address < segment->bytes.size)
            segment->bytes.data[address - segment->address] = (uint8_t)(256 - microseconds / turn);
    }
}

bool turbo_stub_prepare(const TurboMemory *program, unsigned threshold, Image *image, Error *error)
{
    static const char WORK_AREA[] = "where the fast loader works";
    Image assembled = {0};
    bool good = image_read(&assembled, turbo_stub_elf, turbo_stub_elf_size, "stub", error);
    if (good) {
        const uint32_t block = symbol(&assembled, "BLOCK");
        set_threshold(&assembled, threshold);
        good = check_free(program, RAM_END, ADDRESS_SPACE_SIZE, "which is not RAM", error) &&
               check_free(program, block, block + TURBO_BLOCK_SIZE + TURBO_CRC_BITS / 8, WORK_AREA,
                          error) &&
               check_free(program, symbol(&assembled, "VARIABLES"),
                          symbol(&assembled, "VARIABLES_END"), WORK_AREA, error) &&
               place(&assembled, program, image, error);
    }
    image_free(&assembled);
    return good;
}
