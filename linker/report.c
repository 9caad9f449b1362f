#include "linker/report.h"

#include "common/file.h"
#include "common/image/sources.h"
#include "common/text.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

/* The file that was quoted last, since the next message is likely to want it too. */
typedef struct QuotedFile {
    char *path;
    Buffer text;
} QuotedFile;

static const char *keep(Report *report, const char *text)
{
    return text != NULL ? arena_copy_string(&report->strings, text, strlen(text)) : NULL;
}

PRINTF_LIKE(4, 0)
static void add(Report *report, Severity severity, Location location, const char *format,
                va_list arguments)
{
    if (severity != SEVERITY_NOTE)
        report->skipping =
            ++*(severity == SEVERITY_ERROR ? &report->errors : &report->warnings) > REPORT_LIMIT;
    if (report->skipping)
        return;
    Buffer text = {0};
    buffer_vprintf(&text, format, arguments);
    if (text.size > ERROR_MESSAGE_SIZE) { /* names have no limit of length */
        text.size = ERROR_MESSAGE_SIZE;
        buffer_append_string(&text, "...");
    }
    if (location.file != NULL && location.object != NULL)
        buffer_printf(&text, " (in %s)", location.object);
    location.file = keep(report, location.file);
    location.folder = keep(report, location.folder);
    location.word = keep(report, location.word);
    location.object = keep(report, location.object);
    ARRAY_PUSH(&report->messages,
               (Message){severity, location, keep(report, buffer_string(&text))});
    buffer_free(&text);
}

void report_error(Report *report, Location location, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, SEVERITY_ERROR, location, format, arguments);
    va_end(arguments);
}

void report_warning(Report *report, Location location, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, SEVERITY_WARNING, location, format, arguments);
    va_end(arguments);
}

void report_note(Report *report, Location location, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(report, SEVERITY_NOTE, location, format, arguments);
    va_end(arguments);
}

/* An object may name any file as its source: only a plain one is opened, and it need not exist. */
static void load(QuotedFile *file, const Location *location)
{
    char *path = source_path(location->folder, location->file);
    const bool is_loaded = file->path != NULL && strcmp(file->path, path) == 0;
    free(file->path);
    file->path = path;
    if (is_loaded)
        return;
    struct stat status;
    Error ignored;
    file->text.size = 0;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size == 0 || !file_read(path, FILE_SIZE_LIMIT, &file->text, &ignored) ||
        !text_normalise(&file->text, path, &ignored))
        file->text.size = 0;
}

static const char *find_line(Buffer *text, uint32_t number)
{
    const char *line = buffer_string(text);
    for (; number > 1 && *line != '\0'; number--)
        line = strchr(line, '\n') + 1;
    return *line != '\0' ? line : NULL;
}

static bool is_in_name(char character)
{
    return isalnum((unsigned char)character) || character == '_';
}

/* From 1; 0 if the line does not have the word. */
static uint32_t find_word(const char *line, size_t length, const char *word)
{
    const size_t size = strlen(word);
    for (size_t at = 0; size > 0 && at + size <= length; at++)
        if (strncmp(line + at, word, size) == 0 && (at == 0 || !is_in_name(line[at - 1])) &&
            !is_in_name(line[at + size]))
            return (uint32_t)at + 1;
    return 0;
}

static void quote(Diagnostic *diagnostic, const Location *location, QuotedFile *file)
{
    load(file, location);
    diagnostic->source = find_line(&file->text, location->line);
    if (diagnostic->source == NULL)
        return;
    diagnostic->source_length = strcspn(diagnostic->source, "\n");
    if (location->word == NULL)
        return;
    diagnostic->width = (uint32_t)strlen(location->word);
    if (diagnostic->column == 0)
        diagnostic->column =
            find_word(diagnostic->source, diagnostic->source_length, location->word);
}

void report_format(const Report *report, const char *program, bool colour, Buffer *text)
{
    QuotedFile file = {0};
    for (size_t i = 0; i < report->messages.count; i++) {
        const Message *message = &report->messages.items[i];
        const Location *location = &message->location;
        Diagnostic diagnostic = {
            .severity = message->severity,
            .origin = location->object != NULL ? location->object : program,
            .message = message->text,
        };
        if (location->file != NULL) {
            diagnostic.origin = location->file;
            diagnostic.line = location->line;
            diagnostic.column = location->column;
        }
        if (diagnostic.line > 0)
            quote(&diagnostic, location, &file);
        diagnostic_format(text, &diagnostic, colour);
    }
    free(file.path);
    buffer_free(&file.text);
    if (report->errors > REPORT_LIMIT)
        buffer_printf(text, "%s: %zu more errors are not shown\n", program,
                      report->errors - REPORT_LIMIT);
    if (report->warnings > REPORT_LIMIT)
        buffer_printf(text, "%s: %zu more warnings are not shown\n", program,
                      report->warnings - REPORT_LIMIT);
}

void report_free(Report *report)
{
    ARRAY_FREE(&report->messages);
    arena_free(&report->strings);
    *report = (Report){0};
}
