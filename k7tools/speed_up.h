/* Putting a program on a tape behind the turbo loader. */
#ifndef MO5KIT_K7TOOLS_SPEED_UP_H
#define MO5KIT_K7TOOLS_SPEED_UP_H

#include "k7tools/advice.h"
#include "k7tools/source.h"

/* Appends the loader as a file with this header, then the program's pulses. `name` is for messages.
 */
bool speed_up_program(Tape *tape, const FileHeader *header, const Image *program, const char *name,
                      unsigned short_pulse, Clear *clear, Error *error);

/* Replaces a tape that holds one machine-code file. Reports a failure itself. */
ExitStatus speed_up_source(Source *source, unsigned short_pulse, Clear *clear);

#endif
