/*
 * The last minute or so of a session, to go back through. Only the newest snapshot is kept whole;
 * each older one is kept as its packed difference from the next.
 * All zero is empty; rewind_clear() releases everything.
 */
#ifndef MO5KIT_EMU_HOST_WINDOW_REWIND_H
#define MO5KIT_EMU_HOST_WINDOW_REWIND_H

#include "emu/host/session.h"

enum { REWIND_STEPS = 600 };

typedef struct RewindStep {
    uint8_t *packed;
    size_t packed_size;
    size_t size; /* of the snapshot that it leads back to */
} RewindStep;

typedef struct Rewind {
    Buffer newest;
    RewindStep steps[REWIND_STEPS];
    size_t first, count;
    size_t bytes;
} Rewind;

void rewind_record(Rewind *rewind, const Session *session);

/* Takes the session to the newest moment, and forgets that. False if it is the last, which stays.
 */
bool rewind_go_back(Rewind *rewind, Session *session);

void rewind_clear(Rewind *rewind);

#endif
