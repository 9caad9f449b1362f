#include "k7tools/tape/burst.h"

#include "k7tools/tape/leader.h"
#include "k7tools/tape/modulate.h"

enum {
    GAP_LEAST = 2500,  /* microseconds: twice the slowest bit */
    LEADER_SEARCH = 64 /* pulses from the start of a burst */
};

/* In bits. */
#define LONG_PULSE_LEAST 0.75
#define BIT_LEAST 0.7
#define BIT_MOST 1.35

#define AVERAGING (1.0 / 32)

static bool is_gap(Pulse pulse)
{
    return pulse.level == LEVEL_SILENT || pulse.duration >= GAP_LEAST;
}

/* Takes the speed from the leader that starts at this pulse, if one does. */
static bool measure_leader(Burst *burst, size_t pulse)
{
    enum { FIRST_SHORT = 6 };
    const Pulse *pulses = burst->signal->pulses.items + pulse;
    if (burst->end.pulse - pulse < LEADER_PATTERN_EDGES - 1 ||
        (pulses[FIRST_SHORT].duration + pulses[FIRST_SHORT + 1].duration) * 3U >
            (pulses[0].duration + pulses[1].duration) * 2U)
        return false;
    double edges[LEADER_PATTERN_EDGES] = {0};
    for (size_t i = 1; i < LEADER_PATTERN_EDGES; i++)
        edges[i] = edges[i - 1] + pulses[i - 1].duration;
    const LeaderFit fit = leader_fit(edges);
    if (fit.bit_time > 0)
        burst->bit_time = fit.bit_time;
    return fit.bit_time > 0;
}

/* The last pulse of a burst has no edge to close it, so its length says nothing. */
static unsigned read_bit(Burst *burst, size_t pulse)
{
    const Pulse *pulses = burst->signal->pulses.items + pulse;
    const size_t left = burst->end.pulse - pulse;
    const double long_least = LONG_PULSE_LEAST * burst->bit_time;
    unsigned flags = pulses[0].doubtful ? BIT_DOUBTFUL : 0;
    double duration = pulses[0].duration;
    if (left == 1)
        return flags;
    if (duration < long_least) {
        if (left == 2)
            return flags | BIT_ONE | BIT_TWO_PULSES;
        if (pulses[1].duration >= long_least)
            return flags | BIT_ONE | BIT_IRREGULAR;
        flags |= BIT_ONE | BIT_TWO_PULSES | (pulses[1].doubtful ? BIT_DOUBTFUL : 0);
        duration += pulses[1].duration;
    }
    if (duration < BIT_LEAST * burst->bit_time || duration > BIT_MOST * burst->bit_time)
        return flags | BIT_IRREGULAR;
    burst->bit_time += AVERAGING * (duration - burst->bit_time);
    return flags;
}

static void read_bits(Burst *burst)
{
    size_t pulse = burst->start.pulse;
    for (size_t i = pulse; i < burst->end.pulse && i < pulse + LEADER_SEARCH; i++)
        if (measure_leader(burst, i))
            break;
    burst->bits.size = 0;
    while (pulse < burst->end.pulse) {
        measure_leader(burst, pulse);
        const unsigned flags =
            read_bit(burst, pulse) | (burst->bit_time < FAST_BIT_LIMIT ? BIT_FAST : 0);
        buffer_append_byte(&burst->bits, (uint8_t)flags);
        pulse += (flags & BIT_TWO_PULSES) != 0 ? 2 : 1;
    }
    burst->end.bit = burst->bits.size;
}

bool burst_next(Burst *burst)
{
    const Pulse *pulses = burst->signal->pulses.items;
    const size_t count = burst->signal->pulses.count;
    Place at = {.pulse = burst->end.pulse, .time = burst->end.time};
    for (; at.pulse < count && is_gap(pulses[at.pulse]); at.pulse++)
        at.time += pulses[at.pulse].duration;
    if (at.pulse == count)
        return false;
    burst->start = burst->cursor = at;
    for (; at.pulse < count && !is_gap(pulses[at.pulse]); at.pulse++)
        at.time += pulses[at.pulse].duration;
    /* A level that is held through a gap starts as the last pulse. */
    if (at.pulse < count && pulses[at.pulse].level != LEVEL_SILENT)
        at.time += pulses[at.pulse++].duration;
    burst->end = at;
    if (burst->bit_time == 0)
        burst->bit_time = (double)MICROSECONDS_PER_SECOND / BAUD_STANDARD;
    read_bits(burst);
    return true;
}

Place burst_place(Burst *burst, size_t bit)
{
    const Pulse *pulses = burst->signal->pulses.items;
    Place *cursor = &burst->cursor;
    if (bit < cursor->bit)
        *cursor = burst->start;
    for (; cursor->bit < bit; cursor->bit++) {
        const size_t end =
            cursor->pulse + ((burst->bits.data[cursor->bit] & BIT_TWO_PULSES) != 0 ? 2 : 1);
        for (; cursor->pulse < end; cursor->pulse++)
            cursor->time += is_gap(pulses[cursor->pulse]) ? (uint64_t)(burst->bit_time / 2)
                                                          : pulses[cursor->pulse].duration;
    }
    return *cursor;
}

uint32_t burst_value(const Burst *burst, size_t bit, unsigned count)
{
    uint32_t value = 0;
    for (size_t i = bit; i < bit + count; i++)
        value = value << 1 | (i < burst->bits.size ? burst->bits.data[i] & BIT_ONE : 0U);
    return value;
}

size_t burst_count(const Burst *burst, size_t from, size_t to, unsigned flags)
{
    size_t count = 0;
    for (size_t i = from; i < to; i++)
        count += (burst->bits.data[i] & flags) != 0;
    return count;
}
