#include "k7tools/tape/demodulator/slicer.h"

#include <math.h>

enum {
    SMOOTHING = 90,        /* microseconds: well under a fast loader's shortest pulse */
    QUIET_LIMIT = 700,     /* microseconds under the threshold that end a burst */
    BASELINE_STEP = 4,     /* samples from one estimate of the baseline to the next */
    BURST_EDGES_LEAST = 8, /* a byte has as many */
};

/* Parts of the amplitude. */
#define THRESHOLD 0.4
#define HYSTERESIS 0.2
#define SCOUT_THRESHOLD 0.15
#define BURST_LOUDNESS_LEAST 0.5

/* Means over these microseconds, taken together, follow hum but little of the data. */
static const int baseline_widths[] = {2000, 3300, 4600, 6000};

typedef struct Filters {
    const double *sums;
    int64_t width; /* of the smoothing */
    double scale;
    int64_t reaches[COUNT_OF(baseline_widths)];
    double weights[COUNT_OF(baseline_widths)];
    int64_t reach; /* the longest */
} Filters;

static Filters plan_filters(const Waveform *waveform, unsigned channel)
{
    const size_t count = COUNT_OF(baseline_widths);
    Filters filters = {.sums = waveform->sums[channel],
                       .width = waveform_samples(waveform, SMOOTHING)};
    filters.scale = 1 / (double)filters.width;
    for (size_t i = 0; i < count; i++) {
        filters.reach = filters.reaches[i] = waveform_samples(waveform, baseline_widths[i] / 2.0);
        filters.weights[i] = 0.5 / (double)filters.reach / (double)count;
    }
    return filters;
}

static double smoothed(const Filters *filters, int64_t position)
{
    return waveform_sum(filters->sums, position - filters->width / 2, filters->width) *
           filters->scale;
}

/* `sums` is a ring of `size` running sums. */
static double wide_mean(const Filters *filters, const double *sums, int64_t size, int64_t position)
{
    double mean = 0;
    for (size_t i = 0; i < COUNT_OF(baseline_widths); i++)
        mean += filters->weights[i] * (sums[(position + filters->reaches[i]) & (size - 1)] -
                                       sums[(position - filters->reaches[i]) & (size - 1)]);
    return mean;
}

/* A rough first slicing, a little ahead of the real one. */
static void scout(Slicer *slicer, const Filters *filters, int64_t end)
{
    const double least = SCOUT_THRESHOLD * slicer->amplitude;
    while (slicer->scouted < end) {
        const double mean = wide_mean(filters, filters->sums, WAVEFORM_HISTORY,
                                      slicer->scouted + BASELINE_STEP / 2);
        double sum = slicer->sign_sums[slicer->scouted & (SLICER_SIGNS - 1)];
        for (int i = 0; i < BASELINE_STEP; i++) {
            const double sample = smoothed(filters, slicer->scouted++) - mean;
            sum += (sample > least) - (sample < -least);
            slicer->sign_sums[slicer->scouted & (SLICER_SIGNS - 1)] = sum;
        }
    }
}

/* A fast code may stay high more than low for a while, which is no reason to move the baseline. */
static double baseline_at(Slicer *slicer, const Filters *filters, int64_t position)
{
    if (slicer->scouted < position - filters->reach)
        slicer->scouted = position - filters->reach;
    scout(slicer, filters, position + filters->reach);
    return wide_mean(filters, filters->sums, WAVEFORM_HISTORY, position) -
           slicer->amplitude * wide_mean(filters, slicer->sign_sums, SLICER_SIGNS, position);
}

static void start_burst(Slicer *slicer, const Signal *signal)
{
    slicer->burst_time = signal->duration;
    slicer->burst_edges = 0;
    slicer->burst_samples = 0;
    slicer->burst_sum = 0;
}

void slicer_start(Slicer *slicer, const Signal *signal, int64_t position)
{
    slicer->position = position;
    slicer->scouted = INT64_MIN;
    slicer->level = signal_last_level(signal);
    slicer->previous = 0;
    slicer->crossing = (double)position;
    slicer->last_loud = position - 1;
    start_burst(slicer, signal);
}

static void close_pulse(const Slicer *slicer, const Waveform *waveform, double position,
                        Signal *signal)
{
    signal_hold_until(signal, slicer->level, waveform_time(waveform, position));
}

static void end_burst(Slicer *slicer, const Waveform *waveform, Signal *signal)
{
    close_pulse(slicer, waveform, (double)slicer->last_loud + 1, signal);
    const bool faint = slicer->burst_sum <
                       BURST_LOUDNESS_LEAST * slicer->amplitude * (double)slicer->burst_samples;
    if (faint || slicer->burst_edges < BURST_EDGES_LEAST)
        signal_truncate(signal, slicer->burst_time);
    slicer->level = LEVEL_SILENT;
}

static void take_level(Slicer *slicer, const Waveform *waveform, Level level, Signal *signal)
{
    if (level == slicer->level)
        return;
    if (slicer->level == LEVEL_SILENT) {
        close_pulse(slicer, waveform, (double)slicer->position, signal);
        start_burst(slicer, signal);
    } else {
        close_pulse(slicer, waveform, slicer->crossing, signal);
    }
    slicer->level = level;
    slicer->burst_edges++;
}

void slicer_run(Slicer *slicer, const Waveform *waveform, int64_t end, Signal *signal)
{
    if (slicer->amplitude == 0 && slicer->position < end)
        slicer->position = end;
    const Filters filters = plan_filters(waveform, slicer->channel);
    const int64_t quiet_limit = waveform_samples(waveform, QUIET_LIMIT);
    const double centre = (double)(filters.width % 2) / 2;
    double baseline = baseline_at(slicer, &filters, slicer->position);
    for (; slicer->position < end; slicer->position++) {
        const int64_t position = slicer->position;
        if (position % BASELINE_STEP == 0)
            baseline = baseline_at(slicer, &filters, position + BASELINE_STEP / 2);
        const double sample = smoothed(&filters, position) - baseline;
        const bool loud = fabs(sample) > THRESHOLD * slicer->amplitude;
        if (slicer->level == LEVEL_SILENT && !loud)
            continue;
        if ((sample > 0) != (slicer->previous > 0))
            slicer->crossing = (double)position + centre - sample / (sample - slicer->previous);
        slicer->previous = sample;
        slicer->burst_sum += fabs(sample);
        slicer->burst_samples++;
        if (loud)
            slicer->last_loud = position;
        if (position - slicer->last_loud > quiet_limit)
            end_burst(slicer, waveform, signal);
        else if (fabs(sample) > HYSTERESIS * slicer->amplitude)
            take_level(slicer, waveform, sample > 0 ? LEVEL_HIGH : LEVEL_LOW, signal);
    }
}
