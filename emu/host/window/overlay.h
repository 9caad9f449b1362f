/* What the window tells the user on top of the MO5's picture. */
#ifndef MO5KIT_EMU_HOST_WINDOW_OVERLAY_H
#define MO5KIT_EMU_HOST_WINDOW_OVERLAY_H

#include "common/diagnostic.h"
#include "emu/core/deck.h"
#include "emu/host/window/canvas.h"

/* All zero shows nothing. It owns nothing. */
typedef struct Overlay {
    bool help;
    const char *badge; /* a word or two in the corner, such as "Paused"; or NULL */
    const char *message;
    Severity severity;
    const DeckStatus *deck; /* or NULL */
} Overlay;

void overlay_draw(const Overlay *overlay, Canvas *canvas);

#endif
