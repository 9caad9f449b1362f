#include "emu/host/debugger/target.h"

#include "emu/core/mo5_state.h"
#include "emu/host/debugger/target_symbols.h"
#include "emu/host/debugger/target_tools.h"
#include "emu/host/monitor_map.h"

#include <sys/stat.h>

enum {
    /* With the motor off for so long, a tape holds BASIC or has not loaded. */
    LOADING_PATIENCE = 2 * MO5_CLOCK_HZ,
    UNPACKING_PATIENCE = 15 * MO5_CLOCK_HZ, /* once a fast loader has started */
};

static struct timespec file_time(const Target *target)
{
    const char *path = session_file(target->session);
    struct stat status;
    return path && stat(path, &status) == 0 ? status.st_mtim : (struct timespec){0};
}

bool target_is_stale(const Target *target)
{
    struct timespec now = file_time(target);
    return now.tv_sec != target->file_time.tv_sec || now.tv_nsec != target->file_time.tv_nsec;
}

/* ---- From power-on to the program's entry ---- */

static void set_stop(Target *target, StopKind kind)
{
    target->engine->stop = (Stop){.kind = kind, .cycle = mo5_cycle(target->machine)};
}

static void wake(Target *target)
{
    engine_wake(target->engine);
    target->entry_cycle = mo5_cycle(target->machine);
    if (target->is_interactive) /* a user may well wait at the MO5's prompt */
        session_set_unattended(target->session, false);
    if (target->stops_at_entry && target->engine->stop.kind == STOP_NONE)
        set_stop(target, STOP_ENTRY);
    target->stops_at_entry = false;
}

/* Else BASIC, or a command that is still to be typed, may call it again. */
static bool runs_once(const Target *target)
{
    return target->options->typed.size == 0 &&
           (target->was_placed || session_has_free_loader(target->session));
}

static void enter_program(Target *target, bool was_called)
{
    Engine *engine = target->engine;
    target->has_entered = true;
    if (engine->checker)
        checker_start_program(engine->checker, engine->symbols);
    session_check_symbols(target->session);
    if (engine->is_asleep)
        wake(target);
    if (was_called && (target->is_interactive ? !target->options->until_return : runs_once(target)))
        engine_stop_on_return(engine);
}

static bool has_cartridge(const Target *target)
{
    return mo5_hardware(target->machine).cartridge_banks > 0;
}

static void start_checking(Target *target, bool knows_past)
{
    Engine *engine = target->engine;
    if (!target->options->debugger.check)
        return;
    bool rom_is_ours = session_has_free_monitor(target->session) &&
                       (session_has_free_loader(target->session) || has_cartridge(target));
    checker_destroy(engine->checker);
    engine->checker = checker_create(target->machine, !rom_is_ours);
    if (!knows_past) {
        checker_assume_all_written(engine->checker);
        checker_start_program(engine->checker, engine->symbols);
    }
}

/* A machine that has just been switched on, or has come from a saved state. */
static void adopt_machine(Target *target)
{
    Session *session = target->session;
    bool is_new = mo5_cycle(target->machine) < MO5_LINE_CYCLES;
    target->has_entered = target->was_placed = target->has_ended = false;
    target->departure = target->loading_seen = mo5_cycle(target->machine);
    if (is_new)
        target->file_time = file_time(target);
    start_checking(target, is_new);
    engine_sleep(target->engine);
    if (is_new && has_cartridge(target))
        engine_wake_at(target->engine, peek_word(target->machine, CARTRIDGE_VECTOR));
    else if (!is_new || !session_is_starting(session))
        wake(target);
    else if (target->is_interactive && !frontend_has_window(target->frontend))
        session_set_unattended(session, true); /* so that a tape which does not load says so */
}

static void note_placed_program(Target *target)
{
    const Image *program = session_program(target->session);
    Checker *checker = target->engine->checker;
    for (size_t i = 0; checker && program && i < program->segments.count; i++)
        checker_note_written(checker, (uint16_t)program->segments.items[i].address,
                             program->segments.items[i].bytes.size);
}

/* The past can be cut off only as it was, so there the button is pressed again afterwards. */
static void note_reset(Target *target)
{
    if (!target->engine->is_in_past)
        return;
    mo5_restore(target->machine, target->held_state.data, target->held_state.size);
    engine_take_control(target->engine);
    mo5_send(target->machine, &(Mo5Input){.kind = MO5_INPUT_RESET});
}

