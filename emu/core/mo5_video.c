#include "emu/core/mo5_video.h"

#include <string.h>

const uint32_t mo5_palette[MO5_COLOURS] = {
    0x000000, 0xFF5555, 0x00FF00, 0xFFFF00, 0x5555FF, 0xFF00FF, 0x55FFFF, 0xFFFFFF,
    0xAAAAAA, 0xFFAAAA, 0xAAFFAA, 0xFFFFAA, 0x55AAFF, 0xFFAAFF, 0xAAFFFF, 0xFFAA55,
};

enum {
    BORDER_CELLS = MO5_BORDER_WIDTH / MO5_CELL_WIDTH,
    COLOUR_BITS = MO5_COLOURS - 1,
    STRIP_CYCLES = MO5_STRIP_ROWS * MO5_LINE_CYCLES,
};

_Static_assert(MO5_FRAME_HEIGHT % MO5_STRIP_ROWS == 0 && MO5_BORDER_HEIGHT % MO5_STRIP_ROWS == 0 &&
                   MO5_FRAME_LINES % MO5_STRIP_ROWS == 0,
               "the picture, its border and the frame must be whole strips");

/* ---- Following the beam ---- */

void mo5_video_restart(Mo5Video *video, uint64_t cycle)
{
    video->fetched_until = video->border_until = cycle;
    video->fetched_position = (unsigned)(cycle % MO5_FRAME_CYCLES);
    video->border_settled_at = cycle + MO5_FRAME_CYCLES;
    video->changes = UINT64_MAX;
}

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

/* The bit of `changes` for a position in this frame or the next. */
static uint64_t change_at(unsigned position)
{
    return UINT64_C(1) << position % MO5_FRAME_CYCLES / STRIP_CYCLES;
}

static void note_change(Mo5Video *video, unsigned start, unsigned end)
{
    for (start -= start % STRIP_CYCLES; start < end; start += STRIP_CYCLES)
        video->changes |= change_at(start);
}

static void fetch_plane(Mo5Video *video, uint8_t *fetched, const uint8_t *plane, Span span)
{
    unsigned first = mo5_video_cells_before(span.start);
    unsigned count = mo5_video_cells_before(span.end) - first;
    if (memcmp(fetched + first, plane + first, count) != 0) {
        memcpy(fetched + first, plane + first, count);
        note_change(video, span.start, span.end);
    }
}

void mo5_video_fetch(Mo5Video *video, Mo5Planes memory, uint64_t until)
{
    while (video->fetched_until < until) {
        Span span = take_span(&video->fetched_until, until);
        video->fetched_position = span.end % MO5_FRAME_CYCLES;
        fetch_plane(video, video->pixels, memory.pixels, span);
        fetch_plane(video, video->colours, memory.colours, span);
    }
}

void mo5_video_set_border(Mo5Video *video, uint8_t colour, uint64_t cycle)
{
    while (video->border_until < cycle) {
        bool settled = video->border_until >= video->border_settled_at;
        Span span = take_span(&video->border_until, cycle);
        if (!settled) {
            memset(video->border + span.start, video->border_colour, span.end - span.start);
            note_change(video, span.start, span.end + BORDER_CELLS); /* see gather_border */
        }
    }
    if (colour != video->border_colour)
        video->border_settled_at = video->border_until + MO5_FRAME_CYCLES;
    video->border_colour = colour;
}

/* ---- Drawing ---- */

/* With no record of the border, it is all of one colour. */
typedef struct Scene {
    Mo5Planes cells;
    const uint8_t *border;
    uint8_t border_colour;
} Scene;

/* The top border is drawn in the last lines of the frame before. */
static unsigned line_of(size_t y)
{
    return (unsigned)y - MO5_BORDER_HEIGHT + (y < MO5_BORDER_HEIGHT ? MO5_FRAME_LINES : 0);
}

