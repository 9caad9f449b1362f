/* The one motion that is made before any command. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_COMMANDS_RUNNING_H
#define MO5KIT_EMU_HOST_DEBUGGER_COMMANDS_RUNNING_H

#include "emu/host/debugger/console.h"

/* From power-on, runs to the program's entry and says where it stands. */
void console_go_to_entry(Console *console);

#endif
