#include "common/diagnostic.h"

#include "common/text.h"

#include <inttypes.h>
#include <string.h>

/* A very long line is quoted only around the caret. */
enum { TAB_WIDTH = 8, QUOTE_BEFORE = 100, QUOTE_LIMIT = 200 };

static const char BOLD[] = "\033[1m";
static const char GREEN[] = "\033[1;32m";
static const char PLAIN[] = "\033[0m";

static const struct {
    const char *word;
    const char *colour;
} SEVERITIES[] = {
    [SEVERITY_NOTE] = {"note", "\033[1;36m"},
    [SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [SEVERITY_ERROR] = {"error", "\033[1;31m"},
};

static void paint(Buffer *text, bool colour, const char *sequence)
{
    if (colour)
        buffer_append_string(text, sequence);
}

/* Appends the character at `bytes`, advances the screen column, and returns the bytes used. */
static size_t quote_character(Buffer *text, const uint8_t *bytes, size_t size, size_t *column)
{
    if (bytes[0] == '\t') {
        const size_t blanks = TAB_WIDTH - *column % TAB_WIDTH;
        buffer_append_repeated(text, ' ', blanks);
        *column += blanks;
        return 1;
    }
    uint32_t code_point;
    size_t length = utf8_decode(bytes, size, &code_point);
    if (length == 0)
        length = 1;
    const size_t before = text->size;
    text_append_escaped(text, bytes, length);
    *column += text->size - before == length ? 1 : text->size - before;
    return length;
}

static void quote_source(Buffer *text, const Diagnostic *diagnostic, bool colour)
{
    const uint8_t *source = (const uint8_t *)diagnostic->source;
    const size_t length = diagnostic->source_length;
    size_t first = diagnostic->column > 0 ? diagnostic->column - 1 : 0;
    if (first > length)
        first = length;

    size_t at = length > QUOTE_LIMIT && first > QUOTE_BEFORE ? first - QUOTE_BEFORE : 0;
    const size_t end = length - at > QUOTE_LIMIT ? at + QUOTE_LIMIT : length;
    size_t column = 0;
    if (at > 0) {
        buffer_append_string(text, "...");
        column = 3;
    }
    size_t caret = column;
    size_t underline_end = 0;
    while (at < end) {
        at += quote_character(text, source + at, length - at, &column);
        if (at <= first)
            caret = column;
        if (at <= first + diagnostic->width)
            underline_end = column;
    }
    buffer_append_string(text, at < length ? "...\n" : "\n");
    if (diagnostic->column == 0)
        return;

    buffer_append_repeated(text, ' ', caret);
    paint(text, colour, GREEN);
    buffer_append_byte(text, '^');
    if (underline_end > caret + 1)
        buffer_append_repeated(text, '~', underline_end - caret - 1);
    paint(text, colour, PLAIN);
    buffer_append_byte(text, '\n');
}

void diagnostic_format(Buffer *text, const Diagnostic *diagnostic, bool colour)
{
    paint(text, colour, BOLD);
    text_append_escaped(text, diagnostic->origin, strlen(diagnostic->origin));
    if (diagnostic->line > 0)
        buffer_printf(text, ":%" PRIu32, diagnostic->line);
    if (diagnostic->line > 0 && diagnostic->column > 0)
        buffer_printf(text, ":%" PRIu32, diagnostic->column);
    buffer_append_string(text, ": ");
    paint(text, colour, SEVERITIES[diagnostic->severity].colour);
    buffer_printf(text, "%s: ", SEVERITIES[diagnostic->severity].word);
    paint(text, colour, PLAIN);
    text_append_escaped(text, diagnostic->message, strlen(diagnostic->message));
    buffer_append_byte(text, '\n');
    if (diagnostic->source != NULL)
        quote_source(text, diagnostic, colour);
}
