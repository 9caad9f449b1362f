/* What a finished link did, as text. Each function appends to `text`. */
#ifndef MO5KIT_LINKER_MAP_H
#define MO5KIT_LINKER_MAP_H

#include "linker/link.h"

/* Everything: memory, sections, library members, dropped sections, symbols. */
void map_write(const Link *link, Buffer *text);

/* Two of its parts: the bytes used and free, and what --gc-sections dropped. */
void map_write_usage(const Link *link, Buffer *text);
void map_write_dropped(const Link *link, Buffer *text);

#endif
