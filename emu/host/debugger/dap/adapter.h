/*
 * What the handlers of the Debug Adapter Protocol share: the state of one conversation, and the
 * making of its messages. server.h drives them; each requests_*.c holds a group.
 */
#ifndef MO5KIT_EMU_HOST_DEBUGGER_DAP_ADAPTER_H
#define MO5KIT_EMU_HOST_DEBUGGER_DAP_ADAPTER_H

#include "emu/host/debugger/console.h"

#include <jansson.h>

enum { THE_THREAD = 1 };

/* The other end. */
typedef struct AdapterClient {
    void *context;
    void (*send)(void *context, const char *bytes, size_t size);
    int argc; /* the command line, which a launch request adds to */
    char **argv;
    const Options *confinement; /* if not NULL: launch this whatever is asked, and use no file */
} AdapterClient;

typedef enum BreakpointSet { SET_SOURCE, SET_FUNCTION, SET_INSTRUCTION, SET_DATA } BreakpointSet;

/* A breakpoint as the editor asked for it, which may be before there is a program. */
typedef struct WantedBreakpoint {
    unsigned id;
    BreakpointSet set;
    char *path; /* in SET_SOURCE */
    json_t *request;
    unsigned number; /* the engine's, or 0 if it could not be set */
} WantedBreakpoint;

typedef struct Adapter {
    AdapterClient client;
    json_int_t last_sequence;
    Buffer unread;
    json_t *held_events; /* those that must follow the response being made, or NULL */
    int first_line;      /* 1, or 0 for a client that counts so */
    int first_column;

    ARRAY(char *) words; /* of the command line that `options` points into */
    Options options;
    bool is_launched; /* `target` and `console` are open */
    Target target;
    Console console;
    Buffer console_output;
    unsigned generation; /* the target's, when the breakpoints were last set */

    bool is_configured;
    bool stops_on_entry;
    bool ignores_stops; /* "run without debugging" */
    bool is_running;
    bool is_finished;

    ARRAY(WantedBreakpoint) breakpoints;
    unsigned last_id;
} Adapter;

enum {
    NEEDS_NOTHING,
    NEEDS_PROGRAM,
    NEEDS_STOP, /* a program that is not running */
};

/* A handler fills in `body`, an object, or fails as a library does. `arguments` may be NULL. */
typedef struct Request {
    const char *name;
    bool (*handle)(Adapter *adapter, const json_t *arguments, json_t *body, Error *error);
    unsigned needs;
} Request;

typedef struct RequestGroup {
    const Request *requests;
    size_t count;
} RequestGroup;

extern const RequestGroup session_requests, breakpoint_requests, data_requests, memory_requests;

/* These take the JSON value over. */
void adapter_send(Adapter *adapter, json_t *message);
void adapter_send_event(Adapter *adapter, const char *name, json_t *body);

void adapter_send_output(Adapter *adapter, const char *category, const char *text);

/* A JSON string from any bytes. The second empties the buffer. */
json_t *json_text(const char *text);
json_t *json_take_text(Buffer *text);

/* "0x4000" */
json_t *json_address(int64_t address);

/* Gives an object the `source`, or the `location`, and the `line` of a place, if it has one. */
void json_set_place(const Adapter *adapter, json_t *object, const char *key, SourcePlace place);

/* A member of an object, or else "" or `fallback`. Numbers are kept within 32 bits. */
const char *member_string(const json_t *object, const char *key);
int64_t member_integer(const json_t *object, const char *key, int64_t fallback);
bool member_is_true(const json_t *object, const char *key);

#endif
