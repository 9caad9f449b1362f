/*
 * Writing files so that a failed run leaves no half file and destroys no earlier one.
 *
 * Bytes go to a temporary file beside the target, which takes the target's name only when it is
 * complete. Devices, pipes and "-" (standard output) are written directly. An Output that was
 * opened must end in output_commit() or output_discard(); all zero is "not open", which both
 * accept.
 */
#ifndef MO5KIT_COMMON_OUTPUT_H
#define MO5KIT_COMMON_OUTPUT_H

#include "common/buffer.h"
#include "common/error.h"

#include <stddef.h>
#include <stdio.h>

typedef struct Output {
    FILE *stream;                /* write here; errors are noticed on committing */
    char *path;                  /* as the user named it */
    struct Temporary *temporary; /* NULL when writing directly, where seeking may not work */
} Output;

/* Refuses a file that this run has read. */
bool output_open(Output *output, const char *path, Error *error);

/* The same, for the rare file that is meant to be read and then replaced, such as a saved state. */
bool output_open_replacing(Output *output, const char *path, Error *error);

/* Gives the file its name, or discards it if any write failed. */
bool output_commit(Output *output, Error *error);

/* Commits several files only if all were written in full, and no two are the same file. */
bool output_commit_all(Output *outputs, size_t count, Error *error);

void output_discard(Output *output);

/* Opens, writes and commits. */
bool output_write_file(const char *path, const void *bytes, size_t size, Error *error);

/* The same for several files, of which all are written or none. A NULL path is passed over. */
bool output_write_files(const char *const *paths, const Buffer *contents, size_t count,
                        Error *error);

/* Makes a folder, and those above it, unless it is there. */
bool output_make_folder(const char *folder, Error *error);

/* Removes every unfinished temporary file. Safe in a signal handler. */
void output_remove_unfinished(void);

#endif
