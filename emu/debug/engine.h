/*
 * The debugger with no user interface. It takes over a machine's observer and watches, and is run
 * in place of mo5_run():
 *
 *     engine_begin(engine, (Motion){.kind = MOTION_OVER_LINE});
 *     while (engine->stop.kind == STOP_NONE)
 *         if (engine->is_in_past)
 *             engine_replay(engine);
 *         else
 *             ... feed the inputs, and engine_run(engine, until) ...
 *
 * The present is the furthest moment reached. Going forwards from the past replays what happened,
 * inputs included; changing the past makes it the present. The tools see each cycle only once.
 */
#ifndef MO5KIT_EMU_DEBUG_ENGINE_H
#define MO5KIT_EMU_DEBUG_ENGINE_H

#include "emu/debug/engine_state.h"

/* It starts asleep, with no symbols. The machine must outlive it. */
Engine *engine_create(Mo5 *machine, void (*reconnect)(void *context), void *context);
void engine_destroy(Engine *engine);

/* Takes the symbols over. Breakpoints are the caller's to relocate. */
void engine_set_symbols(Engine *engine, Symbols *symbols);

/* ---- Sleeping: while a machine boots and loads, only the checker looks on ---- */

/* Call after the machine has been switched on or given another state. Forgets the history. */
void engine_sleep(Engine *engine);
void engine_wake_at(Engine *engine, uint16_t address);

/* Starts the call stack and the history from here. */
void engine_wake(Engine *engine);

/* Stops when the routine that has just been called returns. */
void engine_stop_on_return(Engine *engine);

/* ---- Going forwards ---- */

/* Clears the stop and takes note of the breakpoints. */
void engine_begin(Engine *engine, Motion motion);

/* Takes note of breakpoints that were changed during a motion. */
void engine_update_breakpoints(Engine *engine);

/* Stops at once if there is a breakpoint here, which a motion otherwise sets out from. */
bool engine_stop_here(Engine *engine);

/* Takes up the motion again after a breakpoint, as if it had not been there. */
void engine_go_on(Engine *engine);

/* In the present, as mo5_run(). */
Mo5Stop engine_run(Engine *engine, uint64_t until);

/* In the past: goes on for a short while, to a stop or to the present. */
void engine_replay(Engine *engine);

/* ---- Going backwards ---- */

/*
 * Needs the history. Takes MOTION_CONTINUE to MOTION_OUT, and a count for MOTION_INSTRUCTION only.
 * It always ends with a stop.
 */
void engine_reverse(Engine *engine, Motion motion);

/* ---- Changing the machine ---- */

/* Call before any change. In the past, this forgets what followed. */
void engine_take_control(Engine *engine);

/* These call it themselves. */
void engine_set_registers(Engine *engine, const M6809Registers *registers);
bool engine_write(Engine *engine, MemoryRange range, const uint8_t *bytes, Error *error);

/* Assigns to a register, a flag, or the byte or word that a formula stands for. */
bool engine_assign(Engine *engine, const Formula *target, int64_t value, Error *error);

#endif
