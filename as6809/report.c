#include "as6809/report.h"

#include "as6809/bounds.h"

#include <inttypes.h>

/* Of a long chain of macros and includes, only so many links at each end are shown. */
enum { CHAIN_END_LINKS = 4 };

typedef struct Printer {
    const Lines *lines;
    const char *program;
    bool colour;
    Buffer *text;
} Printer;

void report_free(Report *report)
{
    ARRAY_FREE(&report->messages);
    name_table_free(&report->seen);
    arena_free(&report->texts);
}

const char *warning_name(Warning warning)
{
    static const char *const names[WARNING_COUNT] = {
        [WARNING_IGNORED_TEXT] = "ignored-text",
        [WARNING_TRUNCATION] = "truncation",
        [WARNING_OVERLAP] = "overlap",
        [WARNING_ADDRESS_RANGE] = "address-range",
        [WARNING_MIXED_SIZE] = "mixed-size",
        [WARNING_UNBALANCED] = "unbalanced",
        [WARNING_LABEL] = "label",
        [WARNING_UNDEFINED] = "undefined",
        [WARNING_SECTION] = "section",
        [WARNING_DIALECT] = "dialect",
        [WARNING_IFP1] = "ifp1",
        [WARNING_OPERAND_SIZE] = "operand-size",
        [WARNING_CHECK] = "check",
        [WARNING_USER] = "user",
    };
    return names[warning];
}

static void keep(Report *report, Severity severity, Span span, Buffer *text, bool is_attached)
{
    const size_t count = report->messages.count;
    const Message message = {
        .severity = severity,
        .span = span,
        .text = arena_copy_string(&report->texts, buffer_string(text), text->size),
        .sort_line = is_attached ? report->messages.items[count - 1].sort_line : span.line,
        .order = (uint32_t)count,
        .is_attached = is_attached,
    };
    ARRAY_PUSH(&report->messages, message);
}

/* A mistake in a macro's own text is told once, however often the macro is called. */
static bool is_new(Report *report, Span span, Buffer *text)
{
    char *key =
        string_format("%p:%" PRIu32 ":%s", (const void *)lines_text(report->lines, span).start,
                      span.width, buffer_string(text));
    const size_t length = strlen(key);
    const bool unseen = name_table_find(&report->seen, key, length) == NULL;
    if (unseen) {
        char *copy = arena_copy_string(&report->texts, key, length);
        name_table_set(&report->seen, copy, length, copy);
    }
    free(key);
    return unseen;
}

static void keep_last_word(Report *report, Severity severity)
{
    Buffer text = {0};
    buffer_printf(&text,
                  severity == SEVERITY_ERROR ? "stopping after %d errors"
                                             : "only the first %d warnings are shown",
                  LIMIT_MESSAGES);
    keep(report, severity, (Span){0}, &text, false);
    report->messages.items[report->messages.count - 1].sort_line = UINT32_MAX;
    report->last_was_kept = false;
    buffer_free(&text);
}

/* Takes `text` over. */
static void add(Report *report, Severity severity, Span span, Buffer *text)
{
    size_t *count = severity == SEVERITY_ERROR ? &report->errors : &report->warnings;
    report->last_was_kept =
        !report->is_stopped && *count < LIMIT_MESSAGES && is_new(report, span, text);
    if (!report->last_was_kept && severity == SEVERITY_ERROR &&
        ++report->repeated_errors > LIMIT_REPEATED_ERRORS)
        report->is_stopped = true;
    if (report->last_was_kept) {
        keep(report, severity, span, text, false);
        if (++*count == LIMIT_MESSAGES) {
            keep_last_word(report, severity);
            report->is_stopped = severity == SEVERITY_ERROR;
        }
    }
    buffer_free(text);
}

#define FORMAT_INTO(text, format) \
    do { \
        va_list arguments; \
        va_start(arguments, format); \
        buffer_vprintf(text, format, arguments); \
        va_end(arguments); \
    } while (0)

void report_error(Report *report, Span span, const char *format, ...)
{
    Buffer text = {0};
    FORMAT_INTO(&text, format);
    if (has_no_break_space(lines_text(report->lines, span)))
        buffer_append_string(&text, " (there is a no-break space here, which is not a blank)");
    add(report, SEVERITY_ERROR, span, &text);
}

void report_stop(Report *report, Span span, const char *format, ...)
{
    Buffer text = {0};
    FORMAT_INTO(&text, format);
    add(report, SEVERITY_ERROR, span, &text);
    report->is_stopped = true;
}

