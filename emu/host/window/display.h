/*
 * The window on the desktop. Each MO5 pixel is a square of whole screen pixels, and the border
 * stretches or shrinks to fill the rest. All zero is closed.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_DISPLAY_H
#define MO5KIT_EMU_HOST_WINDOW_DISPLAY_H

#include "emu/host/options.h"
#include "emu/host/window/canvas.h"

#include <SDL.h>

typedef struct Display {
    SDL_Window *window;
    SDL_Cursor *cursor;
    Canvas shown;
    bool is_stale; /* set it when the desktop has changed the window */
} Display;

/* Close it after a failure too. */
bool display_open(Display *display, const WindowOptions *options, Error *error);
void display_close(Display *display);

/* Costs nothing if the picture has not changed. */
void display_show(Display *display, const Canvas *canvas);

void display_toggle_full_screen(Display *display);

/* The pixel of the MO5's 320 x 200 window under a point of the desktop's; it may lie outside. */
SDL_Point display_pixel_under(const Display *display, SDL_Point point);

#endif
