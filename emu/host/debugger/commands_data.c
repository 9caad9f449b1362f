/* The commands that show and change registers and memory. */
#include "emu/host/debugger/values.h"

#include <inttypes.h>
#include <string.h>

enum {
    EXAMINED_BYTES = 16,
    MOST_DISPLAYS = 100,
    MOST_DISPLAYED_LINES = 100,
    MOST_FINDS = 100,
    WIDEST_FIELD = 99
};

/* "lives == 3" compares the label's address, which is rarely what is meant. */
static void note_constant_test(Console *console, const char *text)
{
    Formula formula;
    Error ignored;
    if (!formula_parse(&formula, text, console_symbols(console), &ignored))
        return;
    const Term *first = &formula.items[0];
    if (formula.count == 3 && formula_is_test(&formula) && first->op == OP_SYMBOL &&
        formula.items[1].op == OP_NUMBER &&
        symbols_is_data(console_symbols(console), (uint16_t)first->value))
        console_say(console, "Note: a label is an address; *LABEL is the byte there.\n");
    formula_free(&formula);
}

static bool run_print(Console *console, const char *arguments, Error *error)
{
    Format format;
    if (!take_format(&arguments, "xduotca", &format, error) ||
        !append_expression(&console->text, console->target, arguments, format.letter, error))
        return false;
    console_say(console, "\n");
    note_constant_test(console, arguments);
    return true;
}

static Format complete_format(Format format, Format last)
{
    bool is_bare = !format.letter && !format.size;
    if (!format.letter)
        format.letter = last.letter;
    if (!format.letter || (format.size && strchr("is", format.letter)))
        format.letter = 'x';
    if (!format.size)
        format.size = format.letter == 'a' ? 2 : 1;
    if (!format.count)
        format.count = is_bare && format.letter == 'x' ? EXAMINED_BYTES : 1;
    return format;
}

static bool run_x(Console *console, const char *arguments, Error *error)
{
    Format format = console->examine_format;
    if (*arguments && !take_format(&arguments, "xduotcasi", &format, error))
        return false;
    MemoryRange start = console->examined;
    int64_t value;
    if (*arguments) {
        start.space = space_parse(&arguments);
        if (!console_evaluate(console, arguments, &value, error) ||
            !value_to_address(value, start.space, &start.address, error))
            return false;
    } else if (start.size == 0) {
        return FAIL(error, "an address is missing");
    }
    format = complete_format(format, console->examine_format);
    if (format.letter == 'i' && start.space != SPACE_CPU)
        return FAIL(error, "only what the CPU sees can be disassembled");
    console->examine_format = format;
    show_memory(console, start.space, start.address, format);
    return true;
}

/* Settings of gdb's that scripts give by habit, for things that are never done here. */
static bool is_idle_setting(const char *arguments)
{
    return take_word(&arguments, "pagination") || take_word(&arguments, "confirm");
}

static bool run_set(Console *console, const char *arguments, Error *error)
{
    if (is_idle_setting(arguments))
        return true;
    if (!take_word(&arguments, "var"))
        take_word(&arguments, "variable");
    Formula target;
    int64_t value;
    bool assigned = formula_parse_start(&target, &arguments, console_symbols(console), error) &&
                    (*arguments == '=' || FAIL(error, "usage: set TARGET = EXPRESSION")) &&
                    console_evaluate(console, arguments + 1, &value, error) &&
                    engine_assign(console_engine(console), &target, value, error);
    formula_free(&target);
    console->is_over &= !assigned;
    return assigned;
}

static bool run_display(Console *console, const char *arguments, Error *error)
{
    if (!*arguments) {
        for (size_t i = 0; i < console->displays.count; i++)
            show_display(console, &console->displays.items[i]);
        return true;
    }
    Format format;
    Formula formula;
    if (console->displays.count == MOST_DISPLAYS)
        return FAIL(error, "there are %d displays already", MOST_DISPLAYS);
    if (!take_format(&arguments, "xduotcasi", &format, error) ||
        !formula_parse(&formula, arguments, console_symbols(console), error))
        return false;
    formula_free(&formula);
    if (format.count > MOST_DISPLAYED_LINES)
        return FAIL(error, "a display shows %d lines at most", MOST_DISPLAYED_LINES);
    ARRAY_PUSH(&console->displays,
               (Display){++console->last_display, format, string_copy(arguments)});
    show_display(console, &console->displays.items[console->displays.count - 1]);
    return true;
}

