/* The .lep reader and writer, and the decoders from edges to blocks and to a turbo program. */
#include "tests/fuzz/fuzz.h"

#include "k7tools/tape/decode.h"
#include "k7tools/tape/lep.h"
#include "k7tools/turbo/unpack.h"
#include "tests/fuzz/exercise_tape.h"

static void unpack(const Signal *signal)
{
    uint32_t *intervals = memory_allocate(signal->pulses.count, sizeof *intervals);
    for (size_t i = 0; i < signal->pulses.count; i++)
        intervals[i] = signal->pulses.items[i].duration;
    Image program = {0};
    TurboDamage damage;
    turbo_unpack(intervals, signal->pulses.count, &program, &damage);
    image_free(&program);
    free(intervals);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tape tape = {0};
    lep_recognise(data, size);
    if (lep_parse(&tape.signal, data, size)) {
        tape_decode(&tape);
        exercise_tape(&tape);
        unpack(&tape.signal);

        Buffer file = {0};
        Signal again = {0};
        lep_format(&file, &tape.signal);
        lep_parse(&again, file.data, file.size);
        if (again.duration != tape.signal.duration ||
            again.pulses.count != tape.signal.pulses.count)
            abort();
        signal_free(&again);
        buffer_free(&file);
    }
    tape_free(&tape);
    return 0;
}
