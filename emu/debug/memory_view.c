#include "emu/debug/memory_view.h"

#include "common/memory.h"

#include <string.h>
#include <strings.h>

static Mo5Plane plane_of(Space space)
{
    return space == SPACE_PIXEL ? MO5_PLANE_PIXEL : MO5_PLANE_COLOUR;
}

uint32_t space_size(Space space)
{
    return space == SPACE_CPU ? UINT16_MAX + 1U : MO5_PLANE_SIZE;
}

const char *space_prefix(Space space)
{
    return space == SPACE_PIXEL ? "pixel:" : space == SPACE_COLOUR ? "colour:" : "";
}

Space space_parse(const char **text)
{
    static const struct {
        const char *prefix;
        Space space;
    } prefixes[] = {{"pixel:", SPACE_PIXEL},
                    {"form:", SPACE_PIXEL},
                    {"colour:", SPACE_COLOUR},
                    {"color:", SPACE_COLOUR}};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        size_t length = strlen(prefixes[i].prefix);
        if (strncasecmp(*text, prefixes[i].prefix, length) == 0) {
            *text += length;
            return prefixes[i].space;
        }
    }
    return SPACE_CPU;
}

bool space_is_selected(const Mo5 *machine, Space space)
{
    return space == SPACE_CPU || mo5_place(machine, 0).bank == plane_of(space);
}

uint8_t view_byte(const Mo5 *machine, Space space, uint32_t address)
{
    if (space == SPACE_CPU)
        return mo5_peek(machine, (uint16_t)address);
    return mo5_plane(machine, plane_of(space))[address % MO5_PLANE_SIZE];
}

uint16_t view_word(const Mo5 *machine, Space space, uint32_t address)
{
    return (uint16_t)(view_byte(machine, space, address) << 8 |
                      view_byte(machine, space, address + 1));
}

Decoded view_instruction(const Mo5 *machine, const Decoder *decoder, uint16_t address)
{
    uint8_t bytes[INSTRUCTION_MAX_SIZE];
    for (uint32_t i = 0; i < sizeof bytes; i++)
        bytes[i] = view_byte(machine, SPACE_CPU, address + i);
    return decode(decoder, address, bytes);
}

bool view_can_write(const Mo5 *machine, MemoryRange range, Error *error)
{
    if (range.address + range.size > space_size(range.space))
        return FAIL(error, "that goes past %s$%04X", space_prefix(range.space),
                    space_size(range.space) - 1);
    for (uint32_t i = 0; range.space == SPACE_CPU && i < range.size; i++) {
        Mo5Place place = mo5_place(machine, (uint16_t)(range.address + i));
        if (!place.writable && place.region != MO5_REGION_RAM_EXTENSION)
            return FAIL(error, "there is no RAM or register at $%04X", range.address + i);
    }
    return true;
}

void view_write(Mo5 *machine, MemoryRange range, const uint8_t *bytes)
{
    for (uint32_t i = 0; i < range.size; i++) {
        uint16_t address = (uint16_t)(range.address + i);
        if (range.space != SPACE_CPU)
            mo5_poke_plane(machine, plane_of(range.space), address, bytes[i]);
        else if (!mo5_poke(machine, address, bytes[i]))
            mo5_write(machine, address, bytes[i]);
    }
}
