/* The assembled stub.asm: set for a tape, and placed beside a program. */
#ifndef MO5KIT_K7TOOLS_TURBO_STUB_H
#define MO5KIT_K7TOOLS_TURBO_STUB_H

#include "k7tools/turbo/flat.h"

/*
 * Fills the empty `image` with the stub, moved clear of the program and set to take pulses of over
 * `threshold` microseconds as long. Fails if the program leaves no room for its code or its data.
 */
bool turbo_stub_prepare(const TurboMemory *program, unsigned threshold, Image *image, Error *error);

#endif
