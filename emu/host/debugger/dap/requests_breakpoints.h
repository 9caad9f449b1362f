/* What running the program needs to know of the editor's breakpoints. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DAP_REQUESTS_BREAKPOINTS_H
#define MO5KIT_EMU_HOST_DEBUGGER_DAP_REQUESTS_BREAKPOINTS_H

#include "emu/host/debugger/dap/adapter.h"

/* Sets them all again if the program is a new one, and tells the editor where they now are. */
void wanted_breakpoints_refresh(Adapter *adapter);

void wanted_breakpoints_free(Adapter *adapter);

/* The editor's breakpoint behind one of the engine's, or NULL. */
const WantedBreakpoint *wanted_breakpoint_find(const Adapter *adapter, unsigned number);

/* Those that only log a message must not stop a search backwards. */
void log_points_enable(Adapter *adapter, bool enable);

/* Prints the message of a log point, with each {EXPRESSION} filled in. False if it is not one. */
bool log_point_print(Adapter *adapter, const WantedBreakpoint *breakpoint);

#endif
