/*
 * The assembler as a library, from source files to everything that output/ writes:
 *
 *     statement.c   reads each line once, into the items and symbols of a Program
 *     layout.c      settles the sizes and addresses that were left open
 *     generate.c    makes the bytes, and checks that each value fits
 */
#ifndef MO5KIT_AS6809_ASSEMBLER_H
#define MO5KIT_AS6809_ASSEMBLER_H

#include "as6809/generate.h"
#include "as6809/input.h"

/* It points into itself, so it must not be copied. */
typedef struct Assembly {
    const Settings *settings;
    Lines lines;
    Report report;
    FileStore files;
    Input input;
    Program program;
    Code code;
} Assembly;

/*
 * False if there are errors. Either way the report holds the messages, and the caller releases the
 * assembly with assembly_free(). The settings must outlive it.
 */
bool assemble(Assembly *assembly, const Settings *settings);

void assembly_free(Assembly *assembly);

#endif
