/* The .lep reader and writer, and the decoder from edges to blocks. */
#include "tests/fuzz/fuzz.h"

#include "k7tools/tape/decode.h"
#include "k7tools/tape/lep.h"
#include "tests/fuzz/exercise_tape.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tape tape = {0};
    lep_recognise(data, size);
    if (lep_parse(&tape.signal, data, size)) {
        tape_decode(&tape);
        exercise_tape(&tape);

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
