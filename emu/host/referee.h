/*
 * Decides when a run is over, and whether it succeeded: by the user's goals and time limit, and,
 * where nobody is watching, because the machine can get no further.
 */
#ifndef MO5KIT_EMU_HOST_REFEREE_H
#define MO5KIT_EMU_HOST_REFEREE_H

#include "emu/core/m6809_registers.h"
#include "emu/host/autostart.h"
#include "emu/host/script.h"

typedef enum Verdict {
    VERDICT_NONE, /* the run goes on */
    VERDICT_GOAL,
    VERDICT_TIME,          /* it ran as long as it was meant to */
    VERDICT_DEFAULT_LIMIT, /* it was given no end, and had none of its own */
    VERDICT_FAILED,
    VERDICT_BAD_INPUT, /* so its outputs mean nothing */
} Verdict;

/* Set the first five fields and the goal's address; the rest starts as zero. It owns nothing. */
typedef struct Referee {
    const Options *options;
    const Media *media;
    const Autostart *autostart;
    const Script *script;
    const Mo5 *machine;
    uint32_t goal_address; /* beyond $FFFF for none */
    bool unattended;
    bool basic_was_refused; /* by the free loader */

    Verdict verdict; /* the first one stays */
    Error reason;

    unsigned frames_at_prompt;
    unsigned frames_past_tape;
    M6809Registers registers; /* a frame ago */
    uint8_t plane_searched[MO5_PLANE_SIZE];
} Referee;

/* The cycle at which the user's time limit falls, or UINT64_MAX. */
uint64_t referee_deadline(const Referee *referee);

/* Each is called when what it names has happened, after the autostart has been told. */
void referee_deadline_reached(Referee *referee);
void referee_address_reached(Referee *referee);
void referee_frame_ended(Referee *referee);

/* True if that is what ends the run. */
bool referee_cpu_locked(Referee *referee, const char *description);

void referee_give_up(Referee *referee, const char *reason);

/* Whether the monitor has for some time been listening to a tape that has run out. */
bool referee_sees_wait_for_tape(const Referee *referee);
const char *referee_describe_wait(const Referee *referee);

#endif
