/*
 * A hash table from names to pointers. All zero is empty and case-sensitive.
 * It owns neither the names nor the values: both must outlive it.
 */
#ifndef MO5KIT_COMMON_NAME_TABLE_H
#define MO5KIT_COMMON_NAME_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct NameEntry {
    const char *name; /* NULL in a free slot */
    uint32_t length;
    uint32_t hash;
    void *value;
} NameEntry;

typedef struct NameTable {
    NameEntry *slots;
    size_t capacity;
    size_t count;
    bool ignore_case; /* set before the first name goes in */
} NameTable;

/* The value of that name, or NULL. */
void *name_table_find(const NameTable *table, const char *name, size_t length);

/* Adds the name, or replaces its value. */
void name_table_set(NameTable *table, const char *name, size_t length, void *value);

void name_table_free(NameTable *table);

#endif
