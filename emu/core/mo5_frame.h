/* The MO5's picture: its timing, its size and its colours. */
#ifndef MO5KIT_EMU_CORE_MO5_FRAME_H
#define MO5KIT_EMU_CORE_MO5_FRAME_H

#include <stdint.h>

enum {
    MO5_LINE_CYCLES = 64,
    MO5_FRAME_LINES = 312,
    MO5_FRAME_CYCLES = MO5_LINE_CYCLES * MO5_FRAME_LINES, /* 50.08 Hz */

    MO5_WINDOW_WIDTH = 320,
    MO5_WINDOW_HEIGHT = 200,
    MO5_CELL_WIDTH = 8, /* the pixels of one byte, and of one cycle */
    MO5_COLUMNS = MO5_WINDOW_WIDTH / MO5_CELL_WIDTH,
    MO5_CELLS = MO5_COLUMNS * MO5_WINDOW_HEIGHT,
    MO5_BORDER_WIDTH = 32,
    MO5_BORDER_HEIGHT = 24,
    MO5_FRAME_WIDTH = MO5_WINDOW_WIDTH + 2 * MO5_BORDER_WIDTH,
    MO5_FRAME_HEIGHT = MO5_WINDOW_HEIGHT + 2 * MO5_BORDER_HEIGHT,

    /* The window starts on each multiple of MO5_FRAME_CYCLES; the picture ends this much later. */
    MO5_FRAME_END = (MO5_WINDOW_HEIGHT + MO5_BORDER_HEIGHT) * MO5_LINE_CYCLES,

    MO5_PLANE_SIZE = 0x2000, /* of each of the two planes of video memory */
    MO5_COLOURS = 16,
};

/* The window with its border, as a colour number for each pixel. */
typedef struct Mo5Frame {
    uint8_t pixels[MO5_FRAME_HEIGHT][MO5_FRAME_WIDTH];
} Mo5Frame;

/* Each colour as 0xRRGGBB. */
extern const uint32_t mo5_palette[MO5_COLOURS];

/* The first cycle, from `from` on, that is `position` cycles into a frame. */
static inline uint64_t mo5_next_time_at(unsigned position, uint64_t from)
{
    return from + (position + MO5_FRAME_CYCLES - from % MO5_FRAME_CYCLES) % MO5_FRAME_CYCLES;
}

#endif
