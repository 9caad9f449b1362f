/* The subjects of `info`. */
#include "emu/debug/registers.h"
#include "emu/host/debugger/hardware.h"
#include "emu/host/debugger/target_tools.h"
#include "emu/host/debugger/values.h"

#include <inttypes.h>
#include <string.h>

enum { PROFILE_ROWS = 20 };

static void show_register(Console *console, Register name)
{
    M6809Registers registers = mo5_registers(console->target->machine);
    uint16_t value = register_get(&registers, name);
    console_say(console, "%-3s ", register_name(name));
    append_value(&console->text, console_symbols(console), value, register_size(name), 0);
    if (name == REGISTER_CC) {
        console_say(console, " ");
        flags_append(&console->text, registers.cc);
    }
    console_say(console, "\n");
}

static bool info_registers(Console *console, const char *arguments, Error *error)
{
    for (size_t i = 0; !*arguments && i < SHOWN_REGISTERS; i++)
        show_register(console, shown_registers[i]);
    while (*arguments) {
        arguments += *arguments == '$';
        size_t length = strcspn(arguments, " \t");
        Register name;
        if (!register_find(arguments, length, &name))
            return FAIL(error, "'%.*s' is not a register", (int)length, arguments);
        show_register(console, name);
        arguments = skip_blanks(arguments + length);
    }
    return true;
}

