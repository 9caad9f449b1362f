/* The commands that move the machine, and what is said when it stops. */
#include "emu/host/debugger/commands_running.h"

#include "common/number.h"
#include "emu/host/debugger/values.h"

#include <inttypes.h>
#include <string.h>

enum {
    SCRIPT_PATIENCE_SECONDS = 300, /* of one command, where nothing else would end it */
    MOST_SECONDS = 1000000,
};

/* ---- Stopping ---- */

/* Queues the commands of the breakpoints that were hit. True if all of those start with `silent`.
 */
static bool queue_actions(Console *console)
{
    const Engine *engine = console_engine(console);
    Buffer actions = {0};
    bool is_silent = engine->stop.hit_count > 0;
    for (size_t i = 0; i < engine->stop.hit_count; i++) {
        const char *action = breakpoints_find(&engine->breakpoints, engine->stop.hits[i])->action;
        bool starts_silent = action && strncmp(action, "silent\n", strlen("silent\n")) == 0;
        is_silent &= starts_silent;
        if (action)
            buffer_append_string(&actions, action + (starts_silent ? strlen("silent\n") : 0));
    }
    free(console->actions);
    console->actions = actions.size > 0 ? string_copy(buffer_string(&actions)) : NULL;
    buffer_free(&actions);
    return is_silent;
}

static void say_why(Console *console)
{
    Target *target = console->target;
    const Engine *engine = target->engine;
    const Stop *stop = &engine->stop;
    switch (stop->kind) {
    case STOP_BREAKPOINT: {
        bool is_temporary = breakpoints_find(&engine->breakpoints, stop->hits[0])->is_temporary;
        console_say(console, "%s %u, ", is_temporary ? "Temporary breakpoint" : "Breakpoint",
                    stop->hits[0]);
        break;
    }
    case STOP_WATCHPOINT:
        console_say(console, "Watchpoint %u: ", stop->hits[0]);
        describe_access(&console->text, engine->symbols, &stop->access);
        console_say(console, "\n");
        break;
    case STOP_FAULT: describe_fault(&console->text, target); break;
    case STOP_ENTRY:
        console_say(console,
                    target->has_entered ? "Stopped at the program's entry.\n" : "Stopped.\n");
        break;
    case STOP_RETURNED: console_say(console, "The program has returned.\n"); break;
    case STOP_HISTORY_START: console_say(console, "No more reverse-execution history.\n"); break;
    case STOP_INTERRUPTED: console_say(console, "Interrupted.\n"); break;
    case STOP_ENDED: console_say(console, "Stopped: %s.\n", target_end_reason(target)); break;
    case STOP_NONE:
    case STOP_ARRIVED: break;
    }
}

static void report_stop(Console *console, bool with_instruction)
{
    Target *target = console->target;
    const Engine *engine = target->engine;
    console->level = 0;
    console->listed.line = 0;
    console->has_moved = true;
    console->is_over = engine->stop.kind == STOP_RETURNED || engine->stop.kind == STOP_ENDED;
    console->has_quit |= target->window_was_closed;
    console->is_at_start = engine->stop.kind == STOP_ENTRY && !engine->is_asleep;
    if (!queue_actions(console)) {
        say_why(console);
        describe_frame(&console->text, engine->symbols, &engine->stack, 0, target_pc(target));
        if (engine->stop.kind != STOP_ENTRY)
            console_say(console, " (%+" PRId64 " cycles)",
                        (int64_t)(mo5_cycle(target->machine) - target->departure));
        console_say(console, "\n");
        console_show_code(console, target_pc(target), with_instruction);
        for (size_t i = 0; i < console->displays.count; i++)
            show_display(console, &console->displays.items[i]);
    }
    target_retire_hits(target);
}

static bool is_unwatched_script(const Console *console)
{
    return console->user.is_script && !frontend_has_window(console->target->frontend);
}

static void wait_for_stop(Console *console)
{
    Target *target = console->target;
    const Engine *engine = target->engine;
    bool has_own_end = engine->is_asleep || engine->motion.kind == MOTION_TIME ||
                       (target->options->has_time_limit && !target->has_ended);
    uint64_t patience = is_unwatched_script(console) && !has_own_end
                            ? target->departure + (uint64_t)SCRIPT_PATIENCE_SECONDS * MO5_CLOCK_HZ
                            : UINT64_MAX;
    console_flush(console);
    while (!target_advance(target)) {
        if (mo5_cycle(target->machine) >= patience) {
            console_say(console, "Nothing has stopped it in %d s; --seconds allows more.\n",
                        SCRIPT_PATIENCE_SECONDS);
            target_interrupt(target);
        } else if (console->user.interrupts(console->user.context)) {
            target_interrupt(target);
        }
    }
}

void console_go_to_entry(Console *console)
{
    target_seek_entry(console->target);
    wait_for_stop(console);
    report_stop(console, false);
}

