/*
 * The last seconds of a recording, read on demand. Samples are kept as running sums, so that the
 * mean of any stretch, which is the only filter that the demodulator uses, costs one subtraction.
 * Positions count samples at the waveform's own rate. Before and after the recording is silence.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_DEMODULATOR_WAVEFORM_H
#define MO5KIT_K7TOOLS_TAPE_DEMODULATOR_WAVEFORM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    WAVEFORM_CHANNEL_LIMIT = 8,
    WAVEFORM_HISTORY = 1 << 18, /* samples: over five seconds at any rate */
};

typedef struct SampleSource {
    unsigned rate;
    unsigned channel_count; /* WAVEFORM_CHANNEL_LIMIT at most */
    /* Gives up to `room` frames, their channels interleaved. Fewer means the end. */
    size_t (*read)(void *context, float *frames, size_t room);
    void *context;
} SampleSource;

typedef struct Waveform {
    const SampleSource *source;
    unsigned decimation;                  /* frames to a sample */
    double sample_time;                   /* microseconds */
    double *sums[WAVEFORM_CHANNEL_LIMIT]; /* rings: the sum of all samples before each position */
    float *frames;
    int64_t reached; /* the last position with a sum */
    int64_t length;  /* INT64_MAX until the end has been read */
} Waveform;

/* Borrows the source until waveform_close(). */
void waveform_open(Waveform *waveform, const SampleSource *source);
void waveform_close(Waveform *waveform);

/* Reads on until any filter centred on `position` has its samples. */
void waveform_reach(Waveform *waveform, int64_t position);

/* The number of samples nearest to a duration, and at least one. */
int64_t waveform_samples(const Waveform *waveform, double microseconds);

static inline uint64_t waveform_time(const Waveform *waveform, double position)
{
    return position > 0 ? (uint64_t)(position * waveform->sample_time) : 0;
}

/* The sum of `width` samples from `position` on. */
static inline double waveform_sum(const double *sums, int64_t position, int64_t width)
{
    return sums[(position + width) & (WAVEFORM_HISTORY - 1)] -
           sums[position & (WAVEFORM_HISTORY - 1)];
}

/* The sum of all samples before a position, which need not be whole. */
static inline double waveform_integral(const double *sums, double position)
{
    const int64_t whole = (int64_t)(position + WAVEFORM_HISTORY) - WAVEFORM_HISTORY;
    return sums[whole & (WAVEFORM_HISTORY - 1)] +
           (position - (double)whole) * waveform_sum(sums, whole, 1);
}

#endif
