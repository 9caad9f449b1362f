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
#define SPEED_GAIN 0.012
#define SPEED_RANGE 0.25
#define AVERAGING (1.0 / 16)

/* The signal around the place where a bit should end. */
typedef struct Boundary {
    double before; /* the mean of the half bit before it */
    double after;
    double across;   /* of the half bit centred on it */
    double earlier;  /* of the bit centred on the boundary before: the signal's middle there */
    double step;     /* half the fall from `before` to `after` */
    double straying; /* of the middle here, from that of the boundaries on either side */
} Boundary;

typedef struct Reading {
    bool bit;
    bool closed;   /* by an edge, as it should be */
    bool doubtful; /* it could well be wrong */
} Reading;

static Boundary measure(const Waveform *waveform, const Follower *follower, double position)
{
    const double *sums = waveform->sums[follower->channel];
    const double width = follower->bit_width;
    const double scale = 2 / width;
    const double from = waveform_integral(sums, position - width / 2);
    const double at = waveform_integral(sums, position);
    const double to = waveform_integral(sums, position + width / 2);
    const double later = (waveform_integral(sums, position + 1.5 * width) - to) * scale / 2;
    Boundary boundary = {
        .before = (at - from) * scale,
        .after = (to - at) * scale,
        .across = (waveform_integral(sums, position + width / 4) -
                   waveform_integral(sums, position - width / 4)) *
                  scale,
        .earlier = (from - waveform_integral(sums, position - 1.5 * width)) * scale / 2,
    };
    boundary.step = (boundary.before - boundary.after) / 2;
    boundary.straying = fabs(boundary.before + boundary.after - boundary.earlier - later) / 2;
    return boundary;
}

static double off_centre(const Boundary *boundary)
{
    return boundary->across - (boundary->before + boundary->after) / 2;
}

/* Tells an edge in a fade, which is small but well formed, from noise. */
static bool is_well_formed(const Boundary *boundary, double amplitude)
{
    const double size = fabs(boundary->step);
    return size > 0.04 * amplitude && boundary->straying < 0.4 * size &&
           fabs(off_centre(boundary)) < 0.6 * size;
}

static Reading judge(const Follower *follower, const Boundary *boundary)
{
    const double amplitude = follower->amplitude;
    const double size = fabs(boundary->step);
    const bool well_formed = is_well_formed(boundary, amplitude);
    const bool click = boundary->straying > 0.6 * amplitude + 3 * follower->roughness;
    const bool closed = well_formed || (size > 0.6 * amplitude && !click);

    /* No edge closes a block's last bit, so there the level after it must count for little. */
    const double level =
        closed || size > 0.55 * amplitude
            ? boundary->step
            : boundary->before - boundary->earlier - 0.3 * (boundary->after - boundary->earlier);
    return (Reading){
        .bit = (level > 0) != (follower->level == LEVEL_HIGH),
        .closed = closed,
        .doubtful = !well_formed && (click || size < 0.35 * amplitude || size > 2.5 * amplitude),
    };
}

static double clamp(double value, double limit)
{
    return value > limit ? limit : value < -limit ? -limit : value;
}

/* Reads one bit, moves to the next, and gives the size of the edge between them. */
static Reading read_bit(Follower *follower, Waveform *waveform, double *size)
{
    follower->position += follower->bit_width;
    waveform_reach(waveform, (int64_t)follower->position);
    const Boundary boundary = measure(waveform, follower, follower->position);
    const Reading reading = judge(follower, &boundary);
    *size = fabs(boundary.step);
    if (!reading.bit)
        follower->level = level_opposite(follower->level);
    if (reading.closed) {
        const double lateness =
            clamp(off_centre(&boundary) / boundary.step, 1) * follower->bit_width / 4;
        follower->position += PHASE_GAIN * lateness;
        follower->bit_width += SPEED_GAIN * lateness;
        follower->amplitude += AVERAGING * clamp(*size - follower->amplitude, follower->amplitude);
        follower->roughness += AVERAGING * (boundary.straying - follower->roughness);
    }
    return reading;
}

/* The first edges give the amplitude, the polarity and the roughness to start from. */
static Follower start(const Waveform *waveform, unsigned channel, LeaderFit fit)
{
    enum { ZEROS = 6 };
    Follower follower = {.channel = channel,
                         .position = fit.start / waveform->sample_time,
                         .bit_width = fit.bit_time / waveform->sample_time};
    double fall = 0;
    for (int i = 1; i <= ZEROS; i++) {
        const Boundary boundary =
            measure(waveform, &follower, follower.position + i * follower.bit_width);
        fall += i % 2 == 1 ? boundary.step : -boundary.step;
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
    Follower trial = *follower;
    uint32_t bits = 0;
    double weakest = INFINITY;
    for (int i = 0; i < TRIAL_BITS; i++) {
        double size;
        const Reading reading = read_bit(&trial, waveform, &size);
        if (reading.doubtful)
            return 0;
        bits = bits << 1 | reading.bit;
        weakest = fmin(weakest, size);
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
    /* The clock runs on over a few missing edges. If more follow, those bits are taken back. */
    while (trouble < TROUBLE_LIMIT && fabs(now.bit_width / first_width - 1) < SPEED_RANGE &&
           now.position - follower->position < WAVEFORM_HISTORY / 16.0) {
        const Follower before = now;
        double size;
        const Reading reading = read_bit(&now, waveform, &size);
        write_bit(signal, waveform, &before, now.position, reading);
        if (trouble == 0)
            *follower = now;
        if (!reading.closed)
            trouble += MISSING_EDGE_COST;
        else if (trouble > 0)
            trouble--;
    }
    signal_truncate(signal, waveform_time(waveform, follower->position));
}
