/* Looks for a leader on every channel, at any level. */
#ifndef MO5KIT_K7TOOLS_TAPE_DEMODULATOR_HUNTER_H
#define MO5KIT_K7TOOLS_TAPE_DEMODULATOR_HUNTER_H

#include "k7tools/tape/demodulator/follower.h"

typedef struct ChannelHunt {
    double edges[LEADER_PATTERN_EDGES]; /* the latest, in microseconds */
    double loudness;
    double previous; /* the filtered sample */
    bool high;
} ChannelHunt;

/* A plain value. To start, or to start again, set `position` and zero the rest. */
typedef struct Hunter {
    int64_t position;
    ChannelHunt channels[WAVEFORM_CHANNEL_LIMIT];
} Hunter;

/* Goes on up to `end`. If it finds a leader, sets `found` there, on the clearest channel. */
bool hunter_run(Hunter *hunter, Waveform *waveform, int64_t end, Follower *found);

#endif
