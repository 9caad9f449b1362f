/*
 * Where bytes came from: the source files of a program or an object, and its lines.
 * All zero is empty. A SourceFiles owns its strings; release it with source_files_free().
 */
#ifndef MO5KIT_COMMON_IMAGE_SOURCES_H
#define MO5KIT_COMMON_IMAGE_SOURCES_H

#include "common/arena.h"
#include "common/memory.h"
#include "common/name_table.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct SourceFiles {
    char *folder;        /* where the assembler ran, or NULL; relative names start there */
    ARRAY(char *) names; /* as the assembler opened them; the first is the main source */
    NameTable by_name;
    Arena storage;
} SourceFiles;

typedef struct SourcePlace {
    uint32_t file; /* index in SourceFiles.names */
    uint32_t line; /* from 1; 0 if the place is unknown */
} SourcePlace;

/*
 * The bytes of one line. A line of size 0 leads to the bytes of the line after it in the list,
 * which has the same address: a macro call comes so before the first line of the macro's body.
 */
typedef struct SourceLine {
    uint32_t address; /* in an object, the offset in its section */
    uint32_t size;
    SourcePlace place;
    bool is_code; /* an instruction or a macro call, rather than data */
} SourceLine;

typedef ARRAY(SourceLine) SourceLines;

/* The index of that name, which is copied and added if it is new. */
uint32_t source_files_add(SourceFiles *files, const char *name);

/* Sets `folder` to the current one. */
void source_files_set_current_folder(SourceFiles *files);

/* A file's name joined to the folder, as a string that the caller frees. */
char *source_files_path(const SourceFiles *files, uint32_t file);

/* The same for any name; `folder` may be NULL. */
char *source_path(const char *folder, const char *name);

void source_files_free(SourceFiles *files);

#endif
