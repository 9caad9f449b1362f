/* A program as one flat memory, which is how the fast loader sees it. */
#ifndef MO5KIT_K7TOOLS_TURBO_FLAT_H
#define MO5KIT_K7TOOLS_TURBO_FLAT_H

#include "common/image/image.h"

typedef struct TurboMemory {
    uint8_t bytes[ADDRESS_SPACE_SIZE];
    bool loaded[ADDRESS_SPACE_SIZE];
} TurboMemory;

/* The caller frees the result. Where segments overlap, the later one wins. */
TurboMemory *turbo_flatten(const Image *program);

/* Whether any byte from `start` up to `end` is loaded. */
bool turbo_is_loaded(const TurboMemory *memory, uint32_t start, uint32_t end);

/* Finds the first run of loaded bytes at or after `start`. False if there is none. */
bool turbo_next_run(const TurboMemory *memory, uint32_t *start, uint32_t *end);

#endif
