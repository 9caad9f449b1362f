#include "emu/core/mo5_video.h"

#include <string.h>

const uint32_t mo5_palette[MO5_COLOURS] = {
    0x000000, 0xFF5555, 0x00FF00, 0xFFFF00, 0x5555FF, 0xFF00FF, 0x55FFFF, 0xFFFFFF,
    0xAAAAAA, 0xFFAAAA, 0xAAFFAA, 0xFFFFAA, 0x55AAFF, 0xFFAAFF, 0xAAFFFF, 0xFFAA55,
};

/* ---- Following the beam ---- */

unsigned mo5_video_cells_before(unsigned position)
{
    unsigned line = position / MO5_LINE_CYCLES, column = position % MO5_LINE_CYCLES;
    if (line >= MO5_WINDOW_HEIGHT)
        return MO5_CELLS;
    return line * MO5_COLUMNS + (column < MO5_COLUMNS ? column : MO5_COLUMNS);
}

typedef struct Span {
    unsigned start, end;
} Span;

/* Takes from the time between `*from` and `until` the first part that lies within one frame. */
static Span take_span(uint64_t *from, uint64_t until)
{
    unsigned start = (unsigned)(*from % MO5_FRAME_CYCLES), length = MO5_FRAME_CYCLES - start;
    if (until - *from < length)
        length = (unsigned)(until - *from);
    *from += length;
    return (Span){start, start + length};
}

void mo5_video_fetch(Mo5Video *video, Mo5Planes memory, uint64_t until)
{
    while (video->fetched_until < until) {
        Span span = take_span(&video->fetched_until, until);
        unsigned first = mo5_video_cells_before(span.start);
        unsigned count = mo5_video_cells_before(span.end) - first;
        memcpy(video->pixels + first, memory.pixels + first, count);
        memcpy(video->colours + first, memory.colours + first, count);
    }
}

/* A cell is fetched in the first half of its cycle, before the CPU's access. */
bool mo5_video_owes(const Mo5Video *video, unsigned offset, uint64_t cycle)
{
    if (offset >= MO5_CELLS)
        return false;
    unsigned place = offset / MO5_COLUMNS * MO5_LINE_CYCLES + offset % MO5_COLUMNS;
    uint64_t age = (cycle + MO5_FRAME_CYCLES - place) % MO5_FRAME_CYCLES;
    return video->fetched_until + age <= cycle;
}

void mo5_video_set_border(Mo5Video *video, uint8_t colour, uint64_t cycle)
{
    while (video->border_until < cycle) {
        Span span = take_span(&video->border_until, cycle);
        memset(video->border + span.start, video->border_colour, span.end - span.start);
    }
    video->border_colour = colour;
}

/* ---- Drawing, a cell of eight pixels at a time ---- */

enum {
    BORDER_CELLS = MO5_BORDER_WIDTH / MO5_CELL_WIDTH,
};

#define MASK(n, bit) ((n) >> (bit)&1 ? 0xFF : 0)
#define MASKS_1(n) \
    { \
        MASK(n, 7), MASK(n, 6), MASK(n, 5), MASK(n, 4), MASK(n, 3), MASK(n, 2), MASK(n, 1), \
            MASK(n, 0) \
    }
#define MASKS_4(n) MASKS_1(n), MASKS_1((n) + 1), MASKS_1((n) + 2), MASKS_1((n) + 3)
#define MASKS_16(n) MASKS_4(n), MASKS_4((n) + 4), MASKS_4((n) + 8), MASKS_4((n) + 12)
#define MASKS_64(n) MASKS_16(n), MASKS_16((n) + 16), MASKS_16((n) + 32), MASKS_16((n) + 48)

/* For each pixel byte, $FF for the pixels in ink. */
static const uint8_t ink_masks[256][MO5_CELL_WIDTH] = {MASKS_64(0), MASKS_64(64), MASKS_64(128),
                                                       MASKS_64(192)};

static const uint64_t EACH_PIXEL = 0x0101010101010101;

static void draw_cells(uint8_t *restrict row, Mo5Planes cells, size_t line)
{
    const uint8_t *pixels = cells.pixels + line * MO5_COLUMNS;
    const uint8_t *colours = cells.colours + line * MO5_COLUMNS;
    for (size_t column = 0; column < MO5_COLUMNS; column++) {
        uint64_t mask, both = colours[column] * EACH_PIXEL;
        memcpy(&mask, ink_masks[pixels[column]], sizeof mask);
        uint64_t cell = (both ^ ((both ^ both >> 4) & mask)) & 0x0F * EACH_PIXEL;
        memcpy(row + MO5_BORDER_WIDTH + column * MO5_CELL_WIDTH, &cell, sizeof cell);
    }
}

static void draw_border(uint8_t *restrict row, const uint8_t *colours, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t cell = (colours[i] & 0x0FU) * EACH_PIXEL;
        memcpy(row + i * MO5_CELL_WIDTH, &cell, sizeof cell);
    }
}

/* A line's left border is drawn in the last cycles of the line before. */
void mo5_video_draw_beam(const Mo5Video *video, Mo5Frame *frame)
{
    for (size_t y = 0; y < MO5_FRAME_HEIGHT; y++) {
        size_t line = (y + MO5_FRAME_LINES - MO5_BORDER_HEIGHT) % MO5_FRAME_LINES;
        const uint8_t *border = video->border + line * MO5_LINE_CYCLES;
        const uint8_t *end_of_last = line > 0 ? border : video->border + MO5_FRAME_CYCLES;
        uint8_t *row = frame->pixels[y];
        draw_border(row, end_of_last - BORDER_CELLS, BORDER_CELLS);
        if (line < MO5_WINDOW_HEIGHT)
            draw_cells(row, (Mo5Planes){video->pixels, video->colours}, line);
        else
            draw_border(row + MO5_BORDER_WIDTH, border, MO5_COLUMNS);
        draw_border(row + MO5_BORDER_WIDTH + MO5_WINDOW_WIDTH, border + MO5_COLUMNS, BORDER_CELLS);
    }
}

void mo5_video_draw_still(Mo5Planes memory, uint8_t border_colour, Mo5Frame *frame)
{
    memset(frame->pixels, border_colour, sizeof frame->pixels);
    for (size_t line = 0; line < MO5_WINDOW_HEIGHT; line++)
        draw_cells(frame->pixels[MO5_BORDER_HEIGHT + line], memory, line);
}
