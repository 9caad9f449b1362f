/*
 * What a deck's data line does over time: a list of pulses, in microseconds (MO5 cycles).
 * All zero is an empty signal; its holder releases it with signal_free().
 */
#ifndef MO5KIT_K7TOOLS_TAPE_SIGNAL_H
#define MO5KIT_K7TOOLS_TAPE_SIGNAL_H

#include "common/memory.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    MICROSECONDS_PER_SECOND = 1000000,
    MICROSECONDS_PER_MILLISECOND = 1000,
    PULSE_DURATION_LIMIT = (1 << 29) - 1,
    SIGNAL_HOURS_LIMIT = 12,
};

typedef enum Level {
    LEVEL_LOW,
    LEVEL_HIGH,
    LEVEL_SILENT, /* zero in audio; a deck's line idles high */
} Level;

/* Four bytes, since an hour of tape has seven million. */
typedef struct Pulse {
    unsigned duration : 29; /* never 0 */
    unsigned level : 2;     /* a Level */
    unsigned doubtful : 1;  /* guessed from a poor stretch of audio */
} Pulse;

typedef struct Signal {
    ARRAY(Pulse) pulses; /* neighbours differ in level, unless one is too long for a Pulse */
    uint64_t duration;
} Signal;

/* A signal that comes in parts, so that a long one need never be held whole. */
typedef struct SignalFeed {
    uint64_t duration;
    /* The next pulses, valid until it is called again, and how many: 0 at the end. */
    size_t (*next)(void *context, const Pulse **pulses);
    void *context;
} SignalFeed;

void signal_free(Signal *signal);

/* Holds `level` from the signal's end until `time`. Does nothing if `time` is not later. */
void signal_hold_until(Signal *signal, Level level, uint64_t time);

/* Makes room for so many more pulses, for a writer that fills them in itself. */
void signal_reserve(Signal *signal, size_t count);

/* Marks the last pulse as doubtful. */
void signal_doubt(Signal *signal);

/* Forgets what comes after `time`. */
void signal_truncate(Signal *signal, uint64_t time);

/* Silent if the signal is empty. */
Level signal_last_level(const Signal *signal);

static inline bool signal_is_too_long(uint64_t duration)
{
    return duration > (uint64_t)SIGNAL_HOURS_LIMIT * 3600 * MICROSECONDS_PER_SECOND;
}

/* The level that makes an edge after this one. */
static inline Level level_opposite(Level level)
{
    return level == LEVEL_LOW ? LEVEL_HIGH : LEVEL_LOW;
}

#endif
