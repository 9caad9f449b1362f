/* The commands that set and change breakpoints and watchpoints. */
#include "emu/host/debugger/console.h"

#include "common/number.h"

#include <string.h>

/* Splits "PLACE if CONDITION". The caller frees the place. */
static char *split_condition(const char *arguments, const char **condition)
{
    const char *word = arguments;
    while (*word && !(strncmp(word, "if", 2) == 0 && word[2] && strchr(" \t(", word[2])))
        word = skip_blanks(word + strcspn(word, " \t"));
    *condition = *word ? skip_blanks(word + 2) : NULL;
    while (word > arguments && (word[-1] == ' ' || word[-1] == '\t'))
        word--;
    return string_copy_length(arguments, (size_t)(word - arguments));
}

static void warn_if_constant(Console *console, const Breakpoint *breakpoint)
{
    if (breakpoint->condition.count > 1 && formula_is_constant(&breakpoint->condition))
        console_say(console, "Note: the condition never changes. A label is an address; *LABEL is "
                             "the byte there.\n");
}

static bool add_breakpoint(Console *console, const char *arguments, bool is_temporary, Error *error)
{
    Engine *engine = console_engine(console);
    const char *condition;
    char *place = split_condition(arguments, &condition);
    if (!*place) {
        free(place);
        place = string_format("0x%04X", console_address(console));
    }
    Breakpoint *breakpoint =
        breakpoints_add_code(&engine->breakpoints, place, condition, engine->symbols,
                             engine->machine, console_place(console), error);
    free(place);
    if (!breakpoint)
        return false;
    breakpoint->is_temporary = is_temporary;
    console_say(console, "%s %u at ", is_temporary ? "Temporary breakpoint" : "Breakpoint",
                breakpoint->number);
    describe_address(&console->text, engine->symbols, breakpoint->addresses.items[0]);
    if (breakpoint->addresses.count > 1)
        console_say(console, " (%zu places)", breakpoint->addresses.count);
    console_say(console, "\n");
    warn_if_constant(console, breakpoint);
    return true;
}

static bool run_break(Console *console, const char *arguments, Error *error)
{
    return add_breakpoint(console, arguments, false, error);
}

static bool run_tbreak(Console *console, const char *arguments, Error *error)
{
    return add_breakpoint(console, arguments, true, error);
}

static bool add_watchpoint(Console *console, const char *arguments, unsigned watches, Error *error)
{
    Engine *engine = console_engine(console);
    if (!take_word(&arguments, "-l")) /* gdb's option for what is always done here */
        take_word(&arguments, "-location");
    const char *condition;
    char *place = split_condition(arguments, &condition);
    const Breakpoint *watchpoint = breakpoints_add_memory(
        &engine->breakpoints, place, condition, watches, engine->symbols, engine->machine, error);
    free(place);
    if (!watchpoint)
        return false;
    console_say(console, "Watchpoint %u: ", watchpoint->number);
    describe_watchpoint(&console->text, engine->symbols, watchpoint);
    console_say(console, "\n");
    warn_if_constant(console, watchpoint);
    return true;
}

static bool run_watch(Console *console, const char *arguments, Error *error)
{
    return add_watchpoint(console, arguments, MO5_WATCH_WRITE, error);
}

static bool run_rwatch(Console *console, const char *arguments, Error *error)
{
    return add_watchpoint(console, arguments, MO5_WATCH_READ, error);
}

static bool run_awatch(Console *console, const char *arguments, Error *error)
{
    return add_watchpoint(console, arguments, MO5_WATCH_READ | MO5_WATCH_WRITE, error);
}

/* Takes a breakpoint's number off the front of a text. */
static Breakpoint *take_breakpoint(const Console *console, const char **text, Error *error)
{
    size_t length = strcspn(*text, " \t");
    char *word = string_copy_length(*text, length);
    uint32_t number;
    Breakpoint *breakpoint = number_parse(word, INT32_MAX, &number)
                                 ? breakpoints_find(&console_engine(console)->breakpoints, number)
                                 : NULL;
    if (!breakpoint)
        error_format(error, "there is no breakpoint number %s", word);
    free(word);
    *text = skip_blanks(*text + length);
    return breakpoint;
}

typedef enum Treatment { DELETE, ENABLE, DISABLE } Treatment;

static void treat(Breakpoints *breakpoints, Breakpoint *breakpoint, Treatment treatment)
{
    if (treatment == DELETE)
        breakpoints_delete(breakpoints, breakpoint);
    else
        breakpoint->is_enabled = treatment == ENABLE;
}

/* Takes FIRST-LAST off the front of a text, if that is what is there. */
static bool take_range(const char **text, unsigned long *first, unsigned long *last)
{
    char *end;
    *first = strtoul(*text, &end, 10);
    if (end == *text || *end != '-')
        return false;
    *last = strtoul(end + 1, &end, 10);
    if (*last < *first || (*end && *end != ' ' && *end != '\t'))
        return false;
    *text = skip_blanks(end);
    return true;
}

