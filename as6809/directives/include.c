/* Directives that bring in another file, as text or as bytes. */
#include "as6809/directives/directives.h"

#include <inttypes.h>

static bool read_file_name(Reader *reader, const char *stops, Slice *name)
{
    const char *start = reader->cursor;
    if (!reader_want_operand(reader, "the name of a file"))
        return false;
    if (*start != '"' && *start != '\'') {
        *name = word_at(start, stops);
        reader->cursor = slice_end(*name);
        return true;
    }
    const bool is_closed = literal_find_string(start, name); /* lwasm does not insist on it */
    reader->cursor = slice_end(*name) + (is_closed ? 1 : 0);
    return name->length > 0 ||
           REFUSE(reader_report(reader), reader_name_span(reader), "the name of the file is empty");
}

static void report_missing(Reader *reader, Slice name)
{
    reader_program(reader)->is_incomplete = true;
    if (reader->settings->lists_missing_files)
        file_store_add_dependency(reader->files, name);
    report_error(reader_report(reader), reader_span(reader, name),
                 "cannot find '%.*s' beside this file or in any -I folder", SHOWN(name));
}

static SourceFile *open_file(Reader *reader, Slice name, FileUse use, const char *extension)
{
    const FileQuery query = {name, input_current_path(reader->input), extension};
    char *path = file_store_search(reader->files, query);
    if (path == NULL) {
        SourceFile *built_in = use == FILE_TEXT ? file_store_built_in(reader->files, name) : NULL;
        if (built_in == NULL)
            report_missing(reader, name);
        return built_in;
    }
    Error error;
    SourceFile *file = file_store_load(reader->files, path, use, &error);
    if (file == NULL) {
        report_error(reader_report(reader), reader_span(reader, name), "%s", error.message);
        reader_program(reader)->is_incomplete = true;
    }
    free(path);
    return file;
}

/* A "(main)" line chooses the dialect only if the user did not. */
static Dialect dialect_of(const Reader *reader, const SourceFile *file, Span at)
{
    if (file->is_built_in)
        return file->dialect;
    if (reader->settings->dialect != DIALECT_AUTOMATIC)
        return reader->settings->dialect;
    if (file->dialect != DIALECT_AUTOMATIC)
        return file->dialect;
    return at.line != NO_LINE ? reader->context.dialect : DIALECT_LWASM;
}

void include_file(Reader *reader, SourceFile *file, Span at)
{
    input_push_file(reader->input, file, file->main, dialect_of(reader, file, at), at);
}

static bool include_part(Reader *reader, Slice name)
{
    const Span at = reader_span(reader, name);
    Excerpt excerpt;
    SourceFile *file = file_store_find_part(reader->files, name, &excerpt);
    if (file != NULL)
        input_push_file(reader->input, file, excerpt, dialect_of(reader, file, at), at);
    return file != NULL;
}

void directive_include(Reader *reader, int variant)
{
    const bool is_thomson = variant == INCLUDE_THOMSON || context_is_thomson(&reader->context);
    Slice name;
    if (!read_file_name(reader, ";", &name) || (is_thomson && include_part(reader, name)))
        return;
    SourceFile *file = open_file(reader, name, FILE_TEXT, is_thomson ? ".ASM" : NULL);
    /* The file may itself open with an "(include)" line of that name. */
    if (file != NULL && !(is_thomson && include_part(reader, name)))
        include_file(reader, file, reader_span(reader, name));
}

/* Narrows `size` bytes to ",start,length". A negative start or length counts from the end. */
static bool read_range(Reader *reader, int64_t size, int64_t *start, int64_t *length)
{
    const char *text = reader->cursor;
    int32_t number = 0;
    if (reader_comma(reader) && !reader_constant(reader, &number))
        return false;
    *start = number < 0 ? size + number : number;
    *length = size - *start;
    if (reader_comma(reader)) {
        if (!reader_constant(reader, &number))
            return false;
        *length = number < 0 ? *length + number : number;
    }
    if (*start < 0 || *length < 0 || *start + *length > size)
        return REFUSE(reader_report(reader),
                      reader_span(reader, slice_between(text + 1, reader->cursor)),
                      "this range is outside the file, which has %" PRId64 " bytes", size);
    return true;
}

static void emit_program(Reader *reader, const SourceFile *file, Slice name)
{
    const Buffer *contents = &file->contents;
    Image image = {0};
    Error error;
    if (image_recognise(contents->data, contents->size) != IMAGE_FORMAT_DECB)
        report_error(reader_report(reader), reader_span(reader, name),
                     "'%.*s' is not a Thomson BIN file; INCLUDEBIN takes a file as it is",
                     SHOWN(name));
    else if (!image_read(&image, contents->data, contents->size, file->path, &error))
        report_error(reader_report(reader), reader_span(reader, name), "%s", error.message);
    for (size_t i = 0; i < image.segments.count; i++)
        reader_emit_bytes(reader, image.segments.items[i].bytes.data,
                          image.segments.items[i].bytes.size, false);
    image_free(&image);
}

void directive_include_binary(Reader *reader, int variant)
{
    Slice name;
    if (!read_file_name(reader, ",;", &name))
        return;
    const SourceFile *file =
        open_file(reader, name, FILE_BINARY, variant == INCLUDE_PLAIN ? NULL : ".BIN");
    int64_t start;
    int64_t length;
    if (file == NULL)
        return;
    if (variant == INCLUDE_THOMSON_PROGRAM)
        emit_program(reader, file, name);
    else if (read_range(reader, (int64_t)file->contents.size, &start, &length) && length > 0)
        reader_emit_bytes(reader, file->contents.data + start, (size_t)length, false);
}
