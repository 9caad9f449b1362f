/* Directives that speak to the assembler or to the user, and emit nothing. */
#include "as6809/directives/directives.h"

static const char INFO_MARK[] = "(info)";
static const char CHECK_MARK[] = "(check)";

typedef void PragmaAction(Reader *reader, PragmaSetting setting);

void directive_ignored(Reader *reader, int variant)
{
    (void)reader;
    (void)variant;
}

/* The rest of the line, without the quotes if it has them. */
static Slice read_message(const Reader *reader)
{
    Slice text;
    if (*reader->cursor == '"' && literal_find_string(reader->cursor, &text) &&
        ends_operand(*skip_blanks(slice_end(text) + 1)))
        return text;
    text = rest_of_line(reader->cursor);
    while (text.length > 0 && is_blank(text.start[text.length - 1]))
        text.length--;
    return text;
}

void directive_message(Reader *reader, int variant)
{
    Report *report = reader_report(reader);
    Slice text = read_message(reader);
    if (variant == SEVERITY_NOTE) {
        if (text.length > 0)
            report_remark(report, reader->context.line, "%.*s", (int)text.length, text.start);
        return;
    }
    if (text.length == 0)
        text = slice_of("the source gives no reason");
    if (variant == SEVERITY_ERROR)
        report_error(report, reader_name_span(reader), "%.*s", (int)text.length, text.start);
    else
        report_warning(report, WARNING_USER, reader_name_span(reader), "%.*s", (int)text.length,
                       text.start);
}

void directive_assert(Reader *reader, int variant)
{
    (void)variant;
    Program *program = reader_program(reader);
    Item item = {.kind = ITEM_ASSERT, .index = (uint32_t)program->bytes.size};
    if (!reader_expression(reader, PURPOSE_ANY, &item.operand))
        return;
    Slice message = lines_text(reader->input->lines, item.operand.span);
    if (reader_comma(reader)) {
        reader->cursor = skip_blanks(reader->cursor);
        message = read_message(reader);
    } else {
        reader_end_operand(reader);
    }
    buffer_append(&program->bytes, message.start, message.length);
    buffer_append_byte(&program->bytes, '\0');
    reader_add_item(reader, item);
}

static void report_unknown_pragma(const Reader *reader, Slice name)
{
    const char *nearest = pragma_nearest(name);
    const Span span = reader_span(reader, name);
    if (nearest == NULL)
        report_error(reader_report(reader), span, "unknown pragma '%.*s'", SHOWN(name));
    else
        report_error(reader_report(reader), span, "unknown pragma '%.*s'; did you mean '%s%s'?",
                     SHOWN(name), starts_with(name.start, "no") ? "no" : "", nearest);
}

static void for_each_pragma(Reader *reader, Strictness strictness, PragmaAction *action)
{
    do {
        const Slice name = word_at(reader->cursor, ",;");
        PragmaSetting setting;
        if (pragma_find(name, &setting))
            action(reader, setting);
        else if (strictness == NAMES_STRICT && name.length > 0)
            report_unknown_pragma(reader, name);
        reader->cursor = slice_end(name);
    } while (reader_comma(reader));
}

static void set_pragma(Reader *reader, PragmaSetting setting)
{
    pragma_apply(&reader->context.pragmas, setting);
}

static void push_pragma(Reader *reader, PragmaSetting setting)
{
    setting.is_on = context_has(&reader->context, setting.pragma);
    ARRAY_PUSH(&reader->saved_pragmas[pragma_index(setting.pragma)], setting.is_on);
}

static void pop_pragma(Reader *reader, PragmaSetting setting)
{
    SavedStates *saved = &reader->saved_pragmas[pragma_index(setting.pragma)];
    if (saved->count > 0)
        set_pragma(reader, (PragmaSetting){setting.pragma, saved->items[--saved->count]});
}

void directive_pragma(Reader *reader, int variant)
{
    for_each_pragma(reader, (Strictness)variant, set_pragma);
}

void directive_push_pragma(Reader *reader, int variant)
{
    for_each_pragma(reader, (Strictness)variant, push_pragma);
}

void directive_pop_pragma(Reader *reader, int variant)
{
    for_each_pragma(reader, (Strictness)variant, pop_pragma);
}

void directive_module(Reader *reader, int variant)
{
    (void)variant;
    report_error(reader_report(reader), reader_name_span(reader),
                 "'%.*s' makes an OS-9 module, which as6809 does not support",
                 SHOWN(reader->fields.name));
}

/* A decimal number, or -1 if there is none. */
static int32_t read_expected(const char **at)
{
    int32_t number = is_digit(**at) ? 0 : -1;
    for (; is_digit(**at) && number < INT32_MAX / 10; ++*at)
        number = number * 10 + (**at - '0');
    return number;
}

bool control_tally(Reader *reader)
{
    Program *program = reader_program(reader);
    const char *text = reader->context.text;
    Tally tally = {.line = reader->context.line,
                   .item = (uint32_t)program->items.count,
                   .is_check = starts_with(text, CHECK_MARK),
                   .bytes = -1};
    if (!tally.is_check && !starts_with(text, INFO_MARK))
        return false;
    const char *at = skip_blanks(text + strlen(tally.is_check ? CHECK_MARK : INFO_MARK));
    tally.cycles = read_expected(&at);
    if (*at++ == ',')
        tally.bytes = read_expected(&at);
    ARRAY_PUSH(&program->tallies, tally);
    return true;
}
