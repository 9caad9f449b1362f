#include "as6809/source_file.h"

#include "as6809/bounds.h"
#include "as6809/fields.h"
#include "common/file.h"
#include "common/text.h"

#include <ctype.h>

extern const uint8_t mo5_inc[];
extern const size_t mo5_inc_size;

static const char BUILT_IN_NAME[] = "mo5.inc";
static const char BUILT_IN_PATH[] = "<built-in>/mo5.inc";
static const char MAIN_MARK[] = "(main)";
static const char INCLUDE_MARK[] = "(include)";
static const char SOURCE_EXTENSION[] = ".asm";

typedef struct PartPlace {
    SourceFile *file;
    size_t index;
} PartPlace;

void file_store_free(FileStore *store)
{
    for (size_t i = 0; i < store->files.count; i++) {
        buffer_free(&store->files.items[i]->contents);
        ARRAY_FREE(&store->files.items[i]->parts);
    }
    ARRAY_FREE(&store->files);
    for (size_t i = 0; i < FILE_USE_COUNT; i++)
        name_table_free(&store->by_path[i]);
    name_table_free(&store->parts);
    ARRAY_FREE(&store->dependencies);
    arena_free(&store->storage);
}

/* Takes `path` over, and returns it if the file is there. */
static char *try_path(const FileStore *store, char *path)
{
    const FileAccess *access = &store->settings->files;
    if (access->exists(access->context, path))
        return path;
    free(path);
    return NULL;
}

static char *search_folders(const FileStore *store, const char *name, const char *beside)
{
    const Paths *folders = &store->settings->include_folders;
    char *path = try_path(store, path_beside(beside, name));
    for (size_t i = 0; i < folders->count && path == NULL && name[0] != '/'; i++) {
        const char *folder = folders->items[i];
        const bool needs_slash = *path_base_name(folder) != '\0';
        path = try_path(store, string_format("%s%s%s", folder, needs_slash ? "/" : "", name));
    }
    return path != NULL ? path : try_path(store, string_copy(name));
}

static Slice without_drive(Slice name)
{
    const bool has_drive = name.length > 2 && is_digit(name.start[0]) && name.start[1] == ':';
    return has_drive ? (Slice){name.start + 2, name.length - 2} : name;
}

static void change_case(char *text, int (*change)(int))
{
    for (; *text != '\0'; text++)
        *text = (char)change((unsigned char)*text);
}

/* Thomson disks know no lower case, and their files come to us in either. */
static char *search_thomson_name(const FileStore *store, FileQuery query)
{
    const Slice plain = without_drive(query.name);
    char *written = string_copy_length(plain.start, plain.length);
    const char *implied = *path_extension(written) == '\0' ? query.extension : "";
    char *name = string_format("%s%s", written, implied);
    char *base = name + (path_base_name(name) - name);
    char *extension = name + (path_extension(name) - name);
    char *path = NULL;
    for (unsigned attempt = 0; attempt < 6 && path == NULL; attempt++) {
        if (attempt >= 2)
            change_case(base, attempt < 4 ? toupper : tolower);
        change_case(extension, attempt % 2 == 0 ? toupper : tolower);
        path = search_folders(store, name, query.beside);
    }
    free(name);
    free(written);
    return path;
}

char *file_store_search(const FileStore *store, FileQuery query)
{
    char *name = string_copy_length(query.name.start, query.name.length);
    char *path = search_folders(store, name, query.beside);
    if (path == NULL && strchr(name, '\\') != NULL) { /* written on Windows */
        for (char *slash = strchr(name, '\\'); slash != NULL; slash = strchr(slash, '\\'))
            *slash = '/';
        path = search_folders(store, name, query.beside);
    }
    if (path == NULL && query.extension != NULL)
        path = search_thomson_name(store, query);
    free(name);
    if (path != NULL && strcmp(path, "-") == 0) { /* a file, never standard input */
        free(path);
        path = string_copy("./-");
    }
    return path;
}

static Slice part_name(Slice written)
{
    Slice name = without_drive(written);
    const size_t suffix = strlen(SOURCE_EXTENSION);
    if (name.length > suffix && starts_with(slice_end(name) - suffix, SOURCE_EXTENSION))
        name.length -= suffix;
    return name;
}

static void register_parts(FileStore *store, SourceFile *file)
{
    store->parts.ignore_case = true;
    for (size_t i = 0; i < file->parts.count; i++) {
        const Slice name = file->parts.items[i].name;
        if (name_table_find(&store->parts, name.start, name.length) != NULL)
            continue;
        PartPlace *place = arena_allocate(&store->storage, sizeof *place);
        *place = (PartPlace){file, i};
        name_table_set(&store->parts, name.start, name.length, place);
    }
}

