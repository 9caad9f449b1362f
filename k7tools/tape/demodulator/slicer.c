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
#define BURST_LOUDNESS_LEAST 0.5

/* Means over these microseconds, taken together, follow hum but hardly the data. */
static const int baseline_widths[] = {2000, 3300, 4600, 6000};

typedef struct Baseline {
    int64_t reaches[COUNT_OF(baseline_widths)];
    double weights[COUNT_OF(baseline_widths)];
} Baseline;

static Baseline plan_baseline(const Waveform *waveform)
{
    Baseline baseline;
    for (size_t i = 0; i < COUNT_OF(baseline_widths); i++) {
        baseline.reaches[i] = waveform_samples(waveform, baseline_widths[i] / 2.0);
        baseline.weights[i] =
            0.5 / (double)(baseline.reaches[i] * (int64_t)COUNT_OF(baseline_widths));
    }
    return baseline;
}

static double baseline_at(const Baseline *baseline, const double *sums, int64_t position)
{
    double mean = 0;
    for (size_t i = 0; i < COUNT_OF(baseline_widths); i++)
        mean += baseline->weights[i] *
                waveform_sum(sums, position - baseline->reaches[i], 2 * baseline->reaches[i]);
    return mean;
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

static void take_loud_sample(Slicer *slicer, const Waveform *waveform, Level level, Signal *signal)
{
    slicer->last_loud = slicer->position;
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
    const double *sums = waveform->sums[slicer->channel];
    const Baseline plan = plan_baseline(waveform);
    const int64_t width = waveform_samples(waveform, SMOOTHING);
    const int64_t quiet_limit = waveform_samples(waveform, QUIET_LIMIT);
    const double scale = 1 / (double)width;
    const double centre = (double)(width % 2) / 2;
    double baseline = baseline_at(&plan, sums, slicer->position);
    for (; slicer->position < end; slicer->position++) {
        const int64_t position = slicer->position;
        if (position % BASELINE_STEP == 0)
            baseline = baseline_at(&plan, sums, position + BASELINE_STEP / 2);
        const double sample = waveform_sum(sums, position - width / 2, width) * scale - baseline;
        const bool loud = fabs(sample) > THRESHOLD * slicer->amplitude;
        if (slicer->level == LEVEL_SILENT && !loud)
            continue;
        if ((sample > 0) != (slicer->previous > 0))
            slicer->crossing = (double)position + centre - sample / (sample - slicer->previous);
        slicer->previous = sample;
        slicer->burst_sum += fabs(sample);
        slicer->burst_samples++;
        if (loud)
            take_loud_sample(slicer, waveform, sample > 0 ? LEVEL_HIGH : LEVEL_LOW, signal);
        else if (position - slicer->last_loud > quiet_limit)
            end_burst(slicer, waveform, signal);
    }
}
