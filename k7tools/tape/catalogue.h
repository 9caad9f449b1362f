/*
 * From blocks to files: what is on a tape, and what is odd or wrong with it.
 * All zero is an empty catalogue. It owns what is in it; release it with catalogue_free().
 */
#ifndef MO5KIT_K7TOOLS_TAPE_CATALOGUE_H
#define MO5KIT_K7TOOLS_TAPE_CATALOGUE_H

#include "k7tools/tape/entry.h"

typedef struct Catalogue {
    ARRAY(Entry) entries;
    uint64_t duration;
    Gravity gravity; /* the worst of its entries */
    bool is_cut;     /* the tape ends within its first file, so that nothing on it can load */
} Catalogue;

void catalogue_build(Catalogue *catalogue, const Tape *tape);
void catalogue_free(Catalogue *catalogue);

/* The first entry with a header, or NULL. */
const Entry *catalogue_first_file(const Catalogue *catalogue);

/* If the audio file breaks off and this entry is the last before that, adds a finding to it. */
void catalogue_note_break(Entry *entry, const Tape *tape);

#endif
