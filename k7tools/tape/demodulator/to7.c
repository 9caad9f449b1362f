#include "k7tools/tape/demodulator/to7.h"

#include "k7tools/tape/signal.h"

#include <math.h>

enum { BIT_TIME = 1111, CONVINCING_ZEROS = 30, CONVINCING_ONES = 100 };

#define PURITY_LEAST 0.75

static const double frequencies[] = {4500, 6300};

/* The share of a stretch's power that is at one frequency, by Goertzel's method. */
static double purity(const double *sums, int64_t position, int64_t width, double coefficient)
{
    const double mean = waveform_sum(sums, position, width) / (double)width;
    double power = 0;
    double last = 0;
    double before_last = 0;
    for (int64_t i = 0; i < width; i++) {
        const double sample = waveform_sum(sums, position + i, 1) - mean;
        const double next = sample + coefficient * last - before_last;
        before_last = last;
        last = next;
        power += sample * sample;
    }
    const double tone = last * last + before_last * before_last - coefficient * last * before_last;
    return power > 0 ? 2 * tone / (power * (double)width) : 0;
}

void to7_listen(To7Tally *tally, const Waveform *waveform, int64_t position, int64_t end)
{
    const int64_t width = waveform_samples(waveform, BIT_TIME);
    for (size_t bit = 0; bit < COUNT_OF(frequencies); bit++) {
        const double cycles = frequencies[bit] * waveform->sample_time / MICROSECONDS_PER_SECOND;
        if (cycles >= 0.5)
            return;
        const double coefficient = 2 * cos(2 * M_PI * cycles);
        for (unsigned channel = 0; channel < waveform->source->channel_count; channel++)
            for (int64_t at = position; at + width <= end; at += 2 * width + 1)
                tally->bits[bit] +=
                    purity(waveform->sums[channel], at, width, coefficient) > PURITY_LEAST;
    }
}

bool to7_is_heard(const To7Tally *tally)
{
    return tally->bits[0] >= CONVINCING_ZEROS && tally->bits[1] >= CONVINCING_ONES;
}
