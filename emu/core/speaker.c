#include "emu/core/speaker.h"

#include <string.h>

#include "emu/core/hints.h"

enum {
    MILLION = 1000000,
    STEP_HEIGHT = 1 << 15, /* what the taps of each step add up to */
    STEP_POINTS = SPEAKER_TAPS * SPEAKER_PHASES,
    LEAK_BITS = 16,              /* the output has this many more bits than the changes */
    OUTPUT_BITS = LEAK_BITS + 8, /* so one level is 128 in a sample */
    HIGH_PASS_HZ = 20,
};

static const double PI = 3.14159265358979323846;
static const double CUT_OFF = 0.42; /* of the sample rate; next to nothing is left at a half */

/* ---- The shape of a step ---- */

/* A point that goes round the unit circle, which gives sines with no maths library. */
typedef struct Rotor {
    double cosine, sine;
} Rotor;

static Rotor small_angle(double angle)
{
    double square = angle * angle;
    return (Rotor){1 - square / 2 * (1 - square / 12),
                   angle * (1 - square / 6 * (1 - square / 20))};
}

static Rotor turn(Rotor from, Rotor by)
{
    return (Rotor){from.cosine * by.cosine - from.sine * by.sine,
                   from.sine * by.cosine + from.cosine * by.sine};
}

/* The area under a sinc in a Blackman window, from its centre outwards, a point at a time. */
typedef struct Area {
    Rotor wave, wave_turn, window, window_turn;
    unsigned points;
    double sum;
} Area;

static Area start_area(void)
{
    double wave = 2 * PI * CUT_OFF / SPEAKER_PHASES, window = 2 * PI / STEP_POINTS;
    return (Area){.wave = small_angle(wave / 2),
                  .wave_turn = small_angle(wave),
                  .window = small_angle(window / 2),
                  .window_turn = small_angle(window)};
}

static void widen_area(Area *area)
{
    double cosine = area->window.cosine;
    double blackman = 0.34 + cosine * (0.5 + 0.16 * cosine);
    area->sum += blackman * area->wave.sine / (area->points++ + 0.5);
    area->wave = turn(area->wave, area->wave_turn);
    area->window = turn(area->window, area->window_turn);
}

/*
 * The step's height at `point` ends one tap and starts the next. Rounding the heights, and not the
 * taps, makes every step exactly as high as the others.
 */
static void add_height(Speaker *speaker, unsigned point, int height)
{
    unsigned tap = (point + SPEAKER_PHASES - 1) / SPEAKER_PHASES - 1;
    int16_t *taps = speaker->steps[(tap + 1) * SPEAKER_PHASES - point];
    taps[tap] = (int16_t)(taps[tap] + height);
    if (tap + 1 < SPEAKER_TAPS)
        taps[tap + 1] = (int16_t)(taps[tap + 1] - height);
    else
        taps[tap] = (int16_t)(taps[tap] + STEP_HEIGHT / 2 - height);
}

static void make_steps(Speaker *speaker)
{
    enum { CENTRE = STEP_POINTS / 2 };
    Area whole = start_area(), part = whole;
    while (whole.points < CENTRE)
        widen_area(&whole);

    /* Heights are counted from half way up, since the step is symmetrical about there. */
    for (unsigned phase = 0; phase < SPEAKER_PHASES; phase++)
        speaker->steps[phase][0] = STEP_HEIGHT / 2;
    while (part.points < CENTRE) {
        widen_area(&part);
        int height = (int)(part.sum / whole.sum * STEP_HEIGHT / 2 + 0.5);
        add_height(speaker, CENTRE + part.points, height);
        if (part.points < CENTRE)
            add_height(speaker, CENTRE - part.points, -height);
    }
    speaker->has_steps = true;
}

/* ---- Playing ---- */

void speaker_start(Speaker *speaker, uint32_t rate, uint64_t time)
{
    if (rate && !speaker->has_steps)
        make_steps(speaker);
    speaker->rate = rate;
    speaker->time = time;
    speaker->fraction = (uint32_t)(time % MILLION * rate % MILLION);
    speaker->output = 0;
    speaker->change_count = 0;
    memset(speaker->changes, 0, sizeof speaker->changes);
}

