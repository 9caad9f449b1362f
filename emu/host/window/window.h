/*
 * The window: picture, sound, keyboard, mouse and game controllers, for one session.
 * In a build without SDL2 it cannot be opened, and says so.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_WINDOW_H
#define MO5KIT_EMU_HOST_WINDOW_WINDOW_H

#include "emu/host/session.h"

typedef struct Window Window;

/* NULL if there is no display. With no sound device it only gives notice. */
Window *window_open(Session *session, const WindowOptions *options, Notifier notifier,
                    Error *error);
void window_close(Window *window);

/* Takes the user's input, runs a frame unless paused, shows it, and waits for the next one's time.
 */
SessionStatus window_step(Window *window);

/* The same for a machine that someone else has stopped. It does not wait. */
void window_idle(Window *window);

bool window_is_closed(const Window *window);

/* Shows a message over the picture for a while. */
void window_say(Window *window, Severity severity, const char *message);

#endif
