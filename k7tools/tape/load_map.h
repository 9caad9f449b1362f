/*
 * What LOADM makes of a machine-code file's records. Unlike image_read() it never fails, since a
 * damaged file must be described too.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_LOAD_MAP_H
#define MO5KIT_K7TOOLS_TAPE_LOAD_MAP_H

#include "common/memory.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct LoadRange {
    uint16_t address;
    uint32_t size;
} LoadRange;

/* Its holder releases `ranges`. */
typedef struct LoadMap {
    ARRAY(LoadRange) ranges; /* records that follow on are joined */
    bool has_empty_record;   /* on which LOADM fails */
    bool is_whole;           /* it has a proper end record */
    uint16_t entry;          /* if it is whole */
    size_t spare;            /* bytes after the end record */
    size_t missing;          /* bytes that a file which is cut short lacks, at least */
} LoadMap;

LoadMap load_map_read(const uint8_t *bytes, size_t size);

/* False if the bytes neither start nor end as a program does, so that no loss explains them. */
bool load_map_is_likely(const uint8_t *bytes, size_t size);

#endif
