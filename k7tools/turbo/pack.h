/* Writing the stream that stub.asm describes, and counting the cycles that the stub spends on it.
 */
#ifndef MO5KIT_K7TOOLS_TURBO_PACK_H
#define MO5KIT_K7TOOLS_TURBO_PACK_H

#include "k7tools/turbo/flat.h"

typedef enum TurboMethod {
    TURBO_STORED,
    TURBO_COPIES,           /* repeats are copied */
    TURBO_COPIES_AND_CODES, /* and the rest is in a prefix code, whose table takes memory */
} TurboMethod;

typedef struct TurboStream {
    Buffer bytes;
    /* For each block, no fewer cycles than go by between reading it and asking for the next. */
    ARRAY(uint32_t) block_cycles;
} TurboStream;

/* Fills an all-zero stream, which the caller releases with turbo_stream_free(). */
void turbo_pack(const TurboMemory *memory, uint16_t entry, TurboMethod method, TurboStream *stream);

void turbo_stream_free(TurboStream *stream);

#endif
