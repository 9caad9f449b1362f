/* Thomson BIN files. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (image_recognise(data, size) == IMAGE_FORMAT_DECB)
        read_and_check_program(data, size);
    return 0;
}
