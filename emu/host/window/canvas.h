/* The picture in true colours, with what the window writes over it. */
#ifndef MO5KIT_EMU_HOST_WINDOW_CANVAS_H
#define MO5KIT_EMU_HOST_WINDOW_CANVAS_H

#include "emu/core/mo5_frame.h"

#include <stddef.h>

/* A small window cuts the border down to this much, so nothing is written outside it. */
enum {
    SAFE_MARGIN = 8,
    SAFE_LEFT = MO5_BORDER_WIDTH - SAFE_MARGIN,
    SAFE_TOP = MO5_BORDER_HEIGHT - SAFE_MARGIN,
    SAFE_WIDTH = MO5_WINDOW_WIDTH + 2 * SAFE_MARGIN,
    SAFE_HEIGHT = MO5_WINDOW_HEIGHT + 2 * SAFE_MARGIN,
    LETTER_SIZE = 8,
};

typedef struct Canvas {
    uint32_t pixels[MO5_FRAME_HEIGHT][MO5_FRAME_WIDTH]; /* 0xRRGGBB */
} Canvas;

/* Relative to the safe area, and cut to it. */
typedef struct Box {
    int x, y, width, height;
} Box;

void canvas_paint_frame(Canvas *canvas, const Mo5Frame *frame);
void canvas_fill(Canvas *canvas, Box box, uint32_t colour);

/* Writes UTF-8 in the free firmware's font. Returns where the next letter would go. */
int canvas_write(Canvas *canvas, int x, int y, const char *text, size_t length, uint32_t colour);

#endif
