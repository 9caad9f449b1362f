#include "k7tools/tape/demodulator/follower.h"

#include "k7tools/tape/tape.h"

#include <math.h>

enum {
    TRIAL_BITS = LEADER_PATTERN_BITS + 16,
    /* Each missing edge costs this much, and each good one pays back 1. */
    MISSING_EDGE_COST = 3,
    TROUBLE_LIMIT = 8 * MISSING_EDGE_COST,
};

/* The parts of an edge's lateness that go to the clock's phase and to its speed. */
#define PHASE_GAIN 0.3
#define SPEED_GAIN 0.02
#define SPEED_RANGE 0.25

/* How fast the level and the shape of a bit are learnt, and how far a 0 may differ from a 1. */
#define LEVEL_GAIN (1.0 / 16)
#define SHAPE_GAIN (1.0 / 24)
#define SKEW_LIMIT 0.6

/* Certainties, where a usual edge has 1. A bit that ends in silence has 0.5. */
#define CERTAIN 0.55
#define UNCERTAIN 0.3
#define IMPOSSIBLE 2.5

/* Falls, in amplitudes. */
#define FALL_IN_FADE_LEAST 0.04
#define FALL_LEAST 0.25
#define FALL_CLEAR 0.45

/*
 * The signal around the place where a bit should end, turned so that the bit's first half is high.
 * A fall is half the difference between the means of two half bits.
 */
typedef struct Boundary {
    double middle_fall; /* within the bit: 1 for a 1, and 0 for a 0, in a perfect signal */
    double fall;        /* at its end: -1 for a 1, and 1 for a 0 */
    double next_fall;   /* at the end of the next bit */
    double off_centre;  /* 0 if the edge is on time */
    double straying; /* of the signal's middle here, from that of the boundaries on either side */
} Boundary;

typedef struct Reading {
    bool bit;
    bool closed;   /* by an edge, as it should be */
    bool doubtful; /* it could well be wrong */
    double size;   /* of that edge */
    bool has_edge; /* in its middle or at its end, so that it is not just silence */
} Reading;

static Boundary measure(const Waveform *waveform, const Follower *follower, double position)
{
    const double *sums = waveform->sums[follower->channel];
    const double half = follower->bit_width / 2;
    const double scale = (follower->level == LEVEL_HIGH ? 1 : -1) / half;
    double integrals[7];
    for (int i = 0; i < 7; i++)
        integrals[i] = waveform_integral(sums, position + (i - 3) * half) * scale;
    const double first = integrals[2] - integrals[1];
    const double before = integrals[3] - integrals[2];
    const double after = integrals[4] - integrals[3];
    const double around = integrals[2] - integrals[0] + integrals[6] - integrals[4];
    const double across = (waveform_integral(sums, position + half / 2) -
                           waveform_integral(sums, position - half / 2)) *
                          scale;
    return (Boundary){.middle_fall = (first - before) / 2,
                      .fall = (before - after) / 2,
                      .next_fall = integrals[5] - (integrals[4] + integrals[6]) / 2,
                      .off_centre = across - (before + after) / 2,
                      .straying = fabs((before + after) / 2 - around / 4)};
}

/* Where a value lies between what a 0 and a 1 usually give: -1 at the one, and 1 at the other. */
static double place_between(double value, const double usual[2])
{
    return (2 * value - usual[0] - usual[1]) / (usual[1] - usual[0]);
}

/*
 * From -1 for a usual 0 to 1 for a usual 1. In a perfect signal the middle of the bit adds nothing
 * to its end, since the two share a half bit and so its noise; the more pulses sag, the more it
 * does.
 */
static double weigh(const Follower *follower, const Boundary *boundary)
{
    const double middle_spread = follower->middle_falls[1] - follower->middle_falls[0];
    const double end_spread = follower->falls[0] - follower->falls[1];
    const double middle_weight = fmax(0, middle_spread - end_spread / 2) * middle_spread;
    const double end_weight = (end_spread - middle_spread / 2) * end_spread;
    return (middle_weight *
                place_between(boundary->middle_fall / follower->amplitude, follower->middle_falls) +
            end_weight * place_between(boundary->fall / follower->amplitude, follower->falls)) /
           (middle_weight + end_weight);
}

