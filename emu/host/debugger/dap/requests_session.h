/* The life of the program under an editor, between its requests. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DAP_REQUESTS_SESSION_H
#define MO5KIT_EMU_HOST_DEBUGGER_DAP_REQUESTS_SESSION_H

#include "emu/host/debugger/dap/adapter.h"

/* While `is_running`: runs for a frame or so, and tells the editor of a stop. */
void adapter_advance(Adapter *adapter);

/* Closes the program, if there is one, and tells the editor so. */
void adapter_end_program(Adapter *adapter);

#endif
