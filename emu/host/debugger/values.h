/* Showing values and memory in gdb's formats. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_VALUES_H
#define MO5KIT_EMU_HOST_DEBUGGER_VALUES_H

#include "emu/host/debugger/console.h"

/* Takes "/4xb" off the front of a text, if it is there. `letters` are the formats allowed. */
bool take_format(const char **text, const char *letters, Format *format, Error *error);

/* Appends "$2A (42)", or what the letter asks for. `size` is in bytes, or 0 if it is not known. */
void append_value(Buffer *text, const Symbols *symbols, int64_t value, unsigned size, char letter);

/* Evaluates an expression and appends its value; for a variable's label, its contents too. */
bool append_expression(Buffer *text, const Target *target, const char *expression, char letter,
                       Error *error);

/* Shows memory as `x` does, and notes where to go on. */
void show_memory(Console *console, Space space, uint16_t address, Format format);

void show_display(Console *console, const Display *display);

#endif
