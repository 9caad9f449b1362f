/* Running a session: the machine's outputs, its stops, and the frame's loop. */
#include "emu/core/mo5_debug.h"
#include "emu/host/faults.h"
#include "emu/host/session_state.h"

/* ---- Outputs ---- */

static void take_frame(void *context, const Mo5Frame *frame)
{
    const Session *session = context;
    if (session->audience.frame != NULL)
        session->audience.frame(session->audience.context, frame);
}

static void take_samples(void *context, const int16_t *samples, size_t count)
{
    Session *session = context;
    results_add_samples(&session->results, samples, count);
    if (session->audience.samples != NULL)
        session->audience.samples(session->audience.context, samples, count);
}

static void take_printed(void *context, uint8_t byte)
{
    Session *session = context;
    results_add_printed(&session->results, byte);
}

static void take_edge(void *context, uint64_t time)
{
    Session *session = context;
    session->tape_ran_at = mo5_cycle(session->machine);
    results_add_edge(&session->results, time);
}

void session_connect(Session *session)
{
    const bool draws = session->audience.frame != NULL || session->draws_for_screenshot;
    const bool sounds = session->audience.samples != NULL || session->options->audio_out != NULL;
    mo5_connect(session->machine, &(Mo5Outputs){.context = session,
                                                .frame = draws ? take_frame : NULL,
                                                .samples = sounds ? take_samples : NULL,
                                                .sample_rate = SESSION_SAMPLE_RATE,
                                                .printer = take_printed,
                                                .tape_edge = take_edge});
}

void session_set_audience(Session *session, const Mo5Outputs *audience)
{
    session->audience = *audience;
    session_connect(session);
}

/* ---- Stops ---- */

void session_arm_stops(Session *session)
{
    const uint32_t addresses[] = {session->goal_address, session->refusal_address};
    mo5_stop_between(session->machine, 0, UINT16_MAX, false);
    autostart_arm_stops(&session->autostart, session->machine);
    for (size_t i = 0; i < COUNT_OF(addresses); i++)
        if (addresses[i] != NO_ADDRESS)
            mo5_stop_at(session->machine, (uint16_t)addresses[i], true);
}

void session_tell_debugger(const Session *session, SessionChange change)
{
    if (session->hooks.changed != NULL)
        session->hooks.changed(session->hooks.context, change);
}

static bool loads_at(const ImageSegment *segment, uint16_t address)
{
    return address - (size_t)segment->address < segment->bytes.size;
}

static const ImageSegment *segment_at(const Image *image, uint16_t address)
{
    for (size_t i = image->segments.count; i-- > 0;)
        if (loads_at(&image->segments.items[i], address))
            return &image->segments.items[i];
    return NULL;
}

/* Other segments may be overlays, pictures or parts that are still to be loaded. */
static bool holds_entry_segment(const Mo5 *machine, const Image *image)
{
    const ImageSegment *segment = segment_at(image, image->entry);
    if (!image->has_entry || segment == NULL)
        return true;
    Buffer bytes = {0};
    image_flatten(image, segment->address, segment->address + (uint32_t)segment->bytes.size, 0,
                  &bytes);
    bool is_same = true;
    for (size_t i = 0; i < bytes.size; i++)
        is_same &= mo5_peek(machine, (uint16_t)(segment->address + i)) == bytes.data[i];
    buffer_free(&bytes);
    return is_same;
}

void session_check_symbols(Session *session)
{
    const Media *media = &session->media;
    if (!session->has_checked_symbols && media->symbols_path != NULL &&
        options_use_symbols(session->options) &&
        !holds_entry_segment(session->machine, &media->symbols))
        notify(&session->notifier, SEVERITY_WARNING,
               "%s: is not the program that has started, so its symbols may mislead",
               media->symbols_path);
    session->has_checked_symbols = true;
}

static void note_entry(Session *session)
{
    const Media *media = &session->media;
    const bool is_placed = session->autostart.launch == LAUNCH_PROGRAM;
    const bool is_in_program =
        segment_at(&media->symbols, mo5_registers(session->machine).pc) != NULL;
    if (is_placed || is_in_program) /* else a loader comes first */
        session_check_symbols(session);
    session_tell_debugger(session, is_placed ? SESSION_PROGRAM_PLACED : SESSION_PROGRAM_ENTERED);
}

