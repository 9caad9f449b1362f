/*
 * Plays the user's scripted input: the schedules of --joystick, --key and --pen, and typed text.
 * All zero is empty; release it with script_free().
 */
#ifndef MO5KIT_EMU_HOST_SCRIPT_H
#define MO5KIT_EMU_HOST_SCRIPT_H

#include "emu/core/mo5_typist.h"
#include "emu/host/busy_basic.h"
#include "emu/host/options.h"

/* A moment from which time is counted. */
typedef struct Origin {
    uint64_t cycle;
    DeckStatus deck;
} Origin;

/* The part that goes back with the machine: a plain value. */
typedef struct ScriptPosition {
    Origin origins[CLOCK_COUNT];
    bool program_has_started;
    size_t next[CLOCK_COUNT];
    KeySet keys;
    Origin last_input;
} ScriptPosition;

typedef struct Script {
    const Schedule *schedules;
    ScriptPosition position;
    Mo5Typist typist;
    Buffer typing;     /* the typist's text */
    Buffer waiting;    /* what comes after it */
    bool keep_case;    /* for that */
    bool awaits_basic; /* before the next line */
    BasicWatch basic;
} Script;

/* Starts again from this moment. `options` must outlive the script. */
void script_begin(Script *script, const Options *options, const Mo5 *machine);
void script_free(Script *script);

/* Starts the program's clock, and lets the typing begin. Later calls do nothing. */
void script_note_program_start(Script *script, const Mo5 *machine);

/* In cycles. The program's clock means nothing until it is started. */
uint64_t script_time(const Script *script, ScheduleClock clock, const Mo5 *machine);

/* Sends the inputs that are due, and returns the cycle at which to call it next at the latest. */
uint64_t script_play(Script *script, Mo5 *machine);

void script_type(Script *script, const char *text, size_t length, bool keep_case);

/* The first goes on to release a key that is down; the second leaves that to the caller. */
void script_cancel_typing(Script *script);
void script_drop_typing(Script *script);

bool script_is_typing(const Script *script);
bool script_has_inputs_to_come(const Script *script);

/* The cycles since a moment, less those spent on the tape. */
uint64_t cycles_apart_from_loading(const Origin *origin, const Mo5 *machine);

static inline uint64_t earlier(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

#endif
