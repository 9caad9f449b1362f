/* Directives that emit or reserve bytes. */
#include "as6809/directives/directives.h"

enum { HIGH_BIT = 0x80 };

static bool ends_item(char c)
{
    return c == ',' || ends_operand(c);
}

/* A string in double quotes that makes up a whole item of a list. */
static bool quoted_item(const char *text, Slice *contents)
{
    return *text == '"' && literal_find_string(text, contents) &&
           ends_item(slice_end(*contents)[1]);
}

/* To lwasm "AB" is a 16-bit number, even in FCB; it is a string only beside one of another length.
 */
static bool list_has_strings(const char *text)
{
    for (;; text++) {
        Slice contents;
        const bool is_pair = *text == '"' && text[1] != '\n' && text[2] != '\n' && text[2] != '"' &&
                             text[3] == ',' && text[4] == '"'; /* "AB,"CD */
        if (!is_pair && quoted_item(text, &contents)) {
            if (contents.length != 2)
                return true;
            text = slice_end(contents) + 1;
        }
        for (; !ends_item(*text); text++)
            if (text[0] == '\'' && text[1] != '\n')
                text += text[2] == '\'' ? 2 : 1;
        if (*text != ',')
            return false;
    }
}

static void emit_string(Reader *reader, Slice contents, bool sets_high_bit)
{
    Buffer *bytes = &reader->scratch;
    bytes->size = 0;
    literal_string_bytes(&reader->context, contents, bytes);
    if (sets_high_bit && bytes->size > 0)
        bytes->data[bytes->size - 1] |= HIGH_BIT;
    reader_emit_bytes(reader, bytes->data, bytes->size, false);
}

static bool emit_item(Reader *reader, FieldKind field, bool takes_strings, bool sets_high_bit)
{
    Slice contents;
    if (takes_strings && quoted_item(reader->cursor, &contents)) {
        reader->cursor = slice_end(contents) + 1;
        emit_string(reader, contents, sets_high_bit && *reader->cursor != ',');
        return true;
    }
    Expression expression;
    if (!reader_expression(reader, field == FIELD_BYTE ? PURPOSE_BYTE : PURPOSE_ANY, &expression))
        return false;
    if (sets_high_bit && *reader->cursor != ',') {
        Nodes *nodes = &reader_program(reader)->nodes;
        nodes_apply(nodes, TERM_OR, HIGH_BIT);
        expression = nodes_since(nodes, expression.first, expression.span);
    }
    reader_emit_value(reader, expression, field);
    return true;
}

static bool emit_list(Reader *reader, FieldKind field, bool takes_strings, bool sets_high_bit)
{
    do {
        if (!emit_item(reader, field, takes_strings, sets_high_bit))
            return false;
    } while (reader_comma(reader));
    return true;
}

void directive_values(Reader *reader, int variant)
{
    const bool takes_strings = variant == FIELD_BYTE && list_has_strings(reader->cursor);
    if (emit_list(reader, (FieldKind)variant, takes_strings, false))
        reader_end_operand(reader);
}

/* Any character can delimit a string, so a list that starts with a number is the last resort. */
static bool emit_text(Reader *reader, bool sets_high_bit)
{
    const char *start = reader->cursor;
    Slice contents;
    const bool is_closed = literal_find_string(start, &contents);
    const char *after = slice_end(contents) + 1;
    if (is_name_character(*start) && !(is_closed && ends_word(*after)))
        return emit_list(reader, FIELD_BYTE, true, sets_high_bit);
    if (!is_closed)
        return REFUSE(reader_report(reader), reader_span(reader, rest_of_line(start)),
                      "the string has no closing %c", *start);
    reader->cursor = after;
    const bool goes_on = reader_comma(reader);
    emit_string(reader, contents, sets_high_bit && !goes_on);
    return !goes_on || emit_list(reader, FIELD_BYTE, true, sets_high_bit);
}

void directive_string(Reader *reader, int variant)
{
    if (*reader->cursor == '\n') {
        reader_want_operand(reader, "a string");
    } else if (emit_text(reader, variant == STRING_HIGH_BIT)) {
        if (variant == STRING_ZERO)
            reader_emit_bytes(reader, "", 1, false);
        reader_end_operand(reader);
    }
}

void directive_swapped_string(Reader *reader, int variant)
{
    const StringEnd other = variant == STRING_ZERO ? STRING_HIGH_BIT : STRING_ZERO;
    directive_string(reader, context_is_thomson(&reader->context) ? (int)other : variant);
}

/* Reads "count" or "count,value". `setting` stays 0 if there is no value. */
static bool read_count_and_value(Reader *reader, Expression *count, uint32_t *setting)
{
    *setting = 0;
    if (!reader_expression(reader, PURPOSE_ANY, count))
        return false;
    if (reader_comma(reader)) {
        Expression value;
        if (!reader_expression(reader, PURPOSE_ANY, &value))
            return false;
        *setting = program_add_setting(reader_program(reader), value);
    }
    return reader_end_operand(reader);
}

void directive_reserve(Reader *reader, int variant)
{
    if (reader->open_structure != NULL) {
        int32_t count = 0;
        const bool is_known = reader_constant(reader, &count) && reader_end_operand(reader);
        structure_add_member(reader, is_known ? (int64_t)count * variant : 0, NULL);
        return;
    }
    Item item = {.unit = (uint8_t)variant};
    if (read_count_and_value(reader, &item.operand, &item.index)) {
        item.kind = item.index != 0 ? ITEM_FILL : ITEM_RESERVE;
        reader_add_block(reader, item);
    }
}

void directive_zeros(Reader *reader, int variant)
{
    Item item = {.kind = ITEM_FILL, .unit = (uint8_t)variant};
    if (read_count_and_value(reader, &item.operand, &item.index))
        reader_add_block(reader, item);
}

void directive_fill(Reader *reader, int variant)
{
    (void)variant;
    Item item = {.kind = ITEM_FILL, .unit = 1};
    Expression value;
    if (!reader_expression(reader, PURPOSE_BYTE, &value))
        return;
    if (!reader_comma(reader)) {
        report_error(reader_report(reader), value.span, "'%.*s' needs a value and then a count",
                     SHOWN(reader->fields.name));
        return;
    }
    item.index = program_add_setting(reader_program(reader), value);
    if (reader_expression(reader, PURPOSE_ANY, &item.operand) && reader_end_operand(reader))
        reader_add_block(reader, item);
}

void directive_align(Reader *reader, int variant)
{
    (void)variant;
    Item item = {.kind = ITEM_ALIGN, .unit = 1};
    if (read_count_and_value(reader, &item.operand, &item.index))
        reader_add_block(reader, item);
}

void directive_date(Reader *reader, int variant)
{
    const struct tm *date = &reader->settings->date;
    if (variant == DATE_BYTES) {
        const uint8_t bytes[] = {(uint8_t)date->tm_year, (uint8_t)(date->tm_mon + 1),
                                 (uint8_t)date->tm_mday, (uint8_t)date->tm_hour,
                                 (uint8_t)date->tm_min,  (uint8_t)date->tm_sec};
        reader_emit_bytes(reader, bytes, sizeof bytes, false);
        return;
    }
    char text[64];
    reader_emit_bytes(reader, text, strftime(text, sizeof text, "%a %b %e %H:%M:%S %Y", date),
                      false);
}
