/*
 * Reads the ROM's code from a leader on, with a clock that follows the tape's speed.
 *
 * Every bit ends in an edge, so the half bits on either side of it are opposite. Their difference
 * gives the edge's direction from a whole bit's worth of signal, and cancels offset and hum. The
 * edges are then written anew on the clock, free of jitter.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_DEMODULATOR_FOLLOWER_H
#define MO5KIT_K7TOOLS_TAPE_DEMODULATOR_FOLLOWER_H

#include "k7tools/tape/demodulator/waveform.h"
#include "k7tools/tape/leader.h"
#include "k7tools/tape/signal.h"

/* A plain value: the state at the start of a bit. */
typedef struct Follower {
    unsigned channel;
    double position;
    double bit_width; /* samples */
    double amplitude;
    /* For a 0 and a 1, in amplitudes. They are learnt, since a deck makes long pulses sag. */
    double falls[2];        /* at the bit's end */
    double middle_falls[2]; /* half way */
    double zero_shift;      /* of the edges in a run of 0s */
    uint64_t zeros;         /* since the last 1 */
    double roughness; /* how far the middle of the signal usually strays after a 0, as it sags */
    Level level;      /* of the bit's first half */
} Follower;

/*
 * Tries whether a channel has a leader where `fit` says. Returns how clear its weakest bit is, and
 * sets `follower` at its start; or returns 0.
 */
double follower_try(Follower *follower, Waveform *waveform, unsigned channel, LeaderFit fit);

/* Adds pulses to `signal` for as long as the code lasts, and leaves `follower` at its end. */
void follower_run(Follower *follower, Waveform *waveform, Signal *signal);

#endif
