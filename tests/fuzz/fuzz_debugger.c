/* Lines of debugger commands, on the free firmware. They can use no file, and run only briefly. */
#include "emu/host/debugger/commands_running.h"
#include "emu/host/debugger/interpreter.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>

enum { MOST_LINES = 24, MOST_SLICES = 24 };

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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Options options = {.headless = true, .debugger = {.prompt = true, .check = true}};
    Target target;
    Error error;
    if (!target_open(&target, &options, &error))
        abort();
    unsigned slices = 0;
    Console console;
    interpreter_open(&console, &target,
                     (ConsoleUser){&slices, discard, budget_is_spent, .is_confined = true});
    console_go_to_entry(&console);
    char *text = string_copy_length(size > 0 ? (const char *)data : "", size);
    run_lines(&console, text);
    free(text);
    interpreter_close(&console);
    target_close(&target);
    return 0;
}
