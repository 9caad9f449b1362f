/*
 * Fast tapes. The ROM loads a small stub as an ordinary machine-code file; the stub then reads the
 * program from the pulses that follow, checks it, unpacks it and starts it.
 */
#ifndef MO5KIT_K7TOOLS_TURBO_TURBO_H
#define MO5KIT_K7TOOLS_TURBO_TURBO_H

#include "common/error.h"
#include "common/image/image.h"
#include "common/memory.h"

/*
 * Microseconds between the edges of a 0; those of a 1 are 1.8 times as far apart. The default is
 * the least that stays 208 or more when its edges are moved to samples at 44.1 or 48 kHz, or
 * to the 50 microsecond steps of a .lep.
 */
enum {
    TURBO_PULSE_LEAST = 150,
    TURBO_PULSE_DEFAULT = 227,
    TURBO_PULSE_FOR_LEP = 250,
    TURBO_PULSE_MOST = 500,
};

/* Microseconds from each edge to the next. One more edge closes the last. */
typedef ARRAY(uint16_t) TurboPulses;

typedef struct TurboTape {
    Image stub;
    TurboPulses pulses; /* they open with their own lead-in, so they follow the stub with no gap */
} TurboTape;

/*
 * Fills an all-zero `tape`, which the caller releases with turbo_free() whatever the result.
 * Fails, with a message that names no file, if the program leaves the stub no room.
 */
bool turbo_build(const Image *program, unsigned short_pulse, TurboTape *tape, Error *error);

void turbo_free(TurboTape *tape);

#endif
