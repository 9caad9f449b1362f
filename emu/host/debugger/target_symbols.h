/* A target's symbols and source lines: the free firmware's, and the program's own. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_TARGET_SYMBOLS_H
#define MO5KIT_EMU_HOST_DEBUGGER_TARGET_SYMBOLS_H

#include "emu/host/debugger/target.h"

/* Reads them from an ELF file, or with no `path` from the session's program. A failure keeps the
 * old ones. */
bool target_read_symbols(Target *target, const char *path, Error *error);

/* The same, and takes them from this file from now on. */
bool target_load_symbols(Target *target, const char *path, Error *error);

#endif
