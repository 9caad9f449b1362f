#include "emu/host/debugger/interpreter.h"

#include "common/file.h"
#include "common/text.h"
#include "emu/debug/mo5_map.h"

#include <string.h>

static bool run_help(Console *console, const char *arguments, Error *error);

static const CommandGroup *const info_groups[] = {&info_commands, NULL};

static size_t command_length(const char *line)
{
    return strspn(line, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_");
}

static bool run_info(Console *console, const char *arguments, Error *error)
{
    if (!*arguments)
        return run_help(console, "info", error);
    size_t length = strcspn(arguments, " \t");
    const Command *subject = command_find(info_groups, arguments, length, "subject", error);
    return subject && command_run(console, subject, skip_blanks(arguments + length), error);
}

static bool run_source(Console *console, const char *arguments, Error *error)
{
    char *path = take_file_name(&arguments, true, error);
    bool done = path && interpreter_run_file(console, path, error);
    free(path);
    return done;
}

static bool run_quit(Console *console, const char *arguments, Error *error)
{
    uint32_t status = 0;
    if (!console_count(console, arguments, 0, UINT8_MAX, &status, error))
        return false;
    console->has_quit = true;
    console->quit_status = *arguments ? (int)status : -1;
    return true;
}

/* clang-format off */
static const Command commands[] = {
    {"info", "i", run_info, 0, "[SUBJECT]", "see 'help info'"},
    {"source", "", run_source, COMMAND_TAKES_FILE, "FILE", "run the commands in a file"},
    {"help", "h", run_help, 0, "[COMMAND | expressions]", "list the commands, or show one"},
    {"quit", "q exit", run_quit, COMMAND_CONTROLS, "[STATUS]", "leave mo5emu"},
};
/* clang-format on */

static const CommandGroup general_commands = {"General", commands, COUNT_OF(commands)};

static const CommandGroup *const groups[] = {
    &running_commands, &breakpoint_commands, &code_commands, &data_commands,
    &tool_commands,    &general_commands,    NULL,
};

static const char expression_help[] =
    "LOCATION    label, label+3, $4000, *0x4000, file.asm:12, 12, +2\n"
    "MEMORY      label (up to the next), *ADDRESS, word(ADDRESS), START,+LENGTH or START,END;\n"
    "            pixel: or colour: in front chooses a video plane, also in x and find\n"
    "EXPRESSION  C's operators over:\n"
    "  numbers     42  $2A  0x2A  &H2A  %101010  '*'\n"
    "  symbols     a label is its address; the names of mo5.inc are always known\n"
    "  registers   a b d x y u s pc dp cc, with or without $ ($A and $CC are numbers)\n"
    "  flags       cc.e cc.f cc.h cc.i cc.n cc.z cc.v cc.c\n"
    "  memory      *E or byte(E), [E] or word(E), pixel(E), colour(E); int8(E), int16(E)\n"
    "  time        $cycles $frame $line $column\n";

static void list_group(Console *console, const CommandGroup *group, const char *prefix)
{
    console_say(console, "%s:\n", group->title);
    for (size_t i = 0; i < group->count; i++)
        command_describe(&console->text, prefix, &group->commands[i]);
}

static bool run_help(Console *console, const char *arguments, Error *error)
{
    if (!*arguments) {
        for (const CommandGroup *const *group = groups; *group; group++)
            list_group(console, *group, "");
        list_group(console, &info_commands, "info ");
    }
    if (!*arguments || strcmp(arguments, "expressions") == 0) {
        console_say(console, "%s", expression_help);
        return true;
    }
    const Command *command =
        command_find(groups, arguments, strcspn(arguments, " \t"), "command", error);
    if (command && command->run == run_info)
        list_group(console, &info_commands, "info ");
    else if (command)
        command_describe(&console->text, "", command);
    return command != NULL;
}

/* ---- Lines ---- */

void interpreter_open(Console *console, Target *target, ConsoleUser user)
{
    *console = (Console){.target = target, .user = user, .quit_status = -1};
}

void interpreter_close(Console *console)
{
    for (size_t i = 0; i < console->displays.count; i++)
        free(console->displays.items[i].text);
    ARRAY_FREE(&console->displays);
    buffer_free(&console->text);
    buffer_free(&console->recorded);
    free(console->actions);
    free(console->repeat);
}

static void record(Console *console, const char *line)
{
    if (strcmp(line, "end") != 0) {
        buffer_printf(&console->recorded, "%s\n", line);
        return;
    }
    Breakpoint *breakpoint =
        breakpoints_find(&console_engine(console)->breakpoints, console->recording);
    if (breakpoint) {
        free(breakpoint->action);
        breakpoint->action = string_copy(buffer_string(&console->recorded));
    }
    console->recording = 0;
}

/* The window may have restarted the machine since the last command. */
static void forget_stale_places(Console *console)
{
    if (console->generation != console->target->generation)
        console->listed.line = 0;
    if (console->level >= console_engine(console)->stack.count)
        console->level = 0;
    console->generation = console->target->generation;
}

static bool run_trimmed(Console *console, const char *line, bool may_repeat, Error *error)
{
    if (!*line || *line == '#')
        return true;
    if (console->recording) {
        record(console, line);
        return true;
    }
    size_t length = command_length(line);
    const Command *command =
        command_find(groups, line, length ? length : strcspn(line, " \t"), "command", error);
    if (may_repeat) {
        free(console->repeat);
        console->repeat = NULL;
        if (command && (command->traits & (COMMAND_REPEATS | COMMAND_GOES_ON)))
            console->repeat = string_copy(command->traits & COMMAND_REPEATS ? line : command->name);
    }
    forget_stale_places(console);
    return command && command_run(console, command, skip_blanks(line + length), error);
}

static bool run_text(Console *console, const char *text, size_t length, bool may_repeat,
                     Error *error)
{
    if (length > LONGEST_COMMAND)
        return FAIL(error, "the line is longer than %d bytes", LONGEST_COMMAND);
    while (length > 0 && strchr(" \t\r\n", text[length - 1]))
        length--;
    char *line = string_copy_length(text, length);
    bool done = run_trimmed(console, skip_blanks(line), may_repeat, error);
    free(line);
    console_flush(console);
    return done;
}

/* As in gdb, a command that moves the machine is the last of its list to be run. */
static bool run_actions(Console *console, Error *error)
{
    char *actions = console->actions;
    console->actions = NULL;
    console->has_moved = false;
    bool done = !console->user.interrupts(console->user.context) || FAIL(error, "interrupted");
    for (const char *line = actions; done && *line && !console->has_moved && !console->has_quit;) {
        size_t length = strcspn(line, "\n");
        done = run_text(console, line, length, false, error);
        line += length + 1;
    }
    console->recording = 0;
    free(actions);
    return done;
}

static bool run_with_actions(Console *console, const char *text, size_t length, Error *error)
{
    bool done = run_text(console, text, length, console->nesting == 0, error);
    while (done && console->actions && !console->has_quit)
        done = run_actions(console, error);
    return done;
}

bool interpreter_run_line(Console *console, const char *line, Error *error)
{
    return run_with_actions(console, line, strlen(line), error);
}

bool interpreter_repeat(Console *console, Error *error)
{
    if (!console->repeat || console->recording)
        return true;
    char *line = string_copy(console->repeat);
    bool done = interpreter_run_line(console, line, error);
    free(line);
    return done;
}

static bool run_script(Console *console, const char *text, const char *name, Error *error)
{
    for (size_t number = 1; *text && !console->has_quit; number++) {
        size_t length = strcspn(text, "\n");
        if (console->user.interrupts(console->user.context))
            return FAIL(error, "%s:%zu: interrupted", name, number);
        if (!run_with_actions(console, text, length, error))
            return FAIL_IN(error, "%s:%zu", name, number);
        text += length + (text[length] != '\0');
    }
    return !console->recording || FAIL(error, "%s: 'commands' has no 'end'", name);
}

bool interpreter_run_file(Console *console, const char *path, Error *error)
{
    if (console->nesting == DEEPEST_SCRIPT)
        return FAIL(error, "scripts are nested more than %d deep", DEEPEST_SCRIPT);
    Buffer text = {0};
    const char *name = file_display_name(path);
    console->nesting++;
    bool done = file_read(path, FILE_SIZE_LIMIT, &text, error) &&
                text_normalise(&text, name, error) &&
                run_script(console, buffer_string(&text), name, error);
    console->nesting--;
    console->recording = 0;
    buffer_free(&text);
    return done;
}

bool interpreter_knows(const char *line)
{
    Error ignored;
    return command_find(groups, line, command_length(line), "command", &ignored) != NULL;
}

/* ---- Completion ---- */

static void offer(Completions *words, const char *start, const char *word)
{
    if (strncmp(word, start, strlen(start)) == 0)
        ARRAY_PUSH(words, word);
}

static void offer_commands(Completions *words, const char *start, const CommandGroup *const *group)
{
    for (; *group; group++)
        for (size_t i = 0; i < (*group)->count; i++)
            offer(words, start, (*group)->commands[i].name);
}

static void offer_names(Completions *words, const char *start, const Symbols *symbols)
{
    for (size_t i = 0; i < symbols->all.count; i++) {
        const Symbol *symbol = symbols->all.items[i];
        size_t length = strlen(symbol->name);
        if ((!*start || *start == symbol->name[0]) &&
            symbols_find(symbols, symbol->name, length) == symbol &&
            !mo5_name_find(symbol->name, length) && (*start || !symbol->is_firmware))
            offer(words, start, symbol->name);
    }
    for (size_t i = 0; *start && i < mo5_name_count; i++)
        offer(words, start, mo5_names[i].name);
    for (size_t i = 0; i < symbols->lines.files.count; i++)
        if (!symbols->lines.files.items[i].is_firmware)
            offer(words, start, path_base_name(symbols->lines.files.items[i].name));
}

const char *interpreter_complete(const Console *console, const char *line, Completions *words)
{
    line = skip_blanks(line);
    size_t length = command_length(line);
    if (line[length] == '\0') {
        offer_commands(words, line, groups);
        return line;
    }
    const char *start = line + strlen(line);
    while (start > line + length && !strchr(" \t*([{,:=+-/!<>&|^~%#", start[-1]))
        start--;
    Error ignored;
    const Command *command = command_find(groups, line, length, "command", &ignored);
    bool is_second = start == skip_blanks(line + length);
    if (command && is_second && (command->run == run_info || command->run == run_help))
        offer_commands(words, start, command->run == run_info ? info_groups : groups);
    else
        offer_names(words, start, console_symbols(console));
    return start;
}
