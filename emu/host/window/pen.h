/* The mouse as the light pen. All zero is a pen that points at nothing. It owns nothing. */
#ifndef MO5KIT_EMU_HOST_WINDOW_PEN_H
#define MO5KIT_EMU_HOST_WINDOW_PEN_H

#include "emu/core/mo5.h"
#include "emu/host/window/display.h"

typedef struct Pen {
    bool is_over_window;
    SDL_Point pointer; /* on the desktop's window */
    bool button;
    unsigned frames_to_hold; /* of a click that may be too quick for the MO5 */
    bool has_moved;
} Pen;

/* Takes the mouse's events and the window's. */
void pen_handle(Pen *pen, const SDL_Event *event);

/* Call before each frame. It sends only changes, so --pen still works while the mouse is idle. */
void pen_play(Pen *pen, const Display *display, Mo5 *machine);

#endif
