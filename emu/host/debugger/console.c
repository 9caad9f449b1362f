#include "emu/host/debugger/console.h"

#include "common/suggest.h"

#include <inttypes.h>
#include <string.h>

enum { SUMMARY_COLUMN = 42 };

void console_flush(Console *console)
{
    Buffer escaped = {0};
    append_escaped_lines(&escaped, buffer_string(&console->text));
    if (escaped.size > 0)
        console->user.write(console->user.context, buffer_string(&escaped));
    buffer_free(&escaped);
    console->text.size = 0;
}

void console_say(Console *console, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&console->text, format, arguments);
    va_end(arguments);
}

uint16_t console_address(const Console *console)
{
    return call_stack_address(&console_engine(console)->stack, console->level,
                              target_pc(console->target));
}

SourcePlace console_place(const Console *console)
{
    if (console->listed.line)
        return console->listed;
    return lines_place_at(&console_symbols(console)->lines, console_address(console));
}

void console_show_code(Console *console, uint16_t address, bool with_instruction)
{
    const Symbols *symbols = console_symbols(console);
    SourcePlace place = lines_place_at(&symbols->lines, address);
    const char *line = source_line(&console->target->sources, &symbols->lines, place);
    if (line)
        console_say(console, "%u\t%s\n", place.line, line);
    if (!line || with_instruction) {
        Decoded decoded = view_instruction(console->target->machine, &symbols->decoder, address);
        describe_instruction(&console->text, console->target, &decoded);
    }
}

/* ---- Arguments ---- */

bool take_word(const char **text, const char *word)
{
    size_t length = strcspn(*text, " \t");
    if (length != strlen(word) || strncmp(*text, word, length) != 0)
        return false;
    *text = skip_blanks(*text + length);
    return true;
}

char *take_file_name(const char **text, bool is_last, Error *error)
{
    bool is_quoted = **text == '"';
    const char *start = *text + is_quoted;
    size_t length = strcspn(start, is_quoted ? "\"" : is_last ? "" : " \t");
    if (length == 0 || (is_quoted && start[length] != '"')) {
        error_format(error, length == 0 ? "a file name is missing" : "a closing quote is missing");
        return NULL;
    }
    *text = skip_blanks(start + length + is_quoted);
    if (is_last && **text) {
        error_format(error, "unexpected '%.40s' after the file name", *text);
        return NULL;
    }
    return string_copy_length(start, length);
}

const char *append_unescaped(Buffer *to, const char *text, char end)
{
    for (; *text && *text != end; text++) {
        char character = *text;
        if (character == '\\' && text[1]) {
            character = *++text;
            if (character == 'n' || character == 't')
                character = character == 'n' ? '\n' : '\t';
        }
        buffer_append_byte(to, (uint8_t)character);
    }
    return text;
}

bool console_evaluate(const Console *console, const char *text, int64_t *value, Error *error)
{
    return formula_value(text, console_symbols(console), console->target->machine, value, error);
}

bool console_count(const Console *console, const char *text, uint32_t least, uint32_t most,
                   uint32_t *value, Error *error)
{
    int64_t number = *value;
    if (*text && !console_evaluate(console, text, &number, error))
        return false;
    if (*text && (number < least || number > most))
        return FAIL(error, "%" PRId64 " is not from %u to %u", number, least, most);
    *value = (uint32_t)number;
    return true;
}

bool console_locate(const Console *console, const char *text, CodeLocation *location, Error *error)
{
    return location_parse_code(location, text, console_symbols(console), console->target->machine,
                               console_place(console), error);
}

/* ---- Finding commands ---- */

static bool is_among(const char *names, const char *word, size_t length)
{
    for (size_t size = 0; *names; names = skip_blanks(names + size)) {
        size = strcspn(names, " ");
        if (size == length && strncmp(names, word, length) == 0)
            return true;
    }
    return false;
}

const Command *command_find(const CommandGroup *const *groups, const char *word, size_t length,
                            const char *kind, Error *error)
{
    const Command *starting = NULL;
    size_t starting_count = 0;
    Suggestion suggestion = suggestion_start(word, length);
    for (const CommandGroup *const *group = groups; *group; group++) {
        for (size_t i = 0; i < (*group)->count; i++) {
            const Command *command = &(*group)->commands[i];
            if (is_among(command->name, word, length) || is_among(command->aliases, word, length))
                return command;
            suggestion_offer(&suggestion, command->name);
            if (length == 0 || strncmp(command->name, word, length) != 0)
                continue;
            if (starting_count++ == 1)
                error_format(error, "'%.*s' may be the %s %s or %s", (int)length, word, kind,
                             starting->name, command->name);
            starting = command;
        }
    }
    if (starting_count == 0 && suggestion.best)
        error_format(error, "unknown %s '%.*s'; did you mean '%s'?", kind, (int)length, word,
                     suggestion.best);
    else if (starting_count == 0)
        error_format(error, "unknown %s '%.*s'; 'help' lists them", kind, (int)length, word);
    return starting_count == 1 ? starting : NULL;
}

static bool needs_arguments(const Command *command)
{
    const char *usage = command->usage;
    while (*usage == '[')
        usage = skip_blanks(usage + strcspn(usage, "]") + 1);
    return *usage != '\0' && *usage != '.';
}

bool command_run(Console *console, const Command *command, const char *arguments, Error *error)
{
    if (*arguments && !*command->usage)
        return FAIL(error, "'%s' takes no argument", command->name);
    if (!*arguments && needs_arguments(command))
        return FAIL(error, "usage: %s %s", command->name, command->usage);
    if ((command->traits & COMMAND_CONTROLS) && console->user.is_editor)
        return FAIL(error, "use the editor's own controls for '%s'", command->name);
    if ((command->traits & COMMAND_TAKES_FILE) && console->user.is_confined)
        return FAIL(error, "'%s' cannot use files here", command->name);
    return command->run(console, arguments, error);
}

void command_describe(Buffer *text, const char *prefix, const Command *command)
{
    size_t start = text->size;
    buffer_printf(text, "  %s%s", prefix, command->name);
    if (*command->aliases)
        buffer_printf(text, " (%s)", command->aliases);
    if (*command->usage)
        buffer_printf(text, " %s", command->usage);
    if (text->size - start + 2 > SUMMARY_COLUMN) {
        buffer_append_byte(text, '\n');
        start = text->size;
    }
    buffer_append_repeated(text, ' ', SUMMARY_COLUMN - (text->size - start));
    buffer_printf(text, "%s\n", command->summary);
}
