#include "emu/host/session.h"

#include "common/file.h"
#include "emu/core/mo5_debug.h"
#include "emu/core/mo5_state.h"
#include "emu/host/session_state.h"

#include <string.h>

/* What a snapshot holds in front of the machine's own. */
typedef struct SnapshotHeader {
    Autostart autostart;
    ScriptPosition script;
} SnapshotHeader;

/* ---- Switching on ---- */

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
           address_resolve_code(scope_of(session), until, &session->goal_address, error) ||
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

/* Starts the scripts and the referee afresh, on the machine as it now is. */
static bool begin_run(Session *session, bool resumed, Error *error)
{
    session->free_parts = system_rom_free_parts(session->machine);
    session->tape_ran_at = UINT64_MAX;
    session->has_checked_symbols = false;
    session->has_met_trap = false;
    session->has_ended = false;
    autostart_begin(&session->autostart, &session->media,
                    (AutostartSetting){resumed, session->free_parts.loader}, &session->notifier);
    script_begin(&session->script, session->options, session->machine);
    session->refusal_address = find_refusal_address(session);
    const bool good = find_goal_address(session, error);
    if (resumed && session->options->rom != NULL &&
        !system_rom_is_fitted(&session->rom, session->machine))
        notify(&session->notifier, SEVERITY_WARNING,
               "%s: is not used, since the saved state brings the ROM that it was made with",
               file_display_name(session->options->rom));
    session->referee = (Referee){.options = session->options,
                                 .media = &session->media,
                                 .autostart = &session->autostart,
                                 .script = &session->script,
                                 .machine = session->machine,
                                 .goal_address = session->goal_address,
                                 .unattended = session->referee.unattended};
    session_arm_stops(session);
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
        return FAIL_IN(error, "%s", options->rom_is_default ? "$MO5_ROM" : "--rom");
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
    session_tell_debugger(session, SESSION_POWERED_ON);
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

/* ---- Ending ---- */

/* Only --key holds its keys for good: the others will have no finger on them. */
static void forget_typing(Session *session)
{
    script_drop_typing(&session->script);
    keys_change(session->machine, ALL_KEYS, 0);
    keys_change(session->machine, 0, session->script.position.keys);
}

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

    if (session->options->save_state != NULL)
        forget_typing(session);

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
    session_tell_debugger(session, SESSION_RESET);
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
    session_arm_stops(session);
    session_tell_debugger(session, SESSION_STATE_LOADED);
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
    const KeySet held = mo5_hardware(session->machine).keys;
    keys_change(session->machine, held, 0);
    write_state(output.stream, session->machine);
    keys_change(session->machine, 0, held);
    return output_commit(&output, error);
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
    session_tell_debugger(session, SESSION_STATE_LOADED);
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
        session_arm_stops(session);
    if (session->autostart.phase == AUTOSTART_DONE)
        forget_typing(session);
    session_tell_debugger(session, SESSION_STATE_LOADED);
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
