/*
 * Turns what lies between stretches of the ROM's code into pulses, as a deck's comparator does,
 * knowing nothing of their code. What is much quieter than the data nearby becomes silence.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_DEMODULATOR_SLICER_H
#define MO5KIT_K7TOOLS_TAPE_DEMODULATOR_SLICER_H

#include "k7tools/tape/demodulator/waveform.h"
#include "k7tools/tape/signal.h"

enum { SLICER_SIGNS = 512 };

/* A plain value. */
typedef struct Slicer {
    unsigned channel;
    double amplitude; /* of the data; 0 while none has been seen, which makes all silent */
    int64_t position;
    Level level;
    double previous; /* the filtered sample */
    double crossing; /* where it last changed sign */
    int64_t last_loud;
    double sign_sums[SLICER_SIGNS]; /* a ring: running sums of the sign, up to `scouted` */
    int64_t scouted;
    /* A burst is the pulses between two silences. */
    uint64_t burst_time;
    size_t burst_edges;
    size_t burst_samples;
    double burst_sum;
} Slicer;

/* Starts, or starts again, where the signal ends, which is at `position`. */
void slicer_start(Slicer *slicer, const Signal *signal, int64_t position);

/* Goes on up to `end`, which the waveform must have reached. The last pulse is left open. */
void slicer_run(Slicer *slicer, const Waveform *waveform, int64_t end, Signal *signal);

#endif