static bool run_undisplay(Console *console, const char *arguments, Error *error)
{
    uint32_t number = 0;
    if (!console_count(console, arguments, 1, INT32_MAX, &number, error))
        return false;
    size_t before = console->displays.count;
    console->displays.count = 0;
    for (size_t i = 0; i < before; i++) {
        Display display = console->displays.items[i];
        if (number == 0 || display.number == number)
            free(display.text);
        else
            console->displays.items[console->displays.count++] = display;
    }
    return number == 0 || console->displays.count < before ||
           FAIL(error, "there is no display number %u", number);
}

/* Evaluates one of several expressions, and takes it and its comma off the front of a text. */
static bool take_value(const Console *console, const char **text, int64_t *value, Error *error)
{
    Formula formula;
    bool evaluated =
        formula_parse_start(&formula, text, console_symbols(console), error) &&
        formula_evaluate(&formula, console->target->machine, value, error) &&
        (**text == ',' || !**text || FAIL(error, "expected a comma at '%.40s'", *text));
    formula_free(&formula);
    if (evaluated && **text)
        *text = skip_blanks(*text + 1);
    return evaluated;
}

static bool take_pattern(const Console *console, const char *text, Buffer *pattern, Error *error)
{
    while (*text) {
        int64_t value;
        if (*text == '"') {
            text = append_unescaped(pattern, text + 1, '"');
            text += strspn(text, "\"") > 0;
            text += strspn(text, ", \t");
        } else if (!take_value(console, &text, &value, error)) {
            return false;
        } else if (value < 0 || value > UINT16_MAX) {
            return FAIL(error, "%" PRId64 " is neither a byte nor a word", value);
        } else if (value > UINT8_MAX) {
            buffer_append_be16(pattern, (uint16_t)value);
        } else {
            buffer_append_byte(pattern, (uint8_t)value);
        }
    }
    return pattern->size > 0 || FAIL(error, "there is nothing to look for");
}

static void search(Console *console, Space space, uint32_t start, uint32_t end,
                   const Buffer *pattern)
{
    size_t found = 0;
    for (uint32_t address = start; address + pattern->size <= end; address++) {
        uint32_t same = 0;
        while (same < pattern->size &&
               view_byte(console->target->machine, space, address + same) == pattern->data[same])
            same++;
        if (same == pattern->size && found++ < MOST_FINDS) {
            console_say(console, "%s", space_prefix(space));
            symbols_append_address(&console->text, console_symbols(console), (uint16_t)address);
            console_say(console, "\n");
        }
    }
    console_say(console, "%zu found.\n", found);
}

static bool run_find(Console *console, const char *arguments, Error *error)
{
    Space space = space_parse(&arguments);
    int64_t start, end;
    uint16_t first;
    if (!take_value(console, &arguments, &start, error) ||
        !value_to_address(start, space, &first, error))
        return false;
    bool is_length = *arguments == '+';
    if (!take_value(console, &arguments, &end, error))
        return false;
    end = end < 0 ? 0 : end > space_size(space) ? space_size(space) : end;
    end += is_length ? start : 0;
    Buffer pattern = {0};
    bool has_pattern = take_pattern(console, arguments, &pattern, error);
    if (has_pattern)
        search(console, space, first, end < space_size(space) ? (uint32_t)end : space_size(space),
               &pattern);
    buffer_free(&pattern);
    return has_pattern;
}

static bool run_dump(Console *console, const char *arguments, Error *error)
{
    take_word(&arguments, "binary");
    take_word(&arguments, "memory");
    const Mo5 *machine = console->target->machine;
    char *path = take_file_name(&arguments, false, error);
    MemoryRange range;
    Buffer bytes = {0};
    bool written =
        path && location_parse_memory(&range, arguments, console_symbols(console), machine, error);
    for (uint32_t i = 0; written && i < range.size; i++)
        buffer_append_byte(&bytes, view_byte(machine, range.space, range.address + i));
    written = written && output_write_file(path, bytes.data, bytes.size, error);
    buffer_free(&bytes);
    free(path);
    return written;
}