static void treat_range(Breakpoints *breakpoints, unsigned long first, unsigned long last,
                        Treatment treatment)
{
    for (size_t i = breakpoints->list.count; i-- > 0;)
        if (breakpoints->list.items[i].number >= first && breakpoints->list.items[i].number <= last)
            treat(breakpoints, &breakpoints->list.items[i], treatment);
}

/* With no numbers, all of them. */
static bool treat_each(Console *console, const char *arguments, Treatment treatment, Error *error)
{
    Breakpoints *breakpoints = &console_engine(console)->breakpoints;
    take_word(&arguments, "breakpoints");
    if (!*arguments)
        treat_range(breakpoints, 1, breakpoints->last_number, treatment);
    while (*arguments) {
        unsigned long first, last;
        if (take_range(&arguments, &first, &last)) {
            treat_range(breakpoints, first, last, treatment);
            continue;
        }
        Breakpoint *breakpoint = take_breakpoint(console, &arguments, error);
        if (!breakpoint)
            return false;
        treat(breakpoints, breakpoint, treatment);
    }
    return true;
}

static bool run_delete(Console *console, const char *arguments, Error *error)
{
    return treat_each(console, arguments, DELETE, error);
}

static bool run_enable(Console *console, const char *arguments, Error *error)
{
    return treat_each(console, arguments, ENABLE, error);
}

static bool run_disable(Console *console, const char *arguments, Error *error)
{
    return treat_each(console, arguments, DISABLE, error);
}

static bool run_clear(Console *console, const char *arguments, Error *error)
{
    Breakpoints *breakpoints = &console_engine(console)->breakpoints;
    uint16_t address = console_address(console);
    if (*arguments) {
        CodeLocation location;
        if (!console_locate(console, arguments, &location, error))
            return false;
        address = location.addresses.items[0];
        ARRAY_FREE(&location.addresses);
    }
    size_t before = breakpoints->list.count;
    for (size_t i = before; i-- > 0;) {
        if (breakpoint_is_at(&breakpoints->list.items[i], address)) {
            console_say(console, "Deleted breakpoint %u\n", breakpoints->list.items[i].number);
            breakpoints_delete(breakpoints, &breakpoints->list.items[i]);
        }
    }
    return breakpoints->list.count < before ||
           FAIL(error, "there is no breakpoint at $%04X", address);
}

static bool run_condition(Console *console, const char *arguments, Error *error)
{
    Breakpoint *breakpoint = take_breakpoint(console, &arguments, error);
    if (!breakpoint ||
        !breakpoint_set_condition(breakpoint, arguments, console_symbols(console), error))
        return false;
    warn_if_constant(console, breakpoint);
    return true;
}

static bool run_ignore(Console *console, const char *arguments, Error *error)
{
    Breakpoint *breakpoint = take_breakpoint(console, &arguments, error);
    if (breakpoint && !*arguments)
        return FAIL(error, "usage: ignore NUMBER COUNT");
    return breakpoint &&
           console_count(console, arguments, 0, INT32_MAX, &breakpoint->ignore, error);
}

/* The interpreter collects the lines that follow. */
static bool run_commands(Console *console, const char *arguments, Error *error)
{
    const Breakpoints *breakpoints = &console_engine(console)->breakpoints;
    if (!*arguments && breakpoints->list.count == 0)
        return FAIL(error, "there is no breakpoint");
    const Breakpoint *breakpoint = *arguments
                                       ? take_breakpoint(console, &arguments, error)
                                       : &breakpoints->list.items[breakpoints->list.count - 1];
    if (!breakpoint)
        return false;
    console->recording = breakpoint->number;
    console->recorded.size = 0;
    return true;
}

/* clang-format off */
static const Command commands[] = {
    {"break", "b br", run_break, COMMAND_CONTROLS, "[LOCATION] [if CONDITION]", "stop before the instruction there"},
    {"tbreak", "tb", run_tbreak, COMMAND_CONTROLS, "[LOCATION] [if CONDITION]", "the same, once"},
    {"watch", "", run_watch, 0, "MEMORY [if CONDITION]", "stop at each write, even of the same value"},
    {"rwatch", "", run_rwatch, 0, "MEMORY [if CONDITION]", "stop at each read"},
    {"awatch", "", run_awatch, 0, "MEMORY [if CONDITION]", "stop at each read or write"},
    {"delete", "d", run_delete, 0, "[NUMBER]...", "delete these breakpoints, or all"},
    {"clear", "", run_clear, COMMAND_CONTROLS, "[LOCATION]", "delete the breakpoints there"},
    {"disable", "dis", run_disable, 0, "[NUMBER]...", "switch these off, or all"},
    {"enable", "en", run_enable, 0, "[NUMBER]...", "switch them on again"},
    {"condition", "", run_condition, 0, "NUMBER [CONDITION]", "stop only when it is true"},
    {"ignore", "", run_ignore, 0, "NUMBER COUNT", "pass over so many hits"},
    {"commands", "", run_commands, COMMAND_CONTROLS, "[NUMBER]", "at each stop there, run the lines up to 'end'"},
};
/* clang-format on */

const CommandGroup breakpoint_commands = {"Breakpoints", commands, COUNT_OF(commands)};
