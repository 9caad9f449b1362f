/* Getting programs back from behind the turbo loader. */
#ifndef MO5KIT_K7TOOLS_TURBO_SLOW_DOWN_H
#define MO5KIT_K7TOOLS_TURBO_SLOW_DOWN_H

#include "k7tools/tape/catalogue.h"

/* Makes one entry of each turbo loader and its pulses, which holds the program that they load. */
void slow_down_catalogue(Catalogue *catalogue, const Tape *tape);

/*
 * Fills the empty `plain` with the tape's pieces, but with those programs as ordinary files.
 * Returns whether there was any.
 */
bool slow_down_tape(Tape *plain, const Catalogue *catalogue, const Tape *tape);

#endif
