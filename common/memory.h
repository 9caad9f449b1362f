/*
 * Allocation that never returns NULL, and growable arrays.
 *
 * When memory runs out, the handler that the program's top level installed is called; it must not
 * return. Everything allocated here is released with free().
 */
#ifndef MO5KIT_COMMON_MEMORY_H
#define MO5KIT_COMMON_MEMORY_H

#include <stddef.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void memory_on_exhaustion(void (*handler)(void));

/* `count` items of `size` bytes, zeroed. */
void *memory_allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_copy(const void *bytes, size_t size) __attribute__((returns_nonnull));
char *string_copy(const char *text) __attribute__((returns_nonnull));
char *string_copy_length(const char *text, size_t length) __attribute__((returns_nonnull));

/* Returns `items`, moved if need be so that at least `wanted` of them fit. */
void *memory_grow(void *items, size_t *capacity, size_t wanted, size_t size)
    __attribute__((returns_nonnull));

/* A growable array; all zero is empty. Name its type: `typedef ARRAY(Label) Labels;`. */
#define ARRAY(Type) \
    struct { \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type takes no parentheses */ \
        size_t count; \
        size_t capacity; \
    }

/* Appends a value, which must not itself point into or change the array. */
#define ARRAY_PUSH(array, ...) \
    do { \
        if ((array)->items == NULL || (array)->count == (array)->capacity) \
            (array)->items = memory_grow((array)->items, &(array)->capacity, (array)->count + 1, \
                                         sizeof(__typeof__(*(array)->items))); \
        (array)->items[(array)->count] = __VA_ARGS__; \
        (array)->count++; \
    } while (0)

#define ARRAY_FREE(array) \
    (free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

#endif
