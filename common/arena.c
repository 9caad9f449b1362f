#include "common/arena.h"

#include "common/memory.h"

#include <stdint.h>
#include <string.h>

/* Blocks start small, since a library may hold thousands of objects with an arena each. */
enum { FIRST_BLOCK_SIZE = 512, LARGEST_BLOCK_SIZE = 64 * 1024 };

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    uint64_t space[];
} ArenaBlock;

void *arena_allocate(Arena *arena, size_t size)
{
    size = (size + sizeof(uint64_t) - 1) & ~(sizeof(uint64_t) - 1);
    if (arena->next == NULL || size > arena->room) {
        if (arena->block_size < LARGEST_BLOCK_SIZE)
            arena->block_size = arena->block_size == 0 ? FIRST_BLOCK_SIZE : 2 * arena->block_size;
        arena->room = size > arena->block_size ? size : arena->block_size;
        ArenaBlock *block = memory_allocate(1, sizeof *block + arena->room);
        block->previous = arena->blocks;
        arena->blocks = block;
        arena->next = (char *)block->space;
    }
    void *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memory;
}

char *arena_copy_string(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

void arena_free(Arena *arena)
{
    while (arena->blocks != NULL) {
        ArenaBlock *block = arena->blocks;
        arena->blocks = block->previous;
        free(block);
    }
    *arena = (Arena){0};
}
