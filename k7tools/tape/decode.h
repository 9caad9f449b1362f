/* From edges to pieces, at whatever speed each leader shows. */
#ifndef MO5KIT_K7TOOLS_TAPE_DECODE_H
#define MO5KIT_K7TOOLS_TAPE_DECODE_H

#include "k7tools/tape/tape.h"

/*
 * Finds the pieces in the `signal` of a tape that has none yet, and makes it a recording.
 * Returns the number of blocks. A block that was misread is marked, filled to its length and given
 * a wrong checksum, so that it cannot pass as good once it is in a .k7.
 */
size_t tape_decode(Tape *tape);

#endif