static void on_change(void *context, SessionChange change)
{
    Target *target = context;
    Error error;
    switch (change) {
    case SESSION_POWERED_ON:
        if (!target_read_symbols(target, target->symbols_path, &error))
            cli_warning("%s", error.message);
        adopt_machine(target);
        break;
    case SESSION_STATE_LOADED:
        target->generation++;
        adopt_machine(target);
        break;
    case SESSION_RESET: note_reset(target); break;
    case SESSION_PROGRAM_PLACED:
        target->was_placed = true;
        note_placed_program(target);
        enter_program(target, true);
        break;
    case SESSION_PROGRAM_ENTERED:
        /* A fast loader may come first. */
        if (target->engine->is_asleep && target->entry && target->entry != target_pc(target))
            engine_wake_at(target->engine, target->entry);
        else
            enter_program(target, true);
        break;
    }
}

static Mo5Stop run_engine(void *context, uint64_t until)
{
    Target *target = context;
    Engine *engine = target->engine;
    Mo5Stop result = engine_run(engine, until);
    if (engine->is_asleep && engine->stop.kind == STOP_ENTRY) {
        engine->stop.kind = STOP_NONE;
        enter_program(target, !has_cartridge(target));
        return engine->stop.kind == STOP_NONE ? MO5_STOP_TIME : MO5_STOP_REQUESTED;
    }
    if (engine->stop.kind == STOP_RETURNED && !target->is_interactive) {
        engine->stop.kind = STOP_NONE;
        engine_sleep(engine); /* the prompt's idling is no part of a trace or a profile */
        return MO5_STOP_TIME;
    }
    if (result == MO5_STOP_LOCKED && target->is_interactive && engine->stop.kind == STOP_NONE)
        set_stop(target, STOP_ENDED);
    return result;
}

static void wake_if_nothing_loads(Target *target)
{
    uint64_t now = mo5_cycle(target->machine);
    if (session_is_starting(target->session) || mo5_deck_status(target->machine).motor)
        target->loading_seen = now;
    else if (now > target->loading_seen +
                       (target->engine->has_wake_address ? UNPACKING_PATIENCE : LOADING_PATIENCE))
        wake(target);
}

static void reconnect(void *context)
{
    const Target *target = context;
    session_connect(target->session);
}

/* ---- Opening and closing ---- */

static bool open_tools(Target *target, Error *error)
{
    const DebuggerOptions *options = &target->options->debugger;
    if (!(options->symbols ? target_load_symbols(target, options->symbols, error)
                           : target_read_symbols(target, NULL, error)) ||
        (options->trace && !target_start_trace(target, options->trace, error)) ||
        (options->profile && !output_open(&target->profile_output, options->profile, error)))
        return false;
    if (options->profile)
        target->engine->profile = profile_create();
    return true;
}

static void release_tools(Target *target)
{
    session_set_hooks(target->session, (SessionHooks){0});
    engine_destroy(target->engine);
    source_texts_free(&target->sources);
    free(target->symbols_path);
    buffer_free(&target->held_state);
    output_discard(&target->trace_output);
    output_discard(&target->profile_output);
}

bool target_open(Target *target, const Options *options, Error *error)
{
    *target = (Target){.options = options,
                       .frontend = frontend_open(options, error),
                       .is_interactive = options->debugger.prompt || options->debugger.dap};
    if (!target->frontend)
        return false;
    target->session = frontend_session(target->frontend);
    target->machine = session_machine(target->session);
    target->engine = engine_create(target->machine, reconnect, target);
    target->engine->keeps_history = target->is_interactive;
    if (!open_tools(target, error)) {
        release_tools(target);
        frontend_abandon(target->frontend);
        return false;
    }
    session_set_hooks(target->session, (SessionHooks){target, run_engine, on_change});
    adopt_machine(target);
    return true;
}

ExitStatus target_close(Target *target)
{
    Error error;
    ExitStatus status = target->has_faulted ? STATUS_FAILURE : STATUS_SUCCESS;
    if (!target_stop_trace(target, &error))
        status = cli_error("%s", error.message);
    if (target->profile_output.stream && target->engine->profile &&
        !target_write_profile(target, &target->profile_output, &error))
        status = cli_error("%s", error.message);
    release_tools(target);
    return frontend_close(target->frontend) == STATUS_SUCCESS ? status : STATUS_FAILURE;
}

/* ---- Running ---- */

bool target_restart(Target *target, Error *error)
{
    return session_restart(target->session, error);
}

