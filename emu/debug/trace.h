/*
 * Writes a line for each instruction and interrupt: the cycle, the address, the bytes, the
 * instruction, the registers before it, and its label and source line.
 *
 * The stream stays the caller's, who checks it for errors. Release it with trace_destroy().
 */
#ifndef MO5KIT_EMU_DEBUG_TRACE_H
#define MO5KIT_EMU_DEBUG_TRACE_H

#include "emu/debug/step.h"
#include "emu/debug/symbols.h"

#include <stdio.h>

typedef struct Trace Trace;

Trace *trace_create(FILE *stream);
void trace_destroy(Trace *trace);

/* Call when the symbols have changed. */
void trace_forget_names(Trace *trace);

/* `bytes` are those of an instruction before it ran. */
void trace_step(Trace *trace, const Step *step, const uint8_t bytes[INSTRUCTION_MAX_SIZE],
                const Symbols *symbols);

#endif
