/*
 * The PC's keyboard as the MO5's. A key that prints is known by the character that it makes, so
 * every layout works, and SHIFT is set as the MO5 needs it for that character.
 * All zero is a keyboard with nothing held. It owns nothing.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_KEYBOARD_H
#define MO5KIT_EMU_HOST_WINDOW_KEYBOARD_H

#include "emu/host/window/key_queue.h"

#include <SDL.h>

typedef struct Keyboard {
    KeyQueue queue;
    KeySet pressed[SDL_NUM_SCANCODES]; /* the key of the MO5 that each one went down as */
    SDL_Keysym unspoken;               /* a key that is down, and whose character has yet to come */
    bool ignores_text;                 /* it comes from a repeat, or from a key used otherwise */
} Keyboard;

/* Takes SDL_KEYDOWN, SDL_KEYUP and SDL_TEXTINPUT. */
void keyboard_handle(Keyboard *keyboard, const SDL_Event *event, const Mo5 *machine);

/* Call in place of the above for a press that went elsewhere, since its character will follow. */
void keyboard_ignore_character(Keyboard *keyboard);

/* Call before each frame, once the waiting events have been handled. */
void keyboard_play(Keyboard *keyboard, Mo5 *machine);

/* For when the focus is lost, or the machine has jumped to another moment. */
void keyboard_release_all(Keyboard *keyboard, Mo5 *machine);

#endif
