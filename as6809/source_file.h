/*
 * Finding and loading the files that a source names. Each is read from the disk once, and stays
 * until file_store_free().
 */
#ifndef MO5KIT_AS6809_SOURCE_FILE_H
#define MO5KIT_AS6809_SOURCE_FILE_H

#include "as6809/settings.h"

/* Whole lines of a text. */
typedef struct Excerpt {
    Slice text;
    uint32_t first_line;
    const char *flaw; /* if the file goes on but is not text, the message for whoever gets there */
} Excerpt;

/* What follows an "(include)NAME" line. */
typedef struct Part {
    Slice name;
    Excerpt excerpt;
} Part;

typedef struct SourceFile {
    const char *path;
    Buffer contents;
    bool is_built_in;
    Dialect dialect; /* DIALECT_AUTOMATIC if nothing in it tells */
    Excerpt main;    /* all of it, unless it is cut into parts */
    ARRAY(Part) parts;
    bool was_read;
} SourceFile;

typedef enum FileUse { FILE_TEXT, FILE_BINARY, FILE_USE_COUNT } FileUse;

typedef struct FileStore {
    const Settings *settings;
    ARRAY(SourceFile *) files;
    NameTable by_path[FILE_USE_COUNT];
    NameTable parts; /* of every file so far, by name */
    Paths dependencies;
    Arena storage;
    size_t total_size;
} FileStore;

/* A file to look for. */
typedef struct FileQuery {
    Slice name;
    const char *beside;    /* the file that names it */
    const char *extension; /* for a Thomson name: what it implies. Its case is then ignored */
} FileQuery;

void file_store_free(FileStore *store);

/* The file's path, which the caller frees; NULL if it is nowhere. */
char *file_store_search(const FileStore *store, FileQuery query);

SourceFile *file_store_load(FileStore *store, const char *path, FileUse use, Error *error);

/* The built-in file of that name, or NULL. */
SourceFile *file_store_built_in(FileStore *store, Slice name);

/* The file that holds an "(include)NAME" part, or NULL. */
SourceFile *file_store_find_part(const FileStore *store, Slice name, Excerpt *excerpt);

void file_store_add_dependency(FileStore *store, Slice path);

#endif
