/*
 * Messages about a place in a text, laid out as compilers do:
 *
 *     game.asm:41:13: error: branch to 'redraw' is 9 bytes out of reach
 *             bne     redraw
 *                     ^~~~~~
 *
 * This module only makes the text, with whatever came from the user escaped; the caller prints it.
 */
#ifndef MO5KIT_COMMON_DIAGNOSTIC_H
#define MO5KIT_COMMON_DIAGNOSTIC_H

#include "common/buffer.h"

typedef enum Severity { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct Diagnostic {
    Severity severity;
    const char *origin; /* a file, or the program's name */
    uint32_t line;      /* from 1; 0 for none */
    uint32_t column;    /* in bytes from 1; 0 for none */
    uint32_t width;     /* bytes to underline */
    const char *source; /* the line to quote, without its end; NULL for none */
    size_t source_length;
    const char *message;
} Diagnostic;

void diagnostic_format(Buffer *text, const Diagnostic *diagnostic, bool colour);

#endif
