/*
 * What is being debugged: a session, with its window if it has one, under the debugger's engine.
 * The prompt, the protocol server and the unattended tools all work through this.
 *
 *     target_open(), target_seek_entry(), target_advance() until it stops;
 *     then any number of target_resume() and target_advance(), or target_reverse();
 *     target_close().
 */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_TARGET_H
#define MO5KIT_EMU_HOST_DEBUGGER_TARGET_H

#include "common/output.h"
#include "emu/debug/engine.h"
#include "emu/debug/source_text.h"
#include "emu/host/frontend.h"

#include <time.h>

typedef struct Target {
    const Options *options;
    Frontend *frontend;
    Session *session;
    Mo5 *machine;
    Engine *engine;
    SourceTexts sources;
    char *symbols_path; /* in place of the session's program, or NULL */
    bool has_symbols;   /* of the program's own */
    uint16_t entry;     /* of the program that they describe, or 0 */

    struct timespec file_time; /* of FILE, when it was read */
    bool is_interactive;       /* there is a user or a script to stop for */
    bool stops_at_entry;       /* this once */
    bool has_entered;          /* the program has started since power-on */
    bool was_placed;           /* straight in memory, from no tape */
    uint64_t loading_seen;     /* when the tape last moved, or keys were typed for it */
    unsigned generation;       /* counts the times that the symbols or the whole machine changed */

    uint64_t entry_cycle;
    uint64_t departure; /* the cycle of the stop before this one */
    Stop last_live_stop;
    uint64_t last_live_cycle;
    bool has_ended; /* the session has */
    bool has_faulted;
    bool window_was_closed;

    Output trace_output;
    Output profile_output;
    Buffer held_state;
} Target;

/* `options` must outlive the target. On failure there is nothing to close. */
bool target_open(Target *target, const Options *options, Error *error);

/* Writes the outputs and reports what fails. A fault that --check has found is a failure. */
ExitStatus target_close(Target *target);

/* Reads the files again and switches on. It then stands at the first instruction of the ROM. */
bool target_restart(Target *target, Error *error);

/* Whether FILE has been rebuilt since it was read. */
bool target_is_stale(const Target *target);

/* From power-on, sets out for the program's entry at full speed, if there is a program. */
void target_seek_entry(Target *target);

/* From power-on, debugs the ROM too. */
void target_stay_at_reset(Target *target);

bool target_resume(Target *target, Motion motion, Error *error);

/* Runs for a frame or so. True once it has stopped: the engine's stop says why. */
bool target_advance(Target *target);

/* The phrase for STOP_ENDED. */
const char *target_end_reason(const Target *target);

void target_interrupt(Target *target);

/* Goes all the way to its stop. See engine_reverse() for the motions. */
bool target_reverse(Target *target, Motion motion, Error *error);

/* Deletes the temporary breakpoints of the last stop. Call once it has been reported. */
void target_retire_hits(Target *target);

/* Keeps the window alive while nothing runs. False once it has been closed. */
bool target_idle(Target *target);

static inline uint16_t target_pc(const Target *target)
{
    return mo5_registers(target->machine).pc;
}

#endif
