#include "common/image/sources.h"

#include "common/buffer.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

/* A name with its index, which is what the table of names leads to. */
typedef struct IndexedName {
    uint32_t index;
    char text[];
} IndexedName;

uint32_t source_files_add(SourceFiles *files, const char *name)
{
    const size_t length = strlen(name);
    IndexedName *entry = name_table_find(&files->by_name, name, length);
    if (entry == NULL) {
        entry = arena_allocate(&files->storage, sizeof *entry + length + 1);
        entry->index = (uint32_t)files->names.count;
        memcpy(entry->text, name, length + 1);
        ARRAY_PUSH(&files->names, entry->text);
        name_table_set(&files->by_name, entry->text, length, entry);
    }
    return entry->index;
}

void source_files_set_current_folder(SourceFiles *files)
{
    char folder[PATH_MAX];
    free(files->folder);
    files->folder = getcwd(folder, sizeof folder) != NULL ? string_copy(folder) : NULL;
}

char *source_path(const char *folder, const char *name)
{
    if (folder == NULL || name[0] == '/')
        return string_copy(name);
    return string_format("%s/%s", strcmp(folder, "/") == 0 ? "" : folder, name);
}

char *source_files_path(const SourceFiles *files, uint32_t file)
{
    return source_path(files->folder, files->names.items[file]);
}

void source_files_free(SourceFiles *files)
{
    free(files->folder);
    ARRAY_FREE(&files->names);
    name_table_free(&files->by_name);
    arena_free(&files->storage);
    *files = (SourceFiles){0};
}