static void handle_address(Session *session)
{
    const ProgramPhase before = session->autostart.program;
    autostart_stopped(&session->autostart, &session->media, session->machine, &session->notifier);
    if (session->autostart.program != before)
        session_arm_stops(session);
    if (before == PROGRAM_AWAITED && session->autostart.program == PROGRAM_RUNNING)
        note_entry(session);
    if (mo5_registers(session->machine).pc == session->refusal_address) {
        session->referee.basic_was_refused = true;
        notify(&session->notifier, SEVERITY_WARNING,
               "%s: holds a BASIC program, and the free firmware has no BASIC: it needs your MO5's "
               "ROM, given with --rom or $MO5_ROM",
               session->media.cassette.name);
    }
    referee_address_reached(&session->referee);
}

static void handle_trap(Session *session)
{
    if (session->has_met_trap)
        return;
    session->has_met_trap = true;
    char *description = describe_trap(session->machine, &session->media);
    notify(&session->notifier, SEVERITY_WARNING, "%s", description);
    free(description);
}

static void handle_lock_up(Session *session)
{
    char *description = describe_lock_up(session->machine);
    if (!referee_cpu_locked(&session->referee, description))
        notify(&session->notifier, SEVERITY_WARNING, "%s", description);
    free(description);
}

/* ---- Frames ---- */

/* Returns false if the debugger has stopped the machine. */
static bool run_slice(Session *session, uint64_t until)
{
    Mo5 *machine = session->machine;
    until = earlier(until, autostart_type(&session->autostart, machine));
    until = earlier(until, script_play(&session->script, machine));
    const Mo5Stop stop = session->hooks.run != NULL
                             ? session->hooks.run(session->hooks.context, until)
                             : mo5_run(machine, until);
    if (stop == MO5_STOP_ADDRESS)
        handle_address(session);
    else if (stop == MO5_STOP_TRAP)
        handle_trap(session);
    else if (stop == MO5_STOP_LOCKED)
        handle_lock_up(session);
    return stop != MO5_STOP_REQUESTED;
}

static void end_frame(Session *session)
{
    const bool was_waiting = referee_sees_wait_for_tape(&session->referee);
    /* A game may leave the motor on, and the rest of its tape then goes by as it is played. */
    if (mo5_deck_status(session->machine).playing && !keys_are_in_use(session->machine))
        session->tape_ran_at = mo5_cycle(session->machine);
    autostart_update(&session->autostart, session->machine);
    referee_frame_ended(&session->referee);
    if (!was_waiting && referee_sees_wait_for_tape(&session->referee) &&
        session->referee.verdict == VERDICT_NONE)
        notify(&session->notifier, SEVERITY_NOTE, "%s", referee_describe_wait(&session->referee));
    if (!results_are_writable(&session->results))
        referee_give_up(&session->referee, "an output cannot be written");
}

/* Raster effects only show in frames that follow the beam, and only the last ones matter. */
static void prepare_screenshot(Session *session, uint64_t deadline)
{
    if (session->options->screenshot == NULL || session->draws_for_screenshot ||
        mo5_cycle(session->machine) + 3 * MO5_FRAME_CYCLES < deadline)
        return;
    session->draws_for_screenshot = true;
    session_connect(session);
}

static bool has_just_ended(const Session *session)
{
    return !session->has_ended && session->referee.verdict != VERDICT_NONE;
}

SessionStatus session_run_frame(Session *session)
{
    const uint64_t start = mo5_cycle(session->machine);
    const uint64_t frame_end =
        start + MO5_FRAME_CYCLES - (start + MO5_FRAME_CYCLES - MO5_FRAME_END) % MO5_FRAME_CYCLES;

    while (!has_just_ended(session)) {
        if (session->autostart.phase == AUTOSTART_DONE)
            script_note_program_start(&session->script, session->machine);
        const uint64_t now = mo5_cycle(session->machine);
        const uint64_t deadline = referee_deadline(&session->referee);
        prepare_screenshot(session, deadline);
        if (now >= deadline) {
            referee_deadline_reached(&session->referee);
        } else if (now >= frame_end) {
            end_frame(session);
            break;
        } else if (!run_slice(session, earlier(frame_end, deadline))) {
            return SESSION_STOPPED;
        }
    }
    if (!has_just_ended(session))
        return SESSION_RUNNING;
    session->has_ended = true;
    return SESSION_ENDED;
}