void report_warning(Report *report, Warning warning, Span span, const char *format, ...)
{
    report->last_was_kept = false;
    if ((report->options.disabled >> warning & 1) != 0)
        return;
    const bool is_fatal = (report->options.fatal >> warning & 1) != 0;
    Buffer text = {0};
    FORMAT_INTO(&text, format);
    buffer_printf(&text, " [-W%s%s]", is_fatal ? "error=" : "", warning_name(warning));
    add(report, is_fatal ? SEVERITY_ERROR : SEVERITY_WARNING, span, &text);
}

void report_note(Report *report, Span span, const char *format, ...)
{
    if (!report->last_was_kept)
        return;
    Buffer text = {0};
    FORMAT_INTO(&text, format);
    keep(report, SEVERITY_NOTE, span, &text, true);
    buffer_free(&text);
}

void report_remark(Report *report, LineId line, const char *format, ...)
{
    Buffer text = {0};
    FORMAT_INTO(&text, format);
    add(report, SEVERITY_NOTE, (Span){.line = line}, &text);
}

static void print(const Printer *printer, Severity severity, Span span, bool quote,
                  const char *text)
{
    Diagnostic diagnostic = {.severity = severity, .origin = printer->program, .message = text};
    if (span.line != NO_LINE) {
        const SourcePlace place = lines_place(printer->lines, span.line);
        const Slice source = rest_of_line(printer->lines->all.items[span.line].text);
        diagnostic.origin = printer->lines->files.names.items[place.file];
        diagnostic.line = place.line;
        diagnostic.column = span.width > 0 ? span.offset + 1 : 0;
        diagnostic.width = span.width;
        diagnostic.source = quote && span.width > 0 ? source.start : NULL;
        diagnostic.source_length = source.length;
    }
    diagnostic_format(printer->text, &diagnostic, printer->colour);
}

static void print_link(const Printer *printer, const Origin *origin)
{
    char *text =
        origin->kind == ORIGIN_MACRO
            ? string_format("in macro '%.*s', called here", SHOWN(slice_of(origin->macro_name)))
            : string_copy(origin->kind == ORIGIN_REPEAT ? "in the block repeated here"
                                                        : "in the file included here");
    print(printer, SEVERITY_NOTE, lines_span(printer->lines, origin->parent),
          origin->kind == ORIGIN_MACRO, text);
    free(text);
}

static void print_chain(const Printer *printer, LineId line)
{
    const Lines *lines = printer->lines;
    const Origin *first = lines_origin(lines, line);
    size_t length = 0;
    for (const Origin *origin = first; origin->kind != ORIGIN_SOURCE;
         origin = lines_origin(lines, origin->parent))
        length++;

    const Origin *origin = first;
    LineId previous = NO_LINE;
    for (size_t i = 0; i < length; i++, origin = lines_origin(lines, origin->parent)) {
        const bool is_long = length > 2 * CHAIN_END_LINKS + 1;
        const SourcePlace place = lines_place(lines, origin->parent);
        const SourcePlace before = lines_place(lines, previous);
        const bool repeats = place.file == before.file && place.line == before.line;
        previous = origin->parent;
        if (!is_long || (!repeats && (i < CHAIN_END_LINKS || i >= length - CHAIN_END_LINKS))) {
            print_link(printer, origin);
        } else if (i == CHAIN_END_LINKS) {
            char *text = string_format("and so on, %zu levels in all", length);
            print(printer, SEVERITY_NOTE, (Span){.line = origin->parent}, false, text);
            free(text);
        }
    }
}

static int compare_messages(const void *left, const void *right)
{
    const Message *a = left;
    const Message *b = right;
    if (a->sort_line != b->sort_line)
        return a->sort_line < b->sort_line ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

void report_format(Report *report, const char *program, bool colour, Buffer *text)
{
    const Printer printer = {report->lines, program, colour, text};
    Message *messages = report->messages.items;
    const size_t count = report->messages.count;
    if (count > 0)
        qsort(messages, count, sizeof *messages, compare_messages);
    for (size_t i = 0; i < count;) {
        const Message *head = &messages[i];
        print(&printer, head->severity, head->span, true, head->text);
        for (i++; i < count && messages[i].is_attached; i++)
            print(&printer, SEVERITY_NOTE, messages[i].span,
                  messages[i].span.line != head->span.line, messages[i].text);
        if (head->severity != SEVERITY_NOTE)
            print_chain(&printer, head->span.line);
    }
}
