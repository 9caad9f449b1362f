#include "emu/host/debugger/dap/server.h"

#include "common/number.h"
#include "emu/host/debugger/dap/requests_breakpoints.h"

#include <string.h>
#include <strings.h>

Adapter *server_open(AdapterClient client)
{
    Adapter *adapter = memory_allocate(1, sizeof *adapter);
    adapter->client = client;
    adapter->first_line = adapter->first_column = 1;
    return adapter;
}

void server_close(Adapter *adapter)
{
    adapter_end_program(adapter);
    wanted_breakpoints_free(adapter);
    buffer_free(&adapter->unread);
    buffer_free(&adapter->console_output);
    free(adapter);
}

static bool dispatch(Adapter *adapter, const json_t *message, json_t *body, Error *error)
{
    static const RequestGroup *const groups[] = {&session_requests, &breakpoint_requests,
                                                 &data_requests, &memory_requests};
    const char *name = member_string(message, "command");
    for (size_t group = 0; group < COUNT_OF(groups); group++) {
        for (size_t i = 0; i < groups[group]->count; i++) {
            const Request *request = &groups[group]->requests[i];
            if (strcmp(request->name, name) != 0)
                continue;
            if (request->needs != NEEDS_NOTHING && !adapter->is_launched)
                return FAIL(error, "no program has been launched");
            if (request->needs == NEEDS_STOP && (adapter->is_running || !adapter->is_configured))
                return FAIL(error, "notStopped");
            return request->handle(adapter, json_object_get(message, "arguments"), body, error);
        }
    }
    return FAIL(error, "the request '%.100s' is not supported", name);
}

static void answer(Adapter *adapter, const json_t *message)
{
    json_t *body = json_object(), *events = json_array();
    Error error;
    adapter->held_events = events;
    bool success = dispatch(adapter, message, body, &error);
    adapter->held_events = NULL;

    const char *command = member_string(message, "command");
    json_t *response = json_pack("{ss sI ss sb}", "type", "response", "request_seq",
                                 (json_int_t)member_integer(message, "seq", 0), "command", command,
                                 "success", success);
    if (!success) {
        json_object_clear(body);
        json_object_set_new(response, "message", json_text(error.message));
        json_object_set_new(body, "error",
                            json_pack("{si ss s{so} sb}", "id", 1, "format", "{_reason}",
                                      "variables", "_reason", json_text(error.message), "showUser",
                                      strcmp(command, "launch") == 0));
    }
    json_object_set_new(response, "body", body);
    adapter_send(adapter, response);
    for (size_t i = 0; i < json_array_size(events); i++)
        adapter_send(adapter, json_incref(json_array_get(events, i)));
    json_decref(events);
}

static void take_message(Adapter *adapter, const char *text, size_t size)
{
    json_error_t problem;
    json_t *message = json_loadb(text, size, 0, &problem);
    if (!message) {
        char *line = string_format("mo5emu: a message is not JSON: %s\n", problem.text);
        adapter_send_output(adapter, "stderr", line);
        free(line);
    } else if (strcmp(member_string(message, "type"), "request") == 0) {
        answer(adapter, message);
    }
    json_decref(message);
}

/* Sets `header_size` to 0 if the header has not all come yet. */
static bool read_header(const char *text, size_t size, size_t *header_size, uint32_t *body_size,
                        Error *error)
{
    static const char field[] = "Content-Length:", end[] = "\r\n\r\n";
    char header[LONGEST_HEADER + 1] = "";
    memcpy(header, text, size < LONGEST_HEADER ? size : LONGEST_HEADER);
    char *blank_line = strstr(header, end);
    *header_size = blank_line ? (size_t)(blank_line - header) + strlen(end) : 0;
    if (!blank_line)
        return size < LONGEST_HEADER || FAIL(error, "a message's header has no end");
    *blank_line = '\0';
    char *rest;
    for (char *line = strtok_r(header, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest))
        if (strncasecmp(line, field, strlen(field)) == 0)
            return number_parse(skip_blanks(line + strlen(field)), LONGEST_MESSAGE, body_size) ||
                   FAIL(error, "Content-Length is not a number up to %d", LONGEST_MESSAGE);
    return FAIL(error, "a message has no Content-Length");
}

bool server_answer(Adapter *adapter, Error *error)
{
    Buffer *unread = &adapter->unread;
    size_t used = 0;
    while (used < unread->size && !adapter->is_finished) {
        const char *text = (const char *)unread->data + used;
        size_t header_size;
        uint32_t body_size = 0;
        if (!read_header(text, unread->size - used, &header_size, &body_size, error))
            return false;
        if (header_size == 0 || header_size + body_size > unread->size - used)
            break;
        take_message(adapter, text + header_size, body_size);
        used += header_size + body_size;
        /* A client may send its next request without waiting to hear that a step is over. */
        if (adapter->is_running)
            adapter_advance(adapter);
    }
    if (used > 0) {
        unread->size -= used;
        memmove(unread->data, unread->data + used, unread->size);
    }
    return true;
}
