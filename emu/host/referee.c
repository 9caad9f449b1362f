#include "emu/host/referee.h"

#include "emu/host/monitor_map.h"
#include "emu/host/screen_text.h"

#include <stdio.h>
#include <string.h>

enum {
    FRAMES_A_SECOND = 50,
    /* A BASIC program may print OK itself, and then think for a while. */
    IDLE_FRAMES = 3 * FRAMES_A_SECOND,
    SETTLED_FRAMES = 10,
    TAPE_WAIT_FRAMES = FRAMES_A_SECOND,
    WAIT_LOOP_SIZE = 16,

    /* With no --seconds: how long after its last input a run goes on, loading not counted. */
    SECONDS_FOR_GOAL = 600,
    SECONDS_WITHOUT_GOAL = 60,
    SECONDS_FOR_SAVING = 600, /* more while the motor runs; all of RAM takes half of it */
};

static double seconds_run(const Referee *referee)
{
    return (double)script_time(referee->script, CLOCK_OF_RUN, referee->machine) / MO5_CLOCK_HZ;
}

/* "+N" sets no limit on a program that never starts. */
static bool has_deadline(const Referee *referee)
{
    return referee->options->has_time_limit &&
           (referee->options->time_limit_clock == CLOCK_OF_RUN ||
            referee->script->position.program_has_started);
}

PRINTF_LIKE(3, 4) static void decide(Referee *referee, Verdict verdict, const char *format, ...)
{
    if (referee->verdict != VERDICT_NONE)
        return;
    referee->verdict = verdict;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(referee->reason.message, sizeof referee->reason.message, format, arguments);
    va_end(arguments);
}

static void append_missed_goal(Buffer *text, const Options *options)
{
    if (options->until != NULL)
        buffer_printf(text, "%s was not reached", options->until);
    if (options->until_text != NULL)
        buffer_printf(text, "%sthe screen did not show '%s'", text->size > 0 ? ", and " : "",
                      options->until_text);
    if (options->until_return)
        buffer_printf(text, "%sthe program did not return", text->size > 0 ? ", and " : "");
}

/* At the prompt, the answer to the last command is the machine's own account of what happened. */
static void append_answer(Buffer *text, const Mo5 *machine)
{
    Buffer answer = {0};
    screen_answer(machine, &answer);
    for (size_t i = 0; i < answer.size; i++)
        if (answer.data[i] == '\n')
            answer.data[i] = ' ';
    if (answer.size > 0)
        buffer_printf(text, ", under '%s'", buffer_string(&answer));
    buffer_free(&answer);
}

PRINTF_LIKE(2, 3) static void decide_goal_missed(Referee *referee, const char *format, ...)
{
    Buffer text = {0};
    append_missed_goal(&text, referee->options);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    decide(referee, VERDICT_FAILED, "%s", buffer_string(&text));
    buffer_free(&text);
}

static bool tape_has_run_out(const Referee *referee)
{
    const Edges *edges = &referee->media->cassette.edges;
    const DeckStatus deck = mo5_deck_status(referee->machine);
    return deck.motor && (edges->count == 0 || deck.position >= edges->times[edges->count - 1]);
}

/*
 * Either monitor waits for an edge in a loop of a few bytes, with interrupts masked and nothing
 * counted. A game that has left the motor on, and calls the monitor a lot, does not look like that.
 */
static bool is_same_wait(const M6809Registers *before, const M6809Registers *now)
{
    return now->pc >= MONITOR_START && (now->cc & M6809_CC_I) != 0 &&
           abs(now->pc - before->pc) <= WAIT_LOOP_SIZE && now->s == before->s &&
           now->x == before->x && now->y == before->y && now->u == before->u;
}

static void watch_for_wait(Referee *referee)
{
    const M6809Registers registers = mo5_registers(referee->machine);
    const bool is_waiting = tape_has_run_out(referee) && !keys_are_in_use(referee->machine) &&
                            is_same_wait(&referee->registers, &registers);
    referee->frames_past_tape = is_waiting ? referee->frames_past_tape + 1 : 0;
    referee->registers = registers;
}

bool referee_sees_wait_for_tape(const Referee *referee)
{
    return referee->frames_past_tape >= TAPE_WAIT_FRAMES;
}

const char *referee_describe_wait(const Referee *referee)
{
    return referee->media->cassette.name != NULL
               ? "the tape has ended, and the MO5 is waiting for more"
               : "the MO5 is waiting for a tape, and there is none in the deck";
}

