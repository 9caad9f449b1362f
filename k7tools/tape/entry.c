#include "k7tools/tape/entry.h"

void entry_free(Entry *entry)
{
    buffer_free(&entry->contents);
    buffer_free(&entry->hidden);
    buffer_free(&entry->loose);
    ARRAY_FREE(&entry->map.ranges);
    for (size_t i = 0; i < entry->findings.count; i++)
        free(entry->findings.items[i].message);
    ARRAY_FREE(&entry->findings);
}

void entry_add_finding(Entry *entry, Gravity gravity, size_t block, uint64_t time,
                       const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    ARRAY_PUSH(&entry->findings,
               (Finding){gravity, block, time, string_copy(buffer_string(&message))});
    buffer_free(&message);
    if (gravity > entry->gravity)
        entry->gravity = gravity;
}

const char *content_name(Content content)
{
    static const char *const names[] = {
        [CONTENT_MACHINE_CODE] = "machine code",
        [CONTENT_BASIC] = "BASIC",
        [CONTENT_BASIC_PROTECTED] = "protected BASIC",
        [CONTENT_BASIC_TEXT] = "ASCII BASIC",
        [CONTENT_DATA] = "data",
        [CONTENT_OTHER] = "unknown",
        [CONTENT_HEADERLESS] = "loose blocks",
        [CONTENT_RAW] = "loose bytes",
        [CONTENT_PULSES] = "unknown signal",
    };
    return names[content];
}

static void append_field(Buffer *text, const char *prefix, const uint8_t *field, size_t size)
{
    while (size > 0 && field[size - 1] == ' ')
        size--;
    if (size > 0)
        buffer_append_string(text, prefix);
    for (size_t i = 0; i < size; i++) {
        if (field[i] >= ' ' && field[i] <= '~')
            buffer_append_byte(text, field[i]);
        else
            buffer_printf(text, "\\x%02X", field[i]);
    }
}

void entry_append_name(Buffer *text, const Entry *entry)
{
    const size_t start = text->size;
    if (entry->has_header) {
        append_field(text, "", entry->header.name, FILE_NAME_SIZE);
        append_field(text, ".", entry->header.extension, FILE_EXTENSION_SIZE);
    }
    if (text->size == start)
        buffer_printf(text, "(%s)", entry->has_header ? "no name" : content_name(entry->content));
}

void finding_describe(Buffer *text, const Entry *entry, const Finding *finding)
{
    entry_append_name(text, entry);
    if (finding->block > 0)
        buffer_printf(text, ", block %zu", finding->block);
    buffer_append_string(text, ", at ");
    append_tape_time(text, finding->time);
    buffer_printf(text, ": %s", finding->message);
}

void append_tape_time(Buffer *text, uint64_t microseconds)
{
    enum { TENTH = MICROSECONDS_PER_SECOND / 10, TENTHS_PER_MINUTE = 600 };
    const unsigned tenths = (unsigned)((microseconds + TENTH / 2) / TENTH);
    buffer_printf(text, "%u:%02u.%u", tenths / TENTHS_PER_MINUTE, tenths % TENTHS_PER_MINUTE / 10,
                  tenths % 10);
}
