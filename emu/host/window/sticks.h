/*
 * The MO5's two joysticks: game controllers, in the order in which they are plugged in, and
 * perhaps the arrow keys as well. All zero has none. SDL_Quit() releases the controllers.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_STICKS_H
#define MO5KIT_EMU_HOST_WINDOW_STICKS_H

#include "emu/core/mo5.h"
#include "emu/host/notice.h"

#include <SDL.h>

enum { STICK_COUNT = 2 };

typedef struct Sticks {
    SDL_GameController *controllers[STICK_COUNT];
    bool uses_keyboard;
    uint8_t keys;      /* MO5_STICK_ bits, as the keyboard holds them */
    uint8_t tapped[2]; /* those pressed before this frame and the last, however briefly */
    uint8_t sent[STICK_COUNT];
} Sticks;

/* Call when SDL reports that a controller has come or gone. */
void sticks_find_controllers(Sticks *sticks, const Notifier *notifier);

/* False if the key is not the keyboard joystick's. */
bool sticks_take_key(Sticks *sticks, const SDL_KeyboardEvent *event);

/* Call before each frame. It sends only changes, so --joystick still works while nobody plays. */
void sticks_play(Sticks *sticks, Mo5 *machine);

/* Lets go of both sticks. A controller that is still held counts again from the next frame. */
void sticks_release_all(Sticks *sticks, Mo5 *machine);

/* Until the next sticks_play(), so that a saved state holds nothing down. */
void sticks_centre(Sticks *sticks, Mo5 *machine);

#endif
