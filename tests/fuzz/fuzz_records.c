/* S-records and Intel hex. */
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const ImageFormat format = image_recognise(data, size);
    if (format == IMAGE_FORMAT_SREC || format == IMAGE_FORMAT_IHEX)
        read_and_check_program(data, size);
    return 0;
}
