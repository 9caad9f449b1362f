/* --debug: the commands of the command line, then those of standard input. This is top level. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_PROMPT_H
#define MO5KIT_EMU_HOST_DEBUGGER_PROMPT_H

#include "emu/host/debugger/target.h"

/*
 * Takes a target that has just been opened. Returns the status that `quit` gave, or else a failure
 * if a command from a script failed.
 */
int prompt_run(Target *target);

#endif
