/* The inside of a Window, shared by its two halves: window.c runs frames, and controls.c obeys. */
#ifndef MO5KIT_EMU_HOST_WINDOW_STATE_H
#define MO5KIT_EMU_HOST_WINDOW_STATE_H

#include "emu/host/window/keyboard.h"
#include "emu/host/window/pace.h"
#include "emu/host/window/pen.h"
#include "emu/host/window/rewind.h"
#include "emu/host/window/sound_device.h"
#include "emu/host/window/sticks.h"
#include "emu/host/window/watcher.h"
#include "emu/host/window/window.h"

typedef enum Attention { ATTENTION_NONE, ATTENTION_PICTURE, ATTENTION_FULL } Attention;

struct Window {
    Session *session;
    Mo5 *machine;
    const WindowOptions *options;
    Notifier to_terminal; /* and from there to the screen */
    Notifier to_screen;

    Display display;
    SoundDevice sound;
    Keyboard keyboard;
    Sticks sticks;
    Pen pen;
    Rewind rewind;
    Watcher watcher;
    Pace pace;

    /* What the user has asked for. */
    bool is_closed;
    bool is_paused;
    bool shows_help;
    bool goes_back;
    bool goes_fast;
    bool is_pasting;

    Mo5Frame frame;
    bool frame_is_stale; /* the machine is no longer at the moment that it shows */
    Canvas canvas;
    Attention attention;
    unsigned hurried_frames; /* since the picture was last shown */
    double hurry_until;
    double next_snapshot;

    Buffer message;
    Severity message_severity;
    double message_until;
    double deck_shown_until;
};

#endif
