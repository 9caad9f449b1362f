/* The arguments of a macro call, and pasting them into the lines of its body. */
#ifndef MO5KIT_AS6809_PASTE_H
#define MO5KIT_AS6809_PASTE_H

#include "as6809/pragma.h"
#include "common/buffer.h"
#include "common/memory.h"

/* All zero is none. */
typedef struct Arguments {
    Buffer joined;      /* with commas between them, and the protecting backslashes gone */
    ARRAY(size_t) ends; /* of each one in `joined` */
} Arguments;

/* Reads them from an operand, and returns where it ends. */
const char *arguments_read(Arguments *arguments, const char *operand);
void arguments_free(Arguments *arguments);

/*
 * Puts a line of the body, with its '\n', in `pasted`. False if it has no place for an argument.
 * It stops early once `pasted` is longer than any line may be.
 */
bool paste_line(const char *line, const char *macro_name, const Arguments *arguments,
                Dialect dialect, Buffer *pasted);

#endif
