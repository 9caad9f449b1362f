/* Choosing among the formats, and the two that are only bytes. */
#include "common/image/image.h"

#include "common/file.h"
#include "common/image/blocks.h"
#include "common/image/decb.h"
#include "common/image/elf_input.h"
#include "common/image/elf_program.h"
#include "common/image/records.h"

#include <strings.h>

bool image_format_from_name(const char *name, ImageFormat *format)
{
    static const struct {
        const char *name;
        ImageFormat format;
    } formats[] = {
        {"decb", IMAGE_FORMAT_DECB}, {"bin", IMAGE_FORMAT_DECB},  {"raw", IMAGE_FORMAT_RAW},
        {"abs", IMAGE_FORMAT_ABS},   {"srec", IMAGE_FORMAT_SREC}, {"ihex", IMAGE_FORMAT_IHEX},
        {"hex", IMAGE_FORMAT_IHEX},  {"elf", IMAGE_FORMAT_ELF},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcasecmp(name, formats[i].name) == 0) {
            *format = formats[i].format;
            return true;
        }
    }
    return false;
}

ImageFormat image_recognise(const uint8_t *bytes, size_t size)
{
    ImageFormat format;
    if (elf_input_recognise(bytes, size))
        return IMAGE_FORMAT_ELF;
    if (decb_is_whole(bytes, size))
        return IMAGE_FORMAT_DECB; /* even if its data reads like records */
    if (records_recognise(bytes, size, &format))
        return format;
    return decb_recognise(bytes, size) ? IMAGE_FORMAT_DECB : IMAGE_FORMAT_RAW;
}

bool image_read(Image *image, const uint8_t *bytes, size_t size, const char *name, Error *error)
{
    const ImageFormat format = image_recognise(bytes, size);
    switch (format) {
    case IMAGE_FORMAT_ELF:
        return elf_program_read(image, bytes, size, error) || FAIL_IN(error, "%s", name);
    case IMAGE_FORMAT_DECB: return decb_read(image, bytes, size, name, error);
    case IMAGE_FORMAT_SREC:
    case IMAGE_FORMAT_IHEX: return records_read(image, format, bytes, size, name, error);
    default:
        return FAIL(error, "%s: %s", name,
                    size == 0 ? "the file is empty"
                              : "this is not a program in BIN, S-record, Intel hex or ELF format");
    }
}

bool image_read_file(Image *image, const char *path, Error *error)
{
    Buffer file = {0};
    const bool read = file_read(path, FILE_SIZE_LIMIT, &file, error) &&
                      image_read(image, file.data, file.size, file_display_name(path), error);
    buffer_free(&file);
    return read;
}

bool image_read_raw(Image *image, const uint8_t *bytes, size_t size, uint16_t address,
                    const char *name, Error *error)
{
    return block_load(image, address, bytes, size, error) || FAIL_IN(error, "%s", name);
}

static void write_raw(const Image *image, Buffer *file)
{
    size_t next = image->reservations_before_origin;
    for (size_t i = 0; i <= image->segments.count; i++) {
        while (next < image->reservations.count &&
               image->reservations.items[next].segments_before == i)
            buffer_append_repeated(file, 0, image->reservations.items[next++].size);
        if (i < image->segments.count)
            buffer_append(file, image->segments.items[i].bytes.data,
                          image->segments.items[i].bytes.size);
    }
}

static void write_abs(const Image *image, Buffer *file)
{
    uint32_t start;
    uint32_t end;
    if (image_extent(image, &start, &end))
        image_flatten(image, start, end, 0, file);
}

void image_write(const Image *image, ImageFormat format, Buffer *file)
{
    switch (format) {
    case IMAGE_FORMAT_RAW: write_raw(image, file); break;
    case IMAGE_FORMAT_ABS: write_abs(image, file); break;
    case IMAGE_FORMAT_DECB: decb_write(image, file); break;
    case IMAGE_FORMAT_SREC:
    case IMAGE_FORMAT_IHEX: records_write(image, format, file); break;
    case IMAGE_FORMAT_ELF: elf_program_write(image, file); break;
    }
}
