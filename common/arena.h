/*
 * Many small allocations that live and die together. All zero is an empty arena.
 * What it returns never moves and stays valid until arena_free().
 */
#ifndef MO5KIT_COMMON_ARENA_H
#define MO5KIT_COMMON_ARENA_H

#include <stddef.h>

typedef struct Arena {
    struct ArenaBlock *blocks;
    char *next;
    size_t room;
    size_t block_size;
} Arena;

/* Zeroed, and aligned for pointers and 64-bit numbers. */
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));
char *arena_copy_string(Arena *arena, const char *text, size_t length);
void arena_free(Arena *arena);

#endif
