/* The state of the MO5's devices as named lines of text, for the prompt and for editors. */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_HARDWARE_H
#define MO5KIT_EMU_HOST_DEBUGGER_HARDWARE_H

#include "emu/core/mo5_debug.h"

/* Is given each line in turn. The strings last until it returns. */
typedef struct FactSink {
    void *context;
    void (*take)(void *context, const char *name, const char *value);
} FactSink;

void list_pias(const Mo5 *machine, FactSink sink);
void list_beam(const Mo5 *machine, FactSink sink);

/* Banks, interrupt lines, sound, keys and the tape. */
void list_board(const Mo5 *machine, FactSink sink);

#endif
