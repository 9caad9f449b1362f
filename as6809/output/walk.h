/* Goes through the items of a finished assembly, keeping track of where each one's bytes are. */
#ifndef MO5KIT_AS6809_OUTPUT_WALK_H
#define MO5KIT_AS6809_OUTPUT_WALK_H

#include "as6809/assembler.h"

/* Start with only `assembly` set. */
typedef struct Walk {
    Assembly *assembly;
    size_t next;
    const Item *item;
    const uint8_t *bytes; /* the item's, if it emits any */
    size_t emitted;       /* before the item */
    uint32_t load_address;
    uint32_t section;
    LineId last_listed; /* by walk_add_lines() */
} Walk;

/* Steps to the next item. False at the end. */
bool walk_next(Walk *walk);

/* Records, for a debugger, that the item's bytes at `address` come from its line. */
void walk_add_lines(Walk *walk, uint32_t address, SourceLines *lines);

/* Fills an empty list with the assembly's files, in the same order. */
void walk_copy_files(const Assembly *assembly, SourceFiles *files);

#endif