static void decide_tape_is_cut(Referee *referee)
{
    decide(referee, VERDICT_BAD_INPUT,
           "%s: the tape is cut short: it ends in the middle of the file being loaded",
           referee->media->cassette.name);
}

/* The reasons to fail that lie in FILE, whatever the goal. */
static void judge_load(Referee *referee)
{
    const Autostart *autostart = referee->autostart;
    const Cassette *cassette = &referee->media->cassette;
    const bool has_not_started =
        autostart->launch == LAUNCH_BINARY_TAPE && autostart->program == PROGRAM_AWAITED;
    if (autostart->launch == LAUNCH_BASIC_TAPE && referee->basic_was_refused) {
        decide(referee, VERDICT_FAILED, "%s: cannot be run without BASIC", cassette->name);
    } else if ((cassette->first_file_is_cut && has_not_started) ||
               (cassette->is_cut && referee->frames_past_tape >= SETTLED_FRAMES)) {
        decide_tape_is_cut(referee);
    } else if (has_not_started && autostart->phase == AUTOSTART_DONE &&
               referee->frames_at_prompt > 0) {
        Buffer words = {0};
        append_answer(&words, referee->machine);
        decide(referee, VERDICT_FAILED, "%s: did not load: the MO5 is back at its prompt%s",
               cassette->name, buffer_string(&words));
        buffer_free(&words);
    }
}

static void look_for_text(Referee *referee)
{
    const char *wanted = referee->options->until_text;
    const uint8_t *plane = mo5_plane(referee->machine, MO5_PLANE_PIXEL);
    if (wanted == NULL || memcmp(referee->plane_searched, plane, MO5_PLANE_SIZE) == 0)
        return;
    memcpy(referee->plane_searched, plane, MO5_PLANE_SIZE);
    if (screen_shows(referee->machine, wanted))
        decide(referee, VERDICT_GOAL, "the screen shows '%s'", wanted);
}

uint64_t referee_deadline(const Referee *referee)
{
    if (!has_deadline(referee) || referee->verdict != VERDICT_NONE)
        return UINT64_MAX;
    const uint64_t limit = referee->options->time_limit;
    const uint64_t time =
        script_time(referee->script, referee->options->time_limit_clock, referee->machine);
    return mo5_cycle(referee->machine) + limit - earlier(time, limit);
}

void referee_deadline_reached(Referee *referee)
{
    look_for_text(referee);
    if (referee->unattended)
        judge_load(referee);
    const double seconds = (double)referee->options->time_limit / MO5_CLOCK_HZ;
    const DeckStatus deck = mo5_deck_status(referee->machine);
    if (!options_have_goal(referee->options))
        decide(referee, VERDICT_TIME, "the time is up, after %g s", seconds);
    else if (deck.motor && deck.position < deck.length)
        decide_goal_missed(referee, " within %g s; the tape, of %.0f s, was still loading", seconds,
                           (double)deck.length / MO5_CLOCK_HZ);
    else
        decide_goal_missed(referee, " within %g s; PC is $%04X", seconds,
                           mo5_registers(referee->machine).pc);
}

/* A BASIC program, or one resumed from a state, has no return address that could be watched. */
static bool prompt_means_return(const Referee *referee)
{
    const Autostart *autostart = referee->autostart;
    const bool basic_was_typed =
        autostart->launch == LAUNCH_NOTHING && autostart->program == PROGRAM_AWAITED &&
        referee->options->typed.size > 0 && basic_has_started(referee->machine);
    return (autostart->launch == LAUNCH_BASIC_TAPE && !referee->basic_was_refused) ||
           basic_was_typed || autostart->program == PROGRAM_UNFOLLOWED;
}

void referee_address_reached(Referee *referee)
{
    const Options *options = referee->options;
    if (mo5_registers(referee->machine).pc == referee->goal_address)
        decide(referee, VERDICT_GOAL, "%s is reached", options->until);
    if (options->until_return && referee->autostart->program == PROGRAM_RETURNED &&
        !prompt_means_return(referee))
        decide(referee, VERDICT_GOAL, "the program has returned");
}

bool referee_cpu_locked(Referee *referee, const char *description)
{
    look_for_text(referee);
    if (!referee->unattended || referee->verdict != VERDICT_NONE)
        return false;
    decide(referee, VERDICT_FAILED, "%s", description);
    return true;
}

void referee_give_up(Referee *referee, const char *reason)
{
    decide(referee, VERDICT_FAILED, "%s", reason);
}

