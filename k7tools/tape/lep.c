#include "k7tools/tape/lep.h"

#include <string.h>

enum {
    UNIT = MICROSECONDS_PER_SECOND / LEP_RATE,
    PROLONGATION = 127,
    SIGN = 0x80,
    CONVINCING_PULSES = 64,
};

/* NucleoLEP's optional header. The rest of it passes as a moment of noise. */
static bool has_header(const uint8_t *bytes, size_t size)
{
    return size >= 4 && memcmp(bytes, "LEPF", 4) == 0;
}

bool lep_recognise(const uint8_t *bytes, size_t size)
{
    size_t pulses = 0;
    size_t alternations = 0;
    uint8_t previous = 0;
    for (size_t i = 0; i < size; i++) {
        /* Some writers spell a long level as a row of the longest durations. */
        if (bytes[i] == 0 || abs((int8_t)bytes[i]) >= PROLONGATION)
            continue;
        pulses++;
        alternations += ((bytes[i] ^ previous) & SIGN) != 0;
        previous = bytes[i];
    }
    return has_header(bytes, size) ||
           (pulses >= CONVINCING_PULSES && alternations >= pulses - pulses / 16);
}

bool lep_parse(Signal *signal, const uint8_t *bytes, size_t size)
{
    Level level = LEVEL_HIGH;
    for (size_t i = 0; i < size && !signal_is_too_long(signal->duration); i++) {
        unsigned units = PROLONGATION;
        if (bytes[i] != 0) {
            level = (bytes[i] & SIGN) != 0 ? LEVEL_LOW : LEVEL_HIGH;
            units = (unsigned)abs((int8_t)bytes[i]);
        }
        signal_hold_until(signal, level, signal->duration + (uint64_t)units * UNIT);
    }
    return !signal_is_too_long(signal->duration);
}

static void append_level(Buffer *file, bool high, uint64_t units)
{
    if (units == 0)
        return;
    const int remainder = (int)((units - 1) % PROLONGATION) + 1;
    buffer_append_byte(file, (uint8_t)(high ? remainder : -remainder));
    buffer_append_repeated(file, 0, (size_t)((units - 1) / PROLONGATION));
}

void lep_format(Buffer *file, const Signal *signal)
{
    const Pulse *pulses = signal->pulses.items;
    uint64_t time = 0;
    uint64_t written = 0;
    bool flipped = false;
    for (size_t i = 0; i < signal->pulses.count; i++) {
        const bool high =
            pulses[i].level == LEVEL_SILENT || (pulses[i].level == LEVEL_HIGH) != flipped;
        bool next_high = !high;
        if (i + 1 < signal->pulses.count) {
            const Level next = (Level)pulses[i + 1].level;
            /* Polarity means nothing, and only a low pulse makes an edge after silence. */
            if (pulses[i].level == LEVEL_SILENT)
                flipped = next == LEVEL_HIGH;
            next_high = next == LEVEL_SILENT || (next == LEVEL_HIGH) != flipped;
        }
        time += pulses[i].duration;
        if (next_high != high) {
            const uint64_t end = (time + UNIT / 2) / UNIT;
            append_level(file, high, end - written);
            written = end;
        }
    }
}
