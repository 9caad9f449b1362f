/*
 * One run of the MO5, as the options describe it: the machine, its media, the keys and sticks
 * that are scripted, the goal, and the files that come out. It knows no window and no clock of the
 * host, and prints nothing; frontend.h adds those.
 *
 * The session owns the machine's outputs (mo5_connect) and its stops (mo5_stop_at). The observer
 * and the watches are left to the debugger. Between runs, anyone may change the machine or take it
 * back in time.
 */
#ifndef MO5KIT_EMU_HOST_SESSION_H
#define MO5KIT_EMU_HOST_SESSION_H

#include "common/image/image.h"
#include "emu/core/mo5.h"
#include "emu/host/notice.h"
#include "emu/host/options.h"

typedef struct Session Session;

/* Reads the ROM and the media and opens the output files. `options` must outlive the session. */
Session *session_open(const Options *options, Notifier notifier, Error *error);

/*
 * Writes what the options ask for at the end of a run. Fails if that cannot be done, or if the run
 * itself failed: a goal missed, a locked CPU, a tape cut short.
 */
bool session_finish(Session *session, Error *error);

/* Files that session_finish() has not written are discarded. */
void session_close(Session *session);

/* ---- Running ---- */

typedef enum SessionStatus {
    SESSION_RUNNING,
    SESSION_STOPPED, /* the runner gave MO5_STOP_REQUESTED */
    SESSION_ENDED,   /* see session_end_reason(). Running on is allowed, and no longer has an end */
} SessionStatus;

/* Runs to the end of the present frame, with the inputs that fall in it. */
SessionStatus session_run_frame(Session *session);

/* Why the run ended, as a phrase for the user, and whether that counts as a failure. */
const char *session_end_reason(const Session *session);
bool session_has_failed(const Session *session);

/* Says that nobody is there to press keys: a run that can get no further then ends by itself. */
void session_set_unattended(Session *session, bool unattended);

typedef enum SessionChange {
    SESSION_POWERED_ON,      /* restarted; the files were read again, so the program is a new one */
    SESSION_STATE_LOADED,    /* from a file or by going back; also a change of tape */
    SESSION_RESET,           /* the reset button */
    SESSION_PROGRAM_PLACED,  /* the program is in memory, and its entry is the next instruction */
    SESSION_PROGRAM_ENTERED, /* the next instruction is the first in RAM of a program from tape */
} SessionChange;

/* For the debugger. Either function may be NULL. */
typedef struct SessionHooks {
    void *context;

    /* Called in place of mo5_run(), whose result it returns unless it has a stop of its own. */
    Mo5Stop (*run)(void *context, uint64_t until);

    /* Called just after the change. */
    void (*changed)(void *context, SessionChange change);
} SessionHooks;

void session_set_hooks(Session *session, SessionHooks hooks);

/* For the window: its `frame` and `samples` are called as well as the session's own outputs. */
void session_set_audience(Session *session, const Mo5Outputs *audience);

enum { SESSION_SAMPLE_RATE = 44100 };

/*
 * Connects the machine's outputs again. Whoever replays the past calls mo5_connect(machine, NULL)
 * first and this afterwards, so that nothing is printed, recorded or heard twice.
 */
void session_connect(Session *session);

/* ---- Acting ---- */

/* Reads the files again and switches on. On failure nothing has changed. */
bool session_restart(Session *session, Error *error);

/* The same with another FILE. */
bool session_run_file(Session *session, const char *path, Error *error);

void session_reset(Session *session);

/* Changes the tape, and nothing else. */
bool session_insert_tape(Session *session, const char *path, Error *error);

/* Adds UTF-8 text to what is being typed. What the MO5 cannot type is skipped. */
void session_type(Session *session, const char *text, size_t length, bool keep_case);
void session_cancel_typing(Session *session);

/* The state has no key down, or it would stay down for whoever loads it. */
bool session_save_state(const Session *session, const char *path, Error *error);
bool session_load_state(Session *session, const char *path, Error *error);

/* A moment of this session to come back to, until it is restarted or loads a state. */
void session_snapshot(const Session *session, Buffer *snapshot);
void session_restore(Session *session, const Buffer *snapshot);

/* ---- Looking (see also screen_text.h and screenshot.h) ---- */

/* The same machine for the whole session. */
Mo5 *session_machine(const Session *session);

/* The FILE that is running, or NULL. */
const char *session_file(const Session *session);

/* The program, or the ELF file beside the tape or cartridge, and its path; or NULL. */
const Image *session_program(const Session *session);
const char *session_program_path(const Session *session);

/* Call at the program's entry. Warns, once a run, if that ELF file is of another build. */
void session_check_symbols(Session *session);

bool session_has_free_monitor(const Session *session);
bool session_has_free_loader(const Session *session);

/* Whether FILE is still being started: the machine boots, or the command is being typed. */
bool session_is_starting(const Session *session);
bool session_is_typing(const Session *session);

/* Whether the machine is loading or saving; and whether it is listening past the tape's end. */
bool session_tape_is_running(const Session *session);
bool session_is_waiting_for_tape(const Session *session);

#endif
