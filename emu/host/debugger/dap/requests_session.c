/* The requests that start, move and end the program. */
#include "emu/host/debugger/dap/requests_session.h"

#include "emu/host/debugger/dap/requests_breakpoints.h"
#include "emu/host/debugger/interpreter.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool initialize(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    static const char *const capabilities[] = {
        "supportsConfigurationDoneRequest",
        "supportsFunctionBreakpoints",
        "supportsConditionalBreakpoints",
        "supportsHitConditionalBreakpoints",
        "supportsLogPoints",
        "supportsInstructionBreakpoints",
        "supportsDataBreakpoints",
        "supportsDataBreakpointBytes",
        "supportsStepBack",
        "supportsSteppingGranularity",
        "supportsEvaluateForHovers",
        "supportsSetVariable",
        "supportsSetExpression",
        "supportsReadMemoryRequest",
        "supportsWriteMemoryRequest",
        "supportsDisassembleRequest",
        "supportsCompletionsRequest",
        "supportsExceptionInfoRequest",
        "supportsRestartRequest",
        "supportsTerminateRequest",
        "supportsDelayedStackTraceLoading",
    };
    if (strcmp(member_string(arguments, "pathFormat"), "uri") == 0)
        return FAIL(error, "sources are named by path, not by URI");
    adapter->first_line = !json_is_false(json_object_get(arguments, "linesStartAt1"));
    adapter->first_column = !json_is_false(json_object_get(arguments, "columnsStartAt1"));
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        json_object_set_new(body, capabilities[i], json_true());
    adapter_send_event(adapter, "initialized", NULL);
    return true;
}

/* ---- Launching ---- */

static void forget_options(Adapter *adapter)
{
    options_free(&adapter->options);
    adapter->options = (Options){0};
    for (size_t i = 0; i < adapter->words.count; i++)
        free(adapter->words.items[i]);
    ARRAY_FREE(&adapter->words);
}

static bool make_command_line(Adapter *adapter, const json_t *arguments, Error *error)
{
    static const char *const flags[] = {"check", "headless"}, *const files[] = {"rom", "symbols"};
    for (int i = 0; i < adapter->client.argc; i++)
        if (strcmp(adapter->client.argv[i], "--") != 0)
            ARRAY_PUSH(&adapter->words, string_copy(adapter->client.argv[i]));
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (member_is_true(arguments, flags[i]))
            ARRAY_PUSH(&adapter->words, string_format("--%s", flags[i]));
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (*member_string(arguments, files[i]))
            ARRAY_PUSH(&adapter->words,
                       string_format("--%s=%s", files[i], member_string(arguments, files[i])));
    const json_t *more = json_object_get(arguments, "args");
    for (size_t i = 0; i < json_array_size(more); i++) {
        const char *word = json_string_value(json_array_get(more, i));
        if (!word)
            return FAIL(error, "'args' must be a list of strings");
        ARRAY_PUSH(&adapter->words, string_copy(word));
    }
    const char *program = member_string(arguments, "program");
    if (*program)
        ARRAY_PUSH(&adapter->words, string_format("%s%s", *program == '-' ? "./" : "", program));
    ARRAY_PUSH(&adapter->words, NULL);
    return true;
}

static const Options *choose_options(Adapter *adapter, const json_t *arguments, Error *error)
{
    if (!make_command_line(adapter, arguments, error))
        return NULL;
    if (adapter->client.confinement)
        return adapter->client.confinement;
    const char *folder = member_string(arguments, "cwd");
    if (*folder && chdir(folder) != 0) {
        error_format(error, "%s: %s", folder, strerror(errno));
        return NULL;
    }
    OptionsResult result = options_parse(&adapter->options, (int)adapter->words.count - 1,
                                         adapter->words.items, error);
    return result == OPTIONS_GOOD ? &adapter->options : NULL;
}

static void keep_output(void *context, const char *text)
{
    Adapter *adapter = context;
    buffer_append_string(&adapter->console_output, text);
}

static bool never_interrupts(void *context)
{
    (void)context;
    return false;
}

static void start_when_ready(Adapter *adapter)
{
    if (!adapter->is_launched || !adapter->is_configured)
        return;
    wanted_breakpoints_refresh(adapter);
    target_seek_entry(&adapter->target);
    adapter->is_running = true;
}

