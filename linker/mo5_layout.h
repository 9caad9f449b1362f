/* All that the linker knows of the MO5: where a program or a cartridge goes when no script says. */
#ifndef MO5KIT_LINKER_MO5_LAYOUT_H
#define MO5KIT_LINKER_MO5_LAYOUT_H

#include "common/mo5_addresses.h"
#include "linker/link.h"

typedef struct MemoryArea {
    const char *name; /* NULL ends a list */
    uint32_t start;
    uint32_t end; /* the address after it */
} MemoryArea;

/* Fills in the link's empty script. */
void mo5_layout_write_script(Link *link);

/* Reports the placed sections that LOADM cannot load, or that a cartridge cannot hold. */
void mo5_layout_check(Link *link);

/* Adds the word that the monitor jumps through to a cartridge's image, unless it is there. */
void mo5_layout_add_start_vector(Link *link);

/* The parts of memory in which free space is worth counting. */
const MemoryArea *mo5_layout_areas(const Link *link);

#endif
