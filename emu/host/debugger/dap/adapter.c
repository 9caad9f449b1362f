#include "emu/host/debugger/dap/adapter.h"

#include "common/file.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

void adapter_send(Adapter *adapter, json_t *message)
{
    json_object_set_new(message, "seq", json_integer(++adapter->last_sequence));
    char *text = json_dumps(message, JSON_COMPACT);
    json_decref(message);
    if (!text)
        return;
    char *framed = string_format("Content-Length: %zu\r\n\r\n%s", strlen(text), text);
    adapter->client.send(adapter->client.context, framed, strlen(framed));
    free(framed);
    free(text);
}

void adapter_send_event(Adapter *adapter, const char *name, json_t *body)
{
    json_t *event = json_pack("{ss ss so*}", "type", "event", "event", name, "body", body);
    if (adapter->held_events)
        json_array_append_new(adapter->held_events, event);
    else
        adapter_send(adapter, event);
}

void adapter_send_output(Adapter *adapter, const char *category, const char *text)
{
    adapter_send_event(adapter, "output",
                       json_pack("{ss so}", "category", category, "output", json_text(text)));
}

json_t *json_text(const char *text)
{
    Buffer escaped = {0};
    append_escaped_lines(&escaped, text);
    json_t *string = json_string(buffer_string(&escaped));
    buffer_free(&escaped);
    return string ? string : json_string("");
}

json_t *json_take_text(Buffer *text)
{
    json_t *string = json_text(buffer_string(text));
    buffer_free(text);
    return string;
}

json_t *json_address(int64_t address)
{
    return json_sprintf("%s0x%04" PRIX64, address < 0 ? "-" : "",
                        (uint64_t)(address < 0 ? -address : address));
}

void json_set_place(const Adapter *adapter, json_t *object, const char *key, SourcePlace place)
{
    if (place.line == 0)
        return;
    /* The firmware's sources are there only in a build from a checkout. */
    const SourceFile *file = &adapter->target.engine->symbols->lines.files.items[place.file];
    if (file->is_firmware && access(file->path, R_OK) != 0)
        return;
    json_object_set_new(object, key,
                        json_pack("{so so}", "name", json_text(path_base_name(file->path)), "path",
                                  json_text(file->path)));
    json_object_set_new(object, "line",
                        json_integer((json_int_t)place.line - 1 + adapter->first_line));
}

const char *member_string(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

int64_t member_integer(const json_t *object, const char *key, int64_t fallback)
{
    const json_t *member = json_object_get(object, key);
    if (!json_is_number(member))
        return fallback;
    double value = json_number_value(member);
    return value < INT32_MIN ? INT32_MIN : value > INT32_MAX ? INT32_MAX : (int64_t)value;
}

bool member_is_true(const json_t *object, const char *key)
{
    return json_is_true(json_object_get(object, key));
}
