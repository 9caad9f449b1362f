#include "k7tools/tape/demodulator/demodulate.h"

#include "k7tools/tape/demodulator/hunter.h"
#include "k7tools/tape/demodulator/slicer.h"
#include "k7tools/tape/demodulator/to7.h"

enum {
    HUNT_STEP = 2048,                      /* samples */
    SLICER_LAG = WAVEFORM_HISTORY * 3 / 4, /* samples */
    /* For so many microseconds before a leader, its level counts rather than the last one's. */
    APPROACH = 50000,
};

typedef struct Demodulator {
    Waveform waveform;
    Hunter hunter;
    Slicer slicer;
    To7Tally to7;
    Signal *signal;
} Demodulator;

static bool has_heard_leader(const Demodulator *demodulator)
{
    return demodulator->slicer.amplitude > 0;
}

static void slice_until(Demodulator *demodulator, int64_t end)
{
    slicer_run(&demodulator->slicer, &demodulator->waveform, end, demodulator->signal);
}

static void close_slicing(Demodulator *demodulator, double position)
{
    slice_until(demodulator, (int64_t)position);
    signal_hold_until(demodulator->signal, demodulator->slicer.level,
                      waveform_time(&demodulator->waveform, position));
}

static void follow(Demodulator *demodulator, Follower *follower)
{
    Waveform *waveform = &demodulator->waveform;
    Slicer *slicer = &demodulator->slicer;
    if (has_heard_leader(demodulator))
        slice_until(demodulator,
                    (int64_t)follower->position - waveform_samples(waveform, APPROACH));
    slicer->channel = follower->channel;
    slicer->amplitude = follower->amplitude;
    close_slicing(demodulator, follower->position);

    follower_run(follower, waveform, demodulator->signal);
    const int64_t end = (int64_t)follower->position + 1;
    slicer->amplitude = follower->amplitude;
    slicer_start(slicer, demodulator->signal, end);
    demodulator->hunter = (Hunter){.position = end};
}

static void step(Demodulator *demodulator)
{
    const int64_t start = demodulator->hunter.position;
    const int64_t end = start + HUNT_STEP;
    Follower follower;
    if (hunter_run(&demodulator->hunter, &demodulator->waveform, end, &follower)) {
        follow(demodulator, &follower);
        return;
    }
    if (!has_heard_leader(demodulator) && !to7_is_heard(&demodulator->to7))
        to7_listen(&demodulator->to7, &demodulator->waveform, start, end);
    slice_until(demodulator, end - SLICER_LAG);
}

Sound demodulate(const SampleSource *source, Signal *signal)
{
    Demodulator demodulator = {.signal = signal};
    waveform_open(&demodulator.waveform, source);
    slicer_start(&demodulator.slicer, signal, 0);
    while (demodulator.hunter.position < demodulator.waveform.length)
        step(&demodulator);
    close_slicing(&demodulator, (double)demodulator.waveform.length);
    waveform_close(&demodulator.waveform);
    if (has_heard_leader(&demodulator))
        return SOUND_MO;
    return to7_is_heard(&demodulator.to7) ? SOUND_TO7 : SOUND_UNKNOWN;
}
