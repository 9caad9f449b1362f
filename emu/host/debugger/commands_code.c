/* The commands that show the call stack, the source and the instructions. */
#include "emu/host/debugger/console.h"

#include "emu/debug/disassembler.h"

#include <string.h>

enum {
    LISTED_LINES = 10,
    UNLABELLED_BYTES = 32, /* disassembled where nothing says how far to go */
    LONGEST_ROUTINE = 0x400,
    SOURCE_COMMENT_COLUMN = 40,
};

/* ---- The call stack ---- */

static bool run_backtrace(Console *console, const char *arguments, Error *error)
{
    uint32_t most = INT32_MAX;
    take_word(&arguments, "full"); /* gdb's, for local variables, which 6809 code has not */
    if (!console_count(console, arguments, 1, INT32_MAX, &most, error))
        return false;
    describe_backtrace(&console->text, console_symbols(console), &console_engine(console)->stack,
                       target_pc(console->target), most);
    return true;
}

static bool select_frame(Console *console, size_t level)
{
    console->level = level;
    console->listed.line = 0;
    console_say(console, "#%-2zu ", level);
    describe_frame(&console->text, console_symbols(console), &console_engine(console)->stack, level,
                   target_pc(console->target));
    console_say(console, "\n");
    console_show_code(console, console_address(console), false);
    return true;
}

static bool run_frame(Console *console, const char *arguments, Error *error)
{
    uint32_t level = (uint32_t)console->level;
    return console_count(console, arguments, 0, (uint32_t)console_engine(console)->stack.count - 1,
                         &level, error) &&
           select_frame(console, level);
}

static bool run_up(Console *console, const char *arguments, Error *error)
{
    size_t room = console_engine(console)->stack.count - 1 - console->level;
    uint32_t count = 1;
    return console_count(console, arguments, 1, INT32_MAX, &count, error) &&
           (room > 0 || FAIL(error, "the outermost frame is selected")) &&
           select_frame(console, console->level + (count < room ? count : room));
}

static bool run_down(Console *console, const char *arguments, Error *error)
{
    uint32_t count = 1;
    return console_count(console, arguments, 1, INT32_MAX, &count, error) &&
           (console->level > 0 || FAIL(error, "the innermost frame is selected")) &&
           select_frame(console, count < console->level ? console->level - count : 0);
}

/* ---- Source ---- */

static bool find_line(const Console *console, const char *text, SourcePlace current,
                      SourcePlace *place, Error *error)
{
    if (location_is_line(text, current))
        return location_parse_line(place, text, &console_symbols(console)->lines, current, error);
    CodeLocation location;
    if (!console_locate(console, text, &location, error))
        return false;
    *place = location.place;
    ARRAY_FREE(&location.addresses);
    return place->line != 0 || FAIL(error, "no source line is known for %s", text);
}

static bool list_lines(Console *console, SourcePlace first, uint32_t last, Error *error)
{
    const Lines *lines = &console_symbols(console)->lines;
    const SourceFile *file = &lines->files.items[first.file];
    uint32_t count = source_line_count(&console->target->sources, lines, first.file);
    if (count == 0)
        return FAIL(error, "%s cannot be read; try 'disassemble'", file->path);
    if (first.line > count)
        return FAIL(error, "%s has only %u lines", file->name, count);
    SourcePlace place = first;
    for (; place.line <= last && place.line <= count; place.line++)
        console_say(console, "%u\t%s\n", place.line,
                    source_line(&console->target->sources, lines, place));
    console->listed = place;
    return true;
}

static bool list_from(Console *console, SourcePlace place, uint32_t lines_before, Error *error)
{
    place.line = place.line > lines_before ? place.line - lines_before : 1;
    return list_lines(console, place, place.line + LISTED_LINES - 1, error);
}

static bool list_range(Console *console, const char *arguments, const char *comma, Error *error)
{
    char *start = string_copy_length(arguments, strcspn(arguments, " \t,"));
    const char *end = skip_blanks(comma + 1);
    SourcePlace first, last;
    bool found = find_line(console, start, console_place(console), &first, error);
    free(start);
    if (found && !*end)
        return list_from(console, first, 0, error);
    return found && find_line(console, end, first, &last, error) &&
           list_lines(console, first, last.line, error);
}

static bool run_list(Console *console, const char *arguments, Error *error)
{
    SourcePlace place = console_place(console);
    const char *comma = strchr(arguments, ',');
    bool goes_back = strcmp(arguments, "-") == 0;
    if (comma)
        return list_range(console, arguments, comma, error);
    if (*arguments && !goes_back)
        return find_line(console, arguments, place, &place, error) &&
               list_from(console, place, LISTED_LINES / 2, error);
    if (place.line == 0)
        return FAIL(error, "no source line is known here; try 'disassemble'");
    uint32_t before = console->listed.line == 0 ? LISTED_LINES / 2
                      : goes_back               ? 2 * LISTED_LINES
                                                : 0;
    return list_from(console, place, before, error);
}

/* ---- Instructions ---- */

