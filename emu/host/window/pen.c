#include "emu/host/window/pen.h"

/* A program takes 10 ms to read the button, and then two frames to find the position. */
enum { CLICK_FRAMES = 4 };

static void point_at(Pen *pen, int x, int y)
{
    pen->pointer = (SDL_Point){x, y};
    pen->is_over_window = true;
    pen->has_moved = true;
}

void pen_handle(Pen *pen, const SDL_Event *event)
{
    if (event->type == SDL_MOUSEMOTION) {
        point_at(pen, event->motion.x, event->motion.y);
    } else if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_LEAVE) {
        pen->is_over_window = false;
        pen->has_moved = true;
    } else if (event->type != SDL_WINDOWEVENT && event->button.button == SDL_BUTTON_LEFT) {
        point_at(pen, event->button.x, event->button.y);
        pen->button = event->type == SDL_MOUSEBUTTONDOWN;
        if (pen->button)
            pen->frames_to_hold = CLICK_FRAMES;
    }
}

void pen_play(Pen *pen, const Display *display, Mo5 *machine)
{
    if (!pen->has_moved)
        return;
    const SDL_Point pixel =
        pen->is_over_window ? display_pixel_under(display, pen->pointer) : (SDL_Point){-1, -1};
    const bool is_held = pen->frames_to_hold > 0;
    mo5_send(machine, &(Mo5Input){.kind = MO5_INPUT_PEN,
                                  .x = (int16_t)pixel.x,
                                  .y = (int16_t)pixel.y,
                                  .down = pen->button || is_held});
    pen->has_moved = is_held;
    if (is_held)
        pen->frames_to_hold--;
}
