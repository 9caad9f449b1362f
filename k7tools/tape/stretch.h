/*
 * What the bits of a burst from `from` up to `to` look like where no block gives them a shape:
 * a private loader's data, a tone, another code or noise.
 */
#ifndef MO5KIT_K7TOOLS_TAPE_STRETCH_H
#define MO5KIT_K7TOOLS_TAPE_STRETCH_H

#include "k7tools/tape/burst.h"
#include "k7tools/tape/tape.h"

enum {
    BYTE = 8, /* bits */
    LEADER_PAIR = LEADER_BYTE << 8 | LEADER_BYTE,
    FAULTS = BIT_IRREGULAR | BIT_DOUBTFUL,
    STRAY_BITS = 3 * BYTE, /* as many may come of noise beside a block */
};

/* The first bit of the first two leader bytes that start before `limit`, or else `limit`. */
size_t stretch_find_leader(const Burst *burst, size_t from, size_t limit);

/* The first bit after any leader bytes. */
size_t stretch_skip_leader(const Burst *burst, size_t from, size_t to);

/* The first long leader with noise just before it, or else `to`. */
size_t stretch_find_leader_after_noise(const Burst *burst, size_t from, size_t to);

/* A tone reads as all 0s or all 1s. */
size_t stretch_count_changes(const Burst *burst, size_t from, size_t to);

/* A stretch, counted in windows of a few bytes. Those of a mere tone are in neither count. */
typedef struct Texture {
    size_t regular; /* data in the ROM's code */
    size_t irregular;
} Texture;

Texture stretch_texture(const Burst *burst, size_t from, size_t to);

/* Whether nearly all the pulses are of a few lengths, unlike those of noise, speech or music. */
bool stretch_is_coded(const Signal *signal, size_t from, size_t to);

/* A tone, music, or the start of a leader that a drop-out has parted from its block. */
bool stretch_is_filler(const Burst *burst, size_t from, size_t to);

/* The start of a gap may pass for one more bit. */
bool stretch_is_whole_bytes(size_t bits);

/* Bytes start where the bits do, unless a leader shows that noise came first. */
size_t stretch_data_start(const Burst *burst, size_t from, size_t to);

/* Where data ends and the faulty bits begin that a deck's ringing and hiss add to it. */
size_t stretch_data_end(const Burst *burst, size_t from, size_t to);

/* No checksum of ours covers loose bytes, so one fault is too many. A lost end leaves odd bits. */
bool stretch_is_misread(const Burst *burst, size_t from, size_t to);

#endif
