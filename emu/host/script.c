#include "emu/host/script.h"

static Origin origin_now(const Mo5 *machine)
{
    return (Origin){mo5_cycle(machine), mo5_deck_status(machine)};
}

/* The debugger can take the machine back to before an origin. */
static uint64_t since(uint64_t then, uint64_t now)
{
    return now > then ? now - then : 0;
}

uint64_t cycles_apart_from_loading(const Origin *origin, const Mo5 *machine)
{
    /* A game may leave the motor on at the tape's end, and a phone plays on with it off. */
    const Origin now = origin_now(machine);
    const uint64_t loading = earlier(since(origin->deck.position, now.deck.position),
                                     since(origin->deck.motor_time, now.deck.motor_time));
    return since(origin->cycle + loading, now.cycle);
}

void script_begin(Script *script, const Options *options, const Mo5 *machine)
{
    /* A run stops a few cycles late. Dropping those lets two runs add up to one unbroken run. */
    enum { ROUNDING = 100 };
    Origin origin = origin_now(machine);
    origin.cycle -= origin.cycle % ROUNDING;

    script_free(script);
    script->schedules = options->schedules;
    script->position.origins[CLOCK_OF_RUN] = script->position.last_input = origin;
    script_type(script, (const char *)options->typed.data, options->typed.size, options->keep_case);
}

void script_free(Script *script)
{
    buffer_free(&script->typing);
    buffer_free(&script->waiting);
    *script = (Script){0};
}

void script_note_program_start(Script *script, const Mo5 *machine)
{
    ScriptPosition *position = &script->position;
    if (!position->program_has_started)
        position->origins[CLOCK_OF_PROGRAM] = position->last_input = origin_now(machine);
    position->program_has_started = true;
}

uint64_t script_time(const Script *script, ScheduleClock clock, const Mo5 *machine)
{
    const Origin *origin = &script->position.origins[clock];
    return clock == CLOCK_OF_RUN ? since(origin->cycle, mo5_cycle(machine))
                                 : cycles_apart_from_loading(origin, machine);
}

static void send(ScriptPosition *position, const ScheduledInput *scheduled, Mo5 *machine)
{
    position->last_input = origin_now(machine);
    if (scheduled->input.kind != MO5_INPUT_KEY) {
        mo5_send(machine, &scheduled->input);
        return;
    }
    keys_change(machine, position->keys, scheduled->keys);
    position->keys = scheduled->keys;
}

static uint64_t play_schedule(Script *script, ScheduleClock clock, Mo5 *machine)
{
    const Schedule *schedule = &script->schedules[clock];
    size_t *next = &script->position.next[clock];
    if (schedule->count == 0)
        return UINT64_MAX;
    const uint64_t time = script_time(script, clock, machine);
    while (*next > 0 && schedule->items[*next - 1].time > time)
        --*next; /* the debugger has gone back */
    for (; *next < schedule->count && schedule->items[*next].time <= time; ++*next)
        send(&script->position, &schedule->items[*next], machine);
    if (*next == schedule->count)
        return UINT64_MAX;
    /* While a tape loads, the program's clock stands still, and may be a cycle short for long. */
    const uint64_t wait = schedule->items[*next].time - time;
    const bool is_loading = clock == CLOCK_OF_PROGRAM && mo5_deck_status(machine).playing;
    return mo5_cycle(machine) + (is_loading && wait < MO5_FRAME_CYCLES ? MO5_FRAME_CYCLES : wait);
}

/* STOP and CNT+C are meant for a BASIC that is busy. */
static void start_line(Script *script)
{
    enum { STOP = 0x02, CNT_C = 0x03 };
    const Mo5Typist *typist = &script->typist;
    script->awaits_basic = typist->offset < typist->length &&
                           typist->text[typist->offset] != STOP &&
                           typist->text[typist->offset] != CNT_C;
    script->basic = (BasicWatch){0};
}

static uint64_t play_typing(Script *script, Mo5 *machine)
{
    if (mo5_typist_done(&script->typist)) {
        if (script->waiting.size == 0)
            return UINT64_MAX;
        buffer_free(&script->typing);
        script->typing = script->waiting;
        script->waiting = (Buffer){0};
        mo5_typist_start(&script->typist, (const char *)script->typing.data, script->typing.size,
                         script->keep_case);
        start_line(script);
    }
    script->awaits_basic = script->awaits_basic && basic_is_busy(&script->basic, machine);
    if (script->awaits_basic)
        return UINT64_MAX;
    for (Mo5Input input; mo5_typist_poll(&script->typist, machine, &input);) {
        mo5_send(machine, &input);
        script->position.last_input = origin_now(machine);
        if (input.key == MO5_KEY_ENTREE && !input.down) {
            start_line(script);
            break;
        }
    }
    return script->typist.due;
}

uint64_t script_play(Script *script, Mo5 *machine)
{
    const uint64_t due = play_schedule(script, CLOCK_OF_RUN, machine);
    if (!script->position.program_has_started)
        return due;
    const uint64_t due_for_program = play_schedule(script, CLOCK_OF_PROGRAM, machine);
    return earlier(earlier(due, due_for_program), play_typing(script, machine));
}

void script_type(Script *script, const char *text, size_t length, bool keep_case)
{
    buffer_append(&script->waiting, text, length);
    script->keep_case = keep_case;
}

void script_cancel_typing(Script *script)
{
    script->waiting.size = 0;
    script->awaits_basic = false;
    mo5_typist_cancel(&script->typist);
}

void script_drop_typing(Script *script)
{
    script->waiting.size = 0;
    script->typist = (Mo5Typist){0};
}

bool script_is_typing(const Script *script)
{
    return script->waiting.size > 0 || !mo5_typist_done(&script->typist);
}

bool script_has_inputs_to_come(const Script *script)
{
    for (size_t clock = 0; clock < CLOCK_COUNT; clock++)
        if (script->position.next[clock] < script->schedules[clock].count)
            return true;
    return false;
}
