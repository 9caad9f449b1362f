#include "emu/host/window/window.h"

#include "emu/core/mo5_debug.h"
#include "emu/host/window/controls.h"
#include "emu/host/window/overlay.h"
#include "emu/host/window/state.h"
#include "emu/host/window/subsystem.h"

#define FRAME_SECONDS ((double)MO5_FRAME_CYCLES / MO5_CLOCK_HZ)
#define SECONDS_A_SNAPSHOT (5 * FRAME_SECONDS)
#define REWIND_SPEED 2.5
#define MESSAGE_SECONDS 2.0
#define SECONDS_A_LETTER 0.06
#define DECK_SECONDS 1.0 /* for which the position stays up once the tape has stopped */

enum {
    FAST_FORWARD_FRAMES = 8,
};

void window_say(Window *window, Severity severity, const char *message)
{
    window->message.size = 0;
    buffer_append_string(&window->message, message);
    window->message_severity = severity;
    window->message_until =
        pace_now() + MESSAGE_SECONDS + SECONDS_A_LETTER * (double)window->message.size;
}

static void say(void *context, Severity severity, const char *message)
{
    window_say(context, severity, message);
}

Window *window_open(Session *session, const WindowOptions *options, Notifier notifier, Error *error)
{
    Window *window = memory_allocate(1, sizeof *window);
    window->session = session;
    window->machine = session_machine(session);
    window->options = options;
    window->to_terminal = notifier;
    window->to_screen = (Notifier){say, window};
    window->sticks.uses_keyboard = options->keyboard_joystick;
    window->frame_is_stale = true;
    if (!display_open(&window->display, options, error)) {
        window_close(window);
        return NULL;
    }
    controls_follow_file(window);
    subsystem_start(SDL_INIT_GAMECONTROLLER); /* without it, there are simply none */
    Error silent;
    if (!options->mute && !sound_device_open(&window->sound, &silent))
        notify(&notifier, SEVERITY_WARNING, "%s; going on without sound", silent.message);
    window_say(window, SEVERITY_NOTE, "F1 lists the keys");
    return window;
}

void window_close(Window *window)
{
    session_set_audience(window->session, &(Mo5Outputs){0});
    display_close(&window->display);
    SDL_Quit();
    rewind_clear(&window->rewind);
    buffer_free(&window->message);
    free(window);
}

bool window_is_closed(const Window *window)
{
    return window->is_closed;
}

/* ---- Showing ---- */

static void show(Window *window, const char *badge)
{
    const double now = pace_now();
    const DeckStatus deck = mo5_deck_status(window->machine);
    if (session_tape_is_running(window->session))
        window->deck_shown_until = now + DECK_SECONDS;
    if (window->frame_is_stale)
        mo5_draw(window->machine, MO5_VIEW_MEMORY, &window->frame);
    window->frame_is_stale = false;

    const Overlay overlay = {
        .help = window->shows_help,
        .badge = badge,
        .message = now < window->message_until ? buffer_string(&window->message) : NULL,
        .severity = window->message_severity,
        .deck = now < window->deck_shown_until ? &deck : NULL,
    };
    canvas_paint_frame(&window->canvas, &window->frame);
    overlay_draw(&overlay, &window->canvas);
    display_show(&window->display, &window->canvas);
}

static void take_frame(void *context, const Mo5Frame *frame)
{
    Window *window = context;
    window->frame = *frame;
    window->frame_is_stale = false;
}

static void take_samples(void *context, const int16_t *samples, size_t count)
{
    Window *window = context;
    sound_device_play(&window->sound, samples, count);
}

/* In a hurry, the pictures and the sound that nobody could follow are not even made. */
static void attend(Window *window, Attention attention)
{
    const Mo5Outputs audience = {.context = window,
                                 .frame = attention >= ATTENTION_PICTURE ? take_frame : NULL,
                                 .samples = attention >= ATTENTION_FULL ? take_samples : NULL};
    if (attention != window->attention)
        session_set_audience(window->session, &audience);
    window->attention = attention;
}

/* ---- Running ---- */

