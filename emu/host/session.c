#include "emu/host/session.h"

#include "common/file.h"
#include "emu/core/mo5_debug.h"
#include "emu/core/mo5_state.h"
#include "emu/host/faults.h"
#include "emu/host/referee.h"
#include "emu/host/results.h"

#include <string.h>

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
    bool has_met_trap;
    bool has_ended;
};

/* What a snapshot holds in front of the machine's own. */
typedef struct SnapshotHeader {
    Autostart autostart;
    ScriptPosition script;
} SnapshotHeader;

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
    session->referee.has_written_tape = true;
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

/* ---- Switching on ---- */

static void arm_stops(Session *session)
{
    const uint32_t addresses[] = {session->goal_address, session->refusal_address};
    mo5_stop_between(session->machine, 0, UINT16_MAX, false);
    autostart_arm_stops(&session->autostart, session->machine);
    for (size_t i = 0; i < COUNT_OF(addresses); i++)
        if (addresses[i] != NO_ADDRESS)
            mo5_stop_at(session->machine, (uint16_t)addresses[i], true);
}

/* With a program of the user's about, the firmware's `start` must not pass for its own. */
static AddressScope scope_of(const Session *session)
{
    const bool is_bare = session->media.file == NULL && session->media.cassette.name == NULL;
    return (AddressScope){session_program(session), is_bare ? session->free_parts : (FreeParts){0}};
}

static bool find_goal_address(Session *session, Error *error)
{
    const char *until = session->options->until;
    session->goal_address = NO_ADDRESS;
    return until == NULL ||
           address_resolve(scope_of(session), until, UINT16_MAX, &session->goal_address, error) ||
           FAIL_IN(error, "--until");
}

static uint32_t find_refusal_address(const Session *session)
{
    const AddressScope loader = {.firmware.loader = session->free_parts.loader};
    uint32_t address = NO_ADDRESS;
    Error absent;
    if (session->media.cassette.holds_basic)
        address_resolve(loader, "report_basic_program", UINT16_MAX, &address, &absent);
    return address;
}

static void tell_debugger(const Session *session, SessionChange change)
{
    if (session->hooks.changed != NULL)
        session->hooks.changed(session->hooks.context, change);
}

/* Starts the scripts and the referee afresh, on the machine as it now is. */
static bool begin_run(Session *session, bool resumed, Error *error)
{
    session->free_parts = system_rom_free_parts(session->machine);
    session->tape_ran_at = UINT64_MAX;
    session->has_met_trap = false;
    session->has_ended = false;
    autostart_begin(&session->autostart, &session->media, resumed, &session->notifier);
    script_begin(&session->script, session->options, session->machine);
    session->refusal_address = find_refusal_address(session);
    const bool good = find_goal_address(session, error);
    session->referee = (Referee){.options = session->options,
                                 .media = &session->media,
                                 .autostart = &session->autostart,
                                 .script = &session->script,
                                 .machine = session->machine,
                                 .goal_address = session->goal_address,
                                 .unattended = session->referee.unattended};
    arm_stops(session);
    return good;
}

static bool load_state(Mo5 *machine, const Buffer *state, const char *path, Error *error)
{
    const Mo5StateResult result = mo5_load_state(machine, state->data, state->size);
    return result == MO5_STATE_OK ||
           FAIL(error, "%s: %s", file_display_name(path), mo5_state_message(result));
}

/* The only thing that can fail once the media are read is a bad state, so that is tried first. */
static bool check_state(const Session *session, const Media *media, Error *error)
{
    if (media->state_path == NULL)
        return true;
    Mo5 *trial = mo5_create(&(Mo5Config){.rom = session->rom.bytes});
    const bool good = trial != NULL ? load_state(trial, &media->state, media->state_path, error)
                                    : FAIL(error, "out of memory");
    mo5_destroy(trial);
    return good;
}

/* Takes the media over. */
static bool power_on(Session *session, const Media *media, Error *error)
{
    mo5_insert_tape(session->machine, NULL, DECK_PATIENT);
    media_free(&session->media);
    session->media = *media;
    mo5_power_on(session->machine, &(Mo5Config){.rom = session->rom.bytes,
                                                .cartridge = media->cartridge.data,
                                                .cartridge_size = media->cartridge.size});
    cassette_insert(&session->media.cassette, session->machine, session->options->free_running);
    const bool resumed = media->state_path != NULL;
    if (resumed)
        mo5_load_state(session->machine, media->state.data, media->state.size);
    return begin_run(session, resumed, error);
}

