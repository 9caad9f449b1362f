/*
 * From samples to a clean signal with the recording's own timing, in one pass and bounded memory.
 *
 * The hunter looks for a leader, which shows the channel, the level and the speed. From there the
 * follower reads the ROM's code for as long as it lasts. The slicer takes whatever lies between; it
 * runs some seconds behind the hunter, so that it knows the level of what comes before a leader.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_DEMODULATOR_DEMODULATE_H
#define MO5KIT_K7TOOLS_TAPE_DEMODULATOR_DEMODULATE_H

#include "k7tools/tape/demodulator/waveform.h"
#include "k7tools/tape/signal.h"

typedef enum Sound { SOUND_UNKNOWN, SOUND_MO, SOUND_TO7 } Sound;

/* Reads the whole source into an empty signal, and tells what kind of tape it heard. */
Sound demodulate(const SampleSource *source, Signal *signal);

#endif
