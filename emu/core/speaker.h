/*
 * Turns a level that changes at given microseconds into samples, without aliasing.
 *
 * Each change adds a band-limited step, and a 20 Hz high-pass stands for the capacitor before the
 * amplifier. Sample n belongs to time n / rate exactly, so nothing drifts, and the sums are in
 * integers, so every host makes the same samples. The sound comes SPEAKER_TAPS / 2 samples late.
 */
#ifndef MO5KIT_EMU_CORE_SPEAKER_H
#define MO5KIT_EMU_CORE_SPEAKER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SPEAKER_TAPS = 32,
    SPEAKER_PHASES = 1024,   /* places between two samples at which a step can fall */
    SPEAKER_BATCH = 4096,    /* the most samples that may build up before they are taken */
    SPEAKER_MAX_LEVEL = 200, /* which leaves room for the overshoot of a full step */
};

/* What the past still adds to the samples to come. All zeroes is silence. */
typedef struct SpeakerEcho {
    int64_t output;
    int32_t changes[SPEAKER_TAPS];
} SpeakerEcho;

/* All zeroes is a speaker that is off. */
typedef struct Speaker {
    uint32_t rate;     /* 0 while it is off */
    uint64_t time;     /* up to which the samples have been taken */
    uint32_t fraction; /* how far that is into a sample, in millionths */
    int level;
    int64_t output;
    size_t change_count;                           /* the rest of them are zero */
    int32_t changes[SPEAKER_BATCH + SPEAKER_TAPS]; /* from each sample to the next */
    int16_t samples[SPEAKER_BATCH];
    bool has_steps;
    int16_t steps[SPEAKER_PHASES][SPEAKER_TAPS];
} Speaker;

/* Starts in silence at `time`, with the level as it is. A rate of 0 switches off. */
void speaker_start(Speaker *speaker, uint32_t rate, uint64_t time);

void speaker_set_level(Speaker *speaker, int level, uint64_t time);

/* Puts the samples up to `time` in speaker->samples, and returns their number. */
size_t speaker_take(Speaker *speaker, uint64_t time);

/* For saved states, just after speaker_take or speaker_start. An absurd echo is not valid. */
SpeakerEcho speaker_echo(const Speaker *speaker);
bool speaker_echo_is_valid(const SpeakerEcho *echo);
void speaker_set_echo(Speaker *speaker, const SpeakerEcho *echo);

#endif