static bool run_echo(Console *console, const char *arguments, Error *error)
{
    (void)error;
    append_unescaped(&console->text, arguments, '\0');
    return true;
}

static void append_digits(Buffer *field, const Mo5 *machine, char letter, int64_t value)
{
    switch (letter) {
    case 'x': buffer_printf(field, "%" PRIx64, (uint64_t)value); break;
    case 'X': buffer_printf(field, "%" PRIX64, (uint64_t)value); break;
    case 'c': buffer_printf(field, "%c", (uint8_t)value ? (char)value : ' '); break;
    case 's':
        for (uint16_t at = (uint16_t)value; mo5_peek(machine, at) && field->size < UINT8_MAX; at++)
            buffer_append_byte(field, mo5_peek(machine, at));
        break;
    default: buffer_printf(field, "%" PRId64, value); break;
    }
}

/* `format` is at the character after a percent sign. */
static bool print_field(Console *console, const char **format, const char **arguments, Error *error)
{
    char padding = **format == '0' ? '0' : ' ';
    char *letter;
    long width = strtol(*format, &letter, 10);
    int64_t value;
    if (!*letter || !strchr("duxXcs", *letter) || width < -WIDEST_FIELD || width > WIDEST_FIELD)
        return FAIL(error, "printf knows %%d, %%u, %%x, %%X, %%c and %%s, with a width up to 99");
    if (!take_value(console, arguments, &value, error))
        return false;
    *format = letter + 1;
    Buffer field = {0};
    append_digits(&field, console->target->machine, *letter, value);
    if (width > (long)field.size)
        buffer_append_repeated(&console->text, (uint8_t)padding, (size_t)width - field.size);
    console_say(console, "%*s", width < 0 ? (int)width : 0, buffer_string(&field));
    buffer_free(&field);
    return true;
}

static bool run_printf(Console *console, const char *arguments, Error *error)
{
    Buffer format = {0};
    const char *end = *arguments == '"' ? append_unescaped(&format, arguments + 1, '"') : "";
    bool printed = *end == '"' || FAIL(error, "the format goes in double quotes");
    arguments = printed ? end + 1 + strspn(end + 1, ", \t") : "";
    for (const char *next = buffer_string(&format); printed && *next;) {
        char character = *next++;
        if (character == '%' && *next != '%') {
            printed = print_field(console, &next, &arguments, error);
        } else {
            next += character == '%';
            console_say(console, "%c", character);
        }
    }
    buffer_free(&format);
    return printed &&
           (!*arguments || FAIL(error, "the format has no place for '%.40s'", arguments));
}

static bool run_assert(Console *console, const char *arguments, Error *error)
{
    int64_t value;
    note_constant_test(console, arguments);
    return console_evaluate(console, arguments, &value, error) &&
           (value != 0 || FAIL(error, "assertion failed: %s", arguments));
}

/* clang-format off */
static const Command commands[] = {
    {"print", "p", run_print, 0, "[/FORMAT] EXPRESSION", "its value; formats are x d u o t c a"},
    {"x", "", run_x, COMMAND_GOES_ON, "[/COUNT FORMAT SIZE] [ADDRESS]", "memory; formats s and i too; sizes are b and w"},
    {"set", "", run_set, 0, "TARGET = EXPRESSION", "change a register, a flag or memory"},
    {"display", "", run_display, 0, "[/FORMAT] [EXPRESSION]", "print it at every stop"},
    {"undisplay", "", run_undisplay, 0, "[NUMBER]", "stop doing so"},
    {"find", "", run_find, 0, "START, END, VALUE...", "search memory for bytes, words and \"text\""},
    {"dump", "", run_dump, COMMAND_TAKES_FILE, "FILE MEMORY", "write those bytes to a file"},
    {"echo", "", run_echo, 0, "[TEXT]", "print the text; \\n ends a line"},
    {"printf", "", run_printf, 0, "\"FORMAT\", EXPRESSION...", "print as C does"},
    {"assert", "", run_assert, 0, "EXPRESSION", "fail if it is zero"},
};
/* clang-format on */

const CommandGroup data_commands = {"Data", commands, COUNT_OF(commands)};
