#include "emu/debug/source_text.h"

#include "common/file.h"
#include "common/text.h"

#include <sys/stat.h>

void source_texts_free(SourceTexts *texts)
{
    for (size_t i = 0; i < texts->count; i++) {
        buffer_free(&texts->items[i].bytes);
        ARRAY_FREE(&texts->items[i].starts);
    }
    ARRAY_FREE(texts);
}

static void read_text(SourceText *text, const char *path)
{
    /* The source may have been a pipe or a terminal, which would block. */
    struct stat status;
    Error ignored;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
        !file_read(path, FILE_SIZE_LIMIT, &text->bytes, &ignored) ||
        !text_normalise(&text->bytes, path, &ignored))
        return;
    for (size_t i = 0, start = 0; i < text->bytes.size; i++) {
        if (text->bytes.data[i] == '\n') {
            text->bytes.data[i] = '\0';
            ARRAY_PUSH(&text->starts, start);
            start = i + 1;
        }
    }
}

static const SourceText *text_of(SourceTexts *texts, const Lines *lines, uint32_t file)
{
    for (size_t i = 0; i < texts->count; i++)
        if (texts->items[i].file == file)
            return &texts->items[i];
    SourceText text = {.file = file};
    read_text(&text, lines->files.items[file].path);
    ARRAY_PUSH(texts, text);
    return &texts->items[texts->count - 1];
}

uint32_t source_line_count(SourceTexts *texts, const Lines *lines, uint32_t file)
{
    return (uint32_t)text_of(texts, lines, file)->starts.count;
}

const char *source_line(SourceTexts *texts, const Lines *lines, SourcePlace place)
{
    if (place.line == 0)
        return NULL;
    const SourceText *text = text_of(texts, lines, place.file);
    if (place.line > text->starts.count)
        return NULL;
    return (const char *)text->bytes.data + text->starts.items[place.line - 1];
}
