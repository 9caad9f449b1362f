/* What the formats made of addressed blocks share. Private to common/image/. */
#ifndef MO5KIT_COMMON_IMAGE_BLOCKS_H
#define MO5KIT_COMMON_IMAGE_BLOCKS_H

#include "common/image/image.h"

/* Walks an image's bytes in source order. Start with only `image` set. */
typedef struct BlockCursor {
    const Image *image;
    size_t segment;
    size_t offset;
} BlockCursor;

/*
 * Replaces `bytes` with the next run at consecutive addresses, of at most `limit` bytes.
 * False at the end.
 */
bool block_next(BlockCursor *cursor, size_t limit, uint16_t *address, Buffer *bytes);

/* Adds a block from a file, if it lies in the address space. The message names no file. */
bool block_load(Image *image, uint64_t address, const uint8_t *bytes, size_t size, Error *error);

/* Sets the entry address from a file, where 0 stands for none. */
bool block_load_entry(Image *image, uint64_t address, Error *error);

#endif