static bool load_media(const Session *session, Media *media, const char *file,
                       const Options *options, Error *error)
{
    *media = (Media){0};
    if (media_load(media, file, options, &session->notifier, error) &&
        check_state(session, media, error))
        return true;
    media_free(media);
    return false;
}

static bool start(Session *session, Error *error)
{
    const Options *options = session->options;
    if (!system_rom_load(&session->rom, options->rom, &session->notifier, error))
        return false;
    session->machine = mo5_create(&(Mo5Config){.rom = session->rom.bytes});
    if (session->machine == NULL)
        return FAIL(error, "out of memory");
    session_connect(session); /* before a state is loaded, for its sound to go on exactly */
    Media media;
    return load_media(session, &media, options->file, options, error) &&
           power_on(session, &media, error) &&
           results_open(&session->results, options, scope_of(session), session->media.state_path,
                        SESSION_SAMPLE_RATE, error);
}

Session *session_open(const Options *options, Notifier notifier, Error *error)
{
    Session *session = memory_allocate(1, sizeof *session);
    session->options = options;
    session->notifier = notifier;
    if (start(session, error))
        return session;
    session_close(session);
    return NULL;
}

static bool restart_with(Session *session, const char *file, const Options *options, Error *error)
{
    Media media;
    if (!load_media(session, &media, file, options, error))
        return false;
    if (!power_on(session, &media, error))
        notify(&session->notifier, SEVERITY_WARNING, "%s", error->message);
    tell_debugger(session, SESSION_POWERED_ON);
    return true;
}

/* Another file replaces all that the command line put in the machine. */
static bool is_first_file(const Session *session, const char *path)
{
    const char *first = session->options->file;
    return path == NULL || (first != NULL && strcmp(path, first) == 0);
}

bool session_run_file(Session *session, const char *path, Error *error)
{
    return restart_with(session, path,
                        is_first_file(session, path) ? session->options : &(Options){0}, error);
}

bool session_restart(Session *session, Error *error)
{
    return session_run_file(session, session->media.file, error);
}

/* ---- Running ---- */

