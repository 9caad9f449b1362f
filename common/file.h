/* Reading files, and taking their names apart. The path "-" is standard input. */
#ifndef MO5KIT_COMMON_FILE_H
#define MO5KIT_COMMON_FILE_H

#include "common/buffer.h"
#include "common/error.h"

#include <stdio.h>

/* The usual `limit`: a thousand times what a 6809 can address. */
enum { FILE_SIZE_LIMIT = 64 * 1024 * 1024 };

/*
 * Opens a file to stream it; close it with file_close(). The file is remembered as an input of this
 * run, which output_open() then refuses to overwrite.
 */
FILE *file_open(const char *path, Error *error);
void file_close(FILE *stream);

/* Appends a whole file to `contents`; fails, appending nothing, if it has over `limit` bytes. */
bool file_read(const char *path, size_t limit, Buffer *contents, Error *error);

/* Whether this run has opened that file for reading, under any name. */
bool file_is_input(const char *path);

/* Whether both paths lead to one file, which exists. */
bool file_is_same(const char *one, const char *other);

/* The path as a message should name it. */
const char *file_display_name(const char *path);

/* What follows the last slash. */
const char *path_base_name(const char *path);

/* The extension with its dot, or the empty string at the path's end. */
const char *path_extension(const char *path);

/* `extension` includes its dot. Case is ignored. */
bool path_has_extension(const char *path, const char *extension);

/* These return a string that the caller frees. */
char *path_with_extension(const char *path, const char *extension);
char *path_beside(const char *path, const char *name); /* `name`, seen from the folder of `path` */

#endif