/* ---- Forwards ---- */

static bool shows_instructions(Motion motion)
{
    return motion.kind == MOTION_INSTRUCTION || motion.kind == MOTION_OVER_INSTRUCTION;
}

static bool move(Console *console, Motion motion, Error *error)
{
    if (!target_resume(console->target, motion, error))
        return false;
    wait_for_stop(console);
    report_stop(console, shows_instructions(motion));
    return true;
}

static bool move_times(Console *console, MotionKind kind, const char *arguments, Error *error)
{
    Motion motion = {.kind = kind, .count = 1};
    return console_count(console, arguments, 1, INT32_MAX, &motion.count, error) &&
           move(console, motion, error);
}

/* As `continue`, but a breakpoint on the first instruction counts. */
static bool set_out(Console *console, Error *error)
{
    if (!target_resume(console->target, (Motion){.kind = MOTION_CONTINUE}, error))
        return false;
    if (!engine_stop_here(console_engine(console)))
        wait_for_stop(console);
    report_stop(console, false);
    return true;
}

static bool run_start(Console *console, const char *arguments, Error *error)
{
    (void)arguments;
    if (!target_restart(console->target, error))
        return false;
    console_go_to_entry(console);
    return true;
}

static bool run_starti(Console *console, const char *arguments, Error *error)
{
    (void)arguments;
    if (!target_restart(console->target, error))
        return false;
    target_stay_at_reset(console->target);
    report_stop(console, true);
    console->is_at_start = false;
    return true;
}

static bool run_run(Console *console, const char *arguments, Error *error)
{
    (void)arguments;
    Target *target = console->target;
    if (!console->is_at_start || target_is_stale(target)) {
        if (!target_restart(target, error))
            return false;
        target_seek_entry(target);
        wait_for_stop(console);
    }
    if (target->engine->stop.kind == STOP_ENTRY)
        return set_out(console, error);
    report_stop(console, false);
    return true;
}

static bool run_continue(Console *console, const char *arguments, Error *error)
{
    const Engine *engine = console_engine(console);
    uint32_t times = 1;
    if (!console_count(console, arguments, 1, INT32_MAX, &times, error))
        return false;
    if (is_unwatched_script(console) && console->is_over)
        return FAIL(error, "the run is over; 'run' starts again, and 'run-for' goes on");
    Breakpoint *last = breakpoints_find(&engine->breakpoints, engine->stop.hits[0]);
    if (*arguments && !last)
        return FAIL(error, "a count needs a stop at a breakpoint");
    if (*arguments)
        last->ignore = times - 1;
    return move(console, (Motion){.kind = MOTION_CONTINUE}, error);
}

static bool run_for(Console *console, const char *arguments, Error *error)
{
    double seconds;
    if (!number_parse_real(arguments, 0, MOST_SECONDS, &seconds))
        return FAIL(error, "'%s' is not a number of seconds from 0 to %d", arguments, MOST_SECONDS);
    uint64_t cycles = (uint64_t)(seconds * MO5_CLOCK_HZ + 0.5 * (seconds > 0));
    return move(
        console,
        (Motion){.kind = MOTION_TIME, .cycle = mo5_cycle(console->target->machine) + cycles},
        error);
}

static bool run_step(Console *console, const char *arguments, Error *error)
{
    return move_times(console, MOTION_LINE, arguments, error);
}

static bool run_next(Console *console, const char *arguments, Error *error)
{
    return move_times(console, MOTION_OVER_LINE, arguments, error);
}

static bool run_stepi(Console *console, const char *arguments, Error *error)
{
    return move_times(console, MOTION_INSTRUCTION, arguments, error);
}

static bool run_nexti(Console *console, const char *arguments, Error *error)
{
    return move_times(console, MOTION_OVER_INSTRUCTION, arguments, error);
}

static bool has_caller(const Console *console, Error *error)
{
    return console->level + 1 < console_engine(console)->stack.count ||
           FAIL(error, "the outermost frame has no caller");
}

static bool run_finish(Console *console, const char *arguments, Error *error)
{
    (void)arguments;
    return has_caller(console, error) &&
           move(console, (Motion){.kind = MOTION_OUT, .level = console->level}, error);
}

static bool locate_once(const Console *console, const char *text, uint16_t *address, Error *error)
{
    CodeLocation location;
    if (!console_locate(console, text, &location, error))
        return false;
    size_t count = location.addresses.count;
    *address = location.addresses.items[0];
    ARRAY_FREE(&location.addresses);
    return count == 1 || FAIL(error, "that is in %zu places; use tbreak", count);
}

static bool run_until(Console *console, const char *arguments, Error *error)
{
    Motion motion = {.kind = *arguments ? MOTION_UNTIL : MOTION_ONWARD};
    return (!*arguments || locate_once(console, arguments, &motion.address, error)) &&
           move(console, motion, error);
}

