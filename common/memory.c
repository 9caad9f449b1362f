#include "common/memory.h"

#include <stdint.h>
#include <string.h>

enum { FIRST_CAPACITY = 8 };

static void (*exhaustion_handler)(void);

void memory_on_exhaustion(void (*handler)(void))
{
    exhaustion_handler = handler;
}

static void *checked(void *memory)
{
    if (memory != NULL)
        return memory;
    if (exhaustion_handler != NULL)
        exhaustion_handler();
    abort();
}

void *memory_allocate(size_t count, size_t size)
{
    return checked(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

void *memory_resize(void *items, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / size)
        return checked(NULL);
    const size_t total = count * size;
    return checked(realloc(items, total > 0 ? total : 1));
}

void *memory_copy(const void *bytes, size_t size)
{
    void *copy = memory_resize(NULL, size, 1);
    if (size > 0)
        memcpy(copy, bytes, size);
    return copy;
}

char *string_copy(const char *text)
{
    return string_copy_length(text, strlen(text));
}

char *string_copy_length(const char *text, size_t length)
{
    char *copy = memory_allocate(length + 1, 1);
    if (length > 0)
        memcpy(copy, text, length);
    return copy;
}

void *memory_grow(void *items, size_t *capacity, size_t wanted, size_t size)
{
    if (items != NULL && wanted <= *capacity)
        return items;
    size_t grown = *capacity < FIRST_CAPACITY ? FIRST_CAPACITY : *capacity + *capacity / 2;
    if (grown < wanted)
        grown = wanted;
    *capacity = grown;
    return memory_resize(items, grown, size);
}