/* Tells an edge in a fade, which is small but well formed, from noise. */
static bool is_well_formed(const Boundary *boundary)
{
    const double size = fabs(boundary->fall);
    return boundary->straying < 0.4 * size && fabs(boundary->off_centre) < 0.6 * size;
}

/* A click also shows in the straying of its neighbours, whose own edges are as usual. */
static bool is_click(const Follower *follower, const Boundary *boundary, double certainty)
{
    const double least = fabs(certainty - 1) > UNCERTAIN ? 1 : 1.6;
    return !is_well_formed(boundary) &&
           (certainty > IMPOSSIBLE ||
            boundary->straying > least * follower->amplitude + 1.5 * follower->roughness);
}

static Reading judge(const Follower *follower, const Boundary *boundary)
{
    const double amplitude = follower->amplitude;
    const double evidence = weigh(follower, boundary);
    const double certainty = fabs(evidence);
    const bool goes_on = fabs(boundary->next_fall) > FALL_CLEAR * amplitude;
    const double size = fabs(boundary->fall);
    Reading reading = {
        .size = size, .has_edge = fmax(size, fabs(boundary->middle_fall)) > FALL_CLEAR * amplitude};
    if (certainty > CERTAIN && size > FALL_LEAST * amplitude) {
        reading.bit = evidence > 0;
        reading.closed = true;
    } else if (size > FALL_IN_FADE_LEAST * amplitude && is_well_formed(boundary)) {
        reading.bit = boundary->fall < 0;
        reading.closed = true;
        reading.doubtful = goes_on && certainty < UNCERTAIN; /* one weak edge is no fade */
    } else {
        /* No edge closes a block's last bit, so there it is the middle that counts. */
        const double middle =
            place_between(boundary->middle_fall / amplitude, follower->middle_falls);
        reading.bit = middle + evidence * (goes_on ? 1.5 : 0.3) > 0;
        reading.doubtful = certainty < UNCERTAIN || reading.bit != (evidence > 0);
    }
    reading.doubtful = reading.doubtful || is_click(follower, boundary, certainty);
    return reading;
}

static double clamp(double value, double least, double most)
{
    return value > most ? most : value > least ? value : least;
}

static void follow_clock(Follower *follower, const Boundary *boundary, bool bit)
{
    /* Sagging shifts the edges of a run of 0s; by how much is learnt while the last 1 is recent. */
    double shift = clamp(boundary->off_centre / boundary->fall, -1.5, 1.5);
    if (!bit && follower->zeros > 0) {
        shift -= follower->zero_shift;
        if (follower->zeros <= 3)
            follower->zero_shift = clamp(follower->zero_shift + SHAPE_GAIN * shift, -0.8, 0.8);
    }
    const double lateness = shift * follower->bit_width / 4;
    follower->position += PHASE_GAIN * lateness;
    follower->bit_width += SPEED_GAIN * lateness;
}

/* The limits keep a 0 and a 1 apart, whatever noise teaches. */
static void learn_shape(Follower *follower, const Boundary *boundary, bool bit)
{
    const double fall = boundary->fall / follower->amplitude;
    const double middle_fall = boundary->middle_fall / follower->amplitude;
    const double surprise = clamp(fall / follower->falls[bit] - 1, -1, 1);
    follower->amplitude *= 1 + LEVEL_GAIN * surprise;
    /* Only where 0 and 1 alternate can their difference be told from a change of level. */
    if (bit == (follower->zeros > 0)) {
        const double skew = follower->falls[0] - 1 + SHAPE_GAIN * (bit ? -surprise : surprise);
        follower->falls[0] = clamp(skew, -SKEW_LIMIT, SKEW_LIMIT) + 1;
        follower->falls[1] = follower->falls[0] - 2;
    }
    double *usual = &follower->middle_falls[bit];
    *usual += SHAPE_GAIN * (clamp(middle_fall, bit ? 0.8 : -1.2, bit ? 1.6 : 0.7) - *usual);
    if (!bit)
        follower->roughness += LEVEL_GAIN * (boundary->straying - follower->roughness);
}

