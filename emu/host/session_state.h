/* The inside of a Session, shared by session.c, which sets runs up, and session_run.c. */
#ifndef MO5KIT_EMU_HOST_SESSION_STATE_H
#define MO5KIT_EMU_HOST_SESSION_STATE_H

#include "emu/host/referee.h"
#include "emu/host/results.h"
#include "emu/host/session.h"

enum { NO_ADDRESS = ADDRESS_SPACE_SIZE };

struct Session {
    const Options *options;
    Notifier notifier;
    SessionHooks hooks;
    Mo5Outputs audience;
    bool draws_for_screenshot;

    Rom rom;
    Media media;
    Mo5 *machine;
    FreeParts free_parts;

    Autostart autostart;
    Script script;
    Referee referee;
    Results results;

    uint32_t goal_address;    /* of --until, or NO_ADDRESS */
    uint32_t refusal_address; /* where the free loader turns BASIC down, or NO_ADDRESS */
    uint64_t tape_ran_at;     /* the last cycle at which it was read or written */
    bool has_checked_symbols;
    bool has_met_trap;
    bool has_ended;
};

/* Call whenever the addresses to stop at may have changed. */
void session_arm_stops(Session *session);

void session_tell_debugger(const Session *session, SessionChange change);

#endif
