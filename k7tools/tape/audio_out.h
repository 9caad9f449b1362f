/* From edges to audio: a square wave, with each edge on its nearest sample. */
#ifndef MO5KIT_K7TOOLS_TAPE_AUDIO_OUT_H
#define MO5KIT_K7TOOLS_TAPE_AUDIO_OUT_H

#include "common/output.h"
#include "k7tools/tape/signal.h"

enum { AUDIO_RATE_LEAST = 8000, AUDIO_RATE_MOST = 192000, AUDIO_CHANNEL_LIMIT = 2 };

typedef enum AudioChannels {
    AUDIO_MONO,
    AUDIO_LEFT, /* stereo, with the other channel silent */
    AUDIO_RIGHT,
    AUDIO_BOTH,
} AudioChannels;

typedef struct AudioSettings {
    unsigned rate;
    unsigned bits; /* 8 or 16 */
    double level;  /* of full scale, up to 1 */
    bool inverted;
    AudioChannels channels;
} AudioSettings;

AudioSettings audio_default_settings(void);
unsigned audio_channel_count(const AudioSettings *settings);

/* Makes samples bit by bit. It borrows the signal and the settings, and owns nothing. */
typedef struct Renderer {
    const AudioSettings *settings;
    SignalFeed feed;     /* with no `next` if the signal was given whole */
    const Pulse *pulses; /* those at hand that are not finished */
    size_t pulse_count;
    uint64_t pulse_start; /* microseconds */
    uint64_t frame;       /* the next to make */
    uint64_t frame_count;
} Renderer;

Renderer renderer_start(const Signal *signal, const AudioSettings *settings);
Renderer renderer_start_feed(SignalFeed feed, const AudioSettings *settings);

/* Makes up to `room` frames, their channels interleaved. Returns how many: 0 at the end. */
size_t renderer_read(Renderer *renderer, int16_t *frames, size_t room);

/* Write a whole file to an open output, which the caller then commits. WAV can go to a pipe. */
bool audio_write_wav(Renderer renderer, Output *output, Error *error);
bool audio_write_flac(Renderer renderer, Output *output, Error *error);

#endif
