/*
 * A signal as the times of its edges, which is what an emulated deck plays and records.
 * Times are microseconds from the start of the tape, in rising order.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_EDGES_H
#define MO5KIT_K7TOOLS_TAPE_EDGES_H

#include "k7tools/tape/tape.h"

/* Its holder frees `times`. */
typedef struct Edges {
    uint64_t *times;
    size_t count;
    uint64_t length; /* with the silence at the end */
} Edges;

/* What a deck plays: a recording's own signal, or else the pieces with the default timing. */
Edges tape_edges(const Tape *tape);

/* Fills an empty signal from recorded edges. A long wait between two becomes silence. */
void signal_from_edges(Signal *signal, const uint64_t *times, size_t count);

#endif