/* A line's left border is drawn in the last cycles of the line before. */
static void gather_border(uint8_t *colours, const uint8_t *border, size_t line)
{
    size_t start = line * MO5_LINE_CYCLES, end_of_last = line > 0 ? start : MO5_FRAME_CYCLES;
    memcpy(colours, border + end_of_last - BORDER_CELLS, BORDER_CELLS);
    memcpy(colours + BORDER_CELLS, border + start, MO5_ROW_CELLS - BORDER_CELLS);
}

static void gather_strip(Mo5Strip *restrict strip, const Scene *restrict scene, size_t number)
{
    for (size_t row = 0; row < MO5_STRIP_ROWS; row++) {
        size_t line = line_of(number * MO5_STRIP_ROWS + row);
        uint8_t *pixels = strip->pixels + row * MO5_ROW_CELLS;
        uint8_t *colours = strip->colours + row * MO5_ROW_CELLS;
        memset(pixels, 0, MO5_ROW_CELLS);
        if (scene->border)
            gather_border(colours, scene->border, line);
        else
            memset(colours, scene->border_colour, MO5_ROW_CELLS);
        if (line < MO5_WINDOW_HEIGHT) {
            memcpy(pixels + BORDER_CELLS, scene->cells.pixels + line * MO5_COLUMNS, MO5_COLUMNS);
            memcpy(colours + BORDER_CELLS, scene->cells.colours + line * MO5_COLUMNS, MO5_COLUMNS);
        }
    }
}

static inline uint8_t pixel(uint8_t pixels, uint8_t bit, uint8_t paper, uint8_t ink)
{
    return pixels & bit ? ink : paper;
}

/* Written out, and with a fixed count, so that compilers draw 16 cells at once. */
static void draw_strip(Mo5Frame *restrict frame, const Mo5Strip *restrict strip, size_t number)
{
    uint8_t *out = (uint8_t *)frame + number * MO5_STRIP_ROWS * MO5_FRAME_WIDTH;
    for (size_t cell = 0; cell < sizeof strip->pixels; cell++, out += MO5_CELL_WIDTH) {
        uint8_t pixels = strip->pixels[cell];
        uint8_t paper = strip->colours[cell] & COLOUR_BITS, ink = strip->colours[cell] >> 4;
        out[0] = pixel(pixels, 0x80, paper, ink);
        out[1] = pixel(pixels, 0x40, paper, ink);
        out[2] = pixel(pixels, 0x20, paper, ink);
        out[3] = pixel(pixels, 0x10, paper, ink);
        out[4] = pixel(pixels, 0x08, paper, ink);
        out[5] = pixel(pixels, 0x04, paper, ink);
        out[6] = pixel(pixels, 0x02, paper, ink);
        out[7] = pixel(pixels, 0x01, paper, ink);
    }
}

static void draw(const Scene *scene, Mo5Frame *frame)
{
    for (size_t number = 0; number < MO5_STRIPS; number++) {
        Mo5Strip strip;
        gather_strip(&strip, scene, number);
        draw_strip(frame, &strip, number);
    }
}

static Scene scene_of(const Mo5Video *video)
{
    return (Scene){.cells = {video->pixels, video->colours}, .border = video->border};
}

void mo5_video_draw_beam(const Mo5Video *video, Mo5Frame *frame)
{
    Scene scene = scene_of(video);
    draw(&scene, frame);
}

void mo5_video_draw_still(Mo5Planes memory, uint8_t border_colour, Mo5Frame *frame)
{
    draw(&(Scene){.cells = memory, .border_colour = border_colour}, frame);
}

void mo5_video_repaint(Mo5Video *video, Mo5Canvas *canvas)
{
    Scene scene = scene_of(video);
    for (size_t number = 0; number < MO5_STRIPS; number++) {
        if (!(video->changes & change_at(line_of(number * MO5_STRIP_ROWS) * MO5_LINE_CYCLES)))
            continue;
        Mo5Strip strip;
        gather_strip(&strip, &scene, number);
        if (memcmp(&strip, &canvas->strips[number], sizeof strip) != 0) {
            canvas->strips[number] = strip;
            draw_strip(&canvas->frame, &strip, number);
        }
    }
    video->changes = 0;
}
