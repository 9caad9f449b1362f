/* Lines of debugger commands, on the free firmware. They can use no file, and run only briefly. */
#include "emu/core/mo5_state.h"
#include "emu/host/debugger/interpreter.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

enum { MOST_LINES = 24, MOST_SLICES = 4 };

static void discard(void *context, const char *text)
{
    (void)context, (void)text;
}

static bool budget_is_spent(void *context)
{
    unsigned *slices = context;
    return ++*slices > MOST_SLICES;
}

static void run_lines(Console *console, char *text)
{
    char *rest;
    const char *line = strtok_r(text, "\n", &rest);
    for (unsigned count = 0; line && count < MOST_LINES && !console->has_quit; count++) {
        Error error;
        Completions words = {0};
        interpreter_complete(console, line, &words);
        ARRAY_FREE(&words);
        if (strcmp(line, " ") == 0)
            interpreter_repeat(console, &error);
        else
            interpreter_run_line(console, line, &error);
        line = strtok_r(NULL, "\n", &rest);
    }
}

/* Opening a target costs far more than most commands, so one that has not run is used again. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Options options = {.headless = true, .debugger = {.prompt = true, .check = true}};
    static Target target;
    static uint8_t snapshot[MO5_STATE_MAX_SIZE];
    static size_t snapshot_size;
    Error error;
    if (snapshot_size == 0) {
        if (!target_open(&target, &options, &error))
            abort();
        snapshot_size = mo5_snapshot(target.machine, snapshot, sizeof snapshot);
    }
    unsigned slices = 0;
    Console console;
    interpreter_open(&console, &target,
                     (ConsoleUser){&slices, discard, budget_is_spent, .is_confined = true});
    char *text = string_copy_length(size > 0 ? (const char *)data : "", size);
    run_lines(&console, text);
    free(text);
    interpreter_close(&console);

    Engine *engine = target.engine;
    if (engine->stop.kind != STOP_NONE || engine->profile || session_is_typing(target.session)) {
        target_close(&target);
        snapshot_size = 0;
    } else {
        mo5_restore(target.machine, snapshot, snapshot_size);
        breakpoints_free(&engine->breakpoints);
        engine->breakpoints.last_number = 0;
    }
    return 0;
}