/* Reads one bit, and moves to the next. */
static Reading read_bit(Follower *follower, Waveform *waveform)
{
    follower->position += follower->bit_width;
    waveform_reach(waveform, (int64_t)follower->position);
    const Boundary boundary = measure(waveform, follower, follower->position);
    const Reading reading = judge(follower, &boundary);
    if (reading.closed) {
        follow_clock(follower, &boundary, reading.bit);
        learn_shape(follower, &boundary, reading.bit);
    }
    if (!reading.bit)
        follower->level = level_opposite(follower->level);
    follower->zeros = reading.bit ? 0 : follower->zeros + 1;
    return reading;
}

/* The first edges give the amplitude, the polarity and the roughness to start from. */
static Follower start(const Waveform *waveform, unsigned channel, LeaderFit fit)
{
    enum { ZEROS = 6 };
    Follower follower = {.channel = channel,
                         .position = fit.start / waveform->sample_time,
                         .bit_width = fit.bit_time / waveform->sample_time,
                         .falls = {1, -1},
                         .middle_falls = {0, 1},
                         .level = LEVEL_HIGH};
    double fall = 0;
    for (int i = 1; i <= ZEROS; i++) {
        const Boundary boundary =
            measure(waveform, &follower, follower.position + i * follower.bit_width);
        fall += i % 2 == 1 ? boundary.fall : -boundary.fall;
        follower.roughness += boundary.straying / ZEROS;
    }
    follower.amplitude = fabs(fall) / ZEROS;
    follower.level = fall > 0 ? LEVEL_HIGH : LEVEL_LOW;
    return follower;
}

static bool is_end_of_leader(uint32_t bits)
{
    const uint32_t pair = LEADER_BYTE << 8 | LEADER_BYTE;
    const uint32_t next = bits & 0xFFFF;
    return bits >> 16 == pair && (next == pair || next == (LEADER_BYTE << 8 | SYNC_FIRST) ||
                                  next == (SYNC_FIRST << 8 | SYNC_SECOND));
}

double follower_try(Follower *follower, Waveform *waveform, unsigned channel, LeaderFit fit)
{
    *follower = start(waveform, channel, fit);
    if (follower->amplitude <= 0)
        return 0;
    Follower trial = *follower;
    uint32_t bits = 0;
    int missing_edges = 0;
    double weakest = INFINITY;
    for (int i = 0; i < TRIAL_BITS; i++) {
        const Reading reading = read_bit(&trial, waveform);
        if (!reading.closed && ++missing_edges > TRIAL_BITS / 6)
            return 0;
        bits = bits << 1 | reading.bit;
        weakest = fmin(weakest, reading.size);
    }
    return is_end_of_leader(bits) ? weakest : 0;
}

static void write_bit(Signal *signal, const Waveform *waveform, const Follower *from, double end,
                      Reading reading)
{
    Level level = from->level;
    if (reading.bit) {
        signal_hold_until(signal, level, waveform_time(waveform, (from->position + end) / 2));
        level = level_opposite(level);
    }
    signal_hold_until(signal, level, waveform_time(waveform, end));
    if (reading.doubtful)
        signal_doubt(signal);
}

void follower_run(Follower *follower, Waveform *waveform, Signal *signal)
{
    const double first_width = follower->bit_width;
    Follower now = *follower;
    int trouble = 0;
    bool closed = true;
    /* The clock runs on over a few missing edges. If more follow, those bits are taken back. */
    while (trouble < TROUBLE_LIMIT && fabs(now.bit_width / first_width - 1) < SPEED_RANGE &&
           now.position - follower->position < WAVEFORM_HISTORY / 16.0) {
        const Follower before = now;
        const Reading reading = read_bit(&now, waveform);
        write_bit(signal, waveform, &before, now.position, reading);
        if ((closed || (reading.has_edge && trouble <= MISSING_EDGE_COST)) &&
            trouble < 2 * MISSING_EDGE_COST)
            *follower = now;
        closed = reading.closed;
        if (!reading.closed)
            trouble += MISSING_EDGE_COST;
        else if (trouble > 0)
            trouble--;
    }
    signal_truncate(signal, waveform_time(waveform, follower->position));
}