static bool is_idle_at_prompt(const Referee *referee)
{
    const Autostart *autostart = referee->autostart;
    return autostart->phase == AUTOSTART_DONE && autostart->program != PROGRAM_RUNNING &&
           !script_is_typing(referee->script) && mo5_ready(referee->machine) &&
           !mo5_deck_status(referee->machine).motor && screen_shows_prompt(referee->machine);
}

/* Reading the screen costs as much as running a frame, so it is not done when nothing hangs on it.
 */
static bool prompt_matters(const Referee *referee)
{
    const Autostart *autostart = referee->autostart;
    if (referee->options->until_return && prompt_means_return(referee))
        return true;
    return referee->unattended &&
           (!has_deadline(referee) || referee->basic_was_refused ||
            (autostart->launch == LAUNCH_BINARY_TAPE && autostart->program == PROGRAM_AWAITED));
}

/* BASIC comes back to the prompt after a failed load or a fault, too. */
static void judge_return_to_prompt(Referee *referee)
{
    Buffer answer = {0};
    screen_answer(referee->machine, &answer);
    const char *last_line = strrchr(buffer_string(&answer), '\n');
    last_line = last_line != NULL ? last_line + 1 : buffer_string(&answer);
    if (strncmp(last_line, "Error ", strlen("Error ")) == 0)
        decide(referee, VERDICT_FAILED, "BASIC has stopped with '%s'", last_line);
    else
        decide(referee, VERDICT_GOAL, "the program has returned");
    buffer_free(&answer);
}

static void judge_prompt(Referee *referee)
{
    if (referee->frames_at_prompt < SETTLED_FRAMES)
        return;
    if (referee->options->until_return && prompt_means_return(referee))
        judge_return_to_prompt(referee);
    if (!referee->unattended)
        return;
    judge_load(referee);
    if (referee->frames_at_prompt < IDLE_FRAMES || has_deadline(referee) ||
        script_has_inputs_to_come(referee->script))
        return;
    Buffer words = {0};
    append_answer(&words, referee->machine);
    if (options_have_goal(referee->options))
        decide_goal_missed(referee, ": the MO5 is waiting at its prompt%s", buffer_string(&words));
    else
        decide(referee, VERDICT_TIME, "the MO5 is waiting at its prompt");
    buffer_free(&words);
}

static void judge_wait_for_tape(Referee *referee)
{
    const Cassette *cassette = &referee->media->cassette;
    const char *state = referee_describe_wait(referee);
    if (cassette->is_cut)
        decide_tape_is_cut(referee);
    else if (options_have_goal(referee->options))
        decide_goal_missed(referee, ": %s", state);
    else if (!has_deadline(referee))
        decide(referee, VERDICT_FAILED, "%s", state);
}

static void apply_default_limit(Referee *referee)
{
    const Origin *last_input = &referee->script->position.last_input;
    const bool has_goal = options_have_goal(referee->options);
    uint64_t seconds = has_goal ? SECONDS_FOR_GOAL : SECONDS_WITHOUT_GOAL;
    if (mo5_deck_status(referee->machine).motor_time > last_input->deck.motor_time &&
        referee->options->record != NULL)
        seconds += SECONDS_FOR_SAVING;
    const bool more_will_happen =
        script_has_inputs_to_come(referee->script) && referee->script->position.program_has_started;
    if (more_will_happen ||
        cycles_apart_from_loading(last_input, referee->machine) < seconds * MO5_CLOCK_HZ)
        return;
    if (has_goal)
        decide_goal_missed(referee, " within %.0f s (--seconds allows more); PC is $%04X",
                           seconds_run(referee), mo5_registers(referee->machine).pc);
    else
        decide(referee, VERDICT_DEFAULT_LIMIT, "stopped after %.0f s; --seconds sets another time",
               seconds_run(referee));
}

void referee_frame_ended(Referee *referee)
{
    watch_for_wait(referee);
    if (referee->verdict != VERDICT_NONE)
        return;

    look_for_text(referee);
    const bool is_at_prompt = prompt_matters(referee) && is_idle_at_prompt(referee);
    referee->frames_at_prompt = is_at_prompt ? referee->frames_at_prompt + 1 : 0;
    judge_prompt(referee);
    if (referee->unattended && referee_sees_wait_for_tape(referee))
        judge_wait_for_tape(referee);
    if (referee->unattended && !has_deadline(referee))
        apply_default_limit(referee);
}