static bool launch(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)body;
    if (adapter->is_launched)
        return FAIL(error, "a program has been launched already");
    const Options *options = choose_options(adapter, arguments, error);
    if (!options || !target_open(&adapter->target, options, error)) {
        forget_options(adapter);
        return false;
    }
    adapter->is_launched = true;
    adapter->generation = 0;
    adapter->ignores_stops = member_is_true(arguments, "noDebug");
    adapter->stops_on_entry = member_is_true(arguments, "stopOnEntry") && !adapter->ignores_stops;
    interpreter_open(&adapter->console, &adapter->target,
                     (ConsoleUser){.context = adapter,
                                   .write = keep_output,
                                   .interrupts = never_interrupts,
                                   .is_confined = adapter->client.confinement != NULL,
                                   .is_editor = true});
    if (session_file(adapter->target.session) && !adapter->target.has_symbols)
        adapter_send_output(
            adapter, "console",
            "No symbols: assemble with -g to an ELF file, and keep it beside the tape.\n");
    wanted_breakpoints_refresh(adapter);
    start_when_ready(adapter);
    return true;
}

static bool configuration_done(Adapter *adapter, const json_t *arguments, json_t *body,
                               Error *error)
{
    (void)arguments, (void)body, (void)error;
    if (!adapter->is_configured) {
        adapter->is_configured = true;
        start_when_ready(adapter);
    }
    return true;
}

static bool restart(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments, (void)body;
    if (!target_restart(&adapter->target, error))
        return false;
    adapter_send_event(adapter, "continued", json_pack("{si}", "threadId", THE_THREAD));
    start_when_ready(adapter);
    return true;
}

/* ---- Ending ---- */

void adapter_end_program(Adapter *adapter)
{
    if (!adapter->is_launched)
        return;
    interpreter_close(&adapter->console);
    ExitStatus status = target_close(&adapter->target);
    adapter->is_launched = adapter->is_running = false;
    forget_options(adapter);
    for (size_t i = 0; i < adapter->breakpoints.count; i++)
        adapter->breakpoints.items[i].number = 0;
    adapter_send_event(adapter, "exited", json_pack("{si}", "exitCode", (int)status));
    adapter_send_event(adapter, "terminated", NULL);
}

static bool terminate(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments, (void)body, (void)error;
    adapter_end_program(adapter);
    return true;
}

static bool disconnect(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    adapter->is_finished = true;
    return terminate(adapter, arguments, body, error);
}

/* ---- Stopping ---- */

static void send_stopped(Adapter *adapter, const char *reason, const char *description)
{
    const Stop *stop = &adapter->target.engine->stop;
    json_t *body = json_pack("{ss si sb}", "reason", reason, "threadId", THE_THREAD,
                             "allThreadsStopped", true);
    if (description) {
        json_object_set_new(body, "description", json_text(description));
        json_object_set_new(body, "text", json_text(description));
    }
    json_t *ids = json_array();
    for (size_t i = 0; i < stop->hit_count; i++) {
        const WantedBreakpoint *wanted = wanted_breakpoint_find(adapter, stop->hits[i]);
        if (wanted)
            json_array_append_new(ids, json_integer(wanted->id));
    }
    json_object_set_new(body, "hitBreakpointIds", ids);
    adapter->is_running = false;
    adapter_send_event(adapter, "stopped", body);
}

static void report_breakpoint(Adapter *adapter)
{
    static const char *const reasons[] = {[SET_SOURCE] = "breakpoint",
                                          [SET_FUNCTION] = "function breakpoint",
                                          [SET_INSTRUCTION] = "instruction breakpoint",
                                          [SET_DATA] = "data breakpoint"};
    Engine *engine = adapter->target.engine;
    const char *reason = NULL;
    for (size_t i = 0; i < engine->stop.hit_count; i++) {
        const WantedBreakpoint *wanted = wanted_breakpoint_find(adapter, engine->stop.hits[i]);
        if (!log_point_print(adapter, wanted) && !reason)
            reason = reasons[wanted ? wanted->set : SET_SOURCE];
    }
    if (reason)
        send_stopped(adapter, reason, NULL);
    else
        engine_go_on(engine);
}

static void report_with_words(Adapter *adapter)
{
    Target *target = &adapter->target;
    const Stop *stop = &target->engine->stop;
    Buffer summary = {0}, details = {0};
    if (stop->kind == STOP_FAULT) {
        fault_describe(&summary, &stop->fault, target->engine->symbols);
        describe_fault(&details, target);
    } else {
        describe_access(&summary, target->engine->symbols, &stop->access);
        buffer_printf(&details, "%s\n", buffer_string(&summary));
    }
    adapter_send_output(adapter, stop->kind == STOP_FAULT ? "stderr" : "console",
                        buffer_string(&details));
    send_stopped(adapter, stop->kind == STOP_FAULT ? "exception" : "data breakpoint",
                 buffer_string(&summary));
    buffer_free(&summary);
    buffer_free(&details);
}

static void go_on_freely(Adapter *adapter)
{
    Error error;
    if (!target_resume(&adapter->target, (Motion){.kind = MOTION_CONTINUE}, &error))
        send_stopped(adapter, "exception", error.message);
}

