/*
 * Thomson BIN, which is Tandy's DECB: blocks of $00, length, address and data, then $FF, 0, 0 and
 * the entry address. Private to common/image/; see image.h for what these functions promise.
 */
#ifndef MO5KIT_COMMON_IMAGE_DECB_H
#define MO5KIT_COMMON_IMAGE_DECB_H

#include "common/image/image.h"

/* Whether the blocks lead to an end block; and whether the file only starts well. */
bool decb_is_whole(const uint8_t *bytes, size_t size);
bool decb_recognise(const uint8_t *bytes, size_t size);

bool decb_read(Image *image, const uint8_t *bytes, size_t size, const char *name, Error *error);
void decb_write(const Image *image, Buffer *file);

#endif
