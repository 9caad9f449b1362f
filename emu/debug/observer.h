/*
 * The engine's eyes: runs the machine, puts the core's callbacks together into steps, hands those
 * to the call stack and the tools, and decides where to stop. Only the engine calls this.
 */
#ifndef MO5KIT_EMU_DEBUG_OBSERVER_H
#define MO5KIT_EMU_DEBUG_OBSERVER_H

#include "emu/debug/engine_state.h"

/* Sets the machine's watches as the pass needs them. */
void observer_start_pass(Engine *engine, Pass pass);

/* As mo5_run(). It gives MO5_STOP_REQUESTED after filling in the engine's stop. */
Mo5Stop observer_run(Engine *engine, uint64_t until);

/* Runs in the past up to a cycle, or to a stop if the pass has any. */
void observer_replay(Engine *engine, uint64_t until);

/* Whether a breakpoint stops the instruction at this address now; if so, fills in the stop. */
bool observer_hits_breakpoint(Engine *engine, uint16_t pc, uint64_t cycle);

/* Makes the machine's present place the origin of the motion. */
void observer_set_origin(Engine *engine, uint16_t pc, uint64_t cycle);

#endif
