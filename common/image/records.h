/*
 * The two text formats, Motorola S-records and Intel hex: a line is a mark, then bytes in
 * hexadecimal, the last of them a checksum. `format` is IMAGE_FORMAT_SREC or IMAGE_FORMAT_IHEX.
 * Private to common/image/; see image.h for what these functions promise.
 */
#ifndef MO5KIT_COMMON_IMAGE_RECORDS_H
#define MO5KIT_COMMON_IMAGE_RECORDS_H

#include "common/image/image.h"

bool records_recognise(const uint8_t *bytes, size_t size, ImageFormat *format);
bool records_read(Image *image, ImageFormat format, const uint8_t *bytes, size_t size,
                  const char *name, Error *error);
void records_write(const Image *image, ImageFormat format, Buffer *file);

#endif
