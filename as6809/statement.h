/* Reads the sources into a Program, a line at a time. */
#ifndef MO5KIT_AS6809_STATEMENT_H
#define MO5KIT_AS6809_STATEMENT_H

#include "as6809/input.h"
#include "as6809/program.h"

/* The program points into the texts that `files` and `input` keep. Mistakes go to the input's
 * report. */
void read_sources(const Settings *settings, FileStore *files, Input *input, Program *program);

#endif
