#include "k7tools/tape/stretch.h"

enum { WINDOW_BITS = 4 * BYTE };

size_t stretch_find_leader(const Burst *burst, size_t from, size_t limit)
{
    while (from < limit && burst_value(burst, from, 2 * BYTE) != LEADER_PAIR)
        from++;
    return from;
}

size_t stretch_skip_leader(const Burst *burst, size_t from, size_t to)
{
    while (from + BYTE <= to && burst_value(burst, from, BYTE) == LEADER_BYTE)
        from += BYTE;
    return from;
}

size_t stretch_find_leader_after_noise(const Burst *burst, size_t from, size_t to)
{
    enum { LENGTH = 8 * BYTE };
    const uint64_t leader = UINT64_MAX / UINT8_MAX * LEADER_BYTE;
    uint64_t recent = UINT64_MAX;
    for (size_t bit = from + 2 * STRAY_BITS; bit < to; bit++) {
        recent = recent << 1 | (burst->bits.data[bit] & BIT_ONE);
        const size_t start = bit + 1 - LENGTH;
        if (recent == leader &&
            burst_count(burst, start - 2 * STRAY_BITS, start, BIT_IRREGULAR) > STRAY_BITS / 4)
            return start;
    }
    return to;
}

size_t stretch_count_changes(const Burst *burst, size_t from, size_t to)
{
    size_t changes = 0;
    for (size_t bit = from + 1; bit < to; bit++)
        changes += burst_value(burst, bit - 1, 1) != burst_value(burst, bit, 1);
    return changes;
}

Texture stretch_texture(const Burst *burst, size_t from, size_t to)
{
    Texture texture = {0};
    for (size_t bit = from; bit + WINDOW_BITS <= to; bit += WINDOW_BITS) {
        if (burst_count(burst, bit, bit + WINDOW_BITS, BIT_IRREGULAR) > 0)
            texture.irregular++;
        else if (stretch_count_changes(burst, bit, bit + WINDOW_BITS) > 2)
            texture.regular++;
    }
    return texture;
}

bool stretch_is_coded(const Signal *signal, size_t from, size_t to)
{
    enum { BIN_WIDTH = 25, BINS = 100, PEAKS = 3, PEAK_BINS = 5 };
    size_t bins[BINS + PEAK_BINS] = {0};
    for (size_t i = from; i < to; i++)
        if (signal->pulses.items[i].duration < BINS * BIN_WIDTH)
            bins[signal->pulses.items[i].duration / BIN_WIDTH]++;
    size_t covered = 0;
    for (int peak = 0; peak < PEAKS; peak++) {
        size_t best = 0;
        size_t most = 0;
        for (size_t bin = 0; bin < BINS; bin++) {
            size_t count = 0;
            for (size_t i = bin; i < bin + PEAK_BINS; i++)
                count += bins[i];
            if (count > most) {
                most = count;
                best = bin;
            }
        }
        /* A single length is a mere tone. */
        if (peak == 0 && most >= to - from - (to - from) / 500)
            return false;
        covered += most;
        for (size_t i = best; i < best + PEAK_BINS; i++)
            bins[i] = 0;
    }
    return covered >= (to - from) / 10 * 9;
}

bool stretch_is_filler(const Burst *burst, size_t from, size_t to)
{
    const size_t bit = stretch_skip_leader(burst, from, to);
    if (bit > from && to - bit < BYTE)
        return true;
    const bool led = bit - from >= STRAY_BITS;
    const bool faulty = burst_count(burst, from, to - 1, FAULTS) > 0;
    return !led && stretch_count_changes(burst, from, to) <= 4 + (faulty ? (to - from) / 16 : 0);
}

bool stretch_is_whole_bytes(size_t bits)
{
    return bits % BYTE <= 1;
}

size_t stretch_data_start(const Burst *burst, size_t from, size_t to)
{
    const size_t limit = from + 2 * STRAY_BITS;
    const size_t leader = stretch_find_leader(burst, from, limit);
    /* A row of $02 or $80 is a leader too, if it is read from the wrong bit. */
    const bool aligned =
        (leader - from) % BYTE == 0 ? stretch_is_whole_bytes(to - from) : (to - from) % BYTE == 0;
    if (leader == limit || leader >= to ||
        (aligned && burst_count(burst, from, leader, FAULTS) == 0) ||
        burst_value(burst, leader + 2 * BYTE, 2 * BYTE) != LEADER_PAIR)
        return from;
    return leader;
}

size_t stretch_data_end(const Burst *burst, size_t from, size_t to)
{
    size_t end = to - from > STRAY_BITS + BYTE ? to - STRAY_BITS : to;
    while (end < to && burst_count(burst, end, end + 1, FAULTS) == 0)
        end++;
    /* The last bit has no edge to close it. */
    return end < to && (end - from) % BYTE == BYTE - 1 ? end + 1 : end;
}

bool stretch_is_misread(const Burst *burst, size_t from, size_t to)
{
    const size_t data = stretch_skip_leader(burst, from, to - BYTE);
    const size_t last = from + (to - from) / BYTE * BYTE - 1;
    return burst_count(burst, data, last, FAULTS) > 0 ||
           (!stretch_is_whole_bytes(to - from) && data - from >= STRAY_BITS);
}
