/* Writing a target's trace and profile. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_TARGET_TOOLS_H
#define MO5KIT_EMU_HOST_DEBUGGER_TARGET_TOOLS_H

#include "emu/host/debugger/target.h"

/* Starting a trace ends the one before. The file takes its name when the trace stops. */
bool target_start_trace(Target *target, const char *path, Error *error);
bool target_stop_trace(Target *target, Error *error);

/* These need the profiler on. */
void target_append_profile(Target *target, Buffer *text, size_t rows);
bool target_write_profile(Target *target, Output *output, Error *error); /* and commits it */
bool target_save_profile(Target *target, const char *path, Error *error);

#endif
