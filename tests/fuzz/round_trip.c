#include "tests/fuzz/round_trip.h"

#include <stdio.h>
#include <string.h>

static bool same_memory(const Image *image, const Image *other)
{
    uint32_t start[2];
    uint32_t end[2];
    Buffer memory[2] = {{0}};
    image_extent(image, &start[0], &end[0]);
    image_extent(other, &start[1], &end[1]);
    image_flatten(image, start[0], end[0], 0, &memory[0]);
    image_flatten(other, start[0], end[0], 0, &memory[1]);
    const bool same =
        start[0] == start[1] && end[0] == end[1] &&
        memcmp(buffer_string(&memory[0]), buffer_string(&memory[1]), memory[0].size) == 0;
    buffer_free(&memory[0]);
    buffer_free(&memory[1]);
    return same;
}

void check_round_trips(const Image *image)
{
    for (ImageFormat format = IMAGE_FORMAT_DECB; format <= IMAGE_FORMAT_ELF; format++) {
        Buffer file = {0};
        Image copy = {0};
        Error error = {"the copy differs"};
        image_write(image, format, &file);
        if (!image_read(&copy, file.data, file.size, "copy", &error) ||
            copy.entry != image->entry || !same_memory(image, &copy)) {
            fprintf(stderr, "format %d: %s\n", format, error.message);
            abort();
        }
        image_free(&copy);
        buffer_free(&file);
    }
}

void read_and_check_program(const uint8_t *data, size_t size)
{
    Image image = {0};
    Error error;
    if (image_read(&image, data, size, "input", &error))
        check_round_trips(&image);
    image_free(&image);
}
