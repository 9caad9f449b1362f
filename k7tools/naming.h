/* The names of files on a new tape. */
#ifndef MO5KIT_K7TOOLS_NAMING_H
#define MO5KIT_K7TOOLS_NAMING_H

#include "k7tools/tape/tape.h"

/* Sets a header's name from NAME or NAME.EXT. Without an extension, the one there stays. */
bool naming_parse(FileHeader *header, const char *name, Error *error);

/* Makes a name that is easy to type on an MO5 from a path, unlike any on the tape so far. */
void naming_derive(FileHeader *header, const char *path, const Tape *tape);

#endif
