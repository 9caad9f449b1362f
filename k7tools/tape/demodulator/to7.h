/* Knowing the sound of a TO7 tape, whose bits are bursts of 4500 or 6300 Hz. */
#ifndef MO5KIT_K7TOOLS_TAPE_DEMODULATOR_TO7_H
#define MO5KIT_K7TOOLS_TAPE_DEMODULATOR_TO7_H

#include "k7tools/tape/demodulator/waveform.h"

/* How many bits of each value have been heard. All zero to start. */
typedef struct To7Tally {
    size_t bits[2];
} To7Tally;

/* Listens from `position` to `end`, which the waveform must have reached. */
void to7_listen(To7Tally *tally, const Waveform *waveform, int64_t position, int64_t end);

bool to7_is_heard(const To7Tally *tally);

#endif