/* From the routine that holds an address up to the next routine, or to the end of the code. */
static MemoryRange routine_around(const Symbols *symbols, uint16_t address)
{
    const uint8_t *uses = symbols->uses;
    if (!(uses[address] & USE_CODE)) {
        uint32_t room = ADDRESS_SPACE_SIZE - (uint32_t)address;
        return (MemoryRange){SPACE_CPU, address, room < UNLABELLED_BYTES ? room : UNLABELLED_BYTES};
    }
    uint32_t start = address, end = address + 1U;
    while (start > 0 && !(uses[start] & USE_ROUTINE) && (uses[start - 1] & USE_CODE) &&
           address - start < LONGEST_ROUTINE)
        start--;
    start = lines_row_at(&symbols->lines, (uint16_t)start)->address;
    while (end < ADDRESS_SPACE_SIZE && (uses[end] & (USE_CODE | USE_ROUTINE)) == USE_CODE &&
           end - address < LONGEST_ROUTINE)
        end++;
    return (MemoryRange){SPACE_CPU, (uint16_t)start, end - start};
}

static bool find_instructions(const Console *console, const char *text, MemoryRange *range,
                              Error *error)
{
    const Symbols *symbols = console_symbols(console);
    uint16_t address = console_address(console);
    if (strchr(text, ',')) {
        return location_parse_memory(range, text, symbols, console->target->machine, error) &&
               (range->space == SPACE_CPU ||
                FAIL(error, "only what the CPU sees can be disassembled"));
    }
    if (*text) {
        CodeLocation location;
        if (!location_parse_code(&location, text, symbols, console->target->machine,
                                 (SourcePlace){0}, error))
            return false;
        address = location.addresses.items[0];
        ARRAY_FREE(&location.addresses);
    }
    *range = routine_around(symbols, address);
    return true;
}

static void list_instructions(Console *console, MemoryRange range, bool with_source)
{
    Target *target = console->target;
    const Symbols *symbols = console_symbols(console);
    for (uint32_t address = range.address; address < range.address + range.size;) {
        Decoded decoded = view_instruction(target->machine, &symbols->decoder, (uint16_t)address);
        SourcePlace place = lines_place_at(&symbols->lines, decoded.address);
        const char *line =
            with_source ? source_line(&target->sources, &symbols->lines, place) : NULL;
        if (line)
            console_say(console, "%u\t%s\n", place.line, line);
        describe_instruction(&console->text, target, &decoded);
        address += decoded.size;
    }
}

/* Labels go in comments: a name may mean something else in another source, or be local. */
static void write_as_source(Console *console, MemoryRange range)
{
    Buffer *text = &console->text;
    const Symbols *symbols = console_symbols(console);
    uint32_t end = range.address + range.size;
    buffer_printf(text, "        INCLUDE \"mo5.inc\"\n        ORG  $%04X\n", range.address);
    for (uint32_t address = range.address; address < end;) {
        Decoded decoded =
            view_instruction(console->target->machine, &symbols->decoder, (uint16_t)address);
        size_t start = text->size;
        buffer_append_string(text, "        ");
        if (address + decoded.size <= end)
            disassemble(text, &decoded, NULL, DIRECT_PAGE_UNKNOWN);
        else
            disassemble_as_data(text, decoded.bytes, end - address);
        do
            buffer_append_byte(text, ' ');
        while (text->size - start < SOURCE_COMMENT_COLUMN);
        buffer_append_string(text, "; ");
        symbols_append_address(text, symbols, decoded.address);
        buffer_append_byte(text, '\n');
        address += decoded.size;
    }
}

static bool run_disassemble(Console *console, const char *arguments, Error *error)
{
    bool with_source = false, as_source = false;
    if (*arguments == '/') {
        size_t length = strspn(++arguments, "asmr");
        if (length == 0 || length != strcspn(arguments, " \t"))
            return FAIL(error, "the options of disassemble are /s and /a");
        with_source = strcspn(arguments, "sm") < length;
        as_source = strcspn(arguments, "a") < length;
        arguments = skip_blanks(arguments + length);
    }
    MemoryRange range;
    if (!find_instructions(console, arguments, &range, error))
        return false;
    if (as_source)
        write_as_source(console, range);
    else
        list_instructions(console, range, with_source);
    return true;
}

/* clang-format off */
static const Command commands[] = {
    {"backtrace", "bt where", run_backtrace, 0, "[N]", "the calls and interrupts in progress"},
    {"frame", "f", run_frame, 0, "[N]", "select a frame, and show it"},
    {"up", "", run_up, COMMAND_REPEATS, "[N]", "select the caller"},
    {"down", "", run_down, COMMAND_REPEATS, "[N]", "select the callee"},
    {"list", "l", run_list, COMMAND_GOES_ON, "[LOCATION | FIRST,LAST | -]", "ten lines of source"},
    {"disassemble", "disas", run_disassemble, 0, "[/s | /a] [LOCATION | MEMORY]", "a routine; /s with its source, /a as a source"},
};
/* clang-format on */

const CommandGroup code_commands = {"Stack and code", commands, COUNT_OF(commands)};
