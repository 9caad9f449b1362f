/* Libraries: the archives of `ar`, in its GNU and BSD forms, and those of `lwar`. */
#ifndef MO5KIT_LINKER_ARCHIVE_H
#define MO5KIT_LINKER_ARCHIVE_H

#include "common/error.h"
#include "common/memory.h"

#include <stdint.h>

/* Both the name, which has no zero at its end, and the bytes lie within the archive's bytes. */
typedef struct ArchiveMember {
    const char *name;
    size_t name_length;
    const uint8_t *bytes;
    size_t size;
} ArchiveMember;

typedef ARRAY(ArchiveMember) ArchiveMembers;

bool archive_recognise(const uint8_t *bytes, size_t size);

/* Lists the members of a recognised archive. The caller frees the array, also after a failure. */
bool archive_read(const uint8_t *bytes, size_t size, ArchiveMembers *members, Error *error);

#endif