static void handle_address(Session *session)
{
    const ProgramPhase before = session->autostart.program;
    autostart_stopped(&session->autostart, &session->media, session->machine, &session->notifier);
    if (session->autostart.program != before)
        arm_stops(session);
    if (before == PROGRAM_AWAITED && session->autostart.program == PROGRAM_RUNNING)
        tell_debugger(session, session->autostart.launch == LAUNCH_PROGRAM
                                   ? SESSION_PROGRAM_PLACED
                                   : SESSION_PROGRAM_ENTERED);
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
    if (mo5_deck_status(session->machine).playing)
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

/* ---- Ending ---- */

const char *session_end_reason(const Session *session)
{
    return session->referee.reason.message;
}

bool session_has_failed(const Session *session)
{
    return session->referee.verdict == VERDICT_FAILED ||
           session->referee.verdict == VERDICT_BAD_INPUT;
}

bool session_finish(Session *session, Error *error)
{
    const Verdict verdict = session->referee.verdict;
    if (verdict == VERDICT_DEFAULT_LIMIT)
        notify(&session->notifier, SEVERITY_NOTE, "%s", session_end_reason(session));

    /* At a goal, the beam may not yet have shown what the program has just drawn. */
    const bool follows_beam = verdict != VERDICT_GOAL &&
                              (session->draws_for_screenshot || session->audience.frame != NULL);
    if (verdict != VERDICT_BAD_INPUT &&
        !results_commit(&session->results, session->machine,
                        follows_beam ? MO5_VIEW_BEAM : MO5_VIEW_MEMORY, &session->notifier, error))
        return false;
    return !session_has_failed(session) || FAIL(error, "%s", session_end_reason(session));
}

void session_close(Session *session)
{
    if (session == NULL)
        return;
    results_close(&session->results);
    script_free(&session->script);
    if (session->machine != NULL)
        mo5_destroy(session->machine);
    media_free(&session->media);
    free(session);
}

/* ---- Acting ---- */

void session_set_unattended(Session *session, bool unattended)
{
    session->referee.unattended = unattended;
}

void session_set_hooks(Session *session, SessionHooks hooks)
{
    session->hooks = hooks;
}

void session_reset(Session *session)
{
    mo5_send(session->machine, &(Mo5Input){.kind = MO5_INPUT_RESET});
    tell_debugger(session, SESSION_RESET);
}

bool session_insert_tape(Session *session, const char *path, Error *error)
{
    Cassette cassette = {0};
    if (!cassette_load(&cassette, path, NULL, &session->notifier, error)) {
        cassette_free(&cassette);
        return false;
    }
    cassette_insert(&cassette, session->machine, session->options->free_running);
    cassette_free(&session->media.cassette);
    session->media.cassette = cassette;
    session->refusal_address = find_refusal_address(session);
    arm_stops(session);
    tell_debugger(session, SESSION_STATE_LOADED);
    return true;
}

void session_type(Session *session, const char *text, size_t length, bool keep_case)
{
    script_type(&session->script, text, length, keep_case);
}

void session_cancel_typing(Session *session)
{
    script_cancel_typing(&session->script);
}

bool session_save_state(const Session *session, const char *path, Error *error)
{
    Output output;
    if (!output_open_replacing(&output, path, error))
        return false;
    write_state(output.stream, session->machine);
    return output_commit(&output, error);
}

/* The keys that were down at that moment have no finger on them now. */
static void forget_typing(Session *session)
{
    script_drop_typing(&session->script);
    keys_change(session->machine, ALL_KEYS, 0);
    keys_change(session->machine, 0, session->script.position.keys);
}

bool session_load_state(Session *session, const char *path, Error *error)
{
    Buffer state = {0};
    const bool good = file_read(path, FILE_SIZE_LIMIT, &state, error) &&
                      load_state(session->machine, &state, path, error);
    buffer_free(&state);
    if (!good)
        return false;
    if (!begin_run(session, true, error))
        notify(&session->notifier, SEVERITY_WARNING, "%s", error->message);
    forget_typing(session);
    tell_debugger(session, SESSION_STATE_LOADED);
    return true;
}

void session_snapshot(const Session *session, Buffer *snapshot)
{
    const SnapshotHeader header = {session->autostart, session->script.position};
    const size_t size = mo5_snapshot(session->machine, NULL, 0);
    buffer_append(snapshot, &header, sizeof header);
    mo5_snapshot(session->machine, buffer_extend(snapshot, size), size);
}

void session_restore(Session *session, const Buffer *snapshot)
{
    SnapshotHeader header;
    memcpy(&header, snapshot->data, sizeof header);
    mo5_restore(session->machine, snapshot->data + sizeof header, snapshot->size - sizeof header);
    const bool stops_differ = header.autostart.program != session->autostart.program;
    session->autostart = header.autostart;
    session->script.position = header.script;
    if (stops_differ)
        arm_stops(session);
    if (session->autostart.phase == AUTOSTART_DONE)
        forget_typing(session);
    tell_debugger(session, SESSION_STATE_LOADED);
}

/* ---- Looking ---- */

Mo5 *session_machine(const Session *session)
{
    return session->machine;
}

const char *session_file(const Session *session)
{
    return session->media.file;
}

const Image *session_program(const Session *session)
{
    const char *path = NULL;
    return media_described_by(&session->media, &path);
}

const char *session_program_path(const Session *session)
{
    const char *path = NULL;
    media_described_by(&session->media, &path);
    return path;
}

bool session_has_free_monitor(const Session *session)
{
    return session->free_parts.monitor;
}

bool session_has_free_loader(const Session *session)
{
    return session->free_parts.loader;
}

bool session_is_starting(const Session *session)
{
    return session->autostart.phase == AUTOSTART_TYPING;
}

bool session_tape_is_running(const Session *session)
{
    /* The monitor lets the motor run for up to 0.62 s around a file, with nothing read or written.
     */
    enum { MOTOR_DELAY = 700000 };
    const uint64_t now = mo5_cycle(session->machine);
    return mo5_deck_status(session->machine).motor && now >= session->tape_ran_at &&
           now - session->tape_ran_at < MOTOR_DELAY;
}

bool session_is_waiting_for_tape(const Session *session)
{
    return referee_sees_wait_for_tape(&session->referee);
}

bool session_is_typing(const Session *session)
{
    return script_is_typing(&session->script);
}
