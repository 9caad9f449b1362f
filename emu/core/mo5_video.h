/*
 * The MO5's beam. It keeps what was fetched for each cell and what the border was in each cycle,
 * and a picture is made from those on demand.
 *
 * The beam runs behind the CPU. The board must bring it up to date before it changes anything that
 * the beam has passed, and at least once a frame.
 */
#ifndef MO5KIT_EMU_CORE_MO5_VIDEO_H
#define MO5KIT_EMU_CORE_MO5_VIDEO_H

#include <stdbool.h>

#include "emu/core/mo5_frame.h"

typedef struct Mo5Planes {
    const uint8_t *pixels, *colours;
} Mo5Planes;

typedef struct Mo5Video {
    uint64_t fetched_until, border_until; /* the first cycle that each has yet to do */
    unsigned fetched_position;            /* fetched_until, within its frame */
    uint64_t border_settled_at;           /* from when the border's record is all of its colour */
    uint64_t changes; /* since the last repaint, with a bit for each MO5_STRIP_ROWS lines */
    uint8_t border_colour;
    uint8_t pixels[MO5_CELLS], colours[MO5_CELLS];
    uint8_t border[MO5_FRAME_CYCLES];
} Mo5Video;

/* Puts the beam at `cycle`. Call it after any change to the fields above from outside. */
void mo5_video_restart(Mo5Video *video, uint64_t cycle);

/* The number of cells of a frame that are fetched before this cycle of it. */
unsigned mo5_video_cells_before(unsigned position);

/* Fetches the cells of every cycle before `until`. */
void mo5_video_fetch(Mo5Video *video, Mo5Planes memory, uint64_t until);

/*
 * Whether a write to this offset in this cycle must wait for mo5_video_fetch(cycle + 1). A cell is
 * fetched in the first half of its cycle, before the CPU's access.
 */
static inline bool mo5_video_owes(const Mo5Video *video, unsigned offset, uint64_t cycle)
{
    unsigned position = offset + offset / MO5_COLUMNS * (MO5_LINE_CYCLES - MO5_COLUMNS);
    if (position < video->fetched_position)
        position += MO5_FRAME_CYCLES;
    uint64_t next_fetch = video->fetched_until + (position - video->fetched_position);
    return next_fetch <= cycle && offset < MO5_CELLS;
}

/* The border has this colour from `cycle` on. */
void mo5_video_set_border(Mo5Video *video, uint8_t colour, uint64_t cycle);

void mo5_video_draw_beam(const Mo5Video *video, Mo5Frame *frame);
void mo5_video_draw_still(Mo5Planes memory, uint8_t border_colour, Mo5Frame *frame);

enum {
    MO5_ROW_CELLS = MO5_FRAME_WIDTH / MO5_CELL_WIDTH,
    MO5_STRIP_ROWS = 8,
    MO5_STRIPS = MO5_FRAME_HEIGHT / MO5_STRIP_ROWS,
};

/* Some rows of the picture, as cells. A cell of the border is all paper. */
typedef struct Mo5Strip {
    uint8_t pixels[MO5_STRIP_ROWS * MO5_ROW_CELLS], colours[MO5_STRIP_ROWS * MO5_ROW_CELLS];
} Mo5Strip;

/* A picture that is kept from frame to frame, with what it shows. All zeroes is a black one. */
typedef struct Mo5Canvas {
    Mo5Frame frame;
    Mo5Strip strips[MO5_STRIPS];
} Mo5Canvas;

/* Makes the beam's one canvas show what mo5_video_draw_beam would, touching only what differs. */
void mo5_video_repaint(Mo5Video *video, Mo5Canvas *canvas);

#endif
