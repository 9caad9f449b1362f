/*
 * The .k7 format: the bytes of a tape, leaders included, with no timing.
 * To write one, write a tape's `bytes`.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_K7_H
#define MO5KIT_K7TOOLS_TAPE_K7_H

#include "k7tools/tape/tape.h"

/* Nearly eight hours of tape. */
enum { K7_SIZE_LIMIT = 4 * 1024 * 1024 };

/*
 * Divides a .k7 of K7_SIZE_LIMIT bytes at most into pieces, added to an empty tape. Every byte is
 * kept. Returns the number of blocks: with none, it is not an MO5 tape.
 */
size_t k7_parse(Tape *tape, const uint8_t *bytes, size_t size);

/* The length of the emulator's marker ($DC, DCMOTO, DCMO5 or DCMO6) that starts `bytes`, or 0. */
size_t k7_marker_size(const uint8_t *bytes, size_t size);

/* Whether a leader starts `bytes`: several $01, after a marker or not. */
bool k7_starts_with_leader(const uint8_t *bytes, size_t size);

/* Whether `bytes` start with a leader and the sync word of a known private loader. */
bool k7_starts_private_block(const uint8_t *bytes, size_t size);

#endif
