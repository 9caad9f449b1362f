#include "as6809/lines.h"

void lines_init(Lines *lines)
{
    *lines = (Lines){0};
    ARRAY_PUSH(&lines->origins, (Origin){.kind = ORIGIN_SOURCE});
    ARRAY_PUSH(&lines->all, (Line){.text = "\n"});
}

void lines_free(Lines *lines)
{
    ARRAY_FREE(&lines->all);
    ARRAY_FREE(&lines->origins);
    source_files_free(&lines->files);
}

const Origin *lines_origin(const Lines *lines, LineId line)
{
    return &lines->origins.items[lines->all.items[line].origin];
}

SourcePlace lines_place(const Lines *lines, LineId line)
{
    return (SourcePlace){lines_origin(lines, line)->file, lines->all.items[line].number};
}

Slice lines_text(const Lines *lines, Span span)
{
    return (Slice){lines->all.items[span.line].text + span.offset, span.width};
}

Span lines_span(const Lines *lines, LineId line)
{
    const char *text = lines->all.items[line].text;
    Slice words = rest_of_line(skip_blanks(text));
    while (words.length > 0 && is_blank(words.start[words.length - 1]))
        words.length--;
    return (Span){line, (uint32_t)(words.start - text), (uint32_t)words.length};
}
