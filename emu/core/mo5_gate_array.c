#include "emu/core/mo5_gate_array.h"

#include "emu/core/mo5_frame.h"

enum { COUNT_HIGH, COUNT_LOW, LINE_STATUS, FRAME_STATUS };

enum {
    LT3 = 0x80,   /* bit 3 of the cycle in the line */
    INILN = 0x40, /* within the window's width, on any line */
    INITN = 0x80, /* from the window's first cell to its last */
    LATCH_MODE = 0x01,

    GROUP_CYCLES = 8,
    LINE_GROUPS = MO5_COLUMNS / GROUP_CYCLES,
    WINDOW_END = (MO5_WINDOW_HEIGHT - 1) * MO5_LINE_CYCLES + MO5_COLUMNS,
};

/* In the window this is 320 y + x. Beside it the groups stand still while the low bits go on. */
static unsigned pixel_count(unsigned position, unsigned dot)
{
    unsigned line = position / MO5_LINE_CYCLES, column = position % MO5_LINE_CYCLES;
    unsigned group =
        LINE_GROUPS * line + (column < MO5_COLUMNS ? column / GROUP_CYCLES : LINE_GROUPS);
    return (group * GROUP_CYCLES + column % GROUP_CYCLES) * MO5_CELL_WIDTH + dot;
}

static uint8_t free_running(unsigned number, unsigned position, unsigned dot)
{
    unsigned column = position % MO5_LINE_CYCLES;
    switch (number) {
    case COUNT_HIGH: return (uint8_t)(pixel_count(position, dot) >> 8);
    case COUNT_LOW: return (uint8_t)pixel_count(position, dot);
    case LINE_STATUS:
        return (uint8_t)((column & GROUP_CYCLES ? LT3 : 0) | (column < MO5_COLUMNS ? INILN : 0));
    default: return position < WINDOW_END ? INITN : 0;
    }
}

uint8_t gate_array_read(const GateArray *chip, unsigned number, unsigned position)
{
    if (chip->latch_mode && number != FRAME_STATUS)
        return chip->latched[number];
    return free_running(number, position, 0);
}

void gate_array_write(GateArray *chip, unsigned number, uint8_t value)
{
    if (number == COUNT_HIGH)
        chip->latch_mode = value & LATCH_MODE;
}

void gate_array_latch(GateArray *chip, unsigned position, unsigned dot)
{
    for (unsigned number = 0; number < GATE_ARRAY_LATCHED_REGISTERS; number++)
        chip->latched[number] = free_running(number, position, dot);
}
