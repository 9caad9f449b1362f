/* What the user does to the window: hot keys, dropped files, and the input meant for the MO5. */
#ifndef MO5KIT_EMU_HOST_WINDOW_CONTROLS_H
#define MO5KIT_EMU_HOST_WINDOW_CONTROLS_H

#include "emu/host/window/window.h"

/* Handles every waiting event, and a rebuild of the file under --watch. */
void controls_poll(Window *window);

/* Names the window after the file that is running, and starts to watch that file. */
void controls_follow_file(Window *window);

/* Call when the machine has gone to another moment, at which other keys were down. */
void controls_let_go(Window *window);

#endif