/* In millionths of a sample, from the start of the first one not yet taken. */
static uint64_t position_of(const Speaker *speaker, uint64_t time)
{
    return speaker->fraction + (time - speaker->time) * speaker->rate;
}

static void add_step(int32_t *restrict changes, const int16_t *restrict step, int16_t height)
{
#pragma GCC unroll 4
    for (int tap = 0; tap < SPEAKER_TAPS; tap++)
        changes[tap] += step[tap] * height;
}

void speaker_set_level(Speaker *speaker, int level, uint64_t time)
{
    int16_t height = (int16_t)(level - speaker->level);
    speaker->level = level;
    if (height == 0 || speaker->rate == 0)
        return;
    uint64_t point = position_of(speaker, time) * SPEAKER_PHASES / MILLION;
    speaker->change_count = (size_t)(point / SPEAKER_PHASES) + SPEAKER_TAPS;
    add_step(&speaker->changes[point / SPEAKER_PHASES], speaker->steps[point % SPEAKER_PHASES],
             height);
}

static int16_t to_sample(int64_t output)
{
    int64_t sample = (output + (1 << (OUTPUT_BITS - 1))) >> OUTPUT_BITS;
    if (UNLIKELY(sample != (int16_t)sample))
        return sample < 0 ? INT16_MIN : INT16_MAX;
    return (int16_t)sample;
}

static void add_up(Speaker *speaker, size_t count)
{
    int64_t leak = (int64_t)(2 * PI * HIGH_PASS_HZ * (1 << LEAK_BITS)) / speaker->rate;
    int64_t output = speaker->output;
    for (size_t i = 0; i < count; i++) {
        output += (int64_t)speaker->changes[i] * (1 << LEAK_BITS) - (output >> LEAK_BITS) * leak;
        speaker->samples[i] = to_sample(output);
    }
    speaker->output = output;
    memmove(speaker->changes, &speaker->changes[count], SPEAKER_TAPS * sizeof *speaker->changes);
    memset(&speaker->changes[SPEAKER_TAPS], 0, count * sizeof *speaker->changes);
    speaker->change_count -= count < speaker->change_count ? count : speaker->change_count;
}

size_t speaker_take(Speaker *speaker, uint64_t time)
{
    uint64_t position = position_of(speaker, time);
    size_t count = (size_t)(position / MILLION);
    speaker->fraction = (uint32_t)(position % MILLION);
    speaker->time = time;

    bool at_rest = speaker->change_count == 0 && speaker->output >> LEAK_BITS == 0;
    if (at_rest)
        memset(speaker->samples, 0, count * sizeof *speaker->samples);
    else if (count > 0)
        add_up(speaker, count);
    return count;
}

/* ---- Saving ---- */

SpeakerEcho speaker_echo(const Speaker *speaker)
{
    SpeakerEcho echo = {.output = speaker->output};
    memcpy(echo.changes, speaker->changes, sizeof echo.changes);
    return echo;
}

/* The limits are far above any real sound, and far below an overflow. */
bool speaker_echo_is_valid(const SpeakerEcho *echo)
{
    const int64_t most = (int64_t)SPEAKER_MAX_LEVEL * STEP_HEIGHT * 16;
    for (int tap = 0; tap < SPEAKER_TAPS; tap++) {
        if (echo->changes[tap] < -most || echo->changes[tap] > most)
            return false;
    }
    int64_t output = echo->output >> LEAK_BITS;
    return output >= -most * 2 * SPEAKER_TAPS && output <= most * 2 * SPEAKER_TAPS;
}

void speaker_set_echo(Speaker *speaker, const SpeakerEcho *echo)
{
    speaker->output = echo->output;
    speaker->change_count = SPEAKER_TAPS;
    memcpy(speaker->changes, echo->changes, sizeof echo->changes);
}
