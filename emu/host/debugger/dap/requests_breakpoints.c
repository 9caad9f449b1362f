#include "emu/host/debugger/dap/requests_breakpoints.h"

#include "common/number.h"
#include "emu/host/debugger/values.h"

#include <inttypes.h>
#include <string.h>

static Breakpoint *engine_breakpoint(const Adapter *adapter, const WantedBreakpoint *wanted)
{
    return adapter->is_launched
               ? breakpoints_find(&adapter->target.engine->breakpoints, wanted->number)
               : NULL;
}

static void unset(Adapter *adapter, WantedBreakpoint *wanted)
{
    Breakpoint *breakpoint = engine_breakpoint(adapter, wanted);
    if (breakpoint)
        breakpoints_delete(&adapter->target.engine->breakpoints, breakpoint);
    wanted->number = 0;
}

static void release(Adapter *adapter, WantedBreakpoint *wanted)
{
    unset(adapter, wanted);
    json_decref(wanted->request);
    free(wanted->path);
}

void wanted_breakpoints_free(Adapter *adapter)
{
    for (size_t i = 0; i < adapter->breakpoints.count; i++)
        release(adapter, &adapter->breakpoints.items[i]);
    ARRAY_FREE(&adapter->breakpoints);
}

/* In the words of the prompt. The caller frees it. */
static char *place_of(const Adapter *adapter, const WantedBreakpoint *wanted)
{
    const json_t *request = wanted->request;
    switch (wanted->set) {
    case SET_SOURCE:
        return string_format("%s:%" PRId64, wanted->path,
                             member_integer(request, "line", 0) + 1 - adapter->first_line);
    case SET_INSTRUCTION:
        return string_format("%s%+" PRId64, member_string(request, "instructionReference"),
                             member_integer(request, "offset", 0));
    default:
        return string_copy(member_string(request, wanted->set == SET_DATA ? "dataId" : "name"));
    }
}

static unsigned watches_of(const json_t *request)
{
    const char *access = member_string(request, "accessType");
    return strcmp(access, "read") == 0        ? MO5_WATCH_READ
           : strcmp(access, "readWrite") == 0 ? MO5_WATCH_READ | MO5_WATCH_WRITE
                                              : MO5_WATCH_WRITE;
}

static bool try_to_set(Adapter *adapter, WantedBreakpoint *wanted, Error *error)
{
    if (!adapter->is_launched)
        return FAIL(error, "no program has been launched yet");
    Engine *engine = adapter->target.engine;
    const char *condition = member_string(wanted->request, "condition");
    const char *hit = member_string(wanted->request, "hitCondition");
    uint32_t first_hit = 1;
    if (*hit && (!number_parse(hit + strspn(hit, ">= "), INT32_MAX, &first_hit) || first_hit == 0))
        return FAIL(error, "the hit count is the number of the first hit to stop at");
    first_hit += hit[0] == '>' && hit[1] != '=';

    char *place = place_of(adapter, wanted);
    Breakpoint *breakpoint =
        wanted->set == SET_DATA
            ? breakpoints_add_memory(&engine->breakpoints, place, condition,
                                     watches_of(wanted->request), engine->symbols, engine->machine,
                                     error)
            : breakpoints_add_code(&engine->breakpoints, place, condition, engine->symbols,
                                   engine->machine, (SourcePlace){0}, error);
    free(place);
    if (!breakpoint)
        return false;
    breakpoint->ignore = first_hit - 1;
    breakpoint->is_enabled = !adapter->ignores_stops;
    wanted->number = breakpoint->number;
    return true;
}

/* The line that was asked for, or the next that has code; in a macro, not the line of a call. */
static SourcePlace place_to_show(const Adapter *adapter, const WantedBreakpoint *wanted,
                                 const Breakpoint *breakpoint)
{
    const Lines *lines = &adapter->target.engine->symbols->lines;
    SourcePlace place = lines_place_at(lines, breakpoint->addresses.items[0]);
    Error ignored;
    if (wanted->set == SET_SOURCE)
        location_parse_line(&place, breakpoint->where, lines, place, &ignored);
    return place;
}

/* Sets it, and returns the protocol's Breakpoint. */
static json_t *set(Adapter *adapter, WantedBreakpoint *wanted)
{
    Error error;
    unset(adapter, wanted);
    bool is_set = try_to_set(adapter, wanted, &error);
    json_t *result = json_pack("{si sb}", "id", (int)wanted->id, "verified", is_set);
    if (!is_set) {
        json_object_set_new(result, "message", json_text(error.message));
        json_object_set_new(result, "reason",
                            json_string(adapter->is_launched ? "failed" : "pending"));
    } else if (wanted->set != SET_DATA) {
        const Breakpoint *breakpoint = engine_breakpoint(adapter, wanted);
        json_set_place(adapter, result, "source", place_to_show(adapter, wanted, breakpoint));
        json_object_set_new(result, "instructionReference",
                            json_address(breakpoint->addresses.items[0]));
    }
    return result;
}

void wanted_breakpoints_refresh(Adapter *adapter)
{
    if (adapter->generation == adapter->target.generation)
        return;
    adapter->generation = adapter->target.generation;
    for (size_t i = 0; i < adapter->breakpoints.count; i++)
        adapter_send_event(adapter, "breakpoint",
                           json_pack("{ss so}", "reason", "changed", "breakpoint",
                                     set(adapter, &adapter->breakpoints.items[i])));
    engine_update_breakpoints(adapter->target.engine);
}

