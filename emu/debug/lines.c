#include "emu/debug/lines.h"

#include "common/file.h"

#include <string.h>
#include <sys/stat.h>

/* The macro call that the rows being read come from. */
typedef struct Expansion {
    SourcePlace call; /* line 0 outside macros */
    SourcePlace body; /* the first line of the macro; line 0 until it is met */
    bool in_nested_call;
    SourcePlace nested_body;
    uint32_t next_address;
} Expansion;

void lines_free(Lines *lines)
{
    for (size_t i = 0; i < lines->files.count; i++) {
        free(lines->files.items[i].name);
        free(lines->files.items[i].path);
    }
    ARRAY_FREE(&lines->files);
    ARRAY_FREE(&lines->rows);
    free(lines->row_at);
    lines->row_at = NULL;
}

static bool exists(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0;
}

static char *locate_source(const SourceFiles *files, uint32_t file, const char *program)
{
    char *path = source_files_path(files, file);
    const char *names[] = {files->names.items[file], path_base_name(files->names.items[file])};
    for (size_t i = 0; program && i < COUNT_OF(names) && !exists(path); i++) {
        char *beside = path_beside(program, names[i]);
        char *resolved = realpath(beside, NULL);
        free(beside);
        if (resolved) {
            free(path);
            path = resolved;
        }
    }
    return path;
}

static bool is_from(SourcePlace place, SourcePlace first)
{
    return place.file == first.file && place.line >= first.line;
}

/*
 * DWARF lines say where a macro's bytes start but not where they end. A macro is defined before it
 * is called, so they end at the first line that is past the call, or in none of the macros' files.
 */
static bool continues(const Expansion *expansion, const SourceLine *line)
{
    if (expansion->call.line == 0 || line->address != expansion->next_address)
        return false;
    if (expansion->body.line == 0 || expansion->in_nested_call)
        return true;
    if (is_from(line->place, expansion->call) && !is_from(expansion->body, expansion->call))
        return false;
    return is_from(line->place, expansion->body) ||
           (expansion->nested_body.line != 0 && line->place.file == expansion->nested_body.file);
}

static LineRow read_row(Expansion *expansion, const SourceLine *line)
{
    LineRow row = {
        (uint16_t)line->address, line->size, line->place, line->place, true, line->is_code};
    if (continues(expansion, line)) {
        row.statement = expansion->call;
        if (expansion->body.line == 0)
            expansion->body = line->place;
        else if (expansion->in_nested_call)
            expansion->nested_body = line->place;
        expansion->in_nested_call = line->size == 0;
        row.starts_statement = false;
    } else {
        *expansion = (Expansion){.call = line->size == 0 ? line->place : (SourcePlace){0}};
    }
    expansion->next_address = line->address + line->size;
    return row;
}

void lines_add(Lines *lines, const Image *image, const char *path, bool is_firmware)
{
    uint32_t first_file = (uint32_t)lines->files.count;
    for (uint32_t i = 0; i < image->files.names.count; i++)
        ARRAY_PUSH(&lines->files, (SourceFile){string_copy(image->files.names.items[i]),
                                               locate_source(&image->files, i, path), is_firmware});
    if (!lines->row_at)
        lines->row_at = memory_allocate(ADDRESS_SPACE_SIZE, sizeof *lines->row_at);

    Expansion expansion = {0};
    uint32_t statement_address = 0, covered = 0;
    for (size_t i = 0; i < image->lines.count; i++) {
        const SourceLine *line = &image->lines.items[i];
        if (line->place.line == 0 || line->address >= ADDRESS_SPACE_SIZE)
            continue;
        LineRow row = read_row(&expansion, line);
        if (row.starts_statement)
            statement_address = line->address;
        row.starts_statement = line->address == statement_address;
        row.place.file += first_file;
        row.statement.file += first_file;
        ARRAY_PUSH(&lines->rows, row);

        /* Of rows that overlap the first wins, so that each address is visited once. */
        covered = covered > line->address ? covered : line->address;
        for (; covered - line->address < line->size && covered < ADDRESS_SPACE_SIZE; covered++)
            lines->row_at[covered] = (uint32_t)lines->rows.count;
    }
}

const LineRow *lines_row_at(const Lines *lines, uint16_t address)
{
    uint32_t index = lines->row_at ? lines->row_at[address] : 0;
    return index ? &lines->rows.items[index - 1] : NULL;
}

SourcePlace lines_place_at(const Lines *lines, uint16_t address)
{
    const LineRow *row = lines_row_at(lines, address);
    if (!row)
        return (SourcePlace){0};
    return row->starts_statement ? row->statement : row->place;
}

static bool ends_with_name(const char *path, const char *name)
{
    size_t length = strlen(path), wanted = strlen(name);
    return length >= wanted && strcmp(path + length - wanted, name) == 0 &&
           (length == wanted || path[length - wanted - 1] == '/');
}

/* How well a name fits a file: the higher the better, and 0 for not at all. */
static unsigned fitness(const SourceFile *file, const char *name)
{
    unsigned fit = 0;
    if (strcmp(file->name, name) == 0 || file_is_same(file->path, name))
        fit = 2;
    else if (ends_with_name(file->path, name))
        fit = 1;
    return fit && !file->is_firmware ? fit + 2 : fit;
}

bool lines_find_file(const Lines *lines, const char *name, uint32_t *file, Error *error)
{
    unsigned best = 0;
    const SourceFile *rival = NULL;
    for (uint32_t i = 0; i < lines->files.count; i++) {
        const SourceFile *candidate = &lines->files.items[i];
        unsigned fit = fitness(candidate, name);
        if (fit > best) {
            best = fit;
            *file = i;
            rival = NULL;
        } else if (fit && fit == best &&
                   strcmp(candidate->path, lines->files.items[*file].path) != 0) {
            rival = candidate;
        }
    }
    if (best == 0)
        return FAIL(error, "no source file is named '%s' (as6809 -g records the lines)", name);
    if (rival)
        return FAIL(error, "'%s' may be %s or %s", name, lines->files.items[*file].path,
                    rival->path);
    return true;
}

bool lines_find_code(const Lines *lines, SourcePlace *place, Addresses *addresses)
{
    size_t first = addresses->count;
    uint32_t best = UINT32_MAX;
    for (size_t i = 0; i < lines->rows.count; i++) {
        const LineRow *row = &lines->rows.items[i];
        if (!row->is_code || !is_from(row->place, *place) || row->place.line > best)
            continue;
        if (row->place.line < best)
            addresses->count = first;
        best = row->place.line;
        ARRAY_PUSH(addresses, row->address);
    }
    if (addresses->count == first)
        return false;
    place->line = best;
    return true;
}

void lines_append_place(Buffer *text, const Lines *lines, SourcePlace place)
{
    const SourceFile *file = &lines->files.items[place.file];
    buffer_printf(text, "%s:%u", file->is_firmware ? path_base_name(file->name) : file->name,
                  place.line);
}