static void show_breakpoint(Console *console, const Breakpoint *breakpoint)
{
    const Symbols *symbols = console_symbols(console);
    console_say(console, "%-4u%-11s%-5s%-4s%6u  ", breakpoint->number,
                breakpoint_is_watchpoint(breakpoint) ? "watchpoint" : "breakpoint",
                breakpoint->is_temporary ? "del" : "keep", breakpoint->is_enabled ? "y" : "n",
                breakpoint->hits);
    if (breakpoint->range.size > 0)
        describe_watchpoint(&console->text, symbols, breakpoint);
    else if (breakpoint->addresses.count > 0)
        describe_address(&console->text, symbols, breakpoint->addresses.items[0]);
    else
        console_say(console, "<pending> %s", breakpoint->where ? breakpoint->where : "");
    if (breakpoint->addresses.count > 1)
        console_say(console, " (%zu places)", breakpoint->addresses.count);
    console_say(console, "\n");
    if (breakpoint->condition_text)
        console_say(console, "        stop only if %s\n", breakpoint->condition_text);
    if (breakpoint->ignore > 0)
        console_say(console, "        ignore the next %u hits\n", breakpoint->ignore);
    for (const char *line = breakpoint->action; line && *line;) {
        size_t length = strcspn(line, "\n");
        console_say(console, "        %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}

static bool info_breakpoints(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    const Breakpoints *breakpoints = &console_engine(console)->breakpoints;
    console_say(console, breakpoints->list.count > 0 ? "Num Type       Disp Enb   Hits  What\n"
                                                     : "No breakpoints or watchpoints.\n");
    for (size_t i = 0; i < breakpoints->list.count; i++)
        show_breakpoint(console, &breakpoints->list.items[i]);
    return true;
}

static void show_fact(void *context, const char *name, const char *value)
{
    console_say(context, "%-12s %s\n", name, value);
}

static bool info_pia(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    list_pias(console->target->machine, (FactSink){console, show_fact});
    return true;
}

static bool info_beam(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    list_beam(console->target->machine, (FactSink){console, show_fact});
    return true;
}

static bool info_machine(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    list_board(console->target->machine, (FactSink){console, show_fact});
    return true;
}

static void show_span(Console *console, const char *name, uint64_t from, uint64_t to)
{
    int64_t cycles = (int64_t)(to - from);
    console_say(console, "%-20s %" PRId64 " cycles (%.2f lines, %.2f frames, %.6f s)\n", name,
                cycles, (double)cycles / MO5_LINE_CYCLES, (double)cycles / MO5_FRAME_CYCLES,
                (double)cycles / MO5_CLOCK_HZ);
}

static bool info_cycles(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    const Target *target = console->target;
    uint64_t now = mo5_cycle(target->machine);
    show_span(console, "since the last stop", target->departure, now);
    show_span(console, "since the entry", target->entry_cycle, now);
    show_span(console, "since power-on", 0, now);
    return true;
}

static bool info_history(Console *console, const char *arguments, Error *error)
{
    (void)arguments;
    const History *history = console_engine(console)->history;
    if (!history)
        return FAIL(error, "there is no history yet: it starts at the program's entry");
    uint64_t now = mo5_cycle(console->target->machine);
    show_span(console, "behind", history->chapters[0]->start, now);
    show_span(console, "ahead", now, history->end);
    console_say(console, "%-20s %zu KiB\n", "memory", history_memory(history) / 1024);
    return true;
}

static bool info_frame(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    const Engine *engine = console_engine(console);
    const Frame *frame = call_stack_frame(&engine->stack, console->level);
    console_say(console, "#%-2zu ", console->level);
    describe_frame(&console->text, engine->symbols, &engine->stack, console->level,
                   target_pc(console->target));
    if (frame->kind != FRAME_OUTERMOST) {
        console_say(console, "\n%s ", frame_is_interrupt(frame) ? "interrupting" : "called from");
        describe_address(&console->text, engine->symbols, frame->site);
        console_say(console, "\nS returns to $%04X", frame->base);
    }
    console_say(console, "\n");
    show_span(console, "running for", frame->start, mo5_cycle(engine->machine));
    return true;
}

static bool info_stack(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    describe_backtrace(&console->text, console_symbols(console), &console_engine(console)->stack,
                       target_pc(console->target), SIZE_MAX);
    return true;
}

static bool info_display(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    for (size_t i = 0; i < console->displays.count; i++)
        console_say(console, "%u: %s\n", console->displays.items[i].number,
                    console->displays.items[i].text);
    return true;
}

static bool info_line(Console *console, const char *arguments, Error *error)
{
    CodeLocation location = {0};
    if (!*arguments)
        ARRAY_PUSH(&location.addresses, console_address(console));
    else if (!console_locate(console, arguments, &location, error))
        return false;
    for (size_t i = 0; i < location.addresses.count; i++) {
        describe_address(&console->text, console_symbols(console), location.addresses.items[i]);
        console_say(console, "\n");
    }
    ARRAY_FREE(&location.addresses);
    return true;
}

static bool info_symbol(Console *console, const char *arguments, Error *error)
{
    int64_t value;
    uint16_t address;
    if (!console_evaluate(console, arguments, &value, error) ||
        !value_to_address(value, SPACE_CPU, &address, error))
        return false;
    describe_address(&console->text, console_symbols(console), address);
    console_say(console, "\n");
    return true;
}

static int by_value(const void *one, const void *other)
{
    const Symbol *first = one, *second = other;
    int order = (first->value > second->value) - (first->value < second->value);
    return order ? order : strcmp(first->name, second->name);
}

/* Each object that includes a file has its constants; one of each is enough. */
static bool is_listed(const Symbols *symbols, const Symbol *symbol, const char *text)
{
    if (!*text)
        return symbol->is_label && !symbol->is_firmware;
    return strstr(symbol->name, text) &&
           (symbol->is_label ||
            symbols_find(symbols, symbol->name, strlen(symbol->name)) == symbol);
}

static bool info_symbols(Console *console, const char *arguments, Error *error)
{
    (void)error;
    const Symbols *symbols = console_symbols(console);
    ARRAY(Symbol) listed = {0};
    for (size_t i = 0; i < symbols->all.count; i++)
        if (is_listed(symbols, symbols->all.items[i], arguments))
            ARRAY_PUSH(&listed, *symbols->all.items[i]);
    if (listed.count > 0)
        qsort(listed.items, listed.count, sizeof *listed.items, by_value);
    for (size_t i = 0; i < listed.count; i++) {
        const Symbol *symbol = &listed.items[i];
        console_say(console, "$%04X %-8s %s%s\n", (unsigned)symbol->value,
                    symbol->is_label ? "label" : "constant", symbol->name,
                    symbol->is_firmware ? " (firmware)" : "");
    }
    ARRAY_FREE(&listed);
    return true;
}

static bool info_sources(Console *console, const char *arguments, Error *error)
{
    (void)arguments, (void)error;
    const Lines *lines = &console_symbols(console)->lines;
    for (size_t i = 0; i < lines->files.count; i++)
        console_say(console, "%s%s\n", lines->files.items[i].path,
                    lines->files.items[i].is_firmware ? " (firmware)" : "");
    return true;
}

static bool info_profile(Console *console, const char *arguments, Error *error)
{
    uint32_t rows = PROFILE_ROWS;
    if (!console_engine(console)->profile)
        return FAIL(error, "the profiler is off; 'profile on' starts it");
    if (!console_count(console, arguments, 1, INT32_MAX, &rows, error))
        return false;
    target_append_profile(console->target, &console->text, rows);
    return true;
}

/* clang-format off */
static const Command commands[] = {
    {"registers", "r all-registers", info_registers, 0, "[NAME]...", "the CPU's registers"},
    {"breakpoints", "b watchpoints watch", info_breakpoints, 0, "", "the breakpoints and watchpoints"},
    {"frame", "f", info_frame, 0, "", "the selected frame, and how long it has run"},
    {"stack", "s", info_stack, 0, "", "the backtrace"},
    {"display", "", info_display, 0, "", "what is printed at every stop"},
    {"cycles", "", info_cycles, 0, "", "the time since the last stop, the entry and power-on"},
    {"pia", "", info_pia, 0, "", "the registers and lines of the three PIAs"},
    {"beam", "", info_beam, 0, "", "the beam, the gate array, the plane and the border"},
    {"machine", "", info_machine, 0, "", "interrupt lines, banks, sound, keys and the tape"},
    {"history", "record", info_history, 0, "", "how far back it can go"},
    {"line", "", info_line, 0, "[LOCATION]", "the addresses of a line"},
    {"symbol", "address", info_symbol, 0, "ADDRESS", "the label and the line of an address"},
    {"symbols", "functions variables", info_symbols, 0, "[TEXT]", "the program's labels, or all names with that text"},
    {"sources", "", info_sources, 0, "", "the source files"},
    {"profile", "", info_profile, 0, "[ROWS]", "the cycles by routine and by line"},
};
/* clang-format on */

const CommandGroup info_commands = {"Information", commands, COUNT_OF(commands)};
