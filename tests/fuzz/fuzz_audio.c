/*
 * The demodulator. libsndfile's parsers are not ours, so an input is a byte that chooses the rate
 * and the channels, and then 8-bit samples, some of which stand for values that no sound has.
 */
#include "tests/fuzz/fuzz.h"

#include "k7tools/tape/decode.h"
#include "k7tools/tape/demodulator/demodulate.h"
#include "tests/fuzz/exercise_tape.h"

#include <math.h>

typedef struct Input {
    const uint8_t *data;
    size_t size;
    unsigned channel_count;
} Input;

static size_t read_frames(void *context, float *frames, size_t room)
{
    static const float wild[] = {NAN, INFINITY, -1e30F, 9e6F, 1e-40F};
    Input *input = context;
    const size_t left = input->size / input->channel_count;
    const size_t count = left < room ? left : room;
    for (size_t i = 0; i < count * input->channel_count; i++, input->size--) {
        const uint8_t byte = *input->data++;
        frames[i] = byte < COUNT_OF(wild) ? wild[byte] : (float)(byte - 128) / 128;
    }
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const unsigned rates[] = {8000, 4000, 22050, 48000};
    if (size == 0)
        return 0;
    Input input = {data + 1, size - 1, 1U + (data[0] >> 2 & 1U)};
    const SampleSource source = {rates[data[0] & 3], input.channel_count, read_frames, &input};
    Tape tape = {0};
    demodulate(&source, &tape.signal);
    tape_decode(&tape);
    exercise_tape(&tape);
    tape_free(&tape);
    return 0;
}
