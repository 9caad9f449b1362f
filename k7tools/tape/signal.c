#include "k7tools/tape/signal.h"

void signal_free(Signal *signal)
{
    ARRAY_FREE(&signal->pulses);
    signal->duration = 0;
}

static Pulse *last_pulse(const Signal *signal)
{
    return &signal->pulses.items[signal->pulses.count - 1];
}

Level signal_last_level(const Signal *signal)
{
    return signal->pulses.count > 0 ? (Level)last_pulse(signal)->level : LEVEL_SILENT;
}

void signal_hold_until(Signal *signal, Level level, uint64_t time)
{
    if (time <= signal->duration)
        return;
    uint64_t left = time - signal->duration;
    Pulse pulse = {.level = level & 3U};
    if (signal->pulses.count > 0 && signal_last_level(signal) == level) {
        pulse = *last_pulse(signal);
        left += pulse.duration;
        signal->pulses.count--;
    }
    while (left > 0) {
        const uint64_t part = left < PULSE_DURATION_LIMIT ? left : PULSE_DURATION_LIMIT;
        pulse.duration = part & PULSE_DURATION_LIMIT;
        ARRAY_PUSH(&signal->pulses, pulse);
        left -= part;
    }
    signal->duration = time;
}

void signal_reserve(Signal *signal, size_t count)
{
    signal->pulses.items = memory_grow(signal->pulses.items, &signal->pulses.capacity,
                                       signal->pulses.count + count, sizeof(Pulse));
}

void signal_doubt(Signal *signal)
{
    if (signal->pulses.count > 0)
        last_pulse(signal)->doubtful = 1;
}

void signal_truncate(Signal *signal, uint64_t time)
{
    while (signal->duration > time) {
        Pulse *last = last_pulse(signal);
        const uint64_t start = signal->duration - last->duration;
        if (start < time) {
            last->duration = (time - start) & PULSE_DURATION_LIMIT;
            signal->duration = time;
        } else {
            signal->pulses.count--;
            signal->duration = start;
        }
    }
}
