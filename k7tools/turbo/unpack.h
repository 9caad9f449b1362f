/* Reading a fast tape on the host as its stub would, to check it or to get the program back. */
#ifndef MO5KIT_K7TOOLS_TURBO_UNPACK_H
#define MO5KIT_K7TOOLS_TURBO_UNPACK_H

#include "common/image/image.h"

/* Whether a machine-code file's contents are a stub whose pulses turbo_unpack() can read. */
bool turbo_is_stub(const uint8_t *file, size_t size);

typedef struct TurboDamage {
    const char *cause;
    size_t block;  /* from 1 */
    uint64_t time; /* microseconds from the first edge to that block */
    uint64_t end;  /* and to the last edge that was read, with or without damage */
} TurboDamage;

/*
 * Fills the empty `program` from the microseconds between edges, at any speed. At the first bad
 * block it returns false, with what came before in `program`: the rest is packed against it.
 */
bool turbo_unpack(const uint32_t *pulses, size_t count, Image *program, TurboDamage *damage);

#endif
