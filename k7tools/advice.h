/* What a user must know to load a tape: where a program lands, and what to type. */
#ifndef MO5KIT_K7TOOLS_ADVICE_H
#define MO5KIT_K7TOOLS_ADVICE_H

#include "common/image/usage.h"
#include "k7tools/tape/catalogue.h"

#include <stdio.h>

/* Warns of each place that the program should not be loaded. */
Clear advice_on_memory(const char *name, const Image *program);

/* Prints the keys that load and start the tape's first file. A NULL `clear` is worked out. */
void advice_print_keys(FILE *stream, const Catalogue *catalogue, const Clear *clear);

#endif
