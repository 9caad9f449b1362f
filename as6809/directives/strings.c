/* Text at assembly time: string variables, and comparing strings. */
#include "as6809/bounds.h"
#include "as6809/directives/directives.h"

#include <ctype.h>
#include <inttypes.h>

/* %(variable), or %[expression]. The cursor is at the per cent sign. */
static bool interpolate(Reader *reader, Buffer *text)
{
    const char *start = reader->cursor;
    const bool is_variable = start[1] == '(';
    const Slice inside = {start + 2, strcspn(start + 2, is_variable ? ")\n" : "]\n")};
    if (*slice_end(inside) == '\n')
        return REFUSE(reader_report(reader), reader_span(reader, (Slice){start, 2}),
                      "this '%.2s' is never closed", start);
    if (is_variable) {
        const char *value = name_table_find(&reader->strings, inside.start, inside.length);
        buffer_append_string(text, value != NULL ? value : "");
    } else {
        int32_t number;
        reader->cursor = inside.start;
        if (!reader_constant(reader, &number))
            return false;
        buffer_printf(text, "%" PRId32, number);
    }
    reader->cursor = slice_end(inside) + 1;
    return true;
}

/* Leaves the string's value in the reader's scratch buffer. */
static bool read_general_string(Reader *reader)
{
    const Slice line = rest_of_line(reader->cursor);
    const Span span = reader_span(reader, line);
    Buffer *text = &reader->scratch;
    text->size = 0;
    if (*reader->cursor++ != '"')
        return REFUSE(reader_report(reader), span, "expected a string in double quotes");
    while (*reader->cursor != '"') {
        const char *at = reader->cursor;
        if (*at == '\n')
            return REFUSE(reader_report(reader), span, "the string has no closing \"");
        if (text->size > LIMIT_LINE_LENGTH)
            return REFUSE(reader_report(reader), span,
                          "the string is longer than the limit of %d characters",
                          LIMIT_LINE_LENGTH);
        if (at[0] == '%' && (at[1] == '(' || at[1] == '[')) {
            if (!interpolate(reader, text))
                return false;
        } else {
            buffer_append_byte(text, *at == '\\' ? literal_escape(&reader->cursor, slice_end(line))
                                                 : (uint8_t)*reader->cursor++);
        }
    }
    reader->cursor++;
    text->size = strlen(buffer_string(text));
    return reader_end_operand(reader);
}

void directive_set_string(Reader *reader, int variant)
{
    (void)variant;
    const Slice name = word_at(reader->cursor, "=");
    if (name.length == 0 || *slice_end(name) != '=') {
        report_error(reader_report(reader), reader_name_span(reader), "'%.*s' needs name=\"text\"",
                     SHOWN(reader->fields.name));
        return;
    }
    reader->cursor = slice_end(name) + 1;
    Buffer *text = &reader->scratch;
    if (read_general_string(reader) &&
        input_charge(reader->input, text->size, reader_name_span(reader)))
        name_table_set(
            &reader->strings, name.start, name.length,
            arena_copy_string(&reader_program(reader)->names, buffer_string(text), text->size));
}

void directive_include_string(Reader *reader, int variant)
{
    (void)variant;
    Buffer *text = &reader->scratch;
    if (!read_general_string(reader) || text->size == 0)
        return;
    if (text->data[text->size - 1] != '\n')
        buffer_append_byte(text, '\n');
    input_push_text(reader->input, (Slice){buffer_string(text), text->size},
                    reader_name_span(reader));
}

/* An argument of IFSTR, with or without quotes, and the comma after it. */
static Slice read_argument(Reader *reader)
{
    const char *start = reader->cursor;
    Slice argument;
    if (*start == '"' || *start == '\'') {
        const bool is_closed = literal_find_string(start, &argument);
        reader->cursor = slice_end(argument) + (is_closed ? 1 : 0);
    } else {
        argument = word_at(start, ",");
        reader->cursor = slice_end(argument);
    }
    reader_comma(reader);
    return argument;
}

/* Its first or last `length` characters. */
static Slice take(Slice text, char end, size_t length)
{
    if (end == '\0' || length >= text.length)
        return text;
    return (Slice){end == 'p' ? text.start : slice_end(text) - length, length};
}

/* The comparison is eq or ne; before it may come p (prefix) or s (suffix), and i (ignore case). */
bool strings_compare(Reader *reader, bool *holds)
{
    const Slice comparison = read_argument(reader);
    const char *at = comparison.start;
    const bool ignored_first = comparison.length > 3 && starts_with(at, "i");
    at += ignored_first;
    char end = '\0';
    if (comparison.length > 2 && (starts_with(at, "p") || starts_with(at, "s")))
        end = (char)tolower((unsigned char)*at++);
    const bool ignored_second = comparison.length > 2 && starts_with(at, "i");
    const Slice relation = slice_between(at + ignored_second, slice_end(comparison));
    if (!slice_is(relation, "eq") && !slice_is(relation, "ne"))
        return REFUSE(
            reader_report(reader), reader_span(reader, comparison),
            "unknown comparison '%.*s'; there are eq and ne, after any of i, p, s, pi, si",
            SHOWN(comparison));
    int32_t length = 0;
    if (end != '\0' && !reader_constant(reader, &length))
        return false;
    if (end != '\0')
        reader_comma(reader);
    const Slice a = take(read_argument(reader), end, (size_t)length);
    const Slice b = take(read_argument(reader), end, (size_t)length);
    const bool same = a.length == b.length &&
                      (ignored_first || ignored_second ? strncasecmp(a.start, b.start, a.length)
                                                       : memcmp(a.start, b.start, a.length)) == 0;
    *holds = same == slice_is(relation, "eq");
    return true;
}
