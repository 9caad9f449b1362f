/* What the tape fuzz targets do with any tape that was read. */
#ifndef MO5KIT_TESTS_FUZZ_EXERCISE_TAPE_H
#define MO5KIT_TESTS_FUZZ_EXERCISE_TAPE_H

#include "k7tools/tape/tape.h"

/* Catalogues and plays it. Aborts if a misread block could pass as good. */
void exercise_tape(const Tape *tape);

#endif
