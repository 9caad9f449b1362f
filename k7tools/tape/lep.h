/*
 * The .lep format, which SD-card players take. Each byte is a duration in units of 50 microseconds,
 * positive for high and negative for low; $00 prolongs the level by 127 units.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_LEP_H
#define MO5KIT_K7TOOLS_TAPE_LEP_H

#include "common/buffer.h"
#include "k7tools/tape/signal.h"

enum { LEP_RATE = 20000 }; /* units in a second */

/* The format has no mark of its own, but its signs alternate. */
bool lep_recognise(const uint8_t *bytes, size_t size);

/* Adds to an empty signal. False if it lasts beyond SIGNAL_HOURS_LIMIT. */
bool lep_parse(Signal *signal, const uint8_t *bytes, size_t size);

/* Appends the file's bytes. Silence is written as high, which tells the MO5 that a deck is there.
 */
void lep_format(Buffer *file, const Signal *signal);

#endif