/* A window stays open when the program returns, as the MO5's screen would. */
static void report_end(Adapter *adapter)
{
    Target *target = &adapter->target;
    bool has_returned = target->engine->stop.kind == STOP_RETURNED;
    const char *reason = has_returned ? "the program has returned" : target_end_reason(target);
    if (!has_returned && !target->has_ended && mo5_activity(target->machine) == M6809_LOCKED) {
        send_stopped(adapter, "exception", reason);
        return;
    }
    char *line = string_format("%s\n", reason);
    adapter_send_output(adapter, "console", line);
    free(line);
    if (has_returned && frontend_has_window(target->frontend))
        go_on_freely(adapter);
    else
        adapter_end_program(adapter);
}

static void report_stop(Adapter *adapter)
{
    Engine *engine = adapter->target.engine;
    switch (engine->stop.kind) {
    case STOP_ENTRY:
        if (adapter->stops_on_entry) {
            send_stopped(adapter, "entry", NULL);
        } else {
            go_on_freely(adapter);
            engine_stop_here(engine);
        }
        break;
    case STOP_BREAKPOINT: report_breakpoint(adapter); break;
    case STOP_WATCHPOINT:
    case STOP_FAULT: report_with_words(adapter); break;
    case STOP_RETURNED:
    case STOP_ENDED: report_end(adapter); break;
    case STOP_HISTORY_START: send_stopped(adapter, "entry", "No more history"); break;
    case STOP_INTERRUPTED: send_stopped(adapter, "pause", NULL); break;
    case STOP_NONE:
    case STOP_ARRIVED: send_stopped(adapter, "step", NULL); break;
    }
}

void adapter_advance(Adapter *adapter)
{
    wanted_breakpoints_refresh(adapter);
    if (target_advance(&adapter->target))
        report_stop(adapter);
}

/* ---- Moving ---- */

static bool by_instruction(const json_t *arguments)
{
    return strcmp(member_string(arguments, "granularity"), "instruction") == 0;
}

static bool move(Adapter *adapter, MotionKind kind, Error *error)
{
    adapter->is_running = target_resume(&adapter->target, (Motion){.kind = kind}, error);
    return adapter->is_running;
}

static bool move_back(Adapter *adapter, MotionKind kind, Error *error)
{
    log_points_enable(adapter, false);
    bool moved = target_reverse(&adapter->target, (Motion){.kind = kind}, error);
    log_points_enable(adapter, true);
    if (moved)
        report_stop(adapter);
    return moved;
}

static bool go_on(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments;
    json_object_set_new(body, "allThreadsContinued", json_true());
    return move(adapter, MOTION_CONTINUE, error);
}

static bool next(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)body;
    return move(adapter, by_instruction(arguments) ? MOTION_OVER_INSTRUCTION : MOTION_OVER_LINE,
                error);
}

static bool step_in(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)body;
    return move(adapter, by_instruction(arguments) ? MOTION_INSTRUCTION : MOTION_LINE, error);
}

static bool step_out(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments, (void)body;
    return move(adapter, adapter->target.engine->stack.count > 1 ? MOTION_OUT : MOTION_CONTINUE,
                error);
}

static bool step_back(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)body;
    return move_back(adapter, by_instruction(arguments) ? MOTION_INSTRUCTION : MOTION_OVER_LINE,
                     error);
}

static bool reverse_continue(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments, (void)body;
    return move_back(adapter, MOTION_CONTINUE, error);
}

static bool pause_program(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)arguments, (void)body, (void)error;
    if (adapter->is_running)
        target_interrupt(&adapter->target);
    return true;
}

static bool threads(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    (void)adapter, (void)arguments, (void)error;
    json_object_set_new(body, "threads", json_pack("[{si ss}]", "id", THE_THREAD, "name", "6809"));
    return true;
}

static const Request requests[] = {
    {"initialize", initialize, NEEDS_NOTHING},
    {"launch", launch, NEEDS_NOTHING},
    {"configurationDone", configuration_done, NEEDS_NOTHING},
    {"restart", restart, NEEDS_PROGRAM},
    {"terminate", terminate, NEEDS_NOTHING},
    {"disconnect", disconnect, NEEDS_NOTHING},
    {"threads", threads, NEEDS_NOTHING},
    {"continue", go_on, NEEDS_STOP},
    {"next", next, NEEDS_STOP},
    {"stepIn", step_in, NEEDS_STOP},
    {"stepOut", step_out, NEEDS_STOP},
    {"stepBack", step_back, NEEDS_STOP},
    {"reverseContinue", reverse_continue, NEEDS_STOP},
    {"pause", pause_program, NEEDS_PROGRAM},
};

const RequestGroup session_requests = {requests, COUNT_OF(requests)};
