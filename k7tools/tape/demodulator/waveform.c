#include "k7tools/tape/demodulator/waveform.h"

#include "common/memory.h"
#include "k7tools/tape/signal.h"

#include <math.h>
#include <string.h>

enum {
    WORKING_RATE_LEAST = 22050, /* enough for a fast loader's pulses and the TO7's tones */
    SAMPLES_AT_ONCE = 4096,
    FILTER_REACH = 1024, /* samples: 23 ms or more */
};

/* Floating-point files may hold anything, and one wild sample would spoil every later sum. */
#define SAMPLE_LIMIT 1e7F

void waveform_open(Waveform *waveform, const SampleSource *source)
{
    const unsigned decimation =
        source->rate > WORKING_RATE_LEAST ? source->rate / WORKING_RATE_LEAST : 1;
    *waveform = (Waveform){
        .source = source,
        .decimation = decimation,
        .sample_time = (double)MICROSECONDS_PER_SECOND * decimation / source->rate,
        .frames = memory_allocate((size_t)SAMPLES_AT_ONCE * decimation * source->channel_count,
                                  sizeof(float)),
        .length = INT64_MAX,
    };
    for (unsigned i = 0; i < source->channel_count; i++)
        waveform->sums[i] = memory_allocate(WAVEFORM_HISTORY, sizeof(double));
}

void waveform_close(Waveform *waveform)
{
    for (unsigned i = 0; i < waveform->source->channel_count; i++)
        free(waveform->sums[i]);
    free(waveform->frames);
}

static void accumulate(Waveform *waveform, unsigned channel)
{
    const size_t stride = waveform->source->channel_count;
    const float *frames = waveform->frames + channel;
    double *sums = waveform->sums[channel];
    double sum = sums[waveform->reached & (WAVEFORM_HISTORY - 1)];
    size_t at = 0;
    for (int64_t i = 1; i <= SAMPLES_AT_ONCE; i++) {
        float sample = 0;
        for (unsigned j = 0; j < waveform->decimation; j++, at += stride)
            sample += frames[at];
        if (fabsf(sample) < SAMPLE_LIMIT)
            sum += sample;
        sums[(waveform->reached + i) & (WAVEFORM_HISTORY - 1)] = sum;
    }
}

static void read_more(Waveform *waveform)
{
    const SampleSource *source = waveform->source;
    const size_t room = (size_t)SAMPLES_AT_ONCE * waveform->decimation;
    size_t count = 0;
    if (waveform->length == INT64_MAX) {
        count = source->read(source->context, waveform->frames, room);
        if (count < room)
            waveform->length = waveform->reached + (int64_t)(count / waveform->decimation);
    }
    memset(waveform->frames + count * source->channel_count, 0,
           (room - count) * source->channel_count * sizeof(float));
    for (unsigned channel = 0; channel < source->channel_count; channel++)
        accumulate(waveform, channel);
    waveform->reached += SAMPLES_AT_ONCE;
}

void waveform_reach(Waveform *waveform, int64_t position)
{
    while (waveform->reached < position + FILTER_REACH)
        read_more(waveform);
}

int64_t waveform_samples(const Waveform *waveform, double microseconds)
{
    return llround(fmax(1, microseconds / waveform->sample_time));
}
