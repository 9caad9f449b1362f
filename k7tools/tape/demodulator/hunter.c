#include "k7tools/tape/demodulator/hunter.h"

#include <math.h>
#include <string.h>

/* Microseconds. The short mean takes out hiss; the long one, a period of zeros, offset and hum. */
enum { SMOOTHING = 230, BASELINE = 1667, LOUDNESS_MEMORY = 2000, LATENESS = SMOOTHING / 4 };

/* Of the mean size. Long pulses sag past zero on a real deck, so a mere change of sign is no edge.
 */
#define THRESHOLD 0.7

/* Crosstalk may put a faint copy of the data on the channel that holds speech. */
static bool try_channels(Waveform *waveform, LeaderFit fit, Follower *found)
{
    double best = 0;
    for (unsigned channel = 0; channel < waveform->source->channel_count; channel++) {
        Follower follower;
        const double clarity = follower_try(&follower, waveform, channel, fit);
        if (clarity > best) {
            best = clarity;
            *found = follower;
        }
    }
    return best > 0;
}

static bool take_edge(ChannelHunt *hunt, Waveform *waveform, double time, Follower *found)
{
    memmove(hunt->edges, hunt->edges + 1, sizeof hunt->edges - sizeof hunt->edges[0]);
    hunt->edges[LEADER_PATTERN_EDGES - 1] = time;
    hunt->high = !hunt->high;
    const LeaderFit fit = leader_fit(hunt->edges);
    return fit.bit_time > 0 && try_channels(waveform, fit, found);
}

/* Returns where it found a leader, or `end`. */
static int64_t hunt_channel(ChannelHunt *hunt, Waveform *waveform, const double *sums,
                            int64_t position, int64_t end, Follower *found)
{
    const int64_t narrow = waveform_samples(waveform, SMOOTHING);
    const int64_t margin = waveform_samples(waveform, (BASELINE - SMOOTHING) / 2.0);
    const int64_t wide = narrow + 2 * margin;
    const double baseline_share = (double)narrow / (double)wide;
    const double forgetting = waveform->sample_time / LOUDNESS_MEMORY;
    for (; position < end; position++) {
        const double sample = waveform_sum(sums, position, narrow) -
                              waveform_sum(sums, position - margin, wide) * baseline_share;
        /* The small constant keeps silence from fading into subnormal numbers, which are slow. */
        hunt->loudness += (fabs(sample) + 1e-12 - hunt->loudness) * forgetting;
        const double threshold = THRESHOLD * (hunt->high ? -hunt->loudness : hunt->loudness);
        const double previous = hunt->previous;
        hunt->previous = sample;
        if (hunt->high ? sample >= threshold : sample <= threshold)
            continue;
        const double excess = fmin(1, fabs((sample - threshold) / (sample - previous)));
        const double edge = (double)position + (double)narrow / 2 - excess;
        if (take_edge(hunt, waveform, edge * waveform->sample_time - LATENESS, found))
            break;
    }
    return position;
}

bool hunter_run(Hunter *hunter, Waveform *waveform, int64_t end, Follower *found)
{
    waveform_reach(waveform, end);
    int64_t earliest = end;
    for (unsigned channel = 0; channel < waveform->source->channel_count; channel++)
        earliest = hunt_channel(&hunter->channels[channel], waveform, waveform->sums[channel],
                                hunter->position, earliest, found);
    hunter->position = earliest;
    return earliest < end;
}
