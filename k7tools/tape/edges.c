#include "k7tools/tape/edges.h"

#include "k7tools/tape/modulate.h"

enum {
    SILENCE_LEAST = 5 * MICROSECONDS_PER_MILLISECOND,
    LAST_PULSE = MICROSECONDS_PER_SECOND / BAUD_STANDARD, /* no edge closes a block's last bit */
};

static Edges edges_of(const Signal *signal)
{
    Edges edges = {.times = memory_allocate(signal->pulses.count, sizeof *edges.times)};
    Level level = LEVEL_SILENT;
    for (size_t i = 0; i < signal->pulses.count; i++) {
        const Pulse pulse = signal->pulses.items[i];
        if (pulse.level != level && pulse.level != LEVEL_SILENT)
            edges.times[edges.count++] = edges.length;
        level = (Level)pulse.level;
        edges.length += pulse.duration;
    }
    return edges;
}

Edges tape_edges(const Tape *tape)
{
    if (tape->is_recording)
        return edges_of(&tape->signal);
    const TapeTiming timing = tape_default_timing();
    Signal signal = {0};
    tape_modulate(tape, &timing, &signal);
    const Edges edges = edges_of(&signal);
    signal_free(&signal);
    return edges;
}

void signal_from_edges(Signal *signal, const uint64_t *times, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const bool closed = i + 1 < count && times[i + 1] - times[i] < SILENCE_LEAST;
        signal_hold_until(signal, LEVEL_SILENT, times[i]);
        signal_hold_until(signal, level_opposite(signal_last_level(signal)),
                          closed ? times[i + 1] : times[i] + LAST_PULSE);
    }
    signal_hold_until(signal, LEVEL_SILENT, signal->duration + MICROSECONDS_PER_SECOND);
}
