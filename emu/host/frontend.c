#include "emu/host/frontend.h"

#include "emu/host/screen_text.h"
#include "emu/host/window/window.h"

struct Frontend {
    const Options *options;
    Session *session;
    Window *window;
    bool prints_screen;
    Buffer early_notice; /* from before there was a window to show it in */
    Severity early_severity;
};

void frontend_print_notice(void *context, Severity severity, const char *message)
{
    (void)context;
    if (severity == SEVERITY_NOTE)
        cli_note("%s", message);
    else if (severity == SEVERITY_WARNING)
        cli_warning("%s", message);
    else
        cli_error("%s", message);
}

static void show_notice(void *context, Severity severity, const char *message)
{
    Frontend *frontend = context;
    frontend_print_notice(NULL, severity, message);
    if (frontend->window != NULL) {
        window_say(frontend->window, severity, message);
    } else if (severity != SEVERITY_NOTE) {
        frontend->early_notice.size = 0;
        frontend->early_severity = severity;
        buffer_append_string(&frontend->early_notice, message);
    }
}

static bool asks_for_output(const Options *options)
{
    return options->screenshot != NULL || options->audio_out != NULL || options->printer != NULL ||
           options->record != NULL || options->save_state != NULL || options->dumps.count > 0 ||
           debugger_is_wanted(&options->debugger);
}

static void open_window(Frontend *frontend, Notifier notifier)
{
    const Options *options = frontend->options;
    Error error;
    frontend->window = window_open(frontend->session, &options->window, notifier, &error);
    if (frontend->window == NULL) {
        frontend->prints_screen |= !asks_for_output(options);
        cli_warning("%s; running headless%s", error.message,
                    frontend->prints_screen ? ", and printing the screen at the end" : "");
    } else if (frontend->early_notice.size > 0) {
        window_say(frontend->window, frontend->early_severity,
                   buffer_string(&frontend->early_notice));
    }
}

void frontend_abandon(Frontend *frontend)
{
    if (frontend->window != NULL)
        window_close(frontend->window);
    session_close(frontend->session);
    buffer_free(&frontend->early_notice);
    free(frontend);
}

Frontend *frontend_open(const Options *options, Error *error)
{
    Frontend *frontend = memory_allocate(1, sizeof *frontend);
    const Notifier notifier = {show_notice, frontend};
    frontend->options = options;
    frontend->prints_screen = options->print_screen;
    frontend->session = session_open(options, notifier, error);
    if (frontend->session == NULL) {
        frontend_abandon(frontend);
        return NULL;
    }
    if (!options->headless)
        open_window(frontend, notifier);
    const DebuggerOptions *debugger = &options->debugger;
    const bool is_debugged = debugger->dap || (debugger->prompt && !debugger->batch);
    session_set_unattended(frontend->session, frontend->window == NULL && !is_debugged);
    return frontend;
}

Session *frontend_session(const Frontend *frontend)
{
    return frontend->session;
}

bool frontend_has_window(const Frontend *frontend)
{
    return frontend->window != NULL;
}

static bool window_was_closed(const Frontend *frontend)
{
    return frontend->window != NULL && window_is_closed(frontend->window);
}

SessionStatus frontend_step(Frontend *frontend)
{
    return frontend->window != NULL ? window_step(frontend->window)
                                    : session_run_frame(frontend->session);
}

bool frontend_idle(Frontend *frontend)
{
    if (frontend->window != NULL)
        window_idle(frontend->window);
    return !window_was_closed(frontend);
}

const char *frontend_end_reason(const Frontend *frontend)
{
    return window_was_closed(frontend) ? "the window was closed"
                                       : session_end_reason(frontend->session);
}

static void print_screen(const Mo5 *machine)
{
    Buffer text = {0};
    screen_text(machine, &text);
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
}

ExitStatus frontend_close(Frontend *frontend)
{
    Error error;
    const bool good = session_finish(frontend->session, &error);
    if (frontend->prints_screen)
        print_screen(session_machine(frontend->session));
    frontend_abandon(frontend);
    return good ? STATUS_SUCCESS : cli_error("%s", error.message);
}
