/* Runs lines of debugger commands, from whatever source. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_INTERPRETER_H
#define MO5KIT_EMU_HOST_DEBUGGER_INTERPRETER_H

#include "emu/host/debugger/console.h"
#include "emu/host/debugger/line_editor.h"

enum { LONGEST_COMMAND = 4096, DEEPEST_SCRIPT = 16 };

void interpreter_open(Console *console, Target *target, ConsoleUser user);
void interpreter_close(Console *console);

/* Runs one line, and then the commands of any breakpoint that it reaches. Output is flushed. */
bool interpreter_run_line(Console *console, const char *line, Error *error);

/* What an empty line does at a terminal. */
bool interpreter_repeat(Console *console, Error *error);

/* Stops at the first error, whose message names the file and the line. */
bool interpreter_run_file(Console *console, const char *path, Error *error);

/* Whether a line starts with a command. */
bool interpreter_knows(const char *line);

/*
 * Appends the words that may complete the last word of `line`, and returns where that starts.
 * They last until the next command.
 */
const char *interpreter_complete(const Console *console, const char *line, Completions *words);

#endif
