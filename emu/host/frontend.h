/*
 * A session as the user meets it: in a window at the MO5's own pace, or headless at full speed.
 * This is top level: it prints the session's notices and errors.
 */
#ifndef MO5KIT_EMU_HOST_FRONTEND_H
#define MO5KIT_EMU_HOST_FRONTEND_H

#include "common/cli.h"
#include "emu/host/session.h"

typedef struct Frontend Frontend;

/* Where no window can be opened, it says so and goes on without. `options` must outlive it. */
Frontend *frontend_open(const Options *options, Error *error);

Session *frontend_session(const Frontend *frontend);
bool frontend_has_window(const Frontend *frontend);

/* Handles the window's events, runs to the end of the frame, and waits for the next one's time. */
SessionStatus frontend_step(Frontend *frontend);

/* Keeps the window alive and up to date while the machine stands still. False once it is closed. */
bool frontend_idle(Frontend *frontend);

/* Why frontend_step() gave SESSION_ENDED: the session's reason, or that the window was closed. */
const char *frontend_end_reason(const Frontend *frontend);

/* Writes the session's outputs, reports a failure, and releases everything. */
ExitStatus frontend_close(Frontend *frontend);

/* Releases everything, and writes nothing. */
void frontend_abandon(Frontend *frontend);

/* A Notifier's `show` that prints on standard error. It needs no context. */
void frontend_print_notice(void *context, Severity severity, const char *message);

#endif
