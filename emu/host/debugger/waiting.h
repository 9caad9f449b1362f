/* Waiting for a command or a request without letting the window freeze. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_WAITING_H
#define MO5KIT_EMU_HOST_DEBUGGER_WAITING_H

#include "emu/host/debugger/target.h"

typedef enum Arrival {
    ARRIVAL_BYTES,
    ARRIVAL_NOTHING, /* not yet, or a signal came */
    ARRIVAL_END,     /* of the input, or the window was closed */
} Arrival;

/* Appends up to `most` bytes of standard input. `target` may be NULL. */
Arrival read_input(Buffer *bytes, size_t most, bool waits, Target *target);

#endif
