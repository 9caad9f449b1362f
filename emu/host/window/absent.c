/* Stands where the window would in a build without SDL2. Since none opens, the rest is never
 * called. */
#include "emu/host/window/window.h"

Window *window_open(Session *session, const WindowOptions *options, Notifier notifier, Error *error)
{
    (void)session;
    (void)options;
    (void)notifier;
    error_format(error, "this build has no window (install libsdl2-dev and build again)");
    return NULL;
}

void window_close(Window *window)
{
    (void)window;
}

SessionStatus window_step(Window *window)
{
    (void)window;
    return SESSION_ENDED;
}

void window_idle(Window *window)
{
    (void)window;
}

bool window_is_closed(const Window *window)
{
    (void)window;
    return true;
}

void window_say(Window *window, Severity severity, const char *message)
{
    (void)window;
    (void)severity;
    (void)message;
}