static bool run_advance(Console *console, const char *arguments, Error *error)
{
    Motion motion = {.kind = MOTION_ADVANCE};
    return locate_once(console, arguments, &motion.address, error) && move(console, motion, error);
}

static bool run_jump(Console *console, const char *arguments, Error *error)
{
    Target *target = console->target;
    M6809Registers registers = mo5_registers(target->machine);
    if (!locate_once(console, arguments, &registers.pc, error))
        return false;
    engine_set_registers(target->engine, &registers);
    return set_out(console, error);
}

/* ---- Backwards ---- */

static bool go_back(Console *console, Motion motion, const char *arguments, Error *error)
{
    Target *target = console->target;
    uint32_t times = 1;
    if (!console_count(console, arguments, 1, INT32_MAX, &times, error))
        return false;
    if (motion.kind == MOTION_INSTRUCTION) {
        motion.count = times;
        times = 1;
    }
    uint64_t departure = mo5_cycle(target->machine);
    do {
        if (!target_reverse(target, motion, error))
            return false;
    } while (--times > 0 && target->engine->stop.kind == STOP_ARRIVED &&
             !console->user.interrupts(console->user.context));
    target->departure = departure;
    report_stop(console, shows_instructions(motion));
    return true;
}

static bool run_reverse_continue(Console *console, const char *arguments, Error *error)
{
    return go_back(console, (Motion){.kind = MOTION_CONTINUE}, arguments, error);
}

static bool run_reverse_step(Console *console, const char *arguments, Error *error)
{
    return go_back(console, (Motion){.kind = MOTION_LINE}, arguments, error);
}

static bool run_reverse_next(Console *console, const char *arguments, Error *error)
{
    return go_back(console, (Motion){.kind = MOTION_OVER_LINE}, arguments, error);
}

static bool run_reverse_stepi(Console *console, const char *arguments, Error *error)
{
    return go_back(console, (Motion){.kind = MOTION_INSTRUCTION}, arguments, error);
}

static bool run_reverse_nexti(Console *console, const char *arguments, Error *error)
{
    return go_back(console, (Motion){.kind = MOTION_OVER_INSTRUCTION}, arguments, error);
}

static bool run_reverse_finish(Console *console, const char *arguments, Error *error)
{
    return has_caller(console, error) &&
           go_back(console, (Motion){.kind = MOTION_OUT, .level = console->level}, arguments,
                   error);
}

static bool run_record(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    console_say(console, "The history is always recorded.\n");
    return true;
}

enum { MOVES = COMMAND_CONTROLS | COMMAND_REPEATS };

/* clang-format off */
static const Command commands[] = {
    {"run", "r", run_run, COMMAND_CONTROLS, "", "start the program again, as it is now on disk"},
    {"start", "", run_start, COMMAND_CONTROLS, "", "the same, and stop at its entry"},
    {"starti", "", run_starti, COMMAND_CONTROLS, "", "the same, and stop at the ROM's first instruction"},
    {"continue", "c fg", run_continue, MOVES, "[N]", "go on; with N, to the Nth hit of this breakpoint"},
    {"run-for", "", run_for, MOVES, "SECONDS", "go on for that much emulated time at most"},
    {"step", "s", run_step, MOVES, "[N]", "one line, into calls and macros"},
    {"next", "n", run_next, MOVES, "[N]", "one line, over calls and macros"},
    {"stepi", "si", run_stepi, MOVES, "[N]", "one instruction, into interrupts and the monitor too"},
    {"nexti", "ni", run_nexti, MOVES, "[N]", "one instruction, over calls and interrupts"},
    {"finish", "fin", run_finish, MOVES, "", "until the selected frame returns"},
    {"until", "u", run_until, MOVES, "[LOCATION]", "to a later line, or to there, in this frame"},
    {"advance", "", run_advance, MOVES, "LOCATION", "to there at any depth, or until this frame returns"},
    {"jump", "j", run_jump, COMMAND_CONTROLS, "LOCATION", "go on from there"},
    {"reverse-continue", "rc", run_reverse_continue, MOVES, "", "back to a breakpoint or a watched access"},
    {"reverse-step", "rs", run_reverse_step, MOVES, "[N]", "back one line, into calls"},
    {"reverse-next", "rn", run_reverse_next, MOVES, "[N]", "back one line, over calls"},
    {"reverse-stepi", "rsi", run_reverse_stepi, MOVES, "[N]", "back one instruction"},
    {"reverse-nexti", "rni", run_reverse_nexti, MOVES, "[N]", "back one instruction, over calls and interrupts"},
    {"reverse-finish", "rfin", run_reverse_finish, MOVES, "", "back to the call of the selected frame"},
    {"record", "", run_record, 0, "[full]", "nothing: gdb needs it, but here the history is always on"},
};
/* clang-format on */

const CommandGroup running_commands = {"Running", commands, COUNT_OF(commands)};
