/* The tape that a command reads: opening it with progress shown, and telling of its damage. */
#ifndef MO5KIT_K7TOOLS_SOURCE_H
#define MO5KIT_K7TOOLS_SOURCE_H

#include "k7tools/options.h"
#include "k7tools/tape/catalogue.h"

typedef struct Source {
    const char *name; /* as messages show it */
    Tape tape;
    Catalogue catalogue;
} Source;

/* Reports a failure itself. Call source_close() whatever the result. */
ExitStatus source_open(Source *source, const char *path, const Options *options);
void source_close(Source *source);

/* Prints damage of `fatal` gravity or worse as errors, and the rest as warnings. */
ExitStatus source_report(const Source *source, Gravity fatal, const Options *options);

/* Fails, saying why, if nothing on the tape could load and --force was not given. */
ExitStatus source_refuse_cut(const Source *source, const Options *options);

#endif
