/* Knowing the files that people take for MO5 tapes. */
#ifndef MO5KIT_K7TOOLS_TAPE_FOREIGN_H
#define MO5KIT_K7TOOLS_TAPE_FOREIGN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FOREIGN_TO7 "is a TO7 tape (or TO8, TO9), which an MO5 cannot read"

/* Each gives the rest of a sentence that starts with the file's name, or NULL. */

/* For a file that bears a mark, such as a zip. */
const char *foreign_by_mark(const uint8_t *bytes, size_t size);

/* For a whole file that has shown no sign of being an MO5 tape. */
const char *foreign_by_guess(const uint8_t *bytes, size_t size, const char *path);

/* Whether a whole file's mark, extension or size is that of a floppy disk image. */
bool foreign_is_disk(const uint8_t *bytes, size_t size, const char *path);

/* Whether the bytes hold a TO7 header block with a good checksum. */
bool foreign_is_to7(const uint8_t *bytes, size_t size);

#endif
