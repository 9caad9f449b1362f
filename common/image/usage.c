#include "common/image/usage.h"

#include <stdio.h>

/* String space, the stack below it, and a margin. */
enum { ROOM_FOR_STACK = 0x200 };

void usage_mark(Usage *usage, uint32_t address, size_t size)
{
    for (size_t i = 0; i < size && i < ADDRESS_SPACE_SIZE; i++)
        usage->loaded[(address + i) % ADDRESS_SPACE_SIZE] = true;
}

void usage_mark_image(Usage *usage, const Image *image)
{
    for (size_t i = 0; i < image->segments.count; i++)
        usage_mark(usage, image->segments.items[i].address, image->segments.items[i].bytes.size);
}

bool usage_find(const Usage *usage, unsigned from, unsigned end, unsigned *first, unsigned *last)
{
    while (from < end && !usage->loaded[from])
        from++;
    while (from < end && !usage->loaded[end - 1])
        end--;
    *first = from;
    *last = end - 1;
    return from < end;
}

/* The stack goes below the whole program if it can, or else into the first hole that is wide. */
Clear usage_choose_clear(const Usage *usage)
{
    Clear clear = {{0}};
    unsigned first;
    unsigned last;
    if (!usage_find(usage, BASIC_STACK_MARGIN, RAM_END, &first, &last))
        return clear;
    unsigned hole = USER_RAM_START;
    while (usage_find(usage, hole, RAM_END, &first, &last)) {
        const uint16_t top = (uint16_t)(first - 1);
        if (hole == USER_RAM_START ? top >= CLEAR_LEAST_WITHOUT_STRINGS
                                   : first - hole >= ROOM_FOR_STACK) {
            snprintf(clear.command, sizeof clear.command, "CLEAR%s,&H%04X",
                     top < CLEAR_LEAST ? "0" : "", top);
            break;
        }
        for (hole = first; hole < RAM_END && usage->loaded[hole];)
            hole++;
    }
    return clear;
}