/* Each "(main)" or "(include)" line ends one excerpt and starts the next. */
static void cut_into_parts(SourceFile *file, const char *flaw)
{
    const char *text = buffer_string(&file->contents);
    const char *end = text + file->contents.size;
    Excerpt unused;
    Excerpt *open = &file->main;
    *open = (Excerpt){slice_between(text, end), 1, flaw};
    if (text[0] != '(' && strstr(text, "\n(") == NULL)
        return;

    uint32_t number = 1;
    for (const char *line = text, *next; line < end; line = next, number++) {
        next = slice_end(rest_of_line(line)) + 1;
        const bool is_main = starts_with(line, MAIN_MARK);
        if (!is_main && !starts_with(line, INCLUDE_MARK))
            continue;
        *open = (Excerpt){slice_between(open->text.start, line), open->first_line, NULL};
        if (is_main) {
            open = file->dialect == DIALECT_THOMSON ? &unused : &file->main;
            file->dialect = DIALECT_THOMSON;
        } else {
            const Slice name = word_at(skip_blanks(line + strlen(INCLUDE_MARK)), "");
            ARRAY_PUSH(&file->parts, (Part){.name = part_name(name)});
            open = &file->parts.items[file->parts.count - 1].excerpt;
        }
        *open = (Excerpt){slice_between(next, end), number + 1, flaw};
    }
}

static SourceFile *add_file(FileStore *store, const char *path, FileUse use, Buffer contents,
                            const char *flaw)
{
    SourceFile *file = arena_allocate(&store->storage, sizeof *file);
    file->path = arena_copy_string(&store->storage, path, strlen(path));
    file->contents = contents;
    if (use == FILE_TEXT) {
        cut_into_parts(file, flaw);
        register_parts(store, file);
    }
    store->total_size += contents.size;
    ARRAY_PUSH(&store->files, file);
    name_table_set(&store->by_path[use], file->path, strlen(path), file);
    return file;
}

/*
 * A source from an old disk can have the rest of a sector after its END. This keeps the lines
 * before the first zero byte, if they hold an END.
 */
static bool cut_before_junk(Buffer *contents)
{
    const char *text = buffer_string(contents);
    const char *last_end = strrchr(text, '\n');
    if (last_end == NULL || strlen(text) == contents->size)
        return false;
    contents->size = (size_t)(last_end + 1 - text);
    for (const char *line = text; line < last_end; line = slice_end(rest_of_line(line)) + 1)
        if (slice_is(fields_split(line, DIALECT_LWASM, 0).name, "end"))
            return true;
    return false;
}

SourceFile *file_store_load(FileStore *store, const char *path, FileUse use, Error *error)
{
    SourceFile *file = name_table_find(&store->by_path[use], path, strlen(path));
    if (file != NULL)
        return file;
    if (store->total_size > LIMIT_TEXT_SIZE) {
        error_format(error, "%s: the files read so far are over the limit of %d MiB", path,
                     LIMIT_TEXT_SIZE / MEBIBYTE);
        return NULL;
    }
    const FileAccess *access = &store->settings->files;
    Buffer contents = {0};
    bool is_good = access->read(access->context, path, &contents, error);
    const char *flaw = NULL;
    if (is_good && use == FILE_TEXT && !text_normalise(&contents, file_display_name(path), error)) {
        is_good = cut_before_junk(&contents);
        flaw = arena_copy_string(&store->storage, error->message, strlen(error->message));
    }
    if (!is_good) {
        buffer_free(&contents);
        return NULL;
    }
    if (strcmp(path, "-") != 0)
        file_store_add_dependency(store, slice_of(path));
    return add_file(store, path, use, contents, flaw);
}

SourceFile *file_store_built_in(FileStore *store, Slice name)
{
    if (!slice_is(name, BUILT_IN_NAME))
        return NULL;
    SourceFile *file =
        name_table_find(&store->by_path[FILE_TEXT], BUILT_IN_PATH, strlen(BUILT_IN_PATH));
    if (file == NULL) {
        Buffer contents = {0};
        buffer_append(&contents, mo5_inc, mo5_inc_size);
        file = add_file(store, BUILT_IN_PATH, FILE_TEXT, contents, NULL);
        file->is_built_in = true;
        file->dialect = DIALECT_LWASM;
    }
    return file;
}

SourceFile *file_store_find_part(const FileStore *store, Slice name, Excerpt *excerpt)
{
    const Slice plain = part_name(name);
    const PartPlace *place = name_table_find(&store->parts, plain.start, plain.length);
    if (place == NULL)
        return NULL;
    *excerpt = place->file->parts.items[place->index].excerpt;
    return place->file;
}

void file_store_add_dependency(FileStore *store, Slice path)
{
    ARRAY_PUSH(&store->dependencies, arena_copy_string(&store->storage, path.start, path.length));
}
