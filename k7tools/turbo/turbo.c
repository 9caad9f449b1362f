#include "k7tools/turbo/turbo.h"

#include "k7tools/turbo/format.h"
#include "k7tools/turbo/pack.h"
#include "k7tools/turbo/stub.h"

enum {
    /* The ROM lets the motor run on for 0.31 s, and a deck must then stop and start again. */
    LEAD_IN_MICROSECONDS = 1000000,
    /* A pause must outlast the unpacking even on a deck that runs this much too fast. */
    FASTEST_PERCENT = 112,
    SPARE_PULSES = 2,
};

typedef struct Signal {
    TurboPulses pulses;
    uint64_t microseconds;
    uint16_t short_pulse;
    uint16_t long_pulse;
} Signal;

static void send_bit(Signal *signal, bool bit)
{
    const uint16_t pulse = bit ? signal->long_pulse : signal->short_pulse;
    ARRAY_PUSH(&signal->pulses, pulse);
    signal->microseconds += pulse;
}

static void send_pause(Signal *signal, uint32_t microseconds)
{
    for (uint32_t count = microseconds / signal->short_pulse + SPARE_PULSES; count > 0; count--)
        send_bit(signal, false);
}

/* The CRC is the one that leaves the stub's register at zero. */
static void send_block(Signal *signal, const Buffer *bytes, size_t block)
{
    uint16_t crc = turbo_crc_start(block + 1);
    send_bit(signal, true);
    for (size_t at = block * TURBO_BLOCK_SIZE; at < (block + 1) * TURBO_BLOCK_SIZE; at++) {
        for (unsigned mask = 0x80; mask != 0; mask >>= 1) {
            const bool bit = at < bytes->size && (bytes->data[at] & mask) != 0;
            send_bit(signal, bit);
            crc = turbo_crc_shift(crc, bit);
        }
    }
    for (int i = 0; i < TURBO_CRC_BITS; i++)
        crc = turbo_crc_shift(crc, false);
    for (unsigned mask = 0x8000; mask != 0; mask >>= 1)
        send_bit(signal, (crc & mask) != 0);
}

static void send_stream(Signal *signal, const TurboStream *stream)
{
    send_pause(signal, LEAD_IN_MICROSECONDS);
    for (size_t block = 0; block < stream->block_cycles.count; block++) {
        send_block(signal, &stream->bytes, block);
        send_pause(signal, stream->block_cycles.items[block] * FASTEST_PERCENT / 100);
    }
}

/* Unpacking takes time on the tape too, so the smallest stream is not always the quickest. */
static TurboPulses quickest_signal(const TurboMemory *memory, uint16_t entry, Signal blank)
{
    const bool table_fits = !turbo_is_loaded(memory, TURBO_CODE_SYMBOLS, TURBO_CODE_SYMBOLS + 256);
    const TurboMethod last = table_fits ? TURBO_COPIES_AND_CODES : TURBO_COPIES;
    Signal best = blank;
    for (TurboMethod method = TURBO_STORED; method <= last; method++) {
        TurboStream stream = {0};
        Signal signal = blank;
        turbo_pack(memory, entry, method, &stream);
        send_stream(&signal, &stream);
        turbo_stream_free(&stream);
        if (method == TURBO_STORED || signal.microseconds < best.microseconds) {
            ARRAY_FREE(&best.pulses);
            best = signal;
        } else {
            ARRAY_FREE(&signal.pulses);
        }
    }
    return best.pulses;
}

bool turbo_build(const Image *program, unsigned short_pulse, TurboTape *tape, Error *error)
{
    const Signal blank = {.short_pulse = (uint16_t)short_pulse,
                          .long_pulse = (uint16_t)turbo_long_pulse(short_pulse)};
    const unsigned threshold = (blank.short_pulse + blank.long_pulse) / 2U;
    TurboMemory *memory = turbo_flatten(program);
    const bool good = turbo_stub_prepare(memory, threshold, &tape->stub, error);
    if (good)
        tape->pulses = quickest_signal(memory, program->entry, blank);
    free(memory);
    return good;
}

void turbo_free(TurboTape *tape)
{
    image_free(&tape->stub);
    ARRAY_FREE(&tape->pulses);
}