static bool replace_set(Adapter *adapter, BreakpointSet which, const char *path,
                        const json_t *arguments, json_t *body, Error *error)
{
    const json_t *list = json_object_get(arguments, "breakpoints");
    size_t kept = 0;
    for (size_t i = 0; i < adapter->breakpoints.count; i++) {
        WantedBreakpoint *wanted = &adapter->breakpoints.items[i];
        if (wanted->set == which && strcmp(wanted->path, path) == 0)
            release(adapter, wanted);
        else
            adapter->breakpoints.items[kept++] = *wanted;
    }
    adapter->breakpoints.count = kept;
    bool has_room = kept + json_array_size(list) <= MOST_BREAKPOINTS ||
                    FAIL(error, "there can be %d breakpoints at most", MOST_BREAKPOINTS);

    json_t *results = json_array();
    for (size_t i = 0; has_room && i < json_array_size(list); i++) {
        ARRAY_PUSH(&adapter->breakpoints,
                   (WantedBreakpoint){.id = ++adapter->last_id,
                                      .set = which,
                                      .path = string_copy(path),
                                      .request = json_incref(json_array_get(list, i))});
        json_array_append_new(results, set(adapter, &adapter->breakpoints.items[kept + i]));
    }
    json_object_set_new(body, "breakpoints", results);
    if (adapter->is_launched)
        engine_update_breakpoints(adapter->target.engine);
    return has_room;
}

static bool set_breakpoints(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    const json_t *source = json_object_get(arguments, "source");
    const char *path = member_string(source, "path");
    return replace_set(adapter, SET_SOURCE, *path ? path : member_string(source, "name"), arguments,
                       body, error);
}

static bool set_function_breakpoints(Adapter *adapter, const json_t *arguments, json_t *body,
                                     Error *error)
{
    return replace_set(adapter, SET_FUNCTION, "", arguments, body, error);
}

static bool set_instruction_breakpoints(Adapter *adapter, const json_t *arguments, json_t *body,
                                        Error *error)
{
    return replace_set(adapter, SET_INSTRUCTION, "", arguments, body, error);
}

static bool set_data_breakpoints(Adapter *adapter, const json_t *arguments, json_t *body,
                                 Error *error)
{
    return replace_set(adapter, SET_DATA, "", arguments, body, error);
}

/* Clients send this even to an adapter that offers no filter. */
static bool set_exception_breakpoints(Adapter *adapter, const json_t *arguments, json_t *body,
                                      Error *error)
{
    (void)adapter, (void)arguments, (void)body, (void)error;
    return true;
}

static bool data_breakpoint_info(Adapter *adapter, const json_t *arguments, json_t *body,
                                 Error *error)
{
    const Engine *engine = adapter->target.engine;
    const char *name = member_string(arguments, "name");
    int64_t bytes = member_integer(arguments, "bytes", 0);
    char *place = bytes > 0 ? string_format("%s,+%" PRId64, name, bytes) : string_copy(name);
    MemoryRange range;
    if (location_parse_memory(&range, place, engine->symbols, engine->machine, error))
        json_object_update_new(body, json_pack("{so so s[sss] sb}", "dataId", json_text(place),
                                               "description", json_text(place), "accessTypes",
                                               "write", "read", "readWrite", "canPersist", true));
    else
        json_object_update_new(
            body, json_pack("{sn so}", "dataId", "description", json_text(error->message)));
    free(place);
    return true;
}

const WantedBreakpoint *wanted_breakpoint_find(const Adapter *adapter, unsigned number)
{
    for (size_t i = 0; i < adapter->breakpoints.count; i++)
        if (adapter->breakpoints.items[i].number == number)
            return &adapter->breakpoints.items[i];
    return NULL;
}

void log_points_enable(Adapter *adapter, bool enable)
{
    for (size_t i = 0; i < adapter->breakpoints.count; i++) {
        const WantedBreakpoint *wanted = &adapter->breakpoints.items[i];
        Breakpoint *breakpoint = engine_breakpoint(adapter, wanted);
        if (breakpoint && *member_string(wanted->request, "logMessage"))
            breakpoint->is_enabled = enable && !adapter->ignores_stops;
    }
}

bool log_point_print(Adapter *adapter, const WantedBreakpoint *breakpoint)
{
    const char *message = breakpoint ? member_string(breakpoint->request, "logMessage") : "";
    if (!*message)
        return false;
    Buffer text = {0};
    while (*message) {
        const char *end = *message == '{' ? strchr(message, '}') : NULL;
        if (!end) {
            buffer_append_byte(&text, (uint8_t)*message++);
            continue;
        }
        char *expression = string_copy_length(message + 1, (size_t)(end - message - 1));
        Error error;
        if (!append_expression(&text, &adapter->target, expression, 0, &error))
            buffer_printf(&text, "<%s>", error.message);
        free(expression);
        message = end + 1;
    }
    buffer_append_byte(&text, '\n');
    adapter_send_output(adapter, "console", buffer_string(&text));
    buffer_free(&text);
    return true;
}

static const Request requests[] = {
    {"setBreakpoints", set_breakpoints, NEEDS_NOTHING},
    {"setFunctionBreakpoints", set_function_breakpoints, NEEDS_NOTHING},
    {"setInstructionBreakpoints", set_instruction_breakpoints, NEEDS_NOTHING},
    {"setDataBreakpoints", set_data_breakpoints, NEEDS_NOTHING},
    {"setExceptionBreakpoints", set_exception_breakpoints, NEEDS_NOTHING},
    {"dataBreakpointInfo", data_breakpoint_info, NEEDS_PROGRAM},
};

const RequestGroup breakpoint_requests = {requests, COUNT_OF(requests)};
