#include "emu/host/screenshot.h"

#include "common/memory.h"
#include "common/output.h"

#include <png.h>

bool screenshot_write(const Mo5Frame *frame, FILE *stream, Error *error)
{
    enum { GUNS = 3 };
    uint8_t *pixels = memory_allocate(sizeof frame->pixels, GUNS);
    uint8_t *next = pixels;
    for (size_t y = 0; y < MO5_FRAME_HEIGHT; y++) {
        for (size_t x = 0; x < MO5_FRAME_WIDTH; x++) {
            const uint32_t colour = mo5_palette[frame->pixels[y][x]];
            *next++ = (uint8_t)(colour >> 16);
            *next++ = (uint8_t)(colour >> 8);
            *next++ = (uint8_t)colour;
        }
    }
    /* Plain RGB, so that a test's simplest PNG reader needs to know no palette. */
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = MO5_FRAME_WIDTH,
                       .height = MO5_FRAME_HEIGHT,
                       .format = PNG_FORMAT_RGB};
    /* A failed write is left for the commit, which can name its cause. */
    const bool good = png_image_write_to_stdio(&image, stream, 0, pixels, 0, NULL) != 0 ||
                      ferror(stream) != 0 || FAIL(error, "cannot make a PNG: %s", image.message);
    png_image_free(&image);
    free(pixels);
    return good;
}

bool screenshot_save(const Mo5Frame *frame, const char *path, Error *error)
{
    Output output;
    if (!output_open(&output, path, error))
        return false;
    if (screenshot_write(frame, output.stream, error))
        return output_commit(&output, error);
    output_discard(&output);
    return false;
}