void target_seek_entry(Target *target)
{
    engine_begin(target->engine, (Motion){0});
    target->stops_at_entry = target->engine->is_asleep && target->is_interactive;
    if (!target->engine->is_asleep && target->is_interactive)
        set_stop(target, STOP_ENTRY);
}

void target_stay_at_reset(Target *target)
{
    set_stop(target, STOP_ENTRY);
    wake(target);
}

bool target_resume(Target *target, Motion motion, Error *error)
{
    if (!target->engine->is_in_past && mo5_activity(target->machine) == M6809_LOCKED)
        return FAIL(error, "the CPU is locked; go back, set pc, or start again");
    if (target->engine->is_asleep) /* the load was interrupted */
        wake(target);
    target->departure = mo5_cycle(target->machine);
    engine_begin(target->engine, motion);
    return true;
}

static void advance_in_present(Target *target)
{
    if (frontend_step(target->frontend) == SESSION_ENDED) {
        target->has_ended = true;
        target->window_was_closed = !frontend_idle(target->frontend);
        if (target->engine->stop.kind == STOP_NONE || target->window_was_closed)
            set_stop(target, STOP_ENDED);
    } else if (target->engine->is_asleep && !target->has_entered) {
        wake_if_nothing_loads(target);
    }
    if (target->trace_output.stream && ferror(target->trace_output.stream))
        set_stop(target, STOP_ENDED);
    target->last_live_stop = target->engine->stop;
    target->last_live_cycle = mo5_cycle(target->machine);
}

/* A replay makes no checks and has no end, so it stops again where the run did. */
static void advance_in_past(Target *target)
{
    Engine *engine = target->engine;
    StopKind kind = target->last_live_stop.kind;
    engine_replay(engine);
    if (engine->stop.kind == STOP_NONE && (kind == STOP_FAULT || kind == STOP_ENDED) &&
        mo5_cycle(target->machine) == target->last_live_cycle && !engine->is_in_past)
        engine->stop = target->last_live_stop;
}

bool target_advance(Target *target)
{
    Engine *engine = target->engine;
    if (engine->stop.kind != STOP_NONE)
        return true;
    if (!engine->is_in_past)
        advance_in_present(target);
    else if (target_idle(target) && engine->is_in_past)
        advance_in_past(target);
    if (target->window_was_closed)
        set_stop(target, STOP_ENDED);
    if (engine->stop.kind != STOP_NONE && engine->is_asleep && !engine->checker)
        wake(target); /* or the call stack would be that of power-on */
    target->has_faulted |= engine->stop.kind == STOP_FAULT;
    return engine->stop.kind != STOP_NONE;
}

const char *target_end_reason(const Target *target)
{
    if (target->trace_output.stream && ferror(target->trace_output.stream))
        return "the trace cannot be written";
    if (!target->window_was_closed && mo5_activity(target->machine) == M6809_LOCKED)
        return "the CPU is locked";
    return frontend_end_reason(target->frontend);
}

void target_interrupt(Target *target)
{
    if (target->engine->stop.kind == STOP_NONE)
        set_stop(target, STOP_INTERRUPTED);
}

bool target_reverse(Target *target, Motion motion, Error *error)
{
    if (!target->engine->history)
        return FAIL(error, "there is no history yet: it starts at the program's entry");
    target->departure = mo5_cycle(target->machine);
    engine_reverse(target->engine, motion);
    return true;
}

void target_retire_hits(Target *target)
{
    Engine *engine = target->engine;
    for (size_t i = 0; i < engine->stop.hit_count; i++) {
        Breakpoint *breakpoint = breakpoints_find(&engine->breakpoints, engine->stop.hits[i]);
        if (breakpoint && breakpoint->is_temporary)
            breakpoints_delete(&engine->breakpoints, breakpoint);
    }
}

bool target_idle(Target *target)
{
    if (!frontend_has_window(target->frontend))
        return true;
    /* A key that is touched in the window must not alter the past. */
    Buffer *held = &target->held_state;
    held->size = 0;
    if (target->engine->is_in_past)
        held->size = mo5_snapshot(target->machine, buffer_extend(held, MO5_STATE_MAX_SIZE),
                                  MO5_STATE_MAX_SIZE);
    target->window_was_closed |= !frontend_idle(target->frontend);
    if (target->engine->is_in_past)
        mo5_restore(target->machine, held->data, held->size);
    return !target->window_was_closed;
}
