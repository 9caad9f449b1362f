#include "as6809/fields.h"

static bool starts_comment(char c)
{
    return c == ';' || c == '*' || c == '#';
}

/* lwasm takes the blank after the number with it; c6809 takes the number for an unused label. */
static const char *skip_line_number(const char *line, Dialect dialect)
{
    const char *end = line;
    while (is_digit(*end))
        end++;
    if (end == line || !ends_word(*end))
        return line;
    return *end == '\n' || dialect == DIALECT_THOMSON ? end : end + 1;
}

static const char *end_of_name(const char *text, bool may_be_label)
{
    while (!ends_operand(*text) && !(may_be_label && (*text == ':' || *text == '=')))
        text++;
    return text;
}

static void split_operation(Fields *fields, const char *at)
{
    if (at[0] == '?' && at[1] == '?') {
        fields->forbids_macro = true;
        at += 2;
    }
    const char *end = *at == '=' ? at + 1 : end_of_name(at, false);
    const Slice name = slice_between(at, end);
    const bool is_pragma =
        *at == '*' && (slice_is(name, "*pragma") || slice_is(name, "*pragmapush") ||
                       slice_is(name, "*pragmapop"));
    if (is_pragma || !starts_comment(*at)) {
        fields->name = name;
        fields->operand = skip_blanks(end);
    }
}

Fields fields_split(const char *line, Dialect dialect, Pragmas pragmas)
{
    const char *first_column =
        (pragmas & PRAGMA_BLANKS_IN_OPERANDS) != 0 ? line : skip_line_number(line, dialect);
    const char *at = skip_blanks(first_column);
    Fields fields = {.is_empty = *at == '\n', .label = {at, 0}, .name = {at, 0}, .operand = at};
    if (fields.is_empty || starts_comment(*first_column))
        return fields;

    if (!starts_comment(*at)) {
        const char *end = end_of_name(at, true);
        fields.has_colon = *end == ':';
        fields.has_label = at == first_column || *end == ':' || *end == '=';
        if (fields.has_label) {
            fields.label = slice_between(at, end);
            at = skip_blanks(fields.has_colon ? end + 1 : end);
        }
    }
    split_operation(&fields, at);
    return fields;
}
