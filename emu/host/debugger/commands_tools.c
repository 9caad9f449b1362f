/* The commands for the MO5's screen and keys, the trace, the profiler and symbol files. */
#include "emu/host/debugger/console.h"

#include "emu/host/debugger/target_symbols.h"
#include "emu/host/debugger/target_tools.h"
#include "emu/host/screen_text.h"
#include "emu/host/screenshot.h"

#include <string.h>

static bool run_screen(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    screen_text(console->target->machine, &console->text);
    return true;
}

static bool run_type(Console *console, const char *arguments, Error *error)
{
    (void)error;
    Buffer text = {0};
    append_unescaped(&text, arguments, '\0');
    console->is_over = false;
    engine_take_control(console_engine(console));
    session_type(console->target->session, buffer_string(&text), text.size,
                 console->target->options->keep_case);
    buffer_free(&text);
    return true;
}

static bool with_file(Console *console, const char *arguments,
                      bool (*action)(Target *target, const char *path, Error *error), Error *error)
{
    if (console->user.is_confined)
        return FAIL(error, "files cannot be used here");
    char *path = take_file_name(&arguments, true, error);
    bool done = path && action(console->target, path, error);
    free(path);
    return done;
}

static bool save_screenshot(Target *target, const char *path, Error *error)
{
    Mo5Frame *frame = memory_allocate(1, sizeof *frame);
    mo5_draw(target->machine, MO5_VIEW_MEMORY, frame);
    bool saved = screenshot_save(frame, path, error);
    free(frame);
    return saved;
}

static bool run_screenshot(Console *console, const char *arguments, Error *error)
{
    return with_file(console, arguments, save_screenshot, error);
}

static bool run_symbol_file(Console *console, const char *arguments, Error *error)
{
    return with_file(console, arguments, target_load_symbols, error);
}

static bool run_trace(Console *console, const char *arguments, Error *error)
{
    if (strcmp(arguments, "off") == 0)
        return target_stop_trace(console->target, error);
    return with_file(console, arguments, target_start_trace, error);
}

static bool run_profile(Console *console, const char *arguments, Error *error)
{
    Engine *engine = console_engine(console);
    if (take_word(&arguments, "save"))
        return (engine->profile || FAIL(error, "the profiler is off; 'profile on' starts it")) &&
               with_file(console, arguments, target_save_profile, error);
    bool is_on = strcmp(arguments, "on") == 0;
    if (!is_on && strcmp(arguments, "off") != 0)
        return FAIL(error, "usage: profile on | off | save FILE");
    if (is_on) {
        profile_destroy(engine->profile);
        engine->profile = profile_create();
    } else if (engine->profile) {
        engine->profile->is_stopped = true;
    }
    return true;
}

/* clang-format off */
static const Command commands[] = {
    {"screen", "", run_screen, 0, "", "the screen as text"},
    {"screenshot", "", run_screenshot, 0, "FILE", "write video memory as a PNG picture"},
    {"type", "", run_type, 0, "TEXT", "type on the MO5 when it goes on; \\n is ENTREE"},
    {"trace", "", run_trace, 0, "FILE | off", "write each instruction that runs from now on"},
    {"profile", "", run_profile, 0, "on | off | save FILE", "count cycles afresh; save in callgrind's format"},
    {"symbol-file", "", run_symbol_file, COMMAND_CONTROLS, "FILE", "take symbols and lines from this ELF file"},
};
/* clang-format on */

const CommandGroup tool_commands = {"Tools", commands, COUNT_OF(commands)};
