/* The .k7 reader, which must keep every byte, and the naming of other files. */
#include "tests/fuzz/fuzz.h"

#include "k7tools/tape/k7.h"
#include "k7tools/tape/tape_file.h"
#include "tests/fuzz/exercise_tape.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tape tape = {0};
    k7_parse(&tape, data, size);
    if (tape.bytes.size != size || (size > 0 && memcmp(tape.bytes.data, data, size) != 0))
        abort();
    exercise_tape(&tape);
    tape_free(&tape);

    Error error;
    tape_recognise(data, size, "fuzz");
    if (!audio_recognise(data, size)) /* libsndfile's parsers are not ours */
        tape_read_bytes(&tape, data, size, "fuzz.k7", NULL, &error);
    tape_free(&tape);
    return 0;
}
