/* Finding what is odd or wrong with an entry. Private to catalogue.c. */
#ifndef MO5KIT_K7TOOLS_TAPE_INSPECT_H
#define MO5KIT_K7TOOLS_TAPE_INSPECT_H

#include "k7tools/tape/entry.h"

/*
 * Adds its findings to an entry whose pieces have been gathered. `spans` are those of all the
 * tape's pieces. Returns whether the tape ends before the entry's contents do.
 */
bool inspect_entry(Entry *entry, const Tape *tape, const Span *spans, bool is_first);

#endif