static SessionStatus run_frame(Window *window)
{
    /* A key pressed now would spoil the command that is being typed for the user. */
    if (!session_is_starting(window->session))
        keyboard_play(&window->keyboard, window->machine);
    sticks_play(&window->sticks, window->machine);
    pen_play(&window->pen, &window->display, window->machine);
    return session_run_frame(window->session);
}

/* Whether the user would only be waiting: for a tape, or for a machine to take what is typed. */
static bool is_tedious(const Window *window)
{
    const uint64_t now = mo5_cycle(window->machine);
    const bool takes_keys = now - mo5_keyboard_swept_at(window->machine) < MO5_CLOCK_HZ / 2;
    const bool is_booting = now < 2 * MO5_CLOCK_HZ;
    return !window->options->real_time &&
           (session_tape_is_running(window->session) || (window->is_pasting && takes_keys) ||
            (session_is_starting(window->session) && (takes_keys || is_booting)));
}

static SessionStatus step_in_real_time(Window *window)
{
    attend(window, ATTENTION_FULL);
    const double stretch = sound_device_start_frame(&window->sound);
    if (window->sound.has_run_dry)
        pace_start_afresh(&window->pace);
    const uint64_t start = mo5_cycle(window->machine);
    const SessionStatus status = run_frame(window);
    const uint64_t end = mo5_cycle(window->machine);
    if (status == SESSION_STOPPED)
        return status; /* the debugger may go on at once, many times in a frame */
    show(window, NULL);
    pace_wait(&window->pace, end > start ? stretch * (double)(end - start) / MO5_CLOCK_HZ : 0);
    return status;
}

/* Frames follow on with nothing shown, for as long as one of them should last on the host. */
static SessionStatus step_in_a_hurry(Window *window)
{
    if (window->hurried_frames++ == 0)
        window->hurry_until = pace_now() + FRAME_SECONDS;
    attend(window, is_tedious(window) ? ATTENTION_NONE : ATTENTION_PICTURE);
    window->frame_is_stale = true;
    const SessionStatus status = run_frame(window);
    window->is_pasting &= session_is_typing(window->session);
    const bool goes_on =
        is_tedious(window) || (window->goes_fast && window->hurried_frames < FAST_FORWARD_FRAMES);
    if (status == SESSION_STOPPED || (goes_on && pace_now() < window->hurry_until))
        return status;

    window->hurried_frames = 0;
    show(window, window->goes_fast    ? "Fast forward"
                 : window->is_pasting ? "Esc stops typing"
                                      : NULL);
    if (!is_tedious(window))
        pace_wait(&window->pace, FRAME_SECONDS);
    return status;
}

static void step_back(Window *window)
{
    const bool has_more = rewind_go_back(&window->rewind, window->session);
    controls_let_go(window);
    show(window, has_more ? "Going back" : "No further back");
    pace_wait(&window->pace, SECONDS_A_SNAPSHOT / REWIND_SPEED);
}

static void record_if_due(Window *window)
{
    /* By the host's clock, so that a tape at full speed is one short stretch of the past. */
    const double now = pace_now();
    if (now < window->next_snapshot && window->rewind.newest.size > 0)
        return;
    window->next_snapshot = now + SECONDS_A_SNAPSHOT - FRAME_SECONDS / 2;
    rewind_record(&window->rewind, window->session);
}

SessionStatus window_step(Window *window)
{
    if (window->hurried_frames > 0)
        return step_in_a_hurry(window);
    controls_poll(window);
    if (window->is_closed)
        return SESSION_ENDED;
    if (window->goes_back) {
        step_back(window);
        return SESSION_RUNNING;
    }
    if (window->is_paused || window->shows_help) {
        show(window, "Paused");
        pace_wait(&window->pace, FRAME_SECONDS);
        return SESSION_RUNNING;
    }
    record_if_due(window);
    return window->goes_fast || is_tedious(window) ? step_in_a_hurry(window)
                                                   : step_in_real_time(window);
}

void window_idle(Window *window)
{
    window->hurried_frames = 0;
    controls_poll(window);
    window->frame_is_stale = true; /* the debugger may have changed anything */
    show(window, NULL);
}
